"""ZD Explorer: zero-determinant strategies in iterated 2×2 games.

The names in `__all__` are the public API. The subpackages are internal and may change.
"""

from zdgui._api import (
    best_reply,
    distribution,
    moments,
    named_game,
    named_strategy,
    nearest_possible,
    payoffs,
    simulate,
)
from zdgui._version import __version__
from zdgui.common.errors import InputError
from zdgui.core.classify import classify
from zdgui.core.equilibria import feasible_payoffs, maximin, minimax, nash_equilibria
from zdgui.core.folk import minimax_region, nash_threat_region
from zdgui.core.game import Game
from zdgui.core.line import Line
from zdgui.core.ranges import chi_range, mischief_range, offset_range, own_score_range
from zdgui.core.strategy import Strategy
from zdgui.core.subgame import subgame_perfect_region
from zdgui.core.zd import Impossible, enforce, recognise

__all__ = [
    "Game",
    "Impossible",
    "InputError",
    "Line",
    "Strategy",
    "__version__",
    "best_reply",
    "chi_range",
    "classify",
    "distribution",
    "enforce",
    "feasible_payoffs",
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
    "offset_range",
    "own_score_range",
    "payoffs",
    "recognise",
    "simulate",
    "subgame_perfect_region",
]
