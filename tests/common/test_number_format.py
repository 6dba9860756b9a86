"""Rounding never turns a number into a falsehood."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from zdgui.common.number_format import (
    format_at_least,
    format_at_most,
    format_decimal,
    format_number,
    format_percent,
    format_with_decimal,
)
from zdgui.common.number_parsing import parse_number


@pytest.mark.parametrize(
    ("value", "text"),
    [
        ("0.9999", "0.9999"),
        ("0.999999999999999", "0.999999999999999"),
        ("-2.99996", "−2.99996"),
        ("2231/452", "4.936"),
        ("123/31", "123/31"),
        ("1/1000", "0.001"),
    ],
)
def test_numbers(value, text):
    assert format_number(Fraction(value)) == text


def test_long_fractions_give_way_to_a_decimal():
    assert format_with_decimal(Fraction(2231, 452)) == "about 4.936"


def test_the_rounding_of_floats_is_not_shown():
    assert (format_decimal(0.1 * 3 / 0.3), format_decimal(0.9999)) == ("1", "0.9999")


@pytest.mark.parametrize(
    ("share", "text"),
    [(0, "0%"), (0.001, "0.1%"), (0.474, "47%"), (0.995, "99.5%"), (0.9999, "99.99%"), (1, "100%")],
)
def test_shares(share, text):
    assert format_percent(share) == text


near_whole = st.builds(
    lambda whole, gap: whole + Fraction(1, gap), st.integers(-99, 99), st.integers(2, 10**9)
)


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.fractions(-900, 900, max_denominator=10**6) | near_whole | near_whole.map(lambda v: -v))
def test_bounds_round_inwards_and_only_whole_numbers_look_whole(value):
    low, shown, high = (
        parse_number(write(value)) for write in (format_at_most, format_number, format_at_least)
    )
    assert low <= value <= high and high - low <= abs(value) / 99
    assert {n.denominator == 1 for n in (low, shown, high)} == {value.denominator == 1}
