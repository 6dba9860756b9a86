"""Outwit: hundreds of opponents, with memories long and short."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

import numpy as np

from zdgui.common.number_format import format_decimal, format_number
from zdgui.core.best_response import TIE, own_spans
from zdgui.core.chain import Conditions
from zdgui.core.game import Game, payoff_span
from zdgui.core.line import Line
from zdgui.core.opponent_spread import (
    AtOnePoint,
    NearlyInARow,
    OnEnforcedLine,
    OutcomesInARow,
    OverAnArea,
    Spread,
    spread_against,
)
from zdgui.core.short_memory import StandIn, memory_one_stand_in
from zdgui.core.strategy import Strategy, is_memory_one
from zdgui.core.zd import enforced_line
from zdgui.pages.charts.plane import plane, point_label
from zdgui.pages.figure import Axis, Dots, Figure, Mark, Shape, upright
from zdgui.pages.page import Offer, Page, Steps, Work, beside
from zdgui.pages.respond import opponents
from zdgui.pages.respond.opponents import EACH, GROUPS, NAMED, OPPONENTS, RANDOM, Payoffs
from zdgui.pages.respond.response_words import discount_sentence
from zdgui.pages.respond.situation import Situation
from zdgui.prose.phrases import join
from zdgui.scene.edits import with_kind
from zdgui.scene.player import Player
from zdgui.scene.scene import Scene

# The shape, size and colour of each random group. Later ones are smaller, so that all show.
_STYLES: tuple[tuple[Shape, int, str], ...] = (
    ("circle", 13, "series2"),
    ("triangle", 10, "series3"),
    ("square", 5, "series4"),
)
_NAMED_STYLE: tuple[Shape, int, str] = ("diamond", 13, "ink")


@dataclass(frozen=True)
class Outwitting:
    """The opponents' payoffs so far, and the stand-in for a long memory once it is found."""

    payoffs: Payoffs
    stand_in: StandIn | None = None


def work(situation: Situation) -> Work[Outwitting]:
    x, (long, _) = situation.x, _long_memory(situation)
    inputs = situation.game, x, long, situation.conditions, situation.scene.seed
    label = f"{OPPONENTS} opponents"
    return Work.of(label, _outwit_steps, *inputs, head_start=int(is_memory_one(x)))


def _outwit_steps(
    game: Game, x: Strategy, long: Strategy, conditions: Conditions, seed: int
) -> Steps[Outwitting]:
    found: Payoffs = {}
    for found in opponents.payoff_steps(game, x, conditions, seed):
        yield opponents.count(found) / (OPPONENTS + 1), Outwitting(found)
    stand_in = memory_one_stand_in(game, x, long, conditions) if is_memory_one(x) else None
    yield 1, Outwitting(found, stand_in)


def _long_memory(situation: Situation) -> tuple[Strategy, str]:
    """Return Y's strategy and title if it needs a longer memory, or else an example's."""
    y, example = situation.analysis.y, NAMED["tit-for-two-tats"]
    if y.strategy and not is_memory_one(y.strategy):
        return y.strategy, y.title
    return example.strategy, example.title


def page(situation: Situation, result: Outwitting | None) -> Page:
    game, found = situation.game, result.payoffs if result else {}
    stand_in = result.stand_in if result else None
    spread = spread_against(game, situation.x, situation.conditions)
    line, line_name = _reference(situation, spread)
    distances = _distances(line, found)
    furthest = max((float(np.abs(away).max()) for away in distances.values()), default=0.0)
    on_plane = [_dots(group, points) for group, points in found.items()]
    reach = float(payoff_span(game)) / 4 if _is_level(distances, game) else 1.15 * furthest
    headline, scatter = _headline(situation, spread), ""
    if isinstance(spread, OverAnArea):
        is_complete = opponents.count(found) == OPPONENTS
        # Opponents that sometimes play at random may all end alike, where steady ones would not.
        if not _is_level(_distances(None, found) if line else distances, game):
            headline = "The opponents scatter: X enforces no line here."
            far = format_decimal(furthest, 2)
            if is_complete:
                scatter = f"With the named ones, the opponents lie up to {far} from {line_name}."
        elif is_complete:
            scatter = "These opponents all land on one line, but others can get off it."
    detail = join(
        f"Each memory has {EACH} random strategies.",
        scatter,
        _missed_aim_sentence(situation, spread),
        _stand_in_sentence(situation, stand_in) if stand_in else "",
        discount_sentence(situation.conditions.discount),
    )
    panes = beside(
        plane(situation.analysis, on_plane, ["reach"]), _strips(distances, line_name, reach)
    )
    return Page(panes, headline, detail, _offers(situation, spread, stand_in))


def _is_level(distances: Payoffs, game: Game) -> bool:
    """Return whether all the distances from a line are rounding errors."""
    most = max(1e-9 * float(min(own_spans(game))), TIE * float(payoff_span(game)))
    return all(np.abs(away).max() <= most for away in distances.values())


def _reference(situation: Situation, spread: Spread) -> tuple[Line | None, str]:
    """Return the line to measure from and its name. None stands for the best-fitting one."""
    if isinstance(spread, OnEnforcedLine):
        return spread.line, "X's line"
    if isinstance(spread, OverAnArea) and situation.analysis.x.line:
        return situation.analysis.x.line, "the line that X aims at"
    return None, "the best-fitting line"


def _distances(line: Line | None, found: Payoffs) -> Payoffs:
    """Return the signed distances from `line`, or without one from the best-fitting line."""
    if not found:
        return {}
    if line:
        normal, constant = np.array([line.alpha, line.beta], float), float(line.gamma)
    else:
        points = np.vstack(list(found.values()))
        normal = np.linalg.svd(points - points.mean(axis=0), full_matrices=False)[2][-1]
        constant = -points.mean(axis=0) @ normal
    return {
        group: (points @ normal + constant) / np.hypot(*normal) for group, points in found.items()
    }


def _dots(group: str, points: np.ndarray) -> Dots:
    shape, size, colour = _STYLES[GROUPS.index(group)] if group in RANDOM else _NAMED_STYLE
    return Dots(points, size, shape, colour=colour, opacity=0.8, name=group)


def _strips(distances: Payoffs, line_name: str, reach: float) -> Figure:
    """Plot each group's distances in a row of its own. The rows are the plane's legend too."""
    marks: list[Mark] = [upright(0, "", "x", "solid")]
    for group, away in distances.items():
        offsets = np.linspace(-0.3, 0.3, EACH)[: len(away)] if group in RANDOM else np.zeros(1)
        dots = _dots(group, np.column_stack([away, offsets - GROUPS.index(group)]))

        def describe(index: int, group: str = group, away: np.ndarray = away) -> str:
            distance = abs(away[index]) if abs(away[index]) > 1e-9 * reach else 0
            return f"{group}: {format_decimal(distance)} from {line_name}"

        marks.append(replace(dots, describe=describe))
    rows = Axis("", 0.4 - len(GROUPS), 0.6, ticks=[(-row, g) for row, g in enumerate(GROUPS)])
    distance = Axis(f"Distance from {line_name}", -reach, reach)
    return Figure("opponents", "How far off a line?", distance, rows, marks)


def _headline(situation: Situation, spread: Spread) -> str:
    match spread:
        case AtOnePoint(payoff):
            return f"Every opponent lands at {point_label(payoff, situation.game)}."
        case OnEnforcedLine() if situation.analysis.misses_line("x"):
            return "Every opponent lands on one line, though not on the one that X aims at."
        case OnEnforcedLine() if not situation.analysis.x.line:
            return "Every opponent lands on one line, however long its memory."
        case OnEnforcedLine():
            return "Every opponent lands on X's line, however long its memory."
        case OutcomesInARow():
            return "Every opponent lands on one line, as the game's four outcomes do."
        case NearlyInARow():
            return "Every opponent lands on one line to about nine digits, whatever its memory."
        case OverAnArea():
            return "X enforces no line here."


def _missed_aim_sentence(situation: Situation, spread: Spread) -> str:
    if not (isinstance(spread, OnEnforcedLine) and situation.analysis.misses_line("x")):
        return ""
    chi, offset = spread.line.chi, spread.line.offset
    if chi is None:
        return f"The line that X enforces holds Y at {format_number(offset or 0)}."
    return f"The line that X enforces has χ = {format_number(chi)}."


def _stand_in_sentence(situation: Situation, stand_in: StandIn) -> str:
    """Give the stand-in's probabilities, with "any" after an outcome that never occurs."""
    texts, is_rounded = [], False
    for p, occurs in zip(stand_in.strategy.probabilities[1:], stand_in.occurs, strict=True):
        is_short = p.denominator < 100
        is_rounded |= not is_short
        texts.append("any" if not occurs else str(p) if is_short else format_decimal(p))
    title, sign = _long_memory(situation)[1], "≈" if is_rounded else "="
    return (
        f"X sees one round back, so {title} gives the same payoffs as the memory-one "
        f"q {sign} ({', '.join(texts)}), opening alike."
    )


def _offers(situation: Situation, spread: Spread, stand_in: StandIn | None) -> list[Offer]:
    offers = situation.offers(
        *([("Y: the four probabilities", stand_in.strategy)] if stand_in else []),
        ("Y: Switcher", Player("switcher")),
        ("Y: memory three", _memory_three(situation.scene.seed)),
    )
    if isinstance(spread, OnEnforcedLine) and situation.analysis.x.line:
        offers.insert(0, Offer("Make X not ZD", lambda: _off_the_line(situation.scene)))
    return offers


def _off_the_line(scene: Scene) -> Scene:
    """Change one of X's probabilities, so that X no longer enforces a line."""
    x = with_kind(scene, "x", "memory-one").x
    first = Fraction(1, 2) if x.first is None else x.first
    changes = [(*x.p[:i], (x.p[i] + Fraction(3, 5)) % 1, *x.p[i + 1 :]) for i in (3, 2, 1, 0)]
    strategies = (Strategy.memory_one(p, first) for p in changes)
    free = (s.p for s in strategies if not enforced_line(scene.game, s, scene.conditions))
    return scene.changed(x=x.changed(p=next(free, changes[0])))


@lru_cache(maxsize=1)
def _memory_three(seed: int) -> Player:
    """Return one of the random opponents, with its probabilities rounded for a file."""
    sample = opponents.random_probabilities(64, seed)[EACH * 2 // 3]
    return Player("memory-n", p=Strategy.memory_n(sample.round(2).tolist()).probabilities)
