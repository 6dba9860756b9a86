"""How far a simulated learner gets from refusing towards complying."""

import math
from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction

from zdgui.common.numbers import HALF
from zdgui.core.batch import match_shares
from zdgui.core.best_response import own_spans, responses_to
from zdgui.core.chain import Conditions
from zdgui.core.compliance import Demand, demand_of
from zdgui.core.game import Game, payoff_array
from zdgui.core.simulation import Simulation
from zdgui.core.strategy import Strategy

COMPLIANT_SHARE = 0.9
"""The share of the gain from complying at which a learner counts as complying."""
# A learner has moved when it differs from a coin by this share, and by this many standard errors.
_LEAST_MOVE, _STANDARD_ERRORS = 0.05, 3
# From fewer games, the standard error is itself too uncertain to go by.
_LEAST_GAMES = 10
# As a share of the width of Y's payoffs, a gain below this is rounding.
_LEAST_GAIN = 1e-9
_COIN = Strategy.memory_one([HALF] * 4)


@dataclass(frozen=True)
class LateEarnings:
    """What a player earns a round late in the simulated games, with its standard error."""

    mean: float
    error: float
    """Infinite when there were too few games to tell."""
    first_round: int

    @property
    def margin(self) -> float:
        """How far the mean of endlessly many games could well be from this one."""
        return _STANDARD_ERRORS * self.error


def late_earnings(run: Simulation, player: int = 1) -> LateEarnings:
    """Average Y's payoff, or with 0 X's, over about the last quarter of an undiscounted run."""
    earlier = int(run.rounds.searchsorted(0.75 * run.rounds[-1], side="right")) - 1
    last, before = int(run.rounds[-1]), int(run.rounds[earlier]) if earlier >= 0 else 0
    mean, games = (
        (last * averages[-1] - before * averages[earlier]) / (last - before)
        for averages in (run.means[:, player], run.paths[:, :, player])
    )
    error = games.std(ddof=1) / math.sqrt(run.games) if run.games >= _LEAST_GAMES else math.inf
    return LateEarnings(float(mean), float(error), before + 1)


class Drift(Enum):
    """Where a learner ends, next to the coin that has learnt nothing."""

    COMPLIES = auto()
    UNCLEAR = auto()
    """The games differ too much to tell whether it complies."""
    FALLS_SHORT = auto()
    """It does not comply, but nor is it clearly worse than the coin."""
    AWAY = auto()
    """It earns clearly less than the coin."""


@dataclass(frozen=True)
class Yardstick:
    """What a player earns in the long run when Y refuses, tosses a coin or complies."""

    refusing: float
    coin: float
    complying: float

    @classmethod
    def against(cls, game: Game, x: Strategy, conditions: Conditions) -> "Yardstick | None":
        """Return Y's yardstick against `x`; None unless complying earns more than refusing."""
        patient = Conditions(noise=conditions.noise)
        demand = demand_of(game, x, patient)
        if not isinstance(demand, Demand) or demand.refusal is None:
            return None
        best, always = responses_to(game, x, patient).rough_earnings()
        if best - always[demand.refusal] <= _LEAST_GAIN * own_spans(game)[1]:
            return None
        coin = match_shares([(x, _COIN)], patient)[0] @ payoff_array(game)[:, 1]
        return cls(always[demand.refusal], float(coin), best)

    @classmethod
    def for_x(cls, game: Game, x: Strategy, conditions: Conditions) -> "Yardstick":
        """Return X's yardstick, where Y has one."""
        patient = Conditions(noise=conditions.noise)
        demand, responses = demand_of(game, x, patient), responses_to(game, x, patient)
        assert isinstance(demand, Demand) and demand.refusal is not None
        coin = match_shares([(x, _COIN)], patient)[0] @ payoff_array(game)[:, 0]
        refusing, complying = responses.always(demand.refusal).payoff[0], responses.best.payoff[0]
        return cls(float(refusing), float(coin), float(complying))

    def fits(self, game: Game, x: Strategy, noise: Fraction, late_rounds: range) -> bool:
        """Tell whether X has settled by these rounds, so that a coin earns its long-run payoff.

        Before that, X's opening can make any learner look compliant.
        """
        before, last = late_rounds.start - 1, late_rounds.stop - 1

        def total(rounds: int) -> float:
            if not rounds:
                return 0.0
            shares = match_shares([(x, _COIN)], Conditions(noise=noise), rounds)[0]
            return rounds * float(shares @ payoff_array(game)[:, 1])

        earned = (total(last) - total(before)) / (last - before)
        return abs(self.share(earned) - self.share(self.coin)) <= _LEAST_MOVE

    def share(self, payoff: float) -> float:
        """Return how much of the gain from complying `payoff` holds: 0 refuses and 1 complies."""
        return (payoff - self.refusing) / (self.complying - self.refusing)

    def drift(self, late: LateEarnings) -> Drift:
        """Judge a learner by what this yardstick's player earns in the end."""
        if self.share(late.mean - late.margin) >= COMPLIANT_SHARE:
            return Drift.COMPLIES
        if self.share(late.mean + late.margin) >= COMPLIANT_SHARE:
            return Drift.UNCLEAR
        doubt = max(_LEAST_MOVE * (self.complying - self.refusing), late.margin)
        return Drift.AWAY if late.mean < self.coin - doubt else Drift.FALLS_SHORT


def joint_drift(by_y: Drift, by_x: Drift) -> Drift:
    """Judge a learner by both payoffs. Off a rising line, Y can do well without complying."""
    if by_y not in (Drift.COMPLIES, Drift.UNCLEAR) or by_x is Drift.COMPLIES:
        return by_y
    return Drift.UNCLEAR if by_x is Drift.UNCLEAR else Drift.FALLS_SHORT
