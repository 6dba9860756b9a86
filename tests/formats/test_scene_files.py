import contextlib
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests import examples as ex
from tests.examples import numbers
from zdgui import Game, InputError
from zdgui.formats.documents import load
from zdgui.formats.scene_reader import read_lesson
from zdgui.formats.scene_writer import write_lesson
from zdgui.pages.registry import SCREENS
from zdgui.scene.edits import pinned, with_form, with_game, with_kind
from zdgui.scene.kinds import KINDS
from zdgui.scene.motion import default_animation
from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.player import Player
from zdgui.scene.scene import LAYERS, Animation, Lesson, Member, Scene
from zdgui.scene.zoo import ZOO

FIXTURE = Path(__file__).parents[1] / "fixtures" / "format-1.zd"
HEAD = "format = 1\n[[scene]]\n"


def scene(body):
    return read_lesson(HEAD + body).scenes[0]


def test_format_1_opens_whole():
    lesson = load(FIXTURE)
    first, second, third, fourth = lesson.scenes
    assert lesson.title == "Every key of format 1"
    assert (first.game.x, first.x.chi, first.x.offset, first.y.kind) == (
        (6, 2, 7, 0),
        10,
        2,
        "all-down",
    )
    assert (second.screen, second.tab, second.game.y_actions) == (
        "respond",
        "adapt",
        ("Share", "Grab"),
    )
    target, scale, opening = numbers("1.5 .4 .25")
    assert second.x == Player(
        "mischief", 7, target=target, scale=scale, first=opening, calibrated=True
    )
    assert (second.y.alpha, second.y.beta, second.y.gamma) == (1, -2, 1)
    assert (second.discount, second.noise, second.distance) == numbers(".9 .01 .05")
    assert (second.games, second.rounds, second.seed, second.single_game) == (500, 99, 7, 3)
    assert (second.folk, second.hide, second.plots) == (
        "discounted",
        {"nash", "maximin"},
        ("plane",),
    )
    assert (second.log_rounds, second.conceal, second.sliders) == (
        False,
        True,
        ("target", "y_gamma"),
    )
    assert second.animation == Animation("target", *numbers("1.2 2.5 3"))
    (pin,) = second.pins
    assert (pin.label, pin.game.x, pin.x.kind, pin.y.kind) == (
        "Before",
        (10, 0, 8, 8),
        "extort-2",
        "grim",
    )
    assert (pin.discount, pin.noise) == numbers(".5 .1")
    assert (third.game.y, third.form, third.x.p) == (
        (3, 1, 0, 5),
        "battle",
        numbers("11/13 .5 7/26 0"),
    )
    assert [(m.name, m.player.kind, m.share) for m in third.population] == [
        ("", "player-x", 0.5),
        ("Mine", "extortion", 0.25),
        ("", "tit-for-tat", 0.25),
    ]
    assert (third.size, third.selection, third.match_rounds, third.kin) == (20, 2, 200, True)
    assert (third.mutation, third.y.credit) == numbers(".01 .5")
    assert (fourth.game.y_actions, len(fourth.x.p), fourth.y.kind) == (
        ("Left", "Right"),
        16,
        "q-learning",
    )
    assert read_lesson(write_lesson(lesson)) == lesson


def test_every_key_but_the_format_has_a_default():
    (only,) = read_lesson("format = 1").scenes
    assert only == Scene()
    assert (only.discount, only.noise, only.games, only.rounds, only.seed) == (
        1,
        0,
        10_000,
        7_000,
        1,
    )


@st.composite
def scenes(draw):
    """Scenes as the window's own edits make them."""
    words = st.text(max_size=20)
    screen = draw(st.sampled_from(list(SCREENS)))
    made = with_game(Scene(draw(words), draw(words)), draw(ex.games | st.just(ex.CHICKEN)))
    made = made.on(screen, draw(st.sampled_from(list(SCREENS[screen].tab_titles))))
    made = with_form(made, draw(st.sampled_from(["free", made.form, "battle"])))
    for side in "xy":
        made = with_kind(made, side, draw(st.sampled_from([*KINDS, *ZOO])))
    for key in draw(st.lists(st.sampled_from(list(PARAMETERS)), max_size=4)):
        value = PARAMETERS[key].track(made).value(draw(st.floats(0, 1)))
        made = PARAMETERS[key].put(made, value)
    if draw(st.booleans()):
        member = Member(made.y, draw(words), draw(ex.probabilities))
        made = pinned(made).changed(population=(member,), animation=default_animation(made, "chi"))
    return made.changed(hide=draw(st.frozensets(st.sampled_from(list(LAYERS)))))


@given(st.lists(scenes(), min_size=1, max_size=2), st.text(max_size=20))
def test_lessons_survive_a_round_trip(made, title):
    lesson = Lesson(tuple(made), title)
    assert read_lesson(write_lesson(lesson)) == lesson


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_encodings_and_line_endings(tmp_path, encoding, newline):
    path = tmp_path / "scene.zd"
    path.write_bytes(f'{HEAD}title = "Übung"\n'.replace("\n", newline).encode(encoding))
    assert load(path).scenes[0].title == "Übung"


def test_files_as_people_type_them():
    typed = read_lesson(
        "Format = 1\n\n[[Scene]]\nTitle = “It's 0,5 − 1”\nGAME = Chicken\nDiscount = 0,9\n"
        "x = { Kind = „Extortion“; chi = 3/2, offset = −0,5, calibrated = True }\n"
        'y = { kind = "Memory One", p = [0,5; 1; 0,25; 0] }  # a "comment\nnoise\xa0= .01\n'
    ).scenes[0]
    assert (typed.title, typed.game.x) == ("It's 0,5 − 1", (6, 2, 7, 0))
    assert (typed.discount, typed.noise, typed.x.chi, typed.x.offset) == numbers(".9 .01 1.5 -.5")
    assert typed.x.calibrated and typed.y.p == numbers(".5 1 .25 0")


def test_decimals_are_exact():
    assert scene("discount = 0.1").discount == Fraction(1, 10)
    assert scene('game = { r = "1/3", s = 0, t = 1e0, p = 1_000.5 }').game == Game.symmetric(
        "1/3", 0, 1, 1000.5
    )


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("[[scene]]\ndiscont = 1", "scene 2: unknown key “discont”. Did you mean “discount”"),
        ('game = "chiken"', "scene 1: game: unknown game “chiken”. Did you mean “chicken”"),
        ('y = "tit-for-tit"', "y: unknown strategy .* “tit-for-tat”"),
        ('x = { kind = "extortion", chy = 2 }', "x: unknown key “chy”. Did you mean “chi”"),
        ("x = { chi = 2 }", "“kind” is missing"),
        (
            'x = { kind = "memory-one", p = [1, 0, 2, 0] }',
            "x: p: entry 3: a probability must be from 0 to 1, not 2",
        ),
        ('x = { kind = "memory-one", p = [0,5, 1, 0, 1] }', "x: p: .*decimals with a point"),
        ('x = { kind = "memory-n", p = [1, 0] }', "16 or 64"),
        ('x = { kind = "mischief", scale = 0 }', "scale: the scale must be"),
        ("game = { R = 1, S = 2, T = 3 }", "“P” is missing"),
        ("game = { R = nan, S = 2, T = 3, P = 1 }", "game: R: NaN"),
        ("game = { R = 1e13, S = 2, T = 3, P = 1 }", "a payoff must be from"),
        ("noise = inf", "noise: infinity"),
        ('discount = "1/0"', "divides by zero"),
        ("discount = 1e999999999", "out of scale"),
        ("discount = true", "true is not a number"),
        ("games = 1e7", "games: .* from 1 to 1,000,000"),
        ("rounds = 2.5", "whole number"),
        ("seed = " + "9" * 5000, "longer than 200"),
        ("shares = [1, 2]", "2 shares for 9 strategies"),
        ("population = [" + '"grim", ' * 200 + "]", "the most is 128"),
        ("x = " + "[" * 5000, "nest more than"),
        ("a." * 5000 + "b = 1", "nests more than"),
        ("[[scene]]\n" * 600, "the most is 500"),
        ("#\n" * 200_000, "more than 100,000 entries"),
        ("noise = 0\nNoise = 1", "given twice"),
        ("[[scene]]\nnote = two words", "scene 2, line 4: cannot read “note = two words”"),
        ('tab = "adapt"', "unknown explore tab"),
    ],
    ids=lambda value: value[:30],
)
def test_mistakes_name_their_place_and_cause(body, message):
    with pytest.raises(InputError, match=message):
        scene(body)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format = 2\nnovelty = 1", "newer ZD Explorer"),
        ("[[scene]]", "format = 1"),
        ('format = 1\ngame = "chicken"', r"put a line \[\[scene\]\]"),
    ],
)
def test_the_top_of_the_file(text, message):
    with pytest.raises(InputError, match=message):
        read_lesson(text)


PIECES = st.sampled_from(
    [*"[]{}=,;\"'#\n\\-./“", "1e99", "true", "0", "1979-05-27", '"""', "kind", "[[scene]]"]
)


@settings(max_examples=300)
@given(
    st.lists(
        st.tuples(st.floats(0, 1), st.integers(0, 12), PIECES | st.text(max_size=3)), max_size=3
    )
)
def test_damaged_files_fail_only_with_a_message(edits):
    text = FIXTURE.read_text(encoding="utf-8")
    for place, removed, piece in edits:
        at = int(place * len(text))
        text = text[:at] + piece + text[at + removed :]
    with contextlib.suppress(InputError):
        lesson = read_lesson(text)
        assert read_lesson(write_lesson(lesson)) == lesson
