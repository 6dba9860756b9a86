"""A game that the user plays as Y, one round at a time."""

from fractions import Fraction

import numpy as np

from zdgui.core.game import MIRROR, Floats, payoff_array
from zdgui.core.learners import agent
from zdgui.scene.analysis import Analysis
from zdgui.scene.player import Player
from zdgui.scene.resolving import in_play, resolve
from zdgui.scene.scene import Scene

_SECRETS = (
    *map(Player, ("extort-2", "extort-3", "zdgtft-2", "maximin-mischief", "mischief")),
    Player("extortion", chi=Fraction(5)),
    *map(Player, ("tit-for-tat", "generous-tit-for-tat", "win-stay-lose-shift", "random")),
)


def match_key(scene: Scene) -> object:
    """A match goes on for as long as this stays the same."""
    opponent = None if scene.tab == "hidden" else Analysis(scene).x.plays
    return scene.game, scene.conditions, scene.seed, scene.tab, opponent


class Match:
    """The `number`th match of a scene. Its luck, and a hidden X, follow from the seed."""

    def __init__(self, scene: Scene, number: int = 0) -> None:
        self._random = np.random.default_rng([scene.seed, number])
        self._game, self._conditions = scene.game, scene.conditions
        self.secret = self._pick_secret() if scene.tab == "hidden" else None
        self.revealed = False
        self.outcomes: list[int] = []
        plays = resolve(self.secret or scene.x, scene.game, "x", scene.conditions).plays
        self._x = agent(plays, scene.game, 1) if plays else None

    @property
    def is_playable(self) -> bool:
        return self._x is not None

    def play(self, up: bool) -> None:
        self._round(float(up))

    def let_play(self, player: Player, rounds: int) -> str | None:
        """Hand over to a strategy, which knows the history. Returns why it cannot play, if so."""
        resolved = resolve(player, self._game, "y", self._conditions)
        if resolved.plays:
            stand_in = agent(resolved.plays, self._game.swapped, 1)
            for outcome in self.outcomes:
                stand_in.observe(np.array([MIRROR[outcome]]))
            for _ in range(rounds if self.is_playable else 0):
                self._round(float(stand_in.probabilities()[0]))
                stand_in.observe(np.array([MIRROR[self.outcomes[-1]]]))
        return resolved.reason

    def averages(self) -> Floats:
        """Both players' average scores after each round, discounted when δ < 1."""
        weights = (float(self._conditions.discount) ** np.arange(len(self.outcomes)))[:, None]
        payoffs = payoff_array(self._game)[self.outcomes]
        return np.cumsum(weights * payoffs, axis=0) / np.cumsum(weights, axis=0)

    def _round(self, y_up: float) -> None:
        if self._x is None:
            return
        noise = float(self._conditions.noise)
        intended = np.array([self._x.probabilities()[0], y_up])
        x_down, y_down = self._random.random(2) >= noise + (1 - 2 * noise) * intended
        self.outcomes.append(2 * int(x_down) + int(y_down))
        self._x.observe(np.array(self.outcomes[-1:]))

    def _pick_secret(self) -> Player:
        possible = [p for p in _SECRETS if resolve(p, self._game, "x", self._conditions).plays]
        secret = possible[self._random.integers(len(possible))]
        return in_play(secret, self._game, secret.kind)
