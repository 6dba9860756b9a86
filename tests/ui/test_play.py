from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QComboBox, QLabel, QWidget

from tests.ui.test_keeping import open_file, quit_unasked
from zdgui.formats.documents import load
from zdgui.formats.hand_ins import collect_hand_ins
from zdgui.pages.registry import finished_page


def mark_names(app):
    return {mark.name for mark in app["plane"].figure.marks}


def test_playing_by_buttons_and_keys(app):
    app.choose("x", "tit-for-tat")
    app.tab("screen", "Play")
    app.click("play_up")
    app.key(Qt.Key.Key_2)
    assert "After 2 rounds you average 4 and X averages 1.5" in app.said
    app.pick("stand_in", "Always Defect")
    assert "After 102 rounds" in app.said and "X's line" not in mark_names(app)
    app.click("reveal")
    assert "X's line" in mark_names(app) and "is 3 a round" in app.said
    app.click("restart")
    assert app.said.startswith("You are Y") and "102 rounds" in app.status


def test_the_keys_play_after_typing_a_number(app):
    app.type("chi_field", "5")
    app.command("play")
    app.key(Qt.Key.Key_1)
    assert "After 1 round " in app.said
    app.type("chi_field", "4")
    for key in "1121":
        app.key(getattr(Qt.Key, f"Key_{key}"))
    assert app["chi_field"].text() == "4"
    assert [outcome % 2 for outcome in app.scene.match.outcomes] == [0, 0, 1, 0]


def test_a_match_is_part_of_the_scene(launch, tmp_path):
    app = launch()
    app.command("play")
    for name in ("play_up", "play_down", "play_up"):
        app.click(name)
    three = app.said
    app.tab("tab", "Against a hidden X")
    assert not app.shows("chi")
    app.click("play_up")
    app.command("evolve")
    app.command("play")
    assert "After 1 round " in app.said
    app.tab("tab", "Against the scene's X")
    app.click("play_down")
    app.command("undo")
    assert app.said == three
    app.choose("game", "chicken")
    assert app.said.startswith("You are Y") and "ended your match" in app.status
    app.command("undo")
    quit_unasked(app)
    app = launch()
    assert app.said == three
    with app.answering(tmp_path / "match"):
        app.command("save")
    assert three.startswith(finished_page(load(tmp_path / "match.zd").scenes[0]).headline)
    app.offer("Analyse")
    assert app.scene.screen == "observe" and list(app.scene.recording.lengths) == [3, 3]


def shown_text(app):
    parts = [app.window.windowTitle(), app.status]
    for widget in app.window.findChildren(QWidget):
        if widget.isVisible() and isinstance(widget, QLabel | QAbstractButton):
            parts.append(widget.text())
        elif widget.isVisible() and isinstance(widget, QComboBox):
            parts.append(widget.currentText())
    return " ".join(parts)


def test_an_assignment_from_the_lecturer_to_the_hand_in(launch, tmp_path):
    def fill_in(dialog):
        dialog.findChild(QWidget, "assignment_rounds").setValue(3)
        QTest.keyClicks(dialog.findChild(QWidget, "assignment_note"), "Do your best")
        dialog.accept()

    def sign(dialog):
        dialog.setTextValue("Anna")
        dialog.accept()

    app = launch()
    app.choose("x", "extort-10")
    app.command("play")
    with app.answering(fill_in, tmp_path / "week"):
        app.click("assign")
    open_file(app, tmp_path / "week.zd", "Don't save")
    assert "has 3 rounds" in app.said and not app["hand_in"].isEnabled()
    assert not any(map(app.shows, ("stand_in", "reveal", "restart", "assign")))
    app.click("play_up")
    app.click("play_down")
    for command in ("undo", "restore", "reset"):
        app.command(command)
    app.type("noise_field", "0.1")
    assert "After 2 rounds" in app.said and "assignment fixes" in app.status
    quit_unasked(app)
    app = launch(file=tmp_path / "week.zd")
    for _ in range(3):
        app.key(Qt.Key.Key_1)
    assert "After 3 rounds" in app.said
    with app.answering(sign, tmp_path / "anna"):
        app.click("hand_in")
    (work,) = collect_hand_ins([tmp_path / "anna.csv"]).accepted
    assert (work.student, work.opponent_title) == ("Anna", "Extort-10")
    assert [outcome % 2 for outcome in work.outcomes] == [0, 1, 0]
    for command in ("play", "next_tab", "explore", "respond", "tournament"):
        app.command(command)
        assert "Extort-10" not in shown_text(app)
