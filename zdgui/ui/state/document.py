"""The one place where the window's state changes. Widgets talk to it, never to each other."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QElapsedTimer, QObject, QTimer, Signal

from zdgui.common.errors import InputError
from zdgui.scene.motion import after, default_animation
from zdgui.scene.scene import Lesson, Scene
from zdgui.scene.workspace import History, Workspace

START = Lesson((Scene(sliders=("chi", "offset", "target")),))
_FRAME_MS = 30


class Document(QObject):
    changed = Signal()
    opened = Signal()
    noted = Signal(str)
    """A line for the user, such as why an entry was refused."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.path: Path | None = None
        self.history = History(Workspace.opening(START))
        self.scene = START.scenes[0]
        """What is on screen: the workspace's scene, moved on by its animation."""
        self._saved: Lesson | None = START
        self._drag: object = None
        self._is_paused = False
        self._clock, self._ticker = QElapsedTimer(), QTimer(self)
        self._ticker.setInterval(_FRAME_MS)
        self._ticker.timeout.connect(self._animate)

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
    def is_unsaved(self) -> bool:
        """Playing with the sliders only counts when that one scene is the user's file."""
        edited = self.path is not None and self.is_single_scene and self.workspace.has_edits
        return edited or self.workspace.lesson != self._saved

    def open(self, workspace: Workspace, path: Path | None, is_saved: bool = True) -> None:
        self.history = History(workspace)
        self.path, self._saved = path, workspace.lesson if is_saved else None
        self.opened.emit()
        self._publish()

    def mark_saved(self, workspace: Workspace, path: Path) -> None:
        self.history.current, self.path, self._saved = workspace, path, workspace.lesson
        self._publish()

    def edit(self, change: Callable[[Scene], Scene]) -> bool:
        return self.rework(lambda workspace: workspace.showing(self._anchored(change(self.scene))))

    def set(self, **values: object) -> None:
        self.edit(lambda scene: scene.changed(**values))

    def rework(self, change: Callable[[Workspace], Workspace], gesture: object = None) -> bool:
        """An undoable change. Bad input is refused with its reason, and changes nothing."""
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
        """Leaving a changed scene can be undone, so that nothing is lost."""
        left = self.workspace
        if left.has_edits:
            self.rework(lambda workspace: workspace.at(index))
            if self.workspace != left:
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
        self._drag = object()

    def end_drag(self) -> None:
        self._drag = None
        self.changed.emit()

    def toggle_animation(self, slider: str) -> None:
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
        """While nobody can see it, as behind a dialog."""
        self._is_paused = is_paused
        self._publish()

    def _anchored(self, scene: Scene) -> Scene:
        """Without the animation's movement, when an edit changed nothing else."""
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
        if scene.animation and not self.is_dragging:
            moved = after(scene, scene.animation, self._clock.elapsed() / 1000)
            if moved != self.scene:
                self.scene = moved
                self.changed.emit()
