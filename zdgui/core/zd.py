"""Zero-determinant strategies, all from one rule.

Let f be a line's value at the four outcomes, and g = (1, 1, 0, 0) + φ·f for some φ ≠ 0. With p̃ and
p̃₀ the probabilities after noise, the line is enforced when δ·p̃ + (1 − δ)·p̃₀ = g (Press and Dyson
2012; Hilbe, Traulsen and Sigmund 2015). Without discount and noise this is p = g, which is a set of
probabilities exactly when the line separates the player's up corners from the down corners.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import permutations
from typing import Literal, NamedTuple

from zdgui.common.errors import InputError
from zdgui.common.number_format import format_at_least, format_at_most, format_number
from zdgui.common.number_parsing import as_probability
from zdgui.common.numbers import HALF, ONE, ZERO, Number, dot
from zdgui.core.chain import IDEAL, Conditions
from zdgui.core.enforcement import enforcement
from zdgui.core.game import MIRROR, Game, Vector, outcome_name
from zdgui.core.intervals import Interval, closest, project, solve
from zdgui.core.line import Line, corner_values
from zdgui.core.strategy import Strategy, is_memory_one

Side = Literal["x", "y"]

_REPEAT = (1, 1, 0, 0)


class Impossible(ValueError):
    """No strategy enforces the line. The message gives the reason."""

    def __init__(self, reason: str, corner: int | None = None) -> None:
        super().__init__(reason)
        self.corner = corner
        """The outcome on the wrong side, with X's move first, if one is to blame."""


class Constraint(NamedTuple):
    """slack + φ·(f[plus] − f[minus]) ≥ 0, where a missing index stands for 0."""

    slack: Fraction
    plus: int | None
    minus: int | None

    def weight(self, f: Vector) -> Fraction:
        if self.minus is None:
            return ZERO if self.plus is None else f[self.plus]
        return -f[self.minus] if self.plus is None else f[self.plus] - f[self.minus]


def seen_by(game: Game, player: Side) -> Game:
    """Return the game with `player` as its row player."""
    if player not in ("x", "y"):
        raise InputError(f"the player must be 'x' or 'y', not {player!r}")
    return game if player == "x" else game.swapped


@lru_cache(maxsize=16)
def constraints(conditions: Conditions, first: Fraction | None) -> tuple[Constraint, ...]:
    """Return what keeps each probability in 0 to 1. A free first move only bounds g's spread."""
    discount, noise = conditions.discount, conditions.noise
    low, high = noise, 1 - noise
    if first is not None:
        opening = (1 - discount) * conditions.played(first)
        low, high = discount * low + opening, discount * high + opening
    rules = [Constraint(e - low, i, None) for i, e in enumerate(_REPEAT)]
    rules += [Constraint(high - e, None, i) for i, e in enumerate(_REPEAT)]
    if first is None:
        spread = discount * (high - low)
        pairs = permutations(range(4), 2)
        rules += [Constraint(spread + _REPEAT[i] - _REPEAT[j], i, j) for i, j in pairs]
    return tuple(rules)


def enforce(
    game: Game,
    line: Line,
    *,
    scale: Number = 1,
    first: Number | None = None,
    discount: Number = 1,
    noise: Number = 0,
    player: Side = "x",
) -> Strategy:
    """Return the memory-one strategy with which `player` enforces `line`, or raise `Impossible`.

    `scale` runs over the feasible interval of φ. A `discount` or `noise` gives the calibrated
    strategy, whose first move is as near 1/2 as it can be unless `first` is given.
    """
    strength, conditions = as_probability(scale, "the scale"), Conditions.of(discount, noise)
    if strength == 0:
        raise InputError("the scale must be above 0")
    opening = None if first is None else as_probability(first, "the first move's probability")
    f = _oriented(game, line, player)
    interval = _phi_interval(f, conditions, opening)
    if interval is None and conditions.noise == HALF and sum(f) == 0:
        # Every move is then a coin's, so any strategy holds a line through the outcomes' mean.
        return Strategy.memory_one([HALF] * 4, HALF if opening is None else opening)
    if interval is None:
        reason = _calibration_reason(f, conditions, opening)
        own = seen_by(game, player)
        if unconditional_probability(own, line, conditions.noise) is not None:
            reason += " That holds only for this kind of ZD strategy."
        elif unconditional_probability(own, line, ZERO) is not None:
            reason += " Without noise, another kind of strategy holds it at any δ."
        raise Impossible(reason)
    phi = Fraction(interval.low) + strength * Fraction(interval.high - interval.low)
    g = [e + phi * value for e, value in zip(_REPEAT, f, strict=True)]
    delta, epsilon = conditions.discount, conditions.noise
    if conditions == IDEAL:
        return Strategy.memory_one(g, HALF if opening is None else opening)
    if opening is None and epsilon == HALF:
        opening = HALF
    if opening is None:
        reach = (1 - delta) * (1 - 2 * epsilon)
        room = solve(
            [(min(g) - epsilon, -reach), (epsilon + delta * (1 - 2 * epsilon) - max(g), reach)]
        )
        opening = closest([room] if room else [], HALF)
        assert opening is not None
    if delta == 0 or epsilon == HALF:
        # Later rounds count for nothing, or every move is a coin toss: any probabilities will do.
        return Strategy.memory_one([opening] * 4, opening)
    played = [(value - (1 - delta) * conditions.played(opening)) / delta for value in g]
    return Strategy.memory_one([(p - epsilon) / (1 - 2 * epsilon) for p in played], opening)


def _oriented(game: Game, line: Line, player: Side) -> Vector:
    """The line's corner values, with the sign that is at most 0 at the player's up corners."""
    own = seen_by(game, player)
    f = corner_values(own, line)
    if line.alpha == line.beta == 0:
        raise Impossible("With α and β both 0 there is no line.")
    if not any(f):
        raise Impossible("Every outcome lies on this line already, so there is nothing to enforce.")

    def misplaced(values: Vector) -> dict[int, Fraction]:
        return {o: abs(v) for o, v in enumerate(values) if (v > 0 if o < 2 else v < 0)}

    signs = ((values, misplaced(values)) for values in (f, tuple(-value for value in f)))
    f, wrong = min(signs, key=lambda sign: (len(sign[1]), sum(sign[1].values())))
    if not wrong:
        return f
    corners = [o if player == "x" else MIRROR[o] for o in sorted(wrong, key=lambda o: -wrong[o])]
    first, *second = (
        "{} ({}, {})".format(outcome_name(game, o), *map(format_number, game.corners[o]))
        for o in corners
    )
    rule = (
        f"The line must separate {player.upper()}'s two {own.x_actions[0]} outcomes from the two "
        f"{own.x_actions[1]} outcomes"
    )
    if second:
        raise Impossible(f"{rule}, but {first} and {second[0]} are on the wrong side.", corners[0])
    raise Impossible(f"{rule}, but {first} is on the wrong side.", corners[0])


def unconditional_probability(game: Game, line: Line, noise: Fraction) -> Fraction | None:
    """Return the one probability of up, if any, that holds `line` by being played every round.

    That needs no ZD strategy: a coin holds the other at 0 in Matching Pennies.
    """
    f = corner_values(game, line)
    if not any(f) or noise == HALF:
        return None
    rows = [(sign * f[o + 2], sign * (f[o] - f[o + 2])) for o in (0, 1) for sign in (1, -1)]
    played = solve([*rows, (-noise, ONE), (1 - noise, -ONE)])
    return played and (Fraction(played.low) - noise) / (1 - 2 * noise)


def _phi_interval(f: Vector, conditions: Conditions, first: Fraction | None) -> Interval | None:
    if conditions == IDEAL:
        return Interval(ZERO, 1 / max(map(abs, f)))
    rules = constraints(conditions, first)
    interval = solve([(ZERO, ONE), *((rule.slack, rule.weight(f)) for rule in rules)])
    return interval if interval and interval.high > 0 else None


def _workable(
    f: Vector, at_0: Conditions, at_1: Conditions, first: Fraction | None
) -> Interval | None:
    """The values of δ or of the noise that allow f. Every slack is linear in either."""
    ends = zip(constraints(at_0, first), constraints(at_1, first), strict=True)
    rows = [(a.slack, b.slack - a.slack, a.weight(f)) for a, b in ends]
    return project([*rows, (ZERO, ZERO, ONE), (ZERO, ONE, ZERO), (ONE, -ONE, ZERO)])


def _tolerances(
    f: Vector, conditions: Conditions, first: Fraction | None
) -> tuple[Fraction | None, Fraction | None]:
    discount, noise = conditions.discount, conditions.noise
    discounts = _workable(f, Conditions(ZERO, noise), Conditions(ONE, noise), first)
    noises = _workable(f, Conditions(discount, ZERO), Conditions(discount, ONE), first)
    return (
        Fraction(discounts.low) if discounts else None,
        Fraction(noises.high) if noises else None,
    )


def tolerances(
    game: Game, line: Line, conditions: Conditions, first: Fraction | None = None
) -> tuple[Fraction | None, Fraction | None]:
    """Return the least δ at this noise, and the most noise at this δ, that let X hit the line.

    Raises `Impossible` for a line that no conditions allow.
    """
    return _tolerances(_oriented(game, line, "x"), conditions, first)


def _calibration_reason(f: Vector, conditions: Conditions, first: Fraction | None) -> str:
    least, most = _tolerances(f, conditions, first)
    cures = [] if least is None else [_enough_patience(least)]
    if most is not None:
        cures.append(f"noise of at most {format_at_most(most)}" if most else "play without noise")
    if not cures:
        quiet, _ = _tolerances(f, Conditions(conditions.discount), first)
        patience = _enough_patience(ONE if quiet is None else quiet)
        if _tolerances(f, IDEAL, first)[1]:
            cures = [f"less noise and a larger δ (without noise, {patience})"]
        else:
            cures = [f"play without noise, and {patience}"]
    needs, (with_any_opening, _) = " or ".join(cures), _tolerances(f, conditions, None)
    if with_any_opening is None or with_any_opening == least:
        return f"Hitting this line needs {needs}."
    if with_any_opening <= conditions.discount:
        return f"With this first move, hitting this line needs {needs}. Another one hits it here."
    return (
        f"With this first move, hitting this line needs {needs}. With the best first move, it "
        f"needs {_enough_patience(with_any_opening)}."
    )


def _enough_patience(least: Fraction) -> str:
    return "δ = 1" if least == 1 else f"δ of at least {format_at_least(least)}"


def recognise(game: Game, p: Strategy | Iterable[Number], player: Side = "x") -> Line | None:
    """Return the line that the memory-one vector `p` enforces, or None when it is not ZD."""
    strategy = p if isinstance(p, Strategy) else Strategy.memory_one(p)
    if not is_memory_one(strategy):
        return None
    tilde = [c - e for c, e in zip(strategy.probabilities[1:], _REPEAT, strict=True)]
    terms, demands = _fitting(seen_by(game, player))
    if any(dot(demand, tilde) for demand in demands):
        return None
    gamma, beta, alpha = (dot(weights, tilde) for weights in terms)
    lead = alpha or beta
    return Line(alpha / lead, beta / lead, gamma / lead) if lead else None


@lru_cache(maxsize=8)
def _fitting(game: Game) -> tuple[list[list[Fraction]], list[list[Fraction]]]:
    """Solve γ + β·other + α·own = v at the four outcomes, once for every v.

    Returns the weights of v in γ, β and α, and the weights whose sum must be 0 for a solution.
    """
    rows = [
        [ONE, theirs, mine, *(Fraction(outcome == o) for o in range(4))]
        for outcome, (mine, theirs) in enumerate(game.corners)
    ]
    pivots: dict[int, list[Fraction]] = {}
    for column in range(3):
        pivot = next((row for row in rows if row[column]), None)
        if pivot is None:
            continue
        rows = [row for row in rows if row is not pivot]
        pivot = [value / pivot[column] for value in pivot]
        for row in (*rows, *pivots.values()):
            row[:] = [a - row[column] * b if b else a for a, b in zip(row, pivot, strict=True)]
        pivots[column] = pivot
    terms = [pivots[c][3:] if c in pivots else [ZERO] * 4 for c in range(3)]
    return terms, [row[3:] for row in rows]


def zd_line(game: Game, strategy: Strategy, conditions: Conditions) -> Line | None:
    """Return the line of a memory-one strategy whose vector is ZD under these conditions."""
    opening, *later = (conditions.played(c) for c in strategy.probabilities)
    discount = conditions.discount
    if discount < 1:
        later = [discount * p + (1 - discount) * opening for p in later]
    return recognise(game, later)


def enforced_line(game: Game, strategy: Strategy, conditions: Conditions) -> Line | None:
    """Return the line that the row player enforces as a ZD strategy under these conditions.

    Unconditional play gives a line in any game, which counts only where its vector is ZD.
    """
    if is_memory_one(strategy) and (line := zd_line(game, strategy, conditions)):
        return line
    found = enforcement(game, strategy, conditions)
    return found.line if found and not found.is_unconditional else None
