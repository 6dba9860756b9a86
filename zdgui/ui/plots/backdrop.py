"""Keeping a picture of what does not change between frames."""

from collections import deque
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QSizeF
from PySide6.QtGui import QImage, QPainter

from zdgui.pages.figure import Area, Cells, Curve, Dots, Mark, Rule
from zdgui.ui.plots.drawing import paint_marks
from zdgui.ui.plots.furniture import paint_furniture
from zdgui.ui.plots.layout import Layout
from zdgui.ui.plots.surface import Surface

# A mark joins the picture once it has kept still for this many frames.
_PATIENCE = 6


def is_same(mark: Mark, other: Mark) -> bool:
    """Return whether two marks are sure to be painted alike."""
    if mark is other:
        return True
    if type(mark) is not type(other) or isinstance(mark, Cells):
        return False
    if isinstance(mark, Area | Curve | Dots):
        mine, theirs = vars(mark), vars(other)
        points, others = mine["points"], theirs["points"]
        if isinstance(points, list | tuple) and isinstance(others, list | tuple):
            is_plain = all(isinstance(some[0], tuple) for some in (points, others) if some)
            if not (points == others if is_plain else np.array_equal(points, others)):
                return False
        elif points is not others and not np.array_equal(points, others):
            return False
        return all(
            mine[name] == theirs[name] for name in mine if name not in ("points", "describe")
        )
    return isinstance(mark, Rule) and mark == other


def _common_start(marks: Sequence[Mark], others: Sequence[Mark]) -> int:
    pairs = zip(marks, others, strict=False)
    changed = (number for number, pair in enumerate(pairs) if not is_same(*pair))
    return next(changed, min(len(marks), len(others)))


class Backdrop:
    """The paper, the furniture and the first marks that have lately kept still, as a picture."""

    def __init__(self) -> None:
        self._picture: QImage | None = None
        self._count = 0
        self._layout: Layout | None = None
        self._marks: list[Mark] = []
        self._still: deque[int] = deque(maxlen=_PATIENCE)

    def paint(self, surface: Surface, layout: Layout) -> None:
        """Paint a whole figure but for its words, from the picture as far as that holds."""
        if layout is not self._layout:
            self._follow(layout)
        if not self._still:
            # While the axes move, a picture would be of no use to the next frame.
            _paint(surface, layout, self._marks)
            return
        count, ratio = min(self._still), surface.painter.device().devicePixelRatioF()
        if (
            self._picture is None
            or count != self._count
            or ratio != self._picture.devicePixelRatio()
        ):
            self._picture, self._count = _picture(layout, self._marks[:count], ratio), count
        surface.painter.drawImage(0, 0, self._picture)
        paint_marks(surface, layout, self._marks[count:])

    def _follow(self, layout: Layout) -> None:
        shapes = Area, Cells, Curve, Dots, Rule
        marks: list[Mark] = [mark for mark in layout.figure.marks if isinstance(mark, shapes)]
        if self._layout and layout.margins == self._layout.margins:
            self._still.append(_common_start(marks, self._marks))
        else:
            self._still.clear()
            self._picture = None
        self._layout, self._marks = layout, marks


def _paint(surface: Surface, layout: Layout, marks: Sequence[Mark]) -> None:
    width, height = layout.size
    surface.painter.fillRect(0, 0, int(width) + 1, int(height) + 1, layout.look.colour("paper"))
    paint_furniture(surface, layout)
    paint_marks(surface, layout, marks)


def _picture(layout: Layout, marks: Sequence[Mark], ratio: float) -> QImage:
    size = QSizeF(*layout.size) * ratio + QSizeF(1, 1)
    picture = QImage(size.toSize(), QImage.Format.Format_RGB32)
    picture.setDevicePixelRatio(ratio)
    with QPainter(picture) as painter:
        _paint(Surface(painter, layout.look, is_vector=False), layout, marks)
    return picture
