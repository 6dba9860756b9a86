"""ZD strategies: enforcing a line, recognising one, and the ranges of possible lines."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

import numpy as np

from zdgui._api.coercion import GameLike, StrategyLike, as_game, as_line, as_side, as_strategy
from zdgui.common.number_parsing import within
from zdgui.common.numbers import Number
from zdgui.core import zd
from zdgui.core.chain import Conditions
from zdgui.core.intervals import Interval
from zdgui.core.line import Line
from zdgui.core.line_fit import nearly_enforced_line
from zdgui.core.ranges import Family, feasible_values, nearest_line
from zdgui.core.strategy import Strategy, is_memory_one
from zdgui.core.zd import Side, seen_by

_FLOAT_TOLERANCE = Fraction(1, 10**9)


def enforce(
    game: GameLike,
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
    return zd.enforce(
        as_game(game),
        as_line(line),
        scale=scale,
        first=first,
        discount=discount,
        noise=noise,
        player=as_side(player),
    )


def recognise(
    game: GameLike,
    p: StrategyLike,
    player: Side = "x",
    *,
    discount: Number = 1,
    noise: Number = 0,
    tolerance: Number | None = None,
) -> Line | None:
    """Return the line that a strategy enforces, or None when it is not ZD.

    Each probability may be `tolerance` away from a ZD vector's. Unless given, that is 1e-9 where
    the probabilities are floats or have been floats, and otherwise 0. Four numbers open with a
    coin, which matters only with a `discount`.
    """
    known, conditions = as_game(game), Conditions.of(discount, noise)
    own, given = seen_by(known, as_side(player)), list(p) if isinstance(p, Iterator) else p
    strategy = as_strategy(given, known, player)
    if tolerance is None:
        tolerance = _FLOAT_TOLERANCE if _is_rounded(given, strategy) else 0
    slack = within(tolerance, 0, 1, "the tolerance")
    if not is_memory_one(strategy):
        return zd.enforced_line(own, strategy, conditions)
    line = zd.zd_line(own, strategy, conditions)
    if line is None and slack:
        return nearly_enforced_line(own, strategy, conditions, slack)
    return line


def _is_rounded(given: StrategyLike, strategy: Strategy) -> bool:
    """Return whether the numbers are floats, or have as many decimals as only a float leaves."""
    if isinstance(given, Iterable):
        return any(isinstance(value, float | np.floating) for value in given)
    return any(p.denominator > 10**12 and 10**40 % p.denominator == 0 for p in strategy.chances)


def _range(
    game: GameLike, family: Family, player: Side, discount: Number, noise: Number
) -> tuple[Interval, ...]:
    return feasible_values(
        seen_by(as_game(game), as_side(player)), family, Conditions.of(discount, noise)
    )


def chi_range(
    game: GameLike, offset: Number, player: Side = "x", *, discount: Number = 1, noise: Number = 0
) -> tuple[Interval, ...]:
    """Return the possible extortion factors at this Δ: up to two intervals."""
    return _range(game, lambda chi: Line.extortion(chi, offset), player, discount, noise)


def offset_range(
    game: GameLike, chi: Number, player: Side = "x", *, discount: Number = 1, noise: Number = 0
) -> tuple[Interval, ...]:
    """Return the possible Δ at this extortion factor."""
    return _range(game, lambda offset: Line.extortion(chi, offset), player, discount, noise)


def mischief_range(
    game: GameLike, player: Side = "x", *, discount: Number = 1, noise: Number = 0
) -> Interval | None:
    """Return the payoffs at which `player` can hold the other."""
    return next(iter(_range(game, Line.mischief, player, discount, noise)), None)


def own_score_range(
    game: GameLike, player: Side = "x", *, discount: Number = 1, noise: Number = 0
) -> Interval | None:
    """Return the payoffs at which `player` can hold themselves."""
    return next(iter(_range(game, Line.own_score, player, discount, noise)), None)


def nearest_possible(
    game: GameLike, line: Line, *, discount: Number = 1, noise: Number = 0, player: Side = "x"
) -> Line | None:
    """Return the nearest line that `player` can enforce; None when there is none."""
    own = seen_by(as_game(game), as_side(player))
    return nearest_line(own, as_line(line), Conditions.of(discount, noise))
