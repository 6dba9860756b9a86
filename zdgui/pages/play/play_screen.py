"""The Play screen."""

from dataclasses import replace

import numpy as np

from zdgui.core.game import Floats, outcome_initials
from zdgui.core.recording import Recording, recording_of_match
from zdgui.pages.charts.axes import against, score_axis
from zdgui.pages.charts.flags import flagged
from zdgui.pages.charts.plane import plane
from zdgui.pages.figure import Area, Axis, Curve, Dots, Figure, Label, Mark, Text
from zdgui.pages.offers import repair_offers
from zdgui.pages.page import Offer, Page, beside
from zdgui.pages.play.play_words import progress_sentences, revelation, score_sentence
from zdgui.pages.screen import Control, Screen, Tab
from zdgui.prose.sentences import impossibility, strategy_sentence
from zdgui.scene.analysis import Analysis
from zdgui.scene.match import (
    HIDDEN_TAB,
    KNOWN_TAB,
    can_play,
    is_assigned,
    is_hidden,
    match_on_show,
    rounds_left,
    running_averages,
)
from zdgui.scene.observing import with_recording
from zdgui.scene.played import Match
from zdgui.scene.player import Player
from zdgui.scene.resolving import resolve
from zdgui.scene.scene import SIDES, Scene

_ROUNDS_SHOWN = 12
_MOST_POINTS = 300


def page(analysis: Analysis, result: None, moment: float | None) -> Page:
    """Show the match of the scene's tab. Nothing about X is drawn until it is revealed."""
    scene = analysis.scene
    match = match_on_show(scene)
    is_revealed = match.revealed and not is_assigned(scene)
    x = scene.x
    if is_hidden(scene):
        x = match.opponent if is_revealed and match.opponent else Player("random")
    opponent = Analysis(scene.changed(x=x, y=Player("random")))
    averages = running_averages(scene, match)
    kept = _thinned(len(averages))
    marks: list[Mark] = [Curve(averages[kept], 1.5, colour="y", name="Your path")]
    if len(averages):
        marks += flagged(tuple(averages[-1]), "You", colour="ink")
    hidden = ["payoff", "idle-line", "y-line"]
    if not is_revealed:
        hidden += ["line", "reach", "pins"]
    elif opponent.responses:
        marks += flagged(opponent.responses.best.payoff, "Best response")
    panes = beside(
        replace(plane(opponent, marks, hidden), handles=()),
        _averages(opponent, averages, kept),
        _history(opponent, match),
        heights=(0.72, 0.28),
    )
    if not can_play(scene):
        headline, detail = strategy_sentence(opponent, "x"), impossibility(opponent)
        return Page(panes, headline, detail, repair_offers(analysis), is_warning=True)
    if is_revealed:
        detail = revelation(opponent, has_rounds=bool(match.outcomes))
    else:
        detail = progress_sentences(scene, match)
    return Page(panes, score_sentence(scene, averages), detail, _offers(scene, match))


def _thinned(rounds: int) -> np.ndarray:
    """Return the indices of the rounds to draw: all of a short match, and always the last."""
    if rounds <= _MOST_POINTS:
        return np.arange(rounds)
    return np.unique(np.geomspace(1, rounds, _MOST_POINTS).round().astype(int)) - 1


def _offers(scene: Scene, match: Match) -> list[Offer]:
    if not match.outcomes or (is_assigned(scene) and rounds_left(scene) > 0):
        return []
    return [Offer("Analyse", lambda: with_recording(scene, _recorded(scene, match)))]


def _recorded(scene: Scene, match: Match) -> Recording:
    """Return the match as recorded play, with X's name and line unless X is still hidden."""
    outcomes = list(match.outcomes)
    if is_hidden(scene) and (is_assigned(scene) or not match.revealed):
        return recording_of_match(outcomes)
    x = resolve(match.opponent or scene.x, scene.game, "x", scene.conditions)
    named = recording_of_match(outcomes, source=f"Your match against {x.title}")
    return replace(named, lines=((x.title, x.line),) if x.line else ())


def _averages(opponent: Analysis, averages: Floats, kept: np.ndarray) -> Figure:
    marks: list[Mark] = []
    for player, (side, who) in enumerate(zip(SIDES, ("X", "You"), strict=True)):
        curve = against(kept + 1, averages[kept, player])
        marks += [
            Curve(curve, 2.5, colour=side, name=who),
            Dots(curve[-1:], colour=side),
        ]
        marks += [
            Label([(t, value)], who, (-0.5, 1), bold=True, colour=side) for t, value in curve[-1:]
        ]
    rounds = Axis("Round", 0, max(10, 1.04 * len(averages)))
    return Figure(
        "averages",
        "Average scores",
        rounds,
        score_axis(opponent.game, opponent.scene),
        marks,
        message="" if len(averages) or not opponent.x.plays else "Make your first move below.",
    )


def _history(opponent: Analysis, match: Match) -> Figure:
    game, recent = opponent.game, match.outcomes[-_ROUNDS_SHOWN:]
    first = len(match.outcomes) - len(recent) + 1
    marks: list[Mark] = []
    for column, outcome in enumerate(recent):
        initials = outcome_initials(game, outcome)
        for row, (side, is_down) in enumerate(zip(SIDES, divmod(outcome, 2), strict=True)):
            box = [
                (column + dx, dy - row)
                for dx, dy in ((-0.44, -0.42), (0.44, -0.42), (0.44, 0.42), (-0.44, 0.42))
            ]
            marks.append(Area(box, 1.5, colour=side, opacity=0 if is_down else 1.6))
            marks.append(Text((column, -row), initials[row], (0.8, 0.8), bold=not is_down))
    # Long numbers would run into each other.
    stride = max(1, len(str(len(match.outcomes))) - 1)
    ticks = [(column, str(first + column)) for column in range(len(recent) - 1, -1, -stride)][::-1]
    return Figure(
        "history",
        "The last rounds",
        Axis("", -0.6, _ROUNDS_SHOWN - 0.4, ticks=ticks),
        Axis("", -1.6, 0.6, ticks=[(0, "X"), (-1, "You")]),
        marks,
        message="" if recent else "No round has been played yet.",
        rows=lambda: [
            ["round", "X", "Y", "X's payoff", "Y's payoff"],
            *(
                [
                    number,
                    game.x_actions[o // 2],
                    game.y_actions[o % 2],
                    float(game.x[o]),
                    float(game.y[o]),
                ]
                for number, o in enumerate(match.outcomes, 1)
            ),
        ],
    )


_PLOTS = ("plane", "averages", "history")

PLAY = Screen(
    key="play",
    title="Play",
    controls={Control.PLANE_TOOLS, Control.OFFERS, Control.MOVES},
    tabs=[
        Tab(KNOWN_TAB, "Against the scene's X", _PLOTS, page, controls={Control.PLAYER_X}),
        Tab(HIDDEN_TAB, "Against a hidden X", _PLOTS, page),
    ],
)
