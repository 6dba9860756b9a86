"""The plots of an open-ended run."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from zdgui.common.number_format import format_decimal, format_number
from zdgui.common.numbers import round_step
from zdgui.core.best_response import responses_to
from zdgui.core.chain import long_run
from zdgui.core.equilibria import feasible_payoffs
from zdgui.core.game import Floats, outcome_initials
from zdgui.core.open_evolution import PERIODS, Estimated, OpenRun, TooShort
from zdgui.pages.charts.axes import against
from zdgui.pages.charts.bars import Bar, bar_figure
from zdgui.pages.evolve.series import share_axis
from zdgui.pages.figure import (
    Area,
    Axis,
    Curve,
    Dots,
    Figure,
    Handle,
    Label,
    Mark,
    Rule,
    padded,
    upright,
)
from zdgui.prose.open_runs import cooperation_name
from zdgui.prose.shares import format_estimate, format_share
from zdgui.reports.open_report import open_rows
from zdgui.scene.open_ended import SweepPoint, swept_value
from zdgui.scene.scales import Warp
from zdgui.scene.scene import SWEEPS, Scene

TITLES = {
    "cooperation": "Cooperation over time",
    "resident": "The resident",
    "probabilities": "Mean probabilities",
    "sweep": "Sweep",
}
# The height of a ribbon of reigns, on the scale of the shares above it.
_RIBBON = 0.19


def shown_period(scene: Scene, run: OpenRun) -> int:
    """Return the period whose resident the scene looks at, or the latest while it is not there."""
    wanted = math.ceil(scene.resident_at * scene.mutants)
    return min(int(np.searchsorted(run.ends, wanted)), len(run.ends) - 1)


def cooperation_figure(scene: Scene, run: OpenRun) -> Figure:
    """Return cooperation over time, above a ribbon for each kind of resident."""

    def looking_at(tried: float, _: float) -> Scene:
        period = min(PERIODS, max(0, round(PERIODS * tried / scene.mutants)))
        return scene.changed(resident_at=Fraction(period, PERIODS))

    ribbons = [
        (name, shares, colour)
        for name, shares, colour in (
            ("Near-partners", run.partners, "folk"),
            ("Near-rivals", run.rivals, "warning"),
        )
        if shares is not None
    ]
    marks: list[Mark] = []
    ticks = [(share, f"{share:.0%}") for share in (0, 0.5, 1)]
    for number, (name, shares, colour) in enumerate(ribbons, 1):
        marks += _ribbon(name, run, shares, -number * _RIBBON, colour)
        ticks.append((-number * _RIBBON, name))
    action, now = cooperation_name(run.setup), int(run.ends[shown_period(scene, run)])
    marker = Rule(1, 0, -now, width=2.5, colour="x")
    marks += [Curve(against(run.ends, run.cooperation), 1.5, name=f"Share of {action}"), marker]
    return Figure(
        "cooperation",
        f"Share of moves that are {action}",
        _mutants_axis(scene.mutants),
        Axis("", -0.04 - _RIBBON * 1.25 * len(ribbons), 1.04, ticks=ticks, format=format_share),
        marks,
        handles=[Handle(marker, "Drag to look at another resident", looking_at)],
        click=looking_at,
        rows=lambda: open_rows(run),
    )


def _mutants_axis(mutants: int) -> Axis:
    """Return the axis of a run. Its ticks are written out, where the usual ones would be 1e6."""
    step = max(1, int(round_step(mutants / 3)))
    ticks = [(tried, f"{tried:,}") for tried in range(0, mutants + 1, step)]
    return Axis(
        "Mutants tried",
        0,
        1.01 * mutants,
        ticks=ticks if mutants >= 10**6 else None,
        called="Mutant",
        format=lambda tried: f"{tried:,.0f}",
    )


def _ribbon(name: str, run: OpenRun, shares: Floats, height: float, colour: str) -> Iterator[Mark]:
    """Yield a band that is as thick in each period as such residents reigned in it."""
    yield Curve([(0, height), (run.tried, height)], 1, colour=colour, opacity=0.4)
    starts = np.concatenate([[0], run.ends[:-1]])
    half = 0.4 * _RIBBON * shares.round(1)
    changes = np.flatnonzero(np.diff(half, prepend=-1))
    times = np.column_stack([starts[changes], [*starts[changes[1:]], run.tried]]).ravel()
    upper, lower = (against(times, height + way * half[changes].repeat(2)) for way in (1, -1))
    outline = np.vstack([upper, lower[::-1]])

    def describe(point: int) -> str:
        period = changes[min(point, len(outline) - 1 - point) // 2]
        return f"{name}, from mutant {starts[period] + 1:,}: {format_share(shares[period])}"

    yield Area(outline, colour=colour, opacity=4, describe=describe)


def resident_figure(scene: Scene, run: OpenRun) -> Figure:
    """Return the payoffs that mutants can reach against the chosen resident."""
    game, conditions, period = scene.game, scene.conditions, shown_period(scene, run)
    resident = run.resident(period)
    reach = responses_to(game, resident, conditions).reach
    own = long_run(resident, resident, conditions).payoff(game)
    marks = [
        Area(feasible_payoffs(game), 1.5, colour="feasible", name="Feasible"),
        Rule(1, -1, 0, width=1, dash="dot", colour="muted"),
        Area(reach, 2, colour="y", opacity=2, name="What a mutant can reach"),
        Dots([own], 13, "diamond", colour="x", name="Resident against itself"),
        Label([own], "against itself", (1, 1), bold=True, colour="x"),
        Label(reach, "mutant can reach", (-1, 0), "reachable", colour="y"),
    ]
    across, up = (padded(who, game.x, 0.08) for who in ("Resident earns", "Mutant earns"))
    title = f"Resident at mutant {run.ends[period]:,}"
    return Figure("resident", title, across, up, marks, equal_scales=True)


def probabilities_figure(scene: Scene, run: OpenRun) -> Figure:
    """Return the residents' mean probabilities of cooperating, each above the chosen one's."""
    outcomes = range(3, -1, -1) if run.setup.cooperative_action else range(4)
    names = ["first", *(f"after {outcome_initials(scene.game, o)}" for o in outcomes)]
    means, chosen = run.mean_probabilities.tolist(), run.residents[shown_period(scene, run)]
    bars = [
        Bar(name, mean, f"{mean:.2f}", "neutral") for name, mean in zip(names, means, strict=True)
    ]
    title = f"Probability of {cooperation_name(run.setup)}"
    figure = bar_figure("probabilities", title, "Mean", bars, [1], least_rows=0)
    diamonds = Dots(
        [(probability, -row) for row, probability in enumerate(chosen.tolist())],
        13,
        "diamond",
        colour="x",
        name="Resident",
        in_legend=True,
        describe=lambda row: (
            f"{names[row]}: resident {format_decimal(chosen[row], 4)}, "
            f"mean {format_decimal(means[row])}"
        ),
    )
    # The diamonds would cover the numbers beside the bars, so the axis does their work.
    areas = [mark for mark in figure.marks if isinstance(mark, Area)]
    key = Area([], colour="neutral", opacity=3.6, name="Mean", in_legend=True)
    return replace(
        figure,
        x=Axis("", -0.05, 1.05, ticks=[(0, "0"), (0.5, "0.5"), (1, "1")]),
        marks=[*areas, key, diamonds],
        rows=lambda: [
            ["when", "mean", "resident"],
            *map(list, zip(names, means, chosen.tolist(), strict=True)),
        ],
    )


def sweep_figure(
    scene: Scene, action: str, points: Sequence[SweepPoint], found: Sequence[Estimated | TooShort]
) -> Figure:
    """Return cooperation at the points of the sweep that are done, with their margins."""
    done = [(float(point.value), finding) for point, finding in zip(points, found, strict=False)]
    sure = [(value, f) for value, f in done if isinstance(f, Estimated)]
    short = [(value, f.mean) for value, f in done if isinstance(f, TooShort)]
    label, own = SWEEPS[scene.sweep], swept_value(scene)
    marks: list[Mark] = [
        upright(own, "", "muted"),
        Curve([(value, f.mean) for value, f in done], 1.5, colour="muted"),
        *(
            Curve([(value, max(0, f.mean - f.margin)), (value, min(1, f.mean + f.margin))], 2)
            for value, f in sure
        ),
        Dots(
            [(value, f.mean) for value, f in sure],
            name="Estimate",
            describe=lambda i: (
                f"{label} {format_number(sure[i][0])}: "
                f"{format_estimate(sure[i][1].mean, sure[i][1].margin)}"
            ),
        ),
    ]
    if short:
        marks.append(Dots(short, 10, hollow=True, name="Too short to tell", in_legend=True))
    low, high = float(points[0].value), float(points[-1].value)
    rows: list[list[object]] = [[label, "cooperation", "margin"]]
    rows += [[v, f.mean, f.margin if isinstance(f, Estimated) else None] for v, f in done]
    is_log = scene.sweep == "size"
    return Figure(
        "sweep",
        f"Long-run share of {action}",
        Axis(label, low / 1.2, high * 1.2, Warp.LOG) if is_log else padded(label, [low, high]),
        share_axis("", margin=0.05),
        marks,
        rows=lambda: rows,
    )
