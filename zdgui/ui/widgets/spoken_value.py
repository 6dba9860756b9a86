"""Telling a screen reader a control's own value, in place of its position on a track."""

from functools import cache

from PySide6.QtCore import QObject
from PySide6.QtGui import (
    QAccessible,
    QAccessibleEvent,
    QAccessibleInterface,
    QAccessibleValueChangeEvent,
)
from PySide6.QtWidgets import QAccessibleWidget, QSlider
from shiboken6 import isValid

_PROPERTY = "spoken_value"
# Qt deletes an interface with its slider. Unless it is held here, Python deletes it too, and the
# program crashes.
_interfaces: list[QAccessibleInterface] = []


class _SpokenSlider(QAccessibleWidget):
    """A slider whose value is text.

    PySide cannot implement Qt's numeric value interface, which is all that some readers ask for,
    so the name carries the value too.
    """

    def text(self, kind: QAccessible.Text) -> str:
        value = self.object().property(_PROPERTY)
        if kind == QAccessible.Text.Name:
            return f"{super().text(kind)}: {value}"
        return value if kind == QAccessible.Text.Value else super().text(kind)


def _interface_for(class_name: str, control: QObject) -> QAccessibleInterface | None:
    if isinstance(control, QSlider) and control.property(_PROPERTY) is not None:
        _interfaces[:] = [*filter(isValid, _interfaces)]
        _interfaces.append(_SpokenSlider(control, QAccessible.Role.Slider))
        return _interfaces[-1]
    return None


@cache
def _install() -> None:
    QAccessible.installFactory(_interface_for)


def speak_value(slider: QSlider, value: str) -> None:
    """Set what a screen reader hears as the slider's value, and announce a change."""
    _install()
    if slider.property(_PROPERTY) != value:
        slider.setProperty(_PROPERTY, value)
        if QAccessible.isActive() and slider.hasFocus():
            QAccessible.updateAccessibility(QAccessibleValueChangeEvent(slider, value))
            QAccessible.updateAccessibility(QAccessibleEvent(slider, QAccessible.Event.NameChanged))
