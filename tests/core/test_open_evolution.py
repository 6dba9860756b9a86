"""Evolution over all memory-one strategies, against a plain loop and exact arithmetic."""

import math
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given

from tests import examples as ex
from zdgui import Game
from zdgui.common.errors import InputError
from zdgui.core.batch_means import run_mean
from zdgui.core.chain import Conditions, long_run
from zdgui.core.fixation import takes_over
from zdgui.core.mutants import memory_one_shares
from zdgui.core.near_types import near_partners, near_rivals
from zdgui.core.open_evolution import Estimated, OpenSetup, TooShort, evolve_openly
from zdgui.core.takeovers import Contest, MutantRow


def donation(b):
    return Game.symmetric(Fraction(b) - 1, -1, b, 0)


def setup(game=ex.PD, size=10, mutants=600, discount=1, noise=0, selection=1, **more):
    conditions = Conditions.of(discount, noise)
    return OpenSetup(game, conditions, size, Fraction(selection), mutants, **more)


def stack(strategy):
    return np.array(strategy.probabilities, float)[:, None]


def plain_shares(x, y, discount):
    """By a linear solve on the four outcomes."""
    table = [
        [p * q, p * (1 - q), (1 - p) * q, (1 - p) * (1 - q)]
        for p, q in zip(x, (y[0], y[1], y[3], y[2], y[4]), strict=True)
    ]
    opening, matrix = np.array(table[0]), np.array(table[1:])
    system = (np.eye(4) - discount * matrix).T
    system[3] = 1
    return np.linalg.solve(system, [*((1 - discount) * opening[:3]), 1])


def plain_fixation(a, b, c, d, size, selection):
    """The textbook sum of products, one number of invaders at a time."""
    total = odds = 1.0
    for k in range(1, size):
        invader = ((k - 1) * a + (size - k) * b) / (size - 1)
        resident = (k * c + (size - k - 1) * d) / (size - 1)
        odds *= math.exp(-selection * (invader - resident))
        total += odds
    return 1 / total


def plain_run(setup):
    """The resident after each mutant, with its cooperation and its payoff."""
    payoffs, noise = np.array(setup.game.x, float), float(setup.conditions.noise)

    def shares(x, y):
        played = (noise + (1 - 2 * noise) * strategy for strategy in (x, y))
        return plain_shares(*played, float(setup.conditions.discount))

    resident, history = np.zeros(5), []
    for *drawn, luck in np.random.default_rng(setup.seed).random((setup.mutants, 6)):
        mutant = np.array(drawn)
        if setup.draw == "u-shaped":
            mutant = (1 - np.cos(np.pi * mutant)) / 2
        scores = [shares(x, y) @ payoffs for x, y in product((mutant, resident), repeat=2)]
        if luck < plain_fixation(*scores, setup.size, float(setup.selection)):
            resident = mutant
        own = shares(resident, resident)
        history.append([own[0] + own[1], own @ payoffs, *resident])
    return np.array(history)


@given(ex.memory_ones, ex.memory_ones, ex.discounts)
def test_closed_form_shares_are_exact_even_with_probabilities_of_0_and_1(x, y, discount):
    exact = long_run(x, y, Conditions(discount)).distribution
    found = memory_one_shares(stack(x), stack(y), float(discount))[:, 0]
    assert found == pytest.approx(np.array(exact, float), abs=1e-9)


@pytest.mark.parametrize(("size", "selection"), [(2, 1), (30, 0), (30, 1), (700, 0.05)])
def test_a_mutant_takes_over_just_when_its_luck_is_below_its_fixation_probability(size, selection):
    scores = np.random.default_rng(size).uniform(-2, 3, (4, 40))
    chances = np.array([plain_fixation(*four, size, selection) for four in scores.T])
    plausible = chances > 1e-16  # No uniform number is smaller.
    assert takes_over(tuple(scores), size, selection, chances * (1 - 1e-6)).all()
    assert not takes_over(tuple(scores), size, selection, chances * (1 + 1e-6))[plausible].any()


@pytest.mark.parametrize(
    "case",
    [
        setup(size=2, mutants=1000),
        setup(ex.CHICKEN, size=5, mutants=1000, discount="9/10", noise="1/50", draw="uniform"),
        setup(donation(3), size=40, mutants=1500, seed=7),
    ],
)
def test_a_run_is_that_of_a_plain_loop_mutant_for_mutant(case, monkeypatch):
    # Short rows and batches, so that many mutants stand at their edges.
    monkeypatch.setattr("zdgui.core.open_evolution._ROW", 333)
    monkeypatch.setattr("zdgui.core.takeovers._LEAST_BATCH", 2)
    run, plain = evolve_openly(case), plain_run(case)
    periods = plain.reshape(500, -1, 7)
    assert run.residents == pytest.approx(periods[:, -1, 2:])
    found = np.column_stack([run.cooperation, run.payoff, run.probabilities])
    assert found == pytest.approx(periods.mean(axis=1), abs=1e-7)
    changes = np.flatnonzero(np.diff(plain[:, 2], prepend=0)) + 1
    assert run.takeovers == len(changes) > 5
    assert run.arrivals[-1] == changes[-1]
    assert run.longest_reign == np.diff([0, *changes, case.mutants]).max()


def test_guessing_ahead_changes_only_the_speed():
    drawn = np.random.default_rng(3).random((6, 3000))
    row = MutantRow(setup(size=3).contest, drawn[:5], drawn[5])
    assert row.succession(0).tolist() == row.succession(0.3).tolist() == row.succession(1).tolist()


def test_order_shift_and_scale_of_the_payoffs_change_nothing():
    run = evolve_openly(setup())
    flipped = evolve_openly(setup(Game.symmetric(1, 5, 0, 3)))
    moved = evolve_openly(setup(Game.symmetric(-88, -100, -80, -96), selection="1/4"))
    for other in flipped, moved:
        assert other.cooperation == pytest.approx(run.cooperation)
    assert flipped.resident(-1).p == tuple(1 - p for p in reversed(run.resident(-1).p))
    assert flipped.resident(-1).first == 1 - run.resident(-1).first
    assert moved.payoff == pytest.approx(4 * run.payoff - 100)


# From two or three runs of two million mutants by a separate program in C.
@pytest.mark.parametrize(
    ("size", "b", "discount", "mutants", "low", "high", "takeovers"),
    [
        (2, 3, 1, 40_000, 0.351, 0.351, 0.39),
        (10, 3, 1, 100_000, 0.44, 0.45, 0.05),
        (100, 3, 1, 700_000, 0.845, 0.853, 0.002),
        (100, "3/2", 1, 700_000, 0.20, 0.26, 0.003),
        (100, 3, "3/10", 700_000, 0.02, 0.02, 0.0004),
    ],
)
def test_runs_agree_with_a_separate_program(size, b, discount, mutants, low, high, takeovers):
    run = evolve_openly(setup(donation(b), size, mutants, discount))
    assert isinstance(run.finding, Estimated) and run.finding.margin < 0.1
    assert low - run.finding.margin <= run.finding.mean <= high + run.finding.margin
    assert run.takeovers / mutants == pytest.approx(takeovers, rel=0.3)
    if (size, b) == (100, 3):
        held = run.average(run.partners if discount == 1 else run.rivals)
        assert held.mean == pytest.approx(0.845 if discount == 1 else 0.82, abs=held.margin)


@pytest.mark.parametrize("mutants", [1, 7, 5000])
def test_a_short_run_says_so(mutants):
    run = evolve_openly(setup(donation(3), 100, mutants))
    assert run.is_done and isinstance(run.finding, TooShort)


def test_the_seed_decides_the_run():
    first, again, other = (evolve_openly(setup(seed=seed)).residents for seed in (1, 1, 2))
    assert (first == again).all() and (first != other).any()


def test_extreme_games_and_selection_give_numbers():
    huge = setup(Game.symmetric(10**12, -(10**12), 0, 3), 10_000, selection=10**6)
    for case in huge, setup(Game.symmetric(1, 1, 1, 1)), setup(discount=0), setup(noise="1/2"):
        assert 0 <= evolve_openly(case).finding.mean <= 1


def test_an_asymmetric_game_is_refused():
    with pytest.raises(InputError, match="symmetric game"):
        evolve_openly(setup(ex.BATTLE))


def test_the_margin_holds_the_true_mean_19_times_in_20():
    """Each value stays for ten periods, so the run is worth 50 independent ones, not 500."""
    runs = np.random.default_rng(1).random((400, 50)).repeat(10, axis=1)
    found = [run_mean(values, np.ones(500)) for values in runs]
    assert 0.92 < np.mean([abs(f.mean - 0.5) <= f.margin for f in found]) < 0.98
    assert 40 < np.median([f.independent_values for f in found]) < 70


_PURE = np.array(list(product((0.0, 1.0), repeat=5))).T


@pytest.mark.parametrize("discount", [1, 0.9, 0.6])
@pytest.mark.parametrize(
    "payoffs", [(3, 0, 5, 1), (6, 2, 7, 0), (10, 0, 8, 8), (4, 3, 2, 1), (3, 0, 9, 1), (2, 0, 0, 1)]
)
def test_near_types_are_partners_and_rivals_once_rounded(payoffs, discount):
    """By brute force over the other's 32 pure responses."""
    contest, reward = Contest(payoffs, discount, 0, 2, 1), payoffs[0]

    def reach(strategies):
        pairs = np.broadcast_arrays(strategies[:, :, None], _PURE[:, None])
        shares = memory_one_shares(*pairs, discount).T
        return shares @ payoffs, shares[..., [0, 2, 1, 3]] @ payoffs

    nice, wary = np.random.default_rng(0).uniform(0.01, 0.99, (2, 5, 150))
    nice[:2] = 1
    own, other = reach(nice)
    is_partner = ~((own < reward - 1e-9) & (other > reward - 1e-9)).any(axis=0)
    nice[:2] = 0.96
    is_best_for_both = 2 * reward > payoffs[1] + payoffs[2]
    assert (near_partners(nice, contest) == (is_partner & is_best_for_both)).all()
    nice[1] = 0.94
    assert not near_partners(nice, contest).any()

    ends, edge = ([0, 4], 0) if payoffs[2] > payoffs[1] else ([0, 1], 1)
    wary[ends] = edge
    own, other = reach(wary)
    is_rival = (own > other - 1e-9).all(axis=0)
    wary[ends] = abs(edge - 0.04)
    assert (near_rivals(wary, contest) == (is_rival & (payoffs[1] != payoffs[2]))).all()


def test_where_only_the_first_round_counts_the_first_move_makes_a_rival():
    forgiving = np.array([[0.01, 0.9], *[[0.9, 0.9]] * 4])
    assert near_rivals(forgiving, Contest((3, 0, 5, 1), 0, 0, 2, 1)).tolist() == [True, False]


def test_with_noise_nobody_is_near_a_partner():
    run = evolve_openly(setup(noise="1/100"))
    assert run.partners is None and run.rivals is None
