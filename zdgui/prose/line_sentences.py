"""An enforced line in words."""

from zdgui.common.number_format import format_about, format_number
from zdgui.core.game import Game
from zdgui.core.line import Line
from zdgui.core.line_meaning import Relation, line_meaning
from zdgui.core.zd import Side

_SENTENCES = {
    Relation.EQUAL: "{player} keeps both payoffs equal, whatever {other} does.",
    Relation.AHEAD: "{player} stays {level} ahead of {other}, whatever {other} does.",
    Relation.BEHIND: "{player} stays {level} behind {other}, whatever {other} does.",
    Relation.FIXES_OTHER: "{player} holds {other} at {level}, whatever {other} does.",
    Relation.FIXES_OWN: "{player} holds its own payoff at {level}, whatever {other} does.",
    Relation.OPPOSED: (
        "{player} gains {factor} times what {other} loses below {level}, whatever {other} does."
    ),
    Relation.EXPLOITED: (
        "{player} loses {factor} times what {other} gains above {level}, whatever {other} does."
    ),
    Relation.SHARES_LOSSES: (
        "{player} bears {factor} times {other}'s loss below {level}, whatever {other} does."
    ),
    Relation.SHARES_GAINS: (
        "{player} takes {factor} times {other}'s gain above {level}, whatever {other} does."
    ),
}
_EVEN_TRADES = {
    Relation.OPPOSED: "{player} gains what {other} loses below {level}, whatever {other} does.",
    Relation.EXPLOITED: "{player} loses what {other} gains above {level}, whatever {other} does.",
}


def line_sentence(line: Line, side: Side, game: Game, player: str = "") -> str:
    """Say what enforcing `line` does. Line and game are seen from `side`, called `player`."""
    relation, level, factor = line_meaning(game, line)
    is_even_trade = relation in _EVEN_TRADES and factor == 1
    return (_EVEN_TRADES if is_even_trade else _SENTENCES)[relation].format(
        player=player or side.upper(),
        other="Y" if side == "x" else "X",
        level=format_about(level),
        factor=format_about(factor),
    )


def line_label(line: Line) -> str:
    """Name a line by its one telling number, to stand beside it on the plane."""
    if line.chi is None:
        return f"target {format_number(line.offset or 0)}"
    if line.chi == 0:
        return f"own score {format_number(line.offset or 0)}"
    return f"χ = {format_number(line.chi)}"


def line_name(line: Line) -> str:
    """Name a line by its numbers."""
    if line.chi and line.offset is not None:
        return f"{line_label(line)}, Δ = {format_number(line.offset)}"
    return line_label(line)
