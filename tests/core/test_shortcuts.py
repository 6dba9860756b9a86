"""The quick ways of a drag give what the plain ways give."""

from collections import deque
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

from zdgui.common.numbers import dot
from zdgui.core.batch import match_shares
from zdgui.core.chain import Conditions, long_run
from zdgui.core.fixation_sweep import FixationSweep
from zdgui.core.strategy import Strategy

_EXTORTER = Strategy.memory_one(["11/13", "1/2", "7/26", 0])
_GRIM = Strategy((Fraction(1), Fraction(0)), ((0, 1, 0, 1), (1, 1, 1, 1)))
_LONG = Strategy.memory_n([Fraction(1 + 7 * state % 9, 10) for state in range(16)])


def fixation_by_definition(scores, invader, resident, size, selection):
    """Traulsen, Nowak and Pacheco (2006): one over the sum of products of the rates' ratios."""
    (a, b), (c, d) = scores[np.ix_([invader, resident], [invader, resident])]
    k = np.arange(1, size)
    lead = ((k - 1) * a + (size - k) * b - k * c - (size - k - 1) * d) / (size - 1)
    return 1 / (1 + np.exp(-selection * lead).cumprod().sum())


def test_a_sweep_redoes_the_pairs_that_changed_and_no_others():
    scores, sizes = np.random.default_rng(1).uniform(0, 5, (4, 4)), (2, 7, 40)
    deque(FixationSweep(scores, sizes, 0.3).steps())
    scores[1, 2] += 1
    sweep = FixationSweep(scores, sizes, 0.3)
    assert sum(sweep.steps()) == 2 * sum(sizes)
    for (place, size), i, j in product(enumerate(sizes), range(4), range(4)):
        expected = fixation_by_definition(scores, i, j, size, 0.3)
        assert np.exp(sweep.logs[place, i, j]) == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize("conditions", [Conditions(), Conditions.of("0.9", "0.01")])
def test_matches_of_several_builds_in_one_stack_have_their_exact_shares(conditions):
    pairs = list(product([_EXTORTER, _GRIM, _LONG], repeat=2))
    exact = [[float(share) for share in long_run(*pair, conditions).distribution] for pair in pairs]
    np.testing.assert_allclose(match_shares(pairs, conditions), exact, atol=1e-12)


def test_a_match_is_solved_once_however_it_is_asked_for():
    ideal = Conditions()
    assert long_run(_LONG, _GRIM, ideal, True) is long_run(_LONG, _GRIM, ideal, quick=True)
    assert long_run(_EXTORTER, _GRIM, ideal) is long_run(_EXTORTER, _GRIM, ideal, quick=True)


def test_a_sum_of_products_is_exact():
    first = [Fraction(1, 3), Fraction(0), Fraction(-5, 6)]
    assert dot(first, [Fraction(3, 4), Fraction(9), Fraction(1, 10)]) == Fraction(1, 6)
