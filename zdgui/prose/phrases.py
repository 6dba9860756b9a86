"""The names, lists and numbers that fill the gaps of sentences."""

import math
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from zdgui.common.number_format import (
    format_compact,
    format_decimal,
    format_number,
    format_with_decimal,
    is_short_fraction,
)
from zdgui.common.numbers import Real
from zdgui.core.game import Game, Point, outcome_name, payoff_span
from zdgui.core.strategy import Strategy
from zdgui.scene.resolving import playing, title_of


def join(*sentences: str) -> str:
    """Join sentences into a paragraph, leaving out the empty ones."""
    return " ".join(filter(None, sentences))


def format_list(words: list[str], most: int = 4) -> str:
    """Write “a, b and c”. Beyond `most` items, the last ones are only counted."""
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1} others"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def format_pair(point: tuple[Real, Real]) -> str:
    """Write two payoffs, with as many digits as it takes not to make them look equal."""
    first, second = map(format_number, point)
    gap = abs(float(point[0] - point[1]))
    if first == second and gap > 1e-9 * max(1, abs(float(point[0]))):
        places = 1 - math.floor(math.log10(gap))
        first, second = (format_compact(round(Fraction(value), places)) for value in point)
    return f"({first}, {second})"


def payoff_list(game: Game) -> str:
    """Say what each outcome pays."""
    cells = (
        f"{outcome_name(game, o)} {format_pair(corner)}" for o, corner in enumerate(game.corners)
    )
    return f"Payoffs to (X, Y): {', '.join(cells)}."


def earnings(payoff: Point) -> str:
    """Return the clause “X earns 2 and Y earns 1”."""
    if payoff[0] == payoff[1]:
        return f"both earn {format_with_decimal(payoff[0])}"
    return f"X earns {format_with_decimal(payoff[0])} and Y earns {format_with_decimal(payoff[1])}"


def format_probabilities(strategy: Strategy) -> str:
    """Write the probabilities, in fractions throughout if one needs it and all are short."""
    p = strategy.p or ()
    as_fractions = any("/" in format_number(c) for c in p) and all(map(is_short_fraction, p))
    return f"({', '.join(map(str if as_fractions else format_number, p))})"


def strategy_name(strategy: Strategy, game: Game) -> str:
    """Name a strategy, or give its probabilities. `game` is from the side of its player."""
    player = playing(strategy)
    if player is None:
        return "a response that tracks X's state"
    if player.kind == "memory-n":
        return "a response that looks back more than one round"
    if player.kind != "memory-one":
        return title_of(player, game)
    p, (up, down) = format_probabilities(strategy), game.x_actions
    if strategy.first in (0, 1):
        return f"{p}, opening with {up if strategy.first else down}"
    return f"{p}, opening with {up} with probability {format_number(strategy.first)}"


# Remembered, as a slider leaves most cells of a heat map as they were.
@lru_cache(maxsize=4096, typed=True)
def format_payoff(value: Real, game: Game) -> str:
    """Round a payoff to between a hundredth and a thousandth of the game's span.

    More digits are kept where the game's own payoffs need them, as beside one very large payoff.
    One that only rounds to a whole number keeps its zeros: 2.999 is 3.00, and 3 is 3.
    """
    power = _payoff_power(game)
    if power < -15:
        return format_decimal(value)
    steps = abs(float(value)) / 10.0**power
    digits = math.floor(steps + 0.5 + 1e-9)
    text = _scaled_digits(-digits if value < 0 else digits, power)
    if -4 <= power < 0 and digits % 10**-power == 0 and abs(steps - digits) > 1e-7:
        return f"{text}.{'0' * -power}"
    return text


@lru_cache(maxsize=16)
def _payoff_power(game: Game) -> int:
    """Return the power of ten to round to: small beside the span and the closest payoffs."""
    span = payoff_span(game)
    gaps = (high - low for low, high in pairwise(sorted({Fraction(0), *game.x, *game.y})))
    # A gap smaller than this is beyond what results in floats could show.
    closest = min((gap for gap in gaps if gap > 1e-10 * span), default=span)
    return math.floor(math.log10(min(span / 200, closest / 10)))


@lru_cache(maxsize=1024)
def _scaled_digits(digits: int, power: int) -> str:
    return format_compact(digits * Fraction(10) ** power)
