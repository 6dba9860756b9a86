"""Y's choice against a fixed strategy of X, as a Markov decision process over X's states.

A policy is a row of 0s and 1s that gives Y's move in each of X's states, 1 being down. Whatever Y
maximises, some policy does as well as any strategy of any memory.
"""

from itertools import product

import numpy as np

from zdgui.core.batch import swept_shares, transition_matrices
from zdgui.core.chain import Ints
from zdgui.core.game import Floats
from zdgui.core.large_chains import bellman_matrices, solved_shares
from zdgui.core.strategy import Strategy, move_probabilities

# Up to this many states, trying every policy is quicker than searching.
_LISTED_STATES = 5
# Policy iteration needs δ < 1, so this stands in for δ = 1.
_ALMOST_PATIENT = 1 - 1e-6
_LEAST_IMPROVEMENT = 1e-8
_WARM_UP_SWEEPS = 12


class DecisionProcess:
    """Evaluates and optimises Y's policies against `x`."""

    def __init__(self, x: Strategy, noise: float) -> None:
        flips = np.array([[1 - noise, noise], [noise, 1 - noise]])
        played = np.array(move_probabilities(x)) @ flips
        # [Y's intended move, X's state, outcome]
        self._tables = np.einsum("sa,yb->ysab", played, flips).reshape(2, -1, 4)
        self._successors = np.array(x.transitions)
        self._states = np.arange(len(self._successors))

    @property
    def is_small(self) -> bool:
        """Whether the policies are few enough to list."""
        return len(self._states) <= _LISTED_STATES

    def all_policies(self) -> Ints:
        """List every policy. The first always plays up, and the last always down."""
        return np.array(list(product((0, 1), repeat=len(self._states))), dtype=np.intp)

    def constant_policies(self) -> Ints:
        """Return the policy that always plays up and the one that always plays down."""
        return np.repeat(np.arange(2)[:, None], len(self._states), axis=1)

    def assorted_policies(self, count: int) -> Ints:
        """Return some policies that follow no pattern, the same ones each time."""
        waves = np.sin(np.outer(np.arange(1, count + 1), 1 + self._states**2))
        return (waves > np.linspace(-0.8, 0.8, count)[:, None]).astype(np.intp)

    def shares(self, policies: Ints, discount: float) -> Floats:
        """Return each policy's outcome shares, as [policy, outcome]."""
        return solved_shares(self._tables[policies, self._states], self._successors, discount)

    def shares_at(self, policies: Ints, discounts: Floats) -> Floats:
        """Return each policy's outcome shares at several δ, as [δ, policy, outcome]."""
        if not self.is_small:
            return np.array([self.shares(policies, discount) for discount in discounts.tolist()])
        return swept_shares(self._tables[policies, self._states], self._successors, discounts)

    def optimal_policies(self, rewards: Floats, discount: float) -> Ints:
        """Find a policy that maximises each column of `rewards[outcome, goal]`.

        This is policy iteration, after a few cheap sweeps of value iteration.
        """
        discount = min(discount, _ALMOST_PATIENT)
        size = len(self._states)
        immediate = self._tables @ rewards
        onward = discount * transition_matrices(self._tables, self._successors).reshape(-1, size)

        def worth(values: Floats) -> Floats:
            """Return each move's value as [move, state, goal], from the values [state, goal]."""
            return immediate + (onward @ values).reshape(2, size, -1)

        values = np.zeros((size, rewards.shape[1]))
        for _ in range(_WARM_UP_SWEEPS):
            values = worth(values).max(axis=0)
        if_up, if_down = worth(values)
        policies = (if_down > if_up + _LEAST_IMPROVEMENT).T.astype(np.intp)
        unsettled = np.arange(len(policies))
        for _ in range(2 * size):
            tables = self._tables[policies[unsettled], self._states]
            earned = tables @ rewards.T[unsettled, :, None]
            solved = np.linalg.solve(bellman_matrices(tables, self._successors, discount), earned)
            values[:, unsettled] = solved[..., 0].T
            if_up, if_down = worth(values)
            gain = np.where(policies, (if_up - if_down).T, (if_down - if_up).T)
            switches = gain > _LEAST_IMPROVEMENT
            unsettled = np.flatnonzero(switches.any(axis=1))
            if not len(unsettled):
                break
            policies ^= switches
        return policies
