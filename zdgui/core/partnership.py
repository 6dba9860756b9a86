"""Partners and rivals (Akin; Hilbe, Traulsen and Sigmund 2015), in symmetric games.

Let R be what mutual cooperation pays. A partner is never the first to defect, and whenever it gets
less than R, so does the other. A rival never gets less than the other. Both are decided from the
payoffs that the other can reach, so they hold for any state machine. The game and every payoff
pair here are seen from the strategy's own side.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction
from functools import lru_cache
from itertools import product

from zdgui.core.best_response import TIE, Responses
from zdgui.core.chain import Conditions
from zdgui.core.cooperation import cooperative_action, mutual_cooperation
from zdgui.core.game import Game, payoff_span
from zdgui.core.strategy import Strategy

Payoffs = tuple[float, float]

_DISCOUNTS = [Fraction(n, 20) for n in range(21)]
_BISECTIONS = 24


class Meaningless(Enum):
    """Why the word partner has no meaning. In an asymmetric game, neither has rival."""

    ASYMMETRIC = auto()
    NOISE = auto()
    """Nobody can promise R."""
    EQUAL_MUTUAL_PAYOFFS = auto()
    """Neither action is the cooperative one."""


@dataclass(frozen=True)
class Partnership:
    """Whether a strategy is a partner and a rival, and the evidence where it is not."""

    partner: bool | None
    rival: bool | None
    meaningless: Meaningless | None = None
    """Why `partner` is None."""
    is_nice: bool = False
    """Whether it is never the first to defect."""
    exploited_at: Payoffs | None = None
    """Reachable payoffs at which it gets less than R and the other does not."""
    behind_at: Payoffs | None = None
    """The reachable payoffs at which it is furthest behind the other, if it can be behind."""


@dataclass(frozen=True)
class PartnerPatience:
    """The discount factors at which a strategy, with its probabilities fixed, is a partner.

    They are found on a grid of step 0.05, and the lower end then by bisection.
    """

    least: float | None
    """It is a partner from here up to 1; None when it is not one at δ = 1."""
    fraction: Fraction | None = None
    """A short fraction within 1e-7 of `least`."""
    is_strict: bool = False
    """Whether it is not a partner at `least` itself."""
    also_below: bool = False
    """Whether it is a partner at some δ that `least` does not account for."""


@lru_cache(maxsize=512)
def partnership(game: Game, strategy: Strategy, conditions: Conditions) -> Partnership:
    """Decide whether the strategy is a partner and a rival under these conditions."""
    if not game.is_symmetric:
        return Partnership(None, None, Meaningless.ASYMMETRIC)
    # Shifted to R = 0 and scaled to a span of 1, so that one tolerance serves every game.
    reward, span = game.x[mutual_cooperation(game)], payoff_span(game)
    own, other = ([(payoff - reward) / span for payoff in side] for side in (game.x, game.y))
    reach = Responses(Game(own, other), strategy, conditions).reach

    def restored(point: Payoffs | None) -> Payoffs | None:
        return point and (reward + span * point[0], reward + span * point[1])

    worst = max(reach, key=lambda point: point[1] - point[0])
    behind = restored(worst if worst[1] - worst[0] > TIE else None)
    if conditions.noise or game.x[0] == game.x[3]:
        why = Meaningless.NOISE if conditions.noise else Meaningless.EQUAL_MUTUAL_PAYOFFS
        return Partnership(None, behind is None, why, behind_at=behind)
    nice, exploited = is_nice(game, strategy), restored(_exploitation(reach))
    return Partnership(
        partner=nice and exploited is None,
        rival=behind is None,
        is_nice=nice,
        exploited_at=exploited,
        behind_at=behind,
    )


def is_nice(game: Game, strategy: Strategy) -> bool:
    """Return whether the strategy cooperates for as long as the other always has."""
    outcome, certain = mutual_cooperation(game), 1 - cooperative_action(game)
    state, seen = 0, set()
    while state not in seen and strategy.probabilities[state] == certain:
        seen.add(state)
        state = strategy.transitions[state][outcome]
    return state in seen


def _exploitation(reach: Sequence[Payoffs]) -> Payoffs | None:
    """Return a point of the polygon with own < 0 ≤ other, the best of them for the other."""
    candidates = [point for point in reach if point[1] >= -TIE]
    for above, below in product(reach, repeat=2):
        if above[1] > TIE and below[1] < -TIE:
            share = above[1] / (above[1] - below[1])
            candidates.append((above[0] + share * (below[0] - above[0]), 0.0))
    exploited = [point for point in candidates if point[0] < -TIE]
    return max(exploited, key=lambda point: point[1], default=None)


@lru_cache(maxsize=64)
def partner_patience(game: Game, strategy: Strategy) -> PartnerPatience:
    """Find from which δ the strategy is a partner, without noise. It takes some 45 solves."""

    def is_partner(discount: Fraction) -> bool:
        return bool(partnership.__wrapped__(game, strategy, Conditions(discount)).partner)

    if not is_nice(game, strategy):
        return PartnerPatience(None)
    holds = [is_partner(discount) for discount in _DISCOUNTS]
    if all(holds):
        return PartnerPatience(0.0, Fraction(0))
    last_failure = max(index for index, is_held in enumerate(holds) if not is_held)
    also_below = any(holds[:last_failure])
    if last_failure == len(holds) - 1:
        return PartnerPatience(None, also_below=also_below)
    low, high = _DISCOUNTS[last_failure : last_failure + 2]
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        low, high = (low, middle) if is_partner(middle) else (middle, high)
    short = high.limit_denominator(200)
    if abs(short - high) > 1e-7:
        return PartnerPatience(float(high), also_below=also_below)
    return PartnerPatience(float(short), short, not is_partner(short), also_below)
