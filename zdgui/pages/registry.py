"""The way from a scene to its tab's declaration, work and page."""

from collections import deque
from dataclasses import replace
from functools import cache
from typing import Any

from zdgui.pages.caveats import order_caveat, precision_caveat
from zdgui.pages.page import Page, Work
from zdgui.pages.screen import Control, Tab
from zdgui.pages.screen_list import PLOTS as PLOTS
from zdgui.pages.screen_list import SCREENS as SCREENS
from zdgui.pages.zooming import with_zooms
from zdgui.prose.phrases import join
from zdgui.scene.analysis import Analysis
from zdgui.scene.observing import has_own_x
from zdgui.scene.parameters import match_sliders
from zdgui.scene.scene import Scene


def tab_of(scene: Scene) -> Tab[Any]:
    return SCREENS[scene.screen].tab(scene.tab)


def controls_of(scene: Scene) -> frozenset[Control]:
    """Return the controls that the scene's screen and tab ask for."""
    controls = _controls(scene.screen, scene.tab)
    if has_own_x(scene) and Control.RECORDING in controls:
        return controls - {Control.PLAYER_X}
    return controls


@cache
def _controls(screen: str, tab: str) -> frozenset[Control]:
    return frozenset({*SCREENS[screen].controls, *SCREENS[screen].tab(tab).controls})


def sliders_in_use(scene: Scene) -> list[str]:
    """Return the sliders that bear on this scene, the likeliest first."""
    return [*match_sliders(scene), *tab_of(scene).sliders]


def turned_to(scene: Scene, screen: str, tab: str | None = None) -> Scene:
    """Return the scene on another screen, at its first tab unless one is named."""
    return scene.on(screen, tab or SCREENS[screen].tabs[0].key)


def showing(scene: Scene, plot: str) -> Scene:
    """Return the scene with only that plot, turned to its tab unless it is drawn here anyway."""
    here = scene if plot in tab_of(scene).plots else scene.on(*PLOTS[plot])
    return here.changed(plots=(plot,))


def work_for(analysis: Analysis) -> Work[object] | None:
    return tab_of(analysis.scene).work(analysis)


def page_for(analysis: Analysis, result: object, moment: float | None = None) -> Page:
    """Return the scene's page, given the latest result of its work and a replay's moment."""
    scene = analysis.scene
    page = with_zooms(tab_of(scene).page(analysis, result, moment), scene.zoom)
    if caveat := join(order_caveat(scene, controls_of(scene)), precision_caveat(scene.game)):
        page = replace(page, detail=join(page.detail, caveat))
    chosen = [figure for figure, _ in page.panes if figure.name in scene.plots]
    if not chosen:
        return page
    width = 1 / len(chosen)
    return replace(page, panes=[(f, (i * width, 0, width, 1)) for i, f in enumerate(chosen)])


def finished_page(scene: Scene) -> Page:
    """Do all of the scene's work, and return its page."""
    analysis = Analysis(scene)
    work = work_for(analysis)
    last = deque(work.steps() if work else (), maxlen=1)
    return page_for(analysis, last[0][1] if last else None)
