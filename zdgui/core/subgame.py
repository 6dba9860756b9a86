"""Subgame-perfect payoffs at a given discount factor (Abreu and Sannikov 2014).

Actions are pure and public randomisation is allowed. Starting from all feasible payoffs, each pass
keeps what can be enforced with continuations from the last pass, until nothing moves.
"""

from fractions import Fraction
from functools import lru_cache

from zdgui.common.number_parsing import as_probability
from zdgui.common.numbers import ZERO, Number
from zdgui.core.game import Game, payoff_span
from zdgui.core.geometry import Polygon, above, clip, hull

_Pair = tuple[float, float]

# In units of the payoffs' span. The slack keeps constraints that bind exactly.
_SLACK = 1e-13
_SETTLED = 1e-12
_RESOLUTION = 1e-8
_MOST_PASSES = 20_000


def subgame_perfect_region(game: Game, discount: Number) -> Polygon:
    """The payoffs of all subgame-perfect equilibria: a polygon, a segment, a point or nothing."""
    return _region(game, as_probability(discount, "the discount factor"))


@lru_cache(maxsize=32)
def _region(game: Game, discount: Fraction) -> Polygon:
    x, y = game.x, game.y
    gains = [(max(x[o ^ 2] - x[o], ZERO), max(y[o ^ 1] - y[o], ZERO)) for o in range(4)]
    pure_minimax = (
        min(max(x[0], x[2]), max(x[1], x[3])),
        min(max(y[0], y[1]), max(y[2], y[3])),
    )
    if discount == 0:
        return hull(game.corners[o] for o in range(4) if not any(gains[o]))
    if discount == 1:
        return above(hull(game.corners), pure_minimax)
    span, (x0, y0) = payoff_span(game), pure_minimax
    patience = (1 - discount) / discount / span
    region = _fixed_point(
        [(float((a - x0) / span), float((b - y0) / span)) for a, b in game.corners],
        [(float(a * patience), float(b * patience)) for a, b in gains],
        float(discount),
    )
    return hull((x0 + span * _recovered(a), y0 + span * _recovered(b)) for a, b in region)


def _fixed_point(payoffs: list[_Pair], premiums: list[_Pair], discount: float) -> tuple[_Pair, ...]:
    """`premiums` is what a continuation must pay above the threat to deter each deviation."""
    region, threat = hull(payoffs), (0.0, 0.0)
    for _ in range(_MOST_PASSES):
        points: list[_Pair] = []
        for (gx, gy), premium in zip(payoffs, premiums, strict=True):
            least = (threat[0] + premium[0] - _SLACK, threat[1] + premium[1] - _SLACK)
            if gx >= least[0] and gy >= least[1]:
                points.append((gx, gy))
                continue
            points += [
                (gx + discount * (wx - gx), gy + discount * (wy - gy))
                for wx, wy in clip(clip(region, 0, least[0]), 1, least[1])
                if wx == least[0] or wy == least[1]
            ]
        if not points:
            return ()
        previous, region = region, hull(points)
        floor = min(p[0] for p in region), min(p[1] for p in region)
        raised = max(floor[0] - threat[0], floor[1] - threat[1])
        threat = max(threat[0], floor[0]), max(threat[1], floor[1])
        if raised < _SETTLED and _same(previous, region):
            break
    return hull(region, _RESOLUTION)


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
