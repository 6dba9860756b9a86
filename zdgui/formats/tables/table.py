"""A game from a table, saved by a spreadsheet, typed into a text file or pasted."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from zdgui.common.errors import InputError, quoted
from zdgui.core.game import MIRROR, UP_DOWN, Actions, Game
from zdgui.formats.decoding import tidy
from zdgui.formats.tables.table_cells import Payoffs, read_payoffs
from zdgui.formats.tables.table_layout import Cell, Layout, find_layout
from zdgui.formats.tables.table_rows import GAPS, SEPARATORS, SPACES, Row, filled_lines, split_rows

# Excel's way to name the separator.
_DECLARATION = re.compile(r'\s*+"?sep=([\t|;,])"?[\t;, ]*+$', re.IGNORECASE | re.MULTILINE)


class AmbiguousTable(InputError):
    """A table that can be read as different games; `readings` describes and holds each."""

    def __init__(self, message: str, readings: tuple[tuple[str, Game], ...] = ()) -> None:
        super().__init__(message)
        self.readings = readings


class _Reading(NamedTuple):
    game: Game
    payoffs: Payoffs
    layout: Layout
    separator: str


def read_table(text: str) -> tuple[Game, str]:
    """The game, and the title above it or ""."""
    text = tidy(text)
    lines = filled_lines(text)
    separators = list(SEPARATORS)
    if declared := _DECLARATION.match(text):
        lines, separators = lines[1:], [declared[1]]
    if not lines:
        raise InputError("there is nothing to read; a game needs 2 rows of payoffs")
    readings: list[_Reading] = []
    failures: list[tuple[int, InputError]] = []
    # Once a separator has set the numbers apart, cutting at spaces could only tear up labels.
    cells_are_apart = False
    for separator in separators:
        if cells_are_apart and separator in (GAPS, SPACES):
            break
        rows = split_rows(lines, separator)
        try:
            readings += list(_readings(find_layout(rows, separator), separator))
            cells_are_apart |= separator not in (";", ",")
        except InputError as error:
            failures.append((_fit(rows), error))
        cells_are_apart |= separator != "," and _is_grid(rows)
    if not readings:
        raise max(failures, key=lambda failure: failure[0])[1]
    distinct: dict[object, _Reading] = {}
    for reading in readings:
        distinct.setdefault(reading.game.corners, reading)
    if len(distinct) > 1:
        raise _ambiguity(list(distinct.values()))
    return readings[0].game, readings[0].layout.title


def _is_grid(rows: list[Row]) -> bool:
    """Whether at least two rows have three or more unbroken numbers in the same columns."""
    shapes = [
        tuple(row.numeric)
        for row in rows
        if len(row.numeric) > 2 and not any(" " in row.cells[column] for column in row.numeric)
    ]
    return len(set(shapes)) < len(shapes)


def _fit(rows: list[Row]) -> int:
    """How well a separator suits the table, which decides whose complaint is shown."""
    return min(2, sum(len(row.cells) > 1 and bool(row.numeric) for row in rows)) + _is_grid(rows)


def _readings(layout: Layout, separator: str) -> Iterator[_Reading]:
    if separator == "," and not layout.has_aligned_header:
        _check_pairs_are_whole(layout)
    if separator == ";" and not layout.has_aligned_header:
        _check_labels_hold_no_payoffs(layout)
    for payoffs in read_payoffs(layout.cells, separator):
        for arranged, column_labels in _arrangements(payoffs, layout):
            game = _game(arranged, layout.row_labels, column_labels)
            yield _Reading(game, arranged, layout, separator)


def _check_pairs_are_whole(layout: Layout) -> None:
    """Cut at its commas, the three numbers “1 2,5 3” would pass for two pairs."""
    for cell in layout.cells:
        if re.fullmatch(r"[^(\[,]*[0-9][; ]+\D?[0-9][^,]*", cell.text):
            raise cell.error(f"{quoted(cell.text)} needs brackets to be a pair, like (3, 5)")


def _check_labels_hold_no_payoffs(layout: Layout) -> None:
    """Cut at its semicolons, “A,1; 2,3; 4” would pass for the label “A,1” and two numbers."""
    for label in layout.row_labels or ():
        if re.search(r',"?[-−]?[0-9][0-9.,]*$|^"[-−]?[0-9]', label):
            raise InputError(
                f"line {layout.cells[0].line}: {quoted(label)} could be a label or hold a payoff; "
                "put pairs in brackets, like (3, 5), or add a row of column labels"
            )


def _arrangements(payoffs: Payoffs, layout: Layout) -> Iterator[tuple[Payoffs, list[str]]]:
    """Four columns hold a pair for each action, or else X's matrix beside Y's."""
    labels = layout.column_labels
    if len(layout.cells) == 4:
        yield payoffs, labels
        return
    columns = [cell.column for cell in layout.cells[:4]]
    parted = columns[2] - columns[1] > max(columns[1] - columns[0], columns[3] - columns[2])
    repeated = len(labels) == 4 and labels[:2] == labels[2:]
    rows = {label.casefold() for label in layout.row_labels or ()}
    actions_repeat = repeated and {label.casefold() for label in labels} == rows
    players_repeat = repeated and all(re.fullmatch(r"(?i)[xy]|(p|player) ?[12]", s) for s in labels)
    names = [] if repeated else _action_names(labels)
    named_by_action = bool(names) and (len(labels) == 4 or {n.casefold() for n in names} == rows)
    matrices = actions_repeat or ((parted or repeated) and not (players_repeat or named_by_action))
    if not matrices:
        yield payoffs, names
        return
    side_by_side = payoffs._replace(numbers=[payoffs.numbers[i] for i in (0, 2, 1, 3, 4, 6, 5, 7)])
    if actions_repeat:
        yield side_by_side, labels[:2]
        return
    in_turn = "X's and Y's payoff in turn", "head the columns X, Y, X, Y"
    beside = "X's matrix beside Y's", "write a pair a cell, like (3, 5)"
    yield Payoffs(payoffs.numbers, *in_turn), names
    yield Payoffs(side_by_side.numbers, *beside), labels[:2] if repeated else []


def _action_names(labels: list[str]) -> list[str]:
    """The two actions over four columns: the words that “Left X” and “Left Y” share."""
    if len(labels) != 4:
        return labels
    words = [re.split("[ _]", label) for label in labels]
    names = [" ".join(w for w in words[i] if w in words[i + 1]).strip(" :,-") for i in (0, 2)]
    return names if all(names) and names[0] != names[1] else []


def _game(payoffs: Payoffs, row_labels: Actions | None, column_labels: list[str]) -> Game:
    rows = list(row_labels or column_labels or UP_DOWN)
    columns = column_labels or rows
    numbers = payoffs.numbers
    if len(numbers) == 8:
        return Game(numbers[0::2], numbers[1::2], rows, columns)
    # Mirroring is right only if both players' actions come in the same order.
    first, second = (name.casefold() for name in rows)
    if first != second and [name.casefold() for name in columns] == [second, first]:
        numbers, columns = [numbers[i] for i in (1, 0, 3, 2)], columns[::-1]
    return Game(numbers, [numbers[i] for i in MIRROR], rows, columns)


def _ambiguity(readings: list[_Reading]) -> AmbiguousTable:
    separators_differ = len({reading.separator for reading in readings}) > 1
    described, choices = [], []
    for game, payoffs, _, separator in readings:
        description, remedy = payoffs.description, payoffs.remedy
        if separators_differ:
            description += f", cut at {SEPARATORS[separator]}"
            remedy = "put semicolons between those cells"
        described.append((description, game))
        choices.append(f"{description} (to mean this, {remedy})")
    cell = _doubtful_cell(readings[0].layout.cells)
    subject = quoted(cell.text) if cell else "the table"
    line = (cell or readings[0].layout.cells[0]).line
    message = f"line {line}: {subject} can be read as {' or as '.join(choices)}"
    return AmbiguousTable(message, tuple(described))


def _doubtful_cell(cells: list[Cell]) -> Cell | None:
    marks = "[0-9][.,/ ][0-9]{3}" if len(cells) == 8 else r"[0-9](?:[,/ ]\D?[0-9]|\.[0-9]{3})"
    return next((cell for cell in cells if re.search(marks, cell.text)), None)
