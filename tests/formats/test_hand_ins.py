import csv
import io
from fractions import Fraction

import pytest

from zdgui.common.errors import InputError
from zdgui.core.game import Game
from zdgui.formats.hand_ins import collect_hand_ins, hand_in_of, is_hand_in, write_hand_in
from zdgui.scene.played import Assignment, Match
from zdgui.scene.player import Player
from zdgui.scene.scene import Scene

OUTCOMES = bytes([0, 1, 2, 3, 3, 0])
X = Player("extortion", chi=Fraction(7, 3), offset=Fraction(1))


def handed(student, luck, outcomes=OUTCOMES, **changes):
    scene = Scene(
        "Week 7", assignment=Assignment(len(outcomes), (X,)), hidden_match=Match(outcomes, luck, X)
    )
    return write_hand_in(hand_in_of(scene.changed(**changes), student))


def collected(folder, **files):
    for name, data in files.items():
        (folder / name).write_bytes(data)
    return collect_hand_ins(folder / name for name in files)


def resaved(data, separator, encoding):
    """As a spreadsheet writes it again: every row as wide as the widest."""
    out = io.StringIO()
    rows = csv.reader(io.StringIO(data.decode("utf-8-sig")))
    csv.writer(out, delimiter=separator).writerows(row + [""] * (4 - len(row)) for row in rows)
    return out.getvalue().encode(encoding)


@pytest.mark.parametrize(
    ("separator", "encoding"), [(",", "utf-8"), (";", "cp1252"), ("\t", "utf-16")]
)
def test_a_hand_in_comes_back_whole_even_through_a_spreadsheet(tmp_path, separator, encoding):
    game = Game((3, 0, 5, 1), (3, 5, 0, 1), ('Give; "all"', "Keep, #1"))
    data = handed("Zoë O'Neil, Jr", 2**47, game=game, noise=Fraction(1, 30))
    (read,) = collected(tmp_path, a=resaved(data, separator, encoding)).accepted
    assert (read.student, read.outcomes, read.scene.x) == ("Zoë O'Neil, Jr", OUTCOMES, X)
    assert (read.scene.game, read.scene.noise) == (game, Fraction(1, 30))
    assert is_hand_in(tmp_path / "a") and not is_hand_in(tmp_path) and len(data) < 600


def test_a_name_cannot_become_a_formula(tmp_path):
    data = handed("=1+1", 1)
    assert b",=" not in data and len(collected(tmp_path, a=data).accepted) == 1


def test_bad_files_are_named_and_set_aside(tmp_path):
    good = handed("Anna", 1)
    results = collected(
        tmp_path,
        other_game=handed("Cleo", 3, game=Game.symmetric(4, 0, 5, 1)),
        anna=good,
        ben=handed("Ben", 2),
        copy=good,
        renamed=handed("Dora", 1),
        again=handed("ANNA", 9),
        noisy=handed("Eli", 4, noise=Fraction(1, 9)),
        last_week=handed("Fay", 5, title="Week 6"),
        short=handed("Gus", 6, OUTCOMES[:3]),
        edited=handed("Hal", 7).replace(b"4,2,2", b"4,1,2"),
        cut=handed("Ida", 8)[:-40],
        newer=good.replace(b"hand-in,1", b"hand-in,2"),
        notes=b"a,b\n1,2",
        empty=b"",
    )
    assert [hand_in.student for hand_in in results.accepted] == ["Anna", "Ben"]
    reasons = {aside.file: aside.reason for aside in results.set_aside}
    expected = {
        "other_game": "another game",
        "copy": "same match as anna",
        "renamed": "same match as anna",
        "again": "same student as anna",
        "noisy": "noise",
        "last_week": "Week 6",
        "short": "3 rounds, not 6",
        "edited": "damaged",
        "cut": "damaged",
        "newer": "newer",
        "notes": "not a hand-in",
        "empty": "not a hand-in",
    }
    assert reasons.keys() == expected.keys()
    assert [name for name in expected if expected[name] not in reasons[name]] == []


def test_no_changed_byte_gives_another_result(tmp_path):
    good = handed("Anna", 1)
    (original,) = collected(tmp_path, a=good).accepted
    for place in range(len(good)):
        bad = good[:place] + bytes([good[place] ^ 3]) + good[place + 1 :]
        assert collected(tmp_path, a=bad).accepted in ((), (original,))


def test_an_unfinished_or_nameless_match_is_not_handed_in():
    with pytest.raises(InputError, match="all 9 rounds"):
        handed("Anna", 1, assignment=Assignment(9, (X,)))
    with pytest.raises(InputError, match="your name"):
        handed("  ", 1)
