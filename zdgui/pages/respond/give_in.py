"""Give in: Y's best response, and how much patience it takes."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from zdgui.common.number_format import format_decimal, format_number, format_with_decimal
from zdgui.core.best_response import ALL_DOWN, ALL_UP, PURE_RESPONSES, responses_to
from zdgui.core.chain import Conditions
from zdgui.core.game import Game
from zdgui.core.patience import DISCOUNTS, Patience, bisections, is_best_response, patience_steps
from zdgui.core.strategy import Strategy, is_memory_one
from zdgui.pages.charts.axes import against
from zdgui.pages.charts.flags import flagged
from zdgui.pages.charts.plane import plane
from zdgui.pages.figure import Axis, Curve, Figure, Mark, padded, upright
from zdgui.pages.page import Page, Steps, Work, beside
from zdgui.pages.respond.situation import Situation
from zdgui.prose.sentences import earnings, join, strategy_name
from zdgui.scene.player import Player
from zdgui.scene.resolving import expand_named_strategy, resolve

_FACTORS = np.geomspace(1, 4096, 13)


@dataclass(frozen=True)
class Findings:
    patience: Patience
    largest_chi: float | None = None
    """0 when no χ is supported, and None when X does not extort."""


def _compliance(situation: Situation) -> Strategy:
    """What a patient Y would do against a line; all-up, unless something else is better."""
    patient = Conditions(noise=situation.conditions.noise)
    best = responses_to(situation.game, situation.x, patient).best.strategy
    return (
        best
        if situation.analysis.x.line and best != ALL_DOWN and best in PURE_RESPONSES
        else ALL_UP
    )


def work(situation: Situation) -> Work[Findings]:
    player = expand_named_strategy(situation.scene.x, situation.game)
    comply, refuse = map(PURE_RESPONSES.index, (_compliance(situation), ALL_DOWN))
    inputs = situation.game, situation.x, player, situation.conditions, comply, refuse
    return Work.of("Responses at each δ", _findings_steps, *inputs)


def _findings_steps(
    game: Game, played: Strategy, player: Player, conditions: Conditions, comply: int, refuse: int
) -> Steps[Findings]:
    discount, noise = float(conditions.discount), float(conditions.noise)

    def is_supported(chi: float) -> bool:
        harder = player.changed(chi=Fraction(chi).limit_denominator(10**4))
        x = resolve(harder, game, "x", conditions).strategy
        return x is not None and is_best_response(game, x, comply, discount, noise)

    for curves in patience_steps(game, played, comply, refuse, noise):
        if not curves:
            yield 0.2, None
    assert curves
    findings = Findings(curves)
    if player.kind != "extortion":
        yield 1, findings
        return
    yield 0.5, findings
    largest = 0.0
    for chi in _FACTORS[::-1]:
        if is_supported(chi):
            largest = math.inf if chi == _FACTORS[-1] else chi
            break
        yield 0.7, findings
    if 0 < largest < math.inf:
        for closer in bisections(is_supported, largest, 2 * largest):
            largest = closer
            yield 0.9, findings
    yield 1, Findings(curves, largest)


def page(situation: Situation, result: Findings | None) -> Page:
    game, responses = situation.game, situation.responses
    best, refusal = responses.best, situation.tried(ALL_DOWN)
    marks = flagged(best.payoff, "Best response")
    if refusal.payoff != best.payoff:
        marks += flagged(refusal.payoff, "Refusing", "square")
    if responses.all_earn_the_same:
        headline = (
            "All responses earn the same: Y gets "
            f"{format_with_decimal(best.payoff[1])} whatever he does."
        )
        detail, marks = "He can only decide what X gets.", []
    else:
        name = strategy_name(best.strategy, game.swapped)
        headline = f"Y's best response is {name}: {earnings(best.payoff)}."
        detail = (
            f"If he refuses, always playing {game.y_actions[1]}, {earnings(refusal.payoff)}."
            * (best.strategy != ALL_DOWN)
        )
    if result and not responses.all_earn_the_same:
        detail = join(detail, _threshold_sentence(result), _chi_sentence(situation, result))
    offers = situation.offers(("Y plays the best response", best.strategy), ("Y refuses", ALL_DOWN))
    return Page(
        beside(plane(situation.analysis, marks), _figure(situation, result)),
        headline,
        detail,
        offers,
    )


def _threshold_sentence(result: Findings) -> str:
    threshold = result.patience.threshold
    if threshold is None:
        return "Complying is not a best response even for a patient Y."
    if threshold == 0:
        return "Complying pays at any δ."
    if threshold > 0.9999:
        return "Complying is a best response only for a perfectly patient Y, at δ = 1."
    crossing = result.patience.crossing
    if crossing is None or threshold - crossing < 0.002:
        return f"Complying pays from δ ≈ {threshold:.3f}."
    return f"Complying beats refusing from δ ≈ {crossing:.3f}, and is best from {threshold:.3f}."


def _chi_sentence(situation: Situation, result: Findings) -> str:
    largest, at = result.largest_chi, f"At δ = {format_number(situation.conditions.discount)}"
    if largest is None:
        return ""
    if largest == 0:
        return f"{at} he complies with no χ of 1 or more."
    return f"{at} he complies with " + (
        "any χ." if math.isinf(largest) else f"χ up to {format_decimal(largest)}."
    )


def _figure(situation: Situation, result: Findings | None) -> Figure:
    discount = situation.conditions.discount
    best = "Best response" if is_memory_one(situation.x) else "Best memory-one response"
    curves = result.patience if result else None
    lines = (
        [against(DISCOUNTS, v) for v in (curves.best, curves.complying, curves.refusing)]
        if curves
        else []
    )
    top, complying, refusing = lines or [np.zeros((0, 2))] * 3
    marks: list[Mark] = [
        Curve(top, 9, colour="y", opacity=0.35, name=best, in_legend=True),
        Curve(complying, 2.5, colour="folk", name="Complying", in_legend=True),
        Curve(refusing, 2.5, "dash", colour="warning", name="Refusing", in_legend=True),
        upright(discount, f"δ = {format_number(discount)}", "ink", "solid"),
    ]
    if curves and curves.threshold and curves.threshold < 0.9999:
        marks.append(upright(curves.threshold, f"best from {curves.threshold:.3f}", "folk", "dot"))
    return Figure(
        "patience",
        "What Y earns, by his patience",
        Axis("Discount factor δ", 0, 1.02),
        padded("Y's payoff", situation.game.y),
        marks,
    )
