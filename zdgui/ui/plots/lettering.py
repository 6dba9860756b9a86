"""Words that have been given their place in a plot."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from zdgui.pages.figure import Mark, Text
from zdgui.ui.plots.layout import PlotLayout, home_range
from zdgui.ui.plots.text_metrics import SMALLEST_TEXT, Box, elided, fitting_size, grown, text_width

# Optional text may shrink to this share of the type, or to this many pixels where that is less.
_LEAST_OPTIONAL, _LEGIBLE = 0.75, 11
_SHIFTS = {"left": 0, "centre": 0.5, "right": 1}


class Lettering(NamedTuple):
    """A mark's text as it fits, centred in its box."""

    mark: Mark
    lines: tuple[str, ...]
    box: Box
    size: int
    bold: bool
    leader: tuple[complex, complex] | None = None
    is_backed: bool = False
    """Whether what lies under it is faded, so that it can be read."""

    @property
    def text(self) -> str:
        return " ".join(self.lines)

    @property
    def extent(self) -> Box:
        """The box round all that it paints, its leader line included."""
        left, top, right, bottom = self.box
        if self.leader:
            x, y = self.leader[0].real, self.leader[0].imag
            left, top, right, bottom = min(left, x), min(top, y), max(right, x), max(bottom, y)
        return grown((left, top, right, bottom), self.size / 2)


def set_texts(layout: PlotLayout, known: Iterable[Lettering] = ()) -> list[Lettering]:
    """Return the figure's fixed texts. The optional ones come all or none, as they have room.

    `known` are words that were set on the same axes before, and need no measuring.
    """
    done = {word.mark.point: word for word in known if isinstance(word.mark, Text)}

    def word_for(mark: Text) -> Lettering | None:
        old = done.get(mark.point)
        return Lettering(mark, *old[1:]) if old and old.mark == mark else _set_text(layout, mark)

    marks = (mark for mark in layout.figure.marks if isinstance(mark, Text))
    texts = [(mark, word_for(mark)) for mark in marks]
    least = min(_LEAST_OPTIONAL * layout.look.text_size, _LEGIBLE)
    has_room = all(
        word and word.text == mark.text and word.size >= least
        for mark, word in texts
        if mark.optional and (word or layout.view == home_range(layout.figure))
    )
    return [word for mark, word in texts if word and (has_room or not mark.optional)]


def _set_text(layout: PlotLayout, mark: Text) -> Lettering | None:
    """Return fixed text shrunk into its room; None if it is out of view or the room too low."""
    (x, y), (dx, dy) = mark.point, mark.room
    at = layout.pixel(x, y)
    room = layout.pixel(x + dx, y + dy) - at
    width, height = abs(room.real), abs(room.imag)
    if height < SMALLEST_TEXT or not layout.contains(at.real, at.imag):
        return None
    fitting = fitting_size(mark.text, width, height, layout.look.text_size, mark.bold)
    size = max(SMALLEST_TEXT, fitting)
    text = elided(mark.text, math.ceil(width), size, mark.bold)
    needed = text_width(text, size, mark.bold)
    left = at.real - _SHIFTS[mark.align] * needed
    box = left, at.imag - size / 2, left + needed, at.imag + size / 2
    return Lettering(mark, (text,), box, size, mark.bold)
