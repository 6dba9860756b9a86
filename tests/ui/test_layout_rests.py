"""No size depends on a layout that depends on it, so the window comes to rest at any width."""

import pytest
from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QApplication

from zdgui.pages.registry import SCREENS

_STIRRING = {QEvent.Type.Resize, QEvent.Type.LayoutRequest, QEvent.Type.Show, QEvent.Type.Hide}


class Stirs(QObject):
    count = 0

    def eventFilter(self, watched, event):
        self.count += event.type() in _STIRRING
        return False


def comes_to_rest(app):
    """Whether three turns of the event loop in a row, out of 30, move nothing."""
    QApplication.processEvents()
    stirs, quiet = Stirs(), 0
    QApplication.instance().installEventFilter(stirs)
    try:
        for _ in range(30):
            stirs.count = 0
            QApplication.processEvents()
            quiet = 0 if stirs.count else quiet + 1
            if quiet == 3:
                return True
        return False
    finally:
        QApplication.instance().removeEventFilter(stirs)


def test_every_note_of_the_introduction_rests_at_900_pixels(launch):
    app = launch(size=(900, 700))
    app.command("introduction")
    for _ in app.window.document.workspace.lesson.scenes:
        app.window.worker.stop()
        app.window.page_view.stop_replay()
        assert comes_to_rest(app), app.scene.title
        app.command("next")


def test_a_note_rests_and_can_be_read_on_both_sides_of_every_line_break(app):
    app.click("lesson")
    note = app["note"]
    app.window.page_view.hide()
    note.setPlainText("An extortioner needs a victim who adapts. " * 7)
    scrolls = set()
    for width in range(760, 1500, 9):
        app.window.resize(width, 700)
        assert comes_to_rest(app), width
        bar = note.verticalScrollBar()
        assert bar.isVisible() or bar.maximum() == 0, width
        scrolls.add(bar.isVisible())
    assert scrolls == {True, False}


@pytest.mark.parametrize("screen", SCREENS)
def test_every_screen_rests_at_any_size(app, screen):
    app.command(screen)
    app.toggle("more")
    app.window.worker.stop()
    for width, height in zip(range(800, 1700, 150), range(520, 1000, 80), strict=True):
        app.window.resize(width, height)
        assert comes_to_rest(app), width
