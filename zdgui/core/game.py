"""A 2×2 game. X picks the row and Y the column; outcomes run uu, ud, du, dd, X's move first."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.common.number_parsing import within
from zdgui.common.numbers import Number
from zdgui.common.sequences import as_list

Floats = NDArray[np.float64]
Vector = tuple[Fraction, ...]
Point = tuple[Fraction, Fraction]
Actions = tuple[str, str]
Payoffs = Iterable[Number] | Iterable[Iterable[Number]]
"""Four payoffs in the order uu, ud, du, dd, or a matrix whose rows are X's actions."""

OUTCOMES = ("uu", "ud", "du", "dd")
# Each outcome's index as the other player sees it.
MIRROR = (0, 2, 1, 3)
UP_DOWN: Actions = ("Up", "Down")


@dataclass(frozen=True, init=False)
class Game:
    """Both players' payoffs at the four outcomes, and the names of their two actions."""

    x: Vector
    y: Vector
    x_actions: Actions
    y_actions: Actions

    def __init__(
        self,
        x: Payoffs,
        y: Payoffs,
        x_actions: Iterable[str] = UP_DOWN,
        y_actions: Iterable[str] | None = None,
    ) -> None:
        rows = _actions(x_actions)
        object.__setattr__(self, "x", _payoffs(x))
        object.__setattr__(self, "y", _payoffs(y))
        object.__setattr__(self, "x_actions", rows)
        object.__setattr__(self, "y_actions", rows if y_actions is None else _actions(y_actions))

    @classmethod
    def symmetric(
        cls, R: Number, S: Number, T: Number, P: Number, actions: Iterable[str] = UP_DOWN
    ) -> "Game":
        """Return the symmetric game of this reward, sucker's payoff, temptation and punishment."""
        return cls((R, S, T, P), (R, T, S, P), actions)

    @classmethod
    def battle(
        cls, F: Number, C: Number, L: Number, D: Number, actions: Iterable[str] = UP_DOWN
    ) -> "Game":
        """Return a Battle of the Sexes: meeting at one's favourite pays F, at the other's D."""
        return cls((F, C, L, D), (D, C, L, F), actions)

    @cached_property
    def swapped(self) -> "Game":
        """The same game from Y's side, with Y as the row player."""
        own, other = [self.y[i] for i in MIRROR], [self.x[i] for i in MIRROR]
        return Game(own, other, self.y_actions, self.x_actions)

    @cached_property
    def corners(self) -> tuple[Point, ...]:
        """The payoff pair of each outcome."""
        return tuple(zip(self.x, self.y, strict=True))

    @property
    def is_symmetric(self) -> bool:
        return self.x == self.swapped.x

    @cached_property
    def _hash(self) -> int:
        return hash((self.x, self.y))

    def __hash__(self) -> int:
        # Games key many caches, and hashing fractions is slow.
        return self._hash


def payoff_array(game: Game) -> Floats:
    """Return the payoffs as [outcome, player], ready to be multiplied by outcome shares."""
    return np.array(game.corners, dtype=float)


@lru_cache(maxsize=16)
def payoff_span(game: Game) -> Fraction:
    """Return the width of the payoffs, never zero: the unit for steps and tolerances."""
    values = game.x + game.y
    return max(values) - min(values) or abs(values[0]) or Fraction(1)


def outcome_name(game: Game, outcome: int) -> str:
    return f"{game.x_actions[outcome // 2]}/{game.y_actions[outcome % 2]}"


def outcome_initials(game: Game, outcome: int) -> str:
    """Abbreviate an outcome: CD for Cooperate/Defect, or ud where initials would not do."""
    rows, columns = ([name[0].upper() for name in a] for a in (game.x_actions, game.y_actions))
    if rows[0] == rows[1] or columns[0] == columns[1]:
        return OUTCOMES[outcome]
    return rows[outcome // 2] + columns[outcome % 2]


def checked_payoff(value: Number) -> Fraction:
    return within(value, -limits.PAYOFF, limits.PAYOFF, "a payoff")


def _payoffs(values: Payoffs) -> Vector:
    # An array, a matrix or a data frame knows its own rows best.
    given = np.asarray(values).tolist() if hasattr(values, "__array__") else values
    cells = as_list(given, "four payoffs or a 2×2 matrix")
    if any(isinstance(cell, Iterable) and not isinstance(cell, str) for cell in cells):
        rows = [as_list(row, "a row of two payoffs") for row in cells]
        if [len(row) for row in rows] != [2, 2]:
            raise InputError(f"a payoff matrix must be 2×2, not {len(rows)}×{len(rows[0])}")
        cells = rows[0] + rows[1]
    payoffs = tuple(map(checked_payoff, cells))
    if len(payoffs) != 4:
        raise InputError(f"a player needs 4 payoffs (uu, ud, du, dd), not {len(payoffs)}")
    return payoffs


def _actions(names: Iterable[str]) -> Actions:
    given = [" ".join(str(name).split()) for name in as_list(names, "the names of two actions")]
    if len(given) != 2 or not all(given):
        raise InputError("a player needs 2 actions, each with a name")
    if max(map(len, given)) > limits.NAME_LENGTH:
        raise InputError(f"an action's name is longer than {limits.NAME_LENGTH} characters")
    return given[0], given[1]
