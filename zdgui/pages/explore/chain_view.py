"""Why it works: the chain of outcomes, its matrix, and Press and Dyson's determinant."""

import cmath
from collections.abc import Iterator, Sequence
from fractions import Fraction

import numpy as np

from zdgui.common.number_format import format_decimal, format_literal, format_number
from zdgui.core.chain import equivalent_memory_one, outcome_probabilities
from zdgui.core.game import Vector, outcome_initials
from zdgui.core.line import corner_values
from zdgui.core.strategy import is_memory_one
from zdgui.pages.figure import Area, Axis, Curve, Figure, Mark, Text
from zdgui.prose.sentences import format_percent
from zdgui.scene.analysis import Analysis

_TITLES = {
    "chain": "The four outcomes as a chain",
    "matrix": "Probability of the next outcome",
    "determinant": "Press and Dyson's determinant",
}
_NODES = (-1.15 + 0.62j, 1.15 + 0.62j, -1.15 - 0.62j, 1.15 - 0.62j)


def chain_figures(analysis: Analysis) -> tuple[list[Figure], str]:
    """The three figures, and a sentence about them."""
    if (
        not analysis.strategies
        or not analysis.long_run
        or not is_memory_one(analysis.strategies[0])
    ):
        message = "This needs a memory-one X and a fixed Y."
        return [Figure(name, title, message=message) for name, title in _TITLES.items()], ""
    (x, y), conditions, note = analysis.strategies, analysis.conditions, ""
    if not is_memory_one(y):
        y = equivalent_memory_one(x, y, conditions)
        note = " Y is shown as the memory-one strategy that plays the same way here."
    opening, *rows = outcome_probabilities(x, y, conditions)
    if (discount := conditions.discount) < 1:
        rows = [
            tuple(discount * a + (1 - discount) * b for a, b in zip(row, opening, strict=True))
            for row in rows
        ]
        note += " Discounting counts as starting afresh with probability 1 − δ."
    names = [outcome_initials(analysis.game, outcome) for outcome in range(4)]
    determinant, sentence = _determinant(analysis, names, rows)
    shares = analysis.long_run.distribution
    diagram = Figure(
        "chain",
        _TITLES["chain"],
        Axis("", -1.95, 1.95, ticks=()),
        Axis("", -1.05, 1.05, ticks=()),
        list(_diagram(names, rows, shares)),
        equal_scales=True,
        rows=lambda: [
            ["outcome", "share"],
            *([n, float(s)] for n, s in zip(names, shares, strict=True)),
        ],
    )
    return [
        diagram,
        _table("matrix", names, [f"→ {n}" for n in names], rows),
        determinant,
    ], sentence + note


def _xy(points: Sequence[complex] | np.ndarray) -> np.ndarray:
    return np.column_stack([np.real(points), np.imag(points)])


def _diagram(names: list[str], rows: list[Vector], shares: Vector) -> Iterator[Mark]:
    radii = [0.2 + 0.22 * float(share) ** 0.5 for share in shares]
    along = np.linspace(0, 1, 28)
    for origin, start in enumerate(_NODES):
        for target, end in enumerate(_NODES):
            if not (probability := float(rows[origin][target])):
                continue
            if origin == target:
                outward = np.sign(start.real)
                path = start + outward * (radii[origin] + 0.1 - 0.2 * np.exp(2j * np.pi * along))
            else:
                path = (
                    start
                    + (end - start) * along
                    + 0.5j * cmath.rect(1, cmath.phase(end - start)) * along * (1 - along)
                )
            path = path[
                (abs(path - start) > radii[origin] + 0.02)
                & (abs(path - end) > radii[target] + 0.02)
            ]
            corners = 11 if origin == target else 5
            path = path[np.linspace(0, len(path) - 1, corners).round().astype(int)]
            yield Curve(
                _xy(path),
                1 + 5 * probability,
                arrow=True,
                colour="muted",
                opacity=0.5 + probability / 2,
            )
    for node, name, radius, share in zip(_NODES, names, radii, shares, strict=True):
        yield Area(_xy(node + radius * np.exp(2j * np.pi * along)), 2, colour="x")
        yield Text((node.real, node.imag + 0.085), name, (0.36, 0.2), bold=True)
        yield Text((node.real, node.imag - 0.085), format_percent(share), (0.36, 0.18))


def _cell(value: Fraction) -> str:
    exact = (
        min(str(value), format_literal(value), key=len) if value.denominator >= 30 else str(value)
    )
    return exact.replace("-", "−") if len(exact) <= 7 else f"≈{format_decimal(value, 2)}"


def _table(
    name: str,
    labels: list[str],
    headers: list[str],
    rows: Sequence[Vector],
    marked: Sequence[int] = (),
) -> Figure:
    marks: list[Mark] = [
        Area(
            [(c + 0.54, 0.5), (c + 1.46, 0.5), (c + 1.46, -4.5), (c + 0.54, -4.5)], 1.5, colour="x"
        )
        for c in marked
    ]
    marks.append(Curve([(-0.3, -0.5), (4.5, -0.5)], 1, colour="muted"))
    room = (0.9, 1.0)
    marks += [
        Text((c + 1, 0), header, room, colour="muted", bold=True)
        for c, header in enumerate(headers)
    ]
    for r, (label, row) in enumerate(zip(labels, rows, strict=True), 1):
        marks.append(Text((0.1, -r), label, room, colour="muted", bold=True))
        marks += [Text((c + 1, -r), _cell(value), room) for c, value in enumerate(row)]
    return Figure(
        name,
        _TITLES[name],
        Axis("", -0.35, 4.55, ticks=()),
        Axis("", -4.6, 0.6, ticks=()),
        marks,
        rows=lambda: [
            ["after", *headers],
            *([n, *map(float, row)] for n, row in zip(labels, rows, strict=True)),
        ],
    )


def _determinant(analysis: Analysis, names: list[str], rows: list[Vector]) -> tuple[Figure, str]:
    line = analysis.x.line
    f = corner_values(analysis.game, line) if line else analysis.game.x
    columns = [
        (uu - (o == 0), uu + ud - (o < 2), uu + du - (o % 2 == 0), f[o])
        for o, (uu, ud, du, _) in enumerate(rows)
    ]
    headers = [f"→ {names[0]}", "X's own", "Y's own", "line" if line else "X's payoff"]
    ratio = next((row[1] / row[3] for row in columns if row[3]), None)
    if line and analysis.x.holds and ratio:
        sentence = (
            f"X's own column is {format_number(ratio)} times the line's column, so "
            "the determinant is 0 "
            "whatever stands in Y's."
        )
        return _table("determinant", names, headers, columns, (1, 3)), sentence
    sentence = "X's own column is no multiple of a line's column, so Y can change the determinant."
    return _table("determinant", names, headers, columns), sentence
