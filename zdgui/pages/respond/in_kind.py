"""Answer in kind: both play ZD, and the payoff is where their lines cross."""

from dataclasses import replace
from fractions import Fraction

from zdgui.common.number_format import format_with_decimal
from zdgui.core.best_response import TIE, responses_to
from zdgui.core.game import payoff_span
from zdgui.core.line import crossing
from zdgui.core.ranges import has_zd_line, mischief_range
from zdgui.pages.charts.flags import flagged
from zdgui.pages.charts.plane import plane
from zdgui.pages.figure import Figure, Mark
from zdgui.pages.page import Offer, Page, beside
from zdgui.pages.respond.situation import Situation
from zdgui.prose.sentences import earnings, format_pair, join, promise, strategy_name
from zdgui.scene.analysis import Analysis
from zdgui.scene.edits import nearest_possible
from zdgui.scene.player import Player
from zdgui.scene.resolving import aiming_at, in_play
from zdgui.scene.scene import Scene

_TITLE = "Would either deviate?"


def _mirrored(situation: Situation) -> Scene:
    """The scene with Y playing X's kind of line, or the nearest that he can."""
    scene, line = situation.scene, situation.analysis.x.line
    y = Player("extortion", calibrated=scene.x.calibrated)
    y = aiming_at(y, line) if line else in_play(y, scene.game.swapped, y.kind)
    mirrored = scene.changed(y=y)
    return nearest_possible(mirrored, "y") if Analysis(mirrored).y.reason else mirrored


def _treaty(scene: Scene) -> list[Offer]:
    """Each holds the other at the most that mischief allows."""
    for_y, for_x = mischief_range(scene.game), mischief_range(scene.game, "y")
    if not for_y or not for_x:
        return []
    x, y = (
        player.changed(
            kind="mischief",
            target=Fraction(targets.high),
            scale=Fraction(1),
            calibrated=scene.discount < 1,
        )
        for player, targets in ((scene.x, for_y), (scene.y, for_x))
    )
    return [Offer("Sign a mischief treaty", lambda: scene.changed(x=x, y=y))]


def page(situation: Situation, _: None) -> Page:
    analysis, game, offers = situation.analysis, situation.game, _treaty(situation.scene)
    is_trial = not (analysis.y.line and analysis.y.strategy)
    if is_trial and has_zd_line(game.swapped):
        trial = _mirrored(situation)
        analysis = Analysis(trial)
        offers.insert(0, Offer("Make this Y's strategy", lambda: trial))
    if not (analysis.strategies and analysis.payoff and analysis.y.line and analysis.responses):
        blank = Figure("deviation", _TITLE, message="Y has no ZD strategy in this game.")
        return Page(
            beside(plane(analysis), blank), "Y cannot answer in kind here.", is_warning=True
        )
    payoff, y_line = analysis.payoff, analysis.y.line
    by_x = responses_to(game.swapped, analysis.strategies[1], analysis.conditions).best
    by_y = analysis.responses.best
    cases, temptations = [("As they play", payoff)], []
    marks: list[Mark] = []
    for player, (response, point) in enumerate(((by_x, by_x.payoff[::-1]), (by_y, by_y.payoff))):
        if point[player] - payoff[player] > TIE * payoff_span(game):
            who = "XY"[player]
            cases.append((f"{who} deviates", point))
            marks += flagged(point, f"{who} deviates", "triangle", who.lower())
            name = strategy_name(response.strategy, game.swapped if player else game)
            temptations.append(
                f"{who} would switch to {name} and earn {format_with_decimal(point[player])}."
            )
    verdict = "not a Nash equilibrium" if temptations else "a Nash equilibrium"
    opening = f"If Y {promise(y_line, 'y')}, " if is_trial else ""
    result = opening + earnings(payoff)
    both_mischief = all(
        player.line and player.line.chi is None for player in (analysis.x, analysis.y)
    )
    calm = (
        "Each fixes the other's payoff, so nobody gains by breaking this treaty."
        if both_mischief
        else "Neither gains by deviating."
    )
    detail = join(_crossing_sentence(analysis), *temptations or [calm])
    bars = situation.payoff_bars("deviation", _TITLE, cases)
    figure = plane(analysis, marks, without=["idle-line"])
    if is_trial:
        # A drag would adopt the trial strategy unasked.
        figure = replace(figure, handles=())
    return Page(
        beside(figure, bars), f"{result[0].upper()}{result[1:]}: {verdict}.", detail, offers
    )


def _crossing_sentence(analysis: Analysis) -> str:
    x_line, y_line = analysis.x.line, analysis.y.line
    if not x_line or not y_line:
        return "X is not ZD, so only Y's line binds."
    point = crossing(x_line, y_line.swapped)
    if point is None:
        return "The lines do not cross in one point, so the first moves decide."
    if point == analysis.payoff:
        return f"The payoff is where the two lines cross, at {format_pair(point)}."
    return (
        f"The lines cross at {format_pair(point)}, but the strategies miss them "
        "until they are calibrated."
    )
