"""Setting a figure's legend in rows."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from zdgui.pages.figure import Figure, Mark
from zdgui.ui.plots.text_metrics import elided, line_height, text_width
from zdgui.ui.theme import Look

_STYLE = ("colour", "opacity", "width", "dash", "marker", "shape", "hollow", "hatch", "outline")


class LegendEntry(NamedTuple):
    """An entry's text and its top left corner, measured from the legend's."""

    text: str
    x: float
    y: float


@dataclass(frozen=True)
class Legend:
    """The marks that a legend explains, each with its entry."""

    marks: tuple[Mark, ...]
    entries: tuple[LegendEntry, ...]
    text_size: int
    swatch: float
    """The width left for the sample before each text."""

    @property
    def rows(self) -> int:
        return len({entry.y for entry in self.entries})

    @property
    def height(self) -> float:
        return self.entries[-1].y + line_height(self.text_size) if self.entries else 0

    @property
    def width(self) -> float:
        ends = (x + self.swatch + text_width(text, self.text_size) for text, x, _ in self.entries)
        return max(ends, default=0)

    @property
    def appearance(self) -> object:
        """Equal for two legends that look the same."""
        styles = [[vars(mark).get(name) for name in _STYLE] for mark in self.marks]
        return self.entries, self.text_size, styles


def set_legend(figure: Figure, look: Look, width: float) -> Legend:
    """Return the legend within `width`. Its type shrinks a little if that makes it one row."""
    marks = {mark.name: mark for mark in figure.marks if mark.in_legend}
    return Legend(tuple(marks.values()), *_entries(tuple(marks), look, width))


@lru_cache(maxsize=32)
def _entries(
    names: tuple[str, ...], look: Look, width: float
) -> tuple[tuple[LegendEntry, ...], int, float]:
    usual = look.text_size - 1
    for size in range(usual, round(0.85 * usual) - 1, -1):
        entries, swatch = _rows(names, size, width)
        if not entries or entries[-1].y == 0:
            return entries, size, swatch
    entries, swatch = _rows(names, usual, width)
    return entries, usual, swatch


def _rows(names: tuple[str, ...], size: int, width: float) -> tuple[tuple[LegendEntry, ...], float]:
    entries, swatch, x, y = [], 1.9 * size, 0.0, 0.0
    for name in names:
        text = elided(name, width - swatch, size)
        needed = swatch + text_width(text, size)
        if x and x + needed > width:
            x, y = 0, y + line_height(size) + 1
        entries.append(LegendEntry(text, x, y))
        x += needed + 0.9 * size
    return tuple(entries), swatch
