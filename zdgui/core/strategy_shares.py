"""The shares of listed strategies among recorded players (Dal Bó and Fréchette 2011).

Each person uses one strategy in all matches, and plays the other move by mistake with one
probability e. The shares and e maximise the likelihood, found by expectation–maximisation.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from zdgui.common.numbers import ONE, ZERO
from zdgui.core.estimates import Counts
from zdgui.core.game import Floats
from zdgui.core.recording import Codes, Recording
from zdgui.core.strategy import Strategy

STRICT_GRIM = Strategy((ONE, ZERO), ((0, 1, 1, 1), (1, 1, 1, 1)))
"""Dal Bó and Fréchette's grim, which turns after a down by either player."""

_MOST_STEPS = 3000
MOST_ERROR = 0.5
"""At this rate of errors every strategy is a coin."""
_LEAST_ERROR = 1e-12


@dataclass(frozen=True)
class Mixture:
    """The estimated share of each strategy, and the probability of an error."""

    shares: tuple[float, ...]
    error: float
    alike: tuple[tuple[int, ...], ...]
    """Sets of strategies that fit everybody equally well. Only a set's total share is known."""


def states_along(strategy: Strategy, recording: Recording) -> Codes:
    """Return the strategy's state before each recorded round, restarting with each match.

    The rounds are cut into about √n blocks that advance together: once from every state, to
    learn where each block leads, and once more from the state in which it really starts.
    """
    restart = 4
    table = np.array([[*row, 0] for row in strategy.transitions], dtype=np.int32).ravel()
    total = len(recording.outcomes)
    width = math.isqrt(total) + 1
    inputs = np.full(width * width, restart, dtype=np.int32)
    inputs[1:total] = recording.outcomes[:-1]
    inputs[recording.starts] = restart
    columns = np.ascontiguousarray(inputs.reshape(width, width).T)
    ends = np.repeat(np.arange(len(strategy.transitions), dtype=np.int32)[:, None], width, axis=1)
    for column in columns:
        ends = table.take(5 * ends + column)
    state = np.zeros(width, dtype=np.int32)
    for block in range(1, width):
        state[block] = ends[state[block - 1], block - 1]
    for column in columns:
        column[:] = state = table.take(5 * state + column)
    return columns.T.ravel()[:total]


def move_fits(
    strategy: Strategy, recording: Recording, units: Codes, size: int
) -> tuple[Floats, Counts]:
    """Count each unit's moves by the probability that the strategy gave them.

    Returns the probabilities, and counts [unit, probability]. For a strategy that leaves nothing
    to chance these are 0 and 1, and its misses and hits.
    """
    given = [float(value) for p in strategy.probabilities for value in (p, 1 - p)]
    levels, level_of = np.unique(given, return_inverse=True)
    cells = level_of[2 * states_along(strategy, recording) + (recording.outcomes >> 1)]
    cells += np.repeat(len(levels) * units.astype(np.int64), recording.lengths)
    return levels, np.bincount(cells, minlength=size * len(levels)).reshape(size, -1)


def estimate_mixture(fits: Sequence[tuple[Floats, Counts]]) -> Mixture:
    """Estimate the shares from each strategy's `move_fits` to the same people."""
    levels = np.concatenate([own for own, _ in fits])
    owner = np.repeat(np.arange(len(fits)), [len(own) for own, _ in fits])
    belongs = np.eye(len(fits))[owner]
    rows, people = _distinct(np.hstack([counts for _, counts in fits]))
    moves = people @ rows @ belongs[:, 0]
    shares, error = np.full(len(fits), 1 / len(fits)), 0.1
    for _ in range(_MOST_STEPS):
        played = error + (1 - 2 * error) * levels
        fit = rows @ (np.log(played)[:, None] * belongs)
        weights = fit + np.log(np.maximum(shares, 1e-300))
        weights = np.exp(weights - weights.max(axis=1, keepdims=True))
        weights *= (people / weights.sum(axis=1))[:, None]
        mistakes = ((rows.T @ weights) * belongs).sum(axis=1) @ (error * (1 - levels) / played)
        before = np.append(shares, error)
        shares = weights.sum(axis=0) / people.sum()
        error = min(MOST_ERROR, max(_LEAST_ERROR, float(mistakes / moves)))
        if np.abs(np.append(shares, error) - before).max() < 1e-7:
            break
    return Mixture(tuple(shares.round(6).tolist()), round(error, 6), _alike(fit))


def _distinct(counts: Counts) -> tuple[Floats, Floats]:
    """Return the distinct rows, and how many people have each."""
    ordered = counts[np.lexsort(counts.T)]
    starts = np.flatnonzero(np.append(True, (ordered[1:] != ordered[:-1]).any(axis=1)))
    return ordered[starts].astype(float), np.diff(starts, append=len(counts)).astype(float)


def _alike(fit: Floats) -> tuple[tuple[int, ...], ...]:
    sets: dict[bytes, list[int]] = {}
    for index, column in enumerate(fit.T):
        sets.setdefault((column.round(9) + 0.0).tobytes(), []).append(index)
    return tuple(tuple(members) for members in sets.values() if len(members) > 1)
