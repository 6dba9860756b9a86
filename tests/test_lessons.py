"""Each number in a built-in note is the one that its scene produces."""

import re
from fractions import Fraction
from functools import cached_property

import numpy as np
import pytest

import zdgui as zd
from tests.examples import last
from zdgui.core.moments import Convergence, error_constant
from zdgui.formats.documents import load
from zdgui.pages.figure_data import data_rows
from zdgui.pages.registry import finished_page, work_for
from zdgui.reports.results import evolution_report, tournament_report
from zdgui.resources import resource
from zdgui.scene.analysis import Analysis
from zdgui.scene.population import Lineup

SCENES = {
    scene.title: scene
    for name in ("introduction", "thesis")
    for scene in load(resource("lessons", f"{name}.zd")).scenes
}
NUMBER = re.compile(r"\d+(?:,\d{3})*(?:[./]\d+)?")


class Facts(Analysis):
    """What a scene produces, under short names."""

    def __init__(self, scene):
        super().__init__(scene)
        self.R, self.S, self.T, self.P = scene.game.x
        self.p, line = self.x.strategy and self.x.strategy.p, self.x.line
        self.chi, self.offset = (line.chi, line.offset) if line else (None, None)

    @cached_property
    def result(self):
        return last(work_for(self).steps())[1]

    @cached_property
    def scores(self):
        return Lineup.of(self.scene).scores(kin=self.scene.kin)

    @property
    def table(self):
        return tournament_report(Lineup.of(self.scene))

    @property
    def evolved(self):
        return evolution_report(Lineup.of(self.scene))

    def column_ratio(self):
        row = data_rows(finished_page(self.scene).figure("determinant"))[1]
        return row[2] / row[4]

    def cooperation_enters(self):
        discounts = (Fraction(n, 100) for n in range(100))
        return next(d for d in discounts if (3, 3) in zd.subgame_perfect_region(self.game, d))


NUMBERS = {
    "Two players, one choice": lambda f: [f.R, f.T, f.S, f.P],
    "The dilemma": lambda f: [f.T, f.R, f.P, f.S, f.payoff[0], f.R],
    "Play it again and again": lambda f: [f.payoff[0]],
    "Tomorrow keeps you honest": lambda f: [f.payoff[0]],
    "X can fix Y's score": lambda f: [f.payoff[1]],
    "X can tilt the line": lambda f: [f.offset, f.chi],
    "What should Y do?": lambda f: [f.responses.harshest.payoff[0], *f.responses.best.payoff[::-1]],
    "Winning matches is not enough": lambda f: [f.table["wins"][0]],
    "The Folk theorem": lambda f: [min(f.folk[0])[0]],
    "The Folk region needs patience": lambda f: [
        f.scene.discount,
        max(f.folk[0])[0],
        f.cooperation_enters(),
    ],
    "Why a line can be forced": lambda f: [f.column_ratio(), f.chi],
    "Mischief in the Prisoner's Dilemma": lambda f: [
        *f.p,
        *f.payoff[::-1],
        *zd.mischief_range(f.game),
    ],
    "Extortion in the Prisoner's Dilemma": lambda f: [*f.p, f.chi, f.offset, *f.payoff[::-1]],
    "Mischief in Stag Hunt": lambda f: [*set(zd.mischief_range(f.game)), *f.p, f.payoff[0]],
    "Extortion in Stag Hunt": lambda f: [*f.p, f.chi, f.offset, *f.payoff[::-1]],
    "Battle of the Sexes: extortion has limits": lambda f: [
        f.offset,
        *zd.chi_range(f.game, f.offset)[0],
        *f.p,
        *f.payoff,
    ],
    "Which extortion lines are possible": lambda f: [
        zd.chi_range(f.game, f.offset)[-1].low,
        *zd.offset_range(f.game, 10**9)[0],
        f.scene.pins[0].x.offset,
        zd.chi_range(f.game, 0)[0].high,
    ],
    "Chicken: mischief against a coin": lambda f: [
        *f.p,
        f.payoff[1],
        f.scene.games,
        f.scene.rounds,
        *f.result.simulation.mean,
    ],
    "Chicken: extortion against a coin": lambda f: [
        *f.p,
        f.chi,
        f.offset,
        *f.result.simulation.mean,
    ],
    "Chicken: extortion against tit-for-tat": lambda f: [f.y.line.chi],
    "Chicken: extortion against all-down": lambda f: [
        *f.result.simulation.mean[::-1],
        (2 - f.payoff[0]) / (2 - f.payoff[1]),
    ],
    "How fast a game converges": lambda f: [
        error_constant(f.game, *f.strategies, f.conditions)[0],
        Convergence(f.game, *f.strategies, f.conditions).rounds_until_within(0.1),
        f.scene.distance,
    ],
    "Giving in takes patience": lambda f: [
        f.chi,
        f.result.patience.is_best.discount,
    ],
    "Retaliation": lambda f: [*f.p, *f.payoff[::-1]],
    "ZD lines and the Folk region": lambda f: [f.offset],
    "The treaty": lambda f: [*set(f.payoff)],
    "The local maximiser": lambda f: f.result.payoffs[-1].min(axis=0)[::-1],
    "Climbers can stall": lambda f: [f.result.payoffs[-1, :, 1].min()],
    "Simple learners are not led to comply": lambda f: [
        f.scene.rounds,
        f.result.plain["reinforcement"].mean[1],
        f.responses.best.payoff[1],
    ],
    "Extortioners stop at ω": lambda f: [f.scores[0, 0], f.evolved["final_shares"][0]],
    "Tit-for-tat keeps them out": lambda f: [f.scores[2, 2]],
    "Unless they know their kin": lambda f: [f.scores[0, 0]],
    "Small groups reward spite, large ones generosity": lambda f: [f.result.sizes[0]],
}
CLAIMS = {
    "Winning matches is not enough": lambda f: (
        f.table["ranks"][0] == 9 and (f.scores[0] >= f.scores[:, 0] - 1e-9).all()
    ),
    "Battle of the Sexes: extortion has limits": lambda f: zd.mischief_range(f.game) is None,
    "Chicken: extortion against tit-for-tat": lambda f: (
        f.result.simulation.mean == pytest.approx((2, 2), abs=0.005)
    ),
    "ZD lines and the Folk region": lambda f: (
        not f.x.plays and all(Analysis.of_pin(p).x.holds for p in f.scene.pins)
    ),
    "The tournament": lambda f: (
        f.table["wins"][2] == 0 and (f.scores[:2] >= f.scores.T[:2] - 1e-9)[:, 2:].all()
    ),
    "Tit-for-tat keeps them out": lambda f: f.evolved["final_shares"][0] < 1e-6,
    "Unless they know their kin": lambda f: f.evolved["final_shares"][0] > 1 - 1e-6,
    "Small groups reward spite, large ones generosity": lambda f: (
        set(np.argsort(f.result.abundances[0])[2:]) == {0, 3}
        and f.result.abundances[-1].argmax() == 1
    ),
}


def test_there_are_enough_scenes_and_none_is_forgotten():
    assert len(SCENES) >= 20 and set(NUMBERS) | set(CLAIMS) <= set(SCENES)


@pytest.mark.parametrize("title", SCENES)
def test_the_note_is_true(title):
    facts = Facts(SCENES[title])
    stated = [text.replace(",", "") for text in NUMBER.findall(SCENES[title].note)]
    produced = list(NUMBERS.get(title, lambda _: [])(facts))
    for text, value in zip(stated, produced, strict=True):
        places = len(text.partition(".")[2])
        slack = 0.5 / 10**places if places or (len(text) == 4 and "/" not in text) else 0
        assert abs(Fraction(text) - Fraction(float(value))) <= slack + 1e-6, text
    assert CLAIMS.get(title, lambda _: True)(facts)
