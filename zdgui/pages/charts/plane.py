"""The payoff plane."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from zdgui.common.number_format import format_number
from zdgui.core.equilibria import (
    feasible_payoffs,
    maximin,
    mixed_payoff,
    nash_continua,
    nash_equilibria,
)
from zdgui.core.game import Game, outcome_initials, outcome_name, payoff_span
from zdgui.core.geometry import centre, hull
from zdgui.core.line import Line
from zdgui.core.zd import Side, seen_by
from zdgui.pages.charts.handles import corner_handle, line_handle, pivot_handle
from zdgui.pages.figure import (
    XY,
    Area,
    Axis,
    Curve,
    Dash,
    Dots,
    Figure,
    Handle,
    Label,
    Mark,
    Rule,
)
from zdgui.prose.sentences import format_pair, format_payoff, format_percent
from zdgui.scene.analysis import Analysis
from zdgui.scene.kinds import ZD_KINDS
from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.resolving import expand_named_strategy, line_of, setting
from zdgui.scene.scene import SIDES

RESULT_LAYERS = frozenset({"payoff", "games", "reach", "answer"})


def plane(analysis: Analysis, extra: Sequence[Mark] = (), without: Sequence[str] = ()) -> Figure:
    """`extra` marks lie above all but the exact payoff."""
    scene, game = analysis.scene, analysis.game
    lines, handles = _lines(analysis)
    regions, points, corner_labels = _stage_game_marks(game, scene.plots == ("plane",))
    marks = [
        *corner_labels,
        *regions,
        *_folk(analysis),
        *_reach(analysis),
        *_pins(analysis),
        *lines,
        *points,
        *(mark if mark.layer else replace(mark, layer="answer") for mark in extra),
        *_payoff(analysis),
        *_folk_label(analysis),
    ]
    pivots = [handle for handle in handles if not isinstance(handle.at, Rule)]
    rules = [handle for handle in handles if isinstance(handle.at, Rule)]
    hidden = scene.hide.union(without)
    return Figure(
        "plane",
        "Average payoffs",
        *_axes(game),
        [mark for mark in marks if mark.layer not in hidden],
        equal_scales=True,
        handles=[
            handle
            for handle in (*pivots, *(corner_handle(scene, o) for o in range(4)), *rules)
            if handle.layer not in hidden
        ],
    )


def _axes(game: Game) -> tuple[Axis, Axis]:
    width = max(max(values) - min(values) for values in (game.x, game.y)) or payoff_span(game)
    x, y = (
        Axis(f"{who}'s payoff", float(min(values) - width / 9), float(max(values) + width / 9))
        for who, values in (("X", game.x), ("Y", game.y))
    )
    return x, y


@lru_cache(maxsize=4)
def _stage_game_marks(game: Game, is_alone: bool) -> tuple[list[Mark], list[Mark], list[Mark]]:
    """What depends on the game alone: its region, its points and their labels."""
    feasible = feasible_payoffs(game)
    middle = centre(feasible)
    region = Area(
        feasible, 1.5, colour="feasible", name="Feasible", in_legend=True, layer="feasible"
    )
    equilibria = sorted(
        {mixed_payoff(game, probabilities) for probabilities in nash_equilibria(game)}
    )
    continua = {hull(mixed_payoff(game, end) for end in ends) for ends in nash_continua(game)}
    points: list[Mark] = [
        *(Curve(ends, 4, colour="nash", layer="nash") for ends in continua if len(ends) == 2),
        Dots(game.corners, 9, colour="muted", name="Outcomes", layer="feasible"),
        Dots(
            [maximin(game)],
            17,
            "square",
            True,
            colour="muted",
            name="Maximin",
            in_legend=True,
            layer="maximin",
        ),
        Dots(
            equilibria,
            16,
            "star",
            colour="nash",
            name="Nash equilibrium",
            in_legend=True,
            layer="nash",
        ),
    ]
    labels: list[Mark] = []
    for corner in dict.fromkeys(game.corners):
        here = [outcome for outcome in range(4) if game.corners[outcome] == corner]
        short = " = ".join(outcome_initials(game, outcome) for outcome in here)
        full = " = ".join(outcome_name(game, outcome) for outcome in here)
        full = full if len(full) <= 34 else short
        if is_alone:
            full, short = f"{full} {format_pair(corner)}", f"{short} {format_pair(corner)}"
        outward = float(corner[0] - middle[0]), float(corner[1] - middle[1])
        labels.append(
            Label([corner], full, outward if any(outward) else (1, -1), short, layer="corners")
        )
    return [region], points, labels


def _folk(analysis: Analysis) -> Iterator[Mark]:
    for piece in analysis.folk:
        yield Area(piece, 1.5, colour="folk", name="Folk region", in_legend=True, layer="folk")


def _folk_label(analysis: Analysis) -> Iterator[Mark]:
    for piece in analysis.folk[:1]:
        if len(piece) > 2:
            middle = centre(piece)
            spots = [middle, *(centre([middle, middle, corner]) for corner in piece)]
            yield Label(spots, "Folk region", (0, 0), colour="ink", layer="folk")


def _reach(analysis: Analysis) -> Iterator[Mark]:
    if analysis.responses:
        reach, name = analysis.responses.reach, "What Y can reach"
        if len(reach) == 2:
            yield Curve(
                reach, 11, colour="y", opacity=0.45, name=name, in_legend=True, layer="reach"
            )
        else:
            yield Area(reach, 2, colour="y", name=name, in_legend=True, layer="reach")


def rule_of(line: Line, side: Side, label: str, width: float, dash: Dash = "solid") -> Rule:
    seen = line if side == "x" else line.swapped
    return Rule(seen.alpha, seen.beta, seen.gamma, label, width, dash, colour=side)


def line_label(line: Line) -> str:
    if line.chi is None:
        return f"target {format_number(line.offset or 0)}"
    return (
        f"χ = {format_number(line.chi)}"
        if line.chi
        else f"own score {format_number(line.offset or 0)}"
    )


def _lines(analysis: Analysis) -> tuple[list[Mark], list[Handle]]:
    scene = analysis.scene
    marks: list[Mark] = []
    handles: list[Handle] = []
    for side in SIDES:
        own, resolved = seen_by(scene.game, side), analysis.resolved(side)
        player = expand_named_strategy(scene.player(side), own)
        drawn: list[tuple[str, Line, Rule]] = []
        if (line := resolved.line) and (line.alpha or line.beta):
            state = ", impossible" if resolved.reason else "" if resolved.holds else ", missed"
            label = f"{side.upper()}: {line_label(line)}{state}"
            rule = rule_of(line, side, label, 3, "solid" if resolved.holds else "dash")
            layer = "line" if side == "x" else "y-line"
            drawn.append(
                (player.kind, line, replace(rule, name=f"{side.upper()}'s line", layer=layer))
            )
        for kind in ("extortion", "mischief") if side == "x" else ():
            if kind != player.kind:
                idle = line_of(player, own, kind)
                is_possible = PARAMETERS[ZD_KINDS[kind].keys[0]].is_feasible(scene)
                rule = rule_of(idle, side, kind, 1.5, "solid" if is_possible else "dash")
                rule = replace(rule, opacity=0.45, layer="idle-line")
                drawn.append((kind, idle, rule))
        for kind, _, rule in drawn:
            marks.append(rule)
            if kind in ZD_KINDS:
                handles.append(line_handle(scene, side, kind, rule))
            if kind == "extortion" == player.kind:
                offset = setting(player, own, "offset")
                handles.append(pivot_handle(scene, side, offset, rule.layer))
                marks.append(
                    Dots([(offset, offset)], 26, hollow=True, colour=side, layer=rule.layer)
                )
                marks.append(
                    Label(
                        [(offset, offset)],
                        f"Δ = {format_number(offset)}",
                        (-1, 0.6),
                        colour=side,
                        layer=rule.layer,
                    )
                )
        if resolved.corner is not None:
            corner = [scene.game.corners[resolved.corner]]
            marks.append(Dots(corner, 30, "cross", colour="warning"))
            marks.append(Label(corner, "wrong side", (0, -1), bold=True, colour="warning"))
    return marks, handles


def _pins(analysis: Analysis) -> Iterator[Mark]:
    for pin in analysis.scene.pins:
        ghost = Analysis.of_pin(pin)
        if line := ghost.x.line:
            yield replace(
                rule_of(line, "x", pin.label, 2, "dot"),
                colour="ghost",
                name=pin.label,
                layer="pins",
            )
        if ghost.payoff:
            yield Dots(
                [ghost.payoff], 13, "diamond", True, colour="ghost", name=pin.label, layer="pins"
            )
            if not line:
                yield Label([ghost.payoff], pin.label, colour="ghost", layer="pins")


def point_label(point: XY, game: Game) -> str:
    return f"({format_payoff(point[0], game)}, {format_payoff(point[1], game)})"


def _payoff(analysis: Analysis) -> Iterator[Mark]:
    if analysis.payoff:
        at = [analysis.payoff]
        yield Dots(at, 19, "diamond", True, name="Exact payoff", in_legend=True, layer="payoff")
        if analysis.payoff not in analysis.game.corners or analysis.scene.plots != ("plane",):
            yield Label(
                at,
                point_label(analysis.payoff, analysis.game),
                (0.4, -1),
                bold=True,
                layer="payoff",
            )
    for point, share in analysis.endings.items():
        yield Dots([point], 20, "circle", True, name="Where games end", layer="payoff")
        yield Label(
            [point],
            f"{format_percent(share)} of games",
            (1, 0.3),
            format_percent(share),
            layer="payoff",
        )
