"""Whether a pair of strategies is a Nash equilibrium, and who would leave it."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from zdgui.core.best_response import TIE, Responses, evaluate_response, own_spans, responses_to
from zdgui.core.chain import Conditions
from zdgui.core.game import Game, Point
from zdgui.core.strategy import Strategy


@dataclass(frozen=True)
class Deviation:
    """The best that one player can do while the other's strategy stays as it is."""

    strategy: Strategy
    """A best response, seen from the deviating player's side."""
    payoff: Point
    """What X and Y would then earn."""
    gain: Fraction
    """What the deviating player would gain; 0 when the present strategy is a best response."""
    is_indifferent: bool
    """Whether all of this player's strategies earn the same."""
    always: Point
    """What this player would earn by always playing up, and by always playing down."""


@dataclass(frozen=True)
class Incentives:
    """What a pair of strategies earns, and what each player could earn by deviating alone."""

    payoff: Point
    x: Deviation
    y: Deviation

    @property
    def is_equilibrium(self) -> bool:
        """Whether each strategy is a best response to the other."""
        return not self.x.gain and not self.y.gain


@lru_cache(maxsize=8)
def incentives(game: Game, x: Strategy, y: Strategy, conditions: Conditions) -> Incentives:
    """Compare what `x` and `y` earn with each player's best response, of any memory."""
    payoff = evaluate_response(game, x, y, conditions).payoff

    def deviation(responses: Responses, player: int) -> Deviation:
        other, own = responses.best.payoff
        gain = own - payoff[player]
        return Deviation(
            responses.best.strategy,
            (other, own) if player else (own, other),
            gain if gain > TIE * own_spans(game)[player] else Fraction(0),
            responses.all_earn_the_same,
            (responses.always(0).payoff[1], responses.always(1).payoff[1]),
        )

    return Incentives(
        payoff,
        deviation(responses_to(game.swapped, y, conditions), 0),
        deviation(responses_to(game, x, conditions), 1),
    )
