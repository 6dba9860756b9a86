"""What the notes on the later papers claim."""

import re

import numpy as np

from tests.lesson_claims.textbook import (
    EXTORT_2,
    TINY,
    ZDGTFT_2,
    replicated,
    same,
    scene,
    threshold,
)
from tests.textbook_play import PURE, earn
from zdgui.scene.observing import recording_of

_KEEP, _GIVE, _WIN_STAY, _EXTORTIONER = range(4)


def _is_partner(s, discount):
    x, y = s.against(PURE, discount).T
    return s.p[0] == s.p[1] == 1 and (y[x < s.R - TINY] < s.R).all()


def _percentages(text):
    return [float(number) for number in re.findall(r"([\d.]+)%", text)]


def _is_usual_donation_run(s):
    """Tell whether the settings are those of the reference runs, made by a separate C program."""
    return same(s.corners[:, 0], [2, -1, 3, 0]) and s.scene.selection == s.scene.discount == 1


def _recorded(s):
    """Return each player's outcomes, with that player's own move first."""
    recording = recording_of(s.scene)
    assert recording.is_simulated
    return np.split(recording.outcomes, np.cumsum(recording.lengths)[:-1])


@scene("The same trick, turned generous", "2 times Y's loss below 3")
def _(s):
    offset, chi = s.line
    assert same(s.p, ZDGTFT_2) and (s.reach[:, 0] < s.reach[:, 1] + TINY).all()
    return [offset, chi, s.R]


@scene("Generosity in a tournament", "ZDGTFT-2 scores best")
def _(s):
    means = s.scores.mean(axis=1)
    assert same(s.members[:2], [ZDGTFT_2, EXTORT_2]) and (means.argmax(), means.argmin()) == (0, 1)
    assert s.record(0)[0] == 0 and s.record(1)[1] == 0
    return []


@scene("Partners and rivals", "X is a partner, and not a rival. Y is a rival, and not a partner.")
def _(s):
    x, y = earn(s.game, PURE, s.q).T
    assert same([s.p, s.q], [ZDGTFT_2, EXTORT_2]) and _is_partner(s, 1) and (y > x - TINY).all()
    return [s.R, s.R]


@scene("A partner needs a future", "X is neither a partner")
def _(s):
    x, y = s.reach[s.reach[:, 1].argmax()]
    assert same([s.p, s.q], ZDGTFT_2) and x < s.R < y
    return [s.scene.discount, s.R, threshold(lambda discount: _is_partner(s, discount), 0.5, 0.99)]


@scene("Why extortion is unstable", "ZDGTFT-2 takes over")
def _(s):
    assert s.record(1) == (0, 1) and same(replicated(s.scores, s.shares), [0, 1])
    return [s.scores[0, 0], s.scores[1, 0]]


@scene("Without extortion, cooperation is stuck", "Always Keep, 88% of the time")
def _(s):
    assert 0 < s.scene.noise < 1e-6 and s.fixation[_WIN_STAY, _KEEP] < 1e-3 / s.scene.size
    return [-s.S, s.T, s.scene.size, round(100 * s.abundance[_WIN_STAY])]


@scene("Extortion is a catalyst", "Win-stay, lose-shift, >99.99% of the time")
def _(s):
    x, y = earn(s.game, s.members[_EXTORTIONER], PURE).T
    assert same(x, 2 * y)
    assert same(s.fixation[_EXTORTIONER, _KEEP], 1 / s.scene.size)
    assert (s.fixation[[_GIVE, _WIN_STAY], _EXTORTIONER] > 0.3).all()
    return [100 * s.abundance[_WIN_STAY]]


@scene("Open-ended evolution: small groups give little", "Among 2 players, an estimated 35")
def _(s):
    estimate, margin = _percentages(s.page.headline)
    # The reference runs give 35.1%.
    assert _is_usual_donation_run(s) and abs(estimate - 35.1) < margin < 1
    return [s.scene.size, round(35.1)]


@scene("Large populations breed partners", "Among 100 players, an estimated 8")
def _(s):
    (estimate, margin), (*_, partners, _) = map(_percentages, (s.page.headline, s.page.detail))
    # The reference runs give 84.5% to 85.3%, with near-partners for 84% to 85% of the time.
    assert _is_usual_donation_run(s) and abs(estimate - 85) < margin < 8
    assert abs(partners - 84.5) < 8
    return [s.scene.size]


@scene("Spotting extortion in simulated play", "the play of Player A is consistent with extortion")
def _(s):
    players = _recorded(s)
    (rounds,) = {len(outcomes) for outcomes in players}
    assert len(players) == 6 and all(abs(np.mean(o % 2) - 0.5) < 0.08 for o in players)
    own, other = s.corners[players[0]].mean(axis=0) - s.P
    assert abs(own - 3 * other) < 0.5
    return [rounds]


@scene("A simulated class meets both lines", "1.42 against Extort-3 and 2.58 against ZDGTFT-2")
def _(s):
    players = _recorded(s)
    y, x = np.array([s.corners[outcomes].mean(axis=0) for outcomes in players]).T
    extorted, indulged = slice(0, None, 2), slice(1, None, 2)
    assert np.allclose([y[extorted].mean(), y[indulged].mean()], [1.42, 2.58], atol=0.005)
    assert x[extorted].mean() > x[indulged].mean()
    assert np.allclose(y[extorted], s.P + (x[extorted] - s.P) / 3, atol=0.75)
    assert np.allclose(y[indulged], s.R + (x[indulged] - s.R) / 2, atol=0.75)
    return [len(players)]
