"""Painting a figure's marks where their data says, on the screen and into files alike."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor

from zdgui.core.game import Floats
from zdgui.pages.figure import Area, Cells, Curve, Dots, Mark, Rule
from zdgui.ui.plots.brush import draw_area, draw_curve, draw_dots
from zdgui.ui.plots.clipping import clipped_path, clipped_polygon, is_inside
from zdgui.ui.plots.layout import Layout
from zdgui.ui.plots.surface import Surface
from zdgui.ui.plots.text_metrics import SMALLEST_TEXT, fitting_size, rect, text_width
from zdgui.ui.theme import font

# Up to this many pixels from its corner, a screen's painter clips faster than we do.
_NEAR = 8000
_DARK_CELL = 0.68


def paint_marks(surface: Surface, layout: Layout, marks: Iterable[Mark]) -> None:
    """Paint some of the layout's marks in their order, cut at the plot's edge. Text is left out."""
    painter = surface.painter
    painter.save()
    painter.setClipRect(rect(layout.plot), Qt.ClipOperation.IntersectClip)
    surface.smooth(is_on=True)
    for mark in marks:
        if isinstance(mark, Cells):
            _cells(surface, layout, mark)
        elif isinstance(mark, Area | Curve | Dots | Rule) and len(points := layout.pixels_of(mark)):
            if isinstance(mark, Area):
                _area(surface, layout, mark, points)
            elif isinstance(mark, Dots):
                is_cut = _needs_cutting(surface, points)
                draw_dots(
                    surface, mark, points[is_inside(points, layout.plot)] if is_cut else points
                )
            else:
                _stroke(surface, layout, mark, points)
    painter.restore()


def _needs_cutting(surface: Surface, points: Floats) -> bool:
    if surface.is_vector:
        return True
    values = points.ravel()
    # The sum of squares is a quick bound on them all. NaN, which breaks a curve, counts as far.
    return not values.dot(values) < _NEAR**2 * max(1, len(values) / 16)


def _area(surface: Surface, layout: Layout, mark: Area, points: Floats) -> None:
    if not _needs_cutting(surface, points) or is_inside(points, layout.plot).all():
        draw_area(surface, mark, points)
        return
    if len(inner := clipped_polygon(points, layout.plot)) > 1:
        draw_area(surface, replace(mark, outline=0), inner)
    if mark.outline:
        ring = np.vstack([points, points[:1]])
        _stroke(surface, layout, Curve([], mark.outline, colour=mark.colour), ring)


def _stroke(surface: Surface, layout: Layout, mark: Curve | Rule, points: Floats) -> None:
    is_cut = _needs_cutting(surface, points)
    for stretch in clipped_path(points, layout.plot) if is_cut else [points]:
        draw_curve(surface, mark, stretch)


def _cell_texts(
    mark: Cells, width: float, height: float, largest: int
) -> tuple[dict[tuple[int, ...], str], int]:
    """Return the cells' texts, if the cells have room for any, and the type that suits them all."""
    if fitting_size("88.8", width - 2, height, largest) < SMALLEST_TEXT:
        return {}, largest
    texts = {cell: mark.text(*cell) for cell in np.ndindex(mark.shades.shape)}
    longest = max(texts.values(), key=len, default="")
    return texts, max(SMALLEST_TEXT, fitting_size(longest, width - 3, height, largest))


def _cells(surface: Surface, layout: Layout, mark: Cells) -> None:
    painter, look, plot = surface.painter, surface.look, rect(layout.plot)
    (left, top), (right, bottom) = layout.pixels([(-0.5, 0.5), (0.5, -0.5)]).tolist()
    width, height = right - left, bottom - top
    faint, full = (np.array(look.colour(role).getRgb()[:3]) for role in ("paper", "x"))  # type: ignore[index]
    colours = (faint + mark.shades[..., None] * (full - faint)).astype(int).tolist()
    texts, size = _cell_texts(mark, width, height, look.text_size)
    gap = 1 if min(width, height) > 8 else 0
    # In grey the scale ends in black, so it is dark sooner.
    dark = 0.5 if look.theme == "grey" else _DARK_CELL
    surface.smooth(is_on=False)
    words: dict[str, list[tuple[float, float, str]]] = {"ink": [], "paper": []}
    for row, shades in enumerate(mark.shades.tolist()):
        for column, shade in enumerate(shades):
            x, y = left + column * width, top + row * height
            cell = QRectF(x, y, width - gap, height - gap) & plot
            if cell.isEmpty():
                continue
            painter.fillRect(cell, QColor(*colours[row][column]))
            if texts and layout.contains(x + width / 2, y + height / 2):
                needed = text_width(text := texts[row, column], size)
                if needed < width:
                    place = x + (width - needed) / 2, y + height / 2
                    words["paper" if shade > dark else "ink"].append((*place, text))
    surface.smooth(is_on=True)
    painter.setFont(font(size))
    for colour, placed in words.items():
        painter.setPen(look.colour(colour))
        for x, y, text in placed:
            surface.write_on(x, y, text, size)
