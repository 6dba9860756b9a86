"""The one number parser, and checks on a number's range."""

import re
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational

from zdgui.common import limits
from zdgui.common.errors import InputError, quoted
from zdgui.common.number_format import format_literal, format_number
from zdgui.common.numbers import Real
from zdgui.common.sequences import mistaken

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
    """Return a number as its writer meant it: the float 0.1 is 1/10, and 11/13 is 11/13."""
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
    try:
        number = float(value)
    except TypeError:
        raise mistaken(value, "one number") from None
    written = parse_number(repr(number))
    simple = written.limit_denominator(10**6)
    return simple if written.denominator > 10**12 and float(simple) == number else written


def within(value: object, low: Real, high: Real, what: str) -> Fraction:
    """Return `value` as a fraction, or refuse it by name outside `low` to `high`."""
    number = exact(value)
    if not low <= number <= high:
        raise InputError(
            f"{what} must be from {format_number(low)} to {format_number(high)}, "
            f"not {format_literal(number)}"
        )
    return number


def as_probability(value: object, what: str = "a probability") -> Fraction:
    if type(value) is Fraction and 0 <= value.numerator <= value.denominator:
        # The usual case, without the cost of comparing fractions.
        return value
    return within(value, 0, 1, what)


def as_count(value: object, low: int, high: int, what: str) -> int:
    """Return a whole number in a range. Here 10,000 and 10.000 have one reading only."""
    if isinstance(value, str) and _GROUPED.fullmatch(value.strip()):
        value = re.sub(r"\D", "", value)
    number = exact(value)
    if number.denominator != 1 or not low <= number <= high:
        raise InputError(
            f"{what} must be a whole number from {low:,} to {high:,}, not {format_literal(number)}"
        )
    return int(number)
