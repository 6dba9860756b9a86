"""A lesson on paper."""

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QPageSize, QPainter, QPdfWriter, QPen

from zdgui.pages.handout_words import sweep_sentence
from zdgui.pages.page import Page
from zdgui.pages.registry import controls_of
from zdgui.pages.screen import Control
from zdgui.pages.slides import as_question, for_show
from zdgui.prose.phrases import payoff_list
from zdgui.scene.match import with_reveal
from zdgui.scene.scene import Lesson, Scene
from zdgui.ui.export import canvas
from zdgui.ui.export.export_steps import ExportSteps, finished
from zdgui.ui.export.pictures import scratch_plots
from zdgui.ui.plots.board import paint_page
from zdgui.ui.theme import Look, font
from zdgui.ui.widgets.fitted_text import draw_fitted, wrapped_height

# Lengths are in pixels, of which an A4 sheet has 794 by 1,123.
_MARGIN = 52
_GAP = 4
_NOTE_SIZE, _QUESTION_SIZE = 12, 14
_PLOT_HEIGHT = 330
_ANSWER_LINES, _ANSWER_SPACING = 4, 26
_TITLE_HEIGHT, _SENTENCES_HEIGHT = 44, 96
_LOOK = Look("light", 0.8)


def handout(lesson: Lesson, *, withhold: bool = False) -> ExportSteps[bytes]:
    """Print the lesson on A4, two scenes a page unless their notes are long.

    With `withhold`, a result that waits to be revealed gives way to lines for an answer.
    """
    buffer = canvas.memory_file()
    writer = canvas.pdf_writer(buffer, QPageSize(QPageSize.PageSizeId.A4), lesson.title)
    with QPainter(writer) as painter:
        sheets = _Sheets(writer, painter, lesson.title)
        for number, scene in enumerate(lesson.scenes):
            is_withheld = withhold and scene.conceal
            if scene.conceal and Control.MOVES in controls_of(scene):
                scene = with_reveal(scene, is_revealed=not is_withheld)
            page = for_show((yield from finished(scene, number, len(lesson.scenes))))
            page = as_question(page, scene) if is_withheld else page
            sheets.add_scene(number + 1, scene, page, is_withheld=is_withheld)
            yield (number + 1) / len(lesson.scenes)
    return canvas.contents(buffer)


class _Sheets:
    """Writes scenes from top to bottom, and starts a sheet when the next would not fit."""

    def __init__(self, writer: QPdfWriter, painter: QPainter, title: str) -> None:
        self._writer, self._painter, self._title = writer, painter, title
        self._width, self._bottom = writer.width() - 2 * _MARGIN, writer.height() - _MARGIN
        self._top: float = _MARGIN
        self._number = 1
        self._footer()
        self._write(title, 20, 56, bold=True, formulas=True)

    def add_scene(self, number: int, scene: Scene, page: Page, *, is_withheld: bool) -> None:
        note = wrapped_height(scene.note, self._width, _NOTE_SIZE, formulas=True)
        if number > 1 and self._top + note + self._below_note + 20 > self._bottom:
            self._writer.newPage()
            self._top, self._number = _MARGIN, self._number + 1
            self._footer()
        self._write(f"{number}. {scene.title}", 15, _TITLE_HEIGHT, bold=True, formulas=True)
        room = self._bottom - self._top - self._below_note
        self._write(scene.note, _NOTE_SIZE, room, formulas=True)
        top = self._top
        self._write("" if is_withheld else sweep_sentence(scene), 11, 30)
        answer = _ANSWER_LINES * _ANSWER_SPACING if is_withheld else 0
        # The lines take the place of the detail, and a little from the plots.
        height = _PLOT_HEIGHT - answer / 2 - (self._top - top)
        first, *others = (figure for figure, _ in page.panes)
        if is_withheld and not others and first.message not in ("", "?"):
            self._write(first.title, _NOTE_SIZE, 20, "muted")
            self._write(first.message, _QUESTION_SIZE, height - 24)
            self._top += 2 * _GAP
        else:
            self._plots(page, height)
        self._write(page.headline, _QUESTION_SIZE if is_withheld else 11, 36, bold=True)
        self._write(page.detail, 10, 40, "muted")
        self._write(payoff_list(scene.game), 10, 14, "muted")
        if is_withheld:
            self._answer_lines()
        self._top += 18

    @property
    def _below_note(self) -> float:
        return _PLOT_HEIGHT + _SENTENCES_HEIGHT

    def _write(
        self,
        text: str,
        pixels: int,
        most: float,
        colour: str = "ink",
        *,
        bold: bool = False,
        formulas: bool = False,
    ) -> None:
        if not text:
            return
        needed = min(most, wrapped_height(text, self._width, pixels, bold=bold, formulas=formulas))
        box = QRectF(_MARGIN, self._top, self._width, needed + 2)
        self._painter.setPen(_LOOK.colour(colour))
        draw_fitted(self._painter, box, text, pixels, bold=bold, formulas=formulas)
        self._top += needed + _GAP

    def _plots(self, page: Page, height: float) -> None:
        area = QRectF(_MARGIN - 6, self._top, self._width + 12, height)
        with scratch_plots() as plots:
            paint_page(self._painter, page, _LOOK, area, plots)
        self._top += height + _GAP

    def _answer_lines(self) -> None:
        self._painter.setPen(QPen(_LOOK.colour("neutral"), 0.6))
        for _ in range(_ANSWER_LINES):
            self._top += _ANSWER_SPACING
            self._painter.drawLine(QLineF(_MARGIN, self._top, _MARGIN + self._width, self._top))

    def _footer(self) -> None:
        box = QRectF(_MARGIN, self._bottom + 14, self._width, 16)
        self._painter.setFont(font(10))
        self._painter.setPen(_LOOK.colour("muted"))
        self._painter.drawText(box, Qt.AlignmentFlag.AlignRight, str(self._number))
        draw_fitted(self._painter, box.adjusted(0, 0, -40, 0), self._title, 10, formulas=True)
