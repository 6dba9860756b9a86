"""Scenes in scripts: loading them from files, and changing them by the keys of the file format."""

import os
import sys
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from zdgui._api.coercion import as_game, as_strategy
from zdgui._api.populations import named_strategies
from zdgui.common.errors import InputError
from zdgui.common.number_parsing import exact
from zdgui.common.sequences import as_list, mistaken
from zdgui.common.values import inside
from zdgui.core.game import Game
from zdgui.core.line import Line
from zdgui.core.strategy import Strategy
from zdgui.core.zd import Side
from zdgui.formats import documents, toml_text
from zdgui.formats.scene_reader import lesson_from
from zdgui.formats.scene_writer import game_entry, player_entry, write_lesson
from zdgui.reports.observation import Observation
from zdgui.scene.analysis import Analysis
from zdgui.scene.edits import with_game
from zdgui.scene.games import natural_form
from zdgui.scene.player import Player
from zdgui.scene.resolving import aiming_at, playing
from zdgui.scene.scene import HIDDEN_AT_FIRST, SIDES, Lesson, Scene

# A stored value of these would not fit a new value of the key.
_DEPENDENT_KEYS = {"screen": ("tab", "plots"), "tab": ("plots",), "population": ("shares",)}


class StoredScene:
    """One scene of a file, which `plot` draws. Its players are as the game resolves them."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self.title, self.note, self.game = scene.title, scene.note, scene.game
        self.discount, self.noise = scene.discount, scene.noise

    @property
    def x(self) -> Strategy | None:
        """X's strategy; None for a learner or an impossible line."""
        return Analysis(self._scene).x.strategy

    @property
    def y(self) -> Strategy | None:
        """Y's strategy; None for a learner or an impossible line."""
        return Analysis(self._scene).y.strategy

    def __repr__(self) -> str:
        return f"<scene {self.title!r} on {self._scene.screen}/{self._scene.tab}>"


def as_path(given: object) -> Path:
    if not isinstance(given, str | os.PathLike):
        raise mistaken(given, "a file's path")
    return Path(given).expanduser()


def load(
    path: str | os.PathLike[str], *, read_as: str | None = None, encoding: str | None = None
) -> list[StoredScene]:
    """Return the scenes of a `.zd` file. A Gambit file or a table of payoffs gives one scene.

    How a table was read is said on standard error; `read_as` and `encoding` choose otherwise.
    """
    lesson = documents.load(
        as_path(path), read_as=read_as, encoding=encoding, tell=partial(print, file=sys.stderr)
    )
    return [StoredScene(scene) for scene in lesson.scenes]


def observed_scene(found: Observation) -> StoredScene:
    """Return the Observe screen's scene for the result of `observe`."""
    scene = with_game(Scene(hide=HIDDEN_AT_FIRST), found._game).on("observe", "players")
    return StoredScene(
        scene.changed(
            recording=found._recording,
            by=found._by,
            anonymous=found._anonymous,
            candidates=found._strategies,
            discount=exact(found._discount),
        )
    )


def scene_with(stored: object, keys: Mapping[str, Any]) -> Scene:
    """Return a stored scene, or else a new one, with some of its keys replaced."""
    if stored is None:
        parsed: dict[str, Any] = {"format": 1, "scene": [{"hide": sorted(HIDDEN_AT_FIRST)}]}
    elif isinstance(stored, StoredScene):
        parsed = toml_text.parse(write_lesson(Lesson((stored._scene,))))
    else:
        raise mistaken(stored, "one of the scenes that load() returns, or a result of observe()")
    (entries,) = parsed["scene"]
    for key in keys:
        for outdated in _DEPENDENT_KEYS.get(key, ()):
            entries.pop(outdated, None)
    game = as_game(keys.get("game", stored.game if isinstance(stored, StoredScene) else Scene.game))
    for key, value in keys.items():
        with inside(key):
            entries[key] = _as_in_a_file(key, value, game)
    parsed["scene"] = [{key: value for key, value in entries.items() if value is not None}]
    return lesson_from(parsed).scenes[0]


def _as_in_a_file(key: str, value: Any, game: Game) -> object:
    if key == "game":
        return _plain(game_entry(game, natural_form(game)))
    if key in SIDES:
        return _player_entry(value, game, key)
    if key == "pins":
        return [
            {name: _as_in_a_file(name, item, game) for name, item in pin.items()}
            if isinstance(pin, Mapping)
            else pin
            for pin in as_list(value, "a list of pins")
        ]
    if key == "population":
        return [
            _player_entry(given, game, "x") | ({"name": name} if isinstance(value, Mapping) else {})
            for name, given in named_strategies(value)
        ]
    return _plain(value)


def _player_entry(given: Any, game: Game, side: Side) -> dict[str, Any]:
    if isinstance(given, str | Mapping):
        return _plain({"kind": given} if isinstance(given, str) else given)
    if isinstance(given, Line):
        player = aiming_at(Player("extortion", calibrated=True), given)
    elif found := playing(as_strategy(given, game, side)):
        player = found
    else:
        raise InputError("a scene holds named, memory-one and memory-n strategies only")
    return _player_entry(player_entry(player), game, side)


def _plain(value: Any) -> Any:
    """Return tuples, sets and arrays as the lists that a parsed file has."""
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    return [_plain(item) for item in value] if isinstance(value, list | tuple | set) else value
