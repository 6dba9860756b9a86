"""The plane with a dot for every recorded player."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from zdgui.core.game import Floats, payoff_span
from zdgui.core.line import Line
from zdgui.core.recording import OPPONENT
from zdgui.core.verdicts import Judgement, Verdict
from zdgui.pages.charts.plane import plane
from zdgui.pages.figure import SERIES_COLOURS, Dash, Dots, Figure, Label, Mark, Rule
from zdgui.pages.observe.subject import Subject
from zdgui.prose.phrases import format_payoff
from zdgui.reports.observation import observed_players, player_rows
from zdgui.scene.analysis import Analysis
from zdgui.scene.observing import has_own_x
from zdgui.scene.scene import Scene

UNUSED_LAYERS = ("payoff", "reach", "idle-line", "y-line", "nash", "maximin")
_MOST_NAMED = 10
_CROWD = 3000


def player_plane(
    analysis: Analysis, subject: Subject, judgements: Sequence[Judgement] | None = None
) -> Figure:
    """Draw the players over the Folk region and the scene's line. A click chooses one."""
    survey, game = subject.survey, analysis.game
    payoffs = survey.dot_payoffs(game)
    is_turned = survey.is_y[survey.dot_players] & subject.is_by_seat
    points = np.where(is_turned[:, None], payoffs[:, ::-1], payoffs)
    marks = [
        *_known_lines(subject),
        *_fitted_line(subject, judgements),
        *_dots(subject, points, payoffs),
        *_names(subject, points),
    ]
    own = analysis.x.line
    is_drawn = own and any(
        own.chi == e.chi and own.offset == e.offset for _, e in _met_lines(subject)
    )
    without = (*UNUSED_LAYERS, "line") if is_drawn or has_own_x(subject.scene) else UNUSED_LAYERS
    figure = plane(analysis, marks, without)
    if survey.recording.is_seated:
        # The X who was met may be another than the scene's.
        figure = replace(figure, marks=[_as_the_scenes(mark) for mark in figure.marks])
    if not subject.is_by_seat:
        figure = replace(
            figure,
            x=replace(figure.x, label="The player's payoff", called="Player"),
            y=replace(figure.y, label="The opponents' payoff", called="Opponents"),
        )

    def choose(x: float, y: float) -> Scene:
        return subject.choosing(_clicked(subject, points, x, y))

    def rows() -> list[list[object]]:
        if judgements:
            return player_rows(observed_players(survey, game, judgements))
        dots = zip(survey.dot_players, survey.dot_groups, payoffs.tolist(), strict=True)
        return [
            ["name", "group", "payoff", "other_payoff"],
            *([survey.names[p], survey.groups.values[g], *pair] for p, g, pair in dots),
        ]

    return replace(
        figure,
        title="Simulated play" if survey.recording.is_simulated else "Recorded play",
        handles=(),
        click=choose,
        rows=rows,
    )


def _as_the_scenes(mark: Mark) -> Mark:
    if isinstance(mark, Rule) and mark.layer == "line":
        return replace(mark, label=f"scene's {mark.label}")
    return mark


def _clicked(subject: Subject, points: Floats, x: float, y: float) -> int | None:
    """Return the nearest player, if one is near. Further clicks go through all in that spot."""
    span = float(payoff_span(subject.scene.game))
    distances = np.hypot(*(points - (x, y)).T) / span
    if distances.min() > 0.04:
        return None
    here = np.unique(subject.survey.dot_players[distances <= distances.min() + 1e-3]).tolist()
    after = here.index(subject.player) + 1 if subject.player in here else 0
    return here[after % len(here)]


def _dots(subject: Subject, points: Floats, payoffs: Floats) -> Iterator[Mark]:
    survey, game = subject.survey, subject.scene.game
    count = len(survey.groups.values)
    size = 13 if len(points) <= 40 else 9 if len(points) <= 400 else 5
    is_drawn = _one_a_spot(points, survey.dot_groups % SERIES_COLOURS, float(payoff_span(game)))
    has_lines = (
        subject.sample.by == OPPONENT
        and {*survey.groups.values} <= dict(survey.recording.lines).keys()
    )
    is_labelled = has_lines or _names_groups(subject)
    for group in range(min(count, SERIES_COLOURS)):
        dots = np.flatnonzero((survey.dot_groups % SERIES_COLOURS == group) & is_drawn)

        def describe(index: int, dots: np.ndarray = dots) -> str:
            dot = dots[index]
            own, other = (format_payoff(value, game) for value in payoffs[dot])
            name = survey.names[survey.dot_players[dot]]
            within = f" ({subject.group_name(survey.dot_groups[dot])})" if subject.sample.by else ""
            return f"{name}{within}: {own} a round, the other side {other}"

        style, is_listed = subject.style(group), bool(subject.sample.by) and count <= SERIES_COLOURS
        yield Dots(
            points[dots],
            size,
            style.shape,
            colour=style.colour,
            opacity=1 if len(points) <= 40 else 0.75,
            name=subject.group_name(group) if is_listed else "Players",
            in_legend=is_listed and not is_labelled,
            describe=describe,
        )


def _one_a_spot(points: Floats, styles: np.ndarray, span: float) -> np.ndarray:
    """In a crowd, keep one of the dots that would be painted on top of each other."""
    is_kept = np.full(len(points), len(points) <= _CROWD)
    if len(points) > _CROWD:
        cells = ((points - points.min(axis=0)) * (200 / span)).astype(np.int64) @ (1, 256)
        is_kept[np.unique(cells * SERIES_COLOURS + styles, return_index=True)[1]] = True
    return is_kept


def _names_groups(subject: Subject) -> bool:
    """Tell whether the few dots are each a group, which can then be named beside them."""
    dots = len(subject.survey.dot_groups)
    return bool(subject.sample.by) and len(subject.survey.groups.values) == dots <= _MOST_NAMED


def _names(subject: Subject, points: Floats) -> Iterator[Mark]:
    survey = subject.survey
    is_chosen = survey.dot_players == subject.player
    if is_chosen.any():
        yield Dots(points[is_chosen][:_CROWD], 25, hollow=True)
    others = np.flatnonzero(~is_chosen & (len(points) <= _MOST_NAMED))
    for dot in (*np.flatnonzero(is_chosen)[:1], *others):
        name, group = _short(survey.names[survey.dot_players[dot]]), survey.dot_groups[dot]
        full = f"{name}: {_short(subject.group_name(group))}" if _names_groups(subject) else name
        colour = subject.style(group).colour if subject.sample.by else "ink"
        at = [(points[dot, 0], points[dot, 1])]
        yield Label(at, full, (1, -0.4), name, bold=bool(is_chosen[dot]), colour=colour)


def _short(name: str) -> str:
    return name if len(name) <= 22 else f"{name[:21]}…"


def _met_lines(subject: Subject) -> list[tuple[str, Line]]:
    """Return the known lines of the opponents in view."""
    recording = subject.survey.recording
    met = recording.traits.get(OPPONENT)
    return [(name, line) for name, line in recording.lines if met is None or name in met.values]


def _known_lines(subject: Subject) -> Iterator[Mark]:
    groups, is_grouped = subject.survey.groups.values, subject.sample.by == OPPONENT
    for name, line in _met_lines(subject):
        colour = subject.style(groups.index(name)).colour if is_grouped else "x"
        yield Rule(line.alpha, line.beta, line.gamma, name, 2.5, colour=colour, name=name)


def _fitted_line(subject: Subject, judgements: Sequence[Judgement] | None) -> Iterator[Mark]:
    if judgements is None or subject.player is None:
        return
    found = judgements[subject.player]
    if found.line and max(map(abs, found.line[:2])) * payoff_span(subject.scene.game) > 1e-9:
        own, other, constant = found.line
        is_turned = subject.is_by_seat and subject.survey.is_y[subject.player]
        a, b = (other, own) if is_turned else (own, other)
        dash: Dash = "dot" if found.verdict is Verdict.UNDECIDED else "dash"
        yield Rule(a, b, constant, "fitted line", 2.5, dash, name="Fitted line")
