"""The strip of a lesson's scenes, with the current one's title and note."""

from functools import partial

from PySide6.QtCore import QModelIndex, QSignalBlocker, QSize, Qt, QTimer
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QAbstractItemView,
    QFrame,
    QInputDialog,
    QListView,
    QListWidget,
    QListWidgetItem,
    QMenu,
    QWidget,
)

from zdgui.common import limits
from zdgui.common.values import text
from zdgui.pages.registry import sliders_in_use
from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.workspace import Workspace
from zdgui.ui.shell.actions import key_of
from zdgui.ui.state.document import Document
from zdgui.ui.theme import font
from zdgui.ui.widgets.basic import add_entry, button, column, holder, menu_button, plain_tip, row
from zdgui.ui.widgets.growing_note import GrowingNote
from zdgui.ui.widgets.slider_row import toggle_presented
from zdgui.ui.widgets.text_keys import TitleEdit


class LessonBar(QWidget):
    """Pages through a lesson and edits it. A visitor gets Finish in place of the editing."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shown: object = None
        line = self.fontMetrics().height()
        self._strip = strip = QListWidget()
        strip.setObjectName("scenes")
        strip.setAccessibleName("The lesson's scenes")
        strip.setFlow(QListView.Flow.LeftToRight)
        strip.setFrameShape(QFrame.Shape.NoFrame)
        strip.setFixedHeight(line + 12)
        strip.setDragDropMode(QAbstractItemView.DragDropMode.InternalMove)
        strip.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        strip.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        strip.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        strip.currentRowChanged.connect(document.step_to)
        strip.model().rowsMoved.connect(self._dropped)
        self._back = button(
            "‹ Back", "The previous scene (Page Up)", partial(document.step_by, -1), "back"
        )
        self._next = button(
            "Next ›", "The next scene (Page Down)", partial(document.step_by, 1), "next"
        )
        add = button(
            "Add",
            f"Add what is on screen as a new scene ({key_of('add_scene')})",
            self.add_scene,
            "add_scene",
        )
        self._update = button(
            "Update",
            f"Store the changes in this scene ({key_of('update_scene')})",
            partial(document.rework, Workspace.updated),
            "update",
        )
        self._restore = button(
            "Restore",
            "Go back to the scene as stored (F4)",
            partial(document.rework, Workspace.restored),
            "restore",
        )
        more = menu_button(
            "Scene",
            "Duplicate, move or delete; choose what the presenter shows",
            self._fill_menu,
            "scene_menu",
        )

        self._authoring = add, self._update, self._restore, more
        self._finish = button(
            "Finish", "Back to what you had open (Esc)", document.finish_visit, "finish"
        )

        size = self.fontInfo().pixelSize() + 2
        self._title = TitleEdit(
            maxLength=limits.NAME_LENGTH, placeholderText="A title for this scene"
        )
        self._title.setObjectName("title")
        self._title.setAccessibleName("Scene title")
        self._title.setFrame(False)
        self._title.setFont(font(size + 1, bold=True))
        self._title.textEdited.connect(lambda title: self._annotate(title=title))
        self._note = GrowingNote()
        self._note.setObjectName("note")
        self._note.setAccessibleName("Scene note")
        self._note.setPlaceholderText("A note for the class")
        self._note.setTabChangesFocus(True)
        self._note.setFrameShape(QFrame.Shape.NoFrame)
        self._note.setFont(font(size))
        self._note.document().setDocumentMargin(2)
        self._note.fit_to_text()
        self._note.textChanged.connect(
            lambda: self._annotate(note=self._note.toPlainText()[: limits.TEXT_LENGTH])
        )
        top = row(self._back, self._next, strip, *self._authoring, self._finish, spacing=3)
        card = holder(column(self._title, self._note, margin=4, spacing=0))
        card.setAutoFillBackground(True)
        card.setBackgroundRole(QPalette.ColorRole.Base)
        self.setLayout(column(top, card))

    def add_scene(self) -> None:
        if self._document.rework(Workspace.added):
            self._title.setFocus()

    def refresh(self) -> None:
        """Show the document's lesson."""
        workspace, is_visiting = self._document.workspace, self._document.is_visiting
        lesson, index = workspace.lesson, workspace.index
        is_changed = workspace.is_changed and not is_visiting
        if (state := (lesson, index, is_changed, is_visiting)) == self._shown:
            return
        self._shown = state
        with QSignalBlocker(self._strip):
            self._fill_strip(workspace, is_changed=is_changed)
        self._back.setEnabled(index > 0)
        self._next.setEnabled(index < len(lesson.scenes) - 1)
        for control in (self._update, self._restore):
            control.setEnabled(is_changed)
        for control in self._authoring:
            control.setVisible(not is_visiting)
        self._finish.setVisible(is_visiting)
        self._strip.setDragEnabled(not is_visiting)
        for words in (self._title, self._note):
            words.setReadOnly(is_visiting)
            # A visitor's keys are for the lesson, such as Page Down and the moves on Play.
            words.setFocusPolicy(
                Qt.FocusPolicy.TabFocus if is_visiting else Qt.FocusPolicy.StrongFocus
            )
        if self._title.text() != workspace.stored.title:
            self._title.setText(workspace.stored.title)
            self._title.setCursorPosition(0)
        if self._note.toPlainText() != workspace.stored.note:
            with QSignalBlocker(self._note):
                self._note.setPlainText(workspace.stored.note)
        self._note.fit_to_text()

    def _fill_strip(self, workspace: Workspace, *, is_changed: bool) -> None:
        scenes, metrics = workspace.lesson.scenes, self.fontMetrics()
        while self._strip.count() > len(scenes):
            self._strip.takeItem(0)
        while self._strip.count() < len(scenes):
            self._strip.addItem(QListWidgetItem())
        for number, scene in enumerate(scenes):
            tip = scene.title
            title = metrics.elidedText(
                " ".join(scene.title.split()) or "Untitled",
                Qt.TextElideMode.ElideRight,
                10 * metrics.height(),
            )
            if scene.conceal:
                title += " (?)"
                tip += "\nThe result waits to be revealed."
            if is_changed and number == workspace.index:
                title += " (changed)"
            item = self._strip.item(number)
            item.setText(f" {number + 1}  {title}")
            item.setToolTip(plain_tip(tip))
            item.setSizeHint(
                QSize(metrics.horizontalAdvance(item.text()) + 18, self._strip.height())
            )
        self._strip.setCurrentRow(workspace.index)
        self._strip.scrollToItem(
            self._strip.item(workspace.index), QAbstractItemView.ScrollHint.PositionAtCenter
        )

    def _annotate(self, **fields: object) -> None:
        gesture = (*fields, self._document.workspace.index)
        self._document.rework(lambda workspace: workspace.annotated(**fields), gesture)

    def _name_lesson(self) -> None:
        old = self._document.workspace.lesson.title
        title, is_given = QInputDialog.getText(self, "ZD Explorer", "The lesson's title", text=old)
        if is_given:
            self._document.rework(lambda workspace: workspace.titled(text(title)))

    def _dropped(self, _: QModelIndex, start: int, __: int, ___: QModelIndex, before: int) -> None:
        def move(workspace: Workspace) -> Workspace:
            picked = workspace if workspace.index == start else workspace.at(start)
            return picked.moved(before - (before > start))

        QTimer.singleShot(0, self, partial(self._document.rework, move))

    def _fill_menu(self, menu: QMenu) -> None:
        document, scene, index = (
            self._document,
            self._document.scene,
            self._document.workspace.index,
        )
        for label, change in (
            ("Duplicate", Workspace.duplicated),
            ("Move earlier", lambda workspace: workspace.moved(index - 1)),
            ("Move later", lambda workspace: workspace.moved(index + 1)),
            ("Delete", Workspace.deleted),
        ):
            add_entry(menu, label, partial(document.rework, change))
        add_entry(menu, "Name the lesson…", self._name_lesson)
        menu.addSeparator()
        conceal = partial(
            document.rework, lambda workspace: workspace.annotated(conceal=not scene.conceal)
        )
        add_entry(menu, "Presenter: hide the result until revealed", conceal, scene.conceal)
        for key in dict.fromkeys((*sliders_in_use(scene), *scene.sliders)):
            label = f"Presenter: show {PARAMETERS[key].full_label}"
            add_entry(menu, label, partial(toggle_presented, document, key), key in scene.sliders)
