"""A log of any shape as one list of moves, and the faults that are found in it."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from zdgui.common import limits
from zdgui.common.errors import InputError, quoted
from zdgui.common.number_parsing import as_count
from zdgui.core.game import Game
from zdgui.core.recording import Labels, Mask
from zdgui.core.survey import in_natural_order
from zdgui.formats.logs.log_layout import LogLayout, LogShape
from zdgui.formats.logs.log_sheet import LogHead, LogSheet
from zdgui.formats.logs.move_values import actions_of, plain_move, split_moves

Indices = NDArray[np.int64]

NO_MOVE, THIRD_KIND = 2, 3
"""What a cell can hold besides 0 for up and 1 for down."""
NO_ROUND = -1
_MOST_WORDED = 20


class LogMoves:
    """An entry for each round of each row, without the rounds that nobody played."""

    def __init__(self, head: LogHead, sheet: LogSheet, layout: LogLayout, game: Game) -> None:
        self._head, self.sheet, self._layout = head, sheet, layout
        names = [name for name in (layout.move, layout.other_move) if name]
        self.rounds: Indices | None
        if layout.shape is LogShape.STRINGS:
            self.rows, self.rounds, self.cells = self._from_strings(names)
        else:
            self.rows, self.rounds = self._places()
            self.cells = [self._spread(name) for name in names]
        tally: Counter[str] = Counter()
        for cells in self.cells:
            counts = np.bincount(cells.codes, minlength=len(cells.values)).tolist()
            tally.update(dict(zip(cells.values, counts, strict=True)))
        meanings = actions_of(tally, layout.up, game, names[0]) | {"": NO_MOVE}
        moves = [
            np.array([meanings.get(plain_move(v), THIRD_KIND) for v in c.values], np.uint8)[c.codes]
            for c in self.cells
        ]
        self.kept = np.flatnonzero(np.any([own != NO_MOVE for own in moves], axis=0))
        if not len(self.kept):
            raise InputError("no row has a move")
        self.moves = [own[self.kept] for own in moves]
        self.rounds = None if self.rounds is None else self.rounds[self.kept]

    def __len__(self) -> int:
        return len(self.kept)

    def column(self, name: str) -> Labels:
        """Return a column's value at each entry, numbered in natural order."""
        if name in self._head.families:
            spread = in_natural_order(self._spread(name))
            return Labels(spread.values, spread.codes[self.kept])
        column = in_natural_order(self.sheet.columns[name])
        return Labels(column.values, column.codes[self.rows[self.kept]])

    def row_number(self, entry: int) -> int:
        return int(self.sheet.numbers[self.rows[self.kept[entry]]])

    def written(self, side: int, entry: int) -> str:
        """Return a move as the log has it."""
        return self.cells[side][self.kept[entry]]

    def _places(self) -> tuple[Indices, Indices | None]:
        rows, layout = np.arange(len(self.sheet.numbers)), self._layout
        if layout.shape is LogShape.WIDE:
            numbers = list(self._head.families[layout.move or ""])
            _check_moves(len(rows) * len(numbers))
            return np.tile(rows, len(numbers)), np.repeat(numbers, len(rows))
        if not layout.round:
            return rows, None
        column = self._spread(layout.round)
        return rows, np.array([_round_number(value) for value in column.values])[column.codes]

    def _spread(self, name: str) -> Labels:
        """Return a column, or a family of them round by round, at every entry."""
        columns, families = self.sheet.columns, self._head.families
        if self._layout.shape is not LogShape.WIDE:
            if name not in columns:
                raise InputError(
                    f"{quoted(name)} stands for many columns, and this shape needs one"
                )
            return columns[name]
        blank = Labels(("",), np.zeros(len(self.sheet.numbers), dtype=np.int32))
        rounds = families[self._layout.move or ""]
        members = families.get(name) or dict.fromkeys(rounds, name)
        return Labels.joined([columns[members[n]] if n in members else blank for n in rounds])

    def _from_strings(self, names: list[str]) -> tuple[Indices, Indices, list[Labels]]:
        columns = [self._spread(name) for name in names]
        _check_moves(sum(len(value) for value in columns[0].values) // 12)
        strings = [[split_moves(value) for value in column.values] for column in columns]
        sizes = [np.array([len(moves) for moves in own]) for own in strings]
        lengths = np.max([size[c.codes] for size, c in zip(sizes, columns, strict=True)], axis=0)
        _check_moves(int(lengths.sum()))
        rows = np.repeat(np.arange(len(lengths)), lengths)
        places = np.arange(len(rows)) - (np.cumsum(lengths) - lengths)[rows]
        cells = []
        for column, own, size in zip(columns, strings, sizes, strict=True):
            # The blank at the end stands for the rounds that a shorter string lacks.
            flat, code = Labels.of([*(m for moves in own for m in moves), ""]), column.codes[rows]
            at = np.where(places < size[code], (np.cumsum(size) - size)[code] + places, -1)
            cells.append(Labels(flat.values, flat.codes[at]))
        return rows, places + 1, cells


def _round_number(text: str) -> int:
    if text.isascii() and text.isdigit() and len(text) < 9:
        return int(text)
    try:
        return as_count(text.casefold().removeprefix("round").lstrip(" r"), 0, limits.ROUNDS, "")
    except InputError:
        return NO_ROUND


def _check_moves(count: int) -> None:
    if count > limits.LOG_MOVES:
        raise too_many_moves()


def too_many_moves() -> InputError:
    return InputError(f"a log may have at most {limits.LOG_MOVES:,} moves; split it by treatment")


@dataclass
class Faults:
    """The entries that cannot be used, with words for the first few of each kind."""

    moves: LogMoves
    is_faulty: Mask = field(init=False)
    count: int = 0
    _worded: list[tuple[int, str]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.is_faulty = np.zeros(len(self.moves), dtype=bool)

    def add(self, entries: Indices, words: Callable[[int], str]) -> None:
        """Note faulty entries. One that has a fault already is not reported again."""
        new = np.sort(entries[~self.is_faulty[entries]])
        self.is_faulty[new] = True
        self.count += len(new)
        self._worded += [(self.moves.row_number(e), words(e)) for e in new[:_MOST_WORDED].tolist()]

    def notes(self, most: int) -> list[str]:
        """Word the first faults, each with its row, and count the rest."""
        notes = [f"row {row}: {words}" for row, words in sorted(self._worded)[:most]]
        more = self.count - len(notes)
        return [*notes, f"and {more:,} more of such faults"] if more else notes
