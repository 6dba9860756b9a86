"""The replicator flow of two strategies on a line, and of three in a triangle."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import product

import numpy as np

from zdgui.common.number_format import format_decimal
from zdgui.core.game import Floats
from zdgui.core.replicator import Trajectory, normalised, velocity
from zdgui.core.rest_points import RestPoint, resting_edges
from zdgui.pages.evolve.series import share_axis
from zdgui.pages.figure import Area, Axis, Curve, Dots, Figure, Label, Mark, Rule, Text, padded
from zdgui.scene.population import Lineup
from zdgui.scene.scene import Scene

_VERTICES = np.array([[0.5, 3**0.5 / 2], [0, 0], [1, 0]])
_GRID = np.array([p for p in product(range(1, 9), repeat=3) if sum(p) == 10]) / 10
_CLICK_HINT = "Click to start here."
WINDING_STEPS = 400
"""A path of so many steps winds round and round."""


def _starting_at(lineup: Lineup, shares: Floats) -> Scene:
    """Return the scene with these starting shares in whole per cent, and nobody absent."""
    members = list(lineup.scene.population)
    for place, share in zip(lineup.places, shares, strict=True):
        members[place] = replace(members[place], share=Fraction(max(1, round(100 * share)), 100))
    return lineup.scene.changed(population=tuple(members))


def _rests(rests: list[RestPoint], places: Floats) -> Iterator[Mark]:
    stable = np.array([rest.stable for rest in rests], dtype=bool)
    if not stable.all():
        yield Dots(places[~stable], 15, hollow=True, name="Rests", in_legend=True)
    if stable.any():
        yield Dots(places[stable], 15, name="Attracts", in_legend=True)


def _start(place: Floats) -> Mark:
    return Dots([place], 14, "triangle", colour="y", name="Start", in_legend=True)


def _velocity(lineup: Lineup, scores: Floats, shares: Floats) -> Floats:
    """Return the velocity, with no flow made of rounding errors."""
    gaps, rate, pace = normalised(scores, float(lineup.scene.mutation))
    return pace * velocity(gaps, shares, rate)


def _omega(rest: RestPoint) -> str:
    """Write the first strategy's share so that it never rounds to 1."""
    own, other = rest.shares
    return (
        f"ω = {format_decimal(own)}" if other > 1e-3 - 1e-9 else f"ω = 1 − {format_decimal(other)}"
    )


def phase_line(lineup: Lineup, scores: Floats, rests: list[RestPoint]) -> Figure:
    """Return the growth of the first of two strategies against its share."""
    shares = np.linspace(0, 1, 101)
    growth = _velocity(lineup, scores, np.column_stack([shares, 1 - shares]))[:, 0]
    places = np.array([[rest.shares[0], 0] for rest in rests]).reshape(-1, 2)
    marks: list[Mark] = [
        Rule(0, 1, 0, colour="muted"),
        Curve(np.column_stack([shares, growth]), 2.5, colour="series0", name="Growth"),
    ]
    for index in range(8, 100, 14):
        if abs(growth[index]) > 1e-9 * np.abs(growth).max():
            half = 0.03 * np.sign(growth[index])
            ends = [(shares[index] - half, 0), (shares[index] + half, 0)]
            marks.append(Curve(ends, 3, arrow=True))
    marks += _rests(rests, places)
    marks += [
        Label([(rest.shares[0], 0)], _omega(rest), (0.5, 1), bold=True)
        for rest in rests
        if rest.stable and rest.shares.all()
    ]
    marks.append(_start(np.array([lineup.shares[0], 0])))
    return Figure(
        "flow",
        "Who invades whom",
        share_axis(f"Share of {lineup.titles[0]}", margin=0.05),
        padded("Growth of that share", [0, growth.min(), growth.max()], 0.15),
        marks,
        click=lambda x, _: _starting_at(lineup, np.clip([x, 1 - x], 0, 1)),
        hover=lambda x, y: _CLICK_HINT,
    )


def _arrows(flows: Floats) -> list[Mark]:
    """Return an arrow at each point of the grid that moves, the longer the faster."""
    speeds = np.hypot(*flows.T)
    moves = speeds > 1e-9 * speeds.max()
    points, own = (_GRID @ _VERTICES)[moves], speeds[moves, None]
    halves = flows[moves] / own * (0.014 + 0.022 * (own / speeds.max()) ** 0.5)
    ends = np.stack([points - halves, points + halves], axis=1)
    return [Curve(arrow, 1, arrow=True, colour="muted") for arrow in ends]


def triangle(lineup: Lineup, scores: Floats, rests: list[RestPoint], path: Trajectory) -> Figure:
    """Return the flow of three strategies, with its rest points and the path from the start."""

    def start_here(x: float, y: float) -> Scene | None:
        shares = np.linalg.solve(np.vstack([_VERTICES.T, np.ones(3)]), [x, y, 1])
        return _starting_at(lineup, shares) if shares.min() > -0.03 else None

    marks: list[Mark] = [Area(_VERTICES, 1.5, colour="feasible")]
    marks += [
        Curve(_VERTICES[list(edge)], 4, "dot", name="All at rest", in_legend=True)
        for edge in resting_edges(scores, float(lineup.scene.mutation))
    ]
    flows = _velocity(lineup, scores, _GRID) @ _VERTICES
    marks += _arrows(flows)
    width = 3 if len(path.times) < WINDING_STEPS else 1
    marks.append(Curve(path.shares @ _VERTICES, width, colour="y", name="Path", is_readable=False))
    marks.append(_start(lineup.shares @ _VERTICES))
    marks += _rests(rests, np.array([rest.shares for rest in rests]).reshape(-1, 3) @ _VERTICES)
    top, left, right = lineup.titles
    marks += [
        Text((0.5, 0.94), top, (1, 0.09), bold=True, colour="series0"),
        Text((-0.05, -0.07), left, (0.53, 0.09), "left", True, colour="series1"),
        Text((1.05, -0.07), right, (0.53, 0.09), "right", True, colour="series2"),
    ]
    axes = Axis("", -0.07, 1.07, ticks=()), Axis("", -0.13, 1, ticks=())
    return Figure(
        "flow",
        "The flow",
        *axes,
        marks,
        equal_scales=True,
        click=start_here,
        hover=lambda x, y: _CLICK_HINT,
    )
