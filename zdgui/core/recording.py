"""Recorded play as one immutable value.

A *run* is one player's side of one match: the outcomes of its rounds, with that player's move
first. A match in which both players were recorded gives two runs.
"""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from zdgui.common.errors import InputError
from zdgui.core.game import MIRROR
from zdgui.core.line import Line

Codes = NDArray[np.int32]
Outcomes = NDArray[np.uint8]
Mask = NDArray[np.bool_]

OPPONENT = "opponent"
"""The trait that names the other player, where a log does."""


def _frozen(values: ArrayLike, dtype: type) -> np.ndarray:
    array: np.ndarray = np.array(values, dtype=dtype)
    array.flags.writeable = False
    return array


@dataclass(frozen=True, eq=False)
class Labels:
    """A column of text that stores each value once: entry i is `values[codes[i]]`."""

    values: tuple[str, ...]
    codes: Codes

    def __post_init__(self) -> None:
        object.__setattr__(self, "codes", _frozen(self.codes, np.int32))

    @classmethod
    def of(cls, texts: Iterable[str]) -> "Labels":
        """Number the texts in the order in which they first appear."""
        numbers: dict[str, int] = {}
        codes = [numbers.setdefault(text, len(numbers)) for text in texts]
        return cls(tuple(numbers), np.array(codes, dtype=np.int32))

    @classmethod
    def joined(cls, parts: Sequence["Labels"]) -> "Labels":
        """Put columns one below the other."""
        merged = cls.of(value for part in parts for value in part.values)
        ends = np.cumsum([len(part.values) for part in parts])
        pieces = zip(np.split(merged.codes, ends[:-1]), parts, strict=True)
        return cls(merged.values, np.concatenate([codes[part.codes] for codes, part in pieces]))

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, index: int) -> str:
        return self.values[self.codes[index]]

    def taken(self, chosen: ArrayLike) -> "Labels":
        """Keep the entries that a mask or a list of positions chooses, and only their values."""
        codes = self.codes[np.asarray(chosen)]
        is_used = np.bincount(codes, minlength=len(self.values)) > 0
        values = tuple(self.values[code] for code in np.flatnonzero(is_used).tolist())
        return Labels(values, (np.cumsum(is_used, dtype=np.int32) - 1)[codes])


@dataclass(frozen=True, eq=False)
class Recording:
    """Runs of real or simulated play. It is hashed and compared by a digest, taken once."""

    players: Labels
    """Whose side each run is."""
    is_y: Mask
    """Whether the player of each run chose the column. In a symmetric game it is all the same."""
    lengths: Codes
    outcomes: Outcomes
    """All runs end to end: 0 to 3 for uu, ud, du and dd."""
    traits: Mapping[str, Labels] = field(default_factory=dict)
    """What else is known of each run, such as its treatment, by the column's name."""
    source: str = ""
    is_simulated: bool = False
    is_seated: bool = False
    """Whether the seats are the scene's own X and Y, as in a match on the Play screen."""
    lines: tuple[tuple[str, Line], ...] = ()
    """The line that each opponent in X's seat is known to have enforced, by name."""
    set_aside: tuple[str, ...] = ()
    """What was left out in reading, and why."""

    def __post_init__(self) -> None:
        for name, dtype in (("is_y", np.bool_), ("lengths", np.int32), ("outcomes", np.uint8)):
            object.__setattr__(self, name, _frozen(getattr(self, name), dtype))
        if not len(self.lengths) or self.lengths.min() < 1:
            raise InputError("no round was recorded")
        columns = (self.players, *self.traits.values())
        fits = (
            len(self.is_y) == len(self.lengths)
            and self.lengths.sum(dtype=np.int64) == len(self.outcomes)
            and self.outcomes.max() < 4
            and all(len(column) == len(self.lengths) for column in columns)
            and all(c.codes.min() >= 0 and c.codes.max() < len(c.values) for c in columns)
            and all(np.bincount(c.codes, minlength=len(c.values)).all() for c in columns)
        )
        if not fits:
            raise InputError("the parts of the recorded play do not fit together")

    @property
    def names(self) -> tuple[str, ...]:
        return self.players.values

    @cached_property
    def starts(self) -> NDArray[np.int64]:
        """Where each run begins in `outcomes`."""
        return np.cumsum(self.lengths, dtype=np.int64) - self.lengths

    def run(self, index: int) -> Outcomes:
        return self.outcomes[self.starts[index] : self.starts[index] + self.lengths[index]]

    def only(self, runs: Mask) -> "Recording":
        """Keep the chosen runs, of which there must be one at least."""
        if runs.all():
            return self
        return replace(
            self,
            players=self.players.taken(runs),
            is_y=self.is_y[runs],
            lengths=self.lengths[runs],
            outcomes=self.outcomes[np.repeat(runs, self.lengths)],
            traits={name: trait.taken(runs) for name, trait in self.traits.items()},
        )

    @cached_property
    def digest(self) -> bytes:
        columns = (self.players, *self.traits.values())
        texts = [list(self.traits), [column.values for column in columns], self.lines]
        notes = [self.source, self.is_simulated, self.is_seated, self.set_aside]
        digest = hashlib.blake2b(ascii([texts, notes]).encode(), digest_size=16)
        for array in (self.is_y, self.lengths, self.outcomes, *(c.codes for c in columns)):
            digest.update(array.tobytes())
        return digest.digest()

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Recording) and self.digest == other.digest)

    def __hash__(self) -> int:
        return hash(self.digest)

    def __repr__(self) -> str:
        return f"<Recording of {len(self.names)} players, {self.digest.hex()}>"


def mirrored(outcomes: ArrayLike) -> Outcomes:
    """Return the outcomes as the other player saw them."""
    return np.array(MIRROR, dtype=np.uint8)[np.asarray(outcomes, dtype=np.uint8)]


def recording_of_match(
    outcomes: Sequence[int], x_name: str = "X", y_name: str = "You", source: str = "Your match"
) -> Recording:
    """Record both sides of one match, whose outcomes have X's move first."""
    return Recording(
        Labels.of([x_name, y_name]),
        np.array([False, True]),
        np.array([len(outcomes)] * 2, dtype=np.int32),
        np.concatenate([np.array(outcomes, dtype=np.uint8), mirrored(outcomes)]),
        source=source,
        is_seated=True,
    )


def joined_recordings(parts: Sequence[Recording], source: str) -> Recording:
    """Put recordings together. Equal names are one player, and a missing trait is blank."""
    traits = dict.fromkeys(name for part in parts for name in part.traits)

    def trait(part: Recording, name: str) -> Labels:
        if name in part.traits:
            return part.traits[name]
        return Labels(("",), np.zeros(len(part.lengths), dtype=np.int32))

    return Recording(
        Labels.joined([part.players for part in parts]),
        np.concatenate([part.is_y for part in parts]),
        np.concatenate([part.lengths for part in parts]),
        np.concatenate([part.outcomes for part in parts]),
        {name: Labels.joined([trait(part, name) for part in parts]) for name in traits},
        source,
        is_simulated=any(part.is_simulated for part in parts),
        is_seated=all(part.is_seated for part in parts),
        lines=tuple(dict.fromkeys(line for part in parts for line in part.lines)),
        set_aside=tuple(note for part in parts for note in part.set_aside),
    )
