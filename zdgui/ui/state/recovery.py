"""Keeping open work on disk, so that it survives quitting and crashes.

Each window has its own file, and holds a lock on it. A file whose lock can be taken was left by
a window that is gone.
"""

import contextlib
import secrets
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from zdgui.common.errors import InputError
from zdgui.formats.kept_work import (
    KeptWork,
    caught_up,
    delete_kept_work,
    read_kept_work,
    write_kept_work,
)
from zdgui.ui.state.document import Document

_DELAY_MS = 500


def _lock_for(file: Path) -> QLockFile | None:
    lock = QLockFile(str(file.with_suffix(".lock")))
    # Age alone must not make a lock stale: a lecture can outlast any timeout.
    lock.setStaleLockTime(0)
    return lock if lock.tryLock(0) else None


def _trial_mark(file: Path) -> Path:
    """Return the file that exists from bringing work back until the window has shown it."""
    return file.with_suffix(".opening")


def _written_at(file: Path) -> int:
    try:
        return file.stat().st_mtime_ns
    except OSError:
        return 0


@dataclass(frozen=True)
class Orphan:
    """Work that another window left, with the lock that keeps further windows from taking it."""

    file: Path
    lock: QLockFile
    work: KeptWork

    @property
    def stopped_a_start(self) -> bool:
        """Whether the program died while bringing this back, and so might again."""
        return _trial_mark(self.file).exists()


class Recovery(QObject):
    """Writes the document shortly after each change, and brings back what earlier windows left."""

    def __init__(self, document: Document, folder: Path, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._folder = document, folder
        self._file = folder / f"{secrets.token_hex(8)}.json"
        self._lock: QLockFile | None = None
        self._written: object = self._state()
        self._has_warned = False
        self.offered: Orphan | None = None
        """Unsaved work besides this window's, which waits for the user's word."""
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._write_when_still)
        document.changed.connect(self._schedule)

    @property
    def is_up_to_date(self) -> bool:
        return self._state() == self._written

    def resume(self, wanted: Path | None = None) -> bool:
        """Bring back the latest work, or that on the file `wanted`. Return whether any came."""
        chosen = None
        for orphan in self._orphans():
            own = orphan.work.own
            is_wanted = wanted is None or (own.path == wanted and own.is_unsaved)
            if chosen is None and is_wanted and not orphan.stopped_a_start:
                chosen = orphan
            elif own.is_unsaved:
                orphan.lock.unlock()
            else:
                self.discard(orphan)
        if chosen:
            self.adopt(chosen)
            if wanted:
                self._document.finish_visit()
        return chosen is not None

    def claim_offer(self) -> Orphan | None:
        """Return the latest unsaved work that is left. No other window is offered it meanwhile."""
        for orphan in self._orphans():
            if self.offered is None and orphan.work.own.is_unsaved:
                self.offered = orphan
            else:
                orphan.lock.unlock()
        return self.offered

    def adopt(self, orphan: Orphan) -> None:
        """Open that work in place of the document's, and go on writing to its file."""
        if self._lock:
            delete_kept_work(self._file)
            self._lock.unlock()
        self._file, self._lock, self.offered = orphan.file, orphan.lock, None
        with contextlib.suppress(OSError):
            _trial_mark(self._file).touch()
        self._document.take_up(caught_up(orphan.work.own), orphan.work.visit)
        self._written = None
        QTimer.singleShot(0, self, self._end_trial)

    def discard(self, orphan: Orphan) -> None:
        delete_kept_work(orphan.file)
        with contextlib.suppress(OSError):
            _trial_mark(orphan.file).unlink()
        orphan.lock.unlock()
        if orphan is self.offered:
            self.offered = None

    def write(self) -> bool:
        """Write the work if it has changed, and return whether the disk now has it."""
        if self.is_up_to_date:
            return True
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            self._lock = self._lock or _lock_for(self._file)
            write_kept_work(KeptWork(self._document.own, self._document.visit), self._file)
        except (InputError, OSError):
            return False
        self._written = self._state()
        return True

    def close(self, *, is_kept: bool) -> None:
        """Leave the work, and any unanswered offer, to the next start."""
        self._document.changed.disconnect(self._schedule)
        self._timer.stop()
        self._end_trial()
        if not is_kept:
            delete_kept_work(self._file)
        elif self._lock:
            # Of several windows, the one closed last comes back.
            with contextlib.suppress(OSError):
                self._file.touch()
        if self._lock:
            self._lock.unlock()
        if self.offered:
            self.offered.lock.unlock()

    def _state(self) -> object:
        own, visit = self._document.own, self._document.visit
        return own.workspace, own.saved, own.path, own.digest, visit and visit.workspace

    def _orphans(self) -> list[Orphan]:
        """Lock and read all work that was left, the latest first. An unreadable file stays."""
        orphans = []
        for file in sorted(self._folder.glob("*.json"), key=_written_at, reverse=True):
            if file != self._file and (lock := _lock_for(file)):
                if work := read_kept_work(file):
                    orphans.append(Orphan(file, lock, work))
                else:
                    lock.unlock()
        return orphans

    def _end_trial(self) -> None:
        with contextlib.suppress(OSError):
            _trial_mark(self._file).unlink()

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _write_when_still(self) -> None:
        # The end of a drag counts as a change, and so comes back here.
        if not self._document.is_dragging and not self.write() and not self._has_warned:
            self._has_warned = True
            self._document.noted.emit(
                f"Your work cannot be kept in {self._folder}. Save it, or a crash would lose it."
            )
