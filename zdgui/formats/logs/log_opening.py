"""Opening recorded play of any kind, and analysing it in one call."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from zdgui.common.number_parsing import as_probability
from zdgui.common.numbers import Number
from zdgui.core.game import Game
from zdgui.core.recording import Recording
from zdgui.formats.cells import CellSource
from zdgui.formats.logs.class_play import is_class, read_class
from zdgui.formats.logs.log_files import (
    Progress,
    files_in,
    ignore_progress,
    read_files,
    read_source,
    source_of_rows,
)
from zdgui.formats.logs.log_layout import LogLayout
from zdgui.reports.observation import Observation, observation_of
from zdgui.scene.resolving import kind_named
from zdgui.scene.scene import USUAL_CANDIDATES, Scene
from zdgui.scene.zoo import ZOO

Log = Sequence[Path] | CellSource
"""Files and folders, or cells that were pasted or handed over."""

AUTOMATIC = LogLayout()


@dataclass(frozen=True)
class OpenedPlay:
    """Recorded play, and the scene in which it was played if its files tell."""

    recording: Recording
    assignment: Scene | None = None


def open_play(
    log: Log, layout: LogLayout, game: Game, progress: Progress = ignore_progress
) -> OpenedPlay:
    """Read logs, or the files that a class handed in. `game` gives the names of the moves."""
    if isinstance(log, CellSource):
        return OpenedPlay(replace(read_source(log, layout, game, progress), source="Pasted rows"))
    files = files_in(log)
    if is_class(files):
        return OpenedPlay(*read_class(files))
    return OpenedPlay(read_files(files, layout, game, progress))


def observe_log(
    log: str | os.PathLike[str] | Iterable[Any],
    game: Game | None = None,
    *,
    layout: LogLayout = AUTOMATIC,
    by: str = "",
    strategies: Sequence[str] = USUAL_CANDIDATES,
    discount: Number = 1,
    anonymous: bool = False,
    progress: Progress = ignore_progress,
) -> Observation:
    """Estimate everything from a file or folder, several of them, or rows.

    Rows are dictionaries, or lists below a row of names. Without a `game`, it is that of a
    class's assignment, and otherwise the Prisoner's Dilemma.
    """
    given: list[Any] = [log] if isinstance(log, str | os.PathLike) else list(log)
    are_paths = bool(given) and all(isinstance(item, str | os.PathLike) for item in given)
    source = [Path(item) for item in given] if are_paths else source_of_rows(given)
    delta = float(as_probability(discount, "the discount factor"))
    opened = open_play(source, layout, game or Scene().game, progress)
    played = game or (opened.assignment or Scene()).game
    keys = [kind_named(name, played, ZOO) for name in strategies]
    return observation_of(
        opened.recording, played, by=by, strategies=keys, discount=delta, anonymous=anonymous
    )
