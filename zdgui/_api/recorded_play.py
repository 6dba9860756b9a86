"""Recorded play from a script."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from zdgui._api.coercion import GameLike, as_game
from zdgui._api.stored_scenes import as_path
from zdgui.common.errors import InputError
from zdgui.common.numbers import Number
from zdgui.common.sequences import as_list, mistaken
from zdgui.common.values import choice, text
from zdgui.formats.logs.log_layout import COLUMN_ROLES, FaultyLog, LogLayout, LogShape, UnclearLog
from zdgui.formats.logs.log_opening import observe_log
from zdgui.reports.observation import Observation
from zdgui.scene.scene import USUAL_CANDIDATES

_LOG = "a file or folder, a list of them, a pandas table, or a list of rows"


def observe(
    log: Any,
    game: GameLike = None,
    *,
    up: object = None,
    by: str | None = None,
    strategies: Iterable[str] = USUAL_CANDIDATES,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    discount: Number = 1,
    shape: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    same_people: bool = False,
    skip_faulty: bool = False,
    anonymous: bool = False,
) -> Observation:
    """Estimate what the people in a log were playing, and whether it was ZD.

    `log` is a file or folder, a list of them, a pandas table, or rows. `up` is the value that
    stands for the first action, `by` a column to group by, and `columns` says which column has
    which role where that is not plain. The game is the Prisoner's Dilemma unless given. The other
    arguments are those of `zdgui observe`.
    """
    layout = _layout(columns)
    layout = replace(
        layout,
        shape=None if shape is None else LogShape(choice(shape, map(str, LogShape), "shape")),
        up=None if up is None else str(up),
        sheet=layout.sheet if sheet is None else text(sheet),
        encoding=layout.encoding if encoding is None else text(encoding),
        same_people=same_people,
        skip_faulty=skip_faulty,
    )
    if not isinstance(by, str | None):
        raise mistaken(by, "the name of one column")
    try:
        found = observe_log(
            _rows(log),
            None if game is None else as_game(game),
            layout=layout,
            by=by or "",
            strategies=as_list(strategies, "a list of strategies' names"),
            discount=discount,
            anonymous=anonymous,
        )
    except UnclearLog as doubt:
        raise InputError(f"{doubt}. Say so with {_arguments(doubt.keys)}.") from None
    except FaultyLog as fault:
        advice = "With skip_faulty=True, those matches are set aside."
        raise InputError(f"{_by_index(str(fault), log)}. {advice}") from None
    except InputError as error:
        raise InputError(_by_index(str(error), log)) from None
    return replace(found, set_aside=tuple(_by_index(note, log) for note in found.set_aside))


def _arguments(keys: Sequence[str]) -> str:
    """Write out the arguments that make these choices."""
    roles = ", ".join(f'"{key}": "…"' for key in keys if key in COLUMN_ROLES)
    others = [f'{key}="…"' for key in keys if key not in COLUMN_ROLES]
    return " and ".join([*others, f"columns={{{roles}}}"] if roles else others)


def _is_data_frame(log: Any) -> bool:
    return hasattr(log, "to_dict") and hasattr(log, "columns")


def _by_index(message: str, log: Any) -> str:
    """Call a pandas table's rows by their index. In the reader, its header is row 1."""
    if not _is_data_frame(log):
        return message

    def label(row: re.Match[str]) -> str:
        place = int(row[1]) - 2
        return (
            f"index {log.index[place : place + 1].tolist()[0]!r}"
            if 0 <= place < len(log)
            else row[0]
        )

    return re.sub(r"\brow ([0-9]+)(?=:| already)", label, message)


def _rows(log: Any) -> Any:
    if isinstance(log, str | os.PathLike):
        return as_path(log)
    if _is_data_frame(log):
        if levels := [name for name in log.index.names if name and name not in log.columns]:
            log = log.reset_index(levels)
        # A missing value must not arrive as the text "nan".
        return log.astype(object).where(log.notna(), "").to_dict("records")
    rows = as_list(log, _LOG)
    for row in rows:
        if not isinstance(row, Iterable | os.PathLike):
            raise mistaken(log, _LOG)
    return rows


def _layout(columns: object) -> LogLayout:
    if columns is None:
        return LogLayout()
    if not isinstance(columns, Mapping):
        raise mistaken(columns, "a dictionary of column names by role")
    chosen: dict[str, Any] = {}
    for given, name in columns.items():
        role = choice(given, (*COLUMN_ROLES, "match", "sheet", "encoding"), "role")
        if role == "match":
            chosen[role] = (name,) if isinstance(name, str) else tuple(as_list(name, "columns"))
        else:
            chosen[role] = text(name)
    return LogLayout(**chosen)
