"""A ZD strategy as the settings that make it, so that it can be solved again at another δ or χ."""

from dataclasses import dataclass, replace
from fractions import Fraction

from zdgui.core.chain import IDEAL, Conditions
from zdgui.core.game import Game
from zdgui.core.line import Line
from zdgui.core.strategy import Strategy
from zdgui.core.zd import Impossible, enforce, recognise, tolerances


@dataclass(frozen=True)
class ZDPlan:
    """X's line, scale and first move. A calibrated plan is solved anew for each δ and noise."""

    line: Line
    scale: Fraction
    first: Fraction | None
    is_calibrated: bool = False

    @classmethod
    def behind(cls, game: Game, x: Strategy) -> "ZDPlan | None":
        """Recover the plain plan that gives the probabilities of `x`, if they are ZD."""
        line = recognise(game, x)
        if line is None or x.p is None or len(x.p) != 4:
            return None
        scale = max(abs(p - repeat) for p, repeat in zip(x.p, (1, 1, 0, 0), strict=True))
        return cls(line, scale, x.first)

    def strategy(self, game: Game, conditions: Conditions) -> Strategy | None:
        """Return X's strategy under these conditions; None where the line is impossible."""
        target = conditions if self.is_calibrated else IDEAL
        try:
            return enforce(
                game,
                self.line,
                scale=self.scale,
                first=self.first,
                discount=target.discount,
                noise=target.noise,
            )
        except Impossible:
            return None

    def least_discount(self, game: Game, noise: Fraction) -> Fraction | None:
        """Return the least δ at which a calibrated strategy can hit the line."""
        return tolerances(game, self.line, Conditions(noise=noise), self.first)[0]

    def with_chi(self, chi: Fraction) -> "ZDPlan":
        """Return the plan with its line turned about Δ to the extortion factor `chi`."""
        assert self.line.offset is not None
        return replace(self, line=Line.extortion(chi, self.line.offset))
