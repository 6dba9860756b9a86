"""The Tournament screen."""

from dataclasses import replace

import numpy as np

from zdgui.common.number_format import format_decimal
from zdgui.core.game import Floats, payoff_span
from zdgui.core.round_robin import matches_won, ranks, tie_tolerance
from zdgui.pages.charts.bars import Bar, bar_figure
from zdgui.pages.charts.heat_map import heat_map
from zdgui.pages.figure import Area, Figure
from zdgui.pages.page import Frame, Page, Work
from zdgui.pages.screen import Control, Screen, Tab
from zdgui.prose.lineups import TOO_FEW, set_aside_sentence
from zdgui.prose.sentences import format_list, format_payoff, join
from zdgui.reports.results import tournament_report, tournament_rows
from zdgui.scene.analysis import Analysis
from zdgui.scene.kinds import ZDKind
from zdgui.scene.population import Lineup, player_of, round_robin_steps, with_match
from zdgui.scene.resolving import explicit_kind
from zdgui.scene.scene import LIVE_KINDS, Scene

_TITLES = {
    "ranking": "By mean score",
    "wins": "By matches won",
    "heat-map": "What each row earns against each column",
}
_FRAMES: dict[str, dict[str, Frame]] = {
    "overview": {
        "ranking": (0, 0, 0.5, 0.48),
        "wins": (0.5, 0, 0.5, 0.48),
        "heat-map": (0, 0.48, 1, 0.52),
    },
    "rankings": {"ranking": (0, 0, 0.5, 1), "wins": (0.5, 0, 0.5, 1)},
    "heat-map": {"heat-map": (0, 0, 1, 1)},
}
_CROWDED = 12


def work(analysis: Analysis) -> Work[Floats] | None:
    robin = Lineup.of(analysis.scene).round_robin()
    count = len(robin.players)
    if count < 2:
        return None
    label = f"{count * (count + 1) // 2:,} matches"
    return Work.of(label, round_robin_steps, robin, head_start=1 if count <= 24 else 0)


def page(analysis: Analysis, scores: Floats | None, moment: float | None = None) -> Page:
    scene, lineup = analysis.scene, Lineup.of(analysis.scene)
    if scores is None:
        message = TOO_FEW if len(lineup.places) < 2 else "Playing the matches…"
        blanks = [Figure(name, title, message=message) for name, title in _TITLES.items()]
        return Page(_placed(blanks, scene), message, set_aside_sentence(lineup))
    game, names, members = scene.game, lineup.titles, lineup.members
    means, wins = scores.mean(axis=1), matches_won(scores)
    by_score, by_wins = ranks(means, tie_tolerance(scores)), ranks(wins.astype(float))
    colours = [
        LIVE_KINDS.get(member.player.kind)
        or ("series3" if isinstance(explicit_kind(member.player, game), ZDKind) else "neutral")
        for member in members
    ]

    def bars(places: np.ndarray, values: np.ndarray, texts: list[str]) -> list[Bar]:
        return [
            Bar(f"{_place(places, i)}  {names[i]}", float(values[i]), texts[i], colours[i])
            for i in np.argsort(places, kind="stable")
        ]

    def open_match(row: int, column: int) -> Scene:
        x, y = (player_of(members[index], scene) for index in (row, column))
        return with_match(scene, x, y).on("explore", "convergence")

    payoffs = game.x + game.y
    ranking = bar_figure(
        "ranking",
        _TITLES["ranking"],
        "Mean score",
        bars(by_score, means, _told_apart(means, by_score)),
        payoffs,
    )
    winning = bar_figure(
        "wins",
        _TITLES["wins"],
        "Matches won",
        bars(by_wins, wins, list(map(str, wins))),
        [len(names) - 1],
    )
    key = [
        Area([], colour=colour, opacity=3.6, name=name, in_legend=True)
        for colour, name in (
            ("x", "The scene's X"),
            ("series3", "Designed as ZD"),
            ("neutral", "The rest"),
        )
        if colour in colours
    ]
    ranking, winning = (replace(f, marks=[*f.marks, *key]) for f in (ranking, winning))
    table = heat_map(
        "heat-map",
        _TITLES["heat-map"],
        "Opponent",
        names,
        scores,
        (scores - float(min(payoffs))) / float(payoff_span(game)),
        lambda value: format_payoff(value, game),
        lambda i, j: (
            f"{names[i]} earns {format_payoff(scores[i, j], game)} against "
            f"{names[j]}. Click to explore."
        ),
        open_match,
    )
    figures = [
        replace(ranking, rows=lambda: tournament_rows(tournament_report(lineup))),
        winning,
        table,
    ]
    headline, detail = _story(lineup, means, wins, by_score, by_wins)
    return Page(
        _placed(figures, scene), headline, join(detail, set_aside_sentence(lineup)), cast=names
    )


def _placed(figures: list[Figure], scene: Scene) -> list[tuple[Figure, Frame]]:
    frames = _FRAMES[scene.tab]
    return [(figure, frames[figure.name]) for figure in figures if figure.name in frames]


def _told_apart(means: Floats, places: np.ndarray) -> list[str]:
    """With as many digits as it takes for different ranks to show different scores."""
    for digits in range(3, 7):
        texts = [format_decimal(round(mean, 14), digits) for mean in means]
        if len(set(texts)) >= len(set(places.tolist())):
            break
    return texts


def _place(places: np.ndarray, index: int) -> str:
    return f"{'=' * int((places == places[index]).sum() > 1)}{places[index]}."


def _ordinal(number: int) -> str:
    last_digit = 0 if 10 < number % 100 < 14 else number % 10
    return str(number) + {1: "st", 2: "nd", 3: "rd"}.get(last_digit, "th")


def _story(
    lineup: Lineup, means: Floats, wins: np.ndarray, by_score: np.ndarray, by_wins: np.ndarray
) -> tuple[str, str]:
    scene, names = lineup.scene, lineup.titles
    leaders, fighters = (
        [n for n, p in zip(names, places, strict=True) if p == 1] for places in (by_score, by_wins)
    )
    top = format_payoff(means.max(), scene.game)
    verb = "scores best" if len(leaders) == 1 else "tie for the best score"
    headline = f"{format_list(leaders, 3)} {verb}, with {top} a round."
    detail = (
        f"{format_list(fighters, 3)} win{'s' * (len(fighters) == 1)} most matches."
        if wins.any()
        else "Every match is a tie."
    )
    for index, member in enumerate(lineup.members):
        if member.player.kind == "player-x":
            detail += (
                f" The scene's X wins {wins[index]} of {len(names) - 1} matches and comes "
                f"{_ordinal(by_score[index])} of {len(names)} by score."
            )
    length = f"over {scene.match_rounds:,} rounds" if scene.match_rounds else "in the long run"
    roles = "" if scene.game.is_symmetric else ", in both roles"
    hint = " A cell opens its match." * (scene.tab != "rankings")
    if len(names) > _CROWDED and scene.tab == "overview":
        return headline, f"{detail} The Rankings and Heat map tabs have more room."
    return headline, f"{detail} Each meets the others and its own twin {length}{roles}.{hint}"


TOURNAMENT = Screen(
    key="tournament",
    title="Tournament",
    controls={Control.PLAYER_X, Control.POPULATION},
    tabs=[
        Tab("overview", "Overview", tuple(_FRAMES["overview"]), page, work),
        Tab("rankings", "Rankings", tuple(_FRAMES["rankings"]), page, work),
        Tab("heat-map", "Heat map", tuple(_FRAMES["heat-map"]), page, work),
    ],
)
