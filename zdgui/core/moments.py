"""The exact mean and variance of the average score after any number of rounds.

With Z the weighted sum of payoffs so far and w the next round's weight, the five rows
w·P(s), w²·P(s), E[Z; s], w·E[Z; s] and E[Z²; s] over the states s move by one fixed matrix a
round, so its powers jump any distance. Payoffs are centred on the limit to keep their digits.
"""

from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby

import numpy as np

from zdgui.core.batch import float_chain, transition_matrices
from zdgui.core.chain import Conditions, Ints, long_run, mean_payoff, outcome_probabilities
from zdgui.core.game import Floats, Game, Point
from zdgui.core.simulation import total_weight
from zdgui.core.strategy import Strategy, is_memory_one

_MOST_DOUBLINGS = 40


@dataclass(frozen=True)
class Moments:
    """Of a single game's average score, as [round, player]."""

    rounds: Ints
    means: Floats
    variances: Floats
    errors: Floats
    """The root-mean-square distance from the limit."""


class Convergence:
    """How one match's average scores approach their limit."""

    def __init__(self, game: Game, x: Strategy, y: Strategy, conditions: Conditions) -> None:
        limit = mean_payoff(game, long_run(x, y, conditions, True).distribution)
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
        """At each of `rounds`, which must rise."""
        marks = np.array(rounds, dtype=np.intp)
        runs, state = [], self._start
        # Equal gaps come in runs, and doubling covers each run in a few products.
        for gap, equal in groupby(np.diff(marks, prepend=0).tolist()):
            length, run = len(list(equal)), self._advanced(state, gap)
            while run.shape[1] < length:
                run = np.hstack([run, self._advanced(run, gap * run.shape[1])])
            runs.append(run[:, :length])
            state = runs[-1][:, -1:]
        bias, squared = self._errors(np.hstack(runs).transpose(1, 0, 2), marks.astype(float))
        return Moments(marks, self._limit + bias, np.maximum(squared - bias**2, 0), squared**0.5)

    def rounds_until_within(self, distance: float) -> int | None:
        """From which round both root-mean-square errors are at most `distance`; None if never."""

        def are_far(states: Floats, rounds: Floats) -> np.ndarray:
            # The next round counts too, because a periodic game is exact at every full period.
            both = np.concatenate([states, states @ self._powers[0]])
            squared = self._errors(both, np.concatenate([rounds, rounds + 1]))[1]
            return squared.reshape(2, -1, 2).max(axis=(0, 2)) > distance**2 * (1 + 1e-9)

        self._advanced(self._start, 1 << _MOST_DOUBLINGS)
        doubled = np.array([self._start @ power for power in self._powers])
        far = np.flatnonzero(
            are_far(doubled, np.exp2(np.arange(len(doubled), dtype=float)))
        ).tolist()
        if not far:
            return 1
        if far[-1] == _MOST_DOUBLINGS:
            return None
        state, rounds = self._start, 0
        for k in range(far[-1], -1, -1):
            further = self._advanced(state, 1 << k)
            if are_far(further[None], np.array([rounds + 2.0**k]))[0]:
                state, rounds = further, rounds + (1 << k)
        return rounds + 1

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
    mixing = (sum(np.linalg.matrix_power(matrix, k) for k in range(4)) / np.float64(4)).min(axis=0)
    if not mixing.max():
        return None
    first, second = (6 * max(map(abs, s)) ** 2 / Fraction(mixing.max()) for s in (game.x, game.y))
    return first, second
