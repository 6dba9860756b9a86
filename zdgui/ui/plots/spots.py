"""The places that a label may take, in the order in which it tries them."""

import cmath
from dataclasses import dataclass
from typing import NamedTuple


class Spot(NamedTuple):
    """A place for a label: what it points at, its own middle, and how unwelcome it is."""

    anchor: complex
    centre: complex
    cost: float
    stands_off: bool = False
    """Whether it is so far from its anchor that it needs a leader line."""


def _turns(count: int) -> list[tuple[complex, float]]:
    """Return `count` turns, the smallest first, each with its share of a half turn."""
    steps = sorted(range(1 - count // 2, count // 2 + 1), key=abs)
    return [(cmath.rect(1, cmath.tau * step / count), 2 * abs(step) / count) for step in steps]


# The cost, the turn from the preferred direction, and the extra distance in lines of text.
_RINGS = [
    (cost + 1.75 * share, turn, lines)
    for cost, lines, count in ((0, 0, 8), (3, 1, 16), (5.5, 2.4, 16), (8, 4.5, 16), (11, 7, 16))
    for turn, share in _turns(count)
]
_FAR_RINGS = [ring for ring in _RINGS if ring[2]]

# The cost, the share of the way along a line, the side, and the extra distance in lines of text.
_ALONG = sorted(
    (cost + 0.6 * number + (0.3 if side < 0 else 0), share, side, lines)
    for cost, lines in ((0, 0), (6, 1.2), (8, 2.8), (11, 5))
    for number, share in enumerate((1, 0.92, 0.8, 0.65, 0.5, 0.35, 0.2, 0.1))
    for side in (1, -1)
)


@dataclass
class OnPoints:
    """The spots of a region's label, which lies on one of its points."""

    anchors: list[complex]

    def __len__(self) -> int:
        return len(self.anchors)

    def __getitem__(self, number: int) -> Spot:
        return Spot(self.anchors[number], self.anchors[number], 0)


@dataclass
class AroundPoints:
    """The spots in widening rings round each anchor, from the direction `toward`."""

    anchors: list[complex]
    toward: complex
    size: complex
    gap: float
    must_stand_off: bool

    def __len__(self) -> int:
        return len(self.anchors) * len(_FAR_RINGS if self.must_stand_off else _RINGS)

    def __getitem__(self, number: int) -> Spot:
        place, which = divmod(number, len(self.anchors))
        cost, turn, lines = (_FAR_RINGS if self.must_stand_off else _RINGS)[place]
        anchor, size, way = self.anchors[which], self.size, self.toward / abs(self.toward) * turn
        push = way / max(abs(way.real), abs(way.imag))
        edge = complex(push.real * size.real, push.imag * size.imag) / 2
        return Spot(anchor, anchor + way * (self.gap + lines * size.imag) + edge, cost, lines > 0)


@dataclass
class BesideLine:
    """The spots on either side of a line, from its far end back towards its start."""

    start: complex
    way: complex
    size: complex
    gap: float

    def __len__(self) -> int:
        return len(_ALONG)

    def __getitem__(self, number: int) -> Spot:
        cost, share, side, lines = _ALONG[number]
        anchor, out = self.start + self.way * share, self.way / abs(self.way) * -1j * side
        # Just far enough out that the box's nearest corner clears the line.
        reach = (abs(out.real) * self.size.real + abs(out.imag) * self.size.imag) / 2
        centre = anchor + out * (self.gap + reach + lines * self.size.imag)
        return Spot(anchor, centre, cost, lines > 0)


Spots = OnPoints | AroundPoints | BesideLine
