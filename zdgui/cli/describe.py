"""The commands' results, for people."""

from collections.abc import Iterable, Sequence
from itertools import product

from zdgui.common.number_format import format_decimal, format_number
from zdgui.core.game import Point, outcome_initials
from zdgui.core.round_robin import Standings
from zdgui.core.subgame import solve_subgame
from zdgui.prose.evolution import undecided_sentence
from zdgui.prose.lineups import format_mean_scores
from zdgui.prose.match_sentences import headline, state_detail
from zdgui.prose.phrases import format_pair, strategy_name
from zdgui.prose.shares import format_share
from zdgui.reports.results import Report
from zdgui.scene.analysis import Analysis


def printable(text: str) -> str:
    """Users' text must not steer the terminal."""
    return "\n".join(
        "".join(c if c.isprintable() else " " for c in line) for line in text.split("\n")
    )


def table_lines(rows: Iterable[Sequence[object]]) -> list[str]:
    """Set rows in columns."""
    cells = [[" ".join(str(cell).split()) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return [
        "  ".join(c.ljust(w) for c, w in zip(row, widths, strict=True)).rstrip() for row in cells
    ]


def _points(points: Sequence[Point]) -> str:
    return " ".join(map(format_pair, points)) or "empty"


def analysis_lines(analysis: Analysis, report: Report) -> list[str]:
    """Return what `analyze` prints for one scene."""
    game, about, folk = analysis.game, report["game"], report["folk"]
    cells = [format_pair(corner) for corner in game.corners]
    first_actions = " and ".join(dict.fromkeys((game.x_actions[0], game.y_actions[0])))
    outcomes = ", ".join(outcome_initials(game, outcome) for outcome in range(4))
    payoffs = [
        ["X \\ Y", *game.y_actions],
        [game.x_actions[0], *cells[:2]],
        [game.x_actions[1], *cells[2:]],
    ]
    facts = [
        ["Type of game", about["class"]],
        [f"Nash equilibria (probabilities of {first_actions})", _points(about["nash"])],
        ["Maximin, minimax", f"{format_pair(about['maximin'])}, {format_pair(about['minimax'])}"],
        ["Feasible payoffs", _points(about["feasible"])],
        ["Folk region, Nash threat", " and ".join(map(_points, folk["nash_threat"]))],
        ["Folk region, minimax", _points(folk["minimax"])],
    ]
    if folk["discounted"] is not None:
        discount, corners = analysis.scene.discount, _points(folk["discounted"])
        is_settled = solve_subgame(game, discount).is_settled
        facts.append(
            [
                f"Folk region at δ = {format_number(discount)}, pure actions",
                corners if is_settled else f"{corners} (may be too large)",
            ]
        )
    targets = about["mischief_range"]
    facts.append(
        [
            "Targets for X's mischief",
            " to ".join(map(format_number, targets)) if targets else "none",
        ]
    )
    if report["distribution"]:
        facts.append(
            [f"Shares of {outcomes}", ", ".join(map(format_number, report["distribution"]))]
        )
        facts.append(["Exact payoffs", ", ".join(report["payoff_exact"])])
    if analysis.responses:
        best = analysis.responses.best
        facts.append(
            [
                "Y's best response",
                f"{strategy_name(best.strategy, game.swapped)}, giving {format_pair(best.payoff)}",
            ]
        )
        facts.append(["Y can retaliate", "yes" if report["retaliation"] else "no"])
    for side, word in product("xy", ("partner", "rival")):
        if report[side][word] is not None:
            facts.append([f"{side.upper()} is a {word}", "yes" if report[side][word] else "no"])
    if report["is_equilibrium"] is not None:
        facts.append(
            ["X and Y are a Nash equilibrium", "yes" if report["is_equilibrium"] else "no"]
        )
    return [
        *table_lines(payoffs),
        "",
        *table_lines(facts),
        "",
        headline(analysis),
        state_detail(analysis),
    ]


def simulation_lines(report: Report) -> list[str]:
    """Return what `simulate` prints for one scene."""
    if report["mean"] is None:
        return [f"Nothing to simulate. {report['reason']}"]
    rows = [["", "mean", "standard deviation", "exact limit"]]
    for player, who in enumerate("XY"):
        limit = (
            format_decimal(report["payoff"][player], 5) if report["payoff"] else "none (a learner)"
        )
        rows.append(
            [
                who,
                format_decimal(report["mean"][player], 5),
                format_decimal(report["std"][player]),
                limit,
            ]
        )
    return [
        f"{report['games']:,} games of {report['rounds']:,} rounds, seed {report['seed']}",
        *table_lines(rows),
    ]


def _with_set_aside(report: Report, rows: list[list[object]]) -> list[str]:
    table = table_lines(rows) if report["names"] else ["No strategy can take part."]
    return table + [
        f"Set aside: {entry['name']}. {entry['reason']}" for entry in report["set_aside"]
    ]


def tournament_lines(report: Report) -> list[str]:
    """Return the ranking, in which different ranks show different scores."""
    scores = report["scores"]
    means = format_mean_scores(scores, Standings.of(scores)) if report["names"] else []
    entries = sorted(zip(report["ranks"], report["names"], means, report["wins"], strict=True))
    header: list[object] = ["rank", "strategy", "mean score", "matches won"]
    return _with_set_aside(report, [header, *map(list, entries)])


def evolution_lines(report: Report) -> list[str]:
    """Return the table of shares, in which 0% and 100% are exact."""
    final, time = list(report["final_shares"]), report["undecided_at"]
    is_alone = time is None and sum(share > 0 for share in final) == 1
    rows: list[list[object]] = [
        [name, f"{end:.0%}" if is_alone or not end else format_share(end), format_share(share)]
        for name, end, share in zip(report["names"], final, report["abundance"], strict=True)
    ]
    ending = "final share (replicator)" if time is None else "latest share (replicator)"
    header: list[object] = ["strategy", ending, "abundance (finite population)"]
    lines = _with_set_aside(report, [header, *rows])
    return lines if time is None else [*lines, undecided_sentence(time)]
