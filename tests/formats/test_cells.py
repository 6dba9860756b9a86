from collections.abc import Callable
from contextlib import suppress

import pytest

from tests.workbook_files import Sheets, ods, xlsx, zipped
from zdgui.common.errors import InputError
from zdgui.formats.cells import CellSource


@pytest.mark.parametrize("separator", "\t|;, ")
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
def test_rows_keep_their_line_numbers(separator: str, ending: str) -> None:
    text = 'a_b_c\n\n1_"two, or\nmore"_3 \n4_5_6\n'.replace("_", separator).replace("\n", ending)
    assert list(CellSource.of_bytes(text.encode("utf-16")).rows()) == [
        (1, ["a", "b", "c"]),
        (3, ["1", "two, or\nmore", "3"]),
        (5, ["4", "5", "6"]),
    ]


def test_a_declared_separator_is_obeyed() -> None:
    assert list(CellSource.of_text("sep=,\na;b,c\n").rows()) == [(2, ["a;b", "c"])]


def test_a_long_file_streams_with_progress() -> None:
    shares: list[float] = []
    source = CellSource.of_bytes("Ждать;é\r\n".encode() * 60_000, limit=10**7)
    rows = list(source.rows(progress=shares.append))
    assert rows == [(number, ["Ждать", "é"]) for number in range(1, 60_001)]
    assert len(shares) > 2 and shares == sorted(shares) and shares[-1] == 1


def test_the_size_limit_is_the_callers() -> None:
    with pytest.raises(InputError, match=r"limit of 0\.001 MB"):
        CellSource.of_bytes(b"a" * 1001, limit=1000)


@pytest.mark.parametrize(("word", "encoding"), [("Ждать", "windows-1251"), ("合作", "gb18030")])
def test_a_code_page_can_be_chosen(word: str, encoding: str) -> None:
    data = f"{word},1".encode(encoding)
    assert CellSource.of_bytes(data).has_code_page
    assert not CellSource.of_bytes(word.encode()).has_code_page
    assert list(CellSource.of_bytes(data, encoding=encoding).rows()) == [(1, [word, "1"])]


@pytest.mark.parametrize("name", ["klingon", "hex", "rot13", "idna"])
def test_unknown_encodings(name: str) -> None:
    with pytest.raises(InputError, match="unknown encoding"):
        CellSource.of_bytes(b"1,2", encoding=name)


@pytest.mark.parametrize("write", [xlsx, ods])
def test_workbooks(write: Callable[[Sheets], bytes]) -> None:
    sheets = {"Empty": [], "Game": [[], [], ["", "Café ", 0.1 + 0.2], ["", 3.0, 1e-7]], "B": [[1]]}
    source = CellSource.of_bytes(write(sheets))
    assert source.sheets == ("Empty", "Game", "B")
    assert list(source.rows()) == [(3, ["", "Café", "0.3"]), (4, ["", "3", "0.0000001"])]
    assert list(source.rows("B")) == [(1, ["1"])]


def test_a_damaged_workbook_gives_only_input_errors() -> None:
    data = xlsx({"Game": [[1, 2], [3, 4]]})
    for place in range(4, len(data), 7):
        with suppress(InputError):
            list(CellSource.of_bytes(data[:place] + b"\xff" + data[place + 1 :]).rows())


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b'EFG 2 R "Entry" { "A" "B" }', r"\.efg.*export.*\.nfg"),
        (b'<?xml version="1.0"?>\n<gambit:document>', r"\.gbt.*export.*\.nfg"),
        (b"#AGG\n2\n", r"\.agg.*export.*\.nfg"),
        (b"<!DOCTYPE html>\n<html>", "web page"),
        (b"%PDF-1.7", "PDF"),
        (b"\x89PNG\r\n", "picture"),
        (b"\x1f\x8b\x08", "compressed"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "damaged or has a password"),
        (zipped({"word/document.xml": ""}), "Word document"),
        (zipped({"game.csv": ""}), "archive"),
        (xlsx({"Game": [[1]]}, stray="XFD1048576"), "row 1,048,576 and column 16,384"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_formats_are_named(data: bytes, message: str) -> None:
    with pytest.raises(InputError, match=message):
        CellSource.of_bytes(data)
