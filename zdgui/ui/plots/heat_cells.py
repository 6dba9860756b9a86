"""Painting a heat map."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

from zdgui.ui.plots.cell_grid import CellGrid
from zdgui.ui.plots.surface import Surface
from zdgui.ui.plots.text_metrics import text_width
from zdgui.ui.theme import font


def paint_cells(surface: Surface, grid: CellGrid) -> None:
    """Shade the cells that the surface needs, and write their numbers."""
    painter, colours, size = surface.painter, grid.colours.tolist(), grid.text_size
    numbers: dict[str, list[tuple[float, float, str]]] = {}
    width = max((right for _, right in grid.columns.values()), default=0)
    surface.smooth(is_on=False)
    for row, (top, bottom) in grid.rows.items():
        first, last = surface.needed_stretch(QRectF(0, top, width, bottom - top))
        for column, (left, right) in grid.columns.items():
            if right <= first or last <= left:
                continue
            place = QRectF(left, top, right - left, bottom - top)
            painter.fillRect(place, QColor(colours[row][column]))
            if number := grid.numbers.get((row, column)):
                text, colour = number
                start = (left + right - text_width(text, size)) / 2
                numbers.setdefault(colour, []).append((start, (top + bottom) / 2, text))
    surface.smooth(is_on=True)
    painter.setFont(font(size))
    for colour, placed in numbers.items():
        painter.setPen(surface.look.colour(colour))
        for x, y, text in placed:
            surface.write_on(x, y, text, size)
