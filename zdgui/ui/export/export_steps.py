"""Long exports are generators of their progress, so that they can be watched and cancelled."""

import time
from collections.abc import Callable, Generator
from typing import TypeVar

from PySide6.QtCore import QEventLoop, Qt
from PySide6.QtWidgets import QApplication, QProgressDialog, QWidget

from zdgui.pages.page import Page
from zdgui.pages.registry import page_for, work_for
from zdgui.scene.analysis import Analysis
from zdgui.scene.scene import Scene

T = TypeVar("T")
ExportSteps = Generator[float, None, T]


def finished(scene: Scene, number: int = 0, count: int = 1) -> ExportSteps[Page]:
    """Do the scene's work and return its page. Its progress is part `number` of `count`, from 0."""
    analysis, result = Analysis(scene), None
    work = work_for(analysis)
    for progress, result in work.steps() if work else ():  # noqa: B007
        yield (number + progress) / count
    return page_for(analysis, result)


def completed(export_steps: ExportSteps[T], report: Callable[[float], None]) -> T:
    """Run an export to its end, without a window."""
    try:
        while True:
            report(next(export_steps))
    except StopIteration as done:
        return done.value


def with_progress(parent: QWidget, label: str, export_steps: ExportSteps[T]) -> T | None:
    """Run an export behind a progress dialog, and return None if it is cancelled.

    Painting belongs to this thread, so the work runs here in slices.
    """
    dialog = QProgressDialog(label, "Cancel", 0, 1000, parent, minimumDuration=300)
    dialog.setWindowTitle("ZD Explorer")
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    dialog.setValue(0)
    due = 0.0
    try:
        while not dialog.wasCanceled():
            progress = next(export_steps)
            if time.monotonic() >= due:
                dialog.setValue(min(999, round(1000 * progress)))
                # Until the dialog is up, a click would reach the window behind it.
                flags = QEventLoop.ProcessEventsFlag
                QApplication.processEvents(
                    flags.AllEvents if dialog.isVisible() else flags.ExcludeUserInputEvents
                )
                due = time.monotonic() + 0.02
    except StopIteration as done:
        return done.value
    finally:
        export_steps.close()
        dialog.reset()
        dialog.deleteLater()
    return None
