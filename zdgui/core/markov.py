"""Where a finite Markov chain spends its time, by subtraction-free (GTH) state elimination.

States are censored one at a time. One that can no longer leave stands for a recurrent class, so
reducible and periodic chains need no special case, and a probability of 1e-12 loses no digits.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from zdgui.core.game import Floats
from zdgui.core.geometry import N

_SOURCE = -1


def recurrent_classes(rows: Sequence[Mapping[int, N]], one: N) -> list[tuple[N, dict[int, N]]]:
    """Return the probability of ending in each recurrent class, and its stationary distribution.

    `rows[i][j]` is the probability of going from i to j, with zeros left out. The chain starts in
    state 0, and `one` sets the type of the numbers.
    """
    zero = one - one
    live = {_SOURCE: {0: one}} | {state: dict(row) for state, row in enumerate(rows)}
    inflows: dict[int, dict[int, N]] = {}
    for state in reversed(range(len(rows))):
        exits = live[state]
        exits.pop(state, None)
        if not exits:
            continue
        del live[state]
        leaving = sum(exits.values(), zero)
        inflows[state] = {i: row.pop(state) / leaving for i, row in live.items() if state in row}
        for origin, inflow in inflows[state].items():
            row = live[origin]
            for target, onward in exits.items():
                row[target] = row[target] + inflow * onward if target in row else inflow * onward
    endings = live.pop(_SOURCE)
    classes = []
    for root in live:
        visits = {root: one}
        for state in reversed(inflows):
            arriving = [visits[i] * inflow for i, inflow in inflows[state].items() if i in visits]
            if arriving:
                visits[state] = sum(arriving[1:], arriving[0])
        total = sum(visits.values(), zero)
        classes.append((endings.get(root, zero), {s: v / total for s, v in visits.items()}))
    return classes


def stationary_distributions(matrices: Floats) -> Floats:
    """Return the long-run distribution from state 0 of each of a stack of chains, in floats."""
    chains, size, _ = matrices.shape
    # Row 0 is the source, which leads to state 0; the row of a state comes one later.
    work = np.zeros((size + 1, size, chains))
    work[0, 0], work[1:] = 1, matrices.transpose(1, 2, 0)
    is_root = np.empty((size, chains), dtype=bool)
    inflows = {}
    for state in reversed(range(size)):
        # Of the later states only roots remain, and their rows are empty.
        exits, earlier = work[state + 1], work[: state + 1]
        exits[state] = 0
        leaving, arriving = exits.sum(axis=0), earlier[:, state]
        is_root[state] = stays = leaving == 0
        inflows[state] = inflow = arriving / np.where(stays, np.inf, leaving)
        arriving *= stays
        earlier += inflow[:, None] * exits
    # Each class is rooted in its first state, so one forward pass fills in all the others.
    visits = is_root[:, None] * np.eye(size)[:, :, None]
    for state in range(1, size):
        visits[:state, state] += (visits[:state, :state] * inflows[state][1:]).sum(axis=1)
    totals = np.where(is_root, visits.sum(axis=1), 1)
    return (visits * (work[0] / totals)[:, None]).sum(axis=0).T
