"""Measuring plain text, and the boxes that it stands in."""

from collections.abc import Iterable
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
    """Return text laid out once, as most words return on every frame, and its ascent."""
    shaped = QStaticText(text)
    shaped.setTextFormat(Qt.TextFormat.PlainText)
    return shaped, _metrics(pixels, bold).ascent()


def line_height(pixels: int) -> float:
    return 1.25 * pixels


@lru_cache(maxsize=1024)
def elided(text: str, width: float, pixels: int, bold: bool = False) -> str:
    """Return the text on one line, cut short with "…" if it is wider than `width`."""
    line = " ".join(text.split("\n"))
    if text_width(line, pixels, bold) <= width:
        return line
    return _metrics(pixels, bold).elidedText(line, Qt.TextElideMode.ElideRight, width)


def fitting_size(text: str, width: float, height: float, largest: int, bold: bool = False) -> int:
    """Return the largest type, up to `largest`, that fits; under SMALLEST_TEXT if none does."""
    pixels = min(largest, int(height / 1.1))
    while pixels >= SMALLEST_TEXT and text_width(text, pixels, bold) > width:
        pixels -= 1
    return pixels


def rect(box: Box) -> QRectF:
    return QRectF(box[0], box[1], box[2] - box[0], box[3] - box[1])


def grown(box: Box, by: float) -> Box:
    """Return a box with each side moved outwards."""
    return box[0] - by, box[1] - by, box[2] + by, box[3] + by


def overlap(box: Box, others: Iterable[Box]) -> bool:
    """Return whether a box overlaps any of the others. To touch is not to overlap."""
    x0, y0, x1, y1 = box
    for left, top, right, bottom in others:
        if x0 < right and left < x1 and y0 < bottom and top < y1:
            return True
    return False


def nearest_in(box: Box, point: complex) -> complex:
    """Return the point of a box that is nearest to `point`."""
    return complex(min(max(point.real, box[0]), box[2]), min(max(point.imag, box[1]), box[3]))
