"""A coarse picture of where a figure's marks are, for labels to keep off."""

from functools import cached_property

import numpy as np

from zdgui.core.game import Floats
from zdgui.pages.figure import Area, Curve, Dots, Rule
from zdgui.ui.plots.brush import BIG_DOT
from zdgui.ui.plots.clipping import clipped_path
from zdgui.ui.plots.layout import PlotLayout
from zdgui.ui.plots.text_metrics import Box

_CELL = 5
_FEW_DOTS = 20
# What a cell holds. Data has the number of its colour, from _DATA upwards.
_GUIDE, _DATA = 1, 2
_CORNERS = np.array([[-1, -1], [-1, 1], [1, -1], [1, 1]]) / 2
# Paths longer than this many pixels run far off the plot, and are cut first.
_LONG = 60_000


def is_marked_point(mark: Dots) -> bool:
    """Return whether each dot matters by itself, unlike those of a cloud."""
    return mark.size >= BIG_DOT and len(mark.points) <= _FEW_DOTS  # type: ignore[arg-type]


class InkMap:
    """Tells data (curves, lines and dots) from guides (outlines and faint lines)."""

    def __init__(self, layout: PlotLayout) -> None:
        self._layout = layout
        self._codes: dict[str, int] = {}
        self.points: list[tuple[complex, float]] = []
        """The middle and the radius of each marked point."""
        for mark in layout.figure.marks:
            if isinstance(mark, Dots) and is_marked_point(mark):
                radius = mark.size * layout.look.scale / 2
                self.points += [
                    (complex(x, y), radius)
                    for x, y in layout.pixels_of(mark).tolist()
                    if layout.contains(x, y)
                ]

    def under(self, box: Box) -> tuple[int, int]:
        """Return how many cells of data, and how many of guides, a box covers."""
        cells = self._cells(box)
        if not (inked := np.count_nonzero(cells)):
            return 0, 0
        data = np.count_nonzero(cells >= _DATA)
        return int(data), int(inked - data)

    def has_other_colour(self, box: Box, colour: str) -> bool:
        """Return whether a box holds data in another colour than this."""
        cells = self._cells(box)
        return bool(np.count_nonzero((cells >= _DATA) & (cells != self._code(colour))))

    def _cells(self, box: Box) -> np.ndarray:
        left, top, right, bottom = box
        return self._grid[
            max(0, int(top / _CELL + 0.3)) : int(bottom / _CELL + 0.7),
            max(0, int(left / _CELL + 0.3)) : int(right / _CELL + 0.7),
        ]

    def _code(self, colour: str) -> int:
        return self._codes.setdefault(colour, _DATA + len(self._codes))

    @cached_property
    def _grid(self) -> np.ndarray:
        layout = self._layout
        paths, dots = self._shapes()
        if paths:
            dots.insert(0, _sampled(paths, layout.plot))
        left, top, right, bottom = (int(side / _CELL) for side in layout.plot)
        grid = np.zeros((bottom + 2, right + 2), dtype=np.uint8)
        for points, codes in dots:
            # What lies outside, or is NaN, lands in a border that is then wiped.
            columns = np.fmin(np.fmax(points[:, 0] / _CELL, 0), right + 1).astype(np.intp)
            rows = np.fmin(np.fmax(points[:, 1] / _CELL, 0), bottom + 1).astype(np.intp)
            grid[rows, columns] = codes
        grid[:top] = grid[-1] = grid[:, :left] = grid[:, -1] = 0
        return grid

    def _shapes(self) -> tuple[list[tuple[Floats, int]], list[tuple[Floats, int | np.ndarray]]]:
        """Return the paths, guides first, and the clouds of dots, each with its code."""
        layout = self._layout
        guides: list[tuple[Floats, int]] = []
        curves: list[tuple[Floats, int]] = []
        dots: list[tuple[Floats, int | np.ndarray]] = []
        for mark in layout.figure.marks:
            if isinstance(mark, Area) and mark.outline and len(points := layout.pixels_of(mark)):
                guides.append((np.concatenate([points, points[:1]]), _GUIDE))
            elif isinstance(mark, Curve | Rule) and len(points := layout.pixels_of(mark)) > 1:
                width = mark.width * layout.look.stroke
                if mark.width <= 1.5 and mark.opacity <= 0.5:
                    guides.append((points, _GUIDE))
                    continue
                edges = [points + 0.8 * width * way for way in _CORNERS] if width > _CELL else []
                curves += [(path, self._code(mark.colour)) for path in (points, *edges)]
            elif isinstance(mark, Dots) and not is_marked_point(mark):
                points, size = layout.pixels_of(mark), mark.size * layout.look.scale
                if size > 1.4 * _CELL:
                    points = (points[:, None] + 0.7 * size * _CORNERS).reshape(-1, 2)
                dots.append((points, self._code(mark.colour)))
        return guides + curves, dots


def _sampled(paths: list[tuple[Floats, int]], plot: Box) -> tuple[Floats, np.ndarray]:
    """Return points along all the paths, close enough to miss no cell, each with its code."""
    joined, lengths, ends = _joined(paths)
    if not lengths[-1] < _LONG:
        paths = [(part, code) for path, code in paths for part in clipped_path(path, plot)]
        if not paths:
            return np.empty((0, 2)), np.empty(0, dtype=np.uint8)
        joined, lengths, ends = _joined(paths)
    steps = np.arange(0, lengths[-1], max(_CELL, lengths[-1] / _LONG))
    codes = np.array([code for _, code in paths], dtype=np.uint8)
    along = np.interp(steps, lengths, joined).view(float).reshape(-1, 2)
    return along, codes[np.searchsorted(lengths[ends - 1], steps, side="right")]


def _joined(paths: list[tuple[Floats, int]]) -> tuple[np.ndarray, Floats, np.ndarray]:
    """Return the paths' points in one array, the length up to each, and where each path ends."""
    joined = np.concatenate([path for path, _ in paths]).view(complex).ravel()
    ends = np.cumsum([len(path) for path, _ in paths])
    steps = np.zeros(len(joined))
    np.abs(joined[1:] - joined[:-1], out=steps[1:])
    steps[ends[:-1]] = 0
    return joined, steps.cumsum(), ends
