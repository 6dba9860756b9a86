"""Exact solution sets of linear inequalities."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from zdgui.common.numbers import Real


class Interval(NamedTuple):
    """A closed interval. An end is a fraction, or ±math.inf when there is no bound."""

    low: Real
    high: Real


def solve(inequalities: Iterable[tuple[Fraction, Fraction]]) -> Interval | None:
    """Return every t with a + b·t ≥ 0 for all the pairs (a, b)."""
    lows: list[Fraction] = []
    highs: list[Fraction] = []
    for constant, slope in inequalities:
        # Whole numbers are much quicker than a comparison, a negation and a division of fractions.
        (a, b), (c, d) = constant.as_integer_ratio(), slope.as_integer_ratio()
        if c:
            (lows if c > 0 else highs).append(Fraction(-a * d, b * c))
        elif a < 0:
            return None
    low: Real = max(lows) if lows else -math.inf
    high: Real = min(highs) if highs else math.inf
    return Interval(low, high) if low <= high else None


def project(inequalities: Sequence[tuple[Fraction, Fraction, Fraction]]) -> Interval | None:
    """Return every t for which some u gives a + b·t + c·u ≥ 0 in all rows (Fourier–Motzkin)."""
    free = [(a, b) for a, b, c in inequalities if not c]
    if len(free) == len(inequalities):
        return solve(free)
    ceilings = [(-a / c, -b / c) for a, b, c in inequalities if c < 0]
    floors = [(a / c, b / c) for a, b, c in inequalities if c > 0] if ceilings else []
    return solve(free + [(a + d, b + e) for a, b in floors for d, e in ceilings])


def closest(intervals: Iterable[Interval], value: Fraction) -> Fraction | None:
    """Return the point of the intervals that is nearest to `value`."""
    points = [Fraction(min(max(value, low), high)) for low, high in intervals]
    return min(points, key=lambda point: abs(point - value), default=None)
