"""Adapt: a local maximiser climbs from several starts."""

from dataclasses import dataclass, replace

import numpy as np

from zdgui.common.number_format import format_at_least, format_decimal
from zdgui.core.chain import Conditions
from zdgui.core.game import Floats, Game, payoff_span
from zdgui.core.gradient_ascent import STEPS, Arrival, Footing, arrivals, climb, spread_starts
from zdgui.core.strategy import Strategy, is_memory_one
from zdgui.pages.charts.axes import against
from zdgui.pages.charts.plane import plane, point_label
from zdgui.pages.figure import Axis, Curve, Dash, Dots, Figure, Label, Mark, padded, upright
from zdgui.pages.page import Page, Steps, Work, beside
from zdgui.pages.respond.response_words import discount_sentence
from zdgui.pages.respond.situation import Situation
from zdgui.pages.respond.slope_figure import slope_figure
from zdgui.prose.phrases import format_payoff, join
from zdgui.scene.scene import SIDES

_CLIMBERS = 8
# Every third step is plenty for a smooth curve.
_STRIDE = 3
# A gap below this share of the payoffs' span may not show in the rounded payoffs.
_CLOSE = 1 / 500
_METHOD = "Each start, a ring in the plane, follows the slope of Y's own payoff."


@dataclass(frozen=True)
class Climb:
    """The climb so far."""

    footing: Footing
    """Where the climbers stand now."""
    payoffs: Floats
    """[step, climber, player]"""
    arrivals: tuple[Arrival, ...] = ()
    """How each climber stands after the last step; empty until then."""

    def who(self, arrival: Arrival) -> np.ndarray:
        """Tell for each climber whether it ended that way."""
        return np.array([each is arrival for each in self.arrivals] or [False] * _CLIMBERS)


def work(situation: Situation) -> Work[Climb]:
    inputs = situation.game, situation.x, situation.conditions, situation.scene.seed
    label = f"{_CLIMBERS} climbers, {STEPS} steps"
    return Work.of(label, _climb_steps, *inputs, head_start=int(is_memory_one(situation.x)))


def _climb_steps(game: Game, x: Strategy, conditions: Conditions, seed: int) -> Steps[Climb]:
    history = np.empty((STEPS + 1, _CLIMBERS, 2))
    for step, here in enumerate(climb(game, x, conditions, spread_starts(_CLIMBERS, seed))):
        history[step] = here.payoffs
        ends = arrivals(game, x, conditions, here) if step == STEPS else ()
        yield step / STEPS, Climb(here, history[: step + 1], tuple(ends))


def page(situation: Situation, result: Climb | None) -> Page:
    payoffs = result.payoffs if result else np.zeros((0, _CLIMBERS, 2))
    if situation.moment is not None:
        payoffs = payoffs[: 1 + round(situation.moment * STEPS)]
    stalled = result.who(Arrival.STALLED) if result else np.zeros(_CLIMBERS, dtype=bool)
    panes = beside(
        plane(situation.analysis, _plane_marks(situation, payoffs, stalled), ["payoff"]),
        _climb_figure(situation, result, payoffs, stalled),
        slope_figure(situation),
        heights=(0.56, 0.44),
    )
    if not (result and result.arrivals):
        return Page(panes, "Y nudges its probabilities towards a higher payoff.", _METHOD)
    heights, points = result.footing.payoffs[:, 1], result.footing.probabilities
    choices = [("Y plays the best climber", _rounded(points[heights.argmax()]))]
    if stalled.any():
        lowest = np.where(stalled, heights, np.inf).argmin()
        choices.append(("Y plays a stalled one", _rounded(points[lowest])))
    return Page(
        panes, _headline(situation, result), _detail(situation, result), situation.offers(*choices)
    )


def _rounded(point: Floats) -> Strategy:
    first, *p = point.round(2).tolist()
    return Strategy.memory_one(p, first)


def _plane_marks(situation: Situation, payoffs: Floats, stalled: np.ndarray) -> list[Mark]:
    """Draw each climber's start, path and place, and name the highest and a stalled one."""
    if not len(payoffs):
        return []
    now = payoffs[-1]
    marks: list[Mark] = [
        Curve(payoffs[::_STRIDE, i], 1, colour="y", name=f"Climber {i + 1}", is_readable=False)
        for i in range(_CLIMBERS)
    ]
    marks += [
        Dots(payoffs[0], 10, hollow=True, colour="y", name="Start"),
        Dots(now[~stalled], 13, colour="y", name="Climber"),
        Dots(now[stalled], 13, "square", colour="warning", name="Climber that stalls"),
    ]
    if len(payoffs) > STEPS:
        for text, group, colour in (("climbers", ~stalled, "y"), ("stalled", stalled, "warning")):
            if group.any():
                x, y = now[group][now[group, 1].argmax()].tolist()
                marks.append(Label([(x, y)], text, (0.3, 1), bold=True, leader=True, colour=colour))
    return marks


def _climb_figure(
    situation: Situation, result: Climb | None, shown: Floats, stalled: np.ndarray
) -> Figure:
    """Plot both payoffs against the steps, on axes that hold all that the climb can reach."""
    marks: list[Mark] = []
    steps = np.arange(len(shown))[::_STRIDE]
    for player, side in enumerate(SIDES if len(shown) else ()):
        who = side.upper()
        for climber in range(_CLIMBERS):
            dash: Dash = "dash" if stalled[climber] else "solid"
            points = against(steps, shown[::_STRIDE, climber, player])
            name, called = f"{who}, start {climber + 1}", f"{who}'s payoff from start {climber + 1}"
            marks.append(Curve(points, 1.5, dash, colour=side, name=name, called=called))
        tip = [(int(steps[-1]), float(shown[-1, :, player].max()))]
        marks.append(Label(tip, f"{who}'s payoff", (-1, 1), bold=True, colour=side))
    if stalled.any():
        marks.append(Curve([], 1.5, "dash", colour="muted", name="Stalls", in_legend=True))
    if situation.moment is not None and situation.moment < 1:
        marks.append(upright(len(shown) - 1, "", "muted"))
    heights = list(situation.responses.best.payoff)
    if result:
        heights += [result.payoffs.min(), result.payoffs.max()]
    y_axis = padded("Payoff", heights, 0.08)
    # The labels stand above the curves.
    y_axis = replace(y_axis, high=y_axis.high + 0.12 * (y_axis.high - y_axis.low))
    return Figure("climb", "Both payoffs as Y climbs", Axis("Step", 0, STEPS), y_axis, marks)


def _headline(situation: Situation, climbed: Climb) -> str:
    if situation.responses.all_earn_the_same:
        return "Y has nothing to climb: all of Y's strategies earn the same."
    best = format_payoff(situation.responses.best.payoff[1], situation.game)
    arrived = climbed.arrivals.count(Arrival.AT_BEST)
    if arrived == _CLIMBERS:
        return f"All {_CLIMBERS} starts climb to Y's best payoff, {best}."
    gap = float(situation.responses.best.payoff[1]) - climbed.footing.payoffs[:, 1].min()
    if Arrival.MOVING in climbed.arrivals and gap < _CLOSE * payoff_span(situation.game):
        return (
            f"After {STEPS} steps, all {_CLIMBERS} starts are within {format_at_least(gap)} of "
            f"Y's best payoff, {best}, and the climb is not over."
        )
    if Arrival.MOVING in climbed.arrivals:
        return (
            f"After {STEPS} steps, Y's best payoff of {best} is reached from {arrived} of "
            f"{_CLIMBERS} starts, and the climb is not over."
        )
    if arrived:
        return (
            f"Y's best payoff, {best}, is reached from {arrived} of {_CLIMBERS} starts, "
            "and the rest stall."
        )
    return f"All {_CLIMBERS} starts stall below Y's best payoff, {best}."


def _detail(situation: Situation, climbed: Climb) -> str:
    game, ends = situation.game, climbed.footing.payoffs
    if situation.responses.all_earn_the_same:
        return _METHOD
    sentences = [f"The highest climber is at {point_label(ends[ends[:, 1].argmax()], game)}."]
    best, highest = situation.responses.best.payoff[1], ends[:, 1].max()
    looks_best = format_payoff(highest, game) == format_payoff(best, game)
    if looks_best and Arrival.AT_BEST not in climbed.arrivals:
        sentences.append(
            f"That is about {format_decimal(best - highest, 2)} below Y's best payoff."
        )
    if len(stalled := ends[climbed.who(Arrival.STALLED)]):
        lowest = point_label(stalled[stalled[:, 1].argmin()], game)
        sentences.append(f"The lowest stall is at {lowest}, where no slope leads uphill.")
    if moving := climbed.arrivals.count(Arrival.MOVING):
        sentences.append(f"Still moving: {moving} of {_CLIMBERS}.")
    if (
        not is_memory_one(situation.responses.best.strategy)
        and Arrival.AT_BEST not in climbed.arrivals
    ):
        sentences.append("Against this X, the best payoff may need a longer memory.")
    return join(*sentences, _METHOD, discount_sentence(situation.conditions.discount))
