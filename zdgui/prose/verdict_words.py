"""Verdicts on recorded players, and their evidence, in plain words."""

from collections.abc import Sequence

from zdgui.common.number_format import format_decimal
from zdgui.core.chain import Ints
from zdgui.core.estimates import FIRST, Counts
from zdgui.core.game import Game, outcome_name
from zdgui.core.verdicts import LEAST_ROUNDS, REFITS, Doubt, Judgement, Verdict
from zdgui.prose.phrases import format_list, format_payoff, join

_HEADLINES = {
    Verdict.EXTORTION: "{name}: the play is consistent with extortion.",
    Verdict.GENEROUS: "{name}: the play is consistent with a generous ZD strategy.",
    Verdict.MISCHIEF: "{name}: the play is consistent with mischief.",
    Verdict.NOT_ZD: "{name}: the play does not fit a ZD strategy.",
    Verdict.UNDECIDED: "{name}: undecided. A ZD strategy is neither shown nor ruled out.",
    Verdict.TOO_FEW: "{name}: too few rounds to tell.",
}
# With this many rounds and no verdict, it is variety that is lacking, and not length.
_PLENTY_OF_ROUNDS = 200
_LOOKALIKES = {
    "tit-for-tat": "tit-for-tat",
    "win-stay-lose-shift": "win-stay, lose-shift",
    "win-shift-lose-stay": "win-stay, lose-shift",
    "all-down": "Always {down}",
    "all-up": "Always {up}",
}


def counted(count: int, one: str, many: str = "") -> str:
    """Return "1 round" or "1,200 rounds"."""
    return f"1 {one}" if count == 1 else f"{count:,} {many or one + 's'}"


def player_title(name: str) -> str:
    """Return a name that can open a sentence: a bare 7 or letter becomes "Player 7"."""
    return f"Player {name}" if name.isdigit() or (len(name) == 1 and name not in "XY") else name


def verdict_sentence(name: str, found: Judgement, rounds: int) -> str:
    """Give the verdict on a player who played so many rounds."""
    if found.verdict is Verdict.TOO_FEW and rounds >= _PLENTY_OF_ROUNDS:
        return f"{name}: no verdict, as the play has too few rounds with some outcomes."
    return _HEADLINES[found.verdict].format(name=name)


def evidence(found: Judgement, counts: Counts, game: Game) -> str:
    """Say what a verdict rests on. `game` is seen from the player's side."""
    if found.verdict is Verdict.TOO_FEW:
        rare = [
            f"{rounds} after {outcome_name(game, outcome)}"
            for outcome, rounds in enumerate(counts[:FIRST, 1].tolist())
            if rounds < LEAST_ROUNDS
        ]
        return (
            f"A verdict needs {LEAST_ROUNDS} moves after each of the four outcomes. "
            f"This player made {format_list(rare)}, naming the player's own move first."
        )
    if found.p_value is None:
        return "This game's outcomes lie on one line, so every pair of players lands on it."
    p = "p < 0.001" if found.p_value < 0.001 else f"p = {format_decimal(found.p_value, 2)}"
    if found.line is None:
        return f"The test rejects ZD at the 5% level ({p})."
    return join(f"The test does not reject ZD ({p}).", _about_line(found, game))


def _about_line(found: Judgement, game: Game) -> str:
    if found.lookalike:
        plain = _LOOKALIKES[found.lookalike].format(up=game.x_actions[0], down=game.x_actions[1])
        return f"But {plain} with errors would look the same."
    if found.doubt is Doubt.NO_BASELINES:
        return "This game has no better and worse fair outcome to tell extortion from generosity."
    if found.line is None or found.agreement is None:
        return "But the refitted lines do not agree on extortion, generosity or mischief."
    alpha, beta, gamma = found.line
    agreeing = f"{round(found.agreement * REFITS)} of {REFITS} refits agree"
    if found.verdict is Verdict.MISCHIEF:
        middle = float(min(game.x) + max(game.x)) / 2
        target = format_payoff(-(gamma + alpha * middle) / beta, game)
        return (
            f"The fitted line holds the other near {target}; {agreeing}. "
            "A very steep χ would look the same."
        )
    chi, baseline = format_decimal(-beta / alpha, 2), format_payoff(-gamma / (alpha + beta), game)
    return f"The fitted line has χ ≈ {chi} and Δ ≈ {baseline}; {agreeing}."


def extortion_sentence(names: Sequence[str], judgements: Sequence[Judgement], rounds: Ints) -> str:
    """Answer "was anyone extorting?" for all the players, given how many rounds each played."""
    accused = [n for n, j in zip(names, judgements, strict=True) if j.verdict is Verdict.EXTORTION]
    everyone = counted(len(names), "player")
    if accused:
        listed = format_list([player_title(name) for name in accused], 3)
        return f"Of {everyone}, the play of {listed} is consistent with extortion."
    is_untested = [found.verdict is Verdict.TOO_FEW for found in judgements]
    untested = sum(is_untested)
    if (rounds[is_untested] >= _PLENTY_OF_ROUNDS).any():
        if untested == len(names):
            return "Some outcomes are too rare in this play to tell whether anyone was extorting."
        return f"Nobody is shown to extort; for {untested:,} of {everyone} an outcome is too rare."
    if untested == len(names):
        return "There are too few rounds to tell whether anyone was extorting."
    if untested:
        return (
            f"Nobody is shown to extort; for {untested:,} of {everyone} there are too few rounds."
        )
    return f"Among {everyone}, nobody is shown to extort."
