"""A figure in a pyqtgraph view: what part of it is shown, and when it is painted."""

import math
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QRegion
from PySide6.QtWidgets import QGraphicsView, QWidget

from zdgui.pages.figure import Figure
from zdgui.ui.plots.arranging import has_same_frame, lay_out
from zdgui.ui.plots.figure_painter import FigurePainter
from zdgui.ui.plots.layout import Insets, PlotLayout, Range, home_range
from zdgui.ui.plots.navigation import is_within_limits
from zdgui.ui.plots.text_metrics import rect
from zdgui.ui.theme import Look


class Plot(pg.GraphicsView):  # type: ignore[misc]
    """Shows one figure. Its marks are painted directly, as scene items would be far slower."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent, background=None)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.NoViewportUpdate)
        self.setCacheMode(QGraphicsView.CacheModeFlag.CacheNone)
        # The figure's paper covers it all, so nothing underneath needs painting.
        self.viewport().setAutoFillBackground(False)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.figure, self.look = Figure("", ""), Look()
        self.marks = FigurePainter()
        self._home: Range = (0, 1, 0, 1)
        self._zoom: Range | None = None
        self._least = Insets()
        self._basis: object = None

    @property
    def arrangement(self) -> PlotLayout:
        """The layout of the figure on show."""
        assert self.marks.layout
        return self.marks.layout

    @property
    def is_zoomed(self) -> bool:
        """Whether the user has moved away from what the scene shows."""
        return self._zoom is not None

    def show_figure(
        self, figure: Figure, look: Look, *, hold: bool = False, grow: bool = True
    ) -> None:
        """Show a figure. With `hold` the axes keep still, or only `grow`, as in a drag."""
        home, old = home_range(figure), self._home
        # Axes of names follow their rows, which come and go.
        can_hold = self.marks.layout is not None and not (figure.y.ticks or self.figure.message)
        hold = hold and can_hold and figure.zoom == self.figure.zoom
        if not hold:
            self._zoom = self._zoom if home == old else None
            self._home, self._least = home, Insets()
        elif grow:
            self._home = (
                min(home[0], old[0]),
                max(home[1], old[1]),
                min(home[2], old[2]),
                max(home[3], old[3]),
            )
        self.figure, self.look = figure, look
        self._arrange(is_moving=hold)

    def zoom_to(self, view: Range | None) -> None:
        """Show another range, unless it is beyond all use; or with None, what the scene shows."""
        if view is None or (self.figure.has_axes and is_within_limits(view, self._home)):
            self._zoom = view
            self._arrange(is_moving=view is not None)

    def draw_into(self, painter: QPainter, target: QRectF) -> None:
        """Paint the figure at the target's size, with every mark as a shape."""
        self._arrange((target.width(), target.height()), is_moving=True)
        self.marks.is_vector = True
        painter.save()
        painter.translate(target.topLeft())
        self.marks.paint(painter)
        painter.restore()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            # At a scale such as 125%, the view may start inside a pixel. What is painted directly
            # would then lie a pixel off what is copied from the backdrop.
            start, ratio = painter.deviceTransform(), self.devicePixelRatioF()
            painter.translate(
                *((math.floor(at + 0.5) - at) / ratio for at in (start.dx(), start.dy()))
            )
            self._paint(painter, event.region())

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        # pyqtgraph resizes the view before `__init__` has given it any marks.
        if getattr(self, "marks", None) and self.marks.layout:
            self._least = Insets()
            self._arrange(is_moving=False)

    def _paint(self, painter: QPainter, part: QRegion) -> None:
        self.marks.paint(painter, part)

    def _arrange(self, size: tuple[float, float] | None = None, *, is_moving: bool) -> None:
        before, size = self.marks.layout, size or (self.width(), self.height())
        basis = self.look, size, self._home, self._zoom, self._least
        if before and basis == self._basis and has_same_frame(self.figure, before.figure):
            layout = before.with_marks_of(self.figure)
        else:
            layout, self._basis = lay_out(self.figure, *basis), basis
        self._least, is_moving = layout.insets, is_moving and bool(before and before.size == size)
        for changed in self.marks.show(layout, is_moving=is_moving):
            self.viewport().update(rect(changed).toAlignedRect())
