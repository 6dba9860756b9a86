"""The fields for a scene's title and note, which typeset their formulas unless being edited."""

import math

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFocusEvent, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QWidget

from zdgui.prose.dollar_rule import formulas_in
from zdgui.ui.theme import MUTED_ROLE, WARNING_ROLE
from zdgui.ui.widgets.fitted_text import FittedText, draw_fitted, wrapped_height
from zdgui.ui.widgets.growing_note import GrowingNote
from zdgui.ui.widgets.text_keys import TitleEdit
from zdgui.ui.widgets.typesetting import Broken, typeset

_PADDING = 2
_LONGEST_QUOTE = 40


def _draw_typeset(painter: QPainter, field: QWidget, box: QRectF, text: str) -> None:
    painter.setPen(field.palette().color(QPalette.ColorRole.Text))
    pixels, bold = field.fontInfo().pixelSize(), field.font().bold()
    draw_fitted(painter, box, text, pixels, bold=bold, formulas=True)


class TitleField(TitleEdit):
    """One line of text, shown as typed while it has the cursor."""

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.hasFocus() or "$" not in self.text():
            super().paintEvent(event)
            return
        with QPainter(self) as painter:
            _draw_typeset(
                painter, self, QRectF(self.rect()).adjusted(_PADDING, 0, 0, 0), self.text()
            )


class NoteField(GrowingNote):
    """Several lines of text, shown as typed while it has the cursor."""

    def _lines_needed(self, width: float) -> int:
        text, typed = self.toPlainText(), super()._lines_needed(width)
        if "$" not in text:
            return typed
        height = wrapped_height(text, width, self.fontInfo().pixelSize(), formulas=True)
        return max(typed, math.ceil(height / self.fontMetrics().lineSpacing() - 0.3))

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.viewport().update()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.viewport().update()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        text, bar = self.toPlainText(), self.verticalScrollBar()
        if self.hasFocus() or "$" not in text:
            super().paintEvent(event)
            return
        box = QRectF(self.viewport().rect()).adjusted(_PADDING, _PADDING, -_PADDING, 0)
        if bar.maximum():
            # The bar counts lines as typed, so the typeset note goes by the same share of its own.
            height = wrapped_height(text, box.width(), self.fontInfo().pixelSize(), formulas=True)
            box.translate(0, -max(0, height - box.height()) * bar.value() / bar.maximum())
            box.setHeight(height)
        with QPainter(self.viewport()) as painter:
            _draw_typeset(painter, self, box, text)


class FormulaHint(FittedText):
    """A line below the fields: why a formula is shown as typed, or a preview while typing."""

    def __init__(self, title: TitleField, note: NoteField) -> None:
        super().__init__("formula_hint", formulas=True)
        self._title, self._note = title, note
        self.set_size(note.fontInfo().pixelSize() - 1, 1.5)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def refresh(self) -> None:
        """Follow the fields' text and cursor."""
        title, note = self._title.text(), self._note.toPlainText()
        for formula in (*formulas_in(title), *formulas_in(note)):
            if isinstance(fault := typeset(formula), Broken):
                quote = formula.typed
                quote = quote if len(quote) <= _LONGEST_QUOTE else f"{quote[:_LONGEST_QUOTE]}…"
                plain = quote.replace("$", r"\$")
                self.show_text(f"{plain} is shown as typed. {fault.reason}", WARNING_ROLE)
                self.show()
                return
        fields = (self._title, title), (self._note, note)
        typing = "".join(text for f, text in fields if f.hasFocus() and not f.isReadOnly())
        shown = [f"${formula.body.strip()}$" for formula in formulas_in(typing)]
        self.show_text(f"Typeset:   {'     '.join(shown)}" if shown else "", MUTED_ROLE)
        self.setVisible(bool(shown))
