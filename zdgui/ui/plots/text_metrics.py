"""Measuring plain text."""

from functools import cache, lru_cache

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QStaticText

from zdgui.ui.theme import font

Box = tuple[float, float, float, float]
"""Left, top, right and bottom, in pixels."""

SMALLEST_TEXT = 8


@cache
def _metrics(pixels: int, bold: bool) -> QFontMetricsF:
    return QFontMetricsF(font(pixels, bold))


@lru_cache(maxsize=4096)
def text_width(text: str, pixels: int, bold: bool = False) -> float:
    return _metrics(pixels, bold).horizontalAdvance(text)


@lru_cache(maxsize=2048)
def shaped_text(text: str, pixels: int, bold: bool) -> tuple[QStaticText, float]:
    """Laid out once, as most words return on every frame; with its ascent."""
    shaped = QStaticText(text)
    shaped.setTextFormat(Qt.TextFormat.PlainText)
    return shaped, _metrics(pixels, bold).ascent()


def line_height(pixels: int) -> float:
    return 1.25 * pixels


@lru_cache(maxsize=1024)
def elided(text: str, width: float, pixels: int, bold: bool = False) -> str:
    line = " ".join(text.split("\n"))
    if text_width(line, pixels, bold) <= width:
        return line
    return _metrics(pixels, bold).elidedText(line, Qt.TextElideMode.ElideRight, width)


def fitting_size(text: str, width: float, height: float, largest: int, bold: bool = False) -> int:
    """The largest type, up to `largest`, at which the text fits."""
    pixels = min(largest, int(height / 1.1))
    while pixels >= SMALLEST_TEXT and text_width(text, pixels, bold) > width:
        pixels -= 1
    return pixels


def rect(box: Box) -> QRectF:
    return QRectF(box[0], box[1], box[2] - box[0], box[3] - box[1])
