"""Learn: three learning rules, each simulated against X."""

import numpy as np

from zdgui.core.best_response import ALL_DOWN
from zdgui.core.chain import Conditions
from zdgui.core.game import Game, payoff_span
from zdgui.core.learners import Learner
from zdgui.core.simulation import Simulation, simulation_steps
from zdgui.core.strategy import Strategy
from zdgui.pages.charts.axes import against, rounds_axis
from zdgui.pages.charts.plane import plane
from zdgui.pages.figure import Curve, Dash, Dots, Figure, Label, Mark, Shape, level, padded
from zdgui.pages.page import Page, Steps, Work, beside
from zdgui.pages.respond.situation import Situation
from zdgui.prose.sentences import format_list, format_payoff
from zdgui.scene.kinds import LEARNERS
from zdgui.scene.player import Player

Runs = dict[str, Simulation]

_NAMES = {
    "reinforcement": "the reinforcement learner",
    "impulse-matching": "the impulse learner",
    "q-learning": "the Q-learner",
}
_MOST_GAMES = 1000
# The shares of the gain from complying that count as complying, and as getting part of the way.
_COMPLIANT, _PARTLY = 0.9, 0.25
_STYLES: tuple[tuple[Shape, Dash], ...] = (
    ("circle", "solid"),
    ("triangle", "dot"),
    ("square", "dash"),
)


def work(situation: Situation) -> Work[Runs]:
    scene, games = situation.scene, min(situation.scene.games, _MOST_GAMES)
    learners = {key: kind.learner(scene.y) for key, kind in LEARNERS.items()}
    inputs = scene.game, situation.x, learners, scene.conditions, (games, scene.rounds, scene.seed)
    return Work.of(f"{games:,} games for each learner", _learning_steps, *inputs)


def _learning_steps(
    game: Game,
    x: Strategy,
    learners: dict[str, Learner],
    conditions: Conditions,
    size: tuple[int, int, int],
) -> Steps[Runs]:
    runs = [simulation_steps(game, x, y, conditions, *size) for y in learners.values()]
    for together in zip(*runs, strict=True):
        yield together[0].progress, dict(zip(learners, together, strict=True))


def _late_payoff(run: Simulation, is_discounted: bool) -> float:
    """What Y earns a round in the last quarter, once he has learnt what he will."""
    earlier = int(run.rounds.searchsorted(0.75 * run.rounds[-1])) - 1
    if is_discounted or earlier < 0:
        return run.mean[1]
    totals = run.rounds * run.means[:, 1]
    return float((totals[-1] - totals[earlier]) / (run.rounds[-1] - run.rounds[earlier]))


def page(situation: Situation, result: Runs | None) -> Page:
    scene, runs = situation.scene, result or {}
    best, refusing = (
        float(situation.responses.best.payoff[1]),
        float(situation.tried(ALL_DOWN).payoff[1]),
    )
    has_choice = best - refusing > 1e-9 * payoff_span(scene.game)
    clouds: list[Mark] = []
    curves: list[Mark] = [level(best, "best response", "muted", "Best response")]
    if has_choice:
        curves.append(level(refusing, "refusing", "muted", "Refusing"))
    for number, (rule, kind) in enumerate(LEARNERS.items()):
        run, (shape, dash), colour = runs.get(rule), _STYLES[number], f"series{number + 2}"
        clouds.append(
            Dots(
                run.paths[-1] if run else [], 6, shape, colour=colour, opacity=0.7, name=kind.title
            )
        )
        curve = against(run.rounds, run.means[:, 1]) if run else np.zeros((0, 2))
        curves.append(Curve(curve, 2.5, dash, colour=colour, name=kind.title, in_legend=True))
        if run:
            clouds.append(
                Label([run.mean], kind.title, (0.2, -1), kind.title.split()[0], True, colour=colour)
            )
    margin = (best - refusing) * has_choice or float(payoff_span(scene.game)) / 4
    heights = [
        refusing - margin / 2,
        best + margin / 2,
        *(
            extreme
            for run in runs.values()
            for extreme in (run.means[:, 1].min(), run.means[:, 1].max())
        ),
    ]
    figure = Figure(
        "learning",
        "What the learners earn",
        rounds_axis(scene, scene.log_rounds),
        padded("Y's average so far, mean over games", heights),
        curves,
    )
    headline, detail = _story(situation, runs, refusing, best if has_choice else None)
    offers = situation.offers(
        *(
            (f"Y: {kind.title}", Player(rule, credit=scene.y.credit))
            for rule, kind in LEARNERS.items()
        )
    )
    return Page(
        beside(plane(situation.analysis, clouds, ["payoff"]), figure), headline, detail, offers
    )


def _story(
    situation: Situation, runs: Runs, refusing: float, best: float | None
) -> tuple[str, str]:
    """`best` is None when no response earns more than refusing."""
    caveat = "Learners have no exact limit to mark, so all of this is simulated."
    if not runs or any(run.progress < 1 for run in runs.values()):
        return "Three learners try their luck against X.", caveat
    is_discounted = situation.scene.discount < 1
    late = {_NAMES[rule]: _late_payoff(run, is_discounted) for rule, run in runs.items()}
    if best is None:
        earned = format_list(
            [f"{format_payoff(value, situation.game)} for {n}" for n, value in late.items()]
        )
        headline = "There is nothing to comply with: no response earns Y more than refusing."
        return headline, f"In the end a round pays {earned}. {caveat}"
    gains = {n: min(1, max(0, (value - refusing) / (best - refusing))) for n, value in late.items()}
    shares = format_list([f"{gain:.0%} for {name}" for name, gain in gains.items()])
    return _verdict(gains), f"The share of the gain from complying ends at {shares}. {caveat}"


def _verdict(gains: dict[str, float]) -> str:
    led = [name for name, gain in gains.items() if gain >= _COMPLIANT]
    partly = [name for name, gain in gains.items() if _PARTLY <= gain < _COMPLIANT]
    if len(led) == len(gains):
        return "All three learners are led to comply."
    who = f"Only {format_list(led)}" if led else "No learner"
    rest = f"; {format_list(partly)} {'goes' if len(partly) == 1 else 'go'} part of the way" * bool(
        partly
    )
    return f"{who} {'are' if len(led) > 1 else 'is'} led to comply{rest}."
