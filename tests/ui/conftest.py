import gc
import threading

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication

from tests.ui.driver import Driver
from zdgui.ui.app import application
from zdgui.ui.shell.main_window import MainWindow


@pytest.fixture(autouse=True)
def nothing_leaks(qapp):
    """As in the program, garbage is collected in this thread only."""
    application().setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    gc.disable()
    yield
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    gc.enable()
    assert not [thread for thread in threading.enumerate() if thread.name == "zdgui-worker"]
    assert not [widget for widget in QApplication.topLevelWidgets() if widget.isVisible()]


@pytest.fixture
def launch(qtbot, tmp_path, nothing_leaks):
    windows = []

    def launch(size=(1366, 730), file=None):
        window = MainWindow(tmp_path / "home", file)
        windows.append(window)
        if size:
            window.setWindowState(Qt.WindowState.WindowNoState)
            window.resize(*size)
        window.show()
        qtbot.waitExposed(window)
        return Driver(window, qtbot)

    yield launch
    for window in windows:
        window.file_actions.may_discard = lambda: True
        window.close()
        window.deleteLater()


@pytest.fixture
def app(launch):
    return launch()
