"""The Evolve screen."""

from zdgui.pages.evolve.finite_population import FINITE_POPULATION
from zdgui.pages.evolve.large_population import LARGE_POPULATION
from zdgui.pages.evolve.open_tab import OPEN_ENDED
from zdgui.pages.screen import Screen

EVOLVE = Screen(
    key="evolve",
    title="Evolve",
    controls=set(),
    tabs=[LARGE_POPULATION, FINITE_POPULATION, OPEN_ENDED],
)
