"""The sentences of the Learn tab."""

import math

from zdgui.core.best_response import responses_to
from zdgui.core.chain import Conditions
from zdgui.core.game import Game
from zdgui.core.learning_progress import (
    COMPLIANT_SHARE,
    Drift,
    LateEarnings,
    Yardstick,
    joint_drift,
    late_earnings,
)
from zdgui.core.simulation import Simulation
from zdgui.pages.respond.situation import Situation
from zdgui.prose.phrases import format_list, format_payoff, join
from zdgui.scene.kinds import LEARNERS

_NOTABLE_MARGIN = 0.05


def learning_story(
    situation: Situation, runs: dict[str, Simulation], yardstick: Yardstick | None
) -> tuple[str, str]:
    """Return the headline and the detail. Without a `yardstick`, complying is not spoken of."""
    if not runs or any(run.progress < 1 for run in runs.values()):
        return "The learners are playing against X.", "A learner can only be simulated."
    late = {LEARNERS[key].title: late_earnings(run) for key, run in runs.items()}
    scene = situation.scene
    games, first = next(iter(runs.values())).games, next(iter(late.values())).first_round
    if games == 1:
        basis = f"One simulated game each, from round {first:,} on."
    else:
        basis = f"Means of {games:,} simulated games, from round {first:,} on."
    if scene.discount < 1:
        basis = join(basis, "Only the plane is discounted.")
    if yardstick is None:
        headline, detail = _without_demand(situation, late)
    elif not yardstick.fits(
        situation.game, situation.x, scene.noise, range(first, scene.rounds + 1)
    ):
        headline = f"By round {scene.rounds:,}, it is too early to tell who is led to comply."
        detail = join("X's first moves still count.", _earnings_sentences(situation.game, late))
    else:
        of_x = {LEARNERS[key].title: late_earnings(run, 0) for key, run in runs.items()}
        for_x = Yardstick.for_x(situation.game, situation.x, situation.conditions)
        drifts = {
            name: joint_drift(yardstick.drift(late[name]), for_x.drift(of_x[name])) for name in late
        }
        headline = _verdict(scene.rounds, drifts)
        detail = join(
            _shares_sentence(late, yardstick, drifts),
            *(
                _x_sentence(situation.game, name, drift, of_x[name], for_x)
                for name, drift in drifts.items()
                if drift is not yardstick.drift(late[name])
            ),
        )
    return headline, join(detail, basis)


def _x_sentence(game: Game, name: str, drift: Drift, of_x: LateEarnings, for_x: Yardstick) -> str:
    """Say how X's payoff keeps a learner from counting as complying."""
    if drift is Drift.UNCLEAR:
        return f"But what {name} leaves X varies too much to tell."
    return (
        f"But {name} leaves X {format_payoff(of_x.mean, game)}, where complying gives X "
        f"{format_payoff(for_x.complying, game)}."
    )


def _without_demand(situation: Situation, late: dict[str, LateEarnings]) -> tuple[str, str]:
    game = situation.game
    responses = responses_to(game, situation.x, Conditions(noise=situation.scene.noise))
    best = format_payoff(responses.best.payoff[1], game)
    detail = _earnings_sentences(game, late)
    leader = max(each.mean for each in late.values())
    if responses.all_earn_the_same:
        headline = f"There is nothing to learn: in the long run Y earns {best} whatever Y does."
    else:
        headline = (
            f"The best of the learners ends at {format_payoff(leader, game)} a round, and a best "
            f"response earns {best} in the long run."
        )
    if leader > responses.best.payoff[1] and format_payoff(leader, game) != best:
        detail = join("Luck, or the early rounds, can put a learner above that.", detail)
    return headline, detail


def _earnings_sentences(game: Game, late: dict[str, LateEarnings]) -> str:
    return join(*(f"{name} ends at {format_payoff(e.mean, game)}." for name, e in late.items()))


def _verdict(rounds: int, drifts: dict[str, Drift]) -> str:
    led = [name for name, drift in drifts.items() if drift is Drift.COMPLIES]
    unclear = [name for name, drift in drifts.items() if drift is Drift.UNCLEAR]
    if unclear:
        headline = _unclear_headline(rounds, led, unclear)
    elif len(led) == len(drifts):
        headline = f"By round {rounds:,}, every learner is led to comply."
    elif len(led) > 1:
        headline = f"By round {rounds:,}, only {format_list(led)} are led to comply."
    elif led:
        headline = f"By round {rounds:,}, only {led[0]} is led to comply."
    elif worse := [name for name, drift in drifts.items() if drift is Drift.AWAY]:
        headline = (
            f"By round {rounds:,}, no learner is led to comply. "
            f"A coin clearly beats {len(worse)} of the {len(drifts)}."
        )
    else:
        headline = f"By round {rounds:,}, no learner is led to comply."
    return headline


def _shares_sentence(
    late: dict[str, LateEarnings], yardstick: Yardstick, drifts: dict[str, Drift]
) -> str:
    shares = [f"a coin {_format_share(yardstick.share(yardstick.coin))}"]
    for name, each in late.items():
        share = yardstick.share(each.mean)
        margin = yardstick.share(each.mean + each.margin) - share
        is_rough = math.isfinite(margin) and (
            drifts[name] is Drift.UNCLEAR or margin > _NOTABLE_MARGIN
        )
        give_or_take = f" ± {math.ceil(100 * margin):,}%" if is_rough else ""
        shares.append(f"{name} {_format_share(share)}{give_or_take}")
    return (
        f"Share of the gain over refusing: {', '.join(shares)}; "
        f"{COMPLIANT_SHARE:.0%} counts as complying."
    )


def _unclear_headline(rounds: int, led: list[str], unclear: list[str]) -> str:
    doubt = f"For {format_list(unclear)}, these games are too few to tell."
    if len(led) > 1:
        return join(f"By round {rounds:,}, {format_list(led)} are led to comply.", doubt)
    if led:
        return join(f"By round {rounds:,}, {led[0]} is led to comply.", doubt)
    if len(unclear) == len(LEARNERS):
        return f"These games are too few to tell who is led to comply by round {rounds:,}."
    return join(f"By round {rounds:,}, no learner is shown to comply.", doubt)


def _format_share(share: float) -> str:
    """Write a percentage that is never rounded up to the one that counts as complying."""
    percent = round(100 * share)
    if share < COMPLIANT_SHARE <= percent / 100:
        percent -= 1
    return f"{percent}%".replace("-", "−")
