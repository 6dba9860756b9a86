"""Outcome shares of many large chains, by linear solves wherever those are accurate."""

import numpy as np

from zdgui.core.batch import outcome_shares, outcome_table, transition_matrices
from zdgui.core.chain import Conditions, Ints, joint_states
from zdgui.core.game import Floats
from zdgui.core.strategy import Strategy, Transitions, move_probabilities

# Up to this many states, the subtraction-free elimination is as quick.
_FEW_STATES = 8
# Solves that magnify rounding by less than this keep about 13 digits.
_LITTLE_MAGNIFICATION = 300


def bellman_matrices(tables: Floats, successors: Ints, discount: float) -> Floats:
    """Return I − δM for each chain, from its outcome probabilities [chain, state, outcome]."""
    matrices, states = (
        transition_matrices(-discount * tables, successors),
        np.arange(len(successors)),
    )
    matrices[:, states, states] += 1
    return matrices


def solved_shares(
    tables: Floats, successors: Ints, discount: float, magnification: float = _LITTLE_MAGNIFICATION
) -> Floats:
    """Return what `outcome_shares` does, about ten times sooner for large chains.

    The average-reward equations are singular when a chain has several recurrent classes, and
    nearly so when it mixes slowly. An arbitrary extra reward shows this by the size of its
    solution, and beyond `magnification` the chain is done again without subtraction.
    """
    if len(successors) <= _FEW_STATES:
        return outcome_shares(tables, successors, discount)
    # Adding V₀ to each equation keeps them regular at δ = 1, and makes V₀ the average over 2 − δ.
    systems = bellman_matrices(tables, successors, discount)
    systems[:, :, 0] += 1
    probe = np.sin(1.0 + np.arange(len(successors)) ** 2)[:, None]
    rewards = np.concatenate([tables, np.broadcast_to(probe, (*tables.shape[:2], 1))], axis=2)
    try:
        values = np.linalg.solve(systems, rewards)
    except np.linalg.LinAlgError:
        return outcome_shares(tables, successors, discount)
    shares = values[:, 0, :4] * (2 - discount)
    is_doubtful = ~(np.abs(values).max(axis=(1, 2)) < magnification)
    if is_doubtful.any():
        shares[is_doubtful] = outcome_shares(tables[is_doubtful], successors, discount)
    return shares


def solved_shares_against(
    x: Strategy,
    build: Transitions,
    ups: Floats,
    conditions: Conditions,
    magnification: float = _LITTLE_MAGNIFICATION,
) -> Floats:
    """Return the shares [opponent, outcome] of one build's probabilities `ups[opponent, state]`."""
    joint, moves = joint_states(x.transitions, build), np.stack([ups, 1 - ups], -1)
    tables = outcome_table(joint, np.array(move_probabilities(x)), moves, float(conditions.noise))
    return solved_shares(tables, joint.successors, float(conditions.discount), magnification)
