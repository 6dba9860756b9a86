"""What the Respond tabs say, on scenes whose right values were worked out independently."""

import re
from fractions import Fraction

import numpy as np
import pytest

from tests.examples import PD
from tests.textbook_play import PURE, complies, earn, five
from zdgui.core import gradient_ascent
from zdgui.core.gradient_ascent import Arrival
from zdgui.formats.documents import load
from zdgui.pages.figure import Label
from zdgui.pages.figure_data import data_rows
from zdgui.pages.registry import finished_page, work_for
from zdgui.pages.respond import adapt
from zdgui.pages.respond.response_words import format_discount
from zdgui.reports.results import analysis_report
from zdgui.scene import kinds
from zdgui.scene.analysis import Analysis

EXTORTION = 'x = {kind = "extortion", chi = 3, offset = 1}'
THESIS = 'x = {kind = "extortion", chi = 10, offset = 1, scale = 0.82}'


@pytest.fixture
def scene(tmp_path):
    """Read a Respond scene from its tab and its other lines."""

    def read(tab, *lines):
        path = tmp_path / "case.zd"
        head = ["format = 1", "[[scene]]", 'screen = "respond"', f'tab = "{tab}"']
        path.write_text("\n".join([*head, *lines]), encoding="utf-8")
        return load(path).scenes[0]

    return read


def said(scene):
    page = finished_page(scene)
    return f"{page.headline} {page.detail}"


def result(scene):
    return list(work_for(Analysis(scene)).steps())[-1][1]


def bars(figure):
    return dict(data_rows(figure)[1:])


def test_leading_play_to_x_s_favourite_is_complying(scene):
    x = 'x = {kind = "extortion", chi = 2, offset = 1, scale = 0.6}'
    text = said(scene("give-in", 'game = "battle-of-the-sexes"', x, "discount = 0.9"))
    assert "Y complies up to χ ≈ 2, where the possible range of χ ends for Δ = 1." in text


@pytest.mark.parametrize("chi", [1.2, 3])
def test_taking_turns_can_be_complying(scene, chi):
    x = f'x = {{kind = "extortion", chi = {chi}, offset = 1}}'
    text = said(scene("give-in", "game = {R = 3, S = 0, T = 10, P = 1}", x))
    assert "best for Y at every χ that was tested, even χ = 4096" in text


@pytest.mark.parametrize(
    ("game", "refusal"),
    [("R = 3, S = 0, T = 5, P = 1", "Down"), ("R = 1, S = 5, T = 0, P = 3", "Up")],
)
def test_the_order_of_the_actions_does_not_decide_who_complies(scene, game, refusal):
    text = said(scene("give-in", f"game = {{{game}}}", EXTORTION, "discount = 0.9"))
    assert "is best from 0.771" in text and "up to χ ≈ 10.13." in text
    assert f"Refusing, always {refusal}," in text


def test_a_line_that_slopes_down_asks_for_no_compliance(scene):
    text = said(scene("give-in", 'x = {kind = "extortion", chi = -3, offset = 2}'))
    assert "nothing to give in to" in text and "compl" not in text.lower()


def test_a_discount_near_one_is_not_called_one(scene):
    x = 'x = {kind = "extortion", chi = 20000, offset = 1}'
    near = scene("give-in", x, "discount = 0.9999")
    text = said(near)
    assert "At δ = 0.9999," in text and "δ = 1" not in text
    gap = 1 - float(re.search(r"best from (0\.\d+)", text)[1])
    p = five(Analysis(near).x.strategy)
    assert complies(PD, p, 1 - 0.9 * gap) and not complies(PD, p, 1 - 1.1 * gap)


@pytest.mark.parametrize(
    ("value", "text"),
    [(0.92307, "0.923"), (0.999938, "0.999938"), (0.5, "0.5"), (0.0, "0"), (1.0, "1")],
)
def test_discounts_are_written_with_the_digits_that_they_need(value, text):
    assert format_discount(value) == text


@pytest.mark.parametrize("discount", [1, 0.7])
def test_a_calibrated_x_is_solved_anew_for_each_discount(scene, discount):
    x = 'x = {kind = "extortion", chi = 3, offset = 1, calibrated = true}'
    calibrated = scene("give-in", x, f"discount = {discount}")
    assert "X's line needs δ ≥ 9/13. Complying is a best response at every δ" in said(calibrated)
    curves = result(calibrated).patience
    assert curves.discounts[0] == pytest.approx(9 / 13)
    # The line holds at each δ, and all-up leads to its far end.
    assert curves.complying == pytest.approx(21 / 11)


def test_the_crossing_and_the_threshold_are_marked_apart(scene):
    page = finished_page(scene("give-in", THESIS))
    labels = {m.text: m.points[0] for m in page.figure("patience").marks if isinstance(m, Label)}
    rules = {getattr(mark, "label", ""): mark for mark in page.figure("patience").marks}
    # All-up is a best response at δ = 0.93, and is not at 0.92.
    assert 0.92 < -rules["best from 0.923"].c < 0.93
    discount, payoff = labels["cross at 0.851"]
    p = np.array([0.5, 0.64, 0.18, 0.28, 0])
    assert earn(PD, p, PURE[[0, -1]], discount)[:, 1] == pytest.approx(payoff, abs=1e-5)


@pytest.mark.parametrize("tab", ["give-in", "retaliate", "adapt", "equilibrium"])
@pytest.mark.parametrize("conditions", ["discount = 1", "discount = 0.9\nnoise = 0.01"])
def test_typing_a_named_strategy_changes_no_sentence(scene, tab, conditions):
    typed = 'x = {kind = "memory-one", p = ["11/13", "1/2", "7/26", 0]}'
    named, other = (scene(tab, x, conditions) for x in ('x = "extort-3"', typed))
    assert said(named).replace("Extort-3", Analysis(other).x.title) == said(other)


def test_the_sentence_says_when_x_s_first_move_decides(scene):
    grim = 'x = {kind = "memory-one", p = [1, 0, 0, 0], first = 0.5}'
    assert "depends on X's first move" in said(scene("give-in", grim))
    assert "first move" not in said(scene("give-in", 'x = "tit-for-tat"'))


def test_retaliation_is_plotted_under_a_title_that_fits(scene):
    x = 'x = {kind = "extortion", chi = 10, offset = 9, scale = 0.92}'
    figure = finished_page(scene("retaliate", 'game = "harsh-dilemma"', x)).figure("retaliation")
    assert figure.title == "What each earns"
    assert bars(figure)["Best response: Y"] == pytest.approx(920 / 101)


def test_noise_leaves_the_first_moves_no_say(scene):
    fair = '{kind = "extortion", chi = 1, offset = 1}'
    text = said(scene("in-kind", f"x = {fair}", f"y = {fair}", "noise = 0.05"))
    assert "X earns 2.25 and Y earns 2.25" in text and "first moves" not in text
    assert "The first moves decide" in said(scene("in-kind", f"x = {fair}", f"y = {fair}"))


@pytest.mark.parametrize(
    "lines", [('x = "tit-for-tat"', "noise = 0.01"), ('x = "extortion"', "discount = 0.9")]
)
def test_a_line_that_is_missed_is_not_said_to_bind(scene, lines):
    text = said(scene("in-kind", *lines))
    assert "neither X nor Y enforces a line" in text and "times" not in text


def test_mischief_that_misses_fixes_no_payoff(scene):
    mischief = '{kind = "mischief", target = 1, first = 0}'
    page = finished_page(scene("in-kind", f"x = {mischief}", f"y = {mischief}", "discount = 0.5"))
    assert page.headline.endswith(": a Nash equilibrium.") and "fixes" not in page.detail
    assert bars(page.figure("deviation"))["Y: Always Cooperate"] == pytest.approx(0.43, abs=0.005)


@pytest.mark.parametrize("conditions", ["discount = 0.8", "noise = 0.02"])
def test_the_treaty_holds_under_the_scene_s_conditions(scene, conditions):
    treaty = finished_page(scene("in-kind", conditions)).offers[-1].scene()
    assert "Each fixes the other's payoff" in said(treaty)


# Grim deters defection from δ = (T − R)/(T − P) = 1/2.
@pytest.mark.parametrize(("discount", "is_equilibrium"), [(1, True), (0.5, True), (0.49, False)])
def test_grim_against_grim(scene, discount, is_equilibrium):
    grims = scene("equilibrium", 'x = "grim"', 'y = "grim"', f"discount = {discount}")
    verdict = "is a Nash equilibrium" if is_equilibrium else "is not a Nash equilibrium"
    assert f"Grim against Grim {verdict}" in said(grims)
    assert f"Grim, the pair {verdict}" in said(grims.changed(tab="in-kind"))
    assert analysis_report(Analysis(grims))["is_equilibrium"] is is_equilibrium
    shown = bars(finished_page(grims).figure("incentives"))
    assert shown["Y: Always Defect"] == pytest.approx(5 - 4 * discount)


def test_the_extortioner_is_the_one_who_gains_by_leaving_all_up(scene):
    page = finished_page(scene("equilibrium", EXTORTION, 'y = "all-up"'))
    assert "X gains by switching to Always Defect, which earns 5." in page.detail
    assert "Y already plays a best response." in page.detail
    assert [offer.label for offer in page.offers] == ["X deviates"]
    assert page.offers[0].scene().x.kind == "all-down"


def test_a_learner_gets_no_verdict(scene):
    learning = scene("equilibrium", 'y = "q-learning"')
    assert "cannot tell" in said(learning)
    assert analysis_report(Analysis(learning))["is_equilibrium"] is None


def test_opponents_land_on_the_line_that_is_really_enforced(scene):
    x = 'x = {kind = "extortion", chi = 3, offset = 0}'
    page = finished_page(scene("outwit", 'game = "donation"', x, "noise = 0.05"))
    assert "lands on one line" in page.headline and "χ = 123/31" in page.detail
    distances = [row[1] for row in data_rows(page.figure("opponents"))[1:]]
    assert distances == pytest.approx([0] * 303, abs=1e-9)


def test_grim_s_stand_in_has_grim_s_payoffs(scene):
    page = finished_page(scene("outwit", 'x = {kind = "zdgtft-2", first = "1/2"}', 'y = "grim"'))
    assert "q = (1, 0, 0, 0)" in page.detail
    offer = next(offer for offer in page.offers if "four probabilities" in offer.label)
    assert Analysis(offer.scene()).payoff == (Fraction(17, 9), Fraction(22, 9))


def test_an_outcome_that_never_occurs_gets_no_probability(scene):
    assert "q = (1, any, any, any)" in said(scene("outwit", 'x = "tit-for-tat"'))


def test_the_first_move_climbs_too(scene):
    # All-up earns 417/224 ≈ 1.86 here, which a coin in the first round cannot reach.
    text = said(scene("adapt", EXTORTION, "discount = 0.9"))
    assert text.startswith("All 8 starts climb to Y's best payoff, 1.86.")


def test_only_a_climber_that_cannot_gain_is_called_stalled(scene):
    x = 'x = {kind = "extortion", chi = 2, offset = 9, scale = 0.8}'
    harsh = scene("adapt", 'game = "harsh-dilemma"', x, "discount = 0.99")
    climbed = result(harsh)
    gains = (climbed.payoffs[-1] - climbed.payoffs[-11])[climbed.who(Arrival.STALLED), 1]
    assert len(gains) and np.abs(gains).max() < 1e-9


def test_a_climb_that_runs_out_of_steps_says_so(scene, monkeypatch):
    for module in (adapt, gradient_ascent):
        monkeypatch.setattr(module, "STEPS", 6)
    slow = scene("adapt", THESIS)
    assert Arrival.MOVING in result(slow).arrivals
    assert "After 6 steps" in said(slow) and "stall" not in said(slow)


def test_every_slope_leads_up_against_the_extortioner(scene):
    slopes = bars(finished_page(scene("adapt", THESIS)).figure("slope"))
    p, coin = np.array([0.5, 0.64, 0.18, 0.28, 0]), np.full(5, 0.5)
    ahead, behind = (earn(PD, p, coin + h * np.eye(5))[:, 1] for h in (1e-4, -1e-4))
    assert list(slopes.values()) == pytest.approx((ahead - behind) / 2e-4, abs=1e-6)
    assert all(slope > 0 for name, slope in slopes.items() if "after" in name)


def test_a_learner_that_falls_behind_a_coin_has_not_gone_part_of_the_way(scene):
    text = said(scene("learn", THESIS, "rounds = 1000"))
    assert "a coin 55%" in text and re.search(r"Reinforcement learner 4\d%", text)
    assert "A coin clearly beats 2 of the 3." in text


def test_a_learner_is_judged_by_where_it_ends_whatever_the_discount(scene):
    text = said(scene("learn", "games = 200", 'x = "extortion"', "discount = 0.9"))
    assert "only Q-learner is led to comply" in text and re.search(r"Q-learner 9\d%", text)


def test_a_few_rounds_give_no_verdict_on_learners(scene):
    # In round 2 a coin earns more than complying does in the long run.
    assert "too early to tell" in said(scene("learn", THESIS, "rounds = 2"))


def test_learn_draws_curves_before_the_first_frame(scene):
    work = work_for(Analysis(scene("learn")))
    steps = work.steps()
    _, runs = [next(steps) for _ in range(work.head_start)][-1]
    for key in kinds.LEARNERS:
        rounds, averages = runs.curve(key).T
        # In the first round both toss a coin, which earns (3 + 5 + 0 + 1)/4.
        assert rounds[-1] == 20 and averages[0] == pytest.approx(9 / 4, abs=0.45)


def test_a_further_learner_needs_no_change_to_the_tab(scene, monkeypatch):
    for number in range(3):
        twin = kinds.LearnerKind(f"Twin {number}", "", kinds.LEARNERS["q-learning"].rule)
        monkeypatch.setitem(kinds.LEARNERS, f"twin-{number}", twin)
    page = finished_page(scene("learn", "games = 20", "rounds = 30"))
    assert "Twin 2" in page.detail
    curves = [mark for mark in page.figure("learning").marks if hasattr(mark, "marker")]
    assert len({(curve.colour, curve.dash) for curve in curves}) == len(kinds.LEARNERS)
