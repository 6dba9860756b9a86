"""Setting a heat map's cells and their numbers in pixels."""

from dataclasses import dataclass

import numpy as np

from zdgui.core.chain import Ints
from zdgui.pages.figure import Cells
from zdgui.ui.plots.text_metrics import SMALLEST_TEXT, Box, fitting_size, text_width
from zdgui.ui.theme import Look

# From this shade a cell's number is written in the paper's colour. Grey ends in black, so sooner.
_DARK, _DARK_GREY = 0.68, 0.5
_CHANNELS = np.array([1 << 16, 1 << 8, 1])

_Spans = dict[int, tuple[float, float]]
"""For each row or column in view, the pixels from which and to which it shows."""


@dataclass(frozen=True)
class CellGrid:
    """A heat map as it is painted."""

    rows: _Spans
    columns: _Spans
    colours: Ints
    numbers: dict[tuple[int, int], tuple[str, str]]
    """The text and its colour, for each cell that has room for it."""
    text_size: int

    def changes_from(self, old: "CellGrid") -> list[Box] | None:
        """Return the cells that look different; None where it is quicker to paint them all."""
        now, before = ((g.rows, g.columns, g.colours.shape, g.text_size) for g in (self, old))
        if now != before:
            return None
        cells = {(row, column) for row, column in np.argwhere(self.colours != old.colours).tolist()}
        cells |= {cell for cell, _ in self.numbers.items() ^ old.numbers.items()}
        if len(cells) > 2 * (len(self.rows) + len(self.columns)):
            return None
        spans = [(self.columns.get(column), self.rows.get(row)) for row, column in cells]
        return [(xs[0], ys[0], xs[1], ys[1]) for xs, ys in spans if xs and ys]


def set_cells(mark: Cells, look: Look, plot: Box, corner: complex, cell: complex) -> CellGrid:
    """Return what shows in `plot` of a heat map that starts at `corner`, with cells of a size."""
    left, top, right, bottom = plot
    gap = 1 if min(cell.real, cell.imag) > 8 else 0
    rows = _spans(mark.shades.shape[0], corner.imag, cell.imag, gap, top, bottom)
    columns = _spans(mark.shades.shape[1], corner.real, cell.real, gap, left, right)
    faint, full = (np.array(look.colour(role).getRgb()[:3]) for role in ("paper", "x"))  # type: ignore[index]
    colours = (faint + mark.shades[..., None] * (full - faint)).astype(int) @ _CHANNELS
    if fitting_size("88.8", cell.real - 2, cell.imag, look.text_size) < SMALLEST_TEXT:
        return CellGrid(rows, columns, colours, {}, SMALLEST_TEXT)

    widths = _nearly_whole(columns, cell.real)
    texts = {(i, j): mark.text(i, j) for i in _nearly_whole(rows, cell.imag) for j in widths}
    # All numbers are written in one size, that of the longest.
    longest = max(texts.values(), key=len, default="")
    size = max(SMALLEST_TEXT, fitting_size(longest, cell.real - 3, cell.imag, look.text_size))
    are_dark = (mark.shades > (_DARK_GREY if look.theme == "grey" else _DARK)).tolist()
    numbers = {
        (row, column): (text, "paper" if are_dark[row][column] else "ink")
        for (row, column), text in texts.items()
        if text_width(text, size) <= widths[column]
    }
    return CellGrid(rows, columns, colours, numbers, size)


def _spans(count: int, start: float, step: float, gap: int, low: float, high: float) -> _Spans:
    ends = ((n, start + n * step, start + (n + 1) * step - gap) for n in range(count))
    return {n: (max(a, low), min(b, high)) for n, a, b in ends if a < high and b > low}


def _nearly_whole(spans: _Spans, step: float) -> dict[int, float]:
    """Return the lengths of the rows or columns that the plot's edge cuts little or not at all."""
    return {n: end - start for n, (start, end) in spans.items() if end - start > 0.8 * step}
