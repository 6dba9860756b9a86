"""The exact mean and variance of the average score after any number of rounds.

With Z the weighted sum of payoffs so far and w the next round's weight, the five rows
w·P(s), w²·P(s), E[Z; s], w·E[Z; s] and E[Z²; s] over the states s move by one fixed matrix a
round, so its powers jump any distance. Payoffs are centred on the limit to keep their digits.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

import numpy as np

from zdgui.core.batch import float_chain, transition_matrices
from zdgui.core.chain import Conditions, Ints, long_run, outcome_probabilities
from zdgui.core.game import Floats, Game, Point
from zdgui.core.simulation import total_weight
from zdgui.core.strategy import Strategy, is_memory_one

_MOST_DOUBLINGS = 40
_WINDOW = 12
# Beyond this, floats no longer tell one round from the next.
_ROUNDING = 1e-9
_EXACT_ROUNDS = 10**7


@dataclass(frozen=True)
class CloseFrom:
    """A typical game stays within the distance from this round on."""

    rounds: int
    is_exact: bool = True


@dataclass(frozen=True)
class NeverClose:
    """Even an endless game keeps this root-mean-square error, for one of the players."""

    error: float


@dataclass(frozen=True)
class StillFarAt:
    """The search stopped at this round, where a typical game was still too far off."""

    rounds: int


Approach = CloseFrom | NeverClose | StillFarAt


@dataclass(frozen=True)
class Moments:
    """The mean and spread of a single game's average score, as [round, player]."""

    rounds: Ints
    means: Floats
    variances: Floats
    errors: Floats
    """The root-mean-square distance from the limit."""


@lru_cache(maxsize=8)
def _doubling_plan(rounds: tuple[int, ...]) -> tuple[int, list[tuple[Ints, slice]], Ints]:
    """Plan to reach all of `rounds` with one product for each power of two.

    A round from 2^k up to 2^(k+1) is reached from the round 2^k before it. Returns how many rounds
    that visits, each k's sources and targets among them, and the places of `rounds` themselves.
    """
    bits = range(rounds[-1].bit_length())
    visited = np.array(sorted({*rounds, *(mark % (1 << k) for mark in rounds for k in bits)}))
    stages = []
    for k in bits:
        targets = slice(*visited.searchsorted([1 << k, 2 << k]))
        stages.append((visited.searchsorted(visited[targets] - (1 << k)), targets))
    return len(visited), stages, visited.searchsorted(rounds)


class Convergence:
    """How one match's average scores approach their limit."""

    def __init__(self, game: Game, x: Strategy, y: Strategy, conditions: Conditions) -> None:
        run = long_run(x, y, conditions, quick=True)
        limit = run.payoff(game)
        self._game, self._run = game, run
        self._limit = np.array(limit, dtype=float)
        self._discount = d = float(conditions.discount)
        centred = np.array([[v - limit[0] for v in game.x], [v - limit[1] for v in game.y]], float)
        probabilities, successors = float_chain(x, y, conditions)
        weights = centred[:, None, :] ** np.arange(3)[:, None, None, None]
        stay, gain, square = transition_matrices(probabilities * weights, successors)
        size = len(probabilities)
        step = np.zeros((2, 5, size, 5, size))
        for source, target, block in (
            (0, 0, d * stay),
            (1, 1, d * d * stay),
            (0, 2, gain),
            (2, 2, stay),
            (1, 3, d * gain),
            (3, 3, d * stay),
            (1, 4, square),
            (3, 4, 2 * gain),
            (4, 4, stay),
        ):
            step[:, source, :, target] = block
        self._powers = [step.reshape(2, 5 * size, 5 * size)]
        self._start = np.zeros((2, 1, 5 * size))
        self._start[..., [0, size]] = 1

    def moments(self, rounds: tuple[int, ...]) -> Moments:
        """Return the moments at each of `rounds`, which must rise."""
        marks = np.array(rounds, dtype=np.intp)
        count, stages, picks = _doubling_plan(rounds)
        states = np.empty((2, count, self._start.shape[-1]))
        states[:, :1] = self._start
        for bit, (sources, targets) in enumerate(stages):
            states[:, targets] = self._advanced(states.take(sources, axis=1), 1 << bit)
        bias, squared = self._errors(states.take(picks, axis=1).swapaxes(0, 1), marks.astype(float))
        return Moments(marks, self._limit + bias, np.maximum(squared - bias**2, 0), squared**0.5)

    def approach(self, distance: float) -> Approach:
        """Find from which round both root-mean-square errors stay at most `distance`."""
        rounds, lasting = self.rounds_until_within(distance), self._lasting_errors()
        is_at_floor = lasting is not None and abs(lasting.max() / distance**2 - 1) < _ROUNDING
        # An error that only tends to `distance` seems to get there when rounding hides the rest.
        if is_at_floor and rounds != self.rounds_until_within(distance * (1 + 100 * _ROUNDING)):
            rounds = None
        if rounds is not None:
            return CloseFrom(rounds, is_exact=rounds < _EXACT_ROUNDS)
        if lasting is not None and (is_at_floor or lasting.max() >= distance**2):
            return NeverClose(float(lasting.max() ** 0.5))
        if lasting is not None and self._discount == 1:
            # Once the chain has mixed, the rest of the squared error falls like 1/t or 1/t².
            early, late = (self._squared(self._doubled(k), 2.0**k) - lasting for k in (30, 32))
            with np.errstate(all="ignore"):
                powers = np.log2(early / late) / 2
                needed = 2.0**32 * (late / (distance**2 - lasting)) ** (1 / powers.round())
            is_far = late + lasting > distance**2
            if all(min(abs(power - 1), abs(power - 2)) < 1e-3 for power in powers[is_far]):
                return CloseFrom(round(needed[is_far].max()), is_exact=False)
        return StillFarAt(1 << _MOST_DOUBLINGS)

    def rounds_until_within(self, distance: float) -> int | None:
        """Return the round from which both errors stay at most `distance`; None beyond 2⁴⁰."""
        limit = distance**2 * (1 + _ROUNDING)
        doublings = range(_MOST_DOUBLINGS + 1)
        states = np.array([self._doubled(k) for k in doublings])
        far = np.flatnonzero(self._squared(states, np.exp2(doublings)).max(axis=1) > limit).tolist()
        if not far:
            return 1
        if far[-1] == _MOST_DOUBLINGS:
            return None
        state, rounds = self._start, 0
        for k in range(far[-1], -1, -1):
            further = self._advanced(state, 1 << k)
            if self._squared(further, float(rounds + (1 << k))).max() > limit:
                state, rounds = further, rounds + (1 << k)
        return rounds + 1

    def _lasting_errors(self) -> Floats | None:
        """Return the squared errors of an endless game, or None if δ is too near 1 to tell."""
        if self._discount == 1:
            ends = [self._run.payoff(self._game, ending) for ending in self._run.endings]
            shares = np.array([ending.probability for ending in self._run.endings], dtype=float)
            return shares @ (np.array(ends, dtype=float) - self._limit) ** 2
        if self._discount ** (2.0**_MOST_DOUBLINGS) > 1e-12:
            return None
        return self._squared(self._doubled(_MOST_DOUBLINGS), 2.0**_MOST_DOUBLINGS)

    def _doubled(self, doublings: int) -> Floats:
        return self._advanced(self._start, 1 << doublings)

    def _squared(self, state: Floats, rounds: Floats | float) -> Floats:
        """Return each player's largest mean squared error in this round and the next few.

        Those count too, because a periodic game is exact at every full period.
        """
        weights = total_weight(self._discount, np.add.outer(rounds, np.arange(_WINDOW)))
        squares = (state @ self._squares_ahead)[..., 0, :]
        worst: Floats = (squares / weights[..., None, :] ** 2).max(axis=-1)
        return worst

    @cached_property
    def _squares_ahead(self) -> Floats:
        """The columns that read E[Z²] off a state, 0, 1, 2, … rounds later."""
        size = self._start.shape[-1]
        columns = [np.tile(np.arange(size)[:, None] >= 4 * size // 5, (2, 1, 1)).astype(float)]
        while len(columns) < _WINDOW:
            columns.append(self._powers[0] @ columns[-1])
        return np.concatenate(columns, axis=2)

    def _advanced(self, state: Floats, rounds: int) -> Floats:
        while len(self._powers) < rounds.bit_length():
            self._powers.append(self._powers[-1] @ self._powers[-1])
        while rounds:
            bit = rounds.bit_length() - 1
            state, rounds = state @ self._powers[bit], rounds - (1 << bit)
        return state

    def _errors(self, states: Floats, rounds: Floats) -> tuple[Floats, Floats]:
        """The mean and the mean square of the distance from the limit."""
        sums = states.reshape(len(states), 2, 5, -1).sum(axis=3)
        weights = total_weight(self._discount, rounds)[:, None]
        return sums[..., 2] / weights, np.maximum(sums[..., 4], 0) / weights**2


def error_constant(game: Game, x: Strategy, y: Strategy, conditions: Conditions) -> Point | None:
    """Roemheld's C = 6·ŝ²/ε for each player, with which the mean squared error is at most C/t.

    ε is the largest column minimum of (I + M + M² + M³)/4. None where the bound does not apply.
    """
    if not (is_memory_one(x) and is_memory_one(y) and conditions.discount == 1):
        return None
    matrix = np.array(outcome_probabilities(x, y, conditions)[1:], dtype=float)
    one = np.eye(4)
    mixing = ((one + matrix) @ (one + matrix @ matrix) / 4).min(axis=0)
    if not mixing.max():
        return None
    first, second = (6 * max(map(abs, s)) ** 2 / Fraction(mixing.max()) for s in (game.x, game.y))
    return first, second
