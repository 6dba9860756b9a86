"""The files that keep a window's work from one start to the next.

Recorded play lies in files of its own beside the main one, and each is written only once.
"""

import contextlib
import json
import re
from dataclasses import dataclass, replace
from pathlib import Path

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.core.recording import Recording
from zdgui.formats.atomic import write_atomically
from zdgui.formats.decoding import read_bytes
from zdgui.formats.documents import file_digest, load
from zdgui.formats.migration import Migration, Stored, migrated, newest_format
from zdgui.formats.recording_text import read_recording, write_recording
from zdgui.formats.scene_reader import read_lesson
from zdgui.formats.scene_writer import write_lesson
from zdgui.scene.scene import Lesson, Scene
from zdgui.scene.workspace import Desk, History, Workspace


@dataclass(frozen=True)
class KeptWork:
    """What a window had open: the user's own work, and any visit over it."""

    own: Desk
    visit: Desk | None = None


def _from_format_1(stored: Stored) -> Stored:
    """Format 1 was written only for unsaved work, and had no visits and no recorded play."""
    return {"own": stored | {"is_saved": False, "digest": "", "recordings": {}}, "visit": None}


MIGRATIONS: tuple[Migration, ...] = (_from_format_1,)


def write_kept_work(work: KeptWork, file: Path) -> None:
    """Write the work so that a crash at any moment leaves the old or the new state whole."""
    file.parent.mkdir(parents=True, exist_ok=True)
    desks = [desk for desk in (work.own, work.visit) if desk]
    recordings = {s.recording for desk in desks for s in _scenes(desk.workspace) if s.recording}
    needed = {_side_file(file, _name(recording)): recording for recording in recordings}
    for side_file, recording in needed.items():
        if not side_file.exists():
            write_atomically(side_file, write_recording(recording).encode())
    stored = {
        "format": newest_format(MIGRATIONS),
        "own": _stored(work.own),
        "visit": _stored(work.visit) if work.visit else None,
    }
    write_atomically(file, json.dumps(stored).encode())
    for side_file in _side_files(file) - needed.keys():
        with contextlib.suppress(OSError):
            side_file.unlink()


def read_kept_work(file: Path) -> KeptWork | None:
    """Return the work, or None if the file is damaged or from a newer release."""
    try:
        stored = migrated(json.loads(read_bytes(file, limits.SCENE_BYTES)), MIGRATIONS)
        visit = _desk(stored["visit"], file) if stored["visit"] else None
        return KeptWork(_desk(stored["own"], file), visit)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return None


def delete_kept_work(file: Path) -> None:
    for part in (file, *_side_files(file)):
        with contextlib.suppress(OSError):
            part.unlink()


def caught_up(desk: Desk) -> Desk:
    """Return kept work as it stands to its file today.

    Work that was all saved follows a file that has been edited since. Work whose file is gone
    or unreadable is unsaved.
    """
    if desk.path is None or desk.is_unsaved or (digest := file_digest(desk.path)) == desk.digest:
        return desk
    try:
        lesson = load(desk.path)
    except InputError:
        return replace(desk, saved=None)
    workspace = Workspace.opening(lesson).at(desk.workspace.index)
    return Desk(History(workspace), lesson, desk.path, digest)


def _scenes(workspace: Workspace) -> tuple[Scene, ...]:
    return (*workspace.lesson.scenes, workspace.scene)


def _name(recording: Recording) -> str:
    return recording.digest.hex()[:24]


def _side_file(file: Path, name: str) -> Path:
    if not re.fullmatch("[0-9a-f]+", name):
        raise InputError("the name of the recorded play is damaged")
    return file.with_name(f"{file.stem}.{name}.play")


def _side_files(file: Path) -> set[Path]:
    return {path for path in file.parent.glob("*.play") if path.name.startswith(f"{file.stem}.")}


def _stored(desk: Desk) -> Stored:
    workspace = desk.workspace
    scenes = _scenes(workspace)
    *in_lesson, on_show = (scene.changed(recording=None) for scene in scenes)
    return {
        "path": str(desk.path) if desk.path else None,
        "digest": desk.digest,
        "is_saved": workspace.lesson == desk.saved,
        "index": workspace.index,
        "lesson": write_lesson(replace(workspace.lesson, scenes=tuple(in_lesson))),
        "scene": write_lesson(Lesson((on_show,))),
        "recordings": {n: _name(s.recording) for n, s in enumerate(scenes) if s.recording},
    }


def _desk(stored: Stored, file: Path) -> Desk:
    lesson = read_lesson(stored["lesson"])
    scenes = [*lesson.scenes, read_lesson(stored["scene"]).scenes[0]]
    recordings = {
        name: read_recording(read_bytes(_side_file(file, name), limits.SCENE_BYTES).decode())
        for name in set(stored["recordings"].values())
    }
    for number, name in stored["recordings"].items():
        scenes[int(number)] = scenes[int(number)].changed(recording=recordings[name])
    lesson = replace(lesson, scenes=tuple(scenes[:-1]))
    index = range(len(lesson.scenes))[stored["index"]]
    return Desk(
        History(Workspace(lesson, index, scenes[-1])),
        lesson if stored["is_saved"] else None,
        Path(stored["path"]) if stored["path"] else None,
        stored["digest"],
    )
