"""Choosing which point of a plot to read, for the pointer and for the keyboard."""

from functools import cached_property

import numpy as np

from zdgui.pages.figure import Area, Curve, Dots, Rule
from zdgui.ui.plots.ink_map import InkMap, is_marked_point
from zdgui.ui.plots.layout import PlotLayout
from zdgui.ui.plots.trails import PlotReading, Trail, is_table, named_rows, place_reading, trails_of

# How far the pointer reaches, in pixels; less where every place has an answer of its own.
_REACH, _SHORT_REACH = 60, 10
_CURSOR_STEP = 12
# An arrow key skips points that are closer together than this.
_LEAST_STEP = 2


class Probe:
    """Finds readings in one layout."""

    def __init__(self, layout: PlotLayout) -> None:
        self.layout = layout

    @cached_property
    def _trails(self) -> list[Trail]:
        return trails_of(self.layout)

    @cached_property
    def ink(self) -> InkMap:
        """Where the data is, which a read-out should not hide."""
        return InkMap(self.layout)

    @property
    def _reads_places(self) -> bool:
        return bool(self.layout.figure.hover or self.layout.figure.click)

    def at(self, x: float, y: float) -> PlotReading | None:
        """Return the reading of the curve, point or corner that is nearest to a pixel."""
        layout = self.layout
        if not layout.contains(x, y):
            return None
        least = (_SHORT_REACH if self._reads_places else _REACH) * layout.look.scale
        best = None
        for trail in self._trails:
            index, distance = trail.nearest(x, y)
            if trail.surrounds(x, y):
                distance = min(distance, _SHORT_REACH)
            # Of two that are equally near, the one in front wins.
            if (distance := distance - _pull(trail) * layout.look.scale) <= least:
                best, least = (trail, index), distance
        return best[0].reading(best[1]) if best else place_reading(layout, *layout.data(x, y))

    def again(self, old: PlotReading) -> PlotReading | None:
        """Return what an earlier layout's reading says in this one, if its mark is still there."""
        layout = self.layout
        if old.trail is None:
            at = layout.pixel(*old.point)
            return place_reading(layout, *old.point) if layout.contains(at.real, at.imag) else None
        if not (trail := self._trail_of(old)):
            return None
        if isinstance(trail.mark, Rule):
            at = layout.pixel(*old.point)
            return trail.reading(trail.nearest(at.real, at.imag)[0])
        # A curve is read at the same place along its axis, and anything else at the same point.
        same = np.flatnonzero(trail.points[:, 0] == old.point[0])
        is_moved = isinstance(trail.mark, Curve) and len(same) and old.index not in same
        index = int(same[0]) if is_moved else old.index
        return trail.reading(index) if index in trail.visible else None

    def stepped(self, old: PlotReading | None, right: int, up: int) -> PlotReading | None:
        """Return the reading after an arrow key.

        Left and right go along a mark, and up and down to another mark. In a table they go from
        cell to cell, and in a bar chart from row to row. Where any place can be clicked, they move
        a free pointer.
        """
        if self.layout.figure.click or is_table(self.layout) or not self._trails:
            return self._moved(old, right, up) or old
        if not (old and (trail := self._trail_of(old))):
            first = max(reversed(self._trails), key=_prominence)
            return first.reading(int(first.visible[0]))
        if up or len(trail.visible) == 1:
            other = self._trails[(self._trails.index(trail) + (up or right)) % len(self._trails)]
            across = self.layout.pixel(*old.point).real
            nearest = np.abs(other.pixels[other.visible, 0] - across).argmin()
            return other.reading(int(other.visible[nearest]))
        ahead = trail.visible[(trail.visible - old.index) * right > 0][::right]
        apart = np.hypot(*(trail.pixels[ahead] - trail.pixels[old.index]).T) >= _LEAST_STEP
        return (
            trail.reading(int(ahead[apart.argmax() if apart.any() else -1])) if len(ahead) else old
        )

    def end(self, old: PlotReading | None, *, is_last: bool) -> PlotReading | None:
        """Return the first or the last reading of the mark that is being read."""
        old = old or self.stepped(None, 1, 0)
        if not (old and (trail := self._trail_of(old))):
            return old
        return trail.reading(int(trail.visible[-1 if is_last else 0]))

    def _trail_of(self, reading: PlotReading) -> Trail | None:
        return next((trail for trail in self._trails if trail.key == reading.trail), None)

    def _moved(self, old: PlotReading | None, right: int, up: int) -> PlotReading | None:
        layout = self.layout
        if is_table(layout):
            column, row = old.point if old else (-right, -up)
            return place_reading(layout, column + right, row + up)
        if rows := named_rows(layout):
            now = rows.index(old.point[1]) if old and old.point[1] in rows else None
            number = 0 if now is None else min(max(now + right - up, 0), len(rows) - 1)
            return place_reading(layout, layout.data_range[0], rows[number])
        left, top, far, bottom = layout.plot
        at = layout.pixel(*old.point) if old else complex(left + far, top + bottom) / 2
        x = min(max(at.real + _CURSOR_STEP * right, left), far)
        y = min(max(at.imag - _CURSOR_STEP * up, top), bottom)
        return place_reading(layout, *layout.data(x, y))


def _pull(trail: Trail) -> float:
    """Return by how many pixels a mark seems nearer than it is.

    Points on lines, and a mean among thinner curves, would otherwise be hard to hit.
    """
    mark = trail.mark
    if isinstance(mark, Dots):
        return 10 if is_marked_point(mark) else 0
    if isinstance(mark, Area):
        return 6 if len(trail.points) <= 12 else -1
    return min(mark.width, 3) if mark.opacity == 1 else 0


def _prominence(trail: Trail) -> float:
    """Rank the marks to start the keyboard on: the boldest curve, or else a marked point."""
    mark = trail.mark
    if isinstance(mark, Curve) and len(trail.points) > 2:
        return 20 + mark.width * mark.opacity
    return _pull(trail)
