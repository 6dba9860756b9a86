"""The Folk region of patient players, in its two textbook readings."""

from functools import lru_cache
from math import dist

from zdgui.common.numbers import ONE, ZERO
from zdgui.core.equilibria import feasible_payoffs, minimax, mixed_payoff, nash_equilibria
from zdgui.core.game import Game, Point, payoff_span
from zdgui.core.geometry import Polygon, above, centre, hull


def nash_threat_region(game: Game) -> tuple[Polygon, ...]:
    """Return the polygons of feasible payoffs above some one-shot equilibrium for both.

    Where nothing is strictly better for both, the payoffs that are at least as good remain.
    """
    threats = sorted({mixed_payoff(game, probabilities) for probabilities in nash_equilibria(game)})
    pieces = {
        threat: above(feasible_payoffs(game), threat)
        for threat in threats
        if not any(t != threat and t[0] <= threat[0] and t[1] <= threat[1] for t in threats)
    }
    strictly_above = [
        piece
        for threat, piece in pieces.items()
        if all(inside > floor for inside, floor in zip(centre(piece), threat, strict=True))
    ]
    return tuple(strictly_above or pieces.values())


def minimax_region(game: Game) -> Polygon:
    """Return the feasible payoffs at or above both minimax values."""
    return above(feasible_payoffs(game), minimax(game))


def equilibria_outside(game: Game, region: Polygon) -> list[Point]:
    """Return the payoffs of one-shot equilibria that lie clearly outside `region`."""
    payoffs = sorted({mixed_payoff(game, probabilities) for probabilities in nash_equilibria(game)})
    slack = 1e-7 * payoff_span(game)
    return [p for p in payoffs if not region or dist(p, nearest_point(region, p)) > slack]


def nearest_point(polygon: Polygon, point: Point) -> Point:
    """Return the point of a convex polygon that is nearest to `point`: itself, when inside."""
    if len(polygon) > 2 and hull([*polygon, point]) == hull(polygon):
        return point

    def on_edge(start: Point, end: Point) -> Point:
        dx, dy = end[0] - start[0], end[1] - start[1]
        along = ((point[0] - start[0]) * dx + (point[1] - start[1]) * dy) / (dx**2 + dy**2 or 1)
        along = min(ONE, max(ZERO, along))
        return start[0] + along * dx, start[1] + along * dy

    nearest = (on_edge(polygon[index - 1], end) for index, end in enumerate(polygon))
    return min(nearest, key=lambda p: (p[0] - point[0]) ** 2 + (p[1] - point[1]) ** 2)


@lru_cache(maxsize=8)
def best_shared_point(game: Game) -> Point:
    """Return the point of the Nash-threat region that pays the two most, as evenly as it can."""
    pieces = nash_threat_region(game)
    middles = [centre([piece[i - 1], end]) for piece in pieces for i, end in enumerate(piece)]
    corners = [corner for piece in pieces for corner in piece]
    return max([*corners, *middles], key=lambda p: (p[0] + p[1], min(p), p))
