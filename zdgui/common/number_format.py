"""Numbers as people read them."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from zdgui.common.numbers import Real

# A relative gap to a whole number below this is rounding. Large chains give fractions from floats.
_FLOAT_NOISE, _EXACT_NOISE = 1e-9, 1e-13


def format_literal(value: Fraction) -> str:
    """Plain text that `parse_number` reads back as exactly `value`."""
    if value.denominator == 1 or 10**15 % value.denominator:
        return str(value)
    digits = str(abs(value.numerator) * 10**15 // value.denominator).rjust(16, "0")
    return f"{'-' if value < 0 else ''}{digits[:-15]}.{digits[-15:].rstrip('0')}"


def format_decimal(value: Real, digits: int = 3) -> str:
    """Round to at least `digits` significant digits, and to more where it would look whole.

    So 0.9999 is not written as 1.
    """
    number = float(value)
    gap = abs(number - round(number))
    noise = _EXACT_NOISE if isinstance(value, Fraction) else _FLOAT_NOISE
    text = _rounded(number, digits)
    if gap > noise * abs(number) and 0.5 < abs(number) < 1e4 and "." not in text:
        return _fixed(number, math.ceil(-math.log10(gap) - 1e-3))
    return text


def _rounded(number: float, digits: int) -> str:
    if number == 0:
        return "0"
    power = math.floor(math.log10(abs(number)))
    if not -4 <= power < 13:
        return _scientific(number, digits)
    return _fixed(number, 0 if power >= 4 else digits - 1 - min(0, power))


def _fixed(number: float, places: int) -> str:
    text = f"{number:.{places}f}"
    return (text.rstrip("0").rstrip(".") if places else text).replace("-", "−")


def _scientific(number: float, digits: int) -> str:
    mantissa, power = f"{number:.{digits - 1}e}".split("e")
    return f"{mantissa.rstrip('0').rstrip('.')}e{int(power)}".replace("-", "−")


def format_compact(value: Fraction) -> str:
    """Exactly, with a power of ten where that is shorter: 6e8, but 600000001."""
    if value and not 1e-4 <= abs(float(value)) < 1e6 and Fraction(f"{float(value):.4g}") == value:
        return _scientific(float(value), 4)
    return format_literal(value).replace("-", "−")


def _short(value: Real) -> str | None:
    """Return the exact value as a decimal or a fraction, if either is short."""
    return _short_ratio(*value.as_integer_ratio()) if isinstance(value, int | Fraction) else None


@lru_cache(maxsize=256)
def _short_ratio(numerator: int, denominator: int) -> str | None:
    """Each frame writes the same few numbers many times."""
    value = Fraction(numerator, denominator)
    text = format_compact(value)
    longest = 8 if "e" in text else 5
    if value.denominator == 1 or ("/" not in text and len(text.lstrip("−")) <= longest):
        return text
    if is_short_fraction(value):
        return str(value).replace("-", "−")
    # Such as 0.999999999999999, which even a float would turn into a whole number.
    return text if "/" not in text and 0 < abs(value - round(value)) < 1e-9 < abs(value) else None


def is_short_fraction(value: Fraction) -> bool:
    """Return whether a fraction can be taken in at a glance: 198/73, but not 2231/452."""
    return len(str(abs(value))) <= 6


def format_number(value: Real) -> str:
    """Write a number exactly where that is short, and else as a rounded decimal."""
    return _short(value) or format_decimal(value, 4 if abs(float(value)) >= 1 else 3)


def format_about(value: Real) -> str:
    """Write a number exactly where that is short, and else with “about” before it."""
    text = _short(value)
    return format_with_decimal(value) if text is None else text


def format_with_decimal(value: Real) -> str:
    """Format a number, with its decimal beside a fraction, and “about” before a rounded one."""
    text = _short(value) if isinstance(value, Fraction) else None
    if text is None:
        rounded = _rounded(float(value), 4 if abs(float(value)) >= 1 else 3)
        is_exact = isinstance(value, Fraction) and rounded == format_compact(value)
        return rounded if is_exact else f"about {rounded}"
    return f"{text} ≈ {format_decimal(value)}" if "/" in text else text


def format_at_least(bound: Real) -> str:
    """Format a lower bound, rounded up, so that the number shown meets it."""
    return _format_bound(bound, math.ceil)


def format_at_most(bound: Real) -> str:
    """Format an upper bound, rounded down, so that the number shown meets it."""
    return _format_bound(bound, math.floor)


def _format_bound(bound: Real, direction: Callable[[Fraction], int]) -> str:
    value = Fraction(f"{bound:.12g}") if isinstance(bound, float) else Fraction(bound)
    if text := _short(value):
        return text
    power = math.floor(math.log10(abs(value)))
    step = Fraction(10) ** (power - 2 if power < 0 else min(0, power - 3))
    while (shown := direction(value / step) * step).denominator == 1 and power < 3:
        step /= 10
    return format_compact(shown)


def format_percent(share: Real) -> str:
    """Write a share in per cent. Only none is 0%, and only all is 100%."""
    percent = 100 * float(share)
    if share < 0.1:
        return f"{_rounded(percent, 2)}%"
    if 99.5 <= percent < 100 - _FLOAT_NOISE:
        return f"{_fixed(percent, math.ceil(-math.log10(100 - percent) - 1e-3))}%"
    return f"{percent:.0f}%"
