"""Drawing the shapes of marks, in pixels."""

import cmath
import math
from functools import cache, lru_cache

import numpy as np
from pyqtgraph.functions import create_qpolygonf, ndarray_from_qpolygonf
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QImage, QPainter, QPainterPath, QPen, QPolygonF

from zdgui.core.game import Floats
from zdgui.pages.figure import Area, Curve, Dash, Dots, Rule, Shape
from zdgui.ui.theme import Look

_DASHES: dict[Dash, list[float]] = {"solid": [], "dash": [4, 2.5], "dot": [1.2, 2]}
_MANY_DOTS = 20


def polygon(points: Floats) -> QPolygonF:
    result = create_qpolygonf(len(points))
    if len(points):
        ndarray_from_qpolygonf(result)[:] = points
    return result


@lru_cache(maxsize=256)
def pen(look: Look, colour: str, opacity: float, width: float, dash: Dash = "solid") -> QPen:
    result = QPen(look.colour(colour, opacity), width * look.stroke)
    result.setCapStyle(Qt.PenCapStyle.RoundCap if dash == "solid" else Qt.PenCapStyle.FlatCap)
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
    if mark.outline:
        painter.setPen(pen(look, mark.colour, 1, mark.outline))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawPolygon(shape)


def draw_curve(painter: QPainter, look: Look, mark: Curve | Rule, points: Floats) -> None:
    if len(points) < 2:
        return
    if isinstance(mark, Curve) and mark.arrow:
        points = _draw_arrow_head(painter, look, mark, points)
    painter.setPen(pen(look, mark.colour, mark.opacity, mark.width, mark.dash))
    painter.drawPolyline(polygon(points))


def _draw_arrow_head(painter: QPainter, look: Look, mark: Curve, points: Floats) -> Floats:
    """Returns the rest of the curve, which stops at the head."""
    path = points @ [1, 1j]
    length = (4.5 + 2 * mark.width) * look.scale
    shaft = path[: max(1, int(np.flatnonzero(abs(path - path[-1]) > length).max(initial=0)) + 1)]
    way = (path[-1] - shaft[-1]) / (abs(path[-1] - shaft[-1]) or 1)
    head = path[-1] + way * length * np.array([0, -1 + 0.42j, -1 - 0.42j])
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(look.colour(mark.colour, mark.opacity))
    painter.drawPolygon(polygon(np.column_stack([head.real, head.imag])))
    shaft = np.append(shaft, path[-1] - way * length)
    return np.column_stack([shaft.real, shaft.imag])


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
    size = mark.size * look.scale
    if len(points) > _MANY_DOTS and not is_vector:
        ratio = painter.device().devicePixelRatioF()
        stamp = _stamp(look, mark.colour, mark.opacity, mark.shape, size, ratio)
        for x, y in (points - stamp.width() / ratio / 2).round().astype(int).tolist():
            painter.drawImage(x, y, stamp)
        return
    if mark.hollow:
        painter.setPen(pen(look, mark.colour, mark.opacity, 2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
    else:
        painter.setPen(pen(look, "paper", 1, 1.2) if mark.size >= 9 else QPen(Qt.PenStyle.NoPen))
        painter.setBrush(look.colour(mark.colour, mark.opacity))
    for x, y in points.tolist():
        painter.drawPath(_outline(mark.shape, size).translated(x, y))


@lru_cache(maxsize=32)
def _stamp(
    look: Look, colour: str, opacity: float, shape: Shape, size: float, ratio: float
) -> QImage:
    side = math.ceil(0.7 * size) * 2
    image = QImage(
        round(side * ratio), round(side * ratio), QImage.Format.Format_ARGB32_Premultiplied
    )
    image.setDevicePixelRatio(ratio)
    image.fill(0)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillPath(
            _outline(shape, size).translated(side / 2, side / 2), look.colour(colour, opacity)
        )
    return image
