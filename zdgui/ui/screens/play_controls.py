"""The Play screen's buttons."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QMenu, QWidget

from zdgui.scene.match import (
    can_play,
    is_assigned,
    match_on_show,
    restarted,
    rounds_left,
    with_move,
    with_reveal,
    with_stand_in,
)
from zdgui.scene.player import Player
from zdgui.scene.resolving import title_of
from zdgui.scene.scene import Scene
from zdgui.scene.zoo import ZOO
from zdgui.ui.state.document import Document
from zdgui.ui.widgets.basic import add_entry, bold_font, button, menu_button, row, without_mnemonic
from zdgui.ui.widgets.fields import Field

_STAND_IN_ROUNDS = 100


class PlayControls(QWidget):
    """The two moves, and what else can be done with the match on show."""

    assignment_wanted = Signal()
    hand_in_wanted = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.may_assign = True
        self._moves = []
        for action, name in enumerate(("play_up", "play_down")):
            key = str(action + 1)
            move = button("", "", partial(self._play, action), name)
            # A held key must not play away the rounds of an assignment.
            QShortcut(QKeySequence(key), move, move.click).setAutoRepeat(False)
            move.setFont(bold_font())
            self._moves.append(move)
        tip = f"Let a strategy play the next {_STAND_IN_ROUNDS} rounds for you"
        self._stand_in = menu_button(
            f"{_STAND_IN_ROUNDS} rounds as", tip, self._fill_stand_ins, "stand_in"
        )
        self.reveal = button(
            "Reveal", "Show X's strategy, its line and a best response", self._reveal, "reveal"
        )
        self.reveal.setCheckable(True)
        self._restart = button(
            "Restart", "Begin a new match", partial(document.edit, restarted), "restart"
        )
        self._hand_in = button(
            "Hand in…",
            "Save your finished match for your lecturer",
            self.hand_in_wanted.emit,
            "hand_in",
        )
        tip = "Make a file in which each student of a class plays this game against a hidden X"
        self._assign = button("Assign…", tip, self.assignment_wanted.emit, "assign")
        others = self._stand_in, self.reveal, self._restart, self._assign, self._hand_in
        self.setLayout(row(*self._moves, *others))
        document.entered.connect(self._take_keys)

    def show_scene(self, scene: Scene) -> None:
        is_open, is_set = can_play(scene) and rounds_left(scene) > 0, is_assigned(scene)
        for key, move, action in zip("12", self._moves, scene.game.y_actions, strict=True):
            name = self.fontMetrics().elidedText(
                action, Qt.TextElideMode.ElideRight, 9 * self.fontMetrics().height()
            )
            move.setText(f"  {without_mnemonic(name)}  [{key}]  ")
            undo = "It cannot be taken back." if is_set else "Edit ▸ Undo takes a move back."
            move.setToolTip(f"Play this action (key {key}). {undo}")
        for control in (*self._moves, self._stand_in):
            if control.hasFocus() and not is_open:
                # Or Qt would pass the focus on to some field, where the next 1 or 2 would land.
                self.setFocus()
            control.setEnabled(is_open)
        self.reveal.setEnabled(can_play(scene) and not is_set)
        self.reveal.setChecked(match_on_show(scene).revealed and not is_set)
        for control in (self._stand_in, self.reveal, self._restart):
            # Where X cannot play, the offers to mend that need the room.
            control.setVisible(can_play(scene) and not is_set)
        # Once there are rounds, the offer to analyse them needs the room.
        is_fresh = can_play(scene) and not (match_on_show(scene).outcomes or scene.assignment)
        self._assign.setVisible(is_fresh and self.may_assign and not self._document.is_visiting)
        self._hand_in.setVisible(is_set)
        self._hand_in.setEnabled(not is_open)

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self._take_keys()

    def _take_keys(self) -> None:
        """Take the keyboard from a field that the user is done with, so that 1 and 2 play."""
        focused = self.window().focusWidget()
        if self.isVisible() and (focused is None or isinstance(focused, Field)):
            self.setFocus()

    def _play(self, action: int) -> None:
        # On macOS a clicked button does not take the focus.
        self._take_keys()
        change = partial(with_move, action=action)
        if is_assigned(self._document.scene):
            self._document.play_for_good(change)
        else:
            self._document.edit(change)

    def _fill_stand_ins(self, menu: QMenu) -> None:
        for key in ZOO:
            title = title_of(Player(key), self._document.scene.game.swapped)
            change = partial(with_stand_in, player=Player(key), rounds=_STAND_IN_ROUNDS)
            add_entry(menu, title, partial(self._document.edit, change))

    def _reveal(self) -> None:
        self._document.look_at(partial(with_reveal, is_revealed=self.reveal.isChecked()))
