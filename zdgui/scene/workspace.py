"""The lesson being edited, the scene on show, and the history of both."""

from collections import deque
from dataclasses import dataclass, replace
from pathlib import Path

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.scene.scene import Lesson, Scene

_UNDO_STEPS = 500


def _unrevealed(scene: Scene) -> Scene:
    """Return the scene with only the played rounds of its matches, as Reveal is a way to look."""
    known, hidden = (
        replace(match, revealed=False) if match and match.outcomes else None
        for match in (scene.match, scene.hidden_match)
    )
    return scene.changed(match=known, hidden_match=hidden)


@dataclass(frozen=True)
class Workspace:
    """A lesson, and the one of its scenes that is on screen."""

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
        """Whether the scene has changed in more than where the user is looking."""
        if (self.scene.x, self.scene.game) != (self.stored.x, self.stored.game):
            # This is asked in every frame of a drag, and copying scenes takes its time.
            return True
        view = {key: getattr(self.stored, key) for key in ("screen", "tab", "plots")}
        return _unrevealed(self.scene.changed(**view)) != _unrevealed(self.stored)

    def showing(self, scene: Scene) -> "Workspace":
        return replace(self, scene=scene)

    def at(self, index: int) -> "Workspace":
        """Turn to another scene as stored, if there is one at `index`."""
        return self.opening(self.lesson, index) if 0 <= index < len(self.lesson.scenes) else self

    def restored(self) -> "Workspace":
        """Drop the changes to the scene on show."""
        return self.at(self.index)

    def updated(self) -> "Workspace":
        """Store the scene on show in the lesson."""
        return self._spliced(self.index, 1, self.scene)

    def added(self) -> "Workspace":
        """Add the scene on show as a new one, after the current."""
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
        """Set fields, such as a note, both on screen and in the lesson, without an update."""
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
        """Make `state` current, as a new step unless it continues the last `gesture`."""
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


@dataclass(frozen=True)
class Desk:
    """One piece of open work: its history, and what its file holds."""

    history: History
    saved: Lesson | None
    """The lesson as it was opened or last saved; None where that is not known."""
    path: Path | None = None
    digest: str = ""
    """The digest of the file at that time, which tells whether another program has changed it."""

    @classmethod
    def opening(cls, lesson: Lesson) -> "Desk":
        return cls(History(Workspace.opening(lesson)), lesson)

    @property
    def workspace(self) -> Workspace:
        return self.history.current

    @property
    def is_unsaved(self) -> bool:
        return self.workspace.has_edits or self.workspace.lesson != self.saved

    @property
    def would_spoil_assignment(self) -> bool:
        """Whether the file is one for a class, and saving would hand the class this user's work."""
        in_hand = (self.workspace.scene, *self.workspace.lesson.scenes)
        if self.saved is None:
            return any(s.assignment for s in in_hand)
        on_file = self.saved.scenes
        if not any(s.assignment and not s.hidden_match for s in on_file):
            return False
        # A longer lesson can be edited and saved, as long as its assignments are not played.
        return len(on_file) == 1 or any(s.assignment and s.hidden_match for s in in_hand)
