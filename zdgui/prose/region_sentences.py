"""The feasible set and the Folk region in words."""

from zdgui.common.number_format import format_number
from zdgui.core.equilibria import feasible_payoffs
from zdgui.core.folk import equilibria_outside, minimax_region
from zdgui.prose.phrases import format_list, format_pair, join
from zdgui.scene.analysis import Analysis


def folk_headline(analysis: Analysis) -> str:
    """Say where the Folk region lies."""
    pieces = [format_list(list(dict.fromkeys(map(format_pair, p))), 6) for p in analysis.folk]
    if max(map(len, analysis.folk), default=0) <= 2:
        return _collapsed_sentence(analysis)
    if analysis.subgame and not analysis.subgame.is_settled:
        return f"The Folk region lies within the corners {pieces[0]}."
    if len(pieces) == 1:
        return f"The Folk region has its corners at {pieces[0]}."
    return f"The Folk region is made of {len(pieces)} pieces, with corners at {'; '.join(pieces)}."


def shape_sentence(analysis: Analysis) -> str:
    """Say what is going on when a region has collapsed, or may be drawn too large."""
    if "folk" in analysis.scene.hide or len(feasible_payoffs(analysis.game)) == 1:
        return feasible_sentence(analysis)
    is_collapsed = max(map(len, analysis.folk), default=0) <= 2
    return join(
        feasible_sentence(analysis),
        _collapsed_sentence(analysis) if is_collapsed else "",
        unsettled_sentence(analysis),
    )


def feasible_sentence(analysis: Analysis) -> str:
    """Say that the feasible set is a point or a segment; nothing if it has an area."""
    feasible = feasible_payoffs(analysis.game)
    if len(feasible) == 1:
        return f"Every outcome pays {format_pair(feasible[0])}, so the feasible set is one point."
    if len(feasible) == 2:
        return "The four outcomes lie in a row, so the feasible set is a segment."
    return ""


def _collapsed_sentence(analysis: Analysis) -> str:
    pieces = analysis.folk
    if not pieces:
        return "The Folk region is empty: no subgame-perfect equilibrium in pure actions exists."
    if all(len(piece) == 1 for piece in pieces):
        points = format_list([format_pair(piece[0]) for piece in pieces])
        if analysis.scene.folk == "nash-threat" and len(minimax_region(analysis.game)) > 1:
            return (
                f"The Folk region has shrunk to {points}; minimax threats would sustain more "
                "between patient players."
            )
        return f"The Folk region has shrunk to {points}."
    if len(pieces) > 1:
        return "The Folk region has no area."
    start, end = map(format_pair, pieces[0])
    return f"The Folk region is a segment, from {start} to {end}."


def unsettled_sentence(analysis: Analysis) -> str:
    """Warn that the subgame-perfect region was still shrinking when its search stopped."""
    if analysis.subgame is None or analysis.subgame.is_settled:
        return ""
    return (
        f"At δ = {format_number(analysis.scene.discount)} the search for the Folk region stopped "
        "while it was still shrinking, so it may be too large."
    )


def assumptions_sentence(analysis: Analysis) -> str:
    """Say what the subgame-perfect region leaves out, when it is the scene's reading."""
    if analysis.subgame is None:
        return ""
    outside = [format_pair(p) for p in equilibria_outside(analysis.game, analysis.subgame.polygon)]
    return join(
        "It holds the subgame-perfect payoffs of pure actions with a public random draw.",
        "Noise is left out." if analysis.scene.noise else "",
        f"The mixed equilibrium at {outside[0]} lies outside it." if outside else "",
    )
