"""When a typical game is close to its limit, and whether the first moves decide that limit."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests import examples as ex
from zdgui import Impossible, Line, Strategy, enforce
from zdgui.core.chain import IDEAL, Conditions, long_run, mean_payoff
from zdgui.core.first_moves import as_memory_one, decisive_opening
from zdgui.core.moments import CloseFrom, Convergence, NeverClose, StillFarAt
from zdgui.core.zd import tolerances
from zdgui.scene.zoo import ZOO, Fixed

seeded = settings(max_examples=60, derandomize=True, deadline=None)
named = st.sampled_from([kind.strategy for kind in ZOO.values() if isinstance(kind, Fixed)])


def test_two_coins_need_their_variance_over_the_squared_distance():
    # One round's variance is (9 + 0 + 25 + 1)/4 − (9/4)² = 59/16.
    coins = Convergence(ex.PD, ex.RANDOM, ex.RANDOM, IDEAL)
    assert coins.approach(0.1) == CloseFrom(369)
    found = coins.approach(1e-6)
    assert not found.is_exact and found.rounds == pytest.approx(59 / 16 * 1e12, rel=1e-4)


def test_discounted_coins_keep_their_luck():
    # The weights (1 − δ)·δᵗ have squares that add up to (1 − δ)/(1 + δ).
    found = Convergence(ex.PD, ex.RANDOM, ex.RANDOM, Conditions.of(0.9)).approach(0.1)
    assert isinstance(found, NeverClose) and found.error == pytest.approx((59 / 16 / 19) ** 0.5)


def test_a_chain_that_has_not_mixed_is_left_undecided():
    copy = ZOO["tit-for-tat"].strategy
    found = Convergence(ex.PD, copy, copy, Conditions.of(1, 1e-13)).approach(0.01)
    assert found == StillFarAt(2**40)


@settings(seeded, max_examples=40)
@given(ex.games, ex.memory_ones, ex.memory_ones | named, ex.discounts, ex.noises)
def test_the_approach_agrees_with_the_errors_round_by_round(game, x, y, discount, noise):
    convergence = Convergence(game, x, y, Conditions(discount, noise))
    errors = convergence.moments(tuple(range(1, 2001))).errors.max(axis=1)
    match convergence.approach(0.53):
        case CloseFrom(rounds):
            assert (errors[rounds - 1 :] <= 0.53).all()
            assert rounds == 1 or errors[min(rounds - 2, 1999)] > 0.53
        case NeverClose(error):
            assert error >= 0.53
            assert convergence.moments((10**7,)).errors.max() == pytest.approx(error, rel=1e-2)
        case _:
            pytest.fail("these chains mix quickly")


@seeded
@given(ex.games, ex.memory_ones, ex.memory_ones, ex.noises)
def test_first_moves_decide_exactly_when_the_four_openings_differ(game, x, y, noise):
    conditions = Conditions(noise=noise)

    def payoff(p, q):
        pair = Strategy.memory_one(x.p, p), Strategy.memory_one(y.p, q)
        return mean_payoff(game, long_run(*pair, conditions).distribution)

    found = decisive_opening(game, x, y, conditions)
    assert bool(found) == (len({payoff(p, q) for p in (0, 1) for q in (0, 1)}) > 1)
    if found:
        up, down = payoff(1, y.first), payoff(0, y.first)
        assert found.x == (None if up == down else (up, down))


@seeded
@given(named, ex.memory_ones, ex.discounts, ex.noises)
def test_a_machine_and_its_four_probabilities_play_alike(machine, y, discount, noise):
    conditions = Conditions(discount, noise)
    if short := as_memory_one(machine, conditions):
        assert (
            long_run(short, y, conditions).distribution
            == long_run(machine, y, conditions).distribution
        )


def test_grim_is_memory_one_only_without_noise():
    grim = ZOO["grim"].strategy
    assert as_memory_one(grim, IDEAL) == Strategy.memory_one((1, 0, 0, 0), 1)
    assert as_memory_one(grim, Conditions.of(1, 0.01)) is None


@settings(max_examples=200, derandomize=True, deadline=None)
@given(
    ex.games,
    st.sampled_from(ex.numbers("-3 -1 0 1/2 1 3")),
    ex.small,
    st.sampled_from(ex.numbers("0 1/2 9/10 1")),
    st.sampled_from(ex.numbers("0 1/100 1/2")),
    st.sampled_from([None, Fraction(0), Fraction(1, 2)]),
)
def test_each_cure_that_a_refusal_names_works(game, chi, offset, discount, noise, first):
    line = Line.extortion(chi, offset)
    try:
        x = enforce(game, line, discount=discount, noise=noise, first=first)
    except Impossible as refusal:
        if "needs" in str(refusal):
            least, most = tolerances(game, line, Conditions(discount, noise), first)
            if least is not None:
                assert least > discount and enforce(
                    game, line, discount=least, noise=noise, first=first
                )
            if most is not None:
                assert most < noise and enforce(
                    game, line, discount=discount, noise=most, first=first
                )
    else:
        shares = long_run(x, ex.PD_MISCHIEF, Conditions(discount, noise)).distribution
        assert line.value(mean_payoff(game, shares)) == 0
