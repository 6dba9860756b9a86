"""Many strategies together: tournaments, replicator dynamics, fixation and open-ended evolution."""

from collections import deque
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np

from zdgui._api.coercion import GameLike, StrategyLike, as_game, as_strategy
from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.common.numbers import Number
from zdgui.common.sequences import as_list
from zdgui.common.values import choice
from zdgui.core.chain import Conditions, Ints
from zdgui.core.fixation import abundance as stationary_abundance
from zdgui.core.fixation import log_fixations
from zdgui.core.game import Floats
from zdgui.core.mutants import MUTANT_DRAWS
from zdgui.core.open_evolution import Estimated, OpenSetup, evolve_openly
from zdgui.core.replicator import trajectory
from zdgui.core.round_robin import Entrant, matches_won, ranks, scoring_steps, tie_tolerance
from zdgui.core.strategy import Strategy
from zdgui.core.zd import Impossible
from zdgui.formats.scene_reader import read_share
from zdgui.scene.parameters import checked
from zdgui.scene.scene import SIDES, Scene

Strategies = Any
"""A list of strategies, or a dictionary of them by name."""


@dataclass(frozen=True, eq=False)
class TournamentResult:
    """A round robin in which each strategy meets all, its own twin included."""

    names: list[str]
    scores: Floats
    """[i, j] is what i earns a round against j, as the mean over both roles."""
    mean_scores: Floats
    ranks: Ints
    """By mean score, from 1. Ties share a rank."""
    wins: Ints


@dataclass(frozen=True, eq=False)
class ReplicatorResult:
    """The shares of a large population over time."""

    names: list[str]
    times: Floats = field(repr=False)
    shares: Floats = field(repr=False)
    """[time, strategy]"""
    final_shares: Floats
    """The limit; or the latest shares, where `settled` is false."""
    settled: bool
    """Whether a limit was found. If not, the shares were still moving when the search ended."""


@dataclass(frozen=True, eq=False)
class OpenEvolutionResult:
    """A run of evolution over all memory-one strategies. Averages run over the mutants tried."""

    cooperation: float
    """The share of moves that cooperate."""
    margin: float | None
    """Half the width of its 95% interval; None when the run is too short to tell."""
    takeovers: int
    mean_probabilities: Floats
    """The residents' probabilities of cooperating: at first, and after CC, CD, DC and DD."""
    mutants: Ints = field(repr=False)
    """How many had been tried at the end of each period."""
    cooperation_by_period: Floats = field(repr=False)
    residents: list[Strategy] = field(repr=False)
    """The resident at the end of each period."""


def named_strategies(strategies: Strategies) -> list[tuple[str, StrategyLike]]:
    """Return each strategy with a name: its key, its own name, or its place in the list."""
    if isinstance(strategies, Mapping):
        named = [(str(name), given) for name, given in strategies.items()]
    else:
        listed = as_list(strategies, "a list of strategies, or a dictionary of them by name")
        named = [(_name(given, number), given) for number, given in enumerate(listed, 1)]
    if not 1 <= len(named) <= limits.STRATEGIES:
        raise InputError(f"give from 1 to {limits.STRATEGIES} strategies, not {len(named):,}")
    return named


def _name(given: StrategyLike, number: int) -> str:
    return given if isinstance(given, str) else getattr(given, "name", f"Strategy {number}")


def tournament(
    game: GameLike,
    strategies: Strategies,
    *,
    rounds: int | None = None,
    discount: Number = 1,
    noise: Number = 0,
) -> TournamentResult:
    """Return the exact expected scores of a round robin, in the long run or over `rounds`."""
    known, named, entrants = as_game(game), named_strategies(strategies), []
    for name, given in named:
        try:
            entrants.append(Entrant(*(as_strategy(given, known, side) for side in SIDES)))
        except (InputError, Impossible) as error:
            error.args = (f"{name}: {error}",)
            raise
    length = None if rounds is None else int(checked("match_rounds", rounds))
    steps = scoring_steps(known, entrants, Conditions.of(discount, noise), length)
    scores = deque(steps, maxlen=1)[0][1]
    assert scores is not None
    means = scores.mean(axis=1)
    return TournamentResult(
        [name for name, _ in named],
        scores,
        means,
        ranks(means, tie_tolerance(scores)),
        matches_won(scores),
    )


def replicator(
    game: GameLike,
    strategies: Strategies,
    shares: Iterable[Number] | None = None,
    *,
    mutation: Number = 0,
    rounds: int | None = None,
    discount: Number = 1,
    noise: Number = 0,
) -> ReplicatorResult:
    """Follow the replicator dynamics from the weights `shares`, which are equal unless given."""
    robin = tournament(game, strategies, rounds=rounds, discount=discount, noise=noise)
    weights = _weights(shares, robin.names)
    start = np.array([read_share(weight) for weight in weights], dtype=float)
    if len(start) != len(robin.names):
        raise InputError(f"there are {len(start)} shares for {len(robin.names)} strategies")
    if not start.any():
        raise InputError("at least one share must be above 0")
    path = trajectory(robin.scores, start, float(checked("mutation", mutation)))
    return ReplicatorResult(robin.names, path.times, path.shares, path.final_shares, path.settled)


def _weights(shares: Any, names: list[str]) -> list[Any]:
    """Return the starting weights in the order of `names`. Labelled ones are taken by label."""
    if shares is None:
        return [1] * len(names)
    labels = list(shares.keys()) if hasattr(shares, "keys") else []
    if not any(isinstance(label, str) for label in labels):
        return as_list(shares, "a list of shares")
    if sorted(map(str, labels)) != sorted(names):
        raise InputError(f"the shares must be labelled {', '.join(names)}")
    return [shares[name] for name in names]


def _log_fixations(scores: Floats, size: int, selection: Number) -> Floats:
    return log_fixations(scores, int(checked("size", size)), float(checked("selection", selection)))


def fixation(
    game: GameLike,
    strategies: Strategies,
    size: int,
    selection: Number,
    *,
    rounds: int | None = None,
    discount: Number = 1,
    noise: Number = 0,
) -> Floats:
    """Return at [i, j] the probability that one i takes over a population of `size` j."""
    scores = tournament(game, strategies, rounds=rounds, discount=discount, noise=noise).scores
    return np.exp(_log_fixations(scores, size, selection))


def abundance(
    game: GameLike,
    strategies: Strategies,
    size: int,
    selection: Number,
    *,
    rounds: int | None = None,
    discount: Number = 1,
    noise: Number = 0,
) -> Floats:
    """Return each strategy's share of the time in a finite population where mutants are rare."""
    scores = tournament(game, strategies, rounds=rounds, discount=discount, noise=noise).scores
    return stationary_abundance(_log_fixations(scores, size, selection))


def open_evolution(
    game: GameLike,
    size: int,
    selection: Number,
    *,
    mutants: int = Scene.mutants,
    mutant_draw: str = Scene.mutant_draw,
    seed: int = 1,
    discount: Number = 1,
    noise: Number = 0,
) -> OpenEvolutionResult:
    """Let random memory-one mutants try to take over, one after another, in a symmetric game."""
    setup = OpenSetup(
        as_game(game),
        Conditions.of(discount, noise),
        int(checked("size", size)),
        Fraction(checked("selection", selection)),
        int(checked("mutants", mutants)),
        choice(mutant_draw, MUTANT_DRAWS, "draw of mutants"),
        int(checked("seed", seed)),
    )
    run = evolve_openly(setup)
    return OpenEvolutionResult(
        cooperation=run.finding.mean,
        margin=run.finding.margin if isinstance(run.finding, Estimated) else None,
        takeovers=run.takeovers,
        mean_probabilities=run.mean_probabilities,
        mutants=run.ends,
        cooperation_by_period=run.cooperation,
        residents=[run.resident(period) for period in range(len(run.ends))],
    )
