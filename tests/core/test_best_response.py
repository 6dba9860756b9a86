from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given

import zdgui as zd
from tests import examples as ex
from tests.examples import PD, PD_EXTORTIONER, PD_MISCHIEF, last, numbers
from zdgui.core.best_response import ALL_DOWN, ALL_UP, Responses
from zdgui.core.chain import IDEAL, Conditions
from zdgui.core.compliance import Demand
from zdgui.core.gradient_ascent import climb, spread_starts
from zdgui.core.patience import patience_steps


def test_all_up_is_not_always_best():
    after_a_coin = zd.Strategy.memory_one([1] * 4, first="1/2")
    assert zd.payoffs(ex.BATTLE, ex.BATTLE_EXTORTIONER, after_a_coin)[1] == Fraction("2.3")
    # Opening up, he never lets X leave down: half the games stay at (5, 3), half at (1, 1).
    assert zd.payoffs(ex.BATTLE, ex.BATTLE_EXTORTIONER, "all-up") == (3, 2)
    assert zd.best_reply(ex.BATTLE, ex.BATTLE_EXTORTIONER).payoff == (5, 3)


def test_compliance_needs_patience():
    assert zd.best_reply(PD, PD_EXTORTIONER, discount=0.93).strategy == ALL_UP
    assert zd.best_reply(PD, PD_EXTORTIONER, discount=0.92).strategy != ALL_UP
    patience = last(patience_steps(PD, PD_EXTORTIONER, Fraction(0), Demand(refusal=1)))
    assert 0.92 < patience.is_best.discount < 0.93
    impatient = zd.best_reply(PD, PD_EXTORTIONER, discount=0.5)
    assert (impatient.strategy, impatient.payoff[1]) == (ALL_DOWN, Fraction(191, 91))


def test_mischief_levels_all_responses_unless_y_is_impatient():
    assert Responses(PD, PD_MISCHIEF, IDEAL).all_earn_the_same
    assert zd.best_reply(PD, PD_MISCHIEF, discount=0.9).payoff[1] == Fraction(33, 23)


@pytest.mark.parametrize(
    ("game", "x", "is_open"),
    [
        (ex.CHICKEN, ex.CHICKEN_EXTORTIONER, True),
        (ex.STAG, ex.STAG_EXTORTIONER, True),
        (ex.HARSH, ex.HARSH_EXTORTIONER, True),
        (PD, PD_EXTORTIONER, False),
    ],
)
def test_retaliation(game, x, is_open):
    assert (Responses(game, x, IDEAL).retaliation is not None) == is_open


def test_reach_is_a_segment_only_against_zd():
    assert np.ravel(Responses(PD, PD_EXTORTIONER, IDEAL).reach) == pytest.approx(
        [1, 1, 33 / 8, 21 / 16]
    )
    assert len(Responses(PD, zd.Strategy.memory_one(numbers(".9 .2 .3 .4")), IDEAL).reach) > 2


def test_best_responses_use_longer_memory_when_it_helps():
    assert zd.best_reply(PD, "tit-for-two-tats").payoff == numbers("3/2 4")
    assert zd.best_reply(PD, "switcher").payoff[1] > zd.payoffs(PD, "switcher", "tit-for-tat")[1]


@given(ex.games, ex.strategies, ex.strategies, ex.discounts, ex.noises)
def test_no_opponent_of_any_memory_beats_the_best_reply(game, x, y, discount, noise):
    best = Responses(game, x, Conditions(discount, noise)).best.payoff[1]
    assert zd.payoffs(game, x, y, discount=discount, noise=noise)[1] <= best + 1e-9


def test_the_local_maximiser_ends_up_complying():
    end = last(climb(PD, PD_EXTORTIONER, IDEAL, spread_starts(8, 1)))
    assert (end.probabilities[:, 1:3] == 1).all()
    assert end.payoffs == pytest.approx(np.tile([33 / 8, 21 / 16], (8, 1)))


@pytest.mark.parametrize(
    ("game", "x", "stall", "top"),
    [(ex.STAG, ex.STAG_EXTORTIONER, 8, 400 / 49), (ex.HARSH, ex.HARSH_EXTORTIONER, 9, 920 / 101)],
)
def test_some_starts_stall(game, x, stall, top):
    payoffs = last(climb(game, x, IDEAL, spread_starts(8, 1))).payoffs
    assert (payoffs[:, 1].min(), payoffs[:, 1].max()) == pytest.approx((stall, top))
