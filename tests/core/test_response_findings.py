"""Each finding of the Respond screen, against the textbook formulas on random games."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests import examples as ex
from tests.examples import PD, last
from tests.textbook_play import PURE, best_value, complies, earn, five
from zdgui import Game, Line, Strategy
from zdgui.core.best_response import Responses
from zdgui.core.chain import IDEAL, Conditions
from zdgui.core.chi_limit import CompliesUpTo, CompliesWithAll, CompliesWithNone, chi_limit_steps
from zdgui.core.compliance import Demand, NoDemand, demand_of
from zdgui.core.deviation import incentives
from zdgui.core.first_moves import first_move_decides_best, first_moves_decide
from zdgui.core.gradient_ascent import Arrival, arrivals, climb, footing, spread_starts
from zdgui.core.learners import ImpulseMatching, Learner, Reinforcement
from zdgui.core.learning_preview import opening_averages
from zdgui.core.learning_progress import Drift, LateEarnings, Yardstick, late_earnings
from zdgui.core.line_meeting import FixedByOne, LinesCross, NeitherLine, OneLine, SameLine, meeting
from zdgui.core.opponent_spread import AtOnePoint, OnEnforcedLine, OverAnArea, spread_against
from zdgui.core.patience import FromDiscount, OnlyAtOne, Throughout, patience_steps
from zdgui.core.short_memory import memory_one_stand_in
from zdgui.core.simulation import simulation_steps
from zdgui.core.zd_plan import ZDPlan

few = settings(max_examples=40)
conditions = st.builds(Conditions, ex.discounts, ex.noises)
_ZD_GAMES = (PD, ex.STAG, ex.CHICKEN, ex.HARSH, Game.symmetric(2, -1, 3, 0))


@st.composite
def plans(draw):
    """A game, and a possible extortion in it. Some have χ < 1."""
    game = draw(st.sampled_from(_ZD_GAMES))
    low, high = max(game.y[2:]), game.y[0]
    offset = low + (high - low) * draw(st.sampled_from(ex.numbers("0 0 1/4 1")))
    chi = draw(st.sampled_from(ex.numbers("3/2 2 5 20 -4 -9")))
    scale, first = draw(st.sampled_from(ex.numbers("1 1/2"))), draw(ex.probabilities)
    plan = ZDPlan(Line.extortion(chi, offset), scale, first)
    assume(plan.strategy(game, IDEAL))
    return game, plan


zd_players = plans().map(lambda pair: (pair[0], pair[1].strategy(pair[0], IDEAL)))
players = zd_players | st.tuples(ex.games, ex.memory_ones)


def patience(game, x, noise):
    demand = demand_of(game, x, Conditions(noise=noise))
    demand = demand if isinstance(demand, Demand) else None
    return demand, last(patience_steps(game, x, noise, demand))


@given(players, conditions)
def test_the_extreme_responses_are_those_of_the_32_pure_ones(player, conditions):
    game, x = player
    found = Responses(game, x, conditions)
    points = earn(game, five(x), PURE, conditions.discount, conditions.noise)
    for_x, for_y = points.T
    best = for_x[for_y > for_y.max() - 1e-9]
    assert tuple(map(float, found.best.payoff)) == pytest.approx((best.max(), for_y.max()))
    assert float((found.spiteful_best or found.best).payoff[0]) == pytest.approx(best.min())
    assert float(found.harshest.payoff[0]) == pytest.approx(for_x.min())
    assert (found.retaliation is not None) == ((for_y - for_x).max() > 1e-9)
    assert found.all_earn_the_same == (np.ptp(for_y) < 1e-9)
    assert found.all_pay_x_the_same == (np.ptp(for_x) < 1e-9)


@few
@given(ex.games, st.sampled_from([16, 64]), st.integers(0, 999), ex.noises)
def test_the_best_response_to_a_long_memory_is_that_of_value_iteration(game, size, seed, noise):
    x = Strategy.memory_n(np.random.default_rng(seed).choice([0, 0.2, 0.5, 1], size).tolist())
    best = Responses(game, x, Conditions(Fraction(9, 10), noise)).best
    assert float(best.payoff[1]) == pytest.approx(best_value(game, x, 0.9, noise), abs=1e-9)


@few
@given(players, ex.noises)
def test_a_longer_memory_that_is_not_used_changes_nothing(player, noise):
    game, x = player
    # A longer memory opens as if after uu.
    short, long = Strategy.memory_one(x.p, x.p[0]), Strategy.memory_n(x.p * 16)
    a, b = (Responses(game, each, Conditions(noise=noise)) for each in (short, long))
    assert float(b.best.payoff[1]) == pytest.approx(float(a.best.payoff[1]), abs=1e-10)
    assert float(b.harshest.payoff[0]) == pytest.approx(float(a.harshest.payoff[0]), abs=1e-10)
    assert (a.all_earn_the_same, a.best_suits_x) == (b.all_earn_the_same, b.best_suits_x)


def test_the_thresholds_of_a_longer_memory_are_those_of_the_shorter_one_that_it_copies():
    # Tit-for-tat holds Y to cooperation from δ = (T − R)/(R − S) = 2/3.
    _, found = patience(PD, Strategy.memory_n([1, 0, 1, 0] * 4), Fraction(0))
    assert found.is_best.discount == pytest.approx(2 / 3, abs=1e-5)
    # Always defecting earns as much at δ = (T − R)/(T − P) = 1/2.
    assert found.matches_refusing.discount == pytest.approx(1 / 2, abs=1e-5)


@given(players, ex.noises)
def test_a_demand_is_a_best_response_that_suits_x_too(player, noise):
    game, x = player
    for_x, for_y = earn(game, five(x), PURE, 1, noise).T
    found = demand_of(game, x, Conditions(noise=noise))
    if np.ptp(for_y) < 1e-9:
        assert found is NoDemand.Y_IS_INDIFFERENT
    elif np.ptp(for_x) < 1e-9:
        assert found is NoDemand.X_IS_UNAFFECTED
    elif (for_x + for_y).max() < for_x.max() + for_y.max() - 1e-9:
        assert found is NoDemand.INTERESTS_DIFFER
    else:
        gap = for_x[0] - for_x[-1]
        assert found == Demand(None if abs(gap) < 1e-9 else int(gap > 0))


@few
@given(players, ex.noises)
def test_complying_is_best_from_its_threshold_and_not_just_below(player, noise):
    game, x = player
    demand, found = patience(game, x, noise)
    assume(demand)
    match found.is_best:
        case FromDiscount(least):
            assert not complies(game, five(x), least * (1 - 1e-3 * (1 - least)) - 2e-6, noise)
        case OnlyAtOne():
            assert not complies(game, five(x), 0.999, noise)
            least = 1
        case other:
            assert other == Throughout()
            least = 0
    assert all(complies(game, five(x), d, noise) for d in np.linspace(least, 1, 8))
    is_past = found.discounts >= least
    assert found.complying[is_past] == pytest.approx(found.best[is_past])
    if isinstance(crossing := found.matches_refusing, FromDiscount):
        refusing = earn(game, five(x), [1 - demand.refusal] * 5, crossing.discount, noise)[1]
        assert crossing.payoff == pytest.approx(refusing, abs=1e-3)


@settings(max_examples=20)
@given(plans(), conditions)
def test_y_complies_up_to_the_largest_chi_and_no_further(planned, conditions):
    game, plan = planned
    assume(plan.line.chi > 1)

    def accepts(chi):
        x = plan.with_chi(Fraction(chi)).strategy(game, IDEAL)
        return x and complies(game, five(x), conditions.discount, conditions.noise)

    match last(chi_limit_steps(game, plan, conditions)):
        case CompliesUpTo(chi, is_most_possible):
            assert accepts(chi * (1 - 1e-6)) and not accepts(chi * 1.01)
            assert is_most_possible == (accepts(chi * 1.01) is None)
        case CompliesWithAll(tried):
            assert accepts(plan.line.chi) and accepts(tried)
        case CompliesWithNone():
            assert not accepts(plan.line.chi) and not accepts(1.1)


@given(plans())
def test_typed_probabilities_give_back_their_plan(planned):
    game, plan = planned
    x = plan.strategy(game, IDEAL)
    found = ZDPlan.behind(game, Strategy.memory_one(x.p, x.first))
    assert (found.line.chi, found.scale) == (plan.line.chi, plan.scale)
    assert found.line.offset == plan.line.offset


@given(players, ex.memory_ones, conditions)
def test_each_player_s_gain_from_deviating(player, y, conditions):
    game, x = player
    rules = conditions.discount, conditions.noise
    now = earn(game, five(x), five(y), *rules)
    gains = (
        earn(game, PURE, five(y), *rules)[:, 0].max() - now[0],
        earn(game, five(x), PURE, *rules)[:, 1].max() - now[1],
    )
    found = incentives(game, x, y, conditions)
    assert (float(found.x.gain), float(found.y.gain)) == pytest.approx(gains, abs=1e-9)
    assert found.is_equilibrium == (max(gains) < 1e-9)
    after = earn(game, five(found.x.strategy), five(y), *rules)
    assert tuple(map(float, found.x.payoff)) == pytest.approx(after, abs=1e-9)


@given(players, ex.memory_ones, conditions)
def test_the_first_moves_decide_when_other_ones_earn_otherwise(player, y, conditions):
    game, x = player
    rules = conditions.discount, conditions.noise
    ps, qs = ([[first, *five(s)[1:]] for first in (0, 1)] for s in (x, y))
    payoffs = np.array([earn(game, np.array(p), qs, *rules) for p in ps]).reshape(4, 2)
    assert first_moves_decide(game, x, y, conditions) == (np.ptp(payoffs, axis=0).max() > 1e-9)
    bests = [earn(game, np.array(p), PURE, *rules)[:, 1].max() for p in ps]
    if np.ptp(bests) > 1e-9:
        assert first_move_decides_best(game, x, conditions)


def _rank(points):
    return np.linalg.matrix_rank(points - points[0], tol=1e-8)


@given(players, conditions)
def test_the_opponents_spread_as_the_pure_responses_do(player, conditions):
    game, x = player
    points = earn(game, five(x), PURE, conditions.discount, conditions.noise)
    found = spread_against(game, x, conditions)
    assert _rank(points) == {AtOnePoint: 0, OverAnArea: 2}.get(type(found), 1)
    if isinstance(found, OnEnforcedLine):
        assert [float(found.line.value(p)) for p in points] == pytest.approx([0] * 32, abs=1e-7)


@given(players, st.data(), conditions)
def test_the_lines_meet_where_the_payoffs_are(player, data, conditions):
    game, x = player
    y = data.draw(st.just(x) | ex.memory_ones)
    assume(_rank(np.array(game.corners, float)) == 2)
    rules = conditions.discount, conditions.noise
    ranks = _rank(earn(game, five(x), PURE, *rules)), _rank(earn(game, PURE, five(y), *rules))
    match meeting(game, x, y, conditions):
        case LinesCross(point):
            assert ranks == (1, 1)
            assert tuple(map(float, point)) == pytest.approx(earn(game, five(x), five(y), *rules))
        case SameLine():
            both = earn(game, five(x), PURE, *rules), earn(game, PURE, five(y), *rules)
            assert _rank(np.vstack(both)) == 1
        case OneLine(side):
            assert ranks == ((1, 2) if side == "x" else (2, 1))
        case FixedByOne(side):
            assert ranks["xy".index(side)] == 0
        case other:
            assert (other, ranks) == (NeitherLine(), (2, 2))


@few
@given(players, ex.memory_twos, conditions)
def test_a_stand_in_earns_the_same_whatever_its_unused_probabilities(player, y, conditions):
    game, x = player
    found = memory_one_stand_in(game, x, y, conditions)
    if found is None:
        assert conditions == IDEAL
        return
    real = tuple(map(float, incentives(game, x, y, conditions).payoff))
    for filler in (0, 1):
        q = np.where([True, *found.occurs], five(found.strategy), filler)
        earned = earn(game, five(x), q, conditions.discount, conditions.noise)
        assert earned == pytest.approx(real, abs=1e-6)


@few
@given(players, conditions, st.integers(0, 99))
def test_the_slopes_are_the_derivatives_of_y_s_payoff(player, conditions, seed):
    game, x = player
    q = spread_starts(3, seed)[1]
    ahead, behind = (
        earn(game, five(x), q + h * np.eye(5), conditions.discount, conditions.noise)[:, 1]
        for h in (1e-4, -1e-4)
    )
    slopes = footing(game, x, conditions, q[None]).slopes[0]
    assert slopes == pytest.approx((ahead - behind) / 2e-4, abs=1e-5, rel=1e-4)


@settings(max_examples=12)
@given(players, conditions)
def test_a_climber_is_said_to_stall_only_where_no_small_change_helps(player, conditions):
    game, x = player
    rules = conditions.discount, conditions.noise
    end = last(climb(game, x, conditions, spread_starts(3, 1)))
    best = earn(game, five(x), PURE, *rules)[:, 1].max()
    for q, arrival in zip(end.probabilities, arrivals(game, x, conditions, end), strict=True):
        here = earn(game, five(x), q, *rules)[1]
        nudged = np.clip(q + 1e-5 * np.vstack([np.eye(5), -np.eye(5)]), 0, 1)
        gain = earn(game, five(x), nudged, *rules)[:, 1].max() - here
        if arrival is Arrival.AT_BEST:
            assert here == pytest.approx(best, abs=2e-5)
        else:
            assert here < best - 1e-9
            assert gain < 1e-11 if arrival is Arrival.STALLED else gain > 0


def test_a_climb_that_is_cut_short_is_still_moving():
    start = next(climb(PD, ex.PD_EXTORTIONER, IDEAL, spread_starts(3, 1)))
    assert arrivals(PD, ex.PD_EXTORTIONER, IDEAL, start) == [Arrival.MOVING] * 3


@given(players, ex.noises)
def test_the_yardstick_runs_from_refusing_to_complying(player, noise):
    game, x = player
    found = Yardstick.against(game, x, Conditions(Fraction(1, 2), noise))
    assume(found)
    points = earn(game, five(x), PURE, 1, noise)
    refusing = min(points[[0, -1]].tolist())[1]
    coin = earn(game, five(x), [0.5] * 5, 1, noise)[1]
    expected = refusing, coin, points[points[:, 0] > points[:, 0].max() - 1e-9, 1].max()
    assert (found.refusing, found.coin, found.complying) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("mean", "error", "drift"),
    [
        (1.95, 0.01, Drift.COMPLIES),
        (2.2, 0.2, Drift.UNCLEAR),
        (1.85, 0.02, Drift.UNCLEAR),
        (1.8, 0.01, Drift.FALLS_SHORT),
        (1.2, 0.2, Drift.FALLS_SHORT),
        (1.47, 0, Drift.FALLS_SHORT),
        (1.4, 0.01, Drift.AWAY),
    ],
)
def test_a_learner_is_judged_against_the_coin(mean, error, drift):
    assert Yardstick(1, 1.5, 2).drift(LateEarnings(mean, error, 1)) is drift


def test_late_earnings_leave_out_the_opening():
    # Against grim, all-down earns 5 once and then 1 for ever.
    grim, down = Strategy.memory_one([1, 0, 0, 0], 1), Strategy.memory_one([0] * 4, 0)
    late = late_earnings(last(simulation_steps(PD, grim, down, IDEAL, 10, 8, 1)))
    assert (late.mean, late.error, late.first_round) == pytest.approx((1, 0, 7))
    assert late_earnings(last(simulation_steps(PD, grim, down, IDEAL, 9, 8, 1))).error == np.inf


def test_the_preview_agrees_with_the_full_simulation():
    learners = [Learner(Reinforcement, (Fraction(1),)), Learner(ImpulseMatching)]
    noisy = Conditions(noise=Fraction(1, 5))
    previews = opening_averages(PD, ex.PD_MISCHIEF, learners, 0.2, 20, 1)
    for learner, preview in zip(learners, previews, strict=True):
        run = last(simulation_steps(PD, ex.PD_MISCHIEF, learner, noisy, 4000, 20, 2))
        assert preview[-1] == pytest.approx(run.mean[1], abs=4 * run.std[1] / 200**0.5)


def _reordered(game, strategies, flip):
    """List X's actions the other way round if `flip` has the bit 2, and Y's if it has the bit 1."""
    game = Game(*([side[o ^ flip] for o in range(4)] for side in (game.x, game.y)))
    seen = flip, (flip & 1) << 1 | flip >> 1
    turned = []
    for strategy, own in zip(strategies, seen, strict=True):
        ups = [strategy.first, *(strategy.p[o ^ own] for o in range(4))]
        first, *p = [1 - up if own & 2 else up for up in ups]
        turned.append(Strategy.memory_one(p, first))
    return game, *turned


def _verdicts(game, x, y, conditions):
    responses = Responses(game, x, conditions)
    demand, found = patience(game, x, conditions.noise)
    return {
        "retaliation": responses.retaliation is not None,
        "demand": demand and demand.refusal is not None,
        "threshold": type(found.is_best),
        "crossing": type(found.matches_refusing),
        "equilibrium": incentives(game, x, y, conditions).is_equilibrium,
        "spread": type(spread_against(game, x, conditions)),
        "meeting": type(meeting(game, x, y, conditions)),
        "openings": first_moves_decide(game, x, y, conditions),
    }, [getattr(onset, "discount", 0) for onset in (found.is_best, found.matches_refusing)]


@few
@given(players, ex.memory_ones, conditions, st.integers(1, 3), st.sampled_from([-1000, 0, 7]))
def test_no_verdict_depends_on_the_order_or_the_unit(player, y, conditions, flip, shift):
    game, x = player
    verdicts, discounts = _verdicts(game, x, y, conditions)
    unit = Fraction(1, 10**5) if shift else 10**5
    scaled = Game(*([unit * v + shift for v in side] for side in (game.x, game.y)))
    for same in (_reordered(game, (x, y), flip), (scaled, x, y)):
        others, other_discounts = _verdicts(*same, conditions)
        assert others == verdicts
        assert other_discounts == pytest.approx(discounts, abs=1e-4)
