"""Press and Dyson's local maximiser: Y moves its probabilities up the gradient of its payoff.

A point is a memory-one strategy as five probabilities of up: in the first round, and after uu, ud,
du and dd. The first move climbs too, since it counts whenever δ < 1.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache

import numpy as np

from zdgui.core.best_response import ALL_UP, own_spans, responses_to
from zdgui.core.chain import Conditions
from zdgui.core.game import Floats, Game, payoff_array
from zdgui.core.large_chains import solved_shares_against
from zdgui.core.strategy import Strategy

STEPS = 240
_PROBE = 1e-5
_PROBES = _PROBE * np.vstack([np.zeros(5), np.eye(5), -np.eye(5)])
_LONGEST_STEP = 0.02
_GAIN = 2.0
# Shares of the width of Y's payoffs: the rounding error of a slope, and a slope that is a jump.
_FLAT, _STEEPEST = 1e-8, 1e3
# As a share of what Y has at stake, how near counts as there.
_NEAR = 1e-6


@dataclass(frozen=True)
class Footing:
    """Where some climbers stand, what they earn, and which way is up."""

    probabilities: Floats
    """[climber, 5]"""
    payoffs: Floats
    """[climber, player]"""
    slopes: Floats
    """[climber, 5]: ∂πY/∂q, one-sided at 0 and 1."""

    @property
    def open_slopes(self) -> Floats:
        """The slopes, with 0 for those that lead out of the range of a probability."""
        at_end = np.where(self.slopes < 0, self.probabilities == 0, self.probabilities == 1)
        return np.where(at_end, 0, self.slopes)


class Arrival(Enum):
    """How a climb stands when the steps run out."""

    AT_BEST = auto()
    """It earns what a best response does."""
    STALLED = auto()
    """It earns less, and no probability can move uphill."""
    MOVING = auto()


def footing(game: Game, x: Strategy, conditions: Conditions, points: Floats) -> Footing:
    """Evaluate Y's `points[climber, 5]` against `x`, with slopes by finite differences."""
    payoffs = payoff_array(game)
    tried = np.clip(points[:, None] + _PROBES, 0, 1)
    shares = solved_shares_against(x, ALL_UP.transitions, tried.reshape(-1, 5), conditions)
    shares = shares.reshape(len(points), -1, 4)
    earned = shares @ (payoffs[:, 1] - payoffs[0, 1])
    widths = (tried[:, 1:6] - tried[:, 6:]).sum(axis=2)
    slopes = (earned[:, 1:6] - earned[:, 6:]) / widths
    slopes[np.abs(slopes) < _FLAT * float(own_spans(game)[1])] = 0
    return Footing(points, shares[:, 0] @ payoffs, slopes)


def is_jump(game: Game, slope: float) -> bool:
    """Tell whether a finite difference is too steep to be told from a jump in the payoff."""
    return abs(slope) > _STEEPEST * own_spans(game)[1]


def climb(game: Game, x: Strategy, conditions: Conditions, starts: Floats) -> Iterator[Footing]:
    """Yield the climbers' footing at the start and after each of `STEPS` steps."""
    at_stake = _at_stake(game, x, conditions)
    rate = _GAIN / at_stake if at_stake else 0.0
    points = starts
    for _ in range(STEPS + 1):
        here = footing(game, x, conditions, points)
        yield here
        step = rate * here.open_slopes
        length = np.linalg.norm(step, axis=1, keepdims=True)
        points = np.clip(points + step * _LONGEST_STEP / np.maximum(length, _LONGEST_STEP), 0, 1)


def arrivals(game: Game, x: Strategy, conditions: Conditions, end: Footing) -> list[Arrival]:
    """Tell for each climber whether it has reached Y's best payoff, stalled, or is still moving."""
    best = float(responses_to(game, x, conditions).best.payoff[1])
    near = max(_NEAR * _at_stake(game, x, conditions), _FLAT * float(own_spans(game)[1]))

    def arrival(payoff: float, slopes: Floats) -> Arrival:
        if payoff >= best - near:
            return Arrival.AT_BEST
        return Arrival.MOVING if slopes.any() else Arrival.STALLED

    return [arrival(*pair) for pair in zip(end.payoffs[:, 1], end.open_slopes, strict=True)]


def _at_stake(game: Game, x: Strategy, conditions: Conditions) -> float:
    """Return the gap between what Y's best and worst responses earn."""
    responses = responses_to(game, x, conditions)
    return 0.0 if responses.all_earn_the_same else float(np.ptp([y for _, y in responses.reach]))


@lru_cache(maxsize=2)
def spread_starts(count: int, seed: int) -> Floats:
    """Draw starts from nearly all-down to nearly all-up. Each opens with a coin."""
    levels = np.linspace(0.05, 0.9, count)[:, None]
    wobble = np.random.default_rng(seed).uniform(-0.25, 0.25, (count, 4))
    starts = np.insert(np.clip(levels + wobble, 0.02, 0.98), 0, 0.5, axis=1)
    starts.flags.writeable = False
    return starts
