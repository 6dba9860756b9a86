"""The sliders below a slide."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QGridLayout, QLineEdit, QSlider, QWidget

from zdgui.scene.scene import Scene
from zdgui.ui.state.document import Document
from zdgui.ui.theme import font
from zdgui.ui.widgets.slider_row import SliderRow

_ROW_EMS = 22
_NUMBER_CHARACTERS = frozenset("0123456789.,/-")
_EDITING_KEYS = frozenset(
    (Qt.Key.Key_Backspace, Qt.Key.Key_Delete, Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Shift)
)


class SliderShelf(QWidget):
    """Holds a slide's sliders, and keeps the keyboard on one of them.

    A field takes keys only after a click in it, and only for as long as they spell a number.
    """

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._rows: dict[str, SliderRow] = {}
        self._arrangement: object = None
        self._chosen = ""
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(24)

    @property
    def sliders(self) -> list[QSlider]:
        """The sliders that are on show."""
        rows = (row for row in self._rows.values() if not row.isHidden())
        return [slider for row in rows for slider in row.findChildren(QSlider)]

    @property
    def current(self) -> QSlider | None:
        """The slider that was touched last, or else the first."""
        sliders = self.sliders
        chosen = [slider for slider in sliders if slider.objectName() == self._chosen]
        return next(iter(chosen + sliders), None)

    def arrange(self, keys: tuple[str, ...], pixels: int, width: int) -> None:
        """Make room for these sliders, in as many columns as `width` holds."""
        across = max(1, min(len(keys), width // (_ROW_EMS * pixels)))
        if (keys, pixels, across) == self._arrangement:
            return
        self._arrangement = keys, pixels, across
        with self._choice_kept():
            for row in self._rows.values():
                row.hide()
                self._grid.removeWidget(row)
                row.deleteLater()
        self._rows = {key: self._new_row(key, pixels) for key in keys}
        for number, row in enumerate(self._rows.values()):
            self._grid.addWidget(row, *divmod(number, across))
        self.take_keys()

    def show_scene(self, scene: Scene, shown: tuple[str, ...]) -> None:
        """Show some of the sliders. The others keep their room, so that the plots hold still."""
        before = self.sliders
        with self._choice_kept():
            for key, row in self._rows.items():
                row.setVisible(key in shown)
                row.show_scene(scene)
        if self.sliders != before:
            self.take_keys()

    def take_keys(self) -> None:
        """Give the keyboard to the current slider, or else to the window."""
        with self._choice_kept():
            (self.current or self.window()).setFocus(Qt.FocusReason.OtherFocusReason)

    @contextmanager
    def _choice_kept(self) -> Iterator[None]:
        """Keep a slider that only stands in for a missing one from becoming the user's choice."""
        chosen = self._chosen
        yield
        self._chosen = chosen

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if (
            isinstance(watched, QSlider)
            and isinstance(event, QFocusEvent)
            and event.gotFocus()
            and event.reason() != Qt.FocusReason.ActiveWindowFocusReason
        ):
            self._chosen = watched.objectName()
        if not isinstance(watched, QLineEdit) or not isinstance(event, QKeyEvent):
            return False
        if event.text() in _NUMBER_CHARACTERS or event.key() in _EDITING_KEYS:
            return False
        self.take_keys()
        event.ignore()
        return True

    def _new_row(self, key: str, pixels: int) -> SliderRow:
        row = SliderRow(self._document, key, font(pixels))
        policy = row.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        row.setSizePolicy(policy)
        for slider in row.findChildren(QSlider):
            slider.installEventFilter(self)
        for field in row.findChildren(QLineEdit):
            field.installEventFilter(self)
            field.returnPressed.connect(self.take_keys)
        return row
