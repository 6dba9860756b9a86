"""Each kind of mark is painted where its data says, on screen and in SVG.

Expected places come from the data and the plot's box by plain proportion (`Painted.at`).
"""

import itertools
from typing import get_args
from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QApplication

from tests.ui.plots.easel import LOOK, SIZE, Painted, as_array, distances, figure_of, layout_of
from zdgui.pages.figure import (
    SERIES_COLOURS,
    Area,
    Axis,
    Cells,
    Curve,
    Dash,
    Dots,
    EndLabel,
    Hatch,
    Label,
    Rule,
    Shape,
    Text,
    series_style,
)
from zdgui.scene.scales import Warp
from zdgui.ui.plots.figure_painter import FigurePainter
from zdgui.ui.plots.plot import Plot
from zdgui.ui.theme import EXPORT_THEMES, Look

ZIGZAG = [(1, 1), (4, 8), (6, 3), (9, 6)]
SQUARE = [(2.2, 2.2), (7.8, 2.2), (7.8, 7.8), (2.2, 7.8)]


@pytest.fixture(params=["screen", "svg"])
def paint(request):
    return lambda *marks, zoom=None, **changes: Painted(
        figure_of(*marks, **changes), request.param, zoom=zoom
    )


def assert_traces(painted, points, width):
    """All blue lies on the path, and every stretch of the path has blue."""
    path, blue = [painted.at(*point) for point in points], painted.blue()
    assert distances(blue[::7], path).max() <= width / 2 + 1.6
    for start, end in itertools.pairwise(np.array(path)):
        for share in np.linspace(0, 1, 9):
            assert np.hypot(*(blue - (start + share * (end - start))).T).min() <= 2 + 2.5 * width


def test_an_empty_figure_has_no_blue(paint):
    assert not len(paint().tinted())


@pytest.mark.parametrize("dash", get_args(Dash))
def test_a_curve_runs_through_its_points(paint, dash):
    assert_traces(paint(Curve(ZIGZAG, 2, dash, colour="x")), ZIGZAG, 2)


def test_a_smooth_curve_runs_through_its_points(paint):
    arc = [(5 + 4 * np.cos(turn), 2 + 6 * np.sin(turn)) for turn in np.linspace(0, 3, 40)]
    assert_traces(paint(Curve(arc, 3, colour="x")), arc, 3)


def test_every_dash_looks_different_and_has_gaps(paint):
    line = [(1, 5.1), (5, 5.1), (9, 5.1)]
    inks = {dash: paint(Curve(line, 3, dash, colour="x")).blue() for dash in get_args(Dash)}
    columns = {dash: frozenset(ink[:, 0]) for dash, ink in inks.items()}
    assert len(set(columns.values())) == len(columns)
    assert all(len(columns[d]) < 0.9 * len(columns["solid"]) for d in columns if d != "solid")


def test_a_curve_is_as_wide_as_it_says(paint):
    ink = paint(Curve([(1, 5.1), (5, 5.1), (9, 5.1)], 8, colour="x")).blue()
    assert np.ptp(ink[:, 1]) + 1 == pytest.approx(8, abs=1)


def test_a_curve_breaks_at_a_missing_value(paint):
    painted = paint(Curve([(1, 5), (3, 5), (5, np.nan), (7, 5), (9, 5)], colour="x"))
    xs = painted.blue()[:, 0]
    assert not ((xs > painted.at(3.1, 5)[0]) & (xs < painted.at(6.9, 5)[0])).any()
    assert (xs.min(), xs.max()) == pytest.approx((painted.at(1, 5)[0], painted.at(9, 5)[0]), abs=2)


def test_a_logarithmic_axis_puts_ten_half_way_from_one_to_a_hundred(paint):
    painted = paint(Dots([(10, 5)], 12, colour="x"), x=Axis("Round", 1, 100, Warp.LOG))
    left, top, right, bottom = painted.box
    assert painted.blue().mean(axis=0) == pytest.approx(
        ((left + right) / 2, (top + bottom) / 2), abs=1
    )


def test_an_arrow_has_its_head_at_its_last_point(paint):
    painted = paint(Curve([(2, 5.1), (8, 5.1)], 2, arrow=True, colour="x"))
    ink, (tip, height) = painted.blue(), painted.at(8, 5.1)
    head = ink[np.abs(ink[:, 1] - height) > 2.2]
    assert (
        len(head) and tip - 11 < head[:, 0].min() and ink[:, 0].max() == pytest.approx(tip, abs=2)
    )


def test_markers_sit_on_their_curve(paint):
    painted = paint(Curve(ZIGZAG, 1, marker="square", colour="x"))
    off = distances(painted.blue()[::3], [painted.at(*point) for point in ZIGZAG])
    assert 3 < off.max() < 7


@pytest.mark.parametrize(
    ("rule", "ends"),
    [
        ((1, -2, 2), [(0, 1), (10, 6)]),
        ((0, 1, -7), [(0, 7), (10, 7)]),
        ((2, 0, -6), [(3, 0), (3, 10)]),
        ((4, 1, -18), [(2, 10), (4.5, 0)]),
    ],
)
def test_a_rule_crosses_the_whole_plot(paint, rule, ends):
    assert_traces(paint(Rule(*rule, width=3, colour="x")), ends, 3)


def test_a_rule_outside_the_view_leaves_no_trace(paint):
    assert not len(paint(Rule(0, 1, -12, "far off", colour="x")).tinted())


def test_an_area_fills_its_polygon_and_no_more(paint):
    painted = paint(Area([(1, 1), (9, 1), (1, 9)], colour="x", opacity=3))
    ink, (x0, y0), (x1, y1) = painted.blue(), painted.at(1, 1), painted.at(9, 9)
    assert len(ink) == pytest.approx((x1 - x0) * (y0 - y1) / 2, rel=0.02)
    # A triangle's centroid is the mean of its corners.
    assert ink.mean(axis=0) == pytest.approx(painted.at(11 / 3, 11 / 3), abs=1.5)


def test_an_outline_follows_the_edge(paint):
    assert_traces(paint(Area(SQUARE, 2, colour="x", opacity=0)), SQUARE + SQUARE[:1], 2)


def test_an_area_that_has_collapsed_stays_visible(paint):
    point = paint(Area([(3, 6)], colour="x"))
    assert point.blue().mean(axis=0) == pytest.approx(point.at(3, 6), abs=1)
    assert_traces(paint(Area([(2, 2), (7, 5)], colour="x")), [(2, 2), (7, 5)], 7)


def test_hatches_differ_and_stay_inside_their_area(paint):
    patterns = set()
    for hatch in get_args(Hatch)[1:]:
        painted = paint(Area(SQUARE, hatch=hatch, colour="x", opacity=0))
        ink = painted.blue()
        assert ink.min(axis=0) == pytest.approx(painted.at(2.2, 7.8), abs=9)
        assert ink.max(axis=0) == pytest.approx(painted.at(7.8, 2.2), abs=9)
        patterns.add(ink.tobytes())
    assert len(patterns) == len(get_args(Hatch)) - 1


@pytest.mark.parametrize(("hatch", "step"), [("rising", (1, -1)), ("falling", (1, 1))])
def test_a_hatch_slopes_as_its_name_says(paint, hatch, step):
    ink = paint(Area(SQUARE, hatch=hatch, colour="x", opacity=0)).blue()
    moved = {tuple(pixel) for pixel in ink + 2 * np.array(step)}
    assert len(moved & {tuple(pixel) for pixel in ink}) > 0.9 * len(ink)


@pytest.mark.parametrize("hollow", [False, True])
@pytest.mark.parametrize("shape", get_args(Shape))
def test_dots_are_centred_on_their_points(paint, shape, hollow):
    painted = paint(Dots([(2, 7), (8, 3)], 20, shape, hollow, colour="x"))
    ink, middle = painted.blue(), painted.at(5, 5)[0]
    for point, half in (((2, 7), ink[ink[:, 0] < middle]), ((8, 3), ink[ink[:, 0] > middle])):
        assert half.mean(axis=0) == pytest.approx(painted.at(*point), abs=1.2)
        assert 12 <= np.ptp(half[:, 0]) <= 26
    if shape != "cross":
        red, _, blue = painted.colour_at(2, 7)
        assert (blue - red < 28) == hollow


def test_cells_are_shaded_by_their_values(paint):
    shades = np.array([[0, 1, 0.5], [0.25, 0.75, 0]])
    axes = {"x": Axis("", -0.5, 2.5, ticks=()), "y": Axis("", -1.5, 0.5, ticks=())}
    painted = paint(Cells(shades, lambda row, column: f"{row}{column}"), **axes)
    white, full = np.full(3, 255), np.array(LOOK.colour("x").getRgb()[:3])
    for (row, column), shade in np.ndenumerate(shades):
        colour = painted.colour_at(column + 0.3, 0.3 - row)
        assert colour == pytest.approx(white + shade * (full - white), abs=1.5)
        x, y = map(int, painted.at(column, -row))
        assert np.ptp(painted.pixels[y - 6 : y + 6, x - 9 : x + 9, 0]) > 60, "no number in the cell"


@pytest.mark.parametrize(("align", "share"), [("left", 0), ("centre", 0.5), ("right", 1)])
def test_text_is_aligned_to_its_point(paint, align, share):
    painted = paint(Text((5, 3), "MMMM", (4, 1), align, colour="x"))
    ink, (x, y) = painted.blue(), painted.at(5, 3)
    assert ink[:, 0].min() + share * np.ptp(ink[:, 0]) == pytest.approx(x, abs=3)
    assert ink[:, 1].mean() == pytest.approx(y, abs=2)


@pytest.mark.parametrize("toward", [(1, 1), (-1, 1), (1, -1)])
def test_a_label_stands_beside_its_point_on_the_side_it_asks_for(paint, toward):
    painted = paint(Label([(5, 5)], "MMM", toward, colour="x"))
    offsets = (painted.blue() - painted.at(5, 5)) * (toward[0], -toward[1])
    assert offsets.min() > 5 and offsets.min(axis=0).max() < 20


def test_a_leader_line_joins_a_label_to_its_point(paint):
    painted = paint(Label([(5, 5.1)], "MMM", (1, 0), leader=True, colour="x"))
    (word,), (x, _) = painted.words, painted.at(5, 5.1)
    assert word.box[0] > x + 25
    assert set(range(int(x) + 6, int(word.box[0]))) <= set(painted.tinted()[:, 0].astype(int))


def test_an_end_label_is_painted_in_the_margin(paint):
    painted = paint(EndLabel((10, 4), "MMM", colour="x"))
    ink = painted.blue()
    assert ink[:, 0].min() > painted.box[2] and ink[:, 0].max() < SIZE[0]
    assert ink[:, 1].mean() == pytest.approx(painted.at(10, 4)[1], abs=2)


def test_later_marks_lie_on_top(paint):
    red, _, blue = paint(Dots([(5, 5)], 30, colour="x"), Dots([(5, 5)], 20, colour="y")).colour_at(
        5, 5
    )
    assert red > blue + 100


def test_marks_are_cut_at_the_edge_of_the_plot(paint):
    painted = paint(
        Curve([(-50, 2), (5, 5), (5, 900)], colour="x"),
        Area([(8, -5), (30, -5), (30, 4), (8, 4)], 2, colour="x"),
        Dots([(11, 5), (5, -0.7)], colour="x"),
    )
    ink, (left, top, right, bottom) = painted.tinted(), painted.box
    assert (*ink.min(axis=0), *ink.max(axis=0)) == pytest.approx((left, top, right, bottom), abs=2)


def test_a_deep_zoom_keeps_the_slope_of_a_line(paint):
    painted = paint(Curve([(0, 2.5), (10, 7.5)], colour="x"), zoom=(4.999, 5.001, 4.999, 5.001))
    assert_traces(painted, [(4.999, 4.9995), (5.001, 5.0005)], 2)


def test_the_legend_and_a_players_axis_are_painted_outside_the_plot(paint):
    legend = paint(Curve([], 3, colour="x", name="Mean", in_legend=True))
    assert legend.blue()[:, 1].max() < legend.box[1]
    axis = paint(x=Axis("Anything", 0, 10, colour="x"))
    assert axis.blue()[:, 1].min() > axis.box[3]


@pytest.mark.parametrize("ratio", [1.25, 2])
def test_words_after_a_hatch_keep_their_place_on_a_fine_display(ratio):
    hatched = Area(SQUARE, hatch="rising", colour="muted", name="Hatched", in_legend=True)
    marks = FigurePainter()
    figure = figure_of(hatched, Text((9, 1), "Here", (2, 1), colour="x"))
    marks.show(layout_of(figure), is_moving=False)
    image = QImage(QSize(*SIZE) * ratio, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(ratio)
    with QPainter(image) as painter:
        marks.paint(painter)
    red, _, blue = as_array(image).transpose(2, 0, 1)
    middle = np.argwhere(blue - red > 60)[:, ::-1].mean(axis=0) / ratio
    assert middle == pytest.approx(Painted(figure, "screen").at(9, 1), abs=3)


def test_words_stay_text_in_svg():
    marks = Label([(5, 5)], "<b>&amp;"), EndLabel((10, 4), "Grim"), Rule(0, 1, -8, "limit")
    svg = ElementTree.fromstring(Painted(figure_of(*marks), "svg").svg)
    texts = {element.text for element in svg.iter("{http://www.w3.org/2000/svg}text")}
    assert {"A title", "Round", "Score", "0", "10", "<b>&amp;", "Grim", "limit"} <= texts


def test_the_grey_theme_has_no_colour():
    marks = [Dots([(n / 2, 5)], colour=series_style(n).colour) for n in range(SERIES_COLOURS)]
    pixels = Painted(figure_of(*marks, Area(SQUARE, colour="folk")), "svg", Look("grey")).pixels
    assert np.ptp(pixels, axis=2).max() <= 1 and pixels.min() < 20


def test_twelve_series_differ_in_colour_and_also_without_it():
    styles = [series_style(n) for n in range(SERIES_COLOURS)]
    assert len({(style.dash, style.shape) for style in styles}) == SERIES_COLOURS
    assert len({style.hatch for style in styles[:9]}) == 9
    for theme in set(EXPORT_THEMES) - {"grey"}:
        colours = np.array([Look(theme).colour(style.colour).getRgb()[:3] for style in styles])
        assert min(np.abs(a - b).sum() for a, b in itertools.combinations(colours, 2)) > 60


def test_frames_painted_in_part_and_from_the_cache_equal_a_fresh_painting(qtbot):
    region = Area(SQUARE, 1.5, colour="folk")

    def frame(number):
        height = 1 + number / 3
        return figure_of(
            region if number < 14 else Area(ZIGZAG, colour="y"),
            Dots([(2, 9 if number < 10 else 8)], 12),
            Rule(0, 1, -height, f"at {number}", colour="x"),
            *([Curve(np.array([(1, height), (3, 2.0), (5, height)]), 5)] if number % 4 else []),
            Dots([(8, height)], 30, "star", colour="nash"),
            Label([(8, height)], "star" * (1 + number % 2), (-1, -1), leader=True),
        )

    assert_frames_equal_fresh_paintings(qtbot, frame)


def test_changed_cells_and_names_are_repainted_without_a_trace(qtbot):
    def frame(number):
        shades = np.linspace(0, 1, 36).reshape(6, 6)
        shades[0], shades[:, 0] = number / 20, 1 - number / 20
        names = [f"χ = {number**2}", *"BCDE", "The longest name"]
        return figure_of(
            Cells(shades, lambda row, column: f"{shades[row, column] + (row == 3) * number:.1f}"),
            Dots([], 9, name=names[0], in_legend=True),
            Dots([], 9, colour="y", name="After it", in_legend=True),
            x=Axis("", -0.5, 5.5),
            y=Axis("", -5.5, 0.5, ticks=[(-row, name) for row, name in enumerate(names)]),
        )

    assert_frames_equal_fresh_paintings(qtbot, frame)


def assert_frames_equal_fresh_paintings(qtbot, frame):
    plot = Plot()
    plot.resize(*SIZE)
    plot.show_figure(frame(0), LOOK)
    plot.show()
    qtbot.waitExposed(plot)
    try:
        for number in range(1, 20):
            plot.show_figure(frame(number), LOOK)
            QApplication.processEvents()
            on_screen = as_array(plot.screen().grabWindow(plot.winId()).toImage())
            assert np.abs(on_screen - Painted(frame(number), "screen").pixels).max() <= 2, number
    finally:
        plot.close()
