"""Names, numbers and sentences that several of the Respond tabs use."""

import math
from fractions import Fraction

from zdgui.common.number_format import format_number, format_with_decimal, is_short_fraction
from zdgui.common.numbers import Real
from zdgui.core.best_response import ALL_DOWN, ALL_UP
from zdgui.core.first_moves import first_move_decides_best
from zdgui.core.game import Game, Point
from zdgui.core.strategy import Strategy, is_memory_one
from zdgui.pages.respond.situation import Situation
from zdgui.prose.phrases import format_probabilities
from zdgui.scene.resolving import kind_of, playing, title_of


def format_discount(discount: Real) -> str:
    """Write δ with enough digits to tell it from 1. A short fraction stays exact."""
    if isinstance(discount, Fraction) and is_short_fraction(discount):
        return format_number(discount)
    gap = 1 - float(discount)
    places = max(3, 1 - math.floor(math.log10(gap))) if gap > 0 else 3
    return f"{float(discount):.{places}f}".rstrip("0").rstrip(".") or "0"


def format_payoffs(payoff: Point) -> tuple[str, str]:
    """Write X's payoff and Y's, each exact where that is short."""
    return format_with_decimal(payoff[0]), format_with_decimal(payoff[1])


def always_name(action: int, game: Game) -> str:
    """Name the strategy that always plays `action`. `game` is from its player's side."""
    return response_name((ALL_UP, ALL_DOWN)[action], game)


def response_name(strategy: Strategy, game: Game) -> str:
    """Name a pure response. `game` is from the side of the player who makes it."""
    player = playing(strategy)
    if player and kind_of(player).is_named:
        return title_of(player, game)
    if is_memory_one(strategy):
        opening = game.x_actions[0 if strategy.first else 1]
        return f"{format_probabilities(strategy)} opening with {opening}"
    return "a strategy with a longer memory"


def discount_sentence(discount: Fraction) -> str:
    """Say that payoffs are discounted, if they are."""
    return "These payoffs are discounted averages." if discount < 1 else ""


def opening_sentence(situation: Situation) -> str:
    """Say what Y's responses rest on: the discount, and X's first move where that counts."""
    x, game, discount = situation.x, situation.game, situation.conditions.discount
    if not is_memory_one(x):
        return discount_sentence(discount)
    if discount == 1 and not first_move_decides_best(game, x, situation.conditions):
        return ""
    if x.first in (0, 1):
        opening = game.x_actions[0 if x.first else 1]
    else:
        opening = f"{game.x_actions[0]} at probability {format_number(x.first)}"
    if discount < 1:
        return f"Payoffs are discounted; X opens with {opening}."
    return f"This depends on X's first move, which is {opening}."
