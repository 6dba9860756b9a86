"""A labelled table of every strategy against every other."""

from collections.abc import Callable

import numpy as np

from zdgui.core.game import Floats
from zdgui.pages.figure import Axis, Cells, Figure
from zdgui.scene.scene import Scene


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
    """Return a square table. Its columns go by the numbers of their rows."""
    count = len(names)

    def cell(x: float, y: float) -> tuple[int, int] | None:
        row, column = round(-y), round(x)
        return (row, column) if 0 <= row < count and 0 <= column < count else None

    numbers = [str(index + 1) for index in range(count)]
    rows = [f"{label}  ({number})" for label, number in zip(names, numbers, strict=True)]
    return Figure(
        name,
        title,
        Axis(columns, -0.5, count - 0.5, ticks=[(i, f"({n})") for i, n in enumerate(numbers)]),
        Axis("", 0.5 - count, 0.5, ticks=[(-i, label) for i, label in enumerate(rows)]),
        [Cells(np.clip(shades, 0, 1), lambda row, column: text(values[row, column]))],
        click=(lambda x, y: open_cell(*at) if (at := cell(x, y)) else None) if open_cell else None,
        hover=lambda x, y: describe(*at) if (at := cell(x, y)) else "",
        rows=lambda: [
            ["", *names],
            *([n, *row] for n, row in zip(names, values.tolist(), strict=True)),
        ],
    )
