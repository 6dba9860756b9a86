"""Linear and logarithmic scales, shared by sliders and plot axes."""

import math
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from zdgui.common.numbers import Real, round_step, rounded


class Warp(Enum):
    """How values are spread along an axis or a track."""

    LINEAR = "linear"
    LOG = "log"
    SIGNED_LOG = "signed-log"
    """Logarithmic on both sides of a linear stretch round zero."""

    def apply(self, values: Any) -> Any:
        if self is _LINEAR:
            return values
        if isinstance(values, float):
            # Many times quicker for one number than numpy is.
            return math.log10(max(values, 1e-300)) if self is _LOG else math.asinh(2 * values)
        return np.log10(np.maximum(values, 1e-300)) if self is _LOG else np.arcsinh(2 * values)

    def undo(self, values: Any) -> Any:
        """Return the values whose warped positions these are."""
        if self is _LINEAR:
            return values
        if isinstance(values, float):
            value = min(max(values, -300), 300)
            return 10.0**value if self is _LOG else math.sinh(value) / 2
        bounded = np.clip(values, -300, 300)
        return 10.0**bounded if self is _LOG else np.sinh(bounded) / 2


# Looking a member up takes longer than warping a number.
_LINEAR, _LOG = Warp.LINEAR, Warp.LOG


@dataclass(frozen=True)
class Track:
    """A slider's range, with positions from 0 to 1."""

    low: Fraction
    high: Fraction
    warp: Warp = Warp.LINEAR
    whole: bool = False

    def including(self, value: Fraction) -> "Track":
        """Return the track, widened if need be to hold `value`."""
        if self.low <= value <= self.high:
            return self
        low, high = min(self.low, value), max(self.high, value)
        warp = Warp.SIGNED_LOG if self.warp is Warp.LOG and low <= 0 else self.warp
        return Track(low, high, warp, self.whole)

    @cached_property
    def _ends(self) -> tuple[float, float]:
        return float(self.warp.apply(float(self.low))), float(self.warp.apply(float(self.high)))

    def position(self, value: Real) -> float:
        low, high = self._ends
        return min(1.0, max(0.0, float(self.warp.apply(float(value)) - low) / (high - low or 1)))

    def value(self, position: float) -> Fraction:
        """Return a round number close to that position."""
        if not 0 < position < 1:
            return self.low if position <= 0 else self.high
        low, high = self._ends
        here, near = (
            float(self.warp.undo(low + (high - low) * p)) for p in (position, position + 0.006)
        )
        step = round_step(near - here or 1)
        value = rounded(here, max(step, Fraction(1)) if self.whole else step)
        return min(self.high, max(self.low, value))


UNIT = Track(Fraction(0), Fraction(1))


def snapped(track: Track, position: float, marks: list[Fraction], reach: float) -> Fraction:
    """Return the value at `position`, or the nearest mark within `reach` of it."""
    near = [
        (distance, mark)
        for mark in marks
        if (distance := abs(track.position(mark) - position)) <= reach
        and track.low <= mark <= track.high
    ]
    return min(near, key=lambda pair: pair[0])[1] if near else track.value(position)
