"""Painting a figure's marks where their data says, on the screen and into files alike."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt

from zdgui.core.game import Floats
from zdgui.pages.figure import Area, Cells, Curve, Dots, Mark, Rule
from zdgui.ui.plots.brush import draw_area, draw_curve, draw_dots
from zdgui.ui.plots.clipping import clipped_path, clipped_polygon, is_inside
from zdgui.ui.plots.heat_cells import paint_cells
from zdgui.ui.plots.layout import PlotLayout
from zdgui.ui.plots.surface import Surface
from zdgui.ui.plots.text_metrics import rect

# Up to this many pixels from its corner, a screen's painter clips faster than we do.
_NEAR = 8000


def paint_marks(surface: Surface, layout: PlotLayout, marks: Iterable[Mark]) -> None:
    """Paint some of the layout's marks in their order, cut at the plot's edge. Text is left out."""
    painter = surface.painter
    painter.save()
    painter.setClipRect(rect(layout.plot), Qt.ClipOperation.IntersectClip)
    surface.smooth(is_on=True)
    for mark in marks:
        if isinstance(mark, Cells):
            paint_cells(surface, layout.grid_of(mark))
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


def _area(surface: Surface, layout: PlotLayout, mark: Area, points: Floats) -> None:
    if not _needs_cutting(surface, points) or is_inside(points, layout.plot).all():
        draw_area(surface, mark, points)
        return
    if len(inner := clipped_polygon(points, layout.plot)) > 1:
        draw_area(surface, replace(mark, outline=0), inner)
    if mark.outline:
        ring = np.vstack([points, points[:1]])
        _stroke(surface, layout, Curve([], mark.outline, colour=mark.colour), ring)


def _stroke(surface: Surface, layout: PlotLayout, mark: Curve | Rule, points: Floats) -> None:
    is_cut = _needs_cutting(surface, points)
    for stretch in clipped_path(points, layout.plot) if is_cut else [points]:
        draw_curve(surface, mark, stretch)
