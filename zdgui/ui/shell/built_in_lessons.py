"""The lessons that come with the program. A new one is a file and a line in this table."""

from dataclasses import dataclass

from zdgui.formats.documents import load
from zdgui.resources import resource
from zdgui.scene.scene import Lesson


@dataclass(frozen=True)
class BuiltInLesson:
    """A lesson's entry in the Help menu."""

    menu_text: str
    keys: tuple[str, ...] = ()


BUILT_IN_LESSONS = {
    "introduction": BuiltInLesson("Five-minute &introduction", ("F1",)),
    "thesis": BuiltInLesson("Lesson: the &thesis, figure by figure"),
    "after-press-and-dyson": BuiltInLesson("Lesson: after &Press and Dyson"),
}
"""By the name of the file in resources/lessons, in the order of the menu."""


def built_in_lesson(name: str) -> Lesson:
    return load(resource("lessons", f"{name}.zd"))
