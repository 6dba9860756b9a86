"""Reading `.zd` files."""

from collections.abc import Callable
from dataclasses import fields
from fractions import Fraction
from functools import partial
from typing import Any

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.common.number_parsing import as_count, as_probability, exact, within
from zdgui.common.values import choice, flag, inside, items, table, text
from zdgui.core.game import UP_DOWN, Game
from zdgui.formats import toml_text
from zdgui.formats.match_keys import with_match_keys
from zdgui.formats.recording_keys import read_recordings, with_recording_keys
from zdgui.formats.zoom_reader import read_zooms
from zdgui.pages.registry import PLOTS, SCREENS
from zdgui.scene.field_rules import OneOf, declared
from zdgui.scene.games import (
    DONATION_ACTIONS,
    PRESETS,
    cell_form,
    with_payoffs,
)
from zdgui.scene.kinds import KINDS
from zdgui.scene.motion import checked_animation, widest_animation
from zdgui.scene.parameters import BOUNDS, PARAMETERS
from zdgui.scene.player import Player
from zdgui.scene.resolving import ALL_KINDS, in_play, kind_named, kind_of
from zdgui.scene.scene import (
    LAYERS,
    LIVE_KINDS,
    STEP_LAYERS,
    Animation,
    Lesson,
    Member,
    Pin,
    Scene,
)

FORMAT = 1

_SCENE_KEYS = [field.name for field in fields(Scene) if field.name != "form"] + ["shares"]
_PLAYER_KEYS = [field.name for field in fields(Player)]
_GAME_KEYS = [*"RSTPFCLDb", "x", "y", "actions", "y_actions"]


def _names(known: Any, what: str) -> Callable[[object], tuple[str, ...]]:
    return lambda value: items(value, partial(choice, known=known, what=what), len(known))


def _probabilities(value: object) -> tuple[Fraction, ...]:
    is_split = isinstance(value, list) and len(value) not in (4, 16, 64) and 4 < len(value) <= 8
    if is_split:
        raise InputError("there are more than 4 probabilities; write decimals with a point")
    return items(value, as_probability, 64)


_SIMPLE_KEYS: dict[str, Callable[[Any], Any]] = {
    "title": text,
    "note": partial(text, longest=limits.TEXT_LENGTH),
    "screen": partial(choice, known=SCREENS, what="screen"),
    "hide": lambda value: frozenset(_names(LAYERS, "layer")(value)),
    "steps": lambda value: tuple(dict.fromkeys(_names(STEP_LAYERS, "step")(value))),
    "plots": _names(PLOTS, "plot"),
    "zoom": partial(read_zooms, plots=PLOTS),
    "sliders": _names(PARAMETERS, "slider"),
    "p": _probabilities,
    **{field.name: flag for field in (*fields(Scene), *fields(Player)) if field.type is bool},
    **{key: bounds.check for key, bounds in BOUNDS.items()},
    **{
        key: partial(choice, known=rule.names, what=rule.what)
        for key, rule in declared(Scene, OneOf).items()
    },
}


def read_lesson(source: str) -> Lesson:
    """Return the lesson that the text of a scene file describes."""
    return lesson_from(toml_text.parse(source))


def lesson_from(parsed: dict[str, Any]) -> Lesson:
    """Return the lesson that a parsed scene file describes, or refuse it and say where."""
    version = next((value for key, value in parsed.items() if key.lower() == "format"), None)
    if version is None:
        raise InputError(f"a scene file starts with the line “format = {FORMAT}”")
    # Before the other keys, which a newer format may have changed.
    if (number := as_count(version, 1, 10**6, "the format")) > FORMAT:
        raise InputError(
            f"the file has format {number}, from a newer ZD Explorer; this one reads format "
            f"{FORMAT}. The file was left untouched"
        )
    if misplaced := [key for key in parsed if key != "title" and key in _SCENE_KEYS]:
        raise InputError(f"“{misplaced[0]}” belongs to a scene; put a line [[scene]] above it")
    top = table(parsed, ("format", "title", "scene", "recordings"))
    recordings = read_recordings(top.get("recordings", {}))
    listed = top.get("scene") or [{}]
    listed = listed if isinstance(listed, list) else [listed]
    if len(listed) > limits.SCENES:
        raise InputError(f"the file has {len(listed):,} scenes, and the most is {limits.SCENES}")
    scenes = []
    for number, entry in enumerate(listed, 1):
        with inside(f"scene {number}"):
            given = table(entry, _SCENE_KEYS)
            scenes.append(with_recording_keys(_scene(given), given, recordings))
    with inside("title"):
        return Lesson(tuple(scenes), text(top.get("title", "")))


def _simple(given: dict[str, Any]) -> dict[str, Any]:
    values = {}
    for key in (key for key in given if key in _SIMPLE_KEYS):
        with inside(key):
            values[key] = _SIMPLE_KEYS[key](given[key])
    return values


def _scene(given: dict[str, Any]) -> Scene:
    scene = _match(given).changed(**_simple(given))
    scene = with_match_keys(scene, given, partial(_player, game=scene.game))
    tabs = SCREENS[scene.screen].tab_titles
    with inside("tab"):
        tab = choice(given.get("tab", next(iter(tabs))), tabs, f"{scene.screen} tab")
    with inside("population"):
        read = partial(_member, game=scene.game)
        members = (
            items(given["population"], read, limits.STRATEGIES) if "population" in given else None
        )
    with inside("shares"):
        population = _with_shares(
            scene.population if members is None else members, given.get("shares")
        )
    with inside("pins"):
        pins = items(given.get("pins", []), _pin, limits.PINS)
    with inside("animation"):
        animation = _animation(given["animation"], scene) if "animation" in given else None
    with inside("ranges"):
        ranges = items(given.get("ranges", []), partial(_animation, scene=scene), len(PARAMETERS))
    return scene.changed(
        tab=tab, population=population, pins=pins, animation=animation, ranges=ranges
    )


def _match(given: dict[str, Any]) -> Scene:
    with inside("game"):
        game, form = _game(given.get("game", "prisoners-dilemma"))
    with inside("x"):
        x = _player(given.get("x", "extortion"), game)
    with inside("y"):
        y = _player(given.get("y", "random"), game.swapped)
    return Scene(game=game, form=form, x=x, y=y)


def _game(value: object) -> tuple[Game, str]:
    if not isinstance(value, dict):
        game = PRESETS[choice(value, PRESETS, "game")].game
        return game, cell_form(game)
    given = table(value, _GAME_KEYS)
    with inside("actions"):
        usual = DONATION_ACTIONS if "b" in given else UP_DOWN
        rows = items(given.pop("actions", list(usual)), text, 2)
        columns = items(given.pop("y_actions", list(rows)), text, 2)
    if "b" in given and "C" in given:
        # Keys are read in any letter case, so beside b this C is the cost.
        given["c"] = given.pop("C")
    forms = {"free": "xy", "symmetric": "RSTP", "battle": "FCLD", "donation": "bc"}
    form = max(forms, key=lambda form: len(given.keys() & set(forms[form])))
    if given.keys() != set(forms[form]):
        missing = [key for key in forms[form] if key not in given]
        fault = f"“{missing[0]}” is missing" if missing else "the keys are mixed"
        raise InputError(f"{fault}; give R, S, T, P, or b, c, or F, C, L, D, or the lists x and y")
    for key in given:
        with inside(key):
            given[key] = items(given[key], exact, 4) if form == "free" else exact(given[key])
    if form == "free":
        return Game(given["x"], given["y"], rows, columns), form
    return with_payoffs(Game([0] * 4, [0] * 4, rows, columns), form, given), form


def _player(value: object, game: Game, more_kinds: Any = ()) -> Player:
    given = table(value, _PLAYER_KEYS) if isinstance(value, dict) else {"kind": value}
    if "kind" not in given:
        raise InputError(f"the key “kind” is missing; it is one of {', '.join(KINDS)}, or a name")
    player = Player(kind_named(given["kind"], game, [*ALL_KINDS, *more_kinds]), **_simple(given))
    if player.kind in LIVE_KINDS:
        return player
    with inside("p"):
        kind_of(player).check(player)
    return in_play(player, game, player.kind).changed(p=player.p)


def _member(value: object, game: Game) -> Member:
    given = table(value, [*_PLAYER_KEYS, "name"]) if isinstance(value, dict) else {"kind": value}
    with inside("name"):
        name = text(given.pop("name", ""))
    if name and not given:
        return Member(_player(name, game, LIVE_KINDS))
    return Member(_player(given, game, LIVE_KINDS), name)


def read_share(value: object) -> Fraction:
    return within(value, 0, 10**9, "a share")


def _with_shares(members: tuple[Member, ...], value: object) -> tuple[Member, ...]:
    if value is None:
        return members
    shares = items(value, read_share, limits.STRATEGIES)
    if len(shares) != len(members):
        raise InputError(f"there are {len(shares)} shares for {len(members)} strategies")
    return tuple(Member(m.player, m.name, share) for m, share in zip(members, shares, strict=True))


def _pin(value: object) -> Pin:
    given = table(value, [field.name for field in fields(Pin)])
    match = _match(given)
    return Pin(text(given.get("label", "")), match.game, match.x, match.y, **_simple(given))


def _animation(value: object, scene: Scene) -> Animation:
    keys = [field.name for field in fields(Animation)]
    given = table(value, keys) if isinstance(value, dict) else {"slider": value}
    slider = choice(given.get("slider", ""), PARAMETERS, "slider")
    usual = widest_animation(scene, slider)
    start, end = (exact(given.get(key, getattr(usual, key))) for key in ("start", "end"))
    seconds = exact(given.get("seconds", usual.seconds))
    return checked_animation(scene, Animation(slider, start, end, seconds))
