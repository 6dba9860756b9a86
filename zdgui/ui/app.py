"""Starting Qt and running the window."""

import gc
import os
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QStandardPaths, QTimer
from PySide6.QtGui import QFileOpenEvent, QFont, QIcon
from PySide6.QtWidgets import QApplication

from zdgui.resources import resource
from zdgui.ui.shell.main_window import MainWindow

_COLLECT_MS = 2000


def application() -> QApplication:
    app = QApplication.instance()
    if not isinstance(app, QApplication):
        if os.environ.get("ZDGUI_IGNORE_DESKTOP", "0") not in ("", "0"):
            QApplication.setDesktopSettingsAware(False)
        # Handing each small fill to other threads costs Qt more than it saves.
        os.environ.setdefault("QT_NO_GUI_THREADPOOL", "1")
        app = QApplication(sys.argv[:1])
        if not app.desktopSettingsAware():
            # Qt's own fallback has serifs.
            app.setFont(QFont(["Segoe UI", "Tahoma", "DejaVu Sans", "Arial"], 9))
    app.setApplicationName("zdgui")
    app.setDesktopFileName("zdgui")
    if app.style().name() != "fusion":
        # The native styles ignore the palette, and with it the themes.
        app.setStyle("Fusion")
    return app


def share_interpreter(app: QApplication) -> None:
    """Settle how the window and the worker share one Python interpreter."""
    sys.setswitchinterval(0.0005)
    # Left to itself the collector may run in the worker, and destroy Qt objects there.
    gc.freeze()
    gc.disable()
    timer = QTimer(app, interval=_COLLECT_MS)
    timer.timeout.connect(lambda: None if app.mouseButtons() else gc.collect())
    timer.start()


class _FileOpener(QObject):
    """macOS sends a double-clicked file as an event, not as an argument."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self._window.file_actions.open(Path(event.file()))
        return isinstance(event, QFileOpenEvent)


def run(file: Path | None) -> int:
    app = application()
    app.setWindowIcon(QIcon(str(resource("icon.png"))))
    usual = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppConfigLocation)
    window = MainWindow(Path(os.environ.get("ZDGUI_HOME") or usual))
    window.errors.install()
    if sys.platform == "darwin":
        app.installEventFilter(_FileOpener(window))
    # Ctrl-C in a terminal ends the program as a kill does, so the work is offered back.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    share_interpreter(app)
    window.show()
    if file:
        window.file_actions.open(file)
    return app.exec()
