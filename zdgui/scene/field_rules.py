"""What a field of a scene or a player can declare about itself, inside `Annotated`.

The file reader, the text fields and the sliders all follow these declarations.
"""

from collections.abc import Collection
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Any, TypeVar

from zdgui.common.number_parsing import as_count, within
from zdgui.scene.scales import Track

R = TypeVar("R")


@dataclass(frozen=True)
class Bounds:
    """A number's least and greatest value, and its name in a refusal."""

    low: Fraction | int
    high: Fraction | int
    name: str
    whole: bool = False

    def check(self, value: object) -> Fraction | int:
        """Return `value` as an exact number, or refuse it by name."""
        return (as_count if self.whole else within)(value, self.low, self.high, self.name)  # type: ignore[arg-type]


@dataclass(frozen=True)
class OneOf:
    """The names that a text may be, and what such a name is called in a refusal."""

    names: Collection[str]
    what: str


@dataclass(frozen=True)
class SliderSpec:
    """The words and the usual track of a number's slider."""

    symbol: str
    words: str
    tip: str
    track: Track


def declared(owner: Any, rule: type[R]) -> dict[str, R]:
    """Return the rules of one type that the dataclass `owner` declares, by field name."""
    return {
        field.name: found
        for field in fields(owner)
        for found in getattr(field.type, "__metadata__", ())
        if isinstance(found, rule)
    }
