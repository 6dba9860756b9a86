"""Numbers as people read them."""

import math
from fractions import Fraction

from zdgui.common.numbers import Real


def format_literal(value: Fraction) -> str:
    """Plain text that `parse_number` reads back as exactly `value`."""
    if value.denominator == 1 or 10**15 % value.denominator:
        return str(value)
    digits = str(abs(value.numerator) * 10**15 // value.denominator).rjust(16, "0")
    return f"{'-' if value < 0 else ''}{digits[:-15]}.{digits[-15:].rstrip('0')}"


def format_decimal(value: Real, digits: int = 3) -> str:
    """A rounded decimal with at least `digits` significant digits."""
    number = float(value)
    if number == 0:
        return "0"
    power = math.floor(math.log10(abs(number)))
    if not -4 <= power < 13:
        return _scientific(number, digits)
    places = 0 if power >= 4 else digits - 1 - min(0, power)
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


def format_number(value: Real) -> str:
    """Exact where that is short, else a rounded decimal."""
    if isinstance(value, Fraction | int):
        text = format_compact(Fraction(value))
        longest = 8 if "/" in text or "e" in text else 5
        if value.denominator == 1 or len(text.lstrip("−")) <= longest:
            return text
        if value.denominator < 100 and len(str(abs(value))) <= 7:
            return str(value).replace("-", "−")
    return format_decimal(value, 4 if abs(float(value)) >= 1 else 3)


def format_with_decimal(value: Real) -> str:
    """Format a number, with its decimal beside a fraction, and “about” before a rounded one."""
    text = format_number(value)
    if not isinstance(value, Fraction):
        return f"about {text}"
    if text == format_compact(value) and "/" not in text:
        return text
    is_short = len(str(value)) <= 10
    return f"{value} ≈ {format_decimal(value)}".replace("-", "−") if is_short else f"about {text}"
