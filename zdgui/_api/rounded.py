"""Probabilities that were computed in floats."""

from collections.abc import Iterable
from typing import Any

from zdgui.common.numbers import HALF, Number
from zdgui.core.strategy import Strategy

_ROUNDING = 1e-12


def memory_one_of(p: Iterable[Any], first: Number = HALF) -> Strategy:
    """Return a memory-one strategy, forgiving floats that overshoot 0 or 1 by their rounding."""
    return Strategy.memory_one(map(_clipped, p), first)


def _clipped(value: Any) -> Any:
    is_near = isinstance(value, float) and -_ROUNDING < value < 1 + _ROUNDING
    return min(1.0, max(0.0, value)) if is_near else value
