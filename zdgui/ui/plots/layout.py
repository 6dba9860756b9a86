"""Where the parts of a figure go, and the map between its data and pixels."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from zdgui.common.numbers import Real
from zdgui.core.game import Floats
from zdgui.pages.figure import Figure, Mark, Points, Rule
from zdgui.ui.plots.text_metrics import SMALLEST_TEXT, Box, elided, line_height, text_width
from zdgui.ui.plots.ticks import Ticks, ticks
from zdgui.ui.theme import Look

Range = tuple[float, float, float, float]
"""The lowest and highest x, then y, on the warped scales."""

_FAR = 1e5


def home_range(figure: Figure) -> Range:
    x0, x1, y0, y1 = (
        float(axis.warp.apply(float(end)))
        for axis in (figure.x, figure.y)
        for end in (axis.low, axis.high)
    )
    return x0, max(x1, np.nextafter(x0, np.inf)), y0, max(y1, np.nextafter(y0, np.inf))


@dataclass(frozen=True)
class Layout:
    figure: Figure
    look: Look
    size: tuple[float, float]
    plot: Box
    view: Range
    x_ticks: Ticks
    y_ticks: Ticks
    tick_size: int
    legend: list[tuple[Mark, str, float, float]]
    """Each entry with its text and its top left corner."""
    header: float

    @property
    def margins(self) -> object:
        """Equal for two layouts that look the same outside the plot itself."""
        figure = self.figure
        legend = [(type(mark), mark.colour, *place) for mark, *place in self.legend]
        words = figure.title, figure.x.label, figure.y.label, self.x_ticks, self.y_ticks
        return self.look, self.size, self.plot, self.view, words, legend

    def _placed(self, x: Any, y: Any) -> tuple[Any, Any]:
        """From the warped scales to pixels, for numbers and arrays alike."""
        (left, top, right, bottom), (x0, x1, y0, y1) = self.plot, self.view
        return (
            left + (x - x0) * ((right - left) / (x1 - x0)),
            bottom + (y - y0) * ((top - bottom) / (y1 - y0)),
        )

    def pixels(self, points: Points) -> Floats:
        data = np.array(points, dtype=float).reshape(-1, 2)
        # By column, as numpy broadcasts slowly over rows of two.
        data[:, 0], data[:, 1] = self._placed(
            self.figure.x.warp.apply(data[:, 0]), self.figure.y.warp.apply(data[:, 1])
        )
        return np.minimum(np.maximum(data, -_FAR), _FAR)

    @cached_property
    def tick_pixels(self) -> tuple[list[float], list[float]]:
        """Where the ticks stand across, and up."""
        return (
            [self._placed(at, 0)[0] for at, _ in self.x_ticks],
            [self._placed(0, at)[1] for at, _ in self.y_ticks],
        )

    def pixel(self, x: Real, y: Real) -> complex:
        """One point, without numpy's overhead."""
        warped = self.figure.x.warp.apply(float(x)), self.figure.y.warp.apply(float(y))
        return complex(*self._placed(*warped))

    def data(self, x: float, y: float) -> tuple[float, float]:
        (left, top, right, bottom), (x0, x1, y0, y1) = self.plot, self.view
        return (
            float(self.figure.x.warp.undo(x0 + (x - left) / (right - left) * (x1 - x0))),
            float(self.figure.y.warp.undo(y0 + (bottom - y) / (bottom - top) * (y1 - y0))),
        )

    @cached_property
    def _data_corners(self) -> tuple[tuple[float, float], tuple[float, float]]:
        left, top, right, bottom = self.plot
        return self.data(left, bottom), self.data(right, top)

    def ends(self, rule: Rule) -> Floats:
        """Where a line enters and leaves the plot, in pixels, from left to right; or nothing."""
        (x0, y0), (x1, y1) = self._data_corners
        a, b, c = float(rule.a), float(rule.b), float(rule.c)
        points = [(x, y) for x in (x0, x1) if b and y0 <= (y := -(a * x + c) / b) <= y1]
        points += [(x, y) for y in (y0, y1) if a and x0 <= (x := -(b * y + c) / a) <= x1]
        return self.pixels([min(points), max(points)] if points else [])

    def contains(self, x: float, y: float) -> bool:
        left, top, right, bottom = self.plot
        return left - 1 <= x <= right + 1 and top - 1 <= y <= bottom + 1


def swatch_width(look: Look) -> float:
    return 22 * look.scale


def _legend(
    figure: Figure, look: Look, width: float, top: float
) -> list[tuple[Mark, str, float, float]]:
    entries, margin, size = [], 10 * look.scale, look.text_size - 1
    x, y = margin, top
    for name, mark in {m.name: m for m in figure.marks if m.in_legend}.items():
        text = elided(name, width / 2, size)
        needed = swatch_width(look) + text_width(text, size) + 1.2 * margin
        if x > margin and x + needed > width + margin / 2:
            x, y = margin, y + line_height(size) + 1
        entries.append((mark, text, x, y))
        x += needed
    return entries


def lay_out(
    figure: Figure, look: Look, size: tuple[float, float], wanted: Range, least_header: float = 0
) -> Layout:
    """`least_header` keeps the plot still while legend entries come and go."""
    width, height = size
    line, pad, tick_size = line_height(look.text_size), 6 * look.scale, look.text_size - 1
    legend = _legend(figure, look, width, pad + line + 3)
    top = max(least_header, (legend[-1][3] if legend else pad) + line + pad)
    has_x_ticks = (
        figure.x.ticks is None or bool(figure.x.ticks) or (figure.has_axes and not figure.x.label)
    )
    bottom = max(
        top + 20, height - pad - line * (has_x_ticks + bool(figure.x.label)) - 3 * has_x_ticks
    )
    if figure.y.ticks:
        tick_size = max(
            SMALLEST_TEXT, min(tick_size, int((bottom - top) / len(figure.y.ticks) / 1.1))
        )
    most_rows = (bottom - top) / (1.05 * tick_size if figure.y.ticks else 2.2 * line)
    # Rounded up to whole digits, so that the plot rarely shifts as its labels change.
    widest = max(
        (text_width(t, tick_size) for _, t in ticks(figure.y, *wanted[2:], most_rows)), default=0
    )
    gutter = min(0.46 * width, max(1.7, widest // line + 1) * line + 8) if widest else 0
    left, right = (
        pad + line * bool(figure.y.label) + gutter,
        width - pad * (2.5 if figure.has_axes else 1),
    )
    right = max(right, left + 20)
    left, top, right, bottom = map(round, (left, top, right, bottom))
    view = _equalised(wanted, right - left, bottom - top) if figure.equal_scales else wanted
    y_ticks = ticks(figure.y, *view[2:], most_rows)
    if figure.y.ticks:
        y_ticks = [(position, elided(text, gutter - 8, tick_size)) for position, text in y_ticks]
    elif (
        (needed := max((text_width(t, tick_size) for _, t in y_ticks), default=0) + 8) > gutter > 0
    ):
        left += round(needed - gutter)
        view = _equalised(wanted, right - left, bottom - top) if figure.equal_scales else wanted
    x_ticks = _x_ticks(figure, view, right - left, tick_size, 2.4 * line, pad * 2.5)
    return Layout(
        figure,
        look,
        size,
        (left, top, right, bottom),
        view,
        x_ticks,
        y_ticks,
        tick_size,
        legend,
        top,
    )


def _x_ticks(
    figure: Figure, view: Range, width: float, size: int, usual: float, margin: float
) -> Ticks:
    spacing = 1.0 if figure.x.ticks else usual
    widest = max(
        (text_width(t, size) for _, t in ticks(figure.x, *view[:2], width / spacing)), default=0
    )
    found = ticks(
        figure.x, *view[:2], width / max(spacing, widest * (1.2 if figure.x.ticks else 1.5))
    )
    scale = width / (view[1] - view[0])
    return [
        (at, t) for at, t in found if (view[1] - at) * scale + margin >= text_width(t, size) / 2
    ]


def _equalised(view: Range, width: float, height: float) -> Range:
    x0, x1, y0, y1 = view
    unit = max((x1 - x0) / width, (y1 - y0) / height) / 2
    x, y = (x0 + x1) / 2, (y0 + y1) / 2
    return x - unit * width, x + unit * width, y - unit * height, y + unit * height
