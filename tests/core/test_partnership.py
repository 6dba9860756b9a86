"""Partners and rivals, against Hilbe, Traulsen and Sigmund's conditions and against brute force."""

from fractions import Fraction as F
from itertools import product

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import zdgui as zd
from zdgui.core.chain import IDEAL, Conditions
from zdgui.core.partnership import Meaningless, partner_patience, partnership

PD, DONATION = zd.named_game("prisoners-dilemma"), zd.named_game("donation")
EIGHTHS = st.sampled_from([F(n, 8) for n in (0, 0, 0, 1, 2, 3, 4, 6, 8, 8, 8, 8)])
MEMORY_ONE = st.tuples(*[EIGHTHS] * 5)
NICE = st.tuples(st.just(F(1)), st.just(F(1)), EIGHTHS, EIGHTHS, EIGHTHS)
DISCOUNTS = st.sampled_from([F(1, 4), F(1, 2), F(2, 3), F(9, 10), F(1)])
PAYOFFS = st.tuples(*[st.integers(-3, 6)] * 4)


def machine(p):
    return zd.Strategy.memory_one(p[1:], p[0])


@pytest.mark.parametrize(
    ("game", "name", "least"),
    [
        # From the two inequalities below, solved for δ.
        (PD, "grim", F(1, 2)),
        (PD, "tit-for-tat", F(2, 3)),
        (PD, "zdgtft-2", F(16, 21)),
        (DONATION, "win-stay-lose-shift", F(1, 2)),
        (DONATION, "generous-tit-for-tat", F(1, 2)),
    ],
)
def test_the_least_patience_of_a_partner(game, name, least):
    found = partner_patience(game, zd.named_strategy(name, game))
    assert (found.fraction, found.is_strict, found.also_below) == (least, True, False)


@pytest.mark.parametrize("name", ["win-stay-lose-shift", "generous-tit-for-tat", "extort-2"])
def test_some_are_never_partners_in_the_dilemma(name):
    assert partner_patience(PD, zd.named_strategy(name, PD)).least is None


def test_grim_and_tit_for_tat_are_rivals_only_without_discounting():
    for name in ("grim", "tit-for-tat"):
        strategy = zd.named_strategy(name, PD)
        assert partnership(PD, strategy, IDEAL).rival
        assert not partnership(PD, strategy, Conditions(F(9, 10))).rival


@given(NICE | MEMORY_ONE, DISCOUNTS, st.sampled_from([PD, DONATION]))
def test_the_published_conditions(p, d, game):
    (p0, p1, p2, p3, p4), (r, s, t, pu) = p, game.x
    found = partnership(game, machine(p), Conditions(d))
    rest = (1 - d) * (t - r)
    assert found.partner == (
        p0 == p1 == 1
        and d * (t - r) * p4 - d * (r - pu) * (1 - p2) + rest < 0
        and d * (t - r) * p3 - d * (r - s) * (1 - p2) + rest < 0
    )
    assert found.rival == (p4 == 0 and d * (p2 + p3) <= 1 and (p0 == 0 or (d == 1 and p2 < 1)))


@given(NICE | MEMORY_ONE, DISCOUNTS, PAYOFFS)
def test_any_symmetric_game_by_exact_brute_force(p, d, payoffs):
    game, reward = zd.Game.symmetric(*payoffs), payoffs[0]
    assume(reward > payoffs[3])
    points = {
        zd.payoffs(game, machine(p), machine(q), discount=d) for q in product((0, 1), repeat=5)
    }
    # The other can toss a coin between two strategies, so mixtures count too.
    level = [
        a + (c - a) * (b - reward) / (b - e)
        for (a, b), (c, e) in product(points, repeat=2)
        if b > reward > e
    ]
    least = min([a for a, b in points if b >= reward] + level, default=reward)
    found = partnership(game, machine(p), Conditions(d))
    assert found.partner == (p[0] == p[1] == 1 and least >= reward)
    assert found.rival == all(own >= other for own, other in points)


@given(NICE | MEMORY_ONE, DISCOUNTS, PAYOFFS)
def test_the_order_of_the_actions_and_the_payoffs_units_change_nothing(p, d, payoffs):
    found = partnership(zd.Game.symmetric(*payoffs), machine(p), Conditions(d))
    flipped = machine([1 - p[0], *(1 - value for value in p[:0:-1])])
    other = zd.Game.symmetric(*(F(value, 1000) + 10**6 for value in payoffs[::-1]))
    again = partnership(other, flipped, Conditions(d))
    assert (again.partner, again.rival) == (found.partner, found.rival)


def test_the_words_are_withheld_where_they_mean_nothing():
    tft = zd.named_strategy("tit-for-tat", PD)
    battle = partnership(zd.named_game("battle-of-the-sexes"), tft, IDEAL)
    assert (battle.partner, battle.rival) == (None, None)
    noisy = partnership(PD, tft, Conditions(noise=F(1, 100)))
    assert (noisy.partner, noisy.meaningless) == (None, Meaningless.NOISE)


def test_the_evidence_against_all_up_is_the_suckers_corner():
    found = partnership(PD, zd.named_strategy("all-up", PD), IDEAL)
    assert found.exploited_at == pytest.approx((0, 5)) == found.behind_at
