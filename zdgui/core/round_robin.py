"""A round robin of exact expected scores."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from zdgui.core.batch import match_shares
from zdgui.core.chain import Conditions, Ints
from zdgui.core.game import Floats, Game, payoff_array
from zdgui.core.strategy import Strategy

_TIE = 1e-12
# The error of a score, as a share of the largest number that went into it.
_ROUNDING = 1e-14
# The work of a batch grows with the cube of its chains' states.
_WORK_AT_ONCE = 800_000


@dataclass(frozen=True)
class Entrant:
    """A strategy as the row player and as the column player, which differ for ZD strategies."""

    as_x: Strategy
    as_y: Strategy


_Pair = tuple[Strategy, Strategy]


@lru_cache(maxsize=1)
def played_matches(conditions: Conditions, rounds: int | None) -> dict[_Pair, Floats]:
    """Return the store of the last tournament's matches, of which a slider changes only a few."""
    return {}


def scoring_steps(
    game: Game, entrants: Sequence[Entrant], conditions: Conditions, rounds: int | None
) -> Iterator[tuple[float, Floats | None]]:
    """Yield the progress, and at last [i, j]: what i earns against j, averaged over both roles."""
    count = len(entrants)
    mirrored = game.is_symmetric and all(e.as_x == e.as_y for e in entrants)
    cells = [(i, j) for i in range(count) for j in range(i if mirrored else 0, count)]
    pairs = [(entrants[i].as_x, entrants[j].as_y) for i, j in cells]
    remembered = played_matches(conditions, rounds)
    shares = list(map(remembered.get, pairs))
    missing = [index for index, known in enumerate(shares) if known is None]
    done = 0
    for batch in _batches([pairs[index] for index in missing]):
        if done:
            yield done / len(missing), None
        for found in match_shares(batch, conditions, rounds):
            shares[missing[done]] = found
            done += 1
    table = np.array(shares).reshape(-1, 4)
    remembered.clear()
    remembered.update(zip(pairs, table, strict=True))
    earned = np.zeros((count, count, 2))
    rows, columns = np.array(cells, dtype=np.intp).reshape(-1, 2).T
    payoffs = payoff_array(game)
    earned[rows, columns] = table @ payoffs
    if mirrored:
        earned[columns, rows] = earned[rows, columns, ::-1]
    scores = (earned[..., 0] + earned[..., 1].T) / 2
    yield 1, _levelled(scores, _ROUNDING * float(np.abs(payoffs).max()))


def _levelled(scores: Floats, error: float) -> Floats:
    """Make scores equal that differ by no more than `error`, from each other or from 0.

    Gains and losses may cancel, and then the scores alone do not show how large their errors are.
    """
    values = np.sort(np.append(scores, 0))
    levels = values[np.append(True, values[1:] - values[:-1] > error)]
    places = levels.searchsorted(scores, "right") - 1
    levels[levels.searchsorted(0, "right") - 1] = 0
    return levels[places]


def _batches(pairs: list[_Pair]) -> Iterator[list[_Pair]]:
    start = work = 0
    for end, (x, y) in enumerate(pairs, 1):
        work += max(10, len(x.probabilities), len(y.probabilities)) ** 3
        if work >= _WORK_AT_ONCE or end == len(pairs):
            yield pairs[start:end]
            start, work = end, 0


def tie_tolerance(scores: Floats) -> float:
    """Return the difference between two scores up to which it is put down to rounding."""
    low, high = float(scores.min()), float(scores.max())
    return _TIE * (high - low) + _ROUNDING * max(-low, high)


def matches_won(scores: Floats) -> Ints:
    """Return, for each strategy, how many opponents earn less against it than it does."""
    return (scores > scores.T + tie_tolerance(scores)).sum(axis=1)


def ranks(values: Floats, tolerance: float = 0) -> Ints:
    """Return each value's rank, from 1. Ties share a rank, and the following ranks are skipped."""
    return 1 + (values[None, :] > values[:, None] + tolerance).sum(axis=1)


@dataclass(frozen=True)
class Standings:
    """Each strategy's mean score and number of matches won, and its rank by either."""

    means: Floats
    wins: Ints
    by_score: Ints
    by_wins: Ints

    @classmethod
    def of(cls, scores: Floats) -> "Standings":
        means, wins = scores.mean(axis=1), matches_won(scores)
        return cls(means, wins, ranks(means, tie_tolerance(scores)), ranks(wins.astype(float)))

    def shares_rank(self, index: int) -> bool:
        """Return whether another strategy has the same mean score."""
        return bool((self.by_score == self.by_score[index]).sum() > 1)
