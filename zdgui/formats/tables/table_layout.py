"""Finding the payoffs, the labels and the title among a table's rows."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from zdgui.common import limits
from zdgui.common.errors import InputError, quoted
from zdgui.core.game import Actions
from zdgui.formats.tables.table_rows import GAPS, SPACES, Row, is_numeric


class Cell(NamedTuple):
    text: str
    line: int
    column: int

    def error(self, cause: object) -> InputError:
        return InputError(f"line {self.line}, cell {self.column + 1}: {cause}")


@dataclass(frozen=True)
class Layout:
    # Two rows of two or four cells, row by row.
    cells: list[Cell]
    row_labels: Actions | None
    # Two labels, or one for each of four columns, or none.
    column_labels: list[str]
    title: str
    # A header cut by the same separator confirms that separator.
    has_aligned_header: bool


def find_layout(rows: list[Row], separator: str) -> Layout:
    spaced = separator in (GAPS, SPACES)
    body = [row for row in rows if _is_all_payoffs(row)]
    numbers_as_labels = len(body) == 3 and _is_numeric_header(body, spaced)
    body = body[1:] if numbers_as_labels else _with_damaged_rows(rows, body, spaced)
    _check_two_rows(body)
    columns = _payoff_columns(body)
    if numbers_as_labels and len(columns) == 3:
        columns = columns[1:]
    cells = _payoff_cells(body, columns)
    row_labels = _row_labels(body, columns[0])
    above = [row for row in rows if row.line < body[0].line]
    column_labels: list[str] = []
    aligned = bool(above) and set(columns) <= set(above[-1].cells)
    # Four columns may have a row of players under the row of actions.
    for depth in range(1, min(len(above), len(columns) // 2) + 1):
        labels = _column_labels(above[-1], columns, row_labels, spaced)
        if not labels or (depth == 2 and column_labels[:2] != column_labels[2:]):
            break
        column_labels, header = labels, above.pop()
        _check_lengths(labels, header)
    left = min(min(row.cells) for row in body)
    return Layout(cells, row_labels, column_labels, _title(above, left, separator), aligned)


def _is_all_payoffs(row: Row) -> bool:
    """Whether the row has at least two payoffs, and text only before them."""
    return len(row.numeric) >= 2 and list(row.cells)[-len(row.numeric) :] == row.numeric


def _is_numeric_header(rows: list[Row], spaced: bool) -> bool:
    """Whether the top one of three rows of numbers stands over an extra column of labels."""
    header, first, second = rows
    if len(header.numeric) != 2 or len(first.cells) != 3 or list(first.cells) != list(second.cells):
        return False
    if spaced:
        return len(header.cells) == 2
    has_corner = len(header.cells) > 2
    return header.numeric == list(first.cells)[1:] and (not has_corner or len(first.numeric) == 3)


def _with_damaged_rows(rows: list[Row], body: list[Row], spaced: bool) -> list[Row]:
    """Add the rows with a gap or a typing error, which must not pass for a title or a note."""
    if not body:
        with_digits = [row for row in rows if len(row.cells) > 1 and re.search("[0-9]", row.text)]
        numeric = [row for row in rows if row.numeric]
        return next((found[-2:] for found in (numeric, with_digits) if len(found) > 1), [])
    model = body[0]
    lines = {row.line for row in body}
    if len(body) == 1:
        others = [row for row in rows if row.numeric and row is not model]
        others = others or [row for row in rows if row.line > model.line]
        lines.update(
            row.line for row in sorted(others, key=lambda r: abs(r.line - model.line - 1))[:1]
        )
    else:
        for row in rows:
            adjacent = body[0].line - 1 <= row.line <= body[-1].line + 1
            one_bad_cell = len(set(row.numeric) ^ set(model.numeric)) == 1
            same_start = (0 in row.numeric) == (0 in model.numeric)
            alike = len(row.cells) == len(model.cells) and one_bad_cell and same_start
            if adjacent and set(row.numeric) & set(model.numeric) and (alike or not spaced):
                lines.add(row.line)
    return [row for row in rows if row.line in lines]


def _check_two_rows(body: list[Row]) -> None:
    if not body:
        raise InputError("no payoffs were found; a game needs 2 rows of numbers, like 3,0 and 5,1")
    if len(body) == 1:
        raise InputError(f"line {body[0].line} is the only row of payoffs; a 2×2 game has 2")
    if len(body) > 2:
        raise InputError(
            f"lines {body[0].line} to {body[-1].line} hold {len(body)} rows of payoffs; "
            "a 2×2 game has 2"
        )


def _payoff_columns(body: list[Row]) -> list[int]:
    filled = sorted({column for row in body for column in row.cells})
    first = min((column for row in body for column in row.numeric), default=filled[-1])
    columns = [column for column in filled if column >= first]
    # With too few numbers, the text beside them is more likely a bad payoff than a label.
    return columns if len(columns) > 1 else filled[-2:]


def _payoff_cells(body: list[Row], columns: list[int]) -> list[Cell]:
    cells = [Cell(row.cells.get(c, ""), row.line, c) for row in body for c in columns]
    if len(columns) not in (2, 4):
        for cell in cells:
            if cell.text and not is_numeric(cell.text):
                raise cell.error(
                    f"{quoted(cell.text)} is not a payoff; labels go to the left of the payoffs, "
                    "and notes above or below"
                )
        widest = max(body, key=lambda row: len(row.cells))
        count = "1 column" if len(columns) == 1 else f"{len(columns)} columns"
        raise InputError(
            f"line {widest.line}: the table has {count} of payoffs; a 2×2 game has 2, "
            "or 4 with a column for each player"
        )
    for cell in cells:
        if not cell.text:
            raise cell.error("the cell is empty; it needs a payoff")
    return cells


def _row_labels(body: list[Row], first_payoff: int) -> Actions | None:
    column = max((c for row in body for c in row.cells if c < first_payoff), default=-1)
    labels = [row.cells.get(column, "") for row in body]
    for row, label in zip(body, labels, strict=True):
        _check_lengths([label], row)
    return (labels[0], labels[1]) if all(labels) else None


def _column_labels(
    row: Row, columns: list[int], row_labels: Actions | None, spaced: bool
) -> list[str]:
    """The labels in a header, or nothing if the row is a title or a note."""
    texts = list(row.cells.values())
    if row.text.startswith("#"):
        return []
    if not spaced:
        over = [row.cells[column] for column in columns if column in row.cells]
        if len(over) in (2, len(columns)) and max(row.cells) <= columns[-1]:
            return over
    if row_labels and " ".join(texts).casefold().endswith(" ".join(row_labels).casefold()):
        return list(row_labels)
    # Out of line with the payoffs, only its spacing tells “Left Right” from “Stag Hunt”.
    if not re.search(r"^ |  |\t", row.text):
        return []
    if spaced and row_labels and len(texts) == len(columns) + 1:
        return texts[1:]
    return texts if len(texts) in (2, len(columns)) else []


def _check_lengths(labels: list[str], row: Row) -> None:
    for label in labels:
        if len(label) > limits.NAME_LENGTH:
            raise InputError(
                f"line {row.line}: the label {quoted(label)} is longer than "
                f"{limits.NAME_LENGTH} characters"
            )


def _title(above: list[Row], left: int, separator: str) -> str:
    # Text that starts further right names the column player.
    row = next((row for row in above if min(row.cells) <= left), None)
    if row is None:
        return ""
    text = next(iter(row.cells.values())) if len(row.cells) == 1 else row.text
    title = " ".join(text.strip(f"# {separator}").split())
    if len(title) > limits.TEXT_LENGTH:
        raise InputError(
            f"line {row.line}: the title is longer than {limits.TEXT_LENGTH:,} characters"
        )
    return title
