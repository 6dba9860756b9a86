from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zdgui.common.errors import InputError
from zdgui.core.game import Game
from zdgui.formats.tables.table import AmbiguousTable, read_table

X, Y = (1, 3, 5, 7), (2, 4, 6, 8)
ROWS, COLUMNS = ("Go in", "Stay out"), ("Fight", "Yield")


@pytest.mark.parametrize(
    "text",
    [
        "4,-1\n6,2",
        "4;−1\r\n6;2\r\n",
        "4\t–1\r6\t2",
        "  4   -1\n  6 2\n",
        "4, -1\n\n6, 2",
        "4\u00a0-1\n6\u00a02\u200b",
        '"4","-1"\n"",""\n"6","2"',
        ",,,,\n,4,,-1,\n,6,,2,\n,,,,",
        "sep=;\n4;-1\n6;2",
        "4,0;-1\n6;2,00",
        "8/2,-1e0\n+6,2.0",
        "4,-1\n6,2\n\nSource: lecture 3",
    ],
)
def test_one_number_a_cell_is_a_symmetric_game(text: str) -> None:
    assert read_table(text) == (Game((4, -1, 6, 2), (4, 6, -1, 2)), "")


@pytest.mark.parametrize(
    "text",
    [
        '"1, 2","3, 4"\n"5, 6","7, 8"',
        "(1,2),(3,4)\n(5,6),(7,8)",
        "(1, 2) (3, 4)\n[5, 6] [7, 8]",
        "(1;2);(3;4)\n(5;6);(7;8)",
        "1, 2  3, 4\n5, 6  7, 8",
        "1 2\t3 4\n5 6\t7 8",
        "1|2;3|4\n5|6;7|8",
        "1,0; 2\t3,0; 4\n5; 6,0\t7; 8",
        "1,2,3,4\n5,6,7,8",
        "1 2 3 4\n5 6 7 8",
        "X,Y,,X,Y\n1,2,,3,4\n5,6,,7,8",
    ],
)
def test_pairs_and_four_columns(text: str) -> None:
    assert read_table(text) == (Game(X, Y), "")


@pytest.mark.parametrize("title", ["", "Week 7", "Entry, part 2 of 3"])
@pytest.mark.parametrize(
    "text",
    [
        ',Fight,Yield\nGo in,"1, 2","3, 4"\nStay out,"5, 6","7, 8"',
        "Fight\tYield\nGo in\t(1,2)\t(3,4)\nStay out\t(5,6)\t(7,8)",
        "      Fight Yield\nGo in (1,2) (3,4)\nStay out (5,6) (7,8)",
        ";;Rival\n;;Fight;Yield\nFirm;Go in;1, 2;3, 4\n;Stay out;5, 6;7, 8",
        ",Fight,,Yield,\nGo in,1,2,3,4\nStay out,5,6,7,8",
        ",Fight,,Yield,\n,Firm,Rival,Firm,Rival\nGo in,1,2,3,4\nStay out,5,6,7,8",
        ",Fight (X),Fight (Y),Yield (X),Yield (Y)\nGo in,1,2,3,4\nStay out,5,6,7,8",
        "| | Fight | Yield |\n|-|:-:|-|\n| **Go in** | 1, 2 | 3, 4 |\n| Stay out | 5, 6 | 7, 8 |",
        ',Fight,Yield\n"Go\nin",(1 2),(3 4)\nStay out,(5 6),(7 8)',
    ],
)
def test_labels_and_title(text: str, title: str) -> None:
    assert read_table(f"{title}\n\n{text}") == (Game(X, Y, ROWS, COLUMNS), title)


@pytest.mark.parametrize(
    ("text", "actions", "title"),
    [
        ("Stag Hunt\n4 0\n3 2", ("Up", "Down"), "Stag Hunt"),
        ("Week 7\n4 0\n3 2", ("Up", "Down"), "Week 7"),
        ("Stag Hare\nStag 4 0\nHare 3 2", ("Stag", "Hare"), ""),
        ("Stag,Hare\n4,0\n3,2", ("Stag", "Hare"), ""),
        (",Hare,Stag\nStag,0,4\nHare,2,3", ("Stag", "Hare"), ""),
        (",10,20\n10,4,0\n20,3,2", ("10", "20"), ""),
        ("Plan 1,4,0\nPlan 2,3,2", ("Plan 1", "Plan 2"), ""),
    ],
)
def test_labels_of_a_symmetric_game(text: str, actions: tuple[str, str], title: str) -> None:
    assert read_table(text) == (Game((4, 0, 3, 2), (4, 3, 0, 2), actions), title)


def test_matrices_side_by_side() -> None:
    assert read_table(",A,B,A,B\nA,1,3,2,4\nB,5,7,6,8")[0] == Game(X, Y, "AB")


@pytest.mark.parametrize(
    "text",
    ['"1,200.5",0\n1,2', "1.200,5;0\n1;2", "1\u202f200,5\t0\n1\t2", "1'200.5;0\n1;2"],
)
def test_thousands_with_one_reading(text: str) -> None:
    assert read_table(text)[0] == Game.symmetric("1200.5", 0, 1, 2)


@pytest.mark.parametrize(
    ("text", "games"),
    [
        ("1,2;3,4\n5,6;7,8", [Game.symmetric("1.2", "3.4", "5.6", "7.8"), Game(X, Y)]),
        ("1,2 3,4\n5,6 7,8", [Game.symmetric("1.2", "3.4", "5.6", "7.8"), Game(X, Y)]),
        ("1/2;3/4\n5/6;8/8", [Game.symmetric("1/2", "3/4", "5/6", 1), Game((1, 3, 5, 8), Y)]),
        ("1,500\t0\n1\t2", [Game.symmetric("1.5", 0, 1, 2), Game.symmetric(1500, 0, 1, 2)]),
        ("1.500;0\n1;2", [Game.symmetric("1.5", 0, 1, 2), Game.symmetric(1500, 0, 1, 2)]),
        ("1,2,,3,4\n5,6,,7,8", [Game(X, Y), Game((1, 2, 5, 6), (3, 4, 7, 8))]),
    ],
)
def test_two_readings_are_both_offered(text: str, games: list[Game]) -> None:
    with pytest.raises(AmbiguousTable) as caught:
        read_table(text)
    assert [game for _, game in caught.value.readings] == games
    assert all(description in str(caught.value) for description, _ in caught.value.readings)


def test_the_ambiguity_says_how_to_write_each_reading() -> None:
    with pytest.raises(AmbiguousTable, match=r"line 1: “1,2”.*write 1\.2.*write \(1, 2\)"):
        read_table("1,2;3,4\n5,6;7,8")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" \n,,\n", "nothing to read"),
        ("Dear all", "no payoffs"),
        ("1,2", "only row"),
        ("1,2\n3,", "line 2, cell 2: the cell is empty"),
        ("Title\n\n,A,B\nA,,2\nB,3,4", "line 4, cell 2: the cell is empty"),
        ("1;2\n3-Jan;4", "line 2, cell 1: “3-Jan” is not a number"),
        ("1 2\n3 four", "line 2, cell 2: “four” is not a number"),
        ("1,NaN\n3,4", "cell 2: NaN"),
        ("inf,2\n3,4", "infinity"),
        ("1,2\n1/0,4", "divides by zero"),
        ("1,2\n3,1e13", "line 2, cell 2: a payoff must be"),
        ("(1, 2);(3, 4)\n(5, 6);7", "line 2, cell 2: “7” is not a pair"),
        ("(1,5,2);(3, 4)\n(5, 6);(7, 8)", "not a pair"),
        ("1,2\n3,4\n5,6", "3 rows"),
        ("1,2\n3,4\n5,x", "3 rows"),
        ("1,2,3\n4,5,6", "3 columns"),
        ("A;1,5;2,5;3\nB;4,5;5,5;6", "3 columns"),
        ("Plan 1\t1\t2\t3\nPlan 2\t4\t5\t6", "3 columns"),
        ("1 2,5 3\n4 5,5 6", "3 columns"),
        ("A,1,2,good\nB,3,4,bad", "line 1, cell 4: “good” is not a payoff"),
        ("A,1; 2,3; 4\nB,5; 6,7; 8", "put pairs in brackets"),
        pytest.param("a" * 121 + ",1,2\nb,3,4", "line 1: the label", id="long label"),
        pytest.param("1,2\n" * 100_000, "too much", id="many rows"),
    ],
)
def test_refusals(text: str, message: str) -> None:
    with pytest.raises(InputError, match=message):
        read_table(text)


_pieces = st.sampled_from([*'\t\n,;| "()/.−e0', "1", "25", "500", "A", "sep=", "nan"])


@given(st.integers(0, 30), st.integers(0, 5), st.lists(_pieces, max_size=8).map("".join))
def test_damage_gives_only_input_errors(start: int, length: int, insert: str) -> None:
    for text in (";A;B\nA;1,2;3,4\nB;5,6;7,8", "T\n1 2 3 4\n5 6 7 8", ""):
        with suppress(InputError):
            read_table(text[:start] + insert + text[start + length :])
