"""What lies over a presentation: the black screen, the pointer and the spotlight."""

from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QColor,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPaintEvent,
    QPalette,
    QPen,
)
from PySide6.QtWidgets import QLabel, QWidget

_IDLE_MS = 3000
_TOAST_MS = 5000
_DOT = QColor(230, 0, 30, 110)
_RIM = QColor(200, 0, 20)
_SHADE = QColor(0, 0, 0, 150)


class BlackScreen(QWidget):
    """Covers the slide, until any key or click."""

    dismissed = Signal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setObjectName("black_screen")
        self.setCursor(Qt.CursorShape.BlankCursor)
        self.hide()

    def cover(self) -> None:
        self.show()
        self.raise_()
        self.setFocus()

    def event(self, event: QEvent) -> bool:
        # Claiming every key keeps it from turning a page that nobody can see.
        if event.type() == QEvent.Type.ShortcutOverride:
            event.accept()
            return True
        if event.type() == QEvent.Type.MouseButtonPress or (
            event.type() == QEvent.Type.KeyPress
            and isinstance(event, QKeyEvent)
            and not event.isAutoRepeat()
        ):
            self.hide()
            self.dismissed.emit()
            return True
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), Qt.GlobalColor.black)


class Toast(QLabel):
    """Shows a message for a few seconds at the top of the slide, which has no status bar."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, wordWrap=True, margin=8)
        self.setAutoFillBackground(True)
        self._slide = parent
        self.setObjectName("toast")
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setBackgroundRole(QPalette.ColorRole.AlternateBase)
        self._timer = QTimer(self, singleShot=True, interval=_TOAST_MS)
        self._timer.timeout.connect(self.hide)
        self.hide()

    def say(self, message: str) -> None:
        # A slider states its range whenever it gets the keyboard, which is on every slide.
        if (focused := self._slide.focusWidget()) and message == focused.statusTip():
            return
        self.setText(message)
        self.resize(self._slide.width(), self.heightForWidth(self._slide.width()))
        self.show()
        self._timer.start()


class Pointer(QWidget):
    """Follows the mouse with a red dot, which goes once the mouse rests, or with a spotlight."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setObjectName("pointer")
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._has_dot, self._is_spotlight = True, False
        self._at: QPointF | None = None
        self._idle = QTimer(self, singleShot=True, interval=_IDLE_MS)
        self._idle.timeout.connect(self._show_if_needed)
        self.hide()

    @property
    def shows_dot(self) -> bool:
        return self._has_dot and self._idle.isActive()

    def toggle_dot(self) -> None:
        """Turn off a dot that can be seen, and bring up one that is off or has gone to rest."""
        self._has_dot = not self.shows_dot
        self._idle.start()
        self._show_if_needed()

    def toggle_spotlight(self) -> None:
        self._is_spotlight = not self._is_spotlight
        self._show_if_needed()
        self.update()

    def follow(self, at: QPointF) -> None:
        before, self._at = self._circle(), at
        self._idle.start()
        self._show_if_needed()
        for circle in (before, self._circle()):
            self.update(circle.adjusted(-4, -4, 4, 4).toRect())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Keep a watched plot from putting a read-out over what is being pointed at."""
        if event.type() != QEvent.Type.MouseMove or not isinstance(event, QMouseEvent):
            return False
        is_pointing = self._has_dot or self._is_spotlight
        return is_pointing and event.buttons() == Qt.MouseButton.NoButton

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self._is_spotlight:
                surroundings = QPainterPath()
                surroundings.addRect(QRectF(self.rect()))
                surroundings.addEllipse(self._circle())
                painter.fillPath(surroundings, _SHADE)
            else:
                painter.setPen(QPen(_RIM, 2))
                painter.setBrush(_DOT)
                painter.drawEllipse(self._circle())

    def _circle(self) -> QRectF:
        radius = self.height() / (7 if self._is_spotlight else 55)
        centre = QRectF(self.rect()).center() if self._at is None else self._at
        return QRectF(centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius)

    def _show_if_needed(self) -> None:
        self.setVisible(self._is_spotlight or self.shows_dot)
