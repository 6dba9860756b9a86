"""Setting all the words inside a plot: fixed text, and the labels of points, lines and regions."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import lru_cache

from PySide6.QtCore import QLineF

from zdgui.pages.figure import Area, Label, Mark, Rule
from zdgui.ui.plots.brush import pen
from zdgui.ui.plots.end_labels import set_end_labels
from zdgui.ui.plots.label_placer import LabelPlacer, Placement
from zdgui.ui.plots.layout import PlotLayout
from zdgui.ui.plots.lettering import Lettering, set_texts
from zdgui.ui.plots.spots import AroundPoints, BesideLine, OnPoints, Spots
from zdgui.ui.plots.surface import Surface
from zdgui.ui.plots.text_metrics import elided, line_height, nearest_in, rect, text_width

_GAP = 13
_INSET = 3


@dataclass
class LabelMemory:
    """What the labels did in the last frame of a movement."""

    spots: dict[object, Placement] = field(default_factory=dict)
    """Where each stood, so that it does not hop about."""
    settled: dict[object, Lettering] = field(default_factory=dict)
    """How each was set, which holds for an unchanged label as long as the axes keep still."""
    texts: list[Lettering] = field(default_factory=list)

    def forget_pixels(self) -> None:
        """Keep only what still holds once the axes have moved."""
        self.settled, self.texts = {}, []


def set_labels(
    layout: PlotLayout, memory: LabelMemory, *, minds_data: bool = True
) -> list[Lettering]:
    """Return the words that found room, and note their spots in `memory`.

    Points cannot move their labels far, so they choose before lines, and regions come last.
    Without `minds_data`, which is quicker, a label keeps its spot whatever has slid under it.
    """
    figure, marks = layout.figure, layout.figure.marks
    if figure.finished_marks:
        finished = replace(figure, marks=figure.finished_marks, finished_marks=())
        placed = set_labels(layout.with_marks_of(finished), memory, minds_data=minds_data)
        layers = {mark.layer for mark in marks}
        return [word for word in placed if word.mark.layer in layers]
    memory.texts = set_texts(layout, memory.texts)
    words = list(memory.texts)
    labels = [mark for mark in marks if isinstance(mark, Label)]
    in_turn: list[Label | Rule] = [label for label in labels if any(label.toward)]
    in_turn += [mark for mark in marks if isinstance(mark, Rule) and mark.label]
    in_turn += [label for label in labels if not any(label.toward)]
    if in_turn:
        placer, seen = LabelPlacer(layout, minds_data=minds_data), Counter[object]()
        setter = _LabelSetter(layout, words, placer)
        for mark in in_turn:
            kind = type(mark), mark.layer, mark.colour
            seen[kind] += 1
            key = kind, seen[kind]
            old = None if minds_data else memory.settled.get(key)
            if old and _is_unchanged(mark, old.mark) and placer.take_again(memory.spots[key]):
                words.append(old)
            elif found := setter.set(mark, memory.spots.get(key)):
                memory.spots[key], memory.settled[key] = found
                words.append(found[1])
    return words + set_end_labels(layout)


def paint_labels(surface: Surface, words: Iterable[Lettering]) -> None:
    """Paint words that have been set, with their leader lines."""
    painter, look = surface.painter, surface.look
    surface.smooth(is_on=True)
    for word in words:
        if word.leader:
            start, end = word.leader
            painter.setPen(pen(look, word.mark.colour, 0.8, 0.8, is_straight=True))
            painter.drawLine(QLineF(start.real, start.imag, end.real, end.imag))
        if word.is_backed:
            painter.fillRect(rect(word.box).toRect(), look.colour("paper", 0.75))
        left, top, right, bottom = word.box
        pitch = (bottom - top) / len(word.lines)
        for number, line in enumerate(word.lines):
            x = (left + right - text_width(line, word.size, word.bold)) / 2
            middle = top + (number + 0.5) * pitch
            surface.write(x, middle, line, word.size, word.mark.colour, bold=word.bold)


def _is_unchanged(mark: Label | Rule, old: Mark) -> bool:
    if mark is old or isinstance(mark, Rule) or not isinstance(old, Label):
        return mark is old or mark == old
    # Arrays of points cannot be compared with ==.
    are_plain = all(isinstance(point, tuple) for label in (mark, old) for point in label.points)
    return mark.text == old.text and are_plain and mark == old


@lru_cache(maxsize=64)
def _in_two(text: str) -> tuple[tuple[str, str], ...]:
    """Return words broken at the space nearest their middle; nothing for a formula or a number."""
    spaces = [match.start() for match in re.finditer(r"(?<=[^\W\d]{2}) (?=[^\W\d]{2})", text)]
    nearest = sorted(spaces, key=lambda at: abs(at - len(text) / 2))[:1]
    return tuple((text[:at], text[at + 1 :]) for at in nearest)


class _LabelSetter:
    """Measures each label, and has the placer find room for it."""

    def __init__(self, layout: PlotLayout, fixed: list[Lettering], placer: LabelPlacer) -> None:
        self._layout, self._placer = layout, placer
        self._size, self._scale = layout.look.text_size, layout.look.scale
        self._room = layout.label_room[2] - layout.label_room[0]
        self._has_strong_fill = any(
            isinstance(mark, Area) and (mark.opacity > 1.5 or mark.hatch != "plain")
            for mark in layout.figure.marks
        )
        for word in fixed:
            self._placer.take(word.box)

    def set(
        self, mark: Label | Rule, previous: Placement | None
    ) -> tuple[Placement, Lettering] | None:
        """Place a label in the first of its forms that covers no data, or else in the first."""
        is_players = mark.opacity == 1 and mark.colour in ("x", "y")
        bold = is_players if isinstance(mark, Rule) else mark.bold
        forms, best = list(enumerate(self._forms(mark, bold=bold))), None
        if previous:
            forms.sort(key=lambda form: form[0] != previous.form)
        for number, lines in forms:
            width = max(text_width(line, self._size, bold) for line in lines) + 2 * _INSET
            size = complex(width, len(lines) * line_height(self._size))
            if not (spots := self._spots(mark, size)):
                return None
            last = previous if previous and previous.form == number else None
            found = self._placer.find(size, mark.colour, spots, last)
            is_good = found and found.data_covered <= (last.data_covered if last else 0)
            if found and (is_good or not best):
                best = found._replace(form=number), lines
            if is_good:
                break
        return best and self._settle(mark, *best, bold=bold)

    def _forms(self, mark: Label | Rule, *, bold: bool) -> list[tuple[str, ...]]:
        """Return the ways to write a label, as lines: whole, short, and broken in two."""
        text, short = (mark.label, "") if isinstance(mark, Rule) else (mark.text, mark.short)
        is_long = text_width(text, self._size, bold) > 0.5 * self._room
        forms: list[tuple[str, ...]] = [(short,)] if is_long and short else [(text,)]
        if short and not is_long:
            forms.append((short,))
        elif not short and isinstance(mark, Label) and any(mark.toward):
            forms += _in_two(text)
        most = round(0.9 * self._room)
        return [tuple(elided(line, most, self._size, bold) for line in form) for form in forms]

    def _settle(
        self, mark: Label | Rule, found: Placement, lines: tuple[str, ...], *, bold: bool
    ) -> tuple[Placement, Lettering]:
        self._placer.occupy(found)
        # A region's label lies on a clear spot, and a backing would punch a hole in the region.
        is_on_region = isinstance(mark, Label) and not any(mark.toward)
        is_on_ink = found.data_covered + found.guides_covered > 0
        is_backed = self._has_strong_fill or (is_on_ink and not is_on_region)
        leader = self._leader(mark, found) if found.needs_leader else None
        return found, Lettering(mark, lines, found.box, self._size, bold, leader, is_backed)

    def _spots(self, mark: Label | Rule, size: complex) -> Spots | None:
        layout = self._layout
        if isinstance(mark, Rule):
            ends = [complex(x, y) for x, y in layout.pixels_of(mark).tolist()]
            if not ends or ends[0] == ends[1]:
                return None
            way = ends[1] - ends[0]
            # The first spot leaves just enough of the line for the label's own length.
            last = max(0.5, 1 - (size.real / 2 + _INSET if mark.b else size.imag) / abs(way))
            return BesideLine(ends[0], way * last, size, (3 + mark.width) * self._scale)
        points = (layout.pixel(*point) for point in mark.points)
        anchors = [point for point in points if layout.contains(point.real, point.imag)]
        if not (toward := complex(mark.toward[0], -mark.toward[1])):
            return OnPoints(anchors)
        return AroundPoints(anchors, toward, size, _GAP * self._scale, mark.leader)

    def _leader(self, mark: Label | Rule, found: Placement) -> tuple[complex, complex] | None:
        """Return a line from just outside the labelled point to the label."""
        end = nearest_in(found.box, found.anchor)
        way, clear = end - found.anchor, (0 if isinstance(mark, Rule) else 4) * self._scale
        return (found.anchor + way / abs(way) * clear, end) if abs(way) > clear + 3 else None
