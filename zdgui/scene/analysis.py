"""All that follows exactly from a scene, each part worked out when first asked for."""

from collections.abc import Iterator
from copy import copy
from functools import cached_property, lru_cache

from zdgui.common.errors import InputError
from zdgui.core.best_response import Responses, responses_to
from zdgui.core.chain import LongRun, long_run
from zdgui.core.enforcement import Enforcement, enforcement
from zdgui.core.equilibria import feasible_payoffs
from zdgui.core.first_moves import DecisiveOpening, are_same_payoffs, decisive_opening
from zdgui.core.folk import minimax_region, nash_threat_region
from zdgui.core.game import Game, Point
from zdgui.core.geometry import Polygon
from zdgui.core.moments import Convergence, Moments
from zdgui.core.simulation import Simulation, checkpoints, simulation_steps
from zdgui.core.strategy import Strategy
from zdgui.core.subgame import SubgameRegion, solve_subgame
from zdgui.core.zd import Side, seen_by
from zdgui.scene.player import ResolvedPlayer
from zdgui.scene.resolving import resolve
from zdgui.scene.scene import Pin, Scene


class Analysis:
    """The exact results of one scene.

    With `quick`, it keeps up with a slider: long-memory matches are solved in floats, and the
    subgame-perfect region gets only its first passes.
    """

    def __init__(self, scene: Scene, quick: bool = True) -> None:
        self.scene, self.game, self.conditions = scene, scene.game, scene.conditions
        self.x = resolve(scene.x, scene.game, "x", self.conditions)
        self.y = resolve(scene.y, scene.game, "y", self.conditions)
        self._quick = quick

    @classmethod
    def of_pin(cls, pin: Pin) -> "Analysis":
        return cls(Scene(game=pin.game, x=pin.x, y=pin.y, discount=pin.discount, noise=pin.noise))

    def resolved(self, side: Side) -> ResolvedPlayer:
        return self.x if side == "x" else self.y

    def enforcement(self, side: Side) -> Enforcement | None:
        """Return the line that a player really enforces here, whatever it aims at."""
        strategy = self.resolved(side).strategy
        if strategy is None:
            return None
        return enforcement(seen_by(self.game, side), strategy, self.conditions)

    def fixed_payoffs(self, side: Side) -> Point | None:
        """Return what X and Y earn, if this player's strategy leaves the other no say in it."""
        has_room = len(feasible_payoffs(self.game)) > 2 and len(set(self.game.corners)) == 4
        # A ZD line between four different outcomes is a stretch, which spares a drag the algebra.
        if self.resolved(side).holds and has_room:
            return None
        found = self.enforcement(side)
        if not (found and found.point):
            return None
        return found.point if side == "x" else (found.point[1], found.point[0])

    def misses_line(self, side: Side) -> bool:
        """Return whether a player aims at a line off which the other can move the payoffs."""
        player = self.resolved(side)
        if not player.line or not player.strategy or player.holds:
            return False
        found = self.enforcement(side)
        return not (found and found.implies(player.line))

    @property
    def is_playable(self) -> bool:
        return bool(self.x.plays and self.y.plays)

    @property
    def strategies(self) -> tuple[Strategy, Strategy] | None:
        """Both strategies, unless one is impossible or a learner."""
        return (self.x.strategy, self.y.strategy) if self.x.strategy and self.y.strategy else None

    @cached_property
    def long_run(self) -> LongRun | None:
        return self.strategies and long_run(*self.strategies, self.conditions, self._quick)

    @cached_property
    def payoff(self) -> Point | None:
        return self.long_run.payoff(self.game) if self.long_run else None

    @cached_property
    def endings(self) -> dict[Point, float]:
        """Where single games go and how often, when they do not all go to one place."""
        shares: dict[Point, float] = {}
        if self.long_run and len(self.long_run.endings) > 1 and self.scene.discount == 1:
            for ending in self.long_run.endings:
                point = self.long_run.payoff(self.game, ending)
                point = next((p for p in shares if are_same_payoffs(self.game, p, point)), point)
                shares[point] = shares.get(point, 0) + float(ending.probability)
        return shares if len(shares) > 1 else {}

    @cached_property
    def opening(self) -> DecisiveOpening | None:
        """How the first moves decide the result, if they do."""
        return self.strategies and decisive_opening(self.game, *self.strategies, self.conditions)

    @cached_property
    def subgame(self) -> SubgameRegion | None:
        """The subgame-perfect payoffs, when they are the scene's reading of the Folk region."""
        if self.scene.folk != "discounted":
            return None
        return solve_subgame(self.game, self.scene.discount, quick=self._quick)

    def with_subgame(self, region: SubgameRegion) -> "Analysis":
        """Return this analysis with a region that was worked out further in the background."""
        refined = copy(self)
        refined.subgame = region
        return refined

    @cached_property
    def responses(self) -> Responses | None:
        return (
            responses_to(self.game, self.x.strategy, self.conditions) if self.x.strategy else None
        )

    @property
    def folk(self) -> tuple[Polygon, ...]:
        """The pieces of the Folk region in the scene's reading."""
        if self.subgame is None:
            return _patient_region(self.game, self.scene.folk)
        return (self.subgame.polygon,) if self.subgame.polygon else ()

    def moments(self, rounds: int) -> Moments | None:
        """The exact twin of a simulation of that many rounds."""
        if not self.strategies:
            return None
        convergence = Convergence(self.game, *self.strategies, self.conditions)
        return convergence.moments(checkpoints(rounds))

    def simulation_steps(self, curves: bool = True) -> Iterator[Simulation]:
        scene = self.scene
        if not self.x.plays or not self.y.plays:
            raise InputError(f"nothing to simulate: {self.x.reason or self.y.reason}")
        size = scene.games, scene.rounds, scene.seed
        return simulation_steps(
            self.game, self.x.plays, self.y.plays, self.conditions, *size, curves
        )


@lru_cache(maxsize=8)
def _patient_region(game: Game, reading: str) -> tuple[Polygon, ...]:
    return nash_threat_region(game) if reading == "nash-threat" else (minimax_region(game),)
