"""The screens and their plots. A screen's code is loaded when it is first asked for."""

from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cache
from typing import TypeVar

from zdgui.pages.screen import Screen

_Value = TypeVar("_Value")

SCREEN_TITLES = {
    "explore": "Explore",
    "respond": "Respond",
    "play": "Play",
    "tournament": "Tournament",
    "evolve": "Evolve",
    "observe": "Observe",
}
"""All that the window needs to know of the screens that it does not show."""


@cache
def _screen(key: str) -> Screen:
    match key:
        case "explore":
            from zdgui.pages.explore.explore_screen import EXPLORE as SCREEN
        case "respond":
            from zdgui.pages.respond.respond_screen import RESPOND as SCREEN
        case "play":
            from zdgui.pages.play.play_screen import PLAY as SCREEN
        case "tournament":
            from zdgui.pages.tournament.tournament_screen import TOURNAMENT as SCREEN
        case "evolve":
            from zdgui.pages.evolve.evolve_screen import EVOLVE as SCREEN
        case "observe":
            from zdgui.pages.observe.observe_screen import OBSERVE as SCREEN
        case _:
            raise KeyError(key)
    return SCREEN


@cache
def _first_places() -> dict[str, tuple[str, str]]:
    places: dict[str, tuple[str, str]] = {}
    for screen in map(_screen, SCREEN_TITLES):
        for tab in screen.tabs:
            for plot in tab.plots:
                places.setdefault(plot, (screen.key, tab.key))
    return places


class _OnDemand(Mapping[str, _Value]):
    """A mapping that asks two functions for its keys and for a key's value."""

    def __init__(self, keys: Callable[[], Collection[str]], value: Callable[[str], _Value]) -> None:
        self._keys, self._value = keys, value

    def __getitem__(self, key: str) -> _Value:
        return self._value(key)

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys())

    def __len__(self) -> int:
        return len(self._keys())


SCREENS: Mapping[str, Screen] = _OnDemand(SCREEN_TITLES.keys, _screen)
PLOTS: Mapping[str, tuple[str, str]] = _OnDemand(_first_places, lambda plot: _first_places()[plot])
"""The first screen and tab that draw each plot."""
