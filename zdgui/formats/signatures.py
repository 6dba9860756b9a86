"""Naming the formats that cannot be read, by how their files begin."""

import re

from zdgui.common.errors import InputError

SAVE_AS_CSV = "save the table as CSV, or copy its cells and paste them"
ZIP, COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

_EXPORT_NFG = "export the game from Gambit as .nfg"
_UNPACK = "unpack it first"
_BINARY = (
    (re.escape(ZIP), "a workbook or archive (.xlsx, .ods, .zip)", SAVE_AS_CSV),
    (COMPOUND_FILE, "an Office file (.xls, .doc)", SAVE_AS_CSV),
    (rb"%PDF-", "a PDF file", "copy the table and paste it"),
    (rb"\{\\rtf", "a rich text file (.rtf)", SAVE_AS_CSV),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|II\*\x00|MM\x00\*", "a picture", SAVE_AS_CSV),
    (rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh[1-9]1AY", "a compressed file", _UNPACK),
    (rb"\x93NUMPY", "a NumPy array file (.npy)", SAVE_AS_CSV),
    (rb"MATLAB \d\.\d MAT", "a MATLAB file (.mat)", SAVE_AS_CSV),
    (rb"\x89HDF", "an HDF5 file", SAVE_AS_CSV),
    (rb"PAR1\x15", "a Parquet file", SAVE_AS_CSV),
    (rb"SQLite format", "an SQLite database", SAVE_AS_CSV),
    (rb"\$FL[23]@", "an SPSS file (.sav)", SAVE_AS_CSV),
    (rb"<stata_dta>", "a Stata file (.dta)", SAVE_AS_CSV),
    (rb"\x80[\x02-\x05]", "a Python pickle", SAVE_AS_CSV),
)
_TEXT = (
    (r"EFG\s+\d", "a Gambit game tree (.efg)", _EXPORT_NFG),
    (r"#B?AGG\b", "an action-graph game (.agg, .bagg)", _EXPORT_NFG),
    (r"<.*<gambit:document|<gambit:document", "a Gambit workbook (.gbt)", _EXPORT_NFG),
    (r"(<[?!].*)?<gte\b", "a Game Theory Explorer file", "export the game as .nfg"),
    (r"(<[?!].*)?<svg\b", "a picture (.svg)", SAVE_AS_CSV),
    (r"(<[?!].*)?<(html|table|meta|body)\b", "a web page (HTML)", SAVE_AS_CSV),
    (r"<\?xml", "an XML file", SAVE_AS_CSV),
    (r'\{\s*"cells"\s*:', "a Jupyter notebook (.ipynb)", "copy the table and paste it"),
)
# By a part that each holds.
_ARCHIVES = (
    ("word/", "a Word document (.docx)", "copy the table and paste it"),
    ("ppt/", "a PowerPoint file (.pptx)", "copy the table and paste it"),
    ("Index/", "a Numbers, Pages or Keynote file", SAVE_AS_CSV),
    ("content.xml", "an OpenDocument text or presentation", "copy the table and paste it"),
)
_HEAD = 2000


def check_is_text(data: bytes) -> None:
    """Refuse, by name, a binary format."""
    for signature, kind, advice in _BINARY:
        if re.match(signature, data[:_HEAD], re.DOTALL):
            raise _not_read(kind, advice)


def check_is_table(text: str) -> None:
    """Refuse, by name, a text format that is not a table."""
    for signature, kind, advice in _TEXT:
        if re.match(signature, text[:_HEAD].lstrip(), re.DOTALL | re.IGNORECASE):
            raise _not_read(kind, advice)


def other_archive(parts: list[str]) -> InputError:
    """Name a zip file that is not a workbook, from the names of its parts."""
    for prefix, kind, advice in _ARCHIVES:
        if any(part.startswith(prefix) for part in parts):
            return _not_read(kind, advice)
    return _not_read("an archive (.zip)", _UNPACK)


def _not_read(kind: str, advice: str) -> InputError:
    return InputError(f"this is {kind}, which cannot be read; {advice}")
