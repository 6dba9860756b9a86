"""The Evolve screen."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace

import numpy as np

from zdgui.common.number_format import format_decimal, format_number
from zdgui.core.fixation import abundance, log_fixation
from zdgui.core.game import Floats
from zdgui.core.replicator import RestPoint, Trajectory, rest_points, trajectory_steps
from zdgui.core.round_robin import tie_tolerance
from zdgui.pages.charts.axes import against
from zdgui.pages.charts.bars import Bar, bar_figure
from zdgui.pages.charts.heat_map import heat_map
from zdgui.pages.evolve.flow import phase_line, triangle
from zdgui.pages.figure import Axis, Curve, Dash, Figure, Label, Mark, upright
from zdgui.pages.page import Frame, Page, Steps, Work
from zdgui.pages.screen import Control, Screen, Tab
from zdgui.prose.lineups import TOO_FEW, set_aside_sentence
from zdgui.prose.sentences import format_list, format_percent, join
from zdgui.reports.results import evolution_report, evolution_rows
from zdgui.scene.analysis import Analysis
from zdgui.scene.population import Lineup, RoundRobin, round_robin_steps
from zdgui.scene.scales import Warp

_SURVIVING = 0.005
_DASHES: tuple[Dash, ...] = ("solid", "dash", "dot")
_SERIES = 8
_MOST_LABELS = 4
_LAYOUTS: dict[str, dict[str, tuple[str, Frame]]] = {
    "dynamics": {
        "shares": ("Shares over time", (0, 0, 0.55, 1)),
        "flow": ("Where it ends", (0.55, 0, 0.45, 1)),
    },
    "finite": {
        "abundance": ("Long-run abundance when mutants are rare", (0, 0, 1, 0.52)),
        "fixation": ("Probability that one invader (row) takes over", (0, 0.52, 1, 0.48)),
    },
}


@dataclass(frozen=True)
class Dynamics:
    scores: Floats
    rests: list[RestPoint]
    path: Trajectory
    is_done: bool


@dataclass(frozen=True)
class Finite:
    fixation: Floats
    here: Floats
    """The abundance at the scene's own size."""
    sizes: list[int]
    abundances: list[Floats]


def _sizes(size: int) -> list[int]:
    return sorted({size, *np.geomspace(2, max(500, size), 24).round().astype(int).tolist()})


def _dynamics_work(analysis: Analysis) -> Work[Dynamics] | None:
    scene, lineup = analysis.scene, Lineup.of(analysis.scene)
    if (count := len(lineup.places)) < 2:
        return None
    inputs = lineup.round_robin(kin=scene.kin), lineup.shares.tolist(), float(scene.mutation)
    return Work.of(f"{count} strategies", _dynamics_steps, *inputs, head_start=_head_start(count))


def _finite_work(analysis: Analysis) -> Work[Finite] | None:
    scene, lineup = analysis.scene, Lineup.of(analysis.scene)
    if (count := len(lineup.places)) < 2:
        return None
    inputs = lineup.round_robin(kin=scene.kin), scene.size, float(scene.selection)
    return Work.of(f"{count} strategies", _finite_steps, *inputs, head_start=_head_start(count))


def _head_start(strategies: int) -> int:
    return 2 if strategies <= 12 else 0


def _scoring(robin: RoundRobin) -> Generator[tuple[float, None], None, Floats]:
    """Take the round robin's steps, and return its scores."""
    for _, scores in round_robin_steps(robin):  # noqa: B007
        yield 0, None
    assert scores is not None
    return scores


def _dynamics_steps(robin: RoundRobin, shares: list[float], mutation: float) -> Steps[Dynamics]:
    scores = yield from _scoring(robin)
    rests = rest_points(scores, mutation) if len(scores) <= 3 else []
    for progress, path in trajectory_steps(scores, np.array(shares), mutation):
        yield progress, Dynamics(scores, rests, path, is_done=progress == 1)


def _finite_steps(robin: RoundRobin, own_size: int, selection: float) -> Steps[Finite]:
    scores = yield from _scoring(robin)
    sizes, found = _sizes(own_size), None
    for number, size in enumerate([own_size, *sizes]):
        logs = np.empty(scores.shape)
        for invader in range(len(scores)):
            logs[invader] = log_fixation(scores, size, selection, invader)
            yield number / (len(sizes) + 1), found
        shares = abundance(logs)
        found = (
            Finite(found.fixation, found.here, sizes, [*found.abundances, shares])
            if found
            else Finite(np.exp(logs), shares, sizes, [])
        )
    yield 1, found


def page(analysis: Analysis, result: Dynamics | Finite | None, moment: float | None = None) -> Page:
    lineup, layout = Lineup.of(analysis.scene), _LAYOUTS[analysis.scene.tab]
    titles = {name: title for name, (title, _) in layout.items()}
    if result is None:
        headline, detail = TOO_FEW if len(lineup.places) < 2 else "Evolving…", ""
        figures = [Figure(name, title, message=headline) for name, title in titles.items()]
    elif isinstance(result, Finite):
        figures, (headline, detail) = (
            _finite_figures(lineup, result, titles),
            _finite_story(lineup, result),
        )
    else:
        figures, (headline, detail) = (
            _dynamics_figures(lineup, result, titles),
            _dynamics_story(lineup, result),
        )
    panes = [(figure, layout[figure.name][1]) for figure in figures]
    return Page(panes, headline, join(detail, set_aside_sentence(lineup)), cast=lineup.titles)


def _series(names: list[str], positions: Floats, values: Floats) -> Iterator[Mark]:
    """One curve a strategy. The few that rise highest are also named at their peaks."""
    leaders = np.argsort(-values.max(axis=0))[: _MOST_LABELS if len(names) <= _MOST_LABELS else 3]
    for index, name in enumerate(names):
        curve, colour = against(positions, values[:, index]), f"series{index % _SERIES}"
        dash, is_listed = _DASHES[index // _SERIES % 3], _MOST_LABELS < len(names) <= 12
        yield Curve(curve, 2.5, dash, colour=colour, name=name, in_legend=is_listed)
        if index in leaders:
            nearest_peak = np.argsort(-values[::-4, index], kind="stable")[:8]
            spots = [(t, share) for t, share in curve[::-4][nearest_peak]]
            yield Label(spots, name, (-0.3, 1), bold=True, colour=colour)


def _share_axis(label: str, values: Floats) -> Axis:
    top = next(top for top in (0.2, 0.4, 0.6, 1) if top >= min(1, values.max(initial=0)))
    steps = 3 if top == 0.6 else 4
    ticks = [(top * step / steps, f"{top * step / steps:.0%}") for step in range(steps + 1)]
    return Axis(label, -0.03 * top, 1.12 * top, ticks=ticks)


def _dynamics_figures(lineup: Lineup, result: Dynamics, titles: dict[str, str]) -> list[Figure]:
    path, names = result.path, lineup.titles
    spread = float(np.ptp(result.scores))
    pace = max(spread * (spread > tie_tolerance(result.scores)), float(lineup.scene.mutation)) or 1
    early = 0.3 / pace
    moving = np.flatnonzero(np.abs(path.shares - path.shares[-1]).max(axis=1) > 2e-3)
    late = (
        max(100 / pace, 3 * path.times[moving[-1]] if len(moving) else 0)
        if path.settled
        else max(100 / pace, path.times[-1])
    )
    times = np.geomspace(early, late, 160)
    values = np.column_stack([np.interp(times, path.times, shares) for shares in path.shares.T])
    shares = Figure(
        "shares",
        titles["shares"],
        Axis("Time", early, late, Warp.LOG),
        _share_axis("Share of the population", values),
        list(_series(names, times, values)),
    )
    if len(names) == 2:
        return [shares, phase_line(lineup, result.scores, result.rests)]
    if len(names) == 3:
        return [shares, triangle(lineup, result.scores, result.rests, path)]
    final = path.shares[-1]
    bars = [
        Bar(names[i], 100 * final[i], format_percent(round(final[i], 3)), f"series{i % _SERIES}")
        for i in np.argsort(-final.round(4), kind="stable")
    ]
    ending = bar_figure(
        "flow", titles["flow"] if path.settled else "The latest shares", "Share, in %", bars, [100]
    )
    return [shares, replace(ending, rows=lambda: evolution_rows(evolution_report(lineup)))]


def _dynamics_story(lineup: Lineup, result: Dynamics) -> tuple[str, str]:
    names, start, final = lineup.titles, lineup.shares, result.path.shares[-1]
    order = np.argsort(-final).tolist()
    left = [f"{names[i]} {format_percent(final[i])}" for i in order if final[i] >= _SURVIVING]
    gone = [names[i] for i in order if final[i] < _SURVIVING <= start[i]]
    if not result.is_done:
        headline = "Evolving…"
    elif not result.path.settled:
        headline = "The shares do not settle: they keep moving."
    elif np.abs(final - start).max() < 1e-6:
        headline = "Nothing moves: the population starts at rest."
    else:
        headline = f"The population settles at {format_list(left)}."
        if len(left) == 1:
            headline = f"{names[order[0]]} takes over."
        elif len(left) > 3:
            leader = f"{names[order[0]]} with {format_percent(final[order[0]])}"
            headline = f"{len(left)} strategies survive, led by {leader}."
    fading = (
        f"{format_list(gone)} {'dies' if len(gone) == 1 else 'die'} out."
        if gone and result.path.settled
        else ""
    )
    kin = "ZD players know their own kind, and play up with it." * lineup.scene.kin
    invasions = (
        [_invasion(names, result.scores, i, 1 - i) for i in (0, 1)] if len(names) == 2 else []
    )
    return headline, join(
        fading, *invasions, kin, "A share grows by its payoff less the mean payoff."
    )


def _invasion(names: list[str], scores: Floats, invader: int, resident: int) -> str:
    """A rare invader mostly meets residents; only a tie there lets the other meetings count."""
    edges = (scores[invader, met] - scores[resident, met] for met in (resident, invader))
    edge = next((edge for edge in edges if abs(edge) > tie_tolerance(scores)), 0)
    verb = (
        "can invade"
        if edge > 0
        else "cannot invade"
        if edge < 0
        else "neither gains nor loses among"
    )
    return f"{names[invader]} {verb} {names[resident]}."


def _finite_figures(lineup: Lineup, result: Finite, titles: dict[str, str]) -> list[Figure]:
    names, size = lineup.titles, lineup.scene.size
    sizes, values = (
        np.array(result.sizes[: len(result.abundances)], float),
        np.array(result.abundances),
    )
    marks = [
        upright(size, f"N = {size:,}", "muted"),
        *(_series(names, sizes, values) if len(values) else ()),
    ]
    curves = Figure(
        "abundance",
        titles["abundance"],
        Axis("Population size", 2, result.sizes[-1], Warp.LOG),
        _share_axis("Share of the time", values),
        marks,
    )
    table = heat_map(
        "fixation",
        f"{titles['fixation']}; neutral is {format_percent(1 / size)}",
        "Residents",
        names,
        result.fixation,
        0.3 + 0.6 * np.log10(np.maximum(size * result.fixation, 1e-9)),
        lambda probability: format_percent(probability) if probability >= 1e-4 else "≈ 0",
        lambda i, j: (
            f"One {names[i]} takes over {names[j]} with probability "
            f"{format_decimal(result.fixation[i, j], 4)}."
        ),
    )
    return [curves, replace(table, rows=lambda: evolution_rows(evolution_report(lineup)))]


def _finite_story(lineup: Lineup, result: Finite) -> tuple[str, str]:
    names, scene = lineup.titles, lineup.scene

    def commonest(shares: Floats) -> str:
        return format_list(
            [
                name
                for name, share in zip(names, shares, strict=True)
                if share > shares.max() - 1e-9
            ],
            3,
        )

    if np.ptp(result.here) < 1e-9:
        headline = f"Among {scene.size:,} players, all strategies are equally common."
    else:
        leader = f"{commonest(result.here)}, {format_percent(result.here.max())} of the time"
        headline = f"Most common among {scene.size:,} players: {leader}."
    method = (
        "Players copy those who earn more, with selection strength "
        f"{format_number(scene.selection)}."
    )
    if len(result.abundances) < len(result.sizes):
        return headline, method
    small, large = commonest(result.abundances[0]), commonest(result.abundances[-1])
    return headline, join(
        f"Most common among 2: {small}. Among {result.sizes[-1]:,}: {large}.", method
    )


EVOLVE = Screen(
    key="evolve",
    title="Evolve",
    controls={Control.PLAYER_X, Control.POPULATION, Control.KIN},
    tabs=[
        Tab(
            "dynamics",
            "Large population",
            plots=("shares", "flow"),
            page=page,
            work=_dynamics_work,
            sliders=("mutation",),
            controls={Control.SHARES},
        ),
        Tab(
            "finite",
            "Finite population",
            plots=("abundance", "fixation"),
            page=page,
            work=_finite_work,
            sliders=("size", "selection"),
        ),
    ],
)
