"""What a figure is painted on."""

from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QRegion

from zdgui.ui.plots.text_metrics import shaped_text
from zdgui.ui.theme import Look, font

_ANTIALIASING = QPainter.RenderHint.Antialiasing


@dataclass(frozen=True)
class Surface:
    """A painter with a look.

    With `is_vector` every mark is a shape and every word is text, as files need. Otherwise
    shortcuts are taken that only hold at the screen's own size.
    """

    painter: QPainter
    look: Look
    is_vector: bool
    part: QRegion | None = None
    """All that has to be painted, where that is less than the whole."""

    def needs(self, place: QRectF) -> bool:
        """Return whether what is painted in that place would show."""
        return self.part is None or self.part.intersects(place.toAlignedRect())

    def needed_stretch(self, place: QRectF) -> tuple[float, float]:
        """Return from where to where across a place anything would show."""
        if self.part is None:
            return place.left(), place.right()
        needed = self.part.intersected(place.toAlignedRect()).boundingRect()
        return needed.left(), needed.left() + needed.width()

    def smooth(self, *, is_on: bool) -> None:
        """Turn antialiasing on or off."""
        self.painter.setRenderHint(_ANTIALIASING, is_on)

    def write(
        self, x: float, middle: float, text: str, size: int, colour: str, *, bold: bool = False
    ) -> None:
        """Write one line of text that starts at `x` and is centred on the height `middle`."""
        self.painter.setFont(font(size, bold))
        self.painter.setPen(self.look.colour(colour))
        self.write_on(x, middle, text, size, bold=bold)

    def write_on(
        self, x: float, middle: float, text: str, size: int, *, bold: bool = False
    ) -> None:
        """Write with the painter's font and pen as they are, which is quicker for many words."""
        baseline = middle + 0.36 * size
        if self.is_vector:
            self.painter.drawText(QPointF(x, baseline), text)
        else:
            shaped, ascent = shaped_text(text, size, bold)
            self.painter.drawStaticText(round(x), round(baseline - ascent), shaped)
