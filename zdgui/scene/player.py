"""A player as the user sets one up, and the strategy that this comes to in a game."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from typing import Any

from zdgui.common.number_format import format_number
from zdgui.common.numbers import HALF, ONE
from zdgui.core.chain import IDEAL, Conditions
from zdgui.core.equilibria import maximin
from zdgui.core.game import UP_DOWN, Game, Vector
from zdgui.core.intervals import closest
from zdgui.core.learners import Learner
from zdgui.core.line import Line
from zdgui.core.ranges import chi_range, mischief_range
from zdgui.core.strategy import Strategy
from zdgui.core.zd import Impossible, Side, enforce, enforced_line, seen_by
from zdgui.scene.zoo import ZOO, Fixed, Recipe


@dataclass(frozen=True)
class Kind:
    title: str
    description: str
    keys: tuple[str, ...] = ()
    """The numbers that define a strategy of this kind."""


ZD_KINDS = {
    "extortion": Kind("Extortion", "Takes χ times the other's gain above Δ.", ("chi", "offset")),
    "mischief": Kind("Mischief", "Holds the other's payoff at a target.", ("target",)),
    "line": Kind("General line", "Enforces α·own + β·other + γ = 0.", ("alpha", "beta", "gamma")),
}
LEARNERS = {
    "reinforcement": Kind("Reinforcement learner", "Favours the action that has paid more so far."),
    "impulse-matching": Kind("Impulse learner", "Moves towards what would have paid better."),
    "q-learning": Kind("Q-learner", "Learns the worth of each move after each outcome."),
}
KINDS = {
    **ZD_KINDS,
    "memory-one": Kind(
        "Four free probabilities", "Any probability of up after each of the four outcomes."
    ),
    "memory-n": Kind(
        "Longer memory", "A probability of up for each of the last two or three outcomes."
    ),
    **LEARNERS,
}


@dataclass(frozen=True)
class Player:
    """`kind`, a key of KINDS or ZOO, says what is in play; the other sliders keep their values.

    A value of None follows the game.
    """

    kind: str
    chi: Fraction | None = None
    offset: Fraction | None = None
    target: Fraction | None = None
    alpha: Fraction | None = None
    beta: Fraction | None = None
    gamma: Fraction | None = None
    scale: Fraction = ONE
    first: Fraction | None = None
    calibrated: bool = False
    p: Vector = (HALF,) * 4
    credit: Fraction = ONE

    def changed(self, **values: Any) -> "Player":
        return replace(self, **values)


@dataclass(frozen=True)
class ResolvedPlayer:
    """What a player does in one game."""

    title: str
    plays: Strategy | Learner | None
    line: Line | None = None
    """The line aimed at or recognised, from the player's own side."""
    holds: bool = False
    """Whether payoffs really lie on that line."""
    reason: str | None = None
    corner: int | None = None

    @property
    def strategy(self) -> Strategy | None:
        return self.plays if isinstance(self.plays, Strategy) else None


@lru_cache(maxsize=64)
def _default(game: Game, key: str) -> Fraction:
    if key in ("first", "alpha"):
        return HALF if key == "first" else ONE
    if key == "target":
        targets = mischief_range(game)
        return Fraction(sum(targets)) / 2 if targets else sum(game.y, Fraction()) / 4
    if key == "offset":
        targets = mischief_range(game)
        return Fraction(targets.low) if targets else maximin(game)[1]
    offset, usual = _default(game, "offset"), Fraction(3)
    chi = closest([i for i in chi_range(game, offset) if i.high > 0], usual) or usual
    return {"chi": chi, "beta": -chi, "gamma": (chi - 1) * offset}[key]


def expand_named_strategy(player: Player, game: Game) -> Player:
    """A named ZD strategy as the extortion or mischief that it is. `game` is from its side."""
    entry = ZOO.get(player.kind)
    if isinstance(entry, Recipe):
        return player.changed(kind=entry.kind, **entry.settings(game))
    return player


def setting(player: Player, game: Game, key: str) -> Fraction:
    value = getattr(expand_named_strategy(player, game), key)
    return _default(game, key) if value is None else value


def in_play(player: Player, game: Game, kind: str) -> Player:
    """Switched to `kind`, with that kind's numbers no longer following the game."""
    keys = KINDS[kind].keys if kind in KINDS else ()
    base = expand_named_strategy(player, game) if kind in ZD_KINDS else player
    p = player.p if kind == "memory-n" or len(player.p) == 4 else player.p[:4]
    return base.changed(kind=kind, p=p, **{key: setting(player, game, key) for key in keys})


def line_of(player: Player, game: Game, kind: str) -> Line:
    """The line that the sliders of a ZD `kind` describe, in play or not."""
    values = [setting(player, game, key) for key in ZD_KINDS[kind].keys]
    if kind == "extortion":
        return Line.extortion(*values)
    return Line.mischief(*values) if kind == "mischief" else Line(*values)


def aiming_at(player: Player, line: Line) -> Player:
    """The player with `line` in play, as the plainest kind that describes it."""
    if player.kind != "line" and line.offset is not None:
        if line.chi is None:
            return player.changed(kind="mischief", target=line.offset)
        return player.changed(kind="extortion", chi=line.chi, offset=line.offset)
    return player.changed(kind="line", alpha=line.alpha, beta=line.beta, gamma=line.gamma)


def playing(strategy: Strategy) -> Player | None:
    """The player for a strategy, by name where it has one; None if no file could hold it."""
    for key, entry in ZOO.items():
        if isinstance(entry, Fixed) and entry.strategy == strategy:
            return Player(key)
    if strategy.p is None:
        return None
    if len(strategy.p) == 4:
        return Player("memory-one", p=strategy.p, first=strategy.first)
    return Player("memory-n", p=strategy.p)


def solved_for(player: Player, conditions: Conditions) -> tuple[Conditions, Fraction | None]:
    """The conditions and first move for which a ZD player's probabilities are worked out."""
    return (conditions, player.first) if player.calibrated else (IDEAL, None)


def title_of(player: Player, game: Game) -> str:
    """`game` is from the player's side, and lends all-up and all-down its own words."""
    if player.kind in ("all-up", "all-down") and game.x_actions != UP_DOWN:
        return f"Always {game.x_actions[player.kind == 'all-down']}"
    if player.kind in ZOO:
        return ZOO[player.kind].title
    if player.kind == "extortion":
        chi, offset = (format_number(setting(player, game, key)) for key in ("chi", "offset"))
        return f"Extortion χ = {chi}, Δ = {offset}"
    if player.kind == "mischief":
        return f"Mischief at {format_number(setting(player, game, 'target'))}"
    if player.kind == "memory-one":
        return f"({', '.join(map(format_number, player.p))})"
    if player.kind == "memory-n":
        return "Memory-two strategy" if len(player.p) == 16 else "Memory-three strategy"
    return KINDS[player.kind].title


@lru_cache(maxsize=1024)
def resolve(player: Player, game: Game, side: Side, conditions: Conditions) -> ResolvedPlayer:
    own = seen_by(game, side)
    title, entry = title_of(player, own), ZOO.get(player.kind)
    if player.kind in LEARNERS:
        return ResolvedPlayer(title, Learner(player.kind, player.credit))
    if isinstance(entry, Fixed):
        strategy = entry.strategy
    elif player.kind == "memory-one":
        strategy = Strategy.memory_one(player.p, setting(player, own, "first"))
    elif player.kind == "memory-n":
        strategy = Strategy.memory_n(player.p)
    else:
        return _resolve_zd(player, game, side, conditions, title)
    line = enforced_line(own, strategy, conditions)
    return ResolvedPlayer(title, strategy, line, holds=line is not None)


def _resolve_zd(
    named: Player, game: Game, side: Side, conditions: Conditions, title: str
) -> ResolvedPlayer:
    own, entry = seen_by(game, side), ZOO.get(named.kind)
    player = expand_named_strategy(named, own)
    line = line_of(player, own, player.kind)
    if isinstance(entry, Recipe) and (objection := entry.objection(own)):
        return ResolvedPlayer(title, None, line, reason=objection)
    target, _ = solved_for(player, conditions)
    try:
        strategy = enforce(
            game,
            line,
            scale=player.scale,
            first=player.first,
            discount=target.discount,
            noise=target.noise,
            player=side,
        )
    except Impossible as error:
        return ResolvedPlayer(title, None, line, reason=str(error), corner=error.corner)
    return ResolvedPlayer(title, strategy, line, holds=target == conditions)
