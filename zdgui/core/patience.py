"""How Y's patience decides whether complying pays."""

from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache, partial

import numpy as np

from zdgui.core.best_response import TIE, own_spans
from zdgui.core.chain import Conditions, Ints
from zdgui.core.compliance import Choices, Demand, PolicyEarnings
from zdgui.core.game import Floats, Game
from zdgui.core.strategy import Strategy
from zdgui.core.zd_plan import ZDPlan

# Payoffs change fastest near δ = 1, so the points crowd there. A small temptation needs a small δ.
_DISCOUNTS = np.concatenate(
    [
        [0, 0.001, 0.01],
        np.linspace(0, 0.9, 25)[1:-1],
        np.linspace(0.9, 1, 11)[:-1],
        1 - np.logspace(-2.5, -6, 8),
        [1],
    ]
)
# A shortfall that only fades, like (1 − δ)², is below this just before it passes for a tie.
_FADING = 100 * TIE
_BISECTIONS = 16
# A calibrated strategy is undefined at δ = 0.
_LEAST_CALIBRATED = Fraction(1, 1000)


@dataclass(frozen=True)
class Throughout:
    """It holds at every δ that was tried."""


@dataclass(frozen=True)
class FromDiscount:
    """It fails just below `discount`, and holds at every δ that was tried from there to 1."""

    discount: float
    payoff: float
    """What complying earns Y there."""


@dataclass(frozen=True)
class OnlyAtOne:
    """It holds at δ = 1, but not at `tried`, the nearest δ below at which it is seen to fail."""

    tried: float


@dataclass(frozen=True)
class NotAtOne:
    """It fails even at δ = 1."""


Onset = Throughout | FromDiscount | OnlyAtOne | NotAtOne
"""From which δ on something holds."""


@dataclass(frozen=True)
class Patience:
    """Y's payoffs at each of `discounts`, and from which δ complying pays."""

    discounts: Floats
    best: Floats
    always: Floats
    """[action, δ]: what Y earns by always playing up, and always down."""
    complying: Floats | None
    """The patient way's payoff, or the best once complying is best; None without a demand."""
    least_discount: Fraction | None
    """For a calibrated X, the least δ at which X's line is possible."""
    is_best: Onset | None = None
    """From which δ a best response complies; None without a demand, or while it is sought."""
    matches_refusing: Onset | None = None
    """From which δ the patient way of complying earns at least as much as refusing."""
    steady_action: int | None = None
    """The action, if the patient way of complying is always to play one."""


def bisections(test: Callable[[float], bool], holds: float, fails: float) -> Iterator[float]:
    """Yield values at which `test` holds, closing in on the last such one."""
    for _ in range(_BISECTIONS):
        middle = (holds + fails) / 2
        holds, fails = (middle, fails) if test(middle) else (holds, middle)
        yield float(holds)


class _Sweep:
    """Y's choices at any δ, against a fixed strategy or a calibrated plan."""

    def __init__(self, game: Game, x: Strategy | ZDPlan, noise: Fraction) -> None:
        self._game, self._x, self._noise = game, x, noise
        self.at = lru_cache(maxsize=None)(self._choices_at)
        self._fixed = Choices(game, x, float(noise)) if isinstance(x, Strategy) else None
        self.least = x.least_discount(game, noise) if isinstance(x, ZDPlan) else None
        self._floor = Fraction(0) if self.least is None else max(self.least, _LEAST_CALIBRATED)
        low = float(self._floor)
        self.discounts = np.append(low, _DISCOUNTS[low + 1e-9 < _DISCOUNTS])
        is_quick = self._fixed is not None and self._fixed.is_quick
        self.batches = [self.discounts] if is_quick else list(self.discounts[:, None])

    def _choices_at(self, discount: float) -> Choices:
        if isinstance(self._x, Strategy):
            assert self._fixed
            return self._fixed
        exact = max(self._floor, Fraction(discount).limit_denominator(10**12))
        strategy = self._x.strategy(self._game, Conditions(exact, self._noise))
        assert strategy, "a line that is possible at one δ is possible at every larger δ"
        return Choices(self._game, strategy, float(self._noise), horizon=discount)

    def standings(self, discounts: Floats) -> PolicyEarnings:
        return self.at(discounts[0]).standings(discounts)

    def earnings(self, policy: Ints, discounts: Floats) -> Floats:
        """Return what a policy earns at each δ."""
        return self.at(discounts[0]).earnings(policy[None], discounts)[:, 0]

    def payoffs(self, earnings: Floats) -> Floats:
        """Turn earnings into Y's payoffs."""
        return float(self._game.y[0]) + float(own_spans(self._game)[1]) * earnings


def patience_steps(
    game: Game, x: Strategy | ZDPlan, noise: Fraction, demand: Demand | None
) -> Iterator[Patience | None]:
    """Yield the curves, and last the curves with their thresholds. None is a place to stop.

    `x` is a strategy that stays as it is, or a calibrated plan that is solved at each δ.
    """
    sweep = _Sweep(game, x, noise)
    tables: list[PolicyEarnings] = []
    for discounts in sweep.batches:
        if tables:
            yield None
        tables.append(sweep.standings(discounts))
    best = np.concatenate([table.best for table in tables])
    always = np.vstack([table.earnings[:, [0, -1]] for table in tables]).T
    curves = Patience(
        sweep.discounts, sweep.payoffs(best), sweep.payoffs(always), None, sweep.least
    )
    if demand is None:
        yield curves
        return
    shortfall = best - np.concatenate([table.complying for table in tables])
    holds = shortfall <= TIE
    way = _patient_way(tables)
    parts: list[Floats] = []
    for discounts, table in zip(sweep.batches, tables, strict=True):
        is_way = (table.policies == way).all(axis=1)
        if is_way.any():
            parts.append(table.earnings[:, is_way.argmax()])
        else:
            parts.append(sweep.earnings(way, discounts))
            yield None
    patient = np.concatenate(parts)
    holds_from_here = np.logical_and.accumulate(holds[::-1])[::-1]
    curves = replace(
        curves,
        complying=sweep.payoffs(np.where(holds_from_here, best, patient)),
        steady_action=None if np.ptp(way) else int(way[0]),
    )
    yield curves

    def best_earning(discounts: Floats) -> Floats:
        return sweep.standings(discounts).best

    def is_best(discounts: Floats) -> bool:
        return bool(sweep.standings(discounts).is_complying_best[0])

    def matches_refusing(discounts: Floats) -> bool:
        refusing = sweep.earnings(np.full_like(way, demand.refusal), discounts)
        return bool(sweep.earnings(way, discounts)[0] >= refusing[0] - TIE)

    threshold, crossing = (yield from _onset(sweep, best_earning, shortfall, is_best)), None
    if demand.refusal is not None:
        behind = always[demand.refusal] - patient
        crossing = yield from _onset(sweep, partial(sweep.earnings, way), behind, matches_refusing)
    yield replace(curves, is_best=threshold, matches_refusing=crossing)


def _patient_way(tables: list[PolicyEarnings]) -> Ints:
    """Return the complying policy that is best just below δ = 1: always one action, if that is.

    The best complying policy at a small δ would be a poor stand-in: it puts off complying for as
    long as it can.
    """
    table, earnings = [(table, row) for table in tables for row in table.earnings][-2:][0]
    complying = np.where(table.complies, earnings, -np.inf)
    leaders = table.policies[complying >= complying.max() - TIE]
    return leaders[np.ptp(leaders, axis=1).argmin()]  # type: ignore[no-any-return]


def _onset(
    sweep: _Sweep,
    earning: Callable[[Floats], Floats],
    shortfall: Floats,
    test: Callable[[Floats], bool],
) -> Generator[None, None, Onset]:
    """Find where `test` begins to hold for good, given by how much it fails at the sweep's δ."""
    holds = shortfall <= TIE
    if holds.all():
        return Throughout()
    if not holds[-1]:
        return NotAtOne()
    last = np.flatnonzero(~holds)[-1]
    below, above = sweep.discounts[last : last + 2].tolist()
    if above == 1 or (below > 0.99 and shortfall[last] < _FADING):
        return OnlyAtOne(below)
    for closer in bisections(lambda discount: test(np.array([discount])), above, below):
        above = closer
        yield None
    payoff = sweep.payoffs(earning(np.array([above])))[0]
    return FromDiscount(above, float(payoff))
