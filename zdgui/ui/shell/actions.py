"""Every command with its keys: the one table behind the menus and the help on shortcuts."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Flag, auto

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QWidget

from zdgui.pages.screen_list import SCREEN_TITLES
from zdgui.ui.shell.built_in_lessons import BUILT_IN_LESSONS

_Standard = QKeySequence.StandardKey


class Scope(Flag):
    """Where a command works."""

    WINDOW = auto()
    PRESENTER = auto()
    BOTH = WINDOW | PRESENTER


@dataclass(frozen=True)
class Command:
    """A menu entry's text and its keys. Qt reads Ctrl as Command on macOS."""

    text: str
    keys: tuple[str, ...] = ()
    scope: Scope = Scope.WINDOW
    standard: QKeySequence.StandardKey = _Standard.UnknownKey
    """Adds this system's own keys for the command. Some systems have none, as for Quit."""

    @property
    def sequences(self) -> list[QKeySequence]:
        """All of its keys, with the one that menus show first."""
        own = [QKeySequence(key) for key in self.keys]
        return own + [key for key in QKeySequence.keyBindings(self.standard) if key not in own]


COMMANDS = {
    "new": Command("&New", ("Ctrl+N",), standard=_Standard.New),
    "open": Command("&Open…", ("Ctrl+O",), standard=_Standard.Open),
    "save": Command("&Save", ("Ctrl+S",), standard=_Standard.Save),
    "save_as": Command("Save &as…", ("Ctrl+Shift+S",), standard=_Standard.SaveAs),
    "export_picture": Command("Export a &picture…", ("Ctrl+E",)),
    "export_sweep": Command("&Animation of a slider (GIF)…"),
    "export_handout": Command("Lesson as a &handout to print (PDF)…"),
    "export_data": Command("&Data of a plot (CSV)…"),
    "export_game": Command("&Game as Gambit .nfg…"),
    "quit": Command("&Quit", ("Ctrl+Q",), standard=_Standard.Quit),
    "undo": Command("&Undo", ("Ctrl+Z",), Scope.BOTH, _Standard.Undo),
    "redo": Command("&Redo", ("Ctrl+Shift+Z", "Ctrl+Y"), Scope.BOTH, _Standard.Redo),
    "reset": Command("Reset to the &starting scene", ("Ctrl+R",)),
    "copy_picture": Command("&Copy the plot as a picture", ("Ctrl+Shift+C",)),
    "copy_sentence": Command("Copy the se&ntence"),
    "copy_values": Command("Copy the e&xact values"),
    "paste": Command("&Paste a game", ("Ctrl+V",), standard=_Standard.Paste),
    "pin": Command("P&in this line", ("Ctrl+P",)),
    "unpin": Command("Remove the pins", ("Ctrl+Shift+P",)),
    **{
        screen: Command(f"Go to {title}", (f"Ctrl+{n}",))
        for n, (screen, title) in enumerate(SCREEN_TITLES.items(), 1)
    },
    "next_tab": Command("Next &tab", ("Ctrl+T",)),
    "focus_game": Command("Keyboard to the &game", ("Alt+G",)),
    "focus_x": Command("Keyboard to player &X", ("Alt+X",)),
    "focus_y": Command("Keyboard to player &Y", ("Alt+Y",)),
    "focus_repetition": Command("Keyboard to the &repetition", ("Alt+R",)),
    "focus_tab": Command("Keyboard to the &tab's own settings", ("Alt+T",)),
    "focus_more": Command("Keyboard to &More", ("Alt+M",)),
    "focus_plots": Command("Keyboard to the p&lots", ("Alt+L",)),
    "enlarge": Command("&Enlarge the plot, or show all", ("Ctrl+Shift+F",)),
    "reset_zoom": Command("Reset the &zoom", ("Ctrl+0",)),
    "replay": Command("&Replay", ("F6",), Scope.BOTH),
    "stop": Command("&Stop or run the simulation", ("Ctrl+.",)),
    "lesson_bar": Command("Show the lesson &strip", ("Ctrl+L",)),
    "overview": Command("O&verview of all scenes…", ("Ctrl+Shift+L",)),
    "add_scene": Command("&Add this as a scene", ("Ctrl+K",)),
    "update_scene": Command("&Update the scene", ("Ctrl+U",)),
    "restore": Command("&Restore the scene", ("F4",), Scope.BOTH),
    "duplicate_scene": Command("&Duplicate the scene", ("Ctrl+D",)),
    "delete_scene": Command("De&lete the scene", ("Ctrl+Shift+D",)),
    "move_earlier": Command("Move the scene earlier", ("Ctrl+Shift+PgUp",)),
    "move_later": Command("Move the scene later", ("Ctrl+Shift+PgDown",)),
    "previous": Command("Previous s&cene", ("PgUp",), Scope.BOTH),
    "next": Command("&Next scene", ("PgDown",), Scope.BOTH),
    "assign": Command("Assi&gn this game to a class…"),
    "present": Command("&Present", ("F5", "Shift+F5")),
    "forward": Command("Next, as some clickers send it", ("Right",), Scope.PRESENTER),
    "backward": Command("Back, as some clickers send it", ("Left",), Scope.PRESENTER),
    "blank": Command("Black screen, until any key", ("B", "."), Scope.PRESENTER),
    "pointer": Command("Red pointer on or off", ("P",), Scope.PRESENTER),
    "spotlight": Command("Spotlight on or off", ("S",), Scope.PRESENTER),
    "reveal": Command("Reveal or hide the result", ("Space",), Scope.PRESENTER),
    "animate": Command("Play or pause the slider", ("A",), Scope.PRESENTER),
    "larger": Command("Larger text", ("+", "="), Scope.PRESENTER),
    "smaller": Command("Smaller text", ("-",), Scope.PRESENTER),
    "presenter_keys": Command("Show these keys", ("F1", "?"), Scope.PRESENTER),
    "leave": Command("Leave presenter mode", ("Esc",), Scope.PRESENTER),
    **{name: Command(lesson.menu_text, lesson.keys) for name, lesson in BUILT_IN_LESSONS.items()},
    "finish_visit": Command("&Finish the built-in lesson", ("Esc",)),
    "glossary": Command("&Glossary", ("Ctrl+G",)),
    "shortcuts": Command("&Keyboard and mouse", ("Ctrl+/",)),
    "about": Command("&About ZD Explorer"),
}


def install_commands(
    window: QWidget, scope: Scope, handlers: Mapping[str, Callable[[], object]]
) -> dict[str, QAction]:
    """Give `window` an action for each command of that scope, and return them by name."""
    actions = {}
    for name, command in COMMANDS.items():
        if scope in command.scope:
            action = actions[name] = QAction(command.text, window)
            action.setObjectName(f"{name}_action")
            action.setShortcuts(command.sequences)
            action.triggered.connect(lambda _=False, handler=handlers[name]: handler())
            window.addAction(action)
    return actions


def key_of(name: str) -> str:
    """Return a command's first key as this system spells it, such as ⌘K for Ctrl+K."""
    return QKeySequence(COMMANDS[name].keys[0]).toString(QKeySequence.SequenceFormat.NativeText)


def shortcut_table(scope: Scope) -> str:
    """Return a Markdown table of the commands, with the keys spelled as on this system."""
    rows = [
        f"| {command.text.replace('&', '').rstrip('…')} | `{key_of(name)}` |"
        for name, command in COMMANDS.items()
        if command.keys and scope in command.scope
    ]
    return "\n".join(["| Command | Key |", "|---|---|", *rows])
