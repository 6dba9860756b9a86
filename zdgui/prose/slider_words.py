"""What a slider says of its possible values, and of what else a change has moved."""

import math
from collections.abc import Sequence

from zdgui.common.number_format import format_about, format_at_least, format_at_most, format_number
from zdgui.common.numbers import Real
from zdgui.core.chain import IDEAL
from zdgui.core.intervals import Interval
from zdgui.core.zd import seen_by
from zdgui.scene.parameters import BOUNDS, Parameter
from zdgui.scene.resolving import kind_of, resolve, title_of
from zdgui.scene.scene import SIDES, Scene


def value_text(parameter: Parameter, scene: Scene) -> str:
    """Write the slider's value; nothing for an idle χ or Δ that the player's line contradicts."""
    value, side, key = parameter.get(scene), parameter.side, parameter.key.removeprefix("y_")
    if side and key in ("chi", "offset") and not parameter.is_in_play(scene):
        line = resolve(scene.player(side), scene.game, side, scene.conditions).line
        if line and line.chi is not None and getattr(line, key) not in (None, value):
            return ""
    return format_number(value)


def range_sentence(parameter: Parameter, scene: Scene) -> str:
    """Say which of the slider's values give a possible line; empty where all values will do."""
    stretches = parameter.feasible(scene)
    if stretches is None:
        return ""
    name = BOUNDS[parameter.key.removeprefix("y_")].name
    if not stretches:
        return f"No value of {name} is possible with the other settings."
    values = format_stretches(stretches)
    if not is_range_ideal(parameter, scene):
        return f"Possible values of {name}: {values}."
    if scene.noise:
        return f"Uncalibrated, {name} is set for δ = 1, ε = 0. Possible there: {values}."
    return f"Uncalibrated, {name} is set for δ = 1. Possible there: {values}."


def is_range_ideal(parameter: Parameter, scene: Scene) -> bool:
    """Return whether the possible values leave out the scene's discounting or noise."""
    side = parameter.side
    return side is not None and not scene.player(side).calibrated and scene.conditions != IDEAL


def format_stretches(stretches: Sequence[Interval]) -> str:
    """Write the possible values, the highest first."""
    lows, highs = zip(*stretches, strict=True)
    if len(stretches) == 2 and (lows[0], highs[0], highs[1]) == (-math.inf, lows[1], math.inf):
        # Where the two meet, the line runs through all four outcomes.
        return f"anything but {format_about(lows[1])}"
    return ", or ".join(_stretch(*ends) for ends in stretches[::-1])


def _stretch(low: Real, high: Real) -> str:
    if low == high:
        return format_about(low)
    if math.isinf(low):
        return "anything" if math.isinf(high) else f"{format_at_most(high)} or less"
    if math.isinf(high):
        return f"{format_at_least(low)} or more"
    return f"from {format_at_least(low)} to {format_at_most(high)}"


def moved_settings_sentence(before: Scene, after: Scene) -> str:
    """Say which numbers of the players in play a change of game has moved; empty if none."""
    sentences = []
    for side in SIDES:
        old, new = before.player(side), after.player(side)
        for key in kind_of(new).keys:
            was, now = getattr(old, key), getattr(new, key)
            if key in kind_of(old).keys and was is not None and was != now:
                sentences.append(
                    f"To suit this game, {BOUNDS[key].name} of {side.upper()} moved from "
                    f"{format_number(was)} to {format_number(now)}."
                )
    return " ".join(sentences)


def switched_kind_sentence(before: Scene, after: Scene) -> str:
    """Say which player a slider has turned into another kind; empty if neither."""
    for side in SIDES:
        old, new = before.player(side), after.player(side)
        if old.kind != new.kind:
            kind = kind_of(old)
            was = title_of(old, seen_by(before.game, side)) if kind.is_named else kind.title
            return (
                f"That changed {side.upper()} from {was} to {kind_of(new).title}. Undo goes back."
            )
    return ""
