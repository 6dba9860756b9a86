"""Why it works: the chain of outcomes, its matrix, and Press and Dyson's determinant."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from zdgui.common.number_format import (
    format_about,
    format_decimal,
    format_literal,
    is_short_fraction,
)
from zdgui.core.determinant import (
    Proportional,
    ZeroColumn,
    determinant_columns,
    own_column_finding,
    transition_rows,
)
from zdgui.core.equilibria import feasible_payoffs
from zdgui.core.first_moves import as_memory_one
from zdgui.core.game import MIRROR, outcome_initials
from zdgui.core.line import corner_values
from zdgui.core.short_memory import StandIn, memory_one_stand_in
from zdgui.pages.explore.chain_diagram import DIAGRAM_TITLE, chain_diagram
from zdgui.pages.figure import Area, Axis, Curve, Figure, Mark, Text
from zdgui.prose.phrases import join
from zdgui.scene.analysis import Analysis

_Row = Sequence[Fraction | None]
"""A row of a table. None stands for a value that the match does not determine."""

_TITLES = {
    "chain": DIAGRAM_TITLE,
    "matrix": "Probability of the next outcome",
    "determinant": "Press and Dyson's determinant",
}
_ROOM = (0.9, 1.0)
_AXES = Axis("", -0.35, 4.55, ticks=()), Axis("", -4.6, 0.6, ticks=())
_AVERAGED = "Y remembers more than one round, so its probabilities are averages over this match."
_NO_STAND_IN = "Y remembers more than one round, and its average probabilities earn something else."
_AFRESH = "Discounting counts as starting afresh with probability 1 − δ."


def chain_figures(analysis: Analysis) -> tuple[list[Figure], str]:
    """Return the three figures, and what they show in words."""
    game, conditions, pair = analysis.game, analysis.conditions, analysis.strategies
    x = pair and as_memory_one(pair[0], conditions)
    if not pair or not x or not analysis.long_run:
        return _blanks("This needs a memory-one X and a fixed Y."), ""
    y = as_memory_one(pair[1], conditions)
    shown = StandIn(y, (True,) * 4) if y else memory_one_stand_in(game, x, pair[1], conditions)
    if shown is None:
        return _blanks("No chain of four outcomes fits this match."), _NO_STAND_IN
    rows, shares = transition_rows(x, shown.strategy, conditions), analysis.long_run.distribution
    known = [row if shown.occurs[MIRROR[o]] else None for o, row in enumerate(rows)]
    names = [outcome_initials(game, outcome) for outcome in range(4)]
    columns = determinant_columns(rows)
    found = own_column_finding(game, tuple(row[1] for row in columns), analysis.x.line)
    line = found.line if isinstance(found, Proportional) else analysis.x.line
    last = corner_values(game, line) if line else game.x
    table: list[_Row] = [
        (*column, value) if row else (None, column[1], None, value)
        for column, value, row in zip(columns, last, known, strict=True)
    ]
    headers = [f"→ {names[0]}", "X's own", "Y's own", "line" if line else "X's payoff"]
    marked = (1, 3) if isinstance(found, Proportional) else (1,) if found else ()
    figures = [
        chain_diagram(names, known, shares),
        _table("matrix", names, [f"→ {n}" for n in names], [r or [None] * 4 for r in known]),
        _table("determinant", names, headers, table, marked),
    ]
    notes = "" if y else _AVERAGED, _AFRESH if conditions.discount < 1 else ""
    return figures, join(_determinant_sentence(analysis, found), *notes)


def _blanks(message: str) -> list[Figure]:
    return [Figure(name, title, message=message) for name, title in _TITLES.items()]


def _determinant_sentence(analysis: Analysis, found: Proportional | ZeroColumn | None) -> str:
    match found:
        case Proportional(_, ratio):
            return (
                f"X's own column is {format_about(ratio)} times the line's column, so the "
                "determinant is 0 whatever stands in Y's."
            )
        case ZeroColumn():
            return (
                "X only repeats its last move, so its own column is 0. The determinant is then 0 "
                "for every Y, and picks out no line."
            )
    if analysis.enforcement("x") or len(feasible_payoffs(analysis.game)) <= 2:
        return "X's own column is no multiple of a line's column, yet the payoffs lie on a line."
    return "X's own column is no multiple of a line's column, so X enforces no line."


def _table(
    name: str,
    labels: list[str],
    headers: list[str],
    rows: Sequence[_Row],
    marked: tuple[int, ...] = (),
) -> Figure:
    cells = [
        _cell(r, c, None if value is None else value.as_integer_ratio())
        for r, row in enumerate(rows, 1)
        for c, value in enumerate(row, 1)
    ]

    def data() -> list[list[object]]:
        table: list[list[object]] = [["after", *headers]]
        for label, row in zip(labels, rows, strict=True):
            table.append([label, *(None if value is None else float(value) for value in row)])
        return table

    return Figure(
        name,
        _TITLES[name],
        *_AXES,
        [*_frame(tuple(labels), tuple(headers), marked), *cells],
        rows=data,
    )


@lru_cache(maxsize=8)
def _frame(
    labels: tuple[str, ...], headers: tuple[str, ...], marked: tuple[int, ...]
) -> list[Mark]:
    """Return what stays while the numbers change: the marked columns and the headings."""
    boxes = ([(c + 0.54, 0.5), (c + 1.46, 0.5), (c + 1.46, -4.5), (c + 0.54, -4.5)] for c in marked)
    return [
        *(Area(box, 1.5, colour="x") for box in boxes),
        Curve([(-0.3, -0.5), (4.5, -0.5)], 1, colour="muted"),
        *(
            Text((c, 0), text, _ROOM, colour="muted", bold=True)
            for c, text in enumerate(headers, 1)
        ),
        *(
            Text((0.1, -r), text, _ROOM, colour="muted", bold=True)
            for r, text in enumerate(labels, 1)
        ),
    ]


@lru_cache(maxsize=256)
def _cell(row: int, column: int, ratio: tuple[int, int] | None) -> Text:
    return Text((column, -row), _cell_text(Fraction(*ratio)) if ratio else "–", _ROOM)


def _cell_text(value: Fraction) -> str:
    """Write fractions where they are short, as the two columns' ratio then shows best."""
    decimal = format_literal(value)
    if "/" not in decimal and value.denominator >= 30 and len(decimal) <= 7:
        return decimal.replace("-", "−")
    if is_short_fraction(value) or value.denominator == 1:
        return str(value).replace("-", "−")
    return f"≈{format_decimal(value, 2)}"
