"""The payoff plane."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from zdgui.common.number_format import format_percent
from zdgui.core.game import Game
from zdgui.core.geometry import centre
from zdgui.core.zd import Side
from zdgui.pages.charts.game_marks import folk_marks, plane_axes, stage_game_marks
from zdgui.pages.charts.handles import corner_handle
from zdgui.pages.charts.line_marks import line_marks, rule_of
from zdgui.pages.figure import XY, Area, Curve, Dots, Figure, Label, Mark, Rule
from zdgui.prose.phrases import format_payoff
from zdgui.scene.analysis import Analysis
from zdgui.scene.scene import Pin

Reach = tuple[tuple[float, float], ...]


def plane(
    analysis: Analysis,
    extra: Sequence[Mark] = (),
    without: Sequence[str] = (),
    reach: Reach | None = None,
) -> Figure:
    """Return the plane of a scene, less the layers `without`.

    `extra` marks lie above all but the exact payoff. `reach` is what Y can reach, where the caller
    has it from background work.
    """
    scene, game = analysis.scene, analysis.game
    hidden = scene.hide.union(without)
    stage = stage_game_marks(game, with_payoffs=scene.plots == ("plane",))
    is_unsettled = "folk" not in hidden and analysis.subgame and not analysis.subgame.is_settled
    folk = folk_marks(
        game, () if "folk" in hidden else analysis.folk, may_be_too_large=bool(is_unsettled)
    )
    if reach is None and "reach" not in hidden and analysis.responses:
        reach = analysis.responses.reach
    lines, handles = line_marks(analysis)
    # A tab's own labels need the room that the lesser names would take.
    is_busy = any(isinstance(mark, Label) for mark in extra)
    names = (*folk.last_labels, *reach_label(reach or (), "y"), *stage.last_labels)
    marks = [
        *stage.back,
        *folk.back,
        *(mark for pin in scene.pins for mark in _pin_marks(pin, game)),
        *reach_marks(reach or (), "y"),
        *lines,
        *stage.front,
        *(mark if mark.layer else replace(mark, layer="answer") for mark in extra),
        *(() if "payoff" in hidden else _payoff_marks(analysis)),
        *(folk.last_labels if is_busy else names),
    ]
    pivots = [handle for handle in handles if not isinstance(handle.at, Rule)]
    rules = [handle for handle in handles if isinstance(handle.at, Rule)]
    return Figure(
        "plane",
        "Average payoffs",
        *plane_axes(game),
        [mark for mark in marks if mark.layer not in hidden],
        equal_scales=True,
        handles=[
            handle
            for handle in (*pivots, *(corner_handle(scene, o) for o in range(4)), *rules)
            if handle.layer not in hidden
        ],
    )


def reach_marks(reach: Reach, side: Side) -> Iterator[Mark]:
    """Yield the payoffs that one player can bring about against the other's strategy."""
    name = f"What {side.upper()} can reach"
    if len(reach) == 2:
        yield Curve(reach, 11, colour=side, opacity=0.45, name=name, layer="reach")
    elif reach:
        yield Area(reach, 2, colour=side, name=name, layer="reach")


def reach_label(reach: Reach, side: Side) -> Iterator[Mark]:
    """Yield the name of what `reach_marks` draws, at any of several places on its edge."""
    if len(reach) < 2:
        return
    edges = [(reach[index - 1], end) for index, end in enumerate(reach)]
    spots = [centre([start, *[end] * n]) for n in (4, 1) for start, end in edges]
    who = side.upper()
    yield Label(spots, f"{who} can reach", (1, -1), colour=side, layer="reach")


@lru_cache(maxsize=32)
def _pin_marks(pin: Pin, game: Game) -> list[Mark]:
    """Return a pin's line, and its point with the opponent and payoffs. `game` is today's."""
    ghost, name = Analysis.of_pin(pin), pin_name(pin, game)
    marks: list[Mark] = []
    if line := ghost.x.line:
        marks.append(replace(rule_of(line, "x", name, 2, "dot"), name=pin.label))
    if ghost.payoff:
        at, payoffs, opponent = [ghost.payoff], point_label(ghost.payoff, pin.game), ghost.y.title
        # A label that had to tell two pins apart names the opponent already.
        whole = name if pin.label.endswith(f" v {opponent}") else f"{name} v {opponent}"
        text = f"v {opponent} {payoffs}" if line else f"{whole} {payoffs}"
        marks.append(Dots(at, 13, "diamond", hollow=True, name=pin.label, called=whole))
        marks.append(Label(at, text, (1, 1), payoffs if line else name))
    return [replace(mark, colour="ghost", layer="pins") for mark in marks]


def pin_name(pin: Pin, game: Game) -> str:
    """Return a pin's label, marked if it was made with other payoffs than those of `game`."""
    return pin.label if pin.game.corners == game.corners else f"{pin.label} (other game)"


def point_label(point: XY, game: Game) -> str:
    """Write a pair of payoffs to the precision that the plane shows."""
    return f"({format_payoff(point[0], game)}, {format_payoff(point[1], game)})"


def _payoff_marks(analysis: Analysis) -> Iterator[Mark]:
    if payoff := analysis.payoff:
        at = [(float(payoff[0]), float(payoff[1]))]
        yield Dots(at, 19, "diamond", hollow=True, name="Exact payoff", layer="payoff")
        # A lone plane has the payoffs in its corners' labels.
        if analysis.scene.plots != ("plane",) or payoff not in analysis.game.corners:
            text = point_label(payoff, analysis.game)
            yield Label(at, text, (0.4, -1), bold=True, layer="payoff")
    for point, share in analysis.endings.items():
        percent = format_percent(share)
        yield Dots(
            [point],
            20,
            hollow=True,
            name="Where games end",
            called=f"Where {percent} of games end",
            layer="payoff",
        )
        yield Label([point], f"{percent} of games", (1, 0.3), percent, layer="payoff")
