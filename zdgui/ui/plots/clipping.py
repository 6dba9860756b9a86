"""Cutting shapes at the edge of a plot, for files: Qt's SVG writer gets clip paths wrong."""

from itertools import pairwise

import numpy as np

from zdgui.core.game import Floats
from zdgui.core.geometry import clip
from zdgui.ui.plots.text_metrics import Box


def is_inside(points: Floats, box: Box) -> np.ndarray:
    x, y = points.T
    return (x > box[0] - 0.01) & (x < box[2] + 0.01) & (y > box[1] - 0.01) & (y < box[3] + 0.01)


def clipped_polygon(points: Floats, box: Box) -> Floats:
    corners = [(x, y) for x, y in points.tolist()]
    # Turning the polygon round makes the far sides into lower bounds too.
    for least in (box[:2], (-box[2], -box[3])):
        corners = [(-x, -y) for x, y in clip(clip(corners, 0, least[0]), 1, least[1])]
    return np.array(corners).reshape(-1, 2)


def clipped_path(points: Floats, box: Box) -> list[Floats]:
    """The stretches of a path that lie inside."""
    if is_inside(points, box).all():
        return [points]
    stretches: list[list[Floats]] = []
    for start, end in pairwise(points):
        kept = clipped_polygon(np.array([start, end]), box)
        if len(kept):
            first, *_, last = sorted([*kept, kept[0]], key=lambda p: float(np.hypot(*(p - start))))
            if stretches and np.allclose(stretches[-1][-1], first):
                stretches[-1].append(last)
            else:
                stretches.append([first, last])
    return [np.array(stretch) for stretch in stretches]
