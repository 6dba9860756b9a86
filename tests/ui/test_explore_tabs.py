"""The Layers menu and the Folk and Partners tabs, through their controls."""

from fractions import Fraction

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from zdgui.formats.scene_reader import read_lesson
from zdgui.formats.scene_writer import write_lesson
from zdgui.scene.scene import Lesson


def layers(app, plot):
    return {mark.layer for mark in app[plot].figure.marks}


def test_layers_stays_open_while_boxes_are_ticked(app):
    app.settle()
    menu = app["layers"].menu()
    menu.popup(app["layers"].mapToGlobal(app["layers"].rect().bottomLeft()))
    entries = {entry.text(): entry for entry in menu.actions()}
    QTest.mouseClick(
        menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(entries["5–95% band"]).center()
    )
    menu.setActiveAction(entries["Folk region"])
    QTest.keyClick(menu, Qt.Key.Key_Space)
    assert menu.isVisible() and not entries["Folk region"].isChecked()
    assert "band" not in layers(app, "convergence") and "folk" not in layers(app, "plane")
    QTest.keyClick(menu, Qt.Key.Key_Escape)
    assert not menu.isVisible()


def test_a_new_scene_opens_plain_and_a_stored_one_as_it_was(app):
    app.settle()
    assert layers(app, "convergence") == {"mean", "band", "single", "limit"}
    assert read_lesson(write_lesson(Lesson((app.scene,)))).scenes[0].hide == {"exact", "maximin"}
    assert not read_lesson("format = 1\n[[scene]]").scenes[0].hide


def test_a_point_of_the_folk_region_is_picked_by_mouse_and_by_keyboard(app):
    app.tab("tab", "Folk")
    assert not app.shows("chi") and not app["pin"].isEnabled()
    app.click_on("plane", (2, 3))
    assert (app.scene.folk_x, app.scene.folk_y) == (2, 3) and "sustain (2, 3)" in app.said
    app.drag_on("plane", (2, 3), (5, 5))
    assert (app.scene.folk_x, app.scene.folk_y) == (3, 3)
    app.offer("Set δ to the least that works")
    assert app.scene.discount == Fraction(1, 2) and "neither gains" in app.said
    app["folk_y"].setFocus()
    app.key(Qt.Key.Key_Left)
    assert app.scene.folk_y < 3
    assert read_lesson(write_lesson(Lesson((app.scene,)))).scenes[0].folk_y == app.scene.folk_y


def test_dragging_the_baseline_turns_a_rival_into_neither(app):
    app.tab("tab", "Partners")
    assert app.said.startswith("X is a rival, and not a partner.")
    app.drag_on("plane", (1, 1), (2, 2))
    assert app.said.startswith("X is neither a partner nor a rival.")
