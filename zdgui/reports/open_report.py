"""An open-ended run as plain data: the key `open` of `--json`, and the rows of `--csv`."""

from collections.abc import Callable

import numpy as np

from zdgui.core.open_evolution import (
    NEEDS_SYMMETRY,
    Estimated,
    OpenRun,
    OpenSetup,
    evolve_openly,
)
from zdgui.prose.open_runs import (
    cooperation_name,
    cooperation_sentence,
    reigns_sentence,
    takeovers_sentence,
)
from zdgui.reports.results import Report
from zdgui.scene.open_ended import open_setup, sweep_points
from zdgui.scene.scene import Scene


def _estimate(run: OpenRun, action: int) -> Report:
    found = run.share_of(action)
    margin = found.margin if isinstance(found, Estimated) else None
    return {"cooperation": found.mean, "margin": margin, "too_short": margin is None}


def open_result(
    scene: Scene, on_progress: Callable[[float], object]
) -> tuple[Report, list[str], list[list[object]]]:
    """Run the scene and its sweep, and return the report, the sentences and the rows."""
    if not scene.game.is_symmetric:
        return {"cooperation": None, "reason": NEEDS_SYMMETRY}, [NEEDS_SYMMETRY], []
    points, runs = sweep_points(scene), dict[OpenSetup, OpenRun]()
    setups = dict.fromkeys([open_setup(scene), *(point.setup for point in points)])
    for setup in setups:
        runs[setup] = evolve_openly(
            setup, lambda done: on_progress((len(runs) + done) / len(setups))
        )
    run = runs[open_setup(scene)]
    first, *p = run.mean_probabilities.tolist()
    last, action = run.resident(-1), run.setup.cooperative_action
    report = _estimate(run, action) | {
        "action": cooperation_name(run.setup),
        "mutants": run.tried,
        "takeovers": run.takeovers,
        "payoff": run.average(run.payoff).mean,
        "near_partners": None if run.partners is None else run.average(run.partners).mean,
        "near_rivals": None if run.rivals is None else run.average(run.rivals).mean,
        "mean_first": first,
        "mean_p": p,
        "resident": {"p": last.p, "first": last.first},
        "sweep": [
            {"value": point.value} | _estimate(runs[point.setup], action) for point in points
        ],
        "reason": None,
    }
    lines = [cooperation_sentence(run), takeovers_sentence(run), reigns_sentence(run)]
    lines += [
        f"{scene.sweep} = {float(point.value):g}. {cooperation_sentence(runs[point.setup])}"
        for point in points
    ]
    return report, [line for line in lines if line], open_rows(run)


def open_rows(run: OpenRun) -> list[list[object]]:
    """Return a row for each period of the run."""
    unknown = np.full(len(run.ends), None)
    columns = {
        "mutants tried": run.ends,
        "cooperation": run.cooperation,
        "payoff": run.payoff,
        "near-partners": unknown if run.partners is None else run.partners,
        "near-rivals": unknown if run.rivals is None else run.rivals,
    }
    names = ("first", "p1", "p2", "p3", "p4")
    columns |= {f"resident {name}": p for name, p in zip(names, run.residents.T, strict=True)}
    rows = zip(*(column.tolist() for column in columns.values()), strict=True)
    return [[*columns], *map(list, rows)]
