"""Answer in kind: both play ZD, and the payoffs are where their lines cross."""

from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from zdgui.core.chain import IDEAL, Conditions
from zdgui.core.deviation import incentives
from zdgui.core.game import Game
from zdgui.core.line import Line
from zdgui.core.line_meeting import (
    FixedByOne,
    LinesCross,
    Meeting,
    NeitherLine,
    OneLine,
    SameLine,
    meeting,
)
from zdgui.core.ranges import feasible_values, has_zd_line
from zdgui.core.strategy import Strategy
from zdgui.core.zd import enforced_line
from zdgui.pages.charts.plane import plane
from zdgui.pages.figure import Figure
from zdgui.pages.page import Offer, Page, beside
from zdgui.pages.respond.equilibrium import (
    DEVIATION_TITLE,
    assumptions_sentence,
    deviation_figure,
    deviation_marks,
    deviation_sentences,
)
from zdgui.pages.respond.response_words import format_payoffs
from zdgui.pages.respond.situation import Situation
from zdgui.prose.phrases import format_pair, join
from zdgui.scene.analysis import Analysis
from zdgui.scene.edits import nearest_possible
from zdgui.scene.player import Player
from zdgui.scene.resolving import aiming_at, in_play
from zdgui.scene.scene import Scene


def page(situation: Situation, _: None) -> Page:
    analysis, game, conditions = situation.analysis, situation.game, situation.conditions
    offers, y = _treaty(situation.scene), analysis.y.strategy
    is_trial = y is None or not (analysis.y.line or _zd_line(game.swapped, y, conditions))
    if is_trial and has_zd_line(game.swapped):
        trial = _mirrored(situation)
        analysis = Analysis(trial)
        offers.insert(0, Offer("Make this Y's strategy", lambda: trial))
    answer = analysis.y.strategy
    is_unanswered = is_trial and (
        analysis is situation.analysis or analysis.conditions != conditions
    )
    if answer is None or is_unanswered:
        blank = Figure("deviation", DEVIATION_TITLE, message="Y has no line to answer with.")
        return Page(
            beside(plane(situation.analysis), blank),
            "Y cannot answer in kind here.",
            join(_no_line_sentence(game), _own_strategy_sentence(situation)),
            is_warning=True,
        )
    found = incentives(game, situation.x, answer, conditions)
    for_x, for_y = format_payoffs(found.payoff)
    if found.is_equilibrium:
        headline = f"X earns {for_x} and Y earns {for_y}: a Nash equilibrium."
    else:
        headline = f"X earns {for_x} and Y earns {for_y}: not a Nash equilibrium."
    figure = plane(analysis, deviation_marks(found), without=["idle-line"])
    if is_trial:
        headline = join(f"Suppose that Y answers with {analysis.y.title}.", headline)
        # A drag would adopt the trial strategy unasked.
        figure = replace(figure, handles=())
    detail = join(
        _meeting_sentence(meeting(game, situation.x, answer, conditions)),
        deviation_sentences(game, found),
        assumptions_sentence(analysis),
        _own_strategy_sentence(situation) if is_trial else "",
    )
    return Page(
        beside(figure, deviation_figure("deviation", game, found)), headline, detail, offers
    )


@lru_cache(maxsize=8)
def _zd_line(game: Game, strategy: Strategy, conditions: Conditions) -> Line | None:
    """Return the line that a strategy enforces without discount and noise, or else with them."""
    return enforced_line(game, strategy, IDEAL) or enforced_line(game, strategy, conditions)


def _mirrored(situation: Situation) -> Scene:
    """Return the scene with Y as X's twin, or else aiming at the mirror image of X's line."""
    scene = situation.scene
    line = situation.analysis.x.line if scene.x.calibrated else None
    line = line or _zd_line(scene.game, situation.x, situation.conditions)
    if line and scene.game.is_symmetric:
        return scene.changed(y=scene.x)
    y = Player("extortion", calibrated=scene.x.calibrated)
    if line is None:
        y = in_play(y, scene.game.swapped, y.kind)
    elif line.chi == 1 and not line.gamma:
        # The diagonal is extortion with χ = 1, whatever Δ is.
        y = in_play(y.changed(chi=line.chi), scene.game.swapped, y.kind)
    else:
        y = aiming_at(y, line)
    mirrored = scene.changed(y=y)
    return nearest_possible(mirrored, "y") if Analysis(mirrored).y.reason else mirrored


def _no_line_sentence(game: Game) -> str:
    if has_zd_line(game.swapped):
        return "No line was found that Y can enforce at this δ and noise."
    return "Y has no ZD strategy in this game."


def _own_strategy_sentence(situation: Situation) -> str:
    """Give the verdict on the strategy that the scene sets for Y, which this tab sets aside."""
    y = situation.analysis.y
    if y.strategy is None:
        return ""
    if incentives(situation.game, situation.x, y.strategy, situation.conditions).is_equilibrium:
        return f"With Y's own strategy, {y.title}, the pair is a Nash equilibrium."
    return f"With Y's own strategy, {y.title}, the pair is not a Nash equilibrium."


def _meeting_sentence(found: Meeting) -> str:
    match found:
        case LinesCross(point):
            return f"The lines that X and Y enforce cross at {format_pair(point)}."
        case FixedByOne(side):
            return f"{side.upper()}'s strategy alone fixes both payoffs."
        case SameLine():
            return "Both enforce the same line, so the lines alone do not fix the payoffs."
        case OneLine(side):
            return f"Only {side.upper()} enforces a line here."
        case NeitherLine():
            return "At this δ and noise, neither X nor Y enforces a line."


@lru_cache(maxsize=8)
def _highest_target(game: Game, conditions: Conditions) -> Fraction | None:
    """Return the most at which the row player can hold the other under these conditions."""
    targets = feasible_values(game, Line.mischief, conditions)
    return Fraction(targets[-1].high) if targets else None


def _treaty(scene: Scene) -> list[Offer]:
    """Offer that each holds the other at the most that mischief allows."""
    conditions = scene.conditions
    targets = [_highest_target(game, conditions) for game in (scene.game, scene.game.swapped)]
    if None in targets:
        return []
    x, y = (
        player.changed(
            kind="mischief",
            target=target,
            scale=Fraction(1),
            first=None,
            calibrated=conditions != IDEAL,
        )
        for player, target in zip((scene.x, scene.y), targets, strict=True)
    )
    return [Offer("Sign a mischief treaty", lambda: scene.changed(x=x, y=y))]
