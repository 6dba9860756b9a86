"""A labelled table of every strategy against every other."""

import re
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from zdgui.core.game import Floats
from zdgui.pages.figure import Axis, Cells, Figure, Mark, Text
from zdgui.scene.population import Lineup
from zdgui.scene.scene import Scene

_MOST_UNNUMBERED, _MOST_NAMED = 4, 12


def heat_map(
    name: str,
    title: str,
    columns: str,
    lineup: Lineup,
    values: Floats,
    shades: Floats,
    text: Callable[[float], str],
    describe: Callable[[int, int], str],
    open_cell: Callable[[int, int], Scene] | None = None,
    *,
    is_tall: bool = False,
) -> Figure:
    """Return a square table. Many columns are numbered, as their names may find no room.

    In one that `is_tall`, the names need a smaller share of the height.
    """
    names, count, table = lineup.titles, len(values), values.tolist()

    def cell(x: float, y: float) -> tuple[int, int] | None:
        row, column = round(-y), round(x)
        return (row, column) if 0 <= row < count and 0 <= column < count else None

    marks: list[Mark] = [Cells(np.clip(shades, 0, 1), lambda row, column: text(table[row][column]))]
    is_numbered = count > _MOST_UNNUMBERED
    # The height of the columns' names, in rows.
    head = (0.5 + count / 8) * (0.7 if is_tall else 1.1) if count <= _MOST_NAMED else 0
    marks += _headings(tuple(lineup.short_titles), head, is_numbered=is_numbered) if head else []
    numbers = [(index, f"({index + 1})") for index in range(count) if is_numbered]
    rows = [f"{names[index]}  {number}" for index, number in numbers] or names
    return Figure(
        name,
        title,
        Axis(columns, -0.5, count - 0.5, ticks=numbers),
        Axis("", 0.5 - count, 0.5 + head, ticks=[(-i, row) for i, row in enumerate(rows)]),
        marks,
        click=(lambda x, y: open_cell(*at) if (at := cell(x, y)) else None) if open_cell else None,
        hover=lambda x, y: describe(*at) if (at := cell(x, y)) else "",
        rows=lambda: [
            ["", *names],
            *([n, *row] for n, row in zip(names, table, strict=True)),
        ],
    )


@lru_cache(maxsize=4)
def _headings(titles: tuple[str, ...], height: float, *, is_numbered: bool) -> list[Text]:
    """Return the columns' names, with initials for narrow columns where those are all different."""
    initials = [_initials(title) for title in titles]
    return [
        Text(
            (at, 0.5),
            title,
            (0.95, height),
            optional=is_numbered,
            is_heading=True,
            short=short if initials.count(short) == 1 else "",
            colour="muted",
        )
        for at, (title, short) in enumerate(zip(titles, initials, strict=True))
    ]


def _initials(title: str) -> str:
    """Abbreviate a name of several words as the field does: TFT, WSLS. Others stay whole."""
    words = re.split(r"[ ,-]+", title)
    is_words = len(words) > 1 and all(word.isalpha() for word in words)
    return "".join(word[0] for word in words).upper() if is_words else title
