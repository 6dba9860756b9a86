"""Sliders under a wheel, in words, from the keyboard and to a screen reader."""

from fractions import Fraction

from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QAccessible, QWheelEvent
from PySide6.QtWidgets import QApplication

ALT = Qt.KeyboardModifier.AltModifier


def turn(app, slider, eighths):
    event = QWheelEvent(
        QPointF(5, 5),
        QPointF(5, 5),
        QPoint(),
        QPoint(0, eighths),
        Qt.MouseButton.NoButton,
        Qt.KeyboardModifier.NoModifier,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(slider, event)


def test_small_wheel_steps_add_up_to_notches_and_undo_as_one(app):
    app.key(Qt.Key.Key_X, ALT)
    slider = app["chi"]
    turn(app, slider, 240)
    by_notches = app.scene.x.chi
    app.qtbot.waitUntil(lambda: not app.window.document.is_dragging)
    app.command("undo")
    for _ in range(60):
        turn(app, slider, 4)
    assert 3 < app.scene.x.chi == by_notches < 4
    app.command("undo")
    assert app.scene.x.chi == 3


def test_a_section_shortcut_walks_through_its_sliders(app):
    reached = []
    for _ in range(4):
        app.key(Qt.Key.Key_X, ALT)
        reached.append(app.window.focusWidget().objectName())
    assert reached == ["chi", "offset", "target", "x"]
    for key, name in (("G", "R"), ("Y", "y"), ("R", "discount"), ("M", "scale"), ("L", "plane")):
        app.key(getattr(Qt.Key, f"Key_{key}"), ALT)
        assert app.window.focusWidget().objectName() == name


def test_sliders_that_appear_later_take_their_place_in_the_tab_order(app):
    app.choose("x", "line")
    app["target_play"].setFocus()
    app.key(Qt.Key.Key_Tab)
    assert app.window.focusWidget().objectName() == "alpha"


def test_a_slider_says_its_range_and_that_it_goes_on(app):
    # In the dilemma, any χ from 1 up works at Δ = P, and mischief runs from P to R.
    app.key(Qt.Key.Key_X, ALT)
    assert "Possible values of χ: 1 or more" in app.status and "past the end" in app.status
    app["target"].setFocus()
    assert app.status == "Possible values of the target: from 1 to 3."


def test_an_arrow_shows_that_the_possible_values_go_on(app):
    def is_green_past_the_end(name):
        slider = app[name]
        colour = (
            slider.grab().toImage().pixelColor(round(slider.pixel_at(1)) + 5, slider.height() // 2)
        )
        return colour.green() > colour.red() + 20

    assert is_green_past_the_end("chi") and not is_green_past_the_end("target")


def test_a_new_game_says_that_it_moved_the_baseline(app):
    app.choose("game", "stag-hunt")
    assert app.scene.x.offset == Fraction(8)
    assert app.status == "To suit this game, Δ of X moved from 1 to 8."


def test_a_screen_reader_hears_the_value(app):
    heard = QAccessible.queryAccessibleInterface(app["chi"])
    assert heard.text(QAccessible.Text.Value) == "3" and heard.role() == QAccessible.Role.Slider
    app.type("chi_field", "7/2")
    assert heard.text(QAccessible.Text.Name) == "χ factor: 3.5"
