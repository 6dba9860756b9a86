"""The fates and rest points of the replicator dynamics, against algebra and a plain integrator."""

from fractions import Fraction
from itertools import combinations, pairwise, permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests import examples as ex
from zdgui.core.replicator import AtRest, Settled, Undecided, trajectory
from zdgui.core.rest_points import Invasion, invasion, rest_points, resting_edges

few = st.integers(0, 3)
pairs = st.tuples(few, few, few, few) | ex.four
mutations = st.sampled_from([0, 0, 0.05])


def random_scores(seed, count=3):
    return np.random.default_rng(seed).uniform(-2, 3, (count, count))


def plain_slope(scores, shares, mutation):
    fitness = np.einsum("ij,...j->...i", scores, shares)
    mean = (shares * fitness).sum(axis=-1, keepdims=True)
    return shares * (fitness - mean) - mutation * shares + mutation / len(scores)


def plainly(scores, shares, mutation, time, step=0.1):
    """The classical Runge–Kutta method, on the shares themselves."""
    for _ in range(round(time / step)):
        a = plain_slope(scores, shares, mutation)
        b = plain_slope(scores, shares + step / 2 * a, mutation)
        c = plain_slope(scores, shares + step / 2 * b, mutation)
        d = plain_slope(scores, shares + step * c, mutation)
        shares = shares + step / 6 * (a + 2 * b + 2 * c + d)
        shares = shares / shares.sum(axis=-1, keepdims=True)
    return shares


@given(pairs, st.sampled_from([Fraction(1, 100), Fraction(1, 2), Fraction(9, 10)]))
def test_two_strategies_end_at_the_next_zero_of_the_advantage(four, start):
    """Ties are common here, and with them a share dies out only like 1/t."""
    a, b, c, d = four

    def advantage(share):
        return share * (a - c) + (1 - share) * (b - d)

    fate = trajectory(np.reshape(four, (2, 2)) * 1.0, np.array([start, 1 - start], float), 0).fate
    if advantage(start) == 0:
        assert isinstance(fate, AtRest)
        return
    zeros = [0, 1, *([Fraction(b - d, b - d - a + c)] if b - d != a - c else [])]
    ahead = [zero for zero in zeros if (zero - start) * advantage(start) > 0]
    limit = min(ahead, key=lambda zero: abs(zero - start))
    assert isinstance(fate, Settled) and fate.shares[0] == pytest.approx(float(limit), abs=1e-9)
    assert set(fate.survivors) == {i for i, share in enumerate((limit, 1 - limit)) if share}


@given(pairs)
def test_an_invader_spreads_when_a_few_of_it_earn_more(four):
    a, b, c, d = four
    rare = Fraction(1, 1000)
    edge = rare * (a - c) + (1 - rare) * (b - d)
    expected = Invasion.SPREADS if edge > 0 else Invasion.FAILS if edge < 0 else Invasion.NEUTRAL
    scores = np.reshape(four, (2, 2)) / 7 + 1e4
    assert invasion(scores, 0, 1) is expected
    assert resting_edges(scores, 0) == ([] if edge else [(0, 1)])


@pytest.mark.parametrize("seed", range(12))
def test_the_path_and_its_limit_are_those_of_a_plain_integrator(seed):
    count, mutation = 3 + seed % 3, [0, 0.05][seed % 2]
    scores, start = random_scores(seed, count), np.full(count, 1 / count)
    path = trajectory(scores, start, mutation)
    early = int(np.searchsorted(path.times, 3))
    expected = plainly(scores, start, mutation, path.times[early], path.times[early] / 60)
    assert path.shares[early] == pytest.approx(expected, abs=1e-5)
    late = plainly(scores, start, mutation, 300, 0.25)
    assert path.settled == (np.abs(plain_slope(scores, late, mutation)).max() < 1e-3)
    if path.settled:
        assert path.final_shares == pytest.approx(late, abs=2e-3)
        assert ((path.final_shares == 0) == (late < 1e-4)).all()


@settings(max_examples=15)
@given(st.lists(few, min_size=9, max_size=9), mutations, st.permutations(range(3)))
def test_order_shift_and_scale_do_not_change_the_fate(nine, mutation, order):
    scores, start = np.reshape(nine, (3, 3)) * 1.0, np.array([0.2, 0.3, 0.5])
    path = trajectory(scores, start, mutation)
    moved = trajectory(scores[np.ix_(order, order)] * 0.3 - 700, start[order], mutation * 0.3)
    assert type(moved.fate) is type(path.fate)
    if path.settled:
        assert moved.final_shares == pytest.approx(path.final_shares[order], abs=1e-4)
        assert ((moved.final_shares == 0) == (path.final_shares[order] == 0)).all()


@pytest.mark.parametrize("loss", [1e3, 1e9])
def test_a_tiny_stable_share_does_not_die_out(loss):
    """Against a share x of itself, the second earns 1 − x·(1 + loss) and the first −x."""
    scores = np.array([[0, -1], [1, -loss]])
    assert trajectory(scores, np.ones(2), 0).fate.shares[1] == pytest.approx(1 / loss, rel=1e-4)
    stable = [rest.shares[1] for rest in rest_points(scores, 0) if rest.stable]
    assert stable == [pytest.approx(1 / loss, rel=1e-4)]


def test_a_share_that_falls_like_one_over_time_beside_a_mix_dies_out():
    """At (1/2, 1/2, 0) all three earn 1. The third always trails the first by its own share."""
    fate = trajectory(np.array([[0.0, 2, 3], [2, 0, 1], [0, 2, 2]]), np.array([2.0, 1, 1]), 0).fate
    assert fate.shares == pytest.approx([0.5, 0.5, 0]) and sorted(fate.survivors) == [0, 1]


def test_a_cycle_that_grows_is_undecided_though_it_lingers_in_the_corners():
    """Rock–paper–scissors where a loss outweighs a win tends to the boundary, and to no point."""
    scores = np.array([[0.0, -6, 1], [1, 0, -6], [-6, 1, 0]])
    path = trajectory(scores, np.array([0.6, 0.3, 0.1]), 0)
    assert isinstance(path.fate, Undecided) and path.shares[-1].max() > 0.999


def exact_rest_points(scores):
    """Corners, the zero on each edge, and the inner point by the cross product of two rows."""
    points = list(np.eye(3))
    for i, j in combinations(range(3), 2):
        gain, loss = scores[i, j] - scores[j, j], scores[j, i] - scores[i, i]
        if gain * loss > 0:
            points.append((gain * np.eye(3)[i] + loss * np.eye(3)[j]) / (gain + loss))
    inner = np.cross(scores[0] - scores[1], scores[0] - scores[2])
    return [*points, inner / inner.sum()] if abs(np.sign(inner).sum()) == 3 else points


@pytest.mark.parametrize("seed", range(15))
def test_all_rest_points_are_found_and_the_stable_ones_draw_in_their_neighbours(seed):
    scores = random_scores(seed)
    found = rest_points(scores, 0)
    assert np.array(sorted(rest.shares.tolist() for rest in found)) == pytest.approx(
        np.array(sorted(point.tolist() for point in exact_rest_points(scores)))
    )
    points = np.array([rest.shares for rest in found])[:, None]
    nearby = points + 1e-4 * (np.array(list(permutations([0.7, 0.2, 0.1]))) - points)
    distances = np.abs(plainly(scores, nearby, 0, 200, 0.4) - points).max(axis=(1, 2))
    assert [rest.stable for rest in found] == (distances < 2e-5).tolist()


@given(ex.four)
def test_rest_points_with_mutation_are_where_the_growth_changes_sign(four):
    scores, grid = np.reshape(four, (2, 2)) * 1.0, np.linspace(0, 1, 2000)
    growth = plain_slope(scores, np.column_stack([grid, 1 - grid]), 0.07)[:, 0]
    crossings = [
        (pytest.approx(share, abs=1e-3), before > 0)
        for share, (before, after) in zip(grid, pairwise(growth), strict=False)
        if (before > 0) != (after > 0)
    ]
    assert sorted((rest.shares[0], rest.stable) for rest in rest_points(scores, 0.07)) == crossings


@given(st.tuples(*[few] * 5))
def test_a_balance_is_unstable_just_when_a_nudge_grows(five):
    # The first two strategies mirror each other, so equal shares of them stay equal.
    own, other, against_third, third_against, third_own = five
    mirrored = [[own, other, against_third], [other, own, against_third]]
    scores = np.array([*mirrored, [third_against, third_against, third_own]], float)
    fate = trajectory(scores, np.array([0.35, 0.35, 0.3]), 0).fate
    if isinstance(fate, Settled):
        nudged = plainly(scores, fate.shares * [1.001, 0.999, 1], 0, time=150, step=0.25)
        assert fate.is_unstable == (np.abs(nudged - fate.shares).max() > 0.01)
