"""What the command line says on standard error about a table, and about a long tournament."""

import json

import pytest

from zdgui.cli import main, meter
from zdgui.core.round_robin import played_matches


@pytest.fixture
def run(tmp_path, capsys):
    def run(data, *options, command="analyze"):
        path = tmp_path / "game.csv"
        path.write_bytes(data)
        status = main([command, str(path), "--json", *options])
        return status, *capsys.readouterr()

    return run


def test_it_says_how_it_read_a_table_and_names_the_other_reading(run):
    status, out, err = run(b"4,0\n3,2\n\nBy Ann")
    assert status == 0 and json.loads(out)
    assert "symmetric game: X gets 4 0 3 2 and Y gets 4 3 0 2" in err
    assert "Ignored: “By Ann”" in err and "--read-as zero-sum" in err
    said = run(b"4,0\n3,2", "--read-as", "zero-sum")[2].splitlines()[0]
    assert said.endswith("Y gets -4 0 -3 -2.")


def test_it_stops_at_a_doubt_or_an_unknown_reading(run):
    for options in ((), ("--read-as", "upside-down")):
        status, out, err = run(b"1,2;3,4\n5,6;7,8", *options)
        assert (status, out) == (2, "") and "--read-as pairs" in err and "1.2 3.4" in err


def test_an_encoding_can_be_given(run):
    data = "Охота\nОлень,4,0\nЗаяц,3,2".encode("cp1251")
    assert "give --encoding" in run(data)[2]
    assert json.loads(run(data, "--encoding", "windows-1251")[1])[0]["title"] == "Охота"


def test_a_tournament_reports_progress(run, monkeypatch):
    monkeypatch.setattr(meter, "_PATIENCE_SECONDS", 0)
    played_matches.cache_clear()
    assert "Playing the tournament of scene 1: " in run(b"4,0\n3,2", command="tournament")[2]
