"""A labelled table of every strategy against every other."""

from collections.abc import Callable

import numpy as np

from zdgui.core.game import Floats
from zdgui.pages.figure import Axis, Cells, Figure, Mark, Text
from zdgui.scene.scene import Scene

_MOST_UNNUMBERED, _MOST_NAMED = 4, 12


def _two_lines(name: str) -> list[str]:
    """Break a long name near its middle: at a comma, else a space, else a hyphen."""
    found = ([i + 1 for i, c in enumerate(name) if c == mark] for mark in ", -")
    breaks = next(filter(None, found), None)
    if len(name) <= 9 or not breaks:
        return [name]
    at = min(breaks, key=lambda i: abs(i - len(name) / 2))
    return [name[:at].strip(), name[at:].strip()]


def heat_map(
    name: str,
    title: str,
    columns: str,
    names: list[str],
    values: Floats,
    shades: Floats,
    text: Callable[[float], str],
    describe: Callable[[int, int], str],
    open_cell: Callable[[int, int], Scene] | None = None,
) -> Figure:
    """Return a square table. Many columns are numbered, as their names may find no room."""
    count, table = len(names), values.tolist()

    def cell(x: float, y: float) -> tuple[int, int] | None:
        row, column = round(-y), round(x)
        return (row, column) if 0 <= row < count and 0 <= column < count else None

    marks: list[Mark] = [Cells(np.clip(shades, 0, 1), lambda row, column: text(table[row][column]))]
    is_numbered = count > _MOST_UNNUMBERED
    # The height of a line of the columns' names, in rows.
    line = 0.25 + count / 16 if count <= _MOST_NAMED else 0
    for column, label in enumerate(names if line else ()):
        for row, words in enumerate(_two_lines(label)[::-1]):
            place = column, 0.5 + (row + 0.6) * line
            marks.append(Text(place, words, (0.95, line), optional=is_numbered, colour="muted"))
    numbers = [(index, f"({index + 1})") for index in range(count) if is_numbered]
    rows = [f"{names[index]}  {number}" for index, number in numbers] or names
    return Figure(
        name,
        title,
        Axis(columns, -0.5, count - 0.5, ticks=numbers),
        Axis("", 0.5 - count, 0.5 + 2.2 * line, ticks=[(-i, row) for i, row in enumerate(rows)]),
        marks,
        click=(lambda x, y: open_cell(*at) if (at := cell(x, y)) else None) if open_cell else None,
        hover=lambda x, y: describe(*at) if (at := cell(x, y)) else "",
        rows=lambda: [
            ["", *names],
            *([n, *row] for n, row in zip(names, table, strict=True)),
        ],
    )
