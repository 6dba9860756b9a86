"""Subgame-perfect payoffs at a given discount factor (Abreu and Sannikov 2014).

Actions are pure and public randomisation is allowed. Starting from all feasible payoffs, each pass
keeps what can be enforced with continuations from the last pass, until nothing moves.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from zdgui.common.number_parsing import as_probability
from zdgui.common.numbers import ZERO, Number
from zdgui.core.game import Game, payoff_span
from zdgui.core.geometry import Polygon, above, clip, hull

_Pair = tuple[float, float]

# In units of the payoffs' span. The slack keeps constraints that bind exactly.
_SLACK = 1e-13
_SETTLED = 1e-12
_RESOLUTION = 1e-8
_PASSES_A_STEP, _MOST_PASSES = 80, 20_000


@dataclass(frozen=True)
class SubgameRegion:
    """The subgame-perfect payoffs: a polygon, a segment, a point or nothing."""

    polygon: Polygon
    is_settled: bool = True
    """False when the passes ran out while it was still shrinking, so that it may be too large."""


def subgame_perfect_region(game: Game, discount: Number) -> Polygon:
    """Return the subgame-perfect payoffs with pure actions and public randomisation."""
    return solve_subgame(game, as_probability(discount, "the discount factor")).polygon


@lru_cache(maxsize=32)
def solve_subgame(game: Game, discount: Fraction, *, quick: bool = False) -> SubgameRegion:
    """Return the region after all its passes, or with `quick` after those that fit in a frame."""
    steps = subgame_steps(game, discount)
    return next(steps) if quick else deque(steps, maxlen=1)[0]


def subgame_steps(game: Game, discount: Fraction) -> Iterator[SubgameRegion]:
    """Yield the region every few milliseconds. It can only shrink from one step to the next."""
    x, y = game.x, game.y
    gains = [(max(x[o ^ 2] - x[o], ZERO), max(y[o ^ 1] - y[o], ZERO)) for o in range(4)]
    pure_minimax = (
        min(max(x[0], x[2]), max(x[1], x[3])),
        min(max(y[0], y[1]), max(y[2], y[3])),
    )
    if discount == 0:
        yield SubgameRegion(hull(game.corners[o] for o in range(4) if not any(gains[o])))
        return
    if discount == 1:
        yield SubgameRegion(above(hull(game.corners), pure_minimax))
        return
    span, (x0, y0) = payoff_span(game), pure_minimax
    patience = (1 - discount) / discount / span
    outcomes = [
        _Outcome(
            (float((a - x0) / span), float((b - y0) / span)),
            (float((a + g - x0) / span), float((b + h - y0) / span)),
            (float(g * patience), float(h * patience)),
        )
        for (a, b), (g, h) in zip(game.corners, gains, strict=True)
    ]
    for region, is_settled in _passes(outcomes, float(discount)):
        corners = ((x0 + span * _recovered(a), y0 + span * _recovered(b)) for a, b in region)
        yield SubgameRegion(hull(corners), is_settled)


class _Outcome(NamedTuple):
    """One outcome, in units of the payoffs' span above the pure minimax."""

    payoff: _Pair
    best_response: _Pair
    """What each player could get in that round instead."""
    premium: _Pair
    """What a continuation must pay above the threat to deter each player's deviation."""


def _passes(outcomes: list[_Outcome], discount: float) -> Iterator[tuple[tuple[_Pair, ...], bool]]:
    """Yield the region now and then, with whether it has stopped shrinking."""
    region, threat = hull(o.payoff for o in outcomes), (0.0, 0.0)
    for number in range(1, _MOST_PASSES + 1):
        found = [_enforced(outcome, region, threat, discount) for outcome in outcomes]
        if not any(found):
            yield (), True
            return
        if not all(found):
            # An outcome that cannot be enforced is never played, so nobody is punished with it.
            # Starting afresh without it saves some 1/(1 − δ) passes.
            outcomes = [outcome for outcome, points in zip(outcomes, found, strict=True) if points]
            region = hull(o.payoff for o in outcomes)
            threat = _raised(threat, [o.best_response for o in outcomes])
            continue
        previous, region = region, hull(point for points in found for point in points)
        before, threat = threat, _raised(threat, region)
        if _same((before,), (threat,)) and _same(previous, region):
            yield hull(region, _RESOLUTION), True
            return
        if number % _PASSES_A_STEP == 0:
            yield hull(region, _RESOLUTION), False


def _enforced(
    outcome: _Outcome, region: tuple[_Pair, ...], threat: _Pair, discount: float
) -> list[_Pair]:
    """Return the extreme payoffs of equilibria that open with `outcome` and go on in `region`."""
    (gx, gy), premium = outcome.payoff, outcome.premium
    least = (threat[0] + premium[0] - _SLACK, threat[1] + premium[1] - _SLACK)
    if gx >= least[0] and gy >= least[1]:
        return [(gx, gy)]
    return [
        (gx + discount * (wx - gx), gy + discount * (wy - gy))
        for wx, wy in clip(clip(region, 0, least[0]), 1, least[1])
        if wx == least[0] or wy == least[1]
    ]


def _raised(threat: _Pair, points: Sequence[_Pair]) -> _Pair:
    return max(threat[0], min(p[0] for p in points)), max(threat[1], min(p[1] for p in points))


def _same(first: tuple[_Pair, ...], second: tuple[_Pair, ...]) -> bool:
    return all(
        any(abs(a - c) + abs(b - d) < _SETTLED for c, d in other)
        for one, other in ((first, second), (second, first))
        for a, b in one
    )


def _recovered(value: float) -> Fraction:
    """The simple fraction that the passes were closing in on, if there is one."""
    simple = Fraction(value).limit_denominator(10_000)
    return simple if abs(simple - value) < 1e-10 else Fraction(value)
