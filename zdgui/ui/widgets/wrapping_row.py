"""A row of two parts that becomes two rows when it is too narrow."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QBoxLayout, QWidget


class WrappingRow(QWidget):
    """Shows `left` and `right` in one row, or `right` above `left` if they do not fit."""

    def __init__(self, left: QWidget, right: QWidget) -> None:
        super().__init__()
        self._left, self._right = left, right
        self._box = QBoxLayout(QBoxLayout.Direction.LeftToRight, self)
        self._box.setContentsMargins(0, 0, 0, 0)
        self._box.setSpacing(2)
        self._box.addWidget(left, alignment=Qt.AlignmentFlag.AlignLeft)
        self._box.addWidget(right, alignment=Qt.AlignmentFlag.AlignRight)

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            self._arrange()
        return super().event(event)

    def _arrange(self) -> None:
        parts = [part for part in (self._left, self._right) if not part.isHidden()]
        fits = sum(part.sizeHint().width() for part in parts) + self._box.spacing() <= self.width()
        direction = QBoxLayout.Direction.LeftToRight if fits else QBoxLayout.Direction.BottomToTop
        if direction != self._box.direction():
            self._box.setDirection(direction)
            side = Qt.AlignmentFlag.AlignRight if fits else Qt.AlignmentFlag.AlignLeft
            self._box.setAlignment(self._right, side)
