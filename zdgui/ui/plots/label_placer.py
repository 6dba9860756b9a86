"""Finding room for labels: never on another label or a marked point, and off the data."""

import math
from typing import NamedTuple

from zdgui.ui.plots.ink_map import InkMap
from zdgui.ui.plots.layout import PlotLayout
from zdgui.ui.plots.spots import OnPoints, Spot, Spots
from zdgui.ui.plots.text_metrics import Box, grown, nearest_in, overlap

# What a spot costs besides its distance, which runs up to 13.
_PER_CELL_OF_DATA = 6
_PER_CELL_OF_GUIDE = 0.3
_MISLEADING = 5
_LEADER_THROUGH_LABEL = 12
# These colours belong to no curve, so a label in one of them is not taken for a curve's.
_NEUTRAL = ("ink", "muted", "warning")


class Placement(NamedTuple):
    """Where a label went."""

    number: int
    """Which of its spots it took."""
    box: Box
    anchor: complex
    needs_leader: bool
    data_covered: int
    guides_covered: int
    form: int = 0
    """Which of the ways to write it was used."""


class LabelPlacer:
    """Gives each label in turn the best of its spots that is still free."""

    def __init__(self, layout: PlotLayout, *, minds_data: bool = True) -> None:
        self._minds_data = minds_data
        self._bounds, self._near = layout.label_room, 11 * layout.look.scale
        self._ink = InkMap(layout)
        self._labels: list[Box] = []
        self._taken: list[Box] = [
            (at.real - radius, at.imag - radius, at.real + radius, at.imag + radius)
            for at, radius in self._ink.points
        ]

    def take(self, box: Box) -> None:
        """Keep later labels off a piece of text."""
        self._labels.append(box)
        self._taken.append(box)

    def find(
        self, size: complex, colour: str, spots: Spots, previous: Placement | None = None
    ) -> Placement | None:
        """Return the cheapest free spot. A label that lies on its region needs a clear one.

        A label stays in its `previous` spot until that is taken or covers more data than it did.
        """
        left, top, right, bottom = self._bounds
        if size.real + 2 > right - left or size.imag + 2 > bottom - top:
            return None
        most_cost = 0.5 if isinstance(spots, OnPoints) else math.inf
        return self._kept(size, spots, previous) or self._cheapest(size, colour, spots, most_cost)

    def take_again(self, placement: Placement) -> bool:
        """Take an unchanged label's old place, and return whether that was still free."""
        if is_free := not overlap(placement.box, self._taken):
            self.occupy(placement)
        return is_free

    def occupy(self, placement: Placement) -> None:
        """Keep later labels off a label and its leader line."""
        self.take(placement.box)
        if placement.needs_leader:
            along = _leader(placement.anchor, placement.box)
            self._taken += [grown((x, y, x, y), 1) for x, y in along]

    def _kept(self, size: complex, spots: Spots, previous: Placement | None) -> Placement | None:
        if previous is None or previous.number >= len(spots):
            return None
        spot = spots[previous.number]
        box = self._boxed(spot.centre, size)
        if overlap(box, self._taken):
            return None
        if self._minds_data and self._ink.under(box)[0] > previous.data_covered:
            return None
        return previous._replace(box=box, anchor=spot.anchor)

    def _cheapest(self, size: complex, colour: str, spots: Spots, least: float) -> Placement | None:
        best = None
        for number in range(len(spots)):
            spot = spots[number]
            if spot.cost >= least:
                break
            box = self._boxed(spot.centre, size)
            if overlap(box, self._taken):
                continue
            data, guides = self._ink.under(box)
            cost = spot.cost + _PER_CELL_OF_DATA * data + _PER_CELL_OF_GUIDE * guides
            if cost >= least:
                continue
            is_misleading = self._is_misleading(spot, box, colour)
            if is_misleading:
                cost += _MISLEADING / 2 if spot.stands_off else _MISLEADING
            if spot.stands_off and any(
                overlap((x, y, x, y), self._labels) for x, y in _leader(spot.anchor, box)
            ):
                cost += _LEADER_THROUGH_LABEL
            if cost < least:
                needs_leader = spot.stands_off or is_misleading
                best, least = Placement(number, box, spot.anchor, needs_leader, data, guides), cost
        return best

    def _boxed(self, centre: complex, size: complex) -> Box:
        """Return a label's box, slid back inside, which costs less than giving up on its side."""
        left, top, right, bottom = self._bounds
        x = min(max(centre.real - size.real / 2, left + 1), right - size.real - 1)
        y = min(max(centre.imag - size.imag / 2, top + 1), bottom - size.imag - 1)
        return x, y, x + size.real, y + size.imag

    def _is_misleading(self, spot: Spot, box: Box, colour: str) -> bool:
        """Return whether a label here sits by another's curve, or nearer to another point."""
        if spot.anchor == spot.centre:
            return False
        if colour not in _NEUTRAL:
            return self._ink.has_other_colour(grown(box, self._near), colour)
        own = min(abs(nearest_in(box, spot.anchor) - spot.anchor), 2 * self._near)
        return any(
            abs(at - spot.anchor) > self._near and abs(nearest_in(box, at) - at) < 0.8 * own
            for at, _ in self._ink.points
        )


def _leader(anchor: complex, box: Box) -> list[tuple[float, float]]:
    """Return points along the leader line, so close that no label fits between two of them."""
    way = nearest_in(box, anchor) - anchor
    count = int(abs(way) / 12)
    points = (anchor + way * (step + 0.5) / (count + 1) for step in range(1, count + 1))
    return [(point.real, point.imag) for point in points]
