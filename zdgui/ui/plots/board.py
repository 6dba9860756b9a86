"""The plots of a page, side by side."""

from PySide6.QtCore import QRect, QRectF, Signal
from PySide6.QtGui import QPainter, QPalette, QResizeEvent
from PySide6.QtWidgets import QWidget

from zdgui.pages.page import Frame, Page
from zdgui.ui.plots.layout import Range
from zdgui.ui.plots.plot import Plot
from zdgui.ui.plots.view import PlotView
from zdgui.ui.state.document import Document
from zdgui.ui.theme import Look


def _placed(frame: Frame, area: QRectF) -> QRect:
    left, top, width, height = frame
    x0, x1 = (round(area.left() + share * area.width()) for share in (left, left + width))
    y0, y1 = (round(area.top() + share * area.height()) for share in (top, top + height))
    return QRect(x0, y0, x1 - x0, y1 - y0)


def paint_page(
    painter: QPainter,
    page: Page,
    look: Look,
    area: QRectF,
    plots: dict[str, Plot],
    zooms: dict[str, Range] | None = None,
) -> None:
    """For export. `plots` is kept between the frames of an animation, so that axes hold still."""
    for figure, frame in page.panes:
        is_known = figure.name in plots
        plot = plots[figure.name] = plots[figure.name] if is_known else Plot()
        plot.show_figure(figure, look, hold=is_known)
        plot.zoom_to((zooms or {}).get(figure.name))
        plot.draw_into(painter, QRectF(_placed(frame, area)))


class PlotBoard(QWidget):
    menu_wanted = Signal(str, object)
    resized = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.views: dict[str, PlotView] = {}
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setMinimumSize(360, 200)

    def show_page(self, page: Page, look: Look) -> None:
        for name, view in self.views.items():
            if not page.figure(name):
                view.hide()
        for figure, frame in page.panes:
            view = self.views.get(figure.name) or self._add(figure.name)
            hold = self._document.is_moving and not view.isHidden()
            view.setGeometry(_placed(frame, QRectF(self.rect())))
            view.show_figure(figure, look, hold)
            view.show()

    def zooms(self) -> dict[str, Range]:
        return {name: view.arrangement.view for name, view in self.views.items() if view.is_zoomed}

    def reset_zoom(self) -> None:
        for view in self.views.values():
            view.zoom_to(None)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.resized.emit()

    def _add(self, name: str) -> PlotView:
        view = self.views[name] = PlotView(self._document, self)
        view.setObjectName(name)
        view.menu_wanted.connect(self.menu_wanted)
        return view
