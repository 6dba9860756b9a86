"""How a log is laid out, and the errors that ask the user about it."""

from dataclasses import dataclass
from enum import StrEnum

from zdgui.common.errors import InputError

ROUND_MARK = "#"
"""Stands for the round's number in the name of a set of columns, as in "round #"."""


class LogShape(StrEnum):
    """What a row of a log is."""

    PAIRS = "pairs"
    PLAYERS = "players"
    GROUPS = "groups"
    WIDE = "wide"
    STRINGS = "strings"


SHAPE_TITLES = {
    LogShape.PAIRS: "A round, with both players",
    LogShape.PLAYERS: "A player's round, with the other's move",
    LogShape.GROUPS: "A player's round, joined by group and round",
    LogShape.WIDE: "A player, with a column for each round",
    LogShape.STRINGS: "A player or pair, with the moves as one string",
}


@dataclass(frozen=True)
class LogLayout:
    """Which column holds what. None leaves it to the program, and "" says that there is none."""

    shape: LogShape | None = None
    player: str | None = None
    opponent: str | None = None
    move: str | None = None
    other_move: str | None = None
    round: str | None = None
    group: str | None = None
    """Shared by the two who meet in a round."""
    match: tuple[str, ...] | None = None
    """Columns that together tell one match from another."""
    seat: str | None = None
    """Tells X from Y, which matters in an asymmetric game."""
    up: str | None = None
    """The value that stands for the game's first action."""
    sheet: str | None = None
    encoding: str | None = None
    same_people: bool = False
    """Whether a number that recurs in another session, treatment or file is the same person."""
    skip_faulty: bool = False
    """Whether matches with faulty rows are set aside, instead of refusing the log."""


COLUMN_ROLES = ("player", "opponent", "move", "other_move", "round", "group", "seat")


class UnclearLog(InputError):
    """The log needs a choice that only the user can make. `keys` are fields of `LogLayout`."""

    def __init__(self, message: str, *keys: str) -> None:
        super().__init__(message)
        self.keys = keys


class FaultyLog(InputError):
    """Rows are missing, doubled or unreadable. Their matches could be set aside."""
