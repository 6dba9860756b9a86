"""The players' lines on the plane, with the handles that drag them."""

from collections.abc import Iterator
from dataclasses import replace

from zdgui.common.number_format import format_number
from zdgui.core.line import Line
from zdgui.core.zd import Side, seen_by
from zdgui.pages.charts.handles import line_handle, pivot_handle
from zdgui.pages.figure import Dash, Dots, Handle, Label, Mark, Rule
from zdgui.prose.line_sentences import line_label
from zdgui.prose.match_sentences import has_line_to_show
from zdgui.scene.analysis import Analysis
from zdgui.scene.kinds import ZD_KINDS
from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.resolving import expand_named_strategy, explicit_kind, line_of, setting
from zdgui.scene.scene import SIDES

_LAYERS = {"x": "line", "y": "y-line"}
_IDLE_KINDS = ("extortion", "mischief")


def rule_of(line: Line, side: Side, label: str, width: float, dash: Dash = "solid") -> Rule:
    """Return the mark of a line that is seen from that player's side."""
    seen = line if side == "x" else line.swapped
    return Rule(seen.alpha, seen.beta, seen.gamma, label, width, dash, colour=side)


def line_marks(analysis: Analysis) -> tuple[list[Mark], list[Handle]]:
    """Return both players' lines and X's line that is not in play, and their handles."""
    parts = [
        *(part for side in SIDES for part in _own_line(analysis, side)),
        *(part for side in SIDES for part in _wrong_corner(analysis, side)),
        *_idle_lines(analysis),
    ]
    return [p for p in parts if isinstance(p, Mark)], [p for p in parts if isinstance(p, Handle)]


def _own_line(analysis: Analysis, side: Side) -> Iterator[Mark | Handle]:
    scene, resolved = analysis.scene, analysis.resolved(side)
    line, who, layer = resolved.line, side.upper(), _LAYERS[side]
    if not line or not (line.alpha or line.beta) or not has_line_to_show(analysis, side):
        return
    label, is_missed = f"{who}: {line_label(line)}", analysis.misses_line(side)
    if resolved.reason or is_missed:
        label = f"{label}, missed" if is_missed else f"{label}, impossible"
        rule = rule_of(line, side, label, 3, "dash")
    else:
        rule = rule_of(line, side, label, 3)
    rule = replace(rule, name=f"{who}'s line", layer=layer)
    yield rule
    if is_missed and (found := analysis.enforcement(side)):
        real = rule_of(found.line, side, f"enforced: {line_label(found.line)}", 2)
        yield replace(real, name=f"The line that {who} enforces", layer=layer)
    own = seen_by(scene.game, side)
    player = expand_named_strategy(scene.player(side), own)
    if player.kind in ZD_KINDS:
        yield line_handle(scene, side, player.kind, rule)
    if "offset" in explicit_kind(player, own).keys:
        offset = setting(player, own, "offset")
        at = [(float(offset), float(offset))]
        yield pivot_handle(scene, side, offset, layer)
        yield Dots(at, 26, hollow=True, colour=side, layer=layer)
        yield Label(at, f"Δ = {format_number(offset)}", (-1, 0.6), colour=side, layer=layer)


def _wrong_corner(analysis: Analysis, side: Side) -> Iterator[Mark]:
    if (outcome := analysis.resolved(side).corner) is not None:
        corner = [analysis.game.corners[outcome]]
        yield Dots(corner, 30, "cross", colour="warning")
        yield Label(corner, "wrong side", (0, -1), bold=True, colour="warning")


def _idle_lines(analysis: Analysis) -> Iterator[Mark | Handle]:
    """Yield, faintly, the lines that X's sliders would put in play."""
    scene = analysis.scene
    if "idle-line" in scene.hide:
        return
    for kind in _IDLE_KINDS:
        key = ZD_KINDS[kind].keys[0]
        if key not in explicit_kind(scene.x, scene.game).keys:
            dash: Dash = "solid" if PARAMETERS[key].is_feasible(scene) else "dash"
            rule = rule_of(line_of(scene.x, scene.game, kind), "x", kind, 1.5, dash)
            rule = replace(rule, opacity=0.45, layer="idle-line", called=f"{kind}, not in play")
            yield rule
            yield line_handle(scene, "x", kind, rule)
