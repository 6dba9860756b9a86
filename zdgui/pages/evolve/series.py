"""The shares of several strategies along an axis: curves for a few, stacked bands for many."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from zdgui.core.chain import Ints
from zdgui.core.game import Floats
from zdgui.pages.charts.axes import against
from zdgui.pages.figure import Area, Axis, Curve, EndLabel, Figure, Label, Mark, series_style
from zdgui.prose.shares import format_share

_MOST_CURVES = 4
_MOST_NAMES = 12
_VISIBLE = 0.015


def share_axis(label: str, highest: float = 1, margin: float = 0.03) -> Axis:
    """Return an axis in per cent, from 0 to the first round share that holds `highest`."""
    top = next((top for top in (0.2, 0.4, 0.6, 0.8) if top >= highest), 1)
    steps = 3 if top == 0.6 else 4
    ticks = [(top * step / steps, f"{top * step / steps:.0%}") for step in range(steps + 1)]
    return Axis(label, -margin * top, (1 + margin) * top, ticks=ticks, format=format_share)


def is_stacked(count: int) -> bool:
    """Return whether that many strategies are drawn as bands."""
    return count > _MOST_CURVES


def series_figure(
    name: str, title: str, across: Axis, label: str, names: list[str], at: Floats, shares: Floats
) -> Figure:
    """Return the plot of `shares[position, strategy]`, with the strategies named in it."""
    if is_stacked(len(names)):
        up, marks = share_axis(label, margin=0), _bands(across, names, at, shares)
    else:
        up, marks = share_axis(label, shares.max()), _curves(names, at, shares)
    return Figure(
        name,
        title,
        across,
        up,
        list(marks),
        rows=lambda: [
            ["series", across.label, label],
            *(
                [who, *point]
                for who, column in zip(names, shares.T, strict=True)
                for point in against(at, column).tolist()
            ),
        ],
    )


def _curves(names: list[str], at: Floats, shares: Floats) -> Iterator[Mark]:
    for index, name in enumerate(names):
        style, curve = series_style(index), against(at, shares[:, index])
        yield Curve(curve, 2.5, style.dash, colour=style.colour, name=name)
        # The name goes where the curve is furthest from all the others.
        room = np.abs(np.delete(shares, index, axis=1) - shares[:, index, None]).min(axis=1)
        places = _inner_places(len(at))
        places = places[np.argsort(-room[places].round(2), kind="stable")][:8]
        spots = [(x, y) for x, y in curve[places].tolist()]
        toward = (0, -1) if spots[0][1] > 0.9 else (0, 1)
        yield Label(spots, name, toward, bold=True, colour=style.colour)


def _inner_places(count: int) -> Ints:
    """Return some indices from the middle outwards, and none at the very ends."""
    shares = np.array([0.5 + way * step / 20 for step in range(9) for way in (1, -1)][1:])
    return (shares * (count - 1)).round().astype(int)


def _bands(across: Axis, names: list[str], at: Floats, shares: Floats) -> Iterator[Mark]:
    """Stack the first strategy on top, so that the bands stand in the order of the list."""
    tops = shares[:, ::-1].cumsum(axis=1)[:, ::-1]
    outlines = np.empty((len(names), 2 * len(at), 2))
    outlines[..., 0] = np.concatenate([at, at[::-1]])
    outlines[..., 1] = np.concatenate([tops, (tops - shares)[::-1]]).T
    last_shares, middles = shares[-1].tolist(), (tops[-1] - shares[-1] / 2).tolist()

    def describe(index: int, point: int) -> str:
        place = min(point, 2 * len(at) - 1 - point)
        share = format_share(shares[place, index])
        return f"{across.label} {at[place]:,.4g}, {names[index]}: {share}"

    named = np.argsort(-shares.max(axis=0), kind="stable")[:_MOST_NAMES].tolist()
    for index, name in enumerate(names):
        style = series_style(index)
        # A band that has thinned out by the end has no place there for its name.
        is_visible = last_shares[index] >= _VISIBLE
        yield Area(
            outlines[index],
            outline=1,
            hatch=style.hatch,
            colour=style.colour,
            opacity=2,
            name=name,
            in_legend=index in named and not is_visible,
            describe=partial(describe, index),
        )
        if index in named and is_visible:
            yield EndLabel((at[-1], middles[index]), name, colour=style.colour)
