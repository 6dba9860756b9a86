"""How well recorded moves fit a ZD strategy. Games are seen from the recorded player's side.

With w orthogonal to both payoff vectors and to (1, 1, 1, 1), the ZD strategies are the plane
δ·(w·p) = w₁ + w₂. Arrays hold any number of players along their leading axes.
"""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from zdgui.core.game import Floats, Game

_REPEAT = np.array([1.0, 1.0, 0.0, 0.0])
# The multiplier is sinh(u) for u within this bound, which reaches the cube's faces to rounding.
_WIDEST = 36.0


@lru_cache(maxsize=16)
def plane_normal(game: Game) -> Floats | None:
    """Return w, scaled to a largest entry of 1; None when all outcomes lie on one line."""
    minors = []
    for left_out in range(4):
        a, b, c = (corner for o, corner in enumerate(game.corners) if o != left_out)
        area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
        minors.append((-1) ** left_out * area)
    largest = max(map(abs, minors))
    return np.array([float(minor / largest) for minor in minors]) if largest else None


def likeliest_zd(
    counts: ArrayLike, normal: Floats, discount: float, *, is_rough: bool = False
) -> Floats:
    """Maximise the four binomial likelihoods of pairs [k, n], all with n > 0, on the ZD plane.

    For a Lagrange multiplier λ each probability solves a quadratic, and w·p falls as λ grows,
    so λ is found by bisection. Where the plane misses the cube, the nearest face is returned.
    A rough fit is good to about four digits.
    """
    precision, steps = (np.float32, 16) if is_rough else (np.float64, 56)
    # With the outcomes along the first axis, every operation runs over long rows.
    ups, rounds = np.asarray(counts, dtype=precision).reshape(-1, 4, 2).T.copy()
    weights: np.ndarray = normal.astype(precision)
    level = float(_REPEAT @ normal)
    position = np.zeros(ups.shape[1], dtype=precision)
    for step in range(1, steps + 1):
        p = _tilted(ups, rounds, weights[:, None] * np.sinh(position))
        position += np.sign(discount * (weights @ p) - level) * (_WIDEST / 2**step)
    p = _tilted(ups, rounds, weights[:, None] * np.sinh(position))
    return p.T.astype(float).reshape(np.shape(counts)[:-1])


def _tilted(ups: Floats, rounds: Floats, tilt: Floats) -> Floats:
    """Solve k/p − (n − k)/(1 − p) = tilt. A negative tilt is solved for 1 − p, to keep digits."""
    is_raised, size = tilt < 0, np.abs(tilt)
    count = np.where(is_raised, rounds - ups, ups)
    root = np.sqrt((size - rounds) ** 2 + 4 * size * (rounds - count))
    p = np.minimum(2 * count / (size + rounds + root), 1)
    return np.where(is_raised, 1 - p, p)


def misses_cube(normal: Floats, discount: float) -> bool:
    """Tell whether δ is so small that no four probabilities lie on the ZD plane."""
    return bool(abs(_REPEAT @ normal) > discount * np.maximum(normal, 0).sum() + 1e-12)


def deviance(counts: ArrayLike, p: ArrayLike) -> Floats:
    """Return G: twice the log-likelihood that is lost by taking `p` for the observed shares."""
    pairs, up = np.asarray(counts, dtype=float), np.asarray(p)
    rounds = pairs[..., 1]
    loss = np.zeros(rounds.shape)
    for seen, probability in ((pairs[..., 0], up), (rounds - pairs[..., 0], 1 - up)):
        expected = np.maximum(rounds * probability, 1e-300)
        loss = loss + seen * (np.log(np.maximum(seen, 1)) - np.log(expected))
    return np.maximum(2 * loss.sum(axis=-1), 0)


def p_value(g: float) -> float:
    """Return the tail of χ² on one degree of freedom."""
    return math.erfc(math.sqrt(g / 2))


def line_coefficients(game: Game, p: Floats, first: ArrayLike, discount: float) -> Floats:
    """Return (α, β, γ) of the line α·own + β·other + γ = 0 that each ZD vector enforces."""
    tilde = discount * p + (1 - discount) * np.asarray(first)[..., None] - _REPEAT
    # Payoffs are centred and scaled, so that their unit and origin cost no digits.
    columns = [[value - payoffs[3] for value in payoffs] for payoffs in (game.x, game.y)]
    relative = np.array(columns, dtype=float).T
    units = np.abs(relative).max(axis=0)
    solved = tilde @ np.linalg.pinv(np.column_stack([relative / units, np.ones(4)])).T
    solved[..., :2] /= units
    solved[..., 2] -= solved[..., :2] @ np.array(game.corners[3], dtype=float)
    return solved


def extortion_distance(game: Game, p: ArrayLike) -> tuple[Floats, Floats]:
    """Return Knight, Harper, Glynatsi and Gillard's SSE, and their χ, which is NaN where α is 0.

    p − (1, 1, 0, 0) is fitted by α·(own − P) + β·(other − P), where P is the worse of the two
    mutual outcomes.
    """
    worse = 0 if sum(game.corners[0]) < sum(game.corners[3]) else 3
    columns = [[value - payoffs[worse] for value in payoffs] for payoffs in (game.x, game.y)]
    basis, tilde = np.array(columns, dtype=float).T, np.asarray(p) - _REPEAT
    weights = tilde @ np.linalg.pinv(basis).T
    alpha, beta = weights[..., 0], weights[..., 1]
    chi = np.divide(-beta, alpha, out=np.full(alpha.shape, np.nan), where=alpha != 0)
    return ((tilde - weights @ basis.T) ** 2).sum(axis=-1), chi
