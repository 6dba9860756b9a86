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
    """Return Qt's application object, made and set up if need be."""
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


class FileOpener(QObject):
    """Opens the files that macOS sends as events, as it does on a double click.

    It also sends the file named on the command line, unless Qt was given that very name. The
    window opens that one itself, so its first event is passed over.
    """

    def __init__(self, window: MainWindow, argument: Path | None) -> None:
        super().__init__(window)
        self._window = window
        self._argument = os.path.realpath(argument) if argument else None

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QFileOpenEvent):
            return False
        if os.path.realpath(event.file()) == self._argument:
            self._argument = None
        else:
            self._window.file_actions.open(Path(event.file()))
        return True


def run(file: Path | None) -> int:
    """Show the window until it is closed, and return the exit status."""
    app = application()
    app.setWindowIcon(QIcon(str(resource("icon.png"))))
    usual = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppConfigLocation)
    file = file.absolute() if file else None
    window = MainWindow(Path(os.environ.get("ZDGUI_HOME") or usual), file)
    window.errors.install()
    if sys.platform == "darwin":
        app.installEventFilter(FileOpener(window, file))
    # Ctrl-C in a terminal ends the program as a kill does, and the work comes back.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    share_interpreter(app)
    window.show()
    # Before the first paint, so that no other scene is drawn first.
    window.open_waiting_file()
    return app.exec()
