"""The Explore screen."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import partial

from zdgui.core.simulation import checkpoints, single_path
from zdgui.pages.charts.plane import plane
from zdgui.pages.explore.chain_view import chain_figures
from zdgui.pages.explore.convergence import convergence_figure
from zdgui.pages.explore.error_view import error_figure, error_sentence
from zdgui.pages.explore.folk_tab import FOLK_TAB
from zdgui.pages.explore.match_run import Run, has_slow_reach, run_work
from zdgui.pages.explore.parameter_map import map_figure, map_sentence
from zdgui.pages.explore.partners_tab import PARTNERS_TAB
from zdgui.pages.figure import Curve, Dots, Figure, Label, Mark
from zdgui.pages.offers import repair_offers
from zdgui.pages.page import Page, beside
from zdgui.pages.screen import Control, Screen, Tab
from zdgui.prose.match_sentences import (
    are_payoffs_the_headline,
    endings_sentence,
    headline,
    opening_sentence,
    other_line_sentence,
    outcome_sentence,
    state_detail,
)
from zdgui.prose.phrases import join
from zdgui.prose.region_sentences import unsettled_sentence
from zdgui.scene.analysis import Analysis

_EARLY_ROUND = 40
_PLAYERS = frozenset({Control.PLAYER_X, Control.PLAYER_Y})


def _games(analysis: Analysis, run: Run, moment: float | None) -> Iterator[Mark]:
    """Yield the first games' averages, early and late, or as far as a replay has got."""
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
        yield Dots(
            simulation.paths[at] if simulation and at <= index else [],
            size,
            colour="games",
            opacity=opacity,
            name=name,
            in_legend=True,
            is_readable=False,
            layer="games",
        )
    if simulation and moment is not None:
        path = single_path(simulation, analysis.scene.single_game)[: index + 1]
        yield Curve(path, 1.5, name="One game's path")
        yield Dots(path[-1:], 11)
        yield Label([(path[-1, 0], path[-1, 1])], f"round {rounds[index]:,}", (1, 1))


def _with_work(analysis: Analysis, result: Run | None) -> tuple[Analysis, Run]:
    """Return the analysis with what the work has added to it, and the run so far."""
    run = result or Run()
    return analysis.with_subgame(run.subgame) if run.subgame else analysis, run


def _page(
    analysis: Analysis,
    run: Run,
    moment: float | None,
    others: list[Figure],
    title: str,
    detail: str,
    heights: Sequence[float] = (),
) -> Page:
    """Return a page with the plane and its simulated games beside the tab's own figures."""
    reach = run.reach if has_slow_reach(analysis) else None
    figure = plane(analysis, list(_games(analysis, run, moment)), reach=reach)
    panes = beside(figure, *others, heights=heights)
    return Page(panes, title, detail, repair_offers(analysis), is_warning=not analysis.is_playable)


def _brief_detail(analysis: Analysis, own: str, *, under_usual_headline: bool = True) -> str:
    """Return a tab's own sentences, and what else is needed for the plane not to mislead."""
    is_told = under_usual_headline and are_payoffs_the_headline(analysis)
    return join(
        other_line_sentence(analysis),
        own,
        "" if is_told else outcome_sentence(analysis),
        opening_sentence(analysis) or endings_sentence(analysis),
        "" if "folk" in analysis.scene.hide else unsettled_sentence(analysis),
    )


def _convergence_page(analysis: Analysis, result: Run | None, moment: float | None) -> Page:
    analysis, run = _with_work(analysis, result)
    figure = convergence_figure(analysis, run)
    return _page(analysis, run, moment, [figure], headline(analysis), state_detail(analysis))


def _error_page(analysis: Analysis, result: Run | None, moment: float | None) -> Page:
    analysis, run = _with_work(analysis, result)
    if not analysis.payoff:
        title, detail = headline(analysis), state_detail(analysis)
    else:
        typical = "Typical means the root-mean-square error, the larger of the two players'."
        title = error_sentence(analysis, run)
        detail = _brief_detail(analysis, typical, under_usual_headline=False)
    return _page(analysis, run, moment, [error_figure(analysis, run)], title, detail)


def _map_page(analysis: Analysis, result: Run | None, moment: float | None) -> Page:
    analysis, run = _with_work(analysis, result)
    detail = _brief_detail(analysis, map_sentence(analysis))
    return _page(analysis, run, moment, [map_figure(analysis)], headline(analysis), detail)


def _chain_page(analysis: Analysis, result: Run | None, moment: float | None) -> Page:
    analysis, run = _with_work(analysis, result)
    figures, sentence = chain_figures(analysis)
    detail = _brief_detail(analysis, sentence)
    return _page(analysis, run, moment, figures, headline(analysis), detail, (0.44, 0.28, 0.28))


EXPLORE = Screen(
    key="explore",
    title="Explore",
    controls={Control.PLANE_TOOLS, Control.OFFERS},
    tabs=[
        Tab(
            "convergence",
            "Convergence",
            plots=("plane", "convergence"),
            page=_convergence_page,
            work=partial(run_work, curves=True),
            controls={*_PLAYERS, Control.LOG_ROUNDS, Control.SINGLE_GAME, Control.REPLAY},
        ),
        Tab(
            "error",
            "Error",
            plots=("plane", "error"),
            page=_error_page,
            work=partial(run_work, curves=True, error=True),
            controls={*_PLAYERS, Control.DISTANCE, Control.REPLAY},
            question="X plays {x} and Y plays {y}. How long until a game is near its limit?",
        ),
        Tab("map", "Map", plots=("plane", "map"), page=_map_page, work=run_work, controls=_PLAYERS),
        Tab(
            "chain",
            "Chain",
            plots=("plane", "chain", "matrix", "determinant"),
            page=_chain_page,
            work=run_work,
            controls=_PLAYERS,
        ),
        FOLK_TAB,
        PARTNERS_TAB,
    ],
)
