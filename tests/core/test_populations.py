import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import zdgui as zd
from tests import examples as ex
from tests.examples import BATTLE, PD, PD_EXTORTIONER, last
from zdgui.core.chain import IDEAL
from zdgui.core.fixation import abundance, log_fixations
from zdgui.core.replicator import trajectory_steps
from zdgui.core.rest_points import rest_points
from zdgui.core.round_robin import Entrant, matches_won, ranks, scoring_steps

ROCK_PAPER_SCISSORS = np.array([[0.0, -1, 1], [1, 0, -1], [-1, 1, 0]])
matrices = st.lists(ex.small, min_size=9, max_size=9).map(lambda v: np.reshape(v, (3, 3)) * 1.0)


def scores_with(name):
    strategies = PD_EXTORTIONER, zd.named_strategy(name, PD)
    return last(scoring_steps(PD, [Entrant(s, s) for s in strategies], IDEAL, None))[1]


def evolve(scores, start, mutation=0.0):
    return last(trajectory_steps(scores, np.array(start, float), mutation))[1]


def test_scores_are_exact_payoffs():
    assert scores_with("all-up") == pytest.approx(np.array([[1, 33 / 8], [21 / 16, 3]]))
    assert matches_won(scores_with("all-up")).tolist() == [1, 0]
    assert matches_won(scores_with("tit-for-tat")).tolist() == [0, 0]


def test_an_asymmetric_game_is_played_in_both_roles():
    game = zd.Game((5, 1, 0, 3), (2, 4, 8, 7))
    up, down = (Entrant(*[zd.named_strategy(n, BATTLE)] * 2) for n in ("all-up", "all-down"))
    scores = last(scoring_steps(game, [up, down], IDEAL, None))[1]
    assert scores.tolist() == [[3.5, 4.5], [2, 5]]


def test_ties_share_a_rank():
    assert ranks(np.array([2, 3, 3 + 1e-15, 1]), 1e-9).tolist() == [3, 1, 1, 4]


def test_the_extortioner_settles_at_omega_among_all_up():
    scores = scores_with("all-up")
    path = evolve(scores, [0.01, 0.99])
    assert path.settled and path.shares[-1, 0] == pytest.approx(18 / 23, abs=1e-6)
    assert [(p.shares[0], p.stable) for p in rest_points(scores, 0)] == [
        (1, False),
        (0, False),
        (pytest.approx(18 / 23), True),
    ]


def test_the_extortioner_cannot_invade_tit_for_tat():
    scores = scores_with("tit-for-tat")
    assert evolve(scores, [0.3, 0.7]).shares[-1, 0] < 1e-6
    assert [p.stable for p in rest_points(scores, 0)] == [False, True]


def test_growth_is_logistic_under_a_constant_advantage():
    path = evolve(np.array([[3.0, 3], [1, 1]]), [0.1, 0.9])
    assert path.shares[:, 0] == pytest.approx(1 / (1 + 9 * np.exp(-2 * path.times)), abs=1e-6)


def test_cycles_do_not_settle_without_mutation():
    path = evolve(ROCK_PAPER_SCISSORS, [0.6, 0.3, 0.1])
    assert not path.settled
    assert path.shares.prod(axis=1) == pytest.approx(0.018, rel=1e-2)
    damped = evolve(ROCK_PAPER_SCISSORS, [1, 0, 0], 0.05)
    assert damped.settled and damped.shares[-1] == pytest.approx([1 / 3] * 3, abs=1e-5)


def test_an_absent_strategy_stays_absent():
    assert evolve(np.array([[3.0, 3], [1, 1]]), [0, 1]).shares[-1].tolist() == [0, 1]


def test_fixation_probabilities():
    """The values are those of EGTtools 0.1.14."""
    probabilities = np.exp(log_fixations(scores_with("all-up"), 50, 0.1))
    assert (probabilities[0, 1], probabilities[1, 0]) == pytest.approx(
        (0.08068889, 0.00866551), abs=5e-9
    )
    assert np.exp(log_fixations(scores_with("all-down"), 50, 0.1))[0, 1] == pytest.approx(1 / 50)


def test_strong_selection_and_negative_payoffs():
    scores = scores_with("all-up")
    logs = log_fixations(scores - 1000, 10_000, 1e6)
    assert np.isfinite(logs).all() and logs == pytest.approx(log_fixations(scores, 10_000, 1e6))
    assert abundance(logs).sum() == pytest.approx(1)


@given(matrices)
def test_abundance_balances_the_takeovers(scores):
    logs = log_fixations(scores, 20, 0.1)
    flows = np.exp(logs) * abundance(logs)
    assert flows.sum(axis=1) == pytest.approx(flows.sum(axis=0))
