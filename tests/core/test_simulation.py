from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import zdgui as zd
from tests.examples import CHICKEN, CHICKEN_EXTORTIONER, PD, PD_EXTORTIONER, RANDOM, last
from tests.plain_player import play_plainly
from zdgui import Strategy
from zdgui.core.best_response import ALL_UP
from zdgui.core.blocks import _alias_table
from zdgui.core.chain import IDEAL, Conditions
from zdgui.core.learners import Learner, QLearning
from zdgui.core.moments import Convergence, error_constant
from zdgui.core.simulation import simulation_steps

COIN_TIT_FOR_TAT = Strategy.memory_one((1, 0, 1, 0))
LONG = Strategy.memory_n([Fraction(i * 7 % 11, 10) for i in range(64)])
CASES = [
    (CHICKEN_EXTORTIONER, RANDOM, 1, 0),
    (COIN_TIT_FOR_TAT, COIN_TIT_FOR_TAT, 1, 0),
    (Strategy.memory_one((1, 0.5, 0, 0), 0.9), Strategy.memory_one((1, 1, 0.2, 0)), 1, 0),
    (CHICKEN_EXTORTIONER, COIN_TIT_FOR_TAT, 0.95, 0.05),
    (CHICKEN_EXTORTIONER, LONG, 1, 0),
    (zd.named_strategy("grim", PD), zd.named_strategy("win-stay-lose-shift", PD), 1, 0.01),
]


def test_exact_moments():
    found = Convergence(CHICKEN, CHICKEN_EXTORTIONER, RANDOM, IDEAL).moments((10, 100, 7000))
    means = [[3.618761, 2.306372], [3.606830, 2.175133], [3.605524, 2.160759]]
    assert found.means == pytest.approx(np.array(means), abs=6e-7)
    assert found.variances[:2] == pytest.approx(
        np.array([[1.009524, 0.421755], [0.102514, 0.038976]]), abs=6e-7
    )
    assert found.variances[2] == pytest.approx([0.00146693, 0.00055180], abs=6e-9)
    assert 7000 * found.errors[2, 0] ** 2 == pytest.approx(10.27, abs=0.005)


def test_the_thesis_bound():
    constants = [
        error_constant(CHICKEN, CHICKEN_EXTORTIONER, y, IDEAL)[0] for y in (ALL_UP, RANDOM)
    ]
    assert [round(float(c), 1) for c in constants] == [501.4, 1021.0]
    assert error_constant(PD, COIN_TIT_FOR_TAT, COIN_TIT_FOR_TAT, IDEAL) is None


def test_rounds_until_within():
    # Two coins give independent payoffs of variance 59/16, so the squared error is 59/(16t).
    assert Convergence(PD, RANDOM, RANDOM, IDEAL).rounds_until_within(0.1) == 369
    assert Convergence(PD, ALL_UP, ALL_UP, IDEAL).rounds_until_within(0.1) == 1
    assert (
        Convergence(PD, COIN_TIT_FOR_TAT, COIN_TIT_FOR_TAT, IDEAL).rounds_until_within(0.1) is None
    )
    # Taking turns is off by 2.5/t after every odd round.
    turns = [Strategy.memory_one((1, 0, 1, 0), first) for first in (0, 1)]
    assert Convergence(PD, *turns, IDEAL).rounds_until_within(0.11) == 22


@pytest.mark.parametrize("rounds", [1, 7, 1501])
@pytest.mark.parametrize(("x", "y", "discount", "noise"), CASES)
def test_simulation_agrees_with_the_exact_moments(x, y, discount, noise, rounds):
    options = {"rounds": rounds, "discount": discount, "noise": noise}
    run, exact = (
        zd.simulate(CHICKEN, x, y, games=8000, **options),
        zd.moments(CHICKEN, x, y, **options),
    )
    spread = exact.variances**0.5
    assert (np.abs(run.means - exact.means) <= 4.5 * spread / 8000**0.5 + 1e-9).all()
    assert run.stds == pytest.approx(spread, rel=0.15, abs=1e-6)


@pytest.mark.parametrize(("x", "y", "discount", "noise"), CASES)
def test_simulation_agrees_in_distribution_with_plain_play(x, y, discount, noise):
    options = {"rounds": 1333, "discount": discount, "noise": noise}
    runs = [zd.simulate(CHICKEN, x, y, games=200, seed=seed, **options) for seed in range(8)]
    fast = np.vstack([run.paths[-1] for run in runs])
    plain = play_plainly(CHICKEN, x, y, games=1600, **options)
    for direction in ([1, 0], [0, 1], [1, -1]):
        a, b = (np.sort((scores @ direction).round(9)) for scores in (fast, plain))
        both = np.concatenate([a, b])
        gap = np.abs(np.searchsorted(a, both, "right") - np.searchsorted(b, both, "right")).max()
        # Kolmogorov and Smirnov's critical value at 1 in 10,000.
        assert gap / 1600 < 2.23 * (2 / 1600) ** 0.5


@given(
    st.lists(st.sampled_from([0, 0, 1, 1, 2, 7, 1e-9, 300]), min_size=1, max_size=40).filter(any)
)
def test_alias_tables_give_back_their_probabilities(weights):
    probabilities = np.array(weights) / sum(weights)
    thresholds, aliases = _alias_table(probabilities)
    kept = np.clip(thresholds, 0, 1)
    rebuilt = (kept + np.bincount(aliases, 1 - kept, len(probabilities))) / len(probabilities)
    assert rebuilt == pytest.approx(probabilities, abs=1e-14)
    assert not rebuilt[probabilities == 0].any()


def test_the_band_holds_nine_games_in_ten():
    run = zd.simulate(CHICKEN, CHICKEN_EXTORTIONER, RANDOM, games=200, rounds=500)
    ordered = np.sort(run.paths[-1], axis=0)
    assert run.lows[-1] == pytest.approx(ordered[10]) and run.highs[-1] == pytest.approx(
        ordered[189]
    )


def test_a_seed_fixes_the_games_with_or_without_curves():
    def mean(seed, curves):
        return last(
            simulation_steps(PD, PD_EXTORTIONER, RANDOM, IDEAL, 500, 999, seed, curves)
        ).mean

    assert mean(1, True) == mean(1, False) != mean(2, True)


def test_the_reinforcement_learner_is_not_led_to_comply():
    run = zd.simulate(PD, PD_EXTORTIONER, "reinforcement", games=6000, rounds=1000)
    assert run.mean[0] == pytest.approx(2.346, abs=0.06)
    assert run.mean[1] == pytest.approx(1.136, abs=0.007)
    assert run.std == pytest.approx((0.99, 0.11), rel=0.06)


def test_reinforcement_shifts_negative_payoffs():
    shifted = zd.Game.symmetric(0, -3, 2, -2)
    runs = [
        zd.simulate(g, PD_EXTORTIONER, "reinforcement", games=50, rounds=99) for g in (PD, shifted)
    ]
    assert np.subtract(runs[0].mean, runs[1].mean) == pytest.approx([3, 3])


@pytest.mark.parametrize("learner", ["impulse-matching", "q-learning"])
def test_learners_find_a_dominant_action_on_either_side(learner):
    as_y = zd.simulate(PD, "all-up", learner, games=50, rounds=7000).mean[1]
    as_x = zd.simulate(PD, learner, "all-up", games=50, rounds=7000).mean[0]
    assert min(as_x, as_y) > 4.5


def test_learners_stay_on_the_line_and_feel_the_noise():
    x, y = zd.simulate(PD, PD_EXTORTIONER, "q-learning", games=300, rounds=3000).mean
    assert x - 1 == pytest.approx(10 * (y - 1), abs=0.1)
    steps = simulation_steps(PD, ALL_UP, Learner(QLearning), Conditions.of(1, 0.5), 400, 200, 1)
    assert last(steps).mean == pytest.approx((2.25, 2.25), abs=0.03)
