"""The learners' first few rounds, quickly enough to follow a slider."""

from collections.abc import Sequence

import numpy as np

from zdgui.core.game import MIRROR, Floats, Game
from zdgui.core.learners import Learner, agent
from zdgui.core.strategy import Strategy

_GAMES, _ROUNDS = 200, 20


def opening_averages(
    game: Game, x: Strategy, learners: Sequence[Learner], noise: float, rounds: int, seed: int
) -> Floats:
    """Return Y's average so far as [learner, round], a mean over a few games against `x`.

    Unlike a full simulation it keeps nothing else, and one X plays all the games at once.
    """
    rounds, mirror = min(rounds, _ROUNDS), np.array(MIRROR)
    opponent = agent(x, game, _GAMES * len(learners))
    agents = [agent(learner, game.swapped, _GAMES) for learner in learners]
    random = np.random.default_rng(seed)
    draws = random.random((rounds, 2, len(learners) * _GAMES))
    flips = random.random(draws.shape) < noise if noise else np.zeros(draws.shape, dtype=bool)
    history = []
    for (x_draws, y_draws), (x_flips, y_flips) in zip(draws, flips, strict=True):
        y_ups = np.concatenate([each.probabilities() for each in agents])
        x_downs, y_downs = (
            (x_draws >= opponent.probabilities()) ^ x_flips,
            (y_draws >= y_ups) ^ y_flips,
        )
        outcomes = 2 * x_downs + y_downs
        opponent.observe(outcomes)
        for each, seen in zip(agents, mirror.take(outcomes).reshape(-1, _GAMES), strict=True):
            each.observe(seen)
        history.append(outcomes)
    earned = np.array(game.y, dtype=float).take(history).reshape(rounds, -1, _GAMES).mean(axis=2)
    averages: Floats = earned.cumsum(axis=0).T / np.arange(1, rounds + 1)
    return averages
