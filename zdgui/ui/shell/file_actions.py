"""Opening, pasting and saving, with the questions that keep work from being lost."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QDir
from PySide6.QtWidgets import QApplication, QFileDialog, QMenu, QWidget

from zdgui.common.errors import InputError
from zdgui.formats.cells import CellSource
from zdgui.formats.documents import file_digest, file_source, read_content
from zdgui.formats.logs.log_files import is_log, pasted_log
from zdgui.formats.settings import Settings
from zdgui.scene.scene import Lesson
from zdgui.scene.workspace import Workspace
from zdgui.ui.shell.game_import import GameImport
from zdgui.ui.shell.log_opener import LogOpener
from zdgui.ui.shell.saving import ask_to_save, save_document
from zdgui.ui.state.document import START, Document
from zdgui.ui.widgets.basic import add_entry, tell

_OPENABLE = (
    "Scenes and games (*.zd *.nfg *.csv *.tsv *.txt *.tex *.md *.xlsx *.xls *.ods);;All files (*)"
)


class FileActions:
    """The commands of the File menu."""

    def __init__(self, window: QWidget, document: Document, settings: Settings) -> None:
        self._window, self._document, self._settings = window, document, settings
        self._folder: Path | None = None
        self._games = GameImport(window, document)
        self.logs = LogOpener(window, document)

    def may_discard(self) -> bool:
        """Return whether the user's own work may be replaced, after asking if it is unsaved."""
        if not self._document.own.is_unsaved:
            return True
        # The question is about work that the user must be able to see.
        self._document.finish_visit()
        return ask_to_save(self._window, self._own_file(), self.save)

    def new(self) -> None:
        """Start afresh, as on the first day."""
        self._replace(START, None)

    def choose_and_open(self) -> None:
        name, _ = QFileDialog.getOpenFileName(
            self._window, "Open", str(self._start_folder()), _OPENABLE
        )
        if name:
            self.open(Path(name))

    def open(self, path: Path) -> None:
        """Open a lesson in place of the work, or bring another file's content into the scene."""
        path = path.absolute()
        try:
            if self.logs.open([path]) if is_log(path) else self._take(file_source(path), path):
                self._settings.remember(path)
                self._folder = path.parent
        except InputError as error:
            tell(self._window, f"cannot open {path.name}: {error}")

    def open_all(self, paths: list[Path]) -> None:
        """Open several logs together. Of other files, only the first can be opened."""
        if len(paths) > 1 and any(map(is_log, paths)):
            self.logs.open(paths)
        else:
            self.open(paths[0])

    def paste(self, text: str | None = None) -> None:
        """Open text, or else the clipboard, as a lesson, a table of payoffs or a log."""
        text = QApplication.clipboard().text() if text is None else text
        try:
            if log := pasted_log(text):
                self.logs.open(log)
            else:
                self._take(CellSource.of_text(text), None)
        except InputError as error:
            tell(self._window, f"cannot paste that as a game: {error}")

    def save(self) -> bool:
        """Save to the lesson's file, or ask for one. Return whether it was saved."""
        path = self._own_file()
        return self._save_to(path) if path else self.save_as()

    def save_as(self) -> bool:
        title, stem = "Save", ""
        if (original := self._document.path) and not self._own_file():
            # Cut short, so that a long name does not lose the ending that sets it apart.
            title, stem = "Save a copy of the assignment", f"{original.stem[:45]} - my copy"
        path = self.choose_target(title, "ZD Explorer scenes", "zd", stem)
        return path is not None and self._save_to(path)

    def choose_target(self, title: str, kind: str, suffix: str, stem: str = "") -> Path | None:
        """Ask where to write a file of that kind. None means that the user cancelled."""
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

    def _own_file(self) -> Path | None:
        """Return the file that Save writes unasked, which is never a class's assignment."""
        return None if self._document.own.would_spoil_assignment else self._document.path

    def _start_folder(self) -> Path:
        return self._folder or next(
            (Path(name).parent for name in self._settings.recent), Path.home()
        )

    def _take(self, source: CellSource, path: Path | None) -> bool:
        """A lesson replaces the open one; a game goes into the current scene, undoably."""
        content = read_content(source, path.suffix if path else "")
        if isinstance(content, Lesson):
            return self._replace(content, path)
        return self._games.take(content, source, path.name if path else "")

    def _replace(self, lesson: Lesson, path: Path | None) -> bool:
        """Open a lesson just read from `path`, unless the user wants to keep the work instead."""
        digest = file_digest(path) if path else ""
        if not self.may_discard():
            return False
        # If the answer was to save over this very file, the work on screen is what it now holds.
        if path is None or file_digest(path) == digest:
            self._document.open(Workspace.opening(lesson), path, digest)
        return True

    def _save_to(self, path: Path) -> bool:
        if not save_document(self._window, self._document, path):
            return False
        self._settings.remember(path)
        if self._document.is_visiting:
            # The copy of a built-in lesson is the user's own, to edit.
            self.open(path)
        return True
