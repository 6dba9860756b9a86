"""The Observe screen, through the window."""

from fractions import Fraction

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QWidget

from tests.recorded_games import COIN, EXTORT_3, counted, pair_log, simulated_outcomes
from zdgui.formats.documents import load
from zdgui.formats.hand_ins import hand_in_of, write_hand_in
from zdgui.scene.assigning import assigned
from zdgui.scene.games import PRESETS
from zdgui.scene.match import with_move
from zdgui.scene.player import Player
from zdgui.scene.scene import Scene
from zdgui.ui.shell import log_opener
from zdgui.ui.shell.built_in_lessons import built_in_lesson

GAMES = simulated_outcomes(EXTORT_3, COIN, 300, 2)


@pytest.fixture
def log(tmp_path):
    (tmp_path / "log.csv").write_text(pair_log(GAMES))
    return tmp_path / "log.csv"


def drop(app, *paths):
    """Drop files on the window, and wait until Observe shows them."""
    data, before = QMimeData(), app.scene.recording
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    buttons, keys = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    app.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, buttons, keys))
    app.qtbot.waitUntil(lambda: app.scene.recording is not before, timeout=30_000)
    app.settle()


def choose_text(box, text):
    assert box.findText(text) >= 0
    box.setCurrentIndex(box.findText(text))


def test_a_log_ends_a_visit_so_that_finishing_cannot_lose_it(app, log):
    app.window.document.begin_visit(built_in_lesson("introduction"))
    drop(app, log)
    assert not app.window.document.is_visiting and app.window.document.is_unsaved
    assert app.scene.screen == "observe" and not app.scene.note


def test_the_empty_screen_offers_an_example_that_says_it_is_simulated(app):
    app.tab("screen", "Observe")
    assert "open a log" in app.said
    app.offer("Simulate: Who is extorting?")
    app.settle()
    assert "Player A is consistent with extortion" in app.said and "Simulated" in app.said
    app.click("close_log")
    assert "open a log" in app.said


def test_a_dropped_log_is_judged_and_its_estimate_can_play(app, log):
    drop(app, log)
    assert app.scene.screen == "observe" and "A1 and A2 is consistent with extortion" in app.said
    payoffs = [sum(own[o] for o in GAMES[0]) / 300 for own in ((3, 0, 5, 1), (3, 5, 0, 1))]
    app.click_on("plane", payoffs)
    assert app.said.startswith("A1: the play is consistent with extortion") and app.shows("rounds")
    app.offer("Use as Y")
    assert app.scene.screen == "explore"
    assert app.scene.y.p == tuple(Fraction(k, n) for k, n in counted(GAMES)[0, :4].tolist())


def test_groups_filters_and_numbers_for_names(app, log):
    drop(app, log)
    choose_text(app["by"], "opponent")
    choose_text(app["only"], "pair: 2")
    choose_text(app["focus"], "A2")
    app.settle()
    assert app["focus"].count() == 3 and app.said.startswith("A2:")
    app.toggle("anonymous")
    for tab in ("Players", "By round", "Strategies"):
        app.tab("tab", tab)
        app.settle()
        page = app.window.page_view.page
        shown = [app.said, *([f.title, f.y.ticks, f.rows(), f.marks] for f, _ in page.panes)]
        shown += [app[n].itemText(i) for n in ("focus", "only") for i in range(app[n].count())]
        assert "Player" in str(shown) and "A2" not in str(shown) and "B2" not in str(shown)
    app.pick("candidates", "Extort-3")
    app.settle()
    assert "Extort-3" in app["headline"].text()


def test_unusual_moves_are_asked_about_and_can_be_changed(app, log):
    log.write_text(log.read_text().replace(",C", ",J").replace(",D", ",F"))

    def answer(value, is_ready):
        def fill(dialog):
            assert dialog.findChild(QWidget, "log_open").isEnabled() == is_ready
            choose_text(dialog.findChild(QWidget, "log_up"), value)
            assert f"“{value}” as Cooperate" in dialog.findChild(QWidget, "log_message").text()
            dialog.findChild(QWidget, "log_open").click()

        return fill

    with app.answering(answer("F", is_ready=False)):
        drop(app, log)
    assert app.scene.recording.run(0).tolist() == (3 - GAMES[0]).tolist()
    with app.answering(answer("J", is_ready=True)):
        app.click("columns")
    assert app.scene.recording.run(0).tolist() == GAMES[0].tolist()


def test_a_fault_is_shown_with_its_row_and_its_match_can_be_set_aside(app, log):
    lines = log.read_text().splitlines()
    log.write_text("\n".join(lines[:9] + lines[10:]))

    def set_aside(dialog):
        assert (
            "row 10: round 9 of “A1” is missing" in dialog.findChild(QWidget, "log_message").text()
        )
        dialog.findChild(QWidget, "log_skip_faulty").click()
        dialog.findChild(QWidget, "log_open").click()

    with app.answering(set_aside):
        drop(app, log)
    assert app.scene.recording.names == ("A2", "B2")
    with app.answering("OK") as texts:
        app.click("set_aside")
    assert "row 10" in texts[0]


def test_pasted_rows_are_saved_with_the_scene(app, tmp_path):
    QApplication.clipboard().setText(pair_log(GAMES).replace(",", "\t"))
    app.command("paste")
    with app.answering(tmp_path / "saved.zd"):
        app.command("save")
    saved = load(tmp_path / "saved.zd").scenes[0]
    assert saved.screen == "observe" and saved.recording.run(0).tolist() == GAMES[0].tolist()
    app.command("undo")
    assert app.scene.recording is None


def test_a_long_reading_can_be_cancelled(app, log, monkeypatch):
    def endless(log, layout, game, progress):
        while True:
            progress(0.5)

    def cancel():
        dialog = app.window.findChild(QWidget, "log_progress")
        if dialog and dialog.value() == 50:
            dialog.close()

    monkeypatch.setattr(log_opener, "open_play", endless)
    timer = QTimer(interval=10)
    timer.timeout.connect(cancel)
    timer.start()
    app.window.file_actions.open(log)
    timer.stop()
    assert app.scene.recording is None and app.scene.screen == "explore"


def hand_in(assignment, name, folder, moves):
    scene = assignment
    for move in moves:
        scene = with_move(scene, move)
    (folder / f"{name}.csv").write_bytes(write_hand_in(hand_in_of(scene, name)))
    return scene.hidden_match


def test_a_class_lands_along_its_opponents_lines(app, tmp_path):
    folder, opponents = tmp_path / "class", [Player("extort-3"), Player("zdgtft-2")]
    folder.mkdir()
    week = assigned(Scene(screen="play"), 12, opponents, "Week 3", "")
    chicken = week.changed(game=PRESETS["chicken"].game)
    matches = [
        hand_in(week, f"S{n}", folder, [int(r % 5 < n % 6) for r in range(12)]) for n in range(30)
    ]
    hand_in(assigned(chicken, 12, [Player("random")], "Week 3", ""), "other", folder, [0] * 12)
    (folder / "S0 copy.csv").write_bytes((folder / "S0.csv").read_bytes())
    (folder / "cut.csv").write_bytes((folder / "S1.csv").read_bytes()[:-40])
    app.choose("game", "stag-hunt")
    drop(app, folder)
    assert app.scene.game == week.game and "against Extort-3" in app.said
    marks = app.window.page_view.page.figure("plane").marks
    for title, opponent in zip(("Extort-3", "ZDGTFT-2"), opponents, strict=True):
        line, dots = (mark for mark in marks if mark.name == title)
        expected = [
            tuple(sum(own[o] for o in match.outcomes) / 12 for own in ((3, 0, 5, 1), (3, 5, 0, 1)))
            for match in matches
            if match.opponent == opponent
        ]
        assert list(map(tuple, dots.points.tolist())) == expected and line.colour == dots.colour
    app.toggle("anonymous")
    with app.answering("OK") as texts:
        app.click("set_aside")
    assert all(
        words in texts[0] for words in ("other.csv", "S0 copy.csv", "cut.csv: it is damaged")
    )
