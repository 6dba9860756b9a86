"""A round robin of exact expected scores."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from zdgui.core.batch import match_shares
from zdgui.core.chain import Conditions, Ints
from zdgui.core.game import Floats, Game, payoff_array
from zdgui.core.strategy import Strategy

_TIE = 1e-9
# The work of a batch grows with the cube of its chains' states.
_WORK_AT_ONCE = 600_000


@dataclass(frozen=True)
class Entrant:
    """A strategy as the row player and as the column player, which differ for ZD strategies."""

    as_x: Strategy
    as_y: Strategy


def scoring_steps(
    game: Game, entrants: Sequence[Entrant], conditions: Conditions, rounds: int | None
) -> Iterator[tuple[float, Floats]]:
    """Progress, and scores[i, j]: what i earns against j, as the mean over both roles."""
    count = len(entrants)
    mirrored = game.is_symmetric and all(e.as_x == e.as_y for e in entrants)
    cells = [(i, j) for i in range(count) for j in range(i if mirrored else 0, count)]
    earned = np.zeros((count, count, 2))
    done = 0
    while done < len(cells):
        pairs: list[tuple[Strategy, Strategy]] = []
        work = 0
        while done + len(pairs) < len(cells) and work < _WORK_AT_ONCE:
            i, j = cells[done + len(pairs)]
            pairs.append((entrants[i].as_x, entrants[j].as_y))
            work += max(10, *(len(strategy.chances) for strategy in pairs[-1])) ** 3
        rows, columns = np.array(cells[done : done + len(pairs)]).T
        earned[rows, columns] = match_shares(pairs, conditions, rounds) @ payoff_array(game)
        if mirrored:
            earned[columns, rows] = earned[rows, columns, ::-1]
        done += len(pairs)
        yield done / len(cells), (earned[..., 0] + earned[..., 1].T) / 2


def tie_tolerance(scores: Floats) -> float:
    return _TIE * float(np.ptp(scores)) + 1e-14 * float(np.abs(scores).max())


def matches_won(scores: Floats) -> Ints:
    return (scores > scores.T + tie_tolerance(scores)).sum(axis=1)


def ranks(values: Floats, tolerance: float = 0) -> Ints:
    """1 for the highest. Ties share a rank, and the following ranks are skipped."""
    return 1 + (values[None, :] > values[:, None] + tolerance).sum(axis=1)
