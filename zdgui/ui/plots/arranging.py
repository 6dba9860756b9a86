"""Sharing a figure's size between its plot, its axes, its legend and its end labels."""

import operator
from itertools import starmap, zip_longest

from zdgui.pages.figure import EndLabel, Figure
from zdgui.ui.plots.layout import Insets, PlotLayout, Range
from zdgui.ui.plots.legend import set_legend
from zdgui.ui.plots.text_metrics import SMALLEST_TEXT, elided, line_height, text_width
from zdgui.ui.plots.ticks import Ticks, ticks
from zdgui.ui.theme import Look

PAD = 6
"""The room round a figure, in pixels at scale 1."""
TITLE_INDENT = 10
END_LEADER = 18
"""The width of the strip in which leader lines run from the plot to its end labels."""

_WIDEST_END_LABELS = 0.42
# With equal scales, how much wider than its data a plot may be, which leaves room for labels.
_MOST_STRETCH = 1.2
_LEAST_SIDE = 20
_TICK_GAP = 8
# The least distances between ticks, in lines of text.
_ROW_SPACING, _COLUMN_SPACING = 2.2, 2.4


def lay_out(
    figure: Figure,
    look: Look,
    size: tuple[float, float],
    home: Range,
    zoom: Range | None = None,
    least: Insets | None = None,
) -> PlotLayout:
    """Fit a figure to a size, showing `zoom` if there is one and otherwise `home`.

    `least` keeps the plot still while legend entries and end labels come and go.
    """
    (width, height), wanted, least = size, zoom or home, least or Insets()
    line, pad = line_height(look.text_size), PAD * look.scale
    legend = set_legend(figure, look, width - 1.5 * TITLE_INDENT * look.scale)
    header = 2 * pad + (line if figure.title else 0) + (legend.height + 3 if legend.entries else 0)
    if legend.entries and any(at >= figure.y.high for at, _ in figure.y.ticks or ()):
        # Half of the top tick's text stands above the plot.
        header += line / 2
    insets = Insets(max(least.top, header), max(least.right, _end_margin(figure, look, width)))
    top = round(insets.top)
    bottom = round(max(top + _LEAST_SIDE, height - _footer(figure, look)))

    tick_size = look.text_size - 1
    if figure.y.ticks:
        row = (bottom - top) / len(figure.y.ticks)
        tick_size = max(SMALLEST_TEXT, min(tick_size, int(row / 1.1)))
    most_rows = (bottom - top) / (1.05 * tick_size if figure.y.ticks else _ROW_SPACING * line)
    gutter = _gutter(ticks(figure.y, *wanted[2:], most_rows), tick_size, line, width)
    left = round(pad + (line if figure.y.label else 0) + gutter)
    right_margin = max(insets.right, 2.5 * pad if figure.has_axes else pad)
    right = round(max(width - right_margin, left + _LEAST_SIDE))

    view, indent = wanted, 0
    if figure.equal_scales:
        indent = _spare_width(figure, home, right - left, bottom - top) // 2
        left, right = left + indent, right - indent
        view = _equalised(wanted, right - left, bottom - top)
    y_ticks = ticks(figure.y, *view[2:], most_rows)
    if figure.y.ticks:
        y_ticks = [(at, elided(text, gutter - _TICK_GAP, tick_size)) for at, text in y_ticks]
    elif gutter and (lack := round(_widest(y_ticks, tick_size) + _TICK_GAP - gutter)) > 0:
        # Equal scales have widened the range, and brought longer numbers into it.
        left += lack
        view = _equalised(wanted, right - left, bottom - top) if figure.equal_scales else wanted
    # With equal scales the same spacing both ways gives a grid of squares.
    spacing = (_ROW_SPACING if figure.equal_scales else _COLUMN_SPACING) * line
    x_ticks = _x_ticks(figure, view, right - left, tick_size, spacing, width - right)
    plot = left, top, right, bottom
    return PlotLayout(
        figure, look, size, plot, view, x_ticks, y_ticks, tick_size, legend, insets, indent
    )


def has_same_frame(figure: Figure, other: Figure) -> bool:
    """Return whether two figures are sure to be laid out alike."""

    def frame(of: Figure) -> object:
        ends = [(m.text, m.short, m.bold) for m in of.marks if isinstance(m, EndLabel)]
        return of.title, of.x, of.y, of.equal_scales, of.zoom, ends

    legends = ([mark for mark in of.marks if mark.in_legend] for of in (figure, other))
    return frame(figure) == frame(other) and all(starmap(operator.is_, zip_longest(*legends)))


def _widest(found: Ticks, size: int) -> float:
    return max((text_width(text, size) for _, text in found), default=0)


def _footer(figure: Figure, look: Look) -> float:
    """Return the height of what lies under the plot."""
    x, line = figure.x, line_height(look.text_size)
    has_ticks = x.ticks is None or bool(x.ticks) or (figure.has_axes and not x.label)
    return PAD * look.scale + (line + 3 if has_ticks else 0) + (line if x.label else 0)


def _gutter(y_ticks: Ticks, size: int, line: float, width: float) -> float:
    """Return the width for the ticks' text, rounded up so that the plot rarely shifts."""
    widest = _widest(y_ticks, size)
    return min(0.62 * width, max(1.7, widest // line + 1) * line + _TICK_GAP) if widest else 0


def _end_margin(figure: Figure, look: Look, width: float) -> float:
    """Return the width that the end labels get, leader lines included."""
    labels = [mark for mark in figure.marks if isinstance(mark, EndLabel)]
    if not labels:
        return 0
    size, most, frame = (
        look.text_size - 1,
        _WIDEST_END_LABELS * width,
        (END_LEADER + 6) * look.scale,
    )

    def needed(label: EndLabel) -> float:
        full = frame + text_width(label.text, size, label.bold)
        is_shortened = full > most and label.short
        return frame + text_width(label.short, size, label.bold) if is_shortened else full

    return min(most, (max(map(needed, labels)) // size + 1) * size)


def _spare_width(figure: Figure, home: Range, width: int, height: int) -> int:
    """Return how much of the width a plot with equal scales would fill with empty grid."""
    if not figure.has_axes:
        return 0
    aspect = (home[1] - home[0]) / (home[3] - home[2])
    needed = height * (max(aspect, 0.5) if figure.zoom else max(aspect, 0.8) * _MOST_STRETCH)
    return max(0, round(width - needed))


def _x_ticks(
    figure: Figure, view: Range, width: float, size: int, usual: float, margin: float
) -> Ticks:
    """Return as many ticks as have room for their text, which may reach into `margin`."""
    spacing = 1.0 if figure.x.ticks else usual
    widest = _widest(ticks(figure.x, *view[:2], width / spacing), size)
    spacing = max(spacing, widest * (1.2 if figure.x.ticks else 1.5))
    scale = width / (view[1] - view[0])
    return [
        (at, text)
        for at, text in ticks(figure.x, *view[:2], width / spacing)
        if (view[1] - at) * scale + margin >= text_width(text, size) / 2
    ]


def _equalised(view: Range, width: float, height: float) -> Range:
    """Return the smallest range round `view` in which a unit is as wide as it is high."""
    x0, x1, y0, y1 = view
    unit = max((x1 - x0) / width, (y1 - y0) / height) / 2
    x, y = (x0 + x1) / 2, (y0 + y1) / 2
    return x - unit * width, x + unit * width, y - unit * height, y + unit * height
