"""An assignment from both ends: the class's file, the student's window and the hand-ins."""

import pytest

from tests.ui.test_keeping import open_file
from zdgui.formats.documents import load, save
from zdgui.scene.assigning import assigned
from zdgui.scene.player import Player
from zdgui.scene.scene import Lesson, Scene

WEEK = assigned(Scene(screen="play"), 2, [Player("zdgtft-2")], "Week 3", "Do your best")


@pytest.fixture
def week(tmp_path):
    save(Lesson((WEEK,)), tmp_path / "week3.zd")
    return tmp_path / "week3.zd"


def as_suggested(dialog):
    dialog.accept()


def play_through(app, file):
    open_file(app, file)
    app.click("play_up")
    app.click("play_down")


def test_trying_an_assignment_and_accepting_every_default_spares_its_file(app, week):
    before = week.read_bytes()
    play_through(app, week)
    app.offer("Analyse")
    assert open_file(app, week, "Save", as_suggested) == ["Save your work first?"]
    assert week.read_bytes() == before and app.scene == WEEK
    assert len(load(week.with_name("week3 - my copy.zd")).scenes[0].hidden_match.outcomes) == 2


@pytest.mark.parametrize("command", ["save", "save_as"])
@pytest.mark.parametrize("scenes", [(WEEK,), (WEEK, Scene())], ids=["alone", "in a lesson"])
def test_a_played_assignment_is_saved_as_a_copy(app, week, command, scenes):
    save(Lesson(scenes), week)
    before = week.read_bytes()
    play_through(app, week)
    with app.answering(as_suggested):
        app.command(command)
    with app.answering():
        app.command("save")
    assert week.read_bytes() == before and "week3 - my copy.zd" in app.window.windowTitle()
