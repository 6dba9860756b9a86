"""The results of the commands as plain data: the keys of `--json`, and the rows of `--csv`."""

from fractions import Fraction
from typing import Any

import numpy as np

from zdgui.core.classify import classify
from zdgui.core.deviation import incentives
from zdgui.core.equilibria import feasible_payoffs, maximin, minimax, nash_equilibria
from zdgui.core.fixation import abundance, log_fixations
from zdgui.core.folk import minimax_region, nash_threat_region
from zdgui.core.partnership import partnership
from zdgui.core.ranges import mischief_range
from zdgui.core.replicator import Undecided, trajectory
from zdgui.core.round_robin import Standings
from zdgui.core.simulation import Simulation, single_path
from zdgui.core.subgame import subgame_perfect_region
from zdgui.core.zd import Side, seen_by
from zdgui.scene.analysis import Analysis
from zdgui.scene.population import Lineup

Report = dict[str, Any]


def jsonable(value: object) -> object:
    """For `json.dumps(default=...)`."""
    if isinstance(value, Fraction):
        return int(value) if value.denominator == 1 else float(value)
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    raise TypeError(type(value))


def _player(analysis: Analysis, side: Side) -> Report:
    player = analysis.resolved(side)
    strategy, line = player.strategy, player.line
    standing = strategy and partnership(seen_by(analysis.game, side), strategy, analysis.conditions)
    return {
        "possible": player.plays is not None,
        "reason": player.reason,
        "p": strategy and strategy.p,
        "first": strategy and strategy.first,
        "line": line and {"alpha": line.alpha, "beta": line.beta, "gamma": line.gamma},
        "partner": standing and standing.partner,
        "rival": standing and standing.rival,
    }


def analysis_report(analysis: Analysis) -> Report:
    """Return the object of `analyze --json` for one scene."""
    game, scene, run, responses = (
        analysis.game,
        analysis.scene,
        analysis.long_run,
        analysis.responses,
    )
    best = responses and responses.best
    return {
        "title": scene.title,
        "game": {
            "x": game.x,
            "y": game.y,
            "class": classify(game),
            "nash": nash_equilibria(game),
            "maximin": maximin(game),
            "minimax": minimax(game),
            "feasible": feasible_payoffs(game),
            "mischief_range": mischief_range(game),
        },
        "folk": {
            "nash_threat": nash_threat_region(game),
            "minimax": minimax_region(game),
            "discounted": subgame_perfect_region(game, scene.discount)
            if scene.discount < 1
            else None,
        },
        "x": _player(analysis, "x"),
        "y": _player(analysis, "y"),
        "distribution": run and run.distribution,
        "payoff": analysis.payoff,
        "payoff_exact": analysis.payoff and [str(value) for value in analysis.payoff],
        "depends_on_start": run and run.depends_on_start,
        "best_reply": best
        and {"payoff": best.payoff, "p": best.strategy.p, "first": best.strategy.first},
        "is_equilibrium": analysis.strategies
        and incentives(game, *analysis.strategies, analysis.conditions).is_equilibrium,
        "retaliation": responses and responses.retaliation is not None,
    }


def simulation_report(analysis: Analysis, result: Simulation | None) -> Report:
    """Return the object of `simulate --json` for one scene."""
    scene = analysis.scene
    return {
        "title": scene.title,
        "games": scene.games,
        "rounds": scene.rounds,
        "seed": scene.seed,
        "mean": result and result.mean,
        "std": result and result.std,
        "payoff": analysis.payoff,
        "reason": analysis.x.reason or analysis.y.reason,
    }


_CURVES = ("mean", "std", "p5", "p95", "single", "exact_mean", "exact_std")
CURVE_HEADER = ["scene", "round", *(f"{side}_{curve}" for side in "xy" for curve in _CURVES)]


def curve_rows(number: int, analysis: Analysis, result: Simulation) -> list[list[object]]:
    """Return the rows of `simulate --csv` for the scene with that number."""
    single = single_path(result, analysis.scene.single_game)
    exact = [np.full(result.means.shape, None)] * 2
    if moments := analysis.moments(analysis.scene.rounds):
        exact = [moments.means, moments.variances**0.5]
    curves = np.stack([result.means, result.stds, result.lows, result.highs, single, *exact], -1)
    rows = curves.reshape(len(curves), -1).tolist()
    return [[number, t, *row] for t, row in zip(result.rounds.tolist(), rows, strict=True)]


def _lineup_report(lineup: Lineup) -> Report:
    return {
        "title": lineup.scene.title,
        "names": [lineup.name_in_file(member) for member in lineup.members],
        "set_aside": [
            {"name": lineup.name_in_file(member), "reason": reason}
            for member, reason in lineup.set_aside
        ],
    }


def tournament_report(lineup: Lineup) -> Report:
    """Return the object of `tournament --json` for one scene."""
    scores = lineup.scores()
    if not len(scores):
        return _lineup_report(lineup) | {"scores": [], "mean_scores": [], "ranks": [], "wins": []}
    standings = Standings.of(scores)
    return _lineup_report(lineup) | {
        "scores": scores,
        "mean_scores": standings.means,
        "ranks": standings.by_score,
        "wins": standings.wins,
    }


def evolution_report(lineup: Lineup) -> Report:
    """Return the object of `evolve --json` for one scene."""
    scene = lineup.scene
    scores = lineup.scores(kin=scene.kin)
    if not len(scores):
        empty: Report = {"final_shares": [], "settled": True, "fixation": [], "abundance": []}
        return _lineup_report(lineup) | empty | {"undecided_at": None}
    path = trajectory(scores, lineup.shares, float(scene.mutation))
    logs = log_fixations(scores, scene.size, float(scene.selection))
    return _lineup_report(lineup) | {
        "final_shares": path.final_shares,
        "settled": path.settled,
        "undecided_at": path.fate.time if isinstance(path.fate, Undecided) else None,
        "fixation": np.exp(logs),
        "abundance": abundance(logs),
    }


def tournament_rows(report: Report) -> list[list[object]]:
    """Return a tournament's report as a table, with a row for each strategy."""
    header = [
        "strategy",
        "rank",
        "mean score",
        "matches won",
        *(f"against {n}" for n in report["names"]),
    ]
    columns = (
        np.asarray(report[key]).tolist()
        for key in ("names", "ranks", "mean_scores", "wins", "scores")
    )
    return [header, *([*row[:-1], *row[-1]] for row in zip(*columns, strict=True))]


def evolution_rows(report: Report) -> list[list[object]]:
    """Return an evolution's report as a table, with a row for each strategy."""
    header = ["strategy", "final share", "abundance", *(f"takes over {n}" for n in report["names"])]
    columns = (
        np.asarray(report[key]).tolist()
        for key in ("names", "final_shares", "abundance", "fixation")
    )
    return [header, *([*row[:-1], *row[-1]] for row in zip(*columns, strict=True))]
