"""Keeping a picture of what does not change between frames."""

from collections import deque
from collections.abc import Sequence

from PySide6.QtCore import QSizeF
from PySide6.QtGui import QImage, QPainter

from zdgui.pages.figure import Mark
from zdgui.ui.plots.drawing import paint_marks
from zdgui.ui.plots.furniture import paint_furniture
from zdgui.ui.plots.layout import PlotLayout
from zdgui.ui.plots.surface import Surface

# A shape joins the picture once it has kept still for this many frames.
_PATIENCE = 6


class Backdrop:
    """The paper, the furniture and the first shapes that have lately kept still, as a picture."""

    def __init__(self) -> None:
        self._picture: QImage | None = None
        self._count = 0
        self._still: deque[int] = deque(maxlen=_PATIENCE)

    def follow(self, still: int | None) -> None:
        """Note how many first shapes a new frame leaves as they were; None if its axes moved."""
        if still is None:
            self._still.clear()
        else:
            self._still.append(still)
        if still is None or min(self._still) != self._count:
            self._picture, self._count = None, min(self._still, default=0)

    def paint(self, surface: Surface, layout: PlotLayout) -> None:
        """Paint all but a figure's names and labels, from the picture as far as that holds."""
        if not self._still:
            # While the axes move, a picture would be of no use to the next frame.
            _paint(surface, layout, layout.shapes)
            return
        ratio = surface.painter.device().devicePixelRatioF()
        if self._picture is None or ratio != self._picture.devicePixelRatio():
            self._picture = _picture(layout, layout.shapes[: self._count], ratio)
        surface.painter.drawImage(0, 0, self._picture)
        paint_marks(surface, layout, layout.shapes[self._count :])


def _paint(surface: Surface, layout: PlotLayout, marks: Sequence[Mark]) -> None:
    width, height = layout.size
    surface.painter.fillRect(0, 0, int(width) + 1, int(height) + 1, layout.look.colour("paper"))
    paint_furniture(surface, layout)
    paint_marks(surface, layout, marks)


def _picture(layout: PlotLayout, marks: Sequence[Mark], ratio: float) -> QImage:
    size = QSizeF(*layout.size) * ratio + QSizeF(1, 1)
    picture = QImage(size.toSize(), QImage.Format.Format_RGB32)
    picture.setDevicePixelRatio(ratio)
    with QPainter(picture) as painter:
        _paint(Surface(painter, layout.look, is_vector=False), layout, marks)
    return picture
