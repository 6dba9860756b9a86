"""What Explore says, on scenes where it is easy to say something false."""

import re
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests import examples as ex
from zdgui import Game
from zdgui.core.chain import long_run, mean_payoff
from zdgui.core.line_meaning import line_meaning
from zdgui.formats.scene_reader import read_lesson
from zdgui.pages.figure import Label, Rule
from zdgui.pages.figure_data import data_rows
from zdgui.pages.registry import finished_page, page_for, work_for
from zdgui.prose.sentences import strategy_sentence
from zdgui.scene.analysis import Analysis
from zdgui.scene.edits import pinned, with_game
from zdgui.scene.player import Player
from zdgui.scene.scene import Scene

seeded = settings(max_examples=60, derandomize=True, deadline=None)
CREEPING = "game={x=[6,9,5,6], y=[0,4,2,3]}; folk='discounted'"


def scene(keys):
    lines = keys.replace("; ", "\n")
    return read_lesson(f"format=1\n[[scene]]\ngames=2\nrounds=10\n{lines}").scenes[0]


def page(keys):
    return finished_page(scene(keys))


def said(keys):
    found = page(keys)
    return f"{found.headline} {found.detail}"


def texts(figure):
    labels = {mark.text for mark in figure.marks if isinstance(mark, Label)}
    return labels | {mark.label for mark in figure.marks if isinstance(mark, Rule)}


def test_a_missed_line_gives_way_to_the_one_that_is_enforced():
    noisy = "tab='chain'; game='donation'; noise=0.05; x="
    aimed = page(noisy + "{kind='extortion', chi=3, offset=0}")
    typed = page(noisy + "{kind='memory-one', p=[0.6,0,0.6,0]}")
    assert aimed.headline == typed.headline and "123/31 times" in typed.headline
    assert "misses the line" in aimed.detail and "the determinant is 0" in aimed.detail
    assert {"X: χ = 3, missed", "enforced: χ = 123/31"} <= texts(aimed.figure("plane"))


def test_the_alternator_is_zd_in_the_donation_game():
    # X gives half the time, so X = 3q − 1/2 and Y = 3/2 − q: they meet at 1, with slope −3.
    claim = "gains 3 times what Y loses below 1, whatever Y does."
    assert page("game='donation'; x='alternator'").headline.endswith(claim)
    assert page("game='donation'; x={kind='memory-one', p=[0,0,1,1], first=1}").headline.endswith(
        claim
    )
    assert "the determinant is 0" in said("game='donation'; x='alternator'; tab='chain'")


def test_repeating_the_last_move_makes_the_determinant_zero():
    assert "0 for every Y" in said("tab='chain'; x={kind='memory-one', p=[1,1,0,0]}")


def test_a_coin_is_not_denied_its_line():
    assert "keeps the payoffs on a line" in said("x='random'")
    # Y earns 3p + (1 − p) or p + 5(1 − p), which are both 7/3 at p = 2/3.
    words = said("game='battle-of-the-sexes'; x={kind='mischief', target='7/3'}")
    assert "does hold this line: playing Opera with probability 2/3 in every round" in words


def test_a_tiny_distance_takes_long_but_not_for_ever():
    assert page("tab='error'; x='random'; distance=1e-6").headline.startswith(
        "After about 3.7e12 rounds"
    )


def test_a_bound_just_below_one_is_not_one():
    # Opening with Defect needs δ ≥ (2χ + 3)/(4χ + 1), which is 0.99960 here.
    words = said("discount=0.9; x={kind='extortion', chi=1.001, offset=1, calibrated=true}")
    assert "Hitting this line needs δ of at least 0.9997." in words


def test_a_first_move_that_rules_a_line_out_is_named():
    # With Δ = P the line asks for δ·p₄ + (1 − δ)·p₀ = 0, so a coin needs δ = 1 exactly.
    player = "x={kind='extortion', chi=3000, offset=1, calibrated=true, first=0.5}"
    words = said(f"discount=0.9; {player}")
    assert "With this first move, hitting this line needs δ = 1. Another one hits it here." in words
    assert "With the best first move, it needs δ of at least 0.501." in said(
        f"discount=0.4; {player}"
    )


def test_the_subgame_region_says_what_it_leaves_out():
    words = said(
        "game='battle-of-the-sexes'; x='grim'; folk='discounted'; discount=0.99; "
        "hide=['line','payoff']"
    )
    assert "pure actions" in words and "mixed equilibrium at (7/3, 7/3) lies outside" in words


def test_a_region_that_is_still_shrinking_says_so_and_goes_on_in_the_background():
    analysis = Analysis(scene(f"{CREEPING}; discount=0.99"))
    first = page_for(analysis, None)
    assert "may be too large" in first.detail
    assert "Folk region, at most" in texts(first.figure("plane"))
    assert "may be too large" not in said(f"{CREEPING}; discount=0.99")


def test_the_first_move_is_named_where_it_decides():
    # Against grim, an opening Defect ends at the line's end against all-down, (7/9, 17/9).
    x = "x={kind='zdgtft-2', first='1/2'}"
    grim, typed = (
        said(f"{x}; y='grim'"),
        said(f"{x}; y={{kind='memory-one', p=[1,0.5,0,0], first=1}}"),
    )
    assert "X earns 17/9 ≈ 1.89 and Y earns 22/9" in grim
    assert "X's first move matters: Cooperate leads to (3, 3), and Defect to (7/9, 17/9)" in grim
    assert "X earns 22/9 ≈ 2.44 and Y earns 49/18" in typed
    assert "first move" not in said("x='tit-for-tat'; y='tit-for-tat'; noise=0.01")


def test_the_chain_of_grim_has_no_filler():
    matrix = page("tab='chain'; x={kind='zdgtft-2', first='1/2'}; y='grim'").figure("matrix")
    # After DC, X cooperates and grim defects.
    assert data_rows(matrix)[3] == ["DC", 0, 1, 0, 0]


def test_a_generous_map_is_read_at_its_own_baseline():
    assert page("tab='map'; x='generous'").detail.startswith("At Δ = 3,")
    assert "extortion" not in texts(page("x='generous'").figure("plane"))
    assert "until X is calibrated" in said("tab='map'; discount=0.5")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("", "sustain (3, 3) from δ = 0.5 on."),
        # A draw between CD and DC tempts by 1 only, against Y's loss of 0.8 a round.
        ("folk_x=3.2; folk_y=1.8; discount=0.5", "from δ = 5/9 on."),
        ("folk_x=3.2; folk_y=1.8; discount=0.5", "At δ = 0.5, Y gains by deviating."),
        ("folk_x=1; folk_y=1", "need no threat"),
        ("folk_x=5; folk_y=0", "Y can always secure 1."),
        ("folk_x=5; folk_y=5", "outside the feasible payoffs"),
        ("game='chicken'", "Swerve with probability 2/3 against Swerve with probability 2/3"),
    ],
)
def test_the_folk_tab(keys, words):
    assert words in said(f"tab='folk'; {keys}")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        # The thresholds follow from Hilbe, Traulsen and Sigmund's conditions.
        ("x='zdgtft-2'", "X is a partner for δ > 16/21 ≈ 0.762. That is for its uncalibrated"),
        ("x={kind='generous', calibrated=true}; discount=0.9", "as calibrated at δ = 0.9."),
        ("x={kind='generous', calibrated=true}; discount=0.7", "7/9. That limit is for hitting"),
        # Always Defect against ZDGTFT-2 gets (7/9, 17/9).
        ("x='zdgtft-2'", "Y can get ahead of X, at (0.778, 1.889)."),
        ("y='tit-for-tat'", "X is a rival, and not a partner. Y is both a partner and a rival."),
        ("y='grim'; discount=0.4", "Y is a partner for δ > 0.5."),
        ("y='all-up'", "X can get ahead of Y, at (5, 0)."),
        ("noise=0.01", "partner has no meaning"),
        ("game='battle-of-the-sexes'", "only for symmetric games"),
    ],
)
def test_the_partners_tab(keys, words):
    assert words in said(f"tab='partners'; {keys}")


def test_a_red_dot_says_what_it_shows():
    found = page("tab='partners'; x='zdgtft-2'; y='all-up'")
    assert "X behind: not a rival" in texts(found.figure("plane"))
    assert "Y exploited: not a partner or rival" in texts(found.figure("partner-y"))


def test_only_a_zd_player_has_other_probabilities_when_calibrated():
    assert "calibrated" not in said("tab='partners'; x='grim'; y='tit-for-tat'")


def test_a_lottery_of_outcomes_is_not_called_a_draw():
    # (2, 3) is 0.6 of (0, 5) and 0.4 of (5, 0).
    marks = page("tab='folk'; folk_x=2; folk_y=3").figure("trigger").marks
    assert "at random: CD 60%, DC 40%" in {getattr(mark, "text", "") for mark in marks}


def test_first_moves_are_told_in_full():
    words = said("x='tit-for-tat'; y='tit-for-tat'; hide=['line', 'folk']")
    assert "Y's first move matters too." in words and "(1, 0, 1, 0), and 1 in round 1." in words


def test_a_pin_names_its_opponent_and_is_marked_in_another_game():
    kept = pinned(scene(""))
    assert "v Random (2.56, 1.52)" in texts(finished_page(kept).figure("plane"))
    moved = finished_page(with_game(kept, ex.CHICKEN))
    assert "χ = 3, Δ = 1 (other game)" in texts(moved.figure("plane"))


def test_what_y_can_reach_against_a_long_memory_is_left_to_the_work():
    p = tuple(Fraction(1 + n * 7 % 9, 10) for n in range(64))
    analysis = Analysis(scene("").changed(x=Player("memory-n", p=p)))
    for result, is_drawn in ((None, False), (ex.last(work_for(analysis).steps())[1], True)):
        layers = {mark.layer for mark in page_for(analysis, result).figure("plane").marks}
        assert ("reach" in layers) == is_drawn


def typed(strategy):
    return Player("memory-one", p=strategy.p, first=strategy.first)


CLAIMS = {
    r"keeps both payoffs equal": lambda x, y: x - y,
    r"fixes both payoffs at \((\S+), (\S+)\)": lambda x, y, a, b: abs(x - a) + abs(y - b),
    r"stays (\S+) ahead of": lambda x, y, lead: x - y - lead,
    r"stays (\S+) behind": lambda x, y, lag: y - x - lag,
    r"holds Y at (\S+),": lambda x, y, level: y - level,
    r"holds its own payoff at (\S+),": lambda x, y, level: x - level,
    r"gains (\S+) times what Y loses below (\S+),": lambda x, y, k, b: x - b - k * (b - y),
    r"loses (\S+) times what Y gains above (\S+),": lambda x, y, k, b: b - x - k * (y - b),
    r"gains what Y loses below (\S+),": lambda x, y, b: x + y - 2 * b,
    r"loses what Y gains above (\S+),": lambda x, y, b: x + y - 2 * b,
    r"bears (\S+) times Y's loss below (\S+),": lambda x, y, k, b: b - x - k * (b - y),
    r"takes (\S+) times Y's gain above (\S+),": lambda x, y, k, b: x - b - k * (y - b),
}
additive = st.builds(
    lambda a, b, c, d: Game((0, a, b, a + b), (1, 1 + c, 1 + d, 1 + c + d)),
    *[st.integers(-3, 3)] * 4,
)
reactive = st.builds(
    lambda p, q, first: Player("memory-one", p=(p, q, p, q), first=first), *[ex.probabilities] * 3
)
extortioners = st.builds(
    Player,
    st.just("extortion"),
    st.sampled_from(ex.numbers("-2 0 1/2 1 3")),
    st.integers(-1, 3).map(Fraction),
    calibrated=st.booleans(),
)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(additive | ex.games, reactive | extortioners, ex.memory_ones, ex.discounts, ex.noises)
def test_the_numbers_of_a_line_s_sentence_hold_against_any_opponent(game, x, y, discount, noise):
    analysis = Analysis(Scene(game=game, x=x, discount=discount, noise=noise))
    words = strategy_sentence(analysis, "x")
    matches = [
        (m, gap)
        for claim, gap in CLAIMS.items()
        if (m := re.search(claim, words.replace("about ", "")))
    ]
    assert len(matches) == ("whatever Y does" in words)
    for match, gap in matches:
        numbers = [Fraction(text.replace("−", "-")) for text in match.groups()]
        payoff = mean_payoff(
            game, long_run(analysis.x.strategy, y, analysis.conditions).distribution
        )
        is_rounded = "about" in words or ("fixes" in words and re.search(r"\.\d{3}", words))
        slack = 0.01 * np.prod([1 + abs(n) for n in numbers]) if is_rounded else 0
        assert abs(gap(*payoff, *numbers)) <= slack


def verdicts(analysis):
    found = analysis.enforcement("x")
    meaning = found and line_meaning(analysis.game, found.line)
    return (
        meaning and (meaning.relation, meaning.factor, found.is_unconditional),
        analysis.opening and (bool(analysis.opening.x), bool(analysis.opening.y)),
        sorted(analysis.endings.values()),
    )


@seeded
@given(
    additive | ex.games,
    reactive | ex.memory_ones.map(typed),
    ex.memory_ones.map(typed),
    ex.discounts,
    ex.noises,
)
def test_the_order_of_actions_and_the_units_change_no_verdict(game, x, y, discount, noise):
    def turned(player):
        return player.changed(p=tuple(1 - p for p in player.p[::-1]), first=1 - player.first)

    plain = Scene(game=game, x=x, y=y, discount=discount, noise=noise)
    other = Game(*([7 * v - 30 for v in side[::-1]] for side in (game.x, game.y)))
    changed = plain.changed(game=other, x=turned(x), y=turned(y))
    assert verdicts(Analysis(plain)) == verdicts(Analysis(changed))


@seeded
@given(
    additive | ex.games,
    st.sampled_from(
        [("grim", (1, 0, 0, 0)), ("alternator", (0, 0, 1, 1)), ("all-up", (1, 1, 0, 0))]
    ),
    ex.memory_ones.map(typed),
    ex.discounts,
)
def test_typing_a_named_strategy_changes_no_verdict(game, twins, y, discount):
    name, p = twins
    named = Analysis(Scene(game=game, x=Player(name), y=y, discount=discount))
    numbers = Analysis(named.scene.changed(x=Player("memory-one", p=p, first=Fraction(1))))
    assert named.enforcement("x") == numbers.enforcement("x")
    assert (named.payoff, named.endings) == (numbers.payoff, numbers.endings)
