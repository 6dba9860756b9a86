"""Finding room for labels: never on another label or a point, and off the lines if possible."""

import cmath
from collections.abc import Iterator, Sequence
from itertools import accumulate, islice, tee

import numpy as np

from zdgui.core.game import Floats
from zdgui.ui.plots.text_metrics import Box

_CELL = 6
_TURNS = [cmath.rect(1, cmath.pi / 4 * eighths) for eighths in (0, 1, -1, 2, -2, 3, -3, 4)]
# How many cells of ink a label would rather cover than stand a line's height further off.
_DETOUR = 8

Spots = Iterator[tuple[complex, float]]
"""Centres for a label, each with a cost, cheapest first."""


def spaced(paths: Sequence[Floats], spacing: float) -> Floats:
    """Points at even distances along the paths."""
    joined = np.concatenate(paths).view(complex).ravel()
    steps = np.abs(np.diff(joined, prepend=joined[0]))
    steps[list(accumulate(map(len, paths)))[:-1]] = 0
    lengths = steps.cumsum()
    even = np.interp(np.arange(0, lengths[-1], max(spacing, lengths[-1] / 9000)), lengths, joined)
    return even.view(float).reshape(-1, 2)


class LabelPlacer:
    def __init__(self, bounds: Box) -> None:
        self._bounds = bounds
        self._taken: list[Box] = []
        self._strokes: list[Floats] = []
        self._dots: list[Floats] = []
        self._ink: np.ndarray | None = None

    def take(self, box: Box) -> None:
        self._taken.append(box)

    def avoid(self, points: Floats) -> None:
        self._strokes.append(points)

    def avoid_dots(self, points: Floats) -> None:
        self._dots.append(points)

    def place(
        self, size: complex, spots: Spots, previous_spot: int | None, most_cost: float
    ) -> tuple[int, Box] | None:
        """The cheapest free spot and its number. Spot `previous_spot` is kept while it is free."""
        left, top, right, bottom = self._bounds
        width, height = size.real, size.imag
        if width + 2 > right - left or height + 2 > bottom - top:
            return None

        def boxed(centre: complex) -> Box:
            # Sliding a box back inside costs less than giving up on its side.
            x = min(max(centre.real - width / 2, left + 1), right - width - 1)
            y = min(max(centre.imag - height / 2, top + 1), bottom - height - 1)
            return x, y, x + width, y + height

        if previous_spot is not None:
            spots, again = tee(spots)
            for centre, _ in islice(again, previous_spot, previous_spot + 1):
                if self._is_free(box := boxed(centre)):
                    self.take(box)
                    return previous_spot, box
        best, least = None, most_cost
        for number, (centre, cost) in enumerate(spots):
            if cost >= least:
                break
            if (
                self._is_free(box := boxed(centre))
                and (total := cost + self._ink_under(box)) < least
            ):
                best, least = (number, box), total
        if best:
            self.take(best[1])
        return best

    def _is_free(self, box: Box) -> bool:
        x0, y0, x1, y1 = box
        return not any(x0 < b[2] and b[0] < x1 and y0 < b[3] and b[1] < y1 for b in self._taken)

    def _ink_under(self, box: Box) -> int:
        if self._ink is None:
            shape = np.array(self._bounds[2:], dtype=int) // _CELL + 2
            inked = np.vstack([spaced([np.zeros((1, 2)), *self._strokes], _CELL), *self._dots])
            cells = (inked / _CELL).astype(int)
            self._ink = np.zeros(shape, dtype=bool)
            self._ink[tuple(np.clip(cells, 0, shape - 1).T)] = True
        x0, y0, x1, y1 = (round(side / _CELL) for side in box)
        return int(np.count_nonzero(self._ink[x0:x1, y0:y1]))


def around(anchors: list[complex], toward: complex, size: complex, gap: float) -> Spots:
    if not toward:
        yield from ((anchor, 0) for anchor in anchors)
        return
    for detour, distance in ((0, gap), (_DETOUR, gap + size.imag)):
        for number, turn in enumerate(_TURNS):
            way = toward / abs(toward) * turn
            push = way / max(abs(way.real), abs(way.imag))
            shift = way * distance + complex(push.real * size.real, push.imag * size.imag) / 2
            yield from ((anchor + shift, detour + number / 4) for anchor in anchors)


def beside_line(anchors: list[complex], toward: complex, size: complex, gap: float) -> Spots:
    """On either side, just far enough out that the box's nearest corner clears the line."""
    way = toward / (abs(toward) or 1)
    shift = way * (gap + (abs(way.real) * size.real + abs(way.imag) * size.imag) / 2)
    for number, anchor in enumerate(anchors):
        yield anchor + shift, number
        yield anchor - shift, number + 0.5
