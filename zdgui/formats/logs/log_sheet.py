"""A log's cells: its first rows to look at, and all of it as compact columns."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import count, islice, zip_longest

import numpy as np

from zdgui.common import limits
from zdgui.common.errors import InputError, unknown
from zdgui.core.recording import Codes, Labels
from zdgui.formats.cells import CellSource, NumberedRow
from zdgui.formats.logs.column_names import column_name
from zdgui.formats.logs.log_layout import ROUND_MARK
from zdgui.formats.logs.move_values import MOVE_WORDS

_HEAD_ROWS, _HEAD_CELLS = 400, 100_000
_TITLE_ROWS = 20
_CELLS_AT_ONCE = 20_000
# A column with more values than this makes no groups, and would only fill the memory.
_MOST_TRAIT_VALUES = 10_000


@dataclass(frozen=True)
class LogHead:
    """The names of a log's columns, and its first rows."""

    source: CellSource
    sheet: str | None
    names: tuple[str, ...]
    header: NumberedRow
    """The row with the names. Without one, its number is 0."""
    rows: tuple[NumberedRow, ...]

    @classmethod
    def of(cls, source: CellSource, sheet: str | None = None) -> "LogHead":
        """Find the header below any title, and name the columns that it leaves unnamed."""
        rows, cells = [], 0
        for row in islice(source.rows(sheet), _HEAD_ROWS):
            rows.append(row)
            cells += len(row[1])
            if cells > _HEAD_CELLS and len(rows) > _TITLE_ROWS:
                break
        if not rows:
            raise InputError("there is nothing in it")
        header = _header(rows)
        below = tuple(row for row in rows if row[0] > header[0] and row[1] != header[1])
        names: dict[str, None] = {}
        for place in range(max(len(cells) for _, cells in (header, *below))):
            name = " ".join(header[1][place].split()) if place < len(header[1]) else ""
            name = name[: limits.NAME_LENGTH] or f"column {place + 1}"
            names[f"{name} ({place + 1})" if name in names else name] = None
        return cls(source, sheet, tuple(names), header, below)

    @cached_property
    def families(self) -> dict[str, dict[int, str]]:
        """The sets of columns that differ in one number, by names such as "round #"."""
        found: dict[str, dict[int, str]] = defaultdict(dict)
        for name, written in zip(self.names, self.header[1], strict=False):
            for number in re.finditer(r"(?<![0-9])[0-9]{1,7}(?![0-9])", name if written else ""):
                family = name[: number.start()] + ROUND_MARK + name[number.end() :]
                found[family][int(number[0])] = name
        return {
            f: members for f, members in found.items() if len(members) > 1 and f not in self.names
        }

    @cached_property
    def _cells(self) -> dict[str, tuple[str, ...]]:
        columns = zip_longest(*(cells for _, cells in self.rows), fillvalue="")
        return dict(zip(self.names, columns, strict=False))

    def members(self, name: str) -> list[str]:
        """Return the columns that a name stands for."""
        return list(self.families[name].values()) if name in self.families else [name]

    def values(self, name: str) -> list[str]:
        """Return the first cells of a column or a family that are not empty."""
        return [cell for own in self.members(name) for cell in self._cells.get(own, ()) if cell]

    def spelled(self, given: str) -> str:
        """Return the column or family that `given` names in any letter case, or refuse it."""
        known = [*self.names, *self.families]
        for name in sorted(known, key=lambda name: name != given):
            if name.casefold() == given.strip().casefold():
                return name
        raise unknown("column", given, known[:40])


def _header(rows: list[NumberedRow]) -> NumberedRow:
    filled = [sum(map(bool, cells)) for _, cells in rows]
    usual = max(Counter(filled).items(), key=lambda pair: pair[::-1])[0]
    wide = [
        row for row, n in zip(rows[:_TITLE_ROWS], filled, strict=False) if n >= usual - 1 and n > 1
    ]

    def telling(row: NumberedRow) -> int:
        return len({column_name(cell).role for cell in row[1][:200] if len(cell) < 60} - {""})

    def has_moves(row: NumberedRow) -> bool:
        return any(cell.casefold() in ("c", "d") for cell in row[1])

    named = [row for row in wide if not has_moves(row) or telling(row) > 1]
    best = max(named, key=telling, default=None)
    if best and telling(best):
        return best
    first = next((row for row, n in zip(rows, filled, strict=True) if n >= usual), rows[0])
    return (0, []) if any(cell.casefold() in MOVE_WORDS for cell in first[1]) else first


@dataclass(frozen=True)
class LogSheet:
    """All rows of a log, column by column."""

    numbers: Codes
    """Each row's number in the file."""
    columns: dict[str, Labels]


def read_sheet(
    head: LogHead, needed: Collection[str], progress: Callable[[float], object]
) -> LogSheet:
    """Read every row. Of the columns that are not `needed`, those with few values are kept."""
    _check_length(head.source)
    numberings: dict[str, defaultdict[str, int]] = {
        name: defaultdict(count().__next__) for name in head.names
    }
    pieces: dict[str, list[Codes]] = {name: [] for name in head.names}
    numbers: list[Codes] = []
    total = 0
    for chunk in _chunks(head, progress):
        total += len(chunk)
        if total > limits.LOG_ROWS:
            raise too_many_rows()
        numbers.append(np.array([number for number, _ in chunk], dtype=np.int32))
        cells = zip_longest(*(row for _, row in chunk), fillvalue="")
        for name, column in zip_longest(head.names, cells, fillvalue=None):
            if name is not None and name in numberings:
                codes = map(numberings[name].__getitem__, column or [""] * len(chunk))
                pieces[name].append(np.fromiter(codes, np.int32, len(chunk)))
                if name not in needed and len(numberings[name]) > _MOST_TRAIT_VALUES:
                    del numberings[name], pieces[name]
    columns = {
        name: _composed(Labels(tuple(values), np.concatenate(pieces.pop(name))))
        for name, values in numberings.items()
    }
    return LogSheet(np.concatenate(numbers), columns)


def _composed(column: Labels) -> Labels:
    """Make one value of those that differ only in how an accent is stored."""
    if all(map(str.isascii, column.values)):
        return column
    values = tuple(unicodedata.normalize("NFC", value) for value in column.values)
    return Labels.joined([Labels(values, column.codes)])


def _chunks(head: LogHead, progress: Callable[[float], object]) -> Iterator[list[NumberedRow]]:
    start, names = head.header
    # Files that were put end to end repeat their header.
    rows = (
        r for r in head.source.rows(head.sheet, progress=progress) if r[0] > start and r[1] != names
    )
    while chunk := list(islice(rows, max(50, _CELLS_AT_ONCE // len(head.names)))):
        yield chunk


def _check_length(source: CellSource) -> None:
    if not source.is_workbook and source.data.count(b"\n") > limits.LOG_ROWS + _TITLE_ROWS:
        raise too_many_rows()


def too_many_rows() -> InputError:
    return InputError(f"a log may have at most {limits.LOG_ROWS:,} rows; split it by treatment")
