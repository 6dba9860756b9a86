"""The API takes what people have, and names a mistake."""

import inspect
import math
from fractions import Fraction as F
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import zdgui as zd

PD = zd.named_game("prisoners-dilemma")
A = np.array([[3, 0], [5, 1]])
EXTORT_3 = ("11/13", "1/2", "7/26", 0)


def press_dyson(chi, scale):
    """Their equation 15 for (R, S, T, P) = (3, 0, 5, 1), in floats."""
    phi = scale / (4 * chi + 1)
    return 1 - 2 * phi * (chi - 1), 1 - phi * (4 * chi + 1), phi * (chi + 4), 0.0


def test_a_game_is_two_matrices_with_xs_actions_as_rows():
    game = zd.Game(A, [[1, 2], [3, 4.5]])
    assert (game.x, game.y) == ((3, 0, 5, 1), (1, 2, 3, F(9, 2)))
    assert zd.Game(A, A.T).corners == PD.corners


@pytest.mark.parametrize("game", ["prisoners-dilemma", "Prisoner's Dilemma", (A, A.T), [A, A.T]])
def test_every_function_takes_a_name_or_matrices(game):
    assert zd.payoffs(game, EXTORT_3, "Cooperator") == (F(41, 11), F(21, 11))
    assert zd.maximin(game) == zd.minimax(game) == (1, 1)
    assert tuple(zd.mischief_range(game)) == (1, 3)
    assert zd.enforce(game, zd.Line.extortion(3, 1), scale=0.5).p == tuple(map(F, EXTORT_3))


def test_press_and_dysons_vectors_are_recognised_in_floats():
    for chi, scale in product((1.1, 1.5, 2, 3, 3.3, 5, 7, 10, 20, 100), (0.1, 0.3, 0.5, 0.7, 0.9)):
        p = press_dyson(chi, scale)
        for given_p in (p, np.array(p), zd.Strategy.memory_one(p)):
            line = zd.recognise(PD, given_p)
            assert (float(line.chi), float(line.offset)) == pytest.approx((chi, 1), abs=1e-7)
    assert zd.recognise(PD, press_dyson(7, 0.3)) == zd.Line.extortion(7, 1)


def test_the_tolerance_is_as_stated():
    near = [11 / 13 + 1e-6, 0.5, 7 / 26, 0]
    assert zd.recognise(PD, near) is None
    assert zd.recognise(PD, near, tolerance=1e-5) == zd.Line.extortion(3, 1)
    assert zd.recognise(PD, [F(11, 13) + F(1, 10**12), "1/2", "7/26", 0]) is None
    assert zd.recognise(PD, (1 - 1e-13, 1.0, 0.0, 1e-13)) is None
    assert zd.recognise(PD, (0.8 + 1e-13, 0.6, 0.1, 0.0)) == zd.Line.mischief(1)


def test_recognise_and_the_ranges_allow_for_discount_and_noise():
    line = zd.Line.extortion(3, 1.2)
    x = zd.enforce(PD, line, discount=0.9, noise=0.01)
    assert zd.recognise(PD, x, discount=0.9, noise=0.01) == line != zd.recognise(PD, x)
    # Hilbe, Traulsen and Sigmund's bounds: χ = 3 at Δ = 1 needs δ ≥ 9/13, and mischief δ ≥ 1/2.
    assert zd.chi_range(PD, 1, discount="9/13")[-1].low == 3
    assert zd.chi_range(PD, 1)[-1].high == math.inf
    assert zd.mischief_range(PD, discount=0.49) is None and zd.mischief_range(PD, discount=0.5)
    assert 1 < zd.offset_range(PD, 3, noise=0.01)[0].low < 1.2


@given(
    st.tuples(*[st.fractions(0, 1, max_denominator=5)] * 10),
    st.integers(1, 4),
    st.sampled_from([F(1), F(2, 3), F(0)]),
)
def test_payoffs_over_some_rounds_are_a_sum_over_all_histories(p, rounds, discount):
    x, y = zd.Strategy.memory_one(p[1:5], p[0]), zd.Strategy.memory_one(p[6:], p[5])
    weights, expected = [discount**t for t in range(rounds)], 0
    for history in product(range(4), repeat=rounds):
        likelihood, ups = 1, (p[0], p[5])
        for outcome in history:
            likelihood *= (1 - ups[0] if outcome // 2 else ups[0]) * (
                1 - ups[1] if outcome % 2 else ups[1]
            )
            ups = p[1 + outcome], p[6 + (0, 2, 1, 3)[outcome]]
        expected += likelihood * sum(w * PD.x[o] for w, o in zip(weights, history, strict=True))
    assert zd.payoffs(PD, x, y, rounds=rounds, discount=discount)[0] == expected / sum(weights)


def test_a_long_match_can_still_be_printed():
    # Tit-for-tat loses the first round, and all others pay 1.
    assert zd.payoffs(PD, "TFT", "Defector", rounds=200) == (F(199, 200), F(204, 200))
    long = zd.payoffs(PD, EXTORT_3, "all-up", rounds=10**6)
    assert len(repr(long)) < 200 and float(long[0]) == pytest.approx(41 / 11, abs=1e-5)


def test_either_player_can_respond():
    battle = zd.named_game("battle-of-the-sexes")
    assert zd.best_reply(battle, "all-down", player="x").payoff == (3, 5)
    assert zd.best_reply(PD, "extort-3", player="x").payoff == (F(21, 11), F(41, 11))


GOOD = {
    "game": PD,
    "name": "grim",
    "line": zd.Line.mischief(2),
    "strategies": ["all-up", "grim"],
    **dict.fromkeys(("x", "y", "p"), "all-up"),
    **dict.fromkeys(("offset", "chi", "selection"), 1),
    "discount": 0.5,
    "size": 4,
}
SMALL = {"games": 5, "rounds": 5, "mutants": 50}
FUNCTIONS = [
    name
    for name in zd.__all__
    if inspect.isfunction(function := getattr(zd, name))
    and next(iter(inspect.signature(function).parameters)) in ("game", "name")
    and name not in ("plot", "named_game")
]


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.parametrize("wrong", [object(), "no such thing", [1, 2, 3], {"a": None}, np.eye(3)])
def test_any_wrong_argument_raises_an_input_error(name, wrong):
    function = getattr(zd, name)
    parameters = inspect.signature(function).parameters
    good = {key: GOOD[key] for key, p in parameters.items() if p.default is p.empty}
    good |= {key: value for key, value in SMALL.items() if key in parameters}
    function(**good)
    for key in parameters:
        with pytest.raises(zd.InputError):
            function(**good | {key: wrong})


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: zd.payoffs(A, "TFT", "TFT"), r"give \(A, A.T\)"),
        (lambda: zd.Game(np.eye(3), np.eye(3)), "must be 2×2, not 3×3"),
        (lambda: zd.Game(3, 4), "expected four payoffs or a 2×2 matrix"),
        (lambda: zd.enforce(PD, (1, -3, 2)), "expected a Line"),
        (lambda: zd.payoffs("TFT", "TFT", PD), "unknown game"),
        (lambda: zd.payoffs(PD, zd.Line.mischief(2), "TFT"), "expected a Strategy"),
        (lambda: zd.payoffs(PD, "q-learning", "TFT"), "can only be simulated"),
        (lambda: zd.Strategy.memory_one(0.5), "expected a list of probabilities"),
        (lambda: zd.Strategy([1], 0), "expected transitions"),
    ],
)
def test_a_mistake_says_what_was_expected(mistake, message):
    with pytest.raises(zd.InputError, match=message):
        mistake()
