from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given

import zdgui as zd
from tests import examples
from tests.examples import PD, numbers
from zdgui import Strategy
from zdgui.core.batch import match_shares
from zdgui.core.chain import IDEAL, Conditions, long_run


def tit_for_tat(first):
    return Strategy.memory_one((1, 0, 1, 0), first)


def textbook_chain(x, y, noise):
    """Press and Dyson's matrix and the opening distribution, written out directly."""
    p, q = (np.array(s.probabilities, float) * (1 - 2 * noise) + noise for s in (x, y))
    rows = [
        np.outer([a, 1 - a], [b, 1 - b]).ravel() for a, b in zip(p, q[[0, 1, 3, 2, 4]], strict=True)
    ]
    return rows[0], np.array(rows[1:])


@pytest.mark.parametrize(("x", "y", "payoff"), [(1, 1, "3"), (1, 0, "5/2"), (0, 0, "1")])
def test_tit_for_tat_depends_on_the_opening(x, y, payoff):
    assert zd.payoffs(PD, tit_for_tat(x), tit_for_tat(y)) == numbers(payoff) * 2
    assert long_run(tit_for_tat(x), tit_for_tat(y), IDEAL).depends_on_start


@pytest.mark.parametrize("noise", [0.1, 1e-12])
def test_any_noise_gives_tit_for_tat_nine_quarters(noise):
    pair = tit_for_tat(1), tit_for_tat(1)
    assert zd.payoffs(PD, *pair, noise=noise) == numbers("9/4 9/4")
    assert match_shares([pair], Conditions.of(1, noise))[0] == pytest.approx([0.25] * 4, rel=1e-12)


def test_114_pure_pairs_have_several_closed_classes():
    pure = [Strategy.memory_one(p) for p in product((0, 1), repeat=4)]
    assert sum(long_run(x, y, IDEAL).depends_on_start for x in pure for y in pure) == 114


def test_endings_say_where_single_games_go():
    endings = long_run(tit_for_tat("1/2"), tit_for_tat("1/2"), IDEAL).endings
    assert {(e.probability, e.distribution) for e in endings} == {
        (Fraction(1, 4), (1, 0, 0, 0)),
        (Fraction(1, 2), numbers("0 1/2 1/2 0")),
        (Fraction(1, 4), (0, 0, 0, 1)),
    }


def test_machines_beyond_memory_one():
    assert zd.payoffs(PD, "alternator", "tit-for-two-tats") == numbers("4 3/2")
    assert zd.payoffs(PD, "alternator", "grim") == numbers("1/2 3")
    # Tit-for-two-tats is exploited for two rounds: (5 + 5δ + δ²/(1 − δ))·(1 − δ).
    assert zd.payoffs(PD, "all-down", "tit-for-two-tats", discount=0.5)[0] == 4


@given(examples.memory_ones, examples.memory_ones, examples.noises)
def test_discounting_matches_the_resolvent(x, y, noise):
    start, matrix = textbook_chain(x, y, float(noise))
    expected = 0.1 * start @ np.linalg.inv(np.eye(4) - 0.9 * matrix)
    found = zd.distribution(PD, x, y, discount=0.9, noise=noise)
    assert [float(share) for share in found] == pytest.approx(expected, abs=1e-12)


@given(examples.memory_ones, examples.memory_ones)
def test_the_long_run_is_the_limit_of_the_lazy_chain(x, y):
    start, matrix = textbook_chain(x, y, 0)
    expected = start @ np.linalg.matrix_power((np.eye(4) + matrix) / 2, 2**20)
    assert [float(s) for s in zd.distribution(PD, x, y)] == pytest.approx(expected, abs=1e-8)


@given(examples.memory_ones, examples.memory_ones, examples.discounts)
def test_finite_matches_are_plain_sums(x, y, discount):
    start, matrix = textbook_chain(x, y, 0)
    total = sum(start @ np.linalg.matrix_power(float(discount) * matrix, t) for t in range(13))
    assert match_shares([(x, y)], Conditions(discount), 13)[0] == pytest.approx(total / total.sum())


@given(examples.strategies, examples.strategies, examples.discounts, examples.noises)
def test_floats_agree_with_fractions(x, y, discount, noise):
    conditions = Conditions(discount, noise)
    exact = [float(share) for share in long_run(x, y, conditions).distribution]
    assert match_shares([(x, y)], conditions)[0] == pytest.approx(exact, abs=1e-12)
    assert [float(s) for s in long_run(x, y, conditions, quick=True).distribution] == pytest.approx(
        exact
    )


def test_bad_strategies_are_refused():
    with pytest.raises(zd.InputError, match=r"from 0 to 1, not 1\.5"):
        Strategy.memory_one((1.5, 0, 0, 0))
    with pytest.raises(zd.InputError, match="16 or 64"):
        Strategy.memory_n((1, 0, 0))
    with pytest.raises(zd.InputError, match="Did you mean “tit-for-tat”"):
        zd.payoffs(PD, "tit-for-tit", "random")
    with pytest.raises(zd.InputError, match="can only be simulated"):
        zd.payoffs(PD, "q-learning", "random")
    with pytest.raises(zd.InputError, match=r"expected a Strategy.* not Line"):
        zd.payoffs(PD, zd.Line.mischief(2), "random")
