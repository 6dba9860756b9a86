"""Putting a game from a file or the clipboard into the current scene."""

from PySide6.QtWidgets import QWidget

from zdgui.common import limits
from zdgui.core.game import Game
from zdgui.formats.cells import CellSource
from zdgui.formats.tables.table_readings import PayoffTable
from zdgui.ui.state.document import Document


class GameImport:
    """Applies a game and its title as one step that can be undone. A table is shown first."""

    def __init__(self, window: QWidget, document: Document) -> None:
        self._window, self._document = window, document
        self._last_title = ""

    def take(self, content: PayoffTable | tuple[Game, str], source: CellSource, name: str) -> bool:
        """Return whether the game was used. `name` is the file's, or empty after pasting."""
        if isinstance(content, PayoffTable):
            from zdgui.ui.shell.table_preview import preview

            reading = preview(self._window, source, content, name)
            if reading is None:
                return False
            content = reading.game, reading.title
        game, title = content[0], " ".join(content[1].split())[: limits.NAME_LENGTH]
        before = self._document.scene
        # An author's title stays in a lesson; an earlier table's must not name this game.
        is_authors = before.title not in ("", self._last_title)
        if is_authors and not (title and self._document.is_single_scene):
            title = before.title
        else:
            self._last_title = title
        self._document.change_game(game, title)
        return True
