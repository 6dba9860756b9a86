"""Steps, hidden results and sliders of slides, and the dollar rule."""

from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from zdgui.common.errors import InputError
from zdgui.formats.scene_reader import read_lesson
from zdgui.formats.scene_writer import write_lesson
from zdgui.pages.concealment import concealed
from zdgui.pages.figure import Rule
from zdgui.pages.figure_data import data_rows
from zdgui.pages.registry import SCREENS, finished_page, page_for
from zdgui.pages.slide_sliders import suggested_sliders
from zdgui.pages.slides import Stage, staged, stages
from zdgui.prose.dollar_rule import Latex, formulas_in, split_formulas
from zdgui.scene.analysis import Analysis
from zdgui.scene.motion import default_animation
from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.scene import Animation


def scene_of(*lines):
    source = "\n".join(["format = 1", "[[scene]]", "games = 20", "rounds = 30", *lines])
    return read_lesson(source).scenes[0]


def layers(page):
    return {mark.layer for mark in page.figure("plane").marks} - {""}


def words(page):
    """All the text that a page can put before a class."""
    found = [page.headline, page.detail]
    for figure, _ in page.panes:
        found += [figure.title, figure.message, figure.summary]
        found += [getattr(m, key, "") for m in figure.marks for key in ("text", "label", "name")]
    return " | ".join(text for text in found if isinstance(text, str))


@pytest.mark.parametrize(
    ("text", "bodies"),
    [
        (r"$s_X - P = \chi (s_Y - P)$", [r"s_X - P = \chi (s_Y - P)"]),
        ("$5 or $6", []),
        ("$5-$6", []),
        ("$ x$ and $y $", []),
        ("pay $5, and get $x$.", ["x"]),
        ("$a$ and $b$", ["a", "b"]),
        (r"\$a$ b", []),
        (r"$\$5$", [r"\$5"]),
        ("$a\nb$", []),
        ("$$ a $$", [" a "]),
        ("$$", []),
    ],
)
def test_the_dollar_rule(text, bodies):
    assert [formula.body for formula in formulas_in(text)] == bodies


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.text("$ a5\n{", max_size=14))
def test_splitting_loses_no_character(text):
    parts = split_formulas(text)
    assert "".join(part.typed if isinstance(part, Latex) else part for part in parts) == text


def test_each_click_adds_one_layer_and_a_layer_that_draws_nothing_takes_none():
    scene = scene_of(
        'steps = ["folk", "y-line", "line", "pins", "payoff"]', 'y = "all-up"', 'hide = ["y-line"]'
    )
    page = finished_page(scene)
    slides = [staged(page, scene, stage) for stage in stages(page, scene)]
    added = [layers(after) - layers(before) for before, after in pairwise(slides)]
    assert added == [{"folk"}, {"line"}, {"payoff"}]
    assert [bool(slide.headline) for slide in slides] == [False, False, False, True]
    assert [bool(s.figure("convergence").marks) for s in slides] == [False, False, False, True]


def test_the_steps_of_a_hidden_result_come_after_the_question():
    scene = scene_of('steps = ["line", "payoff", "reach"]', "conceal = true")
    page = finished_page(scene)
    slides = [staged(page, scene, stage) for stage in stages(page, scene)]
    assert [layers(slide) & {"payoff", "line", "reach"} for slide in slides] == [
        set(),
        {"line"},
        {"line", "payoff"},
        {"line", "payoff", "reach"},
    ]
    assert [slide.headline.endswith("?") for slide in slides] == [False, True, False, False]


def test_a_slide_never_shows_the_line_that_is_not_in_play():
    scene = scene_of("hide = []")
    page = finished_page(scene)
    assert layers(page) - layers(staged(page, scene, Stage())) == {"idle-line"}


@pytest.mark.parametrize(
    "tab",
    [(s.key, t.key) for s in SCREENS.values() for t in s.tabs if "plane" in t.plots],
    ids="/".join,
)
def test_two_targets_look_the_same_while_hidden(tab):
    """What a class cannot tell apart gives nothing away."""
    seen = []
    for target in ("3/2", "5/2"):
        scene = scene_of(f'x = {{ kind = "mischief", target = "{target}" }}').on(*tab)
        # Before its work is done, as the page that hides it has no use for the work.
        hidden = concealed(page_for(Analysis(scene), None), scene)
        seen.append((words(hidden), [repr(figure.marks) for figure, _ in hidden.panes]))
    assert seen[0] == seen[1]


def test_the_question_names_the_players_and_the_lines_lose_their_numbers():
    scene = scene_of('x = { kind = "extortion", chi = 7 }', 'y = "tit-for-tat"')
    hidden = concealed(finished_page(scene), scene)
    assert "Extortion χ = 7" in hidden.headline and "Tit-for-tat" in hidden.headline
    rules = [mark.label for mark in hidden.figure("plane").marks if isinstance(mark, Rule)]
    assert rules == ["X's line", "Y's line"]


@pytest.mark.parametrize("screen", ["tournament", "evolve"])
def test_a_hidden_population_is_listed_from_a_to_z(screen):
    scene = scene_of(f'screen = "{screen}"', 'population = ["tit-for-tat", "random", "all-down"]')
    ((figure, _),) = concealed(finished_page(scene), scene).panes
    names = [name.strip() for name in figure.message.split("·")]
    assert names == ["Always Defect", "Random", "Tit-for-tat"] and not figure.marks


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([], ("chi", "offset")),
        (['x = "mischief"'], ("target",)),
        (['x = "tit-for-tat"'], ()),
        (['x = "tit-for-tat"', 'y = "mischief"'], ("y_target",)),
        (['screen = "play"'], ()),
        (['screen = "tournament"'], ("chi", "offset")),
        (['screen = "tournament"', 'population = ["random", "grim"]'], ()),
        (['plots = ["plane"]', 'hide = ["line", "reach", "payoff", "games"]'], ()),
    ],
)
def test_a_new_slide_offers_only_sliders_that_change_its_picture(lines, expected):
    def picture(scene):
        return repr([data_rows(figure) for figure, _ in finished_page(scene).panes])

    scene = scene_of(*lines)
    assert suggested_sliders(scene) == expected
    for parameter in map(PARAMETERS.get, expected):
        moved = parameter.put(scene, parameter.get(scene) + Fraction(1, 4))
        assert picture(moved) != picture(scene)


def test_chi_plays_from_fair_to_ten_but_a_stored_file_keeps_its_sweep():
    assert default_animation(scene_of(), "chi") == Animation("chi", 1, 10)
    assert default_animation(scene_of('x = { kind = "extortion", chi = 20 }'), "chi").end == 20
    # The end of the slider, as in the first release.
    assert scene_of('animation = "chi"').animation.end == 50


def test_steps_and_ranges_are_saved_and_checked():
    source = """format = 1
        [[scene]]
        steps = ["payoff", "folk"]
        ranges = [{ slider = "chi", start = 4, end = 2, seconds = 9 }]"""
    (scene,) = read_lesson(write_lesson(read_lesson(source))).scenes
    assert scene.steps == ("payoff", "folk")
    assert default_animation(scene, "chi") == Animation("chi", 4, 2, 9)
    with pytest.raises(InputError, match=r"steps.*fok"):
        scene_of('steps = ["fok"]')
    with pytest.raises(InputError, match=r"ranges.*noise"):
        scene_of('ranges = [{ slider = "noise", end = 2 }]')
