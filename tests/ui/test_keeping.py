"""Work survives quitting, opening, visits and other windows."""

import json
import os
import shutil
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from zdgui.formats import kept_work
from zdgui.formats.documents import load
from zdgui.formats.kept_work import read_kept_work
from zdgui.scene.observing import with_recording
from zdgui.scene.simulated_play import EXAMPLES, simulated_recording
from zdgui.ui.shell.built_in_lessons import BUILT_IN_LESSONS
from zdgui.ui.state.document import START

FIXTURES = Path(__file__).parents[1] / "fixtures"
CHICKEN = (6, 2, 7, 0)
LESSON = """format = 1
# For week 7

[[scene]]
title = "One"
game = "chicken"  # they know this one
[[scene]]
# Ask first
title = "Two"
"""


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "mine.zd"
    path.write_text(LESSON)
    return path


@pytest.fixture
def folder(tmp_path):
    path = tmp_path / "home" / "recovery"
    path.mkdir(parents=True)
    return path


def open_file(app, path, *answers):
    with app.answering(path, *answers) as texts:
        app.command("open")
    return texts


def quit_unasked(app):
    with app.answering():
        assert app.window.close()


def test_quitting_keeps_the_screen_and_new_starts_afresh(launch):
    app = launch()
    app.type("chi_field", "7")
    app.command("respond")
    left = app.scene
    quit_unasked(app)
    again = launch()
    assert again.scene == left
    with again.answering("Don't save"):
        again.command("new")
    quit_unasked(again)
    assert launch().scene == START.scenes[0]


def test_a_changed_scene_of_a_lesson_is_unsaved_also_after_a_restart(launch, file):
    app = launch()
    open_file(app, file)
    app.command("next")
    app.command("respond")
    assert app.window.windowTitle() == "mine.zd – ZD Explorer"
    app.type("chi_field", "4")
    assert app.window.windowTitle() == "• mine.zd – ZD Explorer"
    quit_unasked(app)
    again = launch()
    assert again.window.windowTitle() == "• mine.zd – ZD Explorer" and file.read_text() == LESSON
    assert (again["title"].text(), again.scene.x.chi) == ("Two", 4)
    with again.answering("Save", "Update the scene"):
        again.command("new")
    assert load(file).scenes[1].x.chi == 4
    assert all(words in file.read_text() for words in ("# For week 7", "# they", "# Ask first"))


def test_opening_asks_even_about_work_that_has_no_file(app, file):
    app.type("chi_field", "7")
    assert open_file(app, file, "Cancel") == ["Save your work first?"]
    assert app.scene.x.chi == 7
    open_file(app, file, "Don't save")
    assert app.scene.game.x == CHICKEN


def test_saving_warns_before_it_drops_a_comment(app, file):
    open_file(app, file)
    app.command("delete_scene")
    with app.answering("Cancel") as texts:
        app.command("save")
    assert "they know this one" in texts[0] and file.read_text() == LESSON
    with app.answering("Save anyway"):
        app.command("save")
    assert len(load(file).scenes) == 1 and "# Ask first" in file.read_text()


def test_a_file_edited_between_starts_is_followed_or_guarded(launch, file):
    app = launch()
    open_file(app, file)
    quit_unasked(app)
    file.write_text(LESSON.replace("One", "First"))
    app = launch()
    assert app.scene.title == "First" and not app.window.document.is_unsaved
    QTest.keyClicks(app["note"], "Mine")
    quit_unasked(app)
    file.write_text(LESSON.replace("One", "Theirs"))
    app = launch()
    with app.answering("Cancel") as texts:
        app.command("save")
    assert "changed on disk" in texts[0] and "Theirs" in file.read_text()
    assert app.scene.note == "Mine"


def test_saved_work_whose_file_is_gone_comes_back_as_unsaved(launch, file):
    app = launch()
    open_file(app, file)
    quit_unasked(app)
    file.unlink()
    app = launch()
    assert app.scene.game.x == CHICKEN and app.window.document.is_unsaved


def test_starting_with_a_file_offers_other_work_and_resumes_its_own(launch, file):
    app = launch()
    app.type("chi_field", "7")
    quit_unasked(app)
    app = launch(file=file)
    app.qtbot.waitUntil(lambda: app.scene.game.x == CHICKEN)
    app.type("chi_field", "2")
    quit_unasked(app)
    app = launch(file=file)
    assert (app.scene.game.x, app.scene.x.chi) == (CHICKEN, 2)
    with app.answering("Don't save"):
        app.click("notice_yes")
    assert app.scene.x.chi == 7 and not app.shows("notice")


@pytest.mark.parametrize("name", BUILT_IN_LESSONS)
def test_a_built_in_lesson_is_a_visit(app, name):
    app.type("chi_field", "7")
    before = app.window.document.workspace
    with app.answering():
        app.command(name)
    assert not any(map(app.shows, ("add_scene", "update", "restore", "scene_menu")))
    lesson = app.window.document.workspace.lesson
    app.command("delete_scene")
    QTest.keyClicks(app["title"], "x")
    assert app.window.document.workspace.lesson == lesson
    app.click("next")
    app.command("introduction")
    app.click("finish")
    assert app.window.document.workspace == before and not app.shows("scenes")
    app.command(name)
    app.key(Qt.Key.Key_Escape)
    app.command("undo")
    assert app.scene.x.chi == 3


def test_a_visit_and_the_work_under_it_both_come_back(launch):
    app = launch()
    app.type("chi_field", "7")
    app.command("thesis")
    app.click("next")
    quit_unasked(app)
    app = launch()
    assert app["scenes"].currentRow() == 1
    with app.answering("Cancel"):
        app.command("new")
    assert app.scene.x.chi == 7 and not app.shows("finish")


def test_a_saved_copy_of_a_built_in_lesson_can_be_edited(app, tmp_path):
    app.command("introduction")
    with app.answering(tmp_path / "copy"):
        app.command("save")
    assert app.shows("add_scene") and app.window.document.path == tmp_path / "copy.zd"


def test_of_two_windows_the_last_comes_back_and_the_other_is_offered(launch, folder):
    first, second = launch(), launch()
    first.type("chi_field", "7")
    second.type("chi_field", "8")
    first.qtbot.waitUntil(lambda: len(list(folder.glob("*.json"))) == 2)
    third = launch()
    assert third.scene.x.chi == 3 and third["notice_yes"].text() != "Bring it back"
    quit_unasked(second)
    for path in folder.glob("*.json"):
        os.utime(path, (1e9, 1e9))
    quit_unasked(first)
    quit_unasked(third)
    heir = launch()
    assert heir.scene.x.chi == 7 and heir["notice_yes"].text() == "Bring it back"
    heir.click("notice_no")
    assert len(list(folder.glob("*.json"))) == 1


@pytest.mark.parametrize("fixture", ["recovery-1.json", "recovery-2.json"])
def test_kept_work_of_every_format_opens_whole(launch, folder, fixture):
    shutil.copy(FIXTURES / fixture, folder)
    document = launch().window.document
    workspace = document.own.workspace
    assert (document.own.path.name, workspace.index) == ("week-7.zd", 1)
    assert [scene.title for scene in workspace.lesson.scenes] == ["One", "Two"]
    assert workspace.scene.game.x == CHICKEN and document.own.is_unsaved
    assert document.is_visiting == (fixture == "recovery-2.json")


@pytest.mark.parametrize("content", ['{"format": 3, "own": 1}', "[", '{"format": 2, "own": []}'])
def test_what_cannot_be_read_is_left_alone(launch, folder, content):
    (folder / "other.json").write_text(content)
    (folder.parent / "settings.json").write_text('{"format": 2, "theme": "dark"}')
    app = launch()
    assert app.scene == START.scenes[0] and app.window.theme == "light"
    quit_unasked(app)
    assert (folder / "other.json").read_text() == content
    assert json.loads((folder.parent / "settings.json").read_text())["format"] == 2


def test_work_that_stopped_a_start_is_offered_and_not_forced(launch, folder):
    shutil.copy(FIXTURES / "recovery-1.json", folder)
    (folder / "recovery-1.opening").touch()
    app = launch()
    assert app.scene == START.scenes[0]
    app.click("notice_yes")
    assert app.scene.game.x == CHICKEN
    app.qtbot.waitUntil(lambda: not list(folder.glob("*.opening")))


def test_recorded_play_is_written_once_and_nothing_during_a_drag(app, folder, monkeypatch):
    written, write = [], kept_work.write_atomically
    monkeypatch.setattr(
        kept_work, "write_atomically", lambda p, data: (write(p, data), written.append(p.suffix))
    )
    document, recovery = app.window.document, app.window._recovery
    recording = simulated_recording(next(iter(EXAMPLES)), app.scene.game, 1)
    document.edit(lambda scene: with_recording(scene, recording).on("explore", "chain"))
    app.qtbot.waitUntil(lambda: recovery.is_up_to_date)
    document.begin_drag()
    app.type("chi_field", "7")
    app.qtbot.waitUntil(lambda: not recovery._timer.isActive())
    assert written == [".play", ".json"]
    document.end_drag()
    app.qtbot.waitUntil(lambda: recovery.is_up_to_date)
    assert written == [".play", ".json", ".json"]
    (kept,) = folder.glob("*.json")
    assert read_kept_work(kept).own.workspace == document.workspace
    assert kept.stat().st_size < 2000
    document.set(recording=None)
    app.qtbot.waitUntil(lambda: not list(folder.glob("*.play")))


def test_opening_the_open_file_and_saving_first_shows_what_was_saved(app, file):
    open_file(app, file)
    app.type("chi_field", "4")
    open_file(app, file, "Save", "Update the scene")
    assert app.scene.x.chi == load(file).scenes[0].x.chi == 4


def test_a_value_that_is_still_being_typed_is_kept(launch):
    app = launch()
    app.key(Qt.Key.Key_Shift)
    app["chi_field"].setFocus()
    app["chi_field"].selectAll()
    QTest.keyClicks(app["chi_field"], "6")
    quit_unasked(app)
    assert launch().scene.x.chi == 6
