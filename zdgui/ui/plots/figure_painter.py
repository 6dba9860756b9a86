"""Painting a whole figure, frame after frame."""

from PySide6.QtGui import QPainter, QRegion

from zdgui.ui.plots.backdrop import Backdrop
from zdgui.ui.plots.changes import shape_changes, union, word_changes
from zdgui.ui.plots.drawing import paint_marks
from zdgui.ui.plots.furniture import name_changes, paint_furniture, paint_message, paint_names
from zdgui.ui.plots.labels import LabelMemory, paint_labels, set_labels
from zdgui.ui.plots.layout import PlotLayout
from zdgui.ui.plots.lettering import Lettering
from zdgui.ui.plots.surface import Surface
from zdgui.ui.plots.text_metrics import Box, rect

# In a movement, labels look for data that has slid under them once in so many frames.
_FRAMES_BETWEEN_LOOKS = 40


class FigurePainter:
    """Paints the latest layout, and keeps from earlier ones what makes it quick and steady."""

    def __init__(self) -> None:
        self.layout: PlotLayout | None = None
        self.is_vector = False
        """Whether every mark is painted as a shape, for a file."""
        self._backdrop = Backdrop()
        self._memory = LabelMemory()
        self._words: list[Lettering] | None = None
        self._moving_frames = 0

    def show(self, layout: PlotLayout, *, is_moving: bool) -> list[Box]:
        """Take the layout to paint next, and return the parts that will look different.

        While it `is_moving`, labels keep to their spots.
        """
        before, words_before = self.layout, self._words
        self.layout, self._words = layout, None
        self._moving_frames = self._moving_frames + 1 if is_moving else 0
        if not is_moving:
            self._memory = LabelMemory()
        whole: list[Box] = [(0, 0, *layout.size)]
        if before is None or before.margins != layout.margins:
            self._backdrop.follow(None)
            self._memory.forget_pixels()
            return whole
        changes = shape_changes(before, layout)
        self._backdrop.follow(changes.still)
        if words_before is None or before.figure.message != layout.figure.message:
            return whole
        boxes = changes.boxes + word_changes(words_before, self.words)
        # One box is painted faster than many, but it would hold all of a table's row and column.
        joined = [union(boxes)] if boxes else []
        return joined + changes.cells + name_changes(before, layout)

    @property
    def words(self) -> list[Lettering]:
        """All the text that found room in the plot and beside it."""
        if self._words is None and self.layout:
            is_due = self.is_vector or self._moving_frames % _FRAMES_BETWEEN_LOOKS == 0
            self._words = set_labels(self.layout, self._memory, minds_data=is_due)
        return self._words or []

    @property
    def labels(self) -> list[tuple[str, Box]]:
        """The text and the box of each of `words`."""
        return [(word.text, word.box) for word in self.words]

    def paint(self, painter: QPainter, part: QRegion | None = None) -> None:
        """Paint the figure from the painter's origin, or at least that `part` of it."""
        if not (layout := self.layout):
            return
        # A window that is painted into a smaller picture cannot use pictures of its own size.
        is_scaled = painter.deviceTransform().m11() != painter.device().devicePixelRatioF()
        surface = Surface(painter, layout.look, self.is_vector or is_scaled, part)
        if surface.is_vector:
            painter.fillRect(rect((0, 0, *layout.size)), layout.look.colour("paper"))
            paint_furniture(surface, layout)
            paint_marks(surface, layout, layout.shapes)
        else:
            self._backdrop.paint(surface, layout)
        paint_names(surface, layout)
        paint_labels(surface, (word for word in self.words if surface.needs(rect(word.extent))))
        paint_message(surface, layout)
