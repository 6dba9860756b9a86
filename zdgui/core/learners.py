"""Players who learn as they go. Each plays many games at once, one round at a time."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

import numpy as np

from zdgui.common.numbers import ZERO
from zdgui.core.chain import Ints
from zdgui.core.equilibria import maximin
from zdgui.core.game import Floats, Game, payoff_span
from zdgui.core.strategy import Strategy


class Agent(Protocol):
    """One player in many games at once."""

    def probabilities(self) -> Floats:
        """Each game's probability of up in the coming round."""

    def observe(self, outcomes: Ints) -> None:
        """Take in the round as played, from the agent's own side."""


LearningRule = Callable[..., Agent]
"""Makes an agent from the game, the number of games, and the rule's own settings."""


@dataclass(frozen=True)
class Learner:
    """A learning rule with its settings. It has no Markov chain, so it can only be simulated."""

    rule: LearningRule
    settings: tuple[Fraction, ...] = ()


def agent(player: Strategy | Learner, game: Game, games: int) -> Agent:
    """Return the player's agent for that many games. `game` is seen from the player's side."""
    if isinstance(player, Strategy):
        return _Machine(player, games)
    return player.rule(game, games, *map(float, player.settings))


class _Machine:
    """A fixed strategy in many games at once."""

    def __init__(self, strategy: Strategy, games: int) -> None:
        # States are kept times four, so that adding the outcome indexes the transition.
        self._probabilities = np.repeat(np.array(strategy.probabilities, dtype=float), 4)
        self._transitions = 4 * np.array(strategy.transitions, dtype=np.intp).ravel()
        self._states = np.zeros(games, dtype=np.intp)

    def probabilities(self) -> Floats:
        return self._probabilities.take(self._states)

    def observe(self, outcomes: Ints) -> None:
        self._states = self._transitions.take(self._states + outcomes)


class Reinforcement:
    """Plays each action in proportion to its total payoff, once both totals are positive.

    `credit` is how much of a payoff also goes to the action before.
    """

    def __init__(self, game: Game, games: int, credit: float) -> None:
        payoffs = np.array([value - min(ZERO, *game.x) for value in game.x], dtype=float)
        was_up = np.array([1.0, 1.0, 0.0, 0.0])
        # Rows: no round before, up before, down before. Columns: this round's outcome.
        self._to_up = (payoffs * (was_up + credit * np.array([[0], [1], [0]]))).ravel()
        self._to_down = (payoffs * (1 - was_up + credit * np.array([[0], [0], [1]]))).ravel()
        self._row_after = np.array([4, 4, 8, 8])
        self._rows = np.zeros(games, dtype=np.intp)
        self._up, self._down = np.zeros(games), np.zeros(games)
        self._all_started = False

    def probabilities(self) -> Floats:
        if self._all_started:
            return self._up / (self._up + self._down)
        started = (self._up > 0) & (self._down > 0)
        self._all_started = bool(started.all())
        return np.divide(self._up, self._up + self._down, np.full(len(started), 0.5), where=started)

    def observe(self, outcomes: Ints) -> None:
        cases = self._rows + outcomes
        self._up += self._to_up.take(cases)
        self._down += self._to_down.take(cases)
        self._rows = self._row_after.take(outcomes)


class ImpulseMatching:
    """Plays each action in proportion to the regret for not having played it.

    After Chmura, Goerg and Selten (2012): gains above the maximin payoff count half. Both sums
    start at half the payoffs' span, so that a dominated action fades instead of staying at 1/2.
    """

    def __init__(self, game: Game, games: int) -> None:
        safe = maximin(game)[0]
        felt = [min(value, (value + safe) / 2) for value in game.x]
        regret = np.array([max(0, felt[o ^ 2] - felt[o]) for o in range(4)], dtype=float)
        self._regret, self._towards_up = regret, regret * [0, 0, 1, 1]
        self._up = np.full(games, float(payoff_span(game)) / 2)
        self._total = 2 * self._up

    def probabilities(self) -> Floats:
        return self._up / self._total

    def observe(self, outcomes: Ints) -> None:
        self._up += self._towards_up.take(outcomes)
        self._total += self._regret.take(outcomes)


class QLearning:
    """Learns the value of each move after each outcome, and explores less and less."""

    _DISCOUNT_FACTOR = 0.9
    _SETTLING_ROUNDS = 1200

    def __init__(self, game: Game, games: int) -> None:
        self._rewards = np.array([(v - min(game.x)) / payoff_span(game) for v in game.x], float)
        self._values = np.zeros(games * 8)  # [game, last outcome, move]
        self._bases = 8 * np.arange(games)
        self._cells = self._bases
        self._round = 0

    def _exploration(self) -> float:
        """Return the probability of a random move, which falls from 1 towards 0."""
        return 1 / (1 + (self._round / self._SETTLING_ROUNDS) ** 2)

    def probabilities(self) -> Floats:
        lead = self._values.take(self._cells) - self._values.take(self._cells + 1)
        return 0.5 + (1 - self._exploration()) / 2 * np.sign(lead)

    def observe(self, outcomes: Ints) -> None:
        played = self._cells + (outcomes >> 1)
        self._cells = self._bases + 2 * outcomes
        ahead = np.maximum(self._values.take(self._cells), self._values.take(self._cells + 1))
        target = self._rewards.take(outcomes) + self._DISCOUNT_FACTOR * ahead
        old = self._values.take(played)
        self._values[played] = old + (0.01 + 0.2 * self._exploration()) * (target - old)
        self._round += 1
