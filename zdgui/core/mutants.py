"""Random memory-one strategies, and the matches between them in closed form.

A stack of strategies is an array [5, ...]: the probability of up in the first round, and after
uu, ud, du and dd.
"""

from collections.abc import Callable

import numpy as np

from zdgui.core.batch import outcome_shares
from zdgui.core.game import MIRROR, Floats

# Each draw turns uniform numbers into probabilities. The U-shaped one favours those near 0 and 1.
MUTANT_DRAWS: dict[str, Callable[[Floats], Floats]] = {
    "u-shaped": lambda uniform: np.square(np.sin(np.pi / 2 * uniform)),
    "uniform": lambda uniform: uniform,
}

_SUCCESSORS = np.tile(np.arange(1, 5), (5, 1))
# Below this, the determinant has lost too many digits, or the chain has several recurrent classes.
_LEAST_DETERMINANT = 1e-7


def memory_one_shares(x: Floats, y: Floats, discount: float) -> Floats:
    """Return the shares [outcome, ...] of the matches between two stacks that broadcast together.

    The shares are orthogonal to three vectors: the change in X's probability of up, in Y's, and
    in the probability of uu (Press and Dyson). So they are those vectors' cross product.
    """
    p, q = x[1:], y[[1, 3, 2, 4]]
    if discount == 1:
        a, b, c = p.copy(), q, p * q
    else:
        # Discounting is the same as starting again with probability 1 − δ each round.
        a, b, c = (
            discount * later + (1 - discount) * first
            for later, first in ((p, x[0]), (q, y[0]), (p * q, x[0] * y[0]))
        )
    a[:2] -= 1
    b[::2] -= 1
    c[0] -= 1
    shares = _cross_product(a, b, c)
    total = shares.sum(axis=0)
    if np.abs(total).min() < _LEAST_DETERMINANT:
        doubtful = np.abs(total) < _LEAST_DETERMINANT
        x, y = (stack[:, doubtful] for stack in np.broadcast_arrays(x, y))
        shares[:, doubtful], total[doubtful] = _shares_by_elimination(x, y, discount), 1
    shares /= total
    return shares


def _cross_product(a: Floats, b: Floats, c: Floats) -> Floats:
    (a0, a1, a2, a3), (b0, b1, b2, b3), (c0, c1, c2, c3) = a, b, c
    m01, m02, m03 = b0 * c1 - b1 * c0, b0 * c2 - b2 * c0, b0 * c3 - b3 * c0
    m12, m13, m23 = b1 * c2 - b2 * c1, b1 * c3 - b3 * c1, b2 * c3 - b3 * c2
    return np.array(
        [
            a1 * m23 - a2 * m13 + a3 * m12,
            a2 * m03 - a0 * m23 - a3 * m02,
            a0 * m13 - a1 * m03 + a3 * m01,
            a1 * m02 - a0 * m12 - a2 * m01,
        ]
    )


def _shares_by_elimination(x: Floats, y: Floats, discount: float) -> Floats:
    p, q = x.T, y[[0, *(1 + outcome for outcome in MIRROR)]].T
    table = np.stack([p * q, p * (1 - q), (1 - p) * q, (1 - p) * (1 - q)], axis=-1)
    return outcome_shares(table, _SUCCESSORS, discount).T
