"""What Tournament and Evolve say, against values worked out apart from the program."""

from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import zdgui as zd
from tests import examples as ex
from zdgui.cli.describe import evolution_lines
from zdgui.core.round_robin import Standings
from zdgui.formats.scene_reader import read_lesson
from zdgui.pages.figure import Area, Dots, EndLabel
from zdgui.pages.registry import finished_page
from zdgui.prose.member_roles import member_partnership, member_roles, role_word
from zdgui.prose.shares import format_estimate, format_from_log, format_share
from zdgui.reports.results import evolution_report
from zdgui.scene.player import Player
from zdgui.scene.population import Lineup
from zdgui.scene.scene import Member, Scene

EVOLVE, TOURNAMENT = 'screen = "evolve"', 'screen = "tournament"'
FINITE = f'{EVOLVE}\ntab = "finite"'
# ZDGTFT-2's line and probabilities, but opening with a coin.
COIN = '{ kind = "extortion", chi = 2, offset = 3, name = "Coin" }'
CLASSICS = '"all-up", "all-down", "random", "tit-for-tat", "generous-tit-for-tat", "win-stay-lose-shift", "grim"'  # noqa: E501


def scene(*lines):
    return read_lesson("\n".join(["format = 1", "[[scene]]", *lines])).scenes[0]


def said(*lines):
    page = finished_page(scene(*lines))
    return f"{page.headline} {page.detail}"


def report(*lines):
    return evolution_report(Lineup.of(scene(*lines)))


def test_a_slow_spiral_settles():
    """The inner rest point is (0.474, 0.271, 0.255), with eigenvalues −0.0048 ± 0.321i."""
    text = said(EVOLVE, 'population = ["tit-for-tat", "all-down", "all-up"]', "noise = 0.05")
    assert text.startswith(
        "The population settles at Tit-for-tat 47%, Always Defect 27% and Always Cooperate 26%."
    )


def test_an_integration_that_runs_out_says_so(monkeypatch):
    monkeypatch.setattr("zdgui.core.replicator._MOST_STEPS", 20)
    assert said(EVOLVE).startswith("Not decided: the shares are still moving at time")
    assert "die" not in said(EVOLVE)
    assert evolution_lines(report())[-1].startswith("Not decided")


def test_a_share_of_a_thousandth_survives():
    lines = "game = { R = 0, S = -1, T = 1, P = -1000 }", 'population = ["all-up", "all-down"]'
    text = said(EVOLVE, *lines)
    assert "99.9% and All-down 0.1%" in text and "All-down can invade" in text
    assert "die" not in text
    assert report(*lines)["final_shares"] == pytest.approx([0.999, 0.001])


def test_mutation_keeps_every_strategy():
    """x(1 − x)(1 + x) = 0.01·(1/2 − x) at x = 0.00495."""
    text = said(EVOLVE, 'population = ["all-up", "all-down"]', "mutation = 0.01")
    assert "Always Cooperate 0.5%" in text and "Mutation keeps" in text
    assert "die" not in text and "takes over" not in text


def test_an_absent_strategy_does_not_die_out():
    text = said(EVOLVE, 'population = ["all-up", "all-down", "grim"]', "shares = [1, 1, 0]")
    assert text.startswith("Always Defect takes over. Always Cooperate dies out. ")


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (["discount = 0.9"], "discounted at δ = 0.9."),
        (["discount = 0.9999"], "discounted at δ = 0.9999."),
        (["discount = 0.9", "match_rounds = 20"], "over 20 rounds, discounted at δ = 0.9."),
        (["match_rounds = 1"], "in a single round."),
    ],
)
def test_scores_are_called_what_they_are(lines, words):
    assert "in the long run" in said(TOURNAMENT)
    for screen in TOURNAMENT, FINITE, EVOLVE:
        text = said(screen, 'population = ["all-down", "grim"]', *lines)
        assert words in text and "long run" not in text


def test_stewart_and_plotkins_generous_strategy_survives_and_comes_second():
    lineup = Lineup.of(Scene())
    generous, grim = (lineup.titles.index(name) for name in ("ZDGTFT-2", "Grim"))
    assert lineup.scores()[generous, grim] == pytest.approx(3)
    assert Standings.of(lineup.scores()).by_score[generous] == 2
    assert report()["final_shares"][generous] > 0.1 and "ZDGTFT-2" not in said(EVOLVE)


def test_a_first_move_that_decides_is_named():
    population = f'population = ["player-x", {CLASSICS}, {COIN}]'
    assert "opening with Cooperate, Coin would come 2nd" in said(TOURNAMENT, population)
    text = said(EVOLVE, population)
    assert "Coin die out" in text and "opening with Cooperate, Coin would survive" in text
    assert "first move" not in said(EVOLVE) + said(TOURNAMENT) + said(FINITE)


def test_scores_that_differ_are_written_apart_however_large():
    """All-down earns (P + T)/2 and all-up (R + S)/2."""
    game = "game = { R = 1000003, S = 1000000, T = 1000004, P = 1000001 }"
    assert "with 1000002.5 a round" in said(TOURNAMENT, game, 'population = ["all-up", "all-down"]')


def test_a_sweep_keeps_to_one_action_when_the_other_comes_to_pay_more():
    """At R = 6 Hare pays more than Stag whatever the other does, so most moves are Hare."""
    lines = 'tab = "open"', 'game = "stag-hunt"', "mutants = 3000", "size = 5", 'sweep = "R"'
    _, (reward, stag, _), *_ = finished_page(scene(EVOLVE, *lines)).figure("sweep").rows()
    assert reward == 6 and stag < 0.45


def test_ties_are_told_as_ties():
    nice = 'population = ["all-up", "grim", "player-x"]', 'x = "tit-for-tat"'
    text = said(TOURNAMENT, *nice)
    assert "tie for the best score, with 3 a round. Every match is a tie" in text
    assert "comes joint 1st" in text
    assert said(EVOLVE, *nice).startswith("Nothing moves")
    assert "all strategies are equally common" in said(FINITE, *nice)
    assert "copy each other at random" in said(FINITE, "selection = 0")


EXTORT_3 = '{ kind = "memory-one", p = ["11/13", "1/2", "7/26", 0], name = "Extort-3" }'


def test_kin_is_each_zd_strategys_own_kind_only():
    """Two extortioners hold each other at P = 1, and all-down is not ZD in this game."""
    lineup = Lineup.of(scene(f'population = ["extort-10", {EXTORT_3}, "all-down"]'))
    assert lineup.scores() == pytest.approx(np.ones((3, 3)))
    assert lineup.scores(kin=True) == pytest.approx(np.array([[3, 1, 1], [1, 3, 1], [1, 1, 1]]))


def test_a_strategy_that_never_reacts_knows_no_kin():
    """In the donation game all-down is ZD too."""
    lineup = Lineup.of(scene("game = { b = 3, c = 1 }", 'population = ["extort-3", "all-down"]'))
    assert lineup.is_zd(1) and np.diag(lineup.scores(kin=True)) == pytest.approx([2, 0])


def test_kin_cooperate_when_defect_is_listed_first():
    lines = (
        "game = { R = 1, S = 5, T = 0, P = 3 }",
        'population = [{ kind = "extortion", chi = 3, offset = 1 }, "all-up"]',
        "kin = true",
    )
    assert Lineup.of(scene(*lines)).scores(kin=True)[0, 0] == pytest.approx(3)
    assert "plays Down with it" in said(EVOLVE, *lines)


@pytest.mark.parametrize("screen", [TOURNAMENT, EVOLVE, FINITE])
@pytest.mark.parametrize("conditions", ["", "discount = 0.9\nnoise = 0.01"])
def test_how_a_strategy_was_entered_changes_nothing(screen, conditions):
    echo = '{ kind = "memory-one", p = [1, 0, 1, 0], first = 1, name = "Tit-for-tat" }'
    named, typed = (
        finished_page(scene(screen, conditions, "kin = true", f'population = [{two}, "all-up"]'))
        for two in ('"extort-3", "tit-for-tat"', f"{EXTORT_3}, {echo}")
    )
    assert (named.headline, named.detail) == (typed.headline, typed.detail)
    if ranking := typed.figure("ranking"):
        shapes = [m.shape for m in ranking.marks if isinstance(m, Dots) and m.points]
        assert sorted(shapes) == ["circle", "square", "square"]


def population_scene(game, strategies, discount, noise, **more):
    members = tuple(
        Member(Player("memory-one", p=s.p, first=s.first), name)
        for s, name in zip(strategies, "ABC", strict=True)
    )
    return Scene(game=game, population=members, discount=discount, noise=noise, **more)


symmetric_games = ex.four.map(lambda four: zd.Game.symmetric(*four))
trios = st.tuples(ex.memory_ones, ex.memory_ones, ex.memory_ones)


@settings(max_examples=40)
@given(ex.games | symmetric_games, trios, ex.discounts, ex.noises)
def test_the_standings_are_those_of_exact_fractions(game, trio, discount, noise):
    def earns(a, b):
        as_x, as_y = (
            zd.payoffs(game, *pair, discount=discount, noise=noise) for pair in ((a, b), (b, a))
        )
        return as_x[0] + as_y[1]

    exact = [[earns(a, b) for b in trio] for a in trio]
    totals = [sum(row) for row in exact]
    shown = population_scene(game, trio, discount, noise, screen="tournament", tab="rankings")
    found = Standings.of(Lineup.of(shown).scores())
    assert found.by_score.tolist() == [1 + sum(t > own for t in totals) for own in totals]
    assert found.wins.tolist() == [
        sum(exact[i][j] > exact[j][i] for j in range(3)) for i in range(3)
    ]
    leaders = {name for name, total in zip("ABC", totals, strict=True) if total == max(totals)}
    assert set(finished_page(shown).headline) & set("ABC") == leaders


@settings(max_examples=20)
@given(symmetric_games, trios, ex.discounts, ex.noises)
def test_reordering_shifting_and_scaling_change_no_verdict(game, trio, discount, noise):
    moved = zd.Game.symmetric(*(4 * payoff - 50 for payoff in reversed(game.x)))
    mirrored = [zd.Strategy.memory_one([1 - p for p in reversed(s.p)], 1 - s.first) for s in trio]
    one = Lineup.of(population_scene(game, trio, discount, noise, kin=True))
    other = Lineup.of(
        population_scene(moved, mirrored, discount, noise, kin=True, selection=Fraction(1, 40))
    )
    a, b = (Standings.of(lineup.scores(kin=True)) for lineup in (one, other))
    assert (a.by_score.tolist(), a.wins.tolist()) == (b.by_score.tolist(), b.wins.tolist())
    before, after = evolution_report(one), evolution_report(other)
    assert after["abundance"] == pytest.approx(before["abundance"])
    assert after["settled"] == before["settled"]
    if before["settled"]:
        assert after["final_shares"] == pytest.approx(before["final_shares"], abs=1e-4)
        assert ((after["final_shares"] == 0) == (before["final_shares"] == 0)).all()


def test_extortion_is_a_catalyst():
    """The two shares come from a separate calculation."""
    lines = "game = { b = 3, c = 1 }", "noise = 1e-9", "size = 100", "selection = 1"
    three = '"win-stay-lose-shift", "all-up", "all-down"'
    four = three + ', { kind = "memory-one", p = ["6/7", "1/2", "5/14", 0] }'
    without, catalysed = (report(*lines, f"population = [{them}]") for them in (three, four))
    assert without["abundance"][0] == pytest.approx(0.1192, abs=5e-5)
    assert catalysed["abundance"][0] == pytest.approx(0.9999, abs=5e-5)
    assert "lose-shift, 99.99% of" in said(FINITE, *lines, f"population = [{four}]").replace(
        ">", ""
    )


@pytest.mark.parametrize(
    ("kind", "discount", "word", "words"),
    [
        # The bounds follow from Hilbe, Traulsen and Sigmund's two inequalities.
        ("grim", 1, "both", "δ above 0.5"),
        ("tit-for-tat", "0.7", "partner", "δ above 2/3 ≈ 0.667"),
        ("zdgtft-2", "0.7", "neither", "δ above 16/21"),
        ("win-stay-lose-shift", 1, "neither", "less than 3 while the other does not."),
        ("all-down", "0.7", "rival", "the first to play Defect."),
    ],
)
def test_the_list_names_partners_and_rivals(kind, discount, word, words):
    member, at = Member(Player(kind)), Scene(discount=Fraction(discount))
    assert role_word(member_partnership(member, at)) == word
    assert words in member_roles(member, at)
    assert member_partnership(member, at.changed(game=ex.BATTLE)) is None


def test_shares_are_never_rounded_to_none_or_all():
    texts = [format_share(share) for share in (0, 1e-7, 0.001, 0.5, 0.9996, 1 - 1e-9, 1)]
    assert texts == ["<0.01%", "<0.01%", "0.1%", "50%", "99.96%", ">99.99%", ">99.99%"]
    assert format_estimate(0.8476, 0.0201) == "85% ± 3%"
    assert format_estimate(0.35131, 0.00068) == "35.13% ± 0.07%"
    assert format_from_log(-1000) == "less than 1e−434"


def test_axes_fit_their_data():
    across = finished_page(scene(TOURNAMENT)).figure("ranking").x
    assert 1.5 < across.low < 1.9 and 2.6 < across.high < 3
    assert finished_page(scene(EVOLVE)).figure("shares").y.high == 1


@pytest.mark.parametrize(("screen", "plot"), [(EVOLVE, "shares"), (FINITE, "abundance")])
def test_nine_strategies_are_all_named_and_no_two_look_alike(screen, plot):
    marks = finished_page(scene(screen)).figure(plot).marks
    bands = [mark for mark in marks if isinstance(mark, Area)]
    assert len({band.colour for band in bands}) == 9
    assert all(a.hatch != b.hatch for a, b in pairwise(bands))
    labels = {mark.text: mark.point for mark in marks if isinstance(mark, EndLabel)}
    for band in bands:
        assert band.in_legend != (band.name in labels)
        if not band.in_legend:
            right = band.points[band.points[:, 0] == band.points[:, 0].max(), 1]
            assert right.min() < labels[band.name][1] < right.max()
