"""Typed values out of a parsed file, with errors that say where."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from zdgui.common import limits
from zdgui.common.errors import InputError, quoted, unknown

T = TypeVar("T")


@contextmanager
def inside(place: str) -> Iterator[None]:
    """Put `place` before the message of any InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def _plain(name: str) -> str:
    return re.sub(r"[\s_'’,-]", "", name).lower()


def choice(value: object, known: Iterable[str], what: str) -> str:
    """Return the known name that `value` spells, in any letter case and with any separators."""
    names = {_plain(name): name for name in known}
    given = text(value)
    if _plain(given) not in names:
        raise unknown(what, given, names.values())
    return names[_plain(given)]


def table(value: object, keys: Iterable[str]) -> dict[str, Any]:
    """Return a parsed table under the known spelling of its keys, or refuse it."""
    if not isinstance(value, dict):
        raise InputError(f"expected a table in {{ }}, not {_described(value)}")
    known, found = list(keys), {}
    for given, item in value.items():
        key = choice(given, known, "key")
        if key in found:
            raise InputError(f"the key “{key}” is given twice")
        found[key] = item
    return found


def items(value: object, read: Callable[[Any], T], most: int) -> tuple[T, ...]:
    """Return a parsed list with each item read, or refuse it and name the entry."""
    if not isinstance(value, list):
        raise InputError(f"expected a list in [ ], not {_described(value)}")
    if len(value) > most:
        raise InputError(f"the list has {len(value):,} entries, and the most is {most}")
    result = []
    for number, item in enumerate(value, 1):
        with inside(f"entry {number}"):
            result.append(read(item))
    return tuple(result)


def text(value: object, longest: int = limits.NAME_LENGTH) -> str:
    """Return a parsed value as text of limited length, or refuse it."""
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InputError(f"expected text in quotes, not {_described(value)}")
    if len(str(value)) > longest:
        raise InputError(f"the text is longer than {longest:,} characters")
    return str(value)


def flag(value: object) -> bool:
    if str(value).lower() not in ("true", "false"):
        raise InputError(f"expected true or false, not {_described(value)}")
    return str(value).lower() == "true"


def _described(value: object) -> str:
    if isinstance(value, dict | list):
        return "a table" if isinstance(value, dict) else "a list"
    return quoted(value)
