"""A plot that can be asked about its points, and that changes the scene when dragged or clicked."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QFocusEvent,
    QHideEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QRegion,
)
from PySide6.QtWidgets import QWidget

from zdgui.core.geometry import distance_to_segment
from zdgui.pages.figure import Figure, Handle, Rule
from zdgui.scene.scene import Scene
from zdgui.ui.plots.brush import pen
from zdgui.ui.plots.layout import Range
from zdgui.ui.plots.navigable_plot import ARROWS, NavigablePlot
from zdgui.ui.plots.probe import Probe
from zdgui.ui.plots.readouts import Readouts
from zdgui.ui.plots.trails import PlotReading
from zdgui.ui.state.document import Document
from zdgui.ui.theme import Look

_CLICK_PIXELS = 4
_LEFT, _RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
_KEY_HELP = "The arrows read its points, Enter keeps one, plus and minus zoom, and 0 resets."


class PlotView(NavigablePlot):
    """One plot of the window."""

    menu_wanted = Signal(str, object)
    zoom_changed = Signal()

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self._document = document
        self.readouts = Readouts(self.viewport(), self.marks)
        self._held: Handle | None = None
        self._pressed_at = self._grip = QPointF()
        self._has_moved = self._has_key_focus = False
        self._is_right_down = self._is_menu_due = self._was_scaled = False
        self._summary = ""

    def show_figure(
        self, figure: Figure, look: Look, *, hold: bool = False, grow: bool = True
    ) -> None:
        if figure.title != self.figure.title:
            self.setAccessibleName(figure.title)
        # Growing under a dragged handle would move it away from the pointer.
        super().show_figure(figure, look, hold=hold, grow=grow and self._held is None)

    def set_summary(self, sentence: str) -> None:
        """Give a screen reader the sentence that the plot stands for."""
        if sentence != self._summary:
            self._summary = sentence
            self.setAccessibleDescription(f"{sentence} {_KEY_HELP}")

    def zoom_to(self, view: Range | None) -> None:
        if not self._held:
            super().zoom_to(view)
            self.zoom_changed.emit()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._held:
            return
        self._pressed_at, self._has_moved = event.position(), False
        self._is_right_down, self._was_scaled = event.button() == _RIGHT, False
        self._held = self._handle_at(event.position()) if event.button() == _LEFT else None
        if not self._held:
            super().mousePressEvent(event)
            return
        # A point keeps its distance from the pointer, so that it does not jump.
        at, self._grip = self._held.at, QPointF()
        if not isinstance(at, Rule):
            self._grip = QPointF(*self.arrangement.pixels([at])[0]) - event.position()
        self._document.begin_drag()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at = event.position()
        if not (self._held or event.buttons()):
            self._hover(at)
            return
        self._has_moved |= (at - self._pressed_at).manhattanLength() >= _CLICK_PIXELS
        if not self._has_moved:
            return
        self.readouts.point_at(None)
        if self._held:
            at, (left, top, right, bottom) = at + self._grip, self.arrangement.plot
            inside = min(max(at.x(), left), right), min(max(at.y(), top), bottom)
            self._apply(self._held.move, self.arrangement.data(*inside))
        else:
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        at, held = event.position(), self._held
        if held and event.button() != _LEFT:
            return
        if held:
            self._held = None
            self._document.end_drag()
        else:
            super().mouseReleaseEvent(event)
        if event.button() == _RIGHT:
            is_wanted = self._is_menu_due and not self._has_moved
            self._was_scaled = self._has_moved and not self._is_menu_due
            self._is_right_down = self._is_menu_due = False
            if is_wanted:
                self.menu_wanted.emit(self.figure.name, event.globalPosition().toPoint())
        elif event.button() == _LEFT and not self._has_moved:
            is_inside = self.arrangement.contains(at.x(), at.y())
            point = self.arrangement.data(at.x(), at.y()) if is_inside and not held else None
            self._click(self._probe.at(at.x(), at.y()), point)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        super().mouseDoubleClickEvent(event)
        if event.button() == _LEFT:
            # Its release is no further click.
            self._has_moved = True
            self.readouts.clear()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        """Open the menu, unless the right button is being dragged to scale the plot.

        Linux and macOS ask for the menu when the button goes down, and Windows when it comes up.
        """
        is_mouse = event.reason() == QContextMenuEvent.Reason.Mouse
        if is_mouse and self._is_right_down:
            self._is_menu_due = True
        elif not (is_mouse and self._was_scaled):
            self.menu_wanted.emit(self.figure.name, event.globalPos())
        self._was_scaled = False

    def leaveEvent(self, event: QEvent) -> None:
        self.readouts.point_at(None)

    def hideEvent(self, event: QHideEvent) -> None:
        if self.isHidden():
            self.readouts.clear()

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._has_key_focus = event.reason() in (
            Qt.FocusReason.TabFocusReason,
            Qt.FocusReason.BacktabFocusReason,
            Qt.FocusReason.ShortcutFocusReason,
        )
        self.viewport().update()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._has_key_focus = False
        self.readouts.point_at(None)
        self.viewport().update()

    def focusNextPrevChild(self, forwards: bool) -> bool:
        # A graphics view would pass Tab round its own items.
        return QWidget.focusNextPrevChild(self, forwards)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, readouts = Qt.Key(event.key()), self.readouts
        if key in ARROWS and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            readouts.point_at(self._probe.stepped(readouts.current, *ARROWS[key]))
            readouts.announce()
        elif key in (Qt.Key.Key_Home, Qt.Key.Key_End):
            readouts.point_at(self._probe.end(readouts.current, is_last=key == Qt.Key.Key_End))
            readouts.announce()
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and readouts.current:
            self._click(readouts.current, readouts.current.point)
        elif key in (Qt.Key.Key_Escape, Qt.Key.Key_Backspace) and (
            readouts.current or readouts.has_kept
        ):
            readouts.clear()
        else:
            super().keyPressEvent(event)

    @property
    def _probe(self) -> Probe:
        assert self.readouts.probe
        return self.readouts.probe

    def _arrange(self, size: tuple[float, float] | None = None, *, is_moving: bool) -> None:
        super()._arrange(size, is_moving=is_moving)
        self.readouts.follow(self.arrangement)

    def _paint(self, painter: QPainter, part: QRegion) -> None:
        super()._paint(painter, part)
        self.readouts.paint(painter)
        if self._has_key_focus:
            painter.setPen(pen(self.look, "x", 1, 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(self.viewport().rect().adjusted(1, 1, -1, -1))

    def _key_zoom_centre(self) -> QPointF:
        if reading := self.readouts.current:
            return QPointF(*self.arrangement.pixels([reading.point])[0])
        return super()._key_zoom_centre()

    def _hover(self, at: QPointF) -> None:
        handle, reading = self._handle_at(at), self._probe.at(at.x(), at.y())
        if handle:
            shape = Qt.CursorShape.SizeAllCursor
        elif self.figure.click and self.arrangement.contains(at.x(), at.y()):
            shape = Qt.CursorShape.PointingHandCursor
        else:
            shape = Qt.CursorShape.ArrowCursor
        self.viewport().setCursor(shape)
        if handle and not reading:
            reading = PlotReading(self.arrangement.data(at.x(), at.y()), "")
        self.readouts.point_at(reading, handle.tip if handle else "")

    def _click(self, reading: PlotReading | None, point: tuple[float, float] | None) -> None:
        """Do what a click at `point` does in this figure, and keep the read-out."""
        if reading is None or self.figure.click:
            self.readouts.clear()
        if reading:
            self.readouts.toggle_kept(reading)
            self.readouts.point_at(reading)
        if self.figure.click and point:
            self._apply(self.figure.click, point)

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
