"""The Folk theorem: pick payoffs, and see trigger strategies that sustain them."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np

from zdgui.common.number_format import format_at_least, format_number, format_percent
from zdgui.core.game import Game, Point, outcome_initials, outcome_name
from zdgui.core.subgame import SubgameRegion, subgame_steps
from zdgui.core.trigger import StageEquilibrium, Support, TriggerPair, sustain
from zdgui.pages.charts.handles import settled
from zdgui.pages.charts.plane import plane
from zdgui.pages.explore.trigger_words import play_name, support_detail, support_headline
from zdgui.pages.figure import (
    Area,
    Axis,
    Curve,
    Dash,
    Dots,
    Figure,
    Handle,
    Label,
    Mark,
    Rule,
    Text,
    padded,
    upright,
)
from zdgui.pages.page import Offer, Page, Steps, Work, beside
from zdgui.pages.screen import Tab
from zdgui.prose.phrases import format_pair, join
from zdgui.prose.region_sentences import unsettled_sentence
from zdgui.scene.analysis import Analysis
from zdgui.scene.folk_point import folk_point, picking
from zdgui.scene.scene import SIDES, Scene

_OF_THE_MATCH = ("line", "idle-line", "y-line", "reach", "payoff", "games", "pins")
_MACHINE_TITLE, _GAIN_TITLE = "The trigger strategies", "Does deviating pay?"
_DISCOUNTS = np.linspace(0, 1, 101)


def _region_work(analysis: Analysis) -> Work[SubgameRegion] | None:
    if analysis.subgame is None or analysis.subgame.is_settled:
        return None
    return Work.of("The Folk region", _region_steps, analysis.game, analysis.scene.discount)


def _region_steps(game: Game, discount: Fraction) -> Steps[SubgameRegion]:
    for region in subgame_steps(game, discount):
        yield 0, region
    yield 1, region


def _folk_page(analysis: Analysis, region: SubgameRegion | None, moment: float | None) -> Page:
    analysis = analysis.with_subgame(region) if region else analysis
    scene, target = analysis.scene, folk_point(analysis.scene)
    support = sustain(scene.game, target, prefer_common_threat=scene.folk == "nash-threat")
    figure = plane(analysis, list(_plane_marks(scene.game, target, support)), _OF_THE_MATCH)
    pick = partial(picking, scene)
    handle = Handle(target, "Drag to pick other payoffs", pick)
    figure = replace(figure, handles=[handle], click=pick)
    others = _machine_figure(scene.game, support), _gain_figure(scene, support)
    offers = []
    if isinstance(support, TriggerPair) and 0 < support.least_discount != scene.discount:
        least = partial(scene.changed, discount=support.least_discount)
        offers.append(Offer("Set δ to the least that works", least))
    return Page(
        beside(figure, *others, heights=(0.42, 0.58)),
        support_headline(target, support),
        join(support_detail(scene, support), unsettled_sentence(analysis)),
        offers,
        is_warning=not isinstance(support, TriggerPair | StageEquilibrium),
    )


def _plane_marks(game: Game, target: Point, support: Support) -> Iterator[Mark]:
    yield Label([target], format_pair(target), (1, 0.2), bold=True)
    if isinstance(support, TriggerPair):
        for outcome, share in support.plan if len(support.plan) > 1 else ():
            spoke = np.array([target, game.corners[outcome]], dtype=float)
            yield Curve(spoke, 1.5, "dot")
            spots = [tuple(spoke[0] + along * (spoke[1] - spoke[0])) for along in (0.6, 0.8, 0.4)]
            yield Label(spots, format_number(share), leader=True)
        on_x, on_y = (punishment.payoff for punishment in support.punishments)
        threats = {on_x: "threat"} if on_x == on_y else {on_x: "threat to X", on_y: "threat to Y"}
        for point, text in threats.items() if support.least_discount else ():
            yield Dots([point], 26, hollow=True, colour="warning", name=text)
            yield Label([point], text, (-1, 0.5), colour="warning")
    yield Dots([target], 19, "diamond", hollow=True, name="Picked payoffs")


def _machine_figure(game: Game, support: Support) -> Figure:
    """Draw the strategies as boxes: the plan on top, and below it what follows a deviation."""
    if isinstance(support, StageEquilibrium):
        marks = _box(
            0, 1.9, "Every round", [play_name(game, support.probabilities, short=True)], "folk"
        )
    elif isinstance(support, TriggerPair):
        marks = _box(0, 1.9, "Until someone deviates", _plan_lines(game, support), "folk")
        on_x, on_y = support.punishments
        cases = [(0.0, "either", on_x)] if on_x == on_y else [(-0.5, "X", on_x), (0.5, "Y", on_y)]
        for middle, who, punishment in cases:
            marks.append(Curve([(middle, 0.15), (middle, -0.2)], 2, arrow=True, colour="muted"))
            room = (0.44, 0.16) if middle else (0.8, 0.16)
            marks.append(Text((middle + 0.05, -0.01), f"{who} deviates", room, "left"))
            lines = [
                play_name(game, punishment.probabilities, short=True),
                format_pair(punishment.payoff),
            ]
            marks += _box(middle, 1.9 / len(cases), "For ever after", lines, "warning", top=-0.22)
    else:
        return Figure("trigger", _MACHINE_TITLE, message="No strategies sustain these payoffs.")
    axis = Axis("", -1, 1, ticks=())
    return Figure("trigger", _MACHINE_TITLE, axis, axis, marks)


def _plan_lines(game: Game, pair: TriggerPair) -> list[str]:
    if len(pair.plan) == 1:
        return [outcome_name(game, pair.plan[0][0]), format_pair(pair.target)]
    draws = (f"{outcome_initials(game, o)} {format_percent(share)}" for o, share in pair.plan)
    return [f"at random: {', '.join(draws)}", format_pair(pair.target)]


def _box(
    middle: float, width: float, title: str, lines: list[str], colour: str, top: float = 0.92
) -> list[Mark]:
    left, right, bottom = middle - width / 2, middle + width / 2, top - 0.75
    outline = [(left, top), (right, top), (right, bottom), (left, bottom)]
    room = (0.94 * width, 0.2)
    return [
        Area(outline, 1.5, colour=colour, opacity=0.5),
        Text((middle, top - 0.16), title, room, bold=True),
        *(Text((middle, top - 0.38 - 0.21 * n), line, room) for n, line in enumerate(lines)),
    ]


def _gain_figure(scene: Scene, support: Support) -> Figure:
    """Plot against δ what each player gains by deviating in the most tempting round."""
    if not isinstance(support, TriggerPair):
        is_stable = isinstance(support, StageEquilibrium)
        message = "Deviating never pays." if is_stable else "There is no plan to deviate from."
        return Figure("temptation", _GAIN_TITLE, message=message)
    ends = [[float(support.gain(player, Fraction(d))) for d in (0, 1)] for player in (0, 1)]
    marks: list[Mark] = [Rule(0, 1, 0, width=1, colour="ink")]
    for player, side in enumerate(SIDES):
        who, curve = side.upper(), np.c_[_DISCOUNTS, np.interp(_DISCOUNTS, (0, 1), ends[player])]
        called = f"gain of {who}"
        dash: Dash = "dash" if player else "solid"
        marks.append(Curve(curve, 3, dash, colour=side, name=f"{who}'s gain", called=called))
        spots = [tuple(curve[index]) for index in (15, 25, 85, 5)]
        is_upper = (ends[player], -player) > (ends[1 - player], player - 1)
        marks.append(Label(spots, who, (1, 1) if is_upper else (-1, -1), bold=True, colour=side))
    if least := support.least_discount:
        marks.append(Dots([(least, 0)], 11, colour="folk", name="Least δ"))
        text = f"from δ = {format_at_least(least)}"
        marks.append(Label([(least, 0)], text, (1, 1), bold=True, colour="folk"))
    now = upright(scene.discount, f"δ = {format_number(scene.discount)}", "muted")
    marks.append(now)

    def move(discount: float, _: float) -> Scene:
        return settled(scene, "discount", min(1.0, max(0.0, discount)))

    return Figure(
        "temptation",
        _GAIN_TITLE,
        Axis("Patience δ", -0.02, 1.02, called="δ"),
        padded("Gain from deviating", [0, *ends[0], *ends[1]], 0.1),
        marks,
        handles=[Handle(now, "Drag to change δ", move, reach=7)],
        click=move,
    )


FOLK_TAB = Tab(
    "folk",
    "Folk",
    plots=("plane", "trigger", "temptation"),
    page=_folk_page,
    work=_region_work,
    unused_layers=_OF_THE_MATCH,
    sliders=("folk_x", "folk_y"),
    question="How patient must X and Y be to keep to a plan?",
)
