"""The keys of a scene file that concern recorded play.

Recordings stand at the end of the file, under `[recordings]`, so that the scenes stay readable
and several can share one.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

from zdgui.common import limits
from zdgui.common.errors import InputError, quoted
from zdgui.common.values import inside, items, text
from zdgui.core.recording import Recording
from zdgui.formats.recording_text import read_recording, write_recording
from zdgui.scene.resolving import kind_named
from zdgui.scene.scene import Scene
from zdgui.scene.simulated_play import EXAMPLES
from zdgui.scene.zoo import ZOO

_label = partial(text, longest=limits.TEXT_LENGTH)


def read_recordings(value: object) -> dict[str, Recording]:
    """Read the table at the end of the file."""
    with inside("recordings"):
        if not isinstance(value, dict):
            raise InputError("expected a line [recordings] with the recordings below it")
        if len(value) > limits.SCENES:
            raise InputError(f"there are more than {limits.SCENES}")
        return {key: read_recording(packed) for key, packed in value.items()}


def with_recording_keys(
    scene: Scene, given: Mapping[str, Any], recordings: Mapping[str, Recording]
) -> Scene:
    """Return the scene with its recording and its view of it. An example brings its groups."""

    def recording(value: object) -> Recording:
        if text(value) not in recordings:
            raise InputError(f"{quoted(value)} is not among the [recordings] at the file's end")
        return recordings[text(value)]

    def only(value: object) -> tuple[str, ...]:
        if not isinstance(value, list) or len(value) != 2:
            raise InputError('expected a column and a value, like ["treatment", "A"]')
        return items(value, _label, 2)

    def candidates(value: object) -> tuple[str, ...]:
        return items(value, partial(kind_named, game=scene.game, keys=ZOO), limits.STRATEGIES)

    readers: dict[str, Callable[[object], object]] = {
        "recording": recording,
        "by": _label,
        "only": only,
        "focus": _label,
        "candidates": candidates,
    }
    values: dict[str, Any] = {"by": EXAMPLES[scene.example].trait} if scene.example else {}
    for key in given.keys() & readers:
        with inside(key):
            values[key] = readers[key](given[key])
    return scene.changed(**values)


def recording_entries(scene: Scene) -> dict[str, object]:
    """Return the keys that cannot be written as they stand in the scene."""
    entries: dict[str, object] = {"by": scene.by} if scene.example else {}
    return entries | ({"recording": _key(scene.recording)} if scene.recording else {})


def recording_lines(scenes: Iterable[Scene]) -> list[str]:
    """Return the end of the file, with each recording once."""
    recordings = dict.fromkeys(scene.recording for scene in scenes if scene.recording)
    # Single quotes, as Python reads such strings many times faster.
    lines = [f"{_key(recording)} = '{write_recording(recording)}'" for recording in recordings]
    return ["", "[recordings]", *lines] if lines else []


def _key(recording: Recording) -> str:
    return f"play-{recording.digest.hex()[:12]}"
