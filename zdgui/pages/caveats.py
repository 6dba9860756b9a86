"""Warnings that hold on every screen."""

from collections.abc import Set

from zdgui.pages.screen import Control
from zdgui.scene.player import Player
from zdgui.scene.population import player_of
from zdgui.scene.resolving import kind_of
from zdgui.scene.scene import Scene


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
    ]
    kinds = [kind for kind in map(kind_of, players) if kind.presumes_order]
    if not kinds:
        return ""
    first, second = game.x_actions
    return (
        f"Named strategies such as {kinds[0].title} take the first action, {first}, as "
        f"cooperating, though mutual {second} pays more."
    )
