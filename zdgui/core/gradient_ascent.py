"""Press and Dyson's local maximiser: Y climbs the gradient of Y's own payoff."""

from collections.abc import Iterator

import numpy as np

from zdgui.core.batch import shares_against
from zdgui.core.best_response import ALL_UP, responses_to
from zdgui.core.chain import Conditions
from zdgui.core.game import Floats, Game, payoff_array
from zdgui.core.strategy import Strategy

STEPS = 240
_PROBE = 1e-5
_LONGEST_STEP = 0.02
_GAIN = 2.0


def climb(
    game: Game, x: Strategy, conditions: Conditions, starts: Floats
) -> Iterator[tuple[Floats, Floats]]:
    """Yield each step's probabilities and (X, Y) payoffs. They all open at 1/2."""
    payoffs = payoff_array(game)
    at_stake = float(np.ptp([y for _, y in responses_to(game, x, conditions).reach]))
    # Under mischief the gradient is rounding error alone, which must not be magnified.
    rate = _GAIN / at_stake if at_stake > 1e-7 * np.ptp(payoffs) else 0.0
    own = payoffs[:, 1] - payoffs[0, 1]
    probes = _PROBE * np.vstack([np.zeros(4), np.eye(4), -np.eye(4)])
    probabilities = starts
    for _ in range(STEPS + 1):
        tried = np.clip(probabilities[:, None] + probes, 0, 1)
        ups = np.insert(tried.reshape(-1, 4), 0, 0.5, axis=1)
        shares = shares_against(x, ALL_UP.transitions, ups, conditions)
        shares = shares.reshape(len(starts), -1, 4)
        yield probabilities, shares[:, 0] @ payoffs
        earned = shares @ own
        widths = (tried[:, 1:5] - tried[:, 5:]).sum(axis=2)
        step = rate * (earned[:, 1:5] - earned[:, 5:]) / widths
        step[((probabilities == 0) & (step < 0)) | ((probabilities == 1) & (step > 0))] = 0
        length = np.linalg.norm(step, axis=1, keepdims=True)
        probabilities = np.clip(
            probabilities + step * _LONGEST_STEP / np.maximum(length, _LONGEST_STEP), 0, 1
        )


def spread_starts(count: int, seed: int) -> Floats:
    """Starts from nearly all-down to nearly all-up."""
    levels = np.linspace(0.05, 0.9, count)[:, None]
    wobble = np.random.default_rng(seed).uniform(-0.25, 0.25, (count, 4))
    return np.clip(levels + wobble, 0.02, 0.98)
