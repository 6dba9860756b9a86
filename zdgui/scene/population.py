"""A scene's population: who can take part, and the scores that tournaments and evolution use."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import product

import numpy as np

from zdgui.common.number_format import format_number
from zdgui.core.best_response import ALL_DOWN, ALL_UP
from zdgui.core.chain import IDEAL, Conditions
from zdgui.core.cooperation import cooperative_action
from zdgui.core.game import Floats, Game
from zdgui.core.round_robin import Entrant, scoring_steps, tie_tolerance
from zdgui.core.strategy import Strategy, is_memory_one
from zdgui.core.zd import enforced_line
from zdgui.scene.analysis import Analysis
from zdgui.scene.kinds import Extortion, MemoryOne
from zdgui.scene.player import Player
from zdgui.scene.resolving import kind_of, resolve, setting, title_of
from zdgui.scene.scene import LIVE_KINDS, SIDES, Member, Scene
from zdgui.scene.zoo import ZOO

# Each member whose other openings are tried adds two entrants to the round robin.
_MOST_OPENERS = 3


def player_of(member: Member, scene: Scene) -> Player:
    """Return the member's player, which is the scene's X or Y where it follows one."""
    side = LIVE_KINDS.get(member.player.kind)
    return scene.player(side) if side else member.player


def with_match(scene: Scene, x: Player, y: Player) -> Scene:
    """Return the scene with a new X and Y. A member that followed the old ones stays as it was."""
    match = scene.changed(x=x, y=y, animation=None)
    members = (
        m if player_of(m, match) == player_of(m, scene) else replace(m, player=player_of(m, scene))
        for m in scene.population
    )
    return match.changed(population=tuple(members))


def member_title(member: Member, scene: Scene) -> str:
    """Return the member's own name, or else its strategy's, marked if it follows X or Y."""
    player, side = player_of(member, scene), LIVE_KINDS.get(member.player.kind)
    if member.name or not side:
        return member.name or title_of(player, scene.game)
    if isinstance(kind_of(player), Extortion):
        chi, offset = (format_number(setting(player, scene.game, key)) for key in Extortion.keys)
        return f"{side.upper()} (χ = {chi}, Δ = {offset})"
    title = title_of(player, scene.game)
    is_bracketed = isinstance(kind_of(player), MemoryOne)
    return f"{side.upper()} {title}" if is_bracketed else f"{side.upper()} ({title})"


def objection(member: Member, scene: Scene) -> str | None:
    """Say why a member is set aside, if it is."""
    entry = _entry(member, scene)
    return entry if isinstance(entry, str) else None


def _entry(member: Member, scene: Scene) -> Entrant | str:
    """Return what the member plays, or why it cannot. It must be possible in both roles."""
    strategies = []
    for side in SIDES[: 1 if scene.game.is_symmetric else 2]:
        resolved = resolve(player_of(member, scene), scene.game, side, scene.conditions)
        if not resolved.strategy:
            reason = resolved.reason or "A learner has no exact score."
            return reason if side == "x" else f"It must also play as Y. {reason}"
        strategies.append(resolved.strategy)
    return Entrant(strategies[0], strategies[-1])


@dataclass(frozen=True)
class Lineup:
    """The members who can take part."""

    scene: Scene
    places: tuple[int, ...]
    """Their positions in the scene's population."""
    entrants: tuple[Entrant, ...]
    set_aside: tuple[tuple[Member, str], ...]

    @classmethod
    def of(cls, scene: Scene) -> "Lineup":
        entries = [(member, _entry(member, scene)) for member in scene.population]
        playing = {i: entry for i, (_, entry) in enumerate(entries) if isinstance(entry, Entrant)}
        aside = tuple((member, entry) for member, entry in entries if isinstance(entry, str))
        return cls(scene, tuple(playing), tuple(playing.values()), aside)

    def is_zd(self, index: int) -> bool:
        """Return whether a member plays a ZD strategy, however it was entered."""
        return _is_zd(self.entrants[index], self.scene.game, self.scene.conditions)

    @property
    def members(self) -> list[Member]:
        return [self.scene.population[place] for place in self.places]

    @cached_property
    def titles(self) -> list[str]:
        """The members' names. One that comes again is numbered."""
        names = [member_title(member, self.scene) for member in self.members]
        repeats = [names[:place].count(name) for place, name in enumerate(names)]
        return [f"{name} ({n + 1})" if n else name for name, n in zip(names, repeats, strict=True)]

    @property
    def short_titles(self) -> list[str]:
        """The titles, with a plain X or Y for a member who follows that player."""
        sides = [None if m.name else LIVE_KINDS.get(m.player.kind) for m in self.members]
        pairs = zip(sides, self.titles, strict=True)
        return [side.upper() if side and sides.count(side) == 1 else title for side, title in pairs]

    @property
    def shares(self) -> Floats:
        """The starting shares, which are equal when all weights are 0."""
        weights = np.array([member.share for member in self.members], dtype=float)
        weights = weights if weights.any() else np.ones(len(weights))
        return weights / weights.sum()

    def name_in_file(self, member: Member) -> str:
        """Return a member's name in a report: its key, if it is a named strategy."""
        named = not member.name and member.player.kind in ZOO
        return member.player.kind if named else member_title(member, self.scene)

    def round_robin(self, *, kin: bool = False) -> "RoundRobin":
        """Return all that the members' scores depend on."""
        scene = self.scene
        return RoundRobin(scene.game, self.entrants, scene.conditions, scene.match_rounds, kin)

    def scores(self, *, kin: bool = False) -> Floats:
        """Return what each member earns against each."""
        steps = round_robin_steps(self.round_robin(kin=kin))
        return next(table.scores for _, table in steps if table)


@lru_cache(maxsize=1)
def lineup_of(analysis: Analysis) -> Lineup:
    """Return the lineup of the scene, once for both its work and its page."""
    return Lineup.of(analysis.scene)


@dataclass(frozen=True)
class RoundRobin:
    """Strategies that each meet all, themselves included."""

    game: Game
    entrants: tuple[Entrant, ...]
    conditions: Conditions
    rounds: int | None
    """The length of a match; None for the long run."""
    kin: bool
    """Whether a ZD strategy that reacts to the other cooperates when it meets its own kind."""


@dataclass(frozen=True)
class Opening:
    """The scores as they would be if a member who opens at random opened with one action."""

    member: int
    action: int
    scores: Floats


@dataclass(frozen=True)
class ScoreTable:
    """What each member earns against each, and the other openings that would change that."""

    scores: Floats
    openings: tuple[Opening, ...]


def round_robin_steps(robin: RoundRobin) -> Iterator[tuple[float, ScoreTable | None]]:
    """Yield the progress, and at last the table of scores."""
    game, conditions, count = robin.game, robin.conditions, len(robin.entrants)
    entrants = list(robin.entrants)
    undecided = [i for i, entrant in enumerate(entrants) if _opens_at_random(entrant)]
    variants = list(product(undecided[:_MOST_OPENERS], (0, 1)))
    entrants += [_opening_with(entrants[member], action) for member, action in variants]
    kindred = [
        index
        for index, entrant in enumerate(entrants)
        if robin.kin and _reacts(entrant.as_x) and _is_zd(entrant, game, conditions)
    ]
    if kindred:
        cooperator = (ALL_UP, ALL_DOWN)[cooperative_action(game)]
        entrants.append(Entrant(cooperator, cooperator))
    for progress, everyone in scoring_steps(game, entrants, conditions, robin.rounds):
        if everyone is None:
            yield progress, None
            continue
        if kindred:
            everyone[kindred, kindred] = everyone[-1, -1]
        scores, openings = everyone[:count, :count], []
        for place, (member, action) in enumerate(variants, count):
            cast = [place if i == member else i for i in range(count)]
            changed = everyone[np.ix_(cast, cast)]
            if np.abs(changed - scores).max() > tie_tolerance(scores):
                openings.append(Opening(member, action, changed))
        yield progress, ScoreTable(scores, tuple(openings))


@lru_cache(maxsize=512)
def _is_zd(entrant: Entrant, game: Game, conditions: Conditions) -> bool:
    """Return whether it enforces a line here, or would without noise and discounting."""
    roles = {(game, entrant.as_x), (game.swapped, entrant.as_y)}
    return all(
        enforced_line(own, strategy, IDEAL) or enforced_line(own, strategy, conditions)
        for own, strategy in roles
    )


def _reacts(strategy: Strategy) -> bool:
    """Return whether its moves depend on the other's. If not, it cannot know its kin."""
    p = strategy.probabilities
    return any(p[row[own]] != p[row[own + 1]] for row in strategy.transitions for own in (0, 2))


def _opens_at_random(entrant: Entrant) -> bool:
    """A strategy that tosses the same coin in every round has no opening of its own."""
    strategy = entrant.as_x
    first, *later = strategy.probabilities
    return first.denominator > 1 and is_memory_one(strategy) and later != [first] * 4


@lru_cache(maxsize=16)
def _opening_with(entrant: Entrant, action: int) -> Entrant:
    as_x, as_y = (
        Strategy.memory_one(strategy.probabilities[1:], 1 - action)
        for strategy in (entrant.as_x, entrant.as_y)
    )
    return Entrant(as_x, as_y)
