"""Playing many rounds in one draw.

A table lists every way in which a block of rounds can go, with its probability from each state:
where it ends and what it scores. Drawing from it is an exact sample of those rounds. Only sums are
kept, so undiscounted blocks merge all paths with the same outcome counts and can be far longer.
Scores are complex numbers, X + iY, so that one look-up serves both players.
"""

import math
from collections.abc import Iterator
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from zdgui.core.chain import Ints
from zdgui.core.game import Floats

Scores = NDArray[np.complex128]

_LONGEST_COUNTED = 32
_LONGEST_PATH = 4
# Larger tables take longer to build, and fall out of the processor's cache.
_MOST_ENTRIES = 200_000


class AliasTable:
    """Walker's alias tables, one for each starting state, laid end to end."""

    def __init__(self, rows: list[tuple[Floats, Ints]], ends: Ints, scores: Scores) -> None:
        """`ends` and `scores` are [start, entry], or [entry] when all starts share them."""
        thresholds, aliases = zip(*rows, strict=True)
        states, self._width = len(rows), len(aliases[0])
        own = np.arange(self._width)
        self._thresholds = (np.array(thresholds) + own).ravel()
        # Interleaved: [2c] is cell c's own entry, and [2c + 1] its alias.
        entries = np.empty((states, self._width, 2), dtype=np.intp)
        entries[..., 0], entries[..., 1] = own, aliases
        if ends.ndim == 2:
            entries += self._width * np.arange(states)[:, None, None]
        self._entries, self._ends, self._scores = entries.ravel(), ends.ravel(), scores.ravel()

    def draw(self, states: Ints, random: np.random.Generator) -> tuple[Ints, Scores]:
        """Each game's state after the block, and its score in it."""
        position = random.random(len(states))
        position *= self._width
        cells = states * self._width
        cells += position.astype(np.intp)
        use_alias = position >= self._thresholds.take(cells, mode="clip")
        cells += cells
        cells += use_alias
        entries = self._entries.take(cells, mode="clip")
        return self._ends.take(entries, mode="clip"), self._scores.take(entries, mode="clip")


def _alias_table(probabilities: Floats) -> tuple[Floats, Ints]:
    """Vose's sweep as prefix sums: each heavy entry fills light cells, then leans on the next."""
    weights = probabilities * (len(probabilities) / probabilities.sum())
    is_heavy = weights >= min(1.0, weights.max())
    light, heavy = np.flatnonzero(~is_heavy), np.flatnonzero(is_heavy)
    wanted = np.concatenate([[0.0], np.cumsum(1 - weights[light])])
    spare = np.cumsum(np.maximum(weights[heavy] - 1, 0))
    served = np.minimum(np.searchsorted(wanted, spare), len(light))
    served[-1] = len(light)
    aliases = np.empty(len(probabilities), dtype=np.intp)
    aliases[light] = np.repeat(heavy, np.diff(served, prepend=0))
    aliases[heavy] = np.append(heavy[1:], heavy[-1])
    weights[heavy] = 1 - (wanted[served] - spare)
    return weights, aliases


class BlockTables:
    """The tables of one chain, for lengths that are powers of two, each built when first used."""

    def __init__(
        self, probabilities: Floats, successors: Ints, payoffs: Scores, discount: float
    ) -> None:
        self._probabilities, self._successors = probabilities, successors
        self._payoffs, self._discount = payoffs, discount
        self._built: dict[int, AliasTable] = {}
        states = len(probabilities)
        self._counted = np.eye(states)[:, None, :]
        self._counted_rounds = 0
        self.longest = _LONGEST_COUNTED if discount == 1 else _LONGEST_PATH
        while self.longest > _LONGEST_PATH and states**2 * _tallies(self.longest) > _MOST_ENTRIES:
            self.longest //= 2

    def __getitem__(self, length: int) -> AliasTable:
        return self._built[length]

    def prepare(self, length: int) -> Iterator[None]:
        """Build a table if it is missing, pausing often so that the caller can give up."""
        if length in self._built:
            return
        if length <= _LONGEST_PATH:
            probabilities, ends, scores = self._by_path(length)
        else:
            if length < self._counted_rounds:
                self._counted, self._counted_rounds = (
                    np.eye(len(self._probabilities))[:, None, :],
                    0,
                )
            while self._counted_rounds < length:
                self._count_one_more()
                yield
            probabilities, ends, scores = self._by_counts(length)
        rows = []
        for row in probabilities:
            rows.append(_alias_table(row))
            if length > _LONGEST_PATH:
                yield
        self._built[length] = AliasTable(rows, ends, scores)

    def _by_path(self, length: int) -> tuple[Floats, Ints, Scores]:
        starts = len(self._probabilities)
        ends = np.arange(starts)[:, None]
        probabilities, scores = np.ones((starts, 1)), np.zeros((starts, 1), dtype=complex)
        for step in range(length):
            probabilities = (probabilities[..., None] * self._probabilities[ends]).reshape(
                starts, -1
            )
            scores = (scores[..., None] + self._discount**step * self._payoffs).reshape(starts, -1)
            ends = self._successors[ends].reshape(starts, -1)
        return probabilities, ends, scores

    def _by_counts(self, length: int) -> tuple[Floats, Ints, Scores]:
        ends, tallies = np.nonzero(self._counted.any(axis=2))
        counts = _tally_index()[0][tallies]
        extra = self._payoffs[:3] - self._payoffs[3]
        scores = length * self._payoffs[3] + (counts * extra).sum(axis=1)
        return self._counted[ends, tallies].T, ends, scores

    @cached_property
    def _steps(self) -> list[tuple[int, int, Floats]]:
        """Yield each outcome, a state that it leads to, and each state's probability of that."""
        return [
            (outcome, end, self._probabilities[:, outcome] * (ends == end))
            for outcome, ends in enumerate(self._successors.T)
            for end in sorted(set(ends.tolist()))
        ]

    def _count_one_more(self) -> None:
        """Extend `_counted`, the probabilities [end, tally, start], by a round."""
        self._counted_rounds += 1
        states, known, _ = self._counted.shape
        grown = np.zeros((states, _tallies(self._counted_rounds), states))
        arriving = np.zeros((known + 1, states))
        for outcome, end, step in self._steps:
            # Not a matrix product, whose rounding could depend on the number of threads.
            np.einsum("e,ets->ts", step, self._counted, out=arriving[:known])
            if outcome == 3:
                grown[end, :known] += arriving[:known]
            else:
                grown[end] += arriving.take(_tally_index()[1][outcome, : grown.shape[1]], axis=0)
        self._counted = grown


def _tallies(rounds: int) -> int:
    return math.comb(rounds + 3, 3)


@cache
def _tally_index() -> tuple[Ints, Ints]:
    """All counts of (uu, ud, du), smallest sums first; and each one's index less one outcome.

    A count that would fall below zero gets index −1.
    """
    side = _LONGEST_COUNTED + 1
    counts = np.indices((side,) * 3).reshape(3, -1).T
    counts = counts[np.argsort(counts.sum(axis=1), kind="stable")[: _tallies(_LONGEST_COUNTED)]]
    index = np.full((side + 1,) * 3, -1)
    index[tuple(counts.T)] = np.arange(len(counts))
    return counts, np.array([index[tuple((counts - one).T)] for one in np.eye(3, dtype=np.intp)])
