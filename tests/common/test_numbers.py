from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zdgui import InputError
from zdgui.common.number_format import (
    format_decimal,
    format_literal,
    format_number,
    format_with_decimal,
)
from zdgui.common.number_parsing import as_count, exact, parse_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1.5", "3/2"),
        ("1,5", "3/2"),
        (" 3 / 2 ", "3/2"),
        ("−2", "-2"),
        ("1e-3", "1/1000"),
        ("1E−3", "1/1000"),
        ("0,125", "1/8"),
        (".1", "1/10"),
    ],
)
def test_typed_numbers_are_exact(text, value):
    assert parse_number(text) == Fraction(value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("nan", "NaN"),
        ("-inf", "infinity"),
        ("1/0", "divides by zero"),
        ("1e999999999", "out of scale"),
        ("9" * 500, "longer than"),
        ("", "number is needed"),
        ("three", "not a number"),
        ("1,500", "1.500 or 1500"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_number(text)


def test_floats_mean_what_their_writer_meant():
    assert exact(0.1) == Fraction(1, 10)
    assert exact(11 / 13) == Fraction(11, 13)
    assert exact(1e-12) == Fraction(1, 10**12)


@pytest.mark.parametrize("text", ["10,000", "10.000", "10 000", "1e4"])
def test_counts_take_thousands_separators(text):
    assert as_count(text, 1, 10**6, "games") == 10_000


@given(st.fractions(-(10**9), 10**9, max_denominator=10**9))
def test_literals_read_back(value):
    assert parse_number(format_literal(value)) == value


def test_short_values_are_shown_exactly():
    assert format_with_decimal(Fraction(41, 11)) == "41/11 ≈ 3.73"
    assert format_number(Fraction(-5, 2)) == "−2.5"
    assert format_number(Fraction(100_003, 30_001)) == "3.333"
    assert format_decimal(0.000001) == "1e−6"
    assert (format_number(Fraction(6 * 10**8)), format_number(Fraction(10**9 + 1))) == (
        "6e8",
        "1000000001",
    )
    assert format_with_decimal(Fraction(100_000_003, 30_000_001)) == "about 3.333"
