"""The Finite population tab: fixation probabilities, and abundance when mutants are rare."""

from collections.abc import Generator
from dataclasses import dataclass, replace

import numpy as np

from zdgui.common.number_format import format_number
from zdgui.core.fixation import abundance, commonest
from zdgui.core.fixation_sweep import FixationSweep
from zdgui.core.game import Floats
from zdgui.pages.charts.heat_map import heat_map
from zdgui.pages.evolve.scoring import head_start, scored, waiting_page
from zdgui.pages.evolve.series import series_figure
from zdgui.pages.figure import Axis, Figure, upright
from zdgui.pages.page import Frame, Page, Steps, Work
from zdgui.pages.screen import Control, Tab
from zdgui.prose.evolution import (
    abundance_sentence,
    kin_sentence,
    names_of,
    roles_sentence,
    scoring_sentence,
)
from zdgui.prose.lineups import set_aside_sentence
from zdgui.prose.phrases import join
from zdgui.prose.shares import format_from_log, format_share
from zdgui.reports.results import evolution_report, evolution_rows
from zdgui.scene.analysis import Analysis
from zdgui.scene.population import Lineup, Opening, RoundRobin, lineup_of
from zdgui.scene.scales import Warp

_TITLES = {
    "abundance": "Long-run abundance when mutants are rare",
    "fixation": "Probability that one invader (row) takes over",
}
_FRAMES: list[Frame] = [(0, 0, 1, 0.5), (0, 0.5, 1, 0.5)]
_LARGE_SIZE, _SIZES = 500, 24
_TERMS_PER_STEP = 300_000


@dataclass(frozen=True)
class Finite:
    """A finite population at the scene's own size, and at the sizes swept so far."""

    log_fixations: Floats
    here: Floats
    """The abundance at the scene's own size."""
    sizes: list[int]
    abundances: tuple[Floats, ...] = ()
    decisive: tuple[Opening, tuple[int, ...]] | None = None
    """Another first move that would make other strategies the most common, and those."""


def _work(analysis: Analysis) -> Work[Finite] | None:
    scene, lineup = analysis.scene, lineup_of(analysis)
    if (count := len(lineup.places)) < 2:
        return None
    inputs = lineup.round_robin(kin=scene.kin), scene.size, float(scene.selection)
    return Work.of(f"{count} strategies", _steps, *inputs, head_start=head_start(count))


def _steps(robin: RoundRobin, own_size: int, selection: float) -> Steps[Finite]:
    table = yield from scored(robin)
    swept = np.geomspace(2, max(_LARGE_SIZE, own_size), _SIZES).round().astype(int).tolist()
    sizes = sorted({own_size, *swept})
    found, progress, terms = None, 0.0, 0

    def solved(scores: Floats, *at: int) -> Generator[tuple[float, Finite | None], None, Floats]:
        nonlocal terms
        sweep = FixationSweep(scores, at, selection)
        for added in sweep.steps():
            terms += added
            if terms > _TERMS_PER_STEP:
                terms = 0
                yield progress, found
        return sweep.logs

    count = len(table.scores)
    at_once = 1 + _TERMS_PER_STEP // count**3
    # The scene's own size comes first, unless the whole sweep takes only one step.
    is_quick = len(sizes) <= at_once and count**2 * sum(sizes) <= _TERMS_PER_STEP
    first = sizes if is_quick else [own_size]
    logs = yield from solved(table.scores, *first)
    shares, own = abundance(logs), first.index(own_size)
    found = Finite(logs[own], shares[own], sizes, tuple(shares) if is_quick else ())
    for start in range(len(found.abundances), len(sizes), at_once):
        if start:
            yield progress, found
        more = abundance((yield from solved(table.scores, *sizes[start : start + at_once])))
        found = replace(found, abundances=(*found.abundances, *more))
        progress = len(found.abundances) / (len(sizes) + 1)
    for opening in table.openings:
        (other,) = yield from solved(opening.scores, own_size)
        leaders = commonest(abundance(other))
        if not set(leaders) & set(commonest(found.here)):
            found = replace(found, decisive=(opening, leaders))
            break
    yield 1, found


def _page(analysis: Analysis, result: Finite | None, moment: float | None) -> Page:
    scene, lineup = analysis.scene, lineup_of(analysis)
    if result is None:
        return waiting_page(lineup, _TITLES, _FRAMES)
    figures = _abundance(lineup, result), _fixation(lineup, result)
    detail = join(
        set_aside_sentence(lineup),
        *_size_sentences(result, lineup.titles, scene.size),
        _opening_sentence(lineup, result),
        kin_sentence(scene),
        roles_sentence(scene),
        "Mutants are rare, and players tend to copy those who earn more, with selection strength "
        f"{format_number(scene.selection)}."
        if scene.selection
        else "Mutants are rare, and players copy each other at random.",
        scoring_sentence(scene) if scene.discount < 1 or scene.match_rounds else "",
    )
    headline = abundance_sentence(result.here, scene.size, lineup.titles)
    return Page(list(zip(figures, _FRAMES, strict=True)), headline, detail, cast=lineup.titles)


def _abundance(lineup: Lineup, result: Finite) -> Figure:
    size, across = lineup.scene.size, Axis("Population size", 2, result.sizes[-1], Warp.LOG)
    # Until the sweep has begun, the one size that is known stands for it.
    sizes = np.array(result.sizes[: len(result.abundances)] or [size], dtype=float)
    shares = np.array(result.abundances or [result.here])
    figure = series_figure(
        "abundance", _TITLES["abundance"], across, "Share of time", lineup.titles, sizes, shares
    )
    # A label on the line would cover the bands.
    named = replace(across, label=f"Population size (dashed: N = {size:,})", called=across.label)
    return replace(figure, x=named, marks=[*figure.marks, upright(size, "", "ink")])


def _fixation(lineup: Lineup, result: Finite) -> Figure:
    names, size, logs = lineup.titles, lineup.scene.size, result.log_fixations

    def describe(invader: int, resident: int) -> str:
        return (
            f"One {names[invader]} takes over {names[resident]} with probability "
            f"{format_from_log(logs[invader, resident])}."
        )

    figure = heat_map(
        "fixation",
        _TITLES["fixation"],
        f"Residents. A neutral invader has {format_share(1 / size)}.",
        lineup,
        np.exp(logs),
        0.3 + 0.6 * (logs / np.log(10) + np.log10(size)),
        lambda probability: format_share(probability) if probability >= 1e-4 else "≈ 0",
        describe,
    )
    return replace(figure, rows=lambda: evolution_rows(evolution_report(lineup)))


def _size_sentences(result: Finite, names: list[str], own_size: int) -> list[str]:
    if len(result.abundances) < len(result.sizes):
        return []
    return [
        f"Among {result.sizes[end]:,}, all are equally common."
        if len(leaders := commonest(result.abundances[end])) == len(names)
        else f"Most common among {result.sizes[end]:,}: {names_of(leaders, names)}."
        for end in (0, -1)
        if result.sizes[end] != own_size
    ]


def _opening_sentence(lineup: Lineup, result: Finite) -> str:
    if not result.decisive:
        return ""
    (opening, leaders), names = result.decisive, lineup.titles
    return (
        f"The first move decides: if {names[opening.member]} opened with "
        f"{lineup.scene.game.x_actions[opening.action]}, {names_of(leaders, names)} would lead."
    )


FINITE_POPULATION = Tab(
    "finite",
    "Finite population",
    plots=tuple(_TITLES),
    page=_page,
    work=_work,
    sliders=("size", "selection"),
    controls={Control.PLAYER_X, Control.POPULATION, Control.KIN},
)
