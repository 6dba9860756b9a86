"""The two ends of a class experiment: setting an assignment, and handing one in."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QInputDialog,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QPlainTextEdit,
    QSpinBox,
    QWidget,
)

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.core.verdicts import SHORTEST_MATCH
from zdgui.formats.atomic import write_atomically
from zdgui.formats.documents import save
from zdgui.formats.hand_ins import hand_in_of, write_hand_in
from zdgui.pages.play.play_screen import PLAY
from zdgui.scene.assigning import assigned, possible_opponents
from zdgui.scene.match import handed_in
from zdgui.scene.player import Player
from zdgui.scene.resolving import kind_of
from zdgui.scene.scene import Lesson, Scene
from zdgui.ui.state.document import Document
from zdgui.ui.theme import MUTED_ROLE, WARNING_ROLE
from zdgui.ui.widgets.basic import column, plain_label, plain_tip, tell

_USUAL_ROUNDS = 60
_USUAL_INSTRUCTIONS = "Play every round. Then press Hand in, and send the file to your lecturer."

TargetChooser = Callable[[str, str, str, str], Path | None]
"""Asks where to write, given a title, the kind of file, its ending and a name to suggest."""


class AssignmentDialog(QDialog):
    """Asks for an assignment's words, its length and its opponents."""

    def __init__(self, parent: QWidget, scene: Scene) -> None:
        super().__init__(parent)
        self.setWindowTitle("An assignment for a class")
        self._scene = scene.on(PLAY.key, PLAY.tabs[0].key)
        self._opponents = possible_opponents(scene)
        # The scene's own words are not offered, as they may well name X.
        self._title = QLineEdit("Assignment", maxLength=limits.NAME_LENGTH)
        self._note = QPlainTextEdit(tabChangesFocus=True)
        self._note.setPlainText(_USUAL_INSTRUCTIONS)
        self._note.setFixedHeight(4 * self.fontMetrics().lineSpacing())
        self._rounds = QSpinBox(minimum=1, maximum=limits.ASSIGNED_ROUNDS, value=_USUAL_ROUNDS)
        self._warning = plain_label(role=WARNING_ROLE)
        self._warning.setObjectName("assignment_warning")
        self._rounds.valueChanged.connect(self._warn_of_few_rounds)
        self._list = QListWidget()
        for title, player in self._opponents.items():
            is_own = player == scene.x
            item = QListWidgetItem(f"{title} (the scene's X)" if is_own else title, self._list)
            item.setToolTip(plain_tip(kind_of(player).description_in(scene.game)))
            item.setCheckState(Qt.CheckState.Checked if is_own else Qt.CheckState.Unchecked)
        self._list.itemChanged.connect(self._allow_saving)
        form = QFormLayout()
        for label, name, control in (
            ("&Title", "assignment_title", self._title),
            ("&Instructions", "assignment_note", self._note),
            ("&Rounds", "assignment_rounds", self._rounds),
            ("&Opponents", "assignment_opponents", self._list),
        ):
            control.setObjectName(name)
            form.addRow(label, control)
            if control is self._rounds:
                form.addRow("", self._warning)
        advice = plain_label(
            "Each student meets one of the ticked opponents, drawn at random.\n"
            "The window never shows which, but the file is no secret from one who reads it.\n"
            "Collect the hand-ins in one folder, and open them with Observe ▸ Folder.",
            MUTED_ROLE,
        )
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._save = buttons.addButton(
            "&Save for the class…", QDialogButtonBox.ButtonRole.AcceptRole
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.setLayout(column(form, advice, buttons, margin=12, spacing=10))
        self._save.setDefault(True)
        self._allow_saving()
        self._warn_of_few_rounds()

    def students_scene(self) -> Scene:
        note = self._note.toPlainText()[: limits.TEXT_LENGTH]
        return assigned(self._scene, self._rounds.value(), self._ticked(), self._title.text(), note)

    def _ticked(self) -> list[Player]:
        return [
            player
            for number, player in enumerate(self._opponents.values())
            if self._list.item(number).checkState() == Qt.CheckState.Checked
        ]

    def _warn_of_few_rounds(self) -> None:
        rounds, warning = self._rounds.value(), ""
        if rounds < SHORTEST_MATCH:
            warning = f"Too few rounds for any verdict. Choose {_USUAL_ROUNDS} or more."
        elif rounds < _USUAL_ROUNDS:
            warning = f"Many students may get no verdict. Choose {_USUAL_ROUNDS} or more."
        self._warning.setText(warning)

    def _allow_saving(self) -> None:
        self._save.setEnabled(bool(self._ticked()))


def set_assignment(window: QWidget, document: Document, choose_target: TargetChooser) -> None:
    """Write a file for the students. The lecturer's own scene stays as it is."""
    dialog = AssignmentDialog(window, document.scene)
    scene = dialog.students_scene() if dialog.exec() else None
    dialog.deleteLater()
    if scene and (path := choose_target("Save for the class", "Assignments", "zd", scene.title)):
        try:
            save(Lesson((scene,)), path)
        except InputError as error:
            tell(window, f"{error}.")
        else:
            document.noted.emit(
                f"Saved {path.name} for the class. Open their hand-ins with Observe ▸ Folder."
            )


def hand_in(window: QWidget, document: Document, choose_target: TargetChooser) -> None:
    """Ask for the student's name, and write the finished match to a file."""
    name, is_given = QInputDialog.getText(window, "Hand in", "Your name, as your lecturer knows it")
    if not is_given:
        return
    try:
        work = hand_in_of(document.scene, name)
    except InputError as error:
        tell(window, f"cannot hand in: {error}.")
        return
    if path := choose_target("Hand in", "Hand-ins", "csv", f"{work.student} - {work.title}"):
        try:
            write_atomically(path, write_hand_in(work))
        except InputError as error:
            tell(window, f"{error}.")
        else:
            document.play_for_good(handed_in)
            document.noted.emit(f"Saved {path.name}. Now send that file to your lecturer.")
