"""Every way to cut a table's text into rows and cells."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.formats.cells import DECLARATION, SEPARATORS, NumberedRow
from zdgui.formats.tables.markup import NEW_LINE, NEW_ROW, plain_rows
from zdgui.formats.tables.notations import is_numeric

GAPS, SPACES, SHEET = "  ", " ", "sheet"
# Spaces, except that within a mixed number such as 3 1/2.
MIXED = "mixed"

_LOOKALIKES = str.maketrans("│┃║｜，；（）［］", "||||,;()[]")
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_ODD_SPACE = re.compile(r"[^\S\t\n]|[\x00-\x08\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
_GROUPING_SPACE = re.compile("(?<=[0-9])[\u2009\u202f](?=[0-9]{3}(?![0-9]))")
_PADDING = re.compile(r'((?:[ \t,;]|(?<![^\n,;\t])""(?=[\n,;\t]))+)(\n)?')
_NOTHING = re.compile(r"""[\s,;|"'`()\[\]{}]*+""")
_RULE = re.compile(r"```\w+|[\s,;|:=+_\u2500-\u257f-]*+")
_QUOTED = r'"(?P<quoted>(?>(?:[^"]++|"")*))"'
_BRACKETED = r"\([^()\t\n]*+\)|\[[^][\t\n]*+\]"
_PLAYER = r"(?i:(?:player|firm) [12](?![\d.,]))"
_NAMED_ROW = re.compile(r"(?m)^([^\d:=,;|\t\n\"]++)(?:: +|= *)(?=[-−(\d][^a-zA-Z\n]*+$)")


@dataclass(frozen=True)
class Row:
    """Holds the cells of a row that are not empty, by column."""

    line: int
    # Counts rows, empty ones too, so that neighbours differ by 1.
    place: int
    text: str
    cells: dict[int, str]

    @cached_property
    def numeric(self) -> list[int]:
        """The columns whose cells look like payoffs."""
        return [column for column, cell in self.cells.items() if is_numeric(cell)]


class Cut(NamedTuple):
    """Holds a table as cut at one separator."""

    separator: str
    rows: list[Row]
    # Whether the text was LaTeX or code.
    is_rewritten: bool = False

    @property
    def is_spaced(self) -> bool:
        """Spaces mark no empty cells, so a header need not line up with the payoffs."""
        return self.separator in (GAPS, SPACES, MIXED)


class _Line(NamedTuple):
    number: int
    place: int
    text: str


def text_cuts(text: str) -> Iterator[Cut]:
    """Cut at each separator in turn, those least likely to occur inside a cell first."""
    text = re.sub("[\x85\u2028\u2029]", "\n", text)
    separators = [*(mark for mark in SEPARATORS if mark != SPACES), GAPS, SPACES, MIXED]
    if declared := DECLARATION.match(text):
        text, separators = "\n" * declared[0].count("\n") + text[declared.end() :], [declared[1]]
    # Spreadsheets pad with separators, which must not count towards the limits.
    text = _PADDING.sub(lambda run: run[1][:1].strip('"') + "\n" if run[2] else run[0], text + "\n")
    _check_size(len(text) - text.count("\n"), 0)
    text = plain_rows(_cleaned(text).translate(_LOOKALIKES))
    lines, is_rewritten = _filled_lines(text), NEW_ROW in text
    for separator in separators:
        yield Cut(separator, list(_rows(lines, separator)), is_rewritten)


def sheet_cut(numbered: Iterable[NumberedRow]) -> Cut:
    """Take the cells of a worksheet as they are."""
    rows: list[Row] = []
    size = 0
    for number, texts in numbered:
        filled = {column: text for column, text in enumerate(texts) if text}
        size += sum(map(len, filled.values()))
        _check_size(size, len(rows) + 1)
        cells = {c: _cell(_cleaned(text).translate(_LOOKALIKES)) for c, text in filled.items()}
        if cells := {column: cell for column, cell in cells.items() if cell}:
            rows.append(Row(number, number, " ".join(cells.values()), cells))
    return Cut(SHEET, rows)


def _check_size(characters: int, lines: int) -> None:
    if characters > limits.TABLE_CHARACTERS or lines > limits.TABLE_LINES:
        raise InputError(
            "this is too much for the table of a 2×2 game; the limit is "
            f"{limits.TABLE_LINES} lines and {limits.TABLE_CHARACTERS:,} characters"
        )


def _cleaned(text: str) -> str:
    text = _GROUPING_SPACE.sub("'", _INVISIBLE.sub("", text))
    return unicodedata.normalize("NFC", _ODD_SPACE.sub(" ", text))


def _filled_lines(text: str) -> list[_Line]:
    lines: list[_Line] = []
    number, place = 1, 0
    for match in re.finditer(rf"([^\n{NEW_ROW}]*+)(\n++|{NEW_ROW}|\Z)", text):
        line = match[1].replace(NEW_LINE, "").rstrip(" \t,;")
        is_rule = _RULE.fullmatch(line) and not _NOTHING.fullmatch(line)
        if not is_rule and not _NOTHING.fullmatch(line):
            before = match[1].removesuffix(match[1].lstrip())
            lines.append(_Line(number + before.count(NEW_LINE), place, line))
            _check_size(0, len(lines))
        number += match[0].count("\n") + match[0].count(NEW_LINE)
        place += len(match[2]) - 1 if is_rule else len(match[2])
    return lines


def _rows(lines: list[_Line], separator: str) -> Iterator[Row]:
    """Cut at `separator`, except inside quotes and brackets."""
    is_spaced = Cut(separator, []).is_spaced
    text = "".join(f"{line.text}\n" for line in lines)
    text = _NAMED_ROW.sub(r"\1" + (GAPS if is_spaced else separator), text)
    if is_spaced:
        # A copy from a typeset page may part a number from its sign or its unit.
        text = re.sub(r"− (?=\d)", "−", text)
        is_after = re.search(r"(?m)[$€£¥%]$", text)
        text = re.sub(r"(?<=\d) (?=[$€£¥%])" if is_after else r"(?<=[$€£¥]) +", "", text)
    cells: list[str] = []
    index = start = joined = 0
    for match in _cell_pattern(separator).finditer(text):
        cells.append(_cell(match["bare"] or (match["quoted"] or "").replace('""', '"')))
        if match[0].endswith("\n"):
            columns = _spaced_columns(cells, separator) if is_spaced else dict(enumerate(cells))
            if filled := {column: cell for column, cell in columns.items() if cell}:
                yield Row(
                    lines[index].number, lines[index].place - joined, lines[index].text, filled
                )
            count = text.count("\n", start, match.end())
            cells, start, index, joined = [], match.end(), index + count, joined + count - 1


def _cell_pattern(separator: str) -> re.Pattern[str]:
    if Cut(separator, []).is_spaced:
        lead = r"[ \t]*+"
        end = r"[ \t]{2,}+|\t|\n" if separator == GAPS else r"[ \t]++|\n"
        # Spaces beside a comma or a semicolon lie within a pair.
        within = {GAPS: r"| (?![ \t])", MIXED: r"|(?<![/.,]\d)(?<=\d) (?=\d+/\d)"}
        inside = rf" *+[,;] *+|{_PLAYER}|[^ \t\n]" + within.get(separator, "")
    else:
        mark = re.escape(separator)
        lead, end, inside = " *+", rf" *+[{mark}\n]", rf"[^{mark}\n]"
    return re.compile(rf"{lead}(?:{_QUOTED}|(?P<bare>(?>(?:{_BRACKETED}|{inside})*)))(?:{end})")


def _cell(text: str) -> str:
    """Drop Markdown's and HTML's emphasis."""
    text = " ".join(re.sub(r"</?(?:[biu]|ins|em|strong)>|<br ?/?>", "", text).split())
    wrapped = re.fullmatch(r"(\*\*|__|[*_`$])([^*_`$]+)\1", text)
    return wrapped[2].strip() if wrapped else text


def _spaced_columns(cells: list[str], separator: str) -> dict[int, str]:
    """Put a row's first number in column 0, and join the words of a label."""
    cells = [cell for cell in cells if cell.strip("|")]
    kinds = "".join("n" if is_numeric(cell) else "t" for cell in cells)
    if separator != GAPS and "nn" in kinds:
        # A lone number between words, as in “Player 1 Top”, is one of the words.
        runs = re.finditer(r"t+(?:nt+)*|n", kinds)
        cells = [" ".join(cells[run.start() : run.end()]) for run in runs]
    first = next((i for i, cell in enumerate(cells) if is_numeric(cell)), 0)
    return dict(enumerate(cells, -first))
