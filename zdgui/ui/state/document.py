"""The one place where the window's state changes."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QElapsedTimer, QObject, QTimer, Signal

from zdgui.common.errors import InputError
from zdgui.core.game import Game
from zdgui.prose.slider_words import moved_settings_sentence
from zdgui.prose.verdict_words import counted
from zdgui.scene.edits import with_game
from zdgui.scene.match import carried_over, rounds_ended
from zdgui.scene.motion import after, default_animation
from zdgui.scene.scene import HIDDEN_AT_FIRST, Lesson, Scene
from zdgui.scene.workspace import Desk, History, Workspace

START = Lesson((Scene(sliders=("chi", "offset", "target"), hide=HIDDEN_AT_FIRST),))
_FRAME_MS = 30


class Document(QObject):
    """Holds the user's work, and the built-in lesson that may lie over it as a visit."""

    changed = Signal()
    opened = Signal()
    """Another lesson is on screen."""
    noted = Signal(str)
    """A line for the user, such as why an entry was refused."""
    entered = Signal()
    """The user has pressed Enter in a field, and is done with it."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.own = Desk.opening(START)
        """The user's own work, which a visit leaves as it is."""
        self.visit: Desk | None = None
        self.scene = START.scenes[0]
        """What is on screen: the workspace's scene, moved on by its animation."""
        self._drag: object = None
        self._is_paused = False
        self._clock, self._ticker = QElapsedTimer(), QTimer(self)
        self._ticker.setInterval(_FRAME_MS)
        self._ticker.timeout.connect(self._animate)

    @property
    def history(self) -> History:
        return (self.visit or self.own).history

    @property
    def path(self) -> Path | None:
        """The file of the lesson on screen."""
        return (self.visit or self.own).path

    @property
    def is_visiting(self) -> bool:
        return self.visit is not None

    @property
    def workspace(self) -> Workspace:
        return self.history.current

    @property
    def is_dragging(self) -> bool:
        return self._drag is not None

    @property
    def is_moving(self) -> bool:
        return self.is_dragging or self._ticker.isActive()

    @property
    def is_single_scene(self) -> bool:
        return len(self.workspace.lesson.scenes) == 1

    @property
    def is_read_only(self) -> bool:
        """Whether the lesson is not the user's to edit: a built-in one, or an assignment."""
        is_assignment = self.is_single_scene and self.workspace.stored.assignment is not None
        return self.is_visiting or is_assignment

    @property
    def is_unsaved(self) -> bool:
        """Whether the lesson on screen is the user's own, and has changes that no file has."""
        return not self.is_visiting and self.own.is_unsaved

    def open(self, workspace: Workspace, path: Path | None, digest: str = "") -> None:
        """Replace everything by a lesson as its file has it. The caller asks about unsaved work."""
        self.take_up(Desk(History(workspace), workspace.lesson, path, digest))

    def take_up(self, own: Desk, visit: Desk | None = None) -> None:
        """Go on with that work, in whatever state it is."""
        self.own, self.visit = own, visit
        self.opened.emit()
        self._publish()

    def begin_visit(self, lesson: Lesson) -> None:
        """Show a lesson over the user's work, in place of any other visit."""
        self.take_up(self.own, Desk.opening(lesson))

    def finish_visit(self) -> None:
        """Return to the user's work, with its undo history."""
        if self.is_visiting:
            self.take_up(self.own)

    def mark_saved(self, workspace: Workspace, path: Path, digest: str) -> None:
        """Note that the user's work is now `workspace`, and that the file at `path` holds it."""
        self.own.history.current = workspace
        self.own = Desk(self.own.history, workspace.lesson, path, digest)
        self._publish()

    def edit(self, change: Callable[[Scene], Scene]) -> bool:
        """Change the scene on screen as one step to undo, and return whether that was allowed."""
        before = self.workspace.scene

        def edited(workspace: Workspace) -> Workspace:
            return workspace.showing(carried_over(before, self._anchored(change(self.scene))))

        is_done = self.rework(edited)
        if is_done and (rounds := rounds_ended(before, self.workspace.scene)):
            self.noted.emit(
                f"That ended your match of {counted(rounds, 'round')}. Undo brings it back."
            )
        return is_done

    def change_game(self, game: Game, title: str) -> None:
        """Change to another game, and say which of the players' numbers moved with it."""
        before = self.scene
        self.edit(lambda scene: with_game(scene, game).changed(title=title))
        moved = moved_settings_sentence(before, self.scene)
        # That a match has ended has just been said, and matters more.
        if moved and not rounds_ended(before, self.scene):
            self.noted.emit(moved)

    def play_for_good(self, move: Callable[[Scene], Scene]) -> None:
        """Make an assignment's move, which neither Undo nor Restore can take back."""
        if self.rework(lambda w: w.annotated(hidden_match=move(w.scene).hidden_match)):
            self.history.past.clear()
            self._publish()

    def set(self, **values: object) -> None:
        self.edit(lambda scene: scene.changed(**values))

    def rework(self, change: Callable[[Workspace], Workspace], gesture: object = None) -> bool:
        """Change the workspace undoably. Bad input is refused with its reason."""
        try:
            self.history.record(change(self.workspace), gesture or self._drag)
        except InputError as error:
            message = str(error)
            # Greek symbols keep their case.
            self.noted.emit(message[0].upper() + message[1:] if message[0].isascii() else message)
            return False
        self._publish()
        return True

    def look_at(self, change: Callable[[Scene], Scene]) -> None:
        """Turn to another screen, tab or plot, which is no step to undo."""
        self.history.current = self.workspace.showing(change(self.workspace.scene))
        self._publish()

    def step_to(self, index: int) -> None:
        """Go to a scene of the lesson. Leaving a changed one can be undone."""
        left = self.workspace
        if left.has_edits:
            self.rework(lambda workspace: workspace.at(index))
            if self.workspace != left and not self.is_visiting:
                self.noted.emit(
                    f"Scene {left.index + 1} is as stored again. Undo brings your changes back."
                )
        else:
            self.history.current = self.workspace.at(index)
            self._publish()

    def step_by(self, scenes: int) -> None:
        self.step_to(self.workspace.index + scenes)

    def undo(self) -> None:
        self.history.undo()
        self._publish()

    def redo(self) -> None:
        self.history.redo()
        self._publish()

    def begin_drag(self) -> None:
        """Make all changes until `end_drag` one step to undo."""
        self._drag = object()

    def end_drag(self) -> None:
        self._drag = None
        self.changed.emit()

    def toggle_animation(self, slider: str) -> None:
        """Start or stop a slider playing by itself."""

        def toggled(scene: Scene) -> Scene:
            if scene.animation and scene.animation.slider == slider:
                return scene.changed(animation=None)
            stored = self.workspace.stored.animation
            is_prepared = (
                stored and stored.slider == slider and scene.game == self.workspace.stored.game
            )
            return scene.changed(
                animation=stored if is_prepared else default_animation(scene, slider)
            )

        self.edit(toggled)

    def pause_animation(self, is_paused: bool) -> None:
        """Hold the animation still, or let it go on, as around a dialog."""
        self._is_paused = is_paused
        self._publish()

    def _anchored(self, scene: Scene) -> Scene:
        """Drop the animation's movement from an edit that changed nothing else."""
        return self.workspace.scene if scene == self.scene else scene

    def _publish(self) -> None:
        self.scene = self.workspace.scene
        if self.scene.animation and not self._is_paused:
            self._clock.start()
            self._ticker.start()
        else:
            self._ticker.stop()
        self.changed.emit()

    def _animate(self) -> None:
        scene = self.workspace.scene
        if scene.animation and not self.is_dragging and not scene.assignment:
            seconds = self._clock.elapsed() / 1000
            moved = carried_over(scene, after(scene, scene.animation, seconds))
            if moved != self.scene:
                self.scene = moved
                self.changed.emit()
