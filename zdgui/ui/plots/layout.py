"""Where the parts of a figure are, and the map between its data and pixels."""

import copy
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from zdgui.common.numbers import Real
from zdgui.core.game import Floats
from zdgui.pages.figure import Area, Cells, Curve, Dots, Figure, Mark, Points, Rule
from zdgui.scene.scales import Warp
from zdgui.ui.plots.cell_grid import CellGrid, set_cells
from zdgui.ui.plots.legend import Legend
from zdgui.ui.plots.text_metrics import Box
from zdgui.ui.plots.ticks import Ticks
from zdgui.ui.theme import Look

Range = tuple[float, float, float, float]
"""The lowest and highest x, then y, on the warped scales."""

Shaped = Area | Curve | Dots | Rule
"""The marks that are made of points."""

# Plain Python maps this many points faster than numpy does.
_FEW_POINTS = 4


def _rows(points: list[complex]) -> Floats:
    return np.array([(point.real, point.imag) for point in points]).reshape(-1, 2)


def home_range(figure: Figure) -> Range:
    """Return what a figure shows until the user zooms: the scene's zoom, or its whole axes."""
    ends = figure.zoom or (figure.x.low, figure.x.high, figure.y.low, figure.y.high)
    x0, x1 = (float(figure.x.warp.apply(float(end))) for end in ends[:2])
    y0, y1 = (float(figure.y.warp.apply(float(end))) for end in ends[2:])
    return x0, max(x1, math.nextafter(x0, math.inf)), y0, max(y1, math.nextafter(y0, math.inf))


@dataclass(frozen=True)
class Insets:
    """The room that a plot leaves above it for the legend, and to its right for end labels."""

    top: float = 0
    right: float = 0


@dataclass(frozen=True)
class PlotLayout:
    """A figure fitted to a size in pixels."""

    figure: Figure
    look: Look
    size: tuple[float, float]
    plot: Box
    view: Range
    x_ticks: Ticks
    y_ticks: Ticks
    tick_size: int
    legend: Legend
    insets: Insets
    indent: float
    """The spare width to the left of the axes."""
    _outlines: dict[int, Floats] = field(default_factory=dict, repr=False, compare=False)
    _extents: dict[object, Box | None] = field(default_factory=dict, repr=False, compare=False)
    _grids: dict[int, CellGrid] = field(default_factory=dict, repr=False, compare=False)

    def with_marks_of(self, figure: Figure) -> "PlotLayout":
        """Return this layout for a figure with the same frame, keeping what it has worked out."""
        layout = copy.copy(self)
        vars(layout).pop("shapes", None)
        vars(layout).update(figure=figure, _outlines={}, _extents={}, _grids={})
        return layout

    @cached_property
    def margins(self) -> object:
        """Equal for two layouts that look the same but for their marks, labels and names.

        The names, in which a slider's value may stand, are the legend's and those of the y ticks.
        """
        figure = self.figure
        axes = [(a.label, a.colour, a.warp, a.ticks is None) for a in (figure.x, figure.y)]
        ticks = self.x_ticks, [at for at, _ in self.y_ticks], self.tick_size
        # Above a plot that stands in the middle, the legend's width places the title too.
        header = figure.title, self.legend.width if self.indent else 0
        return self.look, self.size, self.plot, self.view, axes, ticks, header

    @cached_property
    def shapes(self) -> list[Shaped | Cells]:
        """The marks that are not text, from back to front."""
        return [mark for mark in self.figure.marks if isinstance(mark, Shaped | Cells)]

    @cached_property
    def label_room(self) -> Box:
        """Where labels may stand: in the plot, and in any spare width to its right."""
        left, top, right, bottom = self.plot
        return left, top, right if self.insets.right else right + self.indent, bottom

    @cached_property
    def _linear_map(self) -> tuple[float, float, float, float, float, float]:
        (left, top, right, bottom), (x0, x1, y0, y1) = self.plot, self.view
        return x0, (right - left) / (x1 - x0), left, y0, (top - bottom) / (y1 - y0), bottom

    @cached_property
    def _is_linear(self) -> bool:
        return self.figure.x.warp is self.figure.y.warp is Warp.LINEAR

    def _placed(self, x: Any, y: Any) -> tuple[Any, Any]:
        """Map the warped scales to pixels, for numbers and arrays alike."""
        x0, across, left, y0, up, bottom = self._linear_map
        return left + (x - x0) * across, bottom + (y - y0) * up

    def pixels(self, points: Points) -> Floats:
        """Return where points of data are painted, as rows of x and y."""
        if isinstance(points, list | tuple) and len(points) <= _FEW_POINTS:
            return _rows([self.pixel(*point) for point in points])
        data = np.array(points, dtype=float, order="C").reshape(-1, 2)
        # By column, as numpy broadcasts slowly over rows of two.
        data[:, 0], data[:, 1] = self._placed(
            self.figure.x.warp.apply(data[:, 0]), self.figure.y.warp.apply(data[:, 1])
        )
        return data

    def pixel(self, x: Real, y: Real) -> complex:
        """Return where one point is painted, without numpy's overhead."""
        if self._is_linear:
            return complex(*self._placed(float(x), float(y)))
        warped = self.figure.x.warp.apply(float(x)), self.figure.y.warp.apply(float(y))
        return complex(*self._placed(*warped))

    def pixels_of(self, mark: Shaped) -> Floats:
        """Return the pixels of one of the figure's own marks, which are worked out once."""
        if (found := self._outlines.get(id(mark))) is None:
            found = self.ends(mark) if isinstance(mark, Rule) else self.pixels(mark.points)
            self._outlines[id(mark)] = found
        return found

    def grid_of(self, mark: Cells) -> CellGrid:
        """Return the cells of one of the figure's own heat maps, which are worked out once."""
        if id(mark) not in self._grids:
            corner = self.pixel(-0.5, 0.5)
            cell = self.pixel(0.5, -0.5) - corner
            self._grids[id(mark)] = set_cells(mark, self.look, self.plot, corner, cell)
        return self._grids[id(mark)]

    def extent_of(self, marks: Sequence[Shaped]) -> Box | None:
        """Return the box round the points of some of the figure's marks, if they have any."""
        key = tuple(map(id, marks))
        if key not in self._extents:
            self._extents[key] = None
            if outlines := [points for mark in marks if len(points := self.pixels_of(mark))]:
                joined = np.concatenate(outlines).T.copy()
                self._extents[key] = (*joined.min(axis=1).tolist(), *joined.max(axis=1).tolist())
        return self._extents[key]

    def take_pixels(self, mark: Mark, other: "PlotLayout", twin: Mark) -> None:
        """Take over a mark's pixels from its twin in a layout with the same map."""
        if (known := other._outlines.get(id(twin))) is not None:
            self._outlines[id(mark)] = known

    @cached_property
    def tick_pixels(self) -> tuple[list[float], list[float]]:
        """Where the ticks stand across, and up."""
        return (
            [self._placed(at, 0)[0] for at, _ in self.x_ticks],
            [self._placed(0, at)[1] for at, _ in self.y_ticks],
        )

    def warped(self, x: float, y: float) -> tuple[float, float]:
        """Return the place of a pixel on the warped scales, which `view` is in."""
        x0, across, left, y0, up, bottom = self._linear_map
        return x0 + (x - left) / across, y0 + (y - bottom) / up

    def data(self, x: float, y: float) -> tuple[float, float]:
        """Return the point of data at a pixel."""
        across, up = self.warped(x, y)
        return float(self.figure.x.warp.undo(across)), float(self.figure.y.warp.undo(up))

    @cached_property
    def data_range(self) -> Range:
        """`view` in data units."""
        left, top, right, bottom = self.plot
        (x0, y0), (x1, y1) = self.data(left, bottom), self.data(right, top)
        return x0, x1, y0, y1

    def ends(self, rule: Rule) -> Floats:
        """Return the pixels where a line enters and leaves the plot, from left to right, if any."""
        x0, x1, y0, y1 = self.data_range
        a, b, c = float(rule.a), float(rule.b), float(rule.c)
        points = [(x, y) for x in (x0, x1) if b and y0 <= (y := -(a * x + c) / b) <= y1]
        points += [(x, y) for y in (y0, y1) if a and x0 <= (x := -(b * y + c) / a) <= x1]
        ends = [self.pixel(*min(points)), self.pixel(*max(points))] if points else []
        return _rows(ends)

    def contains(self, x: float, y: float) -> bool:
        """Return whether a pixel is in the plot or on its edge."""
        left, top, right, bottom = self.plot
        return left - 1 <= x <= right + 1 and top - 1 <= y <= bottom + 1
