"""Logs of play in every shape, and their faults."""

import json
import random

import pytest

import zdgui
from tests.recorded_games import COIN, EXTORT_3, pair_log, simulated_outcomes
from tests.workbook_files import xlsx
from zdgui.cli import main
from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.core.game import Game
from zdgui.formats.documents import load, save
from zdgui.formats.logs.log_files import is_log, pasted_log, read_files
from zdgui.formats.logs.log_layout import FaultyLog, LogLayout, UnclearLog
from zdgui.formats.logs.log_opening import observe_log
from zdgui.formats.scene_reader import read_lesson
from zdgui.formats.scene_writer import write_lesson
from zdgui.scene.games import PRESETS
from zdgui.scene.observing import with_example, with_recording
from zdgui.scene.scene import Lesson, Scene

PD = PRESETS["prisoners-dilemma"].game
# Two pairs, and what each of the four did after uu, ud, du, dd and first, counted by hand.
PAIRS = [("S1", "S2", "CCDDC", "CDDCC"), ("S3", "S4", "DCCDD", "CCDDD")]
COUNTS = {
    "S1": ((1, 1), (0, 1), (1, 1), (0, 1), (1, 1)),
    "S2": ((0, 1), (1, 1), (0, 1), (1, 1), (1, 1)),
    "S3": ((1, 1), (0, 1), (1, 1), (0, 1), (0, 1)),
    "S4": ((0, 1), (1, 1), (0, 1), (0, 1), (1, 1)),
}
SIDES = [
    (pair, seat + 1, names[seat], names[1 - seat], moves[seat], moves[1 - seat])
    for pair, (names, moves) in enumerate(((p[:2], p[2:]) for p in PAIRS), 1)
    for seat in (0, 1)
]
MOVES = [(*side[:4], r + 1, side[4][r], side[5][r]) for side in SIDES for r in range(5)]
OTREE = "participant.id_in_session,participant.code,participant.label,session.code"
SHAPES = {
    "pairs": [
        "pair,round,player A,player B,move A,move B",
        *(f"{g},{r},{me},{you},{m},{o}" for g, s, me, you, r, m, o in MOVES if s == 1),
    ],
    "player and opponent, once": [
        "Round,Player,Opponent,Move,OpponentMove",
        *(f"{r},{me},{you},{m},{o}" for _, s, me, you, r, m, o in MOVES if s == 1),
    ],
    "player and opponent, twice": [
        "round,player,opponent,action,opponent_action",
        *(f"{r},{me},{you},{m},{o}" for _, _, me, you, r, m, o in MOVES),
    ],
    "with the other's move": [
        "id,period,choice,other.choice",
        *(f"{me},{r},{m.lower()},{o.lower()}" for _, _, me, _, r, m, o in MOVES),
    ],
    "joined by group": [
        "subject,group,round,defected",
        *(f"{me},{g},{r},{m == 'D'}" for g, _, me, _, r, m, _ in MOVES),
    ],
    "joined by partner": [
        "student,partner,turn,decision",
        *(f"{me},{you},{r - 1},{m}" for _, _, me, you, r, m, _ in MOVES),
    ],
    "a column for each round": [
        "name,pair,R1,R2,R3,R4,R5,R6",
        *(f"{me},{g},{','.join(moves)}," for g, _, me, _, moves, _ in SIDES),
    ],
    "strings of a pair": ["player1,player2,moves1,moves2", *map(",".join, PAIRS)],
    "Axelrod": [
        "Interaction index,Player index,Opponent index,Repetition,"
        "Player name,Opponent name,Actions",
        *(f"{g},{me[1]},{you[1]},0,{me},{you},{moves}" for g, _, me, you, moves, _ in SIDES),
    ],
    "oTree per app": [
        f"{OTREE},player.id_in_group,player.cooperate,"
        "group.id_in_subsession,subsession.round_number",
        *(f"{me[1]},x{me},{me},s,{s},{int(m == 'C')},{g},{r}" for g, s, me, _, r, m, _ in MOVES),
    ],
    "oTree wide": [
        OTREE + "".join(f",pd.{r}.player.cooperate,pd.{r}.group.id_in_subsession" for r in "12345"),
        *(
            f"{me[1]},x{me},{me},s" + "".join(f",{int(m == 'C')},{g}" for m in moves)
            for g, _, me, _, moves, _ in SIDES
        ),
    ],
}


@pytest.fixture
def write(tmp_path):
    def write(lines, name="log.csv"):
        (tmp_path / name).write_text("\n".join(lines) + "\n", encoding="utf-8")
        return tmp_path / name

    return write


def counts(log, **layout):
    players = observe_log(log, layout=LogLayout(**layout)).players
    return {player.name: (*player.counts, player.first) for player in players}


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_gives_the_same_counts_in_any_order(write, shape):
    header, *rows = SHAPES[shape]
    for seed in range(4):
        path = write([header, *rows])
        assert is_log(path)
        assert counts(path) == COUNTS
        random.Random(seed).shuffle(rows)


def test_a_teachers_workbook_with_a_title_and_a_sheet_of_notes(tmp_path):
    rows = [[int(c) if c.isdigit() else c for c in line.split(",")] for line in SHAPES["pairs"]]
    sheets = {"Notes": [["Room", "Date"], [4, "Monday"]], "Play": [["Week 3", "Game 1"], [], *rows]}
    (tmp_path / "class.xlsx").write_bytes(xlsx(sheets))
    assert is_log(tmp_path / "class.xlsx") and counts(tmp_path / "class.xlsx") == COUNTS


def test_rows_can_be_handed_over():
    header, *rows = (line.split(",") for line in SHAPES["pairs"])
    assert counts([header, *rows]) == COUNTS
    assert counts([dict(zip(header, row, strict=True)) for row in rows]) == COUNTS


def test_players_can_be_the_names_of_the_columns(write):
    rows = [f"{r},{m},{o}" for _, _, me, _, r, m, o in MOVES if me == "S1"]
    assert counts(write(["round,Left,Right", *rows])) == {
        "Left": COUNTS["S1"],
        "Right": COUNTS["S2"],
    }


def test_two_columns_with_the_same_two_words_are_moves(write):
    path = write(["Round,Model Q,Bot", "1,J,F", "2,F,F", "3,J,J"])
    assert is_log(path) and counts(path, up="J")["Bot"][2:] == ((0, 1), (1, 1), (0, 1))


def test_the_meaning_of_unusual_moves_is_asked_for(write):
    header, *rows = SHAPES["pairs"]
    path = write([header, *(row.replace("C", "J").replace("D", "F") for row in rows)])
    with pytest.raises(UnclearLog, match="not plain which is Cooperate"):
        counts(path)
    with pytest.raises(UnclearLog, match="no move is “X”"):
        counts(path, up="X")
    assert counts(path, up="j") == COUNTS


def test_cooperate_is_the_second_action_where_the_game_lists_it_second(write):
    turned = Game.symmetric(1, 5, 0, 3, ("Defect", "Cooperate"))
    path = write(SHAPES["pairs"])
    usual, other = (observe_log(path, game).players[2] for game in (PD, turned))
    assert (other.first, other.payoff) == ((1, 1), usual.payoff) and usual.payoff == (2, 2)


def test_a_match_starts_where_the_rounds_start_again(write):
    header, *rows = SHAPES["player and opponent, once"]
    assert counts(write([header, *rows, *rows]))["S1"] == tuple(
        (2 * k, 2 * n) for k, n in COUNTS["S1"]
    )


def test_a_new_partner_starts_a_new_match(write):
    rows = ["a,1,1,C", "b,1,1,D", "c,2,1,C", "d,2,1,C", "a,1,2,D", "c,1,2,C", "b,2,2,C", "d,2,2,C"]
    found = counts(write(["player,group,round,move", *rows]))
    assert found["a"] == ((0, 0),) * 4 + ((1, 2),)


def test_subject_one_of_another_session_is_another_person(write):
    rows = [f"{session},1,{r},C,D" for session in "AB" for r in (1, 2)]
    assert list(counts(write(["session,subject,round,move,other move", *rows]))) == ["A/1", "B/1"]


def without(lines, index):
    return lines[:index] + lines[index + 1 :]


PAIR_ROWS, GROUP_ROWS = SHAPES["pairs"], SHAPES["joined by group"]
WIDE_ROWS = SHAPES["a column for each round"]


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (without(PAIR_ROWS, 3), "row 4: round 3 of “S1” is missing"),
        (without(PAIR_ROWS, 1), "row 2: round 1 of “S1” is missing"),
        ([*PAIR_ROWS, PAIR_ROWS[2]], "row 12: round 2 of “S1” is in row 3 already"),
        ([*PAIR_ROWS, PAIR_ROWS[1]], "row 12: round 1 of “S1” is in row 2 already"),
        (
            ["match" + PAIR_ROWS[0][4:], *PAIR_ROWS[1:], *PAIR_ROWS[1:6]],
            "row 12: round 1 of “S1” is in",
        ),
        ([*without(PAIR_ROWS, 5), "1,5,S1,S2,C,X"], "row 11: “X” is a third kind of move"),
        ([*without(PAIR_ROWS, 5), "1,5,S1,S2,C,"], "row 11: the move under “move B” is missing"),
        ([*without(PAIR_ROWS, 5), "1,five,S1,S2,C,C"], "row 11: the round is not a whole number"),
        (without(GROUP_ROWS, 10), "row 6: the partner of “S1” has no move in round 5"),
        ([*GROUP_ROWS, GROUP_ROWS[3]], "row 22: round 3 of “S1” is in row 4 already"),
        ([WIDE_ROWS[0], "S1,1,C,C,,D,C,", *WIDE_ROWS[2:]], "row 2: round 3 of “S1” is missing"),
        (
            [*without(SHAPES["strings of a pair"], 1), "S1,S2,CC?DC,CDDCC"],
            "row 3: “\\?” is a third",
        ),
    ],
)
def test_a_fault_is_reported_with_its_row_and_never_bridged(write, lines, words):
    with pytest.raises(FaultyLog, match=words):
        counts(write(lines))
    assert counts(write(lines), skip_faulty=True) == {name: COUNTS[name] for name in ("S3", "S4")}


def test_rounds_may_run_on_through_matches_but_a_mistyped_match_is_no_match(write):
    header, rows = "match,round,move A,move B", [f"{(r + 1) // 2},{r},C,D" for r in (1, 2, 3, 4)]
    assert counts(write([header, *rows]))["move A"][1::3] == ((2, 2), (2, 2))
    with pytest.raises(InputError, match="row 3: round 1 of “move A” is missing"):
        counts(write([header, "7,1,C,D", *rows[1:]]))


def test_a_name_is_one_however_its_accent_is_stored(write, capsys):
    path = write(["player,round,move,other move", "Zo\u00eb,1,C,C", "Zoe\u0308,2,C,C"])
    assert list(counts(path)) == ["Zoë"]
    path.write_bytes("player,round,move,other move\nЗоя,1,C,C".encode("cp1251"))
    assert main(["observe", str(path)]) == 0 and "--encoding" in capsys.readouterr().err
    assert list(counts(path, encoding="cp1251")) == ["Зоя"]


def test_a_folder_sets_aside_what_is_doubled_or_damaged(write, tmp_path):
    write(PAIR_ROWS[:6], "a.csv"), write(PAIR_ROWS[:6], "b.csv")
    write([PAIR_ROWS[0], *PAIR_ROWS[6:]], "c.csv"), write(without(PAIR_ROWS, 3), "d.csv")
    found = observe_log(tmp_path, by="file")
    assert counts(tmp_path) == COUNTS
    assert [group.name for group in found.groups] == ["a.csv", "c.csv"]
    assert [note[:23] for note in found.set_aside] == [
        "b.csv: it is a copy of ",
        "d.csv: row 4: round 3 o",
    ]


@pytest.mark.parametrize(
    "text",
    [
        ",Cooperate,Defect\nCooperate,3,0\nDefect,5,1",
        ",C,D\nC,3,0\nD,5,1",
        "3,0\n5,1",
        "outcome,X,Y\nCC,1,2\nCD,3,4\nDC,5,6\nDD,7,8",
        "L R\nT 1, 2 3, 4\nB 5, 6 7, 8",
        "R,S,T,P\n3,0,5,1",
        "1,1,0,0\n0,0,1,1",
        "Player 1,Player 2,Payoff 1,Payoff 2\nC,C,3,3\nC,D,0,5\nD,C,5,0\nD,D,1,1",
        "Action,Cooperate,Defect\nCooperate,1,0\nDefect,1,1",
        'format = 1\n[[scene]]\nnote = "round, player, move"',
    ],
)
def test_tables_of_payoffs_and_scenes_are_no_logs(write, text):
    assert not is_log(write([text])) and pasted_log(text) is None


def test_too_many_rows_are_refused(write, monkeypatch):
    monkeypatch.setattr(limits, "LOG_ROWS", 9)
    with pytest.raises(InputError, match="at most 9 rows"):
        counts(write(PAIR_ROWS))


def test_recorded_play_is_saved_once_and_compactly(write, tmp_path):
    log = write([pair_log(simulated_outcomes(EXTORT_3, COIN, 500, 20))])
    scene = with_recording(Scene(), read_files([log], LogLayout(), PD))
    views = scene.changed(by="pair", only=("pair", "2"), focus="A2", candidates=("grim", "t2"))
    example = with_example(scene, "lab")
    lesson = Lesson((scene, views.changed(anonymous=True), example, example.changed(by="")))
    save(lesson, tmp_path / "saved.zd")
    assert load(tmp_path / "saved.zd") == lesson
    assert (tmp_path / "saved.zd").stat().st_size < log.stat().st_size / 20
    text = write_lesson(lesson)
    for damaged in (text[:-40] + "'\n", text[:-300] + "AAAA" + text[-296:]):
        with pytest.raises(InputError, match="recorded play is damaged"):
            read_lesson(damaged)


def test_the_command_prints_players_and_groups(write, tmp_path, capsys):
    path = write([line.replace("S1", "=S1") for line in PAIR_ROWS])
    arguments = ["--by", "Pair", "--strategies", "TFT,all-down", "--game", "chicken", "--up", "C"]
    assert main(["observe", str(path), *arguments, "--json", "--csv", str(tmp_path / "o.csv")]) == 0
    found = json.loads(capsys.readouterr().out)
    first, group = found["players"][0], found["groups"][1]
    assert (first["name"], first["p"], first["verdict"]) == ("=S1", [1, 0, 1, 0], "too-few")
    assert first["payoff"] == pytest.approx([21 / 5, 21 / 5])
    assert (group["name"], group["first"]) == ("2", [1, 2])
    assert list(group["shares"]) == ["tit-for-tat", "all-down"]
    assert "\n'=S1," in (tmp_path / "o.csv").read_text()


def test_the_command_names_the_flags_that_it_needs(write, capsys):
    path = write(["wer,wann,ich,du", *(f"{me},{r},{m},{o}" for _, _, me, _, r, m, o in MOVES)])
    assert main(["observe", str(path)]) == 2
    assert "choose with --player" in capsys.readouterr().err
    assert main(["observe", str(path), "--player", "wer"]) == 2
    assert "choose with --round" in capsys.readouterr().err
    assert (
        main(["observe", str(path), "--player", "wer", "--round", "wann", "--shape", "players"])
        == 0
    )
    assert "S4      0/1       1/1" in capsys.readouterr().out


def test_another_command_points_to_observe(write, capsys):
    assert main(["analyze", str(write(PAIR_ROWS))]) == 2
    assert "zdgui observe" in capsys.readouterr().err


def test_numbers_that_restart_in_each_treatment_are_other_people(write):
    rows = [f"{treatment},{r},1,2,C,D" for treatment in "AB" for r in (1, 2)]
    path = write(["treatment,round,player 1,player 2,move 1,move 2", *rows])
    found = observe_log(path, by="treatment").players
    assert [f"{p.name} {p.group}" for p in found] == ["A/1 A", "A/2 A", "B/1 B", "B/2 B"]
    same = observe_log(path, by="treatment", layout=LogLayout(same_people=True)).players
    assert [(p.name, p.group) for p in same] == [("1", "A, B"), ("2", "A, B")]


def test_unknown_columns_neither_invent_a_player_nor_double_one(write):
    path = write(
        ["agent,rival,t,a_i,a_j", *(f"{a},{b},{r},{m},{o}" for _, _, a, b, r, m, o in MOVES)]
    )
    columns = {"player": "agent", "move": "a_i", "other_move": "a_j", "round": "t"}
    assert counts(path, **columns) == counts(path, **columns, opponent="rival") == COUNTS


def test_the_command_takes_payoffs_and_a_files_discount(write, capsys):
    log = write([pair_log(simulated_outcomes(EXTORT_3, COIN, 5000, 1))])
    game = write(["format = 1", "[[scene]]", "discount = 0.9"], "game.zd")

    def first(*arguments):
        assert main(["observe", str(log), "--json", *arguments]) == 0
        return json.loads(capsys.readouterr().out)["players"][0]

    usual = first()
    assert (usual["chi"], usual["baseline"]) == pytest.approx((3, 1), abs=0.5)
    assert first("--game", "30,0,50,10")["payoff"] == pytest.approx(
        [10 * v for v in usual["payoff"]]
    )
    assert first("--game", str(game)) == first("--discount", "0.9") != usual


def test_a_pandas_table_keeps_its_index(write):
    pandas = pytest.importorskip("pandas")
    table = pandas.read_csv(write(SHAPES["with the other's move"]))
    assert [p.name for p in zdgui.observe(table.set_index(["id", "period"])).players] == [*COUNTS]
    table.loc[7, "choice"] = None
    with pytest.raises(InputError, match=r"index 7: the move under “choice” is missing\. With"):
        zdgui.observe(table)
    with pytest.raises(InputError, match="unknown column “oponent”"):
        zdgui.observe(write(PAIR_ROWS), by="oponent", shape="pairs")
