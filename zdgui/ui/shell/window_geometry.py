"""Putting a window back where it was, on a display that still exists."""

from PySide6.QtCore import QByteArray, QRect, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from zdgui.formats.settings import Settings

_USUAL_SIZE = (1500, 900)
_TITLE_BAR = 32


def restore_placement(window: QWidget, settings: Settings) -> None:
    """Place the window as it last was. Qt itself moves it onto a display that exists."""
    geometry = QByteArray.fromBase64(settings.geometry.encode(errors="replace"))
    if not window.restoreGeometry(geometry):
        _place_first(window, settings)


def remember_placement(window: QWidget, settings: Settings) -> None:
    settings.geometry = bytes(window.saveGeometry().toBase64().data()).decode()
    settings.window, settings.maximized = [], False


def _place_first(window: QWidget, settings: Settings) -> None:
    """Use the rectangle that older settings hold, or else the usual size."""
    saved = QRect(*settings.window) if len(settings.window) == 4 else QRect()
    screen = QGuiApplication.screenAt(saved.center()) if saved.isValid() else None
    display = screen or QGuiApplication.primaryScreen()
    area = display.availableGeometry().adjusted(0, _TITLE_BAR, 0, 0)
    box = QRect(saved) if saved.isValid() else QRect(0, 0, *_USUAL_SIZE)
    box.setSize(box.size().boundedTo(area.size()))
    if screen is None:
        box.moveCenter(area.center())
    box.moveLeft(min(max(box.left(), area.left()), area.right() - box.width() + 1))
    box.moveTop(min(max(box.top(), area.top()), area.bottom() - box.height() + 1))
    window.setGeometry(box)
    if settings.maximized or (not saved.isValid() and box.width() == area.width()):
        window.setWindowState(window.windowState() | Qt.WindowState.WindowMaximized)
