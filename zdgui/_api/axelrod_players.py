"""Reading the Axelrod library's players, without importing it."""

from itertools import product
from typing import Any

from zdgui._api.rounded import memory_one_of
from zdgui.common.errors import InputError, quoted
from zdgui.core.chain import IDEAL
from zdgui.core.game import Game
from zdgui.core.strategy import Strategy
from zdgui.scene.player import Player
from zdgui.scene.resolving import resolve

_BY_NAME = {"Grudger": "grim", "Tit For 2 Tats": "tit-for-two-tats"}


def from_axelrod(given: Any, game: Game) -> Strategy:
    """Return what an Axelrod player, or its class, does in `game`, seen from its own side."""
    player = given() if isinstance(given, type) else given.clone()
    if game.is_symmetric:
        # Some, such as its ZD players, solve their probabilities from the game.
        payoffs = dict(zip("rstp", map(float, game.x), strict=True))
        try:
            player.set_match_attributes(game=type(player.match_attributes["game"])(**payoffs))
        except (ValueError, ZeroDivisionError):
            raise InputError(f"Axelrod's {quoted(player.name)} cannot play this game") from None
    # The library has no public way to ask for a memory-one player's numbers.
    if vector := getattr(player, "_four_vector", None):
        by_name = {own.name + other.name: p for (own, other), p in vector.items()}
        first = 1 if player._initial.name == "C" else 0
        return memory_one_of([by_name[key] for key in ("CC", "CD", "DC", "DD")], first)
    if player.name == "Random":
        return Strategy.memory_one([player.p] * 4, player.p)
    if player.name in _BY_NAME:
        known = resolve(Player(_BY_NAME[player.name]), game, "x", IDEAL).strategy
        assert known
        return known
    if strategy := _probed(player):
        return strategy
    raise InputError(
        f"Axelrod's {quoted(player.name)} is not a MemoryOnePlayer, nor a player without chance "
        "whose move follows from the last round"
    )


def _probed(player: Any) -> Strategy | None:
    """Return a deterministic player's memory-one strategy, by asking it after short histories."""
    if player.classifier["stochastic"] or player.classifier["memory_depth"] > 1:
        return None
    opening = player.clone().strategy(player.clone())
    actions = type(opening).C, type(opening).D

    def answer(*history: int) -> int:
        asked, other = player.clone(), player.clone()
        for outcome in history:
            asked.strategy(other)
            own, theirs = actions[outcome // 2], actions[outcome % 2]
            asked.update_history(own, theirs)
            other.update_history(theirs, own)
        return int(asked.strategy(other) == actions[0])

    p = [answer(outcome) for outcome in range(4)]
    is_memory_one = all(answer(a, b) == p[b] for a, b in product(range(4), repeat=2))
    return Strategy.memory_one(p, int(opening == actions[0])) if is_memory_one else None
