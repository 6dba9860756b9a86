"""The built-in lessons say what is true, in the program's words, and work as slides.

What each note claims is worked out independently in `lesson_claims`.
"""

import re
from fractions import Fraction
from importlib import import_module

import pytest

from tests.lesson_claims.textbook import CLAIMS, Slide
from tests.ui.legibility import small
from zdgui.pages.registry import finished_page
from zdgui.pages.slides import possible_steps
from zdgui.prose.dollar_rule import formulas_in
from zdgui.resources import resource
from zdgui.scene.parameters import PARAMETERS
from zdgui.ui.shell.built_in_lessons import BUILT_IN_LESSONS, built_in_lesson
from zdgui.ui.widgets.typesetting import Broken, typeset

LESSONS = {name: built_in_lesson(name).scenes for name in BUILT_IN_LESSONS}
SCENES = {scene.title: scene for scenes in LESSONS.values() for scene in scenes}
for name in LESSONS:
    import_module(f"tests.lesson_claims.{name.replace('-', '_')}")

NUMBER = re.compile(r"\d+(?:,\d{3})*(?:[./]\d+)?")
YEAR_OR_NAME = re.compile(r"20\d\d\)|(?:ZDGTFT|Extort)-\d")
MOVES = {"chi": -1, "offset": 1, "target": Fraction(-1, 4), "discount": Fraction(-1, 2), "size": 50}


def test_every_lesson_is_in_the_menu_and_every_scene_has_its_claims():
    assert {path.stem for path in resource("lessons").glob("*.zd")} == set(LESSONS)
    assert sorted(scene.title for scenes in LESSONS.values() for scene in scenes) == sorted(CLAIMS)


@pytest.mark.parametrize("title", SCENES)
def test_the_note_is_true_and_the_headline_agrees(title):
    scene, (headline, check) = SCENES[title], CLAIMS[title]
    slide = Slide(scene)
    stated = NUMBER.findall(YEAR_OR_NAME.sub("", scene.note))
    for text, value in zip(stated, check(slide), strict=True):
        places = len(text.partition(".")[2])
        slack = 0.5 / 10**places if places else 1e-6
        assert float(Fraction(text.replace(",", ""))) == pytest.approx(float(value), abs=slack)
    page = slide.page
    assert headline in page.headline and not page.is_warning
    assert set(scene.steps) <= set(possible_steps(page))
    assert all(page.figure(name) for name in scene.plots)
    assert all(page.figure(zoom.plot).zoom for zoom in scene.zoom)


@pytest.mark.parametrize("title", [title for title in SCENES if SCENES[title].sliders])
def test_each_slider_changes_the_picture_and_plays_over_what_is_possible(title):
    def picture(scene):
        page = finished_page(scene)
        assert not page.is_warning
        return repr([figure.marks for figure, _ in page.panes])

    scene = SCENES[title].changed(games=5, rounds=20, mutants=20_000)
    ends = {chosen.slider: (chosen.start, chosen.end) for chosen in scene.ranges}
    assert set(ends) <= set(scene.sliders)
    before = picture(scene)
    for key in scene.sliders:
        slider = PARAMETERS[key]
        here = slider.get(scene)
        values = ends.get(key, [here + MOVES[key.removeprefix("y_")]])
        assert all(picture(slider.put(scene, v)) != before for v in values if v != here), key


def test_every_formula_can_be_typeset():
    texts = [text for scene in SCENES.values() for text in (scene.title, scene.note)]
    formulas = [formula for text in texts for formula in formulas_in(text)]
    assert 2 * len(formulas) == "".join(texts).count("$") > 0
    assert [formula for formula in formulas if isinstance(typeset(formula), Broken)] == []


def test_notes_use_the_words_of_the_program():
    unwanted = re.compile(r"\b(s?he|her|him|his|chances?|repl(y|ies)|all-up|all-down)\b", re.I)
    assert [title for title in SCENES if unwanted.search(f"{title} {SCENES[title].note}")] == []


@pytest.mark.parametrize(
    ("term", "explanation"),
    [
        (r"\bp =", "p, the probability of Cooperate"),
        (r"δ|\\delta", r"The patience $\delta$ is"),
        (r"Δ|\\Delta", r"a baseline $\Delta"),
        (r"χ|\\chi", r"$\chi = 3$ times as much"),
        (r"\bZD", "zero-determinant, or ZD"),
        ("Nash", "Nash equilibrium, where"),
        ("[Ff]easible", "four feasible outcomes"),
        ("[Mm]aximin|Folk", None),
    ],
)
def test_the_introduction_explains_a_term_where_it_first_shows(introduction, term, explanation):
    first = next((note for note, shown in introduction if re.search(term, shown)), None)
    assert first is None if explanation is None else explanation in first


@pytest.fixture(scope="module")
def introduction():
    """Each scene's note, and all of the words in its note, sentences and plots."""

    def words(scene):
        page = finished_page(small(scene))
        yield from (scene.title, scene.note, page.headline, page.detail)
        for figure, _ in page.panes:
            for mark in figure.marks:
                yield mark.name if mark.in_legend else ""
                yield getattr(mark, "text", "") or getattr(mark, "label", "")

    return [(scene.note, " ".join(words(scene))) for scene in LESSONS["introduction"]]


def test_the_introduction_explains_the_roles_that_its_tournament_lists():
    (note,) = (scene.note for scene in LESSONS["introduction"] if scene.screen == "tournament")
    assert "a rival never" in note and "a partner cooperates" in note


def test_each_scene_of_the_introduction_asks_for_one_thing():
    request = re.compile(r"(?:^|\. |, )(Find|Follow|Work out|[Dd]rag|Play|Raise|Lower) ")
    assert {len(request.findall(scene.note)) for scene in LESSONS["introduction"]} == {1}


def test_simulated_play_and_our_own_runs_say_what_they_are():
    for scene in LESSONS["after-press-and-dyson"]:
        if scene.example:
            assert "simulated" in scene.title and "simulated" in scene.note
        if scene.tab == "open" or scene.screen == "tournament":
            assert "of our own" in scene.note
