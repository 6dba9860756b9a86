"""The plots of average scores against rounds: convergence and its error."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

import numpy as np

from zdgui.common.number_format import format_decimal, format_number
from zdgui.common.numbers import round_step
from zdgui.core.chain import Conditions
from zdgui.core.game import Game, payoff_span
from zdgui.core.learners import Learner
from zdgui.core.moments import Convergence, Moments, error_constant
from zdgui.core.simulation import Simulation, checkpoints, simulation_steps, single_path
from zdgui.core.strategy import Strategy
from zdgui.pages.charts.axes import against, rounds_axis, score_axis
from zdgui.pages.figure import Area, Axis, Curve, Figure, Label, Mark, level, upright
from zdgui.pages.page import Steps, Work
from zdgui.prose.sentences import format_payoff
from zdgui.scene.analysis import Analysis
from zdgui.scene.scales import Warp
from zdgui.scene.scene import SIDES, Pin, Scene


@dataclass(frozen=True)
class Run:
    """A simulation so far, with the exact moments where they exist."""

    simulation: Simulation | None = None
    moments: Moments | None = None


def run_work(analysis: Analysis) -> Work[Run] | None:
    """Return the simulation of the scene's match, unless a player is impossible."""
    scene, x, y = analysis.scene, analysis.x.plays, analysis.y.plays
    if not x or not y:
        return None
    # The exact curves of a small chain are quick enough for the very frame of the change.
    is_small = analysis.long_run is not None and len(analysis.long_run.occupancy) <= 8
    return Work.of(
        f"{scene.games:,} games of {scene.rounds:,} rounds",
        _run_steps,
        *(scene.game, x, y, scene.conditions),
        *(scene.games, scene.rounds, scene.seed),
        head_start=1 if is_small and scene.tab in ("convergence", "error") else 0,
    )


def _run_steps(
    game: Game,
    x: Strategy | Learner,
    y: Strategy | Learner,
    conditions: Conditions,
    games: int,
    rounds: int,
    seed: int,
) -> Steps[Run]:
    moments = None
    if isinstance(x, Strategy) and isinstance(y, Strategy):
        moments = Convergence(game, x, y, conditions).moments(checkpoints(rounds))
    yield 0, Run(None, moments)
    for simulation in simulation_steps(game, x, y, conditions, games, rounds, seed):
        yield simulation.progress, Run(simulation, moments)


@lru_cache(maxsize=8)
def _pinned_moments(pin: Pin, rounds: int) -> Moments | None:
    return Analysis.of_pin(pin).moments(rounds)


def _legend(*entries: Mark) -> list[Mark]:
    """Entries for styles that both players share, so drawn in neither's colour."""
    return [replace(entry, colour="muted", in_legend=True) for entry in entries]


def convergence_figure(analysis: Analysis, run: Run) -> Figure:
    scene, title = analysis.scene, "Convergence"
    if not analysis.is_playable:
        return Figure("convergence", title, message="An impossible strategy cannot be played.")
    marks = _legend(
        Curve([], 2.5, name=f"Mean of {scene.games:,}"),
        Curve([], 1, name=f"Game no. {min(scene.single_game, scene.games)}"),
        Area([], name="5–95%"),
        *(
            [Curve([], 1.5, "dot", name="Exact ± σ"), Curve([], 1.5, "dash", name="Limit")]
            if analysis.payoff
            else []
        ),
    )
    marks += _ghosts(scene)
    for player, side in enumerate(SIDES):
        who = side.upper()
        if analysis.payoff:
            limit = analysis.payoff[player]
            marks.append(
                level(limit, f"{who} → {format_payoff(limit, scene.game)}", side, f"{who} limit")
            )
        for height in {point[player] for point in analysis.endings}:
            marks.append(replace(level(height, "", side), width=1, opacity=0.5))
        if run.moments:
            rounds, mean = run.moments.rounds, run.moments.means[:, player]
            spread = run.moments.variances[:, player] ** 0.5
            for name, values in (("", mean), (" + σ", mean + spread), (" − σ", mean - spread)):
                marks.append(
                    Curve(
                        against(rounds, values),
                        1.5,
                        "dot",
                        colour=side,
                        name=f"{who} exact mean{name}",
                    )
                )
        if run.simulation:
            marks += _simulated(analysis, run.simulation, player)
    return Figure(
        "convergence",
        title,
        rounds_axis(scene, scene.log_rounds),
        score_axis(scene.game, scene),
        marks,
    )


def _simulated(analysis: Analysis, run: Simulation, player: int) -> Iterator[Mark]:
    side, rounds = SIDES[player], run.rounds
    who, single = side.upper(), single_path(run, analysis.scene.single_game)[:, player]
    band = np.vstack(
        [against(rounds, run.lows[:, player]), against(rounds, run.highs[:, player])[::-1]]
    )
    yield Area(band, colour=side, opacity=0.7, name=f"{who} 5–95% band")
    yield Curve(against(rounds, single), 1, colour=side, name=f"{who} single game")
    yield Curve(
        against(rounds, run.means[:, player]), 2.5, colour=side, name=f"{who} simulated mean"
    )
    if not analysis.payoff:
        text = f"{who} ≈ {format_payoff(run.mean[player], analysis.game)}"
        yield Label([(int(rounds[-1]), run.mean[player])], text, (-1, 1), bold=True, colour=side)


def _ghosts(scene: Scene) -> Iterator[Mark]:
    for pin in scene.pins if "pins" not in scene.hide else ():
        if moments := _pinned_moments(pin, scene.rounds):
            for player, who in enumerate("XY"):
                curve, name = (
                    against(moments.rounds, moments.means[:, player]),
                    f"{who} at {pin.label}",
                )
                yield Curve(curve, 2, colour="ghost", name=name)
                yield Label(
                    [(t, v) for t, v in curve[len(curve) // 3 :: -5]], name, (0, 1), colour="ghost"
                )


def chosen_distance(scene: Scene) -> Fraction:
    return scene.distance or round_step(payoff_span(scene.game) / 50)


@lru_cache(maxsize=4)
def rounds_needed(analysis: Analysis) -> int | None:
    assert analysis.strategies
    convergence = Convergence(analysis.game, *analysis.strategies, analysis.conditions)
    return convergence.rounds_until_within(float(chosen_distance(analysis.scene)))


def error_sentence(analysis: Analysis) -> str:
    distance, needed = format_number(chosen_distance(analysis.scene)), rounds_needed(analysis)
    if needed == 1:
        return f"A typical game is within {distance} of the limit from the first round."
    if needed:
        return f"After {needed:,} rounds a typical game is within {distance} of the limit."
    if analysis.scene.discount < 1:
        cause = ": early luck keeps its weight"
    else:
        cause = ": games end in different places" if analysis.endings else ""
    return f"No number of rounds brings a typical game within {distance} of the limit{cause}."


def error_figure(analysis: Analysis, run: Run) -> Figure:
    scene, title = analysis.scene, "Distance from the limit"
    if not analysis.strategies or not analysis.payoff:
        return Figure("error", title, message="There is no exact limit to measure from.")
    span, distance = float(payoff_span(scene.game)), float(chosen_distance(scene))
    floor = min(span / 30 / scene.rounds**0.5, distance / 3)
    bound = error_constant(scene.game, *analysis.strategies, scene.conditions)
    marks = _legend(
        Curve([], 3, opacity=0.6, name="Simulated"),
        Curve([], 1.5, "dot", name="Exact"),
        *([Curve([], 1.5, "dash", name="Roemheld's bound √(C/t)")] if bound else []),
    )
    marks.append(level(distance, f"within {format_number(chosen_distance(scene))}", "muted"))
    if (needed := rounds_needed(analysis)) and 1 < needed < scene.rounds:
        marks.append(upright(needed, f"{needed:,} rounds", "muted"))
    ends = np.array([1, max(2, scene.rounds)])
    for player, side in enumerate(SIDES):
        who = side.upper()
        if simulation := run.simulation:
            errors = np.hypot(simulation.stds, simulation.means - np.array(analysis.payoff, float))
            curve = against(simulation.rounds, np.maximum(errors[:, player], floor / 10))
            marks.append(Curve(curve, 4, colour=side, opacity=0.45, name=f"{who} simulated"))
        if run.moments:
            curve = against(
                run.moments.rounds, np.maximum(run.moments.errors[:, player], floor / 10)
            )
            marks.append(Curve(curve, 1.5, "dot", colour=side, name=f"{who} exact"))
            marks.append(
                Label([(t, v) for t, v in curve[::-12]], who, (0, 1), bold=True, colour=side)
            )
        if bound and bound[player] and not (player and bound[0] == bound[1]):
            curve = against(ends, (float(bound[player]) / ends) ** 0.5)
            whose, colour = ("Both", "muted") if bound[0] == bound[1] else (who, side)
            marks.append(Curve(curve, 1.5, "dash", colour=colour, name=f"{whose} bound"))
            spots = [
                (t, (float(bound[player]) / t) ** 0.5)
                for t in np.geomspace(1, ends[1], 5)[[2, 3, 1]]
            ]
            marks.append(
                Label(
                    spots, f"{whose}: C = {format_decimal(bound[player], 2)}", (1, 1), colour=colour
                )
            )
    height = Axis("Root-mean-square error", floor, max(12 * span, 3 * distance), Warp.LOG)
    return Figure("error", title, rounds_axis(scene, True), height, marks)
