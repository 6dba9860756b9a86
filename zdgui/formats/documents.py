"""Opening any file or pasted text as a lesson, and saving one."""

import hashlib
import re
from collections.abc import Callable
from pathlib import Path

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.core.game import Game
from zdgui.formats.atomic import write_atomically
from zdgui.formats.cells import CellSource
from zdgui.formats.decoding import read_bytes
from zdgui.formats.logs.log_files import is_log
from zdgui.formats.nfg import is_nfg, read_nfg
from zdgui.formats.scene_reader import read_lesson
from zdgui.formats.scene_writer import write_lesson
from zdgui.formats.tables.table import read_table
from zdgui.formats.tables.table_readings import PayoffTable
from zdgui.scene.edits import with_game
from zdgui.scene.scene import HIDDEN_AT_FIRST, Lesson, Scene

_SCENE_FILE = re.compile(r"(?im)^[ \t]*+(format[ \t]*+=|\[\[scene\]\])")
_HEAD_BYTES = 10_000


def file_source(path: Path, encoding: str | None = None) -> CellSource:
    """Read a file within the size limit of its kind: a scene file can hold recorded play."""
    data = read_bytes(path, limits.SCENE_BYTES)
    head = data[:_HEAD_BYTES].decode(errors="replace")
    is_scene = path.suffix.lower() == ".zd" or _SCENE_FILE.search(head)
    return CellSource.of_bytes(
        data, limits.SCENE_BYTES if is_scene else limits.FILE_BYTES, encoding
    )


def read_content(
    source: CellSource | str, suffix: str = ""
) -> Lesson | tuple[Game, str] | PayoffTable:
    """Read a lesson, a Gambit game with its title, or a table. The content decides which; the
    file's ending breaks a doubt."""
    source = CellSource.of_text(source) if isinstance(source, str) else source
    if not source.is_workbook:
        text = source.text()
        if is_nfg(text) or suffix.lower() == ".nfg":
            return read_nfg(text)
        if _SCENE_FILE.search(text) or suffix.lower() == ".zd":
            return read_lesson(text)
    return read_table(source)


def load(
    path: Path,
    *,
    read_as: str | None = None,
    encoding: str | None = None,
    tell: Callable[[str], object] = lambda _: None,
) -> Lesson:
    """Open any file as a lesson. Errors start with the file's name.

    `read_as` names one of a table's readings, and `tell` hears how the table was read.
    """
    try:
        source = file_source(path, encoding)
        content = read_content(source, path.suffix)
        if isinstance(content, PayoffTable):
            reading = content.chosen(read_as)
            for sentence in content.account(reading):
                tell(sentence)
            content = reading.game, reading.title
        elif read_as:
            raise InputError("--read-as is for tables of payoffs, and this is not one")
    except InputError as error:
        advice = "this looks like a log of play, not a game; try “zdgui observe”"
        error.args = (f"{path}: {advice if path.is_file() and is_log(path) else error}",)
        raise
    if source.has_code_page and not encoding:
        tell(f"The text was read as {source.encoding}; if names look wrong, give --encoding.")
    return content if isinstance(content, Lesson) else lesson_of_game(*content)


def lesson_of_game(game: Game, title: str) -> Lesson:
    return Lesson((with_game(Scene(title[: limits.NAME_LENGTH], hide=HIDDEN_AT_FIRST), game),))


def file_digest(path: Path) -> str:
    """Return what tells one content of a file from another; nothing if it cannot be read."""
    try:
        return hashlib.sha256(read_bytes(path, limits.SCENE_BYTES)).hexdigest()
    except InputError:
        return ""


def save(lesson: Lesson, path: Path) -> None:
    save_text(write_lesson(lesson), path)


def save_text(text: str, path: Path) -> None:
    """Write a scene file, unless it could not be opened again."""
    data = text.encode(errors="replace")
    try:
        if len(data) > limits.SCENE_BYTES:
            raise InputError(f"it would be larger than {limits.SCENE_BYTES:,} bytes")
        read_lesson(data.decode())
    except InputError as error:
        raise InputError(f"cannot save {path}: {error}") from None
    write_atomically(path, data)
