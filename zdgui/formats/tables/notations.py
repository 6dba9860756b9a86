"""Every way of writing numbers in which all of a table's cells are payoffs."""

import math
import re
import unicodedata
from fractions import Fraction
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from zdgui.common.errors import InputError, quoted
from zdgui.common.number_parsing import parse_number
from zdgui.core.game import checked_payoff

CURRENCY = r"(?:US|[ACR])?\$|[€£¥₹₽₩₪₺￥]|USD|EUR|GBP|CHF|Rs\.?|kr\.?|zł|руб\.?|元|円"
# These change a number's size, so they can be dropped only if every payoff has the same.
_SCALE = r"[%¢]|(?<=\d) ?(?:[kKmM]|bn|[mb]illion|cents?|years?|months?|points?|pts?)\b"
_MARKS = re.compile(r"(?<!\d)[*_]+|[*_]+(?!\d)|[†‡★✓∗`\u0332]|(?<=[\d)*]) ?\((?:NE|Nash)\)")
_NUMERIC = re.compile(
    r"(?=.*(\d|nan|inf|∞))(?>(?:[-+−–—‒﹣－⁄∕/\d.,;|\\' ()\[\]∞]|(?<=[\d.])e|nan|inf)+)"
)
_DATE = re.compile(r"\d+([-./])\d+\1\d+")
_MIXED = re.compile(r"([-−–]?)(\d{1,12}) (\d{1,9})[/⁄](\d{1,9})")
# In order of strength: the comma in “1,5; 2” does not divide the pair.
_PAIR_MARKS = (r" ?[;|\\] ?", " ?, | ,", " ", ",")
_THOUSANDS_MARKS = ("", ",", ".", " ", "'")


class Cell(NamedTuple):
    """Holds a payoff's text and where it stands, counted from 1."""

    text: str
    line: int = 0
    position: int = 0

    def error(self, cause: object) -> InputError:
        return InputError(f"line {self.line}, cell {self.position}: {cause}")


class Notation(NamedTuple):
    """Holds the one or two numbers of each cell, as one way of writing numbers gives them."""

    name: str
    values: dict[Cell, tuple[Fraction, ...]]
    remarks: list[str]


def is_numeric(text: str) -> bool:
    """Tell whether a cell is meant as a number or a pair, even if it is not a valid one."""
    bare = _bare(text).lower()
    return bool(_NUMERIC.fullmatch(bare)) and not _DATE.fullmatch(bare)


def are_payoffs(texts: list[str]) -> bool:
    """Tell whether some notation fits all the texts."""
    try:
        return bool(notations([Cell(text) for text in texts], points_may_group=True))
    except InputError:
        return False


def notations(cells: list[Cell], *, points_may_group: bool) -> list[Notation]:
    """List the notations that fit every cell. With none, raise the error of the closest."""
    found: list[Notation] = []
    failures: list[list[InputError]] = []
    for split, mark in product(_splits([_bare(cell.text) for cell in cells]), _THOUSANDS_MARKS):
        values, remarks, errors = {}, [], []
        for cell in cells:
            try:
                parts = _parts(cell.text, split)
                values[cell] = tuple(_number(part, mark) for part in parts)
                remarks += [
                    f"{quoted(part)} is read as {float(value):.15g}."
                    for part, value in zip(parts, values[cell], strict=True)
                    if re.search(r"[, '(]|\.\d{3}$", part)
                ]
            except InputError as error:
                errors.append(cell.error(error))
        is_needless = mark == "." and found and not points_may_group
        if errors:
            failures.append(errors)
        elif not is_needless and all(values != other.values for other in found):
            name = "thousands" if mark else "decimal"
            found.append(Notation(name, values, remarks[:1] + _dropped(values)))
    if not found:
        raise min(failures, key=len)[0]
    # 1,500 is more often 1500 than 1.5.
    return sorted(found, key=lambda notation: notation.name != "thousands")


@lru_cache(maxsize=1024)
def _bare(text: str) -> str:
    """Drop units and best-response marks, and spell out ½, other scripts' digits, “$ -” and 9.–."""
    text = re.sub(rf"(?<=\d)[.,][-–](?=$| (?:{CURRENCY})$)", "", text)
    text = re.sub(rf"^(?:{CURRENCY}) *-$|^- *(?:{CURRENCY})$", "0", text)
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", re.sub(r"\d", lambda m: str(int(m[0])), text))
    text = re.sub("[¼-¾⅐-⅞．]", lambda m: unicodedata.normalize("NFKC", m[0]), text)
    # A unit between digits, as in 3€50, stays.
    text = re.sub(rf"(?<!\d)(?:{CURRENCY})|(?:{CURRENCY}|{_SCALE})(?!\d)", "", _MARKS.sub("", text))
    # A dash between two numbers, as in 3 – 0, is no sign.
    return re.sub(r"(?<=[-−–(\[])(?<!\d .) ", "", " ".join(text.split())).replace("’", "'")


def _splits(texts: list[str]) -> list[str]:
    """List what may divide these cells, the likeliest first: nothing, a pair's mark or a slash."""
    if all(re.fullmatch(r"\D?\d+,\D?\d\d?", text) for text in texts):
        return ["pair", "none"]
    splits = ["pair"] if all(text.startswith("(") for text in texts) else ["none", "pair"]
    # Some books write a pair as 3/3, which is an unlikely way to write a fraction.
    slashed = [re.fullmatch(r"\(?\D?(\d{1,15}) ?/ ?(\D?)(\d{1,15})\)?", text) for text in texts]
    if all(slashed) and any(
        m and (m[2] or int(m[3]) <= 1 or math.gcd(int(m[1]), int(m[3])) > 1) for m in slashed
    ):
        splits.append("slash")
    return splits


def _parts(cell: str, split: str) -> list[str]:
    """Give the text of each number in a cell."""
    if not is_numeric(cell):
        raise InputError(f"{quoted(cell)} is not a number; write it like 1.5 or 3/2")
    text = _bare(cell)
    if split == "none":
        return [text]
    inner = text[1:-1].strip() if text[0] + text[-1] in ("()", "[]") else text
    marks = [" ?/ ?"] if split == "slash" else _PAIR_MARKS
    halves = re.split(next((mark for mark in marks if re.search(mark, inner)), ","), inner)
    # Brackets within a pair may mark a loss or a best response.
    if len(halves) != 2 or "(" in inner:
        raise InputError(f"{quoted(text)} is not a pair of payoffs; write it like (3, 5)")
    return halves


def _number(text: str, mark: str) -> Fraction:
    """Read a number whose thousands `mark` groups. Accountants put a loss in brackets."""
    text = re.sub(r"^\((.*?) ?\)$", r"-\1", text)
    if (mixed := _MIXED.fullmatch(text)) and 0 < int(mixed[3]) < int(mixed[4]):
        size = int(mixed[2]) + Fraction(int(mixed[3]), int(mixed[4]))
        return checked_payoff(-size if mixed[1] else size)
    # Nobody pads a payoff with zeros, or puts a decimal comma in a fraction.
    if re.match(r"0\d|.*/.*,", text):
        raise InputError(f"{quoted(text)} may be part of a number; leave out commas and spaces")
    if mark and mark in text:
        group = re.escape(mark)
        if not re.fullmatch(rf"\D?[1-9]\d{{0,2}}(?:{group}\d{{3}})+(?:(?!{group})[.,]\d+)?", text):
            raise InputError(f"{quoted(text)} is not grouped in thousands")
        text = text.replace(mark, "")
    return checked_payoff(parse_number(text, decimal_comma=True))


def _dropped(values: dict[Cell, tuple[Fraction, ...]]) -> list[str]:
    """Say which units and marks are dropped, and refuse payoffs whose units differ."""
    remarks = []
    for kind in (CURRENCY, _SCALE):
        units = {cell: [unit.strip() for unit in re.findall(kind, cell.text)] for cell in values}
        first = next((own[0] for own in units.values() if own), None)
        if first is None:
            continue
        for cell, own in units.items():
            if others := [unit for unit in own if unit.rstrip("s") != first.rstrip("s")]:
                raise cell.error(f"{quoted(others[0])} and {quoted(first)} are different units")
            if kind == _SCALE and len(own) < sum(map(bool, values[cell])):
                raise cell.error(f"{quoted(cell.text)} lacks the others' {quoted(first)}")
            if re.fullmatch(r"\d{3}(\.\d+)?", cell.text):
                raise cell.error(
                    f"{quoted(cell.text)} may be part of a number; leave out its commas"
                )
        remarks.append(f"The unit {quoted(first)} is dropped.")
    if any(_MARKS.search(cell.text) for cell in values):
        remarks.append("The marks on payoffs are dropped.")
    return remarks
