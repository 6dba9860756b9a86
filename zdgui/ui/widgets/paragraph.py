"""Wrapped text with formulas in it. All else, markup included, is shown as it was typed."""

from functools import lru_cache

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import (
    QFont,
    QFontMetricsF,
    QPainter,
    QPen,
    QTextCharFormat,
    QTextLayout,
    QTextOption,
    QTransform,
)

from zdgui.prose.dollar_rule import split_formulas
from zdgui.ui.theme import font
from zdgui.ui.widgets.typesetting import Broken, Typeset, typeset

# The formulas' face has smaller letters than the window's, and thinner ones.
_ENLARGEMENT = 1.15
_WEIGHT, _BOLD_WEIGHT = 0.012, 0.04
_SIDE_BEARING = 0.06
_GAP = "\xa0"
_NEW_LINE = "\u2028"


def _qt_length(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def _with_gaps(text: str) -> tuple[str, dict[int, Typeset]]:
    """Return the text with a gap for each sound formula, and the formulas by their gaps' places."""
    shown, formulas = "", {}
    needs_new_line = False
    for part in split_formulas(text):
        if needs_new_line:
            shown += "\n"
            part = part.lstrip() if isinstance(part, str) else part
        needs_new_line = False
        if isinstance(part, str):
            shown += part
        elif isinstance(formula := typeset(part), Broken):
            shown += part.typed
        else:
            if part.is_displayed:
                shown = shown.rstrip(" \n") + "\n" if shown else ""
                needs_new_line = True
            formulas[_qt_length(shown)] = formula
            shown += _GAP
    return shown.replace("\n", _NEW_LINE), formulas


class Paragraph:
    """Text laid out to a width. Qt breaks the lines, round gaps as wide as the formulas."""

    def __init__(self, text: str, width: float, pixels: int, *, bold: bool = False) -> None:
        shown, formulas = _with_gaps(text)
        self._weight = pixels * (_BOLD_WEIGHT if bold else _WEIGHT)
        self._layout = QTextLayout(shown, font(pixels, bold))
        self._placed: list[tuple[Typeset, QTransform]] = []
        self.width = self.height = 0.0
        # A formula cannot be broken, so one that is wider than a line shrinks.
        sizes = {
            at: min(_ENLARGEMENT * pixels, max(1.0, width - 2) / (each.width + 2 * _SIDE_BEARING))
            for at, each in formulas.items()
        }
        self._layout.setFormats([self._gap(at, formulas[at], size) for at, size in sizes.items()])
        self._break_lines(width, formulas, sizes)

    def draw(self, painter: QPainter, corner: QPointF) -> None:
        """Draw in the colour of the painter's pen, from the top left `corner`."""
        self._layout.draw(painter, corner)
        colour = painter.pen().color()
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(corner)
        painter.setBrush(colour)
        painter.setPen(QPen(colour, self._weight, j=Qt.PenJoinStyle.RoundJoin))
        for formula, placement in self._placed:
            for outline in formula.outlines:
                painter.drawPath(placement.map(outline))
        painter.restore()

    def _gap(self, at: int, formula: Typeset, size: float) -> QTextLayout.FormatRange:
        usual = QFontMetricsF(self._layout.font()).horizontalAdvance(_GAP)
        widened = QTextCharFormat()
        widened.setFontLetterSpacingType(QFont.SpacingType.AbsoluteSpacing)
        widened.setFontLetterSpacing(size * (formula.width + 2 * _SIDE_BEARING) - usual)
        gap = QTextLayout.FormatRange()
        gap.start, gap.length, gap.format = at, 1, widened
        return gap

    def _break_lines(
        self, width: float, formulas: dict[int, Typeset], sizes: dict[int, float]
    ) -> None:
        option = QTextOption()
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        self._layout.setTextOption(option)
        self._layout.beginLayout()
        while (line := self._layout.createLine()).isValid():
            line.setLineWidth(width)
            here = [at for at in formulas if 0 <= at - line.textStart() < line.textLength()]
            ascent = max([line.ascent(), *(sizes[at] * formulas[at].ascent + 1 for at in here)])
            descent = max([line.descent(), *(sizes[at] * formulas[at].descent + 1 for at in here)])
            baseline = self.height + ascent
            line.setPosition(QPointF(0, baseline - line.ascent()))
            for at in here:
                left = min(line.cursorToX(edge)[0] for edge in (at, at + 1))  # type: ignore[index]
                placement = QTransform.fromTranslate(left + sizes[at] * _SIDE_BEARING, baseline)
                self._placed.append((formulas[at], placement.scale(sizes[at], sizes[at])))
            self.height = baseline + descent
            self.width = max(self.width, line.naturalTextWidth())
        self._layout.endLayout()


@lru_cache(maxsize=128)
def laid_out(text: str, width: float, pixels: int, *, bold: bool = False) -> Paragraph:
    """Return `text` as a paragraph, which is kept for the next frame."""
    return Paragraph(text, width, pixels, bold=bold)
