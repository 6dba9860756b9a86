"""Retaliate: whether Y can make X worse off than himself, and at what cost."""

from zdgui.core.geometry import clip, hull
from zdgui.core.numbers import show_both
from zdgui.pages.figure import Area, Curve, Mark, Rule
from zdgui.pages.page import Page, beside
from zdgui.pages.plane import plane
from zdgui.pages.respond.answer import Situation, flagged
from zdgui.scene.sentences import earnings, join, strategy_name


def page(situation: Situation, _: None) -> Page:
    game, replies = situation.game, situation.replies
    best, harshest, retaliation = replies.best, replies.harshest, replies.retaliation
    cases = [("Best reply", best.payoff), ("Harshest", harshest.payoff)]
    choices = [("Y plays the harshest reply", harshest.strategy)]
    marks: list[Mark] = [Rule(1, -1, 0, "equal payoffs", 1, "dot", colour="muted")]
    x_loss, y_loss = (a - b for a, b in zip(best.payoff, harshest.payoff, strict=True))
    detail = (
        f"The reply that hurts X most is {strategy_name(harshest.strategy, game.swapped)}: "
        f"{earnings(harshest.payoff)}. Next to his best reply, that costs X {show_both(x_loss)} "
        f"and Y {show_both(y_loss)}."
    )
    headline = "Y cannot retaliate: no reply leaves X with less than he gets."
    if retaliation:
        headline = "Y can retaliate: he can leave X with less than himself."
        marks.append(_stretch(replies.reach))
        if retaliation.payoff != harshest.payoff:
            cases.append(("Furthest ahead", retaliation.payoff))
            choices.append(("Y gets furthest ahead", retaliation.strategy))
            detail = join(detail, f"He is furthest ahead when {earnings(retaliation.payoff)}.")
    marks += flagged(harshest.payoff, "Harshest reply", "square", "warning")
    if best.payoff != harshest.payoff:
        marks += flagged(best.payoff, "Best reply")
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
