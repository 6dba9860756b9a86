"""A scene's title and note, and how it unfolds before a class."""

from collections.abc import Callable
from itertools import pairwise

from PySide6.QtCore import QEvent, QObject, QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QGuiApplication, QPalette
from PySide6.QtWidgets import QFrame, QWidget

from zdgui.common import limits
from zdgui.pages.page import Page
from zdgui.ui.state.document import Document
from zdgui.ui.teaching.authoring import annotate
from zdgui.ui.teaching.formula_fields import FormulaHint, NoteField, TitleField
from zdgui.ui.theme import font
from zdgui.ui.widgets.basic import button, check_box, column, row

_ASK_FIRST_TIP = (
    "Hide the result when presenting, until the class has made its prediction.\n"
    "The game's regions and the players' sloping lines stay visible, without their numbers.\n"
    "To hide X's line too, open Steps and tick it after Exact payoff."
)


class SceneCard(QWidget):
    """Edits the current scene's words, steps and hidden result. `page` gives what it draws."""

    def __init__(self, document: Document, page: Callable[[], Page]) -> None:
        super().__init__()
        self._document, self._page = document, page
        size = self.fontInfo().pixelSize() + 2
        self.title = self._title_field(size + 1)
        self._note = self._note_field(size)
        self._hint = FormulaHint(self.title, self._note)
        self._settling = QTimer(self, interval=30)
        self._settling.timeout.connect(self._refresh_hint)
        self._steps = button(
            "Steps…",
            "Have the layers appear one click at a time",
            self.choose_steps,
            "choose_steps",
        )
        self._conceal = check_box(
            "Ask first",
            _ASK_FIRST_TIP,
            self.set_concealed,
            "conceal",
        )
        top = row(self.title, self._conceal, self._steps)
        self.setLayout(column(top, self._note, self._hint, margin=4, spacing=0))
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        for before, after in pairwise((self.title, self._note, self._conceal, self._steps)):
            self.setTabOrder(before, after)
        self.title.returnPressed.connect(self._note.setFocus)
        for field in (self.title, self._note):
            field.installEventFilter(self)

    def refresh(self) -> None:
        """Show the stored scene, which a visitor or a student can only read."""
        scene, is_read_only = self._document.workspace.stored, self._document.is_read_only
        for field in (self.title, self._note):
            field.setReadOnly(is_read_only)
            # A visitor's keys are for the lesson, such as Page Down and the moves on Play.
            field.setFocusPolicy(
                Qt.FocusPolicy.TabFocus if is_read_only else Qt.FocusPolicy.StrongFocus
            )
        for control in (self._steps, self._conceal):
            control.setVisible(not is_read_only)
        self._conceal.setChecked(scene.conceal)
        self._steps.setText(f"Steps: {len(scene.steps)}…" if scene.steps else "Steps…")
        if self.title.text() != scene.title:
            self.title.setText(scene.title)
            self.title.setCursorPosition(0)
        if self._note.toPlainText() != scene.note:
            with QSignalBlocker(self._note):
                self._note.setPlainText(scene.note)
        self._note.fit_to_text()
        self._refresh_hint()

    def choose_steps(self) -> None:
        from zdgui.ui.teaching.steps_dialog import StepsDialog

        StepsDialog(self.window(), self._document, self._page()).open()

    def set_concealed(self, is_concealed: bool) -> None:
        self._document.rework(lambda workspace: workspace.annotated(conceal=is_concealed))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.FocusIn, QEvent.Type.FocusOut):
            self._settling.start()
        return False

    def _refresh_hint(self) -> None:
        # The hint's line moves the plots, which must not happen in the middle of a click on them.
        if QGuiApplication.mouseButtons() != Qt.MouseButton.NoButton:
            self._settling.start()
        else:
            self._settling.stop()
            self._hint.refresh()

    def _title_field(self, pixels: int) -> TitleField:
        title = TitleField(maxLength=limits.NAME_LENGTH, placeholderText="A title for this scene")
        title.setObjectName("title")
        title.setAccessibleName("Scene title")
        title.setFrame(False)
        title.setFont(font(pixels, bold=True))
        title.textEdited.connect(lambda text: annotate(self._document, title=text))
        return title

    def _note_field(self, pixels: int) -> NoteField:
        note = NoteField()
        note.setObjectName("note")
        note.setAccessibleName("Scene note")
        note.setPlaceholderText(r"A note for the class. A formula goes between dollars: $\chi = 3$")
        note.setTabChangesFocus(True)
        note.setFrameShape(QFrame.Shape.NoFrame)
        note.setFont(font(pixels))
        note.document().setDocumentMargin(2)
        note.fit_to_text()
        note.textChanged.connect(
            lambda: annotate(self._document, note=note.toPlainText()[: limits.TEXT_LENGTH])
        )
        return note
