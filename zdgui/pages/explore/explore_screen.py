"""The Explore screen."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

from zdgui.core.simulation import checkpoints, single_path
from zdgui.pages.charts.plane import plane
from zdgui.pages.explore.chain_view import chain_figures
from zdgui.pages.explore.convergence import (
    Run,
    convergence_figure,
    error_figure,
    error_sentence,
    run_work,
)
from zdgui.pages.explore.parameter_map import map_figure, map_sentence
from zdgui.pages.figure import Curve, Dots, Figure, Label, Mark
from zdgui.pages.offers import repair_offers
from zdgui.pages.page import Page, beside
from zdgui.pages.screen import Control, Screen, Tab
from zdgui.prose.sentences import headline, join, outcome_sentence, state_detail
from zdgui.scene.analysis import Analysis

_EARLY_ROUND = 40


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


def _page(
    analysis: Analysis,
    run: Run | None,
    moment: float | None,
    others: list[Figure],
    title: str,
    detail: str,
    heights: Sequence[float] = (),
) -> Page:
    """Return a page with the plane and its simulated games beside the tab's own figures."""
    games = list(_games(analysis, run or Run(), moment))
    panes = beside(plane(analysis, games), *others, heights=heights)
    return Page(panes, title, detail, repair_offers(analysis), is_warning=not analysis.is_playable)


def _convergence_page(analysis: Analysis, run: Run | None, moment: float | None) -> Page:
    figure = convergence_figure(analysis, run or Run())
    return _page(analysis, run, moment, [figure], headline(analysis), state_detail(analysis))


def _error_page(analysis: Analysis, run: Run | None, moment: float | None) -> Page:
    title, detail = headline(analysis), state_detail(analysis)
    if analysis.payoff:
        title = error_sentence(analysis)
        detail = join("Typical means the root-mean-square error, for both players.", detail)
    return _page(analysis, run, moment, [error_figure(analysis, run or Run())], title, detail)


def _map_page(analysis: Analysis, run: Run | None, moment: float | None) -> Page:
    detail = join(map_sentence(analysis.scene), outcome_sentence(analysis))
    return _page(analysis, run, moment, [map_figure(analysis)], headline(analysis), detail)


def _chain_page(analysis: Analysis, run: Run | None, moment: float | None) -> Page:
    figures, sentence = chain_figures(analysis)
    detail = join(sentence, outcome_sentence(analysis))
    return _page(analysis, run, moment, figures, headline(analysis), detail, (0.44, 0.28, 0.28))


EXPLORE = Screen(
    key="explore",
    title="Explore",
    controls={Control.PLAYER_X, Control.PLAYER_Y, Control.PLANE_TOOLS, Control.OFFERS},
    tabs=[
        Tab(
            "convergence",
            "Convergence",
            plots=("plane", "convergence"),
            page=_convergence_page,
            work=run_work,
            controls={Control.LOG_ROUNDS, Control.SINGLE_GAME, Control.REPLAY},
        ),
        Tab(
            "error",
            "Error",
            plots=("plane", "error"),
            page=_error_page,
            work=run_work,
            controls={Control.DISTANCE, Control.REPLAY},
        ),
        Tab("map", "Map", plots=("plane", "map"), page=_map_page, work=run_work),
        Tab(
            "chain",
            "Chain",
            plots=("plane", "chain", "matrix", "determinant"),
            page=_chain_page,
            work=run_work,
        ),
    ],
)
