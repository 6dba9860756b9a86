"""Whether the first moves decide where a match ends up."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import product

from zdgui.core.best_response import TIE, evaluate_response, own_spans, responses_to
from zdgui.core.chain import Conditions, long_run
from zdgui.core.game import Game, Point, payoff_span
from zdgui.core.strategy import Strategy, is_memory_one

# As a share of the payoffs' span. Large chains are solved in floats.
_SAME = 1e-12


@dataclass(frozen=True)
class DecisiveOpening:
    """The first moves change the payoffs for good, and not just by one round's worth.

    Each pair holds the payoffs after that player opens with up, and with down. It is None where
    that player's first move alone makes no lasting difference.
    """

    x: tuple[Point, Point] | None
    y: tuple[Point, Point] | None


def are_same_payoffs(game: Game, first: Point, second: Point) -> bool:
    """Return whether two pairs of payoffs differ by no more than the rounding of floats."""
    gap = max(abs(first[0] - second[0]), abs(first[1] - second[1]))
    return gap <= _SAME * payoff_span(game)


@lru_cache(maxsize=16)
def decisive_opening(
    game: Game, x: Strategy, y: Strategy, conditions: Conditions
) -> DecisiveOpening | None:
    """Return how the first moves decide the long run, or None if they wear off."""
    if not long_run(x, y, conditions, quick=True).depends_on_start:
        return None
    patient = Conditions(noise=conditions.noise)

    def payoffs(pairs: list[tuple[Strategy, Strategy]], under: Conditions) -> list[Point]:
        return [long_run(a, b, under, quick=True).payoff(game) for a, b in pairs]

    def differ(pairs: list[tuple[Strategy, Strategy]]) -> bool:
        first, *others = payoffs(pairs, patient)
        return not all(are_same_payoffs(game, first, other) for other in others)

    def effect(pairs: list[tuple[Strategy, Strategy]]) -> tuple[Point, Point] | None:
        up, down = payoffs(pairs, conditions)
        return (up, down) if differ(pairs) and not are_same_payoffs(game, up, down) else None

    xs, ys = ([opening_with(s, Fraction(first)) for first in (1, 0)] for s in (x, y))
    found = DecisiveOpening(effect([(a, y) for a in xs]), effect([(x, b) for b in ys]))
    return found if found.x or found.y or differ(list(product(xs, ys))) else None


def opening_with(strategy: Strategy, first: Fraction) -> Strategy:
    """Return the strategy with another probability of up in the first round only."""
    if is_memory_one(strategy):
        return Strategy((first, *strategy.probabilities[1:]), strategy.transitions)
    shifted = [tuple(state + 1 for state in row) for row in strategy.transitions]
    return Strategy((first, *strategy.probabilities), (shifted[0], *shifted))


@lru_cache(maxsize=16)
def as_memory_one(strategy: Strategy, conditions: Conditions) -> Strategy | None:
    """Return a memory-one strategy that plays alike against every opponent, if there is one.

    Grim is (1, 0, 0, 0) without noise. With noise it is not, as it forgives its own mistakes.
    """
    if is_memory_one(strategy):
        return strategy
    after: dict[int, Fraction] = {}
    states = [0]
    for state in states:
        up = conditions.played(strategy.probabilities[state])
        for outcome, target in enumerate(strategy.transitions[state]):
            if up == (0 if outcome < 2 else 1):
                continue
            if (
                after.setdefault(outcome, strategy.probabilities[target])
                != (strategy.probabilities[target])
            ):
                return None
            if target not in states:
                states.append(target)
    # An outcome that never comes up keeps the answer that it would get in the first round.
    firsts = (strategy.probabilities[target] for target in strategy.transitions[0])
    return Strategy.memory_one([after.get(o, p) for o, p in enumerate(firsts)], strategy.first)


@lru_cache(maxsize=4)
def first_moves_decide(game: Game, x: Strategy, y: Strategy, conditions: Conditions) -> bool:
    """Tell whether other first moves of the memory-one players would change the payoffs."""
    if conditions.discount == 1 and not long_run(x, y, conditions, quick=True).depends_on_start:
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
