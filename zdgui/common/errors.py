"""The one exception that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and is fit to show as it is."""


def quoted(text: object, longest: int = 40) -> str:
    """Return users' text in quotes, cut and cleaned for a one-line message."""
    line = "".join(c if c.isprintable() else " " for c in str(text)[: longest + 1])
    return f"“{line[:longest]}…”" if len(line) > longest else f"“{line}”"


def unknown(what: str, given: str, known: Iterable[str]) -> InputError:
    """Return the error for a misspelt key or name, with the likeliest correction."""
    choices = list(known)
    close = get_close_matches(given[:60].lower(), choices, n=1)
    advice = f"Did you mean “{close[0]}”?" if close else f"Choose from: {', '.join(choices)}."
    return InputError(f"unknown {what} {quoted(given)}. {advice}")
