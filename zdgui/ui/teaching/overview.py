"""All of a lesson's scenes as thumbnails, to reorder them and to jump to one."""

import time
from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QImage, QPainter, QPalette, QPen
from PySide6.QtWidgets import (
    QDialog,
    QListView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from zdgui.pages.registry import page_for, work_for
from zdgui.scene.analysis import Analysis
from zdgui.scene.reordering import reordered
from zdgui.scene.scene import Scene
from zdgui.ui.export.pictures import PictureStyle, page_preview
from zdgui.ui.state.document import Document
from zdgui.ui.teaching.scene_strip import SceneList, one_line_title
from zdgui.ui.theme import MUTED_ROLE
from zdgui.ui.widgets.basic import STRETCH, button, column, plain_label, row
from zdgui.ui.widgets.fitted_text import draw_fitted

_THUMBNAIL = QSize(208, 124)
_MARGIN = 8
_MOST_GAMES = 200
_SLICE_SECONDS, _MOST_SECONDS = 0.02, 1.0


def _thumbnail_steps(scene: Scene, theme: str, ratio: float) -> Iterator[QImage | None]:
    """Yield None during the scene's work, and then its picture. Long work is cut short."""
    analysis = Analysis(scene.changed(games=min(scene.games, _MOST_GAMES)))
    work, result, due = work_for(analysis), None, time.thread_time() + _MOST_SECONDS
    for _, result in work.steps() if work else ():  # noqa: B007
        if time.thread_time() > due:
            break
        yield None
    size = _THUMBNAIL.width(), _THUMBNAIL.height()
    style = PictureStyle((4 * size[0], 4 * size[1]), theme, type_points=11)
    yield page_preview(page_for(analysis, result), style, (ratio * size[0], ratio * size[1]))


class Overview(QDialog):
    """A grid of the scenes. The thumbnails fill in one by one, from the first that is in view."""

    def __init__(self, parent: QWidget, document: Document, theme: str) -> None:
        super().__init__(parent)
        self._document, self._theme = document, theme
        self.thumbnails: dict[int, QImage] = {}
        """By the identity of their scenes, which moving them keeps."""
        self._drawing: tuple[Scene, Iterator[QImage | None]] | None = None
        self.setObjectName("overview")
        self.setWindowTitle("All scenes")
        self._grid = _Grid(document, self.thumbnails)
        self._grid.itemDoubleClicked.connect(self.accept)
        go = button("Go to the scene", "Show the chosen scene (Enter)", self.accept, "go_to_scene")
        moves = [
            button(text, tip, partial(self._move, places), name)
            for text, tip, places, name in (
                ("‹ Move &earlier", "Swap the chosen scene with the one before", -1, "earlier"),
                ("Move &later ›", "Swap the chosen scene with the next", 1, "later"),
            )
        ]
        for control in moves:
            # The keys stay with the grid after a click on these.
            control.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        hint = plain_label("Drag a scene to move it. Double-click to go there.", MUTED_ROLE)
        close = button("Close", "Stay at the scene on show (Esc)", self.reject, "close_overview")
        footer = row(*moves, hint, STRETCH, go, close)
        self.setLayout(column(self._grid, footer, margin=8, spacing=8))
        go.setDefault(True)
        for for_owner in (*moves, hint):
            for_owner.setHidden(document.is_visiting)
        self.resize(parent.size() * 0.94)
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._draw_more)
        self._timer.start()
        self._grid.refresh()
        self._grid.setCurrentRow(document.workspace.index)
        document.changed.connect(self._grid.refresh)

    def done(self, result: int) -> None:
        self._timer.stop()
        self._document.changed.disconnect(self._grid.refresh)
        if result and self._grid.currentRow() != self._document.workspace.index:
            self._document.step_to(self._grid.currentRow())
        super().done(result)
        self.deleteLater()

    def _move(self, places: int) -> None:
        start = self._grid.currentRow()
        if 0 <= start + places < self._grid.count():
            self._document.rework(partial(reordered, start=start, end=start + places))
            self._grid.setCurrentRow(start + places)

    def _draw_more(self) -> None:
        if not self._drawing:
            scenes = self._document.workspace.lesson.scenes
            first = max(0, self._grid.indexAt(self._grid.rect().topLeft()).row())
            missing = [s for s in scenes[first:] + scenes[:first] if id(s) not in self.thumbnails]
            if not missing:
                self._timer.stop()
                return
            steps = _thumbnail_steps(missing[0], self._theme, self.devicePixelRatioF())
            self._drawing = missing[0], steps
        (scene, steps), due = self._drawing, time.monotonic() + _SLICE_SECONDS
        for thumbnail in steps:
            if thumbnail:
                self.thumbnails[id(scene)], self._drawing = thumbnail, None
                self._grid.viewport().update()
            if thumbnail or time.monotonic() > due:
                return
        # Only an error, which has been reported, ends the steps without a picture.
        self.thumbnails[id(scene)], self._drawing = QImage(), None


class _Grid(SceneList):
    """The thumbnails, which can be dragged into another order."""

    def __init__(self, document: Document, thumbnails: dict[int, QImage]) -> None:
        super().__init__(document, "thumbnails")
        self.setWrapping(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setItemDelegate(_Cards(self, document, thumbnails))

    def refresh(self) -> None:
        scenes = self._document.workspace.lesson.scenes
        self._set_count(len(scenes))
        for number, scene in enumerate(scenes, 1):
            hidden = " (?)" if scene.conceal else ""
            self.item(number - 1).setText(f"{number}  {one_line_title(scene)}{hidden}")


class _Cards(QStyledItemDelegate):
    """Paints a scene's thumbnail with its whole title underneath."""

    def __init__(self, grid: _Grid, document: Document, thumbnails: dict[int, QImage]) -> None:
        super().__init__(grid)
        self._grid, self._document, self._thumbnails = grid, document, thumbnails

    def sizeHint(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> QSize:
        title = 2 * self._grid.fontMetrics().lineSpacing() + 6
        return _THUMBNAIL + QSize(2 * _MARGIN, 2 * _MARGIN + title)

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        colours, scene = self._grid.palette(), self._document.workspace.lesson.scenes[index.row()]
        card = QRectF(option.rect).adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
        picture = QRectF(card.topLeft(), _THUMBNAIL)
        is_chosen = bool(option.state & QStyle.StateFlag.State_Selected)
        painter.save()
        painter.drawImage(picture, self._thumbnails.get(id(scene), QImage()))
        frame = QPalette.ColorRole.Highlight if is_chosen else QPalette.ColorRole.Mid
        painter.setPen(QPen(colours.color(frame), 3 if is_chosen else 1))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(picture)
        painter.setPen(colours.color(QPalette.ColorRole.Text))
        title, pixels = (
            card.adjusted(0, picture.height() + 4, 0, 4),
            self._grid.fontInfo().pixelSize(),
        )
        draw_fitted(painter, title, index.data(), pixels, bold=is_chosen, formulas=True)
        painter.restore()
