"""Straight lines in the payoff plane, as a ZD player sees them."""

from dataclasses import dataclass
from fractions import Fraction
from operator import add

from zdgui.common.number_parsing import exact
from zdgui.common.numbers import Number
from zdgui.core.game import Game, Point, Vector


@dataclass(frozen=True, init=False)
class Line:
    """α·own payoff + β·the other's payoff + γ = 0."""

    alpha: Fraction
    beta: Fraction
    gamma: Fraction

    def __init__(self, alpha: Number, beta: Number, gamma: Number) -> None:
        object.__setattr__(self, "alpha", exact(alpha))
        object.__setattr__(self, "beta", exact(beta))
        object.__setattr__(self, "gamma", exact(gamma))

    @classmethod
    def extortion(cls, chi: Number, offset: Number) -> "Line":
        """Return the line own − Δ = χ·(other − Δ)."""
        factor = exact(chi)
        return cls(1, -factor, (factor - 1) * exact(offset))

    @classmethod
    def mischief(cls, target: Number) -> "Line":
        """Return the equalizer's line, on which the other's payoff is `target`."""
        return cls(0, 1, -exact(target))

    @classmethod
    def own_score(cls, target: Number) -> "Line":
        """Return the line on which one's own payoff is `target`."""
        return cls(1, 0, -exact(target))

    @property
    def chi(self) -> Fraction | None:
        """The extortion factor; None for mischief."""
        return -self.beta / self.alpha if self.alpha else None

    @property
    def offset(self) -> Fraction | None:
        """Where the line meets the diagonal: Δ, or the target. None when it runs parallel."""
        slope = self.alpha + self.beta
        return -self.gamma / slope if slope else None

    @property
    def swapped(self) -> "Line":
        """The same line from the other player's side."""
        return Line(self.beta, self.alpha, self.gamma)

    def value(self, point: Point) -> Fraction:
        """Return α·own + β·other + γ at a point: zero on the line, and its sign tells the side."""
        return self.alpha * point[0] + self.beta * point[1] + self.gamma


def corner_values(game: Game, line: Line) -> Vector:
    """Return the line's value at each of the four outcomes."""
    # Arithmetic on fractions is most of a frame's analysis, and weights of 0 and 1 are the rule.
    values: Vector = (line.gamma,) * 4
    for weight, payoffs in ((line.alpha, game.x), (line.beta, game.y)):
        if weight:
            terms = payoffs if weight == 1 else [weight * payoff for payoff in payoffs]
            values = tuple(map(add, values, terms))
    return values


def crossing(first: Line, second: Line) -> Point | None:
    """Return where two lines seen from the same side meet; None when they are parallel."""
    determinant = first.alpha * second.beta - first.beta * second.alpha
    if not determinant:
        return None
    return (
        (first.beta * second.gamma - first.gamma * second.beta) / determinant,
        (first.gamma * second.alpha - first.alpha * second.gamma) / determinant,
    )


def through(a: Point, b: Point) -> Line:
    return Line(b[1] - a[1], a[0] - b[0], b[0] * a[1] - a[0] * b[1])
