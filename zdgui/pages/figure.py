"""A plot as a value. Colours are roles, such as "x" or "folk", that a theme fills in."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from numpy.typing import ArrayLike

from zdgui.common.numbers import Real
from zdgui.core.game import Floats
from zdgui.scene.scales import Warp
from zdgui.scene.scene import Scene

XY = tuple[Real, Real]
Dash = Literal["solid", "dash", "dot"]
Shape = Literal["circle", "square", "diamond", "triangle", "star", "cross"]
Points = Sequence[XY] | ArrayLike


@dataclass(frozen=True, kw_only=True)
class Mark:
    colour: str = "ink"
    opacity: float = 1.0
    name: str = ""
    """Named marks go into exported data."""
    in_legend: bool = False
    layer: str = ""


@dataclass(frozen=True)
class Area(Mark):
    """A filled polygon, which stays visible when it collapses to a segment or a point."""

    points: Points
    outline: float = 0


@dataclass(frozen=True)
class Curve(Mark):
    points: Points
    width: float = 2
    dash: Dash = "solid"
    arrow: bool = False


@dataclass(frozen=True)
class Rule(Mark):
    """The line a·x + b·y + c = 0, from edge to edge of the view."""

    a: Real
    b: Real
    c: Real
    label: str = ""
    width: float = 1.5
    dash: Dash = "solid"


@dataclass(frozen=True)
class Dots(Mark):
    points: Points
    size: float = 9
    shape: Shape = "circle"
    hollow: bool = False


@dataclass(frozen=True)
class Label(Mark):
    """Text that finds free room near one of its points; earlier labels choose first."""

    points: Sequence[XY]
    text: str
    toward: tuple[float, float] = (1, 1)
    short: str = ""
    """Used when the full text finds no room."""
    bold: bool = False


@dataclass(frozen=True)
class Text(Mark):
    """Text at a fixed place, which shrinks to fit `room`, a width and height in data units."""

    point: XY
    text: str
    room: XY
    align: Literal["left", "centre", "right"] = "centre"
    bold: bool = False


@dataclass(frozen=True)
class Cells(Mark):
    """A heat map. Cell [i, j] is centred on (j, −i); `shades` run from 0 to 1."""

    shades: Floats
    text: Callable[[int, int], str]


@dataclass(frozen=True)
class Axis:
    label: str
    low: float
    high: float
    warp: Warp = Warp.LINEAR
    ticks: Sequence[tuple[float, str]] | None = None
    """Named positions; None for round numbers."""


@dataclass(frozen=True)
class Handle:
    """Something to drag, and the scene that results from dropping it at a point."""

    at: XY | Rule
    tip: str
    move: Callable[[float, float], Scene]
    layer: str = ""
    reach: float = 14
    """How near the pointer must be, in pixels."""


@dataclass(frozen=True)
class Figure:
    name: str
    title: str
    x: Axis = Axis("", 0, 1, ticks=())
    y: Axis = Axis("", 0, 1, ticks=())
    marks: Sequence[Mark] = ()
    equal_scales: bool = False
    message: str = ""
    """Shown in the middle when there is nothing to draw."""
    handles: Sequence[Handle] = ()
    click: Callable[[float, float], Scene | None] | None = None
    hover: Callable[[float, float], str] | None = None
    rows: Callable[[], list[list[object]]] | None = field(default=None, repr=False)
    """The data as a table, where that says more than the marks' points."""

    @property
    def has_axes(self) -> bool:
        return any(axis.ticks is None or axis.ticks for axis in (self.x, self.y))


def padded(label: str, values: Sequence[Real], margin: float = 0.06) -> Axis:
    """An axis that holds all the values, also when they are equal."""
    low, high = float(min(values)), float(max(values))
    room = margin * (high - low) or 0.5 * (abs(low) or 1)
    return Axis(label, low - room, high + room)


def level(height: Real, label: str, colour: str, name: str = "") -> Rule:
    return Rule(0, 1, -height, label, dash="dash", colour=colour, name=name)


def upright(position: Real, label: str, colour: str, dash: Dash = "dash") -> Rule:
    return Rule(1, 0, -position, label, dash=dash, colour=colour)
