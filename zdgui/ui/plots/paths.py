"""Choosing points along a path of pixels."""

import numpy as np

from zdgui.core.game import Floats

# A straight piece stands in for a stretch that turns by less than this, in radians,
_LEAST_TURN = 0.05
# and is about this many pixels long at most. It then strays by half a pixel at most.
_LONGEST_PIECE = 32
_SHARP_TURN = 0.5


def _as_complex(path: Floats) -> np.ndarray:
    return np.ascontiguousarray(path).view(complex).ravel()


def spaced(path: Floats, spacing: float, first: float = 0) -> Floats:
    """Return points at even distances along a path, from the distance `first`."""
    points, lengths = _as_complex(path), np.zeros(len(path))
    np.abs(points[1:] - points[:-1]).cumsum(out=lengths[1:])
    even = np.interp(np.arange(first, lengths[-1], spacing), lengths, points)
    return even.view(float).reshape(-1, 2)


def smooth_outline(path: Floats) -> Floats | None:
    """Return the few points of a smooth path that the eye can tell; None if it has corners."""
    points = _as_complex(path)
    steps = points[1:] - points[:-1]
    lengths, bends = np.abs(steps), steps[1:] * steps[:-1].conj()
    turns = np.abs(np.arctan2(bends.imag, bends.real))
    if not len(turns) or not lengths.all() or turns.max() > _SHARP_TURN:
        return None
    # A point is kept whenever the turning and the length since the last one use up their allowance.
    longer = np.maximum(lengths[1:], lengths[:-1])
    used = (turns / _LEAST_TURN + longer / _LONGEST_PIECE).cumsum().astype(int)
    is_kept = np.ones(len(points), dtype=bool)
    is_kept[2:-1] = used[1:] > used[:-1]
    return path[is_kept]
