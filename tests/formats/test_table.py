"""Awkward tables, each written by hand from a game that is known beforehand."""

from collections.abc import Callable
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.formats import awkward_tables as tables
from tests.formats.awkward_tables import ENTRY, HUNT
from tests.workbook_files import Sheets, ods, xlsx
from zdgui.common.errors import InputError
from zdgui.core.game import Game
from zdgui.formats.cells import CellSource
from zdgui.formats.tables.table import read_table
from zdgui.formats.tables.table_readings import AmbiguousTable, GameReading, PayoffTable

ROWS, COLUMNS = ("Go in", "Stay out"), ("Fight", "Yield")


def table(text: str) -> PayoffTable:
    return read_table(CellSource.of_text(text))


def read(text: str) -> GameReading:
    return table(text).chosen()


@pytest.mark.parametrize(("text", "game"), tables.SETTLED)
def test_a_table_with_one_usual_reading(text: str, game: Game) -> None:
    assert read(text).game.corners == game.corners


@pytest.mark.parametrize(("text", "games"), tables.DOUBTFUL)
def test_a_doubtful_table_offers_each_game_by_name(text: str, games: list[Game]) -> None:
    found = table(text)
    with pytest.raises(AmbiguousTable) as caught:
        found.chosen()
    assert {game.corners for game in games} <= {r.game.corners for r in found.readings}
    for reading in found.readings:
        assert f"--read-as {reading.name} " in str(caught.value)
        assert found.chosen(reading.name) is reading


@pytest.mark.parametrize(("text", "message"), tables.REFUSED, ids=lambda text: text[:60])
def test_refusals(text: str, message: str) -> None:
    with pytest.raises(InputError, match=message):
        table(text)


@pytest.mark.parametrize("title", ["", "Week 7", "Entry, part 2 of 3"])
@pytest.mark.parametrize("text", tables.LABELLED)
def test_labels_and_title(text: str, title: str) -> None:
    reading = read(f"{title}\n\n{text}")
    assert (reading.game, reading.title) == (Game(ENTRY.x, ENTRY.y, ROWS, COLUMNS), title)


@pytest.mark.parametrize(
    ("text", "actions", "title"),
    [
        ("Stag Hunt\n4 0\n3 2", ("Up", "Down"), "Stag Hunt"),
        ("Stag Hunt\nStag 4 0\nHare 3 2", ("Stag", "Hare"), "Stag Hunt"),
        ("```csv\n4,0\n3,2\n```", ("Up", "Down"), ""),
        ("Week 7\n4 0\n3 2", ("Up", "Down"), "Week 7"),
        ("Stag Hare\nStag 4 0\nHare 3 2", ("Stag", "Hare"), ""),
        ("Stag,Hare\n4,0\n3,2", ("Stag", "Hare"), ""),
        (",Hare,Stag\nStag,0,4\nHare,2,3", ("Stag", "Hare"), ""),
        (",10,20\n10,4,0\n20,3,2", ("10", "20"), ""),
        (",$10,$20\n$10,4,0\n$20,3,2", ("$10", "$20"), ""),
        ("Plan 1,4,0\nPlan 2,3,2", ("Plan 1", "Plan 2"), ""),
        ("import numpy as np\nA = np.array([[4, 0], [3, 2]])", ("Up", "Down"), ""),
    ],
)
def test_labels_of_a_symmetric_game(text: str, actions: tuple[str, str], title: str) -> None:
    reading = read(text)
    assert (reading.game, reading.title) == (Game(HUNT.x, HUNT.y, actions), title)


def test_two_short_words_over_a_copy_from_a_pdf_are_labels() -> None:
    reading = read("L R\nT 1, 2 3, 4\nB 5, 6 7, 8")
    assert (reading.game, reading.title) == (Game(ENTRY.x, ENTRY.y, "TB", "LR"), "")


@pytest.mark.parametrize(
    ("text", "other", "game"),
    [
        ("1 3     2 4\n5 7     6 8", "two-matrices", ENTRY),
        ("1 3 | 2 4\n5 7 | 6 8", "two-matrices", ENTRY),
        ("1,3,2,4\n5,7,6,8", "two-matrices", ENTRY),
        ("[1 3]  [2 4]\n[5 7]  [6 8]", "two-matrices", ENTRY),
        ("1,3,5,7\n2,4,6,8", "row-per-player", ENTRY),
        (",Odd,Even\nOdd,2,-3\nEven,-3,4", "zero-sum", Game((2, -3, -3, 4), (-2, 3, 3, -4))),
    ],
)
def test_a_documented_form_keeps_its_meaning_and_names_the_other(
    text: str, other: str, game: Game
) -> None:
    found = table(text)
    assert found.chosen().form in ("pairs", "symmetric")
    assert f"--read-as {other} " in found.account(found.chosen())[-1]
    assert found.chosen(other).game.corners == game.corners


def test_all_other_text_is_listed_as_ignored() -> None:
    reading = read(
        "Entry\nAutumn term\n,,Rival\n,Moves,Fight,Yield\nFirm,Go in,(1 2),(3 4),,best\n"
        ",Stay out,(5 6),(7 8)\n\nDiscount,0.9"
    )
    assert set(reading.ignored) == {"Autumn term", "Rival", "Moves", "Firm", "best", "Discount,0.9"}


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        ("40%,0%\n30%,20%", "The unit “%” is dropped."),
        ("4*,0\n3,2*", "The marks on payoffs are dropped."),
        ("4;(1)\n3;2", "“(1)” is read as -1."),
        ("1'200;0\n3;2", "“1'200” is read as 1200."),
    ],
)
def test_what_was_done_to_numbers_is_said(text: str, remark: str) -> None:
    assert read(text).caveats == [remark]


def test_a_code_page_changes_only_the_names() -> None:
    data = ",Олень,Заяц\nОлень,4,0\nЗаяц,3,2".encode("cp1251")
    assert read_table(CellSource.of_bytes(data)).chosen().game.x == HUNT.x
    chosen = read_table(CellSource.of_bytes(data, encoding="windows-1251")).chosen()
    assert chosen.game == Game(HUNT.x, HUNT.y, ("Олень", "Заяц"))


@pytest.mark.parametrize("write", [xlsx, ods])
def test_workbooks(write: Callable[[Sheets], bytes]) -> None:
    def book(**sheets: list[list[object]]) -> PayoffTable:
        return read_table(CellSource.of_bytes(write(sheets)))

    hunt = [["Hunt"], [], ["", "Stag", "Hare"], ["Stag", 4, 0], ["Hare", 3, 1.125]]
    reading = book(Notes=[["Read me"]], Blank=[], Game=hunt).chosen()
    assert reading.game == Game.symmetric(4, 0, 3, "1.125", ("Stag", "Hare"))
    assert (reading.title, reading.ignored) == ("Hunt", ("the sheet Notes",))
    assert book(Y=[[2, 4], [6, 8]], X=[[1, 3], [5, 7]]).chosen().game == ENTRY
    assert book(Sheet1=[["4;0"], ["3;2"]]).chosen().game == HUNT
    assert book(Sheet1=[["1, 2", "3, 4"], ["5, 6", "7, 8"]]).chosen().game == ENTRY
    assert book(Zerosum=[[4, 0], [3, 2]]).chosen().game == tables.DUEL
    assert book(Sheet1=[[4, 0], [3, 2]]).chosen().title == ""
    assert not book(Sheet1=[["1.200", 0], [3, 2]]).is_settled
    two = book(Monday=[[4, 0], [3, 2]], Friday=[[1, 3], [5, 7]])
    assert not two.is_settled and two.chosen("symmetric+game-1").game == HUNT
    with pytest.raises(InputError, match="sheet “Game”: line 2, cell 2: the cell is empty"):
        book(Game=[[4, 0], [3]])
    with pytest.raises(InputError, match="sheet “Game”: line 2, cell 2"):
        book(Notes=[["Week 7"]], Game=[[4, 0], [3]])


_ALL = [text for text, _ in tables.SETTLED + tables.DOUBTFUL]
_pieces = st.sampled_from([*'\t\n,;| "()[]{}/.−e0$%*&\\', "1", "25", "500", "A", "sep=", "nan"])


@given(st.sampled_from(_ALL), st.integers(0, 80), st.integers(0, 5), st.lists(_pieces, max_size=6))
def test_damage_gives_only_input_errors(text: str, at: int, length: int, new: list[str]) -> None:
    with suppress(InputError):
        assert table(text[:at] + "".join(new) + text[at + length :]).readings
