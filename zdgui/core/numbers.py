"""The one number parser, and numbers as people read them."""

import math
import re
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational

from zdgui.core import limits
from zdgui.core.errors import InputError, quoted

Number = int | float | str | Fraction
Real = float | Fraction

ZERO, HALF, ONE = Fraction(0), Fraction(1, 2), Fraction(1)

_SIGNS = str.maketrans("−–—‒﹣－⁄∕", "------//")
_DECIMAL = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:e([+-]?[0-9]+))?")
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,'_\s])[0-9]{3}(?:\1[0-9]{3})*")


def parse_number(text: str, *, decimal_comma: bool = False) -> Fraction:
    """Read `1.5`, `1,5`, `3/2`, `−2` or `1e-3` exactly, whatever the locale.

    `1,500` has two readings and is refused, unless `decimal_comma` settles it.
    """
    if len(text) > limits.NUMBER_LENGTH:
        raise InputError(f"{quoted(text)} is longer than {limits.NUMBER_LENGTH} characters")
    plain = text.translate(_SIGNS).strip().lower()
    if not plain:
        raise InputError("a number is needed here")
    if plain.lstrip("+-") == "nan":
        raise InputError("NaN is not a number that can be used")
    if plain.lstrip("+-") in ("inf", "infinity", "∞"):
        raise InputError("infinity cannot be used; give a finite number")
    if not decimal_comma and _MAYBE_THOUSANDS.fullmatch(plain):
        readings = f"{plain.replace(',', '.')} or {plain.replace(',', '')}"
        raise InputError(f"{quoted(text)} could mean {readings}; write one of those")
    top, slash, bottom = plain.partition("/")
    value = _parse_decimal(top.strip(), text)
    if slash:
        divisor = _parse_decimal(bottom.strip(), text)
        if divisor == 0:
            raise InputError(f"{quoted(text)} divides by zero")
        value /= divisor
    if value and not Fraction(1, 10**limits.EXPONENT) <= abs(value) <= 10**limits.EXPONENT:
        raise _out_of_scale(text)
    return value


def _parse_decimal(part: str, text: str) -> Fraction:
    match = _DECIMAL.fullmatch(part)
    if not match:
        raise InputError(f"{quoted(text)} is not a number; write it like 1.5, 3/2 or 1e-3")
    # Fraction would build the whole power of ten.
    if match[1] and abs(int(match[1])) > limits.EXPONENT:
        raise _out_of_scale(text)
    return Fraction(part.replace(",", "."))


def _out_of_scale(text: str) -> InputError:
    power = limits.EXPONENT
    return InputError(f"{quoted(text)} is out of scale; sizes run from 1e-{power} to 1e{power}")


def exact(value: object) -> Fraction:
    """A number as its writer meant it: the float 0.1 is 1/10, and the float 11/13 is 11/13."""
    if isinstance(value, Fraction):
        return value
    if isinstance(value, str):
        return parse_number(value)
    if isinstance(value, bool):
        raise InputError(f"{str(value).lower()} is not a number")
    if isinstance(value, Integral | Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal) or not hasattr(value, "__float__"):
        return parse_number(str(value))
    number = float(value)
    written = parse_number(repr(number))
    simple = written.limit_denominator(10**6)
    return simple if written.denominator > 10**12 and float(simple) == number else written


def within(value: object, low: Real, high: Real, what: str) -> Fraction:
    """`value` as a fraction, refused by name outside `low` to `high`."""
    number = exact(value)
    if not low <= number <= high:
        raise InputError(f"{what} must be from {show(low)} to {show(high)}, not {literal(number)}")
    return number


def chance(value: object, what: str = "a chance") -> Fraction:
    return within(value, 0, 1, what)


def count(value: object, low: int, high: int, what: str) -> int:
    """A whole number. Here 10,000 and 10.000 have one reading only."""
    if isinstance(value, str) and _GROUPED.fullmatch(value.strip()):
        value = re.sub(r"\D", "", value)
    number = exact(value)
    if number.denominator != 1 or not low <= number <= high:
        raise InputError(
            f"{what} must be a whole number from {low:,} to {high:,}, not {literal(number)}"
        )
    return int(number)


def literal(value: Fraction) -> str:
    """Plain text that `parse_number` reads back as exactly `value`."""
    if value.denominator == 1 or 10**15 % value.denominator:
        return str(value)
    digits = str(abs(value.numerator) * 10**15 // value.denominator).rjust(16, "0")
    return f"{'-' if value < 0 else ''}{digits[:-15]}.{digits[-15:].rstrip('0')}"


def decimal(value: Real, digits: int = 3) -> str:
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


def compact(value: Fraction) -> str:
    """Exactly, with a power of ten where that is shorter: 6e8, but 600000001."""
    if value and not 1e-4 <= abs(float(value)) < 1e6 and Fraction(f"{float(value):.4g}") == value:
        return _scientific(float(value), 4)
    return literal(value).replace("-", "−")


def show(value: Real) -> str:
    """Exact where that is short, else a rounded decimal."""
    if isinstance(value, Fraction | int):
        text = compact(Fraction(value))
        longest = 8 if "/" in text or "e" in text else 5
        if value.denominator == 1 or len(text.lstrip("−")) <= longest:
            return text
        if value.denominator < 100 and len(str(abs(value))) <= 7:
            return str(value).replace("-", "−")
    return decimal(value, 4 if abs(float(value)) >= 1 else 3)


def show_both(value: Real) -> str:
    """As `show`, but a fraction gets its decimal beside it, and a rounded value says so."""
    text = show(value)
    if not isinstance(value, Fraction):
        return f"about {text}"
    if text == compact(value) and "/" not in text:
        return text
    is_short = len(str(value)) <= 10
    return f"{value} ≈ {decimal(value)}".replace("-", "−") if is_short else f"about {text}"


def round_step(size: Real) -> Fraction:
    """The largest of 1, 2 or 5 times a power of ten that is at most `size`."""
    power = Fraction(10) ** math.floor(math.log10(size))
    return max((power * m for m in (1, 2, 5) if power * m <= size), default=power)


def rounded(value: Real, step: Fraction) -> Fraction:
    return round(Fraction(value) / step) * step
