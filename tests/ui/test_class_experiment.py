"""An assignment from both ends: the class's file, the student's window and the hand-ins."""

import pytest
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QLabel, QWidget

from tests.ui.test_keeping import open_file, quit_unasked
from tests.ui.test_observe import drop, hand_in
from tests.ui.test_play import shown_text
from zdgui.formats.documents import load, save
from zdgui.pages.figure import Rule
from zdgui.scene.assigning import assigned
from zdgui.scene.played import Match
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


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "class").mkdir()
    for name in ("Anna", "Boris"):
        hand_in(WEEK, name, tmp_path / "class", [0, 1])
    return tmp_path / "class"


def test_hand_ins_get_a_scene_of_their_own_in_a_lesson(app, folder, tmp_path):
    figure = Scene("Building the picture", "A note", steps=("folk", "line"), conceal=True)
    save(Lesson((figure, Scene("The end"))), tmp_path / "lesson.zd")
    open_file(app, tmp_path / "lesson.zd")
    app.type("chi_field", "7")
    app.tab("screen", "Observe")
    drop(app, folder)
    assert "new scene. Undo brings back your changes to scene 1" in app.status
    assert app["title"].text() == "How the class played"
    hand_in(WEEK, "A latecomer", folder, [1, 1])
    drop(app, folder)
    with app.answering("Update the scene"):
        app.command("save")
    first, results, last = load(tmp_path / "lesson.zd").scenes
    assert (first, last.title) == (figure, "The end")
    assert results.recording and not (results.steps or results.note or results.conceal)


def test_hand_ins_open_on_the_class_and_without_names(app, folder):
    drop(app, folder)
    assert app["focus"].currentText() == "Everyone" and app["anonymous"].isChecked()
    assert "Anna" not in shown_text(app) + str(app["plane"].figure.marks)
    app.toggle("anonymous")
    assert "Anna" in str(app["plane"].figure.marks)


def test_few_rounds_are_explained_on_players_and_on_strategies(app, folder):
    drop(app, folder)
    app["focus"].setCurrentIndex(1)
    app.settle()
    assert "needs 5 moves after each of the four outcomes. This player made" in app.said
    app.tab("tab", "Strategies")
    app.settle()
    assert "too few rounds to be sure: this rests on 4 moves by 2 players" in app.said


def lines_drawn(app):
    app.settle()
    marks = app["plane"].figure.marks
    return [m.label for m in marks if isinstance(m, Rule) and m.label]


@pytest.mark.parametrize(("is_revealed", "lines"), [(True, ["Tit-for-tat"]), (False, [])])
def test_analyse_shows_the_opponent_who_was_revealed_or_none(app, tmp_path, is_revealed, lines):
    match = Match(bytes([0, 1, 2]), 1, Player("tit-for-tat"), revealed=is_revealed)
    save(Lesson((Scene(screen="play", tab="hidden", hidden_match=match),)), tmp_path / "m.zd")
    open_file(app, tmp_path / "m.zd")
    app.offer("Analyse")
    assert lines_drawn(app) == lines and not app.shows("x")
    assert ("Tit-for-tat" in shown_text(app)) == is_revealed
    app.click("close_log")
    assert app.shows("x")


def test_the_caption_knows_of_the_hand_in_and_analyse_keeps_the_secret(launch, week, tmp_path):
    def sign(dialog):
        dialog.setTextValue("Anna")
        dialog.accept()

    app = launch()
    play_through(app, week)
    assert "Press Hand in" in app.said and "cannot be taken back" in app["play_up"].toolTip()
    with app.answering(sign, tmp_path / "anna"):
        app.click("hand_in")
    quit_unasked(app)
    app = launch()
    assert "Your hand-in is saved" in app.said and "Press Hand in" not in app.said
    app.offer("Analyse")
    assert lines_drawn(app) == [] and "ZDGTFT" not in shown_text(app) and not app.shows("x")


def test_play_says_that_undo_takes_a_move_back(app):
    app.command("play")
    assert "Undo takes a move back" in app.said
    assert "Undo takes a move back" in app["play_up"].toolTip()


def test_the_assign_dialog_warns_of_few_rounds_and_says_where_hand_ins_open(app, tmp_path):
    warnings, words = {}, []

    def fill_in(dialog):
        # Five moves after each of four outcomes, and a first move, make 21 rounds.
        for rounds in (20, 21, 60):
            dialog.findChild(QWidget, "assignment_rounds").setValue(rounds)
            warnings[rounds] = dialog.findChild(QWidget, "assignment_warning").text()
        words.extend(label.text() for label in dialog.findChildren(QLabel))
        dialog.accept()

    with app.answering(fill_in, tmp_path / "week"):
        app.command("assign")
    assert "Too few" in warnings[20] and "may get no verdict" in warnings[21] and not warnings[60]
    assert "Observe ▸ Folder" in " ".join(words) and "Observe ▸ Folder" in app.status


def test_a_student_gets_the_instructions_and_none_of_the_editing(app, week):
    editing = ("add_scene", "update", "restore", "scene_menu", "conceal", "choose_steps", "scenes")
    play_through(app, week)
    assert app["note"].toPlainText() == "Do your best" and app["note"].isReadOnly()
    assert not any(map(app.shows, editing)) and not app.shows("finish")
    assert not app.window.findChild(QAction, "add_scene_action").isEnabled()
    with app.answering("Don't save"):
        app.command("new")
    app.click("lesson")
    assert all(map(app.shows, editing)) and not app["note"].isReadOnly()
