"""Writing `.zd` files, with only the keys that differ from their defaults."""

from dataclasses import asdict, fields
from typing import Any

from zdgui.core.game import UP_DOWN, Game
from zdgui.formats.match_keys import match_entries
from zdgui.formats.recording_keys import recording_entries, recording_lines
from zdgui.formats.scene_reader import FORMAT
from zdgui.formats.toml_text import inline
from zdgui.pages.registry import turned_to
from zdgui.scene.games import DONATION_ACTIONS, cell_form, payoff_values, preset_key
from zdgui.scene.player import Player
from zdgui.scene.scene import Lesson, Member, Pin, Scene


def write_lesson(lesson: Lesson) -> str:
    """Return the text of a scene file."""
    lines = [f"format = {FORMAT}"]
    if lesson.title:
        lines.append(f"title = {inline(lesson.title)}")
    for scene in lesson.scenes:
        lines += ["", "[[scene]]", *(f"{k} = {inline(v)}" for k, v in _scene(scene).items())]
    return "\n".join(lines + recording_lines(lesson.scenes)) + "\n"


def _differences(value: Any, default: Any) -> dict[str, Any]:
    pairs = ((field.name, getattr(value, field.name)) for field in fields(value))
    return {key: item for key, item in pairs if item != getattr(default, key)}


def _scene(scene: Scene) -> dict[str, Any]:
    entries = _differences(scene, turned_to(Scene(), scene.screen).changed(screen="explore"))
    entries.pop("form", None)
    heading = {
        key: entries.pop(key) for key in ("title", "note", "screen", "tab") if key in entries
    }
    match = {
        "game": game_entry(scene.game, scene.form),
        "x": player_entry(scene.x),
        "y": player_entry(scene.y),
    }
    entries = heading | match | {key: item for key, item in entries.items() if key not in match}
    if "population" in entries:
        entries["population"] = [_member(member) for member in scene.population]
    if any(member.share != 1 for member in scene.population):
        entries["shares"] = [member.share for member in scene.population]
    if scene.hide:
        entries["hide"] = sorted(scene.hide)
    if scene.pins:
        entries["pins"] = [_pin(pin) for pin in scene.pins]
    if scene.zoom:
        entries["zoom"] = [asdict(zoom) for zoom in scene.zoom]
    if scene.animation:
        entries["animation"] = asdict(scene.animation)
    if scene.ranges:
        entries["ranges"] = [asdict(chosen) for chosen in scene.ranges]
    return entries | match_entries(scene, player_entry) | recording_entries(scene)


def game_entry(game: Game, form: str) -> object:
    """Return a game as a file holds it: by name, or as a table."""
    if (name := preset_key(game)) and form == cell_form(game):
        return name
    entries: dict[str, object] = (
        {"x": game.x, "y": game.y} if form == "free" else {**payoff_values(game, form)}
    )
    if game.x_actions != (DONATION_ACTIONS if form == "donation" else UP_DOWN):
        entries["actions"] = game.x_actions
    if game.y_actions != game.x_actions:
        entries["y_actions"] = game.y_actions
    return entries


def player_entry(player: Player, name: str = "") -> object:
    """Return a player as a file holds it: by name, or as a table."""
    entries = ({"name": name} if name else {}) | {"kind": player.kind}
    entries |= _differences(player, Player(player.kind))
    return entries if len(entries) > 1 else player.kind


def _member(member: Member) -> object:
    return player_entry(member.player, member.name)


def _pin(pin: Pin) -> dict[str, object]:
    match = {
        "game": game_entry(pin.game, cell_form(pin.game)),
        "x": player_entry(pin.x),
        "y": player_entry(pin.y),
    }
    return {"label": pin.label, **match, "discount": pin.discount, "noise": pin.noise}
