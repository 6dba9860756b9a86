"""What the notes on Roemheld's thesis claim."""

import numpy as np

from tests.lesson_claims.textbook import (
    ALL_DOWN,
    ALL_UP,
    COIN,
    GRIM,
    TINY,
    TIT_FOR_TAT,
    replicated,
    same,
    scene,
    threshold,
    transitions,
)
from tests.plain_player import play_plainly
from tests.textbook_play import PURE, earn, five
from zdgui.pages.figure import Dots
from zdgui.scene.analysis import Analysis


def _grim_holds_from(s):
    assert same(s.p, GRIM)
    return threshold(lambda discount: s.is_best(GRIM, discount), 0, 0.99)


def _best_for_x(s):
    return earn(s.game, PURE, s.q)[:, 0].max()


def _simulated_means(s):
    """Return the long-run payoffs, having seen plainly simulated games come near them."""
    games = play_plainly(s.game, *Analysis(s.scene).strategies, games=100, rounds=1000)
    assert same(s.q, COIN) and np.allclose(games.mean(axis=0), s.payoff, atol=0.04)
    return s.payoff


def _ends_of_climbs(s):
    marks = s.page.figure("plane").marks
    dots = {mark.name: np.array(mark.points) for mark in marks if isinstance(mark, Dots)}
    return dots["Climber"], dots["Climber that stalls"]


@scene("The Folk theorem", "corners at (1, 1), (13/3, 1), (3, 3) and (1, 13/3)")
def _(s):
    assert s.T > s.R and s.P > s.S
    return [s.P]


@scene("A threat needs patience", "(3, 3) from δ = 0.5 on")
def _(s):
    return [s.T - s.R, s.R - s.P, _grim_holds_from(s)]


# QuantEcon.py 0.11.4 gives this triangle. The sum 5 at its long side is short of 3 + 3.
@scene("Impatience shrinks the Folk region", "corners at (1, 1), (4, 1) and (1, 4)")
def _(s):
    return [s.scene.discount, _grim_holds_from(s)]


@scene("Why a line can be forced", "3 times Y's gain above 1")
def _(s):
    offset, chi = s.line
    # Press and Dyson's own example.
    assert same(s.p[1:], [11 / 13, 1 / 2, 7 / 26, 0])
    assert same(26 * (s.p[1:] - [1, 1, 0, 0]), (s.corners - offset) @ [1, -chi])
    return [offset, chi, offset]


@scene("Mischief in the Prisoner's Dilemma", "holds Y at 1")
def _(s):
    assert same(s.q, COIN) and np.ptp(s.reach[:, 0]) > 1
    return [s.target, min(s.targets), max(s.targets)]


@scene("Extortion in the Prisoner's Dilemma", "10 times Y's gain above 1")
def _(s):
    assert same(s.q, ALL_UP) and same(s.payoff, s.reach.max(axis=0))
    return s.line


@scene("Mischief in Stag Hunt", "holds Y at 8")
def _(s):
    assert s.targets == [s.T] == [s.P] and same(s.target, s.P) and same(s.q, COIN)
    return [s.target, s.payoff[0]]


@scene("Extortion in Stag Hunt", "10 times Y's gain above 8")
def _(s):
    assert same(s.q, ALL_UP) and s.R > s.payoff[0] > s.payoff[1]
    return s.payoff[::-1]


@scene("Battle of the Sexes: extortion has limits", "2 times Y's gain above 1")
def _(s):
    offset, _ = s.line
    factors = [chi for chi in np.arange(-80, 80) / 8 if s.allows(offset, chi)]
    for chi in (factors[0], factors[-1]):
        assert np.isclose((s.corners - offset) @ [1, -chi], 0).sum() == 3
    assert s.targets == []
    return [offset, factors[0], factors[-1]]


@scene("Which extortion lines are possible", "3.5 times Y's gain above 0")
def _(s):
    def allows_all(offset):
        return all(s.allows(offset, chi) for chi in (1, 1.5, 10, 1e6))

    offsets = list(filter(allows_all, np.arange(-8, 64) / 8))
    least = threshold(lambda chi: s.allows(4, chi), 0, 2)
    offset, chi = s.line
    assert same(threshold(lambda factor: not s.allows(0, factor), 1, 9), chi)
    assert same(s.T, chi * s.S)
    return [least, offsets[0], offsets[-1], offset, chi]


@scene("Chicken: mischief against a coin", "holds Y at 2.5")
def _(s):
    return [s.scene.games, s.scene.rounds, _simulated_means(s)[0], s.target]


@scene("Chicken: extortion against a coin", "10 times Y's gain above 2")
def _(s):
    offset, chi = s.line
    return [offset, chi, offset, *_simulated_means(s)]


@scene("Chicken: extortion against tit-for-tat", "X earns 2 and Y earns 2: not a Nash equilibrium")
def _(s):
    assert same(*earn(s.game, PURE, s.q).T) and same(s.q, TIT_FOR_TAT)
    assert same(s.payoff, 2) and _best_for_x(s) > 2 and not s.is_best(s.q)
    return []


@scene("Chicken: extortion can backfire", "leave X with less than Y")
def _(s):
    (x, y), (offset, _) = s.against(ALL_DOWN), s.line
    assert same(x, s.reach[:, 0].min())
    return [y, offset, (offset - x) / (offset - y), x]


@scene("How fast a game converges", "After 1,027 rounds a typical game is within 0.1")
def _(s):
    matrix, distance = transitions(s.p, s.q), float(s.scene.distance)
    mixed = sum(np.linalg.matrix_power(matrix, power) for power in range(4)) / 4
    bound = 6 * s.T**2 / mixed.min(axis=0).max()
    # The first two moments of X's summed error, split by the outcome of the latest round.
    errors, shares, first, second = s.corners[:, 0] - s.payoff[0], np.full(4, 0.25), 0, 0
    for rounds in range(1, 5000):
        first, second = first + shares * errors, second + 2 * first * errors + shares * errors**2
        if second.sum() <= (distance * rounds) ** 2:
            break
        shares, first, second = shares @ matrix, first @ matrix, second @ matrix
    assert same(s.q, COIN)
    return [round(bound), distance, rounds, 1 / round(bound / distance**2 / rounds, -1)]


@scene("A longer memory does not help", "Every opponent lands on X's line")
def _(s):
    (offset, chi), random = s.line, np.random.default_rng(1)
    for memory in (1, 2, 3):
        histories = np.arange(4**memory)
        x_up, y_up = s.p[1:][histories % 4], random.random(len(histories))
        matrix = np.zeros((len(histories), len(histories)))
        moves = [x * y for x in (x_up, 1 - x_up) for y in (y_up, 1 - y_up)]
        for outcome, probability in enumerate(moves):
            matrix[histories, (4 * histories + outcome) % len(histories)] = probability
        shares = np.linalg.matrix_power(matrix, 4096)[0]
        payoff = shares @ s.corners[histories % 4]
        averaged = np.bincount(histories % 4, shares * y_up) / np.bincount(histories % 4, shares)
        assert same((payoff - offset) @ [1, -chi], 0)
        assert same(s.against([1, *averaged[[0, 2, 1, 3]]]), payoff)
    return []


@scene(
    "Giving in takes patience", "overtakes refusing at δ ≈ 0.851, and complying is best from 0.923"
)
def _(s):
    def overtakes(discount):
        return s.against(ALL_UP, discount)[1] > s.against(ALL_DOWN, discount)[1]

    x, y = s.against(ALL_UP, 1) - s.P
    assert s.is_best(ALL_DOWN, 0.5)
    best_from = threshold(lambda discount: s.is_best(ALL_UP, discount), 0.5, 0.999)
    return [x / y, threshold(overtakes, 0.5, 0.999), best_from]


@scene("Retaliation in a harsher dilemma", "leave X with less than Y")
def _(s):
    (offset, chi), (x, y) = s.line, s.reach[s.reach[:, 0].argmin()]
    assert s.T + s.S < 2 * s.P and x < y < offset and not s.allows(offset - 0.001, chi)
    return [2, offset, y, x]


@scene("ZD lines cross the Folk region", "whatever Y does")
def _(s):
    pinned = [five(Analysis.of_pin(pin).x.strategy) for pin in s.scene.pins]
    mischief, fair, extortion = (earn(s.game, p, PURE) for p in (*pinned, s.p))
    assert np.ptp(mischief[:, 1]) < TINY and same(*fair.T) and same(s.line, (s.P, 3))
    assert all((reach > s.P + 0.1).all(axis=1).any() for reach in (mischief, fair, extortion))
    return []


@scene("Extortion is no equilibrium", "is not a Nash equilibrium")
def _(s):
    assert same(s.q, ALL_UP) and s.is_best(s.q)
    assert same(_best_for_x(s), earn(s.game, ALL_DOWN, s.q)[0])
    return [_best_for_x(s), s.payoff[0]]


@scene("The treaty is an equilibrium", ": a Nash equilibrium")
def _(s):
    assert same(earn(s.game, PURE, s.q)[:, 0], s.target)
    return [s.target, _best_for_x(s)]


@scene("The local maximiser", "All 8 starts climb to Y's best payoff, 1.31")
def _(s):
    (top, stalled), best = _ends_of_climbs(s), s.reach.max(axis=0)
    assert len(stalled) == 0 and np.allclose(top, best, atol=1e-3)
    return best[::-1]


@scene("Climbers can stall", "from 5 of 8 starts, and the rest stall")
def _(s):
    top, stalled = _ends_of_climbs(s)
    assert np.allclose(stalled, s.P, atol=1e-3) and (top[:, 1] > s.P + 0.1).all()
    nudged = 0.05 * np.random.default_rng(1).random((100, 5))
    assert (s.against(nudged)[:, 1] < s.P + TINY).all()
    return [len(top) + len(stalled), len(stalled), s.against(ALL_DOWN)[1]]


@scene("Simple learners are not led to comply", "no learner is led to comply")
def _(s):
    random, games = np.random.default_rng(1), np.arange(300)
    totals, earned = np.zeros((len(games), 2)), np.zeros(len(games))
    state, before = np.zeros(len(games), dtype=int), None
    for _ in range(s.scene.rounds):
        up = np.where(totals.all(axis=1), totals[:, 0] / (totals.sum(axis=1) + TINY), 0.5)
        x, y = (random.random((2, len(games))) >= [s.p[state], up]).astype(int)
        payoff = s.corners[2 * x + y, 1]
        totals[games, y] += payoff
        if before is not None:
            totals[games, before] += payoff
        state, before, earned = 1 + 2 * x + y, y, earned + payoff
    return [s.scene.rounds, earned.mean() / s.scene.rounds, s.against(ALL_UP)[1]]


@scene("The tournament", "Generous tit-for-tat scores best")
def _(s):
    generous = s.scores.mean(axis=1).argmax()
    assert same(s.members[generous], [1, 1, 1 / 3, 1, 1 / 3])
    assert s.record(0)[1] == 0 and s.record(generous)[0] == 0
    return []


@scene(r"Extortioners stop at a share $\omega$", "Extortioner 78%")
def _(s):
    assert s.scores[0, 1] > s.scores[1, 1]
    return [s.scores[0, 0], replicated(s.scores, s.shares)[0]]


@scene("Tit-for-tat drives them out", "settles at Tit-for-tat 56% and Always Cooperate 44%")
def _(s):
    assert same(s.scores[0, 2], s.scores[2, 0]) and s.shares[0] > 0.5
    assert np.allclose(replicated(s.scores, s.shares), [0, 0.44, 0.56], atol=0.01)
    return [s.scores[2, 2]]


@scene("Extortioners who know their kin take over", "Extortioner takes over")
def _(s):
    scores = s.scores.copy()
    scores[0, 0] = s.R
    assert s.scene.kin and same(replicated(scores, s.shares), [1, 0])
    return [s.R]
