"""What one player of a scene does, or why it cannot, in words and in exact values."""

from collections.abc import Iterable
from fractions import Fraction

from zdgui.common.number_format import format_number
from zdgui.core.game import outcome_initials
from zdgui.core.ranges import has_zd_line
from zdgui.core.zd import Side, seen_by, unconditional_probability
from zdgui.prose.line_sentences import line_name, line_sentence
from zdgui.prose.phrases import format_pair, join
from zdgui.scene.analysis import Analysis
from zdgui.scene.resolving import kind_of
from zdgui.scene.scene import SIDES

_STEADY_ACTION = "Another kind of strategy does hold this line: playing {action} in every round."
_STEADY_MIX = (
    "Another kind of strategy does hold this line: playing {action} with probability "
    "{probability} in every round."
)


def strategy_sentence(analysis: Analysis, side: Side) -> str:
    """Say which line a player really enforces here, or that it enforces none."""
    player, who = analysis.resolved(side), side.upper()
    is_named = kind_of(analysis.scene.player(side)).is_named
    if player.reason:
        if is_named:
            return f"{who} cannot play {player.title} here."
        if _steady_probability(analysis, side) is not None:
            return f"{who} cannot enforce this line with this kind of ZD strategy."
        return f"{who} cannot enforce this line here."
    if player.strategy is None:
        return f"{who} learns while playing."
    subject, own = (
        f"{who}, playing {player.title}," if is_named else who,
        seen_by(analysis.game, side),
    )
    if point := analysis.fixed_payoffs(side):
        other = "Y" if side == "x" else "X"
        return f"{subject} fixes both payoffs at {format_pair(point)}, whatever {other} does."
    if player.line and not analysis.misses_line(side):
        return line_sentence(player.line, side, own, subject)
    if found := analysis.enforcement(side):
        return line_sentence(found.line, side, own, subject)
    return (
        missed_line_sentence(analysis, side)
        or f"{who} plays {player.title}, which is not a ZD strategy here."
    )


def missed_line_sentence(analysis: Analysis, side: Side) -> str:
    """Say what takes a ZD player off the line that it aims at; nothing if it hits the line."""
    line, scene = analysis.resolved(side).line, analysis.scene
    if not line or not analysis.misses_line(side):
        return ""
    who, name = side.upper(), line_name(line)
    if scene.discount == 1:
        return f"With noise, {who} misses the line that it aims at ({name})."
    if scene.noise:
        return f"With discounting and noise, {who} misses the line that it aims at ({name})."
    return f"With discounting, {who} misses the line that it aims at ({name})."


def impossibility(analysis: Analysis) -> str:
    """Say why X, or else Y, cannot play; nothing if both can."""
    side: Side = "x" if analysis.x.reason else "y"
    reason, own = analysis.resolved(side).reason, seen_by(analysis.game, side)
    if not reason:
        return ""
    if (steady := _steady_probability(analysis, side)) in (0, 1):
        action = own.x_actions[0 if steady else 1]
        return join(reason, _STEADY_ACTION.format(action=action))
    if steady is not None:
        mix = _STEADY_MIX.format(action=own.x_actions[0], probability=format_number(steady))
        return join(reason, mix)
    if not has_zd_line(own):
        return join(reason, f"In this game {side.upper()} has no ZD strategy at all.")
    return reason


def _steady_probability(analysis: Analysis, side: Side) -> Fraction | None:
    line, own = analysis.resolved(side).line, seen_by(analysis.game, side)
    return unconditional_probability(own, line, analysis.scene.noise) if line else None


def exact_values(analysis: Analysis) -> str:
    """Return the match in fractions, however long, with a line for each quantity."""
    rows: dict[str, Iterable[Fraction] | None] = {}
    for side in SIDES:
        if strategy := analysis.resolved(side).strategy:
            rows[f"{side.upper()}'s probabilities"] = strategy.p
            rows[f"{side.upper()}'s first move"] = [strategy.first]
    if analysis.long_run:
        outcomes = ", ".join(outcome_initials(analysis.game, outcome) for outcome in range(4))
        rows[f"Shares of {outcomes}"] = analysis.long_run.distribution
    rows["Payoffs of X and Y"] = analysis.payoff
    lines = [f"{name}: {', '.join(map(str, values))}" for name, values in rows.items() if values]
    return "\n".join([*lines, impossibility(analysis)]).strip()
