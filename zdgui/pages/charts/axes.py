"""The axes of plots against rounds."""

from functools import lru_cache

import numpy as np

from zdgui.core.chain import Ints
from zdgui.core.game import Floats, Game
from zdgui.pages.figure import Axis, padded
from zdgui.scene.scales import Warp
from zdgui.scene.scene import Scene


def rounds_axis(scene: Scene, logarithmic: bool) -> Axis:
    last = max(scene.rounds, 2)
    return Axis("Round", 1, last, Warp.LOG) if logarithmic else Axis("Round", 0, last)


def score_axis(game: Game, scene: Scene) -> Axis:
    label = "Average score so far" if scene.discount == 1 else "Discounted average so far"
    return _payoff_axis(label, game)


@lru_cache(maxsize=4)
def _payoff_axis(label: str, game: Game) -> Axis:
    return padded(label, game.x + game.y, 0.04)


def against(rounds: Ints | Floats, values: Floats) -> Floats:
    """Return the points of a curve, given its two coordinates."""
    points = np.empty((len(rounds), 2))
    points[:, 0], points[:, 1] = rounds, values
    return points
