"""How a screen and its tabs declare themselves. `registry.py` lists the screens."""

from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, Generic

from zdgui.common.errors import unknown
from zdgui.pages.page import Page, R, Work
from zdgui.scene.analysis import Analysis


class Control(Enum):
    """A group of controls that the window shows while a screen or tab asks for it."""

    PLAYER_X = auto()
    PLAYER_Y = auto()
    PLANE_TOOLS = auto()
    """The Folk reading, the layers and the pins."""
    OFFERS = auto()
    """The row of buttons below the sentences."""
    POPULATION = auto()
    """The list of strategies, and the length of their matches."""
    SHARES = auto()
    KIN = auto()
    MUTANTS = auto()
    """The draw, the seed and the sweep of open-ended evolution."""
    MOVES = auto()
    """The user's own moves."""
    DISTANCE = auto()
    LOG_ROUNDS = auto()
    SINGLE_GAME = auto()
    REPLAY = auto()
    RECORDING = auto()
    """Opening recorded play, and choosing what of it to show."""
    CANDIDATES = auto()
    """The strategies whose shares in recorded play are estimated."""


def _no_work(analysis: Analysis) -> None:
    return None


@dataclass(frozen=True)
class Tab(Generic[R]):
    """One view of a screen. `R` is the type of the result that its work hands to its page."""

    key: str
    title: str
    plots: tuple[str, ...]
    """The names of its figures."""
    page: Callable[[Analysis, R | None, float | None], Page]
    """Makes the page from the result so far and the moment of a replay, which runs from 0 to 1."""
    work: Callable[[Analysis], Work[R] | None] = _no_work
    sliders: tuple[str, ...] = ()
    """Its own sliders, besides those of the game, the players and the repetition."""
    controls: Set[Control] = frozenset()
    unused_layers: tuple[str, ...] = ()
    """Layers of the plane that it never draws, so that their controls are not offered."""
    replays_on_arrival: bool = False
    question: str = ""
    """What a class is asked while the result is hidden, with gaps {x} and {y} for the players."""


@dataclass(frozen=True)
class Screen:
    """A screen of the window. Its first tab is its default, and all tabs have its controls."""

    key: str
    title: str
    controls: Set[Control]
    tabs: Sequence[Tab[Any]]

    @property
    def tab_titles(self) -> dict[str, str]:
        return {tab.key: tab.title for tab in self.tabs}

    def tab(self, key: str) -> Tab[Any]:
        """Return the tab with that key. An unknown one is refused."""
        for tab in self.tabs:
            if tab.key == key:
                return tab
        raise unknown(f"{self.key} tab", key, self.tab_titles)
