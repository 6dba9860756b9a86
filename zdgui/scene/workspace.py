"""The lesson being edited, the scene on show, and the history of both."""

from collections import deque
from dataclasses import dataclass, replace

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.scene.scene import Lesson, Scene

_UNDO_STEPS = 500


@dataclass(frozen=True)
class Workspace:
    lesson: Lesson
    index: int
    scene: Scene
    """The lesson's scene at `index`, as the user has changed it since."""

    @classmethod
    def opening(cls, lesson: Lesson, index: int = 0) -> "Workspace":
        return cls(lesson, index, lesson.scenes[index])

    @property
    def stored(self) -> Scene:
        return self.lesson.scenes[self.index]

    @property
    def is_changed(self) -> bool:
        return self.scene != self.stored

    @property
    def has_edits(self) -> bool:
        """Changed in more than where the user is looking."""
        view = {key: getattr(self.stored, key) for key in ("screen", "tab", "plots")}
        return self.scene.changed(**view) != self.stored

    def showing(self, scene: Scene) -> "Workspace":
        return replace(self, scene=scene)

    def at(self, index: int) -> "Workspace":
        return self.opening(self.lesson, index) if 0 <= index < len(self.lesson.scenes) else self

    def restored(self) -> "Workspace":
        return self.at(self.index)

    def updated(self) -> "Workspace":
        return self._spliced(self.index, 1, self.scene)

    def added(self) -> "Workspace":
        """The scene on show becomes a new one, after the current."""
        return self._spliced(
            self.index + 1, 0, self.scene.changed(title="", note="", conceal=False)
        )

    def duplicated(self) -> "Workspace":
        return self._spliced(self.index + 1, 0, self.stored).showing(self.scene)

    def deleted(self) -> "Workspace":
        if len(self.lesson.scenes) == 1:
            raise InputError("a lesson keeps at least one scene")
        return self._spliced(self.index, 1)

    def moved(self, index: int) -> "Workspace":
        if index == self.index or not 0 <= index < len(self.lesson.scenes):
            return self
        return self.deleted()._spliced(index, 0, self.stored).showing(self.scene)

    def annotated(self, **fields: object) -> "Workspace":
        """A title, a note or a presenter's choice goes into the lesson without an update."""
        # A scene's first words describe what is on screen, so that is stored with them.
        is_first = not (self.stored.title or self.stored.note) and fields.keys() & {"title", "note"}
        stored = (self.scene if is_first else self.stored).changed(**fields)
        return self._spliced(self.index, 1, stored).showing(self.scene.changed(**fields))

    def titled(self, title: str) -> "Workspace":
        return replace(self, lesson=replace(self.lesson, title=title))

    def _spliced(self, index: int, removed: int, *inserted: Scene) -> "Workspace":
        scenes = (*self.lesson.scenes[:index], *inserted, *self.lesson.scenes[index + removed :])
        if len(scenes) > limits.SCENES:
            raise InputError(f"a lesson holds at most {limits.SCENES} scenes")
        return self.opening(replace(self.lesson, scenes=scenes), min(index, len(scenes) - 1))


class History:
    """Undo and redo. Changes that belong to one gesture, such as a drag, make one step."""

    def __init__(self, start: Workspace) -> None:
        self.current = start
        self.past: deque[Workspace] = deque(maxlen=_UNDO_STEPS)
        self.future: list[Workspace] = []
        self._gesture: object = None

    def record(self, state: Workspace, gesture: object = None) -> None:
        if state == self.current:
            return
        if gesture is None or gesture != self._gesture:
            self.past.append(self.current)
        self.current, self._gesture = state, gesture
        self.future.clear()

    def undo(self) -> None:
        if self.past:
            self.future.append(self.current)
            self.current, self._gesture = self.past.pop(), None

    def redo(self) -> None:
        if self.future:
            self.past.append(self.current)
            self.current, self._gesture = self.future.pop(), None
