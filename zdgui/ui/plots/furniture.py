"""Painting what surrounds the marks: the grid, the axes, the title and the legend."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QLineF, Qt
from PySide6.QtGui import QPen

from zdgui.pages.figure import Area, Axis, Curve, Dots, Mark, Rule
from zdgui.ui.plots.arranging import PAD, TITLE_INDENT
from zdgui.ui.plots.brush import draw_area, draw_curve, draw_dots
from zdgui.ui.plots.layout import PlotLayout
from zdgui.ui.plots.surface import Surface
from zdgui.ui.plots.text_metrics import (
    SMALLEST_TEXT,
    Box,
    elided,
    fitting_size,
    line_height,
    rect,
    text_width,
)
from zdgui.ui.theme import font

_TICK = 3


def paint_furniture(surface: Surface, layout: PlotLayout) -> None:
    """Paint the grid, the axes and the titles."""
    surface.smooth(is_on=False)
    _grid(surface, layout)
    if layout.figure.has_axes:
        _axes(surface, layout)
    surface.smooth(is_on=True)
    _axis_titles(surface, layout)
    title, size = figure_title(layout)
    if title:
        middle = PAD * surface.look.scale + line_height(surface.look.text_size) / 2
        surface.write(_header_left(layout), middle, title, size, "ink", bold=True)


def paint_names(surface: Surface, layout: PlotLayout) -> None:
    """Paint the legend and the text of the y ticks, as far as the surface needs them."""
    if layout.legend.entries and surface.needs(rect(_legend_room(layout))):
        _legend(surface, layout)
    size, left = layout.tick_size, layout.plot[0] - 1 - 2 * _TICK
    if not surface.needs(rect((0, 0, left + 1, layout.size[1]))):
        return
    surface.painter.setPen(surface.look.colour("muted"))
    surface.painter.setFont(font(size))
    for y, (_, text) in zip(layout.tick_pixels[1], layout.y_ticks, strict=True):
        if surface.needs(rect(_tick_room(layout, y))):
            surface.write_on(left - text_width(text, size), y, text, size)


def name_changes(before: PlotLayout, after: PlotLayout) -> list[Box]:
    """Return the room of the names that differ between two layouts with equal margins."""
    rows = zip(after.tick_pixels[1], before.y_ticks, after.y_ticks, strict=True)
    boxes = [_tick_room(after, y) for y, old, new in rows if old != new]
    if before.legend is not after.legend and before.legend.appearance != after.legend.appearance:
        boxes += [_legend_room(before), _legend_room(after)]
    return boxes


def _tick_room(layout: PlotLayout, y: float) -> Box:
    half = line_height(layout.tick_size) / 2 + 1
    return 0, y - half, layout.plot[0] - _TICK, y + half


def _legend_room(layout: PlotLayout) -> Box:
    top, spill = _legend_top(layout), 2 * layout.look.scale
    return 0, top - spill, layout.size[0], top + layout.legend.height + spill


def paint_message(surface: Surface, layout: PlotLayout) -> None:
    """Paint the figure's message in its middle. A lone sign, such as "?", is large."""
    if message := layout.figure.message:
        painter, look = surface.painter, surface.look
        painter.setFont(font(look.text_size * (5 if len(message) == 1 else 1)))
        painter.setPen(look.colour("ink" if look.theme == "projector" else "muted"))
        flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
        painter.drawText(rect(layout.plot), flags, message)


def _thin_pen(surface: Surface, colour: str) -> QPen:
    """Return a pen of whole pixels, so that lines are even at a scale such as 150%."""
    ratio = 1 if surface.is_vector else surface.painter.device().devicePixelRatioF()
    return QPen(surface.look.colour(colour), max(1, int(ratio)) / ratio)


def _grid(surface: Surface, layout: PlotLayout) -> None:
    figure, (left, top, right, bottom), (xs, ys) = layout.figure, layout.plot, layout.tick_pixels
    lines = [QLineF(x, top, x, bottom) for x in xs if figure.x.ticks is None]
    lines += [QLineF(left, y, right, y) for y in ys if figure.y.ticks is None or figure.y.label]
    if lines:
        surface.painter.setPen(_thin_pen(surface, "grid"))
        surface.painter.drawLines(lines)


def _axes(surface: Surface, layout: PlotLayout) -> None:
    """Paint the axes, several times faster than pyqtgraph's and true to size in a file."""
    size, (left, top, right, bottom), (xs, ys) = layout.tick_size, layout.plot, layout.tick_pixels
    left, bottom = left - 1, bottom + 1
    lines = [QLineF(left, top, left, bottom), QLineF(left, bottom, right, bottom)]
    lines += [QLineF(x, bottom, x, bottom + _TICK) for x in xs]
    lines += [QLineF(left - _TICK, y, left, y) for y in ys]
    surface.painter.setPen(_thin_pen(surface, "border"))
    surface.painter.drawLines(lines)
    surface.painter.setPen(surface.look.colour("muted"))
    surface.painter.setFont(font(size))
    below = bottom + _TICK + 2 + line_height(size) / 2
    for x, (_, text) in zip(xs, layout.x_ticks, strict=True):
        surface.write_on(x - text_width(text, size) / 2, below, text, size)


def axis_title(axis: Axis, layout: PlotLayout) -> tuple[str, int]:
    """Return an axis's title as it fits along its side of the figure, and its type size."""
    (left, top, right, bottom), size = layout.plot, layout.look.text_size
    start, end, whole = (
        (left, right, layout.size[0]) if axis is layout.figure.x else (top, bottom, layout.size[1])
    )
    room, bold = min(start + end, 2 * whole - start - end) - 4, axis.colour is not None
    fitted = max(SMALLEST_TEXT + 2, fitting_size(axis.label, room, 2 * size, size, bold))
    return elided(axis.label, room, fitted, bold), fitted


def _axis_titles(surface: Surface, layout: PlotLayout) -> None:
    painter, figure, (left, top, right, bottom) = surface.painter, layout.figure, layout.plot
    inset = PAD * surface.look.scale + line_height(surface.look.text_size) / 2 - 2
    for axis, middle, turn in (
        (figure.x, ((left + right) / 2, layout.size[1] - inset), 0),
        (figure.y, (layout.indent + inset, (top + bottom) / 2), -90),
    ):
        if axis.label:
            (text, size), bold = axis_title(axis, layout), axis.colour is not None
            painter.save()
            painter.translate(*middle)
            painter.rotate(turn)
            start = -text_width(text, size, bold) / 2
            surface.write(start, 0, text, size, axis.colour or "muted", bold=bold)
            painter.restore()


def figure_title(layout: PlotLayout) -> tuple[str, int]:
    """Return the figure's title as it fits, and its type size."""
    size, title = layout.look.text_size, layout.figure.title
    room = layout.size[0] - 1.5 * TITLE_INDENT * layout.look.scale
    fitted = max(size * 3 // 4, fitting_size(title, room, 2 * size, size, bold=True))
    return elided(title, room, fitted, bold=True), fitted


def free_corner(layout: PlotLayout, width: int, height: int) -> tuple[int, int]:
    """Return where a button hides no title: beside the figure's, the x axis's, or in the plot."""
    figure, (left, top, right, _), start = layout.figure, layout.plot, layout.size[0] - width - 4
    (title, size), (label, small) = figure_title(layout), axis_title(figure.x, layout)
    indent = layout.indent + TITLE_INDENT * layout.look.scale
    if title and indent + text_width(title, size, bold=True) < start:
        return int(start), 3
    if label and (left + right + text_width(label, small, bold=True)) / 2 < start:
        return int(start), int(layout.size[1]) - height - 1
    return int(right) - width - 2, int(top) + 2


def _header_left(layout: PlotLayout) -> float:
    """Return where the title and the legend start."""
    margin = TITLE_INDENT * layout.look.scale
    if not layout.indent:
        return margin
    # The header follows a plot that stands in the middle, as far as its own width allows.
    title, size = figure_title(layout)
    width = max(layout.legend.width, text_width(title, size, bold=True))
    return margin + max(0, min(layout.indent, layout.size[0] - 1.5 * margin - width))


def _legend_top(layout: PlotLayout) -> float:
    look = layout.look
    return PAD * look.scale + 3 + (line_height(look.text_size) if layout.figure.title else 0)


def _legend(surface: Surface, layout: PlotLayout) -> None:
    legend, left, top = layout.legend, _header_left(layout), _legend_top(layout)
    surface.smooth(is_on=True)
    for mark, (text, x, y) in zip(legend.marks, legend.entries, strict=True):
        if not mark.opacity:
            # It only holds the room for an entry that is yet to come.
            continue
        middle = top + y + line_height(legend.text_size) / 2
        _swatch(surface, mark, left + x, left + x + 0.8 * legend.swatch, middle)
        surface.write(left + x + legend.swatch, middle, text, legend.text_size, "muted")


def _swatch(surface: Surface, mark: Mark, left: float, right: float, y: float) -> None:
    """Paint a sample of a mark's style."""
    half = 5 * surface.look.scale
    if isinstance(mark, Dots):
        dot = replace(mark, size=min(max(mark.size, 6), 12))
        draw_dots(surface, dot, np.array([[(left + right) / 2, y]]))
    elif isinstance(mark, Area):
        corners = [[left, y - half], [right, y - half], [right, y + half], [left, y + half]]
        draw_area(surface, mark, np.array(corners))
    elif isinstance(mark, Curve | Rule):
        stroke = replace(mark, width=min(mark.width, 8))
        draw_curve(surface, stroke, np.array([[left, y], [right, y]]))
