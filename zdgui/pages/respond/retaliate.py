"""Retaliate: whether Y can make X worse off than himself, and at what cost."""

from zdgui.common.number_format import format_with_decimal
from zdgui.core.geometry import clip, hull
from zdgui.pages.charts.flags import flagged
from zdgui.pages.charts.plane import plane
from zdgui.pages.figure import Area, Curve, Mark, Rule
from zdgui.pages.page import Page, beside
from zdgui.pages.respond.situation import Situation
from zdgui.prose.sentences import earnings, join, strategy_name


def page(situation: Situation, _: None) -> Page:
    game, responses = situation.game, situation.responses
    best, harshest, retaliation = responses.best, responses.harshest, responses.retaliation
    cases = [("Best response", best.payoff), ("Harshest", harshest.payoff)]
    choices = [("Y plays the harshest response", harshest.strategy)]
    marks: list[Mark] = [Rule(1, -1, 0, "equal payoffs", 1, "dot", colour="muted")]
    x_loss, y_loss = (a - b for a, b in zip(best.payoff, harshest.payoff, strict=True))
    detail = (
        f"The response that hurts X most is {strategy_name(harshest.strategy, game.swapped)}: "
        f"{earnings(harshest.payoff)}. Next to his best response, that costs X "
        f"{format_with_decimal(x_loss)} "
        f"and Y {format_with_decimal(y_loss)}."
    )
    headline = "Y cannot retaliate: no response leaves X with less than he gets."
    if retaliation:
        headline = "Y can retaliate: he can leave X with less than himself."
        marks.append(_stretch(responses.reach))
        if retaliation.payoff != harshest.payoff:
            cases.append(("Furthest ahead", retaliation.payoff))
            choices.append(("Y gets furthest ahead", retaliation.strategy))
            detail = join(detail, f"He is furthest ahead when {earnings(retaliation.payoff)}.")
    marks += flagged(harshest.payoff, "Harshest response", "square", "warning")
    if best.payoff != harshest.payoff:
        marks += flagged(best.payoff, "Best response")
    bars = situation.payoff_bars("retaliation", "What it costs each", cases)
    return Page(
        beside(plane(situation.analysis, marks), bars), headline, detail, situation.offers(*choices)
    )


def _stretch(reach: tuple[tuple[float, float], ...]) -> Mark:
    """The part of Y's reach where he is ahead."""
    ahead = [(x, x + lead) for x, lead in clip([(x, y - x) for x, y in reach], 1, 0.0)]
    if len(reach) == 2:
        return Curve(
            [min(ahead), max(ahead)], 9, colour="warning", name="Y is ahead", in_legend=True
        )
    return Area(hull(ahead), 2, colour="warning", name="Y is ahead", in_legend=True)
