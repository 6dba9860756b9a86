"""A strategy as text for other tools."""

import unicodedata
from fractions import Fraction

from zdgui.common.errors import InputError
from zdgui.core.strategy import Strategy
from zdgui.core.zd import Side
from zdgui.formats.ascii_text import in_ascii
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
# pdflatex sets these as they are, in its default font encoding.
_ACCENTED = set("àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßœłčćěňńřśšůźżžőűğş")
_GREEK_CAPITALS = set("ΓΔΘΛΞΠΣΥΦΨΩ")


def latex_name(name: str) -> str | None:
    """Write a name so that pdflatex takes it without packages. None if that cannot be done."""
    pieces = []
    for letter in unicodedata.normalize("NFC", name):
        if letter.isascii() and letter.isprintable():
            pieces.append(letter.translate(_LATEX))
        elif letter.lower() in _ACCENTED and letter != "ẞ":
            pieces.append(letter)
        elif ("α" <= letter <= "ω" and letter not in "ος") or letter in _GREEK_CAPITALS:
            word = unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
            pieces.append(f"$\\{word.title() if letter.isupper() else word}$")
        elif letter == "−":
            pieces.append("$-$")
        elif spelt := in_ascii(letter):
            pieces.append(spelt.translate(_LATEX))
        else:
            return None
    return "".join(pieces)


def _memory_one(analysis: Analysis, side: Side) -> Strategy:
    player = analysis.resolved(side)
    if not player.strategy or len(player.strategy.p or ()) != 4:
        raise InputError(player.reason or f"{player.title} is not a set of four probabilities")
    return player.strategy


def _fraction(value: Fraction) -> str:
    if value.denominator == 1:
        return str(value)
    return rf"{'-' if value < 0 else ''}\frac{{{abs(value.numerator)}}}{{{value.denominator}}}"


def latex(analysis: Analysis, side: Side) -> str:
    """Describe a memory-one strategy, and the line that it enforces, in a sentence of LaTeX."""
    strategy, line = _memory_one(analysis, side), analysis.resolved(side).line
    game = analysis.game
    action = (game.x_actions if side == "x" else game.y_actions)[0]
    name = latex_name(action) or "its first action"
    own, other, letter = ("X", "Y", "p") if side == "x" else ("Y", "X", "q")
    text = (
        rf"${own}$ plays {name} with probabilities ${letter} = \left("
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
    """Write the strategy for Axelrod, whose players open with a fixed move: the likelier one."""
    strategy = _memory_one(analysis, side)
    opening = "C" if 2 * strategy.first >= 1 else "D"
    vector = ", ".join(map(str, strategy.probabilities[1:]))
    return f"axelrod.MemoryOnePlayer(four_vector=({vector}), initial=axelrod.Action.{opening})"
