"""Putting a log's moves in order, pairing them, and cutting them into matches."""

from collections.abc import Sequence

import numpy as np

from zdgui.common.errors import quoted
from zdgui.core.recording import Labels, Mask
from zdgui.formats.logs.column_names import numbers_matches
from zdgui.formats.logs.log_layout import LogLayout, LogShape, UnclearLog
from zdgui.formats.logs.log_moves import NO_MOVE, NO_ROUND, THIRD_KIND, Faults, Indices, LogMoves

# With this many matches that all open at round 11, the earlier rounds were left out on purpose.
_AGREEING_STARTS = 3


def combined(columns: Sequence[np.ndarray]) -> Indices:
    """Number the distinct rows of columns of whole numbers from 0, in sorted order."""
    key = np.zeros(len(columns[0]), dtype=np.int64)
    for column in columns:
        key = _ranks(key * (int(column.max()) + 1) + column)
    return key


def _ranks(numbers: Indices) -> Indices:
    if numbers.max() > 4 * len(numbers):
        return np.unique(numbers, return_inverse=True)[1]
    # Where the numbers are small, marking them is much quicker than sorting them.
    is_used = np.zeros(numbers.max() + 1, dtype=bool)
    is_used[numbers] = True
    return (np.cumsum(is_used) - 1)[numbers]


def changes(values: np.ndarray) -> Mask:
    """Mark the first value, and each that differs from the one before."""
    return np.append(True, values[1:] != values[:-1])


class LogMatches:
    """A log's entries in the order of play.

    A *series* is what one player did under one numbering of rounds. It is one match, or several
    if the partner changes along the way.
    """

    def __init__(
        self, moves: LogMoves, layout: LogLayout, players: Labels, opponents: Labels | None
    ) -> None:
        self._moves, self._layout, self._players = moves, layout, players
        self.faults = Faults(moves)
        self._check_cells()
        self._match = [moves.column(name).codes for name in layout.match or ()]
        self._group = [moves.column(layout.group).codes] if layout.group else []
        self.seats = moves.column(layout.seat) if layout.seat else None
        series = self._series(opponents)
        self.rounds, self._replays = self._numbered(series)
        self._series_of = combined([series, self._replays])
        self.order: Indices = np.argsort(
            combined([self._series_of, self.rounds + 1]), kind="stable"
        )
        self._check_rounds()
        self.partners = None if layout.other_move else self._joined(opponents)
        """For each entry, that of the other player, where the log has to be joined."""
        is_start = changes(self._series_of[self.order])
        if self.partners is not None:
            is_start |= changes(players.codes[self.partners][self.order])
        self.starts: Indices = np.flatnonzero(is_start)
        """Where in `order` each match begins."""

    def sound_matches(self) -> Mask:
        """Mark the matches in whose series, or whose partner's, no fault was found."""
        is_spoilt = (np.bincount(self._series_of, self.faults.is_faulty) > 0)[self._series_of]
        if self.partners is not None:
            is_spoilt |= is_spoilt[self.partners]
        return ~np.logical_or.reduceat(is_spoilt[self.order], self.starts)

    def _who(self, entry: int) -> str:
        return quoted(self._players[entry])

    def _check_cells(self) -> None:
        moves = self._moves
        for side, own in enumerate(moves.moves):

            def blank(entry: int, side: int = side) -> str:
                column = self._layout.other_move if side else self._layout.move
                return f"the move under {quoted(column)} is missing"

            def third(entry: int, side: int = side) -> str:
                return f"{quoted(moves.written(side, entry))} is a third kind of move"

            self.faults.add(np.flatnonzero(own == THIRD_KIND), third)
            self.faults.add(np.flatnonzero(own == NO_MOVE), blank)
        if "" in self._players.values:
            nameless = np.flatnonzero(self._players.codes == self._players.values.index(""))
            self.faults.add(nameless, lambda _: "the player has no name")
        if moves.rounds is not None:
            unnumbered = np.flatnonzero(moves.rounds == NO_ROUND)
            self.faults.add(unnumbered, lambda _: "the round is not a whole number")

    def _series(self, opponents: Labels | None) -> Indices:
        moves, layout = self._moves, self._layout
        key = [self._players.codes, *self._match]
        further = [*self._group, *(c.codes for c in (opponents, self.seats) if c)]
        has_whole_rows = layout.shape in (LogShape.WIDE, LogShape.STRINGS)
        if has_whole_rows and not (layout.other_move and (self._match or self._group)):
            return combined([*key, moves.rows[moves.kept]])
        if layout.other_move or moves.rounds is None:
            return combined(key + further)
        # Where rounds run on while the groups are drawn anew, as in oTree, a group is no series.
        distinct = combined([*key, moves.rounds + 1]).max() + 1
        for column in further if distinct < len(moves) else ():
            finer = combined([*key, column, moves.rounds + 1]).max() + 1
            if finer > distinct:
                key, distinct = [*key, column], finer
        return combined(key)

    def _numbered(self, series: Indices) -> tuple[Indices, Indices]:
        """Return each entry's round, and how often its series had started afresh before it.

        A series starts afresh where its rounds, in the file's order, only ever fall back to the
        first. A lone first round is taken for a doubled row instead, and so is any repeat in a
        log that numbers its matches.
        """
        order = np.argsort(series, kind="stable")
        is_first = changes(series[order])
        firsts, number = np.flatnonzero(is_first), np.cumsum(is_first) - 1
        rounds, replays = np.empty_like(series), np.zeros_like(series)
        if self._moves.rounds is None:
            rounds[order] = np.arange(len(order)) - firsts[number] + 1
            return rounds, replays
        if any(map(numbers_matches, self._layout.match or ())):
            return self._moves.rounds, replays
        rounds, listed = self._moves.rounds, self._moves.rounds[order]
        opening = listed[firsts][number]
        falls = ~is_first & (listed < np.roll(listed, 1))
        goes_on = ~np.roll(is_first, -1) & (np.roll(listed, -1) == listed + 1)
        is_shuffled = np.logical_or.reduceat(falls & (listed != opening), firsts)[number]
        restarts = np.cumsum(falls & goes_on & ~is_shuffled)
        replays[order] = restarts - restarts[firsts][number]
        return rounds, replays

    def _check_rounds(self) -> None:
        order, moves = self.order, self._moves
        order = order[self.rounds[order] != NO_ROUND]
        if not len(order):
            return
        rounds, is_first = self.rounds[order], changes(self._series_of[order])
        steps = np.diff(rounds, prepend=0)
        before = np.empty_like(self.order)
        before[order] = np.roll(order, 1)

        def doubled(entry: int) -> str:
            twin = moves.row_number(before[entry])
            return f"round {self.rounds[entry]} of {self._who(entry)} is in row {twin} already"

        def missing(entry: int) -> str:
            return (
                f"round {self.rounds[entry] - 1} of {self._who(entry)} is missing before this one"
            )

        self.faults.add(order[~is_first & (steps == 0)], doubled)
        self.faults.add(order[~is_first & (steps > 1)], missing)
        self.faults.add(self._late_starts(order[is_first]), missing)

    def _late_starts(self, firsts: Indices) -> Indices:
        """Return the first entries of series whose opening rounds are missing."""
        openings = self.rounds[firsts]
        least = openings.min()
        usual = least if least == 0 or (openings == least).sum() >= _AGREEING_STARTS else 1
        late = firsts[openings > usual]
        if not len(late):
            return late
        # Rounds may also be numbered straight through all of a player's matches, or all matches.
        # But a rare match of one round is more likely a mistyped name or number.
        lengths = np.bincount(self._series_of)[self._series_of]
        is_credible = (lengths > 1) | (len(late) >= _AGREEING_STARTS)
        played = self._players.codes.astype(np.int64) * (self.rounds.max() + 2) + self.rounds
        for numbers in (played, self.rounds):
            if len(np.unique(numbers)) == len(numbers):
                late = late[~(np.isin(numbers[late] - 1, numbers[is_credible]) & is_credible[late])]
        return late

    def _joined(self, opponents: Labels | None) -> Indices:
        key: list[np.ndarray] = [*self._match, *self._group, self._replays, self.rounds + 1]
        own = self._players
        if opponents and set(opponents.values) <= set(own.values):
            numbers = {name: code for code, name in enumerate(own.values)}
            named = np.array([numbers[name] for name in opponents.values])[opponents.codes]
            key += [np.minimum(own.codes, named), np.maximum(own.codes, named)]
        meeting = combined(key)
        sizes = np.bincount(meeting)[meeting]
        if (sizes > 2).mean() > 0.9 and not self._group:
            raise UnclearLog("it is not plain who played whom", "group", "opponent", "other_move")
        entries = np.arange(len(meeting))
        sums = np.bincount(meeting, entries).astype(np.int64)
        is_explained = (np.bincount(meeting, self.faults.is_faulty) > 0)[meeting]
        self.faults.is_faulty |= is_explained & (sizes > 2)

        def alone(entry: int) -> str:
            return f"the partner of {self._who(entry)} has no move in round {self.rounds[entry]}"

        def crowded(entry: int) -> str:
            return f"{sizes[entry]} players, not 2, share this group in round {self.rounds[entry]}"

        self.faults.add(np.flatnonzero(sizes == 1), alone)
        self.faults.add(np.flatnonzero(sizes > 2), crowded)
        return np.where(sizes == 2, sums[meeting] - entries, entries)
