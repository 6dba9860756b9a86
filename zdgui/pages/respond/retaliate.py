"""Retaliate: whether Y can leave X with less than Y gets, and at what cost."""

from zdgui.common.number_format import format_with_decimal
from zdgui.core.best_response import Response, is_y_ahead
from zdgui.core.game import Game
from zdgui.core.geometry import clip, hull
from zdgui.pages.charts.bars import Bar, bar_figure
from zdgui.pages.charts.flags import flagged
from zdgui.pages.charts.plane import plane, point_label
from zdgui.pages.figure import Area, Curve, Figure, Mark, Rule
from zdgui.pages.page import Page, beside
from zdgui.pages.respond.response_words import format_payoffs, opening_sentence, response_name
from zdgui.pages.respond.situation import Situation
from zdgui.prose.phrases import format_payoff, join
from zdgui.scene.scene import SIDES

_DIAGONAL = Rule(1, -1, 0, "equal payoffs", 1, "dot", colour="muted")


def page(situation: Situation, _: None) -> Page:
    game, responses = situation.game, situation.responses
    best, harshest, retaliation = responses.best, responses.harshest, responses.retaliation
    cases = [("Best response", best)]
    choices = []
    marks: list[Mark] = [_DIAGONAL, *(_where_y_leads(responses.reach) if retaliation else [])]
    if responses.all_pay_x_the_same or harshest.payoff == best.payoff:
        marks += flagged(best.payoff, "Best response")
    else:
        cases.append(("Harshest", harshest))
        choices.append(("Y plays the harshest response", harshest.strategy))
        marks += flagged(harshest.payoff, "Harshest response", "square", "warning")
        marks += flagged(best.payoff, "Best response")
    lead = ""
    if retaliation and all(retaliation.payoff != response.payoff for _, response in cases):
        cases.append(("Furthest ahead", retaliation))
        choices.append(("Y gets furthest ahead", retaliation.strategy))
        lead = f"Y is furthest ahead at {point_label(retaliation.payoff, game)}."
    units = "" if game.is_symmetric else "This takes both payoffs to be in the same units."
    return Page(
        beside(plane(situation.analysis, marks), _earnings_figure(game, cases)),
        _headline(situation),
        join(_cost_sentence(situation), lead, units, opening_sentence(situation)),
        situation.offers(*choices),
    )


def _headline(situation: Situation) -> str:
    if situation.responses.retaliation is None:
        return "Y cannot retaliate: no response leaves X with less than Y."
    if is_y_ahead(situation.game, situation.responses.best.payoff):
        return "Y need not retaliate: even a best response leaves X with less than Y."
    return "Y can retaliate: some responses leave X with less than Y."


def _cost_sentence(situation: Situation) -> str:
    responses = situation.responses
    best, harshest = responses.best, responses.harshest
    x, y = format_payoffs(harshest.payoff)
    if responses.all_pay_x_the_same:
        return f"Y cannot hurt X, who earns {x} whatever Y does."
    name = response_name(harshest.strategy, situation.game.swapped)
    hurts = f"No response hurts X more than {name}: X earns {x} and Y earns {y}."
    if responses.is_best(harshest):
        return join(hurts, "That costs Y nothing, as it is also a best response.")
    x_loss, y_loss = (
        format_with_decimal(a - b) for a, b in zip(best.payoff, harshest.payoff, strict=True)
    )
    if responses.spiteful_best:
        return join(hurts, f"Compared with a best response, that costs Y {y_loss}.")
    return join(hurts, f"Compared with a best response, that costs X {x_loss} and Y {y_loss}.")


def _earnings_figure(game: Game, cases: list[tuple[str, Response]]) -> Figure:
    bars = [
        Bar(f"{case}: {side.upper()}", value, format_payoff(value, game), side, gap)
        for case, response in cases
        for side, value, gap in zip(SIDES, response.payoff, (0.7, 0), strict=True)
    ]
    return bar_figure("retaliation", "What each earns", "Payoff", bars, [b.value for b in bars])


def _where_y_leads(reach: tuple[tuple[float, float], ...]) -> list[Mark]:
    """Mark the part of Y's reach in which Y earns more than X."""
    ahead = [(x, x + lead) for x, lead in clip([(x, y - x) for x, y in reach], 1, 0.0)]
    if not ahead:
        return []
    if len(reach) <= 2:
        ends = [min(ahead), max(ahead)]
        return [Curve(ends, 9, colour="warning", name="Y is ahead", in_legend=True)]
    return [Area(hull(ahead), 2, colour="warning", name="Y is ahead", in_legend=True)]
