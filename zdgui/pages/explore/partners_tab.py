"""Partners and rivals: what each player lets the other reach, and what that makes it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from zdgui.common.number_format import format_number
from zdgui.core.best_response import responses_to
from zdgui.core.chain import Conditions
from zdgui.core.cooperation import mutual_cooperation
from zdgui.core.equilibria import feasible_payoffs
from zdgui.core.game import Game
from zdgui.core.geometry import above
from zdgui.core.partnership import (
    Meaningless,
    PartnerPatience,
    Partnership,
    partner_patience,
    partnership,
)
from zdgui.core.strategy import Strategy
from zdgui.core.zd import Side, seen_by
from zdgui.pages.charts.plane import Reach, plane, reach_label, reach_marks
from zdgui.pages.figure import XY, Area, Dots, Figure, Label, Mark, Rule
from zdgui.pages.offers import repair_offers
from zdgui.pages.page import Page, Steps, Work
from zdgui.pages.screen import Control, Tab
from zdgui.prose.partner_sentences import (
    calibration_sentence,
    meaningless_sentence,
    partner_patience_sentence,
    partner_reason,
    rival_reason,
    standing_sentence,
)
from zdgui.prose.phrases import join
from zdgui.prose.sentences import impossibility, strategy_sentence
from zdgui.scene.analysis import Analysis
from zdgui.scene.kinds import ZDKind
from zdgui.scene.resolving import explicit_kind, resolve
from zdgui.scene.scene import SIDES

_NOT_NEEDED = ("folk", "nash", "maximin", "idle-line", "payoff", "games", "pins")
_FEW_STATES = 8
_CALIBRATION_LIMIT = (
    "That limit is for hitting the line. Untick Calibrate to see whether the uncalibrated "
    "probabilities make a partner."
)


@dataclass(frozen=True)
class Character:
    """What one strategy is to the other player, with payoffs seen from its own side."""

    reach: Reach
    standing: Partnership
    patience: PartnerPatience | None = None
    """Only for a strategy that never defects first, once it has been worked out."""


Characters = dict[Side, Character]


def _partners_work(analysis: Analysis) -> Work[Characters] | None:
    if not analysis.game.is_symmetric:
        return None
    x, y = analysis.x.strategy, analysis.y.strategy
    is_small = all(len(s.probabilities) <= _FEW_STATES for s in (x, y) if s)
    inputs = analysis.game, x, y, analysis.conditions
    return Work.of("Partners and rivals", _character_steps, *inputs, head_start=int(is_small))


def _character_steps(
    game: Game, x: Strategy | None, y: Strategy | None, conditions: Conditions
) -> Steps[Characters]:
    # The game is symmetric, so it looks the same from either side.
    strategies = {side: s for side, s in zip(SIDES, (x, y), strict=True) if s}
    found = {
        side: Character(responses_to(game, s, conditions).reach, partnership(game, s, conditions))
        for side, s in strategies.items()
    }
    for side, strategy in strategies.items():
        if found[side].standing.is_nice:
            yield 0.5, found
            found = found | {side: replace(found[side], patience=partner_patience(game, strategy))}
    yield 1, found


def _partners_page(analysis: Analysis, found: Characters | None, moment: float | None) -> Page:
    found = found or {}
    x_plane, y_plane = (_side_plane(analysis, side, found.get(side)) for side in SIDES)
    panes = [(x_plane, (0, 0, 0.5, 1)), (y_plane, (0.5, 0, 0.5, 1))]
    if not analysis.game.is_symmetric:
        detail = (
            "Here the two have different payoffs, so there is no common reward to compare with."
        )
        return Page(panes, meaningless_sentence(Meaningless.ASYMMETRIC), detail)
    headline = join(*(_headline(analysis, side, found.get(side)) for side in SIDES))
    reasons = [
        join(
            partner_reason(character.standing, side, analysis.game),
            rival_reason(character.standing, side, analysis.game),
            _patience_sentences(analysis, side, character.patience) if character.patience else "",
        )
        for side, character in found.items()
    ]
    meaningless = next((character.standing.meaningless for character in found.values()), None)
    limit = _CALIBRATION_LIMIT if any(_fails_to_calibrate(analysis, s) for s in SIDES) else ""
    detail = join(impossibility(analysis), limit, meaningless_sentence(meaningless), *reasons)
    return Page(panes, headline, detail, repair_offers(analysis), not analysis.is_playable)


def _fails_to_calibrate(analysis: Analysis, side: Side) -> bool:
    """Return whether only calibrating for δ keeps a player from playing."""
    scene = analysis.scene
    if scene.noise or not analysis.resolved(side).reason:
        return False
    plain = scene.player(side).changed(calibrated=False)
    return resolve(plain, scene.game, side, scene.conditions).plays is not None


def _patience_sentences(analysis: Analysis, side: Side, patience: PartnerPatience) -> str:
    """Say from which δ a player is a partner, and for which probabilities if they can differ."""
    scene, threshold = analysis.scene, partner_patience_sentence(patience, side)
    player = scene.player(side)
    if not isinstance(explicit_kind(player, seen_by(scene.game, side)), ZDKind):
        return threshold
    return join(threshold, calibration_sentence(scene.discount, is_calibrated=player.calibrated))


def _headline(analysis: Analysis, side: Side, character: Character | None) -> str:
    if character:
        return standing_sentence(character.standing, side)
    if analysis.resolved(side).strategy:
        return f"Working out what {side.upper()} is…"
    return strategy_sentence(analysis, side)


def _side_plane(analysis: Analysis, side: Side, character: Character | None) -> Figure:
    """Return the plane with what the other can reach against one player's strategy."""
    other: Side = "y" if side == "x" else "x"
    name, title = "plane" if side == "x" else "partner-y", f"Against {side.upper()}'s strategy"
    marks: list[Mark] = []
    if character:
        reach = tuple(_seen(point, side) for point in character.reach)
        marks = [
            *_tests(analysis.game, character.standing, side),
            *reach_marks(reach, other),
            *_evidence(character.standing, side),
            *reach_label(reach, other),
        ]
    figure = plane(analysis, marks, (*_NOT_NEEDED, "y-line" if side == "x" else "line"), reach=())
    # The name of the feasible set would be taken for that of the hatched part.
    kept = [m for m in figure.marks if not (isinstance(m, Label) and m.layer == "feasible")]
    return replace(figure, name=name, title=title, marks=kept)


def _seen(point: XY, side: Side) -> tuple[float, float]:
    """Return payoffs from that player's side as (X, Y)."""
    own, other = map(float, point)
    return (own, other) if side == "x" else (other, own)


def _tests(game: Game, standing: Partnership, side: Side) -> Iterator[Mark]:
    """Yield the diagonal that a rival is never pushed across, and what a partner rules out."""
    yield Rule(1, -1, 0, "equal payoffs", 1.5, "dot", colour="muted")
    reward = game.x[mutual_cooperation(game)]
    # With the own payoff negated, the part where it is at most R is a part above a floor.
    corners = above([(-own, other) for own, other in feasible_payoffs(game)], (-reward, reward))
    if standing.partner is not None and len(corners) > 1:
        yield Area(
            [_seen((-own, other), side) for own, other in corners],
            1,
            "rising",
            colour="warning",
            opacity=0.3,
            name=f"Only {side.upper()} is below {format_number(reward)}: a partner prevents this",
            in_legend=True,
            is_readable=False,
        )


def _evidence(standing: Partnership, side: Side) -> Iterator[Mark]:
    """Yield the reachable payoffs that keep a player from being a partner or a rival."""
    exploited, behind = standing.exploited_at, standing.behind_at
    who = side.upper()
    if exploited == behind:
        points = [(exploited, f"{who} exploited", "not a partner or rival")]
    else:
        points = [
            (exploited, f"{who} exploited", "not a partner"),
            (behind, f"{who} behind", "not a rival"),
        ]
    for point, reason, verdict in points:
        if point:
            at = [_seen(point, side)]
            yield Dots(at, 13, colour="warning", name=f"Why {who} is {verdict}")
            yield Label(at, f"{reason}: {verdict}", (1, 1), verdict, bold=True, colour="warning")


PARTNERS_TAB = Tab(
    "partners",
    "Partners",
    plots=("plane", "partner-y"),
    page=_partners_page,
    work=_partners_work,
    controls={Control.PLAYER_X, Control.PLAYER_Y},
    unused_layers=_NOT_NEEDED,
    question="X plays {x} and Y plays {y}. Who is a partner, and who a rival?",
)
