"""What Y can do against a fixed strategy of X.

Against a memory-one strategy, the 32 pure memory-one responses span all that Y can reach. Against a
larger machine, policy iteration over its states adds the responses that need more memory.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import product

import numpy as np

from zdgui.core.batch import match_shares, outcome_shares, outcome_table, transition_matrices
from zdgui.core.chain import Conditions, joint_states, long_run, mean_payoff
from zdgui.core.game import MIRROR, Floats, Game, Point, payoff_span
from zdgui.core.geometry import hull
from zdgui.core.strategy import Strategy, is_memory_one, move_probabilities

# Familiar responses come first, so that they win ties: all-up, all-down, tit-for-tat, win-stay.
_FAMILIAR = [(1, 1, 1, 1, 1), (0, 0, 0, 0, 0), (1, 1, 0, 1, 0), (1, 1, 0, 0, 1)]
PURE_RESPONSES = tuple(
    Strategy.memory_one(moves[1:], moves[0])
    for moves in dict.fromkeys([*_FAMILIAR, *product((1, 0), repeat=5)])
)
ALL_UP, ALL_DOWN = PURE_RESPONSES[:2]
_PURE_MOVES = np.array([move_probabilities(response) for response in PURE_RESPONSES])

# In units of the payoffs' span: far above rounding, far below anything that matters.
TIE = 1e-12
_ALMOST_PATIENT = 1 - 1e-6
_DIRECTIONS = 24


@dataclass(frozen=True)
class Response:
    """A strategy for Y, and the (X, Y) payoffs that it leads to."""

    strategy: Strategy
    payoff: Point


def unit_payoffs(game: Game) -> Floats:
    """Payoffs [outcome, player], shifted and scaled together so that one tolerance serves all."""
    span, base = payoff_span(game), game.x[0]
    return np.array([[(v - base) / span for v in corner] for corner in game.corners], dtype=float)


def pure_response_shares(x: Strategy, noise: float, discounts: Floats) -> Floats:
    """Outcome shares [discount, response, outcome] of the 32 pure responses."""
    joint = joint_states(x.transitions, ALL_UP.transitions)
    table = outcome_table(joint, np.array(move_probabilities(x)), _PURE_MOVES, noise)
    tables = np.tile(table, (len(discounts), 1, 1))
    shares = outcome_shares(tables, joint.successors, np.repeat(discounts, len(table)))
    return shares.reshape(len(discounts), -1, 4)


class Responses:
    """Y's extreme responses to `x`."""

    def __init__(self, game: Game, x: Strategy, conditions: Conditions) -> None:
        self._game, self._x, self._conditions = game, x, conditions
        self._strategies = list(PURE_RESPONSES)
        discounts = np.array([float(conditions.discount)])
        shares = pure_response_shares(x, float(conditions.noise), discounts)[0]
        unit = unit_payoffs(game)
        if not is_memory_one(x):
            angles = np.linspace(0, 2 * np.pi, _DIRECTIONS, endpoint=False)
            goals = unit @ np.array([np.cos(angles), np.sin(angles)])
            more = _optimal(x, goals, conditions)
            self._strategies += more
            shares = np.vstack([shares, match_shares([(x, y) for y in more], conditions)])
        self._points = shares @ unit

    @property
    def reach(self) -> tuple[tuple[float, float], ...]:
        """The polygon of all payoffs that Y can bring about; a segment when X is ZD."""
        span, base = float(payoff_span(self._game)), float(self._game.x[0])
        corners = hull([(a, b) for a, b in self._points.tolist()], 1e-9)
        return tuple((base + span * a, base + span * b) for a, b in corners)

    @property
    def all_earn_the_same(self) -> bool:
        return bool(np.ptp(self._points[:, 1]) <= TIE)

    @property
    def best(self) -> Response:
        """Y's best response. Among equals, the one that is best for X."""
        return self._extreme((0, 1), (1, 0))

    @property
    def harshest(self) -> Response:
        """The response that leaves X least. Among equals, the one that is best for Y."""
        return self._extreme((-1, 0), (0, 1))

    @property
    def retaliation(self) -> Response | None:
        """The response that puts Y furthest ahead of X, if any puts him ahead at all."""
        response = self._extreme((-1, 1), (0, 1))
        lead = response.payoff[1] - response.payoff[0]
        return response if lead > TIE * payoff_span(self._game) else None

    def _extreme(self, goal: tuple[int, int], tie_break: tuple[int, int]) -> Response:
        scores = self._points @ goal
        seconds = np.where(scores >= scores.max() - TIE, self._points @ tie_break, -np.inf)
        strategy = self._strategies[int(np.argmax(seconds >= seconds.max() - TIE))]
        return evaluate_response(self._game, self._x, strategy, self._conditions)


@lru_cache(maxsize=16)
def responses_to(game: Game, x: Strategy, conditions: Conditions) -> Responses:
    return Responses(game, x, conditions)


def evaluate_response(
    game: Game, x: Strategy, y: Strategy, conditions: Conditions, quick: bool = True
) -> Response:
    return Response(y, mean_payoff(game, long_run(x, y, conditions, quick).distribution))


def _optimal(x: Strategy, goals: Floats, conditions: Conditions) -> list[Strategy]:
    """Find responses that track X's state and maximise each reward in `goals[outcome, goal]`."""
    discount = min(float(conditions.discount), _ALMOST_PATIENT)
    successors, noise = np.array(x.transitions), float(conditions.noise)
    flips = np.array([[1 - noise, noise], [noise, 1 - noise]])
    # [Y's intended move, X's state, outcome]
    tables = np.einsum("sa,yb->ysab", np.array(move_probabilities(x)) @ flips, flips).reshape(
        2, -1, 4
    )
    matrices = discount * transition_matrices(tables, successors)
    gains = (tables @ goals).transpose(2, 0, 1)
    aims, states = np.arange(len(gains))[:, None], np.arange(len(successors))
    downs = np.zeros((len(gains), len(states)), dtype=np.intp)
    for _ in range(2 * len(states)):
        system = np.eye(len(states)) - matrices[downs, states]
        values = np.linalg.solve(system, gains[aims, downs, states][..., None])
        worth = gains + (matrices @ values[:, None])[..., 0]
        better = worth[aims, 1 - downs, states] > worth[aims, downs, states] + 1e-8
        if not better.any():
            break
        downs ^= better
    return [_tracking(x, moves) for moves in dict.fromkeys(map(tuple, (1 - downs).tolist()))]


@lru_cache(maxsize=128)
def _tracking(x: Strategy, moves: tuple[int, ...]) -> Strategy:
    """Y's machine that plays `moves[s]` while X is in state s."""
    if x.p is None:
        mirrored = tuple(tuple(row[o] for o in MIRROR) for row in x.transitions)
        return Strategy(tuple(map(Fraction, moves)), mirrored)
    # A history seen from the other side has the two bits of each outcome exchanged.
    return Strategy.memory_n(moves[(s & 21) << 1 | (s & 42) >> 1] for s in range(len(moves)))
