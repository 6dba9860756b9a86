"""Text from files as editors and spreadsheets save them."""

import codecs
import re
import stat
from collections.abc import Iterator
from pathlib import Path

from zdgui.common import limits
from zdgui.common.errors import InputError, quoted
from zdgui.formats.signatures import SAVE_AS_CSV, check_is_text

WESTERN = "windows-1252"
# What to offer for text that is not Unicode. Any other name that Python knows works too.
CODE_PAGES = {
    WESTERN: "Western European",
    "windows-1250": "Central European",
    "windows-1251": "Cyrillic",
    "windows-1253": "Greek",
    "windows-1254": "Turkish",
    "windows-1255": "Hebrew",
    "windows-1256": "Arabic",
    "windows-1257": "Baltic",
    "windows-1258": "Vietnamese",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
    "mac-roman": "Western European, Mac",
    "cp850": "Western European, DOS",
    "koi8-r": "Cyrillic, Unix",
    "UTF-8": "Unicode",
}

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_BLOCK_BYTES = 1 << 18


def read_bytes(path: Path, limit: int = limits.FILE_BYTES) -> bytes:
    """Read an ordinary file of at most `limit` bytes, or say why that cannot be done."""
    try:
        status = path.stat()
        if stat.S_ISREG(status.st_mode):  # Opening a pipe or a device could block for ever.
            with path.open("rb") as file:
                data = file.read(min(status.st_size, limit) + 1)
    except (FileNotFoundError, NotADirectoryError):
        raise InputError("there is no such file") from None
    except OSError as error:
        cause = (error.strerror or "input/output error").lower()
        raise InputError(f"the file cannot be read: {cause}") from None
    except ValueError:
        raise InputError("this is not a valid file name") from None
    if stat.S_ISDIR(status.st_mode):
        raise InputError("this is a folder, not a file")
    if not stat.S_ISREG(status.st_mode):
        raise InputError("this is a pipe or a device, not an ordinary file")
    check_size(len(data), limit)
    return data


def read_text(path: Path) -> str:
    """Read and decode a text file."""
    return decode(read_bytes(path))


def decode(data: bytes) -> str:
    """Decode text, dropping its byte-order mark and ending its lines in a plain line feed."""
    check_size(len(data), limits.FILE_BYTES)
    check_is_text(data)
    return "".join(block for block, _ in text_blocks(data, find_encoding(data) or WESTERN))


def tidy(text: str) -> str:
    """Give pasted text the size limit and the line endings of a decoded file."""
    check_size(len(text), limits.FILE_BYTES)
    return _plain_lines(text.rstrip("\x00"))


def check_size(size: int, limit: int) -> None:
    """Refuse more than `limit` bytes."""
    if size > limit:
        raise InputError(f"this is larger than the limit of {limit / 1e6:g} MB")


def checked_encoding(name: str) -> str:
    """Refuse a name that is not that of a text encoding."""
    try:
        codecs.getincrementaldecoder(name)("replace").decode(b"3,0\n", final=True)
        b"3,0\n".decode(name, errors="replace")
    except (LookupError, ValueError, TypeError, AssertionError):
        raise InputError(
            f"unknown encoding {quoted(name)}. Choose from: {', '.join(CODE_PAGES)}."
        ) from None
    return name


def find_encoding(data: bytes) -> str | None:
    """Name the form of Unicode that the bytes are in. None means a code page, and nothing in the
    bytes says which."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    encoding = marked or _wide_encoding(data) or "UTF-8"
    damage = _first_damage(data, encoding)
    if damage is None:
        return encoding
    if marked:
        raise InputError(
            f"the text is marked as {marked} but is damaged at byte {damage + 1}; "
            "save it again as UTF-8"
        )
    sample = data[max(0, damage - _BLOCK_BYTES) : damage + _BLOCK_BYTES].decode(errors="replace")
    non_ascii = len(sample) - len(sample.encode("ascii", errors="ignore"))
    # Chinese and Japanese code pages pass for UTF-8 about half of the time.
    return "UTF-8" if 3 * sample.count("\ufffd") <= non_ascii else None


def text_blocks(data: bytes, encoding: str) -> Iterator[tuple[str, float]]:
    """Decode a block of whole lines at a time, and give the share of the bytes read with each."""
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    rest = ""
    for start in range(0, len(data), _BLOCK_BYTES):
        end = min(start + _BLOCK_BYTES, len(data))
        text = rest + decoder.decode(data[start:end], final=end == len(data))
        if end == len(data):
            # Some programs pad a file with zeros or close it with Ctrl+Z.
            text = text.rstrip("\x00\x1a")
        else:
            cut = (text.rfind("\n") + 1) or (text.rstrip("\r").rfind("\r") + 1)
            text, rest = text[:cut], text[cut:]
        if _CONTROL.search(text):
            raise InputError(f"this is a binary file, not plain text; {SAVE_AS_CSV}")
        yield _plain_lines(text), end / len(data)


def _plain_lines(text: str) -> str:
    # Python's csv module leaves \r\r\n on Windows unless the file is opened with care.
    return text.lstrip("\ufeff").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _first_damage(data: bytes, encoding: str) -> int | None:
    decoder = codecs.getincrementaldecoder(encoding)()
    for start in range(0, len(data), _BLOCK_BYTES):
        end = min(start + _BLOCK_BYTES, len(data))
        try:
            decoder.decode(data[start:end], final=end == len(data))
        except UnicodeDecodeError as error:
            return end - len(error.object) + error.start
    return None


def _wide_encoding(data: bytes) -> str | None:
    """Recognise unmarked UTF-16 and UTF-32 by where digits and separators put their zeros."""
    head = data[:4096].rstrip(b"\x00")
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
