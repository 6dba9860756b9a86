"""A plot that zooms and pans with the gestures of pyqtgraph and of trackpads."""

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QNativeGestureEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from zdgui.ui.plots.layout import PlotLayout
from zdgui.ui.plots.navigation import panned, scaled, zoomed
from zdgui.ui.plots.plot import Plot
from zdgui.ui.plots.text_metrics import rect

ARROWS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, 1),
    Qt.Key.Key_Down: (0, -1),
}
_ZOOM_KEYS = {Qt.Key.Key_Plus: 0.8, Qt.Key.Key_Equal: 0.8, Qt.Key.Key_Minus: 1.25}
# A wheel's notch is 120 units. A trackpad sends the same distance in many small steps.
_NOTCH = 120
_ZOOM_PER_NOTCH = 0.8
_PIXELS_PER_NOTCH = 40


class NavigablePlot(Plot):
    """The left and middle buttons pan and the right one scales, through pyqtgraph's view box."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._box = pg.ViewBox(enableMenu=False, defaultPadding=0)
        self._box.sigRangeChangedManually.connect(self._follow_box)
        self.scene().addItem(self._box)
        self._scaled_from: tuple[PlotLayout, QPointF] | None = None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        # The box learns the view only now, as telling it on every frame would cost too much.
        layout = self.arrangement
        self._box.setGeometry(rect(layout.plot))
        self._box.setRange(xRange=layout.view[:2], yRange=layout.view[2:], padding=0)
        self._box.updateMatrix()
        is_scaling = event.button() == Qt.MouseButton.RightButton
        self._scaled_from = (layout, event.position()) if is_scaling else None
        super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.zoom_to(None)
        else:
            self.mousePressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Zoom by the distance rolled, and pan by the distance swiped sideways."""
        turn, at = event.angleDelta(), event.position()
        if abs(turn.x()) > abs(turn.y()):
            pixels = event.pixelDelta().x() or turn.x() * _PIXELS_PER_NOTCH / _NOTCH
            self.zoom_to(panned(self.arrangement, pixels, 0))
        elif turn.y():
            self._zoom_at(at, _ZOOM_PER_NOTCH ** (turn.y() / _NOTCH))

    def viewportEvent(self, event: QEvent) -> bool:
        if not isinstance(event, QNativeGestureEvent):
            return bool(super().viewportEvent(event))
        kind = event.gestureType()
        if kind == Qt.NativeGestureType.ZoomNativeGesture:
            self._zoom_at(event.position(), 1 / max(0.1, 1 + event.value()))
        elif kind == Qt.NativeGestureType.PanNativeGesture:
            self.zoom_to(panned(self.arrangement, event.delta().x(), event.delta().y()))
        elif kind == Qt.NativeGestureType.SmartZoomNativeGesture:
            self.zoom_to(None)
        return True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, plot = Qt.Key(event.key()), rect(self.arrangement.plot)
        if key in ARROWS:
            right, up = ARROWS[key]
            self.zoom_to(
                panned(self.arrangement, -right * plot.width() / 10, up * plot.height() / 10)
            )
        elif key in _ZOOM_KEYS:
            self._zoom_at(self._key_zoom_centre(), _ZOOM_KEYS[key])
        elif key == Qt.Key.Key_0:
            self.zoom_to(None)
        else:
            event.ignore()

    def _key_zoom_centre(self) -> QPointF:
        return rect(self.arrangement.plot).center()

    def _zoom_at(self, at: QPointF, factor: float) -> None:
        self.zoom_to(zoomed(self.arrangement, (at.x(), at.y()), factor))

    def _follow_box(self) -> None:
        (x0, x1), (y0, y1) = self._box.viewRange()
        view = x0, x1, y0, y1
        if self._scaled_from and self.figure.equal_scales:
            # A drag in either direction scales both axes alike.
            start, at = self._scaled_from
            was = start.view
            factor = (x1 - x0) / (was[1] - was[0]) * (y1 - y0) / (was[3] - was[2])
            view = scaled(start, (at.x(), at.y()), factor, factor)
        self.zoom_to(view)
