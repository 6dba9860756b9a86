"""What all of Y's answers share."""

from collections.abc import Sequence
from dataclasses import dataclass

from zdgui.core.best_response import Response, Responses, evaluate_response
from zdgui.core.chain import Conditions
from zdgui.core.game import Game
from zdgui.core.strategy import Strategy
from zdgui.pages.charts.bars import Bar, bar_figure
from zdgui.pages.figure import XY, Figure
from zdgui.pages.page import Offer
from zdgui.prose.sentences import format_payoff
from zdgui.scene.analysis import Analysis
from zdgui.scene.edits import with_response
from zdgui.scene.player import Player
from zdgui.scene.resolving import playing
from zdgui.scene.scene import SIDES, Scene


@dataclass(frozen=True)
class Situation:
    """A scene whose X is a fixed strategy."""

    analysis: Analysis
    scene: Scene
    game: Game
    conditions: Conditions
    x: Strategy
    responses: Responses
    moment: float | None

    @classmethod
    def of(cls, analysis: Analysis, moment: float | None = None) -> "Situation | None":
        x, responses = analysis.x.strategy, analysis.responses
        if not x or not responses:
            return None
        return cls(
            analysis, analysis.scene, analysis.game, analysis.conditions, x, responses, moment
        )

    def tried(self, y: Strategy) -> Response:
        return evaluate_response(self.game, self.x, y, self.conditions)

    def offers(self, *choices: tuple[str, Player | Strategy]) -> list[Offer]:
        """Buttons that make something Y's strategy."""
        players = ((label, playing(y) if isinstance(y, Strategy) else y) for label, y in choices)
        return [self._offer(label, player) for label, player in players if player]

    def _offer(self, label: str, player: Player) -> Offer:
        return Offer(label, lambda: with_response(self.scene, player))

    def payoff_bars(self, name: str, title: str, cases: Sequence[tuple[str, XY]]) -> Figure:
        bars = [
            Bar(
                f"{case}: {side.upper()}",
                value,
                format_payoff(value, self.game),
                side,
                0.7 * (side == "x"),
            )
            for case, payoff in cases
            for side, value in zip(SIDES, payoff, strict=True)
        ]
        return bar_figure(name, title, "Payoff", bars, self.game.x + self.game.y)
