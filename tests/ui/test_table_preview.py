"""A table is shown as it was read, before its game is used."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QWidget

from tests.workbook_files import xlsx
from zdgui.core.game import Game
from zdgui.ui.teaching.lesson_bar import LessonBar


def shown(dialog, name):
    return [label.text() for label in dialog.findChildren(QLabel, name)]


def press(key):
    return lambda dialog: QTest.keyClick(dialog.focusWidget(), key)


def paste(app, text, answer):
    QApplication.clipboard().setText(text)
    with app.answering(answer):
        app.command("paste")


def test_enter_accepts_the_game_as_shown_with_its_title(app):
    before, seen = app.scene, []

    def answer(dialog):
        seen.extend([*shown(dialog, "read_x"), *shown(dialog, "read_y")])
        seen.extend([*shown(dialog, "table_remarks"), app.scene == before])
        press(Qt.Key.Key_Return)(dialog)

    paste(app, "Entry\n;<h1>A;Yield\nIn;(-1, 2);(3, 4)\nOut;(5, 6);(7, 1/3)\n\nBy Ann", answer)
    assert seen == [
        *("X: In", "X: Out", "−1", "3", "5", "7"),
        *("Y: <h1>A", "Y: Yield", "2", "4", "6", "1/3"),
        *("Ignored: “By Ann”.", True),
    ]
    game = Game((-1, 3, 5, 7), (2, 4, 6, "1/3"), ("In", "Out"), ("<h1>A", "Yield"))
    assert (app.scene.game, app.scene.title) == (game, "Entry")
    assert "Entry" in app.window.windowTitle()
    paste(app, "4 0\n3 2", press(Qt.Key.Key_Return))
    assert (app.scene.game.x, app.scene.title) == ((4, 0, 3, 2), "")
    app.command("undo")
    app.command("undo")
    assert app.scene == before


def test_the_title_of_a_table_goes_with_its_game_and_makes_no_lesson(launch):
    app = launch()
    paste(app, "Homework\n4 0\n3 2", press(Qt.Key.Key_Return))
    assert app.window.close()
    app = launch()
    assert app.scene.title == "Homework" and app.window.findChild(LessonBar).isHidden()
    app.choose("game", "chicken")
    assert "Homework" not in app.window.windowTitle()


def test_a_table_that_ends_a_match_says_so_until_it_is_undone(app):
    app.command("play")
    app.click("play_up")
    paste(app, "30 10\n50 20", press(Qt.Key.Key_Return))
    assert "ended your match of 1 round" in app.status
    app.command("undo")
    assert app.status == "" and len(app.scene.match.outcomes) == 1


def test_escape_changes_nothing(app):
    before = app.scene
    paste(app, "4 0\n3 2", press(Qt.Key.Key_Escape))
    assert app.scene == before


def test_another_reading_is_one_click_away(app):
    def answer(dialog):
        readings = dialog.findChild(QWidget, "readings")
        (item,) = readings.findItems("zero-sum", Qt.MatchFlag.MatchContains)
        place = readings.visualItemRect(item).center()
        QTest.mouseClick(readings.viewport(), Qt.MouseButton.LeftButton, pos=place)
        press(Qt.Key.Key_Return)(dialog)

    paste(app, "4 0\n3 2", answer)
    assert app.scene.game.y == (-4, 0, -3, -2)


def test_an_encoding_can_be_chosen(app, tmp_path):
    def answer(dialog):
        choice = dialog.findChild(QWidget, "encoding")
        choice.setCurrentIndex(choice.findData("windows-1251"))
        dialog.accept()

    (tmp_path / "hunt.csv").write_bytes("Олень,4,0\nЗаяц,3,2".encode("cp1251"))
    with app.answering(answer):
        app.window.file_actions.open(tmp_path / "hunt.csv")
    assert app.scene.game.x_actions == ("Олень", "Заяц")


def test_a_workbook_opens(app, tmp_path):
    (tmp_path / "hunt.xlsx").write_bytes(xlsx({"Sheet1": [[4, 0], [3, 2]]}))
    with app.answering(press(Qt.Key.Key_Return)):
        app.window.file_actions.open(tmp_path / "hunt.xlsx")
    assert app.scene.game.x == (4, 0, 3, 2)
