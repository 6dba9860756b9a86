"""Sliders under a wheel, in words, from the keyboard and to a screen reader."""

from fractions import Fraction

import pytest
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


@pytest.mark.parametrize(
    ("kind", "chi", "offset"),
    # The generous lines go through (R, R) = (3, 3). Tit-for-tat's has χ = 1, and every baseline.
    [("generous", "3", "3"), ("zdgtft-2", "2", "3"), ("tit-for-tat", "", "1")],
)
def test_a_box_shows_the_value_in_use_or_none(app, kind, chi, offset):
    app.choose("x", kind)
    assert (app["chi_field"].text(), app["offset_field"].text()) == (chi, offset)
    app.choose("x", "extortion")
    assert app["chi_field"].text()


def test_a_number_that_changes_the_strategy_says_so(app):
    app.choose("x", "generous-tit-for-tat")
    app.type("chi_field", "2")
    assert app.status == "That changed X from Generous tit-for-tat to Extortion. Undo goes back."
    app.slide("target", 0.5)
    assert app.status == "That changed X from Extortion to Mischief. Undo goes back."


def test_the_donation_game_keeps_its_name_at_another_benefit(app):
    app.choose("game", "donation")
    app.type("b_field", "4")
    assert app["game"].currentText() == "Donation game"
    app.choose("form", "symmetric")
    app.type("P_field", "1")
    assert app["game"].currentIndex() == -1


def test_a_single_possible_value_shows_past_the_handle_and_says_what_it_assumes(app):
    # In the Stag Hunt, Hare pays 8 whatever the other does, so no other target can be held.
    app.choose("game", "stag-hunt")
    app.choose("x", "mischief")
    slider = app["target"]
    colour = slider.grab().toImage().pixelColor(round(slider.pixel_at(slider.value() / 1000)), 2)
    assert colour.green() > max(colour.red() + 20, colour.blue())
    app.type("discount_field", "0.6")
    slider.setFocus()
    assert app.status == "Uncalibrated, the target is set for δ = 1. Possible there: 8."


@pytest.mark.parametrize("noise", ["0", "0.01"])
def test_the_range_fits_the_status_bar_of_a_small_window(launch, noise):
    app = launch((1024, 730))
    app.type("noise_field", noise)
    app.key(Qt.Key.Key_X, ALT)
    app.settle()
    bar = app.window.statusBar()
    beside = [w.x() for w in bar.children() if w.isWidgetType() and w.isVisible()]
    assert "1 or more" in app.status
    assert bar.fontMetrics().horizontalAdvance(app.status) + 12 < min(beside, default=bar.width())
