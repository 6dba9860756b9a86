"""The plot of what Y's choices earn at each discount factor."""

from fractions import Fraction

import numpy as np

from zdgui.common.number_format import format_number
from zdgui.core.compliance import Demand
from zdgui.core.game import Floats, Game
from zdgui.core.patience import FromDiscount, Patience
from zdgui.pages.charts.axes import against
from zdgui.pages.figure import Area, Axis, Curve, Dash, Dots, Figure, Label, Mark, padded, upright
from zdgui.pages.respond.give_in_words import distinct_crossing
from zdgui.pages.respond.response_words import always_name, format_discount

_TITLE = "What Y earns, by Y's patience"
# The axis starts at one of these, so that it seldom moves during a drag.
_LEAST_SHOWN = (0, 0.5, 0.75, 0.9, 0.99, 0.999)


def patience_figure(
    game: Game, discount: Fraction, demand: Demand | None, patience: Patience | None
) -> Figure:
    """Draw the best response beside complying and refusing, or beside the two fixed actions."""
    if patience is None:
        return Figure("patience", _TITLE, _discount_axis(0), padded("Y's payoff", game.y))
    curves = _curves(game, demand, patience)
    low = _least_shown(discount, demand, patience)
    discounts = patience.discounts
    in_view = np.append(max(low, discounts[0]), discounts[discounts > low])
    heights = [np.interp(in_view, discounts, v) for v in (patience.best, *(c[1] for c in curves))]
    y_axis = padded("Y's payoff", _not_flat(np.concatenate(heights), game), 0.14)
    best = against(discounts, patience.best)
    marks: list[Mark] = [
        Curve(best, 9, colour="y", opacity=0.35, name="Best response", in_legend=True),
        upright(discount, f"δ = {format_number(discount)}", "ink", "solid"),
    ]
    marks[:0] = _shading(patience, y_axis)
    marks += _thresholds(patience)
    for (name, values, colour, dash), shown in zip(curves, heights[1:], strict=True):
        marks.append(Curve(against(discounts, values), 2.5, dash, colour=colour, name=name))
        others = [other for other in heights[1:] if other is not shown]
        marks.append(_label(name, colour, in_view, shown, others))
    return Figure("patience", _TITLE, _discount_axis(low), y_axis, marks)


def _discount_axis(low: float) -> Axis:
    return Axis("Discount factor δ", low, 1 + 0.02 * (1 - low), called="δ", format=format_discount)


def _not_flat(heights: Floats, game: Game) -> list[float]:
    """Return the range of the heights, or of Y's payoffs where they differ only by rounding."""
    low, high = float(heights.min()), float(heights.max())
    least, most = float(min(game.y)), float(max(game.y))
    return [low, high] if high - low > 1e-9 * (most - least or 1) else [least, most]


def _curves(
    game: Game, demand: Demand | None, patience: Patience
) -> list[tuple[str, Floats, str, Dash]]:
    """List the name, values, colour and dashes of each curve beside the best response."""
    if demand is None or patience.complying is None:
        up, down = (always_name(action, game.swapped) for action in (0, 1))
        return [(up, patience.always[0], "ink", "solid"), (down, patience.always[1], "ink", "dash")]
    curves: list[tuple[str, Floats, str, Dash]] = [
        ("Complying", patience.complying, "folk", "solid")
    ]
    if demand.refusal is not None:
        curves.append(("Refusing", patience.always[demand.refusal], "warning", "dash"))
    return curves


def _least_shown(discount: Fraction, demand: Demand | None, patience: Patience) -> float:
    """Start the axis late enough to spread out thresholds near 1, with the scene's δ in view."""
    if demand is None or demand.refusal is None or patience.complying is None:
        return 0
    behind = patience.discounts[patience.complying < patience.always[demand.refusal]]
    if len(behind):
        latest = min(float(discount), 1 - 1.6 * (1 - behind[-1]))
    else:
        # A calibrated X has no curves at small δ.
        latest = patience.discounts[0]
    return max((low for low in _LEAST_SHOWN if low <= latest), default=0)


def _shading(patience: Patience, y_axis: Axis) -> list[Mark]:
    """Shade the δ at which complying is a best response."""
    if not isinstance(patience.is_best, FromDiscount):
        return []
    left, low, high = patience.is_best.discount, y_axis.low, y_axis.high
    return [Area([(left, low), (1, low), (1, high), (left, high)], colour="folk", opacity=0.6)]


def _thresholds(patience: Patience) -> list[Mark]:
    """Mark from where complying is best, and where the curves cross."""
    marks: list[Mark] = []
    if isinstance(threshold := patience.is_best, FromDiscount):
        at, text = [(threshold.discount, threshold.payoff)], format_discount(threshold.discount)
        marks += [
            upright(threshold.discount, f"best from {text}", "folk", "dot"),
            Dots(at, 12, "diamond", colour="folk", name="Complying is best from here"),
        ]
    if crossing := distinct_crossing(patience):
        at, text = [(crossing.discount, crossing.payoff)], format_discount(crossing.discount)
        marks += [
            Dots(at, 11, hollow=True, name="Complying overtakes refusing"),
            Label(at, f"cross at {text}", (-0.3, -1), bold=True, leader=True),
        ]
    return marks


def _label(name: str, colour: str, discounts: Floats, own: Floats, others: list[Floats]) -> Label:
    """Label a curve where it is furthest from the other, on its far side."""
    spots = np.linspace(discounts[0], 1, 9)[1:-1]
    heights = np.interp(spots, discounts, own)
    leads = heights - np.interp(spots, discounts, others[0]) if others else np.ones(len(spots))
    widest = np.argsort(-np.abs(leads))[:3]
    points = [(float(spots[i]), float(heights[i])) for i in widest]
    return Label(points, name, (0, 1 if leads[widest[0]] > 0 else -1), bold=True, colour=colour)
