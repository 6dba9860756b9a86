"""Sentences about who takes part in a tournament or a population."""

from zdgui.prose.sentences import format_list
from zdgui.scene.population import Lineup, member_title

TOO_FEW = "Tick at least two strategies in the list."


def set_aside_sentence(lineup: Lineup) -> str:
    """Name the members who cannot take part, and give the first one's reason."""
    if not lineup.set_aside:
        return ""
    names = format_list([member_title(member, lineup.scene) for member, _ in lineup.set_aside], 3)
    return f"Set aside: {names}. {lineup.set_aside[0][1]}"
