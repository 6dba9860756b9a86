"""Near-partners and near-rivals among memory-one strategies.

No random mutant is exactly a partner or a rival. It is near one when it would be one with the
probabilities that have to be 0 or 1 rounded by at most `NEAR`. The conditions are those of Akin,
and of Hilbe, Traulsen and Sigmund (2015). Up is the action whose mutual outcome pays more.
"""

import numpy as np
from numpy.typing import NDArray

from zdgui.core.game import Floats
from zdgui.core.takeovers import Contest

NEAR = 0.05


def has_partners(contest: Contest) -> bool:
    """Return whether mutual up is the one best outcome for the pair, and can be promised."""
    reward, sucker, temptation, punishment = contest.payoffs
    is_best = reward > max(punishment, sucker) and 2 * reward > sucker + temptation
    return is_best and not contest.noise


def has_rivals(contest: Contest) -> bool:
    """Return whether one player can get ahead of the other, and a move can be relied on."""
    _, sucker, temptation, _ = contest.payoffs
    return sucker != temptation and not contest.noise


def near_partners(strategies: Floats, contest: Contest) -> NDArray[np.bool_]:
    """Return which of a stack of strategies are near-partners, where the word has a meaning."""
    first, p1, p2, p3, p4 = strategies
    reward, sucker, temptation, punishment = contest.payoffs
    discount, gain = contest.discount, temptation - reward
    is_nice = ((p1 >= 1 - NEAR) | (discount == 0)) & ((first >= 1 - NEAR) | (discount == 1))
    deters = [
        discount * (gain * forgiving - loss * (1 - p2)) + (1 - discount) * gain < 0
        for forgiving, loss in ((p4, reward - punishment), (p3, reward - sucker))
    ]
    return is_nice & deters[0] & deters[1] & has_partners(contest)


def near_rivals(strategies: Floats, contest: Contest) -> NDArray[np.bool_]:
    """Return which of a stack of strategies are near-rivals, where the word has a meaning."""
    _, sucker, temptation, _ = contest.payoffs
    # Where up is the move that gets ahead, the two actions change places.
    first, _, p2, p3, p4 = strategies if temptation > sucker else 1 - strategies[[0, 4, 3, 2, 1]]
    opens_down = (first <= NEAR) if contest.discount < 1 else (p2 < 1)
    stays_down = (p4 <= NEAR) | (contest.discount == 0)
    return stays_down & (contest.discount * (p2 + p3) <= 1) & opens_down & has_rivals(contest)
