"""Horizontal bar charts."""

from collections.abc import Sequence
from dataclasses import dataclass

from zdgui.core.numbers import Real
from zdgui.pages.figure import Area, Axis, Figure, Mark, Text


@dataclass(frozen=True)
class Bar:
    name: str
    value: Real
    text: str
    colour: str


def bar_figure(
    name: str, title: str, unit: str, bars: Sequence[Bar], scale: Sequence[Real]
) -> Figure:
    """The axis holds every value of `scale`, so that it keeps still while the bars move."""
    low, high = float(min(0, *scale)), float(max(0, *scale))
    width = high - low or 1.0
    marks: list[Mark] = []
    for row, bar in enumerate(bars):
        top, bottom, end = 0.36 - row, -0.36 - row, float(bar.value)
        corners = [(0.0, top), (end, top), (end, bottom), (0.0, bottom)]
        marks.append(Area(corners, colour=bar.colour, opacity=3.6))
        marks.append(Text((max(0, end) + 0.015 * width, -row), bar.text, (0.2 * width, 1), "left"))
    return Figure(
        name,
        title,
        Axis(unit, low, high + 0.22 * width),
        Axis("", 0.4 - len(bars), 0.6, ticks=[(-row, bar.name) for row, bar in enumerate(bars)]),
        marks,
        rows=lambda: [["name", unit], *([bar.name, float(bar.value)] for bar in bars)],
    )
