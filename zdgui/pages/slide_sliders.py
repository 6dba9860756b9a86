"""Which sliders a slide offers."""

from zdgui.core.zd import Side, seen_by
from zdgui.pages.registry import controls_of, tab_of
from zdgui.pages.screen import Control
from zdgui.scene.parameters import PARAMETERS, player_key
from zdgui.scene.resolving import explicit_kind
from zdgui.scene.scene import LIVE_KINDS, SIDES, Scene

_MOST_BESIDE_TAB = 2
"""One row at 1024 pixels. The tabs that have sliders of their own need the height for plots."""
_PLAYER_CONTROLS = {"x": Control.PLAYER_X, "y": Control.PLAYER_Y}
_PLAYER_LAYERS = {"x": {"line", "reach", "payoff", "games"}, "y": {"y-line", "payoff", "games"}}


def suggested_sliders(scene: Scene) -> tuple[str, ...]:
    """Return the sliders that change the scene's picture without changing what it is about.

    They are the tab's own, and those of the first player who has any and shows in the picture.
    """
    offered = (_player_sliders(scene, side) for side in SIDES if _shows(scene, side))
    players, own = next(filter(None, offered), []), tab_of(scene).sliders
    return (*own, *players)[:_MOST_BESIDE_TAB] if own else tuple(players)


def safe_sliders(sliders: tuple[str, ...]) -> tuple[str, ...]:
    """Return those of `sliders` that say nothing of a hidden result: none of a player's."""
    return tuple(key for key in sliders if PARAMETERS[key].side is None)


def _player_sliders(scene: Scene, side: Side) -> list[str]:
    kind = explicit_kind(scene.player(side), seen_by(scene.game, side))
    return [player_key(side, key) for key in kind.sliders]


def _shows(scene: Scene, side: Side) -> bool:
    controls = controls_of(scene)
    if Control.POPULATION in controls:
        return any(LIVE_KINDS.get(member.player.kind) == side for member in scene.population)
    # In a match of the user's own, a slider would give X away and start the match again.
    if Control.MOVES in controls or _PLAYER_CONTROLS[side] not in controls:
        return False
    if "plane" not in tab_of(scene).plots:
        return False
    return scene.plots != ("plane",) or not _PLAYER_LAYERS[side] <= scene.hide
