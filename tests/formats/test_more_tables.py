"""More tables of each kind, and workbooks as libraries write them."""

from pathlib import Path

import pytest

from tests.formats.awkward_tables import DUEL, ENTRY, HUNT, LOSS
from tests.formats.test_table import COLUMNS, ROWS, read, table
from tests.workbook_files import xlsx
from zdgui.common.errors import InputError
from zdgui.core.game import Game
from zdgui.formats.cells import CellSource
from zdgui.formats.tables.table import read_table

# Written by openpyxl, xlwt and odfpy, which store no results for formulas.
WORKBOOKS = Path(__file__).parents[1] / "fixtures" / "workbooks"


@pytest.mark.parametrize(
    ("text", "game"),
    [
        ("X      Y\n1 3    2 4\n5 7    6 8", ENTRY),
        ('X;Y\n"1; 2";"3; 4"\n"5; 6";"7; 8"', ENTRY),
        ("X\\Y  X    Y\nX  1  2  3  4\nY  5  6  7  8", ENTRY),
        ("P1,L,R,,P2,T,B\nT,1,3,,L,2,6\nB,5,7,,R,4,8", ENTRY),
        (",L,R,R,L\nT,1,3,4,2\nB,5,7,8,6", ENTRY),
        ("Player 2\n2 4\n6 8\n\n1 3\n5 7", ENTRY),
        (",L,R\nT,1,3\n,2,4\nB,5,7\n,6,8", ENTRY),
        ("Alice,1,3,5,7\nBob,2,4,6,8", ENTRY),
        ("Sx = (1, 3, 5, 7)\nSy = (2, 4, 6, 8)", ENTRY),
        ("col_payoffs = [[2, 4], [6, 8]]\nrow_payoffs = [[1, 3], [5, 7]]", ENTRY),
        ("{('C','C'): (1,2), ('D','C'): (5,6), ('C','D'): (3,4), ('D','D'): (7,8)}", ENTRY),
        ('{"T": 6, "R": 4, "P": 2, "S": -1}', LOSS),
        ("C D\nC 4, 4 − 1, 6\nD 6, – 1 2, 2", LOSS),
        (",H,L\nH, $4.00 , $-   \nL, $3.00 , $2.00 ", HUNT),
        ("\tأ\tب\nأ\t٤\t\u2067٠\nب\t٣\t٢", HUNT),
        ("Stag 4 0\nHare 3 2\nSee page 12", HUNT),
        ("Stag 4 0\nHare 3 2\nSource: Axelrod 1984", HUNT),
        ("Zero sum\n[[4, 0], [3, 2]]", DUEL),
    ],
)
def test_a_table_with_one_usual_reading(text: str, game: Game) -> None:
    assert read(text).game.corners == game.corners


@pytest.mark.parametrize(
    ("text", "name"),
    [
        # Doubt about the order in a pair must not leave the decimals as the only reading.
        (',,Player 1,\n,,L,R\nPlayer 2,T,"2,1","4,3"\n,B,"6,5","8,7"', "y-first"),
        (",X,,Y,\nA,1,2,3,4\nB,5,6,7,8", "pairs"),
        ("Two matrices\n1 3   2 4\n5 7   6 8", "two-matrices"),
    ],
)
def test_doubt_adds_a_reading(text: str, name: str) -> None:
    assert not table(text).is_settled
    assert table(text).chosen(name).game.corners == ENTRY.corners


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\tC\tD\nC\tabout 4\t0\nD\t3\t2", "line 2, cell 2: “about 4” is not a number"),
        ("C  about 4  0\nD  3  2", "“about 4” is not a number"),
        ("C 4 0\nD - 3 2", "may be a minus"),
        ("C 4 0\nD 3 2\nE ? 1", "3 rows"),
        ("C  4 – 4  0 – 3\nD  3 – 0  2 – 2", "line 1"),
        ("[[4, 0], [3, 2], [1, 1]]", "line 1 holds 3 rows"),
    ],
)
def test_refusals(text: str, message: str) -> None:
    with pytest.raises(InputError, match=message):
        table(text)


def test_staggered_payoffs_can_be_read_with_y_on_top() -> None:
    assert table(",L,R\nT,2,4\n,1,3\nB,6,8\n,5,7").chosen("y-first").game.corners == ENTRY.corners


def test_a_title_with_a_comma_is_no_header() -> None:
    assert read("Entry, part two\n\nA, 4, 0\nB, 3, 2").title == "Entry, part two"


def test_thousands_are_offered_first() -> None:
    assert table("$4,500\t$1,100\n$6,250\t$2,100").readings[0].game.x == (4500, 1100, 6250, 2100)


def test_costs_get_a_warning_unless_they_are_negative() -> None:
    assert "write them as negative" in read("Years in prison\n1 3\n0 2").caveats[0]
    assert read("Years in prison\n-1 -3\n0 -2").caveats == []


def test_a_third_in_a_workbook_is_a_third() -> None:
    data = xlsx({"Game": [[1 / 3, 0.1 + 0.2], [0.123456789012345, -2 / 7]]})
    game = read_table(CellSource.of_bytes(data)).chosen().game
    assert game == Game.symmetric("1/3", "0.3", "0.123456789012345", "-2/7")


@pytest.mark.parametrize("ending", ["xlsx", "xls", "ods"])
def test_merged_cells_currency_formats_and_a_sheet_of_notes(ending: str) -> None:
    reading = read_table(CellSource.of_file(WORKBOOKS / f"entry.{ending}")).chosen()
    assert reading.game == Game(ENTRY.x, ENTRY.y, ROWS, COLUMNS)
    assert (reading.title, reading.ignored) == ("Entry", ("the sheet Read me",))


@pytest.mark.parametrize("ending", ["xlsx", "xls", "ods"])
def test_formulas_without_results_are_not_taken_for_empty_columns(ending: str) -> None:
    with pytest.raises(InputError, match="formulas have no stored results"):
        read_table(CellSource.of_file(WORKBOOKS / f"uncalculated.{ending}"))
