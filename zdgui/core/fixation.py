"""Finite populations under pairwise comparison with the Fermi rule, nobody meeting themselves.

Everything is kept in logarithms, since strong selection overflows otherwise.
"""

import numpy as np

from zdgui.core.game import Floats


def log_fixation(scores: Floats, size: int, selection: float, invader: int) -> Floats:
    """Return the log of the fixation probability of one `invader` among each kind of resident.

    With k invaders their payoff advantage is linear in k, so its running sum is a quadratic.
    """
    gaps = scores - scores.min()
    a, b, c, d = gaps[invader, invader], gaps[invader], gaps[:, invader], np.diag(gaps)
    constant, slope = size * b - a - (size - 1) * d, a - b - c + d
    k = np.arange(size)[:, None]
    exponents = -selection / (size - 1) * (k * constant + k * (k + 1) / 2 * slope)
    peak = exponents.max(axis=0)
    return -peak - np.log(np.exp(exponents - peak).sum(axis=0))


def abundance(log_fixations: Floats) -> Floats:
    """The long-run share of each strategy when mutants are rare, by GTH elimination."""
    moves = log_fixations.T.copy()
    count = len(moves)
    for state in range(count - 1, 0, -1):
        moves[:state, state] -= np.logaddexp.reduce(moves[state, :state])
        detour = moves[:state, state, None] + moves[state, :state]
        moves[:state, :state] = np.logaddexp(moves[:state, :state], detour)
    visits = np.zeros(count)
    for state in range(1, count):
        visits[state] = np.logaddexp.reduce(visits[:state] + moves[:state, state])
    shares = np.exp(visits - visits.max())
    return shares / shares.sum()
