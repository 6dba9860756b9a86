"""The menu bar."""

from collections.abc import Callable, Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QMenuBar

from zdgui.pages.registry import SCREENS
from zdgui.ui.shell.actions import COMMANDS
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
        *(
            "present",
            "&On display",
            "-",
            "lesson_bar",
            "previous",
            "next",
            "-",
            "add_scene",
            "update_scene",
        ),
        *("restore", "duplicate_scene", "move_earlier", "move_later", "delete_scene"),
    ],
    "&Help": ["introduction", "thesis", "-", "glossary", "shortcuts", "-", "about"],
}
_SUBMENUS = {
    "&Export": ["export_picture", "export_sweep", "export_handout", "export_data", "export_game"],
    "Move the &keyboard": [name for name in COMMANDS if name.startswith("focus_")],
}


def build_menus(
    bar: QMenuBar, actions: Mapping[str, QAction], fillers: Mapping[str, Callable[[QMenu], None]]
) -> None:
    """`fillers` fill the submenus whose entries change, each time that one opens."""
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
