"""The Large population tab: the replicator dynamics."""

from dataclasses import dataclass, replace

import numpy as np

from zdgui.core.game import Floats
from zdgui.core.replicator import Settled, Trajectory, normalised, trajectory_steps
from zdgui.core.rest_points import RestPoint, rest_points
from zdgui.pages.charts.bars import Bar, bar_figure
from zdgui.pages.evolve.flow import WINDING_STEPS, phase_line, triangle
from zdgui.pages.evolve.scoring import EVOLVING, head_start, scored, waiting_page
from zdgui.pages.evolve.series import is_stacked, series_figure
from zdgui.pages.figure import Axis, Figure, series_style
from zdgui.pages.page import Frame, Page, Steps, Work
from zdgui.pages.screen import Control, Tab
from zdgui.prose.evolution import (
    extinction_sentence,
    fate_sentence,
    instability_sentence,
    invasion_sentences,
    kin_sentence,
    roles_sentence,
    scoring_sentence,
)
from zdgui.prose.lineups import set_aside_sentence
from zdgui.prose.phrases import join
from zdgui.prose.shares import format_share
from zdgui.reports.results import evolution_report, evolution_rows
from zdgui.scene.analysis import Analysis
from zdgui.scene.population import Lineup, Opening, RoundRobin, lineup_of
from zdgui.scene.scales import Warp

_TITLES = {"shares": "Shares over time", "flow": "Where it ends"}
_MOST_IN_FLOW = 3
_POINTS, _MOST_POINTS = 64, 1200


@dataclass(frozen=True)
class Dynamics:
    """The path of the shares so far."""

    scores: Floats
    rests: list[RestPoint]
    path: Trajectory
    is_done: bool
    decisive: Opening | None = None
    """Another first move that would reverse whether its player survives."""


def _work(analysis: Analysis) -> Work[Dynamics] | None:
    scene, lineup = analysis.scene, lineup_of(analysis)
    if (count := len(lineup.places)) < 2:
        return None
    inputs = lineup.round_robin(kin=scene.kin), lineup.shares.tolist(), float(scene.mutation)
    return Work.of(f"{count} strategies", _steps, *inputs, head_start=head_start(count))


def _steps(robin: RoundRobin, shares: list[float], mutation: float) -> Steps[Dynamics]:
    table, start = (yield from scored(robin)), np.array(shares)
    rests = rest_points(table.scores, mutation) if len(start) <= _MOST_IN_FLOW else []
    for progress, path in trajectory_steps(table.scores, start, mutation):
        found = Dynamics(table.scores, rests, path, is_done=progress == 1)
        if not found.is_done or table.openings:
            yield 0.9 * progress, found
    for opening in table.openings if isinstance(path.fate, Settled) and not mutation else ():
        for _, other in trajectory_steps(opening.scores, start, mutation):  # noqa: B007
            yield 0.9, found
        here, there = (p.final_shares[opening.member] > 0 for p in (path, other))
        if other.settled and here != there:
            found = replace(found, decisive=opening)
            break
    yield 1, found


def _frames(count: int) -> list[Frame]:
    if is_stacked(count):
        return [(0, 0, 1, 0.58), (0, 0.58, 1, 0.42)]
    return [(0, 0, 0.5, 1), (0.5, 0, 0.5, 1)]


def _page(analysis: Analysis, result: Dynamics | None, moment: float | None) -> Page:
    lineup = lineup_of(analysis)
    frames = _frames(len(lineup.places))
    if result is None:
        return waiting_page(lineup, _TITLES, frames)
    figures = _shares(lineup, result), _flow(lineup, result)
    panes = list(zip(figures, frames, strict=True))
    return Page(panes, *_sentences(lineup, result), cast=lineup.titles)


def _shares(lineup: Lineup, result: Dynamics) -> Figure:
    path = result.path
    _, _, pace = normalised(result.scores, float(lineup.scene.mutation))
    moving = path.times[np.abs(path.shares - path.shares[-1]).max(axis=1) > 2e-3]
    last = 3 * moving.max(initial=0) if path.settled else path.times[-1]
    times = np.geomspace(0.3 / pace, max(100 / pace, last), _POINTS)
    if len(path.times) > WINDING_STEPS:
        # Even steps would miss the turns, and draw slow waves that are not there.
        own = path.times[:: 1 + len(path.times) // _MOST_POINTS]
        times = np.union1d(times, own[(times[0] < own) & (own < times[-1])])
    shares = np.column_stack([np.interp(times, path.times, column) for column in path.shares.T])
    across = Axis("Time", times[0], times[-1], Warp.LOG)
    return series_figure("shares", _TITLES["shares"], across, "Share", lineup.titles, times, shares)


def _flow(lineup: Lineup, result: Dynamics) -> Figure:
    names, path = lineup.titles, result.path
    if len(names) == 2:
        return phase_line(lineup, result.scores, result.rests)
    if len(names) == _MOST_IN_FLOW:
        return triangle(lineup, result.scores, result.rests, path)
    final = path.final_shares.tolist()
    is_alone = path.settled and sum(map(bool, final)) == 1

    def written(index: int) -> str:
        if not final[index] and not lineup.scene.mutation:
            return "dies out" if lineup.shares[index] else "absent"
        return "100%" if is_alone else format_share(final[index])

    bars = [
        Bar(name, 100 * final[index], written(index), style.colour, hatch=style.hatch)
        for index, name in enumerate(names)
        for style in [series_style(index)]
    ]
    title = _TITLES["flow"] if path.settled else "The latest shares"
    figure = bar_figure("flow", title, "Share, in %", bars, [100 * max(final)], has_axis=False)
    return replace(figure, rows=lambda: evolution_rows(evolution_report(lineup)))


def _sentences(lineup: Lineup, result: Dynamics) -> tuple[str, str]:
    scene, names, fate = lineup.scene, lineup.titles, result.path.fate
    has_mutation = scene.mutation > 0
    detail = join(
        set_aside_sentence(lineup),
        instability_sentence(fate),
        extinction_sentence(fate, lineup.shares, names, has_mutation=has_mutation),
        _opening_sentence(lineup, result),
        *(invasion_sentences(result.scores, names) if len(names) == 2 else ()),
        kin_sentence(scene),
        roles_sentence(scene),
        "Each share grows by its score less the mean score, and mutation evens the shares out."
        if has_mutation
        else "From these starting shares, each grows by its score less the mean score.",
        scoring_sentence(scene) if scene.discount < 1 or scene.match_rounds else "",
    )
    if not result.is_done:
        return EVOLVING, detail
    return fate_sentence(fate, names, has_mutation=has_mutation), detail


def _opening_sentence(lineup: Lineup, result: Dynamics) -> str:
    if not (opening := result.decisive):
        return ""
    name, action = lineup.titles[opening.member], lineup.scene.game.x_actions[opening.action]
    if result.path.final_shares[opening.member]:
        return f"The first move decides: opening with {action}, {name} would die out."
    return f"The first move decides: opening with {action}, {name} would survive."


LARGE_POPULATION = Tab(
    "dynamics",
    "Large population",
    plots=tuple(_TITLES),
    page=_page,
    work=_work,
    sliders=("mutation",),
    controls={Control.PLAYER_X, Control.POPULATION, Control.KIN, Control.SHARES},
)
