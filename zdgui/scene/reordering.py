"""Moving any scene of a lesson, not only the one on show."""

from dataclasses import replace

from zdgui.scene.workspace import Workspace


def reordered(workspace: Workspace, start: int, end: int) -> Workspace:
    """Move the scene at `start` to `end`. The scene on show stays on show, with its changes."""
    order = list(range(len(workspace.lesson.scenes)))
    if start not in order or end not in order:
        return workspace
    order.insert(end, order.pop(start))
    lesson = replace(workspace.lesson, scenes=tuple(workspace.lesson.scenes[i] for i in order))
    return replace(workspace, lesson=lesson, index=order.index(workspace.index))
