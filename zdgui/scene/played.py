"""What a scene keeps of the Play screen: the matches so far, and an assignment."""

from dataclasses import dataclass

from zdgui.scene.player import Player


@dataclass(frozen=True)
class Match:
    """The rounds that the user has played as Y."""

    outcomes: bytes = b""
    """One byte for each round: 0 to 3 for uu, ud, du and dd, with X's move first."""
    luck: int = 0
    """The seed of every chance move, so that a round played again goes as before."""
    opponent: Player | None = None
    """The hidden X, or None for the scene's own."""
    revealed: bool = False
    handed_in: bool = False
    """Whether an assignment's match has been saved as a hand-in."""


@dataclass(frozen=True)
class Assignment:
    """A match for a class: so many rounds against one of these, drawn at random and not shown."""

    rounds: int
    opponents: tuple[Player, ...]
