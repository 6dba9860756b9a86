"""A figure in a pyqtgraph view: its axes, its zoom and its marks."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QGraphicsItem, QGraphicsView, QWidget

from zdgui.pages.figure import Figure
from zdgui.ui.plots.drawing import Drawing, draw_cursor
from zdgui.ui.plots.labels import PreviousSpots
from zdgui.ui.plots.layout import Layout, Range, home_range, lay_out
from zdgui.ui.plots.text_metrics import Box, rect
from zdgui.ui.theme import Look

_DEEPEST_ZOOM = 1e-5
_WIDEST_ZOOM = 20


def _inside(plot: Box) -> QRect:
    """All that a mark can touch, and none of the axes."""
    return rect(plot).toRect()


class _Marks(QGraphicsItem):
    layout: Layout | None = None
    cursor_at: tuple[float, float] | None = None
    is_vector = False
    with_margins = True

    def __init__(self) -> None:
        super().__init__()
        self.labels: list[tuple[str, Box]] = []
        self.previous_spots: PreviousSpots = {}
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)

    def boundingRect(self) -> QRectF:
        return QRectF(0, 0, 20_000, 20_000)

    def paint(self, painter: QPainter, *_: Any) -> None:  # type: ignore[override]
        if self.layout:
            drawing = Drawing(painter, self.layout, self.is_vector, self.previous_spots)
            drawing.paint(self.with_margins)
            self.labels = drawing.labels
            if self.cursor_at:
                draw_cursor(painter, self.layout, self.cursor_at)


class Plot(pg.GraphicsView):  # type: ignore[misc]
    """Scene coordinates are pixels. The view box supplies panning and the wheel's zoom."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent, background=None)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.NoViewportUpdate)
        self.setCacheMode(QGraphicsView.CacheModeFlag.CacheNone)
        # The scene's background covers it all, so nothing underneath needs painting.
        self.viewport().setAutoFillBackground(False)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.figure, self.look = Figure("", ""), Look("")
        self.marks = _Marks()
        self._box = pg.ViewBox(enableMenu=False, defaultPadding=0)
        self._box.sigRangeChangedManually.connect(self._follow_box)
        for item in (self._box, self.marks):
            self.scene().addItem(item)
        self._home: Range = (0, 1, 0, 1)
        self._zoom: Range | None = None
        self._header = 0.0
        self._margins: object = None

    @property
    def arrangement(self) -> Layout:
        assert self.marks.layout
        return self.marks.layout

    @property
    def is_zoomed(self) -> bool:
        return self._zoom is not None

    def show_figure(
        self, figure: Figure, look: Look, hold: bool = False, grow: bool = True
    ) -> None:
        """With `hold` the axes keep still, or only `grow`, as they should during a drag."""
        if look.theme != self.look.theme:
            self.setBackground(look.colour("paper"))
        home, old = home_range(figure), self._home
        # Axes of names follow their rows, which come and go.
        hold = (
            hold and self.marks.layout is not None and not (figure.y.ticks or self.figure.message)
        )
        if not hold:
            self._zoom = self._zoom if home == old else None
            self._home, self._header = home, 0
            self.marks.previous_spots.clear()
        elif grow:
            self._home = (
                min(home[0], old[0]),
                max(home[1], old[1]),
                min(home[2], old[2]),
                max(home[3], old[3]),
            )
        if figure.title != self.figure.title:
            self.setAccessibleName(figure.title)
        self.figure, self.look = figure, look
        self._arrange()

    def zoom_to(self, view: Range | None) -> None:
        if view:
            ratio = (view[1] - view[0]) / (self._home[1] - self._home[0])
            view = view if _DEEPEST_ZOOM < ratio < _WIDEST_ZOOM else self._zoom
        self._zoom = view if self.figure.has_axes else None
        self._arrange()

    def sync_box(self) -> None:
        """Before it gets a mouse event. Doing so on every frame would cost too much."""
        layout = self.arrangement
        self._box.setGeometry(rect(layout.plot))
        self._box.setRange(xRange=layout.view[:2], yRange=layout.view[2:], padding=0)
        self._box.updateMatrix()

    def draw_into(self, painter: QPainter, target: QRectF) -> None:
        """At the target's size, with every mark as a shape."""
        self._arrange((target.width(), target.height()))
        self.marks.is_vector = True
        self.scene().render(painter, target, QRectF(0, 0, target.width(), target.height()))

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.marks.layout:
            self.marks.with_margins = not _inside(self.marks.layout.plot).contains(event.rect())
        super().paintEvent(event)
        self.marks.with_margins = True

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        if getattr(self, "marks", None) and self.marks.layout:
            self._header = 0
            self._arrange()

    def _follow_box(self) -> None:
        (x0, x1), (y0, y1) = self._box.viewRange()
        self.zoom_to((x0, x1, y0, y1))

    def _arrange(self, size: tuple[float, float] | None = None) -> None:
        size = size or (self.width(), self.height())
        layout = lay_out(self.figure, self.look, size, self._zoom or self._home, self._header)
        self.marks.layout, self._header = layout, layout.header
        margins = layout.margins
        is_same, self._margins = margins == self._margins, margins
        self.viewport().update(_inside(layout.plot) if is_same else self.viewport().rect())
