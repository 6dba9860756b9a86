import json
import os

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QMessageBox

from zdgui.pages.page import Work


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "mine.zd"
    path.write_text('format = 1\n[[scene]]\ngame = "chicken"\n')
    return path


def open_file(app, path, *answers):
    with app.answering(path, *answers) as texts:
        app.command("open")
    return texts


def test_a_full_disk_keeps_the_file_and_the_work(app, file, monkeypatch):
    def fail(_):
        raise OSError(28, "No space left on device")

    open_file(app, file)
    before = file.read_bytes()
    app.type("chi_field", "4")
    monkeypatch.setattr(os, "fsync", fail)
    with app.answering("Save", "OK") as texts:
        assert not app.window.close()
    assert "no space left" in texts[1] and file.read_bytes() == before and app.scene.x.chi == 4


def test_a_bad_file_changes_nothing(app, file):
    file.write_text("format = 7")
    before = app.scene
    assert "newer ZD Explorer" in open_file(app, file, "OK")[0]
    assert app.scene == before and app.window.document.path is None


def test_pasting_and_dropping_games(app, tmp_path):
    QApplication.clipboard().setText("\tStay\tGo\nStay\t4\t1\nGo\t6\t2")
    app["x_uu_cell"].setFocus()
    with app.answering(lambda dialog: dialog.accept()):
        app.key(Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    assert (app.scene.game.x, app["x_down"].text()) == ((4, 1, 6, 2), "Go")
    path, data = tmp_path / "game.nfg", QMimeData()
    path.write_text('NFG 1 R "" { "" "" } { 2 2 } 9 9 10 0 0 10 1 1')
    data.setUrls([QUrl.fromLocalFile(path)])
    rest = Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    app.window.dropEvent(QDropEvent(QPointF(9, 9), *rest))
    app.qtbot.waitUntil(lambda: app.scene.game.x == (9, 0, 10, 1))
    assert app.window.document.path is None


def test_layout_theme_and_recent_files_are_remembered(launch, file):
    app = launch()
    open_file(app, file)
    app.pick("Theme", "Dark")
    app.toggle("more")
    app.window.close()
    again = launch()
    assert again["plane"].look.theme == "dark" and again.shows("seed")
    again.pick("Open recent", str(file))
    assert again.scene.game.x == (6, 2, 7, 0)


def test_a_window_from_an_unplugged_projector_comes_back(launch, tmp_path):
    (tmp_path / "home").mkdir()
    (tmp_path / "home" / "settings.json").write_text(
        json.dumps({"window": [9000, -4000, 3840, 2160]})
    )
    window = launch(size=None).window
    assert window.screen().availableGeometry().contains(window.geometry().topLeft())


def test_an_error_in_the_worker_is_shown_logged_and_survived(app, tmp_path):
    def steps():
        yield 0, None
        raise RuntimeError("<b>boom</b>")

    app.window.worker.request(Work.of("Failing", steps))

    def boxes():
        return [
            w
            for w in QApplication.topLevelWidgets()
            if isinstance(w, QMessageBox) and w.isVisible()
        ]

    app.qtbot.waitUntil(lambda: bool(boxes()))
    (box,) = boxes()
    next(b for b in box.buttons() if b.text() == "Copy details").click()
    assert "RuntimeError: <b>boom</b>" in QApplication.clipboard().text()
    assert "boom" in (tmp_path / "home" / "errors.log").read_text()
    app.type("chi_field", "4")
    app.settle()
    assert app.window.worker.result.simulation.progress == 1
