"""Sorting every cell of a table into payoffs, labels, the title and notes."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from zdgui.common import limits
from zdgui.common.errors import InputError, quoted
from zdgui.formats.tables import vocabulary
from zdgui.formats.tables.cuts import Cut, Row
from zdgui.formats.tables.notations import Cell, has_unit, is_numeric

# One label for each row, or for each column. A side of a grid has up to two such levels.
Level = tuple[str, ...]


@dataclass(frozen=True)
class Grid:
    """Holds a rectangle of payoffs with its labels, the outer level first."""

    cells: list[list[Cell]]
    row_levels: list[Level]
    column_levels: list[Level]
    # The text in the corner, or else just above; it tells one of several grids from the others.
    caption: str = ""
    # Other text beside the payoffs and above the labels.
    margin: tuple[str, ...] = ()
    # Whether an empty column parts the first two columns from the last two.
    is_parted: bool = False

    @property
    def transposed(self) -> "Grid":
        cells = [list(column) for column in zip(*self.cells, strict=True)]
        return Grid(cells, self.column_levels, self.row_levels, self.caption, self.margin)


class Layout(NamedTuple):
    """Holds all that a table says."""

    grids: list[Grid]
    title: str
    notes: list[str]


def find_layout(cut: Cut) -> Layout:
    """Find the grids of payoffs. What is left of the text is the title and the notes."""
    blocks = _blocks(cut)
    text = [row for row in cut.rows if not any(row in block for block in blocks)]
    grids = []
    for index, block in enumerate(blocks):
        start = blocks[index - 1][-1].place if index else -1
        above = [row for row in text if start < row.place < block[0].place]
        if len(blocks) == 1 and cut.is_spaced:
            # In a copy from a page, the row player's name can fall below the column labels.
            above = [row for row in above if not vocabulary.PLAYER.fullmatch(_text(row))]
        parts = _side_by_side(block, above, cut)
        for body, over in parts:
            left = list(over)
            grid = _grid(body, left, cut)
            is_one_of_several = len(blocks) > 1 or len(parts) > 1
            has_line_above = left and not left[-1].text.endswith("(")
            if is_one_of_several and has_line_above and not _is_caption(grid.caption):
                grid = replace(grid, caption=_text(left.pop()), margin=(*grid.margin, grid.caption))
            grids.append(grid)
            used = {row.place for row in over} - {row.place for row in left}
            text = [row for row in text if row.place not in used]
    title = next((row for row in text if _is_title(row, blocks[0], cut)), None)
    if title and len(_text(title)) > limits.TEXT_LENGTH:
        raise InputError(
            f"line {title.line}: the title is longer than {limits.TEXT_LENGTH:,} characters"
        )
    return Layout(grids, _text(title) if title else "", [_text(r) for r in text if r is not title])


def _text(row: Row) -> str:
    text = next(iter(row.cells.values())) if len(row.cells) == 1 else row.text
    return " ".join(text.strip("#|,; \t").split())


def _is_caption(corner: str) -> bool:
    return bool(corner) and not re.search(r"[\\/]", corner)


def _is_title(row: Row, body: list[Row], cut: Cut) -> bool:
    """Text that starts further right than the table names the column player."""
    is_left = cut.is_spaced or min(row.cells) <= min(min(other.cells) for other in body)
    is_code = re.search(r"^(import|from) \w|(=|<-|\()$", row.text)
    return (
        row.place < body[0].place
        and is_left
        and not is_code
        and not vocabulary.PLAYER.fullmatch(_text(row))
    )


def _blocks(cut: Cut) -> list[list[Row]]:
    """Group the rows of payoffs: into several blocks if each then has two rows, or else one."""
    body = [row for row in cut.rows if _is_payoffs(row, cut)]
    if not body:
        ending = [row for row in cut.rows if len(row.cells) > 1 and max(row.cells) in row.numeric]
        body = ending or [r for r in cut.rows if len(r.cells) > 1 and re.search("[0-9]", r.text)]
    if not body:
        raise InputError("no payoffs were found; a game needs 2 rows of numbers, like 3,0 and 5,1")
    body = [row for row in cut.rows if row in body or _is_damaged(row, body, cut)]
    body = [
        row
        for row, below in zip(body, [*body[1:], None], strict=True)
        if not (below and len(body) > 2 and _is_numeric_header(row, below, cut))
    ]
    blocks = [[body[0]]]
    for previous, row in pairwise(body):
        if row.place > previous.place + 1:
            blocks.append([])
        blocks[-1].append(row)
    return blocks if all(len(block) == 2 for block in blocks) else [body]


def _is_payoffs(row: Row, cut: Cut) -> bool:
    """Between spaces, numbers among words are a sentence unless they end it."""
    last = list(row.cells)[-2:]
    return len(row.numeric) > 1 and (not cut.is_spaced or row.numeric[-2:] == last)


def _is_damaged(row: Row, body: list[Row], cut: Cut) -> bool:
    """Tell a row with a gap or a typing error, which must not pass for a title or a note."""
    model = min(body, key=lambda other: abs(other.place - row.place))
    is_below = row.place > model.place
    if abs(row.place - model.place) > 1 and not (len(body) == 1 and is_below and row.numeric):
        return False
    if not cut.is_spaced:
        is_alike = is_below and list(row.cells) == list(model.cells) and len(row.cells) > 2
        return bool(set(row.numeric) & set(model.numeric)) or (is_alike and len(body) < 4)
    starts_alike = (min(row.cells) in row.numeric) == (min(model.cells) in model.numeric)
    fits = len(row.cells) == len(model.cells) or (is_below and len(row.cells) < len(model.cells))
    has_numbers = row.numeric or (is_below and len(re.findall(r" -?\d", row.text)) > 1)
    return bool(has_numbers) and fits and starts_alike and (is_below or len(row.cells) > 2)


def _is_numeric_header(row: Row, below: Row, cut: Cut) -> bool:
    """Tell numbers that name actions: they stand over a row that has a label as well."""
    if len(row.numeric) != 2 or len(below.cells) != 3:
        return False
    if len(row.cells) == 2:
        return cut.is_spaced or list(row.cells) == list(below.cells)[1:]
    return len(below.numeric) == 3 and list(row.cells) == list(below.cells)


def _side_by_side(body: list[Row], above: list[Row], cut: Cut) -> list[tuple[list[Row], list[Row]]]:
    """Part two matrices that each have their own row labels."""
    kinds = {"".join("n" if c in row.numeric else "t" for c in row.cells) for row in body}
    if kinds != {"tnntnn"} or len(body) != 2:
        return [(body, above)]

    def half(rows: list[Row], side: int) -> list[Row]:
        halves = []
        for row in rows:
            columns = list(row.cells)
            if cut.is_spaced and len(columns) % 2:
                continue
            middle = columns[len(columns) // 2] if cut.is_spaced else list(body[0].cells)[3]
            cells = {c: text for c, text in row.cells.items() if (c >= middle) == bool(side)}
            if cells and len(cells) < len(row.cells):
                halves.append(Row(row.line, row.place, "  ".join(cells.values()), cells))
        return halves

    return [(half(body, side), half(above, side)) for side in (0, 1)]


def _grid(body: list[Row], above: list[Row], cut: Cut) -> Grid:
    """Make a grid of a block, taking its headers off the end of `above`."""
    columns = _payoff_columns(body, above[-1] if above else None, cut)
    cells = [
        [Cell(row.cells.get(c, ""), row.line, c + 1 - min(0, *row.cells)) for c in columns]
        for row in body
    ]
    row_levels, margin = _row_levels(body, columns)
    column_levels: list[Level] = []
    corner: list[str] = []
    while above and len(column_levels) < len(columns) // 2:
        level, beside = _header(above[-1], body[0], columns, row_levels, cut)
        if not level or (
            column_levels and not vocabulary.is_square([*zip(level, column_levels[0], strict=True)])
        ):
            break
        _check_labels(level, above.pop(), cut)
        column_levels.insert(0, level)
        corner += beside
    for level in row_levels:
        _check_labels(level, body[0], cut, may_hide_payoffs=not column_levels)
    if cut.separator == ",":
        _check_thousands_are_whole(cells)
    if cut.separator == "," and not column_levels:
        _check_commas_part_cells([cell for row in cells for cell in row], body)
    steps = [b - a for a, b in pairwise(columns)]
    is_parted = len(steps) == 3 and steps[1] > max(steps[0], steps[2])
    return Grid(cells, row_levels, column_levels, ", ".join(corner), tuple(margin), is_parted)


def _payoff_columns(body: list[Row], header: Row | None, cut: Cut) -> list[int]:
    filled = sorted({column for row in body for column in row.cells})
    numeric = sorted({column for row in body for column in row.numeric}) or filled[-2:]
    # Text after an empty column is a note; text right beside the payoffs may be a mistyped one.
    last = numeric[-1]
    while last + 1 in filled:
        last += 1
    columns = [column for column in filled if numeric[0] <= column <= last]
    if (
        len(columns) in (3, 5)
        and columns[0] == filled[0]
        and _are_labels(body, columns, header, cut)
    ):
        return columns[1:]
    return filled[-2:] if len(columns) == 1 and len(body) == 2 else columns


def _are_labels(body: list[Row], columns: list[int], header: Row | None, cut: Cut) -> bool:
    """Tell whether the first column of numbers names the rows."""
    firsts = [row.cells.get(columns[0], "") for row in body]
    rest = [row.cells.get(column, "") for row in body for column in columns[1:]]
    if all(map(has_unit, firsts)) and not any(map(has_unit, rest)):
        return True
    if not header:
        return False
    heads = list(header.cells.values())
    if heads[-2:] == firsts or (
        len(heads) == len(columns) - 1 and firsts in (["0", "1"], ["1", "2"])
    ):
        return True
    return not cut.is_spaced and len(heads) > 1 and min(header.cells) == columns[1]


def _row_levels(body: list[Row], columns: list[int]) -> tuple[list[Level], list[str]]:
    """Give the labels nearest to the payoffs, and the other text in their rows."""
    levels: list[Level] = []
    margin: list[str] = []
    for column in sorted({c for row in body for c in row.cells} - set(columns), reverse=True):
        labels = [row.cells[column].strip(" :") for row in body if column in row.cells]
        level = _spread(labels, len(body))
        if level and column < columns[0] and len(levels) < max(1, len(body) // 2) and all(level):
            levels.insert(0, level)
        else:
            margin[:0] = labels
    return levels, margin


def _spread(labels: list[str], size: int) -> Level:
    """Two labels over four rows or columns are merged cells."""
    if (len(labels), size) == (2, 4):
        return labels[0], labels[0], labels[1], labels[1]
    return tuple(labels) if len(labels) == size else ()


def _header(
    row: Row, first: Row, columns: list[int], row_levels: list[Level], cut: Cut
) -> tuple[Level, list[str]]:
    """Give the labels in a header and the text beside them; no labels for a title or a note."""
    texts, size = list(row.cells.values()), len(columns)
    actions = row_levels[-1] if row_levels and len(row_levels[-1]) == 2 else ()
    is_prose = cut.separator == "," and ", " in row.text and ", " not in first.text
    if row.text.startswith("#") or (is_prose and not row.text.startswith(",") and len(texts) == 2):
        return (), []
    if len(texts) == 2 and (
        tuple(texts) == actions or (size == 4 and vocabulary.players_order(texts))
    ):
        return _spread(texts, size), []
    if not cut.is_spaced:
        over = [row.cells[column] for column in columns if column in row.cells]
        beside = [text for column, text in row.cells.items() if column not in columns]
        if len(texts) == size and min(row.cells) == min(first.cells) and len(over) < size:
            return tuple(texts), []  # The corner was left out.
        if len(over) not in (0, 1, 2, size) or (len(over) > 1 and columns[-1] + 1 in row.cells):
            raise InputError(
                f"line {row.line}: the labels do not match the {size} columns of payoffs"
            )
        return _spread(over, size), beside
    if actions and " ".join(texts).casefold() == " ".join(actions).casefold():
        return _spread(list(actions), size), []
    wide = re.split(r"[ |]{2,}|\t", row.text.strip(" |"))
    for labels in (texts,) if texts[:2] == texts[2:] else (wide, texts):
        own = labels[-size:] if len(labels) > size else labels
        # Out of line with the payoffs, only spacing or familiar names tell labels from a title.
        is_familiar = len(own) > 1 and (
            vocabulary.are_actions(own[:2])
            or max(map(len, own)) < 3
            or vocabulary.payoff_places(own)
            or own[:2] == own[2:]
            or (len(own) == 4 and vocabulary.two_parts(own))
            or (actions and vocabulary.actions_order(actions, own[:2]))
        )
        is_set_out = re.search(r"^ |  |\t", row.text) and len(labels) <= size + len(row_levels)
        if (is_familiar or is_set_out) and (level := _spread(own, size)):
            beside = labels[: len(labels) - len(own)]
            if len(beside) <= len(row_levels) or re.search(r"[\\/]", " ".join(beside)):
                return level, beside
    return (), []


def _check_labels(level: Level, row: Row, cut: Cut, *, may_hide_payoffs: bool = False) -> None:
    for label in level:
        if len(label) > limits.NAME_LENGTH:
            raise InputError(
                f"line {row.line}: the label {quoted(label)} is longer than "
                f"{limits.NAME_LENGTH} characters"
            )
        pieces = re.split(r'[,;|\t"]', label)
        hides = len(pieces) > 1 and any(map(is_numeric, pieces)) and not is_numeric(label)
        if hides and (may_hide_payoffs or cut.is_spaced):
            raise InputError(
                f"line {row.line}: {quoted(label)} could be a label or hold a payoff; "
                "put pairs in brackets, like (3, 5), or add a row of column labels"
            )


def _check_thousands_are_whole(cells: list[list[Cell]]) -> None:
    """Cut at its commas, “1,000” or “$1,500” would pass for two payoffs."""
    for before, cell in (pair for row in cells for pair in pairwise(row)):
        if re.fullmatch(r"\d{3}(\.\d+)?", cell.text) and (
            cell.text[0] == "0" or has_unit(before.text)
        ):
            raise cell.error(f"{quoted(cell.text)} may be part of a number; leave out its commas")


def _check_commas_part_cells(cells: list[Cell], body: list[Row]) -> None:
    """Cut at its commas, “1 2,5 3” would pass for two pairs."""
    for cell in cells:
        is_quoted = any(f'"{cell.text}"' in row.text for row in body)
        if re.fullmatch(r"[^(\[,]*[0-9] \D?[0-9][^,/]*", cell.text) and not is_quoted:
            raise cell.error(
                f"{quoted(cell.text)} may be part of a number with a comma in it; put semicolons "
                "between the cells, and pairs in brackets"
            )
