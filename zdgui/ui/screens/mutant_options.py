"""The controls below the plots of open-ended evolution."""

from PySide6.QtWidgets import QMenu, QWidget

from zdgui.common import limits
from zdgui.scene.open_ended import sweep_keys
from zdgui.scene.scene import SWEEPS, Scene
from zdgui.ui.state.document import Document
from zdgui.ui.widgets.basic import add_entry, button, menu_button, row

_DRAWS = {
    "u-shaped": "U-shaped: probabilities often near 0 or 1",
    "uniform": "Uniform: all probabilities equally likely",
}


def _next_seed(scene: Scene) -> Scene:
    return scene.changed(seed=(scene.seed + 1) % (limits.SEED + 1))


class MutantOptions(QWidget):
    """Chooses how mutants are drawn, starts another run, and asks for a sweep."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.setLayout(
            row(
                button(
                    "Another run",
                    "Run again with the next random seed",
                    lambda: document.edit(_next_seed),
                    "another_run",
                ),
                menu_button(
                    "Mutants", "How a mutant's probabilities are drawn", self._draws, "mutant_draw"
                ),
                menu_button(
                    "Sweep", "Repeat the run over a range of one quantity", self._sweeps, "sweep_of"
                ),
            )
        )

    def _draws(self, menu: QMenu) -> None:
        for key, title in _DRAWS.items():
            self._offer(menu, "mutant_draw", key, title)

    def _sweeps(self, menu: QMenu) -> None:
        for key in (Scene.sweep, *sweep_keys(self._document.scene.game)):
            self._offer(menu, "sweep", key, SWEEPS[key])

    def _offer(self, menu: QMenu, field: str, key: str, title: str) -> None:
        is_chosen = getattr(self._document.scene, field) == key
        add_entry(menu, title, lambda: self._document.set(**{field: key}), checked=is_chosen)
