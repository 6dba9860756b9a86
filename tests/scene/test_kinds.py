"""The kinds of player, the named strategies, and the donation game's sliders."""

from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

import zdgui as zd
from zdgui.core.chain import IDEAL, Conditions
from zdgui.formats.scene_reader import read_lesson
from zdgui.formats.scene_writer import write_lesson
from zdgui.scene.edits import nearest_possible, with_form, with_game, with_kind
from zdgui.scene.games import with_payoffs
from zdgui.scene.kinds import LEARNERS
from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.player import Player
from zdgui.scene.resolving import ALL_KINDS, resolve
from zdgui.scene.scene import Lesson, Scene

PD = zd.named_game("prisoners-dilemma")
DEFECT_FIRST = zd.Game.symmetric(1, 5, 0, 3, ("Defect", "Cooperate"))


def scene_of(keys):
    return read_lesson(f"format = 1\n[[scene]]\n{keys}").scenes[0]


def strategy(player, game=PD, conditions=IDEAL):
    return resolve(player, game, "x", conditions).strategy


def test_an_unknown_kind_fails_loudly():
    with pytest.raises(zd.InputError, match="unknown strategy “sarsa”"):
        resolve(Player("sarsa"), PD, "x", IDEAL)


def test_each_learner_has_its_own_rule():
    rules = {resolve(Player(key), PD, "x", IDEAL).plays.rule for key in LEARNERS}
    assert len(rules) == len(LEARNERS)


def test_stewart_and_plotkins_strategies_open_with_up():
    # The vectors are those of their 2012 commentary.
    for name, p in (("extort-2", "8/9 1/2 1/3 0"), ("zdgtft-2", "1 1/8 1 1/4")):
        assert strategy(Player(name)) == zd.Strategy.memory_one(p.split(), first=1)
    assert zd.payoffs(PD, "zdgtft-2", "grim") == (3, 3)


def test_a_given_first_move_and_a_stored_extortioners_coin_are_kept():
    assert strategy(scene_of('x = {kind = "zdgtft-2", first = "1/2"}').x).first == F(1, 2)
    assert strategy(scene_of('x = {kind = "extortion", chi = 3, offset = 1}').x).first == F(1, 2)


def test_a_calibrated_extort_2_opens_as_its_line_needs():
    # Against all-down the line gives (1, 1), which any opening with up would miss.
    calibrated = Player("extort-2", calibrated=True)
    assert strategy(calibrated, conditions=Conditions(F(9, 10))).first == 0
    assert strategy(calibrated).first == 1


def test_generous_with_chi_2_is_zdgtft_2_wherever_cooperate_is_listed():
    generous = Player("generous", chi=F(2))
    assert strategy(generous) == zd.Strategy.memory_one([1, "1/8", 1, "1/4"], first=1)
    assert strategy(generous, DEFECT_FIRST) == zd.Strategy.memory_one(["3/4", 0, "7/8", 0], first=0)


@given(st.lists(st.integers(-4, 6), min_size=4, max_size=4), st.integers(1, 5))
def test_a_generous_player_bears_chi_times_the_loss(payoffs, chi):
    game, best = zd.Game.symmetric(*payoffs), max(payoffs[0], payoffs[3])
    if x := strategy(Player("generous", chi=F(chi)), game):
        own, other = zd.payoffs(game, x, (0.3, 0.9, 0.2, 0.6))
        assert best - own == chi * (best - other)
        assert zd.payoffs(game, x, x) == (best, best)


def test_generosity_has_no_meaning_where_the_mutual_outcomes_pay_unequally():
    battle = zd.named_game("battle-of-the-sexes")
    assert "pay both alike" in resolve(Player("generous"), battle, "x", IDEAL).reason


def test_chi_stays_with_a_generous_player_and_the_baseline_slider_leaves_it():
    scene = with_kind(Scene(), "x", "generous")
    assert PARAMETERS["chi"].put(scene, F(5)).x.kind == "generous"
    assert PARAMETERS["offset"].put(scene, F(2)).x.kind == "extortion"
    repaired = nearest_possible(PARAMETERS["chi"].put(scene, F(9, 10)), "x")
    assert (repaired.x.kind, repaired.x.chi) == ("generous", 1)


def test_t2_punishes_for_two_rounds():
    # Against all-down it plays up, down, down for ever.
    assert zd.distribution(PD, "t2", "all-down") == (0, F(1, 3), 0, F(2, 3))


def test_descriptions_use_the_games_own_words():
    hunt = zd.named_game("stag-hunt")
    for kind in ALL_KINDS.values():
        assert not {"up", "down", "{up}"} & set(kind.description_in(hunt).strip(".").split())
    assert "mutual Stag" in ALL_KINDS["zdgtft-2"].description_in(hunt)


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("TFT", "tit-for-tat"),
        ("Pavlov", "win-stay-lose-shift"),
        ("Cooperator", "all-up"),
        ("grudger", "grim"),
        ("Always Hare", "all-down"),
        ("Q-learner", "q-learning"),
        ("Win-stay, lose-shift", "win-stay-lose-shift"),
    ],
)
def test_scene_files_take_the_usual_names(name, key):
    assert scene_of(f'game = "stag-hunt"\ny = "{name}"').y.kind == key


def test_the_donation_game_has_sliders_for_benefit_and_cost():
    scene = scene_of("game = { b = 4, c = 1.5 }")
    assert scene.game == zd.Game.symmetric(2.5, -1.5, 4, 0, ("Give", "Keep"))
    moved = PARAMETERS["c"].put(scene, F(1))
    assert moved.game.x == (3, -1, 4, 0) and moved.game.y == (3, 4, -1, 0)
    assert read_lesson(write_lesson(Lesson((moved,)))).scenes[0] == moved
    assert with_payoffs(moved.game, "donation", {"b − c": F(5)}).x == (5, -1, 6, 0)


def test_choosing_the_donation_game_shows_b_and_c_and_a_stored_one_keeps_its_sliders():
    assert with_game(Scene(), zd.named_game("donation")).form == "donation"
    assert scene_of('game = "donation"').form == "symmetric"
    # In the Prisoner's Dilemma, cooperating costs 1 against a defector, who gains 4.
    assert with_form(Scene(), "donation").game.x == (3, -1, 4, 0)
