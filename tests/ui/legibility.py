"""What can be wrong with the words of a plot on show."""

import itertools

import numpy as np

from zdgui.pages.figure import Curve, Dots, EndLabel, Label, Rule, Text
from zdgui.ui.plots.furniture import axis_title, figure_title


def small(scene):
    """Return the scene standing still, with its result on show and little to simulate."""
    less = {"games": min(scene.games, 200), "mutants": min(scene.mutants, 2000)}
    return scene.changed(**less, animation=None, conceal=False, steps=())


def _meet(a, b):
    return min(a[2], b[2]) - max(a[0], b[0]) > 0.5 and min(a[3], b[3]) - max(a[1], b[1]) > 0.5


def _is_due(mark, layout):
    """Return whether a mark has words that must be shown. A region's name may be left out."""
    if isinstance(mark, Label) and any(mark.toward):
        return any(layout.contains(*pixel) for pixel in layout.pixels(mark.points))
    if isinstance(mark, Text | EndLabel) and mark.text and not getattr(mark, "optional", False):
        return layout.contains(*layout.pixels([mark.point])[0])
    return isinstance(mark, Rule) and bool(mark.label) and len(layout.ends(mark)) > 0


def faults(view):
    """Yield a sentence for each label that is missing, cut off, overlapped or on the data."""
    layout, words, figure = view.arrangement, view.marks.words, view.figure
    (width, height), shown = layout.size, {id(word.mark) for word in words}
    for mark in figure.marks:
        if _is_due(mark, layout) and id(mark) not in shown:
            yield f"“{getattr(mark, 'text', None) or mark.label}” found no room"
    given = {text for axis in (figure.x, figure.y) for _, text in axis.ticks or ()}
    given |= {getattr(mark, "text", "") for mark in figure.marks if isinstance(mark, Text | Label)}
    for text in (
        *(word.text for word in words),
        *(text for _, text in layout.x_ticks + layout.y_ticks),
        *(entry.text for entry in layout.legend.entries),
        *(axis_title(axis, layout)[0] for axis in (figure.x, figure.y)),
        figure_title(layout)[0],
    ):
        if text.endswith("…") and text not in given:
            yield f"“{text}” is cut short"
    if not figure.y.label and figure.y.ticks and len(layout.y_ticks) < len(figure.y.ticks):
        yield "some rows have lost their names"
    for word in words:
        left, top, right, bottom = word.box
        if min(left, top) < 0 or right > width or bottom > height:
            yield f"“{word.text}” runs off the figure"
    for a, b in itertools.combinations(words, 2):
        if _meet(a.box, b.box):
            yield f"“{a.text}” overlaps “{b.text}”"
    for mark in figure.marks:
        x, y = _data_pixels(mark, layout).T
        for word in (word for word in words if not isinstance(word.mark, Text)):
            left, top, right, bottom = word.box
            # A box has some room round its letters.
            if np.any((left + 3 < x) & (x < right - 3) & (top + 3 < y) & (y < bottom - 3)):
                yield f"“{word.text}” covers “{mark.name or mark.layer}”"


def _data_pixels(mark, layout):
    """Return the middles of dots, or points all along a bold curve or line."""
    if isinstance(mark, Dots) and mark.size >= 9:
        return layout.pixels(mark.points)
    if not isinstance(mark, Curve | Rule) or mark.width < 2:
        return np.empty((0, 2))
    path = layout.ends(mark) if isinstance(mark, Rule) else layout.pixels(mark.points)
    shares = np.linspace(0, 1, 2 + 400 // max(1, len(path)))[:, None, None]
    return (path[:-1] + shares * np.diff(path, axis=0)).reshape(-1, 2)
