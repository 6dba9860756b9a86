"""Text from files as editors and spreadsheets save them."""

import codecs
import re
import stat
from pathlib import Path

from zdgui.common import limits
from zdgui.common.errors import InputError

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_SAVE_AS_CSV = "save the table as CSV, or copy its cells and paste them"
_SIGNATURES = (
    (b"PK\x03\x04", "a workbook or archive (.xlsx, .ods, .zip)"),
    (b"\xd0\xcf\x11\xe0", "an Office file (.xls, .doc)"),
    (b"%PDF-", "a PDF file"),
    (b"{\\rtf", "a rich text file"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")


def read_text(path: Path) -> str:
    """The decoded contents of a file."""
    try:
        mode = path.stat().st_mode
        if stat.S_ISREG(mode):  # Opening a pipe or a device could block for ever.
            with path.open("rb") as file:
                data = file.read(limits.FILE_BYTES + 1)
    except (FileNotFoundError, NotADirectoryError):
        raise InputError("there is no such file") from None
    except OSError as error:
        cause = (error.strerror or "input/output error").lower()
        raise InputError(f"the file cannot be read: {cause}") from None
    except ValueError:
        raise InputError("this is not a valid file name") from None
    if stat.S_ISDIR(mode):
        raise InputError("this is a folder, not a file")
    if not stat.S_ISREG(mode):
        raise InputError("this is a pipe or a device, not an ordinary file")
    return decode(data)


def decode(data: bytes) -> str:
    """Text without a byte-order mark, whose lines end in a plain line feed."""
    _check_size(len(data))
    for signature, kind in _SIGNATURES:
        if data.startswith(signature):
            raise InputError(f"this is {kind}, not plain text; {_SAVE_AS_CSV}")
    # Some programs pad a file with zeros or close it with Ctrl+Z.
    text = _characters(data).rstrip("\x00\x1a")
    if _CONTROL.search(text):
        raise InputError(f"this is a binary file, not plain text; {_SAVE_AS_CSV}")
    return _plain_lines(text)


def tidy(text: str) -> str:
    """Give pasted text the size limit and the line endings of a decoded file."""
    _check_size(len(text))
    return _plain_lines(text.rstrip("\x00"))


def _check_size(size: int) -> None:
    if size > limits.FILE_BYTES:
        raise InputError(f"this is larger than the limit of {limits.FILE_BYTES / 1e6:g} MB")


def _plain_lines(text: str) -> str:
    # Python's csv module leaves \r\r\n on Windows unless the file is opened with care.
    return text.lstrip("\ufeff").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _characters(data: bytes) -> str:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    encoding = marked or _wide_encoding(data)
    try:
        return data.decode(encoding or "UTF-8")
    except UnicodeDecodeError as error:
        if marked:
            raise InputError(
                f"the text is marked as {marked} but is damaged at byte {error.start + 1}; "
                "save it again as UTF-8"
            ) from None
    mostly_utf8 = data.decode("UTF-8", errors="replace")
    non_ascii = len(mostly_utf8) - len(mostly_utf8.encode("ascii", errors="ignore"))
    if 2 * mostly_utf8.count("\ufffd") < non_ascii:
        return mostly_utf8
    # Windows code pages agree on digits, dashes and quotes, so a wrong one changes no number.
    return data.decode("cp1252", errors="replace")


def _wide_encoding(data: bytes) -> str | None:
    """Recognise unmarked UTF-16 and UTF-32 by where digits and separators put their zeros."""
    head = data.rstrip(b"\x00")[:4096]
    if b"\x00" not in head:
        return None
    if not any(head[3::4]) and not any(head[2::4]) and len(data) % 4 == 0:
        return "UTF-32-LE"
    if not any(head[0::4]) and not any(head[1::4]):
        return "UTF-32-BE"
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) * 10 < len(head):
        return None
    return "UTF-16-BE" if even > odd else "UTF-16-LE"
