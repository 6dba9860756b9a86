"""Learn: every learning rule, each simulated against X."""

from dataclasses import dataclass, replace

import numpy as np

from zdgui.core.best_response import responses_to
from zdgui.core.chain import Conditions
from zdgui.core.game import Floats, Game, payoff_span
from zdgui.core.learners import Learner
from zdgui.core.learning_preview import opening_averages
from zdgui.core.learning_progress import Yardstick
from zdgui.core.simulation import Simulation, simulation_steps
from zdgui.core.strategy import Strategy
from zdgui.pages.charts.axes import against, rounds_axis
from zdgui.pages.charts.plane import plane
from zdgui.pages.figure import Curve, Dots, EndLabel, Figure, Mark, level, padded, series_style
from zdgui.pages.page import Page, Steps, Work, beside
from zdgui.pages.respond.learn_words import learning_story
from zdgui.pages.respond.situation import Situation
from zdgui.scene.kinds import LEARNERS
from zdgui.scene.player import Player

_MOST_GAMES = 1000
# The first two styles have the colours of X and Y.
_FIRST_STYLE = 2


@dataclass(frozen=True)
class LearnerRuns:
    """The simulations so far, by the learner's kind."""

    preview: dict[str, Floats]
    """Y's average in each of the first rounds, shown until the simulation has come as far."""
    plain: dict[str, Simulation]
    """Undiscounted. A discounted score would show a learner's opening, not what it learns."""
    scored: dict[str, Simulation]
    """Discounted as the scene is, like all else in the plane."""

    def curve(self, key: str) -> Floats:
        """Return one learner's average so far against the round."""
        preview, run = self.preview[key], self.plain.get(key)
        if run and run.rounds[-1] >= len(preview):
            return against(run.rounds, run.means[:, 1])
        return against(np.arange(1, len(preview) + 1), preview)


def work(situation: Situation) -> Work[LearnerRuns]:
    scene, games = situation.scene, min(situation.scene.games, _MOST_GAMES)
    learners = {key: kind.learner(scene.y) for key, kind in LEARNERS.items()}
    inputs = scene.game, situation.x, learners, scene.conditions, games, scene.rounds, scene.seed
    label = f"{games:,} games for each learner"
    return Work.of(label, _learning_steps, *inputs, head_start=1)


def _learning_steps(
    game: Game,
    x: Strategy,
    learners: dict[str, Learner],
    conditions: Conditions,
    games: int,
    rounds: int,
    seed: int,
) -> Steps[LearnerRuns]:
    def side_by_side(conditions: Conditions) -> Steps[dict[str, Simulation]]:
        runs = [
            simulation_steps(game, x, learner, conditions, games, rounds, seed)
            for learner in learners.values()
        ]
        for together in zip(*runs, strict=True):
            yield together[0].progress, dict(zip(learners, together, strict=True))

    opening = opening_averages(game, x, [*learners.values()], float(conditions.noise), rounds, seed)
    preview = dict(zip(learners, opening, strict=True))
    yield 0, LearnerRuns(preview, {}, {})
    plain: dict[str, Simulation] = {}
    for progress, runs in side_by_side(Conditions(noise=conditions.noise)):
        plain = runs or {}
        if conditions.discount == 1:
            yield progress, LearnerRuns(preview, plain, plain)
        else:
            yield 0.75 * progress, LearnerRuns(preview, plain, {})
    if conditions.discount < 1:
        for progress, runs in side_by_side(conditions):
            yield 0.75 + progress / 4, LearnerRuns(preview, plain, runs or {})


def page(situation: Situation, result: LearnerRuns | None) -> Page:
    runs = result or LearnerRuns({}, {}, {})
    yardstick = Yardstick.against(situation.game, situation.x, situation.conditions)
    headline, detail = learning_story(situation, runs.plain, yardstick)
    credit = situation.scene.y.credit
    choices = [(f"Y: {kind.title}", Player(key, credit=credit)) for key, kind in LEARNERS.items()]
    panes = beside(
        plane(situation.analysis, _clouds(runs.scored), ["payoff"]),
        _learning_figure(situation, runs, yardstick),
    )
    return Page(panes, headline, detail, situation.offers(*choices))


def _clouds(runs: dict[str, Simulation]) -> list[Mark]:
    """Draw single games faintly, and each learner's mean in the shape and colour of its curve."""
    games: list[Mark] = []
    means: list[Mark] = []
    for number, (key, run) in enumerate(runs.items()):
        style, title = series_style(_FIRST_STYLE + number), LEARNERS[key].title
        dots = Dots(run.paths[-1], 5, style.shape, colour=style.colour, name=title)
        games.append(replace(dots, opacity=0.45, is_readable=False))
        means.append(
            Dots([run.mean], 14, style.shape, colour=style.colour, called=f"{title}, mean")
        )
    return games + means


def _learning_figure(
    situation: Situation, runs: LearnerRuns, yardstick: Yardstick | None
) -> Figure:
    game, scene = situation.game, situation.scene
    if yardstick:
        levels = {
            "Complying": yardstick.complying,
            "A coin": yardstick.coin,
            "Refusing": yardstick.refusing,
        }
    else:
        best = responses_to(game, situation.x, Conditions(noise=scene.noise)).best
        levels = {"Best response": float(best.payoff[1])}
    axis = rounds_axis(scene, logarithmic=scene.log_rounds)
    marks: list[Mark] = []
    for name, height in levels.items():
        marks += [
            replace(level(height, "", "muted", name), width=1),
            EndLabel((axis.high, height), name, colour="muted"),
        ]
    heights = list(levels.values())
    for number, key in enumerate(runs.preview):
        style, title = series_style(_FIRST_STYLE + number), LEARNERS[key].title
        points = runs.curve(key)
        heights += [points[:, 1].min(), points[:, 1].max()]
        end, short = (points[-1, 0], points[-1, 1]), title.removesuffix(" learner")
        marks += [
            Curve(points, 2.5, style.dash, marker=style.shape, colour=style.colour, name=title),
            EndLabel(end, title, short, colour=style.colour),
        ]
    if max(heights) - min(heights) < 1e-9 * payoff_span(game):
        heights = heights[:1]
    y_axis = replace(padded("Y's average so far, mean over games", heights), called="Y")
    return Figure("learning", "What the learners earn", axis, y_axis, marks)
