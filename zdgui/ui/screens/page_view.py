"""The plots of the current screen, with their controls and their sentence."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QVariantAnimation, Signal
from PySide6.QtWidgets import QSizePolicy, QWidget

from zdgui.pages.page import Page
from zdgui.pages.registry import SCREENS, controls_of, page_for, tab_of, work_for
from zdgui.pages.screen import Control
from zdgui.scene.analysis import Analysis
from zdgui.scene.scene import Scene
from zdgui.ui.plots.board import PlotBoard
from zdgui.ui.screens.caption import Caption
from zdgui.ui.screens.plane_tools import PlaneTools
from zdgui.ui.screens.play_controls import PlayControls
from zdgui.ui.screens.population_list import PopulationList
from zdgui.ui.screens.run_options import RunOptions
from zdgui.ui.state.document import Document
from zdgui.ui.state.worker import Worker
from zdgui.ui.theme import Look, font
from zdgui.ui.widgets.basic import STRETCH, button, column, holder, row
from zdgui.ui.widgets.tabs import Tabs
from zdgui.ui.widgets.wrapping_row import WrappingRow

_MOST_OFFERS = 4
_REPLAY_MS = 5000
_USUAL_HEIGHT = 620


class PageView(QWidget):
    """Shows the current scene's page, and the controls that its tab declares."""

    assignment_wanted = Signal()
    hand_in_wanted = Signal()

    def __init__(self, document: Document, worker: Worker) -> None:
        super().__init__()
        self._document, self._worker = document, worker
        self._analysis = Analysis(document.scene)
        self.page = self.whole_page = Page([], "")
        """What is on show, and the page before presenter mode held any of it back."""
        self._as_shown: Callable[[Page, Scene], Page] | None = None
        self._look, self._is_presenting = Look(), False
        self._moment: float | None = None
        self._replayed: object = None
        self._has_drawn_result = False
        self._replay = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=_REPLAY_MS)
        self._replay.valueChanged.connect(self._replay_to)

        self.board = PlotBoard(document)
        self._tools = PlaneTools(document, self.board.reset_zoom)
        self._tabs = Tabs(
            "tab", "View", lambda tab: document.look_at(lambda s: s.on(s.screen, tab))
        )
        self._all_plots = button(
            "Show all plots", "Back to the whole screen", self._show_all, "all_plots"
        )
        self._population = PopulationList(document)
        self._play, self._options = PlayControls(document), RunOptions(document, self.replay)
        self._offers = [
            button("", "", partial(self._accept, n), f"offer_{n + 1}") for n in range(_MOST_OFFERS)
        ]
        self._caption = Caption()
        self._header = WrappingRow(holder(row(self._tools, self._all_plots)), self._tabs)
        self._controls = holder(row(self._play, *self._offers, STRETCH, self._options))
        for strip in (self._header, self._controls):
            # What comes and goes in these must not widen the window.
            strip.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        plots = column(self._header, self.board, spacing=2)
        plots.setStretch(1, 1)
        middle = row(self._population, plots, spacing=2)
        middle.setStretch(1, 1)
        layout = column(middle, self._caption, self._controls, spacing=3)
        layout.setStretch(0, 1)
        self.setLayout(layout)

        self.board.resized.connect(self._draw)
        self._play.assignment_wanted.connect(self.assignment_wanted)
        self._play.hand_in_wanted.connect(self.hand_in_wanted)
        worker.updated.connect(self._draw_news)

    @property
    def theme(self) -> str:
        return self._look.theme

    @property
    def is_complete(self) -> bool:
        return self._worker.progress >= 1

    def set_look(self, look: Look, is_presenting: bool = False) -> None:
        """Change the theme and size, for the window or for presenter mode."""
        self._look, self._is_presenting = look, is_presenting
        self._controls.setFont(font(round(0.85 * look.text_size)) if is_presenting else self.font())
        self._controls.setFixedHeight(self._controls.fontMetrics().height() + 13)
        self.refresh()

    def show_through(self, as_shown: Callable[[Page, Scene], Page] | None) -> None:
        """Show each page as that function returns it, or with None as it is."""
        self._as_shown = as_shown
        self._draw()

    @property
    def is_opponent_revealed(self) -> bool:
        return self._play.reveal.isChecked()

    def reveal_opponent(self, *, is_revealed: bool) -> None:
        if is_revealed != self.is_opponent_revealed:
            self._play.reveal.click()

    def replay(self) -> None:
        self._replay.stop()
        self._replay.start()

    def stop_replay(self) -> None:
        self._replay.stop()
        self._moment = None

    def refresh(self) -> None:
        """Follow the document: request its scene's work, and show its controls and page."""
        scene, is_editing = self._document.scene, not self._is_presenting
        self._analysis = Analysis(scene)
        previous = self._worker.work
        self._worker.request(work_for(self._analysis), is_dragged=self._document.is_dragging)
        if not previous or not self._worker.work or previous.key != self._worker.work.key:
            self.stop_replay()
        wanted = controls_of(scene)
        self.board.is_editable = is_editing
        self._play.may_assign = is_editing
        self._header.setVisible(is_editing)
        self._options.setEnabled(self._worker.work is not None)
        self._tabs.show_tabs(SCREENS[scene.screen].tab_titles, scene.tab)
        self._all_plots.setVisible(bool(scene.plots))
        for controls, is_wanted in (
            (self._tools, Control.PLANE_TOOLS in wanted),
            (self._population, is_editing and Control.POPULATION in wanted),
            (self._play, Control.MOVES in wanted),
            (self._options, is_editing),
        ):
            controls.setVisible(is_wanted)
            if is_wanted:
                controls.show_scene(scene)
        self._draw()
        self._replay_on_arrival()

    def _replay_on_arrival(self) -> None:
        """Start a replay when a tab that asks for one opens."""
        place = self._analysis.scene.tab, self._document.workspace.index
        if (
            place != self._replayed
            and tab_of(self._analysis.scene).replays_on_arrival
            and self.isVisible()
        ):
            self.replay()
        self._replayed = place

    def _replay_to(self, moment: float) -> None:
        self._moment = moment
        self._draw()

    def _draw_news(self) -> None:
        """Progress without a result changes no page, and drawing would only slow the work."""
        if self._worker.result is not None or self._has_drawn_result:
            self._draw()

    def _draw(self) -> None:
        result = self._worker.result
        self._has_drawn_result = result is not None
        page, look = page_for(self._analysis, result, self._moment), self._fitted_look()
        self.whole_page = page
        self.page = self._as_shown(page, self._analysis.scene) if self._as_shown else page
        self.board.show_page(self.page, look)
        self._show_caption(self.page, look.text_size)

    def _fitted_look(self) -> Look:
        if self._is_presenting:
            # Large type must leave the plots themselves some room.
            scale = min(self._look.scale, round(min(self.height() / 360, self.width() / 640), 1))
        else:
            growth = min(self.height() / _USUAL_HEIGHT, self.width() / (1.6 * _USUAL_HEIGHT))
            scale = min(1.3, round(growth**0.5, 1))
        return Look(self.theme, max(1.0, scale))

    def _show_caption(self, page: Page, size: int) -> None:
        scene, is_presenting = self._analysis.scene, self._is_presenting
        # In front of a class, the scene's note takes the place of a detail that nobody needs.
        # The answer to a question is needed, and it is the detail that names Y and the payoffs.
        is_needed = page.is_warning or scene.conceal or Control.MOVES in controls_of(scene)
        has_detail = is_needed or not (is_presenting and scene.note)
        headline_size = size + (1 if is_presenting else 3)
        self._caption.show_page(page, self.width(), headline_size, size if has_detail else None)
        strip = Control.MOVES if is_presenting else Control.OFFERS
        self._controls.setVisible(strip in controls_of(scene))
        for number, offer in enumerate(self._offers):
            offer.setVisible(number < len(page.offers))
            if number < len(page.offers):
                offer.setText(page.offers[number].label)

    def _accept(self, number: int) -> None:
        self._document.edit(lambda _: self.page.offers[number].scene())

    def _show_all(self) -> None:
        self._document.look_at(lambda scene: scene.changed(plots=()))
