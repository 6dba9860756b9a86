"""Memory-one play from the textbook formulas, sharing no code with the program.

A strategy here is five probabilities of up: first, and after uu, ud, du and dd from its own side.
"""

from itertools import product

import numpy as np

PURE = np.array(list(product((1.0, 0.0), repeat=5)))


def five(strategy):
    return np.array(strategy.probabilities, dtype=float)


def earn(game, p, q, discount=1, noise=0):
    """Return the payoffs [..., player] of X's `p` against each of Y's `q[..., 5]`."""
    discount, noise = float(discount), float(noise)
    p, q = np.broadcast_arrays(p, np.asarray(q, dtype=float)[..., [0, 1, 3, 2, 4]])
    p, q = (noise + (1 - 2 * noise) * side for side in (p, q))
    rows = np.stack([p * q, p * (1 - q), (1 - p) * q, (1 - p) * (1 - q)], axis=-1)
    opening, matrix = rows[..., :1, :], rows[..., 1:, :]
    if discount < 1:
        limit = (1 - discount) * np.linalg.inv(np.eye(4) - discount * matrix)
    else:
        # The lazy chain has the same long-run shares, and no period.
        limit = (np.eye(4) + matrix) / 2
        for _ in range(45):
            limit = limit @ limit
            limit /= limit.sum(axis=-1, keepdims=True)
    return (opening @ limit)[..., 0, :] @ np.array(game.corners, dtype=float)


def complies(game, p, discount, noise=0):
    """Tell whether some best response at `discount` gives X the most in the long run."""
    settled = earn(game, p, PURE, 1, noise)
    top = settled[:, 0] > settled[:, 0].max() - 1e-9
    top &= settled[:, 1] > settled[top, 1].max() - 1e-9
    earned = earn(game, p, PURE, discount, noise)[:, 1]
    return earned[top].max() > earned.max() - 1e-10


def best_value(game, x, discount, noise):
    """Return Y's best discounted payoff against any machine `x`, by value iteration."""
    discount, noise = float(discount), float(noise)
    up = noise + (1 - 2 * noise) * np.array(x.probabilities, dtype=float)
    values = np.zeros(len(up))
    for _ in range(300):
        worth = (1 - discount) * np.array(game.y, float) + discount * values[list(x.transitions),]
        by_move = up[:, None] * worth[:, :2] + (1 - up[:, None]) * worth[:, 2:]
        values = ((1 - noise) * by_move + noise * by_move[:, ::-1]).max(axis=1)
    return values[0]
