"""Opening any file or pasted text as a lesson, and saving one."""

import hashlib
import re
from pathlib import Path

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.core.game import Game
from zdgui.formats.atomic import write_atomically
from zdgui.formats.decoding import read_bytes, read_text
from zdgui.formats.nfg import is_nfg, read_nfg
from zdgui.formats.scene_reader import read_lesson
from zdgui.formats.scene_writer import write_lesson
from zdgui.formats.tables.table import read_table
from zdgui.scene.edits import with_game
from zdgui.scene.scene import HIDDEN_AT_FIRST, Lesson, Scene

_SCENE_FILE = re.compile(r"(?im)^[ \t]*+(format[ \t]*+=|\[\[scene\]\])")


def read_content(text: str, suffix: str = "") -> Lesson | tuple[Game, str]:
    """A lesson, or a game and its title. The content decides; the file's ending breaks a doubt."""
    if is_nfg(text) or suffix.lower() == ".nfg":
        return read_nfg(text)
    if _SCENE_FILE.search(text) or suffix.lower() == ".zd":
        return read_lesson(text)
    return read_table(text)


def load(path: Path) -> Lesson:
    """Any file as a lesson. Errors start with the file's name."""
    try:
        content = read_content(read_text(path), path.suffix)
    except InputError as error:
        error.args = (f"{path}: {error}",)
        raise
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
        if len(data) > limits.FILE_BYTES:
            raise InputError(f"it would be larger than {limits.FILE_BYTES:,} bytes")
        read_lesson(data.decode())
    except InputError as error:
        raise InputError(f"cannot save {path}: {error}") from None
    write_atomically(path, data)
