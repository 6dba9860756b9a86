"""Showing the zoom that a scene keeps."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from zdgui.pages.figure import Axis, Figure
from zdgui.pages.page import Page
from zdgui.scene.scales import Warp
from zdgui.scene.zoom import Zoom

_NARROWEST = 1e-9


def with_zooms(page: Page, zooms: Sequence[Zoom]) -> Page:
    """Return the page with its figures zoomed. A zoom that would show none of a plot is ignored."""

    def zoomed(figure: Figure) -> Figure:
        for zoom in zooms:
            if zoom.plot == figure.name and _fits(zoom.x, figure.x) and _fits(zoom.y, figure.y):
                x0, x1, y0, y1 = map(float, zoom.x + zoom.y)
                return replace(figure, zoom=(x0, x1, y0, y1)) if figure.has_axes else figure
        return figure

    return replace(page, panes=[(zoomed(f), frame) for f, frame in page.panes]) if zooms else page


def _fits(ends: tuple[Fraction, Fraction], axis: Axis) -> bool:
    low, high = map(float, ends)
    is_wide_enough = high - low > _NARROWEST * max(abs(axis.low), abs(axis.high))
    is_possible = is_wide_enough and (low > 0 or axis.warp is not Warp.LOG)
    return is_possible and low < axis.high and high > axis.low
