"""Cutting a table's text into rows and cells."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property

from zdgui.common import limits
from zdgui.common.errors import InputError

GAPS, SPACES = "  ", " "
# The separators and their names, from the least to the most likely to occur inside a cell.
SEPARATORS = {
    "\t": "tabs",
    "|": "bars",
    ";": "semicolons",
    ",": "commas",
    GAPS: "wide gaps",
    SPACES: "spaces",
}

_MOST_LINES = 200
_MOST_CHARACTERS = 2 * limits.TEXT_LENGTH
# Skips empty rows, and the rules that Markdown and plain text draw.
# Groups are atomic, not possessive, since Python 3.11.2 gets “(…)*+” wrong.
_FILLED_LINE = re.compile(r'^(?>(?:[ \t,;|:=+-]++|"")*)[^\n].*', re.MULTILINE)
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_ODD_SPACE = re.compile(r"[^\S\t\n]")
_QUOTED = r'"(?P<quoted>(?>(?:[^"]++|"")*))"'
_BRACKETED = r"\([^()\t\n]*+\)|\[[^][\t\n]*+\]"
_NUMERIC = re.compile(r"(?>(?:[-+−–—‒﹣－⁄∕/0-9.,;|'’ ()\[\]]|(?<=[0-9.])e|nan|inf(?:inity)?|∞)+)")
_HAS_VALUE = re.compile(r"[0-9]|nan|inf|∞")


@dataclass(frozen=True)
class Row:
    line: int
    text: str
    # The cells that are not empty, by column from 0.
    cells: dict[int, str]

    @cached_property
    def numeric(self) -> list[int]:
        """The columns whose cells look like payoffs."""
        return [column for column, cell in self.cells.items() if is_numeric(cell)]


def is_numeric(cell: str) -> bool:
    """Whether a cell is meant as a number or a pair, even if it is not a valid one."""
    lower = cell.lower()
    return bool(_NUMERIC.fullmatch(lower) and _HAS_VALUE.search(lower))


def filled_lines(text: str) -> list[tuple[int, str]]:
    """The lines that hold anything, with their numbers."""
    text = _ODD_SPACE.sub(" ", _INVISIBLE.sub("", re.sub("[\x85\u2028\u2029]", "\n", text)))
    lines: list[tuple[int, str]] = []
    number, position, size = 1, 0, 0
    for match in _FILLED_LINE.finditer(text):
        number += text.count("\n", position, match.start())
        position = match.start()
        line = match[0].rstrip(" \t,;")
        size += len(line)
        if len(lines) == _MOST_LINES or size > _MOST_CHARACTERS:
            raise InputError(
                f"line {number}: this is too much for the table of a 2×2 game; the limit is "
                f"{_MOST_LINES} lines and {_MOST_CHARACTERS:,} characters"
            )
        lines.append((number, unicodedata.normalize("NFC", line)))
    return lines


def split_rows(lines: list[tuple[int, str]], separator: str) -> list[Row]:
    """Cut at `separator`, except inside quotes and brackets."""
    text = "".join(f"{line}\n" for _, line in lines)
    rows = []
    cells: list[str] = []
    index = start = 0
    for match in _cell_pattern(separator).finditer(text):
        cell = match["bare"] if match["quoted"] is None else match["quoted"].replace('""', '"')
        cells.append(_without_markup(" ".join(cell.split()), separator))
        if match[0].endswith("\n"):
            if any(cells):
                source = text[start : match.end() - 1]
                rows.append(Row(lines[index][0], source, _by_column(cells, separator)))
            index += text.count("\n", start, match.end())
            cells, start = [], match.end()
    return rows


def _cell_pattern(separator: str) -> re.Pattern[str]:
    if separator in (GAPS, SPACES):
        lead = r"[ \t]*+"
        end = r"[ \t]++|\n" if separator == SPACES else r"[ \t]{2,}+|\t|\n"
        # Spaces beside a comma or a semicolon lie within a pair.
        inside = r" *+[,;] *+|[^ \t\n]" + ("" if separator == SPACES else r"| (?![ \t])")
    else:
        mark = re.escape(separator)
        lead, end, inside = " *+", rf" *+[{mark}\n]", rf"[^{mark}\n]"
    return re.compile(rf"{lead}(?:{_QUOTED}|(?P<bare>(?>(?:{_BRACKETED}|{inside})*)))(?:{end})")


def _without_markup(cell: str, separator: str) -> str:
    return cell.strip("*`$ ") if separator == "|" else cell


def _by_column(cells: list[str], separator: str) -> dict[int, str]:
    if separator in (GAPS, SPACES):
        # Spaces mark no empty cells, so columns line up only if every label takes just one.
        cells = [cell for cell in cells if cell]
        first = next((i for i, cell in enumerate(cells) if is_numeric(cell)), 0)
        if first > 1:
            label = " ".join(cells[:first]) if separator == SPACES else cells[first - 1]
            cells = [label, *cells[first:]]
    return {column: cell for column, cell in enumerate(cells) if cell}
