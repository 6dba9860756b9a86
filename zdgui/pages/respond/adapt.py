"""Adapt: a local maximiser climbs from several starts."""

from dataclasses import dataclass

import numpy as np

from zdgui.core.chain import Conditions
from zdgui.core.game import Floats, Game
from zdgui.core.gradient_ascent import STEPS, climb, spread_starts
from zdgui.core.strategy import Strategy
from zdgui.pages.charts.axes import against
from zdgui.pages.charts.plane import plane, point_label
from zdgui.pages.figure import Axis, Curve, Dash, Dots, Figure, Label, Mark, padded, upright
from zdgui.pages.page import Page, Steps, Work, beside
from zdgui.pages.respond.situation import Situation
from zdgui.prose.sentences import join
from zdgui.scene.scene import SIDES

_CLIMBERS = 8


@dataclass(frozen=True)
class Climb:
    probabilities: Floats
    """Where each climber stands now."""
    payoffs: Floats
    """[step, climber, player]"""


def work(situation: Situation) -> Work[Climb]:
    inputs = situation.game, situation.x, situation.conditions, situation.scene.seed
    return Work.of(f"{_CLIMBERS} climbers, {STEPS} steps", _climb_steps, *inputs)


def _climb_steps(game: Game, x: Strategy, conditions: Conditions, seed: int) -> Steps[Climb]:
    history = np.empty((STEPS + 1, _CLIMBERS, 2))
    walk = climb(game, x, conditions, spread_starts(_CLIMBERS, seed))
    for step, (probabilities, history[step]) in enumerate(walk):
        yield step / STEPS, Climb(probabilities, history[: step + 1])


def page(situation: Situation, result: Climb | None) -> Page:
    game = situation.game
    payoffs = result.payoffs if result else np.zeros((0, _CLIMBERS, 2))
    is_done = len(payoffs) > STEPS
    stalled = np.zeros(_CLIMBERS, dtype=bool)
    if is_done and not situation.responses.all_earn_the_same:
        heights = [y for _, y in situation.responses.reach]
        stalled = payoffs[-1, :, 1] < max(heights) - 0.03 * np.ptp(heights)
    headline, detail, choices = "Y nudges his four probabilities towards a higher payoff.", "", []
    if result and is_done:
        headline, detail = _story(situation, payoffs[-1], stalled)
        heights_reached = payoffs[-1, :, 1]
        choices = [
            ("Y plays the best climber", _rounded(result.probabilities[heights_reached.argmax()]))
        ]
        if stalled.any():
            choices.append(
                ("Y plays a stalled one", _rounded(result.probabilities[heights_reached.argmin()]))
            )
    shown = payoffs if situation.moment is None else payoffs[: 1 + round(situation.moment * STEPS)]
    on_plane: list[Mark] = [
        Dots(shown[:1].reshape(-1, 2), 10, hollow=True, colour="y", name="Start", in_legend=True),
        Dots(shown[-1:, ~stalled].reshape(-1, 2), 13, colour="y", name="Climber", in_legend=True),
        Dots(
            shown[-1:, stalled].reshape(-1, 2),
            13,
            "square",
            colour="warning",
            name="Stalls",
            in_legend=bool(stalled.any()),
        ),
    ]
    curves: list[Mark] = [
        Curve([], 2, colour="muted", name="Climbs", in_legend=True),
        Curve([], 2, "dash", colour="muted", name="Stalls", in_legend=True),
    ]
    steps = np.arange(len(shown))[::3]
    for climber in range(_CLIMBERS if len(shown) else 0):
        dash: Dash = "dash" if stalled[climber] else "solid"
        on_plane.append(Curve(shown[::3, climber], 1, colour="y", name=f"Climber {climber + 1}"))
        for player, side in enumerate(SIDES):
            name = f"{side.upper()}, start {climber + 1}"
            curves.append(
                Curve(
                    against(steps, shown[::3, climber, player]), 1.5, dash, colour=side, name=name
                )
            )
    for player, side in enumerate(SIDES if len(shown) else ()):
        tip = [(int(steps[-1]), shown[-1, :, player].max())]
        curves.append(Label(tip, f"{side.upper()}'s payoff", (-1, 1), bold=True, colour=side))
    if situation.moment is not None and situation.moment < 1:
        curves.append(upright(len(shown) - 1, "", "muted"))
    figure = Figure(
        "climb",
        "Both payoffs as Y climbs",
        Axis("Step", 0, STEPS),
        padded("Payoff", game.x + game.y),
        curves,
    )
    panes = beside(plane(situation.analysis, on_plane, ["payoff"]), figure)
    return Page(panes, headline, detail, situation.offers(*choices))


def _rounded(probabilities: Floats) -> Strategy:
    return Strategy.memory_one(probabilities.round(2).tolist())


def _story(situation: Situation, ends: Floats, stalled: np.ndarray) -> tuple[str, str]:
    method = "Each start is a memory-one strategy that follows the slope of Y's own payoff."
    if situation.responses.all_earn_the_same:
        return "Y has nothing to climb: all his strategies earn the same.", method
    top, bottom = (
        point_label(tuple(ends[i]), situation.game)
        for i in (ends[:, 1].argmax(), ends[:, 1].argmin())
    )
    if not stalled.any():
        return f"All {_CLIMBERS} starts climb to Y's best payoff, at {top}.", method
    if stalled.all():
        return f"No start reaches Y's best payoff; the highest ends at {top}.", method
    headline = (
        f"{(~stalled).sum()} of {_CLIMBERS} starts climb to {top}, and {stalled.sum()} stall."
    )
    return headline, join(f"The lowest is stuck at {bottom}, where no small change helps.", method)
