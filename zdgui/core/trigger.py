"""The Folk theorem, constructively: a pair of trigger strategies for a given pair of payoffs.

Each round a public draw names an outcome, with probabilities that average to the target v. Both
play as drawn until one deviates, who is then held to a payoff e for ever. With G the most that a
player can gain in one round, keeping to the plan is a best response when (1 − δ)·G ≤ δ·(v − e).
There is no noise here.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction
from functools import lru_cache
from itertools import combinations

from zdgui.common.numbers import ONE, ZERO
from zdgui.core.equilibria import minimax, mixed_payoff, nash_equilibria
from zdgui.core.game import Game, Point
from zdgui.core.line import through


class Threat(Enum):
    """What follows a deviation, from the mildest assumption to the strongest."""

    COMMON_EQUILIBRIUM = auto()
    """One equilibrium of the single round, whoever deviated. The pair is subgame perfect."""
    WORST_EQUILIBRIUM = auto()
    """The equilibrium of the single round that is worst for the deviator. Also subgame perfect."""
    MINIMAX = auto()
    """The deviator is held to the minimax value. This threat need not be credible."""


@dataclass(frozen=True)
class Punishment:
    """What is played for ever after one player's deviation."""

    probabilities: Point
    """X's and Y's probability of up."""
    payoff: Point


@dataclass(frozen=True)
class TriggerPair:
    """A plan with the target as its mean payoff, and the punishments that guard it."""

    target: Point
    plan: tuple[tuple[int, Fraction], ...]
    """The outcomes that are drawn, each with its probability."""
    threat: Threat
    punishments: tuple[Punishment, Punishment]
    """For a deviation by X, and by Y."""
    temptations: Point
    """The most that X, and Y, can gain in a round by deviating; 0 if deviating never pays."""

    def loss(self, player: int) -> Fraction:
        """Return what a deviator loses in each later round."""
        return self.target[player] - self.punishments[player].payoff[player]

    def gain(self, player: int, discount: Fraction) -> Fraction:
        """Return what the best-timed deviation adds to the discounted average from then on."""
        return (1 - discount) * self.temptations[player] - discount * self.loss(player)

    def patience(self, player: int) -> Fraction:
        """Return the least δ at which that player keeps to the plan."""
        temptation = self.temptations[player]
        return temptation / (temptation + self.loss(player)) if temptation else ZERO

    @property
    def least_discount(self) -> Fraction:
        """The pair is an equilibrium exactly from this δ up."""
        return max(self.patience(0), self.patience(1))


@dataclass(frozen=True)
class StageEquilibrium:
    """The target is what an equilibrium of the single round pays, so it needs no threat."""

    probabilities: Point


@dataclass(frozen=True)
class Infeasible:
    """No play at all gives the target."""


@dataclass(frozen=True)
class BelowMinimax:
    """One player, 0 for X, can secure more than the target against any strategy."""

    player: int
    value: Fraction


Support = TriggerPair | StageEquilibrium | Infeasible | BelowMinimax


@lru_cache(maxsize=16)
def sustain(game: Game, target: Point, *, prefer_common_threat: bool = True) -> Support:
    """Return trigger strategies that sustain `target`, or the reason why none do.

    Of the first kind of threat that serves, it takes the pair that needs the least patience.
    """
    for probabilities in nash_equilibria(game):
        if mixed_payoff(game, probabilities) == target:
            return StageEquilibrium(probabilities)
    plans = list(_plans(game, target))
    if not plans:
        return Infeasible()
    for player, value in enumerate(minimax(game)):
        if target[player] < value:
            return BelowMinimax(player, value)
    pairs = [
        TriggerPair(target, plan, threat, punishments, _temptations(game, plan))
        for threat, punishments in _threats(game)
        if prefer_common_threat or threat is not Threat.COMMON_EQUILIBRIUM
        if all(punishments[player].payoff[player] <= target[player] for player in (0, 1))
        for plan in plans
    ]
    return min(pairs, key=lambda p: (p.least_discount == 1, p.threat.value, p.least_discount))


def _plans(game: Game, target: Point) -> Iterator[tuple[tuple[int, Fraction], ...]]:
    """Yield the draws among one, two or three outcomes whose mean payoff is `target`."""
    corners = game.corners
    yield from (((o, ONE),) for o in range(4) if corners[o] == target)
    for a, b in combinations(range(4), 2):
        start, end = corners[a], corners[b]
        if min(start, end) < target < max(start, end) and not through(start, end).value(target):
            axis = 0 if start[0] != end[0] else 1
            share = (target[axis] - start[axis]) / (end[axis] - start[axis])
            yield (a, 1 - share), (b, share)
    for a, b, c in combinations(range(4), 3):
        sides = {
            o: through(corners[p], corners[q]) for o, p, q in ((a, b, c), (b, c, a), (c, a, b))
        }
        if area := sides[a].value(corners[a]):
            plan = tuple((o, side.value(target) / area) for o, side in sides.items())
            if all(share > 0 for _, share in plan):
                yield plan


def _temptations(game: Game, plan: tuple[tuple[int, Fraction], ...]) -> Point:
    # Flipping a bit of an outcome's index changes one player's action.
    x = max(ZERO, *(game.x[o ^ 2] - game.x[o] for o, _ in plan))
    y = max(ZERO, *(game.y[o ^ 1] - game.y[o] for o, _ in plan))
    return x, y


@lru_cache(maxsize=4)
def _threats(game: Game) -> list[tuple[Threat, tuple[Punishment, Punishment]]]:
    equilibria = [Punishment(p, mixed_payoff(game, p)) for p in nash_equilibria(game)]
    worst_for_x = min(equilibria, key=lambda e: (e.payoff[0], -e.payoff[1]))
    worst_for_y = min(equilibria, key=lambda e: (e.payoff[1], -e.payoff[0]))
    on_x, on_y = _minimax_play(game), _minimax_play(game.swapped)[::-1]
    held = Punishment(on_x, mixed_payoff(game, on_x)), Punishment(on_y, mixed_payoff(game, on_y))
    return [
        *((Threat.COMMON_EQUILIBRIUM, (e, e)) for e in equilibria),
        (Threat.WORST_EQUILIBRIUM, (worst_for_x, worst_for_y)),
        (Threat.MINIMAX, held),
    ]


def _minimax_play(game: Game) -> Point:
    """Return the row player's best response, and the probability that holds it to its minimax."""
    uu, ud, du, dd = game.x
    against_up, against_down = uu - du, ud - dd
    mixtures = [ZERO, ONE]
    if against_up * against_down < 0:
        mixtures.append(against_down / (against_down - against_up))

    def earned(play: Point) -> Fraction:
        return mixed_payoff(game, play)[0]

    return min((max((ONE, q), (ZERO, q), key=earned) for q in mixtures), key=earned)
