"""Background work: one thread, numbered requests, and only the newest result."""

import threading
import time
from itertools import chain, repeat

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from zdgui.pages.page import Steps, Work

# The pauses before the first reports, so that a curve shows at once; the last one repeats.
_REPORT_SECONDS = (0.003, 0.008, 0.016, 0.03)
# A drag that leaves less than this between its frames would throw all work away unseen.
_SETTLING_MS = 11


class Worker(QObject):
    """Runs one `Work` at a time. `result` always belongs to the latest request."""

    updated = Signal()
    failed = Signal(object)
    _reported = Signal(int, float, object)
    _raised = Signal(int, object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.work: Work[object] | None = None
        self.result: object = None
        self.progress = 1.0
        self.is_running = False
        self._is_hurried = False
        self._number = 0
        self._next: tuple[int, Steps[object]] | None = None
        self._waiting: tuple[int, Steps[object]] | None = None
        self._wake = threading.Condition()
        self._is_closing = False
        self._is_report_pending = False
        self._thread: threading.Thread | None = None
        self._reported.connect(self._receive)
        self._raised.connect(self._fail)
        # The thread starts once the frame is painted, as it would share the interpreter with it.
        self._starter = QTimer(self, singleShot=True, interval=0)
        self._starter.timeout.connect(self._after_frame)
        self._settling = QTimer(self, singleShot=True, interval=_SETTLING_MS)
        self._settling.setTimerType(Qt.TimerType.PreciseTimer)
        self._settling.timeout.connect(self._hand_over)

    def request(self, work: Work[object] | None, *, is_dragged: bool = False) -> None:
        """Start on `work`. If it has the last one's key, it goes on, or stays finished or stopped.

        In a quick drag the thread waits until the hand pauses, and leaves the frames their time.
        """
        is_same = work is not None and self.work is not None and work.key == self.work.key
        self.work = work
        if not is_same:
            self._is_hurried = is_dragged and self._settling.isActive()
            self._begin()

    def restart(self) -> None:
        """Do the latest work again from its start."""
        self._begin()
        self.updated.emit()

    def stop(self) -> None:
        """Stop the work, and keep its result so far."""
        self._cancel()
        self.updated.emit()

    def close(self) -> None:
        """Stop for good, and wait for the thread to end."""
        self._cancel()
        with self._wake:
            self._is_closing = True
            self._wake.notify()
        if self._thread:
            self._thread.join()

    def _cancel(self) -> None:
        self._number += 1
        self._waiting, self.is_running = None, False

    def _begin(self) -> None:
        self._cancel()
        self._settling.stop()
        self.result, self.progress = None, 0.0 if self.work else 1.0
        if self.work is None or self._is_closing:
            return
        steps = self.work.steps()
        for _ in range(self.work.head_start):
            self.progress, self.result = next(steps)
            if self.progress >= 1:
                return
        self._waiting, self.is_running = (self._number, steps), True
        self._starter.start()

    def _after_frame(self) -> None:
        self._settling.start()
        if not self._is_hurried:
            self._hand_over()

    def _hand_over(self) -> None:
        if self._waiting is None:
            return
        with self._wake:
            self._next, self._waiting = self._waiting, None
            self._wake.notify()
        if self._thread is None:
            self._thread = threading.Thread(target=self._serve, name="zdgui-worker", daemon=True)
            self._thread.start()

    def _serve(self) -> None:
        while True:
            with self._wake:
                self._wake.wait_for(lambda: self._next or self._is_closing)
                job, self._next = self._next, None
            if self._is_closing or job is None:
                return
            try:
                self._run(*job)
            except Exception as error:
                self._raised.emit(job[0], error)

    def _run(self, number: int, steps: Steps[object]) -> None:
        pauses = chain(_REPORT_SECONDS, repeat(_REPORT_SECONDS[-1]))
        due = time.monotonic() + next(pauses)
        while number == self._number and (step := next(steps, None)):
            progress, result = step
            if progress >= 1 or (time.monotonic() >= due and not self._is_report_pending):
                self._is_report_pending = True
                # Wrapped, as Qt would turn a dictionary or a list into types of its own.
                self._reported.emit(number, progress, (result,))
                due = time.monotonic() + next(pauses)

    def _receive(self, number: int, progress: float, wrapped: tuple[object]) -> None:
        self._is_report_pending = False
        if number == self._number:
            self.progress, (self.result,), self.is_running = progress, wrapped, progress < 1
            self.updated.emit()

    def _fail(self, number: int, error: Exception) -> None:
        if number == self._number:
            self.is_running = False
            self.failed.emit(error)
            self.updated.emit()
