"""The window's export and copy commands."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from zdgui.common.errors import InputError
from zdgui.core.zd import Side
from zdgui.formats import snippets
from zdgui.formats.atomic import write_atomically
from zdgui.formats.nfg import write_nfg
from zdgui.formats.settings import THEMES
from zdgui.formats.spreadsheet import csv_bytes
from zdgui.pages.figure_data import data_rows
from zdgui.pages.page import Page
from zdgui.pages.registry import sliders_in_use
from zdgui.prose.sentences import exact_values
from zdgui.scene.analysis import Analysis
from zdgui.scene.motion import default_animation
from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.scene import SIDES
from zdgui.ui.export.canvas import Size
from zdgui.ui.export.options_dialog import OptionsDialog, with_progress
from zdgui.ui.export.products import ExportSteps, finished, handout, page_picture, sweep_gif
from zdgui.ui.screens.page_view import PageView
from zdgui.ui.shell.file_actions import FileActions
from zdgui.ui.state.document import Document
from zdgui.ui.widgets.basic import add_entry, ask, tell

_ALL = "all"
_FORMATS = {"png": "PNG picture", "svg": "SVG vector drawing", "pdf": "PDF vector drawing"}
_THEME_TITLES = {theme: theme.title() for theme in THEMES}
_USUAL_SIZE = (1600, 1200)


class Exporter:
    def __init__(
        self, window: QWidget, document: Document, page_view: PageView, file_actions: FileActions
    ) -> None:
        self._window, self._document, self._page_view, self._file_actions = (
            window,
            document,
            page_view,
            file_actions,
        )

    def handlers(self) -> dict[str, Callable[[], object]]:
        return {
            "export_picture": lambda: self._export_picture(self.current_plot()),
            "export_data": lambda: self._export_data(self.current_plot()),
            "export_sweep": self._export_sweep,
            "export_handout": self._export_handout,
            "export_game": self._export_game,
            "copy_picture": lambda: self._copy_picture(self.current_plot()),
            "copy_values": lambda: self._copy(
                exact_values(Analysis(self._document.scene, quick=False))
            ),
            "copy_sentence": lambda: self._copy(
                f"{self._page_view.page.headline} {self._page_view.page.detail}"
            ),
        }

    def current_plot(self) -> str:
        """The one with the keyboard focus, or else the first."""
        names = [figure.name for figure, _ in self._page_view.page.panes]
        return next(
            (name for name in names if self._page_view.board.views[name].hasFocus()), names[0]
        )

    def fill_plot_menu(self, menu: QMenu, plot: str) -> None:
        add_entry(menu, "Copy as a picture", partial(self._copy_picture, plot))
        add_entry(menu, "Export as a picture…", partial(self._export_picture, plot))
        add_entry(menu, "Export the data…", partial(self._export_data, plot))

    def fill_strategy_menu(self, menu: QMenu) -> None:
        for side in SIDES:
            for target, make in (
                ("LaTeX", snippets.latex),
                ("the Axelrod library", snippets.axelrod),
            ):
                add_entry(
                    menu, f"{side.upper()} for {target}", partial(self._copy_strategy, make, side)
                )

    def _copy_strategy(self, make: Callable[[Analysis, Side], str], side: Side) -> None:
        try:
            self._copy(make(Analysis(self._document.scene), side))
        except InputError as error:
            self._document.noted.emit(str(error))

    def _copy(self, text: str) -> None:
        QApplication.clipboard().setText(text)
        self._document.noted.emit("Copied to the clipboard")

    def _options(self, title: str, plot: str, allow_all: bool) -> OptionsDialog:
        dialog = OptionsDialog(self._window, title)
        plots = {figure.name: figure.title for figure, _ in self._page_view.page.panes}
        dialog.add_choice(
            "plot",
            plots | ({_ALL: "All of them together"} if allow_all and len(plots) > 1 else {}),
            plot,
        )
        return dialog

    def _page(self, plot: str) -> ExportSteps[Page]:
        """What is on screen, but never with a simulation half done."""
        page = (
            self._page_view.page
            if self._page_view.is_complete
            else (yield from finished(self._document.scene))
        )
        figure = page.figure(plot)
        return replace(page, panes=[(figure, (0, 0, 1, 1))]) if figure else page

    def _picture(self, plot: str, form: str, size: Size, theme: str) -> ExportSteps[bytes]:
        return page_picture(
            (yield from self._page(plot)), form, size, theme, self._page_view.board.zooms()
        )

    def _copy_picture(self, plot: str) -> None:
        if data := self._made(self._picture(plot, "png", _USUAL_SIZE, self._page_view.theme)):
            QApplication.clipboard().setImage(QImage.fromData(data))
            self._document.noted.emit("Copied the picture to the clipboard")

    def _export_picture(self, plot: str) -> None:
        dialog = self._options("Export a picture", plot, allow_all=True)
        dialog.add_choice("format", _FORMATS, "png")
        dialog.add_choice("theme", _THEME_TITLES, self._page_view.theme)
        dialog.add_size(_USUAL_SIZE, 8000)
        if answers := dialog.answers():
            (plot, form, theme), size = answers[0].values(), answers[1]
            self._write(_FORMATS[form], form, plot, self._picture(plot, form, size, theme))

    def _export_data(self, plot: str) -> None:
        def export_steps(name: str) -> ExportSteps[bytes]:
            return csv_bytes(data_rows((yield from self._page(name)).panes[0][0]))

        if answers := self._options("Export a plot's data", plot, allow_all=False).answers():
            self._write("Spreadsheet", "csv", answers[0]["plot"], export_steps(answers[0]["plot"]))

    def _export_sweep(self) -> None:
        scene = self._document.scene
        playing = scene.animation or self._document.workspace.stored.animation
        keys = [*([playing.slider] if playing else []), *sliders_in_use(scene)]
        dialog = self._options("Export an animation", _ALL, allow_all=True)
        dialog.add_choice("slider", {key: PARAMETERS[key].full_label for key in keys}, keys[0])
        dialog.add_choice("theme", _THEME_TITLES, self._page_view.theme)
        dialog.add_size((1280, 640), 2000)
        if answers := dialog.answers():
            (plot, key, theme), size = answers[0].values(), answers[1]
            animation = (
                playing if playing and playing.slider == key else default_animation(scene, key)
            )
            scene = scene if plot == _ALL else scene.changed(plots=(plot,))
            self._write("Animation", "gif", key, sweep_gif(scene, animation, size, theme))

    def _export_handout(self) -> None:
        workspace = self._document.workspace
        lesson = (workspace.updated() if self._document.is_single_scene else workspace).lesson
        lesson = replace(
            lesson, title=lesson.title or (path.stem if (path := self._document.path) else "")
        )
        answer: int | None = 0
        if any(scene.conceal for scene in lesson.scenes):
            question = "Some results wait to be revealed in class. Print them in the handout?"
            answer = ask(self._window, question, "&Print them", "&Leave them out")
        if answer is not None:
            self._write("Handout", "pdf", "", handout(lesson, withhold=answer == 1))

    def _export_game(self) -> None:
        def export_steps() -> ExportSteps[bytes]:
            yield 0
            return write_nfg(self._document.scene.game, self._document.scene.title).encode(
                errors="replace"
            )

        self._write("Gambit game", "nfg", "game", export_steps())

    def _made(self, export_steps: ExportSteps[bytes]) -> bytes | None:
        return with_progress(self._window, "Exporting…", export_steps)

    def _write(self, kind: str, suffix: str, stem: str, export_steps: ExportSteps[bytes]) -> None:
        path = self._file_actions.choose_target("Export", kind, suffix, stem)
        if path and (data := self._made(export_steps)):
            try:
                write_atomically(path, data)
                self._document.noted.emit(f"Exported {path}")
            except InputError as error:
                tell(self._window, str(error))
