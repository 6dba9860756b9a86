"""The replicator flow of two strategies on a line, and of three in a triangle."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import product

import numpy as np

from zdgui.common.number_format import format_decimal
from zdgui.core.game import Floats
from zdgui.core.replicator import RestPoint, Trajectory, velocity
from zdgui.pages.figure import Area, Axis, Curve, Dots, Figure, Label, Mark, Rule, Text
from zdgui.scene.population import Lineup
from zdgui.scene.scene import Scene

_VERTICES = np.array([[0.5, 3**0.5 / 2], [0, 0], [1, 0]])
_GRID = np.array([p for p in product(range(1, 12), repeat=3) if sum(p) == 13]) / 13


def _starting_at(lineup: Lineup, shares: Floats) -> Scene:
    members = list(lineup.scene.population)
    for place, share in zip(lineup.places, shares, strict=True):
        members[place] = replace(members[place], share=Fraction(max(1, round(100 * share)), 100))
    return lineup.scene.changed(population=tuple(members))


def _rests(rests: list[RestPoint], places: Floats) -> Iterator[Mark]:
    stable = np.array([rest.stable for rest in rests], dtype=bool)
    yield Dots(places[stable], 15, name="Stable", in_legend=True)
    yield Dots(places[~stable], 15, hollow=True, name="Not stable", in_legend=True)


def phase_line(lineup: Lineup, scores: Floats, rests: list[RestPoint]) -> Figure:
    shares = np.linspace(0, 1, 101)
    growth = velocity(scores, np.column_stack([shares, 1 - shares]), float(lineup.scene.mutation))[
        :, 0
    ]
    height = float(np.abs(growth).max()) or 1.0
    places = np.array([[rest.shares[0], 0] for rest in rests]).reshape(-1, 2)
    marks: list[Mark] = [
        Rule(0, 1, 0, colour="muted"),
        Curve(np.column_stack([shares, growth]), 2.5, colour="series0", name="Growth"),
    ]
    for index in range(8, 100, 14):
        if way := np.sign(growth[index]) * (abs(growth[index]) > 1e-9 * height):
            marks.append(
                Curve(
                    [(shares[index] - 0.03 * way, 0), (shares[index] + 0.03 * way, 0)],
                    3,
                    arrow=True,
                )
            )
    marks += _rests(rests, places)
    marks.append(
        Dots([(lineup.shares[0], 0)], 14, "triangle", colour="y", name="Start", in_legend=True)
    )
    for rest in rests:
        if rest.stable and 0 < rest.shares[0] < 1:
            marks.append(
                Label(
                    [(rest.shares[0], 0)],
                    f"ω = {format_decimal(rest.shares[0])}",
                    (0.5, 1),
                    bold=True,
                )
            )
    return Figure(
        "flow",
        "Who invades whom",
        Axis(f"Share of {lineup.titles[0]}", -0.04, 1.04),
        Axis("Growth of that share", -1.25 * height, 1.25 * height),
        marks,
        click=lambda x, _: _starting_at(lineup, np.clip([x, 1 - x], 0, 1)),
    )


def triangle(
    lineup: Lineup, scores: Floats, rests: list[RestPoint], path: Trajectory | None
) -> Figure:
    def start_here(x: float, y: float) -> Scene | None:
        shares = np.linalg.solve(np.vstack([_VERTICES.T, np.ones(3)]), [x, y, 1])
        return _starting_at(lineup, shares) if shares.min() > -0.03 else None

    marks: list[Mark] = [Area(_VERTICES, 1.5, colour="feasible")]
    flows = velocity(scores, _GRID, float(lineup.scene.mutation)) @ _VERTICES
    speeds = np.hypot(*flows.T)
    for point, flow, speed in zip(_GRID @ _VERTICES, flows, speeds, strict=True):
        if speed > 1e-12 * np.abs(scores).max():
            half = flow / speed * (0.012 + 0.016 * (speed / speeds.max()) ** 0.5)
            marks.append(Curve([point - half, point + half], 1, arrow=True, colour="muted"))
    marks.append(
        Curve(path.shares @ _VERTICES if path else [], 3, colour="y", name="Path", in_legend=True)
    )
    marks.append(
        Dots([lineup.shares @ _VERTICES], 14, "triangle", colour="y", name="Start", in_legend=True)
    )
    marks += _rests(rests, np.array([rest.shares for rest in rests]).reshape(-1, 3) @ _VERTICES)
    top, left, right = lineup.titles
    marks += [
        Text((0.5, 0.94), top, (1, 0.09), bold=True, colour="series0"),
        Text((-0.05, -0.07), left, (0.53, 0.09), "left", True, colour="series1"),
        Text((1.05, -0.07), right, (0.53, 0.09), "right", True, colour="series2"),
    ]
    axes = Axis("", -0.07, 1.07, ticks=()), Axis("", -0.13, 1, ticks=())
    return Figure(
        "flow", "The flow: click to start a path", *axes, marks, equal_scales=True, click=start_here
    )
