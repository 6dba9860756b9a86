"""Which values of a line's parameters are possible, and the nearest possible line."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import combinations

import numpy as np

from zdgui.common.numbers import HALF, ONE, ZERO, Number
from zdgui.core.chain import IDEAL, Conditions
from zdgui.core.game import Floats, Game, payoff_array, payoff_span
from zdgui.core.intervals import Interval, closest, project
from zdgui.core.line import Line, corner_values, crossing, through
from zdgui.core.zd import Constraint, Impossible, Side, constraints, enforce, seen_by

Family = Callable[[Fraction], Line]


def feasible_values(
    game: Game, family: Family, conditions: Conditions = IDEAL, first: Fraction | None = None
) -> tuple[Interval, ...]:
    """Return every t for which the row player can enforce `family(t)`, which is linear in t.

    Dividing each constraint by |φ| makes it linear in t and 1/|φ|; the latter is then eliminated.
    """
    at_0, at_1 = corner_values(game, family(ZERO)), corner_values(game, family(ONE))
    slopes = tuple(b - a for a, b in zip(at_0, at_1, strict=True))
    rules = _binding_rules(conditions, first)
    rows = [(rule.weight(at_0), rule.weight(slopes), rule.slack) for rule in rules]
    found = {project(rows), project([(-a, -b, c) for a, b, c in rows])}

    def is_void(interval: Interval) -> bool:
        """Whether all that is left is a line through every corner."""
        if not any(at_0) and not any(slopes):
            return True
        only = interval.low if interval.low == interval.high else None
        return only is not None and not any(corner_values(game, family(Fraction(only))))

    return tuple(sorted(interval for interval in found if interval and not is_void(interval)))


@lru_cache(maxsize=16)
def _binding_rules(conditions: Conditions, first: Fraction | None) -> tuple[Constraint, ...]:
    # With no discount, any first move does as well as another, and fixing it drops 12 rules.
    rules = constraints(conditions, HALF if conditions.discount == 1 else first)
    if conditions == IDEAL:
        # A rule with slack is then met by a small enough φ.
        return tuple(rule for rule in rules if not rule.slack)
    return rules


def chi_range(game: Game, offset: Number, player: Side = "x") -> tuple[Interval, ...]:
    """Return the possible extortion factors at this Δ: up to two intervals."""
    return feasible_values(seen_by(game, player), lambda chi: Line.extortion(chi, offset))


def offset_range(game: Game, chi: Number, player: Side = "x") -> tuple[Interval, ...]:
    """Return the possible Δ at this extortion factor."""
    return feasible_values(seen_by(game, player), lambda offset: Line.extortion(chi, offset))


def mischief_range(game: Game, player: Side = "x") -> Interval | None:
    """Return the payoffs at which `player` can hold the other."""
    return next(iter(feasible_values(seen_by(game, player), Line.mischief)), None)


def own_score_range(game: Game, player: Side = "x") -> Interval | None:
    """Return the payoffs at which `player` can hold themselves."""
    return next(iter(feasible_values(seen_by(game, player), Line.own_score)), None)


def nearest_line(
    game: Game, line: Line, conditions: Conditions = IDEAL, first: Fraction | None = None
) -> Line | None:
    """Return the possible line that takes the least sliding and turning to reach, if any."""
    span = payoff_span(game)

    def effort(other: Line) -> float:
        turn = abs(_angle(other) - _angle(line)) % math.pi
        if line.offset is None or other.offset is None:
            slide = abs(_distance(other, game) - _distance(line, game))
        else:
            slide = abs(float(other.offset - line.offset))
        return min(turn, math.pi - turn) + slide / span

    def is_possible(other: Line) -> bool:
        try:
            enforce(game, other, first=first, discount=conditions.discount, noise=conditions.noise)
        except Impossible:
            return False
        return True

    # Moving one parameter is easier to follow, so both move only when they must.
    for candidates in (
        _moved(game, line, conditions, first),
        _fallbacks(game, line, conditions, first),
    ):
        nearest = next(filter(is_possible, sorted(candidates, key=effort)), None)
        if nearest:
            return nearest
    return None


def _moved(
    game: Game, line: Line, conditions: Conditions, first: Fraction | None
) -> Iterator[Line]:
    """The nearest line of the same slope, and the nearest through the same pivot."""
    moves: list[tuple[Family, Fraction]] = [(lambda t: Line(line.alpha, line.beta, t), line.gamma)]
    pivot = line.offset
    if line.chi is not None and pivot is not None:
        moves.append((lambda chi: Line.extortion(chi, pivot), line.chi))
    for family, value in moves:
        found = closest(feasible_values(game, family, conditions, first), value)
        if found is not None:
            yield family(found)


def _fallbacks(
    game: Game, line: Line, conditions: Conditions, first: Fraction | None
) -> Iterator[Line]:
    """Lines at the extremes of the possible set: through two corners, or across the gap."""
    uu, ud, du, dd = game.corners
    gap = [uu[axis] + ud[axis] - du[axis] - dd[axis] for axis in (0, 1)]
    for guess in (*_extreme_lines(game), Line(gap[0], gap[1], line.gamma), Line(1, -1, 0)):
        yield from _moved(game, guess, conditions, first)


def _angle(line: Line) -> float:
    return math.atan2(line.beta, line.alpha)


def _distance(line: Line, game: Game) -> float:
    length = math.hypot(line.alpha, line.beta)
    return abs(float(line.value(game.corners[0]))) / length if length else 0.0


def critical_offsets(game: Game) -> list[Fraction]:
    """Return the Δ at which the bounds on χ change form: payoffs, and edges on the diagonal."""
    diagonal = Line(1, -1, 0)
    meetings = (crossing(through(a, b), diagonal) for a, b in combinations(game.corners, 2))
    return sorted({*game.y, *(point[0] for point in meetings if point)})


@lru_cache(maxsize=16)
def has_zd_line(game: Game) -> bool:
    """Return whether the row player can enforce any line at all."""
    for line in _extreme_lines(game):
        f = corner_values(game, line)
        if any(f) and (max(f[:2]) <= 0 <= min(f[2:]) or max(f[2:]) <= 0 <= min(f[:2])):
            return True
    return False


def _extreme_lines(game: Game) -> list[Line]:
    """If any line is possible, one of these is. The upright ones serve corners in a row."""
    edges = [through(a, b) for a, b in combinations(sorted(set(game.corners)), 2)]
    return edges + [line for x, y in game.corners for line in (Line(0, 1, -y), Line(1, 0, -x))]


def chi_bounds(
    game: Game, offsets: Floats, conditions: Conditions, first: Fraction | None
) -> Floats:
    """Return the possible χ at many Δ at once, in floats, as [sign, (low, high), Δ].

    Where nothing is possible, low is above high.
    """
    rules = constraints(conditions, HALF if conditions.discount == 1 else first)
    units = [tuple(Fraction(i == j) for j in range(4)) for i in range(4)]
    weights = np.array([[rule.weight(unit) for unit in units] for rule in rules], dtype=float)
    slacks = np.array([rule.slack for rule in rules], dtype=float)
    floors, ceilings = (
        weights[side] / np.abs(slacks[side, None]) for side in (slacks > 0, slacks < 0)
    )
    rows = np.vstack([weights[slacks == 0], (floors[:, None] + ceilings).reshape(-1, 4)])
    rows /= np.maximum(np.abs(rows).max(axis=1, keepdims=True), 1e-300)
    own, other = (payoff_array(game).T[:, :, None] - offsets) / float(payoff_span(game))
    constant, slope = (np.array([rows @ side, -rows @ side]) for side in (own, -other))
    is_flat = np.abs(slope) < 1e-12
    edge = -constant / np.where(is_flat, 1, slope)
    low = np.where(~is_flat & (slope > 0), edge, -np.inf).max(axis=1)
    high = np.where(~is_flat & (slope < 0), edge, np.inf).min(axis=1)
    is_barred = (is_flat & (constant < -1e-12)).any(axis=1) | (low > high + 1e-9)
    return np.stack(
        [np.where(is_barred, np.inf, low), np.where(is_barred, -np.inf, np.maximum(low, high))], 1
    )
