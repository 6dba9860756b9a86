"""The readings of a table, the choice among them, and how they are told to the user."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from zdgui.common.errors import InputError, quoted
from zdgui.common.number_format import format_literal
from zdgui.core.game import Game

FORMS = {
    "symmetric": "X's payoffs in a symmetric game",
    "zero-sum": "X's payoffs in a zero-sum game",
    "pairs": "pairs of X's and Y's payoffs",
    "y-first": "pairs with Y's payoff first",
    "two-matrices": "a matrix for each player",
    "y-transposed": "a matrix for each player, with Y's transposed",
    "row-per-player": "a row for each player",
    "row-per-outcome": "a row for each outcome",
}
_MOST_LISTED = 8


class GameReading(NamedTuple):
    """Holds a game that accounts for a table, and says how."""

    game: Game
    form: str
    # Whether such a table usually means this, or its own words suggest it. With two, it must ask.
    is_usual: bool = True
    notation: str = ""
    title: str = ""
    # Which of the file's several games or sheets this is.
    part: str = ""
    remarks: tuple[str, ...] = ()
    ignored: tuple[str, ...] = ()
    # What --read-as calls it.
    name: str = ""

    @property
    def description(self) -> str:
        return f"{FORMS[self.form]}, from {quoted(self.part)}" if self.part else FORMS[self.form]

    @property
    def payoffs(self) -> str:
        x, y = (" ".join(map(format_literal, own)) for own in (self.game.x, self.game.y))
        return f"X gets {x} and Y gets {y}"

    @property
    def caveats(self) -> list[str]:
        """Sentences on how numbers were taken, and on the text that was not used."""
        listed = ", ".join(quoted(text, 60) for text in self.ignored[:_MOST_LISTED])
        more = len(self.ignored) - _MOST_LISTED
        ignored = f"Ignored: {listed} and {more} more." if more > 0 else f"Ignored: {listed}."
        return [*self.remarks, ignored] if self.ignored else list(self.remarks)


class AmbiguousTable(InputError):
    """Says that a table can be read as different games, and names each."""


@dataclass(frozen=True)
class PayoffTable:
    """Holds every reading of a table, the usual ones first."""

    readings: tuple[GameReading, ...]

    @property
    def is_settled(self) -> bool:
        """Whether the first reading can be taken without asking."""
        return sum(reading.is_usual for reading in self.readings) == 1

    def chosen(self, name: str | None = None) -> GameReading:
        """Give the reading called `name`, or else the only usual one."""
        wanted = set(name.lower().split("+")) if name else set()
        fitting = [r for r in self.readings if wanted <= {*r.name.split("+"), r.notation}]
        usual = [reading for reading in fitting if reading.is_usual]
        exact = [reading for reading in fitting if reading.name == name]
        for found in (exact, usual, fitting if name else []):
            if len(found) == 1:
                return found[0]
        cause = "does not say which game it is" if fitting else f"has no reading {quoted(name)}"
        raise AmbiguousTable(f"the table {cause}. Choose {_options(fitting or self.readings)}")

    def account(self, reading: GameReading) -> list[str]:
        """Say how the table was read, and name its other readings."""
        sentences = [f"The table was read as {reading.description}: {reading.payoffs}."]
        sentences += reading.caveats
        if others := [other for other in self.readings if other is not reading]:
            sentences.append(f"To read it otherwise, use {_options(others)}.")
        return sentences


def _options(readings: Iterable[GameReading]) -> str:
    return "; or ".join(f"--read-as {r.name} for {r.description} ({r.payoffs})" for r in readings)
