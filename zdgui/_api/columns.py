"""Results as columns, for pandas."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from zdgui._api.notebook import NotebookFigure
from zdgui._api.populations import OpenEvolutionResult, ReplicatorResult, TournamentResult
from zdgui.common.sequences import mistaken
from zdgui.core.game import OUTCOMES, Floats
from zdgui.core.moments import Moments
from zdgui.core.simulation import Simulation
from zdgui.pages.figure_data import data_rows
from zdgui.reports.observation import Observation, ObservedGroup, player_rows
from zdgui.scene.scene import SIDES

Columns = dict[str, Any]


def table(result: object) -> Columns:
    """Return a result or a figure's data as columns by name: `pandas.DataFrame(table(result))`."""
    match result:
        case Simulation():
            curves = {
                "mean": result.means,
                "std": result.stds,
                "p5": result.lows,
                "p95": result.highs,
            }
            return {"round": result.rounds} | _by_player(curves)
        case Moments():
            curves = {"mean": result.means, "variance": result.variances, "error": result.errors}
            return {"round": result.rounds} | _by_player(curves)
        case TournamentResult():
            return {
                "name": result.names,
                "mean_score": result.mean_scores,
                "rank": result.ranks,
                "wins": result.wins,
            }
        case ReplicatorResult():
            return _columns(["time", *result.names], [result.times, *result.shares.T])
        case OpenEvolutionResult():
            probabilities = np.array([each.probabilities for each in result.residents], float)
            residents = dict(zip(_PROBABILITIES, probabilities.T, strict=True))
            return {
                "mutants": result.mutants,
                "cooperation": result.cooperation_by_period,
            } | residents
        case Observation():
            header, *rows = player_rows(result.players)
            cells = [[np.nan if cell == "" else cell for cell in row] for row in rows]
            return _columns(header, list(zip(*cells, strict=True)))
        case [ObservedGroup(), *_]:
            groups = [_group_row(group) for group in result if isinstance(group, ObservedGroup)]
            return {name: [row[name] for row in groups] for name in groups[0]}
        case NotebookFigure():
            header, *rows = data_rows(result._page.panes[0][0])
            return _columns(header, [[row[at] for row in rows] for at in range(len(header))])
    raise mistaken(
        result,
        "a result of simulate, moments, tournament, replicator, open_evolution, observe or plot",
    )


_PROBABILITIES = ("first", "p1", "p2", "p3", "p4")


def _group_row(group: ObservedGroup) -> dict[str, object]:
    p = {f"{o}_p": np.nan if p is None else p for o, p in zip(OUTCOMES, group.p, strict=True)}
    start = {"name": group.name, "size": group.size, "payoff": group.payoff[0]}
    return {**start, **p, "error": group.error, **group.shares}


def _by_player(curves: dict[str, Floats]) -> Columns:
    return {
        f"{side}_{name}": values[:, player]
        for player, side in enumerate(SIDES)
        for name, values in curves.items()
    }


def _columns(names: Sequence[object], columns: Sequence[object]) -> Columns:
    """Return the columns by name. A name that comes again gets a number, so that none is lost."""
    named: Columns = {}
    for place, (name, column) in enumerate(zip(map(str, names), columns, strict=True)):
        named[f"{name} ({place})" if name in named else name] = column
    return named
