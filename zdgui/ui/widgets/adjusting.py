"""Changing one number of the scene, which can put another kind of strategy in play."""

from collections.abc import Callable

from zdgui.prose.slider_words import switched_kind_sentence
from zdgui.scene.match import rounds_ended
from zdgui.scene.scene import Scene
from zdgui.ui.state.document import Document


def adjust(document: Document, change: Callable[[Scene], Scene]) -> bool:
    """Edit the scene as `Document.edit` does, and say if a player became another kind."""
    before = document.scene
    is_done = document.edit(change)
    switched = switched_kind_sentence(before, document.scene)
    # That a match has ended has just been said, and matters more.
    if switched and not rounds_ended(before, document.scene):
        document.noted.emit(switched)
    return is_done
