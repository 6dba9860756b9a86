"""The one-shot game: equilibria, security levels and feasible payoffs."""

from fractions import Fraction
from functools import lru_cache
from itertools import combinations

from zdgui.common.numbers import ONE, ZERO
from zdgui.core.game import Game, Point
from zdgui.core.geometry import Polygon, hull


@lru_cache(maxsize=16)
def nash_equilibria(game: Game) -> tuple[Point, ...]:
    """Return every extreme equilibrium, as (X's, Y's) probability of up.

    Two that share a coordinate are the ends of a continuum.
    """
    x_best, y_best = _best_responses(game), _best_responses(game.swapped)
    return tuple(
        (p, q) for p in y_best for q in x_best if x_best[q] in (None, p) and y_best[p] in (None, q)
    )


def nash_continua(game: Game) -> tuple[tuple[Point, Point], ...]:
    """Return the segments of equilibria. All four sides of the square mean every pair."""
    pairs = combinations(nash_equilibria(game), 2)
    return tuple((a, b) for a, b in pairs if a[0] == b[0] or a[1] == b[1])


def mixed_payoff(game: Game, probabilities: Point) -> Point:
    """Return the expected payoffs when X and Y play up with these probabilities."""
    p, q = probabilities
    x_up, x_down = _action_values(game, q)
    y_up, y_down = _action_values(game.swapped, p)
    return x_down + p * (x_up - x_down), y_down + q * (y_up - y_down)


@lru_cache(maxsize=16)
def maximin(game: Game) -> Point:
    """Return what each player can guarantee with a pure action."""
    x, y = (max(min(side.x[:2]), min(side.x[2:])) for side in (game, game.swapped))
    return x, y


def minimax(game: Game) -> Point:
    """Return the least to which the other, mixing, can hold each player."""
    x, y = (
        min(max(_action_values(side, q)) for q in _turning_points(side))
        for side in (game, game.swapped)
    )
    return x, y


@lru_cache(maxsize=16)
def feasible_payoffs(game: Game) -> Polygon:
    """Return every pair of average payoffs that repeated play can give."""
    return hull(game.corners)


def _action_values(game: Game, other_up: Fraction) -> Point:
    uu, ud, du, dd = game.x
    return ud + other_up * (uu - ud), dd + other_up * (du - dd)


def _turning_points(game: Game) -> tuple[Fraction, ...]:
    """Return the other's probabilities of up at which one's best response can change."""
    uu, ud, du, dd = game.x
    against_up, against_down = uu - du, ud - dd
    if against_up * against_down < 0:
        return ZERO, against_down / (against_down - against_up), ONE
    return ZERO, ONE


def _best_responses(game: Game) -> dict[Fraction, int | None]:
    """At each turning point, the row player's best probability of up; None when any will do."""
    values = {q: _action_values(game, q) for q in _turning_points(game)}
    return {q: None if up == down else int(up > down) for q, (up, down) in values.items()}
