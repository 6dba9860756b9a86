"""`zdgui render`: any export, without showing a window."""

import math
import sys
from collections.abc import Callable

from PySide6.QtCore import QEventLoop, QPoint, QRectF, Qt, qInstallMessageHandler
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QApplication, QListWidget

from zdgui.common.errors import InputError
from zdgui.formats.nfg import write_nfg
from zdgui.formats.settings import THEMES
from zdgui.formats.spreadsheet import csv_bytes
from zdgui.pages.figure_data import data_rows
from zdgui.pages.page import Page
from zdgui.pages.registry import showing
from zdgui.pages.slides import for_show
from zdgui.scene.motion import default_animation
from zdgui.scene.scene import Lesson, Scene
from zdgui.scene.workspace import Workspace
from zdgui.ui.app import application
from zdgui.ui.export import canvas
from zdgui.ui.export.canvas import Size
from zdgui.ui.export.export_steps import completed, finished
from zdgui.ui.export.handout import handout
from zdgui.ui.export.pictures import PictureStyle, emptiness, page_picture
from zdgui.ui.export.sweep_gif import sweep_gif
from zdgui.ui.shell.main_window import MainWindow

_SMALLEST_WINDOW = (1200, 700)


def _start_qt() -> None:
    def relay(kind: object, context: object, message: str) -> None:
        # The windowless platform remarks on each thing that only a real window has.
        if not message.startswith("This plugin does not support"):
            print(message, file=sys.stderr)

    if QApplication.instance() is None:
        qInstallMessageHandler(relay)
    application()


def render_page(page: Page, form: str, style: PictureStyle) -> bytes:
    """Return a page's plots as a "png", "svg" or "pdf" file, starting Qt if need be."""
    _start_qt()
    return page_picture(page, form, style)


def render_handout(
    lesson: Lesson, report: Callable[[float], None], *, withhold: bool = False
) -> bytes:
    """Return the lesson as a PDF. With `withhold`, hidden results give way to room for answers."""
    _start_qt()
    return completed(handout(lesson, withhold=withhold), report)


def render(
    lesson: Lesson,
    index: int,
    form: str,
    plot: str | None,
    size: Size,
    theme: str,
    report: Callable[[float], None],
) -> bytes:
    """Return the whole window, or one plot, as the bytes of a file with the ending `form`."""
    _start_qt()
    scene = showing(lesson.scenes[index], plot) if plot else lesson.scenes[index]
    if form == "nfg":
        return write_nfg(scene.game, scene.title).encode()
    if form == "gif":
        slider = next(iter([*(each.slider for each in scene.ranges), *scene.sliders]), "chi")
        animation = scene.animation or default_animation(scene, slider)
        return completed(sweep_gif(scene, animation, PictureStyle(size, theme)), report)
    if form == "csv":
        if not plot:
            raise InputError("a .csv file holds one plot's data; name it with --plot")
        return csv_bytes(data_rows(_page_to_export(scene, report).panes[0][0]))
    if plot:
        return page_picture(_page_to_export(scene, report), form, PictureStyle(size, theme))
    if theme not in THEMES:
        raise InputError(f"the window has no {theme} theme; name one plot with --plot")
    return _window_picture(Workspace.opening(lesson, index), form, size, theme, report)


def _page_to_export(scene: Scene, report: Callable[[float], None]) -> Page:
    page = for_show(completed(finished(scene), report))
    if warning := emptiness(page):
        print(f"zdgui: warning: {warning}", file=sys.stderr)
    return page


def _window_picture(
    workspace: Workspace, form: str, size: Size, theme: str, report: Callable[[float], None]
) -> bytes:
    """Draw the whole window. A picture smaller than the window can be is a scaled-down one."""
    zoom = min(1.0, *(side / least for side, least in zip(size, _SMALLEST_WINDOW, strict=True)))
    window, failures = MainWindow(), []
    try:
        window.worker.failed.disconnect()
        window.worker.failed.connect(lambda error: failures.append(error))
        window.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        window.setWindowState(Qt.WindowState.WindowNoState)
        window.set_theme(theme)
        window.document.pause_animation(True)
        window.document.open(workspace, None)
        if form != "png":
            # These two rely on clipping, which Qt loses when it draws widgets into a vector file.
            window.menuBar().hide()
            for strip in window.findChildren(QListWidget):
                strip.hide()
        window.resize(math.ceil(size[0] / zoom), math.ceil(size[1] / zoom))
        window.show()
        while window.worker.is_running:
            report(window.worker.progress)
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        QApplication.processEvents()
        if failures:
            raise failures[0]
        for view in window.page_view.board.views.values():
            view.marks.is_vector = form != "png"

        def paint(painter: QPainter, area: QRectF) -> None:
            window.render(painter, QPoint())

        return canvas.picture(form, size, zoom, "ZD Explorer", paint)
    finally:
        window.close()
        window.deleteLater()
