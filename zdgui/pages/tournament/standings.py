"""The result of a tournament, in words."""

import numpy as np

from zdgui.core.round_robin import Standings
from zdgui.prose.evolution import names_of, roles_sentence, scoring_sentence
from zdgui.prose.phrases import join
from zdgui.scene.population import Lineup, ScoreTable
from zdgui.scene.scene import LIVE_KINDS


def headline(standings: Standings, names: list[str], means: list[str]) -> str:
    """Say who has the best mean score."""
    leaders = np.flatnonzero(standings.by_score == 1).tolist()
    who, score = names_of(leaders, names), means[leaders[0]]
    if len(leaders) == 1:
        return f"{who} scores best, with {score} a round."
    return f"{who} tie for the best score, with {score} a round."


def detail(lineup: Lineup, table: ScoreTable, standings: Standings) -> str:
    """Say who wins most, how the scene's players do, and what the scores are."""
    names, scene = lineup.titles, lineup.scene
    own = [
        f"{side.upper()} wins {standings.wins[index]} of {len(names) - 1} and comes "
        f"{_place(standings, index)} of {len(names)} by score."
        for index, member in enumerate(lineup.members)
        if (side := LIVE_KINDS.get(member.player.kind))
    ]
    return join(
        _wins_sentence(standings, names, has_roles=not scene.game.is_symmetric),
        *own,
        _opening_sentence(lineup, table, standings),
        "Each meets all, its own twin too.",
        roles_sentence(scene),
        scoring_sentence(scene),
    )


def _wins_sentence(standings: Standings, names: list[str], *, has_roles: bool) -> str:
    winners = np.flatnonzero(standings.by_wins == 1).tolist()
    who, most = names_of(winners, names), standings.wins.max()
    if not most:
        return "Every match is a tie on average." if has_roles else "Every match is a tie."
    if len(winners) == 1:
        return f"{who} wins the most matches, {most} of {len(names) - 1}."
    return f"{who} win the most matches, {most} of {len(names) - 1} each."


def _opening_sentence(lineup: Lineup, table: ScoreTable, standings: Standings) -> str:
    """Name the other first move that would change its player's rank most, if any would."""
    others = [(opening, Standings.of(opening.scores)) for opening in table.openings]
    gains = [standings.by_score[o.member] - other.by_score[o.member] for o, other in others]
    if not any(gains):
        return ""
    _, _, best = max((abs(gain), gain, index) for index, gain in enumerate(gains))
    opening, other = others[best]
    return (
        f"The first move matters: opening with {lineup.scene.game.x_actions[opening.action]}, "
        f"{lineup.titles[opening.member]} would come {_place(other, opening.member)}."
    )


def _place(standings: Standings, index: int) -> str:
    rank = int(standings.by_score[index])
    last_digit = 0 if 10 < rank % 100 < 14 else rank % 10
    ordinal = str(rank) + {1: "st", 2: "nd", 3: "rd"}.get(last_digit, "th")
    return f"joint {ordinal}" if standings.shares_rank(index) else ordinal
