"""Everything that is estimated from recorded play, as typed results, JSON and a table."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np

from zdgui.common.errors import InputError
from zdgui.core.chain import IDEAL
from zdgui.core.estimates import FIRST, Counts, proportions, wilson_intervals
from zdgui.core.game import OUTCOMES, Floats, Game
from zdgui.core.line import Line
from zdgui.core.recording import Recording
from zdgui.core.strategy import Strategy
from zdgui.core.strategy_shares import STRICT_GRIM, Mixture, estimate_mixture, move_fits
from zdgui.core.survey import Survey, by_seat, numbered, trait_named
from zdgui.core.verdicts import Judgement, Verdict, judge
from zdgui.core.zd import Side
from zdgui.scene.player import Player
from zdgui.scene.resolving import resolve
from zdgui.scene.scene import SIDES, USUAL_CANDIDATES

Pair = tuple[float, float]

_JUDGED_AT_ONCE = 200


@dataclass(frozen=True)
class Estimate:
    """What one player, or a pool of them, did after uu, ud, du and dd, seen from their side."""

    name: str
    counts: tuple[tuple[int, int], ...]
    """Four pairs: the rounds in which up was chosen, and all rounds."""
    first: tuple[int, int]
    p: tuple[float | None, ...]
    """None where the outcome was never answered."""
    intervals: tuple[Pair | None, ...]
    """At 95%: Wilson's for a player, and from resampling people for a group."""
    payoff: Pair
    """The average a round, and then that of the opponents."""


@dataclass(frozen=True)
class ObservedPlayer(Estimate):
    """One player's estimate, and what it says about ZD play."""

    sse: float | None
    zd_p_value: float | None
    verdict: str
    line: Line | None
    """The fitted line, to six digits; None where ZD is rejected or the rounds are too few."""
    chi: float | None
    """The line's χ; None for mischief, whose line is level."""
    baseline: float | None
    """Where the line meets the diagonal: Δ, or the target of mischief."""
    group: str
    """The name of the player's group. Those of several groups are set off by commas."""


@dataclass(frozen=True)
class ObservedGroup(Estimate):
    """A group's pooled estimate, and the strategies that its people seem to use."""

    size: int
    shares: dict[str, float]
    error: float
    alike: tuple[tuple[str, ...], ...]
    """Sets of strategies that the play cannot tell apart. Only a set's total share is known."""
    cooperation: tuple[float, ...]
    """The share of moves that were up in round 1, 2, … of a match."""


@dataclass(frozen=True)
class Observation:
    """The players and groups of a log, and what was left out in reading it."""

    players: tuple[ObservedPlayer, ...]
    groups: tuple[ObservedGroup, ...]
    set_aside: tuple[str, ...]
    # What it was made from, so that it can be drawn.
    _recording: Recording = field(repr=False, compare=False)
    _game: Game = field(repr=False, compare=False)
    _by: str = field(repr=False, compare=False)
    _anonymous: bool = field(repr=False, compare=False)
    _strategies: tuple[str, ...] = field(repr=False, compare=False)
    _discount: float = field(repr=False, compare=False)


def verdict_steps(
    survey: Survey, game: Game, discount: float
) -> Iterator[tuple[float, list[Judgement] | None]]:
    """Judge every player, a few at a time. The last step has the result."""
    judgements = [Judgement(Verdict.TOO_FEW)] * len(survey.names)
    is_complete = survey.counts[:, :FIRST, 1].min(axis=1) > 0
    done, total = 0, int(is_complete.sum())
    for own, is_seated in ((game, ~survey.is_y), (game.swapped, survey.is_y)):
        players = np.flatnonzero(is_complete & is_seated)
        for start in range(0, len(players), _JUDGED_AT_ONCE):
            some = players[start : start + _JUDGED_AT_ONCE]
            for player, found in zip(some, judge(own, survey.counts[some], discount), strict=True):
                judgements[player] = found
            done += len(some)
            if done < total:
                yield done / total, None
    yield 1.0, judgements


def candidate(key: str, game: Game, side: Side = "x") -> Strategy:
    """Return a named strategy as it is used in estimating shares, or refuse one that can't play."""
    if key == "grim":
        return STRICT_GRIM
    resolved = resolve(Player(key), game, side, IDEAL)
    if resolved.strategy is None:
        reason = resolved.reason or "It learns, and so follows no fixed rule."
        raise InputError(f"the share of {resolved.title} cannot be estimated. {reason}")
    return resolved.strategy


def mixture_steps(
    survey: Survey, game: Game, keys: tuple[str, ...], groups: Sequence[int | None]
) -> Iterator[tuple[float, list[Mixture] | None]]:
    """Estimate the shares in each of the groups, where None is everybody."""
    total, fits = len(keys) + len(groups), []
    for key in keys:
        fits.append(_fit(survey, game, key))
        yield len(fits) / total, None
    mixtures = []
    for group in groups:
        own = [
            (levels, survey.by_player(counts) if group is None else counts[survey.dots_of(group)])
            for levels, counts in fits
        ]
        mixtures.append(estimate_mixture(own))
        if len(mixtures) < len(groups):
            yield (len(fits) + len(mixtures)) / total, None
    yield 1.0, mixtures


def _fit(survey: Survey, game: Game, key: str) -> tuple[Floats, Counts]:
    """Fit one strategy to every dot. A ZD strategy can differ between the two seats."""
    seats = survey.is_y[survey.dot_players].astype(int)
    strategies = {seat: candidate(key, game, SIDES[seat]) for seat in np.unique(seats).tolist()}
    levels, counts = [], []
    for strategy in dict.fromkeys(strategies.values()):
        own = move_fits(strategy, survey.recording, survey.dot_of_run, len(seats))
        uses_it = np.isin(seats, [seat for seat in strategies if strategies[seat] == strategy])
        levels.append(own[0])
        counts.append(own[1] * uses_it[:, None])
    return np.concatenate(levels), np.hstack(counts)


def observation_of(
    recording: Recording,
    game: Game,
    *,
    by: str = "",
    strategies: Sequence[str] = USUAL_CANDIDATES,
    discount: float = 1.0,
    anonymous: bool = False,
) -> Observation:
    """Estimate everything. `strategies` are keys of named strategies, and `by` is a column."""
    keys = tuple(dict.fromkeys(strategies))
    if not keys:
        raise InputError("at least one strategy is needed to estimate shares")
    seated = recording if game.is_symmetric else by_seat(recording)
    by = by and trait_named(seated, by)
    survey = Survey(numbered(seated) if anonymous else seated, by)
    *_, (_, mixtures) = mixture_steps(survey, game, keys, range(len(survey.groups.values)))
    *_, (_, judgements) = verdict_steps(survey, game, discount)
    assert mixtures and judgements
    groups = []
    for index, (mixture, payoff) in enumerate(
        zip(mixtures, survey.group_payoffs(game), strict=True)
    ):
        members = survey.members(index)
        name, pooled = survey.groups.values[index], members.sum(axis=0)
        groups.append(
            ObservedGroup(
                *_estimate(
                    name, pooled.tolist(), survey.intervals(index).tolist(), payoff.tolist()
                ),
                len(members),
                dict(zip(keys, mixture.shares, strict=True)),
                mixture.error,
                tuple(tuple(keys[i] for i in alike) for alike in mixture.alike),
                tuple(proportions(survey.by_round(index)).tolist()),
            )
        )
    players = observed_players(survey, game, judgements)
    made_from = recording, game, by, anonymous, keys, discount
    return Observation(players, tuple(groups), survey.recording.set_aside, *made_from)


def observed_players(
    survey: Survey, game: Game, judgements: Sequence[Judgement]
) -> tuple[ObservedPlayer, ...]:
    groups: list[list[str]] = [[] for _ in survey.names]
    for player, own in zip(survey.dot_players.tolist(), survey.dot_groups.tolist(), strict=True):
        groups[player].append(survey.groups.values[own])
    columns = (survey.counts, wilson_intervals(survey.counts), survey.payoffs(game))
    return tuple(
        ObservedPlayer(
            *_estimate(name, counts.tolist(), intervals.tolist(), payoff.tolist()),
            found.sse,
            found.p_value,
            found.verdict.value,
            *_fitted_line(found),
            ", ".join(group),
        )
        for name, group, found, counts, intervals, payoff in zip(
            survey.names, groups, judgements, *columns, strict=True
        )
    )


def _fitted_line(found: Judgement) -> tuple[Line | None, float | None, float | None]:
    """Return the line, its χ and its baseline."""
    if found.line is None or not (size := max(map(abs, found.line[:2]))):
        return None, None, None
    lead = found.line[0] if abs(found.line[0]) > 1e-9 * size else found.line[1]
    line = Line(*(Fraction(f"{round(value / lead, 9):.6g}") for value in found.line))
    chi = None if found.verdict is Verdict.MISCHIEF else line.chi
    return (
        line,
        None if chi is None else float(chi),
        None if line.offset is None else float(line.offset),
    )


def _estimate(
    name: str, counts: list[list[int]], intervals: list[list[float]], payoff: list[float]
) -> tuple[str, Any, Any, Any, Any, Any]:
    """Return the fields of an `Estimate`, in order."""
    return (
        name,
        tuple(map(tuple, counts[:FIRST])),
        tuple(counts[FIRST]),
        tuple(ups / rounds if rounds else None for ups, rounds in counts[:FIRST]),
        tuple(None if math.isnan(low) else (low, high) for low, high in intervals[:FIRST]),
        tuple(payoff),
    )


def observation_report(observation: Observation) -> dict[str, Any]:
    """Return the object that `zdgui observe --json` prints."""
    return {
        "players": [vars(p) | {"line": _coefficients(p.line)} for p in observation.players],
        "groups": [vars(group) for group in observation.groups],
        "set_aside": observation.set_aside,
    }


def _coefficients(line: Line | None) -> list[float] | None:
    return None if line is None else [float(line.alpha), float(line.beta), float(line.gamma)]


def player_rows(players: Sequence[ObservedPlayer]) -> list[list[object]]:
    """Return a table with a row for each player. What is unknown is left empty."""
    header: list[object] = ["name", "group", "payoff", "other_payoff", "first_k", "first_n"]
    header += [f"{o}_{part}" for o in OUTCOMES for part in ("k", "n", "p", "low", "high")]
    rows = [[*header, "sse", "zd_p_value", "verdict", "chi", "baseline"]]
    for player in players:
        row: list[object] = [player.name, player.group, *player.payoff, *player.first]
        for pair, p, interval in zip(player.counts, player.p, player.intervals, strict=True):
            row += [*pair, p, *(interval or (None, None))]
        row += [player.sse, player.zd_p_value, player.verdict, player.chi, player.baseline]
        rows.append(["" if cell is None else cell for cell in row])
    return rows
