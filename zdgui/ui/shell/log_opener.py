"""Opening recorded play in the window: reading with progress, and asking where needed."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFileDialog, QProgressDialog, QWidget

from zdgui.common.errors import InputError
from zdgui.core.recording import Recording
from zdgui.formats.cells import CellSource
from zdgui.formats.logs.class_play import is_class
from zdgui.formats.logs.log_files import LOG_ENDINGS, Progress, files_in, heads_of, source_of
from zdgui.formats.logs.log_layout import LogLayout
from zdgui.formats.logs.log_opening import AUTOMATIC, Log, OpenedPlay, open_play
from zdgui.prose.verdict_words import counted
from zdgui.scene.edits import with_game
from zdgui.scene.observing import with_recording
from zdgui.scene.scene import HIDDEN_AT_FIRST, Scene
from zdgui.scene.workspace import Workspace
from zdgui.ui.state.document import Document
from zdgui.ui.widgets.basic import plain_label, tell

_FILTER = f"Logs of play ({' '.join(f'*{ending}' for ending in LOG_ENDINGS)});;All files (*)"
_QUICK_SECONDS = 0.1
_POLL_MS = 20


class _CalledOff(Exception):
    """The user cancelled the reading."""


class _Reading(threading.Thread):
    """Reads in the background, so that the window goes on painting and can cancel."""

    def __init__(self, read: Callable[[Progress], OpenedPlay]) -> None:
        super().__init__(name="zdgui-reader", daemon=True)
        self._read = read
        self.share, self.is_called_off = 0.0, False
        self.outcome: OpenedPlay | Exception = _CalledOff()

    def run(self) -> None:
        try:
            self.outcome = self._read(self._report)
        except Exception as error:
            self.outcome = error

    def _report(self, share: float) -> None:
        if self.is_called_off:
            raise _CalledOff
        self.share = share


@dataclass(frozen=True)
class _Origin:
    """Where a recording came from, so that it can be read again in another way."""

    recording: Recording
    log: Log
    layout: LogLayout


class LogOpener:
    """Puts logs on the Observe screen, undoably: in the current scene, or a lesson's new one."""

    def __init__(self, window: QWidget, document: Document) -> None:
        self._window, self._document = window, document
        self._origin: _Origin | None = None
        self._folder = Path.home()

    def choose_files(self) -> None:
        names, _ = QFileDialog.getOpenFileNames(
            self._window, "Open logs", str(self._folder), _FILTER
        )
        if names:
            self.open([Path(name) for name in names])

    def choose_folder(self) -> None:
        if name := QFileDialog.getExistingDirectory(
            self._window, "Open a folder of logs", str(self._folder)
        ):
            self.open([Path(name)])

    def change_columns(self) -> None:
        """Show how the scene's log was read, and read it again if the user wishes."""
        origin = self._origin
        if origin is None or origin.recording != self._document.scene.recording:
            tell(
                self._window,
                "The scene keeps the moves, not the log. Open the log to see its columns.",
            )
        elif layout := self._ask(origin.log, origin.layout, ""):
            self.open(origin.log, layout)

    def open(self, log: Log, layout: LogLayout = AUTOMATIC) -> bool:
        """Read the log. As long as that fails, show its preview with the reason."""
        # A log is the user's own work, which a built-in lesson would not keep.
        self._document.finish_visit()
        while True:
            try:
                opened = self._read(log, layout)
                break
            except _CalledOff:
                return False
            except InputError as error:
                if (changed := self._ask(log, layout, str(error))) is None:
                    return False
                layout = changed
        recording = opened.recording
        self._origin = _Origin(recording, log, layout)
        if not isinstance(log, CellSource):
            self._folder = log[0].parent
        left, is_added = self._document.workspace, self._needs_own_scene()
        if is_added:
            is_shown = self._document.rework(partial(_with_scene_for, opened))
        else:
            is_shown = self._document.edit(partial(_showing, opened))
        if not is_shown:
            return False
        players = counted(len(recording.names), "player")
        read = f"Read {players} into a new scene." if is_added else f"Read {players}."
        aside = f" Set aside: {len(recording.set_aside):,}." if recording.set_aside else ""
        advice = (
            "Numbers stand in for their names."
            if opened.assignment
            else "Check on the left that the game is the one they played."
        )
        if is_added and left.has_edits:
            advice = f"Undo brings back your changes to scene {left.index + 1}."
        self._document.noted.emit(f"{read}{aside} {advice}")
        return True

    def _needs_own_scene(self) -> bool:
        """Tell whether the scene on show was made for something else than recorded play."""
        document, stored = self._document, self._document.workspace.stored
        is_prepared = not document.is_single_scene or bool(stored.note or stored.steps)
        return stored.assignment is not None or (is_prepared and stored.screen != "observe")

    def _read(self, log: Log, layout: LogLayout) -> OpenedPlay:
        reading = _Reading(partial(open_play, log, layout, self._document.scene.game))
        reading.start()
        reading.join(_QUICK_SECONDS)
        if reading.is_alive():
            self._wait_for(reading)
        if reading.is_called_off:
            raise _CalledOff
        if isinstance(reading.outcome, Exception):
            raise reading.outcome
        return reading.outcome

    def _wait_for(self, reading: _Reading) -> None:
        dialog = QProgressDialog(self._window)
        dialog.setObjectName("log_progress")
        dialog.setWindowTitle("ZD Explorer")
        dialog.setLabel(plain_label("Reading the recorded play…"))
        dialog.setWindowModality(Qt.WindowModality.WindowModal)
        dialog.setAutoReset(False)

        def poll() -> None:
            if reading.is_alive():
                dialog.setValue(round(99 * reading.share))
            else:
                dialog.accept()

        timer = QTimer(dialog, interval=_POLL_MS)
        timer.timeout.connect(poll)
        timer.start()
        reading.is_called_off = not dialog.exec()
        timer.stop()
        dialog.deleteLater()

    def _ask(self, log: Log, layout: LogLayout, problem: str) -> LogLayout | None:
        """Return the layout that the user settles on. Without rows to show, only say why."""
        found = (
            ("the pasted rows", log) if isinstance(log, CellSource) else _first_table(log, layout)
        )
        if found is None:
            tell(
                self._window, f"cannot open the log: {problem or 'its file is gone or has changed'}"
            )
            return None
        from zdgui.ui.shell.log_dialog import LogDialog

        dialog = LogDialog(self._window, *found, layout, self._document.scene.game, problem)
        is_accepted = dialog.exec()
        dialog.deleteLater()
        return dialog.given if is_accepted else None


def _first_table(paths: Sequence[Path], layout: LogLayout) -> tuple[str, CellSource] | None:
    try:
        files = files_in(paths)
    except InputError:
        return None
    for path in () if is_class(files) else files:
        try:
            source = source_of(path, layout.encoding)
            if heads_of(source, layout.sheet)[0].rows:
                return path.name, source
        except InputError:
            continue
    return None


def _showing(opened: OpenedPlay, scene: Scene) -> Scene:
    if opened.assignment and opened.assignment.game != scene.game:
        scene = with_game(scene, opened.assignment.game)
    # A class's names must not reach the projector before the lecturer has chosen to show them.
    is_anonymous = scene.anonymous or opened.assignment is not None
    return with_recording(scene, opened.recording).changed(anonymous=is_anonymous)


def _with_scene_for(opened: OpenedPlay, workspace: Workspace) -> Workspace:
    """Add a scene with the play after the current one, whose game and players it takes over."""
    old = workspace.scene
    plain = Scene(
        game=old.game,
        form=old.form,
        x=old.x,
        y=old.y,
        discount=old.discount,
        noise=old.noise,
        hide=HIDDEN_AT_FIRST,
        anonymous=old.anonymous,
    )
    title = "How the class played" if opened.assignment else "Recorded play"
    return workspace.showing(_showing(opened, plain)).added().annotated(title=title)
