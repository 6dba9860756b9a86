"""A plot that answers to the mouse and the keyboard."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QFocusEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from zdgui.common.number_format import format_decimal
from zdgui.core.geometry import distance_to_segment
from zdgui.pages.figure import Figure, Handle, Rule
from zdgui.scene.scene import Scene
from zdgui.ui.plots.brush import pen
from zdgui.ui.plots.plot import Plot
from zdgui.ui.state.document import Document
from zdgui.ui.theme import Look
from zdgui.ui.widgets.basic import plain_label

_ARROWS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, 1),
    Qt.Key.Key_Down: (0, -1),
}
_ZOOM_KEYS = {Qt.Key.Key_Plus: 0.8, Qt.Key.Key_Equal: 0.8, Qt.Key.Key_Minus: 1.25}
_CLICK_PIXELS = 4


class PlotView(Plot):
    menu_wanted = Signal(str, object)

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self._document = document
        self._held: Handle | None = None
        self._pressed_at = self._grip = QPointF()
        self._has_key_focus = False
        self._readout = plain_label(parent=self)
        self._readout.setAutoFillBackground(True)
        self._readout.setMargin(3)
        self._readout.hide()
        self.setAccessibleDescription("Plus and minus zoom, arrows move, 0 resets, Enter clicks.")

    def show_figure(
        self, figure: Figure, look: Look, hold: bool = False, grow: bool = True
    ) -> None:
        # Growing under a dragged handle would move it away from the pointer.
        super().show_figure(figure, look, hold, grow and self._held is None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        self._pressed_at, self._held = event.position(), self._handle_at(event.position())
        if self._held:
            # A point keeps its distance from the pointer, so that it does not jump.
            at = self._held.at
            self._grip = QPointF()
            if not isinstance(at, Rule):
                self._grip = QPointF(*self.arrangement.pixels([at])[0]) - event.position()
            self._readout.hide()
            self._document.begin_drag()
        else:
            self.sync_box()
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at, layout = event.position(), self.arrangement
        if self._held:
            at, (left, top, right, bottom) = at + self._grip, layout.plot
            self._apply(
                self._held.move,
                layout.data(min(max(at.x(), left), right), min(max(at.y(), top), bottom)),
            )
        elif event.buttons():
            super().mouseMoveEvent(event)
        else:
            handle, is_inside = self._handle_at(at), layout.contains(at.x(), at.y())
            clickable = (
                Qt.CursorShape.PointingHandCursor
                if self.figure.click and is_inside
                else Qt.CursorShape.ArrowCursor
            )
            self.viewport().setCursor(Qt.CursorShape.SizeAllCursor if handle else clickable)
            self._read_out(
                handle.tip if handle else self._describe(layout.data(at.x(), at.y())) * is_inside
            )

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        at = event.position()
        if event.button() != Qt.MouseButton.LeftButton:
            return
        if self._held:
            self._held = None
            self._document.end_drag()
            return
        super().mouseReleaseEvent(event)
        is_click = (at - self._pressed_at).manhattanLength() < _CLICK_PIXELS
        if is_click and self.figure.click and self.arrangement.contains(at.x(), at.y()):
            self._apply(self.figure.click, self.arrangement.data(at.x(), at.y()))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.zoom_to(None)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not self._held:
            self.sync_box()
            super().wheelEvent(event)

    def leaveEvent(self, event: QEvent) -> None:
        self._readout.hide()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu_wanted.emit(self.figure.name, event.globalPos())

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._has_key_focus = event.reason() in (
            Qt.FocusReason.TabFocusReason,
            Qt.FocusReason.BacktabFocusReason,
        )
        self.viewport().update()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._has_key_focus, self.marks.cursor_at = False, None
        self._readout.hide()
        self.viewport().update()

    def focusNextPrevChild(self, forwards: bool) -> bool:
        return QWidget.focusNextPrevChild(self, forwards)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._has_key_focus:
            with QPainter(self.viewport()) as painter:
                painter.setPen(pen(self.look, "x", 1, 2))
                painter.drawRect(self.viewport().rect().adjusted(1, 1, -1, -1))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, (x0, x1, y0, y1) = Qt.Key(event.key()), self.arrangement.view
        if key in _ARROWS and self.figure.click:
            self._move_cursor(*_ARROWS[key])
        elif key in _ARROWS:
            dx, dy = _ARROWS[key][0] * (x1 - x0) / 10, _ARROWS[key][1] * (y1 - y0) / 10
            self.zoom_to((x0 + dx, x1 + dx, y0 + dy, y1 + dy))
        elif key in _ZOOM_KEYS:
            dx, dy = ((_ZOOM_KEYS[key] - 1) * length / 2 for length in (x1 - x0, y1 - y0))
            self.zoom_to((x0 - dx, x1 + dx, y0 - dy, y1 + dy))
        elif key == Qt.Key.Key_0:
            self.zoom_to(None)
        elif (
            key in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
            and self.figure.click
            and self.marks.cursor_at
        ):
            self._apply(self.figure.click, self.marks.cursor_at)
        else:
            event.ignore()

    def _move_cursor(self, dx: int, dy: int) -> None:
        layout = self.arrangement
        left, top, right, bottom = layout.plot
        if self.figure.hover:
            # A table: cell by cell.
            column, row = self.marks.cursor_at or (-dx, -dy)
            point = (column + dx, row + dy)
            self.marks.cursor_at = point if self.figure.hover(*point) else (column, row)
        else:
            start = self.marks.cursor_at or layout.data((left + right) / 2, (top + bottom) / 2)
            x, y = layout.pixels([start])[0]
            self.marks.cursor_at = layout.data(
                min(max(x + 12 * dx, left), right), min(max(y - 12 * dy, top), bottom)
            )
        self._read_out(self._describe(self.marks.cursor_at))
        self.viewport().update()

    def _apply(
        self, action: Callable[[float, float], Scene | None], point: tuple[float, float]
    ) -> None:
        self._document.edit(lambda scene: (action(*point) or scene).changed(animation=None))

    def _handle_at(self, at: QPointF) -> Handle | None:
        layout, point = self.arrangement, (at.x(), at.y())
        for handle in self.figure.handles if layout.contains(*point) else ():
            ends = (
                layout.ends(handle.at)
                if isinstance(handle.at, Rule)
                else layout.pixels([handle.at])
            )
            reach = handle.reach * self.look.scale
            if len(ends) and distance_to_segment(point, tuple(ends[0]), tuple(ends[-1])) <= reach:
                return handle
        return None

    def _describe(self, point: tuple[float, float]) -> str:
        figure = self.figure
        if figure.hover:
            return figure.hover(*point)
        axes = zip((figure.x, figure.y), point, strict=True)
        return "   ".join(
            f"{axis.label}: {format_decimal(value, 4 if self.is_zoomed else 3)}"
            for axis, value in axes
            if axis.label
        )

    def _read_out(self, text: str) -> None:
        self._readout.setVisible(bool(text))
        self._readout.setText(
            self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, self.width() - 16)
        )
        self._readout.adjustSize()
        self._readout.move(self.width() - self._readout.width() - 4, 3)
