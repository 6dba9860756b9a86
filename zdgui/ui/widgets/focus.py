"""Moving the keyboard focus."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget


def focus_next(controls: Sequence[QWidget]) -> QWidget | None:
    """Focus the visible control after the one that has the focus, or else the first. Return it."""
    stops = [control for control in controls if control.isVisible()]
    if not stops:
        return None
    here = next((number for number, stop in enumerate(stops) if stop.hasFocus()), -1)
    stop = stops[(here + 1) % len(stops)]
    stop.setFocus(Qt.FocusReason.ShortcutFocusReason)
    return stop
