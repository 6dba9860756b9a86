"""What the lines that two strategies really enforce say about their payoffs."""

from dataclasses import dataclass

from zdgui.core.chain import Conditions
from zdgui.core.enforcement import enforcement
from zdgui.core.game import Game, Point
from zdgui.core.line import crossing
from zdgui.core.strategy import Strategy
from zdgui.core.zd import Side


@dataclass(frozen=True)
class LinesCross:
    """Both enforce a line, and the payoffs are where these cross."""

    point: Point


@dataclass(frozen=True)
class SameLine:
    """Both enforce the same line, which leaves the payoffs open."""


@dataclass(frozen=True)
class OneLine:
    """Only the player on `side` enforces a line."""

    side: Side


@dataclass(frozen=True)
class NeitherLine:
    """Neither player enforces a line."""


@dataclass(frozen=True)
class FixedByOne:
    """The strategy of the player on `side` fixes both payoffs by itself."""

    side: Side


Meeting = FixedByOne | LinesCross | SameLine | OneLine | NeitherLine


def meeting(game: Game, x: Strategy, y: Strategy, conditions: Conditions) -> Meeting:
    """Find how the lines that `x` and `y` enforce under these conditions meet."""
    by_x, by_y = enforcement(game, x, conditions), enforcement(game.swapped, y, conditions)
    if by_x and by_x.point:
        return FixedByOne("x")
    if by_y and by_y.point:
        return FixedByOne("y")
    if by_x and by_y:
        # The payoffs lie on both lines, so parallel ones are the same.
        point = crossing(by_x.line, by_y.line.swapped)
        return SameLine() if point is None else LinesCross(point)
    if by_x or by_y:
        return OneLine("x" if by_x else "y")
    return NeitherLine()
