"""The crowd of opponents that the Outwit tab sets against X."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from zdgui.core.batch import match_shares
from zdgui.core.chain import Conditions
from zdgui.core.game import Floats, Game, payoff_array
from zdgui.core.large_chains import solved_shares_against
from zdgui.core.strategy import Strategy, is_memory_one
from zdgui.scene.zoo import ZOO, Fixed

Payoffs = dict[str, Floats]
"""Each group's payoffs as [opponent, player], by the group's title."""

EACH = 100
NAMED = {
    key: entry
    for key in ("tit-for-two-tats", "grim", "switcher")
    if isinstance(entry := ZOO[key], Fixed)
}
# The build of each random group, and how many of its chains to solve at once.
RANDOM = {
    "Memory one": (Strategy.memory_one([0] * 4), 100),
    "Memory two": (Strategy.memory_n([0] * 16), 50),
    "Memory three": (Strategy.memory_n([0] * 64), 10),
}
# The opponents are only drawn, so ten digits of their payoffs are plenty.
_MAGNIFICATION = 1e5
GROUPS = [*RANDOM, *(entry.title for entry in NAMED.values())]
OPPONENTS = len(RANDOM) * EACH + len(NAMED)


@lru_cache(maxsize=3)
def random_probabilities(states: int, seed: int) -> Floats:
    """Draw a group's probabilities as [opponent, state].

    Each opponent has a leaning of its own, or long memories would all average out alike.
    """
    random = np.random.default_rng([seed, states])
    leaning = np.linspace(0.02, 0.98, EACH)[:, None]
    return random.beta(1.2 * leaning, 1.2 * (1 - leaning), (EACH, states)).clip(1e-3, 1 - 1e-3)


def payoff_steps(game: Game, x: Strategy, conditions: Conditions, seed: int) -> Iterator[Payoffs]:
    """Yield the payoffs found so far, shortest memories first."""
    payoffs, found = payoff_array(game), Payoffs()
    for group, (build, at_once) in RANDOM.items():
        ups = random_probabilities(len(build.probabilities), seed)
        at_once = at_once if is_memory_one(x) else 2
        for start in range(0, EACH, at_once):
            some = ups[start : start + at_once]
            shares = solved_shares_against(x, build.transitions, some, conditions, _MAGNIFICATION)
            earned = shares @ payoffs
            found = found | {group: np.vstack([found.get(group, earned[:0]), earned])}
            yield found
    for entry in NAMED.values():
        found = found | {entry.title: match_shares([(x, entry.strategy)], conditions) @ payoffs}
        yield found


def count(found: Payoffs) -> int:
    """Count the opponents whose payoffs are known."""
    return sum(map(len, found.values()))
