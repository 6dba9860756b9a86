"""The small CSV file in which a student hands in an assignment: writing it, and checking a class's.

It has rows that name the student and the assignment, then the set-up as lines of a scene file, then
a row for each round, and last a checksum. That shows up accidents and casual edits. It is no
signature: a student who reads this file can forge one.
"""

import csv
import hashlib
import io
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from zdgui.common import limits
from zdgui.common.errors import InputError, quoted
from zdgui.common.values import text
from zdgui.formats.decoding import read_text
from zdgui.formats.scene_reader import read_lesson
from zdgui.formats.scene_writer import write_lesson
from zdgui.formats.spreadsheet import csv_bytes
from zdgui.scene.resolving import resolve
from zdgui.scene.scene import Lesson, Scene

_MARK = "ZD Explorer hand-in"
_FORMAT = 1
_DAMAGED = "it is damaged, or was changed after it was handed in"

_Rows = list[list[str]]


@dataclass(frozen=True)
class HandIn:
    """One student's finished match."""

    student: str
    title: str
    """The assignment's."""
    scene: Scene
    """The game, δ and the noise, with the student's opponent as X."""
    outcomes: bytes
    """0 to 3 for each round, with X's move first."""
    luck: int
    """The seed of the match, which tells it from every other."""

    @property
    def opponent_title(self) -> str:
        return resolve(self.scene.x, self.scene.game, "x", self.scene.conditions).title


@dataclass(frozen=True)
class SetAside:
    """A file that does not count, and why, as a clause that can follow its name."""

    file: str
    reason: str


@dataclass(frozen=True)
class ClassResults:
    """A class's files. Those accepted all belong to one assignment."""

    accepted: tuple[HandIn, ...]
    set_aside: tuple[SetAside, ...]


def hand_in_of(scene: Scene, student: str) -> HandIn:
    """Return what a student hands in, or say what is still missing."""
    match, name = scene.hidden_match, text(" ".join(student.split()))
    if not (scene.assignment and match and match.opponent):
        raise InputError("there is no played assignment to hand in")
    if len(match.outcomes) < scene.assignment.rounds:
        raise InputError(f"play all {scene.assignment.rounds:,} rounds first")
    if not name or not name.isprintable():
        raise InputError("a hand-in needs your name, in printable characters")
    set_up = Scene(
        game=scene.game,
        form=scene.form,
        x=match.opponent,
        discount=scene.discount,
        noise=scene.noise,
    )
    title = "".join(filter(str.isprintable, " ".join(scene.title.split())))
    return HandIn(name, title, set_up, match.outcomes, match.luck)


def write_hand_in(hand_in: HandIn) -> bytes:
    game = hand_in.scene.game
    legends = [
        f"{side} (1 = {up} / 2 = {down})"
        for side, (up, down) in (("X", game.x_actions), ("Y", game.y_actions))
    ]
    rows: list[Sequence[object]] = [
        [_MARK, _FORMAT],
        ["student", hand_in.student],
        ["assignment", hand_in.title],
        # With a letter first, or a spreadsheet would round it.
        ["match", f"m{hand_in.luck}"],
        *(["set-up", line] for line in write_lesson(Lesson((hand_in.scene,))).split("\n") if line),
        ["round", *legends],
        *([n, o // 2 + 1, o % 2 + 1] for n, o in enumerate(hand_in.outcomes, 1)),
    ]
    # The sum is of the cells as they will be read, after formulas have been disarmed.
    return csv_bytes([*rows, ["check", _checksum(_rows(csv_bytes(rows).decode("utf-8-sig")))]])


def is_hand_in(path: Path) -> bool:
    """Return whether a file starts as a hand-in does. It may still be damaged."""
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            start = file.read(8 * len(_MARK))
    except (OSError, ValueError):
        return False
    return start.replace(b"\0", b"").lstrip(b'\xef\xbb\xbf\xff\xfe"').startswith(_MARK.encode())


def read_hand_in(source: str) -> HandIn:
    """Read and check one file's text. A spreadsheet may have saved it again in between."""
    rows = _rows(source)
    if not rows or rows[0][0] != _MARK:
        raise InputError("it is not a hand-in")
    if rows[0][1:] != [str(_FORMAT)] and rows[0][-1].isdigit():
        raise InputError("it comes from a newer ZD Explorer")
    if rows[-1] != ["check", _checksum(rows[:-1])]:
        raise InputError(_DAMAGED)
    try:
        return _parsed(rows[:-1])
    except (ValueError, LookupError):
        raise InputError(_DAMAGED) from None


def collect_hand_ins(paths: Iterable[Path]) -> ClassResults:
    """Check a class's files, in the order given.

    The assignment is the one that most matches belong to. Of doubled files the first counts.
    """
    read: list[tuple[str, HandIn]] = []
    set_aside = []
    for path in paths:
        try:
            read.append((path.name, read_hand_in(read_text(path))))
        except InputError as error:
            set_aside.append(SetAside(path.name, str(error)))
    votes = Counter(_terms(hand_in) for hand_in in {h.luck: h for _, h in read}.values())
    usual = next((h for _, h in read if _terms(h) == votes.most_common(1)[0][0]), None)
    accepted = []
    matches: dict[int, str] = {}
    students: dict[str, str] = {}
    for file, hand_in in read:
        student = hand_in.student.casefold()
        if usual and (difference := _difference(hand_in, usual)):
            set_aside.append(SetAside(file, difference))
        elif hand_in.luck in matches:
            set_aside.append(SetAside(file, f"it holds the same match as {matches[hand_in.luck]}"))
        elif student in students:
            set_aside.append(SetAside(file, f"it has the same student as {students[student]}"))
        else:
            accepted.append(hand_in)
            matches[hand_in.luck] = students[student] = file
    return ClassResults(tuple(accepted), tuple(set_aside))


def _terms(hand_in: HandIn) -> object:
    return hand_in.scene.game, hand_in.scene.conditions, hand_in.title, len(hand_in.outcomes)


def _difference(hand_in: HandIn, usual: HandIn) -> str:
    if hand_in.scene.game != usual.scene.game:
        return "it is from another game"
    if hand_in.scene.conditions != usual.scene.conditions:
        return "it is from a game with another δ or noise"
    if hand_in.title != usual.title:
        return f"it is from another assignment, {quoted(hand_in.title)}"
    if len(hand_in.outcomes) != len(usual.outcomes):
        return f"it has {len(hand_in.outcomes):,} rounds, not {len(usual.outcomes):,}"
    return ""


def _rows(source: str) -> _Rows:
    """Return the cells, without the empty ones with which a spreadsheet fills up rows."""
    separator = source.lstrip('"').removeprefix(_MARK).lstrip('"')[:1]
    reader = csv.reader(
        io.StringIO(source), delimiter=separator if separator in (";", "\t") else ","
    )
    try:
        rows = [[cell for cell in row if cell] for row in reader]
    except csv.Error:
        raise InputError(_DAMAGED) from None
    return [row for row in rows if row]


def _checksum(rows: _Rows) -> str:
    cells = "\n".join("\t".join(row) for row in rows)
    return "c" + hashlib.sha256(cells.encode(errors="replace")).hexdigest()[:16]


def _parsed(rows: _Rows) -> HandIn:
    start = [row[0] for row in rows].index("round")
    named = {key: " ".join(values) for key, *values in rows[:start]}
    scene = read_lesson("\n".join(row[1] for row in rows[:start] if row[0] == "set-up")).scenes[0]
    moves = {("1", "1"): 0, ("1", "2"): 1, ("2", "1"): 2, ("2", "2"): 3}
    played = rows[start + 1 :]
    if [row[0] for row in played] != [str(n) for n in range(1, len(played) + 1)]:
        raise ValueError("a round is missing")
    if not 1 <= len(played) <= limits.ASSIGNED_ROUNDS or not named["student"]:
        raise ValueError("no rounds, too many, or no name")
    outcomes = bytes(moves[x, y] for _, x, y in played)
    return HandIn(named["student"], named["assignment"], scene, outcomes, int(named["match"][1:]))
