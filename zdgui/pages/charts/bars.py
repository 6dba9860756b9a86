"""Charts with one named row for each value: bars from 0, or dots on an axis that fits them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from zdgui.common.numbers import Real, round_step
from zdgui.pages.figure import Area, Axis, Curve, Dots, Figure, Hatch, Mark, Shape, Text

# A few rows keep their thickness, in the middle of the plot.
_LEAST_ROWS = 9
# The room for the text after the longest bar, as a share of the values' range.
_TEXT_ROOM = 0.3


@dataclass(frozen=True)
class Bar:
    """One row: its name, its value, and the value as it is written after it."""

    name: str
    value: Real
    text: str
    colour: str
    gap: float = 0
    """Room left above it, in rows."""
    hatch: Hatch = "plain"
    shape: Shape = "circle"
    """Its shape when it is drawn as a dot."""


def bar_figure(
    name: str,
    title: str,
    unit: str,
    bars: Sequence[Bar],
    scale: Sequence[Real],
    *,
    has_axis: bool = True,
    least_rows: int = _LEAST_ROWS,
) -> Figure:
    """Return a bar chart whose axis holds every value of `scale`, and so can keep still.

    Each bar has its value written on it, so a small chart can do without the axis.
    """
    low, high = float(min(0, *scale)), float(max(0, *scale))
    # Between round numbers the axis keeps still while the bars grow and shrink a little.
    step = float(round_step((high - low or 1.0) / 10))
    low, high = step * math.floor(low / step + 1e-9), step * math.ceil(high / step - 1e-9)
    width = high - low or 1.0
    end = high + _TEXT_ROOM * width
    marks: list[Mark] = []
    for row, bar in zip(_rows(bars), bars, strict=True):
        top, bottom, value = row + 0.38, row - 0.38, float(bar.value)
        corners = [(0.0, top), (value, top), (value, bottom), (0.0, bottom)]
        marks.append(Area(corners, hatch=bar.hatch, colour=bar.colour, opacity=3.6))
        start = max(0, value) + 0.02 * width
        marks.append(Text((start, row), bar.text, (end - start, 1.2), "left"))
    across = Axis(unit, low, end) if has_axis else Axis("", low, end, ticks=())
    return _row_figure(name, title, unit, across, bars, marks, least_rows)


def dot_figure(name: str, title: str, unit: str, bars: Sequence[Bar], least: float) -> Figure:
    """Return a dot for each value, on an axis between round numbers at least `least` apart.

    Bars would have to start at 0, which hides small differences between large values.
    """
    values = [float(bar.value) for bar in bars]
    step = float(round_step(max(max(values) - min(values), least) / 3))
    low = step * math.floor(min(values) / step - 0.2)
    width = step * math.ceil(max(values) / step) - low
    end = max(low + width, max(values) + 1.6 * _TEXT_ROOM * width)
    marks: list[Mark] = []
    for row, value, bar in zip(_rows(bars), values, bars, strict=True):
        marks.append(Curve([(low, row), (value, row)], 2, colour=bar.colour, opacity=0.5))
        marks.append(Dots([(value, row)], 13, bar.shape, colour=bar.colour))
        start = value + 0.07 * width
        marks.append(Text((start, row), bar.text, (end - start, 1.2), "left"))
    return _row_figure(name, title, unit, Axis("", low, end), bars, marks, _LEAST_ROWS)


def _rows(bars: Sequence[Bar]) -> list[float]:
    return list(accumulate((-1 - bar.gap for bar in bars[1:]), initial=0.0))


def _row_figure(
    name: str,
    title: str,
    unit: str,
    across: Axis,
    bars: Sequence[Bar],
    marks: list[Mark],
    least_rows: int,
) -> Figure:
    rows = _rows(bars)
    margin = 0.6 + max(0, least_rows - 1 + rows[-1]) / 2
    named = list(zip(rows, bars, strict=True))

    def read_out(_: float, height: float) -> str:
        return next(
            (f"{bar.name}: {bar.text}" for row, bar in named if abs(row - height) < 0.5), ""
        )

    return Figure(
        name,
        title,
        across,
        Axis("", rows[-1] - margin, margin, ticks=[(row, bar.name) for row, bar in named]),
        marks,
        hover=read_out,
        rows=lambda: [["name", unit], *([bar.name, float(bar.value)] for bar in bars)],
        summary=f"{title}: {'; '.join(f'{bar.name} {bar.text}' for bar in bars)}.",
    )
