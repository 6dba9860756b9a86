"""What the plane shows of the game itself, remembered so that a painter can keep it."""

from functools import lru_cache
from typing import NamedTuple

from zdgui.core.equilibria import (
    feasible_payoffs,
    maximin,
    mixed_payoff,
    nash_continua,
    nash_equilibria,
)
from zdgui.core.game import Game, outcome_initials, outcome_name, payoff_span
from zdgui.core.geometry import Polygon, centre, hull
from zdgui.pages.figure import Area, Axis, Curve, Dots, Label, Mark
from zdgui.prose.phrases import format_pair

_Shape = list[tuple[float, float]]

_LONGEST_CORNER_NAME = 34
# A region this broad, as a share of the feasible set, can hold its own name.
_ROOMY = 0.45


class GameMarks(NamedTuple):
    """Marks in the three places that they take among a figure's others."""

    back: list[Mark]
    """The regions, and the labels that choose their place first."""
    front: list[Mark]
    last_labels: list[Mark]
    """Labels that take what room is left."""


@lru_cache(maxsize=4)
def plane_axes(game: Game) -> tuple[Axis, Axis]:
    """Return X's and Y's axes, with a margin round the four outcomes."""
    width = max(max(values) - min(values) for values in (game.x, game.y)) or payoff_span(game)
    x, y = (
        Axis(
            f"{who}'s payoff",
            float(min(values) - width / 9),
            float(max(values) + width / 9),
            colour=who.lower(),
            called=who,
        )
        for who, values in (("X", game.x), ("Y", game.y))
    )
    return x, y


@lru_cache(maxsize=4)
def stage_game_marks(game: Game, *, with_payoffs: bool) -> GameMarks:
    """Return the feasible set, its corners, the equilibria and the maximin."""
    feasible, corners = feasible_payoffs(game), game.corners
    equilibria = sorted({mixed_payoff(game, play) for play in nash_equilibria(game)})
    continua = {hull(mixed_payoff(game, end) for end in ends) for ends in nash_continua(game)}
    region = Area(
        _floats(feasible),
        1.5,
        colour="feasible",
        name="Feasible",
        layer="feasible",
        is_readable=False,
    )
    front = [
        *(Curve(_floats(e), 4, colour="nash", layer="nash") for e in continua if len(e) == 2),
        Dots(
            _floats(corners),
            9,
            colour="muted",
            name="Outcomes",
            layer="feasible",
            describe=lambda o: f"{outcome_name(game, o)} pays {format_pair(corners[o])}",
        ),
        Dots(
            _floats((maximin(game),)),
            17,
            "square",
            hollow=True,
            colour="muted",
            name="Maximin",
            layer="maximin",
        ),
        Dots(
            _floats(tuple(equilibria)),
            16,
            "star",
            colour="nash",
            name="Nash equilibrium",
            called="Nash equilibrium of one round",
            in_legend=True,
            layer="nash",
        ),
    ]
    last: list[Mark] = [
        Label([maximin(game)], "Maximin", (-1, -1), colour="muted", layer="maximin")
    ]
    return GameMarks([region, *_corner_labels(game, with_payoffs=with_payoffs)], front, last)


def _corner_labels(game: Game, *, with_payoffs: bool) -> list[Mark]:
    middle = centre(feasible_payoffs(game))
    labels: list[Mark] = []
    for corner in dict.fromkeys(game.corners):
        here = [outcome for outcome in range(4) if game.corners[outcome] == corner]
        short = " = ".join(outcome_initials(game, outcome) for outcome in here)
        full = " = ".join(outcome_name(game, outcome) for outcome in here)
        full = full if len(full) <= _LONGEST_CORNER_NAME else short
        if with_payoffs:
            full, short = f"{full} {format_pair(corner)}", f"{short} {format_pair(corner)}"
        outward = float(corner[0] - middle[0]), float(corner[1] - middle[1])
        toward = outward if any(outward) else (1, -1)
        labels.append(Label(_floats((corner,)), full, toward, short, layer="corners"))
    return labels


@lru_cache(maxsize=4)
def folk_marks(game: Game, pieces: tuple[Polygon, ...], *, may_be_too_large: bool) -> GameMarks:
    """Return the Folk region with its name, and the name of the feasible set outside it."""
    name = "Folk region, at most" if may_be_too_large else "Folk region"
    shapes = [_floats(piece) for piece in pieces]
    areas: list[Mark] = [Area(s, 1.5, colour="folk", name=name, layer="folk") for s in shapes]
    feasible, labels = _floats(feasible_payoffs(game)), list[Mark]()
    roomy = [s for s in shapes if len(s) > 2 and _breadth(s) > _ROOMY * _breadth(feasible)]
    if roomy:
        spots = [spot for shape in roomy for spot in _inner_spots(shape)]
        labels.append(Label(spots, name, (0, 0), layer="folk"))
    elif shapes:
        spots = [centre(shape) for shape in shapes]
        labels.append(
            Label(spots, name, (0.3, 1), "Folk", leader=True, colour="folk", layer="folk")
        )
    if len(feasible) > 2:
        spots = [at for at in _inner_spots(feasible) if not any(_is_in(s, at) for s in shapes)]
        if spots:
            labels.append(Label(spots, "Feasible", (0, 0), colour="muted", layer="feasible"))
    return GameMarks(areas, [], labels)


def _inner_spots(shape: _Shape) -> _Shape:
    """Return places for a name inside a polygon: its middle, then nearer and nearer its corners."""
    middle = centre(shape)
    weights = ((2, 1), (1, 1), (1, 2))
    return [middle, *(centre([middle] * m + [c] * n) for m, n in weights for c in shape)]


def _breadth(shape: _Shape) -> float:
    return min(max(values) - min(values) for values in zip(*shape, strict=True))


def _is_in(shape: _Shape, point: tuple[float, float]) -> bool:
    return len(shape) > 2 and point not in hull([*shape, point])


def _floats(points: Polygon) -> _Shape:
    return [(float(x), float(y)) for x, y in points]
