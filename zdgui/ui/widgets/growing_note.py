"""A text box that grows with its text, up to a few lines."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent, QTextDocument

from zdgui.ui.widgets.text_keys import NoteEdit

_FEWEST_LINES, _MOST_LINES = 2, 4
# Pixels that the box keeps for its frame and its cursor. Too many cost an empty line at worst.
_SLACK = 8


class GrowingNote(NoteEdit):
    """Takes its height and its scroll bar from its text and its outer width.

    Neither of those depends on the height or the scroll bar, so the layout always comes to rest.
    """

    def __init__(self) -> None:
        super().__init__()
        # A space at the end of a line would bring it on, over the last line.
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def fit_to_text(self) -> None:
        """Become as high as the text needs, and scroll if that is too much."""
        lines = self._lines_needed(self.width() - 2 * self.document().documentMargin() - _SLACK)
        line = self.fontMetrics().lineSpacing()
        policy = Qt.ScrollBarPolicy
        self.setVerticalScrollBarPolicy(
            policy.ScrollBarAlwaysOn if lines > _MOST_LINES else policy.ScrollBarAlwaysOff
        )
        self.setFixedHeight(min(_MOST_LINES, max(_FEWEST_LINES, lines)) * (line + 1) + 7)

    def _lines_needed(self, width: float) -> int:
        # The box's own layout is of no use: it lags behind, and changes with the scroll bar.
        trial = QTextDocument()
        trial.setDefaultFont(self.font())
        trial.setDocumentMargin(0)
        trial.setPlainText(self.toPlainText())
        trial.setTextWidth(width)
        return round(trial.size().height() / self.fontMetrics().lineSpacing())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        # A scroll area that is resized within its own resize keeps its old viewport.
        QTimer.singleShot(0, self, self.fit_to_text)
