"""The Observe screen: where recorded players landed, what they played, and who was extorting."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from zdgui.common.errors import InputError, quoted
from zdgui.common.number_format import format_number, format_percent
from zdgui.core.cooperation import cooperative_action
from zdgui.core.strategy_shares import MOST_ERROR, Mixture
from zdgui.core.survey import SEAT
from zdgui.core.verdicts import SHORTEST_MATCH, Judgement
from zdgui.core.zd import Side
from zdgui.pages.charts.plane import plane
from zdgui.pages.figure import Figure
from zdgui.pages.observe.estimate_figures import (
    SHARES_TITLE,
    cooperation_counts,
    cooperation_figure,
    probability_figure,
    rounds_figure,
    share_figure,
    verdict_figure,
)
from zdgui.pages.observe.player_plane import UNUSED_LAYERS, player_plane
from zdgui.pages.observe.subject import Subject
from zdgui.pages.page import Offer, Page, Work, beside
from zdgui.pages.screen import Control, Screen, Tab
from zdgui.prose.phrases import format_list, format_payoff, join
from zdgui.prose.verdict_words import counted, evidence, extortion_sentence, verdict_sentence
from zdgui.reports.observation import candidate, mixture_steps, verdict_steps
from zdgui.scene.analysis import Analysis
from zdgui.scene.observing import sample_of, with_estimate, with_example
from zdgui.scene.player import Player
from zdgui.scene.resolving import title_of
from zdgui.scene.scene import SIDES, Scene
from zdgui.scene.simulated_play import EXAMPLES

_INVITATION = (
    "Drop a CSV file, a workbook\nor a folder on this window.\n\n"
    "A log can be as plain as:\n\n"
    "round, player A, player B, move A, move B\n1, S01, S02, C, D\n2, S01, S02, D, D\n\n"
    "Exports of oTree and Axelrod,\nand handed-in assignments,\nopen as they are."
)


def _subject(scene: Scene) -> Subject | None:
    sample = sample_of(scene)
    return Subject(scene, sample) if sample else None


def _empty_page(analysis: Analysis, plot: str) -> Page:
    figure = replace(plane(analysis, without=UNUSED_LAYERS), handles=())
    names = [name for name in analysis.scene.plots if name != figure.name] or [plot]
    return Page(
        beside(figure, *(Figure(name, "No log is open", message=_INVITATION) for name in names)),
        "Put real play on the plane: open a log of moves, or try a simulated example.",
        "Every player becomes a dot. The screen estimates what each was playing, and says whether "
        "anyone's moves are consistent with extortion.",
        [
            Offer(f"Simulate: {example.title}", partial(with_example, analysis.scene, key))
            for key, example in EXAMPLES.items()
        ],
    )


def _or_invitation(
    plot: str, page: Callable[[Analysis, Subject, Any], Page]
) -> Callable[[Analysis, Any, float | None], Page]:
    """Make a tab's page from one that needs recorded play, and add what all such pages say."""

    def whole(analysis: Analysis, result: Any, moment: float | None = None) -> Page:
        subject = _subject(analysis.scene)
        if subject is None:
            return _empty_page(analysis, plot)
        made, recording = page(analysis, subject, result), subject.survey.recording
        simulated = "Simulated." if recording.is_simulated else ""
        return replace(made, detail=join(simulated, made.detail), offers=_offers(subject))

    return whole


def _offers(subject: Subject) -> list[Offer]:
    def used_as(side: Side) -> Scene:
        return with_estimate(subject.scene, side, subject.counts).on("explore", "convergence")

    unknown = "" if subject.counts[:, 1].all() else " (½ where unknown)"
    pooled = " the pool" if subject.player is None else ""
    offers = [Offer(f"Use{pooled} as {s.upper()}{unknown}", partial(used_as, s)) for s in SIDES]
    if subject.player is not None:
        offers.append(Offer("Show everyone", partial(subject.choosing, None)))
    return offers


def verdict_work(analysis: Analysis) -> Work[list[Judgement]] | None:
    scene, sample = analysis.scene, sample_of(analysis.scene)
    if sample is None:
        return None
    players = len(sample.keys)
    inputs = sample.survey, scene.game, float(scene.discount)
    head_start = 1 if players <= 8 else 0
    return Work.of(counted(players, "player"), verdict_steps, *inputs, head_start=head_start)


def _players_page(analysis: Analysis, subject: Subject, found: list[Judgement] | None) -> Page:
    lower = {
        "verdicts": partial(verdict_figure, subject, found),
        "rounds": partial(rounds_figure, subject),
    }
    usual = "verdicts" if subject.player is None else "rounds"
    names = [name for name in lower if name in analysis.scene.plots] or [usual]
    figures = [probability_figure(subject), *(lower[name]() for name in names)]
    panes = beside(player_plane(analysis, subject, found), *figures)
    if subject.player is None:
        headline, detail = _overview(subject, found)
        return Page(panes, headline, join(_discount_sentence(analysis.scene), detail))
    game, survey = analysis.game, subject.survey
    own, other = (format_payoff(value, game) for value in survey.payoffs(game)[subject.player])
    rounds = int(survey.rounds[subject.player])
    earned = f"Earned {own} to the other's {other}, over {counted(rounds, 'round')}."
    if found is None:
        return Page(panes, f"{subject.name}: testing…", earned)
    own_verdict = found[subject.player]
    detail = join(
        _discount_sentence(analysis.scene),
        evidence(own_verdict, subject.counts, subject.game),
        earned,
    )
    return Page(panes, verdict_sentence(subject.name, own_verdict, rounds), detail)


def _discount_sentence(scene: Scene) -> str:
    """Name a δ below 1, which may be left over from another screen and changes the verdicts."""
    if scene.discount == 1:
        return ""
    return f"Verdicts assume δ = {format_number(scene.discount)}; earnings are not discounted."


def _overview(subject: Subject, found: Sequence[Judgement] | None) -> tuple[str, str]:
    survey, game = subject.survey, subject.scene.game
    verdicts = (
        extortion_sentence(survey.names, found, survey.rounds) if found else "Testing the players…"
    )
    is_mixed = not game.is_symmetric and 0 < survey.is_y.sum() < len(survey.is_y)
    hint = join(
        "The pool mixes X's and Y's seats." if is_mixed and subject.sample.by != SEAT else "",
        _set_aside(subject) or "Click a dot for that player's rounds and verdict.",
    )
    groups, payoffs = subject.groups(4), survey.group_payoffs(game)
    if groups == [None]:
        moves = counted(int(survey.rounds.sum()), "move")
        return verdicts, join(f"In view: {moves}.", hint)
    own = [
        f"{format_payoff(value, game)} {subject.place(group)}"
        for group, value in enumerate(payoffs[:, 0])
    ]
    earned = f"The players averaged {format_list(own)}."
    if not survey.recording.is_seated:
        return verdicts, join(earned, hint)
    other = format_list([format_payoff(value, game) for value in payoffs[:, 1]])
    return earned, join(f"X averaged {other}.", hint)


def _set_aside(subject: Subject) -> str:
    notes = subject.survey.recording.set_aside
    if not notes:
        return ""
    if subject.scene.anonymous:
        return f"Set aside: {counted(len(notes), 'file or match', 'files or matches')}."
    places = [note.partition(": ")[0] for note in notes] if len(notes) > 1 else [notes[0]]
    return f"Set aside: {format_list(list(dict.fromkeys(places)), 3).rstrip('.')}."


def _cooperation_page(analysis: Analysis, subject: Subject, result: None) -> Page:
    action = subject.game.x_actions[cooperative_action(subject.game)]
    counts = cooperation_counts(subject, None)
    first, overall = (format_percent(k / n) for k, n in (counts[0], counts.sum(axis=0)))
    totals = {group: cooperation_counts(subject, group).sum(axis=0) for group in subject.groups(6)}
    shares = [
        f"{format_percent(k / n)} for {quoted(subject.group_name(g))}"
        for g, (k, n) in totals.items()
    ]
    by_group = f"By {subject.sample.by}: {format_list(shares, 6)}." if len(shares) > 1 else ""
    thinning = (
        f"Late rounds rest on fewer moves: {counts[-1, 1]:,} in round {len(counts):,}, "
        f"against {counts[0, 1]:,} in the first."
    )
    return Page(
        beside(player_plane(analysis, subject), cooperation_figure(subject)),
        f"{action} was chosen in {overall} of all moves, and in {first} of first moves.",
        join(by_group, thinning if counts[-1, 1] < counts[0, 1] else "", _pooling(subject)),
    )


def _pooling(subject: Subject) -> str:
    if subject.sample.by and subject.groups() == [None]:
        return f"There are too many values of {subject.sample.by} to compare, so they are pooled."
    return ""


def _playable(scene: Scene) -> tuple[str, ...]:
    """Return the scene's candidates that can be played from both seats of its game."""

    def plays(key: str) -> bool:
        try:
            return all(candidate(key, scene.game, side) for side in SIDES)
        except InputError:
            return False

    return tuple(filter(plays, dict.fromkeys(scene.candidates)))


def mixture_work(analysis: Analysis) -> Work[list[Mixture]] | None:
    subject, keys = _subject(analysis.scene), _playable(analysis.scene)
    if subject is None or not keys:
        return None
    inputs = subject.survey, analysis.game, keys, tuple(subject.groups())
    return Work.of(counted(len(keys), "strategy", "strategies"), mixture_steps, *inputs)


def _strategies_page(analysis: Analysis, subject: Subject, mixtures: list[Mixture] | None) -> Page:
    keys, dots = _playable(analysis.scene), player_plane(analysis, subject)
    if mixtures is None:
        message = "Estimating the shares…" if keys else "Choose strategies that this game allows."
        return Page(beside(dots, Figure("strategy-shares", SHARES_TITLE, message=message)), message)
    titles = [title_of(Player(key), subject.game) for key in keys]
    leaders = [_leader(mixture, titles) for mixture in mixtures]
    places = [subject.place(group) for group in subject.groups()]
    led: dict[str, list[str]] = {}
    for (leader, _), place in zip(leaders, places, strict=True):
        led.setdefault(leader, []).append(place)
    if len(led) > 1:
        each = [
            f"{leader} {own[0]}" if len(own) == 1 else f"{leader} in {len(own)} groups"
            for leader, own in led.items()
        ]
        headline = f"The largest share goes to {format_list(each, len(each))}."
    elif len(leaders) > 1:
        shares = _range([share for _, share in leaders])
        headline = f"In each group, {leaders[0][0]} leads the listed strategies, with {shares}."
    else:
        shares = format_percent(leaders[0][1])
        headline = f"Of the listed strategies, {leaders[0][0]} has the largest share: {shares}."
    errors = [mixture.error for mixture in mixtures]
    detail = join(
        _few_rounds(subject),
        f"Each player is taken to follow one of them, and to err in {_range(errors)} of moves.",
        "The estimate cannot go above 50%." if max(errors) == MOST_ERROR else "",
        "That is so often that the list describes the play badly." if max(errors) > 0.2 else "",
        _alike(mixtures, titles, places),
        _pooling(subject),
        "Some strategies are impossible in this game, and left out."
        if len(keys) < len(set(analysis.scene.candidates))
        else "",
    )
    return Page(beside(dots, share_figure(subject, titles, mixtures)), headline, detail)


def _few_rounds(subject: Subject) -> str:
    """Warn where most players made too few moves for the Players tab to judge them."""
    rounds = subject.survey.rounds
    if 2 * (rounds < SHORTEST_MATCH).sum() <= len(rounds):
        return ""
    moves, players = counted(int(rounds.sum()), "move"), counted(len(rounds), "player")
    return f"There are too few rounds to be sure: this rests on {moves} by {players}."


def _range(shares: Sequence[float]) -> str:
    return " to ".join(dict.fromkeys(map(format_percent, (min(shares), max(shares)))))


def _leader(mixture: Mixture, titles: Sequence[str]) -> tuple[str, float]:
    """Return the commonest strategy and its share. Those that look alike count as one."""
    sets = [*mixture.alike, *((index,) for index in range(len(titles)))]
    totals = [sum(mixture.shares[index] for index in members) for members in sets]
    tied = (
        i for s, total in zip(sets, totals, strict=True) if total > max(totals) - 1e-3 for i in s
    )
    return " or ".join(titles[index] for index in sorted(set(tied))), max(totals)


def _alike(mixtures: Sequence[Mixture], titles: Sequence[str], places: Sequence[str]) -> str:
    for mixture, place in zip(mixtures, places, strict=True):
        for members in mixture.alike:
            if sum(mixture.shares[index] for index in members) > 0.005:
                listed = format_list([titles[index] for index in members])
                return f"The moves {place} cannot tell {listed} apart; only their sum is known."
    return ""


OBSERVE = Screen(
    key="observe",
    title="Observe",
    controls={Control.RECORDING, Control.PLAYER_X, Control.PLANE_TOOLS, Control.OFFERS},
    tabs=[
        Tab(
            "players",
            "Players",
            ("plane", "estimates", "verdicts", "rounds"),
            _or_invitation("estimates", _players_page),
            verdict_work,
            question="Where did the players land, and was anyone extorting?",
        ),
        Tab(
            "by-round",
            "By round",
            ("plane", "by-round"),
            _or_invitation("by-round", _cooperation_page),
            question="How did cooperation change from round to round?",
        ),
        Tab(
            "strategies",
            "Strategies",
            ("plane", "strategy-shares"),
            _or_invitation("strategy-shares", _strategies_page),
            mixture_work,
            controls={Control.CANDIDATES},
            question="Which strategies did these players use?",
        ),
    ],
)
