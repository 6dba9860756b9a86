"""A strategy as text for other tools."""

from fractions import Fraction

from zdgui.common.errors import InputError
from zdgui.core.strategy import Strategy
from zdgui.core.zd import Side
from zdgui.scene.analysis import Analysis

_LATEX = str.maketrans(
    {character: "\\" + character for character in "#$%&_{}"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
    }
)


def _memory_one(analysis: Analysis, side: Side) -> Strategy:
    player = analysis.resolved(side)
    if not player.strategy or len(player.strategy.p or ()) != 4:
        raise InputError(player.reason or f"{player.title} is not a set of four probabilities")
    return player.strategy


def _fraction(value: Fraction) -> str:
    if value.denominator == 1:
        return str(value)
    return rf"{'-' * (value < 0)}\frac{{{abs(value.numerator)}}}{{{value.denominator}}}"


def latex(analysis: Analysis, side: Side) -> str:
    strategy, line = _memory_one(analysis, side), analysis.resolved(side).line
    game = analysis.game
    action = (game.x_actions if side == "x" else game.y_actions)[0].translate(_LATEX)
    own, other, letter = ("X", "Y", "p") if side == "x" else ("Y", "X", "q")
    text = (
        rf"${own}$ plays {action} with probabilities ${letter} = \left("
        rf"{', '.join(map(_fraction, strategy.probabilities[1:]))}\right)$, "
        rf"opening with ${letter}_0 = {_fraction(strategy.first)}$"
    )
    if line and analysis.resolved(side).holds:
        terms = ((line.alpha, rf"\pi_{own}"), (line.beta, rf"\pi_{other}"), (line.gamma, ""))
        total = " + ".join(
            ({1: "", -1: "-"}.get(value, _fraction(value)) if name else _fraction(value)) + name  # type: ignore[call-overload]
            for value, name in terms
            if value
        )
        text += f", and so enforces ${total.replace('+ -', '- ')} = 0$"
    return text + "."


def axelrod(analysis: Analysis, side: Side) -> str:
    """Its players open with a fixed move, so the likelier one is taken."""
    strategy = _memory_one(analysis, side)
    opening = "C" if 2 * strategy.first >= 1 else "D"
    vector = ", ".join(map(str, strategy.probabilities[1:]))
    return f"axelrod.MemoryOnePlayer(four_vector=({vector}), initial=axelrod.Action.{opening})"
