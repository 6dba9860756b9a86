"""How large an extortion factor Y still complies with."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from zdgui.core.chain import Conditions
from zdgui.core.compliance import Choices
from zdgui.core.game import Game
from zdgui.core.patience import bisections
from zdgui.core.zd_plan import ZDPlan

_FACTORS = (1.01, 1.1, *np.geomspace(2**0.5, 4096, 24).round(2).tolist())


@dataclass(frozen=True)
class CompliesWithAll:
    """Y complies with every χ that was tried, the largest being `tried`."""

    tried: float


@dataclass(frozen=True)
class CompliesWithNone:
    """Y complies with no χ that was tried, the largest being `tried`."""

    tried: float


@dataclass(frozen=True)
class CompliesUpTo:
    """Y complies at `chi`, and at no larger χ that was tried."""

    chi: float
    is_most_possible: bool
    """Whether a larger χ is impossible for X, rather than turned down by Y."""
    has_gaps: bool
    """Whether Y turns down some smaller χ."""


ChiLimit = CompliesWithAll | CompliesWithNone | CompliesUpTo


def chi_limit_steps(game: Game, plan: ZDPlan, conditions: Conditions) -> Iterator[ChiLimit | None]:
    """Turn the plan's line about Δ, and yield last how far Y complies. None is a place to stop."""
    discounts = np.array([float(conditions.discount)])
    horizon = float(conditions.discount) if plan.is_calibrated else 1

    def complies(chi: float | Fraction) -> bool | None:
        """Tell whether a best response complies; None where X cannot enforce the line."""
        exact = chi if isinstance(chi, Fraction) else Fraction(chi).limit_denominator(10**6)
        x = plan.with_chi(exact).strategy(game, conditions)
        if x is None:
            return None
        choices = Choices(game, x, float(conditions.noise), horizon)
        return bool(choices.standings(discounts).is_complying_best[0])

    assert plan.line.chi is not None
    verdicts: dict[float, bool | None] = {}
    for chi in sorted({*_FACTORS, plan.line.chi}):
        verdicts[float(chi)] = complies(chi)
        yield None
    accepted = [chi for chi, verdict in verdicts.items() if verdict]
    if not accepted:
        yield CompliesWithNone(max(chi for chi, verdict in verdicts.items() if verdict is not None))
        return
    largest = accepted[-1]
    has_gaps = any(verdict is False for chi, verdict in verdicts.items() if chi < largest)
    beyond = min((chi for chi in verdicts if chi > largest), default=None)
    if beyond is None:
        # With gaps and no upper end, there is nothing short and true to say.
        yield None if has_gaps else CompliesWithAll(largest)
        return
    for closer in bisections(lambda chi: bool(complies(chi)), largest, beyond):
        largest = closer
        yield None
    yield CompliesUpTo(largest, complies(largest * 1.0001) is None, has_gaps)
