"""Convex polygons, exact in fractions and just as usable in floats.

A polygon is its corners in anticlockwise order: none, one or two when it has collapsed.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TypeVar

N = TypeVar("N", Fraction, float)
Polygon = tuple[tuple[Fraction, Fraction], ...]


def hull(points: Iterable[tuple[N, N]], tolerance: float = 0) -> tuple[tuple[N, N], ...]:
    """Return the convex hull, without corners that stand out by no more than `tolerance`."""
    ordered = sorted(set(points))
    corners = ordered if len(ordered) < 3 else _half_hull(ordered) + _half_hull(ordered[::-1])
    return tuple(_simplified(corners, tolerance) if tolerance else corners)


def _half_hull(ordered: Sequence[tuple[N, N]]) -> list[tuple[N, N]]:
    chain: list[tuple[N, N]] = []
    for point in ordered:
        while len(chain) > 1 and _turn(chain[-2], chain[-1], point) <= 0:
            chain.pop()
        chain.append(point)
    return chain[:-1]


def _turn(a: tuple[N, N], b: tuple[N, N], c: tuple[N, N]) -> N:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _simplified(corners: list[tuple[N, N]], tolerance: float) -> list[tuple[N, N]]:
    for index in reversed(range(len(corners))):
        before, after = corners[index - 1], corners[(index + 1) % len(corners)]
        if len(corners) > 1 and distance_to_segment(corners[index], before, after) <= tolerance:
            del corners[index]
    return corners


def distance_to_segment(point: tuple[N, N], start: tuple[N, N], end: tuple[N, N]) -> float:
    """Return how far a point is from the nearest point of a segment."""
    dx, dy = float(end[0] - start[0]), float(end[1] - start[1])
    px, py = float(point[0] - start[0]), float(point[1] - start[1])
    along = min(1.0, max(0.0, (px * dx + py * dy) / (dx * dx + dy * dy or 1.0)))
    return abs(complex(px - along * dx, py - along * dy))


def clip(polygon: Sequence[tuple[N, N]], axis: int, least: N) -> list[tuple[N, N]]:
    """Return the part of `polygon` where coordinate `axis` ≥ `least`. Corners may recur."""
    kept: list[tuple[N, N]] = []
    for index, end in enumerate(polygon):
        start = polygon[index - 1]
        if (start[axis] < least) != (end[axis] < least):
            along = (least - start[axis]) / (end[axis] - start[axis])
            other = start[1 - axis] + along * (end[1 - axis] - start[1 - axis])
            kept.append((other, least) if axis else (least, other))
        if end[axis] >= least:
            kept.append(end)
    return kept


def above(polygon: Sequence[tuple[N, N]], floor: tuple[N, N]) -> tuple[tuple[N, N], ...]:
    """Return the part of `polygon` at or above `floor` in both coordinates."""
    return hull(clip(clip(polygon, 0, floor[0]), 1, floor[1]))


def centre(polygon: Sequence[tuple[N, N]]) -> tuple[N, N]:
    """Return the mean of the corners, which lies inside."""
    x, y = polygon[0]
    for corner in polygon[1:]:
        x, y = x + corner[0], y + corner[1]
    return x / len(polygon), y / len(polygon)
