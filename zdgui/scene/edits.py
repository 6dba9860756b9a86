"""The changes to a scene that take more than setting one field."""

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.common.numbers import ONE
from zdgui.core.chain import IDEAL, Conditions
from zdgui.core.game import Game
from zdgui.core.ranges import has_zd_line, nearest_line
from zdgui.core.zd import Side, seen_by, tolerances
from zdgui.scene.games import natural_form, with_payoffs
from zdgui.scene.kinds import ZD_KINDS, ZDKind
from zdgui.scene.player import Player, solved_for
from zdgui.scene.resolving import (
    aiming_at,
    expand_named_strategy,
    in_play,
    kind_of,
    line_of,
    resolve,
    title_of,
)
from zdgui.scene.scene import SIDES, Pin, Scene


def with_game(scene: Scene, game: Game) -> Scene:
    """Change to another game. Δ and the target are payoffs, so they move to its scale."""
    changed = scene.changed(
        game=game, form=natural_form(game), distance=None, animation=None, zoom=()
    )
    changed = changed.changed(folk_x=None, folk_y=None)
    for side in SIDES:
        own = seen_by(game, side)
        fresh = scene.player(side).changed(offset=None, target=None, gamma=None)
        if fresh.kind in ZD_KINDS:
            if not resolve(fresh, game, side, IDEAL).plays:
                fresh = fresh.changed(chi=None, alpha=None, beta=None)
            fresh = in_play(fresh, own, fresh.kind)
        changed = changed.with_player(side, fresh)
        # Mischief stays as it is: that a game allows none is worth seeing.
        is_stuck = fresh.kind == "extortion" and not resolve(fresh, game, side, IDEAL).plays
        if is_stuck and has_zd_line(own):
            changed = nearest_possible(changed, side)
    return changed


def with_form(scene: Scene, form: str) -> Scene:
    return scene.changed(form=form, game=with_payoffs(scene.game, form, {}))


def with_kind(scene: Scene, side: Side, kind: str) -> Scene:
    """Give a player another kind. Probabilities and a general line start from what is in play."""
    player, own = scene.player(side), seen_by(scene.game, side)
    now = resolve(player, scene.game, side, scene.conditions)
    new = kind_of(Player(kind))
    if isinstance(new, ZDKind):
        player = expand_named_strategy(player, own).changed(first=player.first)
    if player.kind == "memory-one" and kind != "memory-one":
        # Its first move was copied from an earlier strategy, not chosen for the next.
        player = player.changed(first=None)
    return scene.with_player(side, in_play(new.adopted(player, now, own), own, kind))


def with_calibration(scene: Scene, *, calibrated: bool) -> Scene:
    """Calibrate both players for δ and noise, or neither."""
    x, y = (player.changed(calibrated=calibrated) for player in (scene.x, scene.y))
    return scene.changed(x=x, y=y)


def nearest_possible(scene: Scene, side: Side) -> Scene:
    """Move to the nearest possible line, and change δ or the noise if they allow none."""
    own = seen_by(scene.game, side)
    player = expand_named_strategy(scene.player(side), own)
    wanted = line_of(player, own, player.kind)
    conditions, first = solved_for(player, scene.conditions)
    line = nearest_line(own, wanted, conditions, first)
    if line is None:
        line = nearest_line(own, wanted)
        if line is None:
            raise InputError(f"{side.upper()} has no ZD strategy in this game")
        least, most = tolerances(own, line, conditions, first)
        if least is None and most is not None:
            scene = scene.changed(noise=most)
        elif least is None:
            least, _ = tolerances(own, line, Conditions(conditions.discount), first)
            scene = scene.changed(discount=least or ONE, noise=IDEAL.noise)
        else:
            scene = scene.changed(discount=least)
    same_kind = player.changed(chi=line.chi)
    is_kept = line.chi is not None and resolve(same_kind, scene.game, side, IDEAL).holds
    is_kept = is_kept and line_of(same_kind, own, player.kind) == line
    return scene.with_player(side, same_kind if is_kept else aiming_at(player, line))


def with_response(scene: Scene, response: Player) -> Scene:
    return scene.changed(y=response.changed(calibrated=scene.y.calibrated or response.calibrated))


def pinned(scene: Scene) -> Scene:
    """Keep the current match in view as a pin."""
    if len(scene.pins) >= limits.PINS:
        raise InputError(f"at most {limits.PINS} lines can be pinned; clear the pins first")
    label = title_of(scene.x, scene.game).removeprefix("Extortion ")
    if any(pin.label == label for pin in scene.pins):
        label += f" v {title_of(scene.y, scene.game.swapped)}"
    pin = Pin(
        label[: limits.NAME_LENGTH], scene.game, scene.x, scene.y, scene.discount, scene.noise
    )
    return scene.changed(pins=(*scene.pins, pin), hide=scene.hide - {"pins"})
