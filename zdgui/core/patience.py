"""How Y's patience decides whether giving in pays."""

from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass

import numpy as np

from zdgui.core.best_response import TIE, pure_response_shares, unit_payoffs
from zdgui.core.game import Floats, Game, payoff_array
from zdgui.core.strategy import Strategy

DISCOUNTS = np.concatenate([np.linspace(0, 0.9, 19)[:-1], np.linspace(0.9, 1, 21)])
_BISECTIONS = 14
_BATCHES = 8


@dataclass(frozen=True)
class Patience:
    """Y's payoffs at each of `DISCOUNTS`, while X's strategy stays as it is."""

    complying: Floats
    refusing: Floats
    best: Floats
    threshold: float | None
    """The least δ from which complying is a best response; None if not even at δ = 1."""
    crossing: float | None
    """The least δ from which it earns as much as refusing."""


def is_best_response(game: Game, x: Strategy, response: int, discount: float, noise: float) -> bool:
    """Whether pure response number `response` earns Y as much as any other."""
    earnings = pure_response_shares(x, noise, np.array([discount]))[0] @ unit_payoffs(game)[:, 1]
    return bool(earnings[response] >= earnings.max() - TIE)


def patience_steps(
    game: Game, x: Strategy, comply: int, refuse: int, noise: float
) -> Iterator[Patience | None]:
    """None after each step, then the result. `comply` and `refuse` index pure responses."""
    batches = []
    for discounts in np.array_split(DISCOUNTS, _BATCHES):
        batches.append(pure_response_shares(x, noise, discounts))
        yield None
    shares, own = np.concatenate(batches), unit_payoffs(game)[:, 1]

    def from_which_discount(rivals: slice) -> Generator[None, None, float | None]:
        def holds(table: Floats) -> np.ndarray:
            return table[:, comply] @ own >= (table[:, rivals] @ own).max(axis=1) - TIE

        failing = np.flatnonzero(~holds(shares))
        if not len(failing) or failing[-1] == len(DISCOUNTS) - 1:
            return None if len(failing) else 0.0
        below, above = DISCOUNTS[failing[-1] :][:2]
        for least in bisections(
            lambda d: holds(pure_response_shares(x, noise, np.array([d])))[0], above, below
        ):
            above = least
            yield None
        return float(above)

    threshold = yield from from_which_discount(slice(None))
    crossing = yield from from_which_discount(slice(refuse, refuse + 1))
    earnings = shares @ payoff_array(game)[:, 1]
    yield Patience(
        earnings[:, comply], earnings[:, refuse], earnings.max(axis=1), threshold, crossing
    )


def bisections(test: Callable[[float], bool], holds: float, fails: float) -> Iterator[float]:
    """Values at which `test` holds, closing in on the last such one."""
    for _ in range(_BISECTIONS):
        middle = (holds + fails) / 2
        holds, fails = (middle, fails) if test(middle) else (holds, middle)
        yield float(holds)
