"""Zooming and panning, as arithmetic on ranges."""

from zdgui.ui.plots.layout import PlotLayout, Range

_DEEPEST_ZOOM = 1e-5
_WIDEST_ZOOM = 20


def scaled(layout: PlotLayout, about: tuple[float, float], across: float, up: float) -> Range:
    """Return the view stretched by these factors, with the pixel `about` keeping its place."""
    (x0, x1, y0, y1), (x, y) = layout.view, layout.warped(*about)
    return x + (x0 - x) * across, x + (x1 - x) * across, y + (y0 - y) * up, y + (y1 - y) * up


def zoomed(layout: PlotLayout, at: tuple[float, float], factor: float) -> Range:
    """Return the view zoomed out by `factor` at a pixel; over an axis, along that axis alone.

    Equal scales stay equal wherever the pixel is.
    """
    (left, top, right, bottom), (x, y) = layout.plot, at
    about = min(max(x, left), right), min(max(y, top), bottom)
    if layout.figure.equal_scales or (x < left) == (y > bottom):
        return scaled(layout, about, factor, factor)
    return scaled(layout, about, 1, factor) if x < left else scaled(layout, about, factor, 1)


def panned(layout: PlotLayout, right: float, down: float) -> Range:
    """Return the view after its content has moved by so many pixels."""
    (x0, x1, y0, y1), plot = layout.view, layout.plot
    dx, dy = right * (x1 - x0) / (plot[2] - plot[0]), down * (y1 - y0) / (plot[3] - plot[1])
    return x0 - dx, x1 - dx, y0 + dy, y1 + dy


def is_within_limits(view: Range, home: Range) -> bool:
    """Return whether a view is neither so deep that floats fail, nor so wide that all is lost."""
    ratios = ((view[n + 1] - view[n]) / (home[n + 1] - home[n]) for n in (0, 2))
    return all(_DEEPEST_ZOOM < ratio < _WIDEST_ZOOM for ratio in ratios)
