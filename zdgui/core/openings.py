"""Whether the first moves decide a result."""

from fractions import Fraction
from functools import lru_cache
from itertools import product

from zdgui.core.best_response import TIE, evaluate_response, own_spans, responses_to
from zdgui.core.chain import Conditions, long_run
from zdgui.core.game import Game, Point
from zdgui.core.strategy import Strategy, is_memory_one


@lru_cache(maxsize=4)
def first_moves_decide(game: Game, x: Strategy, y: Strategy, conditions: Conditions) -> bool:
    """Tell whether other first moves of the memory-one players would change the payoffs."""
    if conditions.discount == 1 and not long_run(x, y, conditions, True).depends_on_start:
        return False
    payoff = evaluate_response(game, x, y, conditions).payoff
    return any(
        _differ(game, payoff, evaluate_response(game, *pair, conditions).payoff)
        for pair in product(_openings(x), _openings(y))
    )


def first_move_decides_best(game: Game, x: Strategy, conditions: Conditions) -> bool:
    """Tell whether another first move of X would change what Y's best response leads to."""
    if conditions.discount == 1 and (conditions.noise or not _can_stay(x)):
        return False
    payoff = responses_to(game, x, conditions).best.payoff
    return any(
        _differ(game, payoff, responses_to(game, other, conditions).best.payoff)
        for other in _openings(x)
    )


def _can_stay(x: Strategy) -> bool:
    """Tell whether a memory-one X keeps some action for good, whatever Y does.

    Otherwise Y can steer X to either action, and so undo any first move.
    """
    return is_memory_one(x) and (min(x.probabilities[1:3]) == 1 or max(x.probabilities[3:]) == 0)


def _openings(strategy: Strategy) -> list[Strategy]:
    """List a memory-one strategy with each certain first move; any other has only its own."""
    if not is_memory_one(strategy):
        return [strategy]
    return [Strategy.memory_one(strategy.probabilities[1:], Fraction(first)) for first in (0, 1)]


def _differ(game: Game, a: Point, b: Point) -> bool:
    return any(abs(p - q) > TIE * span for p, q, span in zip(a, b, own_spans(game), strict=True))
