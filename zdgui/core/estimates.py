"""Counting recorded moves, and the probabilities that the counts estimate.

Counts have the shape [..., 5, 2]: after uu, ud, du and dd and in the first round, the pair
(rounds in which the player chose up, rounds). Nothing is counted across matches.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from zdgui.core.game import Floats
from zdgui.core.recording import Codes, Recording

Counts = NDArray[np.int64]

FIRST = 4
"""The row of the first round."""
_Z = 1.959963984540054  # The normal quantile of a 95% interval.
_RESAMPLES = 2000
# With more people than this, the bootstrap's distribution is as good as normal.
_MOST_RESAMPLED = 500


def move_counts(recording: Recording, units: Codes, size: int) -> Counts:
    """Count the moves of each of `size` units, such as players; `units` has each run's unit."""
    situation = np.roll(recording.outcomes, 1)
    situation[recording.starts] = FIRST
    cells = np.repeat(10 * units.astype(np.int64), recording.lengths)
    cells += 2 * situation + (recording.outcomes >> 1)
    counts = np.bincount(cells, minlength=10 * size).reshape(size, 5, 2)
    counts[..., 1] += counts[..., 0]
    return counts


def outcome_counts(recording: Recording, units: Codes, size: int) -> Counts:
    """Count how often each unit's rounds ended in uu, ud, du and dd."""
    cells = np.repeat(4 * units.astype(np.int64), recording.lengths) + recording.outcomes
    return np.bincount(cells, minlength=4 * size).reshape(size, 4)


def counts_by_round(recording: Recording) -> Counts:
    """Count, for round 1, 2, … of a match, the moves that were up and all moves."""
    rounds = np.arange(len(recording.outcomes)) - np.repeat(recording.starts, recording.lengths)
    moves = np.bincount(rounds)
    ups = np.bincount(rounds[recording.outcomes < 2], minlength=len(moves))
    return np.stack([ups, moves], axis=-1)


def proportions(counts: ArrayLike) -> Floats:
    """Divide each pair [k, n]. What was never seen is NaN."""
    pairs = np.asarray(counts, dtype=float)
    ups, rounds = pairs[..., 0], pairs[..., 1]
    return np.divide(ups, rounds, out=np.full(rounds.shape, np.nan), where=rounds > 0)


def wilson_intervals(counts: ArrayLike) -> Floats:
    """Return Wilson's 95% interval [low, high] for each pair [k, n]; NaN where n is 0."""
    share = proportions(counts)
    rounds = np.maximum(np.asarray(counts)[..., 1], 1)
    pull = _Z**2 / rounds
    middle = (share + pull / 2) / (1 + pull)
    half = np.sqrt(pull * share * (1 - share) + pull**2 / 4) / (1 + pull)
    low, high = np.where(share == 0, 0, middle - half), np.where(share == 1, 1, middle + half)
    return np.stack([low, high], axis=-1)


def pooled_intervals(counts: Counts) -> Floats:
    """Return 95% intervals for the pooled probabilities of the people along the first axis.

    People are resampled, since one person's moves are not independent. Wilson's interval is the
    least that is returned: where all people agree, resampling them shows no spread at all.
    """
    wilson = wilson_intervals(counts.sum(axis=0))
    if len(counts) == 1:
        return wilson
    spread = _resampled(counts) if len(counts) <= _MOST_RESAMPLED else _linearised(counts)
    low, high = np.fmin(spread[:, 0], wilson[:, 0]), np.fmax(spread[:, 1], wilson[:, 1])
    return np.clip(np.stack([low, high], axis=-1), 0, 1)


def _resampled(counts: Counts) -> Floats:
    people = len(counts)
    # Sorted, so that the order of a log's rows cannot change the result.
    rows = counts.reshape(people, -1)
    rows = rows[np.lexsort(rows.T)].astype(float)
    drawn = np.random.default_rng(0).integers(people, size=(_RESAMPLES, people))
    drawn += people * np.arange(_RESAMPLES)[:, None]
    weights = np.bincount(drawn.ravel(), minlength=drawn.size).reshape(drawn.shape)
    shares = proportions((weights @ rows).reshape(_RESAMPLES, -1, 2))
    seen = [column[~np.isnan(column)] for column in shares.T]
    return np.array([np.quantile(s, [0.025, 0.975]) if len(s) else [np.nan] * 2 for s in seen])


def _linearised(counts: Counts) -> Floats:
    total = counts.sum(axis=0)
    share = proportions(total)
    residuals = counts[..., 0] - share * counts[..., 1]
    half = _Z * np.sqrt((residuals**2).sum(axis=0)) / np.maximum(total[:, 1], 1)
    return np.stack([share - half, share + half], axis=-1)
