"""The one reader from bytes to cells, for tables of payoffs and logs of play."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from zdgui.common import limits
from zdgui.common.errors import InputError, unknown
from zdgui.formats import decoding, workbooks
from zdgui.formats.signatures import check_is_table, check_is_text

# The line of the text or the row of the sheet, counted from 1, and its cells.
NumberedRow = tuple[int, list[str]]

# From the least to the most likely to occur inside a cell.
SEPARATORS = {"\t": "tabs", "|": "bars", ";": "semicolons", ",": "commas", " ": "spaces"}
# Excel's way to name the separator.
DECLARATION = re.compile(r'\s*+"?sep=([\t|;,])"?[\t;, ]*+$', re.IGNORECASE | re.MULTILINE)

_SAMPLE_LINES = 200
_ROWS_PER_REPORT = 20_000


@dataclass(frozen=True)
class CellSource:
    """Holds a file's bytes, and gives them as text or as rows of cells as often as asked."""

    data: bytes
    # None for a workbook.
    encoding: str | None
    # Whether the text is in a code page, so that `decoding.CODE_PAGES` should be offered.
    has_code_page: bool = False
    # A workbook's visible sheets.
    sheets: tuple[str, ...] = ()

    @classmethod
    def of_file(
        cls, path: Path, limit: int = limits.FILE_BYTES, encoding: str | None = None
    ) -> "CellSource":
        """Read a file of at most `limit` bytes. Its content decides the format, not its name."""
        return cls.of_bytes(decoding.read_bytes(path, limit), limit, encoding)

    @classmethod
    def of_bytes(
        cls, data: bytes, limit: int = limits.FILE_BYTES, encoding: str | None = None
    ) -> "CellSource":
        """Recognise a workbook or text, and refuse any other format by name."""
        decoding.check_size(len(data), limit)
        if workbooks.is_workbook(data):
            return cls(data, None, sheets=workbooks.sheet_names(data, limit))
        check_is_text(data)
        if encoding:
            source = cls(data, decoding.checked_encoding(encoding), has_code_page=True)
        else:
            # Code pages agree on digits, so a wrong one changes no number.
            found = decoding.find_encoding(data)
            source = cls(data, found or decoding.WESTERN, has_code_page=found is None)
        check_is_table(source._head())
        return source

    @classmethod
    def of_text(cls, text: str, limit: int = limits.FILE_BYTES) -> "CellSource":
        """Take pasted text."""
        decoding.check_size(len(text), limit)
        check_is_table(text)
        return cls(text.encode(errors="replace"), "UTF-8")

    @property
    def is_workbook(self) -> bool:
        return self.encoding is None

    def text(self) -> str:
        """Decode all of a text file, with plain line feeds."""
        return "".join(block for block, _ in self._blocks())

    def separator(self) -> str:
        """Find the separator that is declared, or that cuts most of the first lines alike."""
        head = self._head()
        if declared := DECLARATION.match(head):
            return declared[1]
        lines = list(islice(filter(str.strip, io.StringIO(head)), _SAMPLE_LINES))
        # Spaces are within cells too often to compete on equal terms.
        fits = {mark: _lines_alike(lines, mark) / (2 if mark == " " else 1) for mark in SEPARATORS}
        return max(fits, key=fits.__getitem__)

    def rows(
        self,
        sheet: str | None = None,
        separator: str | None = None,
        progress: Callable[[float], object] | None = None,
    ) -> Iterator[NumberedRow]:
        """Stream the rows that hold anything, with their cells trimmed.

        A workbook gives `sheet`, or else its first sheet that is not empty. Text is cut at
        `separator`, or else at `self.separator()`. `progress` is told the share read so far.
        """
        report = progress or (lambda _: None)
        if self.is_workbook:
            return self._sheet_rows(sheet, report)
        return self._text_rows(separator or self.separator(), report)

    def _blocks(self) -> Iterator[tuple[str, float]]:
        if self.encoding is None:
            raise InputError("this is a workbook, not plain text")
        return decoding.text_blocks(self.data, self.encoding)

    def _head(self) -> str:
        return next((block for block, _ in self._blocks() if block), "")

    def _sheet_rows(
        self, sheet: str | None, report: Callable[[float], object]
    ) -> Iterator[NumberedRow]:
        if sheet is not None and sheet not in self.sheets:
            raise unknown("sheet", sheet, self.sheets)
        for name in self.sheets if sheet is None else (sheet,):
            is_filled = False
            for number, cells, share in workbooks.sheet_rows(self.data, name):
                if number % _ROWS_PER_REPORT == 0:
                    report(share)
                if any(cells):
                    is_filled = True
                    yield number, cells
            if is_filled:
                break
        report(1.0)

    def _text_rows(
        self, separator: str, report: Callable[[float], object]
    ) -> Iterator[NumberedRow]:
        def lines() -> Iterator[str]:
            for index, (block, share) in enumerate(self._blocks()):
                if index == 0 and (declared := DECLARATION.match(block)):
                    block = "\n" * declared[0].count("\n") + block[declared.end() :]
                if separator == " ":
                    block = re.sub(r"(?m) +$", "", block.replace("\t", " "))
                yield from io.StringIO(block)
                report(share)

        reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True)
        number = 1
        try:
            for row in reader:
                cells = list(map(str.strip, row))
                if any(cells):
                    yield number, cells
                number = reader.line_num + 1
        except csv.Error:
            raise InputError(
                f"line {number}: a cell is longer than {csv.field_size_limit():,} characters; "
                "is a closing quote missing?"
            ) from None


def _lines_alike(lines: list[str], separator: str) -> int:
    """Count the lines that have the most common number of cells, if that is two or more."""
    try:
        rows = csv.reader(
            map(str.strip, lines) if separator == " " else lines,
            delimiter=separator,
            skipinitialspace=True,
        )
        widths = Counter(len(row) for row in rows if len(row) > 1)
    except csv.Error:
        return 0
    return max(widths.values(), default=0)
