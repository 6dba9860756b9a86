"""Sentences about who takes part in a tournament or a population, and their scores."""

import math
from fractions import Fraction
from functools import lru_cache

import numpy as np

from zdgui.common.number_format import format_compact, format_decimal
from zdgui.core.game import Floats
from zdgui.core.round_robin import Standings, tie_tolerance
from zdgui.prose.phrases import format_list
from zdgui.scene.population import Lineup, member_title

_MORE_PLACES = 12


def too_few_sentence(lineup: Lineup) -> str:
    """Say why there is nothing to show."""
    if len(lineup.scene.population) < 2:
        return "Tick at least two strategies in the list."
    return "Fewer than two of the ticked strategies can take part."


def set_aside_sentence(lineup: Lineup) -> str:
    """Name the members who cannot take part, and give the first one's reason."""
    if not lineup.set_aside:
        return ""
    names = [member_title(member, lineup.scene) for member, _ in lineup.set_aside]
    reasons = [reason for _, reason in lineup.set_aside]
    if len(set(reasons)) == 1:
        return f"Set aside: {format_list(names, 3)}. {reasons[0]}"
    return f"Set aside: {format_list(names, 3)}. For {names[0]}: {reasons[0]}"


def format_mean_scores(scores: Floats, standings: Standings) -> list[str]:
    """Write the mean scores, with as many digits as it takes for different ranks to differ."""
    spread = float(scores.max() - scores.min())
    unit = spread if spread > tie_tolerance(scores) else min(1, float(np.abs(scores).max())) or 1
    ranks = standings.by_score.tolist()
    # Tied scores are written once, so that rounding cannot part them.
    by_rank = dict(zip(ranks, standings.means.tolist(), strict=True))
    fewest = max(0, 2 - math.floor(math.log10(unit)))
    for places in range(fewest, fewest + _MORE_PLACES):
        texts = {rank: _with_places(mean, places) for rank, mean in by_rank.items()}
        if len(set(texts.values())) == len(texts):
            break
    return [texts[rank] for rank in ranks]


def _with_places(value: float, places: int) -> str:
    if places > 15:
        return format_decimal(round(value, places), 12)
    return _compact(f"{value:.{places}f}")


@lru_cache(maxsize=256)
def _compact(decimal: str) -> str:
    """Remembered, as a slider changes few of the rounded scores from one frame to the next."""
    return format_compact(Fraction(decimal))
