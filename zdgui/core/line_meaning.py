"""What enforcing a line does to the two payoffs."""

from enum import Enum, auto
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from zdgui.common.numbers import ZERO
from zdgui.core.game import Game
from zdgui.core.line import Line


class Relation(Enum):
    """How a line ties its player's payoff to the other's."""

    EQUAL = auto()
    AHEAD = auto()
    BEHIND = auto()
    FIXES_OTHER = auto()
    FIXES_OWN = auto()
    OPPOSED = auto()
    """One gains what the other loses, times a factor."""
    EXPLOITED = auto()
    """The same, where the player cannot get above the baseline, and so can only lose."""
    SHARES_LOSSES = auto()
    """No feasible payoffs on the line lie above the baseline."""
    SHARES_GAINS = auto()


class LineMeaning(NamedTuple):
    """A relation with its numbers."""

    relation: Relation
    level: Fraction
    """The baseline, the fixed payoff, or the size of the lead."""
    factor: Fraction = ZERO
    """The size of χ, where the relation has one."""


def line_meaning(game: Game, line: Line) -> LineMeaning:
    """Return what the row player does by enforcing `line`."""
    chi, offset = line.chi, line.offset
    if offset is None:
        lead = -line.gamma / line.alpha
        if lead == 0:
            return LineMeaning(Relation.EQUAL, lead)
        return LineMeaning(Relation.AHEAD if lead > 0 else Relation.BEHIND, abs(lead))
    if chi is None:
        return LineMeaning(Relation.FIXES_OTHER, offset)
    if chi == 0:
        return LineMeaning(Relation.FIXES_OWN, offset)
    if chi < 0:
        own = _own_payoffs_on(line, game)
        can_only_lose = bool(own) and min(own) < offset and max(own) <= offset
        return LineMeaning(Relation.EXPLOITED if can_only_lose else Relation.OPPOSED, offset, -chi)
    is_top = 2 * offset >= max(x + y for x, y in game.corners)
    return LineMeaning(Relation.SHARES_LOSSES if is_top else Relation.SHARES_GAINS, offset, chi)


def _own_payoffs_on(line: Line, game: Game) -> list[Fraction]:
    """Return the row player's payoff wherever the line meets a segment between two outcomes."""
    corners = [(corner[0], line.value(corner)) for corner in game.corners]
    return [
        x0 + (x1 - x0) * f0 / (f0 - f1)
        for (x0, f0), (x1, f1) in combinations(corners, 2)
        if f0 * f1 <= 0 and f0 != f1
    ]
