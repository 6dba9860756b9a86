"""Round positions along an axis, with their labels."""

import math
from fractions import Fraction
from functools import lru_cache

from zdgui.common.number_format import format_compact
from zdgui.common.numbers import round_step
from zdgui.pages.figure import Axis
from zdgui.scene.scales import Warp

Ticks = list[tuple[float, str]]


def ticks(axis: Axis, low: float, high: float, most: float) -> Ticks:
    """Return about `most` ticks or fewer. They, `low` and `high` are on the warped scale."""
    if axis.ticks is None:
        return _round_ticks(axis.warp, low, high, max(2.0, most))
    named = [(float(axis.warp.apply(float(value))), text) for value, text in axis.ticks]
    return _thinned([tick for tick in named if low <= tick[0] <= high], max(2.0, most))


def _thinned(found: Ticks, most: float) -> Ticks:
    return found[:: max(1, math.ceil(len(found) / most))]


@lru_cache(maxsize=64)
def _round_ticks(warp: Warp, low: float, high: float, most: float) -> Ticks:
    if warp is Warp.LOG and high - low >= 1:
        multiples = (1, 2, 5) if 3 * (high - low) <= most * 0.7 else (1,)
        powers = range(max(-30, math.floor(low)), min(30, math.ceil(high)) + 1)
        values = [m * Fraction(10) ** power for power in powers for m in multiples]
        inside = [value for value in values if low - 1e-9 <= math.log10(value) <= high + 1e-9]
        return _thinned([(math.log10(value), _label(value)) for value in inside], most)
    start, end = float(warp.undo(low)), float(warp.undo(high))

    def every(size: float) -> Ticks:
        step = round_step(max(size, 1e-13 * abs(end), 1e-30))
        values = [i * step for i in range(math.ceil(start / step), math.floor(end / step) + 1)]
        return [(float(warp.apply(float(value))), _label(value)) for value in values]

    found = every(2.5 * (end - start) / most)
    # One tick shows no scale, and a step below half the range always gives two.
    return found if len(found) > 1 else _thinned(every(0.49 * (end - start)), most)


def _label(value: Fraction) -> str:
    is_whole = value.denominator == 1 and abs(value) < 10**6
    return f"{int(value):,}".replace("-", "−") if is_whole else format_compact(value)
