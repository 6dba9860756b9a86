"""A pair of trigger strategies in words."""

from fractions import Fraction

from zdgui.common.number_format import format_about, format_at_least, format_number
from zdgui.core.game import Game, Point, outcome_name
from zdgui.core.trigger import (
    BelowMinimax,
    Infeasible,
    StageEquilibrium,
    Support,
    Threat,
    TriggerPair,
)
from zdgui.prose.phrases import format_list, format_pair, join
from zdgui.scene.scene import Scene


def support_headline(target: Point, support: Support) -> str:
    """Say from which δ the payoffs can be sustained, or why they cannot."""
    point = format_pair(target)
    match support:
        case Infeasible():
            return f"No play at all gives {point}: it lies outside the feasible payoffs."
        case BelowMinimax(player, value):
            who = "XY"[player]
            return f"No equilibrium gives {point}: {who} can always secure {format_about(value)}."
        case TriggerPair(least_discount=least) if least == 1:
            return f"These trigger strategies sustain {point} only at δ = 1."
        case TriggerPair(least_discount=least) if least > 0:
            return f"These trigger strategies sustain {point} from δ = {format_at_least(least)} on."
    return f"The payoffs {point} need no threat, and are an equilibrium at every δ."


def support_detail(scene: Scene, support: Support) -> str:
    """Say what the two play, what follows a deviation, and whether that deters at this δ."""
    match support:
        case StageEquilibrium(probabilities):
            play = play_name(scene.game, probabilities)
            words = f"In every round they play {play}, an equilibrium of the single round."
        case TriggerPair():
            words = join(
                _plan_sentence(scene.game, support),
                _threat_sentence(scene.game, support) if support.least_discount else "",
                _mixed_threat_sentence(scene, support),
                _verdict_sentence(support, scene.discount),
                "Other strategies may need a smaller δ." if support.least_discount else "",
            )
        case _:
            words = "Click the Folk region, or use the two sliders, to pick other payoffs."
    return join(words, "Noise is left out here." if scene.noise else "")


def play_name(game: Game, probabilities: Point, *, short: bool = False) -> str:
    """Name what X and Y play in a round: Defect/Defect, or each one's mixture."""
    p, q = probabilities
    if p in (0, 1) and q in (0, 1):
        return outcome_name(game, 2 * int(1 - p) + int(1 - q))

    def mixture(actions: tuple[str, str], up: Fraction) -> str:
        if up in (0, 1):
            return actions[int(1 - up)]
        number = format_number(up)
        return f"{number} {actions[0]}" if short else f"{actions[0]} with probability {number}"

    return f"{mixture(game.x_actions, p)} against {mixture(game.y_actions, q)}"


def _plan_sentence(game: Game, pair: TriggerPair) -> str:
    if len(pair.plan) == 1:
        return f"They play {outcome_name(game, pair.plan[0][0])} in every round."
    draws = [f"{outcome_name(game, o)} ({format_number(share)})" for o, share in pair.plan]
    return f"Each round a public draw picks among {format_list(draws)}."


def _threat_sentence(game: Game, pair: TriggerPair) -> str:
    on_x, on_y = (play_name(game, punishment.probabilities) for punishment in pair.punishments)
    if pair.threat is Threat.MINIMAX:
        return (
            "A deviator is held to the minimax value for ever, a threat that may not be credible."
        )
    if on_x == on_y:
        return f"After any deviation they play {on_x} for ever, a one-round equilibrium."
    return "After a deviation they play the deviator's worst one-round equilibrium for ever."


def _mixed_threat_sentence(scene: Scene, pair: TriggerPair) -> str:
    """Say why the target may lie outside the region that is drawn for this δ."""
    is_mixed = any(0 < p < 1 for threat in pair.punishments for p in threat.probabilities)
    if scene.folk == "discounted" and pair.least_discount and is_mixed:
        return "The region at this δ allows only pure actions, and so no such threat."
    return ""


def _verdict_sentence(pair: TriggerPair, discount: Fraction) -> str:
    tempted = [who for player, who in enumerate("XY") if pair.gain(player, discount) > 0]
    delta = format_number(discount)
    if len(tempted) == 2:
        return f"At δ = {delta} both gain by deviating."
    if tempted:
        return f"At δ = {delta}, {tempted[0]} gains by deviating."
    return f"At δ = {delta} neither gains by deviating."
