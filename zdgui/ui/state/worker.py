"""Background work: one thread, numbered requests, and only the newest result.

The thread shares the interpreter with the window, and slows any frame that it runs beside. So it
starts after a frame, and rests while one of its results is painted.
"""

import threading
import time
from itertools import chain, repeat

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from zdgui.pages.page import Steps, Work

# The time before each of the first reports, so that a curve shows at once. The last one repeats.
_REPORT_SECONDS = (0.003, 0.008, 0.016, 0.04)
# A window that is busy with something else does not hold the work up for longer than this.
_LONGEST_REST_SECONDS = 0.05
# In a drag, the pause of the hand after which work has a chance to be seen.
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
        self._number = 0
        self._next: tuple[int, Steps[object]] | None = None
        self._waiting: tuple[int, Steps[object]] | None = None
        self._wake = threading.Condition()
        self._painted = threading.Event()
        self._is_closing = self._is_dragged = False
        self._thread: threading.Thread | None = None
        self._reported.connect(self._receive)
        self._raised.connect(self._fail)
        # A timer of no length fires once the waiting events, the paint among them, are done.
        self._frame_end = QTimer(self, singleShot=True, interval=0)
        self._frame_end.timeout.connect(self._after_frame)
        self._settling = QTimer(self, singleShot=True, interval=_SETTLING_MS)
        self._settling.setTimerType(Qt.TimerType.PreciseTimer)
        self._settling.timeout.connect(self._hand_over)

    def request(self, work: Work[object] | None, *, is_dragged: bool = False) -> None:
        """Start on `work`. If it has the last one's key, it goes on, or stays finished or stopped.

        In a drag the thread waits for the hand to pause, as the next frame would discard its work.
        """
        is_same = work is not None and self.work is not None and work.key == self.work.key
        self.work, self._is_dragged = work, is_dragged
        if not is_same:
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
        self._painted.set()
        with self._wake:
            self._is_closing = True
            self._wake.notify()
        if self._thread:
            self._thread.join()

    def _cancel(self) -> None:
        self._number += 1
        self._waiting, self.is_running = None, False
        self._settling.stop()

    def _begin(self) -> None:
        self._cancel()
        self.result, self.progress = None, 0.0 if self.work else 1.0
        if self.work is None or self._is_closing:
            return
        steps = self.work.steps()
        for _ in range(self.work.head_start):
            self.progress, self.result = next(steps)
            if self.progress >= 1:
                return
        self._waiting, self.is_running = (self._number, steps), True
        self._frame_end.start()

    def _after_frame(self) -> None:
        self._painted.set()
        if self._waiting and self._is_dragged:
            self._settling.start()
        else:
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
        due, is_first = time.monotonic() + next(pauses), True
        while number == self._number and (step := next(steps, None)):
            progress, result = step
            # Until the last report has been painted, another would only queue up behind it.
            is_due = time.monotonic() >= due and (is_first or self._painted.is_set())
            if progress >= 1 or is_due:
                self._painted.clear()
                # Wrapped, as Qt would turn a dictionary or a list into types of its own.
                self._reported.emit(number, progress, (result,))
                if progress < 1 and number == self._number:
                    self._painted.wait(_LONGEST_REST_SECONDS)
                due, is_first = time.monotonic() + next(pauses), False

    def _receive(self, number: int, progress: float, wrapped: tuple[object]) -> None:
        if number != self._number:
            self._painted.set()
            return
        self.progress, (self.result,), self.is_running = progress, wrapped, progress < 1
        self.updated.emit()
        self._frame_end.start()

    def _fail(self, number: int, error: Exception) -> None:
        if number == self._number:
            self.is_running = False
            self.failed.emit(error)
            self.updated.emit()
