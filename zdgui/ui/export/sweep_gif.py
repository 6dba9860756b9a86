"""A slider's sweep as an animated GIF."""

import io
from typing import TYPE_CHECKING

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from zdgui.common.number_format import format_number
from zdgui.pages.page import Page
from zdgui.pages.slides import for_show
from zdgui.scene.motion import swept
from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.scene import Animation, Scene
from zdgui.ui.export import canvas
from zdgui.ui.export.export_steps import ExportSteps, finished
from zdgui.ui.export.pictures import PictureStyle, scratch_plots
from zdgui.ui.plots.board import paint_page
from zdgui.ui.plots.plot import Plot
from zdgui.ui.theme import Look
from zdgui.ui.widgets.fitted_text import draw_fitted

if TYPE_CHECKING:
    from PIL.Image import Image

_FRAMES = 40
_CAPTION_HEIGHT = 28
# Browsers slow down anything quicker, and the format holds nothing much longer.
_QUICKEST_FRAME_MS, _SLOWEST_FRAME_MS = 20, 600_000


def sweep_gif(scene: Scene, animation: Animation, style: PictureStyle) -> ExportSteps[bytes]:
    """Draw the sweep there and back, for ever, with the slider's value written underneath."""
    # Imported late, as nothing else needs Pillow.
    from PIL import Image

    parameter, frames = PARAMETERS[animation.slider], []
    scenes = [swept(scene, animation, number / (_FRAMES - 1)) for number in range(_FRAMES)]
    width, height = map(round, style.size)
    with scratch_plots() as plots:

        def frame(moved: Scene, number: int) -> ExportSteps[Image.Image]:
            page = for_show((yield from finished(moved, number, _FRAMES)))
            value = f"{parameter.full_label} = {format_number(parameter.get(moved))}."
            return _drawn(page, f"{value}   {page.headline}", style, plots)

        # Drawing both ends first sizes the axes for every frame, and gives one palette for all.
        sampler = Image.new("RGB", (width, 2 * height))
        for row, end in enumerate((scenes[0], scenes[-1])):
            sampler.paste((yield from frame(end, 0)), (0, row * height))
        palette = sampler.quantize(255, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
        for number, moved in enumerate(scenes):
            drawn = yield from frame(moved, number)
            frames.append(drawn.quantize(palette=palette, dither=Image.Dither.NONE))
            yield (number + 1) / _FRAMES
    # A GIF counts in hundredths of a second.
    duration = 10 * round(100 * animation.seconds / (_FRAMES - 1))
    out = io.BytesIO()
    frames[0].save(
        out,
        "GIF",
        save_all=True,
        append_images=frames[1:] + frames[-2:0:-1],
        duration=min(_SLOWEST_FRAME_MS, max(_QUICKEST_FRAME_MS, duration)),
        loop=0,
    )
    return out.getvalue()


def _drawn(page: Page, caption: str, style: PictureStyle, plots: dict[str, Plot]) -> "Image":
    from PIL.Image import frombytes

    look = Look(style.theme)

    def paint(painter: QPainter, area: QRectF) -> None:
        painter.fillRect(area, look.colour("paper"))
        paint_page(painter, page, look, area.adjusted(0, 0, 0, -_CAPTION_HEIGHT), plots)
        painter.setPen(look.colour("ink"))
        below = QRectF(10, area.bottom() - _CAPTION_HEIGHT + 4, area.width() - 20, 22)
        draw_fitted(painter, below, caption, 14, bold=True)

    drawn = canvas.image(style.size, style.zoom_for(page), paint)
    drawn = drawn.convertToFormat(QImage.Format.Format_RGB888)
    size, pixels = (drawn.width(), drawn.height()), bytes(drawn.constBits())
    return frombytes("RGB", size, pixels, "raw", "RGB", drawn.bytesPerLine())
