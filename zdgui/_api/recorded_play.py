"""Recorded play from a script."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from zdgui._api.coercion import GameLike, as_game
from zdgui._api.stored_scenes import as_path
from zdgui.common.errors import InputError
from zdgui.common.numbers import Number
from zdgui.common.sequences import as_list, mistaken
from zdgui.common.values import choice, text
from zdgui.formats.logs.log_layout import COLUMN_ROLES, FaultyLog, LogLayout, UnclearLog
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
    skip_faulty: bool = False,
    anonymous: bool = False,
) -> Observation:
    """Estimate what the people in a log were playing, and whether it was ZD.

    `log` is a file or folder, a list of them, a pandas table, or rows. `up` is the value that
    stands for the first action, `by` a column to group by, and `columns` says which column has
    which role where that is not plain. The game is the Prisoner's Dilemma unless given.
    """
    layout = replace(_layout(columns), up=None if up is None else str(up), skip_faulty=skip_faulty)
    try:
        return observe_log(
            _rows(log),
            None if game is None else as_game(game),
            layout=layout,
            by="" if by is None else text(by),
            strategies=as_list(strategies, "a list of strategies' names"),
            discount=discount,
            anonymous=anonymous,
        )
    except UnclearLog as doubt:
        ways = ("up=…" if key == "up" else f"columns={{{key!r}: …}}" for key in doubt.keys)
        raise InputError(f"{doubt} Give {' or '.join(ways)}.") from None
    except FaultyLog as fault:
        raise InputError(f"{fault} With skip_faulty=True, their matches are set aside.") from None


def _rows(log: Any) -> Any:
    if isinstance(log, str | os.PathLike):
        return as_path(log)
    if hasattr(log, "to_dict") and hasattr(log, "columns"):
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
