"""Press and Dyson's determinant for two memory-one strategies, and why it may be 0."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from zdgui.core.chain import Conditions, outcome_probabilities
from zdgui.core.game import Game, Vector
from zdgui.core.line import Line, corner_values
from zdgui.core.strategy import Strategy
from zdgui.core.zd import recognise


@dataclass(frozen=True)
class Proportional:
    """X's own column is `ratio` times the line's values at the four outcomes."""

    line: Line
    ratio: Fraction


@dataclass(frozen=True)
class ZeroColumn:
    """X always repeats its last move, so that its own column is 0, whatever the line."""


def transition_rows(x: Strategy, y: Strategy, conditions: Conditions) -> list[Vector]:
    """Return the probabilities of the next outcome after each; with 1 − δ, play starts afresh."""
    (opening, *rows), discount = outcome_probabilities(x, y, conditions), conditions.discount
    if discount == 1:
        return rows
    afresh = [(1 - discount) * probability for probability in opening]
    return [tuple(discount * a + b for a, b in zip(row, afresh, strict=True)) for row in rows]


def determinant_columns(rows: Sequence[Vector]) -> list[Vector]:
    """Return, row by row, the first three columns: into uu, X's own and Y's own."""
    return [
        (uu - (o == 0), uu + ud - (o < 2), uu + du - (o % 2 == 0))
        for o, (uu, ud, du, _) in enumerate(rows)
    ]


def own_column_finding(
    game: Game, column: Vector, aimed: Line | None = None
) -> Proportional | ZeroColumn | None:
    """Return what makes the determinant 0 for every Y, if X's own column does.

    The `aimed` line is tried first, so that it keeps the scale in which it was given.
    """
    if not any(column):
        return ZeroColumn()
    found = _proportion(game, column, aimed) if aimed else None
    if not found and (line := recognise(game, [c + (o < 2) for o, c in enumerate(column)])):
        return _proportion(game, column, line)
    return found


def _proportion(game: Game, column: Vector, line: Line) -> Proportional | None:
    pairs = list(zip(column, corner_values(game, line), strict=True))
    ratio = next((own / value for own, value in pairs if value), None)
    if ratio is None or any(own != ratio * value for own, value in pairs):
        return None
    return Proportional(line, ratio)
