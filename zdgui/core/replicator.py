"""Replicator dynamics: a share grows by its payoff less the mean payoff.

With mutation rate u, each strategy also loses u of its share, and all gain equally from the losses.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, product

import numpy as np

from zdgui.core.game import Floats

# Times and speeds are in units that make the scores span 1.
_HORIZON = 1e7
_MOST_STEPS = 1500
_AT_REST = 1e-11
_ACCURACY = 1e-7
_RARE = 1e-6

# Dormand and Prince's embedded Runge–Kutta pair.
_STAGES = [
    np.array(row)
    for row in (
        [1 / 5],
        [3 / 40, 9 / 40],
        [44 / 45, -56 / 15, 32 / 9],
        [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
        [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
        [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
    )
]
_ERROR = np.array([71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40])


@dataclass(frozen=True)
class Trajectory:
    times: Floats
    shares: Floats
    """[time, strategy]"""
    settled: bool


@dataclass(frozen=True)
class RestPoint:
    shares: Floats
    stable: bool


def velocity(scores: Floats, shares: Floats, mutation: float) -> Floats:
    """The rate of change of `shares`, which may be a stack of populations."""
    fitness = shares @ scores.T
    excess = fitness - (shares * fitness).sum(axis=-1, keepdims=True)
    return shares * excess + mutation * (1 / len(scores) - shares)


def _normalised(scores: Floats, mutation: float) -> tuple[Floats, float, float]:
    is_flat = np.ptp(scores) <= 1e-13 * np.abs(scores).max()
    gaps = np.zeros_like(scores) if is_flat else scores - scores.min()
    pace = max(float(gaps.max()), mutation) or 1.0
    return gaps / pace, mutation / pace, pace


def trajectory_steps(
    scores: Floats, start: Floats, mutation: float
) -> Iterator[tuple[float, Trajectory]]:
    """Progress, and the path so far. It ends at rest, or when it plainly keeps moving.

    Without mutation it follows the logarithms of the shares, so that a rare strategy can return.
    """
    gaps, rate, pace = _normalised(scores, mutation)
    absent = (start == 0) & (rate == 0)

    def shares_at(state: Floats) -> Floats:
        weights = np.maximum(state, 0) if rate else np.exp(state - state.max())
        return weights / weights.sum()

    def slope(state: Floats) -> Floats:
        shares = shares_at(state)
        if rate:
            return velocity(gaps, shares, rate)
        fitness = gaps @ shares
        return np.where(absent, 0, fitness - shares @ fitness)

    state = (
        start / start.sum() if rate else np.log(start, np.full(len(start), -np.inf), where=~absent)
    )
    times, path, step = [0.0], [shares_at(state)], 0.02
    slopes = np.empty((7, len(start)))
    slopes[0] = slope(state)
    for attempt in range(_MOST_STEPS):
        motion = slopes[0] if rate else np.maximum(slopes[0], np.abs(slopes[0]) * path[-1])
        if np.abs(motion).max() < _AT_REST or times[-1] > _HORIZON:
            break
        for stage, weights in enumerate(_STAGES, 1):
            trial = state + step * (weights @ slopes[:stage])
            slopes[stage] = slope(trial)
        error = step * np.abs(_ERROR @ slopes).max() / _ACCURACY
        if error <= 1:
            state, slopes[0] = trial, slopes[6]
            times.append(times[-1] + step)
            path.append(shares_at(state))
        # Growing slowly keeps the path smooth on a logarithmic time axis.
        step = min(step * max(0.2, 0.9 / max(error, 1e-9) ** 0.2), 0.02 + times[-1] / 10)
        if attempt % 16 == 15:
            yield attempt / _MOST_STEPS, Trajectory(np.array(times) / pace, np.array(path), False)
    late = np.array(path[int(np.searchsorted(times, 0.9 * times[-1])) :])
    settled = np.abs(motion).max() < _AT_REST or (
        np.ptp(late, axis=0).max() < 1e-3 and (rate > 0 or slopes[0].max() < 1e-3)
    )
    yield 1.0, Trajectory(np.array(times) / pace, np.array(path), bool(settled))


def rest_points(scores: Floats, mutation: float) -> list[RestPoint]:
    """The isolated rest points of two or three strategies."""
    gaps, rate, _ = _normalised(scores, mutation)
    found: list[Floats] = []
    for point in _rests_with_mutation(gaps, rate) if rate else _rests_on_faces(gaps):
        if all(np.abs(point - other).max() > _RARE for other in found):
            found.append(point)
    return [RestPoint(point, _attracts(gaps, point, rate)) for point in found]


def _rests_on_faces(gaps: Floats) -> Iterator[Floats]:
    """Where all the strategies that are present earn the same."""
    count = len(gaps)
    for size in range(1, count + 1):
        for face in map(list, combinations(range(count), size)):
            system = np.vstack([np.diff(gaps[np.ix_(face, face)], axis=0), np.ones(size)])
            if abs(np.linalg.det(system)) > 1e-12:
                point = np.zeros(count)
                point[face] = np.linalg.solve(system, np.eye(size)[-1])
                if point[face].min() > 1e-9:
                    yield point


def _rests_with_mutation(gaps: Floats, rate: float) -> Floats:
    """By Newton's method from a grid of starts."""
    grid = np.array([p for p in product(range(9), repeat=len(gaps)) if sum(p) == 8]) / 8
    along = np.vstack([np.eye(len(gaps) - 1), -np.ones(len(gaps) - 1)])
    for _ in range(30):
        moves = (
            np.linalg.pinv(_jacobians(gaps, grid, rate)) @ velocity(gaps, grid, rate)[:, :-1, None]
        )
        grid = np.clip(grid - moves[..., 0] @ along.T, 1e-30, None)
        grid /= grid.sum(axis=1, keepdims=True)
    return grid[np.abs(velocity(gaps, grid, rate)).max(axis=1) < 1e-6 * rate]


def _jacobians(gaps: Floats, points: Floats, rate: float) -> Floats:
    """Within the simplex, with the last share as the dependent one."""
    along = 1e-6 * np.hstack([np.eye(len(gaps) - 1), -np.ones((len(gaps) - 1, 1))])
    ahead, behind = (velocity(gaps, points[:, None] + way * along, rate) for way in (1, -1))
    return (ahead - behind)[..., :-1].transpose(0, 2, 1) / 2e-6


def _attracts(gaps: Floats, point: Floats, rate: float) -> bool:
    growth = np.linalg.eigvals(_jacobians(gaps, point[None], rate)[0]).real.max()
    if abs(growth) > 1e-9:
        return bool(growth < 0)
    # Neutral to first order: it attracts if it gains on every small admixture of the others.
    mixes = np.array([p for p in product(range(5), repeat=len(gaps)) if sum(p) == 4]) / 4
    nearby = point + 1e-3 * (mixes[np.abs(mixes - point).max(axis=1) > _RARE] - point)
    return bool((((point - nearby) * (nearby @ gaps.T)).sum(axis=1) > 1e-13).all())
