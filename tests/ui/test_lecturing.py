"""What a lecturer expects of slides and handouts at first use, through the window's controls."""

from functools import partial

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from tests.ui.test_presenting import layers, open_lesson, press
from zdgui.ui.export import handout
from zdgui.ui.plots.probe import Probe
from zdgui.ui.screens.page_view import PageView
from zdgui.ui.widgets.sweep_fields import SweepDialog

Key = Qt.Key
# Press and Dyson (2012): with χ = 3 against Always Cooperate, X earns 41/11 and Y 21/11.
EXTORTED = 41 / 11, 21 / 11
ASKING = 'y = "all-up"\nconceal = true\n'


@pytest.fixture
def lesson(app, tmp_path):
    return partial(open_lesson, app, tmp_path)


def test_p_brings_up_a_pointer_that_cannot_be_seen_and_says_when_it_is_off(lesson):
    app = lesson("")
    app.command("present")
    assert not app.shows("pointer")
    press(app, Key.Key_P)
    assert app.shows("pointer")
    press(app, Key.Key_P)
    QTest.mouseMove(app.top.windowHandle(), QPoint(40, 40))
    assert not app.shows("pointer") and "pointer is off" in app["toast"].text()
    press(app, Key.Key_P)
    assert app.shows("pointer") and not app.shows("toast")


@pytest.mark.parametrize("others", ['"chi", "offset"', '"chi", "offset", "noise"', '"offset"'])
@pytest.mark.parametrize("tabs", [0, 2])
def test_the_arrows_keep_their_slider_across_a_hidden_scene(lesson, others, tabs):
    app = lesson('sliders = ["chi", "offset"]', f"conceal = true\nsliders = [{others}]")
    app.command("present")
    for key in (*[Key.Key_Tab] * tabs, Key.Key_PageDown, Key.Key_PageDown, Key.Key_PageUp):
        press(app, key)
    press(app, Key.Key_Up)
    assert app.scene.x.chi > 3


def test_a_hidden_answer_cannot_be_read_off_the_line(lesson):
    def reading():
        layout = app["plane"].arrangement
        at = layout.pixel(*EXTORTED)
        return Probe(layout).at(at.real, at.imag)

    app = lesson(ASKING)
    app.command("present")
    assert "line" in layers(app) and reading() is None
    press(app, Key.Key_PageDown)
    assert reading()


def test_steps_hide_the_line_as_the_tooltip_says(lesson):
    app = lesson(ASKING, "")
    assert "tick it after Exact payoff" in app["conceal"].toolTip()
    app.click("choose_steps")
    assert "come with the last click" in app["step_advice"].text()
    assert app["step_payoff"].text() == "Exact payoff"
    for layer in ("payoff", "line"):
        app.toggle(f"step_{layer}")
    app["steps"].accept()
    app.command("present")
    assert "predict" in app.said
    assert not layers(app) & {"payoff", "line"}
    for shown in ({"payoff"}, {"payoff", "line"}):
        press(app, Key.Key_PageDown)
        assert layers(app) & {"payoff", "line"} == shown
    press(app, Key.Key_Space)
    assert "predict" in app.said and "line" not in layers(app)


def test_the_answer_is_spelled_out_although_the_scene_has_a_note(lesson):
    app = lesson(ASKING + 'note = "What does Y earn?"')
    app.command("present")
    assert "21/11" not in app.said
    press(app, Key.Key_PageDown)
    assert "Always Cooperate" in app.said and "21/11" in app.said


def test_labels_hold_still_while_a_figure_is_built_up(lesson):
    app = lesson('y = "all-up"\nsteps = ["folk", "line", "payoff"]')
    app.command("present")
    app.settle()
    seen = []
    for _ in range(4):
        seen.append(set(app["plane"].marks.labels))
        press(app, Key.Key_PageDown)
    assert seen[0] and seen[0] <= seen[1] < seen[2] <= seen[3]


def test_the_handout_asks_for_a_title_warns_of_a_twin_and_names_a_range(
    lesson, tmp_path, monkeypatch
):
    def name(dialog):
        dialog.setTextValue("Week 3")
        dialog.accept()

    def drawn(painter, box, text, pixels, **style):
        sizes[text] = pixels
        draw(painter, box, text, pixels, **style)

    sizes, draw = {}, handout.draw_fitted
    monkeypatch.setattr(handout, "draw_fitted", drawn)
    playing = 'y = "all-up"\nanimation = { slider = "chi", start = 2, end = 6 }'
    app = lesson(ASKING, playing, 'y = "all-down"', 'screen = "tournament"\nconceal = true')
    with app.answering(name, "Leave them out", tmp_path / "out.pdf") as texts:
        app.command("export_handout")
    assert "Scene 2 has the same set-up as scene 1" in texts[0] and "scene 4" not in texts[0]
    assert (tmp_path / "out.pdf").exists() and "Week 3" in sizes and "lesson" not in sizes
    assert any("plays from 2 to 6. Here it is 3." in text for text in sizes)
    asked = [size for text, size in sizes.items() if "predict" in text or "Grim" in text]
    assert len(asked) == 3 and min(asked) >= 14


def test_a_range_starts_its_slider_and_update_stores_that(lesson):
    app = lesson("", "")
    SweepDialog(app.window, app.window.document, "chi").open()
    assert "press Update" in app["sweep_advice"].text()
    app["sweep_start"].setText("2")
    app["sweep_end"].setText("6")
    app["sweep"].accept()
    assert app["chi_play"].isChecked()
    app.click("update")
    stored = app.window.document.workspace.stored.animation
    assert (stored.slider, stored.start, stored.end) == ("chi", 2, 6)


def test_the_strip_explains_its_marks_and_keeps_the_start_of_a_long_title(lesson):
    app = lesson(f'title = "{"Extortion pays " * 5}"', ASKING, "")
    app.window.resize(1024, 700)
    strip = app["scenes"]
    assert "(?) marks a scene that asks first" in strip.item(1).toolTip()
    assert "drops" not in app["next"].toolTip()
    app.type("chi_field", "7")
    shown = strip.item(0).data(Qt.ItemDataRole.UserRole)
    assert shown.startswith("1  Extortion") and shown.endswith("… (changed)")
    assert "drops" in app["next"].toolTip() and "drops" in strip.item(0).toolTip()


def test_larger_type_keeps_the_tournaments_column_names(lesson):
    app = lesson('screen = "tournament"\nsliders = ["chi", "offset"]')
    app.command("present")
    app.top.showNormal()
    app.top.resize(1024, 768)
    app.settle()
    table = app.top.findChild(PageView).page.panes[-1][0].name
    for presses in range(4):
        assert "Grim" in [text for text, _ in app[table].marks.labels], presses
        app.command("larger")
