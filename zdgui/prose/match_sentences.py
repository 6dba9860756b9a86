"""The match of X and Y in words: a bold sentence, and the detail below it."""

from zdgui.common.number_format import format_number, format_percent
from zdgui.core.game import Point, outcome_initials
from zdgui.core.zd import Side, seen_by
from zdgui.prose.phrases import earnings, format_list, format_pair, format_probabilities, join
from zdgui.prose.region_sentences import (
    assumptions_sentence,
    feasible_sentence,
    folk_headline,
    shape_sentence,
    unsettled_sentence,
)
from zdgui.prose.sentences import impossibility, missed_line_sentence, strategy_sentence
from zdgui.scene.analysis import Analysis
from zdgui.scene.kinds import ZDKind
from zdgui.scene.resolving import explicit_kind


def has_line_to_show(analysis: Analysis, side: Side) -> bool:
    """Return whether a player aims at a line or enforces one, and its layer is shown.

    The line of unconditional play is left to what the other can reach, as every game has it.
    """
    player = analysis.resolved(side)
    if not player.line or {"x": "line", "y": "y-line"}[side] in analysis.scene.hide:
        return False
    if isinstance(explicit_kind(analysis.scene.player(side), seen_by(analysis.game, side)), ZDKind):
        return True
    found = analysis.enforcement(side)
    return bool(found and not found.is_unconditional)


def _is_about_the_game(analysis: Analysis) -> bool:
    return {"line", "payoff"} <= analysis.scene.hide and analysis.is_playable


def are_payoffs_the_headline(analysis: Analysis) -> bool:
    """Return whether the headline gives the payoffs, as there is no line or region to speak of."""
    if _is_about_the_game(analysis) and "folk" not in analysis.scene.hide:
        return False
    return analysis.payoff is not None and not has_line_to_show(analysis, "x")


def headline(analysis: Analysis) -> str:
    """Say the main thing that the plane shows: X's line, the payoffs, or the Folk region."""
    if _is_about_the_game(analysis) and "folk" not in analysis.scene.hide:
        return folk_headline(analysis)
    if analysis.payoff and are_payoffs_the_headline(analysis):
        match, earned = f"{analysis.x.title} against {analysis.y.title}", earnings(analysis.payoff)
        if analysis.scene.discount < 1:
            return f"{match}: {earned} on the discounted average."
        return f"{match}: {earned}."
    return strategy_sentence(analysis, "y" if analysis.y.reason and analysis.x.plays else "x")


def state_detail(analysis: Analysis) -> str:
    """Say everything that goes below the headline."""
    if _is_about_the_game(analysis):
        if "folk" in analysis.scene.hide:
            return ""
        return join(
            unsettled_sentence(analysis),
            assumptions_sentence(analysis),
            feasible_sentence(analysis),
        )
    names_y = analysis.is_playable and has_line_to_show(analysis, "y")
    has_told_payoffs = are_payoffs_the_headline(analysis)
    return join(
        other_line_sentence(analysis),
        strategy_sentence(analysis, "y") if names_y else "",
        _no_line_sentence(analysis) if has_told_payoffs else outcome_sentence(analysis),
        endings_sentence(analysis),
        opening_sentence(analysis),
        probabilities_sentence(analysis),
        shape_sentence(analysis),
    )


def other_line_sentence(analysis: Analysis) -> str:
    """Say that the line which X enforces is not the one that it aims at, if so."""
    if not analysis.misses_line("x") or not has_line_to_show(analysis, "x"):
        return ""
    return missed_line_sentence(analysis, "x") if analysis.enforcement("x") else ""


def _no_line_sentence(analysis: Analysis) -> str:
    if "line" in analysis.scene.hide or feasible_sentence(analysis):
        return ""
    if not (found := analysis.enforcement("x")):
        return "X's strategy is not ZD here."
    if found.point:
        return "Nothing that Y does changes either payoff."
    if analysis.scene.discount == 0:
        return "Only the first round counts, so X's first move alone keeps the payoffs on a line."
    return "In the long run X ignores what Y does, and that alone keeps the payoffs on a line."


def outcome_sentence(analysis: Analysis) -> str:
    """Say what the two earn, or why that cannot be said."""
    if not analysis.is_playable:
        return impossibility(analysis)
    if analysis.payoff is None:
        return "A learner has no exact limit, so only simulated games are shown."
    if analysis.scene.discount < 1:
        return f"Against {analysis.y.title}, {earnings(analysis.payoff)} on the discounted average."
    return f"Against {analysis.y.title}, {earnings(analysis.payoff)} in the long run."


def endings_sentence(analysis: Analysis) -> str:
    """Say where single games end, when they do not all end in one place."""
    if not analysis.endings:
        return ""
    likeliest = sorted(analysis.endings.items(), key=lambda end: (-end[1], end[0]))
    places = [f"{format_percent(share)} at {format_pair(point)}" for point, share in likeliest]
    return f"That is a mean over games that end in different places: {format_list(places)}."


def opening_sentence(analysis: Analysis) -> str:
    """Say how the first moves decide the result, if they do."""
    if not (opening := analysis.opening):
        return ""
    if opening.x and opening.y:
        return join(_first_move_sentence(analysis, "x", opening.x), "Y's first move matters too.")
    if opening.x:
        return _first_move_sentence(analysis, "x", opening.x)
    if opening.y:
        return _first_move_sentence(analysis, "y", opening.y)
    return "Other first moves by both could lead elsewhere."


def _first_move_sentence(analysis: Analysis, side: Side, payoffs: tuple[Point, Point]) -> str:
    up, down = seen_by(analysis.game, side).x_actions
    return (
        f"{side.upper()}'s first move matters: {up} leads to {format_pair(payoffs[0])}, and "
        f"{down} to {format_pair(payoffs[1])}."
    )


def probabilities_sentence(analysis: Analysis) -> str:
    """Give the four probabilities of a memory-one X, and its first move where that counts."""
    strategy, game = analysis.x.strategy, analysis.game
    if not strategy or len(strategy.p or ()) != 4:
        return ""
    outcomes = ", ".join(outcome_initials(game, outcome) for outcome in range(4))
    up, p = game.x_actions[0], format_probabilities(strategy)
    if analysis.scene.discount < 1 or analysis.opening:
        first = format_number(strategy.first)
        return f"X's probabilities of {up} after {outcomes}: p = {p}, and {first} in round 1."
    return f"X's probabilities of {up} after {outcomes}: p = {p}."
