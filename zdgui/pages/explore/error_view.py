"""How far a typical game is from the limit, and after how many rounds it is close."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from zdgui.common.number_format import format_decimal, format_number
from zdgui.core.chain import Conditions
from zdgui.core.first_moves import as_memory_one
from zdgui.core.game import Floats, Game, Point, payoff_span
from zdgui.core.moments import (
    Approach,
    CloseFrom,
    Convergence,
    NeverClose,
    StillFarAt,
    error_constant,
)
from zdgui.core.strategy import Strategy
from zdgui.pages.charts.axes import against, rounds_axis
from zdgui.pages.explore.convergence import spots_along
from zdgui.pages.explore.match_run import Run, chosen_distance, has_small_chain
from zdgui.pages.figure import Axis, Curve, Figure, Label, Mark, level, upright
from zdgui.scene.analysis import Analysis
from zdgui.scene.scales import Warp
from zdgui.scene.scene import SIDES

_LEGEND = [
    Curve([], 3, opacity=0.6, name="Simulated", colour="muted", in_legend=True),
    Curve([], 1.5, "dot", name="Exact", colour="muted", in_legend=True),
]
_BOUND_ENTRY = Curve([], 1.5, "dash", name="Bound √(C/t)", colour="muted", in_legend=True)


def approach_of(analysis: Analysis, run: Run) -> Approach | None:
    """Return when games come close to the limit; None while that is being worked out."""
    if not analysis.strategies or not has_small_chain(analysis):
        return run.approach
    distance = float(chosen_distance(analysis.scene))
    return _approach(analysis.game, *analysis.strategies, analysis.conditions, distance)


@lru_cache(maxsize=4)
def _approach(
    game: Game, x: Strategy, y: Strategy, conditions: Conditions, distance: float
) -> Approach:
    return Convergence(game, x, y, conditions).approach(distance)


def error_sentence(analysis: Analysis, run: Run) -> str:
    """Say from which round a typical game stays close to the limit, or why it never does."""
    distance = format_number(chosen_distance(analysis.scene))
    match approach_of(analysis, run):
        case CloseFrom(1):
            return f"A typical game is within {distance} of the limit from the first round."
        case CloseFrom(rounds, is_exact=True):
            return f"After {rounds:,} rounds a typical game is within {distance} of the limit."
        case CloseFrom(rounds):
            count = _rough_count(rounds)
            return f"After about {count} rounds a typical game is within {distance} of the limit."
        case NeverClose(error) if analysis.scene.discount < 1:
            return (
                f"A typical game ends about {format_decimal(error, 2)} from the limit, however "
                "long it is: early luck keeps its weight."
            )
        case NeverClose(error):
            return (
                f"A typical game ends about {format_decimal(error, 2)} from the limit, however "
                "long it is: games end in different places."
            )
        case StillFarAt(rounds):
            return (
                f"After {_rough_count(rounds)} rounds, where the search stops, a typical game is "
                f"not yet within {distance} of the limit."
            )
    return f"Working out when a typical game is within {distance} of the limit…"


def _rough_count(rounds: int) -> str:
    mantissa, power = f"{rounds:.1e}".split("e")
    return f"{mantissa.removesuffix('.0')}e{int(power)}"


def error_figure(analysis: Analysis, run: Run) -> Figure:
    """Plot the root-mean-square distance from the limit, with Roemheld's bound on it."""
    scene, title = analysis.scene, "Distance from the limit"
    if not analysis.strategies or not analysis.payoff:
        return Figure("error", title, message="There is no exact limit to measure from.")
    span, distance = float(payoff_span(scene.game)), float(chosen_distance(scene))
    floor = min(span / 30 / scene.rounds**0.5, distance / 3)
    x, y = (as_memory_one(strategy, scene.conditions) for strategy in analysis.strategies)
    bound = error_constant(scene.game, x, y, scene.conditions) if x and y else None
    marks: list[Mark] = [*_LEGEND, *([_BOUND_ENTRY] if bound else [])]
    marks.append(level(distance, f"within {format_number(chosen_distance(scene))}", "muted"))
    found = approach_of(analysis, run)
    if isinstance(found, CloseFrom) and 1 < found.rounds < scene.rounds:
        close = upright(found.rounds, f"{found.rounds:,} rounds", "muted")
        marks.append(replace(close, called="close from round"))
    for player in (0, 1):
        marks += _errors(run, analysis.payoff, player, floor / 10)
    top = max(2 * span, 3 * distance)
    if bound:
        marks += _bounds(bound, max(2, scene.rounds))
        top = max(top, min(12 * span, 1.5 * float(max(bound)) ** 0.5))
    height = Axis("Root-mean-square error", floor, top, Warp.LOG)
    return Figure("error", title, rounds_axis(scene, logarithmic=True), height, marks)


def _errors(run: Run, limit: Point, player: int, least: float) -> Iterator[Mark]:
    """Yield one player's errors, raised to `least` as the axis is logarithmic."""
    side, who = SIDES[player], SIDES[player].upper()
    if simulation := run.simulation:
        errors = np.hypot(simulation.stds, simulation.means - np.array(limit, float))
        curve = against(simulation.rounds, np.maximum(errors[:, player], least))
        name, called = f"{who} simulated", f"simulated error of {who}"
        yield Curve(curve, 4, colour=side, opacity=0.45, name=name, called=called)
    if run.moments:
        curve = against(run.moments.rounds, np.maximum(run.moments.errors[:, player], least))
        name, called = f"{who} exact", f"exact error of {who}"
        yield Curve(curve, 1.5, "dot", colour=side, name=name, called=called)
        is_upper = run.moments.errors[-1].argmax() == player
        yield Label(
            spots_along(curve, 0.2), who, (0, 1 if is_upper else -1), bold=True, colour=side
        )


@lru_cache(maxsize=4)
def _spread_rounds(last_round: int) -> Floats:
    return np.unique(np.geomspace(1, last_round, 30).round())


def _bounds(constants: Point, last_round: int) -> Iterator[Mark]:
    rounds = _spread_rounds(last_round)
    owners = [("Both", "muted")] if constants[0] == constants[1] else [("X", "x"), ("Y", "y")]
    for (whose, colour), constant in zip(owners, constants, strict=False):
        if constant:
            curve = against(rounds, (float(constant) / rounds) ** 0.5)
            yield Curve(
                curve, 1.5, "dash", colour=colour, name=f"{whose} bound", called="Roemheld's bound"
            )
            # Rounded first, or a constant just short of a whole number would get more digits.
            text = f"{whose}: C ≈ {format_decimal(float(f'{float(constant):.4g}'), 4)}"
            yield Label(spots_along(curve, 0.5), text, (1, 1), colour=colour)
