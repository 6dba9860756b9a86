"""Which of a row of mutants take over, each from the resident that the earlier ones left.

Each mutant comes with its luck, so the outcome is fixed before any match is played, and the order
in which matches are tried changes only the speed. Where few take over, a resident meets a long
batch of mutants at once. Where many do, the row is entered at many places together, each on the
guess that the mutant there is the resident. Two lines of succession that meet stay together, so
the true line soon joins a guessed one and finds its work done.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from zdgui.core.chain import Ints
from zdgui.core.fixation import takes_over
from zdgui.core.game import Floats
from zdgui.core.mutants import memory_one_shares

# Matches in one batch: enough to be worth numpy's overhead, and few enough to stay in the cache.
_LEAST_BATCH, _MOST_BATCH = 256, 4096
_TAKEOVERS_PER_GUESS = 12
# Where fewer mutants take over, a guessed resident can last long, and its matches are wasted.
_RATE_WORTH_GUESSING = 0.004


@dataclass(frozen=True)
class Contest:
    """The rules by which a mutant meets a resident population, in a symmetric game."""

    payoffs: tuple[float, ...]
    """R, S, T and P."""
    discount: float
    noise: float
    size: int
    selection: float


class MutantRow:
    """A resident, at place 0, and the mutants that will try to take over, at places 1 and on."""

    def __init__(self, contest: Contest, strategies: Floats, luck: Floats) -> None:
        """A mutant takes over when its `luck` is below its fixation probability."""
        self._contest = contest
        self._played = contest.noise + (1 - 2 * contest.noise) * strategies
        self._luck = luck
        parts = np.array_split(self._played, 1 + len(luck) // _MOST_BATCH, axis=1)
        shares = np.hstack([memory_one_shares(part, part, contest.discount) for part in parts])
        self.cooperation: Floats = shares[0] + shares[1]
        """Each strategy's share of up against itself."""
        self.payoff: Floats = self._payoffs(shares)[0]
        """What each strategy earns against itself."""

    def succession(self, takeover_rate: float) -> Ints:
        """Return the places of the residents in turn, from 0. The expected rate tunes the speed."""
        end = len(self._luck)
        expected = end * takeover_rate if takeover_rate > _RATE_WORTH_GUESSING else 0
        guesses = max(1, int(expected / _TAKEOVERS_PER_GUESS))
        residents = np.unique(np.linspace(0, end - 1, guesses, endpoint=False).astype(np.intp))
        untried = residents + 1
        is_entered = np.zeros(end, dtype=bool)
        is_entered[residents] = True
        successors: dict[int, int] = {}
        line = [0]
        while len(residents):
            waited = int((untried - residents).sum())
            width = max(2, min(max(_LEAST_BATCH, waited), _MOST_BATCH) // len(residents))
            wins = self._wins(residents, untried, width)
            is_over = wins.any(axis=1)
            winners = (untried + wins.argmax(axis=1))[is_over]
            successors.update(zip(residents[is_over].tolist(), winners.tolist(), strict=True))
            while line[-1] in successors:
                line.append(successors[line[-1]])
            new = np.array(sorted(set(winners[~is_entered[winners]].tolist())), dtype=np.intp)
            is_entered[new] = True
            residents = np.concatenate([residents[~is_over], new])
            untried = np.concatenate([untried[~is_over] + width, new + 1])
            # A guess that the true line has passed is of no more use.
            is_open = (untried < end) & (residents >= line[-1])
            residents, untried = residents[is_open], untried[is_open]
        return np.array(line, dtype=np.intp)

    def _wins(self, residents: Ints, untried: Ints, width: int) -> NDArray[np.bool_]:
        """[resident, k]: whether the kth mutant that a resident has yet to meet would take over.

        Only the first in each row can be relied on.
        """
        contest = self._contest
        if len(residents) == 1:
            # Plain numbers and slices are much quicker than gathered arrays.
            host, mutants = residents, slice(untried[0], untried[0] + width)
            x, y = self._played[:, host], self._played[:, mutants]
        else:
            host = residents.repeat(width)
            mutants = np.minimum(untried[:, None] + np.arange(width), len(self._luck) - 1).ravel()
            x, y = self._played.take(host, axis=1), self._played.take(mutants, axis=1)
        resident_earns, mutant_earns = self._payoffs(memory_one_shares(x, y, contest.discount))
        scores = self.payoff[mutants], mutant_earns, resident_earns, self.payoff[host]
        luck, is_alone = self._luck[mutants], len(residents) == 1
        wins = takes_over(scores, contest.size, contest.selection, luck, until_first=is_alone)
        return wins.reshape(len(residents), -1)

    def _payoffs(self, shares: Floats) -> tuple[Floats, Floats]:
        reward, sucker, temptation, punishment = self._contest.payoffs
        mutual = reward * shares[0] + punishment * shares[3]
        return (
            mutual + sucker * shares[1] + temptation * shares[2],
            mutual + temptation * shares[1] + sucker * shares[2],
        )
