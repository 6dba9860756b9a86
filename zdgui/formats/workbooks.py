"""The cells of .xlsx, .xls and .ods workbooks, as text."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.formats.signatures import COMPOUND_FILE, SAVE_AS_CSV, ZIP, other_archive

if TYPE_CHECKING:
    from python_calamine import CalamineWorkbook

_DIMENSION = re.compile(rb'<(?:\w+:)?dimension ref="[A-Z]+\d+:([A-Z]{1,3})(\d{1,9})"')
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^<>]*?\br="([A-Z]{1,3})(\d{1,9})"[^<>/]*>')
_CELLS_OR_SETTINGS = re.compile(r"xl/(worksheets/[^/]+|workbook)\.xml|content\.xml")
_XLSX_RESULT = re.compile(rb"</f>(?:<v>([^<]*))?")
_ODS_BARE_FORMULA = re.compile(
    rb"<table:table-cell(?![^<>]*value-type)[^<>]* table:formula=[^<>]*/>"
)
# A FORMULA record whose result is the empty text, and which is in no chain of calculation.
_XLS_BARE_FORMULA = re.compile(rb"\x06\x00.{8}\x03\x00{5}\xff\xff..\x00{4}", re.DOTALL)
_ARCHIVE_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError, ValueError)
_UNREADABLE = (
    "this Office file is not a workbook (.xlsx, .xls, .ods), or is damaged or has a password; "
    + SAVE_AS_CSV
)


def is_workbook(data: bytes) -> bool:
    """Tell whether the bytes are in one of the two containers that workbooks use."""
    return data.startswith((ZIP, COMPOUND_FILE))


def sheet_names(data: bytes, limit: int) -> tuple[str, ...]:
    """List the worksheets that are not hidden. `limit` is the size limit of the file."""
    if data.startswith(ZIP):
        _check_archive(data, limit)
    with _opened(data) as book:
        from python_calamine import SheetTypeEnum, SheetVisibleEnum

        return tuple(
            sheet.name
            for sheet in book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        )


def check_is_calculated(data: bytes) -> None:
    """Refuse a workbook whose formulas have no results, as in one that a script wrote."""
    if data.startswith(ZIP):
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                parts = [part for part in archive.namelist() if _CELLS_OR_SETTINGS.fullmatch(part)]
                xml = b"".join(map(archive.read, parts))
        except _ARCHIVE_ERRORS:
            raise InputError(_UNREADABLE) from None
        results = set(_XLSX_RESULT.findall(xml))
        # Some libraries store 0 for every result, and ask Excel to work them out.
        blanks = {b"", b"0"} if b'fullCalcOnLoad="1"' in xml else {b""}
        is_blank = bool(results and results <= blanks) or bool(_ODS_BARE_FORMULA.search(xml))
    else:
        is_blank = bool(_XLS_BARE_FORMULA.search(data))
    if is_blank:
        raise InputError(
            "the workbook's formulas have no stored results; open it in a spreadsheet program "
            "and save it again, or copy its cells and paste them"
        )


def sheet_rows(data: bytes, name: str) -> Iterator[tuple[int, list[str], float]]:
    """Give each row's number, its cells from column A on, and the share of the sheet read."""
    with _opened(data) as book:
        sheet = book.get_sheet_by_name(name)
    if sheet.start is None or sheet.end is None:
        return
    height, width = sheet.end[0] + 1, sheet.end[1] + 1
    for number, values in enumerate(sheet.iter_rows(), 1):
        # The library starts at the first row, but at the first column that holds anything.
        margin = [""] * (width - len(values))
        yield number, margin + [_text(value) for value in values], number / height


@contextmanager
def _opened(data: bytes) -> Iterator["CalamineWorkbook"]:
    try:
        from python_calamine import CalamineError, CalamineWorkbook
    except ImportError as error:
        raise InputError(f"the workbook reader does not load ({error}); {SAVE_AS_CSV}") from None

    try:
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            yield book
    except BaseException as error:
        # Some damage makes the library panic, and that exception has no class to import.
        if isinstance(error, CalamineError | OSError) or type(error).__name__ == "PanicException":
            raise InputError(_UNREADABLE) from None
        raise


def _text(value: object) -> str:
    if isinstance(value, float):
        # A spreadsheet shows 15 digits, so its 0.1 + 0.2 is 0.3.
        shown = Decimal(f"{value:.15g}")
        if len(shown.as_tuple().digits) == 15:
            # A third, typed as =1/3 or as a fraction, is a third.
            simple = Fraction(value).limit_denominator(1000)
            if simple.denominator > 1 and Decimal(f"{float(simple):.15g}") == shown != simple:
                return str(simple)
        return format(shown, "f")
    return str(value).strip()


def _check_archive(data: bytes, limit: int) -> None:
    """Refuse other zip files, and workbooks that would not fit in memory."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = archive.namelist()
            if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_RATIO * limit:
                most = limits.UNPACKED_RATIO * limit / 1e6
                raise InputError(f"unpacked, this is larger than the limit of {most:g} MB")
            is_ods = "mimetype" in parts and b"spreadsheet" in archive.read("mimetype")
            if not is_ods and not any(part.startswith("xl/") for part in parts):
                raise other_archive(parts)
            for part in parts:
                if re.fullmatch(r"xl/worksheets/[^/]+\.xml", part):
                    _check_extent(archive, part)
    except _ARCHIVE_ERRORS as error:
        raise error if isinstance(error, InputError) else InputError(_UNREADABLE) from None


def _check_extent(archive: zipfile.ZipFile, part: str) -> None:
    """The library holds the whole rectangle, so one stray cell far away could take gigabytes."""
    with archive.open(part) as sheet:
        block = sheet.read(4096)
        stated = _DIMENSION.search(block)
        if stated and _column(stated[1]) * int(stated[2]) <= limits.SHEET_CELLS:
            return
        width = height = 0
        while block:
            for letters, row in _FILLED_CELL.findall(block):
                width, height = max(width, _column(letters)), max(height, int(row))
            more = sheet.read(1 << 20)
            block = block[-200:] + more if more else b""
    if width * height > limits.SHEET_CELLS:
        raise InputError(
            f"a sheet reaches row {height:,} and column {width:,}, which is more than "
            f"{limits.SHEET_CELLS:,} cells; delete the stray cells, or {SAVE_AS_CSV}"
        )


def _column(letters: bytes) -> int:
    return sum(26**place * (letter - ord("@")) for place, letter in enumerate(reversed(letters)))
