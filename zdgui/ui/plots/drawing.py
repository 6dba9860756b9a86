"""Painting a laid-out figure, on the screen and into files alike."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from zdgui.core.game import Floats
from zdgui.pages.figure import Area, Cells, Curve, Dots, Label, Mark, Rule, Text
from zdgui.ui.plots.brush import draw_area, draw_curve, draw_dots, pen
from zdgui.ui.plots.clipping import clipped_path, clipped_polygon, is_inside
from zdgui.ui.plots.label_placer import LabelPlacer
from zdgui.ui.plots.labels import LabelPainter, PreviousSpots
from zdgui.ui.plots.layout import Layout, swatch_width
from zdgui.ui.plots.text_metrics import (
    SMALLEST_TEXT,
    Box,
    elided,
    fitting_size,
    line_height,
    rect,
    shaped_text,
    text_width,
)
from zdgui.ui.theme import font

_CENTRED = Qt.AlignmentFlag.AlignCenter
_BIG_DOT = 9
_TICK = 3


class Drawing:
    def __init__(
        self, painter: QPainter, layout: Layout, is_vector: bool, previous_spots: PreviousSpots
    ) -> None:
        self._previous_spots = previous_spots
        self._painter, self._layout, self._is_vector = painter, layout, is_vector
        self._look, self._figure = layout.look, layout.figure
        self._placer = LabelPlacer(layout.plot)
        self._has_labels = any(isinstance(mark, Label | Rule) for mark in layout.figure.marks)
        self.labels: list[tuple[str, Box]] = []
        """The labels that found room."""

    def paint(self, with_margins: bool = True) -> None:
        painter = self._painter
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        self._grid()
        if with_margins and self._figure.has_axes:
            self._axes()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if with_margins:
            self._axis_titles()
            self._header()
        painter.save()
        painter.setClipRect(rect(self._layout.plot), Qt.ClipOperation.IntersectClip)
        for mark in self._figure.marks:
            self._mark(mark)
        self.labels = LabelPainter(painter, self._layout, self._placer, self._write).draw(
            self._previous_spots
        )
        painter.restore()
        if self._figure.message:
            size = self._look.text_size * (5 if len(self._figure.message) == 1 else 1)
            painter.setFont(font(size))
            painter.setPen(self._look.colour("muted"))
            painter.drawText(
                rect(self._layout.plot), _CENTRED | Qt.TextFlag.TextWordWrap, self._figure.message
            )

    def _write(
        self, x: float, middle: float, text: str, size: int, colour: str, bold: bool = False
    ) -> None:
        self._painter.setFont(font(size, bold))
        self._painter.setPen(self._look.colour(colour))
        self._write_on(x, middle, text, size, bold)

    def _write_on(self, x: float, middle: float, text: str, size: int, bold: bool = False) -> None:
        """With the painter's font and pen as they are."""
        baseline = middle + 0.36 * size
        if self._is_vector:
            self._painter.drawText(QPointF(x, baseline), text)
        else:
            shaped, ascent = shaped_text(text, size, bold)
            self._painter.drawStaticText(round(x), round(baseline - ascent), shaped)

    def _grid(self) -> None:
        painter, layout, figure = self._painter, self._layout, self._figure
        (left, top, right, bottom), (xs, ys) = layout.plot, layout.tick_pixels
        lines = [QLineF(x, top, x, bottom) for x in xs if figure.x.ticks is None]
        lines += [QLineF(left, y, right, y) for y in ys if figure.y.ticks is None or figure.y.label]
        painter.setPen(self._look.colour("grid"))
        painter.drawLines(lines)

    def _axes(self) -> None:
        """Several times faster than pyqtgraph's, and true to size in a PDF or an SVG."""
        layout, size = self._layout, self._layout.tick_size
        (left, top, right, bottom), (xs, ys) = layout.plot, layout.tick_pixels
        left, bottom = left - 1, bottom + 1
        lines = [QLineF(left, top, left, bottom), QLineF(left, bottom, right, bottom)]
        lines += [QLineF(x, bottom, x, bottom + _TICK) for x in xs]
        lines += [QLineF(left - _TICK, y, left, y) for y in ys]
        self._painter.setPen(self._look.colour("border"))
        self._painter.drawLines(lines)
        below = bottom + _TICK + 2 + line_height(size) / 2
        for x, (_, text) in zip(xs, layout.x_ticks, strict=True):
            self._write(x - text_width(text, size) / 2, below, text, size, "muted")
        for y, (_, text) in zip(ys, layout.y_ticks, strict=True):
            self._write(left - 2 * _TICK - text_width(text, size), y, text, size, "muted")

    def _axis_titles(self) -> None:
        painter, layout, figure = self._painter, self._layout, self._figure
        left, top, right, bottom = layout.plot
        size, pad = self._look.text_size, 6 * self._look.scale
        middle = pad + line_height(size) / 2
        roles = {"X's payoff": "x", "Y's payoff": "y"} if figure.equal_scales else {}
        for axis, length, is_upright in (
            (figure.x, right - left, False),
            (figure.y, bottom - top, True),
        ):
            if not axis.label:
                continue
            colour = axis.colour or roles.get(axis.label)
            bold = colour is not None
            fitted = max(
                SMALLEST_TEXT + 2, fitting_size(axis.label, length + 2 * pad, 2 * size, size, bold)
            )
            text = elided(axis.label, length + 2 * pad, fitted, bold)
            painter.save()
            if is_upright:
                painter.translate(middle - 2, (top + bottom) / 2)
                painter.rotate(-90)
            else:
                painter.translate((left + right) / 2, layout.size[1] - middle + 2)
            self._write(
                -text_width(text, fitted, bold) / 2,
                0,
                text,
                fitted,
                colour or "muted",
                bold,
            )
            painter.restore()

    def _header(self) -> None:
        look, layout = self._look, self._layout
        margin, size, title = 10 * look.scale, look.text_size, self._figure.title
        room = layout.size[0] - 1.5 * margin
        fitted = max(size * 3 // 4, fitting_size(title, room, 2 * size, size, True))
        self._write(
            margin,
            0.6 * margin + line_height(size) / 2,
            elided(title, room, fitted, True),
            fitted,
            "ink",
            True,
        )
        for mark, text, x, y in layout.legend:
            middle = y + line_height(size - 1) / 2
            self._swatch(mark, x, middle)
            self._write(x + swatch_width(look), middle, text, size - 1, "muted")

    def _swatch(self, mark: Mark, x: float, y: float) -> None:
        width, half = swatch_width(self._look) - 5 * self._look.scale, 5 * self._look.scale
        if isinstance(mark, Dots):
            dot = replace(mark, size=min(max(mark.size, 6), 12))
            draw_dots(self._painter, self._look, dot, np.array([[x + width / 2, y]]), True)
        elif isinstance(mark, Area):
            box = np.array(
                [[x, y - half], [x + width, y - half], [x + width, y + half], [x, y + half]]
            )
            draw_area(self._painter, self._look, mark, box)
        elif isinstance(mark, Curve):
            inset = min(mark.width, 8) / 2 * (mark.dash == "solid")
            stroke = replace(mark, width=min(mark.width, 8))
            draw_curve(
                self._painter,
                self._look,
                stroke,
                np.array([[x + inset, y], [x + width - inset, y]]),
            )

    def _mark(self, mark: Mark) -> None:
        painter, look, layout = self._painter, self._look, self._layout
        if isinstance(mark, Rule):
            self._stroke(mark, layout.ends(mark))
        elif isinstance(mark, Text):
            self._text(mark)
        elif isinstance(mark, Cells):
            self._cells(mark)
        elif isinstance(mark, Area | Curve | Dots) and len(points := layout.pixels(mark.points)):
            if isinstance(mark, Area):
                self._area(mark, points)
            elif isinstance(mark, Curve):
                self._stroke(mark, points)
            else:
                points = points[is_inside(points, layout.plot)] if self._is_vector else points
                draw_dots(painter, look, mark, points, self._is_vector)
                self._keep_clear(points, mark.size)

    def _area(self, mark: Area, points: Floats) -> None:
        box, ring = self._layout.plot, np.vstack([points, points[:1]])
        if not self._is_vector or is_inside(points, box).all():
            draw_area(self._painter, self._look, mark, points)
            if mark.outline and len(points) > 1 and self._has_labels:
                self._placer.avoid(ring)
            return
        if len(inner := clipped_polygon(points, box)) > 1:
            draw_area(self._painter, self._look, replace(mark, outline=0), inner)
        if mark.outline:
            self._stroke(Curve([], mark.outline, colour=mark.colour), ring)

    def _stroke(self, mark: Curve | Rule, points: Floats) -> None:
        for stretch in clipped_path(points, self._layout.plot) if self._is_vector else [points]:
            draw_curve(self._painter, self._look, mark, stretch, self._is_vector)
        is_minor = mark.width <= 1.5 and (mark.dash == "dot" or mark.width <= 1)
        if len(points) > 1 and not is_minor and self._has_labels:
            self._placer.avoid(points)

    def _keep_clear(self, points: Floats, size: float) -> None:
        half = size * self._look.scale / 2
        if size < _BIG_DOT or len(points) > 20:
            self._placer.avoid_dots(points)
            return
        for x, y in points.tolist():
            self._placer.take((x - half, y - half, x + half, y + half))

    def _text(self, mark: Text) -> None:
        (x, y), (dx, dy) = mark.point, mark.room
        at = self._layout.pixel(x, y)
        room = self._layout.pixel(x + dx, y + dy) - at
        width, height = abs(room.real), abs(room.imag)
        size = max(
            SMALLEST_TEXT, fitting_size(mark.text, width, height, self._look.text_size, mark.bold)
        )
        if height < SMALLEST_TEXT or not self._layout.contains(at.real, at.imag):
            return
        text = elided(mark.text, round(width), size, mark.bold)
        shift = {"left": 0, "centre": 0.5, "right": 1}[mark.align] * text_width(
            text, size, mark.bold
        )
        self._write(at.real - shift, at.imag, text, size, mark.colour, mark.bold)

    def _cells(self, mark: Cells) -> None:
        painter, look = self._painter, self._look
        (left, top), (right, bottom) = self._layout.pixels([(-0.5, 0.5), (0.5, -0.5)]).tolist()
        width, height = right - left, bottom - top
        faint, full = (np.array(look.colour(role).getRgb()[:3]) for role in ("paper", "x"))  # type: ignore[index]
        colours = (faint + mark.shades[..., None] * (full - faint)).astype(int).tolist()
        size = fitting_size("88.8", width - 2, height, look.text_size)
        gap = 1 if min(width, height) > 8 else 0
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        words: dict[str, list[tuple[float, float, str]]] = {"ink": [], "paper": []}
        for row, shades in enumerate(mark.shades.tolist()):
            for column, shade in enumerate(shades):
                x, y = left + column * width, top + row * height
                if self._is_vector and not self._layout.contains(x + width / 2, y + height / 2):
                    continue
                painter.fillRect(
                    QRectF(x, y, width - gap, height - gap), QColor(*colours[row][column])
                )
                if size >= SMALLEST_TEXT:
                    needed = text_width(text := mark.text(row, column), size)
                    if needed < width:
                        place = x + (width - needed) / 2, y + height / 2
                        words["paper" if shade > 0.68 else "ink"].append((*place, text))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(font(size))
        for colour, placed in words.items():
            painter.setPen(look.colour(colour))
            for x, y, text in placed:
                self._write_on(x, y, text, size)


def draw_cursor(painter: QPainter, layout: Layout, point: tuple[float, float]) -> None:
    """Where the keyboard points."""
    x, y = layout.pixels([point])[0]
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for colour, width in (("paper", 5), ("ink", 2)):
        painter.setPen(pen(layout.look, colour, 1, width))
        painter.drawEllipse(QPointF(x, y), 13, 13)
