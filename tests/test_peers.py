"""Cross-checks against other libraries. They run when the extra “peers” is installed."""

from fractions import Fraction

import numpy as np
import pytest

import zdgui
from tests.examples import PD
from zdgui.core.fixation import log_fixations
from zdgui.formats import snippets
from zdgui.scene.analysis import Analysis
from zdgui.scene.player import Player
from zdgui.scene.population import Lineup
from zdgui.scene.scene import Member, Scene

pytestmark = pytest.mark.filterwarnings("ignore")


@pytest.mark.parametrize("noise", [0, 0.05])
def test_scores_agree_with_axelrod_s_own_strategies(noise):
    axelrod = pytest.importorskip("axelrod")
    from tests.axelrod_peer import tournament

    opens_up = {"first": Fraction(1)}
    pairs = [
        (Player("all-up"), axelrod.Cooperator()),
        (Player("all-down"), axelrod.Defector()),
        (Player("random"), axelrod.Random()),
        (Player("tit-for-tat"), axelrod.TitForTat()),
        (Player("suspicious-tit-for-tat"), axelrod.SuspiciousTitForTat()),
        (Player("tit-for-two-tats"), axelrod.TitFor2Tats()),
        (Player("win-stay-lose-shift"), axelrod.WinStayLoseShift()),
        (Player("grim"), axelrod.Grudger()),
        (Player("extort-2", **opens_up), axelrod.ZDExtort2()),
        (Player("zdgtft-2", **opens_up), axelrod.ZDGTFT2()),
    ]
    members = tuple(Member(player) for player, _ in pairs)
    ours = Lineup.of(
        Scene(population=members, match_rounds=50, noise=Fraction(str(noise)))
    ).scores()
    theirs, errors = tournament(PD, [peer for _, peer in pairs], 50, 150, noise)
    others = ~np.eye(len(pairs), dtype=bool)
    assert (np.abs(ours - theirs) <= 4.5 * errors + 1e-9)[others].all()


def test_the_exported_line_makes_an_axelrod_player():
    axelrod = pytest.importorskip("axelrod")
    player = eval(
        snippets.axelrod(Analysis(Scene(x=Player("extort-2"))), "x"), {"axelrod": axelrod}
    )
    assert list(player._four_vector.values()) == pytest.approx([8 / 9, 1 / 2, 1 / 3, 0])


@pytest.mark.parametrize(("size", "selection"), [(50, 0.1), (7, 1.0)])
def test_fixation_agrees_with_egttools(size, selection):
    egttools = pytest.importorskip("egttools")
    scores = Lineup.of(Scene()).scores()
    game = egttools.games.Matrix2PlayerGameHolder(len(scores), scores)
    peer = egttools.analytical.PairwiseComparison(size, game)
    ours = np.exp(log_fixations(scores, size, selection))
    for i, j in np.argwhere(~np.eye(len(scores), dtype=bool)).tolist():
        assert ours[i, j] == pytest.approx(
            peer.calculate_fixation_probability(i, j, selection), abs=1e-7
        )


def test_the_api_takes_axelrod_s_games_and_players():
    axelrod = pytest.importorskip("axelrod")
    players = [
        axelrod.TitForTat(),
        axelrod.ZDExtort2(),
        axelrod.ZDGTFT2(),
        axelrod.GTFT(),
        axelrod.WinStayLoseShift(),
        axelrod.Grudger(),
        axelrod.Defector,
        axelrod.Random(),
    ]
    names = ["TFT", "extort-2", "zdgtft-2", "GTFT", "WSLS", "grim", "all-down", "random"]
    theirs = zdgui.tournament(axelrod.Game(), players, rounds=20)
    ours = zdgui.tournament("prisoners-dilemma", names, rounds=20)
    assert theirs.names[0] == "Tit For Tat" and theirs.scores == pytest.approx(ours.scores)
    with pytest.raises(zdgui.InputError, match="not a MemoryOnePlayer"):
        zdgui.payoffs(axelrod.Game(), axelrod.GoByMajority(), "TFT")


def test_nashpy_s_games_have_the_same_equilibria():
    nashpy = pytest.importorskip("nashpy")
    game = nashpy.Game([[5, 1], [1, 3]], [[3, 1], [1, 5]])
    theirs = sorted((x[0], y[0]) for x, y in game.support_enumeration())
    assert np.array(zdgui.nash_equilibria(game), dtype=float) == pytest.approx(np.array(theirs))


def test_axelrod_s_players_adapt_to_the_game_and_simple_ones_are_probed():
    axelrod = pytest.importorskip("axelrod")
    own, other = zdgui.payoffs(axelrod.Game(r=4, s=0, t=5, p=1), axelrod.ZDExtort2(), "ALLC")
    assert float(own - 1) == pytest.approx(2 * float(other - 1))
    for player in (axelrod.Bully(), axelrod.AntiTitForTat(), axelrod.Alternator()):
        match = axelrod.Match((player, axelrod.TitForTat()), turns=12)
        match.play()
        ours = zdgui.payoffs(axelrod.Game(), player, "TFT", rounds=12)
        assert list(map(float, ours)) == pytest.approx(match.final_score_per_turn())
