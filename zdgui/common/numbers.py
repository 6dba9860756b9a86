"""The types of numbers, the usual fractions, and rounding to a step."""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import cache

Number = int | float | str | Fraction
Real = float | Fraction

ZERO, HALF, ONE = Fraction(0), Fraction(1, 2), Fraction(1)


def dot(first: Iterable[Fraction], second: Iterable[Fraction]) -> Fraction:
    """Return the sum of products, several times sooner than fractions that cancel at each step."""
    top, bottom = 0, 1
    for a, b in zip(first, second, strict=True):
        (p, q), (r, s) = a.as_integer_ratio(), b.as_integer_ratio()
        if p and r:
            common = math.lcm(bottom, q * s)
            top, bottom = top * (common // bottom) + p * r * (common // (q * s)), common
    return Fraction(top, bottom)


def round_step(size: Real) -> Fraction:
    """Return the largest of 1, 2 or 5 times a power of ten that is at most `size`."""
    exact, (one, two, five) = Fraction(size), _round_steps(math.floor(math.log10(size)))
    return one if exact < two else two if exact < five else five


@cache
def _round_steps(exponent: int) -> tuple[Fraction, Fraction, Fraction]:
    power = Fraction(10) ** exponent
    return power, 2 * power, 5 * power


def rounded(value: Real, step: Fraction) -> Fraction:
    return round(Fraction(value) / step) * step
