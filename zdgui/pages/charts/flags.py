"""Points that are marked and named."""

from zdgui.pages.figure import XY, Dots, Label, Mark, Shape


def flagged(point: XY, text: str, shape: Shape = "circle", colour: str = "y") -> list[Mark]:
    """Return a large dot with a bold label beside it."""
    return [
        Dots([point], 15, shape, colour=colour, name=text),
        Label([point], text, (0.6, 1), bold=True, colour=colour),
    ]
