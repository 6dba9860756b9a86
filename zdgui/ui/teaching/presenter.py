"""Presenter mode: the page view on a whole display, with large type and only the named sliders."""

from collections.abc import Iterable

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QAction, QCloseEvent, QHoverEvent, QPalette, QResizeEvent
from PySide6.QtWidgets import QApplication, QPushButton, QWidget

from zdgui.formats.settings import Settings
from zdgui.pages.page import Page
from zdgui.pages.registry import controls_of, tab_of
from zdgui.pages.screen import Control
from zdgui.pages.slide_sliders import safe_sliders, suggested_sliders
from zdgui.pages.slides import Stage, question_stage, staged, stages
from zdgui.scene.scene import Scene
from zdgui.ui.screens.page_view import PageView
from zdgui.ui.shell.actions import Scope, install_commands
from zdgui.ui.shell.help_dialog import show_help
from zdgui.ui.state.document import Document
from zdgui.ui.teaching.authoring import is_unprepared
from zdgui.ui.teaching.overlays import BlackScreen, Pointer, Toast
from zdgui.ui.teaching.slider_shelf import SliderShelf
from zdgui.ui.theme import MUTED_ROLE, WARNING_ROLE, Look, font
from zdgui.ui.widgets.basic import column, plain_label, row
from zdgui.ui.widgets.fitted_text import FittedText

_TEXT_STEPS = range(-4, 7)
_MOST_TITLE_LINES, _MOST_NOTE_LINES = 2, 5
_MARGIN = 14
_UNWRAPPED = 1e5


class Presenter(QWidget):
    """Shows the lesson click by click. It borrows the main window's page view while it is open.

    `rivals` are the main window's commands, whose keys rest while this window is the active one.
    """

    closed = Signal()

    def __init__(
        self,
        document: Document,
        page_view: PageView,
        settings: Settings,
        rivals: Iterable[QAction] = (),
    ) -> None:
        super().__init__()
        self._document, self._page_view, self._settings = document, page_view, settings
        self._rival_keys = [(action, action.shortcuts()) for action in rivals]
        self._look = Look("projector")
        self._index: int | None = None
        self._clicks: dict[int, int] = {}
        """How far each scene has been built up."""
        self._is_veiled = False
        """Whether Space has hidden a result that was on show."""
        self._is_going_back = False
        self._suggested: tuple[str, ...] | None = None
        """The sliders of a scene for which nobody has chosen any."""
        self.setObjectName("presenter")
        self.setWindowTitle("ZD Explorer: presenting")
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        # Hover events come for the mouse over any child, whether or not that tracks it.
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self._build()
        self._install_commands()
        page_view.show_through(self._as_slide)
        document.changed.connect(self._refresh)
        document.noted.connect(self._toast.say)
        if isinstance(app := QApplication.instance(), QApplication):
            app.focusChanged.connect(self._keep_keys_off_plots)

    def _build(self) -> None:
        self._title = FittedText("presenter_title", bold=True, formulas=True)
        self._note = FittedText("presenter_note", formulas=True)
        self._status = plain_label()
        self._status.setObjectName("presenter_status")
        self._shelf = SliderShelf(self._document)
        top = row(self._title, self._status, spacing=16)
        top.setStretch(0, 1)
        layout = column(top, self._note, self._page_view, self._shelf, margin=_MARGIN, spacing=4)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self._toast = Toast(self)
        self._pointer, self._black = Pointer(self), BlackScreen(self)
        self._black.dismissed.connect(self._shelf.take_keys)

    def _install_commands(self) -> None:
        document = self._document
        handlers = {
            "next": self.advance,
            "previous": self.go_back,
            "forward": self.advance,
            "backward": self.go_back,
            "restore": lambda: document.rework(lambda workspace: workspace.restored()),
            "undo": document.undo,
            "redo": document.redo,
            "reveal": self._reveal,
            "animate": self._animate,
            "replay": self._page_view.replay,
            "blank": self._black.cover,
            "pointer": self._toggle_pointer,
            "spotlight": self._pointer.toggle_spotlight,
            "larger": lambda: self._resize_text(1),
            "smaller": lambda: self._resize_text(-1),
            "presenter_keys": lambda: show_help(self, "presenting"),
            "leave": self.close,
        }
        install_commands(self, Scope.PRESENTER, handlers)["blank"].setAutoRepeat(False)

    def advance(self) -> None:
        """Show the next step, the hidden result or the next scene: all that a clicker needs."""
        if self._is_veiled:
            self._show_stage(self._click)
        elif self._click < len(self._stages) - 1 and not self._is_opponent_known:
            self._show_stage(self._click + 1)
        else:
            self._turn(1)

    def go_back(self) -> None:
        """Take back a step, or return to the scene before as it was left."""
        if self._click and self._document.scene.steps:
            self._show_stage(self._click - 1)
        else:
            self._turn(-1)

    def _turn(self, scenes: int) -> None:
        self._is_going_back = scenes < 0
        self._document.step_by(scenes)
        self._is_going_back = False
        # That a scene is as stored again is no news for a class.
        self._toast.hide()

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.WindowActivate, QEvent.Type.WindowDeactivate):
            self._lend_keys(are_lent=event.type() == QEvent.Type.WindowActivate)
        elif event.type() == QEvent.Type.HoverMove and isinstance(event, QHoverEvent):
            self._pointer.follow(event.position())
        return super().event(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        for overlay in (self._pointer, self._black):
            overlay.setGeometry(self.rect())
        self._resize_text(0)

    def closeEvent(self, event: QCloseEvent) -> None:
        self._document.changed.disconnect(self._refresh)
        self._lend_keys(are_lent=False)
        self._rival_keys = []
        self._page_view.show_through(None)
        self.closed.emit()
        # PySide takes whoever last searched for a widget to be its owner, and would count the
        # borrowed ones as deleted with this window. Searching once more hands them back.
        self._page_view.findChildren(QWidget)

    def focusNextPrevChild(self, forwards: bool) -> bool:
        """Go round the sliders and buttons only, so that Tab never enters a field or a plot."""
        buttons = [b for b in self.findChildren(QPushButton) if b.isVisible() and b.isEnabled()]
        stops: list[QWidget] = [*self._shelf.sliders, *buttons]
        if stops:
            focused = self.focusWidget()
            place = stops.index(focused) + (1 if forwards else -1) if focused in stops else 0
            stops[place % len(stops)].setFocus(Qt.FocusReason.TabFocusReason)
        return True

    def _keep_keys_off_plots(self, _: QWidget | None, focused: QWidget | None) -> None:
        if focused and self.isAncestorOf(focused) and self._page_view.board.isAncestorOf(focused):
            self._shelf.take_keys()

    def _lend_keys(self, *, are_lent: bool) -> None:
        # macOS keeps the main window's menu bar up, and offers each key to it first.
        for action, keys in self._rival_keys:
            action.setShortcuts([] if are_lent else keys)

    @property
    def _stages(self) -> list[Stage]:
        return stages(self._page_view.whole_page, self._document.scene)

    @property
    def _click(self) -> int:
        return min(self._clicks.get(self._document.workspace.index, 0), len(self._stages) - 1)

    @property
    def _stage(self) -> Stage:
        if self._is_veiled:
            return question_stage(self._page_view.whole_page, self._document.scene)
        return self._stages[self._click]

    @property
    def _is_match(self) -> bool:
        """Whether the user plays, so that the secret is X's strategy."""
        return Control.MOVES in controls_of(self._document.scene)

    @property
    def _is_opponent_known(self) -> bool:
        """Whether the Reveal button has done the work of the click that is due."""
        return self._is_match and self._stage.is_asking and self._page_view.is_opponent_revealed

    def _as_slide(self, page: Page, scene: Scene) -> Page:
        return staged(page, scene, self._stage)

    def _show_stage(self, click: int) -> None:
        self._clicks[self._document.workspace.index], self._is_veiled = click, False
        scene, stage = self._document.scene, self._stage
        if self._is_match and scene.conceal:
            self._page_view.reveal_opponent(is_revealed=not stage.is_hidden)
        self._page_view.show_through(self._as_slide)
        for view in self._page_view.board.views.values():
            view.viewport().installEventFilter(self._pointer)
        self._show_controls()
        if click and stage == Stage() and tab_of(scene).replays_on_arrival:
            self._page_view.replay()

    def _resize_text(self, steps: int) -> None:
        settings = self._settings
        settings.presenter_text = min(
            max(settings.presenter_text + steps, _TEXT_STEPS[0]), _TEXT_STEPS[-1]
        )
        fit = min(self.height() / 560, self.width() / 800)
        self._look = Look("projector", round(max(1, fit) * 1.08**settings.presenter_text, 2))
        self._page_view.set_look(self._look, is_presenting=True)
        for label in (self._status, self._toast):
            label.setFont(font(round(0.85 * self._look.text_size)))
        self._refresh()

    def _refresh(self) -> None:
        workspace, scene = self._document.workspace, self._document.scene
        size = self._look.text_size
        if workspace.index != self._index:
            self._index = workspace.index
            self._suggested = suggested_sliders(scene) if is_unprepared(self._document) else None
            self._show_stage(self._click if self._is_going_back else 0)
        self._title.show_text(scene.title or workspace.lesson.title or "ZD Explorer")
        self._title.fit_to_text(round(1.45 * size), _UNWRAPPED, _MOST_TITLE_LINES)
        self._note.show_text(scene.note)
        self._note.fit_to_text(round(1.1 * size), self.width() - 2 * _MARGIN, _MOST_NOTE_LINES)
        self._note.setVisible(bool(scene.note))
        self._show_controls()

    def _show_controls(self) -> None:
        scene = self._document.scene
        keys = scene.sliders if self._suggested is None else self._suggested
        is_secret = (
            not self._page_view.is_opponent_revealed if self._is_match else self._stage.is_hidden
        )
        self._shelf.arrange(keys, self._look.text_size, self.width())
        self._shelf.show_scene(scene, safe_sliders(keys) if is_secret else keys)
        self._show_status()

    def _show_status(self) -> None:
        workspace, click = self._document.workspace, self._click
        # Moves and a reveal change a match's scene, but they are what it is there for.
        is_changed = workspace.is_changed and self._suggested is None and not self._is_match
        hint = ""
        if self._stage.is_asking and not self._is_opponent_known:
            hint = "Space reveals"
        elif is_changed:
            hint = "changed: F4 restores"
        elif len(self._clicks) == 1 and not click:
            hint = "F1: keys"
        to_come = len(self._stages) - 1 - click
        dots = "".join(["●"] * click + ["○"] * to_come) if workspace.scene.steps else ""
        place = f"{workspace.index + 1} / {len(workspace.lesson.scenes)}"
        self._status.setText("   ".join(filter(None, (hint, dots, place))))
        self._status.setForegroundRole(WARNING_ROLE if is_changed else MUTED_ROLE)

    def _reveal(self) -> None:
        if self._is_match and not self._stage.waiting:
            is_revealed = not self._page_view.is_opponent_revealed
            self._show_stage(len(self._stages) - 1)
            self._page_view.reveal_opponent(is_revealed=is_revealed)
        elif self._stage != Stage():
            self.advance()
        else:
            self._is_veiled = True
            self._page_view.show_through(self._as_slide)
            self._show_controls()

    def _toggle_pointer(self) -> None:
        self._pointer.toggle_dot()
        if self._pointer.shows_dot:
            self._toast.hide()
        else:
            self._toast.say("The pointer is off. P brings it back.")

    def _animate(self) -> None:
        playing, slider = self._document.scene.animation, self._shelf.current
        if playing:
            self._document.toggle_animation(playing.slider)
        elif slider:
            self._document.toggle_animation(slider.objectName())
