"""Plots in the real window: their read-outs, their sentence, and the zoom that a scene keeps."""

from fractions import Fraction

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from tests.ui.driver import MOVE, mouse
from tests.ui.legibility import small
from zdgui.common.errors import InputError
from zdgui.formats.scene_reader import read_lesson
from zdgui.formats.scene_writer import write_lesson
from zdgui.pages.registry import SCREENS, finished_page
from zdgui.scene.scene import Lesson, Scene
from zdgui.scene.workspace import Workspace
from zdgui.scene.zoom import Zoom, rounded_zoom
from zdgui.ui.export.pictures import PictureStyle, page_picture

CORNER = 'game = "stag-hunt"\ngames = 20\nrounds = 20\nzoom = { x = [7.5, 10.5], y = [7.5, 10.5] }'


def lesson(text):
    return read_lesson(f"format = 1\n[[scene]]\n{text}")


def read_outs(view):
    return [box.text() for box in view.findChildren(QLabel, "readout") if box.isVisible()]


def test_a_student_reads_the_mean_in_round_ten(app):
    # A constant defector gets 5 from tit-for-tat once and then 1: (5 + 9)/10 after ten rounds.
    scenes = lesson('x = "all-down"\ny = "tit-for-tat"\ngames = 20\nrounds = 100')
    app.window.document.open(Workspace.opening(scenes), None)
    app.settle()
    view = app["convergence"]
    mouse(view.viewport(), MOVE, *view.arrangement.pixels([(9.76, 1.44)])[0], held=False)
    (text,) = read_outs(view)
    assert text.startswith("Round 10, ") and text.endswith(": 1.4") and "X" in text


def test_every_plot_answers_the_keyboard_and_has_a_sentence_for_a_screen_reader(app):
    mute = []
    for screen in SCREENS.values():
        for tab in screen.tabs:
            app.window.document.edit(lambda _, s=screen, t=tab: small(Scene().on(s.key, t.key)))
            if app.shows("move_1"):
                app.click("move_1")
            app.settle()
            for figure, _ in app.window.page_view.page.panes:
                view = app[figure.name]
                heard = QAccessible.queryAccessibleInterface(view).text(
                    QAccessible.Text.Description
                )
                assert heard.startswith(figure.summary or figure.message or app["headline"].text())
                QTest.keyClick(view, Qt.Key.Key_Right)
                if not (read_outs(view) or figure.message):
                    mute.append(figure.name)
    assert mute == []


def test_a_zoom_is_kept_in_the_scene_and_dropped_again(app):
    plane = app["plane"]
    whole = plane.arrangement.view
    assert not app.shows("keep_zoom")
    for _ in range(3):
        QTest.keyClick(plane, Qt.Key.Key_Plus)
    close = plane.arrangement.view
    app.click("keep_zoom")
    (zoom,) = app.scene.zoom
    assert zoom.plot == "plane" and zoom.x + zoom.y == pytest.approx(close, abs=0.01)
    assert not plane.is_zoomed and plane.arrangement.view == pytest.approx(close, abs=0.02)
    assert read_lesson(write_lesson(Lesson((app.scene,)))).scenes[0].zoom == (zoom,)
    app.click("keep_zoom")
    assert app.scene.zoom == () and plane.arrangement.view == whole
    app.command("undo")
    assert app.scene.zoom == (zoom,)
    app.choose("game", "stag-hunt")
    assert app.scene.zoom == ()


def test_the_presenter_and_exports_show_the_kept_zoom(app):
    scenes = lesson(f'{CORNER}\nplots = ["plane"]')
    app.window.document.open(Workspace.opening(scenes), None)
    app.command("present")
    app.settle()
    assert app["plane"].arrangement.view == pytest.approx((7.5, 10.5, 7.5, 10.5), abs=0.3)
    assert not app.shows("keep_zoom")
    app.top.close()
    svg = page_picture(finished_page(scenes.scenes[0]), "svg", PictureStyle((800, 600))).decode()
    assert ">9<" in svg and "Stag/Stag" in svg and ">0<" not in svg and "Stag/Hare" not in svg


@pytest.mark.parametrize(
    "zoom", ["{ x = [50, 60], y = [0, 1] }", '{ plot = "convergence", x = [-1, 5], y = [0, 1] }']
)
def test_a_zoom_that_could_show_nothing_is_ignored(zoom):
    page = finished_page(lesson(f"games = 5\nrounds = 9\nzoom = {zoom}").scenes[0])
    assert [figure.zoom for figure, _ in page.panes] == [None, None]


@pytest.mark.parametrize(
    ("zoom", "words"),
    [
        ("{ x = [2, 1], y = [0, 1] }", "lower one first"),
        ("{ x = [1], y = [0, 1] }", "two values"),
        ("{ x = [1, 2] }", "“y” is missing"),
        ('{ plot = "plain", x = [1, 2], y = [0, 1] }', "plain"),
        ("[{ x = [1, 2], y = [0, 1] }, { x = [1, 3], y = [0, 1] }]", "two zooms"),
    ],
)
def test_a_bad_zoom_is_refused_with_its_cause(zoom, words):
    with pytest.raises(InputError, match=f"zoom.*{words}"):
        lesson(f"zoom = {zoom}")


def test_a_kept_zoom_is_rounded_but_stays_above_zero_on_a_logarithmic_axis():
    found = rounded_zoom("error", (1.23456, 5432.1, -0.33333, 4.44444))
    assert found == Zoom("error", (Fraction("1.234"), 5430), (Fraction("-0.33"), Fraction("4.44")))
