"""Evolution over all memory-one strategies (Imhof and Nowak 2010; Hilbe, Nowak and Sigmund 2013).

All players use one resident strategy. A random mutant takes over with its fixation probability,
and then the next one tries. Averages run over the mutants tried, not over the take-overs.

Cooperating is the action whose mutual outcome pays more, wherever the game lists it, and the run
starts from the strategy that never cooperates. So the order of the actions changes nothing.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from zdgui.common.errors import InputError
from zdgui.core.batch_means import RunMean, run_mean
from zdgui.core.chain import Conditions, Ints
from zdgui.core.cooperation import cooperative_action
from zdgui.core.game import Floats, Game
from zdgui.core.mutants import MUTANT_DRAWS
from zdgui.core.near_types import has_partners, has_rivals, near_partners, near_rivals
from zdgui.core.strategy import Strategy
from zdgui.core.takeovers import Contest, MutantRow

NEEDS_SYMMETRY = (
    "Open-ended evolution needs a symmetric game: all players come from one population, so the "
    "payoffs must not depend on who is X and who is Y."
)
PERIODS = 500
"""A run is recorded in this many periods, however long it is."""

# Rows start short, so that the first picture comes at once.
_FIRST_ROW, _ROW = 1 << 10, 1 << 14
# A run tells the long-run mean only if it has forgotten its start many times over.
_LEAST_TAKEOVERS, _LEAST_INDEPENDENT, _LONGEST_REIGN = 100, 20, 0.1


@dataclass(frozen=True)
class OpenSetup:
    """Everything that decides a run."""

    game: Game
    conditions: Conditions
    size: int
    selection: Fraction
    mutants: int
    draw: str = "u-shaped"
    seed: int = 1

    @property
    def cooperative_action(self) -> int:
        """0 for up and 1 for down: the action whose mutual outcome pays more."""
        return cooperative_action(self.game)

    @cached_property
    def contest(self) -> Contest:
        """The rules with the cooperative action first, and the least payoff shifted to 0."""
        payoffs = self.game.x[::-1] if self.cooperative_action else self.game.x
        return Contest(
            tuple(float(payoff - min(payoffs)) for payoff in payoffs),
            float(self.conditions.discount),
            float(self.conditions.noise),
            self.size,
            float(self.selection),
        )


@dataclass(frozen=True)
class Estimated:
    """The run puts the long-run share of cooperation within `margin` of `mean`, at about 95%."""

    mean: float
    margin: float


@dataclass(frozen=True)
class TooShort:
    """The run's own `mean` rests on too few changes of resident to stand for the long run."""

    mean: float


@dataclass(frozen=True)
class OpenRun:
    """The periods of a run that are complete. Probabilities are those of cooperating.

    They are listed for the first round, and then after both, only the player, only the other and
    neither cooperated.
    """

    setup: OpenSetup
    ends: Ints
    """How many mutants had been tried at the end of each period."""
    cooperation: Floats
    """Each period's share of moves that cooperate."""
    payoff: Floats
    partners: Floats | None
    """Each period's share under near-partners; None where the word has no meaning."""
    rivals: Floats | None
    probabilities: Floats
    """[period, 5]: the residents' mean probabilities."""
    residents: Floats
    """[period, 5]: the resident at the end of each period."""
    arrivals: Ints
    """The number of the mutant that each of those residents was; 0 for the first resident."""
    takeovers: int
    longest_reign: int

    @property
    def tried(self) -> int:
        return int(self.ends[-1])

    @property
    def is_done(self) -> bool:
        return self.tried == self.setup.mutants

    def average(self, values: Floats) -> RunMean:
        """Return the mean over all mutants tried of one value for each period."""
        return run_mean(values, np.diff(self.ends, prepend=0).astype(float))

    @property
    def mean_probabilities(self) -> Floats:
        return np.array([self.average(column).mean for column in self.probabilities.T])

    @cached_property
    def finding(self) -> Estimated | TooShort:
        """What the run says about cooperation in the long run."""
        found = self.average(self.cooperation)
        is_short = (
            self.takeovers < _LEAST_TAKEOVERS
            or found.independent_values < _LEAST_INDEPENDENT
            or self.longest_reign > _LONGEST_REIGN * self.tried
        )
        if is_short:
            return TooShort(found.mean)
        # Rare long reigns make batch means too hopeful, so allow for one more like the longest.
        swing = float(np.abs(self.cooperation - found.mean).max())
        return Estimated(found.mean, found.margin + swing * self.longest_reign / self.tried)

    def share_of(self, action: int) -> Estimated | TooShort:
        """Return the finding as the share of one action, 0 for up, whether or not it cooperates."""
        is_counted = action == self.setup.cooperative_action
        return self.finding if is_counted else replace(self.finding, mean=1 - self.finding.mean)

    def resident(self, period: int, places: int = 6) -> Strategy:
        """Return a period's last resident in the game's own order of actions, rounded."""
        first, *p = (round(Fraction(value), places) for value in self.residents[period])
        if self.setup.cooperative_action:
            return Strategy.memory_one([1 - value for value in reversed(p)], 1 - first)
        return Strategy.memory_one(p, first)


class _Chronicle:
    """Sums what the residents did in each period, in a fixed amount of memory."""

    def __init__(self, setup: OpenSetup) -> None:
        self._setup = setup
        periods = min(PERIODS, setup.mutants)
        self._ends = np.arange(1, periods + 1) * setup.mutants // periods
        self._sums = np.zeros((periods, 9))
        self._residents = np.zeros((periods, 5))
        self._arrivals = np.zeros(periods, dtype=np.intp)
        self._arrival = self._longest_reign = self.tried = self.takeovers = 0

    def record(self, row: MutantRow, strategies: Floats, line: Ints) -> None:
        """Add a row of mutants, of which those at the places `line` were the residents."""
        contest, residents = self._setup.contest, strategies[:, line]
        kinds = near_partners(residents, contest), near_rivals(residents, contest)
        values = np.vstack([row.cooperation[line], row.payoff[line], *kinds, residents]).T
        before, after = self.tried, self.tried + strategies.shape[1] - 1
        arrivals = np.concatenate([[self._arrival], before + line[1:]])
        # A resident counts from the mutant that it was. Reigns are cut where periods end.
        ending = np.flatnonzero((before < self._ends) & (self._ends <= after))
        cuts = np.union1d(arrivals[1:] - 1, [before, *self._ends[ending], after])
        reigning = np.searchsorted(arrivals, cuts[1:], side="right") - 1
        periods = np.searchsorted(self._ends, cuts[1:])
        firsts = np.flatnonzero(np.diff(periods, prepend=-1))
        self._sums[periods[firsts]] += np.add.reduceat(
            values[reigning] * np.diff(cuts)[:, None], firsts
        )
        last = np.searchsorted(arrivals, self._ends[ending], side="right") - 1
        self._residents[ending], self._arrivals[ending] = residents.T[last], arrivals[last]
        self._longest_reign = max(self._longest_reign, int(np.diff(arrivals, append=after).max()))
        self._arrival, self.tried = int(arrivals[-1]), after
        self.takeovers += len(line) - 1

    def run(self) -> OpenRun | None:
        """Return the complete periods, if there are any."""
        done = int(np.searchsorted(self._ends, self.tried, side="right"))
        if not done:
            return None
        setup, ends = self._setup, self._ends[:done]
        means = self._sums[:done] / np.diff(ends, prepend=0)[:, None]
        return OpenRun(
            setup,
            ends,
            cooperation=means[:, 0].clip(0, 1),
            payoff=means[:, 1] + float(min(setup.game.x)),
            partners=means[:, 2] if has_partners(setup.contest) else None,
            rivals=means[:, 3] if has_rivals(setup.contest) else None,
            probabilities=means[:, 4:],
            residents=self._residents[:done].copy(),
            arrivals=self._arrivals[:done].copy(),
            takeovers=self.takeovers,
            longest_reign=self._longest_reign,
        )


def open_evolution_steps(setup: OpenSetup) -> Iterator[tuple[float, OpenRun | None]]:
    """Yield the progress and the run so far. A longer run with the same seed begins the same way.

    Each mutant takes six uniform numbers from the seed's stream: five probabilities, and its luck.
    """
    if not setup.game.is_symmetric:
        raise InputError(NEEDS_SYMMETRY)
    random, chronicle = np.random.default_rng(setup.seed), _Chronicle(setup)
    resident, rate = np.zeros(5), 1 / setup.size
    while chronicle.tried < setup.mutants:
        count = min(_FIRST_ROW + chronicle.tried, _ROW, setup.mutants - chronicle.tried)
        drawn = np.zeros((6, count + 1))
        drawn[:, 1:] = random.random((count, 6)).T
        strategies = MUTANT_DRAWS[setup.draw](drawn[:5])
        strategies[:, 0] = resident
        row = MutantRow(setup.contest, strategies, luck=drawn[5])
        line = row.succession(rate)
        chronicle.record(row, strategies, line)
        resident, rate = strategies[:, line[-1]], chronicle.takeovers / chronicle.tried
        yield chronicle.tried / setup.mutants, chronicle.run()


def evolve_openly(
    setup: OpenSetup, on_progress: Callable[[float], object] = lambda progress: None
) -> OpenRun:
    """Return the whole run. Raises `InputError` for an asymmetric game."""
    for progress, run in open_evolution_steps(setup):  # noqa: B007
        on_progress(progress)
    assert run
    return run
