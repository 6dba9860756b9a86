"""What a plot answers when it is asked about one of its points."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from zdgui.common.number_format import format_decimal
from zdgui.common.numbers import round_step, rounded
from zdgui.core.game import Floats
from zdgui.pages.figure import Area, Axis, Cells, Curve, Dots, Rule, Text
from zdgui.scene.scales import Warp
from zdgui.ui.plots.clipping import clipped_path, is_inside
from zdgui.ui.plots.layout import PlotLayout, Shaped

_FEW_CORNERS = 12
# A straight line has no points of its own, so it is read at about every so many pixels.
_LINE_STEP = 12


@dataclass(frozen=True)
class PlotReading:
    """A point of a plot with its read-out."""

    point: tuple[float, float]
    text: str
    colour: str = "ink"
    trail: object = None
    """The key of the trail that it lies on; None for a place that the figure itself describes."""
    index: int = 0


class Trail:
    """The points of one mark at which it can be read."""

    def __init__(self, layout: PlotLayout, mark: Shaped, key: object) -> None:
        self._layout, self.mark, self.key = layout, mark, key

    @cached_property
    def points(self) -> Floats:
        """The points in data units: the mark's own, or round places along a straight line."""
        layout, mark = self._layout, self.mark
        if isinstance(mark, Rule):
            return _along_line(layout, mark)
        return np.array(mark.points, dtype=float).reshape(-1, 2)

    @cached_property
    def pixels(self) -> Floats:
        return self._layout.pixels(self.points)

    @cached_property
    def visible(self) -> np.ndarray:
        """The indices of the points that are in view."""
        return np.flatnonzero(is_inside(self.pixels, self._layout.plot))

    def nearest(self, x: float, y: float) -> tuple[int, float]:
        """Return the visible point nearest to a pixel, and how far off the mark is.

        A curve is as near as its line, though it is read only at its points.
        """
        distances = np.hypot(*(self.pixels[self.visible] - (x, y)).T)
        index, distance = int(self.visible[distances.argmin()]), float(distances.min())
        if isinstance(self.mark, Curve | Rule):
            paths = clipped_path(self.pixels, self._layout.plot)
            distance = min([distance, *(_distance_to_path(path, x, y) for path in paths)])
        return index, distance

    def surrounds(self, x: float, y: float) -> bool:
        """Return whether a pixel lies inside an area that describes itself, such as a bar."""
        if not (isinstance(self.mark, Area) and self.mark.describe):
            return False
        starts, ends = self.pixels, np.roll(self.pixels, -1, axis=0)
        crosses = (starts[:, 1] <= y) != (ends[:, 1] <= y)
        (x0, y0), (x1, y1) = starts[crosses].T, ends[crosses].T
        return bool(np.count_nonzero(x0 + (y - y0) / (y1 - y0) * (x1 - x0) < x) % 2)

    def reading(self, index: int) -> PlotReading:
        """Return the read-out of one of the points."""
        x, y = self.points[index].tolist()
        describe = self.mark.describe
        own_index = 0 if isinstance(self.mark, Rule) else index
        text = describe(own_index) if describe else self._wording(x, y)
        return PlotReading((x, y), text, self.mark.colour, self.key, index)

    def _wording(self, x: float, y: float) -> str:
        figure, mark, name = self._layout.figure, self.mark, _name(self.mark)
        x0, x1, y0, y1 = self._layout.data_range
        across, up = _value(figure.x, x, x1 - x0), _value(figure.y, y, y1 - y0)
        if isinstance(mark, Rule) and not figure.equal_scales and not (mark.a and mark.b):
            return f"{_capital(name)}: {up if mark.b else across}"
        is_region = isinstance(mark, Area) and len(self.points) <= _FEW_CORNERS
        if is_region:
            name = f"{name}, corner"
        elif isinstance(mark, Area) and np.ptp(edges := self.points[self.points[:, 0] == x, 1]):
            name = f"{name}, {'upper' if y > edges.mean() else 'lower'} edge"
        is_function = not (figure.equal_scales or is_region or isinstance(mark, Dots))
        if is_function and figure.y.ticks is None:
            return f"{_capital(_named(figure.x, across))}, {name}: {up}"
        values = [_named(figure.x, across), _named(figure.y, up)] if figure.has_axes else []
        return ": ".join(filter(None, (_capital(name), ", ".join(filter(None, values)))))


def trails_of(layout: PlotLayout) -> list[Trail]:
    """Return a trail for each mark that can be read and is in view, from back to front."""
    trails, seen = [], Counter[object]()
    for mark in layout.figure.marks:
        if isinstance(mark, Shaped) and mark.is_readable and (mark.describe or _name(mark)):
            kind = type(mark), mark.colour, mark.name or mark.called
            seen[kind] += 1
            if len((trail := Trail(layout, mark, (kind, seen[kind]))).visible):
                trails.append(trail)
    return trails or _words_as_trail(layout)


def _words_as_trail(layout: PlotLayout) -> list[Trail]:
    """Return a trail through the fixed texts of a diagram that has no other answer to give."""
    texts = [mark for mark in layout.figure.marks if isinstance(mark, Text) and mark.is_readable]
    if layout.figure.hover or layout.figure.click or not texts:
        return []
    dots = Dots([text.point for text in texts], describe=lambda index: texts[index].text)
    trail = Trail(layout, dots, "words")
    return [trail] if len(trail.visible) else []


def place_reading(layout: PlotLayout, x: float, y: float) -> PlotReading | None:
    """Return what the figure itself says of a point: or of the nearest cell or named row."""
    figure = layout.figure
    if is_table(layout):
        x, y = round(x), round(y)
    elif rows := named_rows(layout):
        y = min(rows, key=lambda row: abs(row - y))
        x = _end_of_row(layout, y, x)
    if figure.hover:
        return PlotReading((x, y), text) if (text := figure.hover(x, y)) else None
    if not figure.click:
        return None
    x0, x1, y0, y1 = layout.data_range
    values = (
        _named(a, _value(a, v, span))
        for a, v, span in ((figure.x, x, x1 - x0), (figure.y, y, y1 - y0))
    )
    return PlotReading((x, y), f"Pointer at {', '.join(values)}")


def named_rows(layout: PlotLayout) -> list[float]:
    """Return the heights of a bar chart's rows, from the top. Other figures have none."""
    figure = layout.figure
    has_rows = figure.hover and figure.y.ticks and not figure.y.label and not is_table(layout)
    return sorted((height for height, _ in figure.y.ticks or ()), reverse=True) if has_rows else []


def _end_of_row(layout: PlotLayout, row: float, otherwise: float) -> float:
    """Return where a row's dot is, or where its bar ends."""
    for mark in reversed(layout.shapes):
        points = np.array(mark.points if isinstance(mark, Area | Dots) else [], dtype=float)
        if len(points) and abs(points[:, 1].mean() - row) < 0.01:
            return float(max(points[:, 0], key=abs))
    return otherwise


def is_table(layout: PlotLayout) -> bool:
    """Return whether the figure is a heat map, which is read cell by cell."""
    return any(isinstance(mark, Cells) for mark in layout.figure.marks)


def _name(mark: Shaped) -> str:
    return mark.called or mark.name or (mark.label if isinstance(mark, Rule) else "")


def _capital(text: str) -> str:
    """Return text with a capital first letter, unless that is a symbol such as χ or p."""
    is_word = text[:2].isascii() and text[:2].isalpha()
    return text[0].upper() + text[1:] if is_word else text


def _named(axis: Axis, value: str) -> str:
    return f"{axis.called or axis.label} {value}".strip()


def _value(axis: Axis, value: float, span: float) -> str:
    """Write a value: by its tick's name, or with digits enough to tell it apart in this view."""
    if axis.format:
        return axis.format(value)
    if axis.ticks:
        position, name = min(axis.ticks, key=lambda tick: abs(tick[0] - value))
        if not axis.label or math.isclose(position, value):
            return name
    if axis.warp is not Warp.LOG and abs(value) < 1e-12 * span:
        return "0"
    if value.is_integer() and abs(value) < 1e9:
        return f"{int(value):,}".replace("-", "−")
    finer = max(0, math.floor(math.log10(abs(value) / span))) if span else 0
    return format_decimal(value, 4 + min(finer, 8))


def _along_line(layout: PlotLayout, rule: Rule) -> Floats:
    """Return points on a line, at round values along the axis that it follows more closely."""
    if not len(ends := layout.ends(rule)):
        return ends
    (a, b, c), (width, height) = map(float, (rule.a, rule.b, rule.c)), np.abs(ends[1] - ends[0])
    count = max(2, int(max(width, height) / _LINE_STEP))
    if not (a and b):
        return np.array(
            [
                (x, -c / b) if b else (-c / a, y)
                for x, y in (layout.data(*at) for at in np.linspace(ends[0], ends[1], count))
            ]
        )
    free = 0 if width >= height else 1
    start, end = sorted(layout.data(*at)[free] for at in ends)
    step = round_step(2 * (end - start) / count or 1)
    values = sorted({float(rounded(value, step)) for value in np.linspace(start, end, 2 * count)})
    return np.array([(-(b * v + c) / a, v) if free else (v, -(a * v + c) / b) for v in values])


def _distance_to_path(path: Floats, x: float, y: float) -> float:
    points = path[:, 0] + 1j * path[:, 1] - complex(x, y)
    starts, ways = points[:-1], np.diff(points)
    shares = -(starts * ways.conj()).real / np.maximum(np.abs(ways) ** 2, 1e-12)
    return float(np.abs(starts + np.clip(shares, 0, 1) * ways).min(initial=math.inf))
