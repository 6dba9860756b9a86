"""The map of possible (Δ, χ)."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

import numpy as np

from zdgui.common.number_format import format_number
from zdgui.core.chain import IDEAL, Conditions
from zdgui.core.game import Floats, Game, outcome_initials, payoff_span
from zdgui.core.ranges import chi_bounds, critical_offsets
from zdgui.pages.charts.handles import settled
from zdgui.pages.figure import Area, Axis, Dots, Figure, Handle, Label, Mark, padded
from zdgui.prose.sentences import format_list
from zdgui.scene.analysis import Analysis
from zdgui.scene.games import FORMS
from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.player import solved_for
from zdgui.scene.scales import Warp
from zdgui.scene.scene import Scene

_LOWEST, _HIGHEST = -40.0, 80.0
_BEYOND_VIEW = 1e6
_TICKS = [(chi, format_number(chi)) for chi in (-30, -10, -3, -1, 0, 1, 3, 10, 30)]


def map_figure(analysis: Analysis) -> Figure:
    scene = analysis.scene
    offset, chi = (PARAMETERS[key].get(scene) for key in ("offset", "chi"))

    def move(x: float, y: float) -> Scene:
        return settled(settled(scene, "offset", x), "chi", max(_LOWEST, min(_HIGHEST, y)))

    here = [(offset, chi)]
    is_active = PARAMETERS["chi"].is_in_play(scene)
    marks = [
        *_region(scene.game, scene.form, *solved_for(scene.x, scene.conditions)),
        Dots(here, 15, hollow=not is_active, name="X's extortion line", in_legend=True),
    ]
    return Figure(
        "map",
        "Which extortion lines are possible",
        _offset_axis(scene.game),
        Axis(
            "Factor χ", min(_LOWEST, 1.3 * chi), max(_HIGHEST, 1.3 * chi), Warp.SIGNED_LOG, _TICKS
        ),
        marks,
        handles=[Handle(here[0], "Drag to change Δ and χ", move)],
        click=move,
    )


def map_sentence(scene: Scene) -> str:
    stretches = []
    for low, high in PARAMETERS["chi"].feasible(scene) or ():
        if math.isinf(low):
            stretches.append("anything" if math.isinf(high) else f"{format_number(high)} or less")
        elif math.isinf(high):
            stretches.append(f"{format_number(low)} or more")
        else:
            stretches.append(
                f"exactly {format_number(low)}"
                if low == high
                else f"from {format_number(low)} to {format_number(high)}"
            )
    offset = format_number(PARAMETERS["offset"].get(scene))
    if not stretches:
        return f"At Δ = {offset} no χ is possible."
    return f"At Δ = {offset}, χ can be {format_list(stretches[::-1]).replace(' and ', ', or ')}."


def _offset_axis(game: Game) -> Axis:
    return padded("Baseline Δ", game.x + game.y, 0.12)


@lru_cache(maxsize=4)
def _region(game: Game, form: str, conditions: Conditions, first: Fraction | None) -> list[Mark]:
    axis, nudge = _offset_axis(game), 1e-7 * float(payoff_span(game))
    critical = np.array(
        [c for c in critical_offsets(game) if axis.low < c < axis.high], dtype=float
    )
    # Bounds shoot off next to a payoff, so the grid is denser there.
    near = critical[:, None] + nudge * np.outer([-1, 1], [0, 1, 1e4, 3e4, 6e4, 1e5, 2e5]).ravel()
    offsets = np.union1d(np.linspace(axis.low, axis.high, 90), near)
    marks: list[Mark] = []
    for lows, highs in chi_bounds(game, offsets, conditions, first):
        possible = np.flatnonzero(lows <= highs)
        for run in (
            np.split(possible, np.flatnonzero(np.diff(possible) > 1) + 1) if len(possible) else ()
        ):
            low, high = (
                np.clip(bound[run], -_BEYOND_VIEW, _BEYOND_VIEW) for bound in (lows, highs)
            )
            outline = np.vstack([np.c_[offsets[run], low], np.c_[offsets[run], high][::-1]])
            marks.append(Area(outline, 2, colour="x", name="Possible", in_legend=True))
            marks += _bound_names(game, form, offsets[run], low, high, conditions == IDEAL)
    # A bound shared by both halves is named once in each.
    return list(
        {(m.text, m.points[0][1] > 0) if isinstance(m, Label) else id(m): m for m in marks}.values()
    )


def _bound_names(
    game: Game, form: str, offsets: Floats, lows: Floats, highs: Floats, is_plain: bool
) -> Iterator[Mark]:
    """Each bound is where the line touches a corner: χ = (x − Δ)/(y − Δ), or Δ = y."""
    named = np.zeros(len(offsets), dtype=bool)
    for outcome, (x, y) in enumerate(game.corners):
        x_name, y_name = (
            FORMS[form][outcome::4] if form != "free" else (format_number(x), format_number(y))
        )
        gaps = float(y) - offsets
        touching = (float(x) - offsets) / np.where(gaps == 0, np.nan, gaps)
        for bound, way in ((lows, -1), (highs, 1)):
            on = (
                np.isclose(bound, touching, rtol=1e-6)
                & (bound > _LOWEST / 3)
                & (bound < _HIGHEST / 3)
            )
            named |= on & (x != y)
            spots = _middle_first(offsets[on], bound[on])
            if x == y and on.any():
                yield Label(spots[::-1], "χ = 1", (0, -1), colour="x")
            elif on.sum() > 8:
                short = f"through {outcome_initials(game, outcome)}"
                yield Label(
                    spots, f"χ = ({x_name} − Δ)/({y_name} − Δ)", (0, way), short, colour="x"
                )
        at = np.flatnonzero(offsets == float(y))
        if len(at) and highs[at[0]] > max(lows[at[0]], 1):
            here = highs[at[0]]
            before = highs[at[0] - 1] if at[0] else -np.inf
            after = highs[at[0] + 1] if at[0] + 1 < len(highs) else -np.inf
            is_left = before < after
            if min(before, after) < min(here, _HIGHEST) - 1e-3:
                text = (
                    f"Δ = {format_number(y)}"
                    if form == "free"
                    else f"Δ = {y_name} = {format_number(y)}"
                )
                spots = [(float(y), min(chi, (1 + here) / 2)) for chi in (20, 8, 45)]
                yield Label(spots, text, (-1 if is_left else 1, 0), colour="x")
    unnamed = ~named & (highs < _HIGHEST / 2) & (highs > np.maximum(lows, 1))
    if not is_plain and unnamed.any():
        yield Label(
            _middle_first(offsets[unnamed], highs[unnamed]),
            "limit from δ and noise",
            (0, 1),
            colour="x",
        )


def _middle_first(offsets: Floats, chis: Floats) -> list[tuple[float, float]]:
    order = np.argsort(np.abs(np.arange(len(offsets)) - len(offsets) / 2))[::5]
    return list(zip(offsets[order].tolist(), chis[order].tolist(), strict=True))
