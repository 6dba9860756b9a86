"""Text fields that edit the scene. A bad entry keeps the old value and says why."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QToolTip

from zdgui.common.errors import InputError
from zdgui.scene.parameters import checked
from zdgui.scene.scene import Scene
from zdgui.ui.state.document import Document
from zdgui.ui.widgets.adjusting import adjust
from zdgui.ui.widgets.basic import plain_tip
from zdgui.ui.widgets.text_keys import command_offered

# While something is half typed, the keys of these commands take back the typing.
_TAKING_BACK = ("undo", "redo", "finish_visit")


class Field(QLineEdit):
    """A text field whose entry becomes an edit of the scene."""

    def __init__(
        self,
        document: Document,
        name: str,
        label: str,
        apply: Callable[[Scene, str], Scene],
        digits: int = 7,
    ) -> None:
        super().__init__()
        self._document, self._apply, self._shown = document, apply, ""
        self._is_refused = False
        self.setObjectName(name)
        self.setAccessibleName(label)
        self.setToolTip(label)
        self.setAcceptDrops(False)
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        if digits:
            self.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * digits) + 8)
        self.editingFinished.connect(self._commit)

    def show_text(self, text: str) -> None:
        """Show the scene's value, unless the user is typing here."""
        self._shown = text
        if self.text() != text and not (self.hasFocus() and self.isModified()):
            self.setText(text)
            self.setCursorPosition(0)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.setCursorPosition(0)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.setText(self._shown)
        self._is_refused = False
        super().keyPressEvent(event)
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and not self._is_refused:
            self._document.entered.emit()

    def event(self, event: QEvent) -> bool:
        command = command_offered(event)
        if command == "paste":
            # A whole table is for the window to read.
            is_mine = len(QApplication.clipboard().text().strip().splitlines()) < 2
        else:
            is_mine = not command or (command in _TAKING_BACK and self.text() != self._shown)
        if command and not is_mine:
            self._commit()
        return is_mine and super().event(event)

    def _commit(self) -> None:
        typed = self.text()
        if typed == self._shown:
            return
        self.setModified(False)

        def change(scene: Scene) -> Scene:
            try:
                return self._apply(scene, typed)
            except InputError as error:
                QToolTip.showText(
                    self.mapToGlobal(QPoint(0, self.height() // 2)), plain_tip(str(error)), self
                )
                raise

        self._is_refused = not adjust(self._document, change)
        self.show_text(self._shown)


def setting_field(
    document: Document, key: str, label: str, digits: int = 10, optional: bool = False
) -> Field:
    """Return a field for one of the scene's numbers. An `optional` one may be left empty."""

    def apply(scene: Scene, text: str) -> Scene:
        return scene.changed(**{key: None if optional and not text.strip() else checked(key, text)})

    return Field(document, key, label, apply, digits)
