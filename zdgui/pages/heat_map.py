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
    count = len(names)

    def cell(x: float, y: float) -> tuple[int, int] | None:
        row, column = round(-y), round(x)
        return (row, column) if 0 <= row < count and 0 <= column < count else None

    return Figure(
        name,
        title,
        Axis(
            f"{columns}, numbered as the rows",
            -0.5,
            count - 0.5,
            ticks=[(i, str(i + 1)) for i in range(count)],
        ),
        Axis(
            "", 0.5 - count, 0.5, ticks=[(-i, f"{i + 1}. {label}") for i, label in enumerate(names)]
        ),
        [Cells(np.clip(shades, 0, 1), lambda row, column: text(values[row, column]))],
        click=(lambda x, y: open_cell(*at) if (at := cell(x, y)) else None) if open_cell else None,
        hover=lambda x, y: describe(*at) if (at := cell(x, y)) else "",
        rows=lambda: [
            ["", *names],
            *([n, *row] for n, row in zip(names, values.tolist(), strict=True)),
        ],
    )
