"""Read-outs, gestures and keys on a plot of made-up data, whose values are known."""

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import (
    QContextMenuEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPointingDevice,
    QWheelEvent,
)
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QWidget

from tests.ui.driver import LEFT, MOVE, NONE, PRESS, RELEASE, drag, mouse
from tests.ui.plots.easel import LOOK, SIZE, as_array, figure_of
from zdgui.pages.charts.bars import Bar, bar_figure
from zdgui.pages.figure import Area, Axis, Cells, Curve, Dots, Rule, Text
from zdgui.ui.plots.view import PlotView
from zdgui.ui.state.document import Document

Key, PLAIN = Qt.Key, Qt.KeyboardModifier.NoModifier
MIDDLE, RIGHT = Qt.MouseButton.MiddleButton, Qt.MouseButton.RightButton
BAND = [(t, 4) for t in range(9)] + [(t, 8) for t in range(8, -1, -1)]
HOME = (0, 10, 0, 10)


def thirds(top=10):
    """Return a curve whose value in round t is top − t/3."""
    rounds = np.arange(1.0, 10)
    return Curve(np.column_stack([rounds, top - rounds / 3]), 3, colour="x", called="mean of X")


class Asker:
    def __init__(self, parent):
        self.view = PlotView(Document(parent), parent)
        self.view.resize(*SIZE)
        self.canvas = self.view.viewport()

    def show(self, *marks, **changes):
        self.view.show_figure(figure_of(*marks, **changes), LOOK)
        self.view.show()

    @property
    def said(self):
        return [box.text() for box in self.view.findChildren(QLabel) if box.isVisible()]

    @property
    def shown(self):
        return self.view.arrangement.view

    def pixel(self, x, y):
        return self.view.arrangement.pixels([(x, y)])[0].tolist()

    def hover(self, x, y):
        mouse(self.canvas, MOVE, *self.pixel(x, y), held=False)
        return self.said

    def click(self, x, y):
        drag(self.canvas, self.pixel(x, y), self.pixel(x, y), steps=0)

    def press(self, *keys, modifiers=PLAIN):
        for key in keys:
            QTest.keyClick(self.view, key, modifiers)
        return self.said

    def roll(self, at, across=0, up=0):
        at, phase = QPointF(*at), Qt.ScrollPhase.NoScrollPhase
        event = QWheelEvent(at, at, QPoint(), QPoint(across, up), NONE, PLAIN, phase, False)
        QApplication.sendEvent(self.canvas, event)

    def send(self, kind, button, at):
        at, is_move = QPointF(*at), kind == MOVE
        held = NONE if kind == RELEASE else button
        where = self.canvas.mapToGlobal(at)
        event = QMouseEvent(kind, at, where, NONE if is_move else button, held, PLAIN)
        QApplication.sendEvent(self.canvas, event)

    def drag(self, button, start, end):
        # pyqtgraph skips a move that comes within 10 ms of the last.
        self.view.scene()._lastMoveEventTime = 0
        for kind, at in ((PRESS, start), (MOVE, end), (RELEASE, end)):
            self.send(kind, button, at)

    def ask_for_menu(self):
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, QPoint(300, 200), QPoint())
        QApplication.sendEvent(self.canvas, event)


@pytest.fixture
def plot(qtbot):
    parent = QWidget()
    qtbot.addWidget(parent)
    parent.resize(*SIZE)
    asker = Asker(parent)
    asker.show(thirds())
    parent.show()
    yield asker
    parent.close()


def test_hovering_snaps_to_the_nearest_point_of_the_nearest_curve(plot):
    plot.show(thirds(), Curve([(1, 2), (5, 2.5), (9, 3)], name="Y's mean"))
    assert plot.hover(4.3, 8) == ["Round 4, mean of X: 8.667"]
    assert plot.hover(3.4, 2.6) == ["Round 5, Y's mean: 2.5"]
    assert plot.hover(5, 5.5) == []


def test_the_point_that_is_read_gets_a_ring(plot):
    x, y = map(round, plot.pixel(4, 10 - 4 / 3))
    assert as_array(plot.view.grab().toImage())[y + 7, x, 0] > 200
    plot.hover(4.3, 8)
    assert as_array(plot.view.grab().toImage())[y + 6 : y + 8, x, 0].min() < 100
    QApplication.sendEvent(plot.view, QEvent(QEvent.Type.Leave))
    assert plot.said == []


@pytest.mark.parametrize(
    ("mark", "expected"),
    [
        (Dots([(1, 1), (5, 4.25)], name="Payoff"), "Payoff: Round 5, Score 4.25"),
        (Area([(5, 4), (9, 4), (9, 9)], name="Folk"), "Folk, corner: Round 5, Score 4"),
        (Area(BAND, name="band"), "Round 5, band, lower edge: 4"),
        (Rule(0, 3, -13, name="X's limit"), "X's limit: 4.333"),
        (Rule(4, 0, -21, "enough rounds"), "Enough rounds: 5.25"),
        (Rule(1, -2, 3, "χ = 2"), "Round 5, χ = 2: 4"),
        (Dots([(1, 1), (5, 4)], describe=["first", "second"].__getitem__), "second"),
        (Area([(0, 0), (9, 0), (9, 9), (0, 9)], describe=lambda _: "a bar"), "a bar"),
        (Dots([(5, 4)], name="A cloud", is_readable=False), None),
        (Curve([(0, 4), (5, 4), (9, 4)]), None),
        (Text((5, 4), "a diagram's word", (3, 1)), "a diagram's word"),
    ],
)
def test_each_kind_of_mark_words_its_read_out(plot, mark, expected):
    plot.show(mark)
    assert plot.hover(5.02, 4.05) == ([expected] if expected else [])


def test_an_axis_can_name_and_write_its_values(plot):
    share = Axis("Share", 0, 10, format=lambda value: f"{value:.0f}%")
    plot.show(thirds(), x=Axis("The rounds so far", 0, 10, called="t ="), y=share)
    assert plot.hover(3, 9) == ["t = 3, mean of X: 9%"]


def test_a_point_on_a_line_wins_over_the_line(plot):
    plot.show(Dots([(5, 5)], 12, name="Payoff"), Rule(1, -1, 0, "Line", 3))
    assert plot.hover(5.1, 5.1)[0].startswith("Payoff")


def test_a_click_keeps_a_read_out_which_follows_the_data(plot):
    plot.click(3, 9)
    assert plot.hover(6, 8) == ["Round 3, mean of X: 9", "Round 6, mean of X: 8"]
    first, second = (box.geometry() for box in plot.view.findChildren(QLabel))
    assert not first.intersects(second)
    plot.hover(5, 1)
    plot.show()
    assert plot.said == []
    plot.show(thirds(top=7))
    assert plot.said == ["Round 3, mean of X: 6"]
    plot.click(3, 6)
    assert plot.hover(5, 1) == []
    plot.click(6, 5)
    plot.click(5, 0.5)
    assert plot.said == []


def test_the_keyboard_walks_along_a_curve_and_from_mark_to_mark(plot):
    plot.show(Curve([(1, 2), (2.9, 2.5), (9, 3)], 1, name="one game"), thirds())
    assert plot.press(Key.Key_Right) == ["Round 1, mean of X: 9.667"]
    assert plot.press(*[Key.Key_Right] * 3, Key.Key_Left) == ["Round 3, mean of X: 9"]
    kept = plot.press(Key.Key_Return)
    assert plot.press(Key.Key_Down) == [*kept, "Round 2.9, one game: 2.5"]
    assert plot.press(Key.Key_End, Key.Key_Right) == [*kept, "Round 9, one game: 3"]
    assert plot.press(Key.Key_Escape) == [] and plot.shown == HOME


def test_a_table_is_read_cell_by_cell(plot):
    def hover(x, y):
        return f"row {-y}, column {x}" if x in (0, 1) and y in (0, -1) else ""

    axes = {"x": Axis("", -0.5, 1.5, ticks=()), "y": Axis("", -1.5, 0.5, ticks=())}
    plot.show(Cells(np.zeros((2, 2)), lambda *_: ""), hover=hover, **axes)
    assert plot.press(Key.Key_Right, Key.Key_Down, Key.Key_Down) == ["row 1, column 0"]
    assert plot.hover(1.3, 0.2) == ["row 0, column 1"]


def test_a_bar_chart_is_read_row_by_row_at_the_ends_of_its_bars(plot):
    bars = [Bar("Grim", 3, "3.0", "x"), Bar("Random", -1, "−1.0", "y", gap=1)]
    plot.view.show_figure(bar_figure("bars", "Scores", "Score", bars, [-1, 3]), LOOK)
    assert plot.press(Key.Key_Down) == ["Grim: 3.0"]
    assert plot.press(Key.Key_Down, Key.Key_Down) == ["Random: −1.0"]
    assert plot.hover(1, 0.3) == ["Grim: 3.0"] and plot.view.readouts.current.point == (3, 0)


def test_small_wheel_steps_add_up_to_a_notch(plot):
    at = plot.pixel(2, 6)
    plot.roll(at, up=120)
    # One notch shows four fifths as much, round the point under the pointer.
    assert plot.shown == pytest.approx((0.4, 8.4, 1.2, 9.2))
    plot.press(Key.Key_0)
    for _ in range(30):
        plot.roll(at, up=4)
    assert plot.shown == pytest.approx((0.4, 8.4, 1.2, 9.2))


def test_the_wheel_over_an_axis_zooms_that_axis_alone(plot):
    (x, y), (left, _, _, bottom) = plot.pixel(5, 5), plot.view.arrangement.plot
    plot.roll((x, bottom + 10), up=120)
    assert plot.shown == pytest.approx((1, 9, 0, 10))
    plot.roll((left - 10, y), up=-120)
    assert plot.shown == pytest.approx((1, 9, -1.25, 11.25))


def test_a_sideways_swipe_pans_and_a_pinch_zooms(plot):
    at, device = QPointF(*plot.pixel(5, 5)), QPointingDevice.primaryPointingDevice()
    kind = Qt.NativeGestureType.ZoomNativeGesture
    QApplication.sendEvent(
        plot.canvas, QNativeGestureEvent(kind, device, 2, at, at, at, 1, QPointF())
    )
    assert plot.shown == pytest.approx((2.5, 7.5, 2.5, 7.5))
    plot.roll(at.toTuple(), across=-120, up=10)
    x0, x1, y0, y1 = plot.shown
    assert x0 > 2.6 and (x1 - x0, y0, y1) == pytest.approx((5, 2.5, 7.5))


@pytest.mark.parametrize("button", [LEFT, MIDDLE])
def test_a_drag_pans(plot, button):
    plot.drag(button, plot.pixel(5, 5), plot.pixel(7, 4))
    assert plot.shown == pytest.approx((-2, 8, 1, 11), abs=0.05) and plot.said == []


def test_shift_and_an_arrow_pan(plot):
    plot.press(Key.Key_Right, Key.Key_Down, modifiers=Qt.KeyboardModifier.ShiftModifier)
    assert plot.shown == pytest.approx((1, 11, -1, 9))


def test_a_right_drag_scales_and_keeps_equal_scales_equal(plot):
    x, y = plot.pixel(5, 5)
    plot.drag(RIGHT, (x, y), (x + 30, y))
    x0, x1, y0, y1 = plot.shown
    assert x1 - x0 < 7 and ((x0 + x1) / 2, y0, y1) == pytest.approx((5, 0, 10), abs=0.05)
    plot.show(equal_scales=True)
    plot.press(Key.Key_0)
    for way in ((30, 0), (0, -30)):
        height = plot.shown[3] - plot.shown[2]
        plot.drag(RIGHT, (x, y), (x + way[0], y + way[1]))
        unit = plot.view.arrangement.pixel(1, 1) - plot.view.arrangement.pixel(0, 0)
        assert plot.shown[3] - plot.shown[2] < 0.8 * height
        assert unit.real == pytest.approx(-unit.imag)


@pytest.mark.parametrize("menu_comes", ["on press", "on release"])
@pytest.mark.parametrize(("distance", "menus"), [(0, 1), (40, 0)])
def test_a_right_click_opens_the_menu_and_a_right_drag_does_not(plot, menu_comes, distance, menus):
    asked = []
    plot.view.menu_wanted.connect(lambda name, _: asked.append(name))
    plot.send(PRESS, RIGHT, (300, 200))
    if menu_comes == "on press":
        plot.ask_for_menu()
    plot.send(MOVE, RIGHT, (300 + distance, 200))
    plot.send(RELEASE, RIGHT, (300 + distance, 200))
    if menu_comes == "on release":
        plot.ask_for_menu()
    assert asked == ["test"] * menus


def test_zooming_has_its_limits_on_either_axis(plot):
    left, top, _, _ = plot.view.arrangement.plot
    for _ in range(300):
        plot.roll((left - 30, top + 100), up=240)
    assert 1e-4 <= plot.shown[3] - plot.shown[2] < 2e-4
