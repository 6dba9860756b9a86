import gc

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from zdgui.ui.app import application


@pytest.fixture(autouse=True, scope="module")
def nothing_leaks(qapp):
    """These tests start no thread, so one collection for each file is enough."""
    application()
    yield
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
