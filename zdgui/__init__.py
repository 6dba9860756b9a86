"""ZD Explorer: zero-determinant strategies in iterated 2×2 games.

The names in `__all__` are the public API. The subpackages are internal and may change.
"""

from zdgui._api.columns import table
from zdgui._api.matches import best_reply, distribution, moments, named_strategy, payoffs, simulate
from zdgui._api.notebook import plot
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
from zdgui._api.populations import abundance, fixation, open_evolution, replicator, tournament
from zdgui._api.recorded_play import observe
from zdgui._api.stored_scenes import load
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
