import random
from fractions import Fraction

import numpy as np
import pytest

from zdgui.common.errors import InputError
from zdgui.core.game import Game
from zdgui.formats.scene_reader import read_lesson
from zdgui.formats.scene_writer import write_lesson
from zdgui.pages.registry import finished_page
from zdgui.scene.assigning import assigned
from zdgui.scene.edits import with_game
from zdgui.scene.games import PRESETS
from zdgui.scene.match import (
    carried_over,
    has_slipped,
    possible_secrets,
    restarted,
    running_averages,
    with_move,
    with_reveal,
    with_stand_in,
)
from zdgui.scene.played import Match
from zdgui.scene.player import Player
from zdgui.scene.scene import Lesson, Scene

KNOWN = Scene(screen="play", tab="known", x=Player("tit-for-tat"))
HIDDEN = KNOWN.on("play", "hidden")


@pytest.fixture(autouse=True)
def seeded():
    random.seed(1)


def played(scene, *actions):
    for action in actions:
        scene = with_move(scene, action)
    return scene


def said(scene):
    page = finished_page(scene)
    return f"{page.headline} {page.detail}"


def test_a_match_keeps_score():
    # Against tit-for-tat: (3, 3), (0, 5), (5, 0).
    scene = played(KNOWN, 0, 1, 0)
    assert list(scene.match.outcomes) == [0, 1, 2]
    assert running_averages(scene, scene.match)[-1] == pytest.approx([8 / 3, 8 / 3])
    # Grim has seen X play down, and never forgives.
    outcomes = with_stand_in(scene, Player("grim"), 100).match.outcomes
    assert list(outcomes[3:]) == [1] + [3] * 99


def test_a_discounted_average_is_called_one():
    # (3 + 5/2) / (3/2) and 3 / (3/2).
    words = said(played(KNOWN.changed(discount=Fraction(1, 2)), 0, 1))
    assert "your discounted average is 3.67 and X's is 2." in words
    assert "X played Cooperate and got 0; you played Defect and got 5" in words


@pytest.mark.parametrize("x", ["random", "q-learning", "extort-3"])
def test_a_saved_match_goes_on_as_it_would_have(x):
    scene = played(KNOWN.changed(x=Player(x), noise=Fraction(1, 10)), *[0, 1, 1] * 5)
    scene = with_reveal(played(scene.on("play", "hidden"), 0, 1), is_revealed=True)
    (reopened,) = read_lesson(write_lesson(Lesson((scene,)))).scenes
    assert reopened == scene
    # One by one, X is rebuilt from the history; a stand-in keeps one X going.
    known = reopened.on("play", "known")
    assert played(known, *[1] * 20) == with_stand_in(known, Player("all-down"), 20)


def test_x_plays_its_probabilities_and_noise_strikes_at_its_rate():
    p, noise = [0.9, 0.2, 0.7, 0.4], 0.1
    x = Player("memory-one", p=tuple(Fraction(str(value)) for value in p))
    scene = with_stand_in(KNOWN.changed(x=x, noise=Fraction(1, 10)), Player("random"), 6000)
    outcomes = np.frombuffer(scene.match.outcomes, np.uint8)
    seen = [np.mean(outcomes[1:][outcomes[:-1] == last] < 2) for last in range(4)]
    assert seen == pytest.approx([noise + (1 - 2 * noise) * value for value in p], abs=0.04)


def test_the_user_is_told_of_exactly_the_moves_that_noise_turned():
    scene, told = KNOWN.changed(noise=Fraction(1, 3)), []
    for _ in range(25):
        scene = with_move(scene, 0)
        told.append("Noise turned your Cooperate into Defect" in said(scene))
        assert told[-1] == has_slipped(scene, scene.match) == scene.match.outcomes[-1] % 2
    assert set(told) == {True, False}


def test_only_a_change_of_the_rules_ends_a_match():
    scene = played(played(KNOWN, 0).on("play", "hidden"), 0)
    renamed = Game(scene.game.x, scene.game.y, ("Share", "Steal"))
    for change, left in (
        ({"y": Player("grim"), "seed": 5, "game": renamed}, (True, True)),
        ({"x": Player("memory-one", p=(1, 0, 1, 0), first=Fraction(1))}, (True, True)),
        ({"x": Player("grim")}, (False, True)),
        ({"noise": Fraction(1, 10)}, (False, False)),
        ({"game": PRESETS["chicken"].game}, (False, False)),
    ):
        after = carried_over(scene, scene.changed(**change))
        assert (bool(after.match), bool(after.hidden_match)) == left


def test_the_hidden_opponent_varies_and_nothing_on_the_page_depends_on_it():
    assert len({played(HIDDEN, 0).hidden_match.opponent for _ in range(40)}) > 5
    pages = [
        finished_page(HIDDEN.changed(hidden_match=Match(b"\0\1", 1, x)))
        for x in possible_secrets(HIDDEN)
    ]
    assert len({(page.headline, page.detail, repr(page.panes[0])) for page in pages}) == 1


@pytest.mark.parametrize(
    ("x", "words"),
    [
        ("extort-2", ["kind is extortion", "Extort-2", "2 times"]),
        ("zdgtft-2", ["kind is generous ZD", "ZDGTFT-2"]),
        # An equalizer at P = 1 leaves Y no choice.
        (
            "maximin-mischief",
            ["kind is mischief", "However you play a new match, you can expect 1 a round"],
        ),
        ("tit-for-tat", ["Tit-for-tat", "in the long run is 3 a round"]),
        # Against a coin, all-down earns (5 + 1) / 2.
        ("random", ["Random", "in the long run is 3 a round"]),
        ("impulse-matching", ["Impulse learner"]),
    ],
)
def test_reveal_names_the_kind(x, words):
    revealed = said(HIDDEN.changed(hidden_match=Match(b"\0", 1, Player(x), revealed=True)))
    assert [word for word in words if word not in revealed] == []


def test_the_best_response_is_that_at_this_discount():
    # Down at once against grim: (1 − δ)·5 + δ·1 at δ = 1/4.
    scene = KNOWN.changed(x=Player("grim"), discount=Fraction(1, 4))
    assert "best expected discounted average is 4," in said(with_reveal(scene, is_revealed=True))


@pytest.mark.parametrize("game", PRESETS)
def test_every_hidden_opponent_is_named_in_every_game(game):
    scene = with_game(HIDDEN, PRESETS[game].game).changed(noise=Fraction(1, 20))
    for x in possible_secrets(scene):
        words = said(scene.changed(hidden_match=Match(b"\0", 1, x, revealed=True)))
        assert not {"her", "she", "his", "he"} & set(words.lower().split())
        assert any(mark in words for mark in ("kind is", "strategy is", "X plays", "playing")), (
            words
        )


def test_an_assignment_has_its_rounds_and_no_way_round_them():
    scene = played(assigned(KNOWN, 2, [Player("extort-3")], "", ""), 0)
    for cheat in (
        restarted,
        lambda s: with_stand_in(s, Player("grim"), 1),
        lambda s: played(s, 0, 0),
        lambda s: carried_over(s, s.changed(noise=Fraction(1, 10))),
        lambda s: carried_over(s, s.changed(assignment=None)),
    ):
        with pytest.raises(InputError):
            cheat(scene)
    forced = scene.changed(hidden_match=Match(b"\0", 1, Player("extort-3"), revealed=True))
    assert "xtort" not in said(forced) and with_reveal(scene, is_revealed=True) == scene


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('match = { outcomes = "125" }', "one digit for each round"),
        ('hidden_match = { outcomes = "12" }', "“opponent” is missing"),
        ("assignment = { rounds = 5, opponents = [] }", "at least one opponent"),
        ('assignment = { rounds = 0, opponents = ["grim"] }', "rounds"),
        ('assignment = { rounds = 5, opponents = [{ kind = "mischief", target = 9 }] }', "cannot"),
    ],
)
def test_bad_keys_are_refused_with_their_cause(line, cause):
    with pytest.raises(InputError, match=cause):
        read_lesson(f"format = 1\n[[scene]]\n{line}")
