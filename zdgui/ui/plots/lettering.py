"""Words that have been given their place in a plot."""

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from zdgui.pages.figure import Mark, Text
from zdgui.ui.plots.layout import PlotLayout, home_range
from zdgui.ui.plots.text_metrics import SMALLEST_TEXT, Box, elided, fitting_size, grown, text_width

# Optional text may shrink to this share of the type, or to this many pixels where that is less.
_LEAST_OPTIONAL, _LEGIBLE = 0.75, 11
_HEADING_PITCH, _HEADING_GAP = 1.1, 2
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

    marks = [mark for mark in layout.figure.marks if isinstance(mark, Text)]
    texts = [(mark, word_for(mark)) for mark in marks if not mark.is_heading]
    headings = [mark for mark in marks if mark.is_heading]
    in_full = _set_headings(layout, headings)
    if all(_is_legible(layout, mark, word) for mark, word in in_full if word):
        texts += in_full
    else:
        texts += _set_headings(layout, [replace(m, text=m.short or m.text) for m in headings])
    has_room = all(
        word and _is_legible(layout, mark, word)
        for mark, word in texts
        if mark.optional and (word or layout.view == home_range(layout.figure))
    )
    return [word for mark, word in texts if word and (has_room or not mark.optional)]


def _is_legible(layout: PlotLayout, mark: Text, word: Lettering) -> bool:
    """Return whether a text was set whole, and in type that can be read."""
    least = min(_LEAST_OPTIONAL * layout.look.text_size, _LEGIBLE)
    return word.size >= least and all(line in mark.text for line in word.lines)


def _set_headings(layout: PlotLayout, marks: list[Text]) -> list[tuple[Text, Lettering | None]]:
    """Set the headings of equally wide columns; None for one that is out of view."""
    if not marks:
        return []
    room = layout.pixel(*marks[0].room) - layout.pixel(0, 0)
    texts, height = tuple(mark.text for mark in marks), abs(room.imag) - _HEADING_GAP
    size, forms = _heading_forms(texts, abs(room.real), height, layout.look.text_size)
    words: list[Lettering | None] = []
    for mark, (lines, width) in zip(marks, forms, strict=True):
        at = layout.pixel(*mark.point)
        bottom = at.imag - _HEADING_GAP
        top = bottom - len(lines) * _HEADING_PITCH * size
        box = at.real - width / 2, top, at.real + width / 2, bottom
        is_shown = layout.contains(at.real, top) and layout.contains(at.real, bottom)
        words.append(Lettering(mark, lines, box, size, bold=False) if is_shown else None)
    return list(zip(marks, words, strict=True))


@lru_cache(maxsize=8)
def _heading_forms(
    texts: tuple[str, ...], width: float, height: float, largest: int
) -> tuple[int, list[tuple[tuple[str, ...], float]]]:
    """Return the largest type in which all the texts fit, and each one's lines and width."""

    def lines_of(text: str, size: int) -> tuple[str, ...]:
        is_whole = text_width(text, size) <= width or 2 * _HEADING_PITCH * size > height
        return (text,) if is_whole else _two_lines(text)

    def all_fit(size: int) -> bool:
        lines = (line for text in texts for line in lines_of(text, size))
        return _HEADING_PITCH * size <= height and all(text_width(t, size) <= width for t in lines)

    size = next(filter(all_fit, range(largest, SMALLEST_TEXT, -1)), SMALLEST_TEXT)
    forms = [tuple(elided(line, width, size) for line in lines_of(text, size)) for text in texts]
    return size, [(lines, max(text_width(line, size) for line in lines)) for lines in forms]


def _two_lines(name: str) -> tuple[str, ...]:
    """Break a name near its middle: at a comma, else a space, else a hyphen."""
    found = ([i + 1 for i, c in enumerate(name[:-1]) if c == mark] for mark in ", -")
    if not (breaks := next(filter(None, found), None)):
        return (name,)
    at = min(breaks, key=lambda i: abs(i - len(name) / 2))
    return name[:at].strip(), name[at:].strip()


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
