"""The types of numbers, the usual fractions, and rounding to a step."""

import math
from fractions import Fraction

Number = int | float | str | Fraction
Real = float | Fraction

ZERO, HALF, ONE = Fraction(0), Fraction(1, 2), Fraction(1)


def round_step(size: Real) -> Fraction:
    """Return the largest of 1, 2 or 5 times a power of ten that is at most `size`."""
    power = Fraction(10) ** math.floor(math.log10(size))
    return max((power * m for m in (1, 2, 5) if power * m <= size), default=power)


def rounded(value: Real, step: Fraction) -> Fraction:
    return round(Fraction(value) / step) * step
