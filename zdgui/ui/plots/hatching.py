"""Filling a polygon with a pattern of lines."""

import cmath
import math
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QLineF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPen, QTransform

from zdgui.core.game import Floats
from zdgui.pages.figure import Hatch

# The directions of the lines, in degrees clockwise from level, as pixels count downwards.
_ANGLES: dict[Hatch, tuple[int, ...]] = {
    "plain": (),
    "rising": (-45,),
    "falling": (45,),
    "upright": (90,),
    "level": (0,),
    "crossed": (-45, 45),
    "squared": (0, 90),
    "dotted": (0,),
    "dashed": (0,),
}
# Where in each period a broken line starts and ends.
_STROKES: dict[Hatch, tuple[float, float]] = {"dotted": (0.4, 0.6), "dashed": (0.2, 0.8)}
PERIOD = 8
"""After how many pixels a pattern repeats, across and down, at scale 1."""


def hatch_lines(points: Floats, hatch: Hatch, period: float) -> list[QLineF]:
    """Return the pattern inside a polygon as single lines, which every file format can hold."""
    lines = []
    for angle in _ANGLES[hatch]:
        turn = cmath.rect(1, math.radians(angle))
        spacing = period / math.sqrt(2) if angle % 90 else period
        corners = (points[:, 0] + 1j * points[:, 1]) / turn
        for start, end, height in _level_chords(corners, spacing):
            if hatch in _STROKES:
                on, off = _STROKES[hatch]
                steps = range(math.ceil(start / period - on), math.ceil(end / period - off))
                pieces = [((n + on) * period, (n + off) * period) for n in steps]
            else:
                pieces = [(start, end)]
            for piece in pieces:
                a, b = (complex(along, height) * turn for along in piece)
                lines.append(QLineF(a.real, a.imag, b.real, b.imag))
    return lines


def _level_chords(corners: np.ndarray, spacing: float) -> list[tuple[float, float, float]]:
    """Return where level lines run inside a polygon: their start, end and height."""
    chords, following = [], np.roll(corners, -1)
    first, last = (round(end / spacing) for end in (corners.imag.min(), corners.imag.max()))
    for height in ((row + 0.5) * spacing for row in range(first, last)):
        crosses = (corners.imag <= height) != (following.imag <= height)
        a, b = corners[crosses], following[crosses]
        xs = sorted((a.real + (height - a.imag) / (b - a).imag * (b - a).real).tolist())
        chords += [(start, end, height) for start, end in zip(xs[::2], xs[1::2], strict=True)]
    return chords


@lru_cache(maxsize=64)
def hatch_brush(
    hatch: Hatch, rgba: tuple[int, int], width: float, period: int, ratio: float
) -> QBrush:
    """Return the same pattern as a tile, which fills a polygon on screen far faster.

    `rgba` has the colours of the ground and of the lines.
    """
    side, (ground, lines) = round(period * ratio), map(QColor.fromRgba, rgba)
    tile = QImage(4 * side, 4 * side, QImage.Format.Format_ARGB32_Premultiplied)
    tile.fill(ground)
    square = np.array([[-1, -1], [5, -1], [5, 5], [-1, 5]], dtype=float) * side
    with QPainter(tile) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(lines, width * ratio, c=Qt.PenCapStyle.FlatCap))
        painter.drawLines(hatch_lines(square, hatch, side))
    # Given a tile with a pixel ratio of its own, Qt would misplace the shaped text that follows.
    brush = QBrush(tile)
    brush.setTransform(QTransform.fromScale(1 / ratio, 1 / ratio))
    return brush
