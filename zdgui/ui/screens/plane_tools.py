"""The controls above the plane."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from zdgui.scene.edits import pinned
from zdgui.scene.scene import FOLK_READINGS, LAYERS, Scene
from zdgui.ui.state.document import Document
from zdgui.ui.widgets.basic import Choice, add_entry, button, menu_button, row

_READINGS = {
    "nash-threat": "Feasible payoffs that both prefer to some one-shot equilibrium",
    "minimax": "Feasible payoffs that give each at least their minimax value",
    "discounted": "The subgame-perfect payoffs at the discount factor δ",
}


class PlaneTools(QWidget):
    def __init__(self, document: Document, reset_zoom: Callable[[], None]) -> None:
        super().__init__()
        self._document = document
        self._folk = Choice(
            "folk", "Which reading of the Folk region to draw", lambda key: document.set(folk=key)
        )
        self._folk.offer({key: f"Folk: {title}" for key, title in FOLK_READINGS.items()}, _READINGS)
        layers = menu_button("Layers", "Choose what the plane shows", self._fill_layers, "layers")
        pin = button(
            "Pin",
            "Keep this line and its curves for comparison",
            lambda: document.edit(pinned),
            "pin",
        )
        self._unpin = button(
            "Unpin", "Remove the pinned lines", lambda: document.set(pins=()), "unpin"
        )
        reset = button(
            "Reset zoom",
            "The wheel zooms, and dragging the background pans",
            reset_zoom,
            "reset_zoom",
        )
        self.setLayout(row(self._folk, layers, pin, self._unpin, reset, spacing=4))

    def show_scene(self, scene: Scene) -> None:
        self._folk.show_key(scene.folk)
        self._unpin.setVisible(bool(scene.pins))

    def _fill_layers(self, menu: QMenu) -> None:
        hidden = self._document.scene.hide
        for key, title in LAYERS.items():
            add_entry(
                menu, title, partial(self._document.set, hide=hidden ^ {key}), key not in hidden
            )
