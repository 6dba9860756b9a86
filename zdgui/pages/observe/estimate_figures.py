"""The figures beside the plane: probabilities, verdicts, rounds, cooperation and shares."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from zdgui.common.number_format import format_percent
from zdgui.core.cooperation import cooperative_action
from zdgui.core.estimates import FIRST, Counts, proportions, wilson_intervals
from zdgui.core.game import outcome_initials
from zdgui.core.strategy_shares import Mixture
from zdgui.core.verdicts import Judgement, Verdict
from zdgui.pages.figure import (
    Area,
    Axis,
    Curve,
    Dots,
    Figure,
    Mark,
    Text,
    series_style,
)
from zdgui.pages.observe.subject import POOL_COLOUR, Subject
from zdgui.scene.scene import Scene

VERDICT_TITLES = {
    Verdict.EXTORTION: "Extortion",
    Verdict.GENEROUS: "Generosity",
    Verdict.MISCHIEF: "Mischief",
    Verdict.NOT_ZD: "Not ZD",
    Verdict.UNDECIDED: "Undecided",
    Verdict.TOO_FEW: "Too few rounds",
}
_SHARE_TICKS = [(0, "0"), (0.25, ""), (0.5, "0.5"), (0.75, ""), (1, "1")]
_MOST_COMPARED = 3
_ROUNDS_DRAWN = 200
_MOST_POINTS = 100


def probability_figure(subject: Subject) -> Figure:
    """Draw the probability of up after each outcome and in the first round, with 95% intervals."""
    game, survey = subject.game, subject.survey
    situations = [*(f"after {outcome_initials(game, o)}" for o in range(FIRST)), "first move"]
    if subject.player is None:
        groups = subject.groups(_MOST_COMPARED)
        estimates = [(survey.members(g).sum(axis=0), survey.intervals(g)) for g in groups]
        names = [subject.group_name(group) for group in groups]
    else:
        groups, names = [None], [subject.name]
        estimates = [(subject.counts, wilson_intervals(subject.counts))]
    marks: list[Mark] = []
    table: list[list[object]] = [["name", "situation", "k", "n", "low", "high"]]
    step = 0.8 / len(groups)
    for place, (group, name) in enumerate(zip(groups, names, strict=True)):
        style, lift = subject.style(group), step * ((len(groups) - 1) / 2 - place)
        counts, intervals = (array.tolist() for array in estimates[place])
        for row, ((ups, rounds), (low, high)) in enumerate(zip(counts, intervals, strict=True)):
            y, colour = lift - row, style.colour
            table.append(
                [name, situations[row], ups, rounds, *((low, high) if rounds else ("", ""))]
            )
            if not rounds:
                marks.append(Text((0.5, y), "unknown: never seen", (1, 1.2 * step), colour="muted"))
                continue
            words = f"{name}, {situations[row]}: {ups:,} of {rounds:,}, {low:.2f} to {high:.2f}"
            marks += [
                Curve([(low, y), (high, y)], 3, colour=colour),
                Dots([(ups / rounds, y)], 11, style.shape, colour=colour, called=words),
            ]
            if len(groups) == 1:
                marks.append(Text((1.06, y), f"{ups:,}/{rounds:,}", (0.33, 1), "left"))
    return Figure(
        "estimates",
        f"Probability of {game.x_actions[0]}, with 95% intervals",
        Axis("", -0.05, 1.4 if len(groups) == 1 else 1.05, ticks=_SHARE_TICKS),
        Axis("", -4.6, 0.6, ticks=[(-row, text) for row, text in enumerate(situations)]),
        marks,
        rows=lambda: table,
    )


def _box(left: float, right: float, y: float, half: float) -> list[tuple[float, float]]:
    return [(left, y - half), (right, y - half), (right, y + half), (left, y + half)]


def verdict_figure(subject: Subject, judgements: Sequence[Judgement] | None) -> Figure:
    """Draw how many players got each verdict. A click on a bar chooses the first of them."""
    title = "Verdicts, by number of players"
    if judgements is None:
        return Figure("verdicts", title, message="Testing the players…")
    tally = Counter(found.verdict for found in judgements)
    most = max(tally.values())
    table: list[list[object]] = [["verdict", "players"]]
    marks: list[Mark] = []
    for row, verdict in enumerate(VERDICT_TITLES):
        table.append([verdict.value, tally[verdict]])
        colour = POOL_COLOUR if row < 3 else "neutral"
        if tally[verdict]:
            marks.append(Area(_box(0, tally[verdict], -row, 0.36), colour=colour, opacity=3.6))
        at = (tally[verdict] + 0.03 * most, -row)
        marks.append(Text(at, f"{tally[verdict]:,}", (0.27 * most, 1), "left"))

    def choose(x: float, y: float) -> Scene | None:
        wanted = dict(enumerate(VERDICT_TITLES)).get(round(-y))
        player = next((i for i, found in enumerate(judgements) if found.verdict is wanted), None)
        return None if player is None else subject.choosing(player)

    return Figure(
        "verdicts",
        title,
        Axis("", 0, 1.3 * most, ticks=()),
        Axis("", -5.6, 0.6, ticks=[(-row, t) for row, t in enumerate(VERDICT_TITLES.values())]),
        marks,
        click=choose,
        rows=lambda: table,
    )


def rounds_figure(subject: Subject) -> Figure:
    """Draw the chosen player's moves above the other's, with all matches end to end."""
    if subject.player is None:
        return Figure("rounds", "The rounds", message="Choose a player.")
    recording, game = subject.survey.recording, subject.game
    runs = np.flatnonzero(recording.players.codes == subject.player)
    ends = np.cumsum(recording.lengths[runs])
    shown = np.concatenate([recording.run(run) for run in runs[:_ROUNDS_DRAWN]])[:_ROUNDS_DRAWN]
    marks: list[Mark] = []
    for lane, (is_up, colour) in enumerate(((shown < 2, POOL_COLOUR), (shown % 2 == 0, "muted"))):
        marks.append(Area(_box(0.5, len(shown) + 0.5, -lane, 0.36), 1, colour=colour, opacity=0))
        edges = np.flatnonzero(np.diff(is_up, prepend=False, append=False)) + 0.5
        for left, right in edges.reshape(-1, 2).tolist():
            marks.append(Area(_box(left, right, -lane, 0.36), colour=colour, opacity=3.6))
    marks += [Curve([(end + 0.5, -1.5), (end + 0.5, 0.5)], 1) for end in ends[ends < len(shown)]]

    def moves(outcome: int) -> list[str]:
        return [game.x_actions[outcome // 2], game.y_actions[outcome % 2]]

    def hover(x: float, y: float) -> str:
        if not 1 <= round(x) <= len(shown):
            return ""
        match = int(np.searchsorted(ends, round(x)))
        number = round(x) - (ends[match - 1] if match else 0)
        return f"Match {match + 1}, round {number}: {'/'.join(moves(shown[round(x) - 1]))}"

    def rows() -> list[list[object]]:
        table: list[list[object]] = [["match", "round", "move", "other's move"]]
        for match, run in enumerate(runs.tolist(), 1):
            table += [[match, n, *moves(o)] for n, o in enumerate(recording.run(run).tolist(), 1)]
        return table

    label = "Round" if len(runs) == 1 else f"Round, over {len(runs):,} matches"
    if len(shown) < ends[-1]:
        label = f"The first {len(shown)} of {ends[-1]:,} rounds"
    whole = [(n, str(n)) for n in range(1, len(shown) + 1)] if len(shown) < 8 else None
    return Figure(
        "rounds",
        f"The rounds: filled is {game.x_actions[0]}",
        Axis(label, 0.5 - 0.01 * len(shown), 0.5 + 1.01 * len(shown), ticks=whole),
        Axis("", -1.6, 0.6, ticks=[(0, "Player"), (-1, "Other")]),
        marks,
        hover=hover,
        rows=rows,
    )


def cooperation_counts(subject: Subject, group: int | None) -> Counts:
    """Return, for each round of a match, the cooperative moves and all moves."""
    ups, moves = subject.survey.by_round(group).T
    return np.column_stack([moves - ups if cooperative_action(subject.game) else ups, moves])


def cooperation_figure(subject: Subject) -> Figure:
    """Draw each group's share of cooperative moves against the round of the match."""
    action = subject.game.x_actions[cooperative_action(subject.game)]
    counts = {group: cooperation_counts(subject, group) for group in subject.groups()}
    longest = max(map(len, counts.values()))
    width = -(-longest // _MOST_POINTS)
    marks: list[Mark] = []
    for group, own in counts.items():
        starts, style, name = (
            np.arange(0, len(own), width),
            subject.style(group),
            subject.group_name(group),
        )
        middles = (starts + 1 + np.minimum(starts + width, len(own))) / 2
        points = np.column_stack([middles, proportions(np.add.reduceat(own, starts))])
        marks += [
            Curve(
                points, 2.5, style.dash, colour=style.colour, name=name, in_legend=len(counts) > 1
            ),
            Dots(points if len(points) <= 30 else points[:0], 8, style.shape, colour=style.colour),
        ]

    def rows() -> list[list[object]]:
        table: list[list[object]] = [["group", "round", action, "moves"]]
        for group, own in counts.items():
            table += [
                [subject.group_name(group), n, *pair] for n, pair in enumerate(own.tolist(), 1)
            ]
        return table

    label = (
        "Round of the match" if width == 1 else f"Round of the match, pooled {width:,} at a time"
    )
    whole = [(n, str(n)) for n in range(1, longest + 1)] if longest < 8 else None
    return Figure(
        "by-round",
        f"Share of moves that are {action}",
        Axis(label, 0.5, 1.02 * longest + 0.5, ticks=whole, called="Round"),
        Axis("", -0.04, 1.04, format=format_percent),
        marks,
        rows=rows,
    )


SHARES_TITLE = "Estimated shares of strategies"


def share_figure(subject: Subject, titles: Sequence[str], mixtures: Sequence[Mixture]) -> Figure:
    """Draw one pool's shares as a bar for each strategy, or a divided bar for each group."""
    names = [subject.group_name(group) for group in subject.groups()]
    is_pool = len(names) == 1
    labels = titles if is_pool else names
    margin = 0.6 + max(0, 4 - len(labels)) / 2
    ticks = [(0, "0"), (0.5, "50%"), (1, "100%")]
    return Figure(
        "strategy-shares",
        SHARES_TITLE,
        Axis("Share of the players", 0, 1.25 if is_pool else 1.08, ticks=ticks),
        Axis("", 1 - len(labels) - margin, margin, ticks=[(-r, t) for r, t in enumerate(labels)]),
        list(_share_bars(mixtures[0].shares) if is_pool else _divided_bars(titles, mixtures)),
        rows=lambda: [
            ["group", *titles, "error"],
            *([name, *m.shares, m.error] for name, m in zip(names, mixtures, strict=True)),
        ],
    )


def _share_bars(shares: Sequence[float]) -> Iterator[Mark]:
    for row, share in enumerate(shares):
        yield Area(_box(0, share, -row, 0.3), colour=POOL_COLOUR, opacity=3.6)
        yield Text((share + 0.02, -row), f"{round(share, 4):.0%}", (0.23, 1), "left")


def _divided_bars(titles: Sequence[str], mixtures: Sequence[Mixture]) -> Iterator[Mark]:
    for index, title in enumerate(titles):
        style = series_style(index)
        for row, mixture in enumerate(mixtures):
            left, share = sum(mixture.shares[:index]), mixture.shares[index]
            if share >= 0.005:
                yield Area(
                    _box(left, left + share, -row - 0.12, 0.22),
                    1,
                    style.hatch,
                    colour=style.colour,
                    opacity=2.4,
                    name=title,
                    called=f"{title}: {share:.1%}",
                    in_legend=True,
                )
            if share >= 0.15:
                yield Text(
                    (left + share / 2, 0.28 - row), f"{round(share, 4):.0%}", (0.9 * share, 0.45)
                )
