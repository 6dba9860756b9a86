"""Text in a box of fixed size, so that the plots beside it never jump."""

import re
from functools import lru_cache

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPaintEvent, QPalette, QStaticText
from PySide6.QtWidgets import QLabel, QSizePolicy

from zdgui.ui.theme import font
from zdgui.ui.widgets.basic import plain_tip
from zdgui.ui.widgets.paragraph import laid_out

_WRAPPED = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop
_SMALLEST = 9
_SHORT_TUPLE = re.compile(r"\((?:[−\d./]{1,9}, ){1,3}[−\d./]{1,9}\)")


def _unbroken(text: str) -> str:
    """Keep a line from breaking inside “χ = 3” or “(1, 0, 1/2, 0)”."""
    text = _SHORT_TUPLE.sub(lambda found: found[0].replace(" ", "\xa0"), text)
    return text.replace(" = ", "\xa0=\xa0").replace(" ≈ ", "\xa0≈\xa0")


@lru_cache(maxsize=64)
def wrapped_height(
    text: str, width: float, pixels: int, *, bold: bool = False, formulas: bool = False
) -> float:
    """Measure `text` when wrapped to `width`. With `formulas`, LaTeX between dollars is typeset."""
    if formulas and "$" in text:
        return laid_out(_unbroken(text), width, pixels, bold=bold).height
    metrics = QFontMetricsF(font(pixels, bold))
    return metrics.boundingRect(QRectF(0, 0, width, 1e6), _WRAPPED, _unbroken(text)).height()


@lru_cache(maxsize=16)
def _shaped(text: str, width: int, pixels: int, *, bold: bool) -> QStaticText:
    shaped = QStaticText(_unbroken(text).replace("\n", "\u2028"))
    shaped.setTextFormat(Qt.TextFormat.PlainText)
    shaped.setTextWidth(width)
    shaped.prepare(font=font(pixels, bold))
    return shaped


def draw_fitted(
    painter: QPainter,
    box: QRectF,
    text: str,
    pixels: int,
    *,
    bold: bool = False,
    formulas: bool = False,
) -> bool:
    """Draw `text` in type that shrinks until it fits `box`, and return whether it did."""

    def fits(size: int) -> bool:
        needed = wrapped_height(text, box.width(), size, bold=bold, formulas=formulas)
        return needed <= box.height() + 1

    while pixels > _SMALLEST and not fits(pixels):
        pixels -= 1
    if formulas and "$" in text:
        painter.save()
        if not fits(pixels):
            painter.setClipRect(box, Qt.ClipOperation.IntersectClip)
        laid_out(_unbroken(text), box.width(), pixels, bold=bold).draw(painter, box.topLeft())
        painter.restore()
    else:
        painter.setFont(font(pixels, bold))
        painter.drawText(box, _WRAPPED, _unbroken(text))
    return fits(pixels)


class FittedText(QLabel):
    """A label of fixed height, whose type shrinks to fit. A tooltip has what still does not."""

    def __init__(self, name: str, bold: bool = False, *, formulas: bool = False) -> None:
        super().__init__()
        self._text = ""
        self._pixels, self._lines = 13, 0.0
        self._is_bold, self._has_formulas = bold, formulas
        self.setObjectName(name)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def set_size(self, pixels: int, lines: float) -> None:
        """Set the type's size, and the height in lines of it."""
        if (pixels, lines) == (self._pixels, self._lines):
            return
        self._pixels, self._lines = pixels, lines
        self.setFixedHeight(round(lines * self._line_height(pixels) + 2))
        self.update()

    def fit_to_text(self, pixels: int, width: float, most_lines: float) -> None:
        """Become as high as the text needs at `width`, up to `most_lines`."""
        needed = wrapped_height(
            self.text(), width, pixels, bold=self._is_bold, formulas=self._has_formulas
        )
        self.set_size(pixels, min(most_lines, max(1, needed / self._line_height(pixels))))

    def show_text(
        self, text: str, role: QPalette.ColorRole = QPalette.ColorRole.WindowText
    ) -> None:
        if role != self.foregroundRole():
            self.setForegroundRole(role)
        # QLabel's own text would have the whole window laid out again, on every frame of a drag.
        if text != self._text:
            self._text = text
            self.setAccessibleName(text)
            self.update()

    def text(self) -> str:
        return self._text

    def sizeHint(self) -> QSize:
        return QSize(200, self.minimumHeight())

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self.minimumHeight())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setPen(self.palette().color(self.foregroundRole()))
            fits = self._draw_quickly(painter) or draw_fitted(
                painter,
                QRectF(self.rect()),
                self._text,
                self._pixels,
                bold=self._is_bold,
                formulas=self._has_formulas,
            )
        if (tip := "" if fits else plain_tip(self._text)) != self.toolTip():
            self.setToolTip(tip)

    def _draw_quickly(self, painter: QPainter) -> bool:
        """Draw plain text that fits at its full size, laying it out only once."""
        if self._has_formulas and "$" in self._text:
            return False
        shaped = _shaped(self._text, self.width(), self._pixels, bold=self._is_bold)
        if shaped.size().height() > self.height() + 1:
            return False
        painter.setFont(font(self._pixels, self._is_bold))
        painter.drawStaticText(0, 0, shaped)
        return True

    def _line_height(self, pixels: int) -> float:
        return QFontMetricsF(font(pixels, self._is_bold)).lineSpacing()
