from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zdgui.common.errors import InputError
from zdgui.core.game import Game
from zdgui.formats.decoding import decode
from zdgui.formats.nfg import is_nfg, read_nfg, write_nfg

HEAD = 'NFG 1 R "Market" { "Firm" "Rival" }\n'
COUNTS = HEAD + "{ 2 2 }\n"
FLAT = "1 2 3 4 5 6 7 8"
OUTCOMES = '{ { "a" 7, 8 } { "b" 1 2 } { "" 5,6 } { "" 3 , 4 } }\n2 4 3 1'
X, Y = (1, 5, 3, 7), (2, 6, 4, 8)


@pytest.mark.parametrize("body", [FLAT, OUTCOMES])
@pytest.mark.parametrize("comment", ["", '"two\nlines, a } and a \\""'])
@pytest.mark.parametrize(
    ("actions", "game"),
    [
        ("{ 2 2 }", Game(X, Y)),
        ('{ { "1" "2" } { "" "" } }', Game(X, Y)),
        ('{{"In" "Out"}{"Fight" "Yield"}}', Game(X, Y, ("In", "Out"), ("Fight", "Yield"))),
    ],
)
def test_either_body_with_any_actions(actions: str, game: Game, comment: str, body: str) -> None:
    assert read_nfg(f"{HEAD}{actions}\n{comment}\n{body}") == (game, "Market")


def test_outcomes_repeat_and_zero_pays_nothing() -> None:
    game, _ = read_nfg(COUNTS + '{ { "" 4, 9 } } 1 0 1 0')
    assert game == Game((4, 4, 0, 0), (9, 9, 0, 0))


def test_numbers_are_exact() -> None:
    game, _ = read_nfg(COUNTS + "0.1 1/3 −2 1e-3 1,5 +4 .5 2E2")
    assert game == Game(("1/10", "3/2", -2, "1/2"), ("1/3", 4, "1/1000", 200))


def test_escapes_and_letter_case() -> None:
    text = r'nfg 1 d "a \"b\" \alpha \\" { "" "" } { 2 2 } ' + FLAT
    assert is_nfg(text)
    assert read_nfg(text)[1] == 'a "b" \\alpha \\'


@pytest.mark.parametrize("text", ["", "3,0\n5,1", "NFG examples\n3,0\n5,1", 'title = "NFG 1 R"'])
def test_other_text_is_not_taken_for_nfg(text: str) -> None:
    assert not is_nfg(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('NFG 2 R "" { "" "" }', "line 1: expected format version 1"),
        ('NFG 1 R "" { "" "" "" } { 2 2 2 }', "3 players"),
        ('NFG 1 R "open', "never closed"),
        (HEAD, "the file ends"),
        (HEAD + "{ 3 2 }", "line 2: the game is 3×2"),
        (HEAD + '{ { "a" "b" } { "c" } }', "2×1"),
        (COUNTS + "1 2 3", "line 3: expected 8 payoffs, but found 3"),
        (COUNTS + FLAT + " 9", "found 9"),
        (COUNTS + FLAT + " }", "expected the end of the file"),
        (COUNTS + "1 2 3 4\n5 6 7 1/0", "line 4: .*divides by zero"),
        (COUNTS + "nan 2 3 4 5 6 7 8", "NaN"),
        (COUNTS + "1e13 2 3 4 5 6 7 8", "line 3: a payoff must be"),
        (COUNTS + '{ { "" 1 2 3 } } 1 1 1 1', "2 payoffs in an outcome"),
        (COUNTS + '{ { "" 1 2 } } 1 1 1 2', "no outcome 2"),
        (COUNTS + '{ { "" 1 2 } } 1 1 1 -1', "not a whole number"),
        pytest.param(COUNTS + "{" * 1_000_000, "too many", id="braces"),
    ],
)
def test_refusals(text: str, message: str) -> None:
    with pytest.raises(InputError, match=message):
        read_nfg(text)


def test_written_form() -> None:
    game = Game((1, "1/3", "-2.5", 4), (5, 6, 7, 8), ("In", "Out"), ('"L"', "R"))
    assert write_nfg(game, "Entry") == (
        'NFG 1 R "Entry" { "X" "Y" }\n\n{ { "In" "Out" }\n{ "\\"L\\"" "R" }\n}\n""\n\n'
        '{\n{ "" 1, 5 }\n{ "" -2.5, 7 }\n{ "" 1/3, 6 }\n{ "" 4, 8 }\n}\n1 2 3 4\n'
    )


_payoffs = st.lists(st.fractions(-(10**12), 10**12, max_denominator=10**9), min_size=4, max_size=4)
_words = st.text('ab"\\{} ,é−\n', max_size=8)
_actions = st.lists(_words.filter(str.strip), min_size=2, max_size=2)


@given(st.builds(Game, _payoffs, _payoffs, _actions, _actions), _words)
def test_round_trip(game: Game, title: str) -> None:
    assert read_nfg(decode(write_nfg(game, title).encode())) == (game, title)


@given(st.integers(0, 100), st.integers(0, 6), st.text('{}"\\ ,\n019-/e.x', max_size=6))
def test_damage_gives_only_input_errors(start: int, length: int, insert: str) -> None:
    text = COUNTS + OUTCOMES
    with suppress(InputError):
        read_nfg(text[:start] + insert + text[start + length :])
