"""What enforcing a line does to the two payoffs."""

from enum import Enum, auto
from fractions import Fraction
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
        return LineMeaning(Relation.OPPOSED, offset, -chi)
    is_top = 2 * offset >= max(x + y for x, y in game.corners)
    return LineMeaning(Relation.SHARES_LOSSES if is_top else Relation.SHARES_GAINS, offset, chi)
