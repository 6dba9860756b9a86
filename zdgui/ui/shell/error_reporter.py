"""Unexpected errors: a short message with details to copy, and a log. The program carries on."""

import contextlib
import logging
import platform
import sys
import threading
import traceback
from logging.handlers import RotatingFileHandler
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QApplication, QMessageBox

from zdgui import __version__
from zdgui.ui.widgets.basic import message_box

_LOG_BYTES = 500_000


def append_to_log(log: Path, details: str) -> None:
    """Add an entry to the log, which moves aside once it is large. A failure is passed over."""
    with contextlib.suppress(OSError):
        log.parent.mkdir(parents=True, exist_ok=True)
        # Opened for each entry: on Windows, a log that one window held open no other could move.
        handler = RotatingFileHandler(
            log, maxBytes=_LOG_BYTES, backupCount=1, encoding="utf-8", errors="replace"
        )
        with contextlib.closing(handler):
            handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
            handler.handle(logging.makeLogRecord({"msg": details}))


class ErrorReporter(QObject):
    """Logs unexpected errors from any thread, and shows the latest in one box."""

    _raised = Signal(str)

    def __init__(self, log: Path | None, parent: QObject) -> None:
        super().__init__(parent)
        self._log = log
        self._box: QMessageBox | None = None
        self._last = ""
        # Queued, as an error may come from another thread or from the middle of a paint.
        self._raised.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        """Take every exception that nothing else catches."""
        sys.excepthook = lambda kind, error, trace: self.report(error)
        threading.excepthook = lambda args: self.report(args.exc_value or RuntimeError())

    def report(self, error: BaseException) -> None:
        """Log and show an error, unless it is the last one over again."""
        details = "".join(traceback.format_exception(error))
        # A fault in painting repeats on every frame.
        if details == self._last:
            return
        self._last = details
        details = f"ZD Explorer {__version__} on {platform.platform()}\n{details}"
        if self._log:
            append_to_log(self._log, details)
        self._raised.emit(details)

    def _show(self, details: str) -> None:
        if self._box is None:
            where = f" The details are in {self._log}." if self._log else ""
            text = f"Something went wrong. Your work is still open, and you can carry on.{where}"
            box = self._box = message_box(QApplication.activeWindow(), text)
            box.setObjectName("error")
            box.addButton(QMessageBox.StandardButton.Close)
            copy = box.addButton("Copy details", QMessageBox.ButtonRole.ActionRole)
            copy.clicked.connect(lambda: QApplication.clipboard().setText(box.detailedText()))
            box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            box.setModal(False)
            box.destroyed.connect(self._forget)
        self._box.setDetailedText(details)
        self._box.show()

    def _forget(self) -> None:
        self._box = None
