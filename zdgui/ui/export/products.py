"""The things that can be exported. Long ones are generators of their progress, to be cancelled."""

import io
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from typing import TypeVar

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPageSize, QPainter
from shiboken6 import delete

from zdgui.common.number_format import format_number
from zdgui.pages.concealment import concealed
from zdgui.pages.page import Page
from zdgui.pages.registry import finishing
from zdgui.prose.sentences import payoff_list
from zdgui.scene.motion import swept
from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.scene import Animation, Lesson, Scene
from zdgui.ui.export import canvas
from zdgui.ui.export.canvas import Size
from zdgui.ui.plots.board import paint_page
from zdgui.ui.plots.layout import Range
from zdgui.ui.plots.plot import Plot
from zdgui.ui.theme import Look, font
from zdgui.ui.widgets.fitted_text import draw_fitted, wrapped_height

T = TypeVar("T")
ExportSteps = Generator[float, None, T]

_SWEEP_FRAMES = 40
# A plot drawn at about this many pixels has type that reads well on a slide.
_NATURAL_AREA = 760 * 480
_MARGIN = 52


def zoom_for(size: Size, plots: int = 1) -> float:
    return min(
        (size[0] * size[1] / _NATURAL_AREA / plots**0.6) ** 0.5, size[1] / 380, size[0] / 440
    )


@contextmanager
def _plots() -> Iterator[dict[str, Plot]]:
    plots: dict[str, Plot] = {}
    try:
        yield plots
    finally:
        for plot in plots.values():
            plot.close()
            delete(plot)


def finished(scene: Scene, progress: float = 0) -> ExportSteps[Page]:
    for page in finishing(scene):
        if page:
            return page
        yield progress
    raise AssertionError("finishing ends with a page")


def page_picture(
    page: Page, form: str, size: Size, theme: str, zooms: dict[str, Range] | None = None
) -> bytes:
    """`zooms` are the views of the plots that the user has zoomed into."""
    with _plots() as plots:

        def paint(painter: QPainter, area: QRectF) -> None:
            painter.fillRect(area, Look(theme).colour("paper"))
            paint_page(painter, page, Look(theme), area, plots, zooms)

        return canvas.picture(
            form, size, zoom_for(size, len(page.panes)), page.panes[0][0].title, paint
        )


def sweep_gif(scene: Scene, animation: Animation, size: Size, theme: str) -> ExportSteps[bytes]:
    """There and back, for ever, with the slider's value written underneath."""
    # Imported late, as nothing else needs Pillow.
    from PIL import Image

    look, parameter, frames = Look(theme), PARAMETERS[animation.slider], []
    scenes = [
        swept(scene, animation, number / (_SWEEP_FRAMES - 1)) for number in range(_SWEEP_FRAMES)
    ]
    with _plots() as plots:

        def frame(moved: Scene, page: Page) -> Image.Image:
            def paint(painter: QPainter, area: QRectF) -> None:
                painter.fillRect(area, look.colour("paper"))
                paint_page(painter, page, look, area.adjusted(0, 0, 0, -28), plots)
                painter.setPen(look.colour("ink"))
                caption = (
                    f"{parameter.full_label} = {format_number(parameter.get(moved))}.   "
                    f"{page.headline}"
                )
                draw_fitted(
                    painter,
                    QRectF(10, area.bottom() - 24, area.width() - 20, 22),
                    caption,
                    14,
                    bold=True,
                )

            drawn = canvas.image(size, zoom_for(size, len(page.panes)), paint)
            drawn = drawn.convertToFormat(QImage.Format.Format_RGB888)
            pixels = bytes(drawn.constBits())
            return Image.frombytes("RGB", size, pixels, "raw", "RGB", drawn.bytesPerLine())

        # Drawing both ends first sizes the axes for every frame, and gives one palette for all.
        sampler = Image.new("RGB", (size[0], 2 * size[1]))
        for row, end in enumerate((scenes[0], scenes[-1])):
            sampler.paste(frame(end, (yield from finished(end))), (0, row * size[1]))
        palette = sampler.quantize(255, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
        for number, moved in enumerate(scenes):
            drawn = frame(moved, (yield from finished(moved, number / _SWEEP_FRAMES)))
            frames.append(drawn.quantize(palette=palette, dither=Image.Dither.NONE))
            yield number / _SWEEP_FRAMES
    out, duration = io.BytesIO(), round(100 * animation.seconds / _SWEEP_FRAMES) * 10
    rest = frames[1:] + frames[-2:0:-1]
    frames[0].save(
        out,
        "GIF",
        save_all=True,
        append_images=rest,
        duration=min(60_000, max(20, duration)),
        loop=0,
    )
    return out.getvalue()


def handout(lesson: Lesson, withhold: bool = False) -> ExportSteps[bytes]:
    """A4, two scenes a page; a scene with a long note gets a page to itself.

    With `withhold`, results that wait to be revealed are left out.
    """
    buffer, look = canvas.memory_file(), Look("light", 0.8)
    writer = canvas.pdf_writer(buffer, QPageSize(QPageSize.PageSizeId.A4), lesson.title)
    width, height = writer.width() - 2 * _MARGIN, writer.height() - 2 * _MARGIN
    with QPainter(writer) as painter:
        top, sheet = 0.0, 1

        def write(
            text: str, pixels: int, most: float, colour: str = "ink", bold: bool = False
        ) -> None:
            nonlocal top
            if text:
                needed = min(most, wrapped_height(text, width, pixels, bold=bold))
                painter.setPen(look.colour(colour))
                draw_fitted(
                    painter,
                    QRectF(_MARGIN, _MARGIN + top, width, needed + 2),
                    text,
                    pixels,
                    bold=bold,
                )
                top += needed + 4

        for number, scene in enumerate(lesson.scenes):
            page = yield from finished(scene, number / len(lesson.scenes))
            page = concealed(page, scene) if withhold and scene.conceal else page
            if top + 455 + wrapped_height(scene.note, width, 12) > height and top:
                writer.newPage()
                top, sheet = 0.0, sheet + 1
            if not top:
                painter.setFont(font(10))
                painter.setPen(look.colour("muted"))
                footer = QRectF(_MARGIN, _MARGIN + height + 10, width, 16)
                painter.drawText(footer, Qt.AlignmentFlag.AlignRight, str(sheet))
                painter.drawText(
                    footer.adjusted(0, 0, -40, 0), Qt.AlignmentFlag.AlignLeft, lesson.title
                )
            write(lesson.title * (number == 0), 20, 28, bold=True)
            write(f"{number + 1}. {scene.title}", 15, 40, bold=True)
            write(scene.note, 12, height - top - 465)
            with _plots() as plots:
                paint_page(
                    painter, page, look, QRectF(_MARGIN - 6, _MARGIN + top, width + 12, 345), plots
                )
            top += 349
            write(page.headline, 11, 30, bold=True)
            write(page.detail, 10, 40, "muted")
            write(payoff_list(scene.game), 10, 14, "muted")
            top += 18
            yield (number + 1) / len(lesson.scenes)
    return canvas.contents(buffer)
