"""The row of a lesson's scenes."""

from functools import partial
from itertools import chain

from PySide6.QtCore import (
    QModelIndex,
    QPersistentModelIndex,
    QPointF,
    QRectF,
    QSignalBlocker,
    QSize,
    Qt,
    QTimer,
)
from PySide6.QtGui import QPainter, QPalette, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QFrame,
    QListView,
    QListWidget,
    QListWidgetItem,
    QSizePolicy,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from zdgui.scene.reordering import reordered
from zdgui.scene.scene import Scene
from zdgui.ui.state.document import Document
from zdgui.ui.widgets.basic import plain_tip
from zdgui.ui.widgets.paragraph import Paragraph, laid_out

_SHOWN_TEXT = Qt.ItemDataRole.UserRole
_PADDING = 6
_MOST_WORDS = 6
_UNWRAPPED = 1e5


def one_line_title(scene: Scene) -> str:
    """Return the scene's title on one line, with formulas of that line's height."""
    return " ".join(scene.title.replace("$$", "$").split()) or "Untitled"


def _beginnings(scene: Scene) -> list[str]:
    """Return ever shorter starts of the title, in whole words and never into a formula."""
    title = one_line_title(scene)
    words = title.partition("$")[0].split()[:_MOST_WORDS]
    starts = (" ".join(words[:count]) for count in range(len(words), 0, -1))
    return [f"{start}…" for start in starts if start != title]


class SceneList(QListWidget):
    """A list with an item for each scene, in which dragging an item moves its scene."""

    def __init__(self, document: Document, name: str) -> None:
        super().__init__()
        self._document = document
        self.setObjectName(name)
        self.setAccessibleName("The lesson's scenes")
        self.setFlow(QListView.Flow.LeftToRight)
        self.setDragDropMode(QAbstractItemView.DragDropMode.InternalMove)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.model().rowsMoved.connect(self._dropped)

    def _set_count(self, count: int) -> None:
        """Have that many items, which only a lesson's owner can drag."""
        self.setDragEnabled(not self._document.is_visiting)
        while self.count() > count:
            self.takeItem(self.count() - 1)
        while self.count() < count:
            self.addItem(QListWidgetItem())

    def _dropped(self, _: QModelIndex, start: int, __: int, ___: QModelIndex, before: int) -> None:
        move = partial(reordered, start=start, end=before - 1 if before > start else before)
        # The list is still in the middle of its drop.
        QTimer.singleShot(0, self, partial(self._document.rework, move))


class SceneStrip(SceneList):
    """Shows the scenes by their titles, or by their numbers where the titles would be cut."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, "scenes")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFixedHeight(self.fontMetrics().height() + 12)
        # The items follow the width, so the width must never follow the items.
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setItemDelegate(_WholeItems(self))
        self.currentRowChanged.connect(document.step_to)

    def refresh(self) -> None:
        workspace = self._document.workspace
        scenes, current = workspace.lesson.scenes, workspace.index
        numbers = [str(number) for number in range(1, len(scenes) + 1)]
        titled = [
            f"{number}  {one_line_title(scene)}{' (?)' if scene.conceal else ''}"
            for number, scene in zip(numbers, scenes, strict=True)
        ]
        is_changed = workspace.is_changed and not self._document.is_visiting
        mark = " (changed)" if is_changed else ""
        shorter = [f"{current + 1}  {start}{mark}" for start in _beginnings(scenes[current])]
        titled[current] += mark
        numbers[current] += mark
        with_current = (
            [*numbers[:current], text, *numbers[current + 1 :]]
            for text in (titled[current], *shorter)
        )
        shown = next(
            (texts for texts in chain([titled], with_current) if self._fit(texts)), numbers
        )
        with QSignalBlocker(self):
            self._set_count(len(scenes))
            for row, scene in enumerate(scenes):
                item = self.item(row)
                item.setText(titled[row])
                item.setData(_SHOWN_TEXT, shown[row])
                item.setSizeHint(QSize(self._width_of(shown[row]), self.height()))
                tip = [one_line_title(scene)]
                if scene.conceal:
                    tip.append("(?) marks a scene that asks first: its result waits for a click.")
                if is_changed and row == current:
                    tip.append("Changed: Update keeps the changes, and leaving drops them.")
                item.setToolTip(plain_tip("\n".join(tip)))
            self.setCurrentRow(current)
            self.doItemsLayout()
            self.scrollToItem(self.item(current), QAbstractItemView.ScrollHint.PositionAtCenter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.refresh()

    def paragraph_of(self, text: str) -> Paragraph:
        return laid_out(text, _UNWRAPPED, self.fontInfo().pixelSize())

    def _width_of(self, text: str) -> int:
        # Most texts have no formula, and are quicker to measure as they are.
        plain = self.fontMetrics().horizontalAdvance(text)
        return round(self.paragraph_of(text).width if "$" in text else plain) + 2 * _PADDING

    def _fit(self, texts: list[str]) -> bool:
        room = self.viewport().width()
        for text in texts:
            room -= self._width_of(text)
            if room < 0:
                return False
        return True


class _WholeItems(QStyledItemDelegate):
    """Paints the strip's items, and an ellipsis for one that the strip's edge would cut."""

    def __init__(self, strip: SceneStrip) -> None:
        super().__init__(strip)
        self._strip = strip

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        box, colours = QRectF(option.rect), self._strip.palette()
        visible = box.intersected(QRectF(self._strip.viewport().rect()))
        is_current = bool(option.state & QStyle.StateFlag.State_Selected)
        painter.save()
        if is_current:
            painter.fillRect(box, colours.highlight())
        role = QPalette.ColorRole.HighlightedText if is_current else QPalette.ColorRole.Text
        painter.setPen(colours.color(role))
        is_whole = visible.width() >= box.width() - _PADDING
        text = self._strip.paragraph_of(index.data(_SHOWN_TEXT) if is_whole else "…")
        if text.width <= visible.width():
            text.draw(painter, visible.center() - QPointF(text.width, text.height) / 2)
        painter.restore()
