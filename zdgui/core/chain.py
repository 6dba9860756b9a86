"""The Markov chain of one strategy against another, and its exact long-run behaviour."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from operator import mul
from typing import Any

import numpy as np
from numpy.typing import NDArray

from zdgui.common.number_parsing import as_probability, within
from zdgui.common.numbers import HALF, ONE, ZERO, Number, dot
from zdgui.core.game import MIRROR, Game, Point, Vector
from zdgui.core.markov import recurrent_classes
from zdgui.core.strategy import Strategy, Transitions, move_probabilities

Ints = NDArray[np.intp]

# Beyond this many states, fractions are too slow to follow a slider.
_QUICK_EXACT_STATES = 10
# When a sum of floats cancels to this share of its terms, what is left is rounding.
_CANCELLED = 1e-14


@dataclass(frozen=True)
class Conditions:
    """How the game is repeated: the discount factor δ, and the probability that a move flips."""

    discount: Fraction = ONE
    noise: Fraction = ZERO

    @classmethod
    def of(cls, discount: Number = 1, noise: Number = 0) -> "Conditions":
        return cls(
            as_probability(discount, "the discount factor"), within(noise, 0, HALF, "the noise")
        )

    def __hash__(self) -> int:
        # Conditions key many caches, and hashing fractions is slow.
        return hash((self.discount.as_integer_ratio(), self.noise.as_integer_ratio()))

    def played(self, intended: Fraction) -> Fraction:
        """The probability of up after noise."""
        return intended + self.noise * (1 - 2 * intended) if self.noise else intended


IDEAL = Conditions()


@dataclass(frozen=True)
class JointStates:
    """The joint states of two machines. State 0 is the start."""

    x_states: Ints
    y_states: Ints
    successors: Ints  # [state, outcome]


@lru_cache(maxsize=256)
def joint_states(x: Transitions, y: Transitions) -> JointStates:
    """Return the pairs of states that two machines can reach together."""
    states, index, successors = [(0, 0)], {(0, 0): 0}, []
    for x_state, y_state in states:
        following = [(x[x_state][o], y[y_state][MIRROR[o]]) for o in range(4)]
        for state in following:
            if state not in index:
                index[state] = len(states)
                states.append(state)
        successors.append([index[state] for state in following])
    pairs = np.array(states, dtype=np.intp)
    return JointStates(pairs[:, 0], pairs[:, 1], np.array(successors, dtype=np.intp))


@dataclass(frozen=True)
class RecurrentClass:
    """A recurrent class that games can end in: how often, and the outcome shares there."""

    probability: Fraction
    distribution: Vector


@dataclass(frozen=True)
class LongRun:
    """What a pair of strategies comes to."""

    distribution: Vector
    """The shares of uu, ud, du and dd, discounted when δ < 1."""
    endings: tuple[RecurrentClass, ...]
    """Where undiscounted single games go."""
    depends_on_start: bool
    """Whether the chain has several recurrent classes, reachable or not."""
    occupancy: Vector
    """The share of each joint state."""
    is_exact: bool = True
    """False when the chain was solved in floats."""

    def payoff(self, game: Game, ending: RecurrentClass | None = None) -> Point:
        """Return X's and Y's mean payoffs, over all games or over those with one ending."""
        mean = mean_payoff if self.is_exact else rounded_mean_payoff
        return mean(game, (ending or self).distribution)


def outcome_probabilities(x: Strategy, y: Strategy, conditions: Conditions) -> list[Vector]:
    """Return the probabilities of the next outcome in each joint state."""
    joint = joint_states(x.transitions, y.transitions)
    x_up, y_up = (
        [conditions.played(c).as_integer_ratio() for c in s.probabilities] for s in (x, y)
    )
    rows: list[Vector] = []
    for x_state, y_state in zip(joint.x_states.tolist(), joint.y_states.tolist(), strict=True):
        (p, m), (q, n) = x_up[x_state], y_up[y_state]
        counts = p * q, p * (n - q), (m - p) * q, (m - p) * (n - q)
        rows.append(tuple(Fraction(count, m * n) if count else ZERO for count in counts))
    return rows


def long_run(x: Strategy, y: Strategy, conditions: Conditions, quick: bool = False) -> LongRun:
    """Return the stationary distribution of a match, from its actual first moves.

    It is exact, unless `quick` lets a large chain be solved in floats.
    """
    is_large = len(joint_states(x.transitions, y.transitions).successors) > _QUICK_EXACT_STATES
    return _long_run(x, y, conditions, quick and is_large)


@lru_cache(maxsize=64)
def _long_run(x: Strategy, y: Strategy, conditions: Conditions, in_floats: bool) -> LongRun:
    """Remember the result under one key, however the caller wrote its arguments."""
    return _chain_of(x, y, conditions.noise, in_floats).long_run(conditions.discount)


_Classes = list[tuple[Any, dict[int, Any]]]


class _MatchChain:
    """A match's chain in fractions or in floats, which keeps all that δ does not change."""

    def __init__(self, x: Strategy, y: Strategy, noise: Fraction, in_floats: bool) -> None:
        self._successors = joint_states(x.transitions, y.transitions).successors.tolist()
        self._number: Any = float if in_floats else Fraction
        table = _float_outcomes if in_floats else outcome_probabilities
        self._probabilities: list[Any] = table(x, y, Conditions(noise=noise))
        self._classes = self._solve(ONE)
        self._endings = tuple(
            RecurrentClass(Fraction(weight), self._outcomes(shares))
            for weight, shares in self._classes
            if weight
        )

    def long_run(self, discount: Fraction) -> LongRun:
        weighted = self._classes if discount == 1 else self._solve(discount)
        occupancy = {s: weight * v for weight, shares in weighted for s, v in shares.items()}
        is_known = discount == 1 and len(self._endings) == 1
        return LongRun(
            self._endings[0].distribution if is_known else self._outcomes(occupancy),
            self._endings,
            len(self._classes) > 1,
            tuple(Fraction(occupancy.get(state, 0)) for state in range(len(self._successors))),
            is_exact=self._number is Fraction,
        )

    def _solve(self, discount: Fraction) -> _Classes:
        # Discounting is the same as starting again with probability 1 − δ each round.
        goes_on, restarts = self._number(discount), self._number(1 - discount)
        rows: list[dict[int, Any]] = []
        for targets, row in zip(self._successors, self._probabilities, strict=True):
            moves = {0: restarts}
            for target, move in zip(targets, row, strict=True):
                kept = goes_on * move if restarts and move else move
                moves[target] = moves[target] + kept if target in moves else kept
            rows.append({target: move for target, move in moves.items() if move})
        return recurrent_classes(rows, self._number(1))

    def _outcomes(self, shares: dict[int, Any]) -> Vector:
        columns = zip(*(self._probabilities[state] for state in shares), strict=True)
        if self._number is float:
            return tuple(Fraction(sum(map(mul, shares.values(), column))) for column in columns)
        return tuple(dot(shares.values(), column) for column in columns)


_chain_of = lru_cache(maxsize=64)(_MatchChain)


def _float_outcomes(x: Strategy, y: Strategy, conditions: Conditions) -> list[list[float]]:
    """Return `outcome_probabilities` in floats, without a subtraction that loses digits."""
    joint = joint_states(x.transitions, y.transitions)
    noise, kept = float(conditions.noise), float(1 - conditions.noise)
    flips = np.array([[kept, noise], [noise, kept]])
    p = (np.array(move_probabilities(x)) @ flips)[joint.x_states]
    q = (np.array(move_probabilities(y)) @ flips)[joint.y_states]
    rows: list[list[float]] = (p[:, :, None] * q[:, None, :]).reshape(-1, 4).tolist()
    return rows


def mean_payoff(game: Game, distribution: Vector) -> Point:
    """Return X's and Y's payoffs when the outcomes have these shares."""
    return dot(distribution, game.x), dot(distribution, game.y)


def rounded_mean_payoff(game: Game, distribution: Vector) -> Point:
    """Return `mean_payoff` for shares that were found in floats, with 0 and not 5e−17."""

    def mean(payoffs: Vector) -> Fraction:
        size = sum(abs(float(s) * float(v)) for s, v in zip(distribution, payoffs, strict=True))
        total = dot(distribution, payoffs)
        return total if abs(float(total)) > _CANCELLED * size else ZERO

    return mean(game.x), mean(game.y)
