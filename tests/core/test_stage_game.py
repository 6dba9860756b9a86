from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given

import zdgui as zd
from tests.examples import BATTLE, CHICKEN, HARSH, PD, STAG, games, numbers, points
from zdgui.core.equilibria import mixed_payoff, nash_continua


@pytest.mark.parametrize(
    ("game", "nash", "maximin", "minimax", "mischief", "family"),
    [
        (PD, ["0 0"], 1, "1", (1, 3), "Prisoner's Dilemma"),
        (STAG, ["0 0", "4/5 4/5", "1 1"], 8, "8", (8, 8), "Stag Hunt"),
        (CHICKEN, ["0 1", "2/3 2/3", "1 0"], 2, "2", (2, 6), "Chicken"),
        (BATTLE, ["0 0", "2/3 1/3", "1 1"], 1, "7/3", None, "Battle of the Sexes"),
        (HARSH, ["0 0"], 9, "9", (9, 10), "Prisoner's Dilemma"),
    ],
)
def test_the_five_games(game, nash, maximin, minimax, mischief, family):
    assert set(zd.nash_equilibria(game)) == points(*nash)
    assert zd.maximin(game) == (maximin, maximin)
    assert zd.minimax(game) == numbers(minimax) * 2
    assert zd.mischief_range(game) == mischief == zd.mischief_range(game, "y")
    assert zd.classify(game) == family


@pytest.mark.parametrize("name", ["deadlock", "harmony", "matching-pennies", "coordination"])
def test_classics_are_classed_as_named(name):
    assert zd.classify(zd.named_game(name)).lower().startswith(name.replace("-", " "))


@given(games)
def test_class_ignores_the_order_of_actions_and_players(game):
    flipped = zd.Game(game.x[2:] + game.x[:2], game.y[2:] + game.y[:2])
    assert zd.classify(flipped) == zd.classify(game) == zd.classify(game.swapped)


def test_a_continuum_is_given_by_its_ends():
    # Up pays X 4 regardless, and down pays 6(1 − q): up is best while q ≥ 1/3.
    game = zd.Game((4, 4, 0, 6), (3, 3, 0, 2))
    assert set(zd.nash_equilibria(game)) == points("0 0", "1 1/3", "1 1")
    assert nash_continua(game) == ((numbers("1 1/3"), numbers("1 1")),)


@given(games)
def test_equilibria_are_exactly_the_pairs_without_a_better_move(game):
    def is_stable(p, q):
        x, y = mixed_payoff(game, (p, q))
        return all(
            mixed_payoff(game, (pure, q))[0] <= x and mixed_payoff(game, (p, pure))[1] <= y
            for pure in (0, 1)
        )

    found = zd.nash_equilibria(game)
    assert found and all(is_stable(*pair) for pair in found)
    assert {pair for pair in product((0, 1), repeat=2) if is_stable(*pair)} <= set(found)


def test_feasible_sets_collapse():
    assert set(zd.feasible_payoffs(PD)) == points("3 3", "0 5", "5 0", "1 1")
    assert set(zd.feasible_payoffs(zd.Game((2, 0, 0, 1), (0, 2, 2, 1)))) == points("2 0", "0 2")
    assert zd.feasible_payoffs(zd.Game([0] * 4, [0] * 4)) == ((0, 0),)


def test_folk_regions_of_chicken():
    (region,) = zd.nash_threat_region(CHICKEN)
    assert set(region) == points("14/3 14/3", "19/3 14/3", "6 6", "14/3 19/3")
    assert set(zd.minimax_region(CHICKEN)) == points("2 2", "7 2", "6 6", "2 7")


def test_nash_threat_region_keeps_only_the_equilibria_that_can_be_beaten():
    # Equilibria pay (3, 10), (10, 3) and, mixing at 3/4, (7.5, 7.5); only the last can be beaten.
    assert [min(r) for r in zd.nash_threat_region(zd.Game.symmetric(9, 3, 10, 0))] == [(7.5, 7.5)]
    assert zd.nash_threat_region(zd.named_game("matching-pennies")) == (((0, 0),),)


FULL = ["1 1", "13/3 1", "3 3", "1 13/3"]
QUAD = ["3 3", "9.75 3", "9 9", "3 9.75"]


@pytest.mark.parametrize(
    ("game", "discount", "corners"),
    [
        (PD, 0, ["1 1"]),
        (PD, 0.2, ["1 1"]),
        (PD, 0.3, ["1 1", "4 1", "1 4"]),
        (PD, 0.5, FULL),
        (PD, 0.9, FULL),
        (PD, 0.999, FULL),
        (zd.Game.symmetric(9, 1, 10, 3), 0.75, QUAD),
        (zd.Game.symmetric(9, 1, 10, 3), 0.9, QUAD),
        (BATTLE, 0.01, ["5 3", "3 5"]),
        (zd.named_game("matching-pennies"), 0.9, []),
    ],
)
def test_subgame_perfect_payoffs(game, discount, corners):
    assert set(zd.subgame_perfect_region(game, discount)) == points(*corners)


@given(games)
def test_subgame_perfect_payoffs_grow_with_patience(game):
    impatient, patient = (zd.subgame_perfect_region(game, Fraction(d, 10)) for d in (4, 8))
    for a, b in product((-1, 0, 1), repeat=2):
        for x, y in impatient:
            assert a * x + b * y <= max(a * u + b * v for u, v in patient) + 1e-6
