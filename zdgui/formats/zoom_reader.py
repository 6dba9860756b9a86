"""Reading the `zoom` key of a scene."""

from collections.abc import Collection
from fractions import Fraction

from zdgui.common.errors import InputError
from zdgui.common.number_parsing import within
from zdgui.common.values import choice, inside, items, table
from zdgui.scene.zoom import Zoom

_FARTHEST = 10**14


def read_zooms(value: object, plots: Collection[str]) -> tuple[Zoom, ...]:
    """Return the zooms in one table or a list of tables. Without `plot` it is the plane's."""
    listed = [value] if isinstance(value, dict) else value
    zooms = items(listed, lambda entry: _zoom(entry, plots), len(plots))
    names = [zoom.plot for zoom in zooms]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"the plot “{twice[0]}” has two zooms; keep one")
    return zooms


def _zoom(value: object, plots: Collection[str]) -> Zoom:
    given = table(value, ("plot", "x", "y"))
    plot = choice(given.get("plot", "plane"), plots, "plot")
    return Zoom(plot, _ends(given, "x"), _ends(given, "y"))


def _ends(given: dict[str, object], key: str) -> tuple[Fraction, Fraction]:
    if key not in given:
        raise InputError(
            f"“{key}” is missing; give its lowest and highest value, as {key} = [0, 5]"
        )
    with inside(key):
        ends = items(given[key], lambda end: within(end, -_FARTHEST, _FARTHEST, "an end"), 2)
        if len(ends) != 2 or ends[0] >= ends[1]:
            raise InputError("give two values, the lower one first")
    return ends[0], ends[1]
