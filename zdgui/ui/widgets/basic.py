"""Makers of ordinary controls, each with an accessible name and with users' text kept plain."""

import html
from collections.abc import Callable, Mapping

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QFont, QKeyEvent, QPainter, QPaintEvent, QPalette, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMenu,
    QMessageBox,
    QPushButton,
    QStyle,
    QStyleOptionButton,
    QVBoxLayout,
    QWidget,
)

STRETCH = None


def bold_font() -> QFont:
    """Return a font that is bold, and otherwise whatever the widget inherits."""
    font = QFont()
    font.setBold(True)
    return font


def plain_label(
    text: str = "",
    role: QPalette.ColorRole | None = None,
    bold: bool = False,
    parent: QWidget | None = None,
) -> QLabel:
    """Return a label that never reads its text as HTML."""
    label = QLabel(parent)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    if role:
        label.setForegroundRole(role)
    if bold:
        label.setFont(bold_font())
    return label


def plain_tip(text: str) -> str:
    """Escape text for a tooltip, which would otherwise guess whether it is HTML."""
    return f"<p style='white-space: pre-wrap'>{html.escape(text)}</p>" if text else ""


def without_mnemonic(text: str) -> str:
    return text.replace("&", "&&")


class _Button(QPushButton):
    """A button as wide as its text, where the style would insist on 80 pixels."""

    def sizeHint(self) -> QSize:
        metrics = self.fontMetrics()
        padding = metrics.height() * (2.3 if self.menu() else 1.3)
        width = metrics.horizontalAdvance(self.text()) + round(padding)
        return QSize(width, super().sizeHint().height())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)


def button(text: str, tip: str, action: Callable[[], object], name: str = "") -> QPushButton:
    """Return a push button that calls `action`."""
    made = _Button(text)
    made.setObjectName(name)
    made.setToolTip(tip)
    made.setAccessibleDescription(tip)
    made.clicked.connect(lambda: action())
    return made


def live_menu(title: str, fill: Callable[[QMenu], object], parent: QWidget) -> QMenu:
    """Return a menu that is filled each time that it opens."""
    menu = QMenu(title, parent)
    menu.setObjectName(title.replace("&", ""))

    def refill() -> None:
        menu.clear()
        fill(menu)

    menu.aboutToShow.connect(refill)
    return menu


def menu_button(text: str, tip: str, fill: Callable[[QMenu], object], name: str) -> QPushButton:
    """Return a button whose menu is filled each time that it opens."""
    made = _Button(text)
    made.setObjectName(name)
    made.setToolTip(tip)
    made.setMenu(live_menu(text, fill, made))
    return made


def add_entry(
    menu: QMenu, text: str, action: Callable[[], object], checked: bool | None = None
) -> None:
    """Add a menu entry that calls `action`. It has a tick box unless `checked` is None."""
    entry = menu.addAction(without_mnemonic(text))
    entry.setCheckable(checked is not None)
    entry.setChecked(bool(checked))
    entry.triggered.connect(lambda: action())


def outline_indicator(painter: QPainter, box: QRect, colours: QPalette) -> None:
    """Outline a check box, as the style's own outline vanishes in the dark theme."""
    painter.setPen(colours.color(QPalette.ColorRole.PlaceholderText))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    # Smoothed and half a pixel in, it has four even sides at a scale such as 125% too.
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.drawRect(box.toRectF().adjusted(0.5, 0.5, -0.5, -0.5))
    painter.restore()


class _CheckBox(QCheckBox):
    """A check box with an outline that every theme shows."""

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        option = QStyleOptionButton()
        self.initStyleOption(option)
        box = self.style().subElementRect(QStyle.SubElement.SE_CheckBoxIndicator, option, self)
        with QPainter(self) as painter:
            outline_indicator(painter, box, self.palette())


def check_box(text: str, tip: str, action: Callable[[bool], object], name: str) -> QCheckBox:
    """Return a check box that calls `action` when the user changes it."""
    made = _CheckBox(text)
    made.setObjectName(name)
    made.setToolTip(tip)
    made.clicked.connect(lambda: action(made.isChecked()))
    return made


class Choice(QComboBox):
    """A drop-down list of keys with titles."""

    def __init__(
        self, name: str, label: str, action: Callable[[str], object] | None = None
    ) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setAccessibleName(label)
        self.setToolTip(label)
        self.setMaxVisibleItems(32)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._is_showing = False
        if action:
            self.currentIndexChanged.connect(lambda: self._is_showing or action(self.currentData()))

    def offer(self, titles: Mapping[str, str], tips: Mapping[str, str] | None = None) -> "Choice":
        """Add a group of entries, below a separator if there are some already."""
        self._is_showing = True
        if self.count():
            self.insertSeparator(self.count())
        for key, title in titles.items():
            self.addItem(title, key)
            self.setItemData(self.count() - 1, (tips or {}).get(key), Qt.ItemDataRole.ToolTipRole)
        self._is_showing = False
        return self

    def offer_only(self, titles: Mapping[str, str], current: str | None) -> None:
        """Replace the whole list, and show one of its keys."""
        self._is_showing = True
        self.clear()
        self.offer(titles).show_key(current)

    def show_key(self, key: str | None) -> None:
        """Select an entry without calling the action."""
        if key != self.currentData():
            self._is_showing = True
            self.setCurrentIndex(self.findData(key) if key else -1)
            self._is_showing = False

    def wheelEvent(self, event: QWheelEvent) -> None:
        # Scrolling the panel must not change what happens to lie under the pointer.
        event.ignore()


def _filled(
    layout: QBoxLayout, items: tuple[QWidget | QLayout | None, ...], margin: int, spacing: int
) -> None:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for item in items:
        if item is STRETCH:
            layout.addStretch()
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)


def row(*items: QWidget | QLayout | None, margin: int = 0, spacing: int = 6) -> QHBoxLayout:
    layout = QHBoxLayout()
    _filled(layout, items, margin, spacing)
    return layout


def column(*items: QWidget | QLayout | None, margin: int = 0, spacing: int = 3) -> QVBoxLayout:
    layout = QVBoxLayout()
    _filled(layout, items, margin, spacing)
    return layout


def holder(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def message_box(
    parent: QWidget | None, text: str, icon: QMessageBox.Icon = QMessageBox.Icon.Warning
) -> QMessageBox:
    """Return a message box whose text stays plain."""
    box = QMessageBox(icon, "ZD Explorer", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def ask(parent: QWidget, question: str, *answers: str) -> int | None:
    """The number of the answer chosen, or None for Cancel."""
    box = message_box(parent, question, QMessageBox.Icon.Question)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(buttons[0])
    box.exec()
    chosen = box.clickedButton()
    box.deleteLater()
    return next((number for number, made in enumerate(buttons) if made is chosen), None)


def tell(parent: QWidget, message: str) -> None:
    """Show a warning, and wait until it is closed."""
    box = message_box(
        parent, message[0].upper() + message[1:] if message.startswith("cannot") else message
    )
    box.exec()
    box.deleteLater()
