"""What the introduction's notes claim."""

from tests.lesson_claims.textbook import (
    ALL_DOWN,
    ALL_UP,
    COIN,
    GRIM,
    TINY,
    TIT_FOR_TAT,
    Slide,
    same,
    scene,
    threshold,
)


@scene("Two players, one choice", "both earn 3")
def _(s):
    assert same(s.payoff, s.corners[0])
    return [s.R]


@scene("The dilemma", "both earn 1")
def _(s):
    assert s.T > s.R > s.P > s.S and same(s.payoff, s.P)
    return [s.T, s.R, s.P, s.S]


@scene("Play it again and again", "both earn 2.25")
def _(s):
    assert same(s.p, COIN) and same(s.q, COIN)
    return [s.p[0], s.corners.mean()]


@scene("A strategy can remember", "both earn 3")
def _(s):
    assert same(s.p, TIT_FOR_TAT) and same(s.q, TIT_FOR_TAT)
    return [*s.p[1:], s.payoff[0]]


@scene("Tomorrow keeps you honest", "both earn 1")
def _(s):
    assert same(s.p, TIT_FOR_TAT) and same(s.q, ALL_DOWN)
    # (1 − δ)·5 + δ·1 = 3
    assert same(threshold(lambda discount: s.against(s.q, discount)[1] < s.R, 0, 0.99), 0.5)
    return [s.T, s.P, s.scene.discount, s.payoff[1], s.R]


@scene("X can fix Y's payoff", "holds Y at 2")
def _(s):
    return [s.target]


@scene("X can tilt the line", "3 times Y's gain above 1")
def _(s):
    return s.line


@scene("Your turn", "You are Y")
def _(s):
    assert same(s.line, (1, 3))
    return []


@scene("What should Y do?", "best response for Y is Always Cooperate")
def _(s):
    assert s.is_best(ALL_UP) and same(s.against(ALL_DOWN), s.P)
    greedy = Slide(s.scene.changed(x=s.scene.x.changed(chi=100)))
    assert greedy.is_best(ALL_UP) and not greedy.is_best(ALL_DOWN)
    return [s.P, *s.against(ALL_UP)[::-1]]


@scene("Winning matches is not enough", "Grim scores best")
def _(s):
    wins, losses = s.record(0)
    assert losses == 0 and s.scores.mean(axis=1).argmin() == 0
    assert same(s.members[s.scores.mean(axis=1).argmax()], GRIM)
    return [wins]


@scene("Over to you", "3 times Y's gain above 1")
def _(s):
    x, y = Slide(s.scene.changed(x=s.scene.x.changed(offset=3))).reach.T
    assert (x < y + TINY).all() and same(x.max(), s.R)
    assert same(s.R - x, s.line[1] * (s.R - y))
    return [s.R, s.R, s.line[1]]
