"""Saving the document, with the questions that come before anything is lost."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QMessageBox, QWidget

from zdgui.common import limits
from zdgui.common.errors import InputError, quoted
from zdgui.formats.comments import with_comments
from zdgui.formats.decoding import WESTERN, find_encoding, read_bytes, text_blocks
from zdgui.formats.documents import file_digest, save_text
from zdgui.formats.scene_writer import write_lesson
from zdgui.scene.workspace import Workspace
from zdgui.ui.state.document import Document
from zdgui.ui.widgets.basic import ask, message_box, tell


def ask_to_save(window: QWidget, path: Path | None, save: Callable[[], bool]) -> bool:
    """Offer to save work that is about to be replaced, and return whether to go on."""
    question = f"Save the changes to {path.name}?" if path else "Save your work first?"
    box = message_box(window, question, QMessageBox.Icon.Question)
    yes = box.addButton("&Save", QMessageBox.ButtonRole.AcceptRole)
    no = box.addButton("&Don't save", QMessageBox.ButtonRole.DestructiveRole)
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(yes)
    box.exec()
    chosen = box.clickedButton()
    box.deleteLater()
    return chosen is no or (chosen is yes and save())


def save_document(window: QWidget, document: Document, path: Path) -> bool:
    """Write the lesson on screen to `path`, and return whether that was done."""
    workspace = _workspace_to_save(window, document)
    if workspace is None:
        return False
    text, lost = with_comments(write_lesson(workspace.lesson), _old_text(document.path))
    if path == document.path and not _may_overwrite(window, path, document.own.digest, lost):
        return False
    try:
        save_text(text, path)
    except InputError as error:
        tell(window, f"{error}.\n\nYour work is still open, and any old file is unchanged.")
        return False
    if not document.is_visiting:
        document.mark_saved(workspace, path, file_digest(path))
    return True


def _workspace_to_save(window: QWidget, document: Document) -> Workspace | None:
    """Return the workspace, with the changes on screen stored if they are wanted."""
    workspace = document.workspace
    if document.is_single_scene:
        return workspace.updated()
    if not workspace.has_edits:
        return workspace
    question = f"You have changed scene {workspace.index + 1}. Save those changes too?"
    answer = ask(window, question, "&Update the scene", "&Keep it as it was")
    return None if answer is None else (workspace.updated(), workspace)[answer]


def _old_text(path: Path | None) -> str:
    try:
        data = read_bytes(path, limits.SCENE_BYTES) if path else b""
        return "".join(block for block, _ in text_blocks(data, find_encoding(data) or WESTERN))
    except InputError:
        return ""


def _may_overwrite(window: QWidget, path: Path, digest: str, lost: list[str]) -> bool:
    warnings = []
    if digest and file_digest(path) not in ("", digest):
        warnings.append(
            f"{path.name} has changed on disk since you opened it. Saving replaces those changes."
        )
    if lost:
        warnings.append(
            f"Saving drops comments that have no place in {path.name} any more "
            f"({len(lost)} in all). The first is {quoted(lost[0].strip())}."
        )
    question = "\n\n".join([*warnings, "To keep the file as it is, cancel and use Save as."])
    return not warnings or ask(window, question, "&Save anyway") is not None
