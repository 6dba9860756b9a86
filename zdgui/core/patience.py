"""How Y's patience decides whether giving in pays."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from zdgui.core.game import Floats, Game, payoff_array
from zdgui.core.replies import TIE, pure_reply_shares, unit_payoffs
from zdgui.core.strategy import Strategy

DISCOUNTS = np.concatenate([np.linspace(0, 0.9, 19)[:-1], np.linspace(0.9, 1, 21)])
_BISECTIONS = 14


@dataclass(frozen=True)
class Patience:
    """Y's payoffs at each of `DISCOUNTS`, while X's strategy stays as it is."""

    complying: Floats
    refusing: Floats
    best: Floats
    threshold: float | None
    """The least δ from which complying is a best reply; None when it is not one even at δ = 1."""
    crossing: float | None
    """The least δ from which it earns as much as refusing."""


def is_best_reply(game: Game, x: Strategy, reply: int, discount: float, noise: float) -> bool:
    """Whether pure reply number `reply` earns Y as much as any other."""
    earnings = pure_reply_shares(x, noise, np.array([discount]))[0] @ unit_payoffs(game)[:, 1]
    return bool(earnings[reply] >= earnings.max() - TIE)


def patience(game: Game, x: Strategy, comply: int, refuse: int, noise: float) -> Patience:
    """`comply` and `refuse` are indices of pure replies."""
    shares, own = pure_reply_shares(x, noise, DISCOUNTS), unit_payoffs(game)[:, 1]

    def from_which_discount(rivals: slice) -> float | None:
        def holds(table: Floats) -> np.ndarray:
            return table[:, comply] @ own >= (table[:, rivals] @ own).max(axis=1) - TIE

        failing = np.flatnonzero(~holds(shares))
        if not len(failing) or failing[-1] == len(DISCOUNTS) - 1:
            return None if len(failing) else 0.0
        below, above = DISCOUNTS[failing[-1] :][:2]
        return boundary(
            lambda d: holds(pure_reply_shares(x, noise, np.array([d])))[0], above, below
        )

    earnings = shares @ payoff_array(game)[:, 1]
    return Patience(
        earnings[:, comply],
        earnings[:, refuse],
        earnings.max(axis=1),
        from_which_discount(slice(None)),
        from_which_discount(slice(refuse, refuse + 1)),
    )


def boundary(test: Callable[[float], bool], holds: float, fails: float) -> float:
    """The last value at which `test` holds, by bisection."""
    for _ in range(_BISECTIONS):
        middle = (holds + fails) / 2
        holds, fails = (middle, fails) if test(middle) else (holds, middle)
    return float(holds)
