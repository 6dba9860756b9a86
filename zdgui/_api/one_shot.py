"""The game itself: its equilibria, its security levels and its regions of payoffs."""

from zdgui._api.coercion import GameLike, as_game
from zdgui.common.number_parsing import as_probability
from zdgui.common.numbers import Number
from zdgui.common.values import text
from zdgui.core import classify as families
from zdgui.core import equilibria, folk, subgame
from zdgui.core.game import Game, Point
from zdgui.core.geometry import Polygon


def named_game(name: str) -> Game:
    """Return a game such as "prisoners-dilemma" or "chicken"."""
    return as_game(text(name))


def classify(game: GameLike) -> str:
    """Return a name such as "Prisoner's Dilemma", from the players' incentives alone."""
    return families.classify(as_game(game))


def nash_equilibria(game: GameLike) -> tuple[Point, ...]:
    """Return every extreme equilibrium of one round, as (X's, Y's) probability of up."""
    return equilibria.nash_equilibria(as_game(game))


def maximin(game: GameLike) -> Point:
    """Return what each player can guarantee with a pure action."""
    return equilibria.maximin(as_game(game))


def minimax(game: GameLike) -> Point:
    """Return the least to which the other, mixing, can hold each player."""
    return equilibria.minimax(as_game(game))


def feasible_payoffs(game: GameLike) -> Polygon:
    """Return the polygon of all average payoffs that repeated play can give."""
    return equilibria.feasible_payoffs(as_game(game))


def nash_threat_region(game: GameLike) -> tuple[Polygon, ...]:
    """Return the feasible payoffs above some one-shot equilibrium for both, as polygons."""
    return folk.nash_threat_region(as_game(game))


def minimax_region(game: GameLike) -> Polygon:
    """Return the feasible payoffs at or above both minimax values."""
    return folk.minimax_region(as_game(game))


def subgame_perfect_region(game: GameLike, discount: Number) -> Polygon:
    """Return the subgame-perfect payoffs with pure actions and public randomisation."""
    return subgame.subgame_perfect_region(as_game(game), as_probability(discount, "δ"))
