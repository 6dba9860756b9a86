"""The bars of the slope ∂πY/∂q that the local maximiser climbs."""

from functools import lru_cache

import numpy as np

from zdgui.common.number_format import format_decimal, format_number
from zdgui.common.numbers import HALF
from zdgui.core.chain import Conditions
from zdgui.core.game import Game, outcome_initials
from zdgui.core.gradient_ascent import footing, is_jump
from zdgui.core.strategy import Strategy, is_memory_one
from zdgui.pages.charts.bars import Bar, bar_figure
from zdgui.pages.figure import Figure
from zdgui.pages.respond.situation import Situation

_COIN = Strategy.memory_one([HALF] * 4)


def slope_figure(situation: Situation) -> Figure:
    """Show how Y's payoff changes with each of Y's probabilities; a coin's, if Y has no four."""
    y = situation.analysis.y.strategy
    if y and is_memory_one(y):
        title = "Slope ∂πY/∂q at Y's strategy"
    else:
        y, title = _COIN, "Slope ∂πY/∂q at a coin"
    return _slope_bars(situation.game, situation.x, y, situation.conditions, title)


@lru_cache(maxsize=2)
def _slope_bars(game: Game, x: Strategy, y: Strategy, conditions: Conditions, title: str) -> Figure:
    slopes = footing(game, x, conditions, np.array([y.probabilities], float)).slopes[0].tolist()
    moments = ["at first", *(f"after {outcome_initials(game.swapped, o)}" for o in range(4))]
    longest = max((abs(slope) for slope in slopes if not is_jump(game, slope)), default=0) or 1.0
    bars = []
    for moment, probability, slope in zip(moments, y.probabilities, slopes, strict=True):
        name = f"q {moment} = {format_number(probability)}"
        colour = "y" if slope > 0 else "neutral"
        if not is_jump(game, slope):
            bars.append(Bar(name, slope, format_decimal(slope, 2), colour))
        else:
            # It has no length to draw.
            bars.append(Bar(name, 0, "steep rise" if slope > 0 else "steep fall", colour))
    scale = [longest / 4, *(bar.value for bar in bars)]
    unit = f"Gain per probability of {game.y_actions[0]}"
    return bar_figure("slope", title, unit, bars, scale, least_rows=len(bars))
