"""One step of a stiff differential equation, by Shampine's (1982) Rosenbrock method of order 4.

It stays stable however long the step, so it can follow a slow drift beside a quick relaxation.
"""

from collections.abc import Callable

import numpy as np

from zdgui.core.game import Floats

_SOLUTION = np.array([19 / 9, 1 / 2, 25 / 108, 125 / 108])
_ERROR = np.array([17 / 54, 7 / 36, 0, 125 / 108])


def rosenbrock_step(
    slope: Callable[[Floats], Floats], jacobian: Floats, state: Floats, first: Floats, step: float
) -> tuple[Floats, Floats]:
    """Return the change in `state` over `step`, and its error. `first` is the slope at `state`."""
    try:
        solve = np.linalg.inv(np.eye(len(state)) * (2 / step) - jacobian)
    except np.linalg.LinAlgError:
        return np.zeros_like(state), np.full_like(state, np.inf)
    k1 = solve @ first
    k2 = solve @ (slope(state + 2 * k1) - 8 / step * k1)
    third = slope(state + 48 / 25 * k1 + 6 / 25 * k2)
    k3 = solve @ (third + 372 / 25 / step * k1 + 12 / 5 / step * k2)
    k4 = solve @ (third - (112 / 125 * k1 + 54 / 125 * k2 + 2 / 5 * k3) / step)
    stages = np.array([k1, k2, k3, k4])
    return _SOLUTION @ stages, _ERROR @ stages
