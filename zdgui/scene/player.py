"""A player as the user sets one up, and what that comes to in one game."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from typing import Annotated, Any

from zdgui.common import limits
from zdgui.common.numbers import HALF, ONE
from zdgui.core.chain import IDEAL, Conditions
from zdgui.core.equilibria import maximin
from zdgui.core.game import Game, Vector
from zdgui.core.intervals import closest
from zdgui.core.learners import Learner
from zdgui.core.line import Line
from zdgui.core.ranges import chi_range, mischief_range
from zdgui.core.strategy import Strategy
from zdgui.scene.field_rules import Bounds

_LARGEST_WEIGHT = 10**18


@dataclass(frozen=True)
class Player:
    """A kind of player and its numbers. Numbers that the kind does not use keep their values.

    A value of None follows the game.
    """

    kind: str
    chi: Annotated[Fraction | None, Bounds(-(10**9), 10**9, "χ")] = None
    offset: Annotated[Fraction | None, Bounds(-limits.PAYOFF, limits.PAYOFF, "Δ")] = None
    target: Annotated[Fraction | None, Bounds(-limits.PAYOFF, limits.PAYOFF, "the target")] = None
    alpha: Annotated[Fraction | None, Bounds(-_LARGEST_WEIGHT, _LARGEST_WEIGHT, "α")] = None
    beta: Annotated[Fraction | None, Bounds(-_LARGEST_WEIGHT, _LARGEST_WEIGHT, "β")] = None
    gamma: Annotated[Fraction | None, Bounds(-(10**28), 10**28, "γ")] = None
    scale: Annotated[Fraction, Bounds(Fraction(1, 10**9), 1, "the scale")] = ONE
    first: Annotated[Fraction | None, Bounds(0, 1, "the first move's probability")] = None
    calibrated: bool = False
    p: Vector = (HALF,) * 4
    credit: Annotated[Fraction, Bounds(0, 100, "the credit")] = ONE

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
    """Why the player cannot play, if so."""
    corner: int | None = None
    """The outcome on the wrong side of an impossible line."""

    @property
    def strategy(self) -> Strategy | None:
        return self.plays if isinstance(self.plays, Strategy) else None


def own_setting(player: Player, game: Game, key: str) -> Fraction:
    """Return one of the player's numbers, or what suits `game` where it follows the game."""
    value = getattr(player, key)
    return _default(game, key) if value is None else value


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


def solved_for(player: Player, conditions: Conditions) -> tuple[Conditions, Fraction | None]:
    """Return the conditions and first move for which a ZD player's probabilities are solved."""
    return (conditions, player.first) if player.calibrated else (IDEAL, None)
