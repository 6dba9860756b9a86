"""The Open-ended tab and the population list, through the window's controls."""

import json

import pytest
from PySide6.QtCore import Qt

from tests.ui.driver import Driver
from zdgui.cli import main
from zdgui.core.open_evolution import evolve_openly
from zdgui.pages.figure import Dots
from zdgui.scene.open_ended import open_setup


@pytest.fixture
def tab(app: Driver):
    app.window.document.set(mutants=20_000, size=10)
    app.command("evolve")
    app.tab("tab", "Open-ended")
    app.settle()
    return app


def test_a_seed_gives_the_same_run_in_the_window_and_the_command(tab, tmp_path, capsys):
    tab.click("another_run")
    tab.pick("mutant_draw", "Uniform: all probabilities equally likely")
    tab.settle()
    path = tmp_path / "open.zd"
    path.write_text(
        'format = 1\n[[scene]]\nscreen = "evolve"\ntab = "open"\nsize = 10\nmutants = 20000\n'
        'seed = 2\nmutant_draw = "uniform"'
    )
    assert main(["evolve", str(path), "--json"]) == 0
    (report,) = json.loads(capsys.readouterr().out)
    shown = tab["cooperation"].figure.rows()[1:]
    assert report["open"]["cooperation"] == pytest.approx(sum(row[1] for row in shown) / 500)
    assert f"Take-overs: {report['open']['takeovers']:,} of 20,000" in tab.said and "±" in tab.said


def test_scrubbing_picks_a_resident_without_running_again(tab):
    before = tab.window.worker.result
    tab.click_on("cooperation", (5000, 0.5))
    assert float(tab.scene.resident_at) == pytest.approx(0.25, abs=0.003)
    assert tab["resident_at"].accessibleName() == "point in run"
    tab.type("resident_at_field", "0.5")
    assert tab.window.worker.result is before
    assert tab["resident"].figure.title == "Resident at mutant 10,000"
    assert "A resident is the strategy that everyone plays" in tab.said
    half = evolve_openly(open_setup(tab.scene.changed(mutants=10_000))).residents[-1]
    tab.offer("Make the resident X")
    assert tab.scene.screen == "explore"
    assert [float(p) for p in (tab.scene.x.first, *tab.scene.x.p)] == pytest.approx(half, abs=1e-6)


def test_a_sweep_runs_on_request_and_passes_through_the_scenes_own_run(tab):
    assert not tab.shows("sweep")
    tab.pick("sweep_of", "Payoff T")
    tab.settle()
    (dots,) = (m for m in tab["sweep"].figure.marks if isinstance(m, Dots))
    shares = dict(dots.points)
    assert shares[5] == tab.window.worker.result.run.finding.mean
    assert shares[min(shares)] > shares[max(shares)] + 0.03 and "Payoff T" in tab.said


def test_a_short_run_and_an_asymmetric_game_say_why(tab):
    tab.type("mutants_field", "200")
    tab.settle()
    assert tab.said.startswith("Too short to tell")
    tab.choose("game", "battle-of-the-sexes")
    assert "needs a symmetric game" in tab.said and not tab.shows("offer_1")


def test_the_list_follows_the_discount_factor(app):
    def grim():
        tree = app["population"]
        items = map(tree.topLevelItem, range(tree.topLevelItemCount()))
        return next(item.text(1) for item in items if item.text(0) == "Grim")

    app.command("tournament")
    app.qtbot.waitUntil(lambda: grim() == "both")
    app.type("discount_field", "0.6")
    app.qtbot.waitUntil(lambda: grim() == "partner")
    app.type("discount_field", "0.4")
    app.qtbot.waitUntil(lambda: grim() == "neither")
    tree = app["population"]
    tree.setCurrentItem(tree.findItems("Grim", Qt.MatchFlag.MatchExactly)[0])
    app.qtbot.waitUntil(lambda: "a partner for δ above 0.5" in app["about_strategy"].text())


def test_the_list_folds_away_and_gives_the_plots_its_room(app):
    app.command("tournament")
    width = app["heat-map"].width()
    app.click("fold_population")
    app.type("chi_field", "4")
    assert not app.shows("population") and app["heat-map"].width() > width + 150
    app.click("fold_population")
    assert app.shows("population")


def test_a_narrow_window_starts_with_the_list_folded(launch):
    app = launch((1024, 768))
    app.command("tournament")
    assert not app.shows("population")
    app.window.resize(1366, 768)
    app.qtbot.waitUntil(lambda: app.shows("population"))
