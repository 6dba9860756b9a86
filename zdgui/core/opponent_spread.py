"""Where in the payoff plane X's opponents can land, whatever their memory."""

from dataclasses import dataclass

from zdgui.core.best_response import responses_to
from zdgui.core.chain import Conditions
from zdgui.core.enforcement import enforcement
from zdgui.core.equilibria import feasible_payoffs
from zdgui.core.game import Game, Point
from zdgui.core.line import Line
from zdgui.core.strategy import Strategy


@dataclass(frozen=True)
class AtOnePoint:
    """No opponent can change either payoff."""

    payoff: Point


@dataclass(frozen=True)
class OnEnforcedLine:
    """Every opponent lands exactly on this line, which X enforces under the conditions given."""

    line: Line


@dataclass(frozen=True)
class OutcomesInARow:
    """The game's four outcomes lie on one line, so all payoffs do, whatever X plays."""


@dataclass(frozen=True)
class NearlyInARow:
    """X enforces no line, but every opponent lands on one to about nine digits."""


@dataclass(frozen=True)
class OverAnArea:
    """The opponents can fill an area."""


Spread = AtOnePoint | OnEnforcedLine | OutcomesInARow | NearlyInARow | OverAnArea


def spread_against(game: Game, x: Strategy, conditions: Conditions) -> Spread:
    """Find the shape of all the payoffs that opponents can reach against `x`."""
    if found := enforcement(game, x, conditions):
        return AtOnePoint(found.point) if found.point else OnEnforcedLine(found.line)
    feasible = feasible_payoffs(game)
    if len(feasible) == 1:
        return AtOnePoint(feasible[0])
    if len(feasible) == 2:
        return OutcomesInARow()
    return NearlyInARow() if len(responses_to(game, x, conditions).reach) <= 2 else OverAnArea()
