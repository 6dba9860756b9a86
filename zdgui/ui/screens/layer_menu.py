"""The Layers menu, which stays open while its boxes are ticked."""

from collections.abc import Collection, Set
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QMenu, QWidget

from zdgui.scene.scene import CURVE_LAYERS, LAYERS
from zdgui.ui.state.document import Document

_TICK_KEYS = (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter)


class LayerMenu(QMenu):
    """A box for each layer. A click, Space or Enter ticks one, and Escape closes the menu."""

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__("Layers", parent)
        self.setObjectName("Layers")
        self._document = document
        self._entries = {key: self._entry(key) for key in LAYERS if key not in CURVE_LAYERS}
        self.addSeparator()
        self._entries |= {key: self._entry(key) for key in CURVE_LAYERS}

    def show_layers(self, hidden: Set[str], unused: Collection[str]) -> None:
        """Tick what is shown, and offer only the layers that the tab draws."""
        for key, entry in self._entries.items():
            entry.setChecked(key not in hidden)
            entry.setVisible(key not in unused)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        entry = self.actionAt(event.position().toPoint())
        if entry and entry.isCheckable():
            entry.trigger()
        else:
            super().mouseReleaseEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _TICK_KEYS and (entry := self.activeAction()):
            entry.trigger()
        else:
            super().keyPressEvent(event)

    def _entry(self, key: str) -> QAction:
        entry = self.addAction(LAYERS[key])
        entry.setCheckable(True)
        entry.triggered.connect(partial(self._toggle, key))
        return entry

    def _toggle(self, key: str, _is_checked: bool = False) -> None:
        self._document.set(hide=self._document.scene.hide ^ {key})
