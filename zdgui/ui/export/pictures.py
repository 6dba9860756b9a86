"""A page as a picture. None of this needs a window, only a `QApplication`."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter
from shiboken6 import delete

from zdgui.pages.page import Page
from zdgui.pages.slides import for_show
from zdgui.ui.export import canvas
from zdgui.ui.export.canvas import Size
from zdgui.ui.plots.board import paint_page
from zdgui.ui.plots.layout import Range
from zdgui.ui.plots.plot import Plot
from zdgui.ui.theme import Look

# A plot drawn at about this many pixels has type that reads well on a slide.
_NATURAL_AREA = 760 * 480


@dataclass(frozen=True)
class PictureStyle:
    """All that decides how a page looks as a picture."""

    size: Size = (1600, 1200)
    theme: str = "light"
    has_titles: bool = True
    type_points: float | None = None
    """The size of the type on paper. Without one, the type grows with the picture."""
    zooms: dict[str, Range] = field(default_factory=dict)
    """The views of the plots that the user has zoomed into."""

    def zoom_for(self, page: Page) -> float:
        """Return how many of the picture's pixels stand for one of the window's."""
        if self.type_points:
            return self.type_points * canvas.PIXELS_PER_POINT / Look(self.theme).text_size
        width, height = self.size
        by_area = (width * height / _NATURAL_AREA / len(page.panes) ** 0.6) ** 0.5
        return min(by_area, height / 380, width / 440)


def page_picture(page: Page, form: str, style: PictureStyle) -> bytes:
    """Return a page's plots as the bytes of a "png", "svg" or "pdf" file."""
    title = page.panes[0][0].title
    return canvas.picture(form, style.size, style.zoom_for(page), title, _painting(page, style))


def page_preview(page: Page, style: PictureStyle, room: Size) -> QImage:
    """Return the same picture, scaled to fit `room`."""
    scale = min(most / side for most, side in zip(room, style.size, strict=True))
    size = max(1, style.size[0] * scale), max(1, style.size[1] * scale)
    return canvas.image(size, scale * style.zoom_for(page), _painting(page, style))


def emptiness(page: Page) -> str:
    """Return a sentence for each plot of the page that shows a message in place of data."""
    return " ".join(
        f"The plot “{figure.title}” is empty. {figure.message}"
        for figure, _ in page.panes
        if figure.message
    )


@contextmanager
def scratch_plots() -> Iterator[dict[str, Plot]]:
    """Hold the plots that `paint_page` makes, and destroy them afterwards."""
    plots: dict[str, Plot] = {}
    try:
        yield plots
    finally:
        for plot in plots.values():
            plot.close()
            delete(plot)


def _painting(page: Page, style: PictureStyle) -> canvas.Paint:
    look, shown = Look(style.theme), for_show(page)
    if not style.has_titles:
        shown = replace(shown, panes=[(replace(f, title=""), frame) for f, frame in shown.panes])

    def paint(painter: QPainter, area: QRectF) -> None:
        painter.fillRect(area, look.colour("paper"))
        with scratch_plots() as plots:
            paint_page(painter, shown, look, area, plots, style.zooms)

    return paint
