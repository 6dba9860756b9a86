"""A page as a slide: plainer than in the window, and built up click by click."""

from collections.abc import Set
from dataclasses import dataclass, replace
from itertools import takewhile

from zdgui.pages.concealment import concealed, set_up_marks, without_result
from zdgui.pages.figure import Area, Dots, Figure, Label, Mark
from zdgui.pages.page import Page
from zdgui.scene.scene import STEP_LAYERS, Scene

_EDITING_LAYERS = frozenset({"idle-line"})
# Too fine for the back row, unless the slide is about them: as a step, or in a plot of its own.
_FINE_LAYERS = frozenset({"exact"})


@dataclass(frozen=True)
class Stage:
    """How far a slide has got. The default is the finished slide."""

    waiting: frozenset[str] = frozenset()
    """The layers that are still to come."""
    is_hidden: bool = False
    """Whether the result is still to come."""
    is_asking: bool = False
    """Whether all of the set-up is there, so that the class gets its question."""


def possible_steps(page: Page) -> list[str]:
    """Return the layers that the page draws, and that can wait for a click."""
    drawn = {mark.layer for figure, _ in page.panes for mark in figure.marks}
    return [layer for layer in STEP_LAYERS if layer in drawn]


def stages(page: Page, scene: Scene) -> list[Stage]:
    """Return what each click shows of the scene's whole `page`, from its opening to its end.

    Steps that would draw nothing are left out. The question comes before the first step that
    shows a result, so a line that is listed after that one is hidden too.
    """
    plane = page.figure("plane") or Figure("", "")
    drawn = possible_steps(page)
    steps = [layer for layer in scene.steps if layer in drawn]
    if not scene.conceal:
        return [Stage(frozenset(steps[done:])) for done in range(len(steps) + 1)]
    visible = {mark.layer for mark in set_up_marks(plane, scene)}
    before = list(takewhile(visible.__contains__, steps))
    after = steps[len(before) :]
    held_back = frozenset(visible.intersection(after))
    return [
        *(Stage(held_back.union(before[done:]), is_hidden=True) for done in range(len(before))),
        Stage(held_back, is_hidden=True, is_asking=True),
        *(Stage(frozenset(after[done:])) for done in range(1, len(after))),
        Stage(),
    ]


def question_stage(page: Page, scene: Scene) -> Stage:
    """Return the stage at which the class is asked, also for a scene that does not ask first."""
    asking = (stage for stage in stages(page, scene) if stage.is_asking)
    return next(asking, Stage(is_hidden=True, is_asking=True))


def as_question(page: Page, scene: Scene) -> Page:
    """Return the page with its question, and without the result and the steps that follow it."""
    return _without(concealed(page, scene), question_stage(page, scene).waiting)


def staged(page: Page, scene: Scene, stage: Stage) -> Page:
    """Return what a class sees of the scene's `page` at that stage."""
    page = _plainer(for_show(page))
    if len(page.panes) > 1:
        page = _without(page, _FINE_LAYERS.difference(scene.steps))
    if stage.is_asking:
        return _without(concealed(page, scene), stage.waiting)
    if stage.is_hidden:
        page = without_result(page, scene)
    if not stage.waiting:
        return page
    # The sentence and the other plots speak of the finished picture, so they come with it.
    due = {figure.name for figure, _ in page.panes if _is_due(figure, scene, stage)}
    panes = [
        (_so_far(figure, stage) if figure.name in due else Figure(figure.name, ""), frame)
        for figure, frame in page.panes
    ]
    return Page(panes, "")


def _so_far(figure: Figure, stage: Stage) -> Figure:
    """Leave out the waiting layers. They keep their room in the legend, so the plot holds still."""
    marks = [
        Dots([], opacity=0, name=mark.name, in_legend=True) if mark.layer in stage.waiting else mark
        for mark in figure.marks
        if mark.in_legend or mark.layer not in stage.waiting
    ]
    handles = [handle for handle in figure.handles if handle.layer not in stage.waiting]
    return replace(figure, marks=marks, handles=handles, summary="", finished_marks=figure.marks)


def _is_due(figure: Figure, scene: Scene, stage: Stage) -> bool:
    """Return whether a plot is on show yet: the plane, or one whose own steps are next or done."""
    next_step = next(layer for layer in scene.steps if layer in stage.waiting)
    reached = scene.steps[: scene.steps.index(next_step) + 1]
    return figure.name == "plane" or any(mark.layer in reached for mark in figure.marks)


def for_show(page: Page) -> Page:
    """Return the page without what only serves editing: the line that is not in play."""
    return _without(page, _EDITING_LAYERS)


def _without(page: Page, layers: Set[str]) -> Page:
    def kept(figure: Figure) -> Figure:
        return replace(
            figure,
            marks=[mark for mark in figure.marks if mark.layer not in layers],
            handles=[handle for handle in figure.handles if handle.layer not in layers],
        )

    return replace(page, panes=[(kept(figure), frame) for figure, frame in page.panes])


def _plainer(page: Page) -> Page:
    """Take out of the plane's legend what is labelled in place, or is the shape of the game."""

    def plain(figure: Figure) -> Figure:
        labelled = {mark.layer for mark in figure.marks if isinstance(mark, Label)} - {"answer"}

        def is_evident(mark: Mark) -> bool:
            return mark.layer in labelled or (mark.layer == "feasible" and isinstance(mark, Area))

        marks = [
            replace(mark, in_legend=False) if mark.in_legend and is_evident(mark) else mark
            for mark in figure.marks
        ]
        return replace(figure, marks=marks) if figure.name == "plane" else figure

    return replace(page, panes=[(plain(figure), frame) for figure, frame in page.panes])
