"""What dragging on the plane does to a scene."""

from fractions import Fraction
from functools import partial

from zdgui.common import limits
from zdgui.common.numbers import round_step, rounded
from zdgui.core.game import outcome_name, payoff_span
from zdgui.core.zd import Side, seen_by
from zdgui.pages.figure import Handle, Rule
from zdgui.scene.games import FORMS, with_payoffs
from zdgui.scene.kinds import ZD_KINDS
from zdgui.scene.parameters import PARAMETERS, player_key
from zdgui.scene.resolving import expand_named_strategy
from zdgui.scene.scales import snapped
from zdgui.scene.scene import Scene

_SNAP = 0.012


def settled(scene: Scene, key: str, value: float) -> Scene:
    """Return the scene with a slider at a round value near `value`, or a close one that matters."""
    parameter = PARAMETERS[key]
    track = parameter.track(scene).including(
        _bounded(rounded(value, round_step(abs(value) / 20 or 1)))
    )
    return parameter.put(
        scene, snapped(track, track.position(value), parameter.marks(scene), _SNAP)
    )


def _bounded(value: Fraction) -> Fraction:
    return max(Fraction(-limits.PAYOFF), min(Fraction(limits.PAYOFF), value))


def corner_handle(scene: Scene, outcome: int) -> Handle:
    """Return the handle that drags an outcome. In a symmetric game its mirror image follows."""

    def move(x: float, y: float) -> Scene:
        x_key, y_key = FORMS[scene.form][outcome::4]
        values = {x_key: (x + y) / 2} if x_key == y_key else {x_key: x, y_key: y}
        step = round_step(payoff_span(scene.game) / 50)
        changes = {key: _bounded(rounded(value, step)) for key, value in values.items()}
        return scene.changed(game=with_payoffs(scene.game, scene.form, changes))

    tip = f"{outcome_name(scene.game, outcome)}: drag to change the payoffs"
    # It reaches beyond the ring of Δ, which often lies on a corner and comes first.
    return Handle(scene.game.corners[outcome], tip, move, "feasible", reach=24)


def pivot_handle(scene: Scene, side: Side, offset: Fraction, layer: str) -> Handle:
    """Return the handle that drags Δ along the diagonal."""

    def move(x: float, y: float) -> Scene:
        return settled(scene, player_key(side, "offset"), (x + y) / 2)

    return Handle((offset, offset), "Drag to change the baseline Δ", move, layer)


def line_handle(scene: Scene, side: Side, kind: str, rule: Rule) -> Handle:
    """Return the handle that drags the line of a ZD `kind` through the pointer."""
    game = seen_by(scene.game, side)
    through = partial(ZD_KINDS[kind].through, expand_named_strategy(scene.player(side), game), game)

    def move(x: float, y: float) -> Scene:
        key, value = through(x, y) if side == "x" else through(y, x)
        return settled(scene, player_key(side, key), value)

    slider = PARAMETERS[player_key(side, through(0, 0)[0])]
    return Handle(rule, f"Drag to change {slider.label}", move, rule.layer, reach=7)
