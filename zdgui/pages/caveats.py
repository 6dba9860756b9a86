"""Warnings that hold on every screen."""

from collections.abc import Set
from functools import lru_cache
from itertools import combinations

from zdgui.core.game import Game, payoff_span
from zdgui.pages.screen import Control
from zdgui.scene.player import Player
from zdgui.scene.population import player_of
from zdgui.scene.resolving import kind_of
from zdgui.scene.scene import Scene

# The searches work in floats, and the coarsest of them sees about 1e-8 of the payoffs' span.
_FINEST_DIFFERENCE = 1e-6


def order_caveat(scene: Scene, controls: Set[Control]) -> str:
    """Warn where a classic strategy takes the wrong action as cooperating; else say nothing."""
    game = scene.game
    if game.x[0] >= game.x[3] or not game.is_symmetric:
        return ""
    players = [
        *([scene.x] if Control.PLAYER_X in controls else []),
        *([scene.y] if Control.PLAYER_Y in controls else []),
        *(player_of(m, scene) for m in scene.population if Control.POPULATION in controls),
        *(Player(key) for key in scene.candidates if Control.CANDIDATES in controls),
        # Every simulated example has classic strategies among its players.
        *([Player("tit-for-tat")] if scene.example and Control.RECORDING in controls else []),
    ]
    kinds = [kind for kind in map(kind_of, players) if kind.presumes_order]
    if not kinds:
        return ""
    first, second = game.x_actions
    return (
        f"Named strategies such as {kinds[0].title} take the first action, {first}, as "
        f"cooperating, though mutual {second} pays more."
    )


@lru_cache(maxsize=16)
def precision_caveat(game: Game) -> str:
    """Warn where two of a player's payoffs are too close for the searches to tell apart."""
    gaps = (abs(a - b) for own in (game.x, game.y) for a, b in combinations(own, 2))
    finest = _FINEST_DIFFERENCE * payoff_span(game)
    if not any(0 < gap < finest for gap in gaps):
        return ""
    return (
        "Some payoffs differ by less than a millionth of the game's range, so a verdict that "
        "hangs on them may be wrong."
    )
