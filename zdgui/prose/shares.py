"""Shares and probabilities in per cent, never rounded to none or all."""

import math
from functools import lru_cache

from zdgui.common.number_format import format_decimal, format_percent

_LEAST = 1e-4


# Remembered, as a slider leaves most cells of a heat map as they were.
@lru_cache(maxsize=1024)
def format_share(share: float) -> str:
    """Write a computed share, whose distance from 0 or 1 may be lost in floats: 23%, <0.01%."""
    if share < _LEAST:
        return "<0.01%"
    if share > 1 - _LEAST:
        return ">99.99%"
    return format_percent(share)


def format_estimate(mean: float, margin: float) -> str:
    """Return a share and its margin of error, which is rounded up: 85% ± 2%."""
    places = min(3, max(0, -math.floor(math.log10(100 * max(margin, 1e-5) / 2))))
    rounded_up = math.ceil(100 * margin * 10**places) / 10**places
    return f"{100 * mean:.{places}f}% ± {rounded_up:.{places}f}%"


def format_from_log(log: float) -> str:
    """Return a probability given by its natural logarithm, however small it is."""
    if log > -600:
        return format_decimal(math.exp(log), 4)
    return f"less than 1e−{math.floor(-log / math.log(10))}"
