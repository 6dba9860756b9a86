"""A row of flat tabs."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QTabBar

from zdgui.ui.theme import MUTED_ROLE


class Tabs(QTabBar):
    """A flat tab bar that calls `action` with the key of the chosen tab."""

    def __init__(
        self, name: str, label: str, action: Callable[[str], object], padding: int = 16
    ) -> None:
        super().__init__()
        self._keys: list[str] = []
        self._padding = padding
        self.setObjectName(name)
        self.setAccessibleName(label)
        self.setExpanding(False)
        self.setUsesScrollButtons(False)
        self.setElideMode(Qt.TextElideMode.ElideRight)
        self.currentChanged.connect(lambda index: action(self._keys[index]))

    def show_tabs(self, titles: Mapping[str, str], current: str) -> None:
        """Show these tabs and select one, without calling the action."""
        with QSignalBlocker(self):
            if list(titles) != self._keys:
                self._keys = list(titles)
                while self.count():
                    self.removeTab(0)
                for title in titles.values():
                    self.addTab(title)
                # Qt 6.9 keeps the size of the empty bar when tabs arrive before it is shown.
                self.updateGeometry()
            self.setCurrentIndex(self._keys.index(current))

    def tabSizeHint(self, index: int) -> QSize:
        metrics = self.fontMetrics()
        return QSize(
            metrics.horizontalAdvance(self.tabText(index)) + self._padding, metrics.height() + 13
        )

    def minimumTabSizeHint(self, index: int) -> QSize:
        return QSize(30, self.tabSizeHint(index).height())

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = self.palette()
        with QPainter(self) as painter:
            for index in range(self.count()):
                box, is_current = self.tabRect(index), index == self.currentIndex()
                text_font = QFont(self.font())
                text_font.setUnderline(is_current and self.hasFocus())
                if is_current:
                    painter.fillRect(box, colours.color(QPalette.ColorRole.Base))
                    painter.fillRect(box.adjusted(0, box.height() - 3, 0, 0), colours.highlight())
                painter.setFont(text_font)
                painter.setPen(
                    colours.color(QPalette.ColorRole.WindowText if is_current else MUTED_ROLE)
                )
                text = QFontMetrics(text_font).elidedText(
                    self.tabText(index), Qt.TextElideMode.ElideRight, box.width() - 2
                )
                painter.drawText(box.adjusted(0, 0, 0, -2), Qt.AlignmentFlag.AlignCenter, text)
