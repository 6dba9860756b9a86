"""Examples of recorded play, simulated in the scene's game from its seed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from zdgui.core.chain import IDEAL
from zdgui.core.game import MIRROR, Game
from zdgui.core.recording import OPPONENT, Labels, Recording
from zdgui.core.strategy import Strategy, move_probabilities
from zdgui.core.zd import Side
from zdgui.scene.player import Player, ResolvedPlayer
from zdgui.scene.resolving import resolve


class _Run(NamedTuple):
    """One player's side of one match."""

    name: str
    group: str
    outcomes: list[int]
    is_y: bool = False


@dataclass(frozen=True)
class Example:
    """A study that the program can simulate."""

    title: str
    trait: str
    """What its groups are."""
    runs: Callable[[Game, np.random.Generator], Iterator[_Run]]
    against_x: tuple[str, ...] = ()
    """The strategies in X's seat, if all players sit in Y's."""


def played(
    own: Strategy,
    other: Strategy,
    rounds: int,
    random: np.random.Generator,
    errors: tuple[float, float] = (0, 0),
) -> list[int]:
    """Play one match, in which each side errs with its own probability."""
    ups = [
        [error + (1 - 2 * error) * up for up, _ in move_probabilities(strategy)]
        for strategy, error in zip((own, other), errors, strict=True)
    ]
    outcomes, mine, theirs = [], 0, 0
    for my_draw, their_draw in random.random((rounds, 2)).tolist():
        outcome = 2 * (my_draw >= ups[0][mine]) + (their_draw >= ups[1][theirs])
        mine, theirs = own.transitions[mine][outcome], other.transitions[theirs][MIRROR[outcome]]
        outcomes.append(outcome)
    return outcomes


def _possible(
    keys: tuple[str, ...], game: Game, side: Side
) -> list[tuple[ResolvedPlayer, Strategy]]:
    players = (resolve(Player(key), game, side, IDEAL) for key in keys)
    return [(player, player.strategy) for player in players if player.strategy]


_SUSPECTS = ("extort-3", "random", "zdgtft-2", "win-stay-lose-shift", "mischief", "all-down")
_CLASS_OPPONENTS = ("extort-3", "zdgtft-2")
_HABITS = ("tit-for-tat", "all-down", "generous-tit-for-tat", "all-up", "win-stay-lose-shift")
_TREATMENTS = {
    "Short matches": (0.5, ("all-down",) * 3 + ("tit-for-tat",)),
    "Long matches": (0.875, ("tit-for-tat",) * 3 + ("grim", "all-down", "all-up")),
}


def _suspects(game: Game, random: np.random.Generator) -> Iterator[_Run]:
    ((_, coin),) = _possible(("random",), game, "y")
    for letter, (player, strategy) in zip("ABCDEF", _possible(_SUSPECTS, game, "x"), strict=False):
        yield _Run(letter, player.title, played(strategy, coin, 400, random))


def _class(game: Game, random: np.random.Generator) -> Iterator[_Run]:
    opponents = _possible(_CLASS_OPPONENTS, game, "x") or _possible(("tit-for-tat",), game, "x")
    habits = _possible(_HABITS, game, "y")
    for number in range(30):
        (player, x), (_, y) = opponents[number % len(opponents)], habits[number % len(habits)]
        errors = (random.uniform(0.02, 0.3), 0)
        outcomes = played(y, x, 100, random, errors)
        yield _Run(f"Student {number + 1}", player.title, outcomes, is_y=True)


def _lab(game: Game, random: np.random.Generator) -> Iterator[_Run]:
    people = 24
    for order, (treatment, (continuation, keys)) in enumerate(_TREATMENTS.items()):
        strategies = [strategy for _, strategy in _possible(keys, game, "x")] * people
        for _ in range(12):
            rounds = int(random.geometric(1 - continuation))
            for a, b in random.permutation(people).reshape(-1, 2).tolist():
                outcomes = played(strategies[a], strategies[b], rounds, random, (0.05, 0.05))
                first, second = (f"Subject {order * people + n + 1}" for n in (a, b))
                yield _Run(first, treatment, outcomes)
                yield _Run(second, treatment, [MIRROR[o] for o in outcomes], is_y=True)


EXAMPLES = {
    "suspects": Example("Who is extorting?", "true strategy", _suspects),
    "class": Example("A class of 30", OPPONENT, _class, _CLASS_OPPONENTS),
    "lab": Example("A lab study", "treatment", _lab),
}


@lru_cache(maxsize=4)
def simulated_recording(key: str, game: Game, seed: int) -> Recording:
    """Simulate the example with that key. Strategies that the game rules out stay away."""
    example = EXAMPLES[key]
    runs = example.runs(game, np.random.default_rng(seed))
    names, groups, outcomes, is_y = zip(*runs, strict=True)
    opponents = [player for player, _ in _possible(example.against_x, game, "x")]
    return Recording(
        Labels.of(names),
        np.array(is_y),
        np.array([len(run) for run in outcomes], dtype=np.int32),
        np.concatenate(outcomes),
        {example.trait: Labels.of(groups)},
        example.title,
        is_simulated=True,
        is_seated=bool(example.against_x),
        lines=tuple((player.title, player.line) for player in opponents if player.line),
    )
