import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QTextBrowser

from zdgui.formats.documents import load
from zdgui.pages.figure import Label
from zdgui.ui.shell.built_in_lessons import BUILT_IN_LESSONS


def strip(app):
    return [" ".join(app["scenes"].item(i).text().split()) for i in range(app["scenes"].count())]


def test_making_a_lesson(app, tmp_path):
    app.click("lesson")
    QTest.keyClicks(app["title"], "Start")
    app.choose("game", "chicken")
    assert strip(app) == ["1 Start (changed)"]
    app.click("add_scene")
    QTest.keyClicks(app["title"], "Dare")
    QTest.keyClicks(app["note"], "Who swerves?")
    app.pick("scene_menu", "Presenter: show δ patience")
    app.pick("scene_menu", "Duplicate")
    app.type("chi_field", "5")
    app.click("update")
    app.pick("scene_menu", "Move earlier")
    app.command("previous")
    app.command("delete_scene")
    assert strip(app) == ["1 Dare", "2 Dare"]
    app.command("undo")
    with app.answering(tmp_path / "class"):
        app.command("save")
    first, second, third = load(tmp_path / "class.zd").scenes
    assert (first.title, first.game.x, second.x.chi, third.x.chi) == ("Start", (3, 0, 5, 1), 5, 3)
    assert third.note == "Who swerves?" and "discount" in third.sliders


def test_the_first_start_hints_at_the_introduction_once(launch):
    app = launch()
    app.click("notice_yes")
    assert app["title"].text() == "Two players, one choice" and not app.shows("notice")
    app.window.close()
    assert not launch().shows("notice")


def test_presenting(app):
    app.command("thesis")
    titles = [scene.title for scene in app.window.document.workspace.lesson.scenes]
    start = titles.index("Chicken: extortion against a coin")
    app["scenes"].setCurrentRow(start)
    app.key(Qt.Key.Key_F5)
    assert app.top.isFullScreen() and app["plane"].look.theme == "projector"
    assert app.shows("chi") and not app.shows("offset") and not app.shows("layers")
    app.key(Qt.Key.Key_Up)
    assert app.scene.x.chi > 10 and "changed" in app["presenter_status"].text()
    app.key(Qt.Key.Key_F4)
    assert app.scene.x.chi == 10
    size = app["plane"].look.text_size
    app.key(Qt.Key.Key_Plus)
    assert app["plane"].look.text_size > size
    app.key(Qt.Key.Key_PageDown)
    assert app["headline"].text().endswith("?")
    app.key(Qt.Key.Key_PageDown)
    assert "tit-for-tat" in app["presenter_title"].text() and "X earns 2" in app["headline"].text()
    app.key(Qt.Key.Key_PageUp)
    app.key(Qt.Key.Key_Escape)
    assert app.window.presenter is None and app["plane"].look.theme == "light"
    assert app["scenes"].currentRow() == start


@pytest.mark.parametrize("size", [(1024, 768), (1920, 1080)])
@pytest.mark.parametrize("lesson", BUILT_IN_LESSONS)
def test_built_in_scenes_keep_their_key_labels_in_front_of_a_class(app, lesson, size):
    app.command(lesson)
    app.command("present")
    app.top.showNormal()
    app.top.resize(*size)
    for index in range(len(app.window.document.workspace.lesson.scenes)):
        app.window.document.step_to(index)
        app.settle()
        app.top.grab()
        views = [view for view in app.window.page_view.board.views.values() if view.isVisible()]
        assert [text for view in views for text, _ in view.marks.labels if "…" in text] == []
        assert (app.top.width(), app.top.height()) == size
        assert not app["presenter_note"].toolTip(), "the note did not fit"
        if app.shows("plane"):
            layout = app["plane"].arrangement
            # A zoom may leave a corner out of view.
            wanted = [
                m
                for m in app["plane"].figure.marks
                if isinstance(m, Label)
                and m.layer in ("corners", "payoff")
                and layout.contains(*layout.pixels(m.points)[0])
            ]
            drawn = {text for text, _ in app["plane"].marks.labels}
            assert all({label.text, label.short} & drawn for label in wanted), app.scene.title


@pytest.mark.parametrize(
    ("page", "words"), [("glossary", "Folk region"), ("shortcuts", "PgDown"), ("about", "Roemheld")]
)
def test_help_pages(app, page, words):
    app.command(page)
    assert words in app[page].findChild(QTextBrowser).toPlainText()
    app[page].close()


@pytest.mark.parametrize("field", ["title", "note", "chi_field", "population"])
def test_shortcuts_work_wherever_the_cursor_is(app, field):
    control = Qt.KeyboardModifier.ControlModifier
    app.command("tournament")
    app.click("lesson")
    QTest.keyClicks(app["title"], "Kept")
    app.type("chi_field", "7")
    app[field].setFocus()
    app.key(Qt.Key.Key_U, control)
    app.key(Qt.Key.Key_D, control)
    assert strip(app) == ["1 Kept", "2 Kept"] and app["chi_field"].text() == "7"
    app.key(Qt.Key.Key_Z, control)
    assert strip(app) == ["1 Kept"]


def test_a_scene_s_first_title_stores_what_is_on_screen(app):
    app.type("chi_field", "7")
    app.click("lesson")
    QTest.keyClicks(app["title"], "Mine")
    app.pick("scene_menu", "Presenter: hide the result until revealed")
    app.click("add_scene")
    assert strip(app) == ["1 Mine (?)", "2 Untitled"]
    app.type("chi_field", "8")
    app.click("back")
    assert app.scene.x.chi == 7 and "Undo brings your changes back" in app.status
