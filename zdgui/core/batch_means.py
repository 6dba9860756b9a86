"""The mean of a run whose values depend on those before them, with its margin of error."""

from dataclasses import dataclass

import numpy as np

from zdgui.core.game import Floats

_BATCHES = 10
# Student's t at 97.5%, for one degree of freedom fewer than there are batches.
_STUDENT_T = 2.262


@dataclass(frozen=True)
class RunMean:
    """A mean over a run, which is within `margin` of the long-run mean at about 95% confidence."""

    mean: float
    margin: float
    independent_values: float
    """How many independent values would be worth as much as the run."""


def run_mean(values: Floats, weights: Floats) -> RunMean:
    """Return the weighted mean of successive values, and its margin by batch means."""
    mean = float(np.average(values, weights=weights))
    if len(values) < _BATCHES:
        return RunMean(mean, float("inf"), 1)
    starts = np.arange(_BATCHES) * len(values) // _BATCHES
    batches = np.add.reduceat(values * weights, starts) / np.add.reduceat(weights, starts)
    variance = float(batches.var(ddof=1)) / _BATCHES
    independent = float(values.var()) / variance if variance else len(values)
    return RunMean(mean, _STUDENT_T * variance**0.5, independent)
