"""A slim upright button that folds away the column beside it."""

from PySide6.QtCore import QEvent, QObject, QRect, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QShowEvent
from PySide6.QtWidgets import QSizePolicy, QToolButton, QWidget

_NARROW_WINDOW = 1240


class SideFold(QToolButton):
    """Shows or hides `body`. Until the user chooses, it is hidden in a narrow window."""

    def __init__(self, title: str, name: str, body: QWidget) -> None:
        super().__init__()
        self._title, self._body, self._is_chosen = title, body, False
        self._is_needed = False
        self.setObjectName(name)
        self.setAccessibleName(title)
        self.setAutoRaise(True)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Expanding)
        self.clicked.connect(self._choose)
        self._is_folded = False
        self._show_state()

    def set_needed(self, *, is_needed: bool) -> None:
        """Keep the body open in a narrow window too, as when there is nothing to see without it."""
        # What was opened because it was needed must not close under the user's hand.
        self._is_chosen |= self._is_needed and not is_needed and self.isVisible()
        self._is_needed = is_needed
        self._follow_window()

    def showEvent(self, event: QShowEvent) -> None:
        self.window().installEventFilter(self)
        self._follow_window()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._follow_window()
        return False

    def _follow_window(self) -> None:
        is_narrow = self.window().width() < _NARROW_WINDOW
        is_folded = is_narrow and not self._is_needed
        if not self._is_chosen and is_folded != self._is_folded:
            self._set_folded(is_folded=is_folded)

    def _choose(self) -> None:
        self._is_chosen = True
        self._set_folded(is_folded=not self._is_folded)

    def _set_folded(self, *, is_folded: bool) -> None:
        self._is_folded = is_folded
        self._body.setHidden(is_folded)
        self._show_state()

    def _show_state(self) -> None:
        is_folded = self._is_folded
        self.setFixedWidth(round(self.fontMetrics().height() * (1.4 if is_folded else 0.8)))
        self.setArrowType(Qt.ArrowType.NoArrow if is_folded else Qt.ArrowType.LeftArrow)
        self.setAutoRaise(not is_folded)
        self.setToolTip(
            "Show the list" if is_folded else "Hide the list, to give the plots its room"
        )
        self.setAccessibleDescription(self.toolTip())

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._is_folded:
            with QPainter(self) as painter:
                painter.rotate(-90)
                upright = QRect(-self.height(), 0, self.height(), self.width())
                painter.drawText(upright, Qt.AlignmentFlag.AlignCenter, f"{self._title}  ▾")
