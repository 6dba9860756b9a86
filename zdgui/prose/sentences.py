"""The current state in plain words."""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from zdgui.common.number_format import (
    format_compact,
    format_decimal,
    format_number,
    format_with_decimal,
)
from zdgui.common.number_format import format_percent as format_percent
from zdgui.common.numbers import Real
from zdgui.core.equilibria import feasible_payoffs
from zdgui.core.game import Game, Point, outcome_initials, outcome_name, payoff_span
from zdgui.core.line import Line
from zdgui.core.ranges import has_zd_line
from zdgui.core.strategy import Strategy
from zdgui.core.zd import Side, seen_by
from zdgui.scene.analysis import Analysis
from zdgui.scene.resolving import playing, title_of
from zdgui.scene.scene import SIDES
from zdgui.scene.zoo import ZOO


def join(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def format_list(words: list[str], most: int = 4) -> str:
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1} others"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def format_pair(point: tuple[Real, Real]) -> str:
    return f"({format_number(point[0])}, {format_number(point[1])})"


def payoff_list(game: Game) -> str:
    cells = (
        f"{outcome_name(game, o)} {format_pair(corner)}" for o, corner in enumerate(game.corners)
    )
    return f"Payoffs to (X, Y): {', '.join(cells)}."


def earnings(payoff: Point) -> str:
    if payoff[0] == payoff[1]:
        return f"both earn {format_with_decimal(payoff[0])}"
    return f"X earns {format_with_decimal(payoff[0])} and Y earns {format_with_decimal(payoff[1])}"


def format_probabilities(strategy: Strategy) -> str:
    """In fractions throughout, if any probability needs one."""
    p = strategy.p or ()
    as_fractions = any("/" in format_number(c) for c in p) and all(c.denominator < 1000 for c in p)
    return f"({', '.join(map(str if as_fractions else format_number, p))})"


def strategy_name(strategy: Strategy, game: Game) -> str:
    """`game` is from the side of the strategy's player."""
    player = playing(strategy)
    if player is None:
        return "a response that tracks X's state"
    if player.kind == "memory-one":
        return (
            f"{format_probabilities(strategy)}, opening with {game.x_actions[not strategy.first]}"
        )
    return title_of(player, game)


def promise(line: Line, side: Side, generous: bool = False) -> str:
    """What enforcing the line means, to follow the player's name."""
    other, own = ("Y", "her") if side == "x" else ("X", "his")
    chi, offset = line.chi, line.offset
    if offset is None:
        lead = -line.gamma / line.alpha
        if lead == 0:
            return "keeps both payoffs equal"
        return f"stays {format_number(abs(lead))} {'ahead of' if lead > 0 else 'behind'} {other}"
    if chi is None:
        return f"holds {other} at {format_number(offset)}"
    if chi == 0:
        return f"holds {own} own payoff at {format_number(offset)}"
    if chi < 0:
        return f"gains {format_number(-chi)} times what {other} loses below {format_number(offset)}"
    if generous:
        return f"bears {format_number(chi)} times {other}'s loss below {format_number(offset)}"
    return f"takes {format_number(chi)} times {other}'s gain above {format_number(offset)}"


def strategy_sentence(analysis: Analysis, side: Side) -> str:
    player, kind = analysis.resolved(side), analysis.scene.player(side).kind
    who, other = side.upper(), "Y" if side == "x" else "X"
    if player.reason:
        what = f"play {player.title}" if kind in ZOO else "enforce this line"
        return f"{who} cannot {what} here."
    if player.line is None:
        if player.strategy is None:
            return f"{who} learns while playing."
        return f"{who} plays {player.title}, which is not a ZD strategy here."
    own, offset = seen_by(analysis.game, side), player.line.offset
    generous = offset is not None and 2 * offset >= max(map(sum, own.corners))
    claim = promise(player.line, side, generous)
    if player.holds:
        named = f", playing {player.title}," if kind in ZOO else ""
        return f"{who}{named} {claim}, whatever {other} does."
    causes = ["discounting"] * (analysis.scene.discount < 1) + ["noise"] * (
        analysis.scene.noise > 0
    )
    pronoun = "she" if side == "x" else "he"
    return f"With {format_list(causes)}, {who} misses the line on which {pronoun} {claim}."


def _is_about_a_line(analysis: Analysis) -> bool:
    return bool(analysis.x.line and "line" not in analysis.scene.hide) or not analysis.payoff


def headline(analysis: Analysis) -> str:
    hidden = analysis.scene.hide
    if {"line", "payoff"} <= hidden and "folk" not in hidden:
        corners = [format_pair(corner) for piece in analysis.folk for corner in piece]
        if len(corners) > 2:
            return f"The Folk region has its corners at {format_list(corners, 6)}."
        return shape_sentence(analysis)
    if analysis.payoff and not _is_about_a_line(analysis):
        return f"{analysis.x.title} against {analysis.y.title}: {earnings(analysis.payoff)}."
    return strategy_sentence(analysis, "y" if analysis.y.reason and analysis.x.plays else "x")


def impossibility(analysis: Analysis) -> str:
    side: Side = "x" if analysis.x.reason else "y"
    reason = analysis.resolved(side).reason or ""
    if reason and not has_zd_line(seen_by(analysis.game, side)):
        return join(reason, f"In this game {side.upper()} has no ZD strategy at all.")
    return reason


def outcome_sentence(analysis: Analysis) -> str:
    if not analysis.is_playable:
        return impossibility(analysis)
    if analysis.payoff is None:
        return "A learner has no exact limit, so only simulated games are shown."
    horizon = "in the long run" if analysis.scene.discount == 1 else "on the discounted average"
    return f"Against {analysis.y.title}, {earnings(analysis.payoff)} {horizon}."


def endings_sentence(analysis: Analysis) -> str:
    if analysis.endings:
        places = [
            f"{format_percent(share)} at {format_pair(point)}"
            for point, share in analysis.endings.items()
        ]
        return (
            f"That is a mean, which single games do not approach: they end {format_list(places)}."
        )
    if analysis.long_run and analysis.long_run.depends_on_start:
        return "Other first moves could lead elsewhere."
    return ""


def probabilities_sentence(analysis: Analysis) -> str:
    strategy, game = analysis.x.strategy, analysis.game
    if not strategy or len(strategy.p or ()) != 4:
        return ""
    outcomes = ", ".join(outcome_initials(game, outcome) for outcome in range(4))
    opening = f", opening at {format_number(strategy.first)}" if analysis.scene.discount < 1 else ""
    return (
        f"X's probabilities of {game.x_actions[0]} after {outcomes}: p = "
        f"{format_probabilities(strategy)}{opening}."
    )


def shape_sentence(analysis: Analysis) -> str:
    """What is going on when a region has collapsed."""
    feasible = feasible_payoffs(analysis.game)
    if len(feasible) == 1:
        return f"Every outcome pays {format_pair(feasible[0])}, so the feasible set is one point."
    flat = "The four outcomes lie in a row, so the feasible set is a segment." * (
        len(feasible) == 2
    )
    corners = max(map(len, analysis.folk), default=0)
    if corners > 2 or "folk" in analysis.scene.hide:
        return flat
    if corners == 0:
        return join(flat, "The Folk region is empty: no equilibrium in pure actions exists here.")
    if corners == 2:
        return join(flat, "The Folk region is a segment.")
    points = format_list([format_pair(piece[0]) for piece in analysis.folk])
    return join(flat, f"The Folk region has shrunk to {points}.")


def state_detail(analysis: Analysis) -> str:
    """Everything below the headline."""
    if {"line", "payoff"} <= analysis.scene.hide and analysis.is_playable:
        return ""
    is_zd = analysis.y.line and analysis.is_playable and "y-line" not in analysis.scene.hide
    not_zd = "X's strategy is not ZD here." * ("line" not in analysis.scene.hide)
    return join(
        strategy_sentence(analysis, "y") if is_zd else "",
        outcome_sentence(analysis) if _is_about_a_line(analysis) else not_zd,
        endings_sentence(analysis),
        probabilities_sentence(analysis),
        shape_sentence(analysis),
    )


def exact_values(analysis: Analysis) -> str:
    """The match in fractions, however long, a line for each quantity."""
    rows: dict[str, Iterable[Fraction] | None] = {}
    for side in SIDES:
        if strategy := analysis.resolved(side).strategy:
            rows[f"{side.upper()}'s probabilities"] = strategy.p
            rows[f"{side.upper()}'s first move"] = [strategy.first]
    rows["Shares of uu, ud, du, dd"] = analysis.long_run.distribution if analysis.long_run else None
    rows["Payoffs of X and Y"] = analysis.payoff
    lines = [f"{name}: {', '.join(map(str, values))}" for name, values in rows.items() if values]
    return "\n".join([*lines, impossibility(analysis)]).strip()


# Remembered, as a slider leaves most cells of a heat map as they were.
@lru_cache(maxsize=4096, typed=True)
def format_payoff(value: Real, game: Game) -> str:
    """A payoff rounded to between a hundredth and a thousandth of the game's span."""
    power = math.floor(math.log10(payoff_span(game) / 2)) - 2
    digits = math.floor(abs(float(value)) / 10.0**power + 0.5 + 1e-9)
    return (
        format_compact((-digits if value < 0 else digits) * Fraction(10) ** power)
        if power >= -15
        else format_decimal(value)
    )
