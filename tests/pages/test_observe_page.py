"""What the Observe screen claims, in every named game."""

import re
from fractions import Fraction

import numpy as np
import pytest

from tests.recorded_games import COIN, SET_2, ZDGTFT_2, simulated_outcomes
from zdgui.core.game import Game
from zdgui.core.recording import mirrored, recording_of_match
from zdgui.pages.registry import SCREENS, finished_page
from zdgui.scene.games import PRESETS
from zdgui.scene.observing import with_example, with_recording
from zdgui.scene.scene import Scene
from zdgui.scene.simulated_play import EXAMPLES

GAMES = {key: preset.game for key, preset in PRESETS.items()} | {"flat": Game([1] * 4, [1] * 4)}


def match_page(outcomes, game=GAMES["prisoners-dilemma"], **view):
    scene = with_recording(Scene(game=game), recording_of_match(outcomes))
    return finished_page(scene.changed(**view))


def named(page, name):
    return [mark for mark in page.figure("plane").marks if mark.name == name]


@pytest.mark.parametrize("game", GAMES)
def test_every_example_is_labelled_and_lies_in_every_game(game):
    for example, tab in zip(EXAMPLES, SCREENS["observe"].tabs, strict=True):
        scene = with_example(Scene(game=GAMES[game]), example).on("observe", tab.key)
        page = finished_page(scene.changed(focus="A"))
        assert page.detail.startswith("Simulated") and "nan" not in page.headline + page.detail
        dots = [mark for mark in page.figure("plane").marks if mark.describe and mark.name]
        points = np.vstack([mark.points for mark in dots if mark.layer == "answer"])
        assert (points >= (min(scene.game.x), min(scene.game.y))).all()
        assert (points <= (max(scene.game.x), max(scene.game.y))).all()


def test_the_sentence_gives_the_true_line():
    generous = match_page(simulated_outcomes(ZDGTFT_2, COIN, 3000, 1)[0].tolist())
    chi, baseline = map(
        float, re.search(r"χ ≈ ([\d.]+) and Δ ≈ ([\d.]+)", generous.detail).groups()
    )
    assert "generous" in generous.headline and (chi, baseline) == pytest.approx((2, 3), abs=0.3)
    mischief = match_page(simulated_outcomes(SET_2, COIN, 3000, 1)[0].tolist())
    target = float(re.search(r"near (\d[\d.]*)", mischief.detail)[1])
    assert "mischief" in mischief.headline and target == pytest.approx(2, abs=0.1)


def test_the_line_of_a_player_in_the_seat_of_y_holds_x():
    outcomes = mirrored(simulated_outcomes(SET_2, COIN, 3000, 1)[0]).tolist()
    (line,) = named(match_page(outcomes, focus="You"), "Fitted line")
    assert (line.b / line.a, -line.c / line.a) == pytest.approx((0, 2), abs=0.15)


def test_long_and_steady_play_is_not_said_to_need_more_rounds():
    assert "too few rounds with some outcomes" in match_page([0] * 400).headline
    assert "Some outcomes are too rare" in match_page([0] * 400, focus="").headline
    assert "There are too few rounds" in match_page([0] * 10, focus="").headline


@pytest.mark.parametrize("focus", ["X", ""])
def test_a_discount_that_bears_on_the_verdicts_is_named(focus):
    outcomes = simulated_outcomes(SET_2, COIN, 100, 1)[0].tolist()
    assert "assume δ = 0.8" in match_page(outcomes, focus=focus, discount=Fraction(4, 5)).detail
    assert "δ" not in match_page(outcomes, focus=focus).detail


def test_what_was_never_seen_is_unknown():
    page = match_page([0] * 30)
    texts = [getattr(mark, "text", "") for mark in page.figure("estimates").marks]
    assert texts.count("unknown: never seen") == 3 and "29/29" in texts
    assert "too few rounds" in page.headline and not named(page, "Fitted line")
    assert page.offers[0].label == "Use as X (½ where unknown)"
    shares = match_page([0] * 30, tab="strategies")
    assert "Always Cooperate or Grim or Tit-for-tat" in shares.headline
    assert "cannot tell" in shares.detail


def test_cooperation_is_the_better_action_wherever_it_is_listed():
    turned = Game.symmetric(1, 5, 0, 3, ("Defect", "Cooperate"))
    page = match_page([3, 3, 3, 0], turned, tab="by-round")
    assert page.headline == "Cooperate was chosen in 75% of all moves, and in 100% of first moves."


def test_an_asymmetric_game_draws_by_seat():
    page = match_page([0, 0], GAMES["battle-of-the-sexes"], focus="", by="seat")
    assert [named(page, seat)[0].points.tolist() for seat in "XY"] == [[[5, 3]], [[5, 3]]]
