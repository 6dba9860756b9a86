"""Recognising a ZD strategy whose probabilities have been rounded."""

from collections.abc import Sequence
from fractions import Fraction
from operator import mul

from zdgui.common.numbers import ONE, ZERO
from zdgui.core.chain import Conditions
from zdgui.core.game import Game, Vector
from zdgui.core.line import Line, corner_values
from zdgui.core.strategy import Strategy

_DENOMINATORS = (1, 10, 100, 10**3, 10**4, 10**6)
_REPEAT = (1, 1, 0, 0)


def nearly_enforced_line(
    game: Game, strategy: Strategy, conditions: Conditions, tolerance: Fraction
) -> Line | None:
    """Return the plainest line whose ZD vector is within `tolerance` of the row player's.

    The vector is that of least squares, and each of its four probabilities must be that close.
    """
    opening, *later = map(conditions.played, strategy.probabilities)
    discount = conditions.discount
    change = tuple(
        discount * p + (1 - discount) * opening - e for p, e in zip(later, _REPEAT, strict=True)
    )

    def fit(*columns: Vector) -> list[Fraction] | None:
        weights, residual = _least_squares(columns, change)
        return weights if max(map(abs, residual)) <= tolerance else None

    ones = (ONE,) * 4
    if fit(ones):
        # No more than a rounding away from a strategy that repeats its move.
        return None
    # Equalizers are tried first, so that rounding does not turn one into a steep line.
    if weights := fit(ones, game.y):
        line = Line(0, 1, weights[0] / weights[1])
    elif weights := fit(ones, game.y, game.x):
        line = Line(1, weights[1] / weights[2], weights[0] / weights[2])
    else:
        return None
    for most in _DENOMINATORS:
        plain = Line(line.alpha, *(v.limit_denominator(most) for v in (line.beta, line.gamma)))
        if fit(corner_values(game, plain)):
            return plain
    return line


def _least_squares(columns: Sequence[Vector], target: Vector) -> tuple[list[Fraction], Vector]:
    """Return the columns' weights and the residual, exactly. A dependent column gets weight 0."""
    # Gram-Schmidt on vectors that carry, after their four entries, their weights on the columns.
    count = len(columns)
    basis: list[Vector] = []

    def reduced(vector: Vector) -> Vector:
        for other in basis:
            share = Fraction(sum(map(mul, vector[:4], other)), sum(map(mul, other[:4], other)))
            vector = tuple(a - share * b for a, b in zip(vector, other, strict=True))
        return vector

    for index, column in enumerate(columns):
        vector = reduced((*column, *(Fraction(index == i) for i in range(count))))
        if any(vector[:4]):
            basis.append(vector)
    left = reduced((*target, *[ZERO] * count))
    return [-weight for weight in left[4:]], left[:4]
