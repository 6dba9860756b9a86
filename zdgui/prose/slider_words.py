"""What a slider says of its possible values, and of a value that a new game has moved."""

import math

from zdgui.common.number_format import format_number
from zdgui.core.intervals import Interval
from zdgui.scene.parameters import BOUNDS, Parameter
from zdgui.scene.resolving import kind_of
from zdgui.scene.scene import SIDES, Scene


def range_sentence(parameter: Parameter, scene: Scene) -> str:
    """Say which of the slider's values give a possible line; empty where all values will do."""
    stretches = parameter.feasible(scene)
    if stretches is None:
        return ""
    name = BOUNDS[parameter.key.removeprefix("y_")].name
    if not stretches:
        return f"No value of {name} is possible with the other settings."
    if len(stretches) == 1:
        return f"Possible values of {name}: {_stretch(stretches[0])}."
    values = "; ".join(_stretch(stretch) for stretch in stretches[::-1])
    return f"Possible values of {name}: {values}."


def _stretch(stretch: Interval) -> str:
    low, high = stretch
    if math.isinf(low) and math.isinf(high):
        return "all"
    if math.isinf(low):
        return f"{format_number(high)} or less"
    if math.isinf(high):
        return f"{format_number(low)} or more"
    if low == high:
        return f"only {format_number(low)}"
    return f"from {format_number(low)} to {format_number(high)}"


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
