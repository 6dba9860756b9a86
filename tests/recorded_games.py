"""Plain simulations and logs for the tests of recorded play, independent of the program's own."""

import numpy as np

COIN = (0.5, 0.5, 0.5, 0.5)
# Tit-for-tat, win-stay-lose-shift and all-down err in 5% of their moves.
INNOCENTS = {
    "coin": COIN,
    "tit-for-tat": (0.95, 0.05, 0.95, 0.05),
    "win-stay-lose-shift": (0.95, 0.05, 0.05, 0.95),
    "all-down": (0.05, 0.05, 0.05, 0.05),
}
# In the Prisoner's Dilemma (3, 0, 5, 1), after Press and Dyson, and Stewart and Plotkin.
EXTORT_3 = (9 / 13, 0, 7 / 13, 0)
EXTORT_2 = (8 / 9, 1 / 2, 1 / 3, 0)
ZDGTFT_2 = (1, 1 / 8, 1, 1 / 4)
SET_2 = (2 / 3, 0, 2 / 3, 1 / 3)


def simulated_outcomes(p, q, rounds, games, seed=0):
    """Return outcomes [game, round] of memory-one players who both open with a coin."""
    random = np.random.default_rng(seed)
    mine, theirs = np.array([*p, 0.5]), np.array([q[0], q[2], q[1], q[3], 0.5])
    outcomes, last = np.empty((games, rounds), dtype=int), np.full(games, 4)
    for number in range(rounds):
        own, other = random.random((2, games))
        outcomes[:, number] = last = 2 * (own >= mine[last]) + (other >= theirs[last])
    return outcomes


def counted(outcomes):
    """Return the pairs [up, rounds] of each game: after uu, ud, du, dd, and first."""
    before = np.column_stack([np.full(len(outcomes), 4), outcomes[:, :-1]])
    pairs = [[(before == s) & (outcomes < 2), before == s] for s in range(5)]
    return np.sum(pairs, axis=-1).transpose(2, 0, 1)


def pair_log(outcomes):
    """Return a teacher's sheet in which pair n is An against Bn."""
    lines = ["pair,round,player A,player B,move A,move B"]
    for pair, game in enumerate(outcomes.tolist(), 1):
        lines += [
            f"{pair},{number},A{pair},B{pair},{'CD'[outcome // 2]},{'CD'[outcome % 2]}"
            for number, outcome in enumerate(game, 1)
        ]
    return "\n".join(lines) + "\n"
