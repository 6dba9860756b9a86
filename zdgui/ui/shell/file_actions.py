"""Opening, pasting and saving, with the questions that keep work from being lost."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QDir
from PySide6.QtWidgets import QApplication, QFileDialog, QMenu, QWidget

from zdgui.common.errors import InputError
from zdgui.common.number_format import format_number
from zdgui.core.game import Game
from zdgui.formats.decoding import read_text
from zdgui.formats.documents import read_content, save
from zdgui.formats.settings import Settings
from zdgui.formats.tables.table import AmbiguousTable
from zdgui.resources import resource
from zdgui.scene.edits import with_game
from zdgui.scene.scene import Lesson
from zdgui.scene.workspace import Workspace
from zdgui.ui.state.document import START, Document
from zdgui.ui.widgets.basic import add_entry, ask, tell

_OPENABLE = "Scenes and games (*.zd *.nfg *.csv *.tsv *.txt);;All files (*)"


class FileActions:
    def __init__(self, window: QWidget, document: Document, settings: Settings) -> None:
        self._window, self._document, self._settings = window, document, settings
        self._folder: Path | None = None

    def may_discard(self) -> bool:
        """Asks first if there is unsaved work."""
        if not self._document.is_unsaved:
            return True
        name = self._document.path.name if self._document.path else "this lesson"
        answer = ask(self._window, f"Save the changes to {name}?", "&Save", "&Don't save")
        return answer == 1 or (answer == 0 and self.save())

    def new(self) -> None:
        self._replace(START, None)

    def open_built_in(self, name: str) -> None:
        """Without its path, so that saving asks for a place of the user's own."""
        content = read_content(read_text(resource("lessons", f"{name}.zd")))
        assert isinstance(content, Lesson)
        self._replace(content, None)

    def choose_and_open(self) -> None:
        name, _ = QFileDialog.getOpenFileName(
            self._window, "Open", str(self._start_folder()), _OPENABLE
        )
        if name:
            self.open(Path(name))

    def open(self, path: Path) -> None:
        path = path.absolute()
        try:
            if self._take(read_text(path), path):
                self._settings.remember(path)
                self._folder = path.parent
        except InputError as error:
            tell(self._window, f"cannot open {path.name}: {error}")

    def paste(self, text: str | None = None) -> None:
        try:
            self._take(QApplication.clipboard().text() if text is None else text, None)
        except InputError as error:
            tell(self._window, f"cannot paste that as a game: {error}")

    def save(self) -> bool:
        return self._save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        path = self.choose_target("Save", "ZD Explorer scenes", "zd")
        return path is not None and self._save_to(path)

    def choose_target(self, title: str, kind: str, suffix: str, stem: str = "") -> Path | None:
        document = self._document
        name = stem or (document.path.stem if document.path else document.workspace.lesson.title)
        name = "".join(c for c in name if c.isalnum() or c in " -_")[:60].strip() or "scene"
        dialog = QFileDialog(self._window, title, str(self._start_folder()), f"{kind} (*.{suffix})")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(suffix)
        dialog.selectFile(f"{name}.{suffix}")
        path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
        dialog.deleteLater()
        self._folder = path.parent if path else self._folder
        return path

    def fill_recent(self, menu: QMenu) -> None:
        for name in self._settings.recent:
            add_entry(menu, QDir.toNativeSeparators(name), partial(self.open, Path(name)))
        if not self._settings.recent:
            menu.addAction("No files yet").setEnabled(False)

    def _start_folder(self) -> Path:
        return self._folder or next(
            (Path(name).parent for name in self._settings.recent), Path.home()
        )

    def _take(self, text: str, path: Path | None) -> bool:
        """A lesson replaces the open one; a game goes into the current scene, undoably."""
        content: Lesson | tuple[Game | None, str]
        try:
            content = read_content(text, path.suffix if path else "")
        except AmbiguousTable as doubt:
            content = self._settle(doubt)
        if isinstance(content, Lesson):
            return self._replace(content, path)
        game = content[0]
        return game is not None and self._document.edit(lambda scene: with_game(scene, game))

    def _settle(self, doubt: AmbiguousTable) -> tuple[Game | None, str]:
        lines = [
            f"Reading {number}: {description}.\n"
            f"X gets {'; '.join(map(format_number, game.x))}\nY gets "
            f"{'; '.join(map(format_number, game.y))}"
            for number, (description, game) in enumerate(doubt.readings, 1)
        ]
        question = "\n\n".join(
            ["This table can be read in more than one way. Which is meant?", *lines]
        )
        answer = ask(self._window, question, *(f"Reading &{n + 1}" for n in range(len(lines))))
        return None if answer is None else doubt.readings[answer][1], ""

    def _replace(self, lesson: Lesson, path: Path | None) -> bool:
        if allowed := self.may_discard():
            self._document.open(Workspace.opening(lesson), path)
        return allowed

    def _save_to(self, path: Path) -> bool:
        workspace = self._document.workspace
        keep: int | None = 0 if self._document.is_single_scene else 1
        if keep and workspace.has_edits:
            question = f"You have changed scene {workspace.index + 1}. Save those changes too?"
            keep = ask(self._window, question, "&Update the scene", "&Keep it as it was")
        if keep is None:
            return False
        workspace = workspace.updated() if keep == 0 else workspace
        try:
            save(workspace.lesson, path)
        except InputError as error:
            tell(
                self._window, f"{error}.\n\nYour work is still open, and any old file is unchanged."
            )
            return False
        self._document.mark_saved(workspace, path)
        self._settings.remember(path)
        return True
