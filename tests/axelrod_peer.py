"""Our strategies and games in the Axelrod library, for cross-checks and benchmarks."""

import axelrod
import numpy as np
from axelrod import Action

MOVES = Action.C, Action.D


class Machine(axelrod.Player):
    """Axelrod's own memory-one player cannot open at random, so all play as state machines."""

    name = "Machine"
    classifier = axelrod.Random.classifier

    def __init__(self, probabilities, transitions):
        super().__init__()
        self.probabilities, self.transitions, self.state = probabilities, transitions, 0

    def strategy(self, opponent):
        if self.history:
            outcome = 2 * MOVES.index(self.history[-1]) + MOVES.index(opponent.history[-1])
            self.state = self.transitions[self.state][outcome]
        return self._random.random_choice(self.probabilities[self.state])


def player(strategy):
    """Axelrod's own class wherever that fits, as it is the one whose speed is compared."""
    if strategy.p and len(strategy.p) == 4:
        return axelrod.MemoryOnePlayer(tuple(map(float, strategy.p)), MOVES[strategy.first < 0.5])
    return Machine(tuple(map(float, strategy.probabilities)), strategy.transitions)


def _game(game):
    return axelrod.Game(*map(float, game.x))


def play(game, x, y, games, rounds):
    for seed in range(games):
        match = axelrod.Match((player(x), player(y)), rounds, game=_game(game), seed=seed)
        match.play()
        match.final_score_per_turn()


def tournament(game, players, rounds, repetitions, noise=0):
    """The mean scores [i, j] and their standard errors."""
    players = [p if isinstance(p, axelrod.Player) else player(p) for p in players]
    held = axelrod.Tournament(
        players, game=_game(game), turns=rounds, repetitions=repetitions, noise=noise, seed=1
    )
    results = held.play(progress_bar=False)
    return np.array(results.payoff_matrix), np.array(results.payoff_stddevs) / repetitions**0.5
