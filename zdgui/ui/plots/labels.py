"""Drawing the labels of points and lines."""

import math
from collections import Counter
from collections.abc import Callable

from PySide6.QtCore import QLineF
from PySide6.QtGui import QPainter

from zdgui.pages.figure import Label, Rule
from zdgui.ui.plots.brush import pen
from zdgui.ui.plots.label_placer import LabelPlacer, around, beside_line
from zdgui.ui.plots.layout import Layout
from zdgui.ui.plots.text_metrics import Box, elided, line_height, rect, text_width

PreviousSpots = dict[object, int]
"""Where each label stood in the last frame, so that it does not hop about during a drag."""

_ALONG_RULES = (1, 0.92, 0.8, 0.65, 0.5, 0.35, 0.2, 0.1)
_GAP = 13


class LabelPainter:
    def __init__(
        self,
        painter: QPainter,
        layout: Layout,
        placer: LabelPlacer,
        write: Callable[[float, float, str, int, str, bool], None],
    ) -> None:
        self._painter, self._layout, self._placer, self._write = painter, layout, placer, write
        self._look, self._size = layout.look, layout.look.text_size

    def draw(self, previous_spots: PreviousSpots) -> list[tuple[str, Box]]:
        """Returns the labels that found room.

        Points cannot move their labels far, so they choose before lines, and regions come last.
        """
        marks, drawn, seen = self._layout.figure.marks, [], Counter[object]()
        labels = [mark for mark in marks if isinstance(mark, Label)]
        in_turn: list[Label | Rule] = [label for label in labels if any(label.toward)]
        in_turn += [mark for mark in marks if isinstance(mark, Rule) and mark.label]
        in_turn += [label for label in labels if not any(label.toward)]
        for mark in in_turn:
            kind = type(mark), mark.layer, mark.colour
            seen[kind] += 1
            key = kind, seen[kind]
            place = self._for_point if isinstance(mark, Label) else self._for_line
            if found := place(mark, previous_spots.get(key)):  # type: ignore[arg-type]
                previous_spots[key], text, box = found
                drawn.append((text, box))
        return drawn

    def _measured(self, text: str, bold: bool) -> tuple[str, complex]:
        longest = round(0.6 * (self._layout.plot[2] - self._layout.plot[0]))
        text = elided(text, longest, self._size, bold)
        return text, complex(text_width(text, self._size, bold) + 6, line_height(self._size))

    def _show(self, text: str, box: Box, colour: str, bold: bool, is_backed: bool = True) -> None:
        if is_backed:
            self._painter.fillRect(rect(box).toRect(), self._look.colour("paper", 0.75))
        self._write(box[0] + 3, (box[1] + box[3]) / 2, text, self._size, colour, bold)

    def _for_point(self, mark: Label, previous_spot: int | None) -> tuple[int, str, Box] | None:
        layout, gap = self._layout, _GAP * self._look.scale
        points = (layout.pixel(*point) for point in mark.points)
        anchors = [point for point in points if layout.contains(point.real, point.imag)]
        toward = complex(mark.toward[0], -mark.toward[1])
        is_long = text_width(mark.text, self._size, mark.bold) > 0.5 * (
            layout.plot[2] - layout.plot[0]
        )
        for wording in filter(None, (mark.text * (not (is_long and mark.short)), mark.short)):
            text, size = self._measured(wording, mark.bold)
            # A label that lies on its region has no backing, so it needs a clear spot.
            most_cost = math.inf if toward else 1
            if found := self._placer.place(
                size, around(anchors, toward, size, gap), previous_spot, most_cost
            ):
                self._lead(anchors, found[1], gap, mark.colour)
                self._show(text, found[1], mark.colour, mark.bold, bool(toward))
                return found[0], text, found[1]
        return None

    def _for_line(self, mark: Rule, previous_spot: int | None) -> tuple[int, str, Box] | None:
        ends = [complex(x, y) for x, y in self._layout.ends(mark).tolist()]
        if not ends or ends[0] == ends[1]:
            return None
        bold = mark.opacity == 1 and mark.colour in ("x", "y")
        (text, size), way = self._measured(mark.label, bold), ends[1] - ends[0]
        # The first spot leaves just enough of the line for the label's own length.
        last = max(0.5, 1 - (size.real / 2 + 3 if mark.b else size.imag) / abs(way))
        anchors = [ends[0] + way * last * along for along in _ALONG_RULES]
        spots = beside_line(anchors, way * -1j, size, (2 + mark.width) * self._look.scale)
        if found := self._placer.place(size, spots, previous_spot, math.inf):
            self._show(text, found[1], mark.colour, bold)
            return found[0], text, found[1]
        return None

    def _lead(self, anchors: list[complex], box: Box, gap: float, colour: str) -> None:
        """A thin line to a label that had to stand well off its point."""
        nearest = (
            (a, complex(min(max(a.real, box[0]), box[2]), min(max(a.imag, box[1]), box[3])))
            for a in anchors
        )
        start, end = min(nearest, key=lambda pair: abs(pair[1] - pair[0]))
        if abs(end - start) > 1.6 * gap:
            start += (end - start) / abs(end - start) * 0.6 * gap
            self._painter.setPen(pen(self._look, colour, 0.7, 0.8, is_straight=True))
            self._painter.drawLine(QLineF(start.real, start.imag, end.real, end.imag))
