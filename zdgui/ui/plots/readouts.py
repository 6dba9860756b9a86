"""Showing readings on a plot: the one that is pointed at, and those that are kept."""

import math

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent, QPainter, QPalette
from PySide6.QtWidgets import QFrame, QLabel, QWidget

from zdgui.ui.plots.brush import pen
from zdgui.ui.plots.figure_painter import FigurePainter
from zdgui.ui.plots.layout import PlotLayout
from zdgui.ui.plots.probe import Probe
from zdgui.ui.plots.text_metrics import Box, grown, nearest_in, overlap, rect, text_width
from zdgui.ui.plots.trails import PlotReading, is_table
from zdgui.ui.theme import font

_MOST_KEPT = 4
_RING = 7
_PADDING = 4


class Readouts:
    """Rings the points that are being read, and names each in a box beside it.

    They follow the data: after a change each says what its point is worth now.
    """

    def __init__(self, canvas: QWidget, figure_painter: FigurePainter) -> None:
        self._canvas, self._figure_painter = canvas, figure_painter
        self._sides: dict[QLabel, int] = {}
        self.probe: Probe | None = None
        self.current: PlotReading | None = None
        self._tip = ""
        self._kept: list[PlotReading] = []
        self._shown: list[tuple[PlotReading, Box]] = []
        self._boxes: list[QLabel] = []

    @property
    def has_kept(self) -> bool:
        return bool(self._kept)

    def follow(self, layout: PlotLayout) -> None:
        """Read the same points in a new layout."""
        self.probe = Probe(layout)
        if self.current or self._kept:
            self.current = self.current and self.probe.again(self.current)
            self._refresh()

    def point_at(self, reading: PlotReading | None, tip: str = "") -> None:
        """Show a reading until the next one, with a `tip` on a line of its own."""
        if (reading, tip) != (self.current, self._tip):
            self.current, self._tip = reading, tip
            self._refresh()

    def announce(self) -> None:
        """Have a screen reader say the current reading."""
        if self.current and QAccessible.isActive():
            event = QAccessibleAnnouncementEvent(
                self._canvas.parent() or self._canvas, self.current.text
            )
            QAccessible.updateAccessibility(event)

    def toggle_kept(self, reading: PlotReading) -> None:
        """Keep a reading, or let go of it if it is kept already."""
        assert self.probe
        others = [old for old in self._kept if self.probe.again(old) != reading]
        is_new = len(others) == len(self._kept)
        self._kept = [*others, reading][-_MOST_KEPT:] if is_new else others
        self._refresh()

    def clear(self) -> None:
        """Let go of every reading."""
        if self.current or self._kept:
            self.current, self._kept = None, []
            self._refresh()

    def paint(self, painter: QPainter) -> None:
        """Ring each point that is read, or frame its cell."""
        if not (self._shown and self.probe):
            return
        layout = self.probe.layout
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for reading, box in self._shown:
            at, radius = layout.pixel(*reading.point), _RING * layout.look.scale
            for colour, width in (("paper", 4.5), (reading.colour, 2)):
                painter.setPen(pen(layout.look, colour, 1, width))
                if reading.trail is None and is_table(layout):
                    painter.drawRect(rect(_cell(layout, reading)))
                else:
                    painter.drawEllipse(QPointF(at.real, at.imag), radius, radius)
            if abs(way := nearest_in(box, at) - at) > radius and not is_table(layout):
                start, end = at + way / abs(way) * radius, at + way
                painter.setPen(pen(layout.look, reading.colour, 1, 1))
                painter.drawLine(QPointF(start.real, start.imag), QPointF(end.real, end.imag))

    def _refresh(self) -> None:
        assert self.probe
        readings = [new for old in self._kept if (new := self.probe.again(old))]
        texts = [reading.text for reading in readings]
        if self.current and self.current not in readings:
            readings.append(self.current)
            texts.append("\n".join(filter(None, (self.current.text, self._tip))))
        while len(self._boxes) < len(readings):
            self._boxes.append(_new_box(self._canvas))
        layout, self._shown = self.probe.layout, []
        marked = [_marker(layout, reading) for reading in readings]
        for box, reading, text, own in zip(self._boxes, readings, texts, marked, strict=False):
            taken = marked + [place for _, place in self._shown]
            place = self._best(box, _places(layout, own, *_fill(box, text, layout)), taken)
            box.setGeometry(rect(place).toRect())
            box.show()
            self._shown.append((reading, place))
        for box in self._boxes[len(readings) :]:
            box.hide()
        self._canvas.update()

    def _best(self, box: QLabel, places: list[Box], taken: list[Box]) -> Box:
        """Return the place that hides least. A box likes its last side, so as not to hop about."""
        assert self.probe
        ink, last = self.probe.ink, self._sides.get(box)
        words = [place for _, place in self._figure_painter.labels]

        def cost(number: int) -> float:
            place = places[number]
            if overlap(place, taken):
                return math.inf
            hidden = ink.under(place)[0] + (40 if overlap(place, words) else 0)
            return hidden + 3 * number - (12 if number == last else 0)

        self._sides[box] = min(range(len(places)), key=cost)
        return places[self._sides[box]]


def _new_box(canvas: QWidget) -> QLabel:
    box = QLabel(canvas)
    box.setObjectName("readout")
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
    box.setFrameShape(QFrame.Shape.Box)
    box.setBackgroundRole(QPalette.ColorRole.Base)
    box.setAutoFillBackground(True)
    box.setMargin(_PADDING)
    box.setIndent(0)
    box.setWordWrap(True)
    return box


def _cell(layout: PlotLayout, reading: PlotReading) -> Box:
    x, y = reading.point
    corner, opposite = layout.pixel(x - 0.5, y + 0.5), layout.pixel(x + 0.5, y - 0.5)
    return corner.real, corner.imag, opposite.real, opposite.imag


def _marker(layout: PlotLayout, reading: PlotReading) -> Box:
    """Return the room that a reading's ring or frame takes."""
    if reading.trail is None and is_table(layout):
        return _cell(layout, reading)
    at = layout.pixel(*reading.point)
    return grown((at.real, at.imag, at.real, at.imag), _RING * layout.look.scale)


def _fill(box: QLabel, text: str, layout: PlotLayout) -> tuple[int, int]:
    """Put text into a box, and return the width and height that it needs."""
    size = layout.look.text_size
    box.setFont(font(size))
    box.setText(text)
    longest = max(text_width(line, size) for line in text.split("\n"))
    width = int(min(longest + 2 * _PADDING + 6, layout.size[0] - 8, 34 * size))
    return width, box.heightForWidth(width)


def _places(layout: PlotLayout, marker: Box, width: int, height: int) -> list[Box]:
    """Return places for a box above and below its marker and inside the figure, nearest first."""
    (room, depth), gap, places = layout.size, 0.7 * layout.look.text_size, []
    for away in (gap, gap + height, gap + 2 * height):
        for y in (marker[1] - away - height, marker[3] + away):
            for x in (marker[2] + gap / 2, marker[0] - gap / 2 - width):
                left, top = max(2, min(x, room - width - 2)), max(2, min(y, depth - height - 2))
                places.append((left, top, left + width, top + height))
    return places
