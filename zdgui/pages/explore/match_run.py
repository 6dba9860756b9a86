"""Explore's background work: the simulated games, and exact results too slow for a frame."""

from dataclasses import dataclass, replace
from fractions import Fraction

from zdgui.common.numbers import round_step
from zdgui.core.best_response import responses_to
from zdgui.core.chain import Conditions
from zdgui.core.game import Game, payoff_span
from zdgui.core.learners import Learner
from zdgui.core.moments import Approach, Convergence, Moments
from zdgui.core.simulation import Simulation, checkpoints, simulation_steps
from zdgui.core.strategy import Strategy
from zdgui.core.subgame import SubgameRegion, subgame_steps
from zdgui.pages.charts.plane import Reach
from zdgui.pages.page import Steps, Work
from zdgui.scene.analysis import Analysis
from zdgui.scene.scene import Scene

# Up to this many states, exact results are quick enough for the very frame of a change.
_FEW_STATES = 8


@dataclass(frozen=True)
class Run:
    """What the work has found so far. The last three are only there when they were left to it."""

    simulation: Simulation | None = None
    moments: Moments | None = None
    reach: Reach = ()
    subgame: SubgameRegion | None = None
    approach: Approach | None = None


@dataclass(frozen=True)
class _Request:
    """The inputs of a run, and which slow results it is to add."""

    game: Game
    x: Strategy | Learner | None
    y: Strategy | Learner | None
    conditions: Conditions
    size: tuple[int, int, int]
    """The games, the rounds and the seed."""
    wants_reach: bool
    wants_subgame: bool
    distance: Fraction | None


def chosen_distance(scene: Scene) -> Fraction:
    """Return how near the limit counts as close: the scene's choice, or one that suits the game."""
    return scene.distance or round_step(payoff_span(scene.game) / 50)


def has_small_chain(analysis: Analysis) -> bool:
    return analysis.long_run is not None and len(analysis.long_run.occupancy) <= _FEW_STATES


def has_slow_reach(analysis: Analysis) -> bool:
    """Return whether what Y can reach is left to the background, as X has many states."""
    x = analysis.x.strategy
    return x is not None and len(x.probabilities) > _FEW_STATES


def run_work(analysis: Analysis, *, curves: bool = False, error: bool = False) -> Work[Run] | None:
    """Return the scene's work. A tab says whether it draws `curves`, and needs the `error`."""
    scene, is_small = analysis.scene, has_small_chain(analysis)
    is_unsettled = analysis.subgame is not None and not analysis.subgame.is_settled
    request = _Request(
        scene.game,
        analysis.x.plays,
        analysis.y.plays,
        scene.conditions,
        (scene.games, scene.rounds, scene.seed),
        wants_reach=has_slow_reach(analysis),
        wants_subgame=is_unsettled,
        distance=chosen_distance(scene) if error and not is_small else None,
    )
    if analysis.is_playable:
        label = f"{scene.games:,} games of {scene.rounds:,} rounds"
        return Work.of(label, _run_steps, request, head_start=1 if is_small and curves else 0)
    if request.wants_reach or request.wants_subgame:
        return Work.of("The plane's regions", _run_steps, request)
    return None


def _run_steps(request: _Request) -> Steps[Run]:
    game, x, y, conditions = request.game, request.x, request.y, request.conditions
    run, convergence = Run(), None
    if isinstance(x, Strategy) and isinstance(y, Strategy):
        convergence = Convergence(game, x, y, conditions)
        run = Run(moments=convergence.moments(checkpoints(request.size[1])))
    yield 0, run
    if request.wants_reach and isinstance(x, Strategy):
        yield 0, (run := replace(run, reach=responses_to(game, x, conditions).reach))
    if request.distance and convergence:
        yield 0, (run := replace(run, approach=convergence.approach(float(request.distance))))
    for region in subgame_steps(game, conditions.discount) if request.wants_subgame else ():
        yield 0, (run := replace(run, subgame=region))
    if not x or not y:
        yield 1, run
        return
    for simulation in simulation_steps(game, x, y, conditions, *request.size):
        yield simulation.progress, replace(run, simulation=simulation)
