"""Fixation probabilities at many population sizes at once, quickly enough to follow a slider."""

from collections import deque
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from zdgui.core.fixation import bounded_exp, exponent_terms
from zdgui.core.game import Floats

_TERMS_AT_ONCE = 30_000


@lru_cache(maxsize=8)
def _last_sweep(
    count: int, sizes: tuple[int, ...], selection: float
) -> deque[tuple[Floats, Floats]]:
    """Return the store of the last pairs' scores and results, of which a slider changes few."""
    return deque(maxlen=1)


class FixationSweep:
    """Works out `log_fixations` at several sizes, anew only for the pairs whose scores changed."""

    def __init__(self, scores: Floats, sizes: tuple[int, ...], selection: float) -> None:
        self._count, self._sizes, self._selection = len(scores), sizes, selection
        # Only differences count, so each pair's scores are measured from the resident's own.
        own = np.diag(scores)
        self._pairs = np.array([own[:, None] - own, scores - own, scores.T - own]).reshape(3, -1)
        self._logs = np.empty((scores.size, len(sizes)))

    @property
    def logs(self) -> Floats:
        """The result as [size, invader, resident], once all steps are taken."""
        return self._logs.T.reshape(-1, self._count, self._count)

    def steps(self) -> Iterator[int]:
        """Yield how many terms each step has added up."""
        sizes, store = self._sizes, _last_sweep(self._count, self._sizes, self._selection)
        missing = np.arange(len(self._logs))
        if store:
            known, self._logs[:] = store[0]
            missing = missing[(self._pairs != known).any(axis=0)]
        at_once = max(1, _TERMS_AT_ONCE // sum(sizes))
        for start in range(0, len(missing), at_once):
            some = missing[start : start + at_once]
            self._logs[some] = _log_fixations(self._pairs[:, some, None], sizes, self._selection)
            yield len(some) * sum(sizes)
        store.append((self._pairs, self._logs))


def _log_fixations(pairs: Floats, sizes: tuple[int, ...], selection: float) -> Floats:
    """Return the logarithms as [pair, size]. The terms of all sizes stand in one row."""
    a, b, c = pairs
    lengths = np.array(sizes)
    starts = lengths.cumsum() - lengths
    k = np.arange(lengths.sum(), dtype=float) - starts.repeat(lengths)
    linear, square = exponent_terms((a, b, c, np.zeros(1)), lengths, selection)
    exponents = k * (linear.repeat(lengths, axis=1) + k * square.repeat(lengths, axis=1))
    peaks = np.maximum.reduceat(exponents, starts, axis=1)
    exponents -= peaks.repeat(lengths, axis=1)
    return -peaks - np.log(np.add.reduceat(bounded_exp(exponents), starts, axis=1))
