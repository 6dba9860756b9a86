"""What recorded moves say about ZD play, with a false accusation as the worst error."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, StrEnum, auto

import numpy as np

from zdgui.core.estimates import FIRST, Counts, proportions
from zdgui.core.game import Floats, Game
from zdgui.core.zd_fit import (
    deviance,
    extortion_distance,
    likeliest_zd,
    line_coefficients,
    misses_cube,
    p_value,
    plane_normal,
)

LEAST_ROUNDS = 5
"""How often each outcome must have been answered."""
SHORTEST_MATCH = 4 * LEAST_ROUNDS + 1
"""The fewest rounds that can give a verdict, as the first move answers no outcome."""
LEVEL = 0.05
REFITS = 200
AGREEMENT = 0.9
LEAST_CHI = 1.25
FLAT = 0.2
"""A line counts as level below this slope, with each player's range of payoffs as the unit."""

LOOKALIKES = {
    "tit-for-tat": (1, 0, 1, 0),
    "win-stay-lose-shift": (1, 0, 0, 1),
    "all-down": (0, 0, 0, 0),
    # The last two again, for a game that lists its actions the other way round.
    "win-shift-lose-stay": (0, 1, 1, 0),
    "all-up": (1, 1, 1, 1),
}
"""No line is named for a player whose moves one of these explains with some rate of errors.
At a rate of 1/2 each is a coin."""
# What rules a lookalike out: χ² on three degrees of freedom, at 2.5% and at 20%.
_TO_ACCUSE, _TO_PRAISE = 9.348, 4.642
_ROUNDING = 1e-9


class Verdict(StrEnum):
    """What the moves are consistent with."""

    EXTORTION = "extortion"
    GENEROUS = "generous"
    MISCHIEF = "mischief"
    NOT_ZD = "not-zd"
    UNDECIDED = "undecided"
    TOO_FEW = "too-few"


class Doubt(Enum):
    """Why a verdict is undecided."""

    NO_TEST = auto()
    """The game's outcomes lie on one line, so nobody can be told from a ZD player."""
    NO_BASELINES = auto()
    """The mutual outcomes are not a better and a worse one that each pay both players alike."""
    REFITS_DIFFER = auto()
    LOOKALIKE = auto()


@dataclass(frozen=True)
class Judgement:
    """A verdict and its evidence. Numbers are None unless all four outcomes were answered."""

    verdict: Verdict
    doubt: Doubt | None = None
    sse: float | None = None
    p_value: float | None = None
    fitted: tuple[float, ...] | None = None
    """The likeliest ZD vector."""
    line: tuple[float, ...] | None = None
    """Its α, β and γ, with the player's own payoff first; None where the test rejects it."""
    agreement: float | None = None
    """The share of the refits that bear the verdict out."""
    lookalike: str | None = None
    """The key in `LOOKALIKES` that stood in the way of an accusation."""


def judge(game: Game, counts: Counts, discount: float = 1.0) -> list[Judgement]:
    """Judge each player along the first axis, all of whom chose the row of `game`.

    The refits are seeded by a player's own counts, so a verdict depends on nothing else.
    """
    judgements = [Judgement(Verdict.TOO_FEW)] * len(counts)
    complete = np.flatnonzero(counts[:, :FIRST, 1].min(axis=1) > 0)
    if len(complete):
        tested = _tested(game, counts[complete], discount)
        for index, judgement in zip(complete.tolist(), tested, strict=True):
            judgements[index] = judgement
    open_cases = [
        index
        for index, judgement in enumerate(judgements)
        if judgement.line and judgement.verdict is Verdict.UNDECIDED
    ]
    if open_cases:
        fitted = np.array([judgements[index].fitted for index in open_cases])
        refits = _refitted_lines(game, counts[open_cases], fitted, discount)
        named = _named(game, counts[open_cases], refits)
        for index, (verdict, doubt, agreement, lookalike) in zip(open_cases, named, strict=True):
            judgements[index] = replace(
                judgements[index],
                verdict=verdict,
                doubt=doubt,
                agreement=agreement,
                lookalike=lookalike,
            )
    return judgements


def _tested(game: Game, counts: Counts, discount: float) -> list[Judgement]:
    answers, normal = counts[:, :FIRST], plane_normal(game)
    distances = extortion_distance(game, proportions(answers))[0].tolist()
    are_few = (answers[..., 1].min(axis=1) < LEAST_ROUNDS).tolist()
    if normal is None:
        return [
            Judgement(Verdict.TOO_FEW, sse=sse)
            if is_few
            else Judgement(Verdict.UNDECIDED, Doubt.NO_TEST, sse)
            for sse, is_few in zip(distances, are_few, strict=True)
        ]
    fitted = likeliest_zd(answers, normal, discount)
    losses = deviance(answers, fitted) + (np.inf if misses_cube(normal, discount) else 0)
    lines = line_coefficients(game, fitted, _first(counts), discount)
    judgements = []
    for sse, is_few, g, p, line in zip(distances, are_few, losses, fitted, lines, strict=True):
        found = Judgement(Verdict.TOO_FEW, None, sse, p_value(g), tuple(p.tolist()))
        if not is_few and p_value(g) < LEVEL:
            found = replace(found, verdict=Verdict.NOT_ZD)
        elif not is_few:
            found = replace(found, verdict=Verdict.UNDECIDED, line=tuple(line.tolist()))
        judgements.append(found)
    return judgements


def _first(counts: Counts) -> Floats:
    return np.nan_to_num(proportions(counts[:, FIRST]), nan=0.5)


def _refitted_lines(game: Game, counts: Counts, fitted: Floats, discount: float) -> Floats:
    """Draw counts from each fitted vector and fit them again: [player, refit, (α, β, γ)]."""
    drawn = np.empty((len(counts), REFITS, 4, 2))
    for sets, own, p in zip(drawn, counts[:, :FIRST], fitted, strict=True):
        random = np.random.default_rng(own.ravel())
        # Certainty after both mutual outcomes would fix the baseline in every draw, though nothing
        # in the moves shows it. Half a move of doubt lets the draws differ.
        if own[0, 0] == own[0, 1] and own[3, 0] == 0:
            doubt = 0.5 / (own[:, 1] + 1)
            p = np.clip(p, doubt, 1 - doubt)
        sets[..., 0], sets[..., 1] = random.binomial(own[:, 1], p, (REFITS, 4)), own[:, 1]
    normal = plane_normal(game)
    assert normal is not None
    refits = likeliest_zd(drawn, normal, discount, is_rough=True)
    return line_coefficients(game, refits, _first(counts)[:, None], discount)


def mutual_levels(game: Game) -> tuple[float, float] | None:
    """Return what the worse and the better mutual outcome pay, if each pays both alike."""
    up, down = game.corners[0], game.corners[3]
    if up[0] != up[1] or down[0] != down[1] or up == down:
        return None
    return float(min(up[0], down[0])), float(max(up[0], down[0]))


def _named(
    game: Game, counts: Counts, lines: Floats
) -> Iterator[tuple[Verdict, Doubt | None, float | None, str | None]]:
    """Yield each player's verdict, doubt, agreement and lookalike, from the refitted lines."""
    agreements, losses = _agreements(game, lines), _lookalike_deviances(counts[:, :FIRST])
    unsure = Doubt.REFITS_DIFFER if mutual_levels(game) else Doubt.NO_BASELINES
    for player, own in enumerate(losses.tolist()):
        verdict = next((v for v, shares in agreements.items() if shares[player] >= AGREEMENT), None)
        if verdict is None:
            yield Verdict.UNDECIDED, unsure, None, None
        elif min(own) < (_TO_PRAISE if verdict is Verdict.GENEROUS else _TO_ACCUSE):
            yield Verdict.UNDECIDED, Doubt.LOOKALIKE, None, list(LOOKALIKES)[own.index(min(own))]
        else:
            yield verdict, None, float(agreements[verdict][player]), None


def _lookalike_deviances(answers: Counts) -> Floats:
    """Return G [player, lookalike], for each lookalike at its likeliest rate of errors."""
    meant, pairs = np.array(list(LOOKALIKES.values())), answers[:, None]
    ups, rounds = pairs[..., 0], pairs[..., 1]
    errors = np.minimum(np.abs(meant * rounds - ups).sum(axis=-1) / rounds.sum(axis=-1), 0.5)
    return deviance(pairs, np.abs(meant - errors[..., None]))


def _agreements(game: Game, lines: Floats) -> dict[Verdict, Floats]:
    """Return, for each player, the share of the refitted lines that bears out each verdict."""
    alpha, beta, gamma = np.moveaxis(lines, -1, 0)
    # A vector that only repeats its move has no line; NaN then fails every comparison.
    with np.errstate(divide="ignore", invalid="ignore"):
        slope, baseline = -alpha / beta, -gamma / (alpha + beta)
    tilt = slope * float((max(game.x) - min(game.x)) / (max(game.y) - min(game.y)))
    flat = (np.abs(tilt) < FLAT).mean(axis=1)
    # Nearly level lines are mischief if they tilt both ways, and steep only if hardly any does.
    minority = np.minimum((tilt >= -_ROUNDING).mean(axis=1), (tilt <= _ROUNDING).mean(axis=1))
    agreements = {Verdict.MISCHIEF: np.where(minority >= LEVEL, flat, 0)}
    if levels := mutual_levels(game):
        may_be_level = (flat >= AGREEMENT) & (minority >= 0.01)
        is_steep = (slope > 0) & (slope < 1 / LEAST_CHI) & ~may_be_level[:, None]
        agreements[Verdict.EXTORTION] = (is_steep & (baseline < sum(levels) / 2)).mean(axis=1)
        agreements[Verdict.GENEROUS] = (is_steep & (baseline > sum(levels) / 2)).mean(axis=1)
    return agreements
