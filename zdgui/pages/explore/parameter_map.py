"""The map of possible (Δ, χ)."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

import numpy as np

from zdgui.common.number_format import format_number
from zdgui.core.chain import IDEAL, Conditions
from zdgui.core.cooperation import mutual_cooperation
from zdgui.core.game import Floats, Game, outcome_initials, payoff_span
from zdgui.core.ranges import chi_bounds, critical_offsets
from zdgui.pages.charts.handles import settled
from zdgui.pages.figure import Area, Axis, Dots, Figure, Handle, Label, Mark, padded
from zdgui.prose.phrases import join
from zdgui.prose.slider_words import format_stretches
from zdgui.scene.analysis import Analysis
from zdgui.scene.games import FORMS
from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.player import solved_for
from zdgui.scene.resolving import explicit_kind
from zdgui.scene.scales import Warp
from zdgui.scene.scene import Scene

_LOWEST, _HIGHEST = -40.0, 80.0
_BEYOND_VIEW = 1e6
_TICKS = [(chi, format_number(chi)) for chi in (-30, -10, -3, -1, 0, 1, 3, 10, 30)]


def map_figure(analysis: Analysis) -> Figure:
    """Plot the pairs (Δ, χ) that X can enforce, and X's own pair among them."""
    scene = analysis.scene
    offset, chi = _baseline(analysis), PARAMETERS["chi"].get(scene)

    def move(x: float, y: float) -> Scene:
        return settled(settled(scene, "offset", x), "chi", max(_LOWEST, min(_HIGHEST, y)))

    here = [(offset, chi)]
    is_active = PARAMETERS["chi"].is_in_play(scene)
    marks = [
        *_region(scene.game, scene.form, *solved_for(scene.x, scene.conditions)),
        Dots(here, 15, hollow=not is_active, name="X's extortion line"),
        Label(here, "X" if is_active else "not in play", (1, 1), bold=is_active),
    ]
    low, high = min(_LOWEST, 1.3 * chi), max(_HIGHEST, 1.3 * chi)
    return Figure(
        "map",
        "Possible lines",
        _offset_axis(scene.game),
        Axis("Factor χ", low, high, Warp.SIGNED_LOG, _TICKS, called="χ"),
        marks,
        handles=[Handle(here[0], "Drag to change Δ and χ", move)],
        click=move,
    )


def map_sentence(analysis: Analysis) -> str:
    """Say which χ are possible at X's baseline, and under which conditions."""
    scene = analysis.scene
    stretches = PARAMETERS["chi"].feasible(scene)
    offset = format_number(_baseline(analysis))
    if stretches:
        sentence = f"At Δ = {offset}, χ can be {format_stretches(stretches)}."
    else:
        sentence = f"At Δ = {offset} no χ is possible."
    if solved_for(scene.x, scene.conditions)[0] != scene.conditions:
        return join(sentence, "The map leaves out δ and noise until X is calibrated.")
    return sentence


def _baseline(analysis: Analysis) -> Fraction:
    """Return the Δ that goes with the χ slider: a generous X has its own."""
    scene = analysis.scene
    kind = explicit_kind(scene.x, scene.game)
    if "chi" in kind.keys and "offset" not in kind.keys:
        return scene.game.y[mutual_cooperation(scene.game)]
    return PARAMETERS["offset"].get(scene)


def _offset_axis(game: Game) -> Axis:
    return replace(padded("Baseline Δ", game.x + game.y, 0.12), called="Δ")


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
            marks.append(
                Area(outline, 2, colour="x", name="Possible", called="bound on χ", in_legend=True)
            )
            marks += _bound_names(game, form, offsets[run], low, high, conditions == IDEAL)
    # A bound shared by both halves is named once in each.
    return list(
        {(m.text, m.points[0][1] > 0) if isinstance(m, Label) else id(m): m for m in marks}.values()
    )


def _bound_names(
    game: Game, form: str, offsets: Floats, lows: Floats, highs: Floats, is_plain: bool
) -> Iterator[Mark]:
    """Name each bound by the corner that the line touches there: χ = (x − Δ)/(y − Δ), or Δ = y."""
    named = np.zeros(len(offsets), dtype=bool)
    for outcome, (x, y) in enumerate(game.corners):
        # Only in these two forms does each payoff have a letter of its own.
        has_letters = form in ("symmetric", "battle")
        x_name, y_name = FORMS[form][outcome::4] if has_letters else map(format_number, (x, y))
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
                text = f"Δ = {y_name} = {format_number(y)}" if has_letters else f"Δ = {y_name}"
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
