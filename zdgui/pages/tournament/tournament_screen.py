"""The Tournament screen: two rankings and the table of all matches."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from zdgui.core.chain import Ints
from zdgui.core.game import Floats, payoff_span
from zdgui.core.round_robin import Standings, tie_tolerance
from zdgui.pages.charts.bars import Bar, bar_figure, dot_figure
from zdgui.pages.charts.heat_map import heat_map
from zdgui.pages.figure import Dots, Figure, Hatch, Shape
from zdgui.pages.page import Frame, Page, Work
from zdgui.pages.screen import Control, Screen, Tab
from zdgui.pages.tournament.standings import detail, headline
from zdgui.prose.lineups import format_mean_scores, set_aside_sentence, too_few_sentence
from zdgui.prose.phrases import format_payoff, join
from zdgui.reports.results import tournament_report, tournament_rows
from zdgui.scene.analysis import Analysis
from zdgui.scene.population import (
    Lineup,
    ScoreTable,
    lineup_of,
    player_of,
    round_robin_steps,
    with_match,
)
from zdgui.scene.scene import LIVE_KINDS, Scene

_TITLES = {
    "ranking": "Mean score",
    "wins": "Matches won",
    "heat-map": "What each row earns against each column",
}
_QUICK_STRATEGIES, _CROWDED = 24, 12


@dataclass(frozen=True)
class _Group:
    """How one group of entrants is drawn in the rankings."""

    name: str
    colour: str
    shape: Shape
    hatch: Hatch


_PLAYERS = {"x": _Group("X", "x", "diamond", "plain"), "y": _Group("Y", "y", "triangle", "plain")}
_ZD, _OTHER = (
    _Group("ZD", "series3", "square", "rising"),
    _Group("Not ZD", "neutral", "circle", "plain"),
)


def _work(analysis: Analysis) -> Work[ScoreTable] | None:
    robin = lineup_of(analysis).round_robin()
    count = len(robin.entrants)
    if count < 2:
        return None
    label = f"{count * (count + 1) // 2:,} matches"
    return Work.of(
        label, round_robin_steps, robin, head_start=1 if count <= _QUICK_STRATEGIES else 0
    )


def _page(
    frames: dict[str, Frame], analysis: Analysis, table: ScoreTable | None, moment: float | None
) -> Page:
    lineup = lineup_of(analysis)
    if table is None:
        message = too_few_sentence(lineup) if len(lineup.places) < 2 else "Playing the matches…"
        blanks = [(Figure(name, _TITLES[name], message=message), at) for name, at in frames.items()]
        return Page(blanks, message, set_aside_sentence(lineup))
    standings, groups = Standings.of(table.scores), _groups(lineup)
    means = format_mean_scores(table.scores, standings)
    makers: dict[str, Callable[[], Figure]] = {
        "ranking": lambda: _ranking(lineup, groups, standings, means),
        "wins": lambda: _wins(lineup, groups, standings),
        "heat-map": lambda: _matches(lineup, table.scores, is_tall=len(frames) == 1),
    }
    is_crowded = len(means) > _CROWDED and len(frames) == len(makers) and not analysis.scene.plots
    hint = "The other two tabs have more room." if is_crowded else ""
    return Page(
        [(makers[name](), frame) for name, frame in frames.items()],
        headline(standings, lineup.titles, means),
        join(set_aside_sentence(lineup), detail(lineup, table, standings), hint),
        cast=lineup.titles,
    )


def _groups(lineup: Lineup) -> list[_Group]:
    sides = [LIVE_KINDS.get(member.player.kind) for member in lineup.members]
    return [
        _PLAYERS[side] if side else (_ZD if lineup.is_zd(index) else _OTHER)
        for index, side in enumerate(sides)
    ]


def _ranked(
    lineup: Lineup, groups: list[_Group], ranks: Ints, values: list[float], texts: list[str]
) -> list[Bar]:
    bars, places = [], ranks.tolist()
    for name, rank, value, text, group in zip(
        lineup.titles, places, values, texts, groups, strict=True
    ):
        place = f"={rank}." if places.count(rank) > 1 else f"{rank}."
        bars.append(
            Bar(f"{place}  {name}", value, text, group.colour, hatch=group.hatch, shape=group.shape)
        )
    return [bars[index] for index in np.argsort(ranks, kind="stable")]


def _ranking(
    lineup: Lineup, groups: list[_Group], standings: Standings, means: list[str]
) -> Figure:
    bars = _ranked(lineup, groups, standings.by_score, standings.means.tolist(), means)
    least = float(payoff_span(lineup.scene.game)) / 50
    figure = dot_figure("ranking", _TITLES["ranking"], "Mean score", bars, least)
    key = [
        Dots([], 11, group.shape, colour=group.colour, name=group.name, in_legend=True)
        for group in (*_PLAYERS.values(), _ZD, _OTHER)
        if group in groups
    ]
    return replace(
        figure, marks=[*figure.marks, *key], rows=lambda: tournament_rows(tournament_report(lineup))
    )


def _wins(lineup: Lineup, groups: list[_Group], standings: Standings) -> Figure:
    wins = standings.wins.tolist()
    bars = _ranked(lineup, groups, standings.by_wins, wins, list(map(str, wins)))
    return bar_figure("wins", _TITLES["wins"], "Matches won", bars, wins, has_axis=False)


def _matches(lineup: Lineup, scores: Floats, *, is_tall: bool) -> Figure:
    scene, names, spread = lineup.scene, lineup.titles, float(np.ptp(scores))

    def describe(row: int, column: int) -> str:
        score = format_payoff(scores[row, column], scene.game)
        return f"{names[row]} earns {score} against {names[column]}. Click to explore."

    def open_match(row: int, column: int) -> Scene:
        x, y = (player_of(lineup.members[index], scene) for index in (row, column))
        return with_match(scene, x, y).on("explore", "convergence")

    is_level = spread <= tie_tolerance(scores)
    return heat_map(
        "heat-map",
        _TITLES["heat-map"],
        "Opponent",
        lineup,
        scores,
        np.full(scores.shape, 0.5) if is_level else (scores - scores.min()) / spread,
        lambda value: format_payoff(value, scene.game),
        describe,
        open_match,
        is_tall=is_tall,
    )


def _tab(key: str, title: str, frames: dict[str, Frame]) -> Tab[ScoreTable]:
    return Tab(key, title, tuple(frames), partial(_page, frames), _work)


TOURNAMENT = Screen(
    key="tournament",
    title="Tournament",
    controls={Control.PLAYER_X, Control.POPULATION},
    tabs=[
        _tab(
            "overview",
            "Overview",
            {
                "ranking": (0, 0, 0.54, 0.47),
                "wins": (0.54, 0, 0.46, 0.47),
                "heat-map": (0, 0.47, 1, 0.53),
            },
        ),
        _tab("rankings", "Rankings", {"ranking": (0, 0, 0.54, 1), "wins": (0.54, 0, 0.46, 1)}),
        _tab("heat-map", "Heat map", {"heat-map": (0, 0, 1, 1)}),
    ],
)
