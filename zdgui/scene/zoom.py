"""The part of a plot that a scene keeps in view."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from zdgui.common.numbers import round_step, rounded


@dataclass(frozen=True)
class Zoom:
    """A plot's name, and the lowest and highest value to show on each of its axes."""

    plot: str
    x: tuple[Fraction, Fraction]
    y: tuple[Fraction, Fraction]


def rounded_zoom(plot: str, ends: Sequence[float]) -> Zoom:
    """Return the zoom to the lowest and highest x, then y, in numbers that are short in a file."""
    return Zoom(plot, _rounded_ends(*ends[:2]), _rounded_ends(*ends[2:]))


def _rounded_ends(low: float, high: float) -> tuple[Fraction, Fraction]:
    # On a logarithmic axis a small low end needs finer steps than the whole width does.
    fine = min(high - low, low) if low > 0 else high - low
    return rounded(low, round_step(fine / 400)), rounded(high, round_step((high - low) / 400))
