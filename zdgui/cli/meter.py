"""Progress on standard error, once a run turns out to be long."""

import sys
import time

_PATIENCE_SECONDS = 1.0


class Meter:
    """Reports progress: a terminal gets one line that updates, and a log a line now and then."""

    def __init__(self, label: str) -> None:
        self._label, self._is_terminal = label, sys.stderr.isatty()
        self._due = time.monotonic() + _PATIENCE_SECONDS
        self._has_written = False

    def __enter__(self) -> "Meter":
        return self

    def __exit__(self, *_: object) -> None:
        if self._has_written and self._is_terminal:
            print("\r" + " " * (len(self._label) + 8), end="\r", file=sys.stderr)

    def __call__(self, progress: float) -> None:
        if time.monotonic() >= self._due:
            self._due, self._has_written = (
                time.monotonic() + (0.1 if self._is_terminal else 2),
                True,
            )
            print(
                f"{self._label}: {progress:.0%}",
                end="\r" if self._is_terminal else "\n",
                file=sys.stderr,
                flush=True,
            )
