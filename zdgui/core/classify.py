"""The textbook family of a game, whichever way round its actions are listed."""

from zdgui.core.game import Game

# Flipping a bit of an outcome's index changes one player's action.
_X_MOVE, _Y_MOVE, _BOTH = 2, 1, 3


def classify(game: Game) -> str:
    """Return a name such as "Prisoner's Dilemma", from the players' incentives alone."""
    x, y = game.x, game.y
    if len(set(game.corners)) == 1:
        return "Flat game"
    pure = [o for o in range(4) if x[o] >= x[o ^ _X_MOVE] and y[o] >= y[o ^ _Y_MOVE]]
    if len({a + b for a, b in game.corners}) == 1:
        return "Constant-sum game" if pure else "Matching Pennies"
    if not pure:
        return "Cyclic game"
    if any(x[o] == x[o ^ _X_MOVE] or y[o] == y[o ^ _Y_MOVE] for o in range(4)):
        return "Borderline game"
    return _with_one_equilibrium(game, *pure) if len(pure) == 1 else _with_two(game, *pure)


def _with_one_equilibrium(game: Game, rest: int) -> str:
    x, y, opposite = game.x, game.y, rest ^ _BOTH
    x_switches, y_switches = opposite ^ _X_MOVE, opposite ^ _Y_MOVE
    if x[x_switches] < x[opposite] or y[y_switches] < y[opposite]:
        return "One-sided game"
    if x[opposite] > x[rest] and y[opposite] > y[rest]:
        return "Prisoner's Dilemma"
    return "Deadlock" if x[x_switches] > x[rest] and y[y_switches] > y[rest] else "Harmony"


def _with_two(game: Game, first: int, second: int) -> str:
    x, y = game.x, game.y
    if (x[first] - x[second]) * (y[first] - y[second]) >= 0:
        best, safe = sorted((first, second), key=lambda o: x[o] + y[o], reverse=True)
        risky = x[best ^ _Y_MOVE] < x[safe ^ _Y_MOVE] and y[best ^ _X_MOVE] < y[safe ^ _X_MOVE]
        return "Stag Hunt" if risky and x[best] > x[safe] else "Coordination game"
    x_wins, y_wins = sorted((first, second), key=lambda o: x[o], reverse=True)
    both_yield = x_wins ^ _X_MOVE
    if x[both_yield] > x[y_wins] and y[both_yield] > y[x_wins]:
        return "Chicken"
    return "Battle of the Sexes"
