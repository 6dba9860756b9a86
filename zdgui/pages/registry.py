"""From a scene to the page of its screen."""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from zdgui.pages.charts.plane import RESULT_LAYERS
from zdgui.pages.evolve import evolve_screen as evolve
from zdgui.pages.explore import explore_screen as explore
from zdgui.pages.explore.convergence import run_work
from zdgui.pages.figure import Area, Curve, Dots, Figure, Rule
from zdgui.pages.page import Page, Work
from zdgui.pages.play import play_screen as play
from zdgui.pages.respond import respond_screen as respond
from zdgui.pages.tournament import tournament_screen as tournament
from zdgui.scene.analysis import Analysis
from zdgui.scene.scene import PLANE_SCREENS, PLOTS, Scene


@dataclass(frozen=True)
class _Screen:
    page: Callable[[Analysis, Any, float | None], Page]
    work: Callable[[Analysis], Work | None]


_SCREENS = {
    "explore": _Screen(explore.page, run_work),
    "respond": _Screen(respond.page, respond.work),
    "play": _Screen(play.page, lambda analysis: None),
    "tournament": _Screen(tournament.page, tournament.work),
    "evolve": _Screen(evolve.page, evolve.work),
}


def work_for(analysis: Analysis) -> Work | None:
    return _SCREENS[analysis.scene.screen].work(analysis)


def page_for(analysis: Analysis, result: Any, moment: float | None = None) -> Page:
    """`result` is the latest of the scene's work, and `moment` runs from 0 to 1 in a replay."""
    scene = analysis.scene
    page = _SCREENS[scene.screen].page(analysis, result, moment)
    chosen = [figure for figure, _ in page.panes if figure.name in scene.plots]
    if not chosen:
        return page
    width = 1 / len(chosen)
    return replace(page, panes=[(f, (i * width, 0, width, 1)) for i, f in enumerate(chosen)])


def finishing(scene: Scene) -> Iterator[Page | None]:
    """None after each step of the scene's work, and then its finished page."""
    analysis, result = Analysis(scene), None
    work = work_for(analysis)
    for _, result in work.steps() if work else ():  # noqa: B007
        yield None
    yield page_for(analysis, result)


def finished_page(scene: Scene) -> Page:
    page = deque(finishing(scene), maxlen=1)[0]
    assert page
    return page


def showing(scene: Scene, plot: str) -> Scene:
    """The scene with only that plot, turned to its screen unless it is drawn here anyway."""
    screen, tab = PLOTS[plot]
    is_here = scene.screen == screen and (scene.tab == tab or screen == "play")
    is_here |= plot == "plane" and scene.screen in PLANE_SCREENS
    return (scene if is_here else scene.on(screen, tab)).changed(plots=(plot,))


def concealed(page: Page) -> Page:
    """The set-up without the result, so that a class can predict it."""

    def blank(figure: Figure) -> Figure:
        if figure.name != "plane":
            is_first = figure is page.panes[0][0]
            cast = "\n".join(page.cast) if len(page.cast) <= 12 else ", ".join(page.cast)
            return Figure(figure.name, figure.title, message=cast * is_first or "?")
        return replace(figure, marks=[m for m in figure.marks if m.layer not in RESULT_LAYERS])

    return Page([(blank(figure), frame) for figure, frame in page.panes], "What do you predict?")


def data_rows(figure: Figure) -> list[list[object]]:
    """A figure's data for a spreadsheet. A line is given by its points at the axes' ends."""
    if figure.rows:
        return figure.rows()
    rows: list[list[object]] = [["series", figure.x.label or "x", figure.y.label or "y"]]
    for mark in (mark for mark in figure.marks if mark.name):
        if isinstance(mark, Area | Curve | Dots):
            points = np.asarray(mark.points, dtype=float).reshape(-1, 2).tolist()
        elif isinstance(mark, Rule) and mark.b:
            points = [
                [x, float(-(mark.a * x + mark.c) / mark.b)] for x in (figure.x.low, figure.x.high)
            ]
        elif isinstance(mark, Rule) and mark.a:
            points = [[float(-mark.c / mark.a), y] for y in (figure.y.low, figure.y.high)]
        else:
            continue
        rows += [[mark.name, *point] for point in points]
    return rows
