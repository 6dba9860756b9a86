"""Plain text in a box of fixed size, so that the plots beside it never jump."""

from functools import lru_cache

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QLabel, QSizePolicy

from zdgui.ui.theme import font
from zdgui.ui.widgets.basic import plain_tip

_WRAPPED = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop
_SMALLEST = 9


def _unbroken(text: str) -> str:
    """A line must not break inside “χ = 3”."""
    return text.replace(" = ", "\xa0=\xa0").replace(" ≈ ", "\xa0≈\xa0")


@lru_cache(maxsize=32)
def wrapped_height(text: str, width: float, pixels: int, bold: bool = False) -> float:
    return (
        QFontMetricsF(font(pixels, bold))
        .boundingRect(QRectF(0, 0, width, 1e6), _WRAPPED, _unbroken(text))
        .height()
    )


def draw_fitted(painter: QPainter, box: QRectF, text: str, pixels: int, bold: bool = False) -> bool:
    """In type that shrinks until the text fits. Returns whether it did."""
    while (
        not (fits := wrapped_height(text, box.width(), pixels, bold) <= box.height() + 1)
        and pixels > _SMALLEST
    ):
        pixels -= 1
    painter.setFont(font(pixels, bold))
    painter.drawText(box, _WRAPPED, _unbroken(text))
    return fits


class FittedText(QLabel):
    def __init__(self, name: str, bold: bool = False) -> None:
        super().__init__()
        self._pixels, self._lines, self._is_bold = 13, 0, bold
        self.setObjectName(name)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def set_size(self, pixels: int, lines: int) -> None:
        if (pixels, lines) == (self._pixels, self._lines):
            return
        self._pixels, self._lines = pixels, lines
        self.setFixedHeight(
            round(lines * QFontMetricsF(font(pixels, self._is_bold)).lineSpacing() + 2)
        )
        self.update()

    def show_text(
        self, text: str, role: QPalette.ColorRole = QPalette.ColorRole.WindowText
    ) -> None:
        if role != self.foregroundRole():
            self.setForegroundRole(role)
        self.setText(text)

    def sizeHint(self) -> QSize:
        return QSize(200, self.minimumHeight())

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self.minimumHeight())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setPen(self.palette().color(self.foregroundRole()))
            fits = draw_fitted(
                painter, QRectF(self.rect()), self.text(), self._pixels, self._is_bold
            )
        self.setToolTip("" if fits else plain_tip(self.text()))
