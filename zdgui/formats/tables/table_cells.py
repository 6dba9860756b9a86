"""Every way in which a table's cells can be read as payoffs."""

import math
import re
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from zdgui.common import limits
from zdgui.common.errors import InputError, quoted
from zdgui.common.number_parsing import parse_number
from zdgui.core.game import checked_payoff
from zdgui.formats.tables.table_layout import Cell

_THOUSANDS_MARKS = {",": "commas", ".": "points", " ": "spaces", "'": "apostrophes"}
# In order of strength: the comma in “1,5; 2” does not divide the pair.
_PAIR_MARKS = (" ?[;|] ?", " ?, | ,", " ", ",")
_SLASHED = re.compile(r"([-−–]?[0-9]{1,15}) ?/ ?([-−–]?[0-9]{1,15})")


class Payoffs(NamedTuple):
    """Four numbers for a symmetric game, or eight as X, Y, X, Y…, and how they were read."""

    numbers: list[Fraction]
    description: str
    # How to write the table so that this is its only reading.
    remedy: str


def read_payoffs(cells: list[Cell], separator: str) -> list[Payoffs]:
    """All the readings that fit every cell; without one, the error of the likeliest."""
    readings: list[Payoffs] = []
    errors: list[InputError] = []
    for read in _ways_to_read(cells):
        for mark in ("", *_THOUSANDS_MARKS):
            # Only spreadsheets with decimal commas group by points, and they save in these ways.
            if mark == "." and readings and separator not in (";", "\t"):
                continue
            try:
                readings.append(read(cells, mark))
            except InputError as error:
                errors.append(error)
    if not readings:
        raise errors[0]
    return readings + _slashes_as_pairs(cells)


def _ways_to_read(cells: list[Cell]) -> list[Callable[[list[Cell], str], Payoffs]]:
    if len(cells) == 8:
        return [_as_numbers]
    surely_pairs = any(re.search(r"^[(\[].*[,; ]|[;|]|, ", cell.text) for cell in cells)
    return [_as_pairs] if surely_pairs else [_as_numbers, _as_pairs]


def _as_numbers(cells: list[Cell], mark: str) -> Payoffs:
    numbers = [_number(cell.text, cell, mark) for cell in cells]
    if mark:
        return _grouped(numbers, mark)
    for cell in cells:
        if "," in cell.text:
            return _decimal(numbers, cell.text, "decimal commas")
    pointed = [cell.text for cell in cells if "." in cell.text]
    if pointed:
        return _decimal(numbers, pointed[0], "decimal points")
    return Payoffs(numbers, "one number a cell", "write fractions in lowest terms")


def _decimal(numbers: list[Fraction], text: str, marks: str) -> Payoffs:
    # A fourth decimal keeps 1.500 from looking like thousands.
    plain = text.replace(",", ".") + ("0" if re.search(r"[.,][0-9]{3}$", text) else "")
    return Payoffs(numbers, f"one number a cell, with {marks}", f"write {plain}")


def _grouped(numbers: list[Fraction], mark: str) -> Payoffs:
    marks = _THOUSANDS_MARKS[mark]
    return Payoffs(numbers, f"thousands set off by {marks}", f"leave those {marks} out")


def _as_pairs(cells: list[Cell], mark: str) -> Payoffs:
    pairs = [_halves(cell) for cell in cells]
    numbers = [
        _number(half, c, mark) for c, pair in zip(cells, pairs, strict=True) for half in pair
    ]
    if mark:
        return _grouped(numbers, mark)
    x, y = (re.sub(r"[.,]([0-9]{3})$", r".\g<1>0", half) for half in pairs[0])
    return Payoffs(numbers, "a pair of payoffs a cell", f"write ({x}, {y})")


def _halves(cell: Cell) -> list[str]:
    bracketed = cell.text[0] + cell.text[-1] in ("()", "[]")
    text = cell.text[1:-1].strip() if bracketed else cell.text
    for mark in _PAIR_MARKS:
        halves = re.split(mark, text)
        if len(halves) == 1:
            continue
        # Nobody pads a payoff with zeros, so 1,05 and 1 000 are single numbers.
        if len(halves) == 2 and (bracketed or not re.match("0[0-9]", halves[1])):
            return halves
        break
    raise cell.error(f"{quoted(cell.text)} is not a pair of payoffs; write it like (3, 5)")


def _slashes_as_pairs(cells: list[Cell]) -> list[Payoffs]:
    """Some books write a pair as 3/3, which is an unlikely way to write a fraction."""
    matches = [match for cell in cells if (match := _SLASHED.fullmatch(cell.text))]
    if len(matches) != len(cells) or len(cells) != 4:
        return []
    pairs = [[parse_number(half) for half in match.groups()] for match in matches]
    if all(bottom > 1 and math.gcd(int(top), int(bottom)) == 1 for top, bottom in pairs):
        return []
    numbers = [number for pair in pairs for number in pair]
    if max(map(abs, numbers)) > limits.PAYOFF:
        return []
    remedy = f"write ({matches[0][1]}, {matches[0][2]})"
    return [Payoffs(numbers, "a pair of payoffs a cell", remedy)]


def _number(text: str, cell: Cell, thousands_mark: str) -> Fraction:
    text = text.replace("’", "'")
    if thousands_mark and thousands_mark in text:
        mark = re.escape(thousands_mark)
        if not re.fullmatch(rf"\D?[1-9]\d{{0,2}}(?:{mark}\d{{3}})+(?:(?!{mark})[.,]\d+)?", text):
            raise cell.error(f"{quoted(text)} is not grouped in thousands")
        text = text.replace(thousands_mark, "")
    try:
        return checked_payoff(parse_number(text, decimal_comma=True))
    except InputError as error:
        raise cell.error(error) from None
