"""Painting a heat map."""

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

from zdgui.pages.figure import Cells
from zdgui.ui.plots.layout import PlotLayout
from zdgui.ui.plots.surface import Surface
from zdgui.ui.plots.text_metrics import SMALLEST_TEXT, fitting_size, text_width
from zdgui.ui.theme import font

# From this shade a cell's number is written in the paper's colour. Grey ends in black, so sooner.
_DARK, _DARK_GREY = 0.68, 0.5
_CHANNELS = np.array([1 << 16, 1 << 8, 1])

_Span = tuple[int, float, float]
"""A row's or a column's number, and the pixels from which and to which it is in view."""


def paint_cells(surface: Surface, layout: PlotLayout, mark: Cells) -> None:
    """Shade the cells that are in view, and write their numbers where those have room."""
    painter, look, (left, top, right, bottom) = surface.painter, surface.look, layout.plot
    corner = layout.pixel(-0.5, 0.5)
    cell = layout.pixel(0.5, -0.5) - corner
    gap = 1 if min(cell.real, cell.imag) > 8 else 0
    rows = _spans(mark.shades.shape[0], corner.imag, cell.imag, gap, top, bottom)
    columns = _spans(mark.shades.shape[1], corner.real, cell.real, gap, left, right)
    faint, full = (np.array(look.colour(role).getRgb()[:3]) for role in ("paper", "x"))  # type: ignore[index]
    colours = ((faint + mark.shades[..., None] * (full - faint)).astype(int) @ _CHANNELS).tolist()
    surface.smooth(is_on=False)
    for row, y0, y1 in rows:
        for column, x0, x1 in columns:
            painter.fillRect(QRectF(x0, y0, x1 - x0, y1 - y0), QColor(colours[row][column]))
    surface.smooth(is_on=True)
    if fitting_size("88.8", cell.real - 2, cell.imag, look.text_size) >= SMALLEST_TEXT:
        _write_numbers(surface, mark, cell, _middles(rows, cell.imag), _middles(columns, cell.real))


def _spans(count: int, start: float, step: float, gap: int, low: float, high: float) -> list[_Span]:
    ends = ((n, start + n * step, start + (n + 1) * step - gap) for n in range(count))
    return [(n, max(a, low), min(b, high)) for n, a, b in ends if a < high and b > low]


def _middles(spans: list[_Span], step: float) -> dict[int, float]:
    """Return the middles of the rows or columns that are nearly whole."""
    return {n: (start + end) / 2 for n, start, end in spans if end - start > 0.8 * step}


def _write_numbers(
    surface: Surface, mark: Cells, cell: complex, ys: dict[int, float], xs: dict[int, float]
) -> None:
    """Write all numbers in one size, that of the longest."""
    look, texts = (
        surface.look,
        {(row, column): mark.text(row, column) for row in ys for column in xs},
    )
    longest = max(texts.values(), key=len, default="")
    size = max(SMALLEST_TEXT, fitting_size(longest, cell.real - 3, cell.imag, look.text_size))
    are_dark = (mark.shades > (_DARK_GREY if look.theme == "grey" else _DARK)).tolist()
    surface.painter.setFont(font(size))
    for colour, is_dark in (("ink", False), ("paper", True)):
        surface.painter.setPen(look.colour(colour))
        for (row, column), text in texts.items():
            if are_dark[row][column] == is_dark and (width := text_width(text, size)) < cell.real:
                surface.write_on(xs[column] - width / 2, ys[row], text, size)
