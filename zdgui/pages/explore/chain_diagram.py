"""The four outcomes as circles, with an arrow for each step that play can take."""

import cmath
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from zdgui.common.number_format import format_decimal, format_percent
from zdgui.core.game import Floats, Vector
from zdgui.pages.figure import Area, Axis, Curve, Figure, Mark, Text

DIAGRAM_TITLE = "The four outcomes as a chain"

_NODES = (-1.15 + 0.62j, 1.15 + 0.62j, -1.15 - 0.62j, 1.15 - 0.62j)
_ALONG = np.linspace(0, 1, 28)
_AXES = Axis("", -1.95, 1.95, ticks=()), Axis("", -1.05, 1.05, ticks=())


def chain_diagram(names: list[str], rows: Sequence[Vector | None], shares: Vector) -> Figure:
    """Draw the chain. Circles grow with their shares, and arrows with their probabilities."""
    return Figure(
        "chain",
        DIAGRAM_TITLE,
        *_AXES,
        list(_marks(names, rows, [float(share) for share in shares])),
        equal_scales=True,
        rows=lambda: [
            ["outcome", "share"],
            *([name, float(share)] for name, share in zip(names, shares, strict=True)),
        ],
    )


def _marks(names: list[str], rows: Sequence[Vector | None], shares: list[float]) -> Iterator[Mark]:
    # Rounded to about a pixel, so that the shapes can be remembered.
    radii = [round(0.2 + 0.22 * share**0.5, 2) for share in shares]
    for origin, row in enumerate(rows):
        for target, probability in enumerate(map(float, row or ())):
            if probability:
                path = _arrow(origin, target, radii[origin], radii[target])
                yield _step(path, names[origin], names[target], probability)
    for node, name, radius, share in zip(_NODES, names, radii, shares, strict=True):
        yield _circle(node, radius)
        yield Text((node.real, node.imag + 0.085), name, (0.36, 0.2), bold=True)
        yield Text((node.real, node.imag - 0.085), format_percent(share), (0.36, 0.18))


def _step(path: Floats, origin: str, target: str, probability: float) -> Curve:
    return Curve(
        path,
        1 + 5 * probability,
        arrow=True,
        colour="muted",
        opacity=0.5 + probability / 2,
        describe=lambda _: f"{origin} → {target}: probability {format_decimal(probability)}",
    )


@lru_cache(maxsize=128)
def _circle(centre: complex, radius: float) -> Area:
    return Area(_xy(centre + radius * np.exp(2j * np.pi * _ALONG)), 2, colour="x")


@lru_cache(maxsize=1024)
def _arrow(origin: int, target: int, start_radius: float, end_radius: float) -> Floats:
    start, end = _NODES[origin], _NODES[target]
    if origin == target:
        path = start + np.sign(start.real) * (
            start_radius + 0.1 - 0.2 * np.exp(2j * np.pi * _ALONG)
        )
    else:
        bulge = 0.5j * cmath.rect(1, cmath.phase(end - start))
        path = start + (end - start) * _ALONG + bulge * _ALONG * (1 - _ALONG)
    path = path[(abs(path - start) > start_radius + 0.02) & (abs(path - end) > end_radius + 0.02)]
    corners = 11 if origin == target else 5
    return _xy(path[np.linspace(0, len(path) - 1, corners).round().astype(int)])


def _xy(points: np.ndarray) -> Floats:
    return np.column_stack([points.real, points.imag])
