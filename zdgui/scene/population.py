"""A scene's population: who can take part, and the scores that tournaments and evolution use."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from zdgui.core.best_response import ALL_UP
from zdgui.core.chain import Conditions
from zdgui.core.fixation import log_fixation
from zdgui.core.game import Floats, Game
from zdgui.core.round_robin import Entrant, scoring_steps
from zdgui.scene.kinds import ZDKind
from zdgui.scene.player import Player
from zdgui.scene.resolving import explicit_kind, resolve, title_of
from zdgui.scene.scene import LIVE_KINDS, SIDES, Member, Scene
from zdgui.scene.zoo import ZOO


def player_of(member: Member, scene: Scene) -> Player:
    side = LIVE_KINDS.get(member.player.kind)
    return scene.player(side) if side else member.player


def with_match(scene: Scene, x: Player, y: Player) -> Scene:
    """Two members as the scene's X and Y. One that followed the old X or Y stays what it was."""
    match = scene.changed(x=x, y=y, animation=None)
    members = (
        m if player_of(m, match) == player_of(m, scene) else replace(m, player=player_of(m, scene))
        for m in scene.population
    )
    return match.changed(population=tuple(members))


def member_title(member: Member, scene: Scene) -> str:
    title = title_of(player_of(member, scene), scene.game)
    side = LIVE_KINDS.get(member.player.kind)
    brief = title.removeprefix("Extortion ").strip("()")
    return member.name or (f"{side.upper()} ({brief})" if side else title)


def objection(member: Member, scene: Scene) -> str | None:
    """Why a member is set aside. It must be possible in both roles."""
    for side in SIDES[: 1 if scene.game.is_symmetric else 2]:
        resolved = resolve(player_of(member, scene), scene.game, side, scene.conditions)
        if not resolved.strategy:
            return resolved.reason or "A learner has no exact score."
    return None


@dataclass(frozen=True)
class Lineup:
    """The members who can take part."""

    scene: Scene
    places: tuple[int, ...]
    """Their positions in the scene's population."""
    set_aside: tuple[tuple[Member, str], ...]

    @classmethod
    def of(cls, scene: Scene) -> "Lineup":
        reasons = [objection(member, scene) for member in scene.population]
        aside = zip(scene.population, reasons, strict=True)
        return cls(
            scene,
            tuple(place for place, reason in enumerate(reasons) if not reason),
            tuple((member, reason) for member, reason in aside if reason),
        )

    @property
    def members(self) -> list[Member]:
        return [self.scene.population[place] for place in self.places]

    @property
    def titles(self) -> list[str]:
        return [member_title(member, self.scene) for member in self.members]

    @property
    def shares(self) -> Floats:
        weights = np.array([member.share for member in self.members], dtype=float)
        weights = weights if weights.any() else np.ones(len(weights))
        return weights / weights.sum()

    def name_in_file(self, member: Member) -> str:
        named = not member.name and member.player.kind in ZOO
        return member.player.kind if named else member_title(member, self.scene)

    def round_robin(self, *, kin: bool = False) -> "RoundRobin":
        """Return all that the members' scores depend on."""
        scene = self.scene
        players = tuple(player_of(member, scene) for member in self.members)
        return RoundRobin(scene.game, players, scene.conditions, scene.match_rounds, kin)

    def scores(self, *, kin: bool = False) -> Floats:
        """Return what each member earns against each."""
        steps = round_robin_steps(self.round_robin(kin=kin))
        return next(scores for _, scores in steps if scores is not None)


@dataclass(frozen=True)
class RoundRobin:
    """Players who each meet all, themselves included."""

    game: Game
    players: tuple[Player, ...]
    conditions: Conditions
    rounds: int | None
    """The length of a match; None for the long run."""
    kin: bool
    """Whether a ZD strategy that meets its own kind plays all-up."""


def round_robin_steps(robin: RoundRobin) -> Iterator[tuple[float, Floats | None]]:
    """Yield the progress, and at last what each player earns against each."""
    entrants = [_entrant(player, robin.game, robin.conditions) for player in robin.players]
    kindred = [
        index
        for index, player in enumerate(robin.players)
        if robin.kin and isinstance(explicit_kind(player, robin.game), ZDKind)
    ]
    if kindred:
        entrants.append(Entrant(ALL_UP, ALL_UP))
    for progress, scores in scoring_steps(robin.game, entrants, robin.conditions, robin.rounds):
        if scores is not None and kindred:
            scores[kindred, kindred] = scores[-1, -1]
            scores = scores[:-1, :-1]
        yield progress, scores


def _entrant(player: Player, game: Game, conditions: Conditions) -> Entrant:
    as_x = resolve(player, game, "x", conditions).strategy
    as_y = as_x if game.is_symmetric else resolve(player, game, "y", conditions).strategy
    assert as_x and as_y
    return Entrant(as_x, as_y)


def log_fixations(scores: Floats, size: int, selection: float) -> Floats:
    """[i, j]: the log of the probability that one i takes over a population of j."""
    return np.array([log_fixation(scores, size, selection, i) for i in range(len(scores))])
