"""Checking that an argument is a list of something."""

import contextlib
from collections.abc import Iterable, Mapping
from typing import Any

from zdgui.common.errors import InputError, quoted


def as_list(values: object, expected: str) -> list[Any]:
    """Return the items of any list, tuple, array or iterator. Anything else is refused.

    Text counts only where it can be a short list of characters, as in "CD" or "1010".
    """
    if isinstance(values, tuple | list):
        return list(values)
    if isinstance(values, str) and (len(values) == 2 or values.isdigit()):
        return list(values)
    if isinstance(values, Iterable) and not isinstance(values, str | bytes | Mapping):
        # An array without dimensions claims to be iterable, and is not.
        with contextlib.suppress(TypeError):
            return list(values)
    raise mistaken(values, expected)


def mistaken(value: object, expected: str) -> InputError:
    """Return the error for an argument of the wrong type."""
    return InputError(f"expected {expected}, not {type(value).__name__} {quoted(value)}")
