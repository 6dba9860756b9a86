"""Outwit: hundreds of opponents, with memories long and short."""

from fractions import Fraction
from functools import lru_cache

import numpy as np

from zdgui.common.number_format import format_decimal
from zdgui.core.batch import match_shares, shares_against
from zdgui.core.chain import Conditions, equivalent_memory_one
from zdgui.core.game import Floats, Game, payoff_array, payoff_span
from zdgui.core.strategy import Strategy, is_memory_one
from zdgui.pages.charts.plane import plane
from zdgui.pages.figure import Axis, Dots, Figure, Label, Mark, Shape, upright
from zdgui.pages.page import Offer, Page, Steps, Work, beside
from zdgui.pages.respond.situation import Situation
from zdgui.prose.sentences import format_probabilities, join
from zdgui.scene.edits import with_kind
from zdgui.scene.player import Player
from zdgui.scene.scene import Scene
from zdgui.scene.zoo import ZOO, Fixed

Payoffs = dict[str, Floats]

_EACH = 100
_NAMED = {
    key: entry
    for key in ("tit-for-two-tats", "grim", "switcher")
    if isinstance(entry := ZOO[key], Fixed)
}
# The build of each random group, and how many of its chains to solve at once.
_RANDOM = {
    "Memory one": (Strategy.memory_one([0] * 4), 100),
    "Memory two": (Strategy.memory_n([0] * 16), 50),
    "Memory three": (Strategy.memory_n([0] * 64), 10),
}
_GROUPS = [*_RANDOM, *(entry.title for entry in _NAMED.values())]
_SHAPES: tuple[Shape, ...] = ("circle", "triangle", "square")


@lru_cache(maxsize=3)
def _random_probabilities(states: int, seed: int) -> Floats:
    """Each opponent has a leaning of its own, or long memories would all average out alike."""
    random = np.random.default_rng([seed, states])
    leaning = np.linspace(0.02, 0.98, _EACH)[:, None]
    return random.beta(1.2 * leaning, 1.2 * (1 - leaning), (_EACH, states)).clip(1e-3, 1 - 1e-3)


def work(situation: Situation) -> Work[Payoffs]:
    inputs = situation.game, situation.x, situation.conditions, situation.scene.seed
    return Work.of(f"{len(_RANDOM) * _EACH + len(_NAMED)} opponents", _payoff_steps, *inputs)


def _payoff_steps(game: Game, x: Strategy, conditions: Conditions, seed: int) -> Steps[Payoffs]:
    payoffs = payoff_array(game)
    shares = match_shares([(x, entry.strategy) for entry in _NAMED.values()], conditions)
    found = {e.title: (s @ payoffs)[None] for e, s in zip(_NAMED.values(), shares, strict=True)}
    for number, (group, (build, at_once)) in enumerate(_RANDOM.items()):
        ups = _random_probabilities(len(build.probabilities), seed)
        at_once = at_once if is_memory_one(x) else 2
        for start in range(0, _EACH, at_once):
            some = ups[start : start + at_once]
            earned = shares_against(x, build.transitions, some, conditions) @ payoffs
            found = found | {group: np.vstack([found.get(group, earned[:0]), earned])}
            yield (number + (start + at_once) / _EACH) / len(_RANDOM), found


def _distances(situation: Situation, found: Payoffs) -> Payoffs:
    """Signed distances from X's line, or from the best-fitting one when she has none."""
    if line := situation.analysis.x.line:
        normal, constant = np.array([line.alpha, line.beta], float), float(line.gamma)
    else:
        points = np.vstack(list(found.values()))
        normal = np.linalg.svd(points - points.mean(axis=0), full_matrices=False)[2][-1]
        constant = -points.mean(axis=0) @ normal
    return {
        group: (points @ normal + constant) / np.hypot(*normal) for group, points in found.items()
    }


def page(situation: Situation, result: Payoffs | None) -> Page:
    found, span = result or {}, float(payoff_span(situation.game))
    distances = _distances(situation, found) if found else {}
    on_plane: list[Mark] = []
    strips: list[Mark] = [upright(0, "", "x", "solid")]
    for row, group in enumerate(_GROUPS):
        points, away = found.get(group, np.zeros((0, 2))), distances.get(group, np.zeros(0))
        strip = np.column_stack(
            [
                away,
                (np.linspace(-0.3, 0.3, _EACH)[: len(away)] if group in _RANDOM else 0 * away)
                - row,
            ]
        )
        shape, size, colour = (
            (_SHAPES[row], (13, 10, 5)[row], f"series{row + 2}")
            if group in _RANDOM
            else ("diamond", 13, "ink")
        )
        on_plane.append(
            Dots(
                points,
                size,
                shape,
                colour=colour,
                opacity=0.8,
                name=group,
                in_legend=group in _RANDOM,
            )
        )  # type: ignore[arg-type]
        strips.append(Dots(strip, size, shape, colour=colour, opacity=0.8, name=group))  # type: ignore[arg-type]
        if group not in _RANDOM and len(points):
            on_plane.append(Label([(points[0, 0], points[0, 1])], group, (0.3, -1)))
    furthest = max((float(np.abs(away).max()) for away in distances.values()), default=0.0)
    which = "X's line" if situation.analysis.x.line else "the best-fitting line"
    if situation.analysis.x.holds:
        headline = "Every opponent lands on X's line, however long its memory."
    elif found and furthest <= 1e-9 * span:
        headline = "The opponents land in a row, though X's strategy is not a ZD one."
    else:
        headline = (
            "The opponents "
            f"scatter{f', up to {format_decimal(furthest, 2)} from {which}' * bool(found)}."
        )
    reach = max(0.25 * span, 1.1 * furthest)
    figure = Figure(
        "opponents",
        f"Distance from {which}",
        Axis("Distance", -reach, reach),
        Axis(
            "", 0.4 - len(_GROUPS), 0.6, ticks=[(-row, group) for row, group in enumerate(_GROUPS)]
        ),
        strips,
    )
    long, title = _long_memory(situation)
    short = (
        equivalent_memory_one(situation.x, long, situation.conditions)
        if is_memory_one(situation.x)
        else None
    )
    detail = join(
        f"{_EACH} random strategies each of memory one, two and three, and three named ones.",
        f"X sees one round back, so to her {title} plays just like the four probabilities "
        f"{format_probabilities(short)}, with the same payoffs."
        if short
        else "",
    )
    sample = _random_probabilities(64, situation.scene.seed)[_EACH * 2 // 3]
    offers = situation.offers(
        *([("Y: the memory-one equivalent", short)] if short else []),
        ("Y: Switcher", Player("switcher")),
        ("Y: memory three", _rounded_player(tuple(sample.round(2).tolist()))),
    )
    if situation.analysis.x.holds:
        offers.insert(0, Offer("Make X not ZD", lambda: _off_the_line(situation.scene)))
    return Page(
        beside(plane(situation.analysis, on_plane, ["reach"]), figure), headline, detail, offers
    )


def _off_the_line(scene: Scene) -> Scene:
    """One of X's probabilities, changed."""
    freed = with_kind(scene, "x", "memory-one")
    *others, last = freed.x.p
    return freed.changed(x=freed.x.changed(p=(*others, (last + Fraction(3, 5)) % 1)))


@lru_cache(maxsize=1)
def _rounded_player(probabilities: tuple[float, ...]) -> Player:
    return Player("memory-n", p=Strategy.memory_n(probabilities).probabilities)


def _long_memory(situation: Situation) -> tuple[Strategy, str]:
    y = situation.analysis.y
    if y.strategy and not is_memory_one(y.strategy):
        return y.strategy, f"Y's {y.title.lower()}"
    return _NAMED["tit-for-two-tats"].strategy, "tit-for-two-tats"
