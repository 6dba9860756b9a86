"""Tournaments, evolution, scenes and figures from a script."""

import json
import os
import subprocess
import sys
from fractions import Fraction as F
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import zdgui as zd
from zdgui.cli import main

ROOT = Path(__file__).parents[2]
PD = "prisoners-dilemma"
# The extortioner of Roemheld's thesis, with χ = 10.
EXTORTIONER = (0.64, 0.18, 0.28, 0)


def test_a_tournament_names_its_strategies_and_scores_them():
    found = zd.tournament(PD, ["TFT", "Defector", (1, 1, 1, 1)], rounds=10)
    assert found.names == ["TFT", "Defector", "Strategy 3"] and found.scores.dtype == float
    # Tit-for-tat is exploited once in ten rounds.
    assert found.scores[:2, :2] == pytest.approx(np.array([[3, 0.9], [1.4, 1]]))
    assert zd.table(found)["wins"].tolist() == [0, 2, 0]


def test_an_impossible_member_is_named():
    with pytest.raises(zd.Impossible, match=r"^Kind: ZDGTFT-2 needs mutual"):
        zd.tournament("battle-of-the-sexes", {"Kind": "zdgtft-2", "Coin": "random"})


def test_extortioners_settle_at_the_thesis_s_share():
    found = zd.replicator(PD, {"ZD": EXTORTIONER, "C": "all-up"}, [1, 19])
    assert found.settled and found.final_shares == pytest.approx([18 / 23, 5 / 23], abs=1e-6)
    assert found.shares[0] == pytest.approx([0.05, 0.95]) and len(found.times) == len(found.shares)
    assert list(zd.table(found)) == ["time", "ZD", "C"]


def test_fixation_matches_egttools():
    found = zd.fixation(PD, [EXTORTIONER, "all-up"], 50, 0.1)
    assert (found[0, 1], found[1, 0]) == pytest.approx((0.08068889, 0.00866551), abs=1e-8)
    # With two strategies, time is shared in the ratio of the two probabilities.
    shares = zd.abundance(PD, [EXTORTIONER, "all-up"], 50, 0.1)
    assert shares[0] / shares[1] == pytest.approx(0.08068889 / 0.00866551, rel=1e-5)


def test_a_seed_gives_the_command_line_s_open_ended_run(tmp_path, capsys):
    path = tmp_path / "open.zd"
    keys = 'screen = "evolve"\ntab = "open"\nsize = 10\nselection = 1\nmutants = 3000\nseed = 4'
    path.write_text(f'format = 1\n[[scene]]\ngame = "donation"\n{keys}')
    assert main(["evolve", str(path), "--json"]) == 0
    (report,) = json.loads(capsys.readouterr().out)
    run = zd.open_evolution("donation", 10, 1, mutants=3000, seed=4)
    assert run.cooperation == report["open"]["cooperation"]
    assert zd.table(run)["mutants"][-1] == 3000


def series(figure, name):
    columns = list(zd.table(figure).values())
    return [row[1:] for row in zip(*columns, strict=True) if row[0] == name]


@pytest.mark.parametrize(
    "x",
    [
        "extort-3",
        ("11/13", 0.5, "7/26", 0),
        zd.Line.extortion(3, 1),
        {"kind": "extortion", "chi": np.float64(3), "offset": F(1)},
    ],
)
def test_a_plot_takes_any_scene_key_and_any_strategy(x):
    matrix = np.array([[3, 0], [5, 1]])
    figure = zd.plot("plane", game=(matrix, matrix.T), x=x, y="Cooperator", games=10, rounds=10)
    assert series(figure, "Exact payoff") == [pytest.approx((41 / 11, 21 / 11))]


def test_a_stored_scene_is_drawn_and_can_be_varied():
    scene = zd.load(ROOT / "tests" / "fixtures" / "format-1.zd")[0]
    assert zd.plot(scene, games=5).headline == zd.plot("plane", scene, games=5).headline
    varied = zd.plot(
        "plane", scene, screen="explore", x="all-up", y="all-down", hide=[], games=5, noise=0
    )
    assert series(varied, "Exact payoff") == [pytest.approx(scene.game.corners[1])]


def test_a_population_can_be_named():
    figure = zd.plot("ranking", population={"Nice": "TFT", "Greedy": EXTORTIONER})
    assert sorted(zd.table(figure)["strategy"]) == ["Greedy", "Nice"]


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: zd.plot("plain"), "Did you mean “plane”"),
        (lambda: zd.plot("plane", discout=0.9), "Did you mean “discount”"),
        (lambda: zd.plot("plane", "lesson.zd"), r"load\(\) returns"),
        (lambda: zd.plot("plane", x=3), "x: expected a Strategy"),
        (lambda: zd.plot("plane", games=1).save("plane.jpg"), "must end in"),
        (lambda: zd.load(3), "expected a file's path"),
        (lambda: zd.load("nowhere.zd"), "nowhere.zd"),
        (lambda: zd.table((1, 2)), "expected a result"),
        (lambda: zd.replicator(PD, ["TFT", "grim"], [1]), "1 shares for 2"),
    ],
)
def test_mistakes_are_named(mistake, message):
    with pytest.raises(zd.InputError, match=message):
        mistake()


def test_figures_need_no_display_and_load_qt_only_when_drawn(tmp_path):
    script = """
import os, sys, zdgui as zd
figure = zd.plot("convergence", games=20, rounds=50)
assert "PySide6" not in sys.modules
figure.save(sys.argv[1] + "/figure.pdf")
open(sys.argv[1] + "/figure.svg", "w", encoding="utf-8").write(figure._repr_svg_())
assert figure._repr_png_().startswith(b"\\x89PNG") and "QT_QPA_PLATFORM" not in os.environ
"""
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    bare = {key: value for key, value in os.environ.items() if key not in hidden}
    subprocess.run([sys.executable, "-c", script, tmp_path], cwd=ROOT, env=bare, check=True)
    assert (tmp_path / "figure.pdf").read_bytes().startswith(b"%PDF")
    assert "Round" in "".join(ElementTree.parse(tmp_path / "figure.svg").getroot().itertext())


def test_a_log_says_which_argument_would_settle_a_doubt():
    rows = [{"who": "A", "with": "B", "t": t, "mine": "J", "theirs": "F"} for t in (1, 2, 3)]
    columns = {
        "player": "who",
        "opponent": "with",
        "round": "t",
        "move": "mine",
        "other_move": "theirs",
    }
    with pytest.raises(zd.InputError, match='up="…"'):
        zd.observe(rows, columns=columns)
    player = zd.observe(rows, columns=columns, up="J").players[0]
    assert player.counts[1] == (2, 2) and player.payoff == (0, 5)
    for wrong in (3, [1, 2], None):
        with pytest.raises(zd.InputError, match="expected a file or folder"):
            zd.observe(wrong)


def test_labelled_shares_are_taken_by_name():
    run = zd.replicator(PD, {"a": "TFT", "b": "ALLD"}, {"b": 9, "a": 1})
    assert run.shares[0] == pytest.approx([0.1, 0.9])


def test_a_plot_agrees_with_the_functions_on_rounds_and_on_calibration():
    # Over five rounds all-down earns (1.8 + 1 + 5)/3.
    ranking = zd.table(zd.plot("ranking", population=["TFT", "ALLD", "ALLC"], rounds=5))
    assert max(ranking["mean score"]) == pytest.approx(2.6)
    figure = zd.plot("plane", x=zd.Line.extortion(3, 1), y="ALLC", discount=0.9, games=5)
    assert series(figure, "Exact payoff") == [pytest.approx((41 / 11, 21 / 11))]


def test_residents_rounded_floats_and_a_donation_table_go_back_in():
    game = {"b": 4, "c": 1}
    resident = zd.open_evolution(game, 10, 1, mutants=500).residents[-1]
    assert -1 <= zd.payoffs(game, resident, "ALLD")[0] <= 0
    assert zd.payoffs(game, "TFT", (1 + 2e-16, 1.0, 1.0, 1.0)) == (3, 3)


def test_a_figure_for_a_paper_has_its_size_and_an_empty_one_warns(tmp_path):
    zd.plot("plane", games=5).save(tmp_path / "plane.svg", centimetres=(8.5, 7))
    width = ElementTree.parse(tmp_path / "plane.svg").getroot().get("width")
    assert float(width.removesuffix("mm")) == pytest.approx(85, abs=0.3)
    with pytest.warns(UserWarning, match="is empty"):
        zd.plot("convergence", x={"kind": "mischief", "target": 9})


def test_an_observation_is_drawn_and_its_groups_make_a_table():
    header = ["pair", "round", "player A", "player B", "move A", "move B", "room"]
    rows = [[1, t, "Ann", "Bo", "C", "D", "east"] for t in (1, 2)]
    rows += [[2, t, "Cy", "Di", "C", "C", "west"] for t in (1, 2)]
    found = zd.observe([header, *rows], by="room", anonymous=True)
    groups = zd.table(found.groups)
    assert (groups["name"], groups["payoff"]) == (["east", "west"], [2.5, 3])
    drawn = zd.table(zd.plot("plane", found))
    assert len(next(iter(drawn.values()))) == 4 and "Ann" not in str(drawn)
