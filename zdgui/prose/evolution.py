"""What becomes of a population of listed strategies, in words."""

from collections.abc import Sequence

from zdgui.common.number_format import format_compact, format_decimal
from zdgui.core.cooperation import cooperative_action
from zdgui.core.fixation import commonest
from zdgui.core.game import Floats
from zdgui.core.replicator import AtRest, Fate, Settled, Undecided
from zdgui.core.rest_points import Invasion, invasion
from zdgui.prose.phrases import format_list
from zdgui.prose.shares import format_share
from zdgui.scene.scene import Scene

_MOST_LISTED = 3


def names_of(indices: Sequence[int], names: Sequence[str], most: int = _MOST_LISTED) -> str:
    """List some of the strategies by name."""
    return format_list([names[index] for index in indices], most)


def undecided_sentence(time: float) -> str:
    """Say that the integration ended before the shares came to rest."""
    return f"Not decided: the shares are still moving at time {format_decimal(time, 2)}."


def fate_sentence(fate: Fate, names: Sequence[str], *, has_mutation: bool) -> str:
    """Say what the shares of a large population come to."""
    match fate:
        case AtRest():
            return "Nothing moves: the population starts at rest."
        case Undecided(time):
            return undecided_sentence(time)
        case Settled(shares):
            survivors = fate.survivors
    if len(survivors) == 1:
        return f"{names[survivors[0]]} takes over."
    if len(survivors) <= _MOST_LISTED:
        mix = format_list([f"{names[i]} {format_share(shares[i])}" for i in survivors])
        return f"The population settles at {mix}."
    leaders = commonest(shares)
    who, share = names_of(leaders, names), format_share(shares.max())
    if len(leaders) > 1:
        return f"The population settles, led by {who} with {share} each."
    if has_mutation:
        return f"The population settles, led by {who} with {share}."
    return f"{len(survivors)} strategies survive, led by {who} with {share}."


def instability_sentence(fate: Fate) -> str:
    """Warn when the shares rest only because they started in an exact balance."""
    if not isinstance(fate, Undecided) and fate.is_unstable:
        return "This balance is unstable: slightly different starting shares can end elsewhere."
    return ""


def extinction_sentence(
    fate: Fate, start: Floats, names: Sequence[str], *, has_mutation: bool
) -> str:
    """Name the strategies whose shares tend to 0. With mutation there are none."""
    if not isinstance(fate, Settled):
        return ""
    if has_mutation:
        return "Mutation keeps every strategy present."
    gone = [i for i, share in enumerate(fate.shares) if start[i] and not share]
    if len(gone) == 1:
        return f"{names[gone[0]]} dies out."
    return f"{names_of(gone, names, 4)} die out." if gone else ""


def invasion_sentences(scores: Floats, names: Sequence[str]) -> list[str]:
    """Say of two strategies whether a few of either spread among the other."""
    if invasion(scores, 0, 1) is Invasion.NEUTRAL:
        return [f"{names[0]} and {names[1]} earn the same in every mix."]
    return [
        f"{names[invader]} can invade {names[resident]}."
        if invasion(scores, invader, resident) is Invasion.SPREADS
        else f"{names[invader]} cannot invade {names[resident]}."
        for invader, resident in ((0, 1), (1, 0))
    ]


def abundance_sentence(shares: Floats, size: int, names: Sequence[str]) -> str:
    """Say which strategy a finite population holds for longest."""
    leaders = commonest(shares)
    who, share = names_of(leaders, names), format_share(shares.max())
    if len(leaders) == len(names):
        return f"Among {size:,} players, all strategies are equally common."
    if len(leaders) > 1:
        return f"Most common among {size:,} players: {who}, each {share} of the time."
    return f"Most common among {size:,} players: {who}, {share} of the time."


def kin_sentence(scene: Scene) -> str:
    """Say what recognising kin means in this game, if it is switched on."""
    action = scene.game.x_actions[cooperative_action(scene.game)]
    sentence = (
        f"Any ZD strategy that reacts to others knows its own kind, and plays {action} with it."
    )
    return sentence if scene.kin else ""


def roles_sentence(scene: Scene) -> str:
    """Say that a score averages the two roles, where they differ."""
    return "" if scene.game.is_symmetric else "A match is the mean of playing as X and as Y."


def scoring_sentence(scene: Scene) -> str:
    """Say what a score is an average of."""
    discount, rounds = format_compact(scene.discount), scene.match_rounds
    if rounds == 1:
        return "Scores are expected payoffs in a single round."
    if scene.discount < 1 and rounds:
        return f"Scores are expected averages over {rounds:,} rounds, discounted at δ = {discount}."
    if scene.discount < 1:
        return f"Scores are expected averages, discounted at δ = {discount}."
    if rounds:
        return f"Scores are expected averages over {rounds:,} rounds."
    return "Scores are expected averages in the long run."
