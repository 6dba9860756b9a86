"""The Play screen."""

from dataclasses import replace

import numpy as np

from zdgui.common.number_format import format_number, format_with_decimal
from zdgui.core.game import Floats, outcome_initials, outcome_name
from zdgui.pages.charts.axes import against, score_axis
from zdgui.pages.charts.flags import flagged
from zdgui.pages.charts.plane import plane
from zdgui.pages.figure import Area, Axis, Curve, Dots, Figure, Label, Mark, Text
from zdgui.pages.offers import repair_offers
from zdgui.pages.page import Page, beside
from zdgui.pages.screen import Control, Screen, Tab
from zdgui.prose.sentences import (
    format_payoff,
    format_probabilities,
    impossibility,
    join,
    strategy_name,
    strategy_sentence,
)
from zdgui.scene.analysis import Analysis
from zdgui.scene.match import Match
from zdgui.scene.player import Player
from zdgui.scene.scene import SIDES

_ROUNDS_SHOWN = 12
_MOST_POINTS = 300


def page(analysis: Analysis, match: Match | None, moment: float | None) -> Page:
    scene = analysis.scene
    match = match or Match(scene)
    opponent = Analysis(scene.changed(x=match.secret or scene.x, y=Player("random")))
    averages, game = match.averages(), scene.game
    # A long match is thinned, but keeps its first rounds and its last.
    kept = (
        np.unique(np.geomspace(1, max(1, len(averages)), _MOST_POINTS).round().astype(int))[
            : len(averages)
        ]
        - 1
    )
    marks: list[Mark] = [Curve(averages[kept], 1.5, colour="y", name="Your path")]
    if len(averages):
        marks += flagged(tuple(averages[-1]), "You", colour="ink")
        last = match.outcomes[-1]
        headline = (
            f"After {len(averages):,} round{'s' * (len(averages) > 1)} you average "
            f"{format_payoff(averages[-1, 1], game)} and X averages "
            f"{format_payoff(averages[-1, 0], game)}."
        )
        paid = f"paid X {format_number(game.x[last])} and you {format_number(game.y[last])}"
        detail = f"Last round: {outcome_name(game, last)}, which {paid}."
    else:
        headline = f"You are Y. Choose {game.y_actions[0]} or {game.y_actions[1]}."
        detail = "Try to earn as much as you can, and to work out what X is doing."
    hidden = ["payoff", "idle-line", "y-line"]
    if match.revealed:
        detail = _revelation(opponent)
        if opponent.responses:
            marks += flagged(opponent.responses.best.payoff, "Best response")
    else:
        hidden += ["line", "reach", "pins"]
    figure = replace(plane(opponent, marks, hidden), handles=())
    panes = beside(
        figure, _averages(opponent, averages, kept), _history(opponent, match), heights=(0.72, 0.28)
    )
    if not match.is_playable:
        return Page(
            panes,
            strategy_sentence(opponent, "x"),
            impossibility(opponent),
            repair_offers(analysis),
            True,
        )
    return Page(panes, headline, detail)


def _revelation(opponent: Analysis) -> str:
    strategy, responses = opponent.x.strategy, opponent.responses
    probabilities = (
        f"Her probabilities of {opponent.game.x_actions[0]} are {format_probabilities(strategy)}."
        if strategy and len(strategy.p or ()) == 4
        else ""
    )
    if not responses:
        return f"X is a {opponent.x.title}, and learns while playing."
    best = responses.best
    name = strategy_name(best.strategy, opponent.game.swapped)
    advice = (
        f"Every response earns {format_with_decimal(best.payoff[1])}."
        if responses.all_earn_the_same
        else (
            f"The best response, {name}, would have earned you "
            f"{format_with_decimal(best.payoff[1])} a round."
        )
    )
    return join(strategy_sentence(opponent, "x"), probabilities, advice)


def _averages(opponent: Analysis, averages: Floats, kept: np.ndarray) -> Figure:
    marks: list[Mark] = []
    for player, (side, who) in enumerate(zip(SIDES, ("X", "You"), strict=True)):
        curve = against(kept + 1, averages[kept, player])
        marks += [
            Curve(curve, 2.5, colour=side, name=who, in_legend=True),
            Dots(curve[-1:], colour=side),
        ]
        marks += [
            Label([(t, value)], who, (-0.5, 1), bold=True, colour=side) for t, value in curve[-1:]
        ]
    rounds = Axis("Round", 0, max(10, 1.04 * len(averages)))
    return Figure(
        "averages",
        "Average scores",
        rounds,
        score_axis(opponent.game, opponent.scene),
        marks,
        message="" if len(averages) or not opponent.x.plays else "Make your first move below.",
    )


def _history(opponent: Analysis, match: Match) -> Figure:
    game, recent = opponent.game, match.outcomes[-_ROUNDS_SHOWN:]
    first = len(match.outcomes) - len(recent) + 1
    marks: list[Mark] = []
    for column, outcome in enumerate(recent):
        initials = outcome_initials(game, outcome)
        for row, (side, is_down) in enumerate(zip(SIDES, divmod(outcome, 2), strict=True)):
            box = [
                (column + dx, dy - row)
                for dx, dy in ((-0.44, -0.42), (0.44, -0.42), (0.44, 0.42), (-0.44, 0.42))
            ]
            marks.append(Area(box, 1.5, colour=side, opacity=0 if is_down else 1.6))
            marks.append(Text((column, -row), initials[row], (0.8, 0.8), bold=not is_down))
    ticks = [(column, str(first + column)) for column in range(len(recent))]
    return Figure(
        "history",
        "The last rounds",
        Axis("", -0.6, _ROUNDS_SHOWN - 0.4, ticks=ticks),
        Axis("", -1.6, 0.6, ticks=[(0, "X"), (-1, "You")]),
        marks,
        message="" if recent else "No round has been played yet.",
        rows=lambda: [
            ["round", "X", "Y", "X's payoff", "Y's payoff"],
            *(
                [
                    number,
                    game.x_actions[o // 2],
                    game.y_actions[o % 2],
                    float(game.x[o]),
                    float(game.y[o]),
                ]
                for number, o in enumerate(match.outcomes, 1)
            ),
        ],
    )


_PLOTS = ("plane", "averages", "history")

PLAY = Screen(
    key="play",
    title="Play",
    controls={Control.PLANE_TOOLS, Control.OFFERS, Control.MOVES},
    tabs=[
        Tab("known", "Against the scene's X", _PLOTS, page, controls={Control.PLAYER_X}),
        Tab("hidden", "Against a hidden X", _PLOTS, page),
    ],
)
