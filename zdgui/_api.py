"""The functions of the public API that join the core to named games and strategies."""

from collections import deque
from collections.abc import Iterable

from zdgui.common.errors import InputError
from zdgui.common.numbers import Number
from zdgui.common.values import choice
from zdgui.core.best_response import Response, evaluate_response, responses_to
from zdgui.core.chain import Conditions, long_run, mean_payoff
from zdgui.core.game import Game, Point, Vector
from zdgui.core.learners import Learner
from zdgui.core.line import Line
from zdgui.core.moments import Convergence, Moments
from zdgui.core.ranges import nearest_line
from zdgui.core.simulation import Simulation, checkpoints, simulation_steps
from zdgui.core.strategy import Strategy
from zdgui.core.zd import Impossible, Side, seen_by
from zdgui.scene.games import PRESETS
from zdgui.scene.kinds import LEARNERS
from zdgui.scene.parameters import checked
from zdgui.scene.player import Player
from zdgui.scene.resolving import resolve
from zdgui.scene.zoo import ZOO

_Given = Strategy | str | Iterable[Number]


def named_game(name: str) -> Game:
    """A game such as "prisoners-dilemma" or "chicken"."""
    return PRESETS[choice(name, PRESETS, "game")].game


def named_strategy(name: str, game: Game, *, player: Side = "x") -> Strategy:
    """A strategy such as "tit-for-tat". One such as "extort-2" is solved for `game`."""
    resolved = resolve(Player(choice(name, ZOO, "strategy")), game, player, Conditions())
    if not resolved.strategy:
        raise Impossible(resolved.reason or "", resolved.corner)
    return resolved.strategy


def nearest_possible(
    game: Game, line: Line, *, discount: Number = 1, noise: Number = 0, player: Side = "x"
) -> Line | None:
    """The nearest line that `player` can enforce; None when there is none."""
    return nearest_line(seen_by(game, player), line, Conditions.of(discount, noise))


def _fixed(strategy: _Given, game: Game, side: Side) -> Strategy:
    if isinstance(strategy, Strategy):
        return strategy
    if isinstance(strategy, str) and strategy in LEARNERS:
        raise InputError(f"“{strategy}” is a learner, which can only be simulated")
    if isinstance(strategy, str):
        return named_strategy(strategy, game, player=side)
    if isinstance(strategy, Iterable):
        return Strategy.memory_one(strategy)
    kind = type(strategy).__name__
    raise InputError(f"a player is a Strategy, a name or four probabilities, not a {kind}")


def distribution(
    game: Game, x: _Given, y: _Given, *, discount: Number = 1, noise: Number = 0
) -> Vector:
    """The exact long-run shares of uu, ud, du and dd, from the actual first moves."""
    conditions = Conditions.of(discount, noise)
    return long_run(_fixed(x, game, "x"), _fixed(y, game, "y"), conditions).distribution


def payoffs(game: Game, x: _Given, y: _Given, *, discount: Number = 1, noise: Number = 0) -> Point:
    """X's and Y's exact long-run average payoffs."""
    return mean_payoff(game, distribution(game, x, y, discount=discount, noise=noise))


def best_reply(game: Game, x: _Given, *, discount: Number = 1, noise: Number = 0) -> Response:
    """Y's best response to `x`. Among equals, the one that is best for X."""
    strategy, conditions = _fixed(x, game, "x"), Conditions.of(discount, noise)
    best = responses_to(game, strategy, conditions).best.strategy
    return evaluate_response(game, strategy, best, conditions, quick=False)


def simulate(
    game: Game,
    x: _Given,
    y: _Given,
    *,
    games: int = 10_000,
    rounds: int = 7_000,
    seed: int = 1,
    discount: Number = 1,
    noise: Number = 0,
) -> Simulation:
    """Play many independent games. A name may also be a learner's, such as "q-learning"."""

    def player(given: _Given, side: Side) -> Strategy | Learner:
        is_learner = isinstance(given, str) and given in LEARNERS
        return (
            LEARNERS[str(given)].learner(Player(str(given)))
            if is_learner
            else _fixed(given, game, side)
        )

    conditions = Conditions.of(discount, noise)
    size = [
        int(checked(key, n)) for key, n in (("games", games), ("rounds", rounds), ("seed", seed))
    ]
    steps = simulation_steps(
        game, player(x, "x"), player(y, "y"), conditions, size[0], size[1], size[2]
    )
    return deque(steps, maxlen=1)[0]


def moments(
    game: Game,
    x: _Given,
    y: _Given,
    *,
    rounds: int = 7_000,
    discount: Number = 1,
    noise: Number = 0,
) -> Moments:
    """The exact mean and variance of a game's average score, at `simulate`'s rounds."""
    pair = _fixed(x, game, "x"), _fixed(y, game, "y")
    convergence = Convergence(game, *pair, Conditions.of(discount, noise))
    return convergence.moments(checkpoints(int(checked("rounds", rounds))))
