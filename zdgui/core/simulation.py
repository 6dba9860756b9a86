"""Many independent games, each an exact sample, summarised as they go."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from zdgui.core.batch import float_chain
from zdgui.core.blocks import BlockTables, Scores
from zdgui.core.chain import Conditions, Ints
from zdgui.core.game import MIRROR, Floats, Game, payoff_array
from zdgui.core.learners import Learner, agent
from zdgui.core.strategy import Strategy

KEPT_GAMES = 200
# Rounds that weigh less than this no longer change a float.
_WEIGHTLESS = 1e-18


@dataclass(frozen=True)
class Simulation:
    """Average scores so far at some rounds. Each array's last axis is (X, Y)."""

    games: int
    rounds: Ints
    means: Floats
    stds: Floats
    lows: Floats
    """The 5th percentile over the games."""
    highs: Floats
    """The 95th percentile."""
    paths: Floats
    """The first 200 games, as [round, game, player]."""
    progress: float
    """From 0 to 1."""

    @property
    def mean(self) -> tuple[float, float]:
        """The mean over the games after the last round."""
        return float(self.means[-1, 0]), float(self.means[-1, 1])

    @property
    def std(self) -> tuple[float, float]:
        """The standard deviation over the games after the last round."""
        return float(self.stds[-1, 0]), float(self.stds[-1, 1])


def single_path(run: Simulation, number: int) -> Floats:
    """Return one game's averages, counting from 1; the last kept game's if there are fewer."""
    return run.paths[:, min(number, run.paths.shape[1]) - 1]


@lru_cache(maxsize=8)
def checkpoints(rounds: int) -> tuple[int, ...]:
    """Return about a hundred rounds to record, smooth on linear and logarithmic axes.

    Each is a power of two after the one before.
    """
    marks = [1]
    while marks[-1] < rounds:
        gap = max(1, min(marks[-1] // 6, rounds // 40))
        marks.append(min(rounds, marks[-1] + (1 << gap.bit_length() - 1)))
    return tuple(marks)


def total_weight(discount: float, rounds: Floats | float) -> Floats:
    """Return 1 + δ + … + δ^(rounds − 1)."""
    if discount in (0, 1):
        return np.asarray(rounds, dtype=float) ** discount
    return np.expm1(np.log(discount) * np.asarray(rounds)) / np.expm1(np.log(discount))


class _ByBlocks:
    """Plays two fixed strategies, drawing a whole block of rounds at a time."""

    # More would not stay in the processor's cache.
    _GAMES_AT_ONCE = 12_500

    def __init__(
        self, x: Strategy, y: Strategy, payoffs: Scores, conditions: Conditions, games: int
    ) -> None:
        self._tables = BlockTables(
            *float_chain(x, y, conditions), payoffs, float(conditions.discount)
        )
        self._states = np.zeros(games, dtype=np.intp)

    def stride(self, most: int) -> int:
        return min(self._tables.longest, 1 << most.bit_length() - 1)

    def prepare(self, length: int) -> Iterator[None]:
        return self._tables.prepare(length)

    def play(self, length: int, random: np.random.Generator, totals: Scores, weight: float) -> None:
        for start in range(0, len(totals), self._GAMES_AT_ONCE):
            some = slice(start, start + self._GAMES_AT_ONCE)
            self._states[some], scores = self._tables[length].draw(self._states[some], random)
            totals[some] += scores if weight == 1 else weight * scores


class _ByRounds:
    """Plays one round at a time, as a learner needs."""

    _MIRROR = np.array(MIRROR)
    # Moves played between two probabilities to stop.
    _MOVES_AT_ONCE = 20_000

    def __init__(
        self,
        game: Game,
        players: tuple[Strategy | Learner, Strategy | Learner],
        payoffs: Scores,
        conditions: Conditions,
        games: int,
    ) -> None:
        self._x, self._y = agent(players[0], game, games), agent(players[1], game.swapped, games)
        self._payoffs, self._games = payoffs, games
        self._noise, self._discount = float(conditions.noise), float(conditions.discount)

    def stride(self, most: int) -> int:
        return min(most, 16, max(1, self._MOVES_AT_ONCE // self._games))

    def prepare(self, length: int) -> Iterator[None]:
        return iter(())

    def play(self, length: int, random: np.random.Generator, totals: Scores, weight: float) -> None:
        draws = random.random((length, 2, self._games))
        if self._noise:
            # A draw below ε + (1 − 2ε)·p is a move of up after noise.
            draws = (draws - self._noise) / max(1 - 2 * self._noise, _WEIGHTLESS)
        for step, (x_draws, y_draws) in enumerate(draws):
            outcomes = 2 * (x_draws >= self._x.probabilities()) + (
                y_draws >= self._y.probabilities()
            )
            self._x.observe(outcomes)
            self._y.observe(self._MIRROR.take(outcomes))
            totals += (self._payoffs * (weight * self._discount**step)).take(outcomes)


def simulation_steps(
    game: Game,
    x: Strategy | Learner,
    y: Strategy | Learner,
    conditions: Conditions,
    games: int,
    rounds: int,
    seed: int,
    curves: bool = True,
) -> Iterator[Simulation]:
    """Yield the run so far after every little piece of work, so that a caller can draw or stop.

    Without `curves` only the first and last rounds are summarised; the games are the same.
    """
    # Scores are kept relative to one outcome, so that a large common part costs no digits.
    origin = payoff_array(game)[3]
    payoffs = np.array([complex(a - game.x[3], b - game.y[3]) for a, b in game.corners])
    player: _ByBlocks | _ByRounds
    if isinstance(x, Strategy) and isinstance(y, Strategy):
        player = _ByBlocks(x, y, payoffs, conditions, games)
    else:
        player = _ByRounds(game, (x, y), payoffs, conditions, games)
    random = np.random.Generator(np.random.SFC64(seed))
    marks, discount = checkpoints(rounds), float(conditions.discount)
    record = _Record(marks if curves else sorted({1, rounds}), games, origin, discount)
    totals, played = np.zeros(games, dtype=complex), 0
    for mark in marks:
        while played < mark and (weight := discount**played) > _WEIGHTLESS:
            length = player.stride(mark - played)
            for _ in player.prepare(length):
                yield replace(record.latest, progress=played / rounds)
            player.play(length, random, totals, weight)
            played += length
            if played < mark:
                yield replace(record.latest, progress=played / rounds)
        if curves or mark in (1, rounds):
            record.add(totals, mark / rounds)
            yield record.latest


class _Record:
    """Summaries in rows that are written once, so that snapshots can share them across threads."""

    latest: Simulation

    def __init__(
        self, marks: list[int] | tuple[int, ...], games: int, origin: Floats, discount: float
    ) -> None:
        self._rounds = np.array(marks, dtype=np.intp)
        self._weights = total_weight(discount, self._rounds.astype(float))
        self._summaries = np.empty((4, len(marks), 2))
        self._paths = np.empty((len(marks), min(games, KEPT_GAMES), 2))
        self._origin, self._games, self._filled = origin, games, 0
        self._ranks = [int(0.05 * games), games - 1 - int(0.05 * games)]
        self._deviations, self._ordered = np.empty((2, games)), np.empty((2, games), np.float32)

    def add(self, totals: Scores, progress: float) -> None:
        row, weight = self._filled, self._weights[self._filled]
        pairs, middle = totals.view(float).reshape(-1, 2), totals.sum() / self._games
        mean = np.array([middle.real, middle.imag])
        deviations = np.subtract(pairs.T, mean[:, None], out=self._deviations)
        spread = np.sqrt(np.einsum("pg,pg->p", deviations, deviations) / self._games)
        # Single precision sorts twice as fast, and seven digits of a deviation are plenty.
        ordered = self._ordered
        ordered[:] = deviations
        ordered.sort(axis=1)
        means, stds, lows, highs = self._summaries
        means[row], stds[row] = self._origin + mean / weight, spread / weight
        lows[row], highs[row] = means[row] + ordered[:, self._ranks].T / weight
        self._paths[row] = self._origin + pairs[:KEPT_GAMES] / weight
        self._filled = end = row + 1
        means, stds, lows, highs = self._summaries[:, :end]
        self.latest = Simulation(
            self._games, self._rounds[:end], means, stds, lows, highs, self._paths[:end], progress
        )
