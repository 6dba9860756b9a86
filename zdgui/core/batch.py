"""Many matches at once, in floats: the fast twin of `chain`."""

from collections import defaultdict
from collections.abc import Sequence
from math import prod

import numpy as np

from zdgui.core.chain import Conditions, Ints, JointStates, joint_states
from zdgui.core.game import Floats
from zdgui.core.markov import stationary_distributions
from zdgui.core.strategy import Strategy, Transitions, move_probabilities

# So few chains of so few states cost less than the calls that solve them.
_FEW_CHAINS, _FEW_STATES = 24, 12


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
    """Return matrices [..., state, state] from any values [..., state, outcome].

    The chains share their `successors`, or each has its own.
    """
    rows, size = table.shape[:-1], table.shape[-2]
    cells = np.arange(0, size * prod(rows), size).reshape(*rows, 1) + successors
    sums = np.bincount(cells.ravel(), table.ravel(), size * prod(rows))
    return sums.astype(float, copy=False).reshape(*rows, size)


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


def swept_shares(table: Floats, successors: Ints, discounts: Floats) -> Floats:
    """Return the long-run shares [δ, match, outcome] of every match at every δ."""
    # With the chains along the last axis, every operation runs over one long row.
    moves = transition_matrices(table, successors).transpose(1, 2, 0)
    matrices = np.ascontiguousarray(moves)[:, :, None] * discounts[:, None]
    matrices[:, 0] += 1 - discounts[:, None]
    size = len(matrices)
    occupancy = stationary_distributions(matrices.reshape(size, size, -1).transpose(2, 0, 1))
    return np.einsum("dms,mso->dmo", occupancy.reshape(len(discounts), -1, size), table)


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
    shares, discount = np.empty((len(pairs), 4)), float(conditions.discount)
    small: list[tuple[list[int], Floats, Ints]] = []
    for (x_build, y_build), members in groups.items():
        joint = joint_states(x_build, y_build)
        x_moves, y_moves = (
            np.array([move_probabilities(pairs[index][side]) for index in members])
            for side in (0, 1)
        )
        table = outcome_table(joint, x_moves, y_moves, float(conditions.noise))
        if len(members) <= _FEW_CHAINS and len(joint.successors) <= _FEW_STATES:
            small.append((members, table, joint.successors))
        else:
            shares[members] = outcome_shares(table, joint.successors, discount, rounds)
    if small:
        members, table, successors = _stacked(small)
        shares[members] = outcome_shares(table, successors, discount, rounds)
    return shares


def _stacked(groups: list[tuple[list[int], Floats, Ints]]) -> tuple[list[int], Floats, Ints]:
    """Return chains of several builds as one stack, padded with states that are never reached."""
    everyone = [index for members, _, _ in groups for index in members]
    shape = len(everyone), max(len(successors) for _, _, successors in groups), 4
    tables, targets, start = np.zeros(shape), np.zeros(shape, dtype=np.intp), 0
    for members, table, successors in groups:
        place = np.s_[start : start + len(members), : len(successors)]
        tables[place], targets[place] = table, successors
        start += len(members)
    return everyone, tables, targets
