"""Every notation in which all of a table's cells are payoffs."""

import math
import re
import unicodedata
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from zdgui.common.errors import InputError, quoted
from zdgui.common.number_parsing import parse_number
from zdgui.core.game import checked_payoff

_MARKS = re.compile(r"(?<![0-9])[*_]+|[*_]+(?![0-9])|[†‡★✓∗`\u0332]")
_CURRENCY = r"(?:US|[ACR])?\$|[€£¥₹₽₩₪₺￥]|USD|EUR|GBP|CHF|Rs\.?|kr\.?|zł|元|円"
# These change a number's size, so they can be dropped only if every payoff has the same.
_SCALE = r"[%¢]|(?<=[0-9]) ?(?:[kKmM]|bn|[mb]illion|cents?|years?|months?|points?|pts?)\b"
_UNITS = re.compile(f"{_CURRENCY}|{_SCALE}")
_NUMERIC = re.compile(r"(?>(?:[-+−–—‒﹣－⁄∕/0-9.,;|'’ ()\[\]]|(?<=[0-9.])e|nan|inf(?:inity)?|∞)+)")
_HAS_VALUE = re.compile(r"[0-9]|nan|inf|∞")
_DATE = re.compile(r"\d+([-./])\d+\1\d+")
# In order of strength: the comma in “1,5; 2” does not divide the pair.
_PAIR_MARKS = (" ?[;|] ?", " ?, | ,", " ", ",")
_MIXED = re.compile(r"([-−–]?)([0-9]{1,12}) ([0-9]{1,9})[/⁄]([0-9]{1,9})")
_SLASHED = re.compile(r"([-−–]?[0-9]{1,15}) ?/ ?([-−–]?[0-9]{1,15})")


class Cell(NamedTuple):
    """Holds a payoff's text and where it stands, counted from 1."""

    text: str
    line: int
    position: int

    def error(self, cause: object) -> InputError:
        return InputError(f"line {self.line}, cell {self.position}: {cause}")


class Notation(NamedTuple):
    """Holds the one or two numbers of each cell, as one way of writing numbers gives them."""

    name: str
    values: dict[Cell, tuple[Fraction, ...]]
    remarks: tuple[str, ...]


def is_numeric(text: str) -> bool:
    """Tell whether a cell is meant as a number or a pair, even if it is not a valid one."""
    bare = _bare(text).lower()
    return bool(_NUMERIC.fullmatch(bare) and _HAS_VALUE.search(bare) and not _DATE.fullmatch(bare))


def has_unit(text: str) -> bool:
    return bool(_UNITS.search(text))


def notations(cells: list[Cell], *, points_may_group: bool) -> list[Notation]:
    """List the notations that fit every cell. With none, raise the error of the closest."""
    found: list[Notation] = []
    failures: list[list[InputError]] = []
    are_like_pairs = all(re.fullmatch(r"\D?\d+,\D?\d\d?", cell.text) for cell in cells)
    for split in (_halves, _whole) if are_like_pairs else (_whole, _halves, _slashed):
        for mark in ("", ",", ".", " ", "'"):
            if mark == "." and found and not points_may_group:
                continue
            values, errors = _read(cells, split, mark)
            if errors:
                failures.append(errors)
            elif all(values != other.values for other in found) and _is_likely(cells, split):
                name, remarks = _described(cells, split, mark)
                found.append(Notation(name, values, remarks + _dropped(cells, values)))
    if not found:
        raise min(failures, key=len)[0]
    return found


def _bare(text: str) -> str:
    """Drop units and best-response marks, and spell out ½ and wide digits."""
    text = re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞])", " ", text)
    text = re.sub("[¼-¾⅐-⅞０-９．]", lambda m: unicodedata.normalize("NFKC", m[0]), text)
    text = _UNITS.sub("\n", _MARKS.sub("", text))
    # A unit between digits, as in 3€50, must not join them.
    text = re.sub(r"(?<=[0-9])\n+(?=[0-9])", "?", text).replace("\n", "")
    return re.sub(r"(?<=[-−–(\[]) ", "", " ".join(text.split())).replace("’", "'")


def _read(
    cells: list[Cell], split: Callable[[str], list[str]], mark: str
) -> tuple[dict[Cell, tuple[Fraction, ...]], list[InputError]]:
    values, errors = {}, []
    for cell in cells:
        try:
            if not is_numeric(cell.text):
                raise InputError(f"{quoted(cell.text)} is not a number; write it like 1.5 or 3/2")
            values[cell] = tuple(_number(part, mark) for part in split(_bare(cell.text)))
        except InputError as error:
            errors.append(cell.error(error))
    return values, errors


def _whole(text: str) -> list[str]:
    """Accountants put a loss in brackets."""
    return ["-" + text[1:-1].strip()] if text[0] + text[-1] == "()" else [text]


def _halves(text: str) -> list[str]:
    is_bracketed = text[0] + text[-1] in ("()", "[]")
    inner = text[1:-1].strip() if is_bracketed else text
    mark = next((mark for mark in _PAIR_MARKS if re.search(mark, inner)), ",")
    halves = re.split(mark, inner)
    # Nobody pads a payoff with zeros, so 1,05 and 1 000 are single numbers.
    if len(halves) != 2 or (re.match("0[0-9]", halves[1]) and not is_bracketed):
        raise InputError(f"{quoted(text)} is not a pair of payoffs; write it like (3, 5)")
    return halves


def _slashed(text: str) -> list[str]:
    if match := _SLASHED.fullmatch(text.strip("()")):
        return list(match.groups())
    raise InputError(f"{quoted(text)} is not a pair of payoffs; write it like (3, 5)")


def _is_likely(cells: list[Cell], split: Callable[[str], list[str]]) -> bool:
    texts = [_bare(cell.text) for cell in cells]
    if split is _slashed:
        # Some books write a pair as 3/3, which is an unlikely way to write a fraction.
        pairs = [[int(parse_number(half)) for half in _slashed(text)] for text in texts]
        return any(bottom <= 1 or math.gcd(top, bottom) > 1 for top, bottom in pairs)
    return split is _halves or not all(text.startswith("(") for text in texts)


def _number(text: str, mark: str) -> Fraction:
    if (mixed := _MIXED.fullmatch(text)) and 0 < int(mixed[3]) < int(mixed[4]):
        size = int(mixed[2]) + Fraction(int(mixed[3]), int(mixed[4]))
        return checked_payoff(-size if mixed[1] else size)
    if mark and mark in text:
        group = re.escape(mark)
        if not re.fullmatch(rf"\D?[1-9]\d{{0,2}}(?:{group}\d{{3}})+(?:(?!{group})[.,]\d+)?", text):
            raise InputError(f"{quoted(text)} is not grouped in thousands")
        text = text.replace(mark, "")
    return checked_payoff(parse_number(text, decimal_comma=True))


def _described(
    cells: list[Cell], split: Callable[[str], list[str]], mark: str
) -> tuple[str, tuple[str, ...]]:
    """Name the notation, and show it at work on the first number that could be taken otherwise."""
    parts = [part for cell in cells for part in split(_bare(cell.text))]
    name = "thousands" if mark else "decimal"
    doubtful = re.escape(mark) if mark else r"[, ]|\.\d{3}$"
    remarks = [
        f"{quoted(part)} is read as {float(_number(part, mark)):.15g}."
        for part in parts
        if re.search(doubtful, part)
    ][:1]
    if split is _whole and any("(" in cell.text for cell in cells):
        remarks.append("A number in brackets is read as negative.")
    return name, tuple(remarks)


def _dropped(cells: list[Cell], values: dict[Cell, tuple[Fraction, ...]]) -> tuple[str, ...]:
    """Say which units and marks were dropped, and refuse payoffs whose units differ."""
    units: list[str] = []
    for kind in (_CURRENCY, _SCALE):
        found = [(cell, unit.strip()) for cell in cells for unit in re.findall(kind, cell.text)]
        for cell, unit in found:
            if unit.rstrip("s") != found[0][1].rstrip("s"):
                raise cell.error(f"{quoted(unit)} and {quoted(found[0][1])} are different units")
        units += [unit for _, unit in found[:1]]
    if any(re.search(_SCALE, cell.text) for cell in cells):
        for cell in cells:
            if len(re.findall(_SCALE, cell.text)) < sum(map(bool, values[cell])):
                raise cell.error(f"{quoted(cell.text)} lacks the others' {quoted(units[-1])}")
    remarks = [f"The unit {quoted(unit)} is dropped." for unit in units]
    if any(_MARKS.search(cell.text) for cell in cells):
        remarks.append("The marks on payoffs are dropped.")
    return tuple(remarks)
