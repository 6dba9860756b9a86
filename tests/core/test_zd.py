import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import zdgui as zd
from tests import examples
from tests.examples import BATTLE, CHICKEN, HARSH, PD, STAG, numbers
from zdgui import Line
from zdgui.core.chain import Conditions
from zdgui.core.ranges import chi_bounds, feasible_values, has_zd_line
from zdgui.core.zd import tolerances

# All-up, all-down, random and tit-for-tat as the thesis plays them: opening with a coin.
OPPONENTS = [zd.Strategy.memory_one(p) for p in ([1] * 4, [0] * 4, [0.5] * 4, [1, 0, 1, 0])]
TABLE = [
    (PD, Line.mischief(1), 0.4, ".8 .6 .1 0", "13/3 1 1 1 39/14 1 1 1"),
    (STAG, Line.mischief(8), 0.8, ".8 1 .8 0", "48/5 8 14/5 8 28/5 8 8 8"),
    (CHICKEN, Line.mischief(2.5), 0.45, ".65 .55 .05 .25", "55/8 5/2 5/7 5/2 40/11 5/2 5/2 5/2"),
    (PD, Line.extortion(10, 1), 0.82, ".64 .18 .28 0", "33/8 21/16 1 1 198/73 171/146 1 1"),
    (STAG, Line.extortion(10, 8), 0.8, ".82 .92 .8 0", "472/49 400/49 8 8 304/53 412/53 8 8"),
    (
        CHICKEN,
        Line.extortion(10, 2),
        1,
        ".28 0 .1 .36",
        "282/41 102/41 9/17 63/34 393/109 471/218 2 2",
    ),
    (BATTLE, Line.extortion(2, 1), 0.6, "1 1 0 .6", "18/5 23/10 1 1 3 2 5 3"),
    (
        HARSH,
        Line.extortion(10, 9),
        0.92,
        ".91 .71 .92 0",
        "1019/101 920/101 9 9 84/13 1137/130 9 9",
    ),
]
lines = st.builds(Line, examples.small, examples.small, examples.small)
conditions = st.builds(Conditions, examples.discounts, examples.noises)


def is_possible(game, line, **options):
    try:
        zd.enforce(game, line, **options)
    except zd.Impossible:
        return False
    return True


@pytest.mark.parametrize(("game", "line", "scale", "p", "payoffs"), TABLE)
def test_worked_examples(game, line, scale, p, payoffs):
    x = zd.enforce(game, line, scale=scale)
    assert x.p == numbers(p)
    assert sum((zd.payoffs(game, x, y) for y in OPPONENTS), ()) == numbers(payoffs)
    assert zd.recognise(game, numbers(p)) == line


def test_published_strategies():
    press_dyson = zd.enforce(PD, Line.extortion(3, 1), scale="1/2")
    assert press_dyson.p == numbers("11/13 1/2 7/26 0") == zd.named_strategy("extort-3", PD).p
    assert zd.payoffs(PD, press_dyson, "all-up") == numbers("41/11 21/11")
    assert zd.named_strategy("extort-2", PD).p == numbers("8/9 1/2 1/3 0")
    assert zd.named_strategy("zdgtft-2", PD).p == numbers("1 1/8 1 1/4")
    assert zd.payoffs(PD, "extort-2", "zdgtft-2") == numbers("7/3 5/3")


def test_a_named_strategy_stays_true_or_is_impossible():
    assert zd.recognise(CHICKEN, zd.named_strategy("extort-2", CHICKEN).p).chi == 2
    for name, game in (("extort-3", BATTLE), ("zdgtft-2", zd.Game.symmetric(3, 0, 9, 1))):
        with pytest.raises(zd.Impossible):
            zd.named_strategy(name, game)


def test_cases_that_the_thesis_omits():
    assert zd.enforce(zd.Game.battle(5, 1, 0, 3), Line.extortion("1/2", 1)).p == numbers(
        "0 1 1/6 0"
    )
    assert zd.chi_range(STAG, 9) == ((1, 9),)
    assert zd.enforce(PD, Line.extortion(-2, 2)).p == numbers("1/4 0 1/4 3/4")
    assert zd.chi_range(zd.Game.symmetric(3, 2, 2, 1), 2)[-1] == (1, math.inf)


def test_boundaries_are_decided_exactly():
    assert zd.enforce(PD, Line.extortion(7, 1)).p == numbers("17/29 0 11/29 0")
    assert zd.offset_range(PD, 3) == ((1, 3),)
    assert zd.chi_range(BATTLE, 1) == ((Fraction(1, 2), 2),)
    assert zd.chi_range(CHICKEN, 0) == ((1, Fraction(7, 2)),)


def test_own_score_needs_one_action_to_beat_the_other_outright():
    assert zd.own_score_range(PD) is None
    game = zd.Game.symmetric(2, 1, 5, 4)
    assert zd.own_score_range(game) == (2, 4)
    assert zd.payoffs(game, zd.enforce(game, Line.own_score(3)), "grim")[0] == 3


def test_the_reason_names_the_corner_on_the_wrong_side():
    with pytest.raises(zd.Impossible, match=r"Down/Down \(1, 1\) is on the wrong side"):
        zd.enforce(PD, Line.extortion(3, "1/2"))
    with pytest.raises(zd.Impossible, match=r"Y's.*Up/Down \(2, 7\)") as caught:
        zd.enforce(CHICKEN, Line.mischief(1), player="y")
    assert caught.value.corner == 1


def test_vectors_that_are_not_zd():
    assert zd.recognise(PD, (1, 0, 1, 0)) == Line(1, -1, 0)
    assert zd.recognise(PD, (1, 0, 0, 1)) is None
    assert zd.recognise(PD, (1, 1, 0, 0)) is None


@given(examples.games, lines, examples.strategies, st.sampled_from("xy"), examples.probabilities)
def test_each_possible_strategy_enforces_its_line(game, wish, other, player, scale):
    line = zd.nearest_possible(game, wish, player=player)
    assert (line is not None) == has_zd_line(game if player == "x" else game.swapped)
    if line:
        own = zd.enforce(game, line, scale=scale or 1, player=player)
        payoff = (
            zd.payoffs(game, own, other) if player == "x" else zd.payoffs(game, other, own)[::-1]
        )
        assert line.value(payoff) == 0


@given(examples.games, lines, examples.strategies, conditions, examples.probabilities)
def test_no_opponent_leaves_a_calibrated_line(game, wish, y, setting, scale):
    options = {"discount": setting.discount, "noise": setting.noise}
    for arena in (game, PD, CHICKEN):
        if line := zd.nearest_possible(arena, wish, **options):
            x = zd.enforce(arena, line, scale=scale or 1, **options)
            assert line.value(zd.payoffs(arena, x, y, **options)) == 0


@given(
    examples.games, examples.small, examples.small, conditions, st.none() | examples.probabilities
)
def test_ranges_hold_exactly_the_possible_values(game, offset, chi, setting, first):
    for arena in (game, PD):
        found = feasible_values(arena, lambda t: Line.extortion(t, offset), setting, first)
        ends = [end for interval in found for end in interval if math.isfinite(end)]
        for value in (chi, *(end + nudge for end in ends for nudge in numbers("-1e-9 0 1e-9"))):
            line = Line.extortion(value, offset)
            if any(line.value(corner) for corner in arena.corners):
                options = {"discount": setting.discount, "noise": setting.noise, "first": first}
                inside = any(low <= value <= high for low, high in found)
                assert inside == is_possible(arena, line, **options)


@given(st.sampled_from([PD, STAG, CHICKEN, BATTLE]), examples.small, conditions)
def test_the_map_agrees_with_the_exact_ranges(game, offset, setting):
    bounds = chi_bounds(game, np.array([float(offset)]), setting, None)[..., 0]
    exact = feasible_values(game, lambda chi: Line.extortion(chi, offset), setting)
    drawn = sorted(tuple(pair) for pair in bounds.tolist() if pair[0] <= pair[1])
    assert np.ravel(drawn).tolist() == pytest.approx([float(e) for pair in exact for e in pair])


def test_nearest_possible_moves_one_parameter():
    assert zd.nearest_possible(PD, Line.extortion(3, "1/2")) == Line.extortion(3, 1)
    assert zd.nearest_possible(PD, Line.mischief(4)) == Line.mischief(3)
    assert zd.nearest_possible(BATTLE, Line.extortion(3, 1)) == Line.extortion(2, 1)


@pytest.mark.parametrize(
    ("line", "least"),
    [
        (Line.extortion(3, 1), "9/13"),
        (Line.extortion(2, 3), "7/9"),
        *((Line.mischief(target), "1/2") for target in (1, 2, 3)),
    ],
)
def test_least_discount(line, least):
    assert tolerances(PD, line, Conditions.of(0.1))[0] == Fraction(least)
    assert is_possible(PD, line, discount=least)
    with pytest.raises(zd.Impossible, match="δ of at least"):
        zd.enforce(PD, line, discount=Fraction(least) - Fraction(1, 10**9))


def test_noise_needs_room_below_the_offset():
    with pytest.raises(zd.Impossible, match="without noise"):
        zd.enforce(PD, Line.extortion(3, 1), noise=0.01)
    line = Line.extortion(3, 1.2)
    assert is_possible(PD, line, noise=0.01)
    # At dd φ·0.4 ≥ ε, and at ud 1 − φ·12.6 ≥ ε.
    assert tolerances(PD, line, Conditions.of(1, 0.2))[1] == Fraction(2, 65)


def test_the_plain_strategy_misses_its_line_under_discounting():
    line = Line.extortion(3, 1)
    assert line.value(zd.payoffs(PD, zd.enforce(PD, line), "all-down", discount=0.9)) != 0
