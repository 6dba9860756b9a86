"""The Open-ended tab: random mutants from all memory-one strategies try to take over."""

from collections.abc import Generator
from dataclasses import dataclass, replace
from functools import lru_cache

from zdgui.common.number_format import format_compact
from zdgui.core.open_evolution import (
    NEEDS_SYMMETRY,
    Estimated,
    OpenRun,
    OpenSetup,
    TooShort,
    open_evolution_steps,
)
from zdgui.pages.evolve.open_figures import (
    TITLES,
    cooperation_figure,
    probabilities_figure,
    resident_figure,
    shown_period,
    sweep_figure,
)
from zdgui.pages.evolve.scoring import EVOLVING
from zdgui.pages.figure import Figure
from zdgui.pages.page import Frame, Offer, Page, Steps, Work
from zdgui.pages.screen import Control, Tab
from zdgui.prose.open_runs import (
    cooperation_name,
    cooperation_sentence,
    reigns_sentence,
    takeovers_sentence,
)
from zdgui.prose.phrases import join
from zdgui.prose.shares import format_estimate
from zdgui.scene.analysis import Analysis
from zdgui.scene.open_ended import SweepPoint, open_setup, sweep_points
from zdgui.scene.player import Player
from zdgui.scene.population import with_match
from zdgui.scene.scene import SWEEPS, Scene

_RESIDENT = "A resident is the strategy that everyone plays; click on the run to see one."
_FRAMES: dict[str, Frame] = {
    "cooperation": (0, 0, 1, 0.48),
    "resident": (0, 0.48, 0.5, 0.52),
    "probabilities": (0.5, 0.48, 0.5, 0.52),
}
_SWEEP_FRAMES: dict[str, Frame] = {
    "cooperation": (0, 0, 1, 0.48),
    "resident": (0, 0.48, 0.33, 0.52),
    "probabilities": (0.33, 0.48, 0.31, 0.52),
    "sweep": (0.64, 0.48, 0.36, 0.52),
}


@dataclass(frozen=True)
class OpenResult:
    """The scene's own run so far, and what the finished runs of its sweep found."""

    run: OpenRun
    swept: tuple[Estimated | TooShort, ...] = ()


def _swept_scene(scene: Scene) -> Scene:
    """Asking for the sweep's plot alone is asking for a sweep."""
    is_implied = "sweep" in scene.plots and not sweep_points(scene)
    return scene.changed(sweep="size") if is_implied else scene


def _work(analysis: Analysis) -> Work[OpenResult] | None:
    scene = _swept_scene(analysis.scene)
    if not scene.game.is_symmetric:
        return None
    sweep = tuple(point.setup for point in sweep_points(scene))
    label = f"{max(1, len(sweep)) * scene.mutants:,} mutants"
    return Work.of(label, _steps, open_setup(scene), sweep)


@lru_cache(maxsize=32)
def _finished(setup: OpenSetup) -> list[OpenRun]:
    """Return the place where a setup's finished run is kept, so that a sweep repeats none."""
    return []


def _running(setup: OpenSetup) -> Generator[tuple[float, OpenRun | None], None, None]:
    kept = _finished(setup)
    for progress, run in [(1.0, kept[0])] if kept else open_evolution_steps(setup):
        if run and run.is_done:
            kept[:] = [run]
        yield progress, run


def _steps(setup: OpenSetup, sweep: tuple[OpenSetup, ...]) -> Steps[OpenResult]:
    runs, result = 1 + len(sweep), None
    for progress, run in _running(setup):
        result = OpenResult(run) if run else None
        yield progress / runs, result
    assert result
    for number, point in enumerate(sweep, 1):
        for progress, run in _running(point):
            if run and run.is_done:
                # A swept payoff can make the other action the cooperative one.
                found = run.share_of(setup.cooperative_action)
                result = replace(result, swept=(*result.swept, found))
            yield (number + progress) / runs, result


def _page(analysis: Analysis, result: OpenResult | None, moment: float | None) -> Page:
    scene = analysis.scene
    swept = _swept_scene(scene)
    points = sweep_points(swept)
    frames = _SWEEP_FRAMES if points or "sweep" in scene.plots else _FRAMES
    if result is None:
        is_possible = scene.game.is_symmetric
        message = EVOLVING if is_possible else "This game is not symmetric."
        blanks = [(Figure(name, TITLES[name], message=message), at) for name, at in frames.items()]
        detail = "" if is_possible else NEEDS_SYMMETRY
        return Page(blanks, message, detail, is_warning=not is_possible)
    run = result.run
    figures = [
        make(scene, run) for make in (cooperation_figure, resident_figure, probabilities_figure)
    ]
    if points:
        figures.append(sweep_figure(swept, cooperation_name(run.setup), points, result.swept))
    return Page(
        [(figure, frames[figure.name]) for figure in figures],
        cooperation_sentence(run),
        join(
            _sweep_sentence(swept, points, result.swept),
            takeovers_sentence(run),
            *(() if points else (_RESIDENT, reigns_sentence(run))),
            "On this tab, a match has no fixed number of rounds." if scene.match_rounds else "",
            "Nobody knows its kin on this tab." if scene.kin else "",
        ),
        [Offer("Make the resident X", lambda: _with_resident(scene, run))],
    )


def _with_resident(scene: Scene, run: OpenRun) -> Scene:
    resident = run.resident(shown_period(scene, run))
    x = Player("memory-one", p=resident.probabilities[1:], first=resident.first)
    return with_match(scene, x, scene.y).on("explore", "convergence")


def _sweep_sentence(
    scene: Scene, points: tuple[SweepPoint, ...], found: tuple[Estimated | TooShort, ...]
) -> str:
    if not points:
        is_asked = scene.sweep != Scene.sweep
        return "Only a donation game with b > c > 0 can sweep b or c." if is_asked else ""
    if len(found) < len(points):
        return ""
    sure = [
        f"{format_estimate(finding.mean, finding.margin)} at {format_compact(point.value)}"
        for point, finding in zip(points, found, strict=True)
        if isinstance(finding, Estimated)
    ]
    if len(sure) < 2:
        return "The runs of the sweep are too short to compare."
    return f"{SWEEPS[scene.sweep]}: the share is {sure[0]}, and {sure[-1]}."


OPEN_ENDED = Tab(
    "open",
    "Open-ended",
    plots=tuple(TITLES),
    page=_page,
    work=_work,
    sliders=("size", "selection", "mutants", "resident_at"),
    controls={Control.MUTANTS, Control.OFFERS},
)
