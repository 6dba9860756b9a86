"""Files, folders and rows of recorded play as one recording."""

import csv
import hashlib
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.core.game import Game
from zdgui.core.recording import OPPONENT, Labels, Recording, joined_recordings
from zdgui.core.survey import in_natural_order, natural_key
from zdgui.formats.cells import CellSource
from zdgui.formats.decoding import check_size
from zdgui.formats.hand_ins import is_hand_in
from zdgui.formats.logs.column_names import is_subject_number
from zdgui.formats.logs.layout_guess import is_surely_log, looks_like_log
from zdgui.formats.logs.log_layout import FaultyLog, LogLayout, UnclearLog
from zdgui.formats.logs.log_moves import too_many_moves
from zdgui.formats.logs.log_reading import read_log_sheet
from zdgui.formats.logs.log_sheet import LogHead
from zdgui.formats.tables.table import read_table

Progress = Callable[[float], object]
"""Is told the share that is done. It may raise to call the reading off."""

LOG_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_OTHER_ENDINGS = (".zd", ".nfg")
_SCENE_OR_GAMBIT = re.compile(r"(?im)^[ \t]*+(format[ \t]*+=|\[\[scene\]\]|NFG 1)")
_FOLDER_DEPTH = 3
_PEEK_BYTES = 1 << 18


def ignore_progress(share: float) -> None:
    """Stand in for a progress report that nobody wants."""


def files_in(paths: Iterable[Path]) -> list[Path]:
    """List the files, and the tables in the folders and those below, without hidden ones."""
    files: list[Path] = []

    def add(path: Path, depth: int) -> None:
        if not path.is_dir():
            if depth == 0 or path.suffix.lower() in LOG_ENDINGS:
                files.append(path)
        elif depth < _FOLDER_DEPTH:
            try:
                inside = sorted(
                    path.iterdir(), key=lambda entry: (natural_key(entry.stem), entry.name)
                )
            except OSError as error:
                raise InputError(f"{path}: the folder cannot be read: {error.strerror}") from None
            for entry in inside:
                if not entry.name.startswith((".", "~$", "__MACOSX")):
                    add(entry, depth + 1)
        if len(files) > limits.LOG_FILES:
            raise InputError(f"there are more than {limits.LOG_FILES:,} files")

    for path in paths:
        add(path, 0)
    if not files:
        raise InputError("there is no CSV file or workbook in the folder")
    return list(dict.fromkeys(files))


def source_of(path: Path, encoding: str | None = None) -> CellSource:
    if path.is_file():
        check_size(path.stat().st_size, limits.LOG_BYTES)
    return CellSource.of_file(path, limits.LOG_BYTES, encoding)


def heads_of(source: CellSource, sheet: str | None = None) -> list[LogHead]:
    """Return the sheet asked for, or else all sheets that look like logs, or else the first."""
    if sheet or len(source.sheets) < 2:
        return [LogHead.of(source, sheet if source.is_workbook else None)]
    filled = [name for name in source.sheets if next(source.rows(name), None)]
    heads = [LogHead.of(source, name) for name in filled or source.sheets[:1]]
    return [head for head in heads if looks_like_log(head)] or heads[:1]


def is_log(path: Path) -> bool:
    """Tell quickly whether a path is recorded play, and not a scene or a table of payoffs."""
    if path.is_dir() or not path.is_file() or path.suffix.lower() in _OTHER_ENDINGS:
        return path.is_dir()
    if is_hand_in(path):
        return True
    try:
        with path.open("rb") as file:
            start = file.read(_PEEK_BYTES)
        if len(start) == _PEEK_BYTES and path.suffix.lower() in LOG_ENDINGS[3:]:
            return True  # No table of payoffs is that large, and a workbook cannot be read in part.
        return holds_log(CellSource.of_bytes(start))
    except (OSError, InputError):
        return False


def pasted_log(text: str) -> CellSource | None:
    """Return pasted text as cells, if it is a log."""
    try:
        if holds_log(CellSource.of_text(text[:_PEEK_BYTES], limits.LOG_BYTES)):
            return CellSource.of_text(text, limits.LOG_BYTES)
    except InputError:
        pass
    return None


def holds_log(source: CellSource) -> bool:
    if not source.is_workbook and _SCENE_OR_GAMBIT.search(source.text()):
        return False
    heads = [head for head in heads_of(source) if looks_like_log(head)]
    return bool(heads) and (any(map(is_surely_log, heads)) or not _holds_payoffs(source))


def _holds_payoffs(source: CellSource) -> bool:
    try:
        return bool(read_table(source))
    except InputError:
        return False


def read_source(
    source: CellSource, layout: LogLayout, game: Game, progress: Progress = ignore_progress
) -> Recording:
    """Read one file's cells. Several sheets of logs are read together."""
    heads, parts = heads_of(source, layout.sheet), {}
    for done, head in enumerate(heads):
        try:
            parts[head.sheet or ""] = read_log_sheet(
                head, layout, game, _part(progress, done, len(heads))
            )
        except InputError as error:
            raise _placed(error, f"sheet {head.sheet}") if len(heads) > 1 else error from None
    return _together(parts, "sheet", layout)


def read_files(
    files: Sequence[Path], layout: LogLayout, game: Game, progress: Progress = ignore_progress
) -> Recording:
    """Read logs. Among several, one that is doubled or cannot be read is named and set aside."""
    parts: dict[str, Recording] = {}
    errors: list[InputError] = []
    seen: dict[bytes, str] = {}
    for done, (name, path) in enumerate(zip(file_titles(files), files, strict=True)):
        try:
            source = source_of(path, layout.encoding)
            twin = seen.setdefault(hashlib.blake2b(source.data).digest(), name)
            if twin != name:
                raise InputError(f"it is a copy of {twin}")
            parts[name] = read_source(source, layout, game, _part(progress, done, len(files)))
        except InputError as error:
            errors.append(_placed(error, name))
        if sum(len(part.outcomes) for part in parts.values()) > limits.LOG_MOVES:
            raise too_many_moves()
    if not parts:
        raise next((e for e in errors if isinstance(e, UnclearLog | FaultyLog)), errors[0])
    recording = _together(parts, "file", layout)
    source_name = next(iter(parts)) if len(parts) == 1 else f"{len(parts):,} files"
    return replace(
        recording, source=source_name, set_aside=(*map(str, errors), *recording.set_aside)
    )


def file_titles(files: Sequence[Path]) -> list[str]:
    """Name each file, with its folder where names repeat."""
    counts = Counter(path.name for path in files)
    titles = [p.name if counts[p.name] == 1 else f"{p.parent.name}/{p.name}" for p in files]
    return titles if len(set(titles)) == len(titles) else list(map(str, files))


def source_of_rows(rows: Iterable[Sequence[Any] | Mapping[str, Any]]) -> CellSource:
    """Take lists under a row of names, or dictionaries."""
    text = io.StringIO()
    writer, names = csv.writer(text, delimiter="\t"), None
    for row in rows:
        if isinstance(row, Mapping) and names is None:
            names = list(row)
            writer.writerow(names)
        cells = [row.get(name) for name in names or ()] if isinstance(row, Mapping) else row
        # One line for each row, so that a fault is reported with the row's own number.
        writer.writerow(" ".join(cell.split()) if isinstance(cell, str) else cell for cell in cells)
    return CellSource.of_text(text.getvalue(), limits.LOG_BYTES)


def _part(progress: Progress, done: int, parts: int) -> Progress:
    return lambda share: progress((done + share) / parts)


def _placed(error: InputError, place: str) -> InputError:
    """Put the place before the message, and keep the kind of error."""
    error.args = (f"{place}: {error}",)
    return error


def _together(parts: Mapping[str, Recording], trait: str, layout: LogLayout) -> Recording:
    """Join the parts, with a trait that says where each run is from, and sort the players."""
    uses = Counter(name for part in parts.values() for name in part.names)
    labelled = []
    for place, part in parts.items():
        if len(parts) > 1:
            # Names carry over from file to file, but every session has its own subject 1.
            are_numbers = not layout.same_people and all(map(is_subject_number, part.names))
            if are_numbers and any(uses[name] > 1 for name in part.names):
                part = _prefixed(part, place.rpartition(".")[0] or place)
            origin = Labels((place,), np.zeros(len(part.lengths), dtype=np.int32))
            notes = tuple(f"{place}: {note}" for note in part.set_aside)
            part = replace(part, traits={trait: origin, **part.traits}, set_aside=notes)
        labelled.append(part)
    whole = labelled[0] if len(labelled) == 1 else joined_recordings(labelled, "")
    return replace(whole, players=in_natural_order(whole.players))


def _prefixed(part: Recording, prefix: str) -> Recording:
    def renamed(names: Labels) -> Labels:
        return Labels(tuple(f"{prefix}/{name}" for name in names.values), names.codes)

    traits = {name: renamed(t) if name == OPPONENT else t for name, t in part.traits.items()}
    return replace(part, players=renamed(part.players), traits=traits)
