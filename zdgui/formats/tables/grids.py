"""Sorting every cell of a table into payoffs, labels, the title and notes."""

import re
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from zdgui.common import limits
from zdgui.common.errors import InputError, quoted
from zdgui.formats.tables import vocabulary
from zdgui.formats.tables.cuts import Row
from zdgui.formats.tables.notations import Cell
from zdgui.formats.tables.vocabulary import PLAYER, Names


class Grid(NamedTuple):
    """Holds a rectangle of payoffs with up to two levels of labels a side, the outer first."""

    cells: list[list[Cell]]
    rows: list[Names]
    columns: list[Names]
    # What tells one of several grids from the others.
    caption: str = ""
    # The text in the corner, and other text beside the payoffs.
    margin: tuple[str, ...] = ()


class TableLayout(NamedTuple):
    """Holds all that a table says."""

    grids: list[Grid]
    title: str
    notes: list[str]


def find_layout(rows: list[Row]) -> TableLayout:
    """Find the grids of payoffs. What is left of the text is the title and the notes."""
    if not rows:
        raise InputError("there is nothing to read; a game needs 2 rows of payoffs")
    rows = _one_below_the_other(rows)
    blocks = _blocks(rows)
    text = [row for row in rows if not any(row in block for block in blocks)]
    grids: list[Grid] = []
    start = -1
    for block in blocks:
        above = [row for row in text if start < row.place < block[0].place]
        if len(blocks) == 1:
            # In a copy from a page, the row player's name can fall below the column labels.
            above = [row for row in above if not re.fullmatch(PLAYER, _text(row))]
        grid, headers = _grid(block, above)
        if len(blocks) == 1 and grid.rows and not grid.columns:
            # The columns' labels may stand below them, if they repeat the rows'.
            for row in text:
                labels = tuple(row.cells.values())
                is_below = row.place == block[-1].place + 1
                if is_below and sorted(labels) == sorted(grid.rows[-1]):
                    grid, headers = grid._replace(columns=[labels]), [row]
        lines = [row for row in above if row not in headers]
        if len(blocks) > 1 and lines and not re.fullmatch(r"[^\\/]+", grid.caption):
            grid = grid._replace(caption=_text(lines[-1]).rstrip(" =<-"))
            # The line over the first grid is the title too, unless it names a player.
            if grids or vocabulary.player(grid.caption) is not None or "=" in lines[-1].text:
                headers.append(lines[-1])
        text = [row for row in text if row not in headers]
        grids.append(grid)
        start = block[-1].place
    heading = next((row for row in text if _is_title(row, blocks[0])), None)
    title = _text(heading) if heading else ""
    if heading and len(title) > limits.TEXT_LENGTH:
        raise InputError(
            f"line {heading.line}: the title is longer than {limits.TEXT_LENGTH:,} characters"
        )
    return TableLayout(grids, title, [_text(row) for row in text if row is not heading])


def _text(row: Row) -> str:
    text = next(iter(row.cells.values())) if len(row.cells) == 1 else row.text
    return " ".join(text.strip("#|,; \t").split())


def _is_title(row: Row, body: list[Row]) -> bool:
    """Text that starts further right than the table names the column player."""
    is_left = row.is_spaced or min(row.cells) <= min(min(other.cells) for other in body)
    is_code_or_name = re.search(rf"^(import|from) \w|(=|<-|\()$|^{PLAYER}$", _text(row))
    return row.place < body[0].place and is_left and not is_code_or_name


def _one_below_the_other(rows: list[Row]) -> list[Row]:
    """Restack two matrices that stand side by side, each with its own row labels."""
    body = [row for row in rows if len(row.numeric) == 4]
    pattern = [False, True, True] * 2
    if [[column in row.numeric for column in row.cells] for row in body] != [pattern] * 2:
        return rows
    left, right = [], []
    for row in rows:
        size = len(row.cells)
        middle = (0 if size % 2 else -size // 2) if row.is_spaced else list(body[0].cells)[3]
        first = {column: text for column, text in row.cells.items() if column < middle}
        second = {column: text for column, text in row.cells.items() if column >= middle}
        if row.is_spaced:
            first = {column - middle: text for column, text in first.items()}
        left.append(replace(row, cells=first, text="  ".join(first.values())) if second else row)
        place = rows[-1].place + 2 + row.place
        right.append(replace(row, cells=second, text="  ".join(second.values()), place=place))
    return [row for row in left + right if row.cells]


def _blocks(rows: list[Row]) -> list[list[Row]]:
    """Group the rows of payoffs: into several blocks if each then has two rows, or else one."""
    body = [row for row in rows if row.has_payoffs]
    body = body or [row for row in rows if len(row.cells) > 1 and row.numeric]
    if not body:
        raise InputError("no payoffs were found; a game needs 2 rows of numbers, like 3,0 and 5,1")
    blocks: list[list[Row]] = []
    for row in (row for row in rows if row in body or _is_damaged(row, body)):
        if not blocks or row.place > blocks[-1][-1].place + 1:
            blocks.append([])
        blocks[-1].append(row)
    for grouping in (blocks, [[row for block in blocks for row in block]]):
        found = [block[1:] if _starts_with_labels(block) else block for block in grouping]
        if all(len(block) == 2 for block in found):
            break
    return found


def _is_damaged(row: Row, body: list[Row]) -> bool:
    """Tell a row with a gap or a typing error, which must not pass for a title or a note."""
    model = min(body, key=lambda other: abs(other.place - row.place))
    if abs(row.place - model.place) > 1 and not (len(body) == 1 and row.place > model.place):
        return False
    is_alike = list(row.cells) == list(model.cells)
    if not row.is_spaced:
        is_last = row.place > body[-1].place and len(row.cells) > 2
        return bool(set(row.numeric) & set(model.numeric)) or (is_alike and is_last)
    # Between spaces, a note such as “See page 12” is told by its words.
    under = [row.cells.get(column, "") for column in model.numeric]
    has_words = any(re.search(r"[^\W\d]{3}", text) for text in under)
    is_missed = len(body) == 1 or (row.place > model.place and not has_words)
    starts_alike = (min(model.cells) in row.numeric) == (min(model.cells) in model.numeric)
    return is_alike and starts_alike and is_missed and bool(re.search(r"\d", "".join(under)))


def _starts_with_labels(block: list[Row]) -> bool:
    """Tell two numbers that name actions: they stand over two rows that have labels as well."""
    if len(block) != 3 or len(block[1].cells) != 3:
        return False
    is_above = block[0].numeric == list(block[1].cells)[1:]
    return is_above and (len(block[0].cells) == 2 or len(block[1].numeric) == 3)


def _grid(body: list[Row], above: list[Row]) -> tuple[Grid, list[Row]]:
    """Make a grid of a block, and tell which of the rows above it are its headers."""
    payoffs = _payoff_columns(body, above[-1] if above else None)
    cells = [
        [Cell(row.cells.get(c, ""), row.line, c + 1 - min(0, *row.cells)) for c in payoffs]
        for row in body
    ]
    rows: list[Names] = []
    margin: list[str] = []
    for column in sorted({c for row in body for c in row.cells} - set(payoffs), reverse=True):
        labels = tuple(row.cells[column].strip(" :") for row in body if column in row.cells)
        # Two labels beside four rows are merged cells.
        fits = all(labels) and (len(labels) == len(body) or (len(labels), len(body)) == (2, 4))
        if fits and column < payoffs[0] and len(rows) < max(1, len(body) // 2):
            rows.insert(0, _checked(labels, body[0]))
        else:
            margin[:0] = labels
    columns: list[Names] = []
    corner: list[str] = []
    for row in reversed(above[-max(1, len(payoffs) // 2) :]):
        labels, beside = _header(row, body[0], payoffs, rows[-1] if rows else ())
        if not labels or (columns and not vocabulary.is_square(paired([labels, *columns]))):
            break
        columns.insert(0, _checked(labels, row))
        corner += beside
    if vocabulary.players_order(corner) == (1, 0):
        rows.reverse()
    grid = Grid(cells, rows, columns, ", ".join(corner), (*corner, *margin))
    return grid, above[len(above) - len(columns) :]


def paired(levels: list[Names]) -> list[Names]:
    """Give the labels of each of four rows or columns. A level of two spans two each."""
    return [tuple(level[line * len(level) // 4] for level in levels) for line in range(4)]


def _payoff_columns(body: list[Row], header: Row | None) -> list[int]:
    filled = sorted({column for row in body for column in row.cells})
    numeric = sorted({column for row in body for column in row.numeric})
    is_numbered = header and header.cells.get(numeric[0], "").casefold() == "player"
    if is_numbered and len(body) * len(numeric[1:]) == 8:
        numeric = numeric[1:]
    # Text after an empty column is a note; text right beside the payoffs may be a mistyped one.
    gaps = (a for a, b in pairwise(filled) if a >= numeric[-1] and b > a + 1)
    columns = filled[filled.index(numeric[0]) : filled.index(next(gaps, filled[-1])) + 1]
    if header and len(columns) in (3, 5) and columns == filled[: len(columns)]:
        # The first numbers name the rows if the header repeats them, or has nothing over them.
        firsts = [row.cells.get(columns[0], "") for row in body]
        is_left_out = len(header.cells) > 1 and min(header.cells) == columns[1]
        is_sure = not header.is_spaced or vocabulary.are_places(firsts)
        if list(header.cells.values())[-2:] == firsts or (is_left_out and is_sure):
            return columns[1:]
    return filled[-2:] if len(columns) == 1 and len(body) == 2 else columns


def _header(row: Row, first: Row, payoffs: list[int], actions: Names) -> tuple[Names, list[str]]:
    """Give the labels in a header and the text beside them; no labels for a title or a note."""
    texts, size = tuple(row.cells.values()), len(payoffs)
    is_prose = row.separator == "," and re.fullmatch("[^,]+, [^,]+", row.text)
    is_apart = row.place < first.place - 1
    if " ".join(texts).casefold() == " ".join(actions).casefold():
        return actions, []
    if size > 1 and vocabulary.players_order(texts):
        return texts, []
    if row.text.startswith("#") or (is_prose and (", " not in first.text or is_apart)):
        return (), []
    if row.is_spaced:
        return _spaced_header(row, size, len(first.cells), actions)
    over = tuple(row.cells[column] for column in payoffs if column in row.cells)
    if len(texts) == size > len(over) and min(row.cells) == min(first.cells):
        return texts, []  # The corner was left out.
    if len(over) not in (0, 1, 2, size) or (len(over) > 1 and payoffs[-1] + 1 in row.cells):
        raise InputError(f"line {row.line}: the labels do not match the {size} columns of payoffs")
    beside = [text for column, text in row.cells.items() if column not in payoffs]
    return over if len(over) in (2, size) else (), beside


def _spaced_header(row: Row, size: int, width: int, actions: Names) -> tuple[Names, list[str]]:
    """Tell labels from a title, by their spacing or by their pattern."""
    words = re.findall(r"[^\s|]+", row.text)
    if len(words) == 4 and words[:2] == words[2:]:
        return tuple(words), []
    wide = re.split(r"[ |]{2,}|\t", row.text.strip(" |"))
    for texts in (wide, words if len(words) == size else list(row.cells.values())):
        count = size if len(texts) >= size else 2
        labels, beside = tuple(texts[-count:]), texts[:-count]
        has_pattern = (
            all(re.fullmatch(r"\w.?", label) for label in labels)
            or vocabulary.are_places(labels)
            or vocabulary.actions_order(actions, labels)
            or vocabulary.payoff_places(labels)
            or vocabulary.two_parts(labels)
        )
        has_room = len(texts) <= width or re.search(r"[\\/]", " ".join(beside))
        is_set_apart = re.search(r"^ |  |\t", row.text)
        if len(labels) in (2, size) and has_room and (has_pattern or is_set_apart):
            return labels, beside
    return (), []


def _checked(labels: Names, row: Row) -> Names:
    for label in labels:
        if len(label) > limits.NAME_LENGTH:
            raise InputError(
                f"line {row.line}: the label {quoted(label)} is longer than "
                f"{limits.NAME_LENGTH} characters"
            )
        if row.is_spaced and re.search(r"(^| )[-–]$", label):
            raise InputError(f"the dash in {quoted(label)} may be a minus; join it to its number")
    return labels
