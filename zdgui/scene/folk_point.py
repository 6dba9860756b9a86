"""The point of the Folk region that a scene has picked."""

from fractions import Fraction

from zdgui.common.numbers import round_step, rounded
from zdgui.core.equilibria import feasible_payoffs, mixed_payoff, nash_equilibria
from zdgui.core.folk import best_shared_point, nearest_point
from zdgui.core.game import Point, payoff_span
from zdgui.scene.scene import Scene

# As a share of the payoffs' span: how near an outcome or an equilibrium pulls a point in.
_SNAP = Fraction(1, 30)


def folk_point(scene: Scene) -> Point:
    """Return the picked payoffs. Until some are picked, they are the best that both can share."""
    x, y = best_shared_point(scene.game)
    return x if scene.folk_x is None else scene.folk_x, y if scene.folk_y is None else scene.folk_y


def picking(scene: Scene, x: float, y: float) -> Scene:
    """Return the scene with round, feasible payoffs near the pointer as its Folk point."""
    game, span = scene.game, payoff_span(scene.game)
    step = round_step(span / 50)
    landmarks = [*game.corners, *(mixed_payoff(game, play) for play in nash_equilibria(game))]
    nearest = min(landmarks, key=lambda mark: abs(mark[0] - x) + abs(mark[1] - y))
    if abs(nearest[0] - x) + abs(nearest[1] - y) > _SNAP * span:
        nearest = nearest_point(feasible_payoffs(game), (rounded(x, step), rounded(y, step)))
    return scene.changed(folk_x=nearest[0], folk_y=nearest[1])
