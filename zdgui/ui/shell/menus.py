"""The menu bar."""

import sys
from collections.abc import Callable, Mapping

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QLineEdit, QMenu, QMenuBar, QPlainTextEdit, QTextEdit

from zdgui.pages.registry import SCREENS
from zdgui.ui.shell.actions import COMMANDS
from zdgui.ui.shell.built_in_lessons import BUILT_IN_LESSONS
from zdgui.ui.widgets.basic import live_menu

# Commands by name, "-" for a separator, and submenus by their titles.
_MENUS = {
    "&File": ["new", "open", "Open &recent", "-", "save", "save_as", "&Export", "-", "quit"],
    "&Edit": [
        "undo",
        "redo",
        "reset",
        "-",
        "copy_picture",
        "copy_sentence",
        "copy_values",
        "Copy a s&trategy",
        "paste",
        "-",
        "pin",
        "unpin",
    ],
    "&View": [
        *SCREENS,
        "next_tab",
        "Move the &keyboard",
        "-",
        "enlarge",
        "reset_zoom",
        "replay",
        "stop",
        "-",
        "T&heme",
    ],
    "&Present": [
        "present",
        "&On display",
        "export_handout",
        "-",
        "lesson_bar",
        "overview",
        "previous",
        "next",
        "-",
        "add_scene",
        "update_scene",
        "restore",
        "duplicate_scene",
        "move_earlier",
        "move_later",
        "delete_scene",
        "-",
        "assign",
    ],
    "&Help": [*BUILT_IN_LESSONS, "finish_visit", "-", "glossary", "shortcuts", "-", "about"],
}
_SUBMENUS = {
    "&Export": ["export_picture", "export_sweep", "export_handout", "export_data", "export_game"],
    "Move the &keyboard": [name for name in COMMANDS if name.startswith("focus_")],
}


def build_menus(
    bar: QMenuBar, actions: Mapping[str, QAction], fillers: Mapping[str, Callable[[QMenu], None]]
) -> None:
    """Fill the menu bar. `fillers` fill the submenus that change, each time that one opens."""
    for title, entries in _MENUS.items():
        menu = QMenu(title, bar)
        bar.addMenu(menu)
        for entry in entries:
            if entry == "-":
                menu.addSeparator()
            elif entry in actions:
                menu.addAction(actions[entry])
            elif entry in _SUBMENUS:
                menu.addMenu(entry).addActions([actions[name] for name in _SUBMENUS[entry]])
            else:
                menu.addMenu(live_menu(entry, fillers[entry.replace("&", "")], menu))
        if "paste" in entries and sys.platform == "darwin":
            add_text_commands(menu, actions["paste"])


def add_text_commands(menu: QMenu, paste: QAction) -> None:
    """Add the entries through which macOS's own file panels get Command-X, C, V and A.

    Qt recognises them by exactly these titles.
    """
    paste.setText("Paste")
    for title, keys, method in (
        ("Cut", QKeySequence.StandardKey.Cut, "cut"),
        ("Copy", QKeySequence.StandardKey.Copy, "copy"),
        ("Select All", QKeySequence.StandardKey.SelectAll, "selectAll"),
    ):
        action = QAction(title, menu)
        action.setShortcuts(keys)
        action.triggered.connect(lambda _=False, method=method: _tell_focused_text(method))
        menu.insertAction(paste, action)


def _tell_focused_text(method: str) -> None:
    focused = QApplication.focusWidget()
    if isinstance(focused, QLineEdit | QPlainTextEdit | QTextEdit):
        # A read-only line would still cut.
        getattr(focused, "copy" if method == "cut" and focused.isReadOnly() else method)()
