"""Cutting a table's text into rows and cells."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.formats.cells import DECLARATION
from zdgui.formats.tables.latex import LATEX, from_latex
from zdgui.formats.tables.notations import CURRENCY, are_payoffs, is_numeric
from zdgui.formats.tables.program_code import NEW_LINE, NEW_ROW, from_code
from zdgui.formats.tables.vocabulary import PLAYER

GAPS, SPACES = "  ", " "
# Where several suit a table equally, the first is taken.
_SEPARATORS = ("\t", "|", GAPS, SPACES, ";", ",")

_LOOKALIKES = str.maketrans("│┃║｜，；（）［］‐‑٫", "||||,;()[]--.")
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_ODD_SPACE = re.compile(r"[^\S\t\n]|[\x00-\x08\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
_GROUPING_SPACE = re.compile("(?<=[0-9])[\u2009\u202f](?=[0-9]{3}(?![0-9]))")
_PADDING = re.compile(r'((?:[ \t,;]|(?<![^\n,;\t])""(?=[\n,;\t]))+)(\n)?')
_NOTHING = re.compile(r"""[\s,;|"'`()\[\]{}]*+""")
_RULE = re.compile(r"```\w+|[\s,;|:=+_\u2500-\u257f-]*+")
_QUOTED = r'"((?>(?:[^"]++|"")*))"'
_BRACKETED = r"\([^()\t]*+\)|\[[^][\t]*+\]"
_TWO_MIXED_NUMBERS = re.compile(r"^(\D*\d+ \d+/\d+) (\D?\d+ \d+/\d+)$")


@dataclass(frozen=True)
class Row:
    """Holds the cells of a row that are not empty, by column."""

    line: int
    # Counts rows, empty ones too, so that neighbours differ by 1.
    place: int
    text: str
    separator: str
    cells: dict[int, str]

    @property
    def is_spaced(self) -> bool:
        """Spaces mark no empty cells, so such rows are lined up at their ends."""
        return self.separator in (GAPS, SPACES)

    @cached_property
    def numeric(self) -> list[int]:
        """The columns whose cells look like payoffs. A named number off to the side is a note."""
        found = [column for column, cell in self.cells.items() if is_numeric(cell)]
        last = max(self.cells)
        is_named = last - 1 in self.cells and last - 1 not in found
        is_aside = last - 2 not in self.cells and len(self.cells) > 3
        return [column for column in found if column != last or not (is_named and is_aside)]

    @property
    def has_payoffs(self) -> bool:
        """Between spaces, numbers among words are a sentence unless they end it."""
        return self.numeric[-2:] == [-2, -1] if self.is_spaced else len(self.numeric) > 1


def cut(text: str) -> list[Row]:
    """Cut the text at the separator that it declares, or that sets its payoffs apart best."""
    text = re.sub("[\x85\u2028\u2029]", "\n", text)
    separators: tuple[str, ...] = _SEPARATORS
    if declared := DECLARATION.match(text):
        text, separators = "\n" * declared[0].count("\n") + text[declared.end() :], (declared[1],)
    # Spreadsheets pad with separators, which must not count towards the limits.
    text = _PADDING.sub(lambda run: run[1][:1].strip('"') + "\n" if run[2] else run[0], text + "\n")
    check_size(len(text) - text.count("\n"), 0)
    text = _ODD_SPACE.sub(" ", _GROUPING_SPACE.sub("'", _INVISIBLE.sub("", text)))
    text = unicodedata.normalize("NFC", text).translate(_LOOKALIKES)
    # Markdown's quotes, and the prompts of Python.
    text = re.sub(r"(?m)^(?:> (?=\|)|(?:>>>|\.\.\.) )", "", text)
    text = from_latex(text) if LATEX.search(text) else from_code(text)
    return max((list(_rows(text, separator)) for separator in separators), key=_fit)


def check_size(characters: int, lines: int) -> None:
    """Refuse what is too large to be the table of a game."""
    if characters > limits.TABLE_CHARACTERS or lines > limits.TABLE_LINES:
        raise InputError(
            "this is too much for the table of a 2×2 game; the limit is "
            f"{limits.TABLE_LINES} lines and {limits.TABLE_CHARACTERS:,} characters"
        )


def _fit(rows: list[Row]) -> tuple[int, int]:
    """Rate a cut: it should give two rows of payoffs, all written alike, and none in a label."""
    body = [row for row in rows if row.has_payoffs]
    if not body:
        return 0, sum(len(row.cells) > 1 and bool(row.numeric) for row in rows)
    labels = [text for row in body for text in row.cells.values() if not is_numeric(text)]
    is_torn = any(re.search(r"[,;|]\W?\d", label) for label in labels)
    last = [row.cells[column] for row in body for column in row.numeric[-2:]]
    # In aligned columns a long number leaves a single space, which wide gaps would miss.
    spaced = [row.cells[column] for row in rows if row.separator == GAPS for column in row.numeric]
    last += [text for text in spaced if " " in text]
    # A row with a mistyped payoff counts, or spaces could make the mistake part of a label.
    alike = [row for row in rows if row.numeric and row.cells.keys() == body[-1].cells.keys()]
    count = len(body) if body[0].separator == SPACES else max(len(body), len(alike))
    return min(2, count), not is_torn and are_payoffs(last)


def _rows(text: str, separator: str) -> Iterator[Row]:
    text = re.sub(rf"(?<![^\n,;\t]){_QUOTED}", lambda m: m[0].replace("\n", NEW_LINE), text)
    number, place, count = 1, 0, 0
    for whole, end in re.findall(rf"([^\n{NEW_ROW}]*+)(\n++|{NEW_ROW}|\Z)", text):
        line = whole.lstrip(NEW_LINE).replace(NEW_LINE, " ").rstrip(" \t,;")
        if not _NOTHING.fullmatch(line):
            if _RULE.fullmatch(line):
                place -= 1
            elif cells := _cells(line, separator):
                check_size(0, count := count + 1)
                start = number + len(whole) - len(whole.lstrip(NEW_LINE))
                yield Row(start, place, line, separator, cells)
        number += whole.count(NEW_LINE) + end.count("\n")
        place += len(end)


def _cells(line: str, separator: str) -> dict[int, str]:
    if separator in (GAPS, SPACES):
        cells = _spaced_cells(line, separator)
        return dict(enumerate(cells, -len(cells)))
    mark = re.escape(separator)
    cells = _split(line, rf"[^{mark}]", rf" *+(?:{mark}|$)")
    return {column: cell for column, cell in enumerate(cells) if cell}


def _spaced_cells(line: str, separator: str) -> list[str]:
    # A copy from a typeset page may part a number from its sign or its unit.
    signs = "[-–−]" if re.search(r"[,(] ?[-–] \d", line) else "−"
    line = re.sub(rf"({signs}) (?=\d)", r"\1", _TWO_MIXED_NUMBERS.sub(r"\1  \2", line))
    unit = f"(?:{CURRENCY}|%)"
    is_after = re.search(f"{unit}$", line)
    line = re.sub(rf"(\d) (?={unit})" if is_after else rf"({unit}) +(?=\W?\d)", r"\1", line)
    # Spaces beside a comma or a semicolon lie within a pair.
    within = rf" *+[,;] *+|(?:{PLAYER})(?!\S)|\S" + (r"| (?!\s)" if separator == GAPS else "")
    cells = [cell for cell in _split(line, within, r"\s++|$") if cell.strip("|")]
    kinds = "".join(
        "n" if is_numeric(c) else "p" if re.fullmatch(PLAYER, c) else "t" for c in cells
    )
    if separator == GAPS or "nn" not in kinds:
        return cells
    # Beside payoffs, words make one label, and so does a lone number between them.
    return [" ".join(cells[run.start() : run.end()]) for run in re.finditer("t+(n?t)*|.", kinds)]


def _split(line: str, within: str, end: str) -> list[str]:
    """Cut at `end`, except inside quotes and brackets. Drop Markdown's and HTML's emphasis."""
    cells = []
    pattern = rf" *+(?:{_QUOTED}|((?>(?:{_BRACKETED}|{within})*)))(?:{end})"
    for in_quotes, bare in re.findall(pattern, line):
        text = re.sub(r"</?(?:[biu]|ins|em|strong)>", "", bare or in_quotes.replace('""', '"'))
        text = " ".join(re.sub("<br ?/?>", " ", text).split())
        cells.append(re.sub(r"^(\*\*|__|[*_`$])([^*_`$]+)\1$", r"\2", text))
    return cells
