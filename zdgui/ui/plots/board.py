"""The plots of a page, side by side."""

from functools import partial

from PySide6.QtCore import QRect, QRectF, Signal
from PySide6.QtGui import QPainter, QPalette, QResizeEvent
from PySide6.QtWidgets import QPushButton, QWidget

from zdgui.pages.figure import Figure
from zdgui.pages.page import Frame, Page
from zdgui.scene.zoom import rounded_zoom
from zdgui.ui.plots.furniture import free_corner
from zdgui.ui.plots.layout import Range
from zdgui.ui.plots.plot import Plot
from zdgui.ui.plots.view import PlotView
from zdgui.ui.state.document import Document
from zdgui.ui.theme import Look
from zdgui.ui.widgets.basic import button

# Two plots side by side are stacked instead when one would be narrower than this.
_LEAST_WIDTH = 250


def _placed_panes(page: Page, look: Look, area: QRectF) -> list[tuple[Figure, QRect]]:
    """Return each figure with its place in an area."""
    frames = [frame for _, frame in page.panes]
    is_pair = len(frames) == 2 and all(height == 1 for *_, height in frames)
    is_tall = area.height() > 0.9 * area.width()
    if is_pair and is_tall and min(f[2] for f in frames) * area.width() < _LEAST_WIDTH * look.scale:
        frames = [(0, 0, 1, 0.5), (0, 0.5, 1, 0.5)]
    figures = (figure for figure, _ in page.panes)
    return [(figure, _placed(frame, area)) for figure, frame in zip(figures, frames, strict=True)]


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
    """Paint a page's figures for export.

    Keep `plots` between the frames of an animation, so that axes and labels hold still.
    """
    for figure, place in _placed_panes(page, look, area):
        is_known = figure.name in plots
        plot = plots[figure.name] = plots[figure.name] if is_known else Plot()
        plot.show_figure(figure, look, hold=is_known)
        if zooms and figure.name in zooms:
            plot.zoom_to(zooms[figure.name])
        plot.draw_into(painter, QRectF(place))


class PlotBoard(QWidget):
    """Holds a view for each figure of the page, and offers to keep a zoom in the scene."""

    menu_wanted = Signal(str, object)
    resized = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.views: dict[str, PlotView] = {}
        self.is_editable = True
        """Whether a zoomed plot offers to change the scene, which it does not before a class."""
        self._zoom_buttons: dict[str, QPushButton] = {}
        self._scene_number = document.workspace.index
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setMinimumSize(360, 150)
        document.opened.connect(self._start_afresh)

    def show_page(self, page: Page, look: Look) -> None:
        """Show the page's figures, and hide all others."""
        if self._scene_number != self._document.workspace.index:
            self._start_afresh()
        for name, view in self.views.items():
            if not page.figure(name):
                view.hide()
        for figure, place in _placed_panes(page, look, QRectF(self.rect())):
            view = self.views.get(figure.name) or self._add(figure.name)
            hold = self._document.is_moving and not view.isHidden()
            view.setGeometry(place)
            view.show_figure(figure, look, hold=hold)
            view.set_summary(figure.summary or figure.message or page.headline)
            self._offer_zoom(figure.name)
            view.show()

    def zooms(self) -> dict[str, Range]:
        """Return the views of the plots that the user has moved away from what the scene shows."""
        return {name: view.arrangement.view for name, view in self.views.items() if view.is_zoomed}

    def reset_zoom(self) -> None:
        """Go back to what the scene shows; or, from there, to the whole of each plot."""
        shown = {name: view for name, view in self.views.items() if not view.isHidden()}
        if self.is_editable and not any(view.is_zoomed for view in shown.values()):
            kept = self._document.scene.zoom
            if (others := tuple(zoom for zoom in kept if zoom.plot not in shown)) != kept:
                self._document.set(zoom=others)
        for view in self.views.values():
            view.zoom_to(None)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.resized.emit()

    def _start_afresh(self) -> None:
        """Drop the zooms and read-outs of another scene."""
        self._scene_number = self._document.workspace.index
        for view in self.views.values():
            view.readouts.clear()
            if view.is_zoomed:
                view.zoom_to(None)

    def _add(self, name: str) -> PlotView:
        view = self.views[name] = PlotView(self._document, self)
        view.setObjectName(name)
        view.menu_wanted.connect(self.menu_wanted)
        view.zoom_changed.connect(partial(self._offer_zoom, name))
        return view

    def _offer_zoom(self, name: str) -> None:
        """Show, in a zoomed plot's corner, the button that keeps its zoom or drops the kept one."""
        view = self.views[name]
        is_wanted = self.is_editable and bool(view.is_zoomed or view.figure.zoom)
        if is_wanted and name not in self._zoom_buttons:
            tip = "A scene can keep a plot's zoom, for the presentation and for exports"
            self._zoom_buttons[name] = button(
                "", tip, partial(self._toggle_zoom, name), "keep_zoom"
            )
            self._zoom_buttons[name].setParent(view)
            QWidget.setTabOrder(view, self._zoom_buttons[name])
        if offer := self._zoom_buttons.get(name):
            offer.setText("Keep this zoom" if view.is_zoomed else "Show it all")
            width, height = offer.sizeHint().width(), offer.fontMetrics().height() + 6
            offer.setGeometry(*free_corner(view.arrangement, width, height), width, height)
            offer.setVisible(is_wanted)

    def _toggle_zoom(self, name: str) -> None:
        view = self.views[name]
        others = tuple(zoom for zoom in self._document.scene.zoom if zoom.plot != name)
        kept = (rounded_zoom(name, view.arrangement.data_range),) if view.is_zoomed else ()
        self._document.set(zoom=others + kept)
        view.zoom_to(None)
