import os
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.formats.decoding import decode, read_text

TEXT = "Café\t−2\nЖдать\t3\n"


@pytest.mark.parametrize("mark", ["", "\ufeff", "\ufeff\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_with_and_without_a_mark(encoding: str, mark: str) -> None:
    assert decode((mark + TEXT).encode(encoding)) == TEXT


def test_a_stray_byte_does_not_spoil_utf8() -> None:
    assert decode("Café;−2;".encode() + b"\xff") == "Café;−2;\ufffd"


def test_windows_code_page() -> None:
    assert decode(b"Stra\xdfe;\x962") == "Straße;–2"


@pytest.mark.parametrize("ending", [b"\n", b"\r\n", b"\r", b"\r\r\n"])
def test_line_endings(ending: bytes) -> None:
    assert decode(b"a" + ending + b"b" + ending) == "a\nb\n"


@pytest.mark.parametrize("padding", [b"\x1a", b"\x00" * 9])
def test_padding_at_the_end_is_dropped(padding: bytes) -> None:
    assert decode(b"3,0\n" + padding) == "3,0\n"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"PK\x03\x04\x14\x00", "xlsx.*save the table as CSV"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "xls"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "picture"),
        (b"\x01\x02\x03", "binary"),
        (b"\xff\xfe3\x00,", "UTF-16-LE but is damaged at byte 5"),
    ],
)
def test_other_data_is_refused(data: bytes, message: str) -> None:
    with pytest.raises(InputError, match=message):
        decode(data)


def test_size_limit(tmp_path: Path) -> None:
    path = tmp_path / "game.csv"
    path.write_bytes(b"a" * limits.FILE_BYTES)
    assert len(read_text(path)) == limits.FILE_BYTES
    path.write_bytes(b"a" * (limits.FILE_BYTES + 1))
    with pytest.raises(InputError, match="limit of 2 MB"):
        read_text(path)


@pytest.mark.parametrize(
    ("name", "message"),
    [("", "folder"), ("absent.csv", "no such file"), ("a\x00b", "file name")],
)
def test_paths_that_are_not_files(tmp_path: Path, name: str, message: str) -> None:
    with pytest.raises(InputError, match=message):
        read_text(tmp_path / name)


def test_unreadable_file(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    def deny(*_: object) -> None:
        raise PermissionError(13, "Permission denied")

    (tmp_path / "game.csv").touch()
    monkeypatch.setattr(Path, "open", deny)
    with pytest.raises(InputError, match="cannot be read: permission denied"):
        read_text(tmp_path / "game.csv")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_refused_without_waiting(tmp_path: Path) -> None:
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(InputError, match="pipe"):
        read_text(tmp_path / "pipe")


@given(st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", b"\x00\x00\xfe\xff"]), st.binary())
def test_any_bytes_give_text_or_an_input_error(mark: bytes, data: bytes) -> None:
    with suppress(InputError):
        assert "\r" not in decode(mark + data)
