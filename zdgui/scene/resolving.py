"""Questions about any player, each answered by the player's kind.

A `game` is seen from the player's own side, except in `resolve`.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from zdgui.common.errors import InputError, unknown
from zdgui.common.values import choice, text
from zdgui.core.chain import Conditions
from zdgui.core.game import Game
from zdgui.core.line import Line
from zdgui.core.strategy import Strategy
from zdgui.core.zd import Side
from zdgui.scene.kinds import KINDS, ZD_KINDS, Kind, ZDKind
from zdgui.scene.player import Player, ResolvedPlayer
from zdgui.scene.zoo import USUAL_NAMES, ZOO, Fixed

ALL_KINDS: dict[str, Kind] = {**KINDS, **ZOO}


def kind_of(player: Player) -> Kind:
    """Return the player's kind. An unknown one is refused."""
    if player.kind not in ALL_KINDS:
        raise unknown("strategy", player.kind, ALL_KINDS)
    return ALL_KINDS[player.kind]


def kind_named(name: object, game: Game, keys: Iterable[str] = ALL_KINDS) -> str:
    """Return which of `keys` a name means: the key itself, the window's label or a usual name."""
    keys = list(keys)
    labels = {kind.title: key for key, kind in KINDS.items()}
    labels |= {title_of(Player(key), game): key for key in ZOO}
    names = {name: key for name, key in (USUAL_NAMES | labels).items() if key in keys}
    names |= {key: key for key in keys}
    try:
        return names[choice(name, names, "strategy")]
    except InputError:
        # The advice lists each strategy once, by its key.
        raise unknown("strategy", text(name), keys) from None


@lru_cache(maxsize=1024)
def resolve(player: Player, game: Game, side: Side, conditions: Conditions) -> ResolvedPlayer:
    """Return what the player does on that side of `game`."""
    return kind_of(player).resolve(player, game, side, conditions)


def title_of(player: Player, game: Game) -> str:
    return kind_of(player).title_for(player, game)


def expand_named_strategy(player: Player, game: Game) -> Player:
    """Return a named ZD player, such as Extort-2, as explicit χ and Δ for `game`.

    Other players are returned unchanged.
    """
    return kind_of(player).expanded(player, game)


def explicit_kind(player: Player, game: Game) -> Kind:
    """Return the kind whose sliders describe the player: Extortion for Extort-2."""
    return kind_of(expand_named_strategy(player, game))


def setting(player: Player, game: Game, key: str) -> Fraction:
    """Return the value that one of the player's sliders shows."""
    explicit = expand_named_strategy(player, game)
    return kind_of(explicit).setting(explicit, game, key)


def in_play(player: Player, game: Game, kind: str) -> Player:
    """Return the player switched to `kind`, whose numbers then no longer follow the game."""
    new = kind_of(Player(kind))
    base = expand_named_strategy(player, game) if isinstance(new, ZDKind) else player
    numbers = {key: new.setting(base, game, key) for key in new.keys}
    return base.changed(kind=kind, p=new.fitted(player.p), **numbers)


def line_of(player: Player, game: Game, kind: str) -> Line:
    """Return the line that the sliders of a ZD `kind` describe, in play or not."""
    return ZD_KINDS[kind].line(expand_named_strategy(player, game), game)


def aiming_at(player: Player, line: Line) -> Player:
    """Return the player with `line` in play, as the plainest kind that describes it."""
    if player.kind != "line" and line.offset is not None:
        if line.chi is None:
            return player.changed(kind="mischief", target=line.offset)
        return player.changed(kind="extortion", chi=line.chi, offset=line.offset)
    return player.changed(kind="line", alpha=line.alpha, beta=line.beta, gamma=line.gamma)


def playing(strategy: Strategy) -> Player | None:
    """Return the player for a strategy, by name where it has one; None if no file could hold it."""
    for key, entry in ZOO.items():
        if isinstance(entry, Fixed) and entry.strategy == strategy:
            return Player(key)
    if strategy.p is None:
        return None
    if len(strategy.p) == 4:
        return Player("memory-one", p=strategy.p, first=strategy.first)
    return Player("memory-n", p=strategy.p)
