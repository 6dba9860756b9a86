"""One strategy against another: exact payoffs, best responses and simulated games."""

from collections import deque

from zdgui._api.coercion import GameLike, StrategyLike, as_game, as_player, as_side, as_strategy
from zdgui.common.numbers import Number
from zdgui.common.values import text
from zdgui.core.best_response import Response, responses_to
from zdgui.core.chain import Conditions, long_run
from zdgui.core.finite_match import finite_payoffs
from zdgui.core.game import Game, Point, Vector
from zdgui.core.moments import Convergence, Moments
from zdgui.core.simulation import Simulation, checkpoints, simulation_steps
from zdgui.core.strategy import Strategy
from zdgui.core.zd import Side, seen_by
from zdgui.scene.parameters import checked


def named_strategy(name: str, game: GameLike, *, player: Side = "x") -> Strategy:
    """Return a strategy such as "tit-for-tat". One such as "extort-2" is solved for `game`."""
    return as_strategy(text(name), as_game(game), as_side(player))


def _pair(game: Game, x: StrategyLike, y: StrategyLike) -> tuple[Strategy, Strategy]:
    return as_strategy(x, game, "x"), as_strategy(y, game, "y")


def _whole(key: str, value: object) -> int:
    return int(checked(key, value))


def distribution(
    game: GameLike, x: StrategyLike, y: StrategyLike, *, discount: Number = 1, noise: Number = 0
) -> Vector:
    """Return the exact long-run shares of uu, ud, du and dd, from the actual first moves."""
    return long_run(*_pair(as_game(game), x, y), Conditions.of(discount, noise)).distribution


def payoffs(
    game: GameLike,
    x: StrategyLike,
    y: StrategyLike,
    *,
    discount: Number = 1,
    noise: Number = 0,
    rounds: int | None = None,
) -> Point:
    """Return X's and Y's expected average payoffs, in the long run or over so many `rounds`."""
    known, conditions = as_game(game), Conditions.of(discount, noise)
    pair = _pair(known, x, y)
    if rounds is None:
        return long_run(*pair, conditions).payoff(known)
    return finite_payoffs(known, *pair, conditions, _whole("rounds", rounds))


def best_reply(
    game: GameLike,
    x: StrategyLike,
    *,
    discount: Number = 1,
    noise: Number = 0,
    player: Side = "y",
) -> Response:
    """Return the best response of `player` to the other's strategy `x`, and the (X, Y) payoffs.

    Among equals, it is the one that is best for the other.
    """
    known, conditions = as_game(game), Conditions.of(discount, noise)
    # From the side of the one who is answered.
    theirs = seen_by(known, as_side(player)).swapped
    strategy = as_strategy(x, known, "x" if player == "y" else "y")
    best = responses_to(theirs, strategy, conditions).best.strategy
    other, own = long_run(strategy, best, conditions).payoff(theirs)
    return Response(best, (other, own) if player == "y" else (own, other))


def simulate(
    game: GameLike,
    x: StrategyLike,
    y: StrategyLike,
    *,
    games: int = 10_000,
    rounds: int = 7_000,
    seed: int = 1,
    discount: Number = 1,
    noise: Number = 0,
) -> Simulation:
    """Play many independent games. A name may also be a learner's, such as "q-learning"."""
    known = as_game(game)
    steps = simulation_steps(
        known,
        as_player(x, known, "x"),
        as_player(y, known, "y"),
        Conditions.of(discount, noise),
        _whole("games", games),
        _whole("rounds", rounds),
        _whole("seed", seed),
    )
    return deque(steps, maxlen=1)[0]


def moments(
    game: GameLike,
    x: StrategyLike,
    y: StrategyLike,
    *,
    rounds: int = 7_000,
    discount: Number = 1,
    noise: Number = 0,
) -> Moments:
    """Return the exact mean and variance of a game's average score, at `simulate`'s rounds."""
    known = as_game(game)
    convergence = Convergence(known, *_pair(known, x, y), Conditions.of(discount, noise))
    return convergence.moments(checkpoints(_whole("rounds", rounds)))
