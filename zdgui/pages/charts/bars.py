"""Horizontal bar charts."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from zdgui.common.numbers import Real
from zdgui.pages.figure import Area, Axis, Figure, Mark, Text

_LEAST_ROWS = 9


@dataclass(frozen=True)
class Bar:
    name: str
    value: Real
    text: str
    colour: str
    gap: float = 0
    """Room left above it, in rows."""


def bar_figure(
    name: str, title: str, unit: str, bars: Sequence[Bar], scale: Sequence[Real]
) -> Figure:
    """The axis holds every value of `scale`, so that it keeps still while the bars move."""
    low, high = float(min(0, *scale)), float(max(0, *scale))
    width = high - low or 1.0
    marks: list[Mark] = []
    rows = list(accumulate((1 + bar.gap for bar in bars[1:]), initial=0.0))
    # A few bars keep their thickness, in the middle of the plot.
    margin = 0.6 + max(0, _LEAST_ROWS - 1 - rows[-1]) / 2
    for row, bar in zip(rows, bars, strict=True):
        top, bottom, end = 0.36 - row, -0.36 - row, float(bar.value)
        corners = [(0.0, top), (end, top), (end, bottom), (0.0, bottom)]
        marks.append(Area(corners, colour=bar.colour, opacity=3.6))
        marks.append(
            Text(
                (max(0, end) + 0.015 * width, -row),
                bar.text,
                (high + 0.2 * width - max(0, end), 1),
                "left",
            )
        )
    return Figure(
        name,
        title,
        Axis(unit, low, high + 0.22 * width),
        Axis(
            "",
            -rows[-1] - margin,
            margin,
            ticks=[(-r, b.name) for r, b in zip(rows, bars, strict=True)],
        ),
        marks,
        rows=lambda: [["name", unit], *([bar.name, float(bar.value)] for bar in bars)],
    )
