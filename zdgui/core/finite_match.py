"""The expected average payoffs of a match of a fixed length."""

import math
from collections import Counter
from fractions import Fraction

from zdgui.core.chain import Conditions, joint_states, mean_payoff, outcome_probabilities
from zdgui.core.game import Game, Point
from zdgui.core.moments import Convergence
from zdgui.core.simulation import checkpoints
from zdgui.core.strategy import Strategy

# Python refuses to print integers of more than 4,300 digits.
_MOST_DIGITS = 2000


def finite_payoffs(
    game: Game, x: Strategy, y: Strategy, conditions: Conditions, rounds: int
) -> Point:
    """Return both expected averages over that many rounds, discounted when δ < 1.

    They are exact, unless the fractions would run to thousands of digits; floats serve then.
    """
    rows = outcome_probabilities(x, y, conditions)
    discount = conditions.discount
    unit = math.lcm(*(p.denominator for row in rows for p in row))
    if rounds * math.log10(2 * unit * discount.denominator) > _MOST_DIGITS:
        means = Convergence(game, x, y, conditions).moments(checkpoints(rounds)).means[-1]
        return Fraction(means[0]), Fraction(means[1])
    successors = joint_states(x.transitions, y.transitions).successors.tolist()
    steps = [[int(p * unit) for p in row] for row in rows]
    # Whole numbers over one growing denominator, as fractions would reduce at every step.
    masses, totals = {0: 1}, [0] * 4
    for _ in range(rounds):
        totals = [total * unit * discount.denominator for total in totals]
        following: Counter[int] = Counter()
        for state, mass in masses.items():
            for outcome, step in enumerate(steps[state]):
                totals[outcome] += mass * step
                following[successors[state][outcome]] += mass * step * discount.numerator
        masses = following
    return mean_payoff(game, tuple(Fraction(total, sum(totals)) for total in totals))
