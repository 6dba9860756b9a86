"""The controls below the plots of simulated games and climbers."""

from collections.abc import Callable

from PySide6.QtWidgets import QSizePolicy, QWidget

from zdgui.common.number_format import format_number
from zdgui.core.simulation import KEPT_GAMES
from zdgui.pages.explore.match_run import chosen_distance
from zdgui.pages.registry import controls_of
from zdgui.pages.screen import Control
from zdgui.scene.scene import Scene
from zdgui.ui.screens.mutant_options import MutantOptions
from zdgui.ui.state.document import Document
from zdgui.ui.widgets.basic import button, check_box, holder, plain_label, row
from zdgui.ui.widgets.fields import setting_field


def _next_game(scene: Scene) -> Scene:
    return scene.changed(single_game=scene.single_game % min(scene.games, KEPT_GAMES) + 1)


class RunOptions(QWidget):
    """The small controls that a tab can ask for below its plots."""

    def __init__(self, document: Document, replay: Callable[[], None]) -> None:
        super().__init__()
        self._distance = setting_field(
            document, "distance", "How close to the limit counts as close", 7, True
        )
        self._log = check_box(
            "Logarithmic rounds",
            "Give the early rounds more room",
            lambda on: document.set(log_rounds=on),
            "log_rounds",
        )
        another = button(
            "Next single game",
            "Draw another of the simulated games",
            lambda: document.edit(_next_game),
            "another_game",
        )
        self._widgets = {
            Control.DISTANCE: holder(row(plain_label("Close means within"), self._distance)),
            Control.MUTANTS: MutantOptions(document),
            Control.LOG_ROUNDS: self._log,
            Control.SINGLE_GAME: another,
            Control.REPLAY: button("Replay", "Watch it unfold on the plane", replay, "replay"),
        }
        self.setLayout(row(*self._widgets.values()))
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Preferred)

    def show_scene(self, scene: Scene) -> None:
        self._log.setChecked(scene.log_rounds)
        wanted = controls_of(scene)
        if Control.DISTANCE in wanted:
            self._distance.show_text(format_number(chosen_distance(scene)))
        for control, widget in self._widgets.items():
            widget.setVisible(control in wanted and scene.plots != ("plane",))
