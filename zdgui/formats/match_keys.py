"""The keys of a scene file that concern the Play screen: its matches and an assignment."""

from collections.abc import Callable, Mapping
from typing import Any

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.common.number_parsing import as_count
from zdgui.common.values import flag, inside, items, table, text
from zdgui.scene.assigning import checked_assignment
from zdgui.scene.match import LUCK_BITS
from zdgui.scene.played import Assignment, Match
from zdgui.scene.player import Player
from zdgui.scene.scene import Scene

_DIGITS, _OUTCOMES = b"1234", bytes(range(4))
_MATCH_KEYS = ("outcomes", "luck", "revealed")

PlayerReader = Callable[[object], Player]
PlayerWriter = Callable[[Player], object]


def with_match_keys(scene: Scene, given: Mapping[str, Any], read_player: PlayerReader) -> Scene:
    """Return the scene with the matches and the assignment that the file gives it."""
    if "assignment" in given:
        with inside("assignment"):
            scene = scene.changed(assignment=_assignment(given["assignment"], scene, read_player))
    if "match" in given:
        with inside("match"):
            scene = scene.changed(match=_match(table(given["match"], _MATCH_KEYS), None))
    if "hidden_match" in given:
        with inside("hidden_match"):
            entries = table(given["hidden_match"], [*_MATCH_KEYS, "opponent", "handed_in"])
            match = _match(entries, read_player(_required(entries, "opponent")))
            if scene.assignment and len(match.outcomes) > scene.assignment.rounds:
                raise InputError("it has more rounds than the assignment")
            scene = scene.changed(hidden_match=match)
    return scene


def match_entries(scene: Scene, write_player: PlayerWriter) -> dict[str, object]:
    """Return those of the three keys that the scene has."""
    entries: dict[str, object] = {}
    for key, match in (("match", scene.match), ("hidden_match", scene.hidden_match)):
        if match:
            digits = match.outcomes.translate(bytes.maketrans(_OUTCOMES, _DIGITS)).decode()
            written: dict[str, object] = {"outcomes": digits, "luck": match.luck}
            if match.opponent:
                written["opponent"] = write_player(match.opponent)
            if match.revealed:
                written["revealed"] = True
            if match.handed_in:
                written["handed_in"] = True
            entries[key] = written
    if scene.assignment:
        opponents = [write_player(player) for player in scene.assignment.opponents]
        entries["assignment"] = {"rounds": scene.assignment.rounds, "opponents": opponents}
    return entries


def _required(entries: Mapping[str, Any], key: str) -> Any:
    if key not in entries:
        raise InputError(f"the key “{key}” is missing")
    return entries[key]


def _match(entries: Mapping[str, Any], opponent: Player | None) -> Match:
    with inside("outcomes"):
        digits = "".join(text(entries.get("outcomes", ""), limits.MATCH_ROUNDS).split())
        if set(digits) - set(_DIGITS.decode()):
            raise InputError("write one digit for each round: 1 to 4 for uu, ud, du and dd")
    return Match(
        digits.encode().translate(bytes.maketrans(_DIGITS, _OUTCOMES)),
        as_count(entries.get("luck", 0), 0, 2**LUCK_BITS, "the luck"),
        opponent,
        revealed=flag(entries.get("revealed", False)),
        handed_in=flag(entries.get("handed_in", False)),
    )


def _assignment(value: object, scene: Scene, read_player: PlayerReader) -> Assignment:
    entries = table(value, ("rounds", "opponents"))
    rounds = as_count(_required(entries, "rounds"), 1, limits.ASSIGNED_ROUNDS, "the rounds")
    listed = _required(entries, "opponents")
    with inside("opponents"):
        opponents = items(listed, read_player, limits.STRATEGIES)
    return checked_assignment(scene, rounds, opponents)
