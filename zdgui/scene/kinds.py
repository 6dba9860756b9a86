"""The kinds of player that have sliders or learn. Each carries its own behaviour.

A `game` is seen from the player's own side, except in `resolve`.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar

from zdgui.common.number_format import format_number
from zdgui.core.chain import Conditions
from zdgui.core.cooperation import cooperative_action, mutual_cooperation
from zdgui.core.game import Game, Vector, outcome_name
from zdgui.core.learners import ImpulseMatching, Learner, LearningRule, QLearning, Reinforcement
from zdgui.core.line import Line
from zdgui.core.strategy import Strategy, is_memory_one
from zdgui.core.zd import Impossible, Side, enforce, enforced_line, seen_by
from zdgui.scene.player import Player, ResolvedPlayer, own_setting, solved_for


@dataclass(frozen=True)
class Kind(ABC):
    """A kind of player: its words, its sliders, and what it plays in a game."""

    title: str
    about: str
    """What it does, with the gaps {up} and {down} for the names of the two actions."""
    keys: ClassVar[tuple[str, ...]] = ()
    """The numbers that define a player of this kind, and stop following the game once in play."""
    options: ClassVar[tuple[str, ...]] = ()
    """The sliders under More."""
    is_named: ClassVar[bool] = False
    """Whether the name alone says what is played."""

    @property
    def presumes_order(self) -> bool:
        """Whether its name is true only where the first action is the cooperative one."""
        return False

    @property
    def sliders(self) -> tuple[str, ...]:
        """The sliders below the kind's name."""
        return self.keys

    @property
    def description(self) -> str:
        """What it does, in no particular game."""
        return self.about.format(up="the first action", down="the second action")

    def description_in(self, game: Game) -> str:
        """Return what it does, in the game's own words."""
        return self.about.format(up=game.x_actions[0], down=game.x_actions[1])

    def setting(self, player: Player, game: Game, key: str) -> Fraction:
        """Return one of the player's numbers, or its default for this kind and game."""
        return own_setting(player, game, key)

    def title_for(self, player: Player, game: Game) -> str:
        """Return the name of one player of this kind."""
        return self.title

    def expanded(self, player: Player, game: Game) -> Player:
        """Return the player as a kind that has sliders, if its name stands for one."""
        return player

    def adopted(self, player: Player, now: ResolvedPlayer, game: Game) -> Player:
        """Return the numbers with which a player who does `now` starts as this kind."""
        return player

    def fitted(self, p: Vector) -> Vector:
        """Return as many of the probabilities as this kind keeps."""
        return p[:4]

    def check(self, player: Player) -> None:
        """Refuse a list of probabilities of the wrong length."""
        (Strategy.memory_n if len(player.p) > 4 else Strategy.memory_one)(player.p)

    @abstractmethod
    def resolve(
        self, player: Player, game: Game, side: Side, conditions: Conditions
    ) -> ResolvedPlayer:
        """Return what the player does on that side of `game`."""


class MachineKind(Kind):
    """A kind whose strategy is given, and whose line, if it has one, is recognised."""

    @abstractmethod
    def strategy_of(self, player: Player, game: Game) -> Strategy: ...

    def resolve(
        self, player: Player, game: Game, side: Side, conditions: Conditions
    ) -> ResolvedPlayer:
        own = seen_by(game, side)
        strategy = self.strategy_of(player, own)
        line = enforced_line(own, strategy, conditions)
        return ResolvedPlayer(self.title_for(player, own), strategy, line, holds=line is not None)


class MemoryOne(MachineKind):
    """Four free probabilities and a first move."""

    options = ("first",)

    @property
    def sliders(self) -> tuple[str, ...]:
        return "p1", "p2", "p3", "p4"

    def title_for(self, player: Player, game: Game) -> str:
        return f"({', '.join(map(format_number, player.p))})"

    def adopted(self, player: Player, now: ResolvedPlayer, game: Game) -> Player:
        if now.strategy and is_memory_one(now.strategy):
            return player.changed(p=now.strategy.p, first=now.strategy.first)
        return player

    def check(self, player: Player) -> None:
        Strategy.memory_one(player.p)

    def strategy_of(self, player: Player, game: Game) -> Strategy:
        return Strategy.memory_one(player.p, own_setting(player, game, "first"))


class MemoryN(MachineKind):
    """A probability for each history of two or three rounds."""

    def title_for(self, player: Player, game: Game) -> str:
        return "Memory-two strategy" if len(player.p) == 16 else "Memory-three strategy"

    def adopted(self, player: Player, now: ResolvedPlayer, game: Game) -> Player:
        if len(player.p) > 4:
            return player
        p = (now.strategy.p if now.strategy else None) or player.p
        return player.changed(p=p if len(p) > 4 else p * 4)

    def fitted(self, p: Vector) -> Vector:
        return p

    def check(self, player: Player) -> None:
        Strategy.memory_n(player.p)

    def strategy_of(self, player: Player, game: Game) -> Strategy:
        return Strategy.memory_n(player.p)


class ZDKind(Kind):
    """A kind that names a line, and whose probabilities are solved to enforce it."""

    options = ("scale", "first")

    @abstractmethod
    def line(self, player: Player, game: Game) -> Line:
        """Return the line that this kind's sliders describe, in play or not."""

    @abstractmethod
    def through(self, player: Player, game: Game, own: float, other: float) -> tuple[str, float]:
        """Return the slider that dragging the line moves, and its value at these payoffs."""

    def resolve(
        self, player: Player, game: Game, side: Side, conditions: Conditions
    ) -> ResolvedPlayer:
        own = seen_by(game, side)
        title, line = self.title_for(player, own), self.line(player, own)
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

    def _values(self, player: Player, game: Game) -> list[Fraction]:
        return [self.setting(player, game, key) for key in self.keys]


def _dragged_chi(offset: Fraction, own: float, other: float) -> float:
    steepest = 200
    chi = (own - offset) / (other - offset) if other != offset else steepest
    return max(-steepest, min(steepest, chi))


class Extortion(ZDKind):
    """Own gain above Δ is χ times the other's."""

    keys = ("chi", "offset")

    def title_for(self, player: Player, game: Game) -> str:
        chi, offset = map(format_number, self._values(player, game))
        return f"Extortion χ = {chi}, Δ = {offset}"

    def line(self, player: Player, game: Game) -> Line:
        return Line.extortion(*self._values(player, game))

    def through(self, player: Player, game: Game, own: float, other: float) -> tuple[str, float]:
        return "chi", _dragged_chi(own_setting(player, game, "offset"), own, other)


class Generous(ZDKind):
    """Own loss below mutual cooperation is χ times the other's. It opens by cooperating."""

    keys = ("chi",)

    def setting(self, player: Player, game: Game, key: str) -> Fraction:
        if key == "first" and player.first is None:
            return Fraction(1 - cooperative_action(game))
        if key == "chi" and player.chi is None:
            return Fraction(2)
        if key == "offset":
            return self._baseline(game)
        return own_setting(player, game, key)

    def title_for(self, player: Player, game: Game) -> str:
        return f"Generous χ = {format_number(self.setting(player, game, 'chi'))}"

    def line(self, player: Player, game: Game) -> Line:
        return Line.extortion(self.setting(player, game, "chi"), self._baseline(game))

    def through(self, player: Player, game: Game, own: float, other: float) -> tuple[str, float]:
        return "chi", _dragged_chi(self._baseline(game), own, other)

    def resolve(
        self, player: Player, game: Game, side: Side, conditions: Conditions
    ) -> ResolvedPlayer:
        own = seen_by(game, side)
        outcome = mutual_cooperation(own)
        if own.x[outcome] != own.y[outcome]:
            reason = (
                "Generosity needs the better of the two mutual outcomes to pay both alike, but "
                f"{outcome_name(game, outcome)} does not."
            )
            title, line = self.title_for(player, own), self.line(player, own)
            return ResolvedPlayer(title, None, line, reason=reason)
        opening = player.changed(first=self.setting(player, own, "first"))
        return super().resolve(opening, game, side, conditions)

    def _baseline(self, game: Game) -> Fraction:
        return game.y[mutual_cooperation(game)]


class Mischief(ZDKind):
    """An equalizer: the other's payoff is held at a target."""

    keys = ("target",)

    def title_for(self, player: Player, game: Game) -> str:
        return f"Mischief at {format_number(own_setting(player, game, 'target'))}"

    def line(self, player: Player, game: Game) -> Line:
        return Line.mischief(*self._values(player, game))

    def through(self, player: Player, game: Game, own: float, other: float) -> tuple[str, float]:
        return "target", other


class GeneralLine(ZDKind):
    """Any line α·own + β·other + γ = 0."""

    keys = ("alpha", "beta", "gamma")

    def adopted(self, player: Player, now: ResolvedPlayer, game: Game) -> Player:
        if not now.line:
            return player
        return player.changed(alpha=now.line.alpha, beta=now.line.beta, gamma=now.line.gamma)

    def line(self, player: Player, game: Game) -> Line:
        return Line(*self._values(player, game))

    def through(self, player: Player, game: Game, own: float, other: float) -> tuple[str, float]:
        alpha, beta, _ = self._values(player, game)
        return "gamma", -alpha * own - beta * other


@dataclass(frozen=True)
class LearnerKind(Kind):
    """A learning rule, which can only be simulated."""

    rule: LearningRule
    settings: tuple[str, ...] = ()
    """The player's numbers that the rule takes, by their names."""

    @property
    def sliders(self) -> tuple[str, ...]:
        return self.settings

    def learner(self, player: Player) -> Learner:
        return Learner(self.rule, tuple(getattr(player, key) for key in self.settings))

    def resolve(
        self, player: Player, game: Game, side: Side, conditions: Conditions
    ) -> ResolvedPlayer:
        return ResolvedPlayer(self.title, self.learner(player))


KINDS: dict[str, Kind] = {
    "extortion": Extortion("Extortion", "Takes χ times the other's gain above Δ."),
    "generous": Generous(
        "Generous", "Bears χ times the other's loss below the better of the two mutual outcomes."
    ),
    "mischief": Mischief("Mischief", "An equalizer: holds the other's payoff at a target."),
    "line": GeneralLine("General line", "Enforces α·own + β·other + γ = 0."),
    "memory-one": MemoryOne(
        "Four probabilities", "Any probability of {up} after each of the four outcomes."
    ),
    "memory-n": MemoryN(
        "Longer memory", "A probability for each way that the last two or three rounds can go."
    ),
    "reinforcement": LearnerKind(
        "Reinforcement learner",
        "Favours the action that has paid more so far.",
        Reinforcement,
        settings=("credit",),
    ),
    "impulse-matching": LearnerKind(
        "Impulse learner", "Moves towards what would have paid better.", ImpulseMatching
    ),
    "q-learning": LearnerKind(
        "Q-learner", "Learns the worth of each move after each outcome.", QLearning
    ),
}
ZD_KINDS = {key: kind for key, kind in KINDS.items() if isinstance(kind, ZDKind)}
LEARNERS = {key: kind for key, kind in KINDS.items() if isinstance(kind, LearnerKind)}
