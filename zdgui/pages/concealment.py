"""A page without its result, for a class to predict."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from zdgui.core.zd import Side, seen_by
from zdgui.pages.figure import Figure, Mark, Rule
from zdgui.pages.page import Page
from zdgui.pages.registry import controls_of, tab_of
from zdgui.pages.screen import Control
from zdgui.scene.analysis import Analysis
from zdgui.scene.resolving import kind_of, title_of
from zdgui.scene.scene import Scene

# What may be seen is listed, so that a new layer is hidden until someone decides otherwise.
_GAME_LAYERS = frozenset({"feasible", "corners", "folk", "nash", "maximin"})
_LINE_NAMES = {"line": "X's line", "y-line": "Y's line"}
_MATCH_QUESTION = "X plays {x} and Y plays {y}. What do you predict?"
_CAST_TITLE = "Who takes part, from A to Z"
_FEW_NAMES, _NAMES_ACROSS = 18, 3
_PLAY_QUESTION = "You are Y. What is X doing?"


def concealed(page: Page, scene: Scene) -> Page:
    """Return the set-up of the scene's page with a question, and nothing that answers it."""
    if Control.MOVES in controls_of(scene):
        # A match keeps its own secret, unless it has to explain why it cannot be played.
        return (
            replace(without_result(page, scene), headline=_PLAY_QUESTION)
            if page.is_warning
            else page
        )
    question = tab_of(scene).question
    if len(page.cast) > 1 and not page.figure("plane"):
        cast = Figure(page.panes[0][0].name, _CAST_TITLE, message=_listed(page.cast))
        return Page([(cast, (0, 0, 1, 1))], _asked(question, scene) or _cast_question(page))
    is_match = Control.PLAYER_X in controls_of(scene)
    usual = _MATCH_QUESTION if is_match else "What do you predict?"
    return replace(without_result(page, scene), headline=_asked(question or usual, scene))


def without_result(page: Page, scene: Scene) -> Page:
    """Return the page with only the set-up on its plane, and question marks for other plots."""

    def blank(figure: Figure) -> Figure:
        if figure.name != "plane":
            return Figure(figure.name, figure.title, message="?")
        # A read-out along X's line would give the payoffs that are asked for.
        marks = [replace(mark, is_readable=False) for mark in set_up_marks(figure, scene)]
        return Figure(figure.name, figure.title, figure.x, figure.y, marks, figure.equal_scales)

    return Page([(blank(figure), frame) for figure, frame in page.panes], "")


def set_up_marks(plane: Figure, scene: Scene) -> Iterator[Mark]:
    """Yield the marks of the plane that give nothing away, the lines without their numbers."""
    match = scene.game, scene.x, scene.y
    is_pinned = any((pin.game, pin.x, pin.y) == match for pin in scene.pins)
    for mark in plane.marks:
        if mark.layer in _GAME_LAYERS or (mark.layer == "pins" and not is_pinned):
            yield mark
        # A level or upright line is a score, which can be read off the axis.
        elif mark.layer in _LINE_NAMES and isinstance(mark, Rule) and mark.a and mark.b:
            name = _LINE_NAMES[mark.layer]
            yield Rule(
                mark.a, mark.b, mark.c, name, mark.width, colour=mark.colour, layer=mark.layer
            )


def _listed(cast: Sequence[str]) -> str:
    """List the names side by side, as one below the other would be read as a ranking."""
    names = sorted(cast, key=str.casefold)
    if len(names) > _FEW_NAMES:
        return "  ·  ".join(names)
    lines = (names[first : first + _NAMES_ACROSS] for first in range(0, len(names), _NAMES_ACROSS))
    return "\n\n".join("     ·     ".join(line) for line in lines)


def _cast_question(page: Page) -> str:
    if len(page.cast) == 2:
        first, second = sorted(page.cast, key=str.casefold)
        return f"{first} meets {second}. What do you predict?"
    return f"These {len(page.cast)} strategies meet. What do you predict?"


def _asked(question: str, scene: Scene) -> str:
    return question.format(x=_name(scene, "x"), y=_name(scene, "y"))


def _name(scene: Scene, side: Side) -> str:
    """Name a player, without the number of a score that it fixes."""
    player, line = scene.player(side), Analysis(scene).resolved(side).line
    kind = kind_of(player)
    if line and not (line.alpha and line.beta) and not kind.is_named:
        return kind.title
    return title_of(player, seen_by(scene.game, side))
