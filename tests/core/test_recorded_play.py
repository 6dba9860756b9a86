"""Counts, intervals, the ZD test, verdicts and strategy shares."""

from collections import Counter
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.recorded_games import (
    COIN,
    EXTORT_2,
    EXTORT_3,
    INNOCENTS,
    SET_2,
    ZDGTFT_2,
    counted,
    simulated_outcomes,
)
from zdgui.core.estimates import counts_by_round, move_counts, pooled_intervals, wilson_intervals
from zdgui.core.game import Game
from zdgui.core.line import Line
from zdgui.core.recording import Labels, Recording, recording_of_match
from zdgui.core.strategy import Strategy
from zdgui.core.strategy_shares import STRICT_GRIM, estimate_mixture, move_fits, states_along
from zdgui.core.survey import Survey, by_seat, numbered
from zdgui.core.verdicts import Doubt, Verdict, judge
from zdgui.core.zd import enforce
from zdgui.core.zd_fit import deviance, extortion_distance, likeliest_zd, plane_normal

PD, DONATION = Game.symmetric(3, 0, 5, 1), Game.symmetric(2, -1, 3, 0)
TFT, ALL_DOWN = Strategy.memory_one((1, 0, 1, 0), 1), Strategy.memory_one((0, 0, 0, 0), 0)
ALL_UP = Strategy.memory_one((1, 1, 1, 1), 1)


def recording(runs, names=None, is_y=None, **traits):
    return Recording(
        Labels.of(names or map(str, range(len(runs)))),
        is_y or [False] * len(runs),
        [len(run) for run in runs],
        np.concatenate(runs),
        {name: Labels.of(values) for name, values in traits.items()},
    )


def verdicts(p, rounds, games=100, game=PD, against=COIN, discount=1.0):
    counts = counted(simulated_outcomes(p, against, rounds, games, seed=rounds))
    tally = Counter(found.verdict for found in judge(game, counts, discount))
    return {verdict: tally[verdict] / games for verdict in Verdict}


def test_nothing_is_counted_across_matches():
    play = recording([[0, 1, 3], [2, 0]], names="aa")
    counts = move_counts(play, play.players.codes, 1)
    assert counts.tolist() == [[[1, 1], [0, 1], [1, 1], [0, 0], [1, 2]]]
    assert counts_by_round(play).tolist() == [[1, 2], [2, 2], [0, 1]]


def test_a_recording_is_a_value():
    one, same, other = (recording_of_match(moves) for moves in ([0, 1], [0, 1], [0, 2]))
    assert one == same != other and hash(one) == hash(same)
    assert one.run(1).tolist() == [0, 2]
    with pytest.raises(ValueError, match="read-only"):
        one.outcomes[0] = 3


def test_wilson_intervals_and_the_unknown():
    # Newcombe (1998), Statistics in Medicine 17:857, gives the first two.
    found = wilson_intervals([[81, 263], [0, 20], [0, 0]])
    assert found[:2].ravel() == pytest.approx([0.2553, 0.3662, 0, 0.1611], abs=1e-4)
    assert np.isnan(found[2]).all()


@pytest.mark.parametrize("people", [100, 900])
def test_a_pool_of_steadfast_people_is_as_uncertain_as_its_head_count(people):
    counts = np.array([[[50 * (person % 2), 50]] for person in range(people)])
    half = 1.96 * 0.5 / people**0.5
    assert pooled_intervals(counts)[0] == pytest.approx([0.5 - half, 0.5 + half], abs=half / 8)


@pytest.mark.parametrize(
    ("answers", "g", "p_value"),
    [
        ([[2, 2], [1, 5], [3, 8], [0, 4]], 1.1239, 0.289),
        ([[10, 11], [5, 11], [7, 19], [0, 18]], 0.031, 0.860),
        ([[10, 20], [7, 13], [11, 17], [5, 9]], 6.578, 0.010),
    ],
)
def test_the_likelihood_test_on_worked_counts(answers, g, p_value):
    """The values come from a separate constrained optimisation."""
    fitted = likeliest_zd(answers, plane_normal(PD), 1)
    assert fitted @ (3, -2, -2, 1) == pytest.approx(1)
    assert deviance(answers, fitted) == pytest.approx(g, abs=1e-3)
    assert judge(PD, np.array([[*answers, [1, 1]]]))[0].p_value == pytest.approx(p_value, abs=1e-3)


pairs = st.integers(1, 30).flatmap(lambda n: st.tuples(st.integers(0, n), st.just(n)))


@settings(max_examples=30, deadline=None, derandomize=True)
@given(st.lists(pairs, min_size=4, max_size=4), st.sampled_from([1, 0.9, 0.5]))
def test_no_point_of_the_plane_is_likelier_than_the_fit(answers, discount):
    grid = np.array(list(product(np.linspace(0, 1, 13), repeat=3)))
    plane = np.column_stack([grid, 1 / discount - grid @ (3, -2, -2)])
    plane = plane[(plane[:, 3] >= 0) & (plane[:, 3] <= 1)]
    fitted = likeliest_zd(answers, plane_normal(PD), discount)
    assert discount * fitted @ (3, -2, -2, 1) == pytest.approx(1)
    assert deviance(answers, fitted) <= deviance(answers, plane).min() + 1e-7


@pytest.mark.parametrize("p", [ZDGTFT_2, (0, 0, 0, 0), (1, 0, 0, 1), (1, 1 / 5, 3 / 8, 0)])
def test_the_distance_from_extortion_has_its_closed_form(p):
    expected = p[3] ** 2 + (3 * p[0] - 2 * p[1] - 2 * p[2] - 1) ** 2 / 17
    assert extortion_distance(PD, p)[0] == pytest.approx(expected)
    turned = [1 - value for value in reversed(p)]
    assert extortion_distance(Game.symmetric(1, 5, 0, 3), turned)[0] == pytest.approx(expected)


@pytest.mark.parametrize("name", INNOCENTS)
@pytest.mark.parametrize("rounds", [20, 60, 200, 1000])
def test_the_innocent_are_accused_in_at_most_one_game_of_twenty(name, rounds):
    for game, against in ((PD, COIN), (PD, INNOCENTS["tit-for-tat"]), (DONATION, COIN)):
        found = verdicts(INNOCENTS[name], rounds, 100, game, against)
        assert found[Verdict.EXTORTION] + found[Verdict.MISCHIEF] <= 0.05


def test_a_sloppier_tit_for_tat_is_not_accused_either():
    assert verdicts((0.85, 0.15, 0.85, 0.15), 120, 200, DONATION)[Verdict.EXTORTION] <= 0.05


@pytest.mark.parametrize(
    ("p", "verdict", "stated"),
    [
        (EXTORT_3, Verdict.EXTORTION, (0, 0.8, 0.95)),
        (EXTORT_2, Verdict.EXTORTION, (0, 0.05, 0.7)),
        (ZDGTFT_2, Verdict.GENEROUS, (0, 0.6, 0.95)),
        (SET_2, Verdict.MISCHIEF, (0, 0.05, 0.8)),
    ],
)
def test_true_zd_players_are_found_as_often_as_the_manual_states(p, verdict, stated):
    found = [verdicts(p, rounds, 200) for rounds in (20, 60, 200)]
    assert [shares[verdict] for shares in found] == pytest.approx(stated, abs=0.07)
    assert found[0][Verdict.TOO_FEW] == 1
    assert found[2][Verdict.NOT_ZD] == pytest.approx(0.05, abs=0.04)


@pytest.mark.parametrize(
    ("p", "verdict"),
    [(EXTORT_3, Verdict.EXTORTION), (ZDGTFT_2, Verdict.GENEROUS), (SET_2, Verdict.MISCHIEF)],
)
def test_verdicts_depend_on_neither_the_order_of_actions_nor_the_unit(p, verdict):
    turned = [1 - value for value in reversed(p)]
    assert verdicts(turned, 600, 40, Game.symmetric(1, 5, 0, 3))[verdict] >= 0.8
    shifted = Game.symmetric(*(10**9 + 1000 * value for value in (3, 0, 5, 1)))
    assert verdicts(p, 600, 40, shifted) == verdicts(p, 600, 40)


def test_the_fitted_line_is_the_enforced_one_also_with_a_discount():
    strategy = enforce(PD, Line.extortion(3, 1), scale=Fraction(1, 2), discount="0.8", first=0)
    counts = [[round(10**6 * p), 10**6] for p in (*strategy.p, strategy.first)]
    (found,) = judge(PD, np.array([counts]), 0.8)
    assert found.verdict is Verdict.EXTORTION
    assert np.array(found.line) / found.line[0] == pytest.approx([1, -3, 2], abs=1e-3)
    assert judge(PD, np.array([counts]), 1)[0].verdict is Verdict.NOT_ZD
    assert judge(PD, np.array([counts]), 0)[0].p_value == 0


def test_games_that_cannot_tell_say_so():
    counts = np.array([[[50, 100]] * 5])
    (found,) = judge(Game((1, -1, -1, 1), (-1, 1, 1, -1)), counts)
    assert (found.verdict, found.doubt, found.p_value) == (Verdict.UNDECIDED, Doubt.NO_TEST, None)
    battle = Game.battle(5, 1, 1, 3)
    p = enforce(battle, Line.extortion(2, 1), scale="0.6").p
    (found,) = judge(battle, np.array([[[round(1000 * q), 1000] for q in (*p, 1)]]))
    assert (found.verdict, found.doubt) == (Verdict.UNDECIDED, Doubt.NO_BASELINES)


@settings(max_examples=30, deadline=None, derandomize=True)
@given(st.lists(st.lists(st.integers(0, 3), min_size=1, max_size=20), min_size=1, max_size=6))
def test_a_machine_is_run_along_each_match_from_its_start(runs):
    t2 = Strategy((1, 0, 0), ((0, 1, 1, 1), (2, 2, 2, 2), (0, 0, 0, 0)))
    expected = []
    for run in runs:
        state = 0
        for outcome in run:
            expected.append(state)
            state = t2.transitions[state][outcome]
    assert states_along(t2, recording(runs)).tolist() == expected


def mixture(play, *strategies):
    fits = [move_fits(s, play, play.players.codes, len(play.names)) for s in strategies]
    return estimate_mixture(fits)


def test_the_shares_and_the_error_of_a_known_population_are_recovered():
    kinds = (("tit-for-tat", 70), ("all-down", 30))
    runs = [run for k, n in kinds for run in simulated_outcomes(INNOCENTS[k], COIN, 200, n)]
    found = mixture(recording(runs), TFT, ALL_DOWN, STRICT_GRIM, ALL_UP)
    assert found.shares[0] == pytest.approx(0.7, abs=0.01)
    assert found.shares[1] + found.shares[2] == pytest.approx(0.3, abs=0.01)
    assert found.error == pytest.approx(0.05, abs=0.006)


def test_strategies_that_made_the_same_moves_are_said_to_be_alike():
    found = mixture(recording([[0] * 9, [0] * 4]), TFT, ALL_DOWN, ALL_UP)
    assert (found.shares, found.error, found.alike) == ((0.5, 0, 0.5), 0, ((0, 2),))


def test_each_seat_of_an_asymmetric_game_is_a_player_with_its_own_payoffs():
    play = by_seat(recording([[0, 0], [0, 3]], names="aa", is_y=[False, True]))
    assert play.names == ("a as X", "a as Y")
    assert Survey(play).payoffs(Game.battle(5, 1, 1, 3)).tolist() == [[5, 3], [4, 4]]


def test_numbers_hide_names_in_every_column_but_leave_treatments():
    names = ["S01", "S02", "S03", "S04", "S05", "S06"]
    columns = {"opponent": names[::-1], "mail": [f"{name}@example.org" for name in names]}
    hidden = numbered(recording([[0]] * 6, names, treatment="aaabbb", **columns))
    assert sorted(hidden.names) == [f"Player {number}" for number in range(1, 7)]
    assert hidden.traits["opponent"].values == hidden.names[::-1]
    assert "S0" not in str([trait.values for trait in hidden.traits.values()])
    assert hidden.traits["treatment"].values == ("a", "b")


@pytest.mark.parametrize("rounds", [60, 200])
def test_a_baseline_that_the_moves_do_not_show_is_not_guessed(rounds):
    # With S = −100, both kinds nearly always repeat a mutual outcome, so they look alike.
    game = Game.symmetric(3, -100, 5, 1)
    extortioner, generous = (enforce(game, Line.extortion(2, offset)).p for offset in (1, 3))
    assert verdicts(extortioner, rounds, game=game)[Verdict.GENEROUS] <= 0.05
    assert verdicts(generous, rounds, game=game)[Verdict.EXTORTION] <= 0.05
