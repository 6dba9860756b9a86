"""The plot of average scores against rounds."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from zdgui.common.number_format import format_decimal
from zdgui.core.game import Floats, Game
from zdgui.core.moments import Moments
from zdgui.core.simulation import Simulation, single_path
from zdgui.pages.charts.axes import against, rounds_axis, score_axis
from zdgui.pages.charts.plane import pin_name
from zdgui.pages.explore.match_run import Run
from zdgui.pages.figure import XY, Area, Curve, Figure, Label, Mark, Rule, level
from zdgui.prose.phrases import format_payoff
from zdgui.scene.analysis import Analysis
from zdgui.scene.scene import SIDES, Pin


def convergence_figure(analysis: Analysis, run: Run) -> Figure:
    """Plot the average scores so far: their mean, their spread, one game and the limit."""
    scene, title = analysis.scene, "Convergence"
    if not analysis.is_playable:
        return Figure("convergence", title, message="An impossible strategy cannot be played.")
    number = min(scene.single_game, scene.games)
    marks = [*_legend(scene.games, number)]
    for pin in scene.pins if "pins" not in scene.hide else ():
        marks += _pinned_curves(pin, scene.game, scene.rounds)
    for player in (0, 1):
        marks += _limits(analysis, player)
        if run.moments and "exact" not in scene.hide:
            marks += _exact(run.moments, player)
        if run.simulation:
            marks += _simulated(analysis, run.simulation, player, number)
        elif run.moments and "exact" in scene.hide:
            # The exact mean stands in during a drag, until the first games are in.
            curve = against(run.moments.rounds, run.moments.means[:, player])
            called = f"exact mean of {SIDES[player].upper()}"
            marks.append(Curve(curve, 2.5, colour=SIDES[player], called=called, layer="mean"))
    return Figure(
        "convergence",
        title,
        rounds_axis(scene, scene.log_rounds),
        score_axis(scene.game, scene),
        [mark for mark in marks if mark.layer not in scene.hide],
    )


def spots_along(curve: Floats, start: float) -> list[XY]:
    """Return places for a label on a curve: a share `start` of the way along, then further off."""
    shares, last = (start + tenths / 10 for tenths in (0, -1, 1, -2, 2, 3)), len(curve) - 1
    return [(t, v) for t, v in (curve[round(s * last)].tolist() for s in shares if 0 <= s <= 1)]


@lru_cache(maxsize=4)
def _legend(games: int, number: int) -> list[Mark]:
    """Return entries for the styles that both players share, in neither's colour."""
    entries = (
        Curve([], 2.5, name=f"Mean of {games:,}", layer="mean"),
        Curve([], 1, name=f"Game no. {number}", layer="single"),
        Area([], name="5–95%", layer="band"),
    )
    return [replace(entry, colour="muted", in_legend=True) for entry in entries]


def _limits(analysis: Analysis, player: int) -> Iterator[Mark]:
    side, who = SIDES[player], SIDES[player].upper()
    if analysis.payoff:
        limit = analysis.payoff[player]
        label = f"{who} → {format_payoff(limit, analysis.game)}"
        name, called, line = f"{who} limit", f"limit of {who}", (0, 1, -float(limit))
        yield Rule(*line, label, dash="dash", colour=side, name=name, called=called, layer="limit")
    for height in sorted({point[player] for point in analysis.endings}):
        rule, called = level(float(height), "", side), f"where some games end for {who}"
        yield replace(rule, width=1, opacity=0.5, called=called, layer="limit")


def _exact(moments: Moments, player: int) -> Iterator[Mark]:
    side, who = SIDES[player], SIDES[player].upper()
    mean, spread = moments.means[:, player], moments.variances[:, player] ** 0.5
    curves = {
        suffix: against(moments.rounds, mean + sign * spread)
        for suffix, sign in (("", 0), (" + σ", 1), (" − σ", -1))
    }
    for suffix, curve in curves.items():
        name, called = f"{who} exact mean{suffix}", f"exact mean{suffix} of {who}"
        yield Curve(curve, 1.5, "dot", colour=side, name=name, called=called, layer="exact")
    if spread.any():
        # Each player's label goes on the side that faces away from the other's curves.
        is_upper = (mean[-1], -player) > (moments.means[-1, 1 - player], player - 1)
        suffix, way = (" + σ", 1) if is_upper else (" − σ", -1)
        spots = spots_along(curves[suffix], 0.15)
        yield Label(spots, f"exact{suffix}", (1, way), colour=side, layer="exact")


def _simulated(analysis: Analysis, run: Simulation, player: int, number: int) -> Iterator[Mark]:
    side, who, rounds = SIDES[player], SIDES[player].upper(), run.rounds
    lows, highs = run.lows[:, player], run.highs[:, player]

    def describe_band(index: int) -> str:
        at = min(index, 2 * len(rounds) - 1 - index)
        low, high = format_decimal(lows[at], 4), format_decimal(highs[at], 4)
        return f"Round {rounds[at]:,}, 5–95% of {who}: {low} to {high}"

    yield Area(
        np.vstack([against(rounds, lows), against(rounds, highs)[::-1]]),
        colour=side,
        opacity=0.7,
        name=f"{who} 5–95% band",
        describe=describe_band,
        layer="band",
    )
    yield Curve(
        against(rounds, single_path(run, analysis.scene.single_game)[:, player]),
        1,
        colour=side,
        name=f"{who} single game",
        called=f"{who} in game {number}",
        layer="single",
    )
    yield Curve(
        against(rounds, run.means[:, player]),
        2.5,
        colour=side,
        name=f"{who} simulated mean",
        called=f"mean of {who}",
        layer="mean",
    )
    if not analysis.payoff or "limit" in analysis.scene.hide:
        text, end = f"{who} ≈ {format_payoff(run.mean[player], analysis.game)}", int(rounds[-1])
        yield Label([(end, run.mean[player])], text, (-1, 1), bold=True, colour=side, layer="mean")


@lru_cache(maxsize=16)
def _pinned_curves(pin: Pin, game: Game, rounds: int) -> list[Mark]:
    marks: list[Mark] = []
    moments = Analysis.of_pin(pin).moments(rounds)
    for player, who in enumerate("XY"):
        if moments:
            curve = against(moments.rounds, moments.means[:, player])
            name = f"{who} at {pin_name(pin, game)}"
            marks.append(Curve(curve, 2, colour="ghost", name=name, layer="pins"))
            marks.append(Label(spots_along(curve, 0.3), name, (0, 1), colour="ghost", layer="pins"))
    return marks
