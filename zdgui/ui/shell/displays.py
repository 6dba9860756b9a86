"""Choosing the display on which to present."""

from functools import partial

from PySide6.QtGui import QGuiApplication, QScreen
from PySide6.QtWidgets import QMenu, QWidget

from zdgui.formats.settings import Settings
from zdgui.ui.widgets.basic import add_entry


def presenter_display(window: QWidget, settings: Settings) -> QScreen:
    """Return the chosen display, or else one besides the window's: likely the projector."""
    displays = QGuiApplication.screens()
    chosen = [display for display in displays if display.name() == settings.presenter_display]
    others = [display for display in displays if display != window.screen()]
    return [*chosen, *others, window.screen()][0]


def fill_displays(window: QWidget, settings: Settings, menu: QMenu) -> None:
    """Give `menu` an entry for each display, with the presenter's ticked."""
    for number, display in enumerate(QGuiApplication.screens(), 1):
        size = display.size()
        add_entry(
            menu,
            f"{number}: {display.name()} ({size.width()}×{size.height()})",
            partial(setattr, settings, "presenter_display", display.name()),
            checked=display == presenter_display(window, settings),
        )
