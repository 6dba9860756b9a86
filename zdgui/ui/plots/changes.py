"""Finding what differs between two frames, so that only that is worked out and painted again."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import numpy as np

from zdgui.pages.figure import Area, Cells, Curve, Dots, Mark, Rule
from zdgui.ui.plots.layout import PlotLayout, Shaped
from zdgui.ui.plots.lettering import Lettering
from zdgui.ui.plots.text_metrics import Box, grown

# How far the disc of a one-point area, an arrowhead or a curve's marker reaches from its point.
_LEAST_REACH = 18


def is_same(mark: Mark | None, other: Mark | None) -> bool:
    """Return whether two shapes are sure to be painted alike."""
    if mark is other:
        return True
    if type(mark) is not type(other) or not isinstance(mark, Area | Curve | Dots):
        return isinstance(mark, Rule) and mark == other
    mine, theirs = vars(mark), vars(other)
    return _are_same_points(mine["points"], theirs["points"]) and all(
        mine[name] == theirs[name] for name in mine if name not in ("points", "describe")
    )


def _are_same_points(points: Any, others: Any) -> bool:
    if points is others or len(points) != len(others):
        return points is others
    if not len(points):
        return True
    if isinstance(points[0], tuple) and isinstance(others[0], tuple):
        return bool(points == others)
    # The last value settles it for most curves that have changed.
    return bool(points[-1][1] == others[-1][1]) and np.array_equal(points, others)


@dataclass(frozen=True)
class ShapeChanges:
    """How a frame's shapes differ from those of the frame before, on the same axes."""

    still: int
    """How many of the first shapes are as they were."""
    boxes: list[Box]
    """Where the others are now, and where they were."""
    cells: list[Box]
    """The cells of a heat map that have changed, if those are few."""


def shape_changes(before: PlotLayout, after: PlotLayout) -> ShapeChanges:
    """Compare two layouts with equal margins. Unchanged shapes hand their pixels on."""
    still = 0
    cells: list[Box] = []
    gone: list[Shaped | Cells] = []
    come: list[Shaped | Cells] = []
    for old, new in zip_longest(before.shapes, after.shapes):
        if is_same(old, new):
            after.take_pixels(new, before, old)
            still += not (gone or come or cells)
        elif (changed := _cell_changes(before, old, after, new)) is not None:
            cells += changed
            still += not (gone or come or cells)
        else:
            gone += [old] if old else []
            come += [new] if new else []
    return ShapeChanges(still, _extent(before, gone) + _extent(after, come), cells)


def _cell_changes(
    before: PlotLayout, old: Mark | None, after: PlotLayout, new: Mark | None
) -> list[Box] | None:
    if isinstance(old, Cells) and isinstance(new, Cells):
        return after.grid_of(new).changes_from(before.grid_of(old))
    return None


def word_changes(before: Sequence[Lettering], after: Sequence[Lettering]) -> list[Box]:
    """Return the room of the words, with their leader lines, that have come, gone or changed."""
    boxes = []
    for old, new in zip_longest(before, after):
        if old and new and old[1:] == new[1:] and old.mark.colour == new.mark.colour:
            continue
        boxes += [word.extent for word in (old, new) if word]
    return boxes


def union(boxes: Iterable[Box]) -> Box:
    """Return the smallest box round some boxes."""
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def _extent(layout: PlotLayout, marks: Sequence[Shaped | Cells]) -> list[Box]:
    """Return a box round all that the marks paint, or none if they paint nothing."""
    shaped = [mark for mark in marks if not isinstance(mark, Cells)]
    if len(shaped) < len(marks):
        return [grown(layout.plot, 1)]
    if not (ends := layout.extent_of(shaped)):
        return []
    thickest = max(getattr(mark, "size", 0) or getattr(mark, "width", 0) for mark in shaped)
    reach = max(_LEAST_REACH, thickest) * layout.look.stroke
    box, plot = grown(ends, reach), grown(layout.plot, 1)
    # The plot's sides come first, so that they win over NaN.
    return [
        (max(plot[0], box[0]), max(plot[1], box[1]), min(plot[2], box[2]), min(plot[3], box[3]))
    ]
