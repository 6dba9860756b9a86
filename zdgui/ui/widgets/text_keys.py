"""Keeping the window's shortcuts alive while a text field has the cursor.

Qt's fields claim keys such as Ctrl+U and Ctrl+E for editing, and Ctrl+Z for their own history.
"""

from PySide6.QtCore import QEvent
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit

from zdgui.ui.shell.actions import COMMANDS, Scope


def command_offered(event: QEvent) -> str | None:
    """The window's command for a key that Qt is offering to the focused widget first."""
    if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
        return None
    pressed = QKeySequence(event.keyCombination())
    for name, command in COMMANDS.items():
        if Scope.WINDOW in command.scope and pressed in command.sequences:
            return name
    return None


class TitleEdit(QLineEdit):
    """Every keystroke is in the document's history already, so only pasting stays local."""

    def event(self, event: QEvent) -> bool:
        return command_offered(event) in (None, "paste") and super().event(event)


class NoteEdit(QPlainTextEdit):
    """A field of several lines that leaves all shortcuts but pasting to the window."""

    def event(self, event: QEvent) -> bool:
        return command_offered(event) in (None, "paste") and super().event(event)
