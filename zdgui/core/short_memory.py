"""Press and Dyson's theorem at work: a memory-one strategy that earns what a longer memory does."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from zdgui.common.numbers import HALF
from zdgui.core.best_response import evaluate_response, own_spans
from zdgui.core.chain import Conditions, joint_states, long_run, outcome_probabilities
from zdgui.core.game import MIRROR, Floats, Game
from zdgui.core.strategy import Strategy

# At this δ the states that a game leaves for good weigh in by how often it visits them.
_ALMOST_ONE = 1 - Fraction(1, 10**9)
_SAME = 1e-8


@dataclass(frozen=True)
class StandIn:
    """A memory-one strategy that gives both players what another strategy does against one X."""

    strategy: Strategy
    occurs: tuple[bool, ...]
    """Whether each outcome, from Y's side, ever occurs. If not, any probability would do."""


def memory_one_stand_in(
    game: Game, x: Strategy, y: Strategy, conditions: Conditions
) -> StandIn | None:
    """Average `y`'s probability of up after each outcome, in play against the memory-one `x`.

    Returns None when the average earns something else. That can happen at δ = 1, when games
    can settle in several ways.
    """
    seen, up = _counts(x, y, conditions)
    if conditions.discount == 1 and not seen.all():
        early_seen, early_up = _counts(x, y, Conditions(_ALMOST_ONE, conditions.noise))
        seen, up = np.where(seen > 0, seen, early_seen), np.where(seen > 0, up, early_up)
    p = [
        Fraction(min(1.0, up[o] / seen[o])).limit_denominator(10**6) if seen[o] else HALF
        for o in MIRROR
    ]
    short = Strategy.memory_one(p, y.first)
    real, averaged = (evaluate_response(game, x, s, conditions).payoff for s in (y, short))
    gaps = zip(real, averaged, own_spans(game), strict=True)
    if any(abs(a - b) > _SAME * span for a, b, span in gaps):
        return None
    return StandIn(short, tuple(bool(seen[o]) for o in MIRROR))


def _counts(x: Strategy, y: Strategy, conditions: Conditions) -> tuple[Floats, Floats]:
    """Return how often each outcome occurs, and how often Y means to play up right after it."""
    joint = joint_states(x.transitions, y.transitions)
    occupancy = np.array(long_run(x, y, conditions, quick=True).occupancy, dtype=float)
    flow = occupancy[:, None] * np.array(outcome_probabilities(x, y, conditions), dtype=float)
    next_up = np.array(y.probabilities, dtype=float)[joint.y_states[joint.successors]]
    return flow.sum(axis=0), (flow * next_up).sum(axis=0)
