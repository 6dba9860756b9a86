"""Stacking the names of curves in the margin to the right of a plot."""

import numpy as np

from zdgui.pages.figure import Curve, EndLabel
from zdgui.ui.plots.arranging import END_LEADER
from zdgui.ui.plots.clipping import clipped_path
from zdgui.ui.plots.layout import PlotLayout
from zdgui.ui.plots.lettering import Lettering
from zdgui.ui.plots.text_metrics import SMALLEST_TEXT, elided, fitting_size, text_width

_ROW = 1.2


def _mean(values: list[float]) -> float:
    return sum(values) / len(values)


def stacked(wanted: list[float], pitch: float, first: float, last: float) -> list[float]:
    """Return positions between `first` and `last`, `pitch` apart, closest to the sorted `wanted`.

    Neighbours that crowd each other are pooled into a run, which is centred on their wishes.
    """
    runs: list[list[float]] = []
    for number, position in enumerate(wanted):
        runs.append([position - number * pitch])
        while len(runs) > 1 and _mean(runs[-2]) > _mean(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    lowest = last - (len(wanted) - 1) * pitch
    starts = [max(first, min(lowest, _mean(run))) for run in runs for _ in run]
    return [start + number * pitch for number, start in enumerate(starts)]


def set_end_labels(layout: PlotLayout) -> list[Lettering]:
    """Return the end labels in the order of their heights. Those past what fits are left out."""
    if not layout.insets.right:
        return []
    (_, top, right, bottom), scale = layout.plot, layout.look.scale
    marks = (mark for mark in layout.figure.marks if isinstance(mark, EndLabel))
    ends = [(at, mark) for mark in marks if (at := _anchor(layout, mark)) is not None]
    ends = ends[: int((bottom - top) / (_ROW * SMALLEST_TEXT))]
    if not ends:
        return []
    ends.sort(key=lambda end: end[0].imag)
    largest = min(layout.look.text_size - 1, int((bottom - top) / len(ends) / _ROW))
    pitch, left = _ROW * largest, right + END_LEADER * scale
    room = layout.size[0] - left - 2 * scale
    heights = stacked([at.imag for at, _ in ends], pitch, top + pitch / 2, bottom - pitch / 2)
    words = []
    for (at, mark), height in zip(ends, heights, strict=True):
        fits = text_width(mark.text, largest, mark.bold) <= room
        text = mark.text if fits else mark.short or mark.text
        size = max(
            min(largest, SMALLEST_TEXT + 1), fitting_size(text, room, pitch, largest, mark.bold)
        )
        text = elided(text, room, size, mark.bold)
        half = pitch / 2 - 0.01
        box = left, height - half, left + text_width(text, size, mark.bold), height + half
        leader = at + 2 * scale, complex(left - 3 * scale, height)
        words.append(Lettering(mark, (text,), box, size, mark.bold, leader))
    return words


def _anchor(layout: PlotLayout, label: EndLabel) -> complex | None:
    """Return the label's point; or, if that is out of view, where its curve leaves the view."""
    at = layout.pixel(*label.point)
    if layout.contains(at.real, at.imag):
        return at
    for mark in layout.figure.marks:
        if isinstance(mark, Curve) and mark.colour == label.colour:
            points = layout.pixels_of(mark)
            if len(points) and np.allclose(points[-1], (at.real, at.imag)):
                stretches = clipped_path(points, layout.plot)
                return complex(*stretches[-1][-1]) if stretches else None
    _, top, right, bottom = layout.plot
    return complex(right, at.imag) if top <= at.imag <= bottom else None
