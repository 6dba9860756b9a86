"""Ticks, layout, clipping and the placing of labels, each tested directly."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.ui.plots.easel import Painted, distances, figure_of, layout_of
from zdgui.formats.scene_reader import read_lesson
from zdgui.pages.figure import Axis, Curve, Dots, EndLabel, Label, Rule, Text
from zdgui.pages.registry import finished_page
from zdgui.scene.scales import Warp
from zdgui.ui.plots.clipping import clipped_path, clipped_polygon
from zdgui.ui.plots.end_labels import stacked
from zdgui.ui.plots.furniture import free_corner
from zdgui.ui.plots.labels import LabelMemory, set_labels
from zdgui.ui.plots.paths import smooth_outline
from zdgui.ui.plots.text_metrics import overlap
from zdgui.ui.plots.ticks import ticks
from zdgui.ui.state.document import START

BOX = (0, 0, 10, 10)


def texts(found):
    return [text for _, text in found]


@pytest.mark.parametrize(
    ("low", "high", "most", "expected"),
    [
        (0, 5, 10, ["0", "1", "2", "3", "4", "5"]),
        (-1.2, 1.2, 9, ["−1", "−0.5", "0", "0.5", "1"]),
        (0.12, 0.37, 6, ["0.2", "0.3"]),
        (0, 7000, 7, ["0", "2,000", "4,000", "6,000"]),
        (0, 4e8, 4, ["0", "2e8", "4e8"]),
    ],
)
def test_linear_ticks_are_round_numbers(low, high, most, expected):
    found = ticks(Axis("", low, high), low, high, most)
    assert texts(found) == expected
    values = [float(text.replace("−", "-").replace(",", "")) for text in expected]
    assert [at for at, _ in found] == pytest.approx(values)


def test_logarithmic_ticks_are_powers_of_ten_and_more_where_there_is_room():
    axis = Axis("", 1, 100, Warp.LOG)
    assert ticks(axis, 0, 2, 5) == [(0, "1"), (1, "10"), (2, "100")]
    assert texts(ticks(axis, 0, 2, 20)) == ["1", "2", "5", "10", "20", "50", "100"]


def test_named_ticks_are_those_in_view_thinned_evenly():
    axis = Axis("", 0, 5, ticks=list(enumerate("abcdef")))
    assert texts(ticks(axis, 0.5, 3, 10)) == ["b", "c", "d"]
    assert texts(ticks(axis, 0, 5, 3)) == ["a", "c", "e"]


@pytest.mark.parametrize("warp", list(Warp))
def test_the_ends_of_the_axes_are_the_corners_of_the_plot(warp):
    layout = layout_of(figure_of(x=Axis("", 2, 50, warp), y=Axis("", 1, 9, warp)))
    left, top, right, bottom = layout.plot
    for points in ([(2, 1), (50, 9)], np.array([(2, 1), (50, 9)])):
        assert layout.pixels(points).ravel() == pytest.approx([left, bottom, right, top])
    assert layout.data(*layout.pixels([(7, 3)])[0]) == pytest.approx((7, 3))


@pytest.mark.parametrize("size", [(1500, 500), (600, 400), (300, 700)])
def test_equal_scales_are_equal_and_spare_width_goes_to_the_margins(size):
    layout = layout_of(figure_of(equal_scales=True), size)
    unit, (x0, x1, y0, y1) = layout.pixel(1, 1) - layout.pixel(0, 0), layout.view
    assert unit.real == pytest.approx(-unit.imag)
    assert max(x0, y0) <= 1e-9 and min(x1, y1) >= 10 - 1e-9 and x1 - x0 < 12.5
    assert abs(layout.plot[0] - (size[0] - layout.plot[2])) < 60


def test_long_numbers_widen_the_gutter_and_a_legend_the_header():
    plain = layout_of(figure_of())
    assert layout_of(figure_of(y=Axis("Score", -900_000, 0))).plot[0] > plain.plot[0] + 15
    entries = [Curve([], name=f"Strategy number {n}", in_legend=True) for n in range(7)]
    one, many = layout_of(figure_of(*entries[:2])), layout_of(figure_of(*entries))
    assert one.legend.rows == 1 < many.legend.rows and many.legend.width < 600
    assert layout_of(replace(figure_of(), title="")).plot[1] < plain.plot[1] < one.plot[1]
    assert one.plot[1] < many.plot[1]


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ([(1, 1), (9, 2)], [[(1, 1), (9, 2)]]),
        ([(-10, 0), (20, 6)], [[(0, 2), (10, 4)]]),
        ([(2, 5), (4, 15), (6, 5), (8, 5)], [[(2, 5), (3, 10)], [(5, 10), (6, 5), (8, 5)]]),
        ([(5, -5), (5, 15)], [[(5, 0), (5, 10)]]),
        ([(-5, 0), (5, 0)], [[(0, 0), (5, 0)]]),
        ([(-5, 3), (3, -5)], []),
        ([(11, 0), (11, 10)], []),
        ([(1, 1), (2, 2), (3, math.nan), (4, 4), (5, 5)], [[(1, 1), (2, 2)], [(4, 4), (5, 5)]]),
    ],
)
def test_a_path_is_cut_into_the_stretches_inside(path, expected):
    found = clipped_path(np.array(path, dtype=float), BOX)
    assert [stretch.round(4).tolist() for stretch in found] == [
        [list(point) for point in stretch] for stretch in expected
    ]


def test_a_polygon_is_cut_to_the_part_inside():
    found = clipped_polygon(np.array([(5.0, 5), (15, 5), (5, 15)]), BOX)
    assert {tuple(corner) for corner in found} == {(5, 5), (10, 5), (10, 10), (5, 10)}
    assert not len(clipped_polygon(np.array([(11.0, 0), (15, 0), (15, 5)]), BOX))


@pytest.mark.parametrize("seed", range(6))
def test_the_outline_of_a_smooth_path_has_fewer_points_and_strays_under_half_a_pixel(seed):
    random = np.random.default_rng(seed)
    turns = random.normal(0, 0.01, 150) + random.choice([0, 0.3], 150, p=[0.97, 0.03])
    steps = random.choice([1, 4, 90], 150, p=[0.5, 0.48, 0.02]) * np.exp(1j * turns.cumsum())
    path = steps.cumsum().view(float).reshape(-1, 2)
    outline = smooth_outline(path)
    assert len(outline) < 75 and distances(path, outline).max() < 0.5
    assert (outline[[0, -1]] == path[[0, -1]]).all()
    assert smooth_outline(np.array([(0.0, 0), (5, 0), (5, 5)])) is None


def test_a_button_goes_where_it_hides_no_title():
    long = "A title that is quite long enough to fill the whole width of this figure"
    assert free_corner(layout_of(figure_of()), 100, 20) == (496, 3)
    assert free_corner(layout_of(replace(figure_of(), title=long)), 100, 20) == (496, 379)
    full = layout_of(replace(figure_of(x=Axis(long, 0, 1)), title=long))
    assert full.contains(*free_corner(full, 100, 20))


def test_crowded_end_labels_spread_evenly_round_their_wish():
    assert stacked([20, 50, 50, 50, 99], 10, 5, 95) == [20, 40, 50, 60, 95]
    assert stacked([0, 0, 0], 10, 5, 95) == [5, 15, 25]


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.lists(st.floats(0, 10), min_size=1, max_size=24))
def test_end_labels_keep_their_order_and_never_overlap(heights):
    marks = [EndLabel((10, height), f"Strategy {n}") for n, height in enumerate(heights)]
    layout = layout_of(figure_of(*marks))
    words = sorted(set_labels(layout, LabelMemory()), key=lambda word: word.box[1])
    assert [word.mark.point[1] for word in words] == pytest.approx(sorted(heights)[::-1], abs=1e-9)
    assert not any(overlap(a.box, [b.box]) for a, b in itertools.combinations(words, 2))
    assert all(w.text == w.mark.text and layout.plot[2] < w.box[0] < w.box[2] < 600 for w in words)


def test_an_end_label_follows_its_curve_into_a_zoom():
    marks = Curve([(0, 0), (10, 10)], colour="x"), EndLabel((10, 10), "X", colour="x")
    layout = layout_of(figure_of(*marks), zoom=(0, 5, 0, 10))
    (word,) = set_labels(layout, LabelMemory())
    assert word.leader[0].imag == pytest.approx(layout.pixel(5, 5).imag, abs=0.1)


def covers(layout, word, points):
    return any(overlap((x, y, x, y), [word.box]) for x, y in layout.pixels(points))


def test_labels_of_one_point_avoid_each_other_and_the_point():
    labels = [Label([(5, 5)], f"Label number {n}") for n in range(8)]
    layout = layout_of(figure_of(Dots([(5, 5), (6, 6)], 14), *labels))
    words = set_labels(layout, LabelMemory())
    assert len(words) == 8 and not any(covers(layout, word, [(5, 5), (6, 6)]) for word in words)
    assert not any(overlap(a.box, [b.box]) for a, b in itertools.combinations(words, 2))


def test_a_label_stands_off_a_cloud_with_a_leader():
    cloud = np.random.default_rng(1).uniform((4, 3.8), (6, 6.2), (600, 2))
    layout = layout_of(figure_of(Dots(cloud, 4), Label([(5, 5)], "The mean")))
    (word,) = set_labels(layout, LabelMemory())
    assert word.leader and not covers(layout, word, cloud)


def test_a_label_breaks_in_two_where_one_line_would_cover_data():
    fence = [Curve([(x, 0), (x, 5), (x, 10)]) for x in (1, 2.2, 3.4, 4.2, 5.8, 6.6, 7.8, 9)]
    (word,) = set_labels(
        layout_of(figure_of(*fence, Label([(5, 5)], "Always Cooperate"))), LabelMemory()
    )
    assert word.lines == ("Always", "Cooperate")


def test_a_lines_label_takes_the_side_away_from_anothers_curve():
    other = Curve([(0, 5.85), (5, 5.85), (10, 5.85)], colour="y")
    for marks, is_above in (([], True), ([other], False)):
        layout = layout_of(figure_of(Rule(0, 1, -5, "X's limit", colour="x"), *marks))
        (word,) = set_labels(layout, LabelMemory())
        assert (word.box[3] < layout.pixel(0, 5).imag) == is_above


def test_a_label_keeps_its_spot_in_a_drag_until_data_slides_under_it():
    label, spots = Label([(5, 5)], "Here", (1, 0)), LabelMemory()
    beside = Curve([(5.6, 0), (5.6, 5), (5.6, 10)])
    (displaced,) = set_labels(layout_of(figure_of(beside, label)), spots)
    assert set_labels(layout_of(figure_of(label)), spots)[0].box == displaced.box
    assert set_labels(layout_of(figure_of(label)), LabelMemory())[0].box != displaced.box
    layout, (left, top, right, bottom) = layout_of(figure_of()), displaced.box
    under = Dots([layout.data((left + right) / 2, (top + bottom) / 2)], 4)
    assert set_labels(layout_of(figure_of(under, label)), spots)[0].box != displaced.box


def test_headings_share_a_size_and_break_only_where_they_must():
    names = ["Grim", "Tit-for-tat", "Generous tit-for-tat"]
    headings = [
        Text((2 + 2 * n, 5), name, (1.7, 2), is_heading=True) for n, name in enumerate(names)
    ]
    painted = Painted(figure_of(*headings), "screen")
    assert [word.lines for word in painted.words] == [
        ("Grim",),
        ("Tit-for-tat",),
        ("Generous", "tit-for-tat"),
    ]
    assert len({(word.size, word.box[3]) for word in painted.words}) == 1
    assert 0 < painted.at(2, 5)[1] - painted.words[0].box[3] < 4


@pytest.mark.parametrize(
    ("width", "shown"),
    [
        (1400, ["Always Cooperate", "Generous tit-for-tat", "Win-stay, lose-shift", "Grim"]),
        (620, ["AC", "GTFT", "WSLS", "Grim"]),
    ],
)
def test_a_narrow_heat_map_heads_its_columns_with_initials(width, shown):
    page = finished_page(START.scenes[0].on("tournament", "heat-map"))
    words = set_labels(layout_of(page.panes[0][0], (width, 500)), LabelMemory())
    assert [words[column].text for column in (1, 5, 6, 7)] == shown


def test_optional_texts_come_all_or_none():
    short = Text((2, 5), "Grim", (2, 1), optional=True)
    long = Text((6, 5), "Generous tit-for-tat, forgiving", (2, 1), optional=True)
    assert len(set_labels(layout_of(figure_of(short, long), (2000, 400)), LabelMemory())) == 2
    assert set_labels(layout_of(figure_of(short, long)), LabelMemory()) == []


def test_a_tick_at_the_very_top_keeps_clear_of_the_legend():
    def top(high):
        figure = figure_of(Curve([(0, 0), (1, 1)], name="Share", in_legend=True))
        return layout_of(replace(figure, y=Axis("", 0, high, ticks=[(1, "100%")]))).plot[1]

    assert top(1) >= top(1.2) + 6


@given(st.floats(-100, 100), st.floats(0.01, 100), st.floats(1, 12))
def test_an_axis_has_the_two_ticks_that_give_it_a_scale(low, span, most):
    found = ticks(Axis("", low, low + span), low, low + span, most)
    assert len(found) >= 2
    assert all(low - 1e-9 <= at <= low + span + 1e-9 for at, _ in found)


def test_the_numbers_over_a_narrow_divided_bar_stand_apart():
    source = 'format = 1\n[[scene]]\nscreen = "observe"\ntab = "strategies"\nexample = "lab"'
    figure = finished_page(read_lesson(source).scenes[0]).panes[1][0]
    words = set_labels(layout_of(figure, (300, 450)), LabelMemory())
    assert len(words) > 2 and all(word.text.endswith("%") for word in words)
    for a, b in itertools.combinations(words, 2):
        is_same_row = a.mark.point[1] == b.mark.point[1]
        assert not is_same_row or max(a.box[0], b.box[0]) - min(a.box[2], b.box[2]) >= 2
