"""Trigger strategies, against a deviator who is simply played out."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests import examples as ex
from zdgui import Game
from zdgui.core.subgame import solve_subgame
from zdgui.core.trigger import (
    BelowMinimax,
    Infeasible,
    StageEquilibrium,
    Threat,
    TriggerPair,
    sustain,
)

weights = st.tuples(*[st.integers(0, 3)] * 4).filter(any)
seeded = settings(max_examples=120, derandomize=True, deadline=None)


def mixture(game, shares):
    return tuple(
        sum(s * v for s, v in zip(shares, side, strict=True)) / Fraction(sum(shares))
        for side in (game.x, game.y)
    )


def earned(game, p, q):
    return mixture(game, (p * q, p * (1 - q), (1 - p) * q, (1 - p) * (1 - q)))


def best_against(game, player, play):
    """What a player gets a round by the best response to the other's part of `play`."""
    p, q = play
    return max(earned(game, *((p, own) if player else (own, q)))[player] for own in (0, 1))


def someone_gains(game, pair, discount):
    for player, punishment in enumerate(pair.punishments):
        later = best_against(game, player, punishment.probabilities)
        for outcome, _ in pair.plan:
            keeping = (1 - discount) * game.corners[outcome][player] + discount * pair.target[
                player
            ]
            now = game.corners[outcome ^ (1 if player else 2)][player]
            if (1 - discount) * now + discount * later > keeping:
                return True
    return False


@seeded
@given(ex.games, weights)
def test_the_pair_is_an_equilibrium_from_its_discount_and_not_below(game, shares):
    target = mixture(game, shares)
    match sustain(game, target):
        case TriggerPair() as pair:
            plan = dict(pair.plan)
            assert sum(plan.values()) == 1 and min(plan.values()) > 0
            assert mixture(game, [plan.get(o, 0) for o in range(4)]) == target
            least = pair.least_discount
            assert not any(someone_gains(game, pair, d) for d in (least, (1 + least) / 2, 1))
            assert not least or someone_gains(game, pair, least * Fraction(999, 1000))
            for play in (p.probabilities for p in pair.punishments):
                is_nash = all(best_against(game, n, play) == earned(game, *play)[n] for n in (0, 1))
                assert is_nash or pair.threat is Threat.MINIMAX
        case StageEquilibrium(play):
            assert tuple(best_against(game, n, play) for n in (0, 1)) == target
        case BelowMinimax(player, value):
            grid = [Fraction(n, 24) for n in range(25)]
            assert target[player] < value <= min(best_against(game, player, (p, p)) for p in grid)
        case _:
            pytest.fail("a mixture of the outcomes is feasible")


@seeded
@given(ex.games, weights)
def test_the_order_and_units_of_the_payoffs_change_nothing(game, shares):
    other = Game([3 * v - 7 for v in game.x[::-1]], [v / 2 + 1 for v in game.y[::-1]])
    first, second = (
        sustain(game, mixture(game, shares)),
        sustain(other, mixture(other, shares[::-1])),
    )
    assert type(first) is type(second)
    if isinstance(first, TriggerPair):
        assert (first.least_discount, first.threat) == (second.least_discount, second.threat)


def test_worked_values():
    # Grim needs δ ≥ (T − R)/(T − P); in Chicken, (7 − 6)/(7 − 14/3) and (7 − 6)/(7 − 2).
    assert sustain(ex.PD, (3, 3)).least_discount == Fraction(1, 2)
    assert sustain(ex.CHICKEN, (6, 6)).least_discount == Fraction(3, 7)
    assert sustain(ex.CHICKEN, (6, 6), prefer_common_threat=False).least_discount == Fraction(1, 5)
    assert sustain(ex.PD, (4, 4)) == Infeasible()
    assert sustain(ex.PD, (5, 0)) == BelowMinimax(1, 1)
    assert sustain(ex.PD, (4, 1)).least_discount == 1


def test_a_region_that_shrinks_to_its_one_equilibrium_is_found_at_once():
    # Y's best outcome (2, 9) is also the worst to which X can hold Y, so nothing else is enforced.
    found = solve_subgame(Game((2, 1, 0, 5), (9, 3, 9, 4)), Fraction(9999, 10000), quick=True)
    assert found.is_settled and found.polygon == ((2, 9),)
