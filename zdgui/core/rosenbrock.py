"""One step of a stiff differential equation, by Shampine's (1982) Rosenbrock method of order 4.

It stays stable however long the step, so it can follow a slow drift beside a quick relaxation.
"""

from collections.abc import Callable

import numpy as np

from zdgui.core.game import Floats

# The weights of the four stages: in the points where slopes are taken, in each stage's own
# equation, and in the solution and its error.
_THIRD_POINT = np.array([48 / 25, 6 / 25, 0, 0])
_COUPLING = np.array([[-8, 0, 0, 0], [372 / 25, 12 / 5, 0, 0], [-112 / 125, -54 / 125, -2 / 5, 0]])
_RESULTS = np.array([[19 / 9, 1 / 2, 25 / 108, 125 / 108], [17 / 54, 7 / 36, 0, 125 / 108]])


def rosenbrock_step(
    slope: Callable[[Floats], Floats], jacobian: Floats, state: Floats, first: Floats, step: float
) -> tuple[Floats, Floats]:
    """Return the change in `state` over `step`, and its error. `first` is the slope at `state`."""
    system = -jacobian
    system.flat[:: len(state) + 1] += 2 / step
    try:
        solve = np.linalg.inv(system).dot
    except np.linalg.LinAlgError:
        return np.zeros_like(state), np.full_like(state, np.inf)
    stages, coupling = np.zeros((4, len(state))), _COUPLING / step
    stages[0] = k = solve(first)
    stages[1] = solve(slope(state + k + k) + coupling[0].dot(stages))
    third = slope(state + _THIRD_POINT.dot(stages))
    stages[2] = solve(third + coupling[1].dot(stages))
    stages[3] = solve(third + coupling[2].dot(stages))
    change, error = _RESULTS.dot(stages)
    return change, error
