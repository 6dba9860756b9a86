"""One round at a time across all games: the yardstick for the fast simulation."""

import numpy as np


def play_plainly(game, x, y, *, games, rounds, discount=1, noise=0, seed=99):
    """Each game's average scores, as [game, player]."""
    random = np.random.default_rng(seed)
    x_up, y_up = (noise + (1 - 2 * noise) * np.array(s.probabilities, float) for s in (x, y))
    x_next, y_next = np.array(x.transitions), np.array(y.transitions)[:, [0, 2, 1, 3]]
    x_payoffs, y_payoffs = np.array(game.x, float), np.array(game.y, float)
    x_state = y_state = np.zeros(games, dtype=int)
    x_total, y_total, weights = np.zeros(games), np.zeros(games), discount ** np.arange(rounds)
    for weight in weights:
        x_down, y_down = (
            random.random(games) >= x_up[x_state],
            random.random(games) >= y_up[y_state],
        )
        outcome = 2 * x_down + y_down
        x_total += (weight * x_payoffs)[outcome]
        y_total += (weight * y_payoffs)[outcome]
        x_state, y_state = x_next[x_state, outcome], y_next[y_state, outcome]
    return np.column_stack([x_total, y_total]) / weights.sum()
