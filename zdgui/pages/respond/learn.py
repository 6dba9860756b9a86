"""Learn: three learning rules, each simulated against X."""

from zdgui.core.game import payoff_span
from zdgui.core.learners import Learner
from zdgui.core.replies import ALL_DOWN
from zdgui.core.simulation import Simulation, simulation_steps
from zdgui.pages.convergence import against, rounds_axis
from zdgui.pages.figure import Curve, Dash, Dots, Figure, Label, Mark, Shape, level, padded
from zdgui.pages.page import Page, Steps, Work, beside
from zdgui.pages.plane import plane
from zdgui.pages.respond.answer import Situation
from zdgui.scene.player import LEARNERS, Player
from zdgui.scene.sentences import fine, join, listed, percent

Runs = dict[str, Simulation]

_MOST_GAMES = 1000
_COMPLIANT = 0.75
_STYLES: tuple[tuple[Shape, Dash], ...] = (
    ("circle", "solid"),
    ("triangle", "dot"),
    ("square", "dash"),
)


def work(situation: Situation) -> Work:
    scene, credit = situation.scene, situation.scene.y.credit
    size = min(scene.games, _MOST_GAMES), scene.rounds, scene.seed

    def steps() -> Steps:
        runs = [
            simulation_steps(
                scene.game, situation.x, Learner(rule, credit), scene.conditions, *size
            )  # type: ignore[arg-type]
            for rule in LEARNERS
        ]
        for together in zip(*runs, strict=True):
            yield together[0].progress, dict(zip(LEARNERS, together, strict=True))

    return situation.work(f"{size[0]:,} games for each learner", steps, size, credit)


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
        float(situation.replies.best.payoff[1]),
        float(situation.tried(ALL_DOWN).payoff[1]),
    )
    has_choice = best - refusing > 1e-9 * payoff_span(scene.game)
    clouds: list[Mark] = []
    curves: list[Mark] = [level(best, "best reply", "muted", "Best reply")]
    if has_choice:
        curves.append(level(refusing, "refusing", "muted", "Refusing"))
    for number, (rule, kind) in enumerate(LEARNERS.items()):
        run, (shape, dash), colour = runs.get(rule), _STYLES[number], f"series{number + 2}"
        clouds.append(
            Dots(
                run.paths[-1] if run else [], 6, shape, colour=colour, opacity=0.7, name=kind.title
            )
        )
        curve = against(run.rounds, run.means[:, 1]) if run else []
        curves.append(Curve(curve, 2.5, dash, colour=colour, name=kind.title, in_legend=True))
        if run:
            clouds.append(
                Label([run.mean], kind.title, (0.2, -1), kind.title.split()[0], True, colour=colour)
            )
    margin = (best - refusing) * has_choice or float(payoff_span(scene.game)) / 4
    heights = [refusing - margin / 2, best + margin / 2, *(run.mean[1] for run in runs.values())]
    figure = Figure(
        "learning",
        "What the learners earn",
        rounds_axis(scene, scene.log_rounds),
        padded("Y's average so far, mean over games", heights),
        curves,
    )
    caveat = "Learners have no analytic point, so all of this is simulated."
    headline, detail = "Three learners try their luck against X.", caveat
    if runs and all(run.progress == 1 for run in runs.values()):
        late = {
            LEARNERS[rule].title: _late_payoff(run, scene.discount < 1)
            for rule, run in runs.items()
        }
        if has_choice:
            gains = {name: (value - refusing) / (best - refusing) for name, value in late.items()}
            headline = _verdict(gains)
            shares = listed(
                [
                    f"the {_lower(name)} {percent(min(1, max(0, gain)))}"
                    for name, gain in gains.items()
                ]
            )
            detail = join(
                f"Of the gain from complying, in the end {shares.replace('learner', 'learner takes', 1)}.",
                caveat,
            )
        else:
            headline = "There is nothing to comply with: no reply earns Y more than refusing."
            earned = listed(
                [f"the {_lower(name)} {fine(value, scene.game)}" for name, value in late.items()]
            )
            detail = join(f"In the end {earned.replace('learner', 'learner earns', 1)}.", caveat)
    offers = situation.offers(
        *(
            (f"Y: {kind.title}", Player(rule, credit=scene.y.credit))
            for rule, kind in LEARNERS.items()
        )
    )
    return Page(
        beside(plane(situation.analysis, clouds, ["payoff"]), figure), headline, detail, offers
    )


def _lower(title: str) -> str:
    return title if title.startswith("Q") else title.lower()


def _verdict(gains: dict[str, float]) -> str:
    led = [f"the {_lower(name)}" for name, gain in gains.items() if gain >= _COMPLIANT]
    if len(led) in (0, len(gains)):
        return (
            "All three learners are led to comply."
            if led
            else "None of the learners is led to comply."
        )
    return f"Only {listed(led)} {'is' if len(led) == 1 else 'are'} led to comply."
