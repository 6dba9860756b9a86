"""A labelled table of every strategy against every other."""

from collections.abc import Callable

import numpy as np

from zdgui.core.game import Floats
from zdgui.pages.figure import Axis, Cells, Figure, Mark, Text
from zdgui.scene.scene import Scene

_MOST_NAMED_COLUMNS = 10


def _two_lines(name: str) -> list[str]:
    """Broken near the middle, at a comma, else a space, else a hyphen, if it is long."""
    found = ([i + 1 for i, c in enumerate(name) if c == mark] for mark in ", -")
    breaks = next(filter(None, found), None)
    if len(name) <= 11 or not breaks:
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
    count = len(names)

    def cell(x: float, y: float) -> tuple[int, int] | None:
        row, column = round(-y), round(x)
        return (row, column) if 0 <= row < count and 0 <= column < count else None

    marks: list[Mark] = [
        Cells(np.clip(shades, 0, 1), lambda row, column: text(values[row, column]))
    ]
    if count <= _MOST_NAMED_COLUMNS:
        line = count / 13
        for column, label in enumerate(names):
            for row, words in enumerate(_two_lines(label)[::-1]):
                marks.append(
                    Text((column, 0.5 + (row + 0.6) * line), words, (0.9, line), colour="muted")
                )
        across, top, rows = Axis(columns, -0.5, count - 0.5, ticks=()), 0.5 + 2.2 * line, names
    else:
        numbers = [(i, str(i + 1)) for i in range(count)]
        across, top = (
            Axis(f"{columns}, by the number of its row", -0.5, count - 0.5, ticks=numbers),
            0.5,
        )
        rows = [f"{label}  ({i + 1})" for i, label in enumerate(names)]
    return Figure(
        name,
        title,
        across,
        Axis("", 0.5 - count, top, ticks=[(-i, label) for i, label in enumerate(rows)]),
        marks,
        click=(lambda x, y: open_cell(*at) if (at := cell(x, y)) else None) if open_cell else None,
        hover=lambda x, y: describe(*at) if (at := cell(x, y)) else "",
        rows=lambda: [
            ["", *names],
            *([n, *row] for n, row in zip(names, values.tolist(), strict=True)),
        ],
    )
