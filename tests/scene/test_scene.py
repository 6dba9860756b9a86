from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests import examples as ex
from tests.examples import numbers
from zdgui import Game, InputError
from zdgui.core.ranges import has_zd_line
from zdgui.formats import snippets
from zdgui.prose.match_sentences import headline, state_detail
from zdgui.scene.analysis import Analysis
from zdgui.scene.edits import nearest_possible, with_calibration, with_game, with_kind
from zdgui.scene.games import PRESETS
from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.player import Player
from zdgui.scene.population import Lineup, with_match
from zdgui.scene.scene import Lesson, Member, Scene
from zdgui.scene.workspace import History, Workspace


def told(scene):
    return f"{headline(Analysis(scene))} {state_detail(Analysis(scene))}"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "X takes 3 times Y's gain above 1, whatever Y does."),
        ({}, "p = (9/13, 0, 7/13, 0)"),
        (
            {"x": Player("extort-3"), "y": Player("all-up")},
            "X earns 41/11 ≈ 3.73 and Y earns 21/11 ≈ 1.91",
        ),
        ({"x": Player("mischief", target=Fraction(2))}, "X holds Y at 2"),
        ({"x": Player("zdgtft-2")}, "bears 2 times Y's loss below 3"),
        ({"x": Player("tit-for-tat")}, "keeps both payoffs equal"),
        (
            {"x": Player("mischief", target=Fraction(4))},
            "Cooperate/Cooperate (3, 3) is on the wrong side",
        ),
        ({"noise": Fraction(1, 10)}, "With noise, X misses the line"),
        ({"y": Player("q-learning")}, "no exact limit"),
        ({"x": Player("memory-one", p=(1, 0, 1, 0)), "y": Player("tit-for-tat")}, "50% at (3, 3)"),
        ({"game": Game([2] * 4, [2] * 4)}, "the feasible set is one point"),
        ({"game": PRESETS["matching-pennies"].game}, "the feasible set is a segment"),
        ({"game": PRESETS["matching-pennies"].game, "folk": "discounted"}, "Folk region is empty"),
        ({"folk": "discounted", "discount": Fraction(1, 5)}, "has shrunk to (1, 1)"),
        ({"game": ex.BATTLE, "x": Player("extort-3")}, "X cannot play Extort-3 here."),
    ],
)
def test_every_state_has_its_sentence(changes, words):
    assert words in told(Scene(**changes))


@given(ex.games | st.sampled_from([preset.game for preset in PRESETS.values()]))
def test_a_new_game_opens_on_a_possible_line_if_it_has_one(game):
    assert bool(Analysis(with_game(Scene(), game)).x.plays) == has_zd_line(game)


@given(
    ex.games,
    st.sampled_from("xy"),
    st.sampled_from(["extortion", "mischief", "line", "zdgtft-2"]),
    ex.discounts,
    ex.noises,
)
def test_the_nearest_possible_is_possible(game, side, kind, discount, noise):
    scene = with_kind(Scene(game=game, form="free", discount=discount, noise=noise), side, kind)
    scene = with_calibration(scene, calibrated=True)
    if has_zd_line(game if side == "x" else game.swapped):
        assert Analysis(nearest_possible(scene, side)).resolved(side).holds
    else:
        with pytest.raises(InputError):
            nearest_possible(scene, side)


def test_touching_a_slider_of_a_named_strategy_keeps_its_other_numbers():
    moved = PARAMETERS["offset"].put(Scene(x=Player("extort-2")), Fraction(2)).x
    assert (moved.kind, moved.chi, moved.offset, moved.scale) == ("extortion", 2, 2, Fraction(1, 2))


def test_free_probabilities_start_from_the_strategy_in_play():
    assert with_kind(Scene(), "x", "memory-one").x.p == numbers("9/13 0 7/13 0")


def test_zd_members_are_solved_again_or_set_aside():
    members = tuple(
        Member(Player(kind)) for kind in ("extort-2", "extort-3", "q-learning", "all-up")
    )
    lineup = Lineup.of(Scene(game=ex.BATTLE, population=members))
    assert lineup.titles == ["Extort-2", "All-up"]
    assert ["wrong side" in reason for _, reason in lineup.set_aside] == [True, False]


def test_opening_a_match_leaves_the_tournament_as_it_was():
    scene = Scene()
    opened = with_match(scene, Player("grim"), scene.x)
    assert (Lineup.of(opened).scores() == Lineup.of(scene).scores()).all()


def test_lesson_edits_and_their_history():
    def titles():
        return "".join(scene.title for scene in history.current.lesson.scenes)

    history = History(Workspace.opening(Lesson(tuple(map(Scene, "abc")))))
    for change, expected in (
        (lambda w: w.moved(2), "bca"),
        (Workspace.duplicated, "bcaa"),
        (lambda w: w.annotated(title="d"), "bcad"),
        (lambda w: w.at(0).deleted(), "cad"),
    ):
        history.record(change(history.current))
        assert titles() == expected
    for _ in range(4):
        history.undo()
    assert titles() == "abc"
    history.redo()
    assert titles() == "bca"


def test_strategies_as_text():
    game = Game(ex.PD.x, ex.PD.y, (r"\input{x} 50%", "b"))
    analysis = Analysis(Scene(game=game, x=Player("extort-2")))
    assert snippets.latex(analysis, "x") == (
        r"$X$ plays \textbackslash{}input\{x\} 50\% with probabilities "
        r"$p = \left(\frac{8}{9}, \frac{1}{2}, \frac{1}{3}, 0\right)$, opening with "
        r"$p_0 = 1$, and so enforces $\pi_X - 2\pi_Y + 1 = 0$."
    )
    assert snippets.axelrod(analysis, "x") == (
        "axelrod.MemoryOnePlayer(four_vector=(8/9, 1/2, 1/3, 0), initial=axelrod.Action.C)"
    )
