"""A page without its result, for a class to predict."""

from dataclasses import replace

from zdgui.pages.charts.plane import RESULT_LAYERS
from zdgui.pages.figure import Figure
from zdgui.pages.page import Page


def concealed(page: Page) -> Page:
    """Return the set-up without the result, so that a class can predict it."""

    def blank(figure: Figure) -> Figure:
        if figure.name != "plane":
            is_first = figure is page.panes[0][0]
            cast = "\n".join(page.cast) if len(page.cast) <= 12 else ", ".join(page.cast)
            return Figure(figure.name, figure.title, message=cast if cast and is_first else "?")
        return replace(figure, marks=[m for m in figure.marks if m.layer not in RESULT_LAYERS])

    return Page([(blank(figure), frame) for figure, frame in page.panes], "What do you predict?")
