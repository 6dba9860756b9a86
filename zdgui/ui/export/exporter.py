"""The window's export and copy commands. Their dialogs load on first use, for a quick start."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QInputDialog, QMenu, QWidget

from zdgui.common.errors import InputError
from zdgui.common.values import text as checked_text
from zdgui.core.zd import Side
from zdgui.formats import snippets
from zdgui.formats.atomic import write_atomically
from zdgui.formats.nfg import write_nfg
from zdgui.formats.spreadsheet import csv_bytes
from zdgui.pages.figure_data import data_rows
from zdgui.pages.page import Page
from zdgui.pages.slides import for_show
from zdgui.prose.sentences import exact_values
from zdgui.scene.analysis import Analysis
from zdgui.scene.scene import SIDES
from zdgui.ui.export.export_steps import ExportSteps, finished, with_progress
from zdgui.ui.export.pictures import PictureStyle, emptiness, page_picture
from zdgui.ui.screens.page_view import PageView
from zdgui.ui.shell.file_actions import FileActions
from zdgui.ui.state.document import Document
from zdgui.ui.widgets.basic import add_entry, ask, tell

_ALL = "all"
_MOST_WARNINGS = 6


@dataclass(frozen=True)
class _Product:
    """A file's bytes, and what the user should know about them."""

    data: bytes
    warning: str = ""


class Exporter:
    """Asks for an export's options and its file, makes it, and says how that went."""

    def __init__(
        self, window: QWidget, document: Document, page_view: PageView, file_actions: FileActions
    ) -> None:
        self._window, self._document = window, document
        self._page_view, self._file_actions = page_view, file_actions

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
        """Return the plot with the keyboard focus, or else the first."""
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

    def _plot_titles(self, *, with_all: bool) -> dict[str, str]:
        plots = {figure.name: figure.title for figure, _ in self._page_view.whole_page.panes}
        return plots | {_ALL: "All of them together"} if with_all and len(plots) > 1 else plots

    def _page(self, plot: str) -> ExportSteps[Page]:
        """Return what is on screen, but never with a simulation half done."""
        page = self._page_view.whole_page
        if not self._page_view.is_complete:
            page = yield from finished(self._document.scene)
        return for_show(_only(page, plot))

    def _picture(self, plot: str, form: str, style: PictureStyle) -> ExportSteps[_Product]:
        page = yield from self._page(plot)
        return _Product(page_picture(page, form, style), emptiness(page))

    def _copy_picture(self, plot: str) -> None:
        style = PictureStyle(theme=self._page_view.theme, zooms=self._page_view.board.zooms())
        if product := self._made(self._picture(plot, "png", style)):
            QApplication.clipboard().setImage(QImage.fromData(product.data))
            self._report("Copied the picture to the clipboard", product)

    def _export_picture(self, plot: str) -> None:
        from zdgui.ui.export.options_dialog import FORMATS, PictureDialog

        view = self._page_view
        dialog = PictureDialog(
            self._window,
            self._plot_titles(with_all=True),
            plot,
            view.theme,
            lambda name: _only(view.whole_page, name),
            view.board.zooms(),
        )
        if dialog.is_confirmed():
            plot, form = dialog.plot, dialog.form
            self._write(FORMATS[form], form, plot, self._picture(plot, form, dialog.picture_style))
        dialog.deleteLater()

    def _export_data(self, plot: str) -> None:
        from zdgui.ui.export.options_dialog import OptionsDialog

        def export_steps(name: str) -> ExportSteps[_Product]:
            page = yield from self._page(name)
            return _Product(csv_bytes(data_rows(page.panes[0][0])), emptiness(page))

        plots = self._plot_titles(with_all=False)
        dialog = OptionsDialog(self._window, "Export a plot's data", plots, plot)
        if dialog.is_confirmed():
            self._write("Spreadsheet", "csv", dialog.plot, export_steps(dialog.plot))
        dialog.deleteLater()

    def _export_sweep(self) -> None:
        from zdgui.ui.export.options_dialog import GifDialog
        from zdgui.ui.export.sweep_gif import sweep_gif

        scene, stored = self._document.scene, self._document.workspace.stored
        scene = scene.changed(animation=scene.animation or stored.animation)
        plots = self._plot_titles(with_all=True)
        dialog = GifDialog(self._window, plots, _ALL, self._page_view.theme, scene)
        if dialog.is_confirmed() and (animation := dialog.animation):
            scene = scene if dialog.plot == _ALL else scene.changed(plots=(dialog.plot,))
            gif = sweep_gif(scene, animation, dialog.picture_style)
            self._write("Animation", "gif", animation.slider, _as_product(gif))
        dialog.deleteLater()

    def _export_handout(self) -> None:
        from zdgui.pages.handout_words import give_away_warnings
        from zdgui.ui.export.handout import handout

        if not self._document.workspace.lesson.title and not self._ask_for_title():
            return
        workspace = self._document.workspace
        lesson = (workspace.updated() if self._document.is_single_scene else workspace).lesson
        answer: int | None = 0
        if any(scene.conceal for scene in lesson.scenes):
            question = (
                "Some results wait to be revealed in class. Print them in the handout, or "
                "leave them out, with room for the students' answers?"
            )
            if warnings := give_away_warnings(lesson)[:_MOST_WARNINGS]:
                advice = "Tick Ask first there too, to leave that out as well."
                question += "\n\n" + "\n".join([*warnings, advice])
            answer = ask(self._window, question, "&Print them", "&Leave them out")
        if answer is not None:
            self._write("Handout", "pdf", "", _as_product(handout(lesson, withhold=answer == 1)))

    def _ask_for_title(self) -> bool:
        """Have the user name the lesson or leave it unnamed, and return whether to go on."""
        prompt = "The lesson's title, for the head of the handout (it may stay empty)"
        title, is_given = QInputDialog.getText(self._window, "ZD Explorer", prompt)
        return is_given and self._document.rework(
            lambda workspace: workspace.titled(checked_text(title))
        )

    def _export_game(self) -> None:
        def export_steps() -> ExportSteps[_Product]:
            yield 0
            scene = self._document.scene
            return _Product(write_nfg(scene.game, scene.title).encode(errors="replace"))

        self._write("Gambit game", "nfg", "game", export_steps())

    def _made(self, export_steps: ExportSteps[_Product]) -> _Product | None:
        return with_progress(self._window, "Exporting…", export_steps)

    def _report(self, done: str, product: _Product) -> None:
        # The warning comes first, as a long path would push it out of the status bar.
        self._document.noted.emit(f"{product.warning} {done}".strip())

    def _write(
        self, kind: str, suffix: str, stem: str, export_steps: ExportSteps[_Product]
    ) -> None:
        path = self._file_actions.choose_target("Export", kind, suffix, stem)
        if path and (product := self._made(export_steps)):
            try:
                write_atomically(path, product.data)
                self._report(f"Exported {path}", product)
            except InputError as error:
                tell(self._window, str(error))


def _only(page: Page, plot: str) -> Page:
    figure = page.figure(plot)
    return replace(page, panes=[(figure, (0, 0, 1, 1))]) if figure else page


def _as_product(export_steps: ExportSteps[bytes]) -> ExportSteps[_Product]:
    return _Product((yield from export_steps))
