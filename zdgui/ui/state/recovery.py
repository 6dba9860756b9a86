"""Keeping open work on disk, so that it survives a crash.

Each window has its own file, and holds a lock on it. A file whose lock can be taken belongs to a
window that died.
"""

import contextlib
import json
import secrets
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from zdgui.common.errors import InputError
from zdgui.formats.atomic import write_atomically
from zdgui.formats.scene_reader import read_lesson
from zdgui.formats.scene_writer import write_lesson
from zdgui.scene.scene import Lesson
from zdgui.scene.workspace import Workspace
from zdgui.ui.state.document import Document

FORMAT = 1
_DELAY_MS = 700


def _lock_for(file: Path) -> QLockFile | None:
    lock = QLockFile(str(file.with_suffix(".lock")))
    # Age alone must not make a lock stale: a lecture can outlast any timeout.
    lock.setStaleLockTime(0)
    return lock if lock.tryLock(0) else None


def read_recovery(file: Path) -> tuple[Workspace, Path | None] | None:
    try:
        stored = json.loads(file.read_bytes())
        lesson, scene = read_lesson(stored["lesson"]), read_lesson(stored["scene"]).scenes[0]
        workspace = Workspace.opening(lesson, range(len(lesson.scenes))[stored["index"]])
        return workspace.showing(scene), stored["path"] and Path(stored["path"])
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        return None


class Recovery(QObject):
    def __init__(self, document: Document, folder: Path, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._folder = document, folder
        self._file = folder / f"{secrets.token_hex(8)}.json"
        self._lock: QLockFile | None = None
        self._written: Workspace | None = None
        self._orphan: tuple[Path, QLockFile] | None = None
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self.write)
        document.changed.connect(self._schedule)

    @property
    def has_orphan(self) -> bool:
        return self._orphan is not None

    def claim_orphan(self) -> tuple[Workspace, Path | None] | None:
        """Work that a dead window left. No other window is offered it meanwhile."""
        for file in sorted(self._folder.glob("*.json")):
            if file != self._file and (lock := _lock_for(file)):
                if work := read_recovery(file):
                    self._orphan = file, lock
                    return work
                lock.unlock()
        return None

    def drop_orphan(self) -> None:
        if self._orphan:
            file, lock = self._orphan
            with contextlib.suppress(OSError):
                file.unlink()
            lock.unlock()
            self._orphan = None

    def write(self) -> None:
        document, workspace = self._document, self._document.workspace
        if document.is_dragging:
            return
        with contextlib.suppress(InputError, OSError):
            if not (document.is_unsaved or workspace.has_edits):
                self._written = None
                self._file.unlink(missing_ok=True)
            elif workspace != self._written:
                self._folder.mkdir(parents=True, exist_ok=True)
                self._lock = self._lock or _lock_for(self._file)
                stored = {
                    "format": FORMAT,
                    "path": document.path and str(document.path),
                    "index": workspace.index,
                    "lesson": write_lesson(workspace.lesson),
                    "scene": write_lesson(Lesson((workspace.scene,))),
                }
                write_atomically(self._file, json.dumps(stored).encode())
                self._written = workspace

    def close(self) -> None:
        """After an orderly close there is nothing to recover. An unanswered offer stays."""
        self._document.changed.disconnect(self._schedule)
        self._timer.stop()
        with contextlib.suppress(OSError):
            self._file.unlink()
        for lock in (self._lock, self._orphan and self._orphan[1]):
            if lock:
                lock.unlock()

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()
