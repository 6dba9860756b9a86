"""A quiet line with a button or two, for what should not be a dialog."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QWidget

from zdgui.ui.widgets.basic import STRETCH, button, plain_label, row

_Answer = tuple[str, Callable[[], object]]


class Notice(QWidget):
    """A line of text with two buttons, which hides when either is pressed."""

    def __init__(self) -> None:
        super().__init__()
        self._answers: list[_Answer] = []
        self._text = plain_label()
        names = enumerate(("notice_yes", "notice_no"))
        self._buttons = [button("", "", partial(self._answer, n), name) for n, name in names]
        self._buttons[1].setFlat(True)
        self._text.setIndent(6)
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setObjectName("notice")
        self.setLayout(row(self._text, *self._buttons, STRETCH, margin=3))
        self.hide()

    def offer(self, text: str, yes: _Answer, no: _Answer) -> None:
        """Show the line with two answers, each a label and what it does."""
        self._text.setText(text)
        self._answers = [yes, no]
        for made, (label, _) in zip(self._buttons, self._answers, strict=True):
            made.setText(label)
        self.show()

    def _answer(self, number: int) -> None:
        self.hide()
        self._answers[number][1]()
