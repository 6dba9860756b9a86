"""Turning what people have into games and strategies. No other library is imported."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from zdgui._api.axelrod_players import from_axelrod
from zdgui._api.rounded import memory_one_of
from zdgui.common.errors import InputError, quoted
from zdgui.common.sequences import as_list, mistaken
from zdgui.common.values import choice
from zdgui.core.chain import IDEAL
from zdgui.core.game import Game
from zdgui.core.learners import Learner
from zdgui.core.line import Line
from zdgui.core.strategy import Strategy
from zdgui.core.zd import Impossible, Side, seen_by
from zdgui.scene.games import PRESETS
from zdgui.scene.kinds import LEARNERS
from zdgui.scene.player import Player
from zdgui.scene.resolving import kind_named, resolve
from zdgui.scene.zoo import ZOO

GameLike = Any
"""A Game, a game's name, a pair of 2×2 matrices, or a Nashpy or Axelrod game."""
StrategyLike = Any
"""A Strategy, a name, four probabilities, or an Axelrod player."""

_GAME = "a Game, a game's name, two 2×2 payoff matrices, or a Nashpy or Axelrod game"
_STRATEGY = "a Strategy, a strategy's name, four probabilities or an Axelrod memory-one player"


def as_game(given: GameLike) -> Game:
    """Return the game that is meant."""
    if isinstance(given, Game):
        return given
    if isinstance(given, str):
        titles = {preset.title: key for key, preset in PRESETS.items()}
        return PRESETS[titles.get(given) or choice(given, PRESETS, "game")].game
    if isinstance(given, Mapping):
        # Imported here, as the file formats are slow to load.
        from zdgui.formats.scene_reader import lesson_from

        entry = {key: list(v) if isinstance(v, tuple) else v for key, v in given.items()}
        return lesson_from({"format": 1, "scene": [{"game": entry}]}).scenes[0].game
    if hasattr(given, "payoff_matrices"):
        return Game(*given.payoff_matrices)
    if hasattr(given, "scores") and hasattr(given, "A"):
        return Game(given.A, given.B, ("Cooperate", "Defect"))
    parts = as_list(given, _GAME)
    if len(parts) != 2 or not all(isinstance(part, Iterable) for part in parts):
        raise mistaken(given, _GAME)
    if all(np.shape(part) == (2,) for part in parts):
        raise InputError("one matrix is only X's payoffs; for a symmetric game give (A, A.T)")
    return Game(parts[0], parts[1])


def as_side(given: object) -> Side:
    if not isinstance(given, str) or given not in ("x", "y"):
        raise InputError(f"the player must be 'x' or 'y', not {quoted(given)}")
    return "x" if given == "x" else "y"


def as_line(given: object) -> Line:
    if not isinstance(given, Line):
        raise mistaken(given, "a Line, such as Line.extortion(chi=3, offset=1)")
    return given


def as_player(given: StrategyLike, game: Game, side: Side) -> Strategy | Learner:
    """Return the strategy or the learner that is meant, solved for that side of `game`."""
    if isinstance(given, Strategy):
        return given
    if isinstance(given, str):
        key = kind_named(given, seen_by(game, side), [*ZOO, *LEARNERS])
        resolved = resolve(Player(key), game, side, IDEAL)
        if not resolved.plays:
            raise Impossible(resolved.reason or "", resolved.corner)
        return resolved.plays
    if hasattr(given, "classifier"):
        return from_axelrod(given, seen_by(game, side))
    return memory_one_of(as_list(given, _STRATEGY))


def as_strategy(given: StrategyLike, game: Game, side: Side) -> Strategy:
    """Return the strategy that is meant. A learner is refused."""
    player = as_player(given, game, side)
    if isinstance(player, Learner):
        raise InputError(f"{quoted(given)} is a learner, which can only be simulated")
    return player
