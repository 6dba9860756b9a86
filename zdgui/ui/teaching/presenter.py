"""Presenter mode: the page view on a whole display, with large type and only the named sliders."""

import math

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QCloseEvent, QPalette, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from zdgui.formats.settings import Settings
from zdgui.pages.registry import controls_of
from zdgui.pages.screen import Control
from zdgui.ui.screens.page_view import PageView
from zdgui.ui.shell.actions import Scope, install_commands
from zdgui.ui.state.document import Document
from zdgui.ui.theme import MUTED_ROLE, WARNING_ROLE, Look, font
from zdgui.ui.widgets.basic import column, plain_label, row
from zdgui.ui.widgets.fitted_text import FittedText, wrapped_height
from zdgui.ui.widgets.slider_row import SliderRow

_TEXT_STEPS = range(-4, 7)
_MOST_NOTE_LINES = 4


class Presenter(QWidget):
    """Borrows the main window's page view for as long as it is open."""

    closed = Signal()

    def __init__(self, document: Document, page_view: PageView, settings: Settings) -> None:
        super().__init__()
        self._document, self._page_view, self._settings = document, page_view, settings
        self._rows: dict[str, SliderRow] = {}
        self._index: int | None = None
        self._is_concealed = False
        self._look = Look("projector")
        self.setObjectName("presenter")
        self.setWindowTitle("ZD Explorer: presenting")
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self._title, self._note = (
            FittedText("presenter_title", bold=True),
            FittedText("presenter_note"),
        )
        self._status = plain_label()
        self._status.setObjectName("presenter_status")
        self._sliders = QGridLayout()
        self._sliders.setHorizontalSpacing(24)
        top = row(self._title, self._status, spacing=16)
        top.setStretch(0, 1)
        layout = column(top, self._note, page_view, self._sliders, margin=14, spacing=4)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        install_commands(
            self,
            Scope.PRESENTER,
            {
                "next": self._next,
                "previous": lambda: document.step_by(-1),
                "restore": lambda: document.rework(lambda workspace: workspace.restored()),
                "undo": document.undo,
                "redo": document.redo,
                "reveal": self._reveal,
                "animate": self._animate,
                "replay": page_view.replay,
                "larger": lambda: self._resize_text(1),
                "smaller": lambda: self._resize_text(-1),
                "leave": self.close,
            },
        )
        document.changed.connect(self._refresh)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._resize_text(0)

    def closeEvent(self, event: QCloseEvent) -> None:
        self._document.changed.disconnect(self._refresh)
        self._page_view.conceal(False)
        self.closed.emit()

    def _resize_text(self, steps: int) -> None:
        settings = self._settings
        settings.presenter_text = min(
            max(settings.presenter_text + steps, _TEXT_STEPS[0]), _TEXT_STEPS[-1]
        )
        fit = min(self.height() / 560, self.width() / 800)
        self._look = Look("projector", round(max(1, fit) * 1.08**settings.presenter_text, 2))
        self._page_view.set_look(self._look, is_presenting=True)
        self._status.setFont(font(round(0.85 * self._look.text_size)))
        self._title.set_size(round(1.45 * self._look.text_size), 1)
        self._replace_sliders(())
        self._refresh()

    def _refresh(self) -> None:
        workspace, scene, size = (
            self._document.workspace,
            self._document.scene,
            self._look.text_size,
        )
        if workspace.index != self._index:
            self._index = workspace.index
            self._conceal(scene.conceal)
        self._title.show_text(scene.title or workspace.lesson.title or "ZD Explorer")
        pixels = round(1.1 * size)
        lines = wrapped_height(scene.note, self.width() - 28, pixels) / wrapped_height(
            "X", 999, pixels
        )
        self._note.set_size(pixels, min(_MOST_NOTE_LINES, math.ceil(lines - 0.2)))
        self._note.show_text(scene.note)
        self._note.setVisible(bool(scene.note))
        if tuple(self._rows) != scene.sliders:
            self._replace_sliders(scene.sliders)
        for slider_row in self._rows.values():
            slider_row.show_scene(scene)
        self._show_status()

    def _show_status(self) -> None:
        workspace = self._document.workspace
        hint = (
            "Space reveals" if self._is_concealed else "changed: F4 restores" * workspace.is_changed
        )
        self._status.setText(
            f"{hint}   {workspace.index + 1} / {len(workspace.lesson.scenes)}".strip()
        )
        self._status.setForegroundRole(WARNING_ROLE if workspace.is_changed else MUTED_ROLE)

    def _replace_sliders(self, keys: tuple[str, ...]) -> None:
        for slider_row in self._rows.values():
            slider_row.setParent(None)
            slider_row.deleteLater()
        self._rows = {
            key: SliderRow(self._document, key, font(self._look.text_size)) for key in keys
        }
        across = max(1, min(len(keys), self.width() // (22 * self._look.text_size)))
        for number, slider_row in enumerate(self._rows.values()):
            self._sliders.addWidget(slider_row, *divmod(number, across))
            slider_row.show()
        # The arrow keys then move the first slider at once.
        first = self.findChild(QWidget, keys[0]) if keys else None
        (first or self).setFocus(Qt.FocusReason.OtherFocusReason)

    def _conceal(self, is_concealed: bool) -> None:
        self._is_concealed = is_concealed
        self._page_view.conceal(is_concealed)
        self._show_status()

    def _reveal(self) -> None:
        if Control.MOVES in controls_of(self._document.scene) and not self._is_concealed:
            self._page_view.reveal_opponent()
        else:
            self._conceal(not self._is_concealed)

    def _next(self) -> None:
        """A clicker has no other button, so it reveals before it moves on."""
        if self._is_concealed:
            self._conceal(False)
        else:
            self._document.step_by(1)

    def _animate(self) -> None:
        scene, focused = self._document.scene, self.focusWidget()
        keys = [focused.objectName() if focused else "", *scene.sliders]
        key = (
            scene.animation.slider
            if scene.animation
            else next((k for k in keys if k in scene.sliders), None)
        )
        if key:
            self._document.toggle_animation(key)
