"""A screen's content as a value, and the background work that completes it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from types import FunctionType
from typing import Generic, TypeVar, TypeVarTuple

from zdgui.pages.figure import Figure
from zdgui.scene.scene import Scene

Frame = tuple[float, float, float, float]
"""Left, top, width and height, as shares of the screen."""

R = TypeVar("R")
Inputs = TypeVarTuple("Inputs")
Steps = Iterator[tuple[float, R | None]]
"""Progress from 0 to 1, with the result so far. Each step is short, so that work can stop."""

PLANE_WIDTH = 0.55


@dataclass(frozen=True)
class Offer:
    """A button beside the sentence."""

    label: str
    scene: Callable[[], Scene]


@dataclass(frozen=True)
class Page:
    """What a tab shows: its figures in their frames, its sentences and its offers."""

    panes: Sequence[tuple[Figure, Frame]]
    headline: str
    detail: str = ""
    offers: Sequence[Offer] = ()
    is_warning: bool = False
    cast: Sequence[str] = ()
    """Who takes part, for a class that is to predict the result."""

    def figure(self, name: str) -> Figure | None:
        return next((figure for figure, _ in self.panes if figure.name == name), None)


@dataclass(frozen=True)
class Work(Generic[R]):
    """A background calculation: a function and all of its inputs. Make one with `Work.of`."""

    label: str
    function: Callable[..., Steps[R]]
    inputs: tuple[object, ...]
    head_start: int
    """How many first steps are quick enough to take before the frame is painted."""

    @classmethod
    def of(
        cls,
        label: str,
        function: Callable[[*Inputs], Steps[R]],
        *inputs: *Inputs,
        head_start: int = 0,
    ) -> "Work[R]":
        """Return the work of `function(*inputs)`. The inputs are values that compare with ==."""
        # A closure, a method or a partial could hold an input that the key does not see.
        if not isinstance(function, FunctionType) or function.__closure__:
            raise TypeError("work must be a plain function of its inputs")
        return cls(label, function, inputs, head_start)

    @property
    def key(self) -> object:
        """Work with an equal key gives the same result, and is not done again."""
        return self.function, self.inputs

    def steps(self) -> Steps[R]:
        return self.function(*self.inputs)


def beside(
    plane: Figure, *others: Figure, heights: Sequence[float] = ()
) -> list[tuple[Figure, Frame]]:
    """The plane on the left, and the others stacked on its right. Alone, it fills the page."""
    if not others:
        return [(plane, (0, 0, 1, 1))]
    panes: list[tuple[Figure, Frame]] = [(plane, (0, 0, PLANE_WIDTH, 1))]
    top = 0.0
    for figure, height in zip(others, heights or [1 / len(others)] * len(others), strict=True):
        panes.append((figure, (PLANE_WIDTH, top, 1 - PLANE_WIDTH, height)))
        top += height
    return panes
