"""The Explore screen."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import partial

from zdgui.core.ranges import has_zd_line
from zdgui.core.simulation import checkpoints, single_path
from zdgui.core.zd import seen_by
from zdgui.pages.charts.plane import plane
from zdgui.pages.explore.chain_view import chain_figures
from zdgui.pages.explore.convergence import (
    Run,
    convergence_figure,
    error_figure,
    error_sentence,
)
from zdgui.pages.explore.parameter_map import map_figure, map_sentence
from zdgui.pages.figure import Curve, Dots, Label, Mark
from zdgui.pages.page import Offer, Page, beside
from zdgui.prose.sentences import headline, join, outcome_sentence, state_detail
from zdgui.scene.analysis import Analysis
from zdgui.scene.edits import nearest_possible, with_calibration, with_kind
from zdgui.scene.scene import SIDES

_EARLY_ROUND = 40


def repair_offers(analysis: Analysis) -> list[Offer]:
    """A way out of an impossible or a missed line."""
    scene = analysis.scene
    for side in SIDES:
        if analysis.resolved(side).reason:
            offer = Offer("Move to the nearest possible", partial(nearest_possible, scene, side))
            plain = partial(with_kind, scene, side, "tit-for-tat")
            instead = Offer(f"Let {side.upper()} play tit-for-tat instead", plain)
            return [offer if has_zd_line(seen_by(scene.game, side)) else instead]
    if any(player.line and not player.holds for player in (analysis.x, analysis.y)):
        return [Offer("Calibrate to hit the line", lambda: with_calibration(scene, True))]
    return []


def _games(analysis: Analysis, run: Run, moment: float | None) -> Iterator[Mark]:
    """The first games' averages, early and late; in a replay, as they stood that far along."""
    if not analysis.is_playable:
        return
    simulation, rounds = run.simulation, checkpoints(analysis.scene.rounds)
    # By the last round the games huddle within a few pixels, so an early cloud is drawn too.
    early = bisect_left(rounds, min(_EARLY_ROUND, rounds[-1] // 10))
    latest = len(simulation.rounds) - 1 if simulation else -1
    index = latest if moment is None else round(moment * latest)
    for at, name, size, opacity in (
        (early, f"Games at round {rounds[early]:,}", 5, 0.3),
        (index, f"at {rounds[-1]:,}", 4, 0.9),
    ):
        cloud = simulation.paths[at] if simulation and at <= index else []
        yield Dots(
            cloud, size, colour="games", opacity=opacity, name=name, in_legend=True, layer="games"
        )
    if simulation and moment is not None:
        path = single_path(simulation, analysis.scene.single_game)[: index + 1]
        yield Curve(path, 1.5, name="One game's path")
        yield Dots(path[-1:], 11)
        yield Label([(path[-1, 0], path[-1, 1])], f"round {rounds[index]:,}", (1, 1))


def page(analysis: Analysis, result: Run | None, moment: float | None = None) -> Page:
    run, tab = result or Run(), analysis.scene.tab
    title, detail, heights = headline(analysis), state_detail(analysis), []
    if tab == "chain":
        others, sentence = chain_figures(analysis)
        detail, heights = join(sentence, outcome_sentence(analysis)), [0.44, 0.28, 0.28]
    elif tab == "map":
        others = [map_figure(analysis)]
        detail = join(map_sentence(analysis.scene), outcome_sentence(analysis))
    elif tab == "error":
        others = [error_figure(analysis, run)]
        if analysis.payoff:
            title = error_sentence(analysis)
            detail = join("Typical means the root-mean-square error, for both players.", detail)
    else:
        others = [convergence_figure(analysis, run)]
    panes = beside(plane(analysis, list(_games(analysis, run, moment))), *others, heights=heights)
    return Page(panes, title, detail, repair_offers(analysis), not analysis.is_playable)
