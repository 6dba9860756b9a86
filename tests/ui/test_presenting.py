"""Formulas, presenter mode, the overview and the glossary, through the window's controls."""

import subprocess
import sys
import unicodedata
from functools import partial

import pytest
from PySide6.QtCore import QEvent, QModelIndex, QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QTextBrowser
from shiboken6 import isValid

from zdgui.prose.dollar_rule import Latex
from zdgui.resources import resource
from zdgui.scene.scene import Animation
from zdgui.ui.shell.glossary import glossary_entries
from zdgui.ui.widgets.paragraph import Paragraph
from zdgui.ui.widgets.sweep_fields import SweepDialog
from zdgui.ui.widgets.typesetting import Broken, typeset

Key = Qt.Key


def open_lesson(app, folder, *scenes):
    quick = "".join(f"[[scene]]\ngames = 20\nrounds = 30\n{scene}\n" for scene in scenes)
    (folder / "lesson.zd").write_text(f"format = 1\n{quick}", encoding="utf-8")
    app.window.file_actions.open(folder / "lesson.zd")
    return app


@pytest.fixture
def lesson(app, tmp_path):
    return partial(open_lesson, app, tmp_path)


def index(app):
    return app.window.document.workspace.index


def layers(app):
    return {mark.layer for mark in app["plane"].figure.marks}


def press(app, key, modifiers=Qt.KeyboardModifier.NoModifier):
    """As the system sends it: to the window, which picks a shortcut or the focused widget."""
    app.top.activateWindow()
    app.qtbot.waitUntil(app.top.isActiveWindow)
    QTest.keyClick(app.top.windowHandle(), key, modifiers)
    QApplication.processEvents()


def test_a_formula_is_set_with_scripts_and_fractions():
    x, low, high = (typeset(Latex(f"${body}$")) for body in ("x", "x_1", "x^1"))
    assert low.descent > x.descent + 0.1 and high.ascent > x.ascent + 0.1
    assert len(typeset(Latex(r"$\frac{1}{2}$")).outlines) == 3, "two digits and a bar"
    assert Paragraph(r"$\chi$", 500, 20).width < Paragraph(r"\chi", 500, 20).width / 2
    assert Paragraph("$" + "x+" * 99 + "x$", 200, 20).width <= 200


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        (r"\frac{1", "not closed"),
        ("a}", "no opening"),
        (r"\chii", r"\chii is not known"),
        ("x^", "missing"),
        (r"\,", "empty"),
        (r"\hspace{9999em}x\hspace{9999em}x", "too large"),
        ("{" * 400 + "x" + "}" * 400, "too deeply nested"),
        (r"\frac{1}{" * 20 + "x" + "}" * 20, "too deeply nested"),
        (r"\left(\rule{1em}{999999em}\right)", "too large"),
        (r"\def\a{\a\a}\a", r"\def is not known"),
    ],
    ids=range(10),
)
def test_a_broken_formula_says_why_and_stays_as_typed(body, reason):
    fault = typeset(Latex(f"${body}$"))
    assert isinstance(fault, Broken) and reason in fault.reason
    assert Paragraph(f"${body}$", 1e5, 20).width == Paragraph(rf"\${body}\$", 1e5, 20).width


def test_the_window_opens_without_the_typesetter():
    script = "import sys, zdgui.ui.app; sys.exit('ziamath' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_the_editor_hints_at_a_broken_formula_and_typesets_a_sound_one(app):
    app.click("lesson")
    app["note"].setFocus()
    QTest.keyClicks(app["note"], r"Pay $5 or $6 for $\frac{1$")
    assert "A brace is not closed" in app["formula_hint"].text()
    app["note"].setPlainText(r"$\chi$")
    app["chi"].setFocus()
    app.qtbot.waitUntil(lambda: not app.shows("formula_hint"))
    app.window.set_theme("dark")
    picture = app["note"].grab().toImage()
    points = [(x, y) for x in range(80) for y in range(picture.height())]
    lit = [x for x, y in points if picture.pixelColor(x, y).lightness() > 150]
    assert lit and max(lit) < 20, "one light letter, where six were typed"


def test_page_down_alone_goes_through_steps_question_and_answer(lesson):
    app = lesson(
        'steps = ["line", "payoff"]',
        'x = { kind = "mischief", target = 2 }\nconceal = true\nsliders = ["target", "noise"]',
        'screen = "play"\nconceal = true\nsliders = ["chi"]',
    )
    app.command("present")
    for shown in ({"feasible"}, {"feasible", "line"}, {"feasible", "line", "payoff"}):
        assert layers(app) & {"feasible", "line", "payoff", "idle-line"} == shown
        press(app, Key.Key_PageDown)
    assert "Mischief" in app.said and "2" not in app.said and "line" not in layers(app)
    assert app.shows("noise") and not app.shows("target")
    press(app, Key.Key_PageDown)
    assert "2" in app.said and "line" in layers(app) and app.shows("target")
    press(app, Key.Key_PageDown)
    press(app, Key.Key_1)
    assert "After 1 round" in app.said and "line" not in layers(app) and not app.shows("chi")
    press(app, Key.Key_PageDown)
    assert "line" in layers(app) and app.shows("chi") and index(app) == 2
    for _ in range(2):
        press(app, Key.Key_Left)
    assert index(app) == 0 and "payoff" in layers(app)
    press(app, Key.Key_Left)
    assert "payoff" not in layers(app) and "line" in layers(app)


def test_a_play_slide_keeps_the_opponents_sliders_until_it_is_revealed(lesson):
    app = lesson('screen = "play"\nsliders = ["chi"]')
    app.command("present")
    assert not app.shows("chi")
    press(app, Key.Key_Space)
    assert app.shows("chi")


def test_the_black_screen_takes_one_key_and_changes_nothing(lesson):
    app = lesson('sliders = ["chi"]', "")
    app.command("present")
    for blank, other in ((Key.Key_B, Key.Key_PageDown), (Key.Key_Period, Key.Key_Up)):
        press(app, blank)
        picture = app.top.grab().toImage()
        assert {picture.pixel(n, n) for n in range(0, 500, 5)} == {0xFF000000}
        press(app, other)
        assert not app.shows("black_screen") and (index(app), app.scene.x.chi) == (0, 3)
    press(app, Key.Key_Up)
    assert app.scene.x.chi > 3


def test_keys_stay_out_of_fields_and_plots(lesson):
    app = lesson('sliders = ["chi"]', "")
    app.command("present")
    app["plane"].setFocus()
    press(app, Key.Key_Down)
    assert app.scene.x.chi < 3 and not app["plane"].is_zoomed
    app["chi_field"].setFocus()
    app["chi_field"].selectAll()
    press(app, Key.Key_4)
    press(app, Key.Key_B)
    assert app["chi_field"].text() == "4" and app.scene.x.chi == 4 and app.shows("black_screen")
    press(app, Key.Key_B)
    for key in (Key.Key_Tab, Key.Key_7, Key.Key_X):
        press(app, key)
    assert app["chi_field"].text() == "4"
    press(app, Key.Key_Right)
    assert index(app) == 1


def test_the_spotlight_follows_the_mouse(lesson):
    app = lesson("")
    app.command("present")
    press(app, Key.Key_S)
    corners = QPoint(5, 5), QPoint(app.top.width() - 5, 5)
    for lit, dark in (corners, corners[::-1]):
        QTest.mouseMove(app.top.windowHandle(), lit)
        picture = app.top.grab().toImage()
        assert picture.pixelColor(lit).lightness() == 255 > 2 * picture.pixelColor(dark).lightness()


def test_the_windows_menu_has_no_keys_while_the_presenter_is_active(lesson):
    """On macOS that menu stays up, and is offered each key first."""
    app = lesson("conceal = true", "")
    commands = [app.window.findChild(QAction, f"{name}_action") for name in ("next", "new")]
    app.command("present")
    press(app, Key.Key_Shift)
    assert [command.shortcuts() for command in commands] == [[], []]
    commands[0].trigger()
    assert index(app) == 0 and "predict" not in app.said
    press(app, Key.Key_Escape)
    assert all(command.shortcuts() for command in commands)


def test_steps_are_chosen_in_the_window_and_new_slides_get_fitting_sliders(app):
    app.click("lesson")
    QTest.keyClicks(app["title"], "One")
    app.click("choose_steps")
    for layer in ("payoff", "folk"):
        app.toggle(f"step_{layer}")
    app["steps"].accept()
    app.choose("x", "mischief")
    app.click("add_scene")
    first, second = app.window.document.workspace.lesson.scenes
    assert (first.steps, first.sliders) == (("payoff", "folk"), ("chi", "offset"))
    assert (second.steps, second.sliders) == ((), ("target",))


def test_a_sliders_range_is_set_in_the_window_and_outlasts_a_pause(app):
    dialog = SweepDialog(app.window, app.window.document, "chi")
    dialog.open()
    for end, seconds in (("1", "2"), ("4", "0"), ("4", "2")):
        assert dialog.isVisible()
        app["sweep_end"].setText(end)
        app["sweep_seconds"].setText(seconds)
        dialog.accept()
    for _ in range(2):
        app.toggle("chi_play")
    assert app.scene.animation == Animation("chi", 1, 4, 2)


def test_the_overview_draws_moves_and_jumps(lesson):
    app = lesson('title = "A"', 'title = "B"\nscreen = "tournament"', 'title = "C"')
    app.click("all_scenes")
    overview, grid = app["overview"], app["thumbnails"]
    app.qtbot.waitUntil(lambda: len(overview.thumbnails) == 3, timeout=30_000)
    assert len({bytes(picture.constBits()) for picture in overview.thumbnails.values()}) == 2
    grid.model().moveRow(QModelIndex(), 2, QModelIndex(), 0)
    app.qtbot.waitUntil(lambda: index(app) == 1)
    grid.setCurrentRow(0)
    app.click("later")
    app.click("go_to_scene")
    titles = [scene.title for scene in app.window.document.workspace.lesson.scenes]
    assert titles == ["A", "C", "B"] and app.scene.title == "C"
    assert not app.shows("overview")


def test_the_strip_shows_whole_titles_or_numbers(lesson):
    def shown():
        strip = app["scenes"]
        return [strip.item(row).data(Qt.ItemDataRole.UserRole) for row in range(strip.count())]

    app = lesson('title = "Short"', 'title = "Brief"')
    assert shown() == ["1  Short", "2  Brief"]
    lesson(*['title = "A title of a good many words"'] * 40)
    assert shown() == [str(number) for number in range(1, 41)]


def test_the_glossary_is_in_alphabetical_order_and_can_be_searched(app):
    source = resource("help", "glossary.md").read_text(encoding="utf-8")
    app.command("glossary")
    browser = app["glossary"].findChild(QTextBrowser)
    text, entries = browser.toPlainText(), glossary_entries(source)
    assert len(entries) == source.count("\n\n**")
    places = [f"\n{text}".index(f"\n{entry.term}") for entry in entries]
    assert places == sorted(places)
    initials = [e.term[0].lower() for e in entries if "LATIN" in unicodedata.name(e.term[0])]
    assert initials == sorted(initials)
    QTest.keyClicks(app["glossary_search"], "FOLK")
    assert browser.toPlainText().startswith("Folk") and len(browser.toPlainText()) < len(text) / 2
    app["glossary_search"].setText("chi")
    assert "χ" in browser.toPlainText()
    app["glossary_search"].setText("zebra")
    assert browser.toPlainText() == "No entry mentions “zebra”."
    app["glossary"].close()


def test_the_plots_outlive_the_presenter_that_borrowed_them(app):
    canvas = app["plane"].viewport()
    app.command("present")
    assert app["plane"].viewport() is canvas
    press(app, Key.Key_Escape)
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert isValid(canvas)
