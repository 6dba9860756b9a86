"""Painting a whole figure, frame after frame."""

from PySide6.QtGui import QPainter

from zdgui.ui.plots.backdrop import Backdrop
from zdgui.ui.plots.drawing import paint_marks
from zdgui.ui.plots.furniture import paint_furniture, paint_message
from zdgui.ui.plots.labels import PreviousSpots, paint_labels, set_labels
from zdgui.ui.plots.layout import Layout
from zdgui.ui.plots.lettering import Lettering
from zdgui.ui.plots.surface import Surface
from zdgui.ui.plots.text_metrics import Box, rect


class FigurePainter:
    """Paints the latest layout, and keeps from earlier ones what makes it quick and steady."""

    def __init__(self) -> None:
        self.layout: Layout | None = None
        self.is_vector = False
        """Whether every mark is painted as a shape, for a file."""
        self._backdrop = Backdrop()
        self._spots: PreviousSpots = {}
        self._words: list[Lettering] | None = None

    def show(self, layout: Layout, *, is_moving: bool) -> None:
        """Take the layout to paint next. While it `is_moving`, labels keep to their spots."""
        self.layout, self._words = layout, None
        if not is_moving:
            self._spots.clear()

    @property
    def words(self) -> list[Lettering]:
        """All the text that found room in the plot and beside it."""
        if self._words is None:
            self._words = set_labels(self.layout, self._spots) if self.layout else []
        return self._words

    @property
    def labels(self) -> list[tuple[str, Box]]:
        """The text and the box of each of `words`."""
        return [(word.text, word.box) for word in self.words]

    def paint(self, painter: QPainter) -> None:
        """Paint the figure, with its top left corner at the painter's origin."""
        if not (layout := self.layout):
            return
        surface = Surface(painter, layout.look, self.is_vector)
        if self.is_vector:
            painter.fillRect(rect((0, 0, *layout.size)), layout.look.colour("paper"))
            paint_furniture(surface, layout)
            paint_marks(surface, layout, layout.figure.marks)
        else:
            self._backdrop.paint(surface, layout)
        paint_labels(surface, self.words)
        paint_message(surface, layout)
