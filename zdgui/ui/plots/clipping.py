"""Cutting shapes at the edge of a plot.

Qt's SVG writer gets clip paths wrong, and its painter is slow on lines that run far off screen.
"""

import numpy as np

from zdgui.core.game import Floats
from zdgui.core.geometry import clip
from zdgui.ui.plots.text_metrics import Box


def is_inside(points: Floats, box: Box) -> np.ndarray:
    """Return for each point whether it lies in the box or on its edge."""
    x, y = points.T
    return (x > box[0] - 0.01) & (x < box[2] + 0.01) & (y > box[1] - 0.01) & (y < box[3] + 0.01)


def clipped_polygon(points: Floats, box: Box) -> Floats:
    """Return the corners of the part of a polygon that lies inside."""
    corners = [(x, y) for x, y in points.tolist()]
    # Turning the polygon round makes the far sides into lower bounds too.
    for least in (box[:2], (-box[2], -box[3])):
        corners = [(-x, -y) for x, y in clip(clip(corners, 0, least[0]), 1, least[1])]
    return np.array(corners).reshape(-1, 2)


def clipped_path(points: Floats, box: Box) -> list[Floats]:
    """Return the stretches of a path that lie inside. A point that is NaN breaks the path."""
    if is_inside(points, box).all():
        return [points]
    starts, ways = points[:-1], np.diff(points, axis=0)
    # Liang and Barsky's method: the shares of each segment at which it meets the four sides.
    with np.errstate(divide="ignore", invalid="ignore"):
        near = (np.array(box[:2]) - 1e-6 - starts) / ways
        far = (np.array(box[2:]) + 1e-6 - starts) / ways
    enters = np.maximum(np.minimum(near, far).max(axis=1), 0)
    leaves = np.minimum(np.maximum(near, far).min(axis=1), 1)
    kept = np.flatnonzero(enters < leaves)
    if not len(kept):
        return []
    breaks = np.flatnonzero((np.diff(kept) > 1) | (leaves[kept[:-1]] < 1)) + 1
    return [
        np.vstack(
            [
                starts[run[0]] + enters[run[0]] * ways[run[0]],
                starts[run] + leaves[run, None] * ways[run],
            ]
        )
        for run in np.split(kept, breaks)
    ]
