"""What all of Y's answers share."""

from dataclasses import dataclass

from zdgui.core.best_response import Responses
from zdgui.core.chain import Conditions
from zdgui.core.game import Game
from zdgui.core.strategy import Strategy
from zdgui.pages.page import Offer
from zdgui.scene.analysis import Analysis
from zdgui.scene.edits import with_response
from zdgui.scene.player import Player
from zdgui.scene.resolving import playing
from zdgui.scene.scene import Scene


@dataclass(frozen=True)
class Situation:
    """A scene whose X is a fixed strategy, with Y's responses to it."""

    analysis: Analysis
    scene: Scene
    game: Game
    conditions: Conditions
    x: Strategy
    responses: Responses
    moment: float | None
    """How far a replay has come, from 0 to 1."""

    @classmethod
    def of(cls, analysis: Analysis, moment: float | None = None) -> "Situation | None":
        """Return the situation, or None when X is impossible or a learner."""
        x, responses = analysis.x.strategy, analysis.responses
        if not x or not responses:
            return None
        return cls(
            analysis, analysis.scene, analysis.game, analysis.conditions, x, responses, moment
        )

    def offers(self, *choices: tuple[str, Player | Strategy]) -> list[Offer]:
        """Return buttons that make each choice Y's strategy, where a scene can hold it."""
        players = ((label, playing(y) if isinstance(y, Strategy) else y) for label, y in choices)
        return [self._offer(label, player) for label, player in players if player]

    def _offer(self, label: str, player: Player) -> Offer:
        return Offer(label, lambda: with_response(self.scene, player))
