"""What it means for Y to comply with X, in any game and whichever action is listed first.

Y *complies* when play settles where X earns the most that X can earn against anyone, and among
such places where Y earns most. X makes a *demand* when that is also a patient Y's best response.
Y *refuses* by always playing the one action that holds X lower.

All this is judged in the long run, at δ = 1. Only a calibrated X, whose line holds at one δ, is
judged at that δ.
"""

from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache

import numpy as np

from zdgui.core.best_response import TIE, own_unit_payoffs, responses_to
from zdgui.core.chain import Conditions, Ints, long_run
from zdgui.core.decision_process import DecisionProcess
from zdgui.core.first_moves import are_same_payoffs
from zdgui.core.game import Floats, Game
from zdgui.core.strategy import Strategy


@dataclass(frozen=True)
class Demand:
    """One of Y's best responses is also the best for X."""

    refusal: int | None
    """The action that Y refuses with, 0 being up; None when both leave X the same."""


class NoDemand(Enum):
    """Why "complying" has no meaning against a strategy."""

    X_IS_UNAFFECTED = auto()
    """X earns the same whatever Y does."""
    Y_IS_INDIFFERENT = auto()
    """Y earns the same whatever Y does."""
    INTERESTS_DIFFER = auto()
    """No best response gives X the most."""


@lru_cache(maxsize=16)
def demand_of(game: Game, x: Strategy, conditions: Conditions) -> Demand | NoDemand:
    """Find what `x` asks of Y, judged by the payoffs under these conditions."""
    responses = responses_to(game, x, conditions)
    if responses.all_earn_the_same:
        return NoDemand.Y_IS_INDIFFERENT
    if responses.all_pay_x_the_same:
        return NoDemand.X_IS_UNAFFECTED
    if not responses.best_suits_x:
        return NoDemand.INTERESTS_DIFFER
    return Demand(responses.harsher_action)


def complies_by_turns(game: Game, x: Strategy, y: Strategy, conditions: Conditions) -> bool:
    """Return whether `y` complies by a mix of outcomes that averages what a single one pays."""
    goal = responses_to(game, x, conditions).best.payoff
    if goal not in game.corners:
        return False
    run = long_run(x, y, conditions, quick=True)
    shares = run.distribution
    is_mix = any(share > TIE for share, at in zip(shares, game.corners, strict=True) if at != goal)
    return is_mix and are_same_payoffs(game, run.payoff(game), goal)


@dataclass(frozen=True)
class PolicyEarnings:
    """What some policies earn Y at several δ, in units of the width of Y's payoffs."""

    policies: Ints
    """The first always plays up, and the last always down."""
    earnings: Floats
    """[δ, policy]"""
    complies: np.ndarray
    """Whether each policy complies."""

    @property
    def best(self) -> Floats:
        """What a best response earns at each δ."""
        return self.earnings.max(axis=1)

    @property
    def complying(self) -> Floats:
        """What the best way of complying earns at each δ."""
        return self.earnings[:, self.complies].max(axis=1)

    @property
    def is_complying_best(self) -> np.ndarray:
        """Whether some best response complies, at each δ."""
        return self.complying >= self.best - TIE


class Choices:
    """Compares complying with Y's other policies against one strategy of X.

    `horizon` is the δ at which a policy is judged to comply or not.
    """

    def __init__(self, game: Game, x: Strategy, noise: float, horizon: float = 1) -> None:
        self._horizon = horizon
        self._process, self._unit = DecisionProcess(x, noise), own_unit_payoffs(game)
        if self._process.is_small:
            self._policies = self._process.all_policies()
        else:
            up, down = self._process.constant_policies()
            # What is best for X, with Y's payoff to break ties; and what is best for both.
            goals = self._unit @ np.array([[1, 1, 1], [0, 1e-3, 1]])
            self._policies = np.vstack([up, self._process.optimal_policies(goals, horizon), down])
        self._settled = self._process.shares(self._policies, horizon) @ self._unit
        most = self._settled[:, 0].max()
        self._goal = most, self._settled[self._settled[:, 0] >= most - TIE, 1].max()

    @property
    def is_quick(self) -> bool:
        """Whether many δ can be compared within a frame."""
        return self._process.is_small

    def standings(self, discounts: Floats) -> PolicyEarnings:
        """Rank policies at each δ. A best response at each is among them."""
        policies, settled = self._policies, self._settled
        if not self._process.is_small:
            own = self._unit[:, 1:]
            best = np.vstack([self._process.optimal_policies(own, d) for d in discounts.tolist()])
            policies = np.insert(policies, -1, best, axis=0)
            more = self._process.shares(best, self._horizon) @ self._unit
            settled = np.insert(settled, -1, more, axis=0)
        complies = (settled >= np.array(self._goal) - TIE).all(axis=1)
        return PolicyEarnings(policies, self.earnings(policies, discounts), complies)

    def earnings(self, policies: Ints, discounts: Floats) -> Floats:
        """Return what each policy earns Y, as [δ, policy], in the units of `PolicyEarnings`."""
        return self._process.shares_at(policies, discounts) @ self._unit[:, 1]
