"""The Respond screen: one module for each thing that Y can try."""

from typing import Any

from zdgui.pages.charts.plane import plane
from zdgui.pages.explore.explore_screen import repair_offers
from zdgui.pages.figure import Figure
from zdgui.pages.page import Page, Work, beside
from zdgui.pages.respond import adapt, give_in, in_kind, learn, outwit, retaliate
from zdgui.pages.respond.situation import Answer, Situation
from zdgui.prose.sentences import impossibility, strategy_sentence
from zdgui.scene.analysis import Analysis
from zdgui.scene.scene import PLOTS, SCREENS

_ANSWERS: dict[str, Answer] = {
    "give-in": Answer(give_in.page, give_in.work),
    "retaliate": Answer(retaliate.page),
    "in-kind": Answer(in_kind.page),
    "outwit": Answer(outwit.page, outwit.work),
    "adapt": Answer(adapt.page, adapt.work),
    "learn": Answer(learn.page, learn.work),
}


def work(analysis: Analysis) -> Work | None:
    situation, make = Situation.of(analysis), _ANSWERS[analysis.scene.tab].work
    return make(situation) if situation and make else None


def page(analysis: Analysis, result: Any, moment: float | None = None) -> Page:
    tab = analysis.scene.tab
    if situation := Situation.of(analysis, moment):
        return _ANSWERS[tab].page(situation, result)
    name = next(plot for plot, place in PLOTS.items() if place == ("respond", tab))
    blank = Figure(
        name,
        SCREENS["respond"][tab],
        message="First give X a possible strategy that does not learn.",
    )
    detail = impossibility(analysis) if analysis.x.reason else "Choose another strategy for X."
    headline = strategy_sentence(analysis, "x")
    return Page(beside(plane(analysis), blank), headline, detail, repair_offers(analysis), True)
