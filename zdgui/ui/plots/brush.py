"""Drawing the shapes of marks, in pixels."""

import cmath
import math
from functools import cache, lru_cache
from itertools import pairwise

import numpy as np
from pyqtgraph.functions import create_qpolygonf, ndarray_from_qpolygonf
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QImage, QPainter, QPainterPath, QPen, QPolygonF

from zdgui.core.game import Floats
from zdgui.pages.figure import Area, Curve, Dash, Dots, Rule, Shape
from zdgui.ui.plots.label_placer import spaced
from zdgui.ui.theme import Look

_DASHES: dict[Dash, list[float]] = {
    "solid": [],
    "dash": [4, 2.5],
    "dot": [1.2, 2],
    "dash-dot": [5, 1.8, 1.2, 1.8],
    "long-dash": [9, 2.5],
    "dash-dot-dot": [5, 1.6, 1.2, 1.6, 1.2, 1.6],
}
_FEW_EDGES = 12


def polygon(points: Floats) -> QPolygonF:
    result = create_qpolygonf(len(points))
    if len(points):
        ndarray_from_qpolygonf(result)[:] = points
    return result


@lru_cache(maxsize=256)
def pen(
    look: Look,
    colour: str,
    opacity: float,
    width: float,
    dash: Dash = "solid",
    is_straight: bool = False,
) -> QPen:
    """Qt draws single straight lines far faster when their ends are not round."""
    result = QPen(look.colour(colour, opacity), width * look.stroke)
    is_round = dash == "solid" and not is_straight
    result.setCapStyle(Qt.PenCapStyle.RoundCap if is_round else Qt.PenCapStyle.FlatCap)
    if _DASHES[dash]:
        result.setDashPattern(_DASHES[dash])
    return result


def draw_area(painter: QPainter, look: Look, mark: Area, points: Floats) -> None:
    if len(points) == 1:
        size = 15 * look.scale
        painter.setPen(pen(look, mark.colour, 1, 2))
        painter.setBrush(look.colour(mark.colour, 0.3))
        painter.drawEllipse(QPointF(*points[0]), size, size)
        return
    shape = polygon(points)
    if len(points) == 2:
        painter.setPen(pen(look, mark.colour, 0.6, 7))
        painter.drawPolyline(shape)
        return
    # The outline hides a jagged edge, and a plain fill is several times faster.
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(look.colour(mark.colour, look.fill * mark.opacity))
    painter.drawPolygon(shape)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, True)
    if mark.outline and len(points) <= _FEW_EDGES:
        corners = [QPointF(x, y) for x, y in points.tolist()]
        painter.setPen(pen(look, mark.colour, 1, mark.outline, is_straight=True))
        painter.drawLines([QLineF(corners[i - 1], end) for i, end in enumerate(corners)])
    elif mark.outline:
        painter.setPen(pen(look, mark.colour, 1, mark.outline))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawPolygon(shape)


def draw_curve(
    painter: QPainter, look: Look, mark: Curve | Rule, points: Floats, is_vector: bool = True
) -> None:
    if len(points) < 2:
        return
    if isinstance(mark, Curve) and mark.arrow:
        _draw_arrow(painter, look, mark, points)
    elif len(points) == 2 and mark.width <= 3:
        painter.setPen(pen(look, mark.colour, mark.opacity, mark.width, mark.dash, True))
        painter.drawLine(QLineF(*points.ravel().tolist()))
    elif mark.dash == "dot" and not is_vector:
        _draw_pixel_dots(painter, look, mark, points)
    else:
        painter.setPen(pen(look, mark.colour, mark.opacity, mark.width, mark.dash))
        painter.drawPolyline(polygon(points))


def _draw_pixel_dots(painter: QPainter, look: Look, mark: Curve | Rule, points: Floats) -> None:
    """Ten times faster than Qt's dashed stroke."""
    width, ratio = mark.width * look.stroke, painter.device().devicePixelRatioF()
    dots = spaced([points], sum(_DASHES["dot"]) * width)[:, None] + _pixel_block(width, ratio)
    painter.setPen(pen(look, mark.colour, mark.opacity, 0))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.drawPoints(polygon(dots.reshape(-1, 2)))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, True)


@lru_cache(maxsize=16)
def _pixel_block(width: float, ratio: float) -> Floats:
    side = max(1, round(width * ratio + 0.1))
    return (np.indices((side, side)).reshape(2, -1).T - (side - 1) / 2) / ratio


def _draw_arrow(painter: QPainter, look: Look, mark: Curve, points: Floats) -> None:
    """In straight pieces, which are much faster than a stroked path."""
    *shaft, tip = (complex(x, y) for x, y in points.tolist())
    length = (4.5 + 2 * mark.width) * look.scale
    while len(shaft) > 1 and abs(tip - shaft[-1]) <= length:
        shaft.pop()
    back = (shaft[-1] - tip) / (abs(shaft[-1] - tip) or 1) * length
    ends = [QPointF(point.real, point.imag) for point in (*shaft, tip + back)]
    painter.setPen(pen(look, mark.colour, mark.opacity, mark.width, is_straight=True))
    painter.drawLines([QLineF(start, end) for start, end in pairwise(ends)])
    head = (tip + back * corner for corner in (0, 1 + 0.42j, 1 - 0.42j))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(look.colour(mark.colour, mark.opacity))
    painter.drawPolygon([QPointF(corner.real, corner.imag) for corner in head])


@cache
def _outline(shape: Shape, size: float) -> QPainterPath:
    path = QPainterPath()
    if shape == "circle":
        path.addEllipse(QPointF(), size / 2, size / 2)
        return path
    radii, turn = {
        "square": ([0.62] * 4, 0.125),
        "diamond": ([0.6] * 4, 0),
        "triangle": ([0.62] * 3, 0),
        "star": ([0.64, 0.28] * 5, 0),
        "cross": ([0.1, 0.55, 0.55] * 4, 0),
    }[shape]
    for index, radius in enumerate(radii):
        along = (index // 3 * 3 + (0, 1.3, 1.7)[index % 3] if shape == "cross" else index) / len(
            radii
        )
        corner = cmath.rect(radius * size, 2 * math.pi * (along + turn - 0.25))
        (path.lineTo if index else path.moveTo)(corner.real, corner.imag)
    path.closeSubpath()
    return path


def draw_dots(painter: QPainter, look: Look, mark: Dots, points: Floats, is_vector: bool) -> None:
    style = Dots((), mark.size, mark.shape, mark.hollow, colour=mark.colour, opacity=mark.opacity)
    if is_vector:
        _draw_shapes(painter, look, style, points.tolist())
        return
    ratio = painter.device().devicePixelRatioF()
    stamp = _stamp(look, style, ratio)
    for x, y in (points + (0.5 - stamp.width() / ratio / 2)).astype(int).tolist():
        painter.drawImage(x, y, stamp)


def _draw_shapes(painter: QPainter, look: Look, style: Dots, points: list[list[float]]) -> None:
    if style.hollow:
        painter.setPen(pen(look, style.colour, style.opacity, 2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
    else:
        stands_alone = style.size >= 9 and style.opacity == 1
        painter.setPen(pen(look, "paper", 1, 1.2) if stands_alone else QPen(Qt.PenStyle.NoPen))
        painter.setBrush(look.colour(style.colour, style.opacity))
    for x, y in points:
        painter.drawPath(_outline(style.shape, style.size * look.scale).translated(x, y))


@lru_cache(maxsize=128)
def _stamp(look: Look, style: Dots, ratio: float) -> QImage:
    """One dot as a picture, which is much faster to copy than to draw again."""
    half = math.ceil((0.7 * style.size + 2 * (style.size >= 9)) * look.scale)
    side = round(2 * half * ratio)
    image = QImage(side, side, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(ratio)
    image.fill(0)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        _draw_shapes(painter, look, style, [[half, half]])
    return image
