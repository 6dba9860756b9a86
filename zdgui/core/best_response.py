"""What Y can do against a fixed strategy of X.

Against a memory-one strategy, the 32 pure memory-one responses span all that Y can reach. Against a
larger machine, policy iteration over its states adds the responses that need more memory.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import product

import numpy as np

from zdgui.common.numbers import ONE, ZERO
from zdgui.core.batch import outcome_shares, outcome_table
from zdgui.core.chain import Conditions, joint_states, long_run, rounded_mean_payoff
from zdgui.core.decision_process import DecisionProcess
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
# Against a larger machine, trying all 32 pure responses would hold up a slider.
_FEW_STATES = 24
# The directions in which the edge of Y's reach is sought.
_ANGLES = np.linspace(0, 2 * np.pi, 24, endpoint=False)
_COMPASS = np.array([np.cos(_ANGLES), np.sin(_ANGLES)])


@dataclass(frozen=True)
class Response:
    """A strategy for Y, and the (X, Y) payoffs that it leads to."""

    strategy: Strategy
    payoff: Point


def unit_payoffs(game: Game) -> Floats:
    """Payoffs [outcome, player], shifted and scaled together so that one tolerance serves all."""
    span, base = payoff_span(game), game.x[0]
    return np.array([[(v - base) / span for v in corner] for corner in game.corners], dtype=float)


@lru_cache(maxsize=16)
def own_spans(game: Game) -> Point:
    """Return the width of X's payoffs and of Y's, with 1 where all four are equal."""
    return max(game.x) - min(game.x) or ONE, max(game.y) - min(game.y) or ONE


@lru_cache(maxsize=16)
def own_unit_payoffs(game: Game) -> Floats:
    """Return the payoffs [outcome, player], each player's shifted and scaled to a width of 1."""
    (x_base, y_base), (x_span, y_span) = game.corners[0], own_spans(game)
    return np.array(
        [[(x - x_base) / x_span, (y - y_base) / y_span] for x, y in game.corners], float
    )


def _pure_response_shares(x: Strategy, noise: float, discount: float) -> Floats:
    """Return the outcome shares [response, outcome] of the 32 pure responses."""
    joint = joint_states(x.transitions, ALL_UP.transitions)
    table = outcome_table(joint, np.array(move_probabilities(x)), _PURE_MOVES, noise)
    return outcome_shares(table, joint.successors, discount)


class Responses:
    """Finds Y's extreme responses to `x`, among strategies of any memory."""

    def __init__(self, game: Game, x: Strategy, conditions: Conditions) -> None:
        self._game, self._x, self._conditions = game, x, conditions
        discount, noise = float(conditions.discount), float(conditions.noise)
        unit = own_unit_payoffs(game)
        self._lead = _lead_weights(game)
        self._named: tuple[Strategy, ...] = PURE_RESPONSES
        self._policies: list[tuple[int, ...]] = []
        if len(x.probabilities) <= _FEW_STATES:
            self._shares = _pure_response_shares(x, noise, discount)
        if not is_memory_one(x):
            process = DecisionProcess(x, noise)
            if len(x.probabilities) > _FEW_STATES:
                self._named = (ALL_UP, ALL_DOWN)
                self._shares = process.shares(process.constant_policies(), discount)
            rewards = unit @ np.column_stack([_COMPASS, self._lead])
            found = process.optimal_policies(rewards, discount)
            self._policies = list(dict.fromkeys(map(tuple, found.tolist())))
            more = process.shares(np.array(self._policies), discount)
            self._shares = np.vstack([self._shares, more])
        self._points = self._shares @ unit

    @cached_property
    def reach(self) -> tuple[tuple[float, float], ...]:
        """The polygon of all payoffs that Y can bring about; a segment when X is ZD."""
        (x_base, y_base), (x_span, y_span) = (
            map(float, pair) for pair in (self._game.corners[0], own_spans(self._game))
        )
        corners = hull([(a, b) for a, b in self._points.tolist()], 1e-9)
        return tuple((x_base + x_span * a, y_base + y_span * b) for a, b in corners)

    @property
    def all_earn_the_same(self) -> bool:
        """Whether Y earns the same whatever Y does."""
        return bool(np.ptp(self._points[:, 1]) <= TIE)

    @property
    def all_pay_x_the_same(self) -> bool:
        """Whether X earns the same whatever Y does."""
        return bool(np.ptp(self._points[:, 0]) <= TIE)

    @property
    def best_suits_x(self) -> bool:
        """Whether a best response also gives X the most that any response does."""
        best = self._extreme((0, 1), (1, 0))
        return bool(self._points[best, 0] >= self._points[:, 0].max() - TIE)

    @property
    def harsher_action(self) -> int | None:
        """The action that leaves X less when Y always plays it, 0 being up; None for a tie."""
        if_up, if_down = self._points[:2, 0]
        return None if abs(if_up - if_down) <= TIE else int(if_down < if_up)

    @cached_property
    def best(self) -> Response:
        """Y's best response. Among equals, the one that is best for X."""
        return self._response(self._extreme((0, 1), (1, 0)))

    @cached_property
    def spiteful_best(self) -> Response | None:
        """The best response that leaves X least, if the best responses differ for X."""
        kind, spiteful = self._extreme((0, 1), (1, 0)), self._extreme((0, 1), (-1, 0))
        differ = self._points[kind, 0] - self._points[spiteful, 0] > TIE
        return self._response(spiteful) if differ else None

    @cached_property
    def harshest(self) -> Response:
        """The response that leaves X least. Among equals, the one that is best for Y."""
        return self._response(self._extreme((-1, 0), (0, 1)))

    @cached_property
    def retaliation(self) -> Response | None:
        """The response that puts Y furthest ahead of X, if any puts Y ahead at all."""
        response = self._response(self._extreme(self._lead, (0, 1)))
        return response if is_y_ahead(self._game, response.payoff) else None

    def always(self, action: int) -> Response:
        """Return the response that plays `action` in every round, 0 being up."""
        return self._response(action)

    def rough_earnings(self) -> tuple[float, tuple[float, float]]:
        """Return in floats what Y earns by a best response, and by always playing up and down."""
        earned = float(self._game.y[0]) + float(own_spans(self._game)[1]) * self._points[:, 1]
        return float(earned.max()), (float(earned[0]), float(earned[1]))

    def is_best(self, response: Response) -> bool:
        """Tell whether `response` earns Y as much as any, to within rounding."""
        return self.best.payoff[1] - response.payoff[1] <= TIE * own_spans(self._game)[1]

    def _extreme(self, goal: tuple[float, float], tie_break: tuple[float, float]) -> int:
        scores = self._points @ goal
        seconds = np.where(scores >= scores.max() - TIE, self._points @ tie_break, -np.inf)
        return int(np.argmax(seconds >= seconds.max() - TIE))

    def _response(self, index: int) -> Response:
        if index < len(self._named):
            strategy = self._named[index]
        else:
            strategy = _tracking(self._x, self._policies[index - len(self._named)])
        if len(self._x.probabilities) <= _FEW_STATES:
            return evaluate_response(self._game, self._x, strategy, self._conditions)
        shares = [Fraction(share) for share in self._shares[index].clip(0).tolist()]
        total = sum(shares)
        return Response(strategy, rounded_mean_payoff(self._game, tuple(s / total for s in shares)))


@lru_cache(maxsize=16)
def responses_to(game: Game, x: Strategy, conditions: Conditions) -> Responses:
    """Return Y's extreme responses to `x`, remembering the last few."""
    return Responses(game, x, conditions)


@lru_cache(maxsize=64)
def evaluate_response(
    game: Game, x: Strategy, y: Strategy, conditions: Conditions, quick: bool = True
) -> Response:
    """Pair `y` with its payoffs against `x`. With `quick`, a large chain is solved in floats."""
    return Response(y, long_run(x, y, conditions, quick).payoff(game))


def is_y_ahead(game: Game, payoff: Point) -> bool:
    """Tell whether Y earns more than X, by more than rounding."""
    return payoff[1] - payoff[0] > TIE * payoff_span(game)


def _lead_weights(game: Game) -> tuple[float, float]:
    """Return the direction, in each player's own units, in which Y's lead over X grows."""
    x_span, y_span = own_spans(game)
    larger = max(x_span, y_span)
    return -float(x_span / larger), float(y_span / larger)


@lru_cache(maxsize=128)
def _tracking(x: Strategy, policy: tuple[int, ...]) -> Strategy:
    """Build Y's machine that plays down in just those states s of X where `policy[s]` is 1."""
    ups = [ZERO if down else ONE for down in policy]
    if x.p is None:
        return Strategy(tuple(ups), tuple(tuple(row[o] for o in MIRROR) for row in x.transitions))
    # A history seen from the other side has the two bits of each outcome exchanged.
    return Strategy.memory_n(
        ups[(s & 0b010101) << 1 | (s & 0b101010) >> 1] for s in range(len(ups))
    )
