"""Storing scenes in a lesson, each with the sliders that suit it unless someone chose others."""

from collections.abc import Callable

from zdgui.pages.slide_sliders import suggested_sliders
from zdgui.scene.workspace import Workspace
from zdgui.ui.state.document import START, Document


def is_unprepared(document: Document) -> bool:
    """Return whether the scene is the program's first, with no words and no choice of sliders."""
    stored = document.workspace.stored
    has_words = bool(stored.title or stored.note)
    return not (document.path or has_words) and stored.sliders == START.scenes[0].sliders


def add_scene(document: Document) -> bool:
    """Add what is on screen as a new scene, and return whether there was room for it."""

    def added(workspace: Workspace) -> Workspace:
        before = _fitted(workspace) if is_unprepared(document) else workspace
        return _fitted(before.added().annotated(steps=()))

    return document.rework(added)


def update_scene(document: Document) -> None:
    """Store what is on screen in the current scene."""
    _store(document, Workspace.updated)


def annotate(document: Document, **fields: object) -> None:
    """Set a title or a note. The keystrokes in one field make one step to undo."""
    gesture = (*fields, document.workspace.index)
    _store(document, lambda workspace: workspace.annotated(**fields), gesture)


def _store(
    document: Document, change: Callable[[Workspace], Workspace], gesture: object = None
) -> None:
    stored = document.workspace.stored
    if is_unprepared(document) or stored.sliders == suggested_sliders(stored):
        document.rework(lambda workspace: _fitted(change(workspace)), gesture)
    else:
        document.rework(change, gesture)


def _fitted(workspace: Workspace) -> Workspace:
    return workspace.annotated(sliders=suggested_sliders(workspace.stored))
