import csv
import errno
import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from zdgui import InputError
from zdgui.formats.atomic import write_atomically
from zdgui.formats.settings import Settings, read_settings, write_settings
from zdgui.formats.spreadsheet import csv_bytes

FIXTURES = Path(__file__).parents[1] / "fixtures"


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "lesson.zd"
    path.write_bytes(b"old")
    return path


@pytest.mark.parametrize(("step", "code"), [("fsync", errno.ENOSPC), ("replace", errno.EROFS)])
def test_a_failed_save_keeps_the_old_file_and_leaves_no_litter(old, monkeypatch, step, code):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(os, step, fail)
    with pytest.raises(InputError, match=os.strerror(code).lower()):
        write_atomically(old, b"new")
    assert old.read_bytes() == b"old" and list(old.parent.iterdir()) == [old]


@pytest.mark.parametrize(
    ("step", "survivor"), [("fsync", b"old"), ("replace", b"old"), ("unlink", b"new")]
)
def test_a_process_that_dies_while_saving_leaves_a_whole_file(old, step, survivor):
    script = (
        "import os, pathlib, sys; from zdgui.formats.atomic import write_atomically;"
        f"setattr(pathlib.Path if '{step}' == 'unlink' else os, '{step}', lambda *a: os._exit(9));"
        "write_atomically(pathlib.Path(sys.argv[1]), b'new')"
    )
    assert (
        subprocess.run([sys.executable, "-c", script, old], cwd=FIXTURES.parents[1]).returncode == 9
    )
    assert old.read_bytes() == survivor


@pytest.mark.skipif(os.name == "nt", reason="links and modes are POSIX matters")
def test_saving_follows_links_and_keeps_permissions(old):
    old.chmod(0o640)
    link = old.with_name("link.zd")
    link.symlink_to(old)
    write_atomically(link, b"new")
    assert link.is_symlink() and old.read_bytes() == b"new" and old.stat().st_mode & 0o777 == 0o640


def test_settings_of_format_1_open_whole(tmp_path):
    expected = Settings(
        "dark", [40, 60, 1200, 700], False, 340, True, True, 2, "HDMI-1", True, ["week-7.zd"]
    )
    assert read_settings(FIXTURES / "settings-1.json") == expected
    write_settings(expected, tmp_path / "new" / "settings.json")
    assert read_settings(tmp_path / "new" / "settings.json") == expected


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"\x00\xff",
        b"[1]",
        b"[" * 100_000,
        b'{"window": ["a"], "recent": 3, "panel_width": 1e99, "theme": 7}',
    ],
    ids=range(5),
)
def test_damaged_settings_fall_back_to_defaults(tmp_path, content):
    (tmp_path / "settings.json").write_bytes(content)
    assert read_settings(tmp_path / "settings.json") == Settings()


def test_text_cannot_become_a_formula_and_numbers_stay_numbers():
    data = csv_bytes([["=1+1", "\t@SUM(A1)", "a;=B1", "-x", -1.5, "χ"]])
    (row,) = csv.reader(io.StringIO(data.decode("utf-8-sig")))
    assert row == ["'=1+1", "'@SUM(A1)", "a;'=B1", "'-x", "-1.5", "χ"]
