"""Unexpected errors: a short message with details to copy, and a log. The program carries on."""

import contextlib
import platform
import sys
import threading
import time
import traceback
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QApplication, QMessageBox

from zdgui import __version__
from zdgui.ui.widgets.basic import message_box

_LOG_BYTES = 500_000


class ErrorReporter(QObject):
    _raised = Signal(str)

    def __init__(self, log: Path | None, parent: QObject) -> None:
        super().__init__(parent)
        self._log = log
        self._box: QMessageBox | None = None
        self._last = ""
        # Queued, as an error may come from another thread or from the middle of a paint.
        self._raised.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        sys.excepthook = lambda kind, error, trace: self.report(error)
        threading.excepthook = lambda args: self.report(args.exc_value or RuntimeError())

    def report(self, error: BaseException) -> None:
        details = "".join(traceback.format_exception(error))
        # A fault in painting repeats on every frame.
        if details == self._last:
            return
        self._last = details
        details = f"ZD Explorer {__version__} on {platform.platform()}\n{details}"
        if self._log:
            with contextlib.suppress(OSError):
                self._log.parent.mkdir(parents=True, exist_ok=True)
                if self._log.exists() and self._log.stat().st_size > _LOG_BYTES:
                    self._log.replace(self._log.with_suffix(".old.log"))
                with self._log.open("a", encoding="utf-8", errors="replace") as log:
                    log.write(f"{time.strftime('%Y-%m-%d %H:%M:%S')} {details}\n")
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
