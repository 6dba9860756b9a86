"""Finite populations under pairwise comparison with the Fermi rule, nobody meeting themselves.

Everything is kept in logarithms, since strong selection overflows otherwise.
"""

import numpy as np
from numpy.typing import NDArray

from zdgui.core.chain import Ints
from zdgui.core.game import Floats

PairScores = tuple[Floats, Floats, Floats, Floats]
"""What an invader earns against itself and against a resident, and a resident against the two."""

_TERMS_AT_ONCE, _TERMS_PER_STEP = 4096, 100_000
_SAME_SHARE = 1e-9


def exponent_terms(scores: PairScores, size: int | Ints, selection: float) -> tuple[Floats, Floats]:
    """Return u and v such that the fixation probability is 1 / Σ exp(u·k + v·k²), k < size.

    With k invaders their payoff advantage is linear in k, so its running sum is a quadratic.
    """
    a, b, c, d = scores
    strength = -selection / (size - 1)
    square = (strength / 2) * (a - b - c + d)
    return strength * (size * (b - d) + (d - a)) + square, square


def _log_fixation_rows(scores: Floats, size: int, selection: float, invader: slice) -> Floats:
    """Return some invaders' rows of `log_fixations`."""
    gaps = scores - scores.min()
    own = np.diag(gaps)
    pairs = own[invader, None], gaps[invader], gaps.T[invader], own
    linear, square = exponent_terms(pairs, size, selection)
    k = np.arange(size, dtype=float)
    exponents = k * (linear[..., None] + k * square[..., None])
    peak = exponents.max(axis=-1)
    return -peak - np.log(bounded_exp(exponents - peak[..., None]).sum(axis=-1))


def log_fixations(scores: Floats, size: int, selection: float) -> Floats:
    """Return [i, j]: the log of the probability that one i takes over a population of j."""
    rows = max(1, _TERMS_PER_STEP // (size * len(scores)))
    parts = (slice(start, start + rows) for start in range(0, len(scores), rows))
    return np.vstack([_log_fixation_rows(scores, size, selection, part) for part in parts])


def takes_over(
    scores: PairScores, size: int, selection: float, luck: Floats, *, until_first: bool = False
) -> NDArray[np.bool_]:
    """Return, for many invaders at once, whether `luck` is below the fixation probability.

    Most fail by a wide margin, which a lower bound on the sum shows without adding it up. With
    `until_first`, those after the first to take over may be left as False.
    """
    linear, square = exponent_terms(scores, size, selection)
    # The mean of the exponentials is at least the exponential of the mean.
    mean = (size - 1) / 2 * linear + (size - 1) * (2 * size - 1) / 6 * square
    hopeful = np.flatnonzero(size * luck * bounded_exp(mean) < 1)
    wins = np.zeros(len(luck), dtype=bool)
    k, at_once = np.arange(size, dtype=float), max(1, _TERMS_AT_ONCE // size)
    for start in range(0, len(hopeful), at_once):
        some = hopeful[start : start + at_once]
        terms = bounded_exp(k * (linear[some, None] + k * square[some, None]))
        wins[some] = found = luck[some] * terms.sum(axis=1) < 1
        if until_first and found.any():
            break
    return wins


def bounded_exp(exponents: Floats) -> Floats:
    """Return an exponential that stops where a float beside 1 could not tell the difference."""
    return np.exp(np.maximum(np.minimum(exponents, 50), -50))


def abundance(log_fixations: Floats) -> Floats:
    """Return the long-run share of each strategy when mutants are rare, by GTH elimination.

    A stack of tables gives a row of shares for each.
    """
    moves = log_fixations.T.copy()
    count = len(moves)
    for state in range(count - 1, 0, -1):
        moves[:state, state] -= np.logaddexp.reduce(moves[state, :state])
        detour = moves[:state, state, None] + moves[state, :state]
        moves[:state, :state] = np.logaddexp(moves[:state, :state], detour)
    visits = np.zeros(moves.shape[1:])
    for state in range(1, count):
        visits[state] = np.logaddexp.reduce(visits[:state] + moves[:state, state])
    shares = np.exp(visits - visits.max(axis=0))
    return (shares / shares.sum(axis=0)).T


def commonest(shares: Floats) -> tuple[int, ...]:
    """Return the strategies with the largest share: several where they tie, up to rounding."""
    # Under very weak selection all shares are close, and small gaps count.
    tolerance = max(_SAME_SHARE / 1000, min(_SAME_SHARE, float(np.ptp(shares)) / 1e4))
    return tuple(np.flatnonzero(shares >= shares.max() - tolerance).tolist())
