"""The sentences of the Give in tab."""

from zdgui.common.number_format import (
    format_at_least,
    format_decimal,
    format_number,
    format_with_decimal,
)
from zdgui.core.best_response import responses_to
from zdgui.core.chain import Conditions
from zdgui.core.chi_limit import ChiLimit, CompliesUpTo, CompliesWithAll, CompliesWithNone
from zdgui.core.compliance import Demand, NoDemand, complies_by_turns
from zdgui.core.game import Game
from zdgui.core.line import Line
from zdgui.core.patience import FromDiscount, NotAtOne, OnlyAtOne, Patience, Throughout
from zdgui.pages.charts.plane import point_label
from zdgui.pages.respond.response_words import (
    always_name,
    format_discount,
    format_payoffs,
    response_name,
)
from zdgui.pages.respond.situation import Situation
from zdgui.prose.phrases import format_payoff, join

_NO_DEMAND = {
    NoDemand.X_IS_UNAFFECTED: "There is nothing to give in to: in the long run X earns the same "
    "whatever Y does.",
    NoDemand.Y_IS_INDIFFERENT: "There is nothing to give in to: in the long run all responses "
    "earn Y the same.",
    NoDemand.INTERESTS_DIFFER: "There is nothing to give in to: in the long run, X would earn more "
    "from some other response than from Y's best.",
}
_NO_CALIBRATED_DEMAND = "There is nothing to give in to: on X's line, X does not gain when Y does."


def headline(situation: Situation) -> str:
    """Name a best response and what it earns."""
    best = situation.responses.best
    x, y = format_payoffs(best.payoff)
    if situation.responses.all_earn_the_same:
        return f"All responses earn the same: Y gets {y} whatever Y does."
    name = response_name(best.strategy, situation.game.swapped)
    return f"A best response for Y is {name}: X earns {x} and Y earns {y}."


def ties_sentence(situation: Situation) -> str:
    """Say what Y's choice among equally good responses does to X."""
    responses, game = situation.responses, situation.game
    spiteful, most = responses.spiteful_best, responses.best.payoff[0]
    if responses.all_earn_the_same and spiteful:
        low, high = format_payoff(spiteful.payoff[0], game), format_payoff(most, game)
        return f"Y only decides what X gets, from {low} to {high}."
    if responses.all_earn_the_same:
        return f"Nor can Y change what X gets, which is {format_with_decimal(most)}."
    if spiteful and format_payoff(spiteful.payoff[0], game) != format_payoff(most, game):
        return f"Another best response leaves X only {format_with_decimal(spiteful.payoff[0])}."
    return ""


def demand_sentence(situation: Situation, demand: Demand | NoDemand, horizon: Conditions) -> str:
    """Say what complying and refusing are here, or why there is nothing to comply with."""
    game, responses = situation.game, situation.responses
    is_long_run = horizon.discount == 1
    if isinstance(demand, NoDemand):
        if responses.all_earn_the_same:
            return ""
        return _NO_DEMAND[demand] if is_long_run else _NO_CALIBRATED_DEMAND
    goal = point_label(responses_to(game, situation.x, horizon).best.payoff, game)
    if is_long_run and situation.conditions.discount < 1:
        complying = f"Complying is any play that ends at {goal}, X's best in the long run."
    elif is_long_run:
        complying = f"Complying is any play that ends at {goal}, where X earns most."
    else:
        complying = f"Complying is any play that gives {goal}, where X earns most."
    if complies_by_turns(game, situation.x, responses.best.strategy, horizon):
        complying = join(
            complying, "This best response counts, as it gives a mix of outcomes with that average."
        )
    if demand.refusal is None:
        return complying
    payoff = point_label(responses.always(demand.refusal).payoff, game)
    action = game.y_actions[demand.refusal]
    if horizon.discount > situation.conditions.discount:
        return join(complying, f"Refusing, always {action}, gives {payoff} at this δ.")
    return join(complying, f"Refusing, always {action}, gives {payoff}.")


def calibration_sentence(patience: Patience) -> str:
    """Say that the curves follow a calibrated X, and where that X is possible."""
    if patience.least_discount is None:
        return ""
    if not patience.least_discount:
        return "X is calibrated anew for each δ."
    least = format_at_least(patience.least_discount)
    return f"X is calibrated anew for each δ, and X's line needs δ ≥ {least}."


def distinct_crossing(patience: Patience) -> FromDiscount | None:
    """Return where the patient way of complying overtakes refusing, if before complying is best."""
    crossing, threshold = patience.matches_refusing, patience.is_best
    if not isinstance(crossing, FromDiscount):
        return None
    if isinstance(threshold, FromDiscount):
        is_same = format_discount(crossing.discount) == format_discount(threshold.discount)
        return None if is_same or crossing.discount > threshold.discount else crossing
    return crossing


def patience_sentence(patience: Patience, game: Game) -> str:
    """Say from which δ complying is a best response, and from which it beats refusing."""
    crossing = distinct_crossing(patience)
    cross = format_discount(crossing.discount) if crossing else ""
    match patience.is_best:
        case Throughout():
            return "Complying is a best response at every δ tried."
        case FromDiscount(discount) if crossing and patience.steady_action is not None:
            return (
                f"{always_name(patience.steady_action, game.swapped)} overtakes refusing at "
                f"δ ≈ {cross}, and complying is best from {format_discount(discount)}."
            )
        case FromDiscount(discount) if crossing:
            return (
                f"The way of complying that a patient Y prefers overtakes refusing at δ ≈ {cross}, "
                f"and complying is best from {format_discount(discount)}."
            )
        case FromDiscount(discount) if patience.steady_action is None:
            return (
                f"Complying is a best response from δ ≈ {format_discount(discount)}. Just below "
                "δ = 1, the best way to comply uses both actions."
            )
        case FromDiscount(discount):
            return f"Complying is a best response from δ ≈ {format_discount(discount)}."
        case OnlyAtOne(tried):
            return (
                f"Complying is a best response at δ = 1, but not at δ = {format_discount(tried)}."
            )
        case NotAtOne():
            return "Complying is not a best response at δ = 1."
        case None:
            return ""


def _about(chi: float) -> str:
    """Round χ to no more digits than the search has found."""
    return format_decimal(round(chi, 2))


def chi_sentence(situation: Situation, line: Line, limit: ChiLimit) -> str:
    """Say up to which χ Y complies at the scene's δ, as X's `line` turns about its Δ."""
    at = format_number(situation.conditions.discount)
    match limit:
        case CompliesWithAll(tried):
            return (
                f"At δ = {at}, complying stays best for Y at every χ that was tested, even "
                f"χ = {format_decimal(tried)}."
            )
        case CompliesWithNone(tried):
            return f"At δ = {at}, Y complies with no χ tried, up to {format_decimal(tried)}."
        case CompliesUpTo(chi, has_gaps=True):
            return f"At δ = {at}, the largest χ found that Y complies with is about {_about(chi)}."
        case CompliesUpTo(chi, is_most_possible=True):
            return (
                f"At δ = {at}, Y complies up to χ ≈ {_about(chi)}, where the possible range of χ "
                f"ends for Δ = {format_number(line.offset or 0)}."
            )
        case CompliesUpTo(chi):
            return f"At δ = {at}, Y complies up to χ ≈ {_about(chi)}."
