"""Strategies as small stochastic state machines, always seen from their own player's side."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property

from zdgui.common.errors import InputError
from zdgui.common.number_parsing import as_probability
from zdgui.common.numbers import HALF, Number
from zdgui.common.sequences import as_list
from zdgui.core.game import Vector

Transitions = tuple[tuple[int, ...], ...]

# State 0 opens, and states 1 to 4 remember the last outcome.
_LAST_OUTCOME: Transitions = ((1, 2, 3, 4),) * 5


@dataclass(frozen=True)
class Strategy:
    """In state s, play up with `probabilities[s]`; after outcome o, move to `transitions[s][o]`.

    Play starts in state 0. Outcomes run uu, ud, du, dd, with the player's own move first.
    """

    chances: Vector
    """Each state's probability of up; `probabilities` is the same."""
    transitions: Transitions

    def __post_init__(self) -> None:
        object.__setattr__(self, "chances", _probabilities(self.chances))
        object.__setattr__(
            self, "transitions", tuple(map(_row, as_list(self.transitions, "transitions")))
        )
        states = range(len(self.probabilities))
        rows_fit = all(len(row) == 4 and all(s in states for s in row) for row in self.transitions)
        if not states or len(self.transitions) != len(states) or not rows_fit:
            raise InputError("each state needs a probability and four states to move to")

    @classmethod
    def memory_one(cls, p: Iterable[Number], first: Number = HALF) -> "Strategy":
        """Return a strategy of probabilities of up after uu, ud, du and dd, and at first."""
        probabilities = _probabilities(p)
        if len(probabilities) != 4:
            raise InputError(
                f"a memory-one strategy needs 4 probabilities, not {len(probabilities)}"
            )
        return cls((as_probability(first), *probabilities), _LAST_OUTCOME)

    @classmethod
    def memory_n(cls, p: Iterable[Number]) -> "Strategy":
        """Return the strategy with 16 or 64 probabilities of up, one for each recent history.

        The oldest outcome is the most significant.

        It opens as if they had all been uu.
        """
        probabilities = _probabilities(p)
        if len(probabilities) not in (16, 64):
            raise InputError(
                f"a memory-n strategy needs 16 or 64 probabilities, not {len(probabilities)}"
            )
        return cls(probabilities, _history_transitions(len(probabilities)))

    @property
    def probabilities(self) -> Vector:
        """Each state's probability of up."""
        return self.chances

    @property
    def first(self) -> Fraction:
        """The probability of up in the first round."""
        return self.probabilities[0]

    @property
    def p(self) -> Vector | None:
        """The probabilities of a memory-one or memory-n strategy; None for any other machine."""
        if self.transitions == _LAST_OUTCOME:
            return self.probabilities[1:]
        size = len(self.probabilities)
        is_history = size in (16, 64) and self.transitions == _history_transitions(size)
        return self.probabilities if is_history else None

    @cached_property
    def _floats(self) -> tuple[tuple[float, float], ...]:
        ratios = (c.as_integer_ratio() for c in self.probabilities)
        return tuple((up / both, (both - up) / both) for up, both in ratios)

    @cached_property
    def _hash(self) -> int:
        return hash(self._floats)

    def __hash__(self) -> int:
        return self._hash


def _probabilities(values: object) -> Vector:
    return tuple(map(as_probability, as_list(values, "a list of probabilities")))


def _row(states: object) -> tuple[int, ...]:
    return tuple(as_list(states, "the four states that follow a state"))


def move_probabilities(strategy: Strategy) -> tuple[tuple[float, float], ...]:
    """Return each state's probabilities of up and of down, as 1 − p in floats loses digits."""
    return strategy._floats


def is_memory_one(strategy: Strategy) -> bool:
    return strategy.transitions == _LAST_OUTCOME


def switching(vectors: Sequence[Sequence[Number]], rounds_each: int) -> Strategy:
    """Return a strategy that plays the memory-one vectors in turn, `rounds_each` rounds each."""
    period = len(vectors) * rounds_each
    clocks = [clock for clock in range(period) for _ in range(4)]
    return Strategy(
        tuple(
            as_probability(vectors[c // rounds_each][state % 4]) for state, c in enumerate(clocks)
        ),
        tuple(tuple((c + 1) % period * 4 + outcome for outcome in range(4)) for c in clocks),
    )


@cache
def _history_transitions(size: int) -> Transitions:
    return tuple(tuple((4 * s + outcome) % size for outcome in range(4)) for s in range(size))
