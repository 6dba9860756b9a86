"""A recording counted by player and by group, and the forms in which it can be shown."""

import hashlib
import re
from dataclasses import replace
from difflib import get_close_matches
from functools import cached_property

import numpy as np

from zdgui.common.errors import InputError, quoted
from zdgui.core.estimates import (
    Counts,
    counts_by_round,
    move_counts,
    outcome_counts,
    pooled_intervals,
)
from zdgui.core.game import Floats, Game, payoff_array
from zdgui.core.recording import OPPONENT, Codes, Labels, Mask, Recording

EVERYONE = "Everyone"
SEAT = "seat"


def natural_key(text: str) -> list[tuple[int, str]]:
    """Return a sorting key under which S2 comes before S10."""
    parts = re.split(r"([0-9]+)", text.casefold())
    return [(len(p.lstrip("0")), p.lstrip("0")) if i % 2 else (0, p) for i, p in enumerate(parts)]


def in_natural_order(labels: Labels) -> Labels:
    """Renumber the values so that they are sorted."""
    values = labels.values
    order = sorted(range(len(values)), key=lambda i: (natural_key(values[i]), values[i]))
    return Labels(tuple(values[i] for i in order), np.argsort(order).astype(np.int32)[labels.codes])


def trait_named(recording: Recording, name: str) -> str:
    """Return the trait that `name` spells in any letter case, or refuse it with the choices."""
    for key in sorted(recording.traits, key=lambda key: key != name):
        if key.casefold() == name.casefold():
            return key
    if close := get_close_matches(name[:60], list(recording.traits), n=1, cutoff=0.8):
        raise InputError(f"unknown column {quoted(name)}. Did you mean {quoted(close[0])}?")
    titles = [
        f"{quoted(n)} (the other player)" if n == OPPONENT else quoted(n) for n in recording.traits
    ]
    advice = f"Choose from {', '.join(titles)}" if titles else "This log has no such column"
    raise InputError(
        f"cannot group by {quoted(name)}: that needs a column which stays the same in each match, "
        f"other than the players' names. {advice}"
    )


def by_seat(recording: Recording) -> Recording:
    """Make two players of anyone who sat on both sides, as an asymmetric game needs.

    Where both seats were recorded, the seat also becomes a trait.
    """
    if recording.is_y.any() and not recording.is_y.all():
        sides = Labels(("X", "Y"), recording.is_y.astype(np.int32))
        recording = replace(recording, traits={SEAT: sides, **recording.traits})
    seats, codes = np.unique(2 * recording.players.codes + recording.is_y, return_inverse=True)
    if len(seats) == len(recording.names):
        return recording
    has_both = np.bincount(seats // 2) > 1
    names = tuple(
        f"{recording.names[code]} as {'XY'[seat]}" if has_both[code] else recording.names[code]
        for code, seat in (divmod(pair, 2) for pair in seats.tolist())
    )
    return replace(recording, players=Labels(names, codes.astype(np.int32)))


def numbered(recording: Recording) -> Recording:
    """Replace names by numbers, also in every column that would tell who is who.

    All codes stay as they are. The numbers are shuffled, since a class knows its alphabet.
    """
    names = recording.names
    order = sorted(names, key=lambda n: hashlib.blake2b(ascii(n).encode(), digest_size=8).digest())
    numbers = {name: f"Player {number}" for number, name in enumerate(order, 1)}
    players = Labels(tuple(numbers[name] for name in names), recording.players.codes)

    def disguised(name: str, trait: Labels) -> Labels:
        if name == SEAT or (name == OPPONENT and recording.is_seated):
            return trait
        pairs = np.unique(trait.codes.astype(np.int64) * len(names) + players.codes)
        # A value for each person or pair is an address, a seat or a file's name.
        people_each = len(pairs) / len(trait.values)
        if name == OPPONENT or people_each == 1 or (people_each <= 2 and len(trait.values) > 2):
            values = [numbers.get(v, f"No. {n}") for n, v in enumerate(trait.values, 1)]
        else:
            values = [v if v.isdigit() else numbers.get(v, v) for v in trait.values]
        return Labels(tuple(values), trait.codes)

    return replace(
        recording,
        players=players,
        traits={name: disguised(name, trait) for name, trait in recording.traits.items()},
        source=recording.source if recording.is_simulated else "",
        set_aside=("a file or a match",) * len(recording.set_aside),
    )


class Survey:
    """The counts of a recording, whatever the game. A *dot* is one player within one group."""

    def __init__(self, recording: Recording, by: str = "") -> None:
        self.recording, self.names = recording, recording.names
        runs = len(recording.lengths)
        everyone = Labels((EVERYONE,), np.zeros(runs, dtype=np.int32))
        self.groups = in_natural_order(recording.traits[by]) if by else everyone
        size = len(self.groups.values)
        keys = recording.players.codes.astype(np.int64) * size + self.groups.codes
        dots, codes = np.unique(keys, return_inverse=True)
        self.dot_of_run: Codes = codes.astype(np.int32)
        self.dot_players, self.dot_groups = np.divmod(dots, size)
        self.dot_counts = move_counts(recording, self.dot_of_run, len(dots))
        self.dot_outcomes = outcome_counts(recording, self.dot_of_run, len(dots))
        self.is_y: Mask = np.zeros(len(self.names), dtype=bool)
        self.is_y[recording.players.codes] = recording.is_y
        self._intervals: dict[int | None, Floats] = {}
        self._by_round: dict[int | None, Counts] = {}

    @cached_property
    def counts(self) -> Counts:
        """Each player's moves, over all groups."""
        return self.by_player(self.dot_counts)

    @cached_property
    def rounds(self) -> Counts:
        """How many rounds each player played."""
        return self.counts[..., 1].sum(axis=1)

    def by_player(self, values: np.ndarray) -> np.ndarray:
        """Add up values that belong to dots."""
        firsts = np.searchsorted(self.dot_players, np.arange(len(self.names)))
        return np.add.reduceat(values, firsts)

    def dots_of(self, group: int | None) -> Mask:
        """Choose a group's dots, or with None everybody's."""
        return self.dot_groups >= 0 if group is None else self.dot_groups == group

    def members(self, group: int | None) -> Counts:
        """Return the counts of each person in a group, or with None of everybody."""
        return self.counts if group is None else self.dot_counts[self.dots_of(group)]

    def intervals(self, group: int | None) -> Floats:
        if group not in self._intervals:
            self._intervals[group] = pooled_intervals(self.members(group))
        return self._intervals[group]

    def by_round(self, group: int | None) -> Counts:
        if group not in self._by_round:
            runs = self.dots_of(group)[self.dot_of_run]
            self._by_round[group] = counts_by_round(self.recording.only(runs))
        return self._by_round[group]

    def dot_totals(self, game: Game) -> Floats:
        """Return each dot's own total score and that of its opponents."""
        as_x, as_y = (self.dot_outcomes @ payoff_array(g) for g in (game, game.swapped))
        return np.where(self.is_y[self.dot_players, None], as_y, as_x)

    def dot_payoffs(self, game: Game) -> Floats:
        """Return each dot's own average payoff a round and that of its opponents."""
        return self.dot_totals(game) / self.dot_outcomes.sum(axis=1, keepdims=True)

    def payoffs(self, game: Game) -> Floats:
        """Return the same pair for each player."""
        return self.by_player(self.dot_totals(game)) / self.rounds[:, None]

    def group_payoffs(self, game: Game) -> Floats:
        """Return the same pair for each group, over all of its rounds."""
        rounds = np.bincount(self.dot_groups, self.dot_outcomes.sum(axis=1))
        totals = [np.bincount(self.dot_groups, column) for column in self.dot_totals(game).T]
        return np.column_stack(totals) / rounds[:, None]
