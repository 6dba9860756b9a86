"""A scene worked out from the textbook formulas, to hold its note against.

Only the game and the players' probabilities come from the program.
"""

from functools import cached_property

import numpy as np

from tests.textbook_play import PURE, earn, five
from zdgui.pages.registry import finished_page
from zdgui.scene.analysis import Analysis
from zdgui.scene.population import Lineup

ALL_UP, ALL_DOWN, COIN = np.ones(5), np.zeros(5), np.full(5, 0.5)
TIT_FOR_TAT, GRIM = np.array([1.0, 1, 0, 1, 0]), np.array([1.0, 1, 0, 0, 0])
# Stewart and Plotkin (2012).
EXTORT_2, ZDGTFT_2 = np.array([1, 8 / 9, 1 / 2, 1 / 3, 0]), np.array([1, 1, 1 / 8, 1, 1 / 4])
TINY = 1e-9

CLAIMS = {}
"""By a scene's title: words of its headline, and the check that returns its note's numbers."""


def scene(title, headline):
    """Register the check of one scene."""

    def register(check):
        CLAIMS[title] = headline, check
        return check

    return register


def same(a, b):
    return np.allclose(a, b, rtol=0, atol=1e-7)


def threshold(holds, low, high):
    """Return where `holds` turns from false to true."""
    assert holds(high) and not holds(low)
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high


def transitions(p, q):
    x, y = p[1:], q[[1, 3, 2, 4]]
    return np.column_stack([x * y, x * (1 - y), (1 - x) * y, (1 - x) * (1 - y)])


def replicated(scores, shares):
    """Return where the replicator dynamics lead, by Euler steps in the logarithms."""
    for _ in range(4000):
        shares = shares * np.exp(0.05 * scores @ shares)
        shares /= shares.sum()
    return shares


def _five(strategy):
    """Return five probabilities. Without noise, grim's two states play like a memory-one vector."""
    return GRIM if tuple(strategy.probabilities) == (1, 0) else five(strategy)


class Slide:
    """One scene's game, players and population. X plays `p` and Y plays `q`."""

    def __init__(self, shown):
        self.scene, self.game = shown, shown.game
        self.corners = np.array(self.game.corners, dtype=float)
        self.R, self.S, self.T, self.P = self.corners[:, 0]
        self.p, self.q = map(_five, Analysis(shown).strategies)

    @cached_property
    def page(self):
        return finished_page(self.scene)

    def against(self, q, discount=None):
        """Return what X and Y earn when Y plays `q`."""
        discount = self.scene.discount if discount is None else discount
        return earn(self.game, self.p, q, discount, self.scene.noise)

    @property
    def payoff(self):
        return self.against(self.q)

    @property
    def reach(self):
        """The payoffs of Y's pure responses, which span all that Y can reach."""
        return self.against(PURE)

    def is_best(self, q, discount=None):
        return self.against(q, discount)[1] > self.against(PURE, discount)[:, 1].max() - TINY

    @property
    def target(self):
        """What Y earns with every response."""
        assert np.ptp(self.reach[:, 1]) < TINY
        return self.reach[0, 1]

    @property
    def line(self):
        """The Δ and χ of the line on which all responses land."""
        x, y = self.reach.T
        chi, intercept = np.polyfit(y, x, 1)
        assert same(x, chi * y + intercept)
        return intercept / (1 - chi), chi

    def separates(self, values):
        """Tell whether a line with these values at the outcomes parts X's up from X's down."""
        signed = values * [-1, -1, 1, 1]
        return bool((signed >= -TINY).all() or (signed <= TINY).all())

    def allows(self, offset, chi):
        return self.separates((self.corners - offset) @ [1, -chi])

    @property
    def targets(self):
        """The possible targets of mischief, in steps of 1/8."""
        return [t for t in np.arange(-16, 96) / 8 if self.separates(self.corners[:, 1] - t)]

    @cached_property
    def members(self):
        return np.array([_five(entrant.as_x) for entrant in Lineup.of(self.scene).entrants])

    @cached_property
    def scores(self):
        """What each member earns against each, as [own, other]."""
        members = self.members
        return earn(self.game, members[:, None], members, 1, self.scene.noise)[..., 0]

    @property
    def shares(self):
        weights = np.array([member.share for member in self.scene.population], dtype=float)
        return weights / weights.sum()

    def record(self, member):
        """Return how many matches a member wins, and how many it loses."""
        leads = self.scores[member] - self.scores[:, member]
        return (leads > TINY).sum(), (leads < -TINY).sum()

    @cached_property
    def fixation(self):
        """The probability that one invader takes over under the Fermi rule: [invader, resident]."""
        size, own = self.scene.size, self.scores.diagonal()
        k = np.arange(1, size)[:, None, None]
        invader = (k - 1) * own[:, None] + (size - k) * self.scores
        resident = k * self.scores.T + (size - k - 1) * own
        lag = float(self.scene.selection) * (resident - invader) / (size - 1)
        return 1 / (1 + np.exp(lag.cumsum(axis=0)).sum(axis=0))

    @property
    def abundance(self):
        """Each member's share of time under rare mutants, by the Markov chain tree theorem."""
        count = len(self.members)
        weights = np.zeros(count)
        for parents in np.ndindex(*[count] * count):
            ends = list(range(count))
            for _ in range(count):
                ends = [parents[end] for end in ends]
            if len(set(ends)) == 1:
                steps = [self.fixation[to, at] for at, to in enumerate(parents) if at != to]
                weights[ends[0]] += np.prod(steps)
        return weights / weights.sum()
