from fractions import Fraction

import pytest
from PySide6.QtCore import QLocale, QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSlider,
    QApplication,
    QComboBox,
    QLineEdit,
    QPushButton,
    QTabBar,
)

import zdgui as zd
from tests.examples import numbers
from tests.ui.driver import PRESS, RELEASE, drag, mouse


def mark_names(app, plot="plane"):
    return {mark.name for mark in app[plot].figure.marks}


def test_it_opens_on_a_finished_picture(app):
    app.settle()
    assert "X takes 3 times Y's gain above 1" in app.said
    assert all(
        isinstance(app[key], QAbstractSlider)
        for key in ("R", "S", "T", "P", "chi", "offset", "target")
    )
    assert {"Feasible", "Folk region", "X's line", "Exact payoff"} <= mark_names(app)
    assert {"X simulated mean", "Y single game", "X limit", "Y 5–95% band"} <= mark_names(
        app, "convergence"
    )
    labels = [text for text, _ in app["plane"].marks.labels]
    assert {"Cooperate/Defect", "Defect/Defect", "X: χ = 3", "mischief"} <= set(labels)


@pytest.mark.parametrize(
    ("x", "y", "limit"),
    [
        ("mischief", "random", "40/11 5/2"),
        ("extortion", "random", "393/109 471/218"),
        ("extortion", "tit-for-tat", "2 2"),
        ("extortion", "all-down", "9/17 63/34"),
    ],
)
def test_the_four_chicken_experiments_land_on_their_limits(app, x, y, limit):
    app.choose("game", "chicken")
    app.choose("y", y)
    app.type("chi_field", "10")
    if x == "mischief":
        app.toggle("more")
        app.type("target_field", "2.5")
        app.type("scale_field", "0.45")
    app.settle()
    run = app.window.worker.result.simulation
    assert (run.games, run.rounds[-1]) == (10_000, 7_000)
    assert run.mean == pytest.approx([float(value) for value in numbers(limit)], abs=0.005)


def test_the_window_and_a_script_get_the_same_games(app):
    app.choose("x", "extort-2")
    app.settle()
    assert (
        app.window.worker.result.simulation.mean
        == zd.simulate(app.scene.game, "extort-2", "random").mean
    )


def test_one_drag_is_one_step(app):
    app.slide("chi", 0.8)
    dragged = app.scene.x.chi
    assert 15 < dragged < 20 and f"X takes {float(dragged):g} times" in app.said
    app.key(Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert app.scene.x.chi == 3
    app.command("redo")
    assert app.scene.x.chi == dragged
    app.command("reset")
    assert app.scene.x.chi == 3


def test_touching_a_slider_puts_its_strategy_in_play(app):
    app.slide("target", app["target"].value() / 1000)
    assert "X holds Y at 2," in app.said
    app["chi"].setValue(600)
    assert app.scene.x.kind == "extortion"


def test_keys_step_and_stop_at_bounds(app):
    app.type("offset_field", "2.99")
    QTest.keyClick(app["offset"], Qt.Key.Key_Right)
    assert app.scene.x.offset == 3 and "bears 3 times" in app.said
    QTest.keyClick(app["offset"], Qt.Key.Key_Right)
    assert "cannot enforce" in app.said and "Cooperate/Cooperate (3, 3)" in app.said
    assert not app.window.worker.result and app["convergence"].figure.message
    app.offer("Move to the nearest possible")
    assert app.scene.x.offset == 3


@pytest.mark.parametrize("locale", ["de_DE", "en_US"])
def test_typed_numbers(launch, locale):
    QLocale.setDefault(QLocale(locale))
    app = launch()
    for text, value in (
        ("1,5", "1.5"),
        ("−2", "-2"),
        ("3/2", "1.5"),
        ("1e-3", ".001"),
        ("1.5", "1.5"),
        ("900", "900"),
    ):
        app.type("chi_field", text)
        assert app.scene.x.chi == Fraction(value)
    assert app["chi"].value() == 1000
    QLocale.setDefault(QLocale.c())


@pytest.mark.parametrize(
    ("field", "text", "why"),
    [
        ("R_field", "lots", "not a number"),
        ("x_uu_cell", "1/0", "divides by zero"),
        ("noise_field", "0.7", "must be from 0 to 0.5"),
        ("chi_field", "nan", "NaN"),
        ("x_up", " ", "each with a name"),
    ],
)
def test_a_bad_entry_keeps_the_old_value_and_says_why(app, field, text, why):
    before, shown = app.scene, app[field].text()
    app.type(field, text)
    assert app.scene == before and app[field].text() == shown and why in app.status


def test_the_table_and_the_three_sets_of_sliders(app):
    app.type("T_field", "4")
    assert (app["x_du_cell"].text(), app["y_ud_cell"].text()) == ("4", "4")
    app.type("y_dd_cell", "2")
    assert app.scene.game.y == (3, 4, 0, 2) and app.shows("y_dd") and not app.shows("R")
    app.choose("game", "battle-of-the-sexes")
    app.type("F_field", "6")
    assert (app.scene.game.x, app.scene.game.y) == ((6, 1, 1, 3), (3, 1, 1, 6))


def test_corners_pivot_and_lines_can_be_dragged(app):
    view = app["plane"].arrangement.view
    app.drag_on("plane", (5, 1 + 4 / 3), (5, 2))
    assert app.scene.x.chi == 4
    app.drag_on("plane", (1, 1), (2, 2))
    assert app.scene.x.offset == 2
    app.drag_on("plane", (-0.3, 2), (-0.3, 2.5))
    assert (app.scene.x.kind, app.scene.x.target) == ("mischief", 2.5)
    assert app["plane"].arrangement.view == view
    app.drag_on("plane", (5, 0), (4.5, 0.5))
    assert app.scene.game == zd.Game.symmetric(3, 0.5, 4.5, 1, ("Cooperate", "Defect"))
    assert len(app.window.document.history.past) == 4


def test_axes_hold_still_while_a_payoff_shrinks(app):
    slider, view = app["T"], app["plane"].arrangement.view
    mouse(slider, PRESS, slider.pixel_at(0.6), 8)
    assert app.scene.game.x[2] < 4.5 and app["plane"].arrangement.view == view
    mouse(slider, RELEASE, slider.pixel_at(0.6), 8)
    assert app["plane"].arrangement.view != view


def test_zoom_pan_and_reset(app):
    plane, plain = app["plane"], Qt.KeyboardModifier.NoModifier
    home, at = plane.arrangement.view, QPointF(*plane.arrangement.pixels([(4, 4)])[0])
    wheel = QWheelEvent(
        at,
        plane.mapToGlobal(at),
        QPoint(),
        QPoint(0, 240),
        Qt.MouseButton.NoButton,
        plain,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(plane.viewport(), wheel)
    zoomed = plane.arrangement.view
    assert zoomed[1] - zoomed[0] < home[1] - home[0]
    assert plane.arrangement.data(at.x(), at.y()) == pytest.approx((4, 4), abs=0.03)
    drag(plane.viewport(), (at.x(), at.y()), (at.x() - 60, at.y()))
    assert plane.arrangement.view[0] > zoomed[0]
    app.click("reset_zoom")
    assert plane.arrangement.view == home


def test_what_y_can_reach_opens_when_x_leaves_zd(app):
    def corners():
        return len(next(m for m in app["plane"].figure.marks if m.layer == "reach").points)

    app.choose("x", "memory-one")
    assert corners() == 2
    app.type("p4_field", "0.3")
    assert corners() > 2 and "not ZD" in app.said


def test_a_stale_result_never_shows_and_a_run_can_be_stopped(app):
    app.toggle("more")
    app.type("rounds", "100.000.000")
    worker = app.window.worker
    app.qtbot.waitUntil(lambda: bool(worker.result.simulation))
    app.choose("x", "all-down")
    app.choose("y", "all-down")
    for _ in range(5):
        shown = [m for m in app["convergence"].figure.marks if "mean of" in m.called]
        assert shown and all((mark.points[:, 1] == 1).all() for mark in shown)
        with app.qtbot.waitSignal(worker.updated, timeout=60_000):
            pass
    app.click("stop")
    reached = worker.progress
    # Reports that were already on their way arrive now.
    QApplication.processEvents()
    assert worker.progress == reached < 1 and app["stop"].text() == "Run again"
    app.click("stop")
    assert worker.is_running and app.window.close()


def test_discounting_misses_the_line_until_calibrated(app):
    app.type("discount_field", "0.9")
    assert "misses the line" in app.said
    app.toggle("calibrated")
    assert "whatever Y does" in app.said
    app.type("discount_field", "0.5")
    assert "δ of at least 9/13" in app.said


def test_the_folk_region_shrinks_with_patience(app):
    app.choose("folk", "discounted")
    for discount, corners in (("0.6", 4), ("0.3", 3), ("0.2", 1)):
        app.type("discount_field", discount)
        assert (
            len(next(m for m in app["plane"].figure.marks if m.layer == "folk").points) == corners
        )


def test_error_tab_other_games_and_replay(app):
    app.settle()
    app.click("another_game")
    assert "Game no. 2" in mark_names(app, "convergence")
    app.click("replay")
    app.qtbot.waitUntil(lambda: "One game's path" in mark_names(app))
    app.choose("x", "random")
    app.tab("tab", "Error")
    app.type("distance", "0.1")
    assert "After 369 rounds" in app.said


def test_the_map_s_point_can_be_dragged(app):
    app.tab("tab", "Map")
    app.drag_on("map", (1, 3), (2, 10))
    assert (app.scene.x.offset, app.scene.x.chi) == (2, 10)


def test_layers_pins_and_animation(app):
    app.pick("layers", "Folk region")
    assert "Folk region" not in mark_names(app)
    app.click("pin")
    app.click("chi_play")
    app.qtbot.waitUntil(lambda: app.scene.x.chi > 3)
    assert "χ = 3, Δ = 1" in mark_names(app) and len(app.window.document.history.past) == 3
    app.click("chi_play")
    assert app.scene.animation is None and app.scene.x.chi > 3


@pytest.mark.parametrize(
    ("theme", "is_light"), [("Dark", False), ("Projector", True), ("Light", True)]
)
def test_themes_reach_the_plots(app, theme, is_light):
    app.pick("Theme", theme)
    picture = app["plane"].grab().toImage()
    assert (picture.pixelColor(3, picture.height() - 3).lightness() > 128) == is_light


@pytest.mark.parametrize("screen", ["explore", "respond", "play", "tournament", "evolve"])
def test_every_control_has_a_name_and_is_reached_by_tab(app, screen):
    app.command(screen)
    app.command("lesson_bar")
    app.toggle("more")
    controls = [
        widget
        for kind in (QAbstractSlider, QLineEdit, QComboBox, QAbstractButton)
        for widget in app.window.findChildren(kind)
        if widget.isVisible() and widget.isEnabled() and not widget.inherits("QScrollBar")
    ]
    assert all(
        w.accessibleName() or (isinstance(w, QAbstractButton) and w.text()) for w in controls
    )
    reached = set()
    for _ in range(len(controls) + 20):
        app.key(Qt.Key.Key_Tab)
        reached.add(app.window.focusWidget())
    assert reached >= {
        *controls,
        *(view for view in app.window.page_view.board.views.values() if view.isVisible()),
    }


@pytest.mark.parametrize("screen", ["explore", "respond", "play", "tournament", "evolve"])
def test_no_control_is_squeezed(app, screen):
    app.command(screen)
    app.settle()
    controls = [*app.window.findChildren(QTabBar), *app.window.findChildren(QPushButton)]
    shown = [control for control in controls if control.isVisible()]
    assert len(shown) > 4
    assert [c.objectName() for c in shown if c.width() < c.sizeHint().width() - 12] == []
