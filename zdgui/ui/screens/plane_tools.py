"""The controls above the plane."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from zdgui.pages.registry import tab_of
from zdgui.scene.edits import pinned
from zdgui.scene.scene import CURVE_LAYERS, FOLK_READINGS, Scene
from zdgui.ui.screens.layer_menu import LayerMenu
from zdgui.ui.state.document import Document
from zdgui.ui.widgets.basic import Choice, button, row

_READINGS = {
    "nash-threat": "Feasible payoffs that both like at least as well as some one-round equilibrium",
    "minimax": "Feasible payoffs that give each at least their minimax value",
    "discounted": "The subgame-perfect payoffs at δ, with pure actions and a public random draw",
}


class PlaneTools(QWidget):
    """The Folk reading, the layers, the pins, and the way back from a zoom."""

    def __init__(self, document: Document, reset_zoom: Callable[[], None]) -> None:
        super().__init__()
        self._document = document
        self._folk = Choice(
            "folk", "Which reading of the Folk region to draw", lambda key: document.set(folk=key)
        )
        self._folk.offer({key: f"Folk: {title}" for key, title in FOLK_READINGS.items()}, _READINGS)
        layers = button("Layers", "Choose what the plots show", lambda: None, "layers")
        self._layers = LayerMenu(document, layers)
        layers.setMenu(self._layers)
        self._pin = button(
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
        self.setLayout(row(self._folk, layers, self._pin, self._unpin, reset, spacing=4))

    def show_scene(self, scene: Scene) -> None:
        self._folk.show_key(scene.folk)
        tab = tab_of(scene)
        unused = {*tab.unused_layers, *(() if "convergence" in tab.plots else CURVE_LAYERS)}
        self._folk.setEnabled("folk" not in unused)
        self._pin.setEnabled("pins" not in unused)
        self._unpin.setVisible(bool(scene.pins) and "pins" not in unused)
        self._layers.show_layers(scene.hide, unused)
