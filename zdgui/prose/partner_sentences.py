"""Partners and rivals in words."""

from fractions import Fraction

from zdgui.common.number_format import format_at_least, format_decimal, format_number
from zdgui.common.numbers import Real
from zdgui.core.cooperation import cooperative_action, mutual_cooperation
from zdgui.core.game import Game, payoff_span
from zdgui.core.partnership import Meaningless, PartnerPatience, Partnership
from zdgui.core.zd import Side
from zdgui.prose.phrases import format_pair

_STANDINGS = {
    (True, True): "{who} is both a partner and a rival.",
    (True, False): "{who} is a partner, and not a rival.",
    (False, True): "{who} is a rival, and not a partner.",
    (False, False): "{who} is neither a partner nor a rival.",
    (None, True): "{who} is a rival.",
    (None, False): "{who} is not a rival.",
}
_MEANINGLESS = {
    Meaningless.ASYMMETRIC: "Partners and rivals are defined only for symmetric games.",
    Meaningless.NOISE: "With noise nobody can promise cooperation, so partner has no meaning.",
    Meaningless.EQUAL_MUTUAL_PAYOFFS: (
        "The two mutual outcomes pay alike, so neither action is cooperation, and partner has no "
        "meaning."
    ),
}


def standing_sentence(found: Partnership, side: Side) -> str:
    """Say whether a player of a symmetric game is a partner, a rival, both or neither."""
    return _STANDINGS[found.partner, bool(found.rival)].format(who=side.upper())


def meaningless_sentence(reason: Meaningless | None) -> str:
    """Say why one or both of the words do not apply; nothing if they do."""
    return _MEANINGLESS[reason] if reason else ""


def partner_reason(found: Partnership, side: Side, game: Game) -> str:
    """Say why a player is a partner or is none; nothing where the word has no meaning."""
    who, other = ("X", "Y") if side == "x" else ("Y", "X")
    reward = format_number(game.x[mutual_cooperation(game)])
    if found.partner is None:
        return ""
    if found.partner:
        return f"Whenever {who} gets less than {reward}, so does {other}."
    if not found.is_nice:
        return f"{who} can be the first to play {game.x_actions[1 - cooperative_action(game)]}."
    return f"{other} can get {reward} or more while {who} gets less."


def rival_reason(found: Partnership, side: Side, game: Game) -> str:
    """Say why a player is a rival or is none. Payoffs are given as (X, Y)."""
    who, other = ("X", "Y") if side == "x" else ("Y", "X")
    if found.behind_at is None:
        return f"{who} never gets less than {other}."
    point = found.behind_at if side == "x" else found.behind_at[::-1]
    x, y = (float(_tidied(value, game)) for value in point)
    return f"{other} can get ahead of {who}, at {format_pair((x, y))}."


def _tidied(value: float, game: Game) -> Real:
    """Return the simple fraction that a payoff found in floats stands for, if there is one."""
    simple = Fraction(value).limit_denominator(100)
    return simple if abs(simple - value) < 1e-12 * payoff_span(game) else value


def format_threshold(least: Real) -> str:
    """Write a least δ, with its decimal beside a fraction."""
    text = format_at_least(least)
    return f"{text} ≈ {format_decimal(least)}" if "/" in text else text


def calibration_sentence(discount: Fraction, *, is_calibrated: bool) -> str:
    """Say which of a ZD player's probabilities a threshold was found for."""
    if is_calibrated:
        return f"That is for its probabilities as calibrated at δ = {format_number(discount)}."
    return "That is for its uncalibrated probabilities."


def partner_patience_sentence(found: PartnerPatience, side: Side) -> str:
    """Say from which δ a strategy that never defects first is a partner."""
    who = side.upper()
    if found.least is None:
        if found.also_below:
            return f"{who} is a partner at some δ, but not at δ = 1."
        return f"No other δ that was tried makes {who} a partner."
    if found.least == 0 and not found.is_strict:
        return f"{who} is a partner at every δ that was tried."
    if found.least == 1:
        return f"{who} is a partner at δ = 1, but not just below it."
    bound = format_threshold(found.least if found.fraction is None else found.fraction)
    sign = ">" if found.is_strict else "≥"
    if found.also_below:
        return f"{who} is a partner for δ {sign} {bound}, and some lower δ."
    return f"{who} is a partner for δ {sign} {bound}."
