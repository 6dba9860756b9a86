"""A recording as one line of text, for scene files.

The text is Base64 of zlib of: a line of JSON; then, for each run, its seat as a byte, and its
length, player and traits as little-endian 32-bit numbers, column by column; then the outcomes,
four to a byte.
"""

import base64
import json
import zlib
from functools import lru_cache
from typing import Any

import numpy as np

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.core.line import Line
from zdgui.core.recording import Labels, Recording

_SHIFTS = np.array([0, 2, 4, 6], dtype=np.uint8)
_MOST_UNPACKED = 250_000_000


@lru_cache(maxsize=4)
def write_recording(recording: Recording) -> str:
    header = {
        "runs": len(recording.lengths),
        "players": recording.names,
        "traits": {name: trait.values for name, trait in recording.traits.items()},
        "source": recording.source,
        "simulated": recording.is_simulated,
        "seated": recording.is_seated,
        "lines": [[n, str(e.alpha), str(e.beta), str(e.gamma)] for n, e in recording.lines],
        "set_aside": recording.set_aside,
    }
    codes = [column.codes for column in (recording.players, *recording.traits.values())]
    fours = np.pad(recording.outcomes, (0, -len(recording.outcomes) % 4)).reshape(-1, 4)
    parts = [
        json.dumps(header).encode() + b"\n",
        recording.is_y.tobytes(),
        *(numbers.astype("<i4").tobytes() for numbers in (recording.lengths, *codes)),
        np.bitwise_or.reduce(fours << _SHIFTS, axis=1).tobytes(),
    ]
    return base64.b64encode(zlib.compress(b"".join(parts))).decode()


def read_recording(text: object) -> Recording:
    """Read what `write_recording` wrote. Spaces and line breaks in it do no harm."""
    try:
        unpacker = zlib.decompressobj()
        data = unpacker.decompress(base64.b64decode(_text(text)), _MOST_UNPACKED)
        if not unpacker.eof:
            raise ValueError("cut short, or too large")
        header, _, body = data.partition(b"\n")
        return _unpacked(json.loads(header), body)
    except (ValueError, TypeError, LookupError, OverflowError, RecursionError, zlib.error):
        raise InputError("the recorded play is damaged; open its log again") from None


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError("not text")
    return value


def _texts(values: list[object]) -> tuple[str, ...]:
    return tuple(map(_text, values))


def _unpacked(header: dict[str, Any], body: bytes) -> Recording:
    runs, traits = header["runs"], dict(header["traits"])
    columns = 2 + len(traits)
    lengths, players, *codes = np.frombuffer(body, "<i4", columns * runs, runs).reshape(columns, -1)
    fours = np.frombuffer(body, np.uint8, offset=runs * (1 + 4 * columns))
    if len(fours) > limits.LOG_MOVES // 4 + 1:
        raise ValueError("too many moves")
    return Recording(
        Labels(_texts(header["players"]), players),
        np.frombuffer(body, np.uint8, runs) > 0,
        lengths,
        (fours[:, None] >> _SHIFTS & 3).astype(np.uint8).ravel()[: lengths.sum(dtype=np.int64)],
        {name: Labels(_texts(traits[name]), own) for name, own in zip(traits, codes, strict=True)},
        _text(header["source"]),
        is_simulated=bool(header["simulated"]),
        is_seated=bool(header["seated"]),
        lines=tuple((_text(name), Line(*numbers)) for name, *numbers in header["lines"]),
        set_aside=_texts(header["set_aside"]),
    )
