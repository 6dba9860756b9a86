"""Which action is the cooperative one, wherever it is listed."""

from zdgui.core.game import Game


def cooperative_action(game: Game) -> int:
    """Return the row player's action, 0 or 1, whose mutual outcome pays the two more.

    Where both pay alike, it is the action that leaves the other ahead when the two differ.
    """
    uu, ud, du, dd = game.corners
    return 0 if (sum(uu), ud[1] - ud[0]) >= (sum(dd), du[1] - du[0]) else 1


def mutual_cooperation(game: Game) -> int:
    """Return the outcome, uu or dd, in which both play the cooperative action."""
    return 3 * cooperative_action(game)
