"""A plot as a value. Colours are roles, such as "x" or "folk", that a theme fills in."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, get_args

from numpy.typing import ArrayLike

from zdgui.common.numbers import Real
from zdgui.core.game import Floats
from zdgui.scene.scales import Warp
from zdgui.scene.scene import Scene

XY = tuple[Real, Real]
Dash = Literal["solid", "dash", "dot", "dash-dot", "long-dash", "dash-dot-dot"]
Hatch = Literal[
    "plain", "rising", "falling", "upright", "level", "crossed", "squared", "dotted", "dashed"
]
Shape = Literal["circle", "square", "diamond", "triangle", "star", "cross"]
Points = Sequence[XY] | ArrayLike


@dataclass(frozen=True, kw_only=True)
class Mark:
    """Something drawn in a figure, in the figure's data units."""

    colour: str = "ink"
    opacity: float = 1.0
    name: str = ""
    """Named marks go into exported data."""
    in_legend: bool = False
    layer: str = ""
    called: str = ""
    """What a read-out calls it, as in "Round 10, mean of X: 3.389". By default, its name."""
    describe: Callable[[int], str] | None = field(default=None, compare=False, repr=False)
    """Gives the whole read-out of the point with that index, in place of the usual wording."""
    is_readable: bool = True
    """Whether the pointer snaps to it. It needs `name`, `called`, `describe` or a rule's label."""


@dataclass(frozen=True)
class Area(Mark):
    """A filled polygon, which stays visible when it collapses to a segment or a point."""

    points: Points
    outline: float = 0
    hatch: Hatch = "plain"


@dataclass(frozen=True)
class Curve(Mark):
    """A line through the points, in their order."""

    points: Points
    width: float = 2
    dash: Dash = "solid"
    arrow: bool = False
    marker: Shape | None = None
    """A shape repeated a few times along the curve, to tell it from others without colour."""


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
    """The same shape at each point. `size` is its width in pixels."""

    points: Points
    size: float = 9
    shape: Shape = "circle"
    hollow: bool = False


@dataclass(frozen=True)
class Label(Mark):
    """Text that finds free room near one of its points; earlier labels choose first.

    It tries the direction `toward` first, and gets a leader line when it has to stand well off.
    With `toward` (0, 0) it names a region: it lies on one of its points, or is left out.
    """

    points: Sequence[XY]
    text: str
    toward: tuple[float, float] = (1, 1)
    short: str = ""
    """Used when the full text finds no room."""
    bold: bool = False
    leader: bool = False
    """Always stand off, with a leader line: for a point or a curve among close others."""


@dataclass(frozen=True)
class EndLabel(Mark):
    """The name of a curve or a band, in the margin to the right of the plot.

    The labels are stacked in the order of their heights, each with a leader line to its `point`.
    """

    point: XY
    text: str
    short: str = ""
    """Used when the full text is wider than the margin may grow."""
    bold: bool = False


@dataclass(frozen=True)
class Text(Mark):
    """Text at a fixed place, which shrinks to fit `room`, a width and height in data units."""

    point: XY
    text: str
    room: XY
    align: Literal["left", "centre", "right"] = "centre"
    bold: bool = False
    optional: bool = False
    """If one optional text of a figure would be cut or tiny, all of them are left out."""
    is_heading: bool = False
    """A column's heading stands on its point, on two lines if need be. All share one size."""
    short: str = ""
    """Headings all take this form if one of them would be cut or tiny."""


@dataclass(frozen=True)
class Cells(Mark):
    """A heat map. Cell [i, j] is centred on (j, −i); `shades` run from 0 to 1."""

    shades: Floats
    text: Callable[[int, int], str]


@dataclass(frozen=True)
class Axis:
    """A figure's range in one direction, with its title and ticks."""

    label: str
    low: float
    high: float
    warp: Warp = Warp.LINEAR
    ticks: Sequence[tuple[float, str]] | None = None
    """Named positions; None for round numbers."""
    colour: str | None = None
    """The role of a title that belongs to a player, which is then set in bold."""
    called: str = ""
    """A short name for read-outs, such as "X" for "X's payoff". By default, the label."""
    format: Callable[[float], str] | None = field(default=None, compare=False, repr=False)
    """Writes a value in a read-out, with its unit. By default, to four significant digits."""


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
    """One plot: its axes, its marks from back to front, and what the pointer can do in it."""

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
    summary: str = ""
    """What a screen reader says of the plot. By default, the page's sentence."""
    zoom: tuple[float, float, float, float] | None = None
    """The lowest and highest x, then y, where the scene keeps a part of the axes in view."""
    finished_marks: Sequence[Mark] = ()
    """All the marks of a figure that is being built up. Its labels are placed among these."""

    @property
    def has_axes(self) -> bool:
        return any(axis.ticks is None or axis.ticks for axis in (self.x, self.y))


@dataclass(frozen=True)
class SeriesStyle:
    """How one of many like series is drawn, so that it can be told apart in grey too."""

    colour: str
    dash: Dash
    hatch: Hatch
    shape: Shape


SERIES_COLOURS = 12


def series_style(index: int) -> SeriesStyle:
    """Return the style of series `index`. Twelve differ in colour, and also in dash and shape."""
    dashes, hatches, shapes = get_args(Dash), get_args(Hatch), get_args(Shape)
    return SeriesStyle(
        f"series{index % SERIES_COLOURS}",
        dashes[index % len(dashes)],
        hatches[index % len(hatches)],
        shapes[(index + index // len(dashes)) % len(shapes)],
    )


def padded(label: str, values: Sequence[Real], margin: float = 0.06) -> Axis:
    """Return an axis that holds all the values, also when they are equal."""
    low, high = float(min(values)), float(max(values))
    room = margin * (high - low) or 0.5 * (abs(low) or 1)
    return Axis(label, low - room, high + room)


def level(height: Real, label: str, colour: str, name: str = "") -> Rule:
    """Return a dashed horizontal line."""
    return Rule(0, 1, -height, label, dash="dash", colour=colour, name=name)


def upright(position: Real, label: str, colour: str, dash: Dash = "dash") -> Rule:
    """Return a vertical line."""
    return Rule(1, 0, -position, label, dash=dash, colour=colour)
