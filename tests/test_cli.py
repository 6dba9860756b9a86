import csv
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import zdgui as zd
from zdgui.cli import main

ROOT = Path(__file__).parents[1]
EXTORTIONER = '{ kind = "extortion", chi = 10, offset = 1, scale = 0.82, name = "=Greedy" }'


@pytest.fixture
def write(tmp_path):
    def write(*scenes, name="scene.zd"):
        path = tmp_path / name
        path.write_text(
            "format = 1\n" + "".join(f"[[scene]]\n{s}\n" for s in scenes), encoding="utf-8"
        )
        return str(path)

    return write


@pytest.fixture
def report(capsys):
    def report(*arguments):
        assert main([*arguments, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return report


def run(*arguments, script="from zdgui.cli import main; sys.exit(main())", **options):
    bare = {
        k: v
        for k, v in os.environ.items()
        if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    }
    command = [sys.executable, "-c", f"import sys; {script}", *arguments]
    return subprocess.Popen(
        command,
        cwd=ROOT,
        env=bare,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        **options,
    )


def test_analyze(write, report):
    (found,) = report(
        "analyze",
        write('game = "chicken"\nx = { kind = "extortion", chi = 10, offset = 2 }\ny = "all-down"'),
    )
    game = found["game"]
    assert (game["x"], game["y"], game["maximin"], game["minimax"]) == (
        [6, 2, 7, 0],
        [6, 7, 2, 0],
        [2, 2],
        [2, 2],
    )
    assert game["nash"] == [[0, 1], [2 / 3, 2 / 3], [1, 0]] and game["mischief_range"] == [2, 6]
    assert sorted(game["feasible"]) == [[0, 0], [2, 7], [6, 6], [7, 2]]
    assert [min(p) for p in found["folk"]["nash_threat"]] == [[14 / 3, 14 / 3]]
    assert min(found["folk"]["minimax"]) == [2, 2] and found["folk"]["discounted"] is None
    assert [found["x"][key] for key in ("possible", "reason", "p", "first")] == [
        True,
        None,
        [0.28, 0, 0.1, 0.36],
        0.5,
    ]
    assert found["distribution"] == [0, 9 / 34, 0, 25 / 34] and found["payoff"] == [9 / 17, 63 / 34]
    assert found["best_reply"]["payoff"] == [282 / 41, 102 / 41]
    assert found["retaliation"] is True and found["depends_on_start"] is False


def test_an_impossible_strategy_is_a_result(write, report):
    path = write('x = { kind = "mischief", target = 4 }\ndiscount = 0.2')
    (found,) = report("analyze", path)
    assert found["x"]["possible"] is False and "wrong side" in found["x"]["reason"]
    assert [found[key] for key in ("payoff", "distribution", "best_reply", "retaliation")] == [
        None
    ] * 4
    assert found["folk"]["discounted"] == [[1, 1]]
    assert report("simulate", path)[0]["mean"] is None


def test_games_come_from_any_kind_of_file(tmp_path, report):
    (tmp_path / "a.csv").write_text("3,0\n5,1\n")
    (tmp_path / "a.nfg").write_text('NFG 1 R "" { "" "" } { 2 2 } 3 3 5 0 0 5 1 1')
    for name in ("a.csv", "a.nfg"):
        assert report("analyze", str(tmp_path / name))[0]["game"]["y"] == [3, 5, 0, 1]


def test_simulate_gives_the_api_s_numbers_and_writes_the_curves(write, report, tmp_path):
    path, out = (
        write('x = "extort-2"\ngames = 300\nrounds = 501\nseed = 5'),
        tmp_path / "curves.csv",
    )
    expected = zd.simulate(
        zd.named_game("prisoners-dilemma"), "extort-2", "random", games=300, rounds=501, seed=5
    )
    for extra in ((), ("--csv", str(out))):
        (found,) = report("simulate", path, *extra)
        assert (tuple(found["mean"]), tuple(found["std"])) == (expected.mean, expected.std)
    rows = list(csv.DictReader(out.read_text().splitlines()))
    # Extort-2 opens with Cooperate, which earns 3 or 0 against a coin.
    assert (rows[0]["round"], rows[0]["x_exact_mean"], rows[-1]["round"]) == ("1", "1.5", "501")
    assert float(rows[-1]["y_mean"]) == expected.mean[1]


def test_tournament_and_evolve(write, report, tmp_path):
    path = write(
        f'population = [{EXTORTIONER}, "all-up", "q-learning"]\nsize = 50\nselection = 0.1'
    )
    (table,) = report("tournament", path, "--csv", str(tmp_path / "t.csv"))
    assert table["names"] == ["=Greedy", "all-up"] and table["set_aside"][0]["name"] == "Q-learner"
    assert [*table["scores"][0], *table["scores"][1]] == pytest.approx([1, 33 / 8, 21 / 16, 3])
    assert "\n'=Greedy," in (tmp_path / "t.csv").read_text()
    (evolved,) = report("evolve", path)
    assert evolved["final_shares"] == pytest.approx([18 / 23, 5 / 23])
    assert (evolved["fixation"][0][1], evolved["fixation"][1][0]) == pytest.approx(
        (0.08068889, 0.00866551), abs=1e-8
    )


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("analyze", "Exact payoffs"),
        ("simulate", "exact limit"),
        ("tournament", "matches won"),
        ("evolve", "abundance"),
    ],
)
def test_output_for_people(command, words, capsys):
    assert main([command, str(ROOT / "tests" / "fixtures" / "format-1.zd")]) == 0
    out = capsys.readouterr().out
    assert out.startswith("Scene 1: Daring the") and "Scene 4" in out and words in out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["analyze", "missing.zd"], "missing.zd"),
        (["missing.zd"], "missing.zd"),
        (["analyse", "FILE"], "Did you mean “analyze”"),
        (["analyze"], "FILE"),
        (["render", "FILE", "--out", "a.bmp"], ".png"),
        (["render", "FILE", "--out", "a.png", "--scene", "2"], "no scene 2"),
        (["render", "FILE", "--out", "a.png", "--plot", "plain"], "Did you mean “plane”"),
        (["render", "FILE", "--out", "a.png", "--size", "big"], "1920x1080"),
        (["render", "FILE", "--out", "a.png", "--theme", "drak"], "Did you mean “dark”"),
        (["simulate", "FILE", "--csv", "nowhere/a.csv"], "folder does not exist"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(arguments, words, write, capsys):
    assert main([write("") if a == "FILE" else a for a in arguments]) == 2
    out, err = capsys.readouterr()
    assert not out and err.count("\n") == 1 and words in err


def test_only_render_loads_qt(write):
    script = (
        "from zdgui.cli import main;"
        "[main([c, sys.argv[1]]) for c in ('analyze', 'simulate', 'tournament', 'evolve')];"
        "sys.exit('PySide6' in sys.modules)"
    )
    with run(write("games = 10"), script=script) as process:
        assert process.communicate()[1] == "" and process.returncode == 0


def test_render_needs_no_display(write, tmp_path):
    with run("render", write("games = 10"), "--out", str(tmp_path / "a.png")) as process:
        assert process.communicate() == ("", "") and process.returncode == 0
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="only Linux can lack a display")
def test_the_window_without_a_display_gives_advice():
    with run() as process:
        assert "no display" in process.communicate()[1] and process.returncode == 2


@pytest.mark.skipif(os.name == "nt", reason="Windows has no SIGINT to send")
def test_a_long_run_shows_progress_and_stops_on_ctrl_c(write, tmp_path):
    path, out = write("games = 100000\nrounds = 100000000"), tmp_path / "out.csv"
    # A test run in the background inherits an ignored SIGINT.
    script = (
        "import signal; signal.signal(2, signal.default_int_handler);"
        "from zdgui.cli import main; sys.exit(main())"
    )
    with run("simulate", path, "--csv", str(out), script=script) as process:
        assert process.stderr.readline().startswith("Simulating scene 1:")
        process.send_signal(signal.SIGINT)
        assert process.communicate()[1].endswith("zdgui: stopped\n")
    assert process.returncode == 130 and not out.exists()


def test_explain_prints_the_windows_sentences_without_qt(write, report):
    path = write('title = "One"\ny = "all-up"\ngames = 50', 'screen = "tournament"')
    first, second = report("explain", path)
    # Press and Dyson's extortioner earns 41/11 against all-up.
    assert first["title"] == "One" and "41/11" in first["detail"]
    script = "from zdgui.cli import main; main(); sys.exit('PySide6' in sys.modules)"
    process = run("explain", path, "--scene", "2", script=script)
    printed, _ = process.communicate()
    assert process.returncode == 0 and second["headline"] in printed


def test_analyze_tells_partners_from_rivals(write, report):
    patient, noisy = report(
        "analyze", write('x = "zdgtft-2"\ny = "extort-2"', 'x = "grim"\nnoise = 0.01')
    )
    assert [(patient[s]["partner"], patient[s]["rival"]) for s in "xy"] == [
        (True, False),
        (False, True),
    ]
    assert noisy["x"]["partner"] is None
