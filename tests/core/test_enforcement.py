"""The line that a strategy really enforces, against the payoffs of many opponents."""

from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from tests import examples as ex
from zdgui import Game, Line, Strategy, enforce
from zdgui.core.chain import IDEAL, Conditions, long_run, mean_payoff
from zdgui.core.enforcement import enforcement
from zdgui.core.game import MIRROR
from zdgui.core.zd import enforced_line
from zdgui.scene.zoo import ZOO

DONATION = Game.symmetric(2, -1, 3, 0)
machines = st.integers(1, 3).flatmap(
    lambda size: st.builds(
        Strategy,
        st.tuples(*[ex.probabilities] * size),
        st.tuples(*[st.tuples(*[st.integers(0, size - 1)] * 4)] * size),
    )
)
# Equal gains from switching, as in the donation game, make lines common.
additive = st.builds(
    lambda a, b, c, d: Game((0, a, b, a + b), (0, c, d, c + d)), *[st.integers(-3, 3)] * 4
)


def reachable_payoffs(game, x, conditions):
    """An opponent who tracks X's state and moves purely attains every extreme payoff."""
    tracking = tuple(tuple(row[o] for o in MIRROR) for row in x.transitions)
    return [
        mean_payoff(game, long_run(x, Strategy(moves, tracking), conditions).distribution)
        for moves in product((0, 1), repeat=len(tracking))
    ]


def dimension(points):
    return np.linalg.matrix_rank(np.array([np.subtract(p, points[0]) for p in points], float))


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    ex.games | additive,
    machines | ex.memory_ones,
    ex.discounts | st.just(Fraction(0)),
    ex.noises | st.sampled_from([Fraction(0), Fraction(1, 2)]),
)
@example(DONATION, ZOO["grim"].strategy, Fraction(1), Fraction(1, 20))
def test_a_line_is_found_exactly_when_all_opponents_lie_on_one(game, x, discount, noise):
    conditions = Conditions(discount, noise)
    points, found = reachable_payoffs(game, x, conditions), enforcement(game, x, conditions)
    assert (found is not None) == (dimension(points) < dimension(game.corners))
    if found:
        assert not any(map(found.line.value, points))
        assert found.point == (points[0] if len(set(points)) == 1 else None)


def test_an_uncalibrated_extortioner_enforces_another_line_under_noise():
    # The reactive (0.59, 0.05) gives Y = 3·p − q and X = 3·q − p with p = 0.05 + 0.54·q.
    x = enforce(DONATION, Line.extortion(3, 0))
    found = enforcement(DONATION, x, Conditions.of(1, 0.05))
    assert found.line.chi == Fraction("2.46") / Fraction("0.62") == Fraction(123, 31)
    assert not found.implies(Line.extortion(3, 0))


def test_the_form_of_the_machine_does_not_matter():
    typed = enforcement(DONATION, Strategy.memory_one((0, 0, 1, 1), 1), IDEAL)
    assert typed and enforcement(DONATION, ZOO["alternator"].strategy, IDEAL) == typed
    long = Strategy.memory_n(ex.PD_EXTORTIONER.p * 16)
    assert enforcement(ex.PD, long, IDEAL).implies(Line.extortion(10, 1))


def test_one_changed_probability_of_64_breaks_the_line():
    p = list(ex.PD_EXTORTIONER.p * 16)
    p[5] = Fraction(1, 2)
    assert enforcement(ex.PD, Strategy.memory_n(p), IDEAL) is None


def test_a_large_machine_that_enforces_a_line_is_not_ruled_out():
    # Copying the move of three rounds ago plays up as often as the other, like tit-for-tat.
    echo = Strategy.memory_n(1 - (history >> 4 & 1) for history in range(64))
    assert enforcement(DONATION, echo, IDEAL).implies(Line(1, -1, 0))
    clock = Strategy([int(n % 7 < 3) for n in range(12)], [[(n + 1) % 12] * 4 for n in range(12)])
    assert enforcement(DONATION, clock, IDEAL).line.chi == -3


@pytest.mark.parametrize("p", [(1, 1, 1, 1), (1, 1, 0, 0), (1, 1, "1/2", 1)])
def test_all_up_is_unconditional_however_it_is_typed(p):
    found = enforcement(ex.PD, Strategy.memory_one(p, 1), IDEAL)
    assert found.is_unconditional and found.implies(Line(2, 3, -15))


def test_rounds_that_never_recur_count_only_under_discounting():
    # Tit-for-tat that overlooks the first round: the other's free defection wears off at δ = 1.
    forgiving = Strategy((1, 1, 0), ((1, 1, 1, 1), (1, 2, 1, 2), (1, 2, 1, 2)))
    assert enforcement(DONATION, forgiving, IDEAL).implies(Line(1, -1, 0))
    assert enforcement(DONATION, forgiving, Conditions.of(0.9)) is None


@pytest.mark.parametrize("p", [(0, 0, 0, 0), (1, "1/2", 0, 0), (0, "1/2", 0, 0)])
def test_sinking_into_all_down_is_not_zd(p):
    # None of these vectors, less (1, 1, 0, 0), is a sum of payoffs and a constant.
    game = Game.symmetric(3, 0, 5, 1)
    assert enforced_line(game, Strategy.memory_one(p, first="1/2"), IDEAL) is None
