import os
import re
import subprocess
import sys
from dataclasses import fields
from fractions import Fraction

import numpy as np
import pytest

from tests import examples as ex
from zdgui import Game
from zdgui.pages.concealment import concealed
from zdgui.pages.figure_data import data_rows
from zdgui.pages.page import beside
from zdgui.pages.registry import PLOTS, SCREENS, finished_page, showing, turned_to
from zdgui.pages.screen_list import SCREEN_TITLES
from zdgui.scene.edits import with_game
from zdgui.scene.games import PRESETS
from zdgui.scene.player import Player
from zdgui.scene.scene import Member, Scene

QUICK = Scene(games=200, rounds=300)
TABS = [(screen.key, tab.key) for screen in SCREENS.values() for tab in screen.tabs]
GAMES = {
    "flat": Game([0] * 4, [0] * 4),
    "pennies": PRESETS["matching-pennies"].game,
    "tiny": Game.symmetric("3e-6", 0, "5e-6", "1e-6"),
    "huge": Game.symmetric("6e8", "-2e8", "1e9", 0),
    "lopsided": Game((4, 4, 0, 6), (3, 3, 0, 2)),
}


def page(screen, tab=None, **changes):
    return finished_page(turned_to(QUICK.changed(**changes), screen, tab))


def series(figure, name):
    return np.array([row[1:] for row in data_rows(figure)[1:] if row[0] == name])


def population(*kinds):
    return tuple(Member(Player(kind)) for kind in kinds)


@pytest.mark.parametrize("game", GAMES)
@pytest.mark.parametrize(("screen", "tab"), TABS)
def test_odd_games_give_finite_figures_and_a_sentence(game, screen, tab):
    found = finished_page(with_game(QUICK, GAMES[game]).on(screen, tab))
    assert found.headline and not re.search(r"\b(nan|inf)\b", found.headline + found.detail)
    for figure, _ in found.panes:
        assert figure.x.low < figure.x.high and figure.y.low < figure.y.high
        assert figure.marks or figure.message
        assert np.isfinite(
            [c for row in data_rows(figure) for c in row if isinstance(c, float)]
        ).all()


@pytest.mark.parametrize("plot", PLOTS)
def test_every_plot_can_be_asked_for(plot):
    assert [figure.name for figure, _ in finished_page(showing(QUICK, plot)).panes] == [plot]


def test_a_concealed_page_gives_nothing_away():
    hidden = concealed(page("explore"), QUICK)
    assert not len(series(hidden.figure("plane"), "Exact payoff"))
    assert not hidden.figure("convergence").marks and not hidden.detail


def test_the_determinant_is_zero_with_proportional_columns():
    calibrated = Player("extortion", Fraction(2), Fraction(2), calibrated=True)
    for changes in ({}, {"x": calibrated, "discount": Fraction(9, 10), "noise": Fraction(1, 100)}):
        table = np.array(
            [
                r[1:]
                for r in data_rows(page("explore", "chain", **changes).figure("determinant"))[1:]
            ]
        )
        assert np.linalg.matrix_rank(table[:, [1, 3]]) == 1


def test_the_map_of_chicken_follows_its_bound():
    figure = finished_page(with_game(QUICK, ex.CHICKEN).on("explore", "map")).figure("map")
    offset, chi = series(figure, "Possible").T
    capped = (offset > 0.01) & (offset < 1.9) & (chi > 1.001)
    assert capped.sum() > 10
    assert chi[capped] == pytest.approx((7 - offset[capped]) / (2 - offset[capped]))
    texts = {getattr(mark, "text", "") for mark in figure.marks}
    assert {"χ = (T − Δ)/(S − Δ)", "Δ = R = 6", "Δ = P = 0", "χ = 1"} <= texts


def test_the_largest_chi_is_where_compliance_stops_paying():
    # At χ = 10 it starts to pay between δ = 0.92 and 0.93.
    def largest(discount):
        detail = page("respond", x=Player("extort-10"), discount=Fraction(discount)).detail
        return float(re.search(r"up to χ ≈ ([\d.]+\d)", detail)[1])

    assert largest("0.92") < 10 < largest("0.93")


def test_mischief_leaves_nothing_to_choose():
    assert page("respond", x=Player("maximin-mischief")).headline.startswith(
        "All responses earn the same: Y gets 1"
    )


def test_retaliation_in_chicken():
    found = page("respond", "retaliate", game=ex.CHICKEN, x=Player("extortion", 10, 2))
    assert found.headline.startswith("Y can retaliate") and "9/17" in found.detail
    assert series(found.figure("plane"), "Y is ahead").ravel() == pytest.approx(
        [9 / 17, 63 / 34, 2, 2]
    )


def test_two_lines_and_the_treaty():
    found = page("respond", "in-kind", x=Player("extort-2"), y=Player("zdgtft-2"))
    assert "cross at (7/3, 5/3)" in found.detail and "not a Nash" in found.headline
    treaty = finished_page(found.offers[-1].scene())
    assert treaty.headline == "X earns 3 and Y earns 3: a Nash equilibrium."


def test_opponents_land_on_the_line_until_x_leaves_zd():
    found = page("respond", "outwit")
    for group in (
        "Memory one",
        "Memory two",
        "Memory three",
        "Grim",
        "Switcher",
        "Tit-for-two-tats",
    ):
        x, y = series(found.figure("plane"), group).T
        assert x - 1 == pytest.approx(3 * (y - 1), abs=1e-9)
    assert "scatter" in finished_page(found.offers[0].scene()).headline


def test_only_the_learner_that_sees_the_last_outcome_complies():
    assert page("respond", "learn", rounds=7000).headline.startswith(
        "By round 7,000, only Q-learner is led to comply"
    )


def test_ties_show_as_ties():
    found = page("tournament", population=population("all-up", "tit-for-tat", "grim"))
    assert "tie for the best score" in found.headline and "Every match is a tie" in found.detail
    assert all(label.startswith("=1.") for _, label in found.figure("ranking").y.ticks)


def test_evolution_tells_who_invades_whom():
    found = page("evolve", population=population("extort-10", "all-up"))
    assert found.headline == "The population settles at Extort-10 78% and Always Cooperate 22%."
    assert (
        "Extort-10 can invade Always Cooperate. Always Cooperate can invade Extort-10."
        in found.detail
    )
    assert (
        "Extort-10 cannot invade Tit-for-tat"
        in page("evolve", population=population("extort-10", "tit-for-tat")).detail
    )


def test_too_small_a_population_says_what_to_do():
    assert all(
        "Tick" in page(screen, population=()).headline for screen in ("tournament", "evolve")
    )


def test_a_plane_with_nothing_beside_it_fills_the_page():
    plane = finished_page(QUICK).figure("plane")
    assert beside(plane) == [(plane, (0, 0, 1, 1))]


def test_the_list_of_screens_agrees_with_their_declarations():
    assert {screen.key: screen.title for screen in SCREENS.values()} == SCREEN_TITLES
    sliders = {key for screen in SCREENS.values() for tab in screen.tabs for key in tab.sliders}
    assert sliders <= {field.name for field in fields(Scene)}


def test_a_screen_is_loaded_only_when_it_is_shown():
    code = (
        "import sys, zdgui.cli, zdgui.ui.app as ui; app = ui.application(); ui.MainWindow();"
        "print(*sys.modules, flush=True); import os; os._exit(0)"
    )
    offscreen = os.environ | {"QT_QPA_PLATFORM": "offscreen"}
    loaded = subprocess.check_output([sys.executable, "-c", code], env=offscreen, text=True).split()
    assert "zdgui.pages.explore" in loaded
    assert not {"zdgui.pages.respond", "zdgui.pages.evolve", "zdgui.cli.commands"} & set(loaded)
