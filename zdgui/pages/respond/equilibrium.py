"""Equilibrium: whether the scene's X and Y are best responses to each other."""

from zdgui.common.number_format import format_with_decimal
from zdgui.core.deviation import Deviation, Incentives, incentives
from zdgui.core.first_moves import first_moves_decide
from zdgui.core.game import Game, payoff_span
from zdgui.core.zd import Side, seen_by
from zdgui.pages.charts.bars import Bar, bar_figure
from zdgui.pages.charts.flags import flagged
from zdgui.pages.charts.plane import plane
from zdgui.pages.figure import Curve, Figure, Mark
from zdgui.pages.offers import repair_offers
from zdgui.pages.page import Offer, Page, beside
from zdgui.pages.respond.response_words import (
    always_name,
    discount_sentence,
    format_payoffs,
    response_name,
)
from zdgui.pages.respond.situation import Situation
from zdgui.prose.phrases import format_payoff, join
from zdgui.prose.sentences import impossibility
from zdgui.scene.analysis import Analysis
from zdgui.scene.resolving import playing
from zdgui.scene.scene import Scene

DEVIATION_TITLE = "Would either deviate?"


def page(situation: Situation, _: None) -> Page:
    analysis, game, y = situation.analysis, situation.game, situation.analysis.y
    if y.strategy is None:
        blank = Figure("incentives", DEVIATION_TITLE, message="Y needs a fixed strategy.")
        return Page(
            beside(plane(analysis), blank),
            "Y's strategy is impossible here."
            if y.reason
            else "The program cannot tell whether a learner is in equilibrium.",
            impossibility(analysis) if y.reason else "Choose a fixed strategy for Y.",
            repair_offers(analysis),
            is_warning=True,
        )
    found = incentives(game, situation.x, y.strategy, situation.conditions)
    for_x, for_y = format_payoffs(found.payoff)
    if found.is_equilibrium:
        headline = f"{analysis.x.title} against {y.title} is a Nash equilibrium."
    else:
        headline = f"{analysis.x.title} against {y.title} is not a Nash equilibrium."
    detail = join(
        f"X earns {for_x} and Y earns {for_y}.",
        deviation_sentences(game, found),
        assumptions_sentence(analysis),
    )
    panes = beside(
        plane(analysis, deviation_marks(found), without=["idle-line"]),
        deviation_figure("incentives", game, found),
    )
    return Page(panes, headline, detail, _deviation_offers(situation.scene, found))


def _sides(found: Incentives) -> tuple[tuple[int, Side, Deviation], ...]:
    return (0, "x", found.x), (1, "y", found.y)


def deviation_sentences(game: Game, found: Incentives) -> str:
    """Say for each player what deviating alone could bring."""
    if found.x.is_indifferent and found.y.is_indifferent:
        return "Each fixes the other's payoff, so neither gains or loses by deviating."
    if found.is_equilibrium:
        return "Neither gains by deviating alone, to a strategy of any memory."
    sentences = []
    for player, side, deviation in _sides(found):
        who = side.upper()
        if deviation.gain:
            name = response_name(deviation.strategy, seen_by(game, side))
            gain = deviation.payoff[player] - found.payoff[player]
            if gain < payoff_span(game) / 500:
                # Rounded, the two payoffs would look the same.
                more = format_with_decimal(gain)
                sentences.append(f"{who} gains by switching to {name}, which earns {more} more.")
            else:
                earned = format_with_decimal(deviation.payoff[player])
                sentences.append(f"{who} gains by switching to {name}, which earns {earned}.")
        else:
            sentences.append(f"{who} already plays a best response.")
    return join(*sentences)


def assumptions_sentence(analysis: Analysis) -> str:
    """Say that the payoffs are discounted, or else whether the first moves decide them."""
    assert analysis.strategies
    if analysis.conditions.discount < 1:
        return discount_sentence(analysis.conditions.discount)
    if first_moves_decide(analysis.game, *analysis.strategies, analysis.conditions):
        return "The first moves decide these payoffs."
    return ""


def deviation_marks(found: Incentives) -> list[Mark]:
    """Point from the payoffs to where each gainful deviation leads."""
    marks: list[Mark] = []
    for _, side, deviation in _sides(found):
        if deviation.gain:
            marks.append(Curve([found.payoff, deviation.payoff], 1.5, arrow=True, colour=side))
            marks += flagged(deviation.payoff, f"{side.upper()} deviates", "triangle", side)
    return marks


def deviation_figure(name: str, game: Game, found: Incentives) -> Figure:
    """Compare what each earns now with a best response, and with always playing one action."""
    bars = []
    for player, side, deviation in _sides(found):
        who, own, now = side.upper(), seen_by(game, side), found.payoff[player]
        bars.append(Bar(f"{who} as now", now, format_payoff(now, game), side, gap=0.7))
        options = [
            ("Best response", deviation.payoff[player]),
            *((always_name(action, own), deviation.always[action]) for action in (0, 1)),
        ]
        for option, value in options:
            colour = side if value > now and deviation.gain else "neutral"
            bars.append(Bar(f"{who}: {option}", value, format_payoff(value, game), colour))
    return bar_figure(name, DEVIATION_TITLE, "Own payoff", bars, [bar.value for bar in bars])


def _deviation_offers(scene: Scene, found: Incentives) -> list[Offer]:
    def offer(side: Side, deviation: Deviation) -> Offer | None:
        player = playing(deviation.strategy) if deviation.gain else None
        if player is None:
            return None
        deviant = player.changed(calibrated=scene.player(side).calibrated)
        return Offer(f"{side.upper()} deviates", lambda: scene.with_player(side, deviant))

    return [made for _, side, deviation in _sides(found) if (made := offer(side, deviation))]
