"""Whether a listed strategy is a partner or a rival, in a word and in sentences."""

from zdgui.common.number_format import format_number
from zdgui.core.cooperation import cooperative_action, mutual_cooperation
from zdgui.core.game import Game
from zdgui.core.partnership import Meaningless, Partnership, partner_patience, partnership
from zdgui.core.strategy import Strategy
from zdgui.prose.partner_sentences import format_threshold
from zdgui.prose.phrases import join
from zdgui.scene.population import player_of
from zdgui.scene.resolving import resolve
from zdgui.scene.scene import Member, Scene

ROLES_EXPLAINED = (
    "A partner is never the first to defect, and whenever it gets less than mutual cooperation "
    "pays, so does the other. A rival never gets less than the other."
)


def _strategy(member: Member, scene: Scene) -> Strategy | None:
    return resolve(player_of(member, scene), scene.game, "x", scene.conditions).strategy


def member_partnership(member: Member, scene: Scene) -> Partnership | None:
    """Return what the member is at the scene's δ; None if the words do not apply to it."""
    strategy = _strategy(member, scene)
    if strategy is None or not scene.game.is_symmetric:
        return None
    return partnership(scene.game, strategy, scene.conditions)


def role_word(found: Partnership) -> str:
    """Return one word for the list. Where partner has no meaning, only a rival is named."""
    if found.partner:
        return "both" if found.rival else "partner"
    if found.rival:
        return "rival"
    return "–" if found.partner is None else "neither"


def role_sentences(found: Partnership, game: Game) -> str:
    """Say whether a strategy is a partner and a rival, and why not."""
    if found.partner and found.rival:
        return "A partner and a rival."
    if found.partner:
        return "A partner, but not a rival."
    rival = "A rival." if found.rival else "Not a rival."
    if found.meaningless is Meaningless.NOISE:
        return f"{rival} With noise, partner has no meaning."
    if found.meaningless:
        return f"{rival} Both mutual outcomes pay alike, so partner has no meaning."
    if not found.is_nice:
        defect = game.x_actions[1 - cooperative_action(game)]
        return f"{rival} Not a partner: it can be the first to play {defect}."
    reward = format_number(game.x[mutual_cooperation(game)])
    return f"{rival} Not a partner: it can get less than {reward} while the other does not."


def member_roles(member: Member, scene: Scene) -> str:
    """Say what the member is, and from which δ it is a partner. This can take 50 ms."""
    found, strategy = member_partnership(member, scene), _strategy(member, scene)
    if not found or not strategy:
        return ""
    now = role_sentences(found, scene.game)
    # A calibrated strategy has other probabilities at another δ.
    if not found.is_nice or player_of(member, scene).calibrated:
        return now
    patience = partner_patience(scene.game, strategy)
    if not patience.least:
        return now
    if patience.fraction is not None and patience.is_strict:
        return join(now, f"It is a partner for δ above {format_threshold(patience.fraction)}.")
    least = patience.fraction or patience.least
    return join(now, f"It is a partner from δ = {format_threshold(least)}.")
