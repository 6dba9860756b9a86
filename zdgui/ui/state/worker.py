"""Background work: one thread, numbered requests, and only the newest result."""

import threading
import time

from PySide6.QtCore import QObject, QTimer, Signal

from zdgui.pages.page import Steps, Work

_FIRST_REPORT_SECONDS, _REPORT_SECONDS = 0.01, 0.03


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
        self._is_closing = False
        self._is_report_pending = False
        self._thread: threading.Thread | None = None
        self._reported.connect(self._receive)
        self._raised.connect(self._fail)
        # The thread starts once the frame is painted, as it would share the interpreter with it.
        self._starter = QTimer(self, singleShot=True, interval=0)
        self._starter.timeout.connect(self._hand_over)

    def request(self, work: Work[object] | None) -> None:
        """Work with the same key as the last carries on, or stays finished or stopped."""
        is_same = work is not None and self.work is not None and work.key == self.work.key
        self.work = work
        if not is_same:
            self._begin()

    def restart(self) -> None:
        self._begin()
        self.updated.emit()

    def stop(self) -> None:
        self._cancel()
        self.updated.emit()

    def close(self) -> None:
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

    def _hand_over(self) -> None:
        with self._wake:
            self._next, self._waiting = self._waiting, None
            self._wake.notify()
        if self._thread is None and self._next:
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
        due = time.monotonic() + _FIRST_REPORT_SECONDS
        while number == self._number and (step := next(steps, None)):
            progress, result = step
            if progress >= 1 or (time.monotonic() >= due and not self._is_report_pending):
                self._is_report_pending = True
                # Wrapped, as Qt would turn a dictionary or a list into types of its own.
                self._reported.emit(number, progress, (result,))
                due = time.monotonic() + _REPORT_SECONDS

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
