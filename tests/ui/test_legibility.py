"""Every built-in scene and every tab can be read, from a projector's size to a desktop's."""

import pytest
from PySide6.QtWidgets import QApplication

from tests.ui.legibility import faults, small
from zdgui.formats.scene_reader import read_lesson
from zdgui.pages.registry import SCREENS
from zdgui.resources import resource
from zdgui.scene.scene import Lesson
from zdgui.scene.workspace import Workspace
from zdgui.ui.state.document import START

SIZES = [(1024, 768), (1366, 768), (1920, 1080)]
LESSONS = sorted(path.stem for path in resource("lessons").glob("*.zd"))


def scenes_of(name):
    if name != "tabs":
        return read_lesson(resource(f"lessons/{name}.zd").read_text(encoding="utf-8")).scenes
    return [
        START.scenes[0].on(screen.key, tab.key).changed(title=tab.title, note="A note.")
        for screen in SCREENS.values()
        for tab in screen.tabs
    ]


def faults_on_show(app, size):
    app.top.resize(*size)
    # The resize, and then the layouts that it asks for.
    for _ in range(2):
        QApplication.processEvents()
    assert app.top.size().toTuple() == size
    for figure, _ in app.window.page_view.page.panes:
        view = app.window.page_view.board.views[figure.name]
        yield from (f"{figure.name}: {fault}" for fault in faults(view))
        if view.arrangement.legend.rows > 1:
            yield f"{figure.name}: the legend takes {view.arrangement.legend.rows} rows"


@pytest.mark.parametrize("name", [*LESSONS, "tabs"])
def test_no_label_overlaps_is_cut_off_or_covers_data_and_legends_take_one_row(app, name):
    scenes, found = tuple(map(small, scenes_of(name))), []
    app.window.document.open(Workspace.opening(Lesson(scenes)), None)
    for is_presenting in (False, True):
        if is_presenting:
            app.command("present")
            app.top.showNormal()
        for index, scene in enumerate(scenes):
            app.window.document.step_to(index)
            app.window.page_view.stop_replay()
            app.settle()
            for size in SIZES[:1] if is_presenting else SIZES:
                where = f"{index + 1} ({scene.tab}) {'presented ' if is_presenting else ''}{size}"
                found += [f"{where} {fault}" for fault in faults_on_show(app, size)]
    assert not found, "\n".join(found)
