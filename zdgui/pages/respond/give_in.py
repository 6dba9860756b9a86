"""Give in: Y's best response, and how much patience it takes to comply."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

from zdgui.core.chain import Conditions
from zdgui.core.chi_limit import ChiLimit, chi_limit_steps
from zdgui.core.compliance import Demand, demand_of
from zdgui.core.game import Game
from zdgui.core.patience import Patience, patience_steps
from zdgui.core.strategy import Strategy, is_memory_one
from zdgui.core.zd_plan import ZDPlan
from zdgui.pages.charts.flags import flagged
from zdgui.pages.charts.plane import plane
from zdgui.pages.figure import Mark
from zdgui.pages.page import Page, Steps, Work, beside
from zdgui.pages.respond import give_in_words as words
from zdgui.pages.respond.patience_figure import patience_figure
from zdgui.pages.respond.response_words import opening_sentence
from zdgui.pages.respond.situation import Situation
from zdgui.prose.phrases import join
from zdgui.scene.kinds import ZDKind
from zdgui.scene.player import Player
from zdgui.scene.resolving import expand_named_strategy, kind_of

# The last finished curves. They do not depend on δ, so they need not blink while it is dragged.
_finished: dict[tuple[Game, Strategy | ZDPlan, Fraction, Demand | None], Patience] = {}

_LEAST_DISCOUNT = 1e-6


@dataclass(frozen=True)
class GiveInFindings:
    """What has been found so far."""

    patience: Patience
    chi_limit: ChiLimit | None = None


def _plan(situation: Situation) -> ZDPlan | None:
    """Return the settings behind X's probabilities, whether they were set or typed."""
    return _plan_of(situation.game, situation.scene.x, situation.x, situation.conditions)


@lru_cache(maxsize=2)
def _plan_of(game: Game, chosen: Player, x: Strategy, conditions: Conditions) -> ZDPlan | None:
    player = expand_named_strategy(chosen, game)
    kind = kind_of(player)
    if not (player.calibrated and isinstance(kind, ZDKind)):
        return ZDPlan.behind(game, x)
    plan = ZDPlan(kind.line(player, game), player.scale, player.first, is_calibrated=True)
    # A kind may have a first move of its own, as Generous does.
    return plan if plan.strategy(game, conditions) == x else replace(plan, first=x.first)


def _horizon(plan: ZDPlan | None, conditions: Conditions) -> Conditions:
    """Return the conditions under which X's demand is judged."""
    return conditions if plan and plan.is_calibrated else Conditions(noise=conditions.noise)


def work(situation: Situation) -> Work[GiveInFindings]:
    plan = _plan(situation)
    is_quick = is_memory_one(situation.x) and not (plan and plan.is_calibrated)
    inputs = situation.game, situation.x, plan, situation.conditions
    return Work.of("Responses at each δ", _give_in_steps, *inputs, head_start=int(is_quick))


def _give_in_steps(
    game: Game, x: Strategy, plan: ZDPlan | None, conditions: Conditions
) -> Steps[GiveInFindings]:
    found = demand_of(game, x, _horizon(plan, conditions))
    demand = found if isinstance(found, Demand) else None
    inputs = game, plan if plan and plan.is_calibrated else x, conditions.noise, demand
    patience = _finished.get(inputs)
    if patience is None:
        for step in patience_steps(*inputs):
            patience = step or patience
            yield 0.3, GiveInFindings(patience) if patience else None
        assert patience
        _finished.clear()
        _finished[inputs] = patience
    limit = None
    # Where only the first round counts, any way of going on is a best response.
    has_future = conditions.discount > _LEAST_DISCOUNT
    if demand and has_future and plan and plan.line.chi is not None and plan.line.chi > 1:
        for limit in chi_limit_steps(game, plan, conditions):  # noqa: B007
            yield 0.7, GiveInFindings(patience)
    yield 1, GiveInFindings(patience, limit)


def page(situation: Situation, result: GiveInFindings | None) -> Page:
    game, responses = situation.game, situation.responses
    plan = _plan(situation)
    horizon = _horizon(plan, situation.conditions)
    found = demand_of(game, situation.x, horizon)
    demand = found if isinstance(found, Demand) else None
    marks: list[Mark] = []
    choices = []
    if not responses.all_earn_the_same:
        marks += flagged(responses.best.payoff, "Best response")
        choices.append(("Y plays the best response", responses.best.strategy))
    if demand and demand.refusal is not None:
        refusal = responses.always(demand.refusal)
        choices.append(("Y refuses", refusal.strategy))
        if refusal.payoff != responses.best.payoff:
            marks += flagged(refusal.payoff, "Refusing", "square", "warning")
    patience, limit = (result.patience, result.chi_limit) if result else (None, None)
    headline = words.headline(situation)
    thresholds = words.patience_sentence(patience, game) if patience else ""
    # Shown alone, the patience plot is about its thresholds.
    is_about_patience = bool(thresholds) and situation.scene.plots == ("patience",)
    detail = join(
        headline if is_about_patience else "",
        words.ties_sentence(situation),
        words.demand_sentence(situation, found, horizon),
        words.calibration_sentence(patience) if patience else "",
        "" if is_about_patience else thresholds,
        words.chi_sentence(situation, plan.line, limit) if plan and limit else "",
        opening_sentence(situation),
    )
    figure = patience_figure(game, situation.conditions.discount, demand, patience)
    return Page(
        beside(plane(situation.analysis, marks), figure),
        thresholds if is_about_patience else headline,
        detail,
        situation.offers(*choices),
    )
