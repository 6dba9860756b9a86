"""A screen's content as a value, and the background work that completes it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from zdgui.pages.figure import Figure
from zdgui.scene.scene import Scene

Frame = tuple[float, float, float, float]
"""Left, top, width and height, as shares of the screen."""

Steps = Iterator[tuple[float, Any]]
"""Progress from 0 to 1, with the result so far. Each step is short, so that work can stop."""

PLANE_WIDTH = 0.55


@dataclass(frozen=True)
class Offer:
    """A button beside the sentence."""

    label: str
    scene: Callable[[], Scene]


@dataclass(frozen=True)
class Page:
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
class Work:
    label: str
    key: object
    """Work with an equal key gives the same result, and is not done again."""
    steps: Callable[[], Steps]
    head_start: int = 0
    """How many first steps are quick enough to take before the frame is painted."""


def beside(
    plane: Figure, *others: Figure, heights: Sequence[float] = ()
) -> list[tuple[Figure, Frame]]:
    """The plane on the left, and the others stacked on its right."""
    panes: list[tuple[Figure, Frame]] = [(plane, (0, 0, PLANE_WIDTH, 1))]
    top = 0.0
    for figure, height in zip(others, heights or [1 / len(others)] * len(others), strict=True):
        panes.append((figure, (PLANE_WIDTH, top, 1 - PLANE_WIDTH, height)))
        top += height
    return panes
