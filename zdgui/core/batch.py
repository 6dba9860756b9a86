"""Many matches at once, in floats: the fast twin of `chain`."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from zdgui.core.chain import Conditions, Ints, JointStates, joint_states
from zdgui.core.game import Floats
from zdgui.core.markov import stationary_distributions
from zdgui.core.strategy import Strategy, Transitions, move_probabilities


def outcome_table(joint: JointStates, x_moves: Floats, y_moves: Floats, noise: float) -> Floats:
    """Return the probabilities [..., joint state, outcome] of the next round.

    Each side is given as [..., own state, (up, down)].
    """
    x, y = x_moves[..., joint.x_states, :], y_moves[..., joint.y_states, :]
    if noise:
        x, y = ((1 - noise) * moves + noise * moves[..., ::-1] for moves in (x, y))
    table = x[..., :, None] * y[..., None, :]
    return table.reshape(*table.shape[:-2], 4)


def float_chain(x: Strategy, y: Strategy, conditions: Conditions) -> tuple[Floats, Ints]:
    """Return one match's outcome probabilities and successors, both [state, outcome]."""
    joint = joint_states(x.transitions, y.transitions)
    moves = (np.array(move_probabilities(strategy)) for strategy in (x, y))
    return outcome_table(joint, next(moves), next(moves), float(conditions.noise)), joint.successors


def transition_matrices(table: Floats, successors: Ints) -> Floats:
    """Return matrices [..., state, state] from any values [..., state, outcome]."""
    states = np.arange(len(successors))
    matrices = np.zeros((*table.shape[:-1], len(states)))
    for outcome in range(4):
        matrices[..., states, successors[:, outcome]] += table[..., outcome]
    return matrices


def outcome_shares(
    table: Floats, successors: Ints, discount: float | Floats, rounds: int | None = None
) -> Floats:
    """Return the shares [match, outcome] in the long run or over `rounds`, each at its own δ."""
    factor = np.reshape(discount, (-1, 1, 1))
    matrices = factor * transition_matrices(table, successors)
    if rounds is None:
        matrices[:, :, :1] += 1 - factor
        occupancy = stationary_distributions(matrices)
    else:
        occupancy = _finite_occupancy(matrices, rounds)
    return np.einsum("ms,mso->mo", occupancy, table)


def _finite_occupancy(matrices: Floats, rounds: int) -> Floats:
    """Row 0 of I + A + … + A^(rounds − 1), normalised, by doubling."""
    power = np.broadcast_to(np.eye(matrices.shape[-1]), matrices.shape)
    total = np.zeros_like(matrices[:, :1])
    for bit in f"{rounds:b}":
        total, power = total + total @ power, power @ power
        if bit == "1":
            total, power = total + power[:, :1], power @ matrices
    return total[:, 0] / total.sum(axis=2)


def shares_against(x: Strategy, build: Transitions, ups: Floats, conditions: Conditions) -> Floats:
    """Return the shares [opponent, outcome] for machines of one build, `ups[opponent, state]`."""
    joint, moves = joint_states(x.transitions, build), np.stack([ups, 1 - ups], -1)
    table = outcome_table(joint, np.array(move_probabilities(x)), moves, float(conditions.noise))
    return outcome_shares(table, joint.successors, float(conditions.discount))


def match_shares(
    pairs: Sequence[tuple[Strategy, Strategy]], conditions: Conditions, rounds: int | None = None
) -> Floats:
    """Return the shares [pair, outcome]. Pairs of the same build are solved together."""
    groups: dict[tuple[Transitions, Transitions], list[int]] = defaultdict(list)
    for index, (x, y) in enumerate(pairs):
        groups[x.transitions, y.transitions].append(index)
    shares = np.empty((len(pairs), 4))
    for (x_build, y_build), members in groups.items():
        joint = joint_states(x_build, y_build)
        x_moves, y_moves = (
            np.array([move_probabilities(pairs[index][side]) for index in members])
            for side in (0, 1)
        )
        table = outcome_table(joint, x_moves, y_moves, float(conditions.noise))
        shares[members] = outcome_shares(
            table, joint.successors, float(conditions.discount), rounds
        )
    return shares
