"""The Play screen's buttons, and the match that they drive."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QMenu, QWidget

from zdgui.scene.match import Match, match_key
from zdgui.scene.player import Player
from zdgui.scene.resolving import title_of
from zdgui.scene.scene import Scene
from zdgui.scene.zoo import ZOO
from zdgui.ui.state.document import Document
from zdgui.ui.widgets.basic import add_entry, bold_font, button, menu_button, row, without_mnemonic

_STAND_IN_ROUNDS = 100


class PlayControls(QWidget):
    played = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.match: Match | None = None
        self._key: object = None
        self._matches = 0
        self._moves = []
        for key, name in (("1", "up"), ("2", "down")):
            move = button(
                "",
                f"Play this action (key {key})",
                partial(self._play, name == "up"),
                f"play_{name}",
            )
            QShortcut(QKeySequence(key), move, move.click)
            move.setFont(bold_font())
            self._moves.append(move)
        tip = f"Let a strategy play the next {_STAND_IN_ROUNDS} rounds for you"
        self._stand_in = menu_button(
            f"{_STAND_IN_ROUNDS} rounds as", tip, self._fill_stand_ins, "stand_in"
        )
        self.reveal = button(
            "Reveal",
            "Show X's strategy, her line and your best response",
            self._toggle_reveal,
            "reveal",
        )
        self.reveal.setCheckable(True)
        restart = button("Restart", "Begin a new match", self._restart, "restart")
        self.setLayout(row(*self._moves, self._stand_in, self.reveal, restart))

    def show_scene(self, scene: Scene) -> None:
        if self.match is None or match_key(scene) != self._key:
            self._key, self.match = match_key(scene), Match(scene, self._matches)
        for key, move, action in zip("12", self._moves, scene.game.y_actions, strict=True):
            name = self.fontMetrics().elidedText(
                action, Qt.TextElideMode.ElideRight, 9 * self.fontMetrics().height()
            )
            move.setText(f"  {without_mnemonic(name)}  [{key}]  ")
        for control in (*self._moves, self._stand_in, self.reveal):
            control.setEnabled(self.match.is_playable)
        self.reveal.setChecked(self.match.revealed)

    def _play(self, up: bool) -> None:
        if self.match:
            self.match.play(up)
            self.played.emit()

    def _fill_stand_ins(self, menu: QMenu) -> None:
        for key in ZOO:
            title = title_of(Player(key), self._document.scene.game.swapped)
            add_entry(menu, title, partial(self._hand_over, key))

    def _hand_over(self, key: str) -> None:
        if self.match and (reason := self.match.let_play(Player(key), _STAND_IN_ROUNDS)):
            self._document.noted.emit(reason)
        self.played.emit()

    def _toggle_reveal(self) -> None:
        if self.match:
            self.match.revealed = self.reveal.isChecked()
            self.played.emit()

    def _restart(self) -> None:
        self.match, self._matches = None, self._matches + 1
        self.show_scene(self._document.scene)
        self.played.emit()
