"""Measuring and placing plain text on a plot."""

import cmath
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetricsF

from zdgui.ui.theme import font

Box = tuple[float, float, float, float]
"""Left, top, right and bottom, in pixels."""

SMALLEST_TEXT = 8
_TURNS = [cmath.rect(1, cmath.pi / 4 * eighths) for eighths in (0, 1, -1, 2, -2, 3, -3, 4)]


@cache
def _metrics(pixels: int, bold: bool) -> QFontMetricsF:
    return QFontMetricsF(font(pixels, bold))


@lru_cache(maxsize=4096)
def text_width(text: str, pixels: int, bold: bool = False) -> float:
    return _metrics(pixels, bold).horizontalAdvance(text)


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


class Room:
    """The free room on a plot. Labels take it in turn, and none overlaps another."""

    def __init__(self, bounds: Box) -> None:
        self._bounds = bounds
        self._taken: list[Box] = []

    def take(self, box: Box) -> None:
        self._taken.append(box)

    def place(
        self, anchors: Sequence[complex], toward: complex, width: float, height: float, gap: float
    ) -> Box | None:
        """Beside one of the anchors, as nearly in the direction `toward` as there is room."""
        left, top, right, bottom = self._bounds
        visible = [
            a
            for a in anchors
            if left - 1 <= a.real <= right + 1 and top - 1 <= a.imag <= bottom + 1
        ]
        for centre in _candidates(visible, toward, width, height, gap):
            # Sliding a box back inside costs less than giving up on its side.
            x = min(max(centre.real - width / 2, left + 1), right - width - 1)
            y = min(max(centre.imag - height / 2, top + 1), bottom - height - 1)
            box = x, y, x + width, y + height
            if (
                x >= left
                and y >= top
                and not any(
                    box[0] < b[2] and b[0] < box[2] and box[1] < b[3] and b[1] < box[3]
                    for b in self._taken
                )
            ):
                self.take(box)
                return box
        return None


def _candidates(
    anchors: list[complex], toward: complex, width: float, height: float, gap: float
) -> Iterator[complex]:
    if not toward:
        yield from anchors
        return
    for distance in (gap, gap + height):
        for turn in _TURNS:
            way = toward / abs(toward) * turn
            push = way / max(abs(way.real), abs(way.imag))
            for anchor in anchors:
                yield anchor + way * distance + complex(push.real * width, push.imag * height) / 2
