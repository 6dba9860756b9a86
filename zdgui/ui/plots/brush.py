"""Drawing the shapes of marks, in pixels."""

import cmath
import math
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from pyqtgraph.functions import create_qpolygonf, ndarray_from_qpolygonf
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath, QPen, QPolygonF

from zdgui.core.game import Floats
from zdgui.pages.figure import Area, Curve, Dash, Dots, Rule, Shape
from zdgui.ui.plots.hatching import PERIOD, hatch_brush, hatch_lines
from zdgui.ui.plots.paths import smooth_outline, spaced
from zdgui.ui.plots.surface import Surface
from zdgui.ui.theme import Look

# The lengths of strokes and gaps, in line widths.
_DASHES: dict[Dash, list[float]] = {
    "solid": [],
    "dash": [4, 2.5],
    "dot": [1.2, 2],
    "dash-dot": [5, 1.8, 1.2, 1.8],
    "long-dash": [9, 2.5],
    "dash-dot-dot": [5, 1.6, 1.2, 1.6, 1.2, 1.6],
}
# Each corner's distance from the middle, in sizes, and its direction, in turns from the top.
_CORNERS: dict[Shape, list[tuple[float, float]]] = {
    "square": [(0.62, (n + 0.5) / 4) for n in range(4)],
    "diamond": [(0.6, n / 4) for n in range(4)],
    "triangle": [(0.62, n / 3) for n in range(3)],
    "star": [(0.28 if n % 2 else 0.64, n / 10) for n in range(10)],
    "cross": [
        (radius, (3 * arm + step) / 12)
        for arm in range(4)
        for radius, step in ((0.1, 0), (0.55, 1.3), (0.55, 1.7))
    ],
}
_NO_PEN, _NO_BRUSH = Qt.PenStyle.NoPen, Qt.BrushStyle.NoBrush
_FEW_EDGES = 12
_WIDEST_HAIRLINE = 1.35
_MARKER_SIZE, _MARKER_SPACING = 9, 90
BIG_DOT = 9
"""From this size a dot marks a point of its own, and is not one of a cloud."""


def polygon(points: Floats) -> QPolygonF:
    """Copy rows of x and y into Qt's type, without a Python loop."""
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
    *,
    is_straight: bool = False,
) -> QPen:
    """Return a pen. One for straight lines has flat ends, which Qt draws far faster."""
    result = QPen(look.colour(colour, opacity), width * look.stroke)
    is_round = dash == "solid" and not is_straight
    result.setCapStyle(Qt.PenCapStyle.RoundCap if is_round else Qt.PenCapStyle.FlatCap)
    if _DASHES[dash]:
        result.setDashPattern(_DASHES[dash])
    return result


def draw_area(surface: Surface, mark: Area, points: Floats) -> None:
    """Fill and outline a polygon. A lone point becomes a disc, and two become a thick line."""
    painter, look = surface.painter, surface.look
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
    surface.smooth(is_on=False)
    painter.setPen(_NO_PEN)
    fill = look.colour(mark.colour, look.fill * mark.opacity)
    if mark.hatch == "plain":
        painter.setBrush(fill)
        painter.drawPolygon(shape)
    else:
        _draw_hatched(surface, mark, fill, points, shape)
    surface.smooth(is_on=True)
    if mark.outline and len(points) <= _FEW_EDGES:
        corners = points.tolist()
        painter.setPen(pen(look, mark.colour, 1, mark.outline, is_straight=True))
        painter.drawLines([QLineF(*corners[i - 1], *end) for i, end in enumerate(corners)])
    elif mark.outline:
        painter.setPen(
            pen(look, mark.colour, 1, 0 if _is_hairline(surface, mark.outline) else mark.outline)
        )
        painter.setBrush(_NO_BRUSH)
        painter.drawPolygon(shape)


def _is_hairline(surface: Surface, width: float) -> bool:
    """Return whether a line is about one pixel wide on a screen.

    Qt draws a line of exactly one pixel, which has the pen width 0, fifteen times faster.
    """
    pixels = width * surface.look.stroke * surface.painter.device().devicePixelRatioF()
    return not surface.is_vector and pixels <= _WIDEST_HAIRLINE


def _draw_hatched(
    surface: Surface, mark: Area, fill: QColor, points: Floats, shape: QPolygonF
) -> None:
    painter, look = surface.painter, surface.look
    colour = "paper" if look.fill * mark.opacity > 0.55 else mark.colour
    width, period = 2 if mark.hatch == "dotted" else 1, round(PERIOD * look.scale)
    stroke = pen(look, colour, 0.85, width, is_straight=True)
    if surface.is_vector:
        painter.setBrush(fill)
        painter.drawPolygon(shape)
        # No lines at all would leave a faulty path in a PDF.
        if lines := hatch_lines(points, mark.hatch, period):
            surface.smooth(is_on=True)
            painter.setPen(stroke)
            painter.drawLines(lines)
    else:
        rgba, ratio = (fill.rgba(), stroke.color().rgba()), painter.device().devicePixelRatioF()
        painter.setBrush(hatch_brush(mark.hatch, rgba, stroke.widthF(), period, ratio))
        painter.drawPolygon(shape)


def draw_curve(surface: Surface, mark: Curve | Rule, points: Floats) -> None:
    """Stroke a path in a mark's style, with its arrowhead or its markers."""
    painter, look = surface.painter, surface.look
    if len(points) < 2:
        return
    is_plain = mark.dash == "solid" and mark.opacity == 1
    if isinstance(mark, Curve) and mark.arrow:
        _draw_arrow(surface, mark, points)
    elif len(points) == 2 and math.dist(*points.tolist()) > mark.width:
        painter.setPen(
            pen(look, mark.colour, mark.opacity, mark.width, mark.dash, is_straight=True)
        )
        painter.drawLine(QLineF(*points.ravel().tolist()))
    elif mark.dash == "dot" and mark.width <= 2 and not surface.is_vector:
        _draw_pixel_dots(surface, mark, points)
    elif mark.dash == "solid" and _is_hairline(surface, mark.width):
        painter.setPen(pen(look, mark.colour, mark.opacity, 0))
        painter.drawPolyline(polygon(points))
    elif is_plain and not surface.is_vector and (outline := smooth_outline(points)) is not None:
        _draw_pieces(surface, mark, outline)
    else:
        painter.setPen(pen(look, mark.colour, mark.opacity, mark.width, mark.dash))
        painter.drawPolyline(polygon(points))
    if isinstance(mark, Curve) and mark.marker:
        spacing = _MARKER_SPACING * look.scale
        places = spaced(points, spacing, spacing / 2)
        style = Dots((), _MARKER_SIZE, mark.marker, colour=mark.colour, opacity=mark.opacity)
        draw_dots(surface, style, places if len(places) else (points[:1] + points[-1:]) / 2)


def _draw_pixel_dots(surface: Surface, mark: Curve | Rule, points: Floats) -> None:
    """Draw a dotted line as hairlines side by side, many times faster than one wide stroke."""
    painter, look, shape = surface.painter, surface.look, polygon(points)
    stroke, shifts = _dotted_hairlines(
        look, mark.colour, mark.opacity, mark.width, painter.device().devicePixelRatioF()
    )
    painter.setPen(stroke)
    surface.smooth(is_on=False)
    for shift in shifts:
        shape.translate(shift)
        painter.drawPolyline(shape)
    surface.smooth(is_on=True)


@lru_cache(maxsize=32)
def _dotted_hairlines(
    look: Look, colour: str, opacity: float, width: float, ratio: float
) -> tuple[QPen, list[QPointF]]:
    """Return a pen that sets single pixels, and the moves that make each into a square dot."""
    pixels = width * look.stroke * ratio
    side, stroke = max(1, round(pixels + 0.1)), QPen(look.colour(colour, opacity), 0)
    stroke.setCapStyle(Qt.PenCapStyle.FlatCap)
    stroke.setDashPattern([1, round(sum(_DASHES["dot"]) * pixels) - 1])
    offsets = [(n - (side - 1) / 2) / ratio for n in range(side)]
    places = [QPointF(), *(QPointF(x, y) for x in offsets for y in offsets)]
    return stroke, [end - start for start, end in pairwise(places)]


@lru_cache(maxsize=32)
def _square_pen(look: Look, colour: str, width: float) -> QPen:
    return QPen(look.colour(colour), width * look.stroke, c=Qt.PenCapStyle.SquareCap)


def _draw_pieces(surface: Surface, mark: Curve | Rule, points: Floats) -> None:
    """Draw a smooth, opaque curve in overlapping straight pieces, four times faster than a path."""
    surface.painter.setPen(_square_pen(surface.look, mark.colour, mark.width))
    surface.painter.drawLines([QLineF(*start, *end) for start, end in pairwise(points.tolist())])


def _draw_arrow(surface: Surface, mark: Curve, points: Floats) -> None:
    """Draw an arrow in straight pieces, which are much faster than a stroked path."""
    painter, look = surface.painter, surface.look
    *shaft, tip = (complex(x, y) for x, y in points.tolist())
    length = (4.5 + 2 * mark.width) * look.scale
    while len(shaft) > 1 and abs(tip - shaft[-1]) <= length:
        shaft.pop()
    back = (shaft[-1] - tip) / (abs(shaft[-1] - tip) or 1) * length
    ends = [QPointF(point.real, point.imag) for point in (*shaft, tip + back)]
    painter.setPen(pen(look, mark.colour, mark.opacity, mark.width, is_straight=True))
    painter.drawLines([QLineF(start, end) for start, end in pairwise(ends)])
    head = (tip + back * corner for corner in (0, 1 + 0.42j, 1 - 0.42j))
    painter.setPen(_NO_PEN)
    painter.setBrush(look.colour(mark.colour, mark.opacity))
    painter.drawPolygon([QPointF(corner.real, corner.imag) for corner in head])


@cache
def _outline(shape: Shape, size: float) -> QPainterPath:
    path = QPainterPath()
    if shape == "circle":
        path.addEllipse(QPointF(), size / 2, size / 2)
    else:
        corners = (cmath.rect(r * size, math.tau * (turn - 0.25)) for r, turn in _CORNERS[shape])
        path.addPolygon([QPointF(corner.real, corner.imag) for corner in corners])
        path.closeSubpath()
    return path


class _DotStyle(NamedTuple):
    """All that a dot's picture depends on."""

    size: float
    shape: Shape
    hollow: bool
    colour: str
    opacity: float


def draw_dots(surface: Surface, mark: Dots, points: Floats) -> None:
    """Draw a mark's shape at each point."""
    painter = surface.painter
    style = _DotStyle(mark.size, mark.shape, mark.hollow, mark.colour, mark.opacity)
    if surface.is_vector:
        _draw_shapes(painter, surface.look, style, points.tolist())
        return
    ratio = painter.device().devicePixelRatioF()
    stamp = _stamp(surface.look, style, ratio)
    for x, y in (points + (0.5 - stamp.width() / ratio / 2)).astype(int).tolist():
        painter.drawImage(x, y, stamp)


def _draw_shapes(
    painter: QPainter, look: Look, style: _DotStyle, points: list[list[float]]
) -> None:
    if style.hollow:
        painter.setPen(pen(look, style.colour, style.opacity, 2))
        painter.setBrush(_NO_BRUSH)
    else:
        stands_alone = style.size >= BIG_DOT and style.opacity == 1
        painter.setPen(pen(look, "paper", 1, 1.2) if stands_alone else QPen(_NO_PEN))
        painter.setBrush(look.colour(style.colour, style.opacity))
    for x, y in points:
        painter.drawPath(_outline(style.shape, style.size * look.scale).translated(x, y))


@lru_cache(maxsize=128)
def _stamp(look: Look, style: _DotStyle, ratio: float) -> QImage:
    """Return one dot as a picture, which is much faster to copy than to draw again."""
    rim = 2 if style.size >= BIG_DOT or style.hollow else 0
    half = math.ceil((0.7 * style.size + rim) * look.scale)
    side = round(2 * half * ratio)
    image = QImage(side, side, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(ratio)
    image.fill(0)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        _draw_shapes(painter, look, style, [[half, half]])
    return image
