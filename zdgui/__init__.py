"""ZD Explorer: zero-determinant strategies in iterated 2×2 games.

The names in `__all__` are the public API. The subpackages are internal and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from zdgui._api.matches import best_reply, distribution, moments, named_strategy, payoffs, simulate
from zdgui._api.one_shot import (
    classify,
    feasible_payoffs,
    maximin,
    minimax,
    minimax_region,
    named_game,
    nash_equilibria,
    nash_threat_region,
    subgame_perfect_region,
)
from zdgui._api.zd_lines import (
    chi_range,
    enforce,
    mischief_range,
    nearest_possible,
    offset_range,
    own_score_range,
    recognise,
)
from zdgui._version import __version__
from zdgui.common.errors import InputError
from zdgui.core.game import Game
from zdgui.core.line import Line
from zdgui.core.strategy import Strategy
from zdgui.core.zd import Impossible

if TYPE_CHECKING:
    from zdgui._api.columns import table
    from zdgui._api.notebook import plot
    from zdgui._api.populations import abundance, fixation, open_evolution, replicator, tournament
    from zdgui._api.recorded_play import observe
    from zdgui._api.stored_scenes import load

__all__ = [
    "Game",
    "Impossible",
    "InputError",
    "Line",
    "Strategy",
    "__version__",
    "abundance",
    "best_reply",
    "chi_range",
    "classify",
    "distribution",
    "enforce",
    "feasible_payoffs",
    "fixation",
    "load",
    "maximin",
    "minimax",
    "minimax_region",
    "mischief_range",
    "moments",
    "named_game",
    "named_strategy",
    "nash_equilibria",
    "nash_threat_region",
    "nearest_possible",
    "observe",
    "offset_range",
    "open_evolution",
    "own_score_range",
    "payoffs",
    "plot",
    "recognise",
    "replicator",
    "simulate",
    "subgame_perfect_region",
    "table",
    "tournament",
]

# These need the screens and the file formats, which take longer to load than all the rest.
_LOADED_ON_USE = {
    "table": "columns",
    "plot": "notebook",
    "observe": "recorded_play",
    "load": "stored_scenes",
    **dict.fromkeys(
        ("abundance", "fixation", "open_evolution", "replicator", "tournament"), "populations"
    ),
}

# Hidden from type checkers, which would otherwise accept any name.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _LOADED_ON_USE:
            raise AttributeError(f"module 'zdgui' has no attribute {name!r}")
        return getattr(import_module(f"zdgui._api.{_LOADED_ON_USE[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *_LOADED_ON_USE})
