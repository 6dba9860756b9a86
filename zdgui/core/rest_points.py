"""Where the replicator dynamics of two or three strategies stand still, and who invades whom."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cache
from itertools import combinations, product

import numpy as np

from zdgui.core.game import Floats
from zdgui.core.replicator import normalised, velocity
from zdgui.core.round_robin import tie_tolerance

_SAME_POINT = 1e-6
_NOTHING = 1e-13


@dataclass(frozen=True)
class RestPoint:
    """Shares that do not move. A `stable` point attracts every population near it."""

    shares: Floats
    stable: bool


class Invasion(Enum):
    """What selection does to a few newcomers among residents."""

    SPREADS = auto()
    FAILS = auto()
    NEUTRAL = auto()


def invasion(scores: Floats, invader: int, resident: int) -> Invasion:
    """Return how a rare invader fares. It mostly meets residents; its own kind breaks a tie."""
    for met in resident, invader:
        edge = scores[invader, met] - scores[resident, met]
        if abs(edge) > tie_tolerance(scores):
            return Invasion.SPREADS if edge > 0 else Invasion.FAILS
    return Invasion.NEUTRAL


def rest_points(scores: Floats, mutation: float) -> list[RestPoint]:
    """Return the rest points of two or three strategies. Of a whole line of them, only corners."""
    gaps, rate, _ = normalised(scores, mutation)
    points = _rests_with_mutation(gaps, rate) if rate else _rests_on_faces(gaps)
    jacobians = _jacobians(gaps, np.reshape(points, (-1, len(gaps))), rate)
    growths = np.linalg.eigvals(jacobians).real.max(axis=1).tolist()
    return [
        RestPoint(point, growth < 0 if abs(growth) > _NOTHING else _gains_nearby(gaps, point))
        for point, growth in zip(points, growths, strict=True)
    ]


def resting_edges(scores: Floats, mutation: float) -> list[tuple[int, int]]:
    """Return the pairs of strategies of which every mix is at rest."""
    pairs = combinations(range(len(scores)), 2)
    return [p for p in pairs if not mutation and invasion(scores, *p) is Invasion.NEUTRAL]


def _rests_on_faces(gaps: Floats) -> list[Floats]:
    """Return the points where all the strategies that are present earn the same."""
    count = len(gaps)
    points = list(np.eye(count))
    for size in range(2, count + 1):
        faces = np.array(list(combinations(range(count), size)))
        scores, systems = gaps[faces[:, :, None], faces[:, None]], np.ones((len(faces), size, size))
        systems[:, :-1] = scores[:, 1:] - scores[:, :-1]
        is_regular = np.abs(np.linalg.det(systems)) > _NOTHING
        mixes = np.linalg.solve(systems[is_regular], np.eye(size)[None, :, -1:])[..., 0]
        for face, mix in zip(faces[is_regular], mixes, strict=True):
            if mix.min() > _NOTHING:
                points.append(np.zeros(count))
                points[-1][face] = mix
    return points


def _rests_with_mutation(gaps: Floats, rate: float) -> list[Floats]:
    """Return the points that Newton's method finds from a grid of starts."""
    grid, along = _mixes(len(gaps), 8), _directions(len(gaps))
    for _ in range(30):
        speeds = velocity(gaps, grid, rate)[:, :-1, None]
        moves = np.linalg.pinv(_jacobians(gaps, grid, rate)) @ speeds
        grid = np.clip(grid - moves[..., 0] @ along.T, 1e-30, None)
        grid /= grid.sum(axis=1, keepdims=True)
        if np.abs(moves).max() < _NOTHING:
            break
    found: list[Floats] = []
    for point in grid[np.abs(velocity(gaps, grid, rate)).max(axis=1) < 1e-6 * rate]:
        if all(np.abs(point - other).max() > _SAME_POINT for other in found):
            found.append(point)
    return found


@cache
def _mixes(count: int, parts: int) -> Floats:
    return np.array([p for p in product(range(parts + 1), repeat=count) if sum(p) == parts]) / parts


@cache
def _directions(count: int) -> Floats:
    """Return columns that move one share each, at the expense of the last."""
    return np.vstack([np.eye(count - 1), -np.ones(count - 1)])


def _jacobians(gaps: Floats, points: Floats, rate: float) -> Floats:
    """Return the derivatives of the velocity within the simplex, for a stack of points."""
    fitness = points @ gaps.T
    excess = fitness - (points * fitness).sum(axis=1, keepdims=True)
    full = points[:, :, None] * (gaps - (fitness + points @ gaps)[:, None])
    full += (excess - rate)[:, :, None] * np.eye(len(gaps))
    return full[:, :-1] @ _directions(len(gaps))


def _gains_nearby(gaps: Floats, point: Floats) -> bool:
    """Return whether a point that is neutral to first order gains on every small admixture."""
    mixes = _mixes(len(gaps), 12)
    nearby = point + 1e-3 * (mixes[np.abs(mixes - point).max(axis=1) > _SAME_POINT] - point)
    return bool((((point - nearby) * (nearby @ gaps.T)).sum(axis=1) > _NOTHING).all())
