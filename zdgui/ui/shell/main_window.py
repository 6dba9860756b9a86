"""The main window, which wires the parts together."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QMainWindow, QMenu, QSplitter

from zdgui.formats.settings import THEMES, Settings, read_settings, write_settings
from zdgui.pages.registry import SCREENS, turned_to
from zdgui.pages.screen_list import SCREEN_TITLES
from zdgui.scene.edits import pinned
from zdgui.scene.scene import Scene
from zdgui.scene.workspace import Workspace
from zdgui.ui.export.exporter import Exporter
from zdgui.ui.panel.control_panel import ControlPanel
from zdgui.ui.plots.view import PlotView
from zdgui.ui.screens.page_view import PageView
from zdgui.ui.shell.actions import Scope, install_commands, key_of
from zdgui.ui.shell.built_in_lessons import BUILT_IN_LESSONS, built_in_lesson
from zdgui.ui.shell.displays import fill_displays, presenter_display
from zdgui.ui.shell.error_reporter import ErrorReporter
from zdgui.ui.shell.file_actions import FileActions
from zdgui.ui.shell.help_dialog import show_help
from zdgui.ui.shell.menus import build_menus
from zdgui.ui.shell.progress_bar import ProgressBar
from zdgui.ui.shell.welcome_notice import WelcomeNotice
from zdgui.ui.shell.window_geometry import remember_placement, restore_placement
from zdgui.ui.state.document import START, Document
from zdgui.ui.state.recovery import Recovery
from zdgui.ui.state.worker import Worker
from zdgui.ui.teaching.assignments import hand_in, set_assignment
from zdgui.ui.teaching.lesson_bar import LessonBar
from zdgui.ui.theme import MUTED_ROLE, Look, apply_theme, font
from zdgui.ui.widgets.basic import STRETCH, add_entry, button, column, holder, plain_label, row
from zdgui.ui.widgets.focus import focus_next
from zdgui.ui.widgets.tabs import Tabs

if TYPE_CHECKING:
    from zdgui.ui.teaching.presenter import Presenter

_MESSAGE_MS = 10_000
# What a visitor to a built-in lesson, or a student with an assignment, cannot do.
_AUTHORING = (
    "lesson_bar",
    "add_scene",
    "update_scene",
    "duplicate_scene",
    "delete_scene",
    "move_earlier",
    "move_later",
)


class MainWindow(QMainWindow):
    """The program's window. It opens with the work that was left last, or with `file`.

    `home` holds the settings, the kept work and the log; without it nothing is stored.
    """

    def __init__(self, home: Path | None = None, file: Path | None = None) -> None:
        super().__init__()
        self._home = home
        self.settings = read_settings(home / "settings.json") if home else Settings(hint_seen=True)
        apply_theme(self.theme)
        self.document, self.worker = Document(self), Worker(self)
        self.errors = ErrorReporter(home and home / "errors.log", self)
        self.file_actions = FileActions(self, self.document, self.settings)
        self.presenter: Presenter | None = None
        self._recovery = Recovery(self.document, home / "recovery", self) if home else None
        self._last_tabs: dict[str, str] = {}
        self._scene_count = 1
        self._build()
        self._exporter = Exporter(self, self.document, self.page_view, self.file_actions)
        self._actions = install_commands(self, Scope.WINDOW, self._handlers())
        self._actions["lesson_bar"].setCheckable(True)
        fillers: dict[str, Callable[[QMenu], None]] = {
            "Open recent": self.file_actions.fill_recent,
            "Copy a strategy": self._exporter.fill_strategy_menu,
            "Theme": self._fill_themes,
            "On display": partial(fill_displays, self, self.settings),
        }
        build_menus(self.menuBar(), self._actions, fillers)
        self._panel.recording.open_with(self.file_actions.logs)
        self.setAcceptDrops(True)
        self.document.opened.connect(self._opened)
        self.document.changed.connect(self._refresh)
        self.document.noted.connect(self._say)
        # What was said of a step no longer holds once it is undone.
        self._actions["undo"].triggered.connect(self.statusBar().clearMessage)
        self.worker.failed.connect(self.errors.report)
        self.page_view.board.menu_wanted.connect(self._show_plot_menu)
        self.page_view.assignment_wanted.connect(self._actions["assign"].trigger)
        self.page_view.hand_in_wanted.connect(
            lambda: hand_in(self.page_view, self.document, self.file_actions.choose_target)
        )
        restore_placement(self, self.settings)
        self._panel.fold.setChecked(self.settings.more_open)
        self._splitter.setSizes(
            [self.settings.panel_width or round(1.13 * self._panel.minimumWidth()), 1]
        )
        self.page_view.set_look(Look(self.theme))
        self._opened()
        self._refresh()
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._show_theme)
        has_resumed = self._recovery is not None and self._recovery.resume(file)
        self._welcome.greet(with_hint=self._lesson_bar.isHidden())
        self._waiting_file = None if has_resumed else file
        QTimer.singleShot(0, self, self.open_waiting_file)

    def open_waiting_file(self) -> None:
        """Open the file that the window was made for, once it can be the parent of any dialog."""
        file, self._waiting_file = self._waiting_file, None
        if file:
            self.file_actions.open(file)

    def _build(self) -> None:
        self._panel = ControlPanel(self.document)
        self._screens = Tabs("screen", "Screen", self._turn_to, padding=22)
        self._screens.setFont(font(round(1.15 * self.fontInfo().pixelSize()), bold=True))
        introduce = partial(self._open_lesson, "introduction")
        self._welcome = WelcomeNotice(self.file_actions, self.settings, self._recovery, introduce)
        lesson = button(
            "Lesson",
            f"Show or hide the strip of scenes ({key_of('lesson_bar')})",
            self._toggle_lesson_bar,
            "lesson",
        )
        self._lesson_button = lesson
        present = button("Present", "Full screen for a class (F5)", self.present, "present")
        self.page_view = PageView(self.document, self.worker)
        self._lesson_bar = LessonBar(self.document, self.page_view)
        top = row(self._screens, STRETCH, lesson, present)
        self._column = column(top, self._welcome, self._lesson_bar, self.page_view, spacing=5)
        self._column.setContentsMargins(2, 4, 8, 0)
        self._column.setStretchFactor(self.page_view, 1)
        self._stand_in = plain_label("Presenting. Esc in the presentation ends it.", MUTED_ROLE)
        self._stand_in.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._column.addWidget(self._stand_in, 1)
        self._stand_in.hide()
        self._splitter = QSplitter()
        self._splitter.addWidget(self._panel)
        self._splitter.addWidget(holder(self._column))
        self._splitter.setStretchFactor(1, 1)
        self._splitter.setChildrenCollapsible(False)
        self.setCentralWidget(self._splitter)
        self._progress = ProgressBar(self.worker)
        self.statusBar().addPermanentWidget(self._progress)
        self.statusBar().setSizeGripEnabled(False)

    def _handlers(self) -> dict[str, Callable[[], object]]:
        document, file_actions, exporter = self.document, self.file_actions, self._exporter
        return {
            "new": file_actions.new,
            "open": file_actions.choose_and_open,
            "save": file_actions.save,
            "save_as": file_actions.save_as,
            "paste": file_actions.paste,
            "quit": self.close,
            **exporter.handlers(),
            "undo": document.undo,
            "redo": document.redo,
            "reset": partial(document.edit, _reset),
            "pin": partial(document.edit, pinned),
            "unpin": partial(document.set, pins=()),
            **{screen: partial(self._turn_to, screen) for screen in SCREENS},
            "next_tab": partial(document.look_at, _next_tab),
            **self._panel.focus_handlers(),
            "focus_plots": lambda: focus_next(self.page_view.board.findChildren(PlotView)),
            "enlarge": lambda: self._enlarge(exporter.current_plot()),
            "reset_zoom": self.page_view.board.reset_zoom,
            "replay": self.page_view.replay,
            "stop": self._progress.toggle,
            "lesson_bar": self._toggle_lesson_bar,
            "add_scene": self._lesson_bar.add_scene,
            "update_scene": self._lesson_bar.update_scene,
            "overview": self._lesson_bar.show_overview,
            "restore": partial(document.rework, Workspace.restored),
            "duplicate_scene": partial(document.rework, Workspace.duplicated),
            "delete_scene": partial(document.rework, Workspace.deleted),
            "move_earlier": partial(document.rework, lambda w: w.moved(w.index - 1)),
            "move_later": partial(document.rework, lambda w: w.moved(w.index + 1)),
            "previous": lambda: (
                self.presenter.go_back() if self.presenter else document.step_by(-1)
            ),
            "next": lambda: self.presenter.advance() if self.presenter else document.step_by(1),
            "assign": partial(set_assignment, self, document, file_actions.choose_target),
            "present": self.present,
            **{name: partial(self._open_lesson, name) for name in BUILT_IN_LESSONS},
            "finish_visit": document.finish_visit,
            **{page: partial(show_help, self, page) for page in ("glossary", "shortcuts", "about")},
        }

    @property
    def theme(self) -> str:
        """The chosen theme, or else the one that suits the desktop."""
        if self.settings.theme in THEMES:
            return self.settings.theme
        is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        return "dark" if is_dark else "light"

    def set_theme(self, theme: str) -> None:
        """Choose a theme. With an empty name the window follows the desktop."""
        self.settings.theme = theme
        self._store_settings()
        self._show_theme()

    def _show_theme(self) -> None:
        if not self.presenter:
            apply_theme(self.theme)
            self.page_view.set_look(Look(self.theme))

    def _say(self, message: str) -> None:
        self.statusBar().showMessage(message, _MESSAGE_MS)

    def present(self) -> None:
        """Open presenter mode, or bring it to the front."""
        if self.presenter:
            self.presenter.activateWindow()
            return
        from zdgui.ui.teaching.presenter import Presenter

        apply_theme("projector")
        rivals = [action for name, action in self._actions.items() if name != "quit"]
        presenter = self.presenter = Presenter(self.document, self.page_view, self.settings, rivals)
        presenter.closed.connect(self._end_presentation)
        self._stand_in.show()
        display = presenter_display(self, self.settings)
        presenter.setScreen(display)
        presenter.setGeometry(display.geometry())
        presenter.showFullScreen()
        presenter.activateWindow()

    def _end_presentation(self) -> None:
        self._stand_in.hide()
        self._column.addWidget(self.page_view, 1)
        if self.presenter:
            self.presenter.deleteLater()
        self.presenter = None
        self.set_theme(self.settings.theme)
        self.activateWindow()

    def _opened(self) -> None:
        """Show the strip of scenes if what was opened is a lesson."""
        # The title of a pasted table is on screen but not stored, and makes no lesson.
        scene = self.document.workspace.stored
        is_lesson = not self.document.is_single_scene or bool(scene.title or scene.note)
        self._lesson_bar.setVisible(self.settings.lesson_open or is_lesson)

    def _refresh(self) -> None:
        document, scene = self.document, self.document.scene
        self._last_tabs[scene.screen] = scene.tab
        self._screens.show_tabs(SCREEN_TITLES, scene.screen)
        # The page view goes first, as it calls off the old work, which slows everything else.
        self.page_view.refresh()
        self._panel.refresh()
        self._progress.refresh()
        workspace = document.workspace
        if len(workspace.lesson.scenes) > self._scene_count:
            self._lesson_bar.show()
        self._scene_count = len(workspace.lesson.scenes)
        if not self._lesson_bar.isHidden():
            self._lesson_bar.refresh()
            self._welcome.give_way()
        self._refresh_actions()
        own_title = workspace.lesson.title or (scene.title if document.is_single_scene else "")
        name = document.path.name if document.path else own_title
        title = f"{name.replace('[*]', '[*][*]')} – ZD Explorer" if name else "ZD Explorer"
        self.setWindowTitle(f"• {title}" if document.is_unsaved else title)

    def _refresh_actions(self) -> None:
        document = self.document
        self._actions["lesson_bar"].setChecked(not self._lesson_bar.isHidden())
        self._actions["undo"].setEnabled(bool(document.history.past))
        self._actions["redo"].setEnabled(bool(document.history.future))
        self._actions["finish_visit"].setEnabled(document.is_visiting)
        self._actions["overview"].setEnabled(document.is_visiting or not document.is_read_only)
        self._lesson_button.setEnabled(not document.is_read_only)
        for name in _AUTHORING:
            self._actions[name].setEnabled(not document.is_read_only)

    def _open_lesson(self, name: str) -> None:
        self.document.begin_visit(built_in_lesson(name))
        self.settings.hint_seen = True
        self._store_settings()

    def _turn_to(self, screen: str) -> None:
        self.document.look_at(lambda scene: turned_to(scene, screen, self._last_tabs.get(screen)))

    def _enlarge(self, plot: str) -> None:
        self.document.look_at(lambda scene: scene.changed(plots=() if scene.plots else (plot,)))

    def _toggle_lesson_bar(self) -> None:
        self.settings.lesson_open = self._lesson_bar.isHidden()
        self._lesson_bar.setVisible(self.settings.lesson_open)
        self._refresh()

    def _show_plot_menu(self, plot: str, position: QPoint) -> None:
        menu = QMenu(self.page_view)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        add_entry(
            menu,
            "Show all plots" if self.document.scene.plots else "Show only this plot",
            partial(self._enlarge, plot),
        )
        add_entry(menu, "Reset the zoom", self.page_view.board.reset_zoom)
        menu.addSeparator()
        self._exporter.fill_plot_menu(menu, plot)
        menu.popup(position)

    def _fill_themes(self, menu: QMenu) -> None:
        chosen = self.settings.theme if self.settings.theme in THEMES else ""
        for theme in ("", *THEMES):
            text = theme.title() or "As the desktop"
            add_entry(menu, text, partial(self.set_theme, theme), checked=theme == chosen)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(event.mimeData().hasUrls() or event.mimeData().hasText())

    def dropEvent(self, event: QDropEvent) -> None:
        files = [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]
        action = (
            partial(self.file_actions.open_all, [Path(file) for file in files])
            if files
            else partial(self.file_actions.paste, event.mimeData().text())
        )
        event.accept()
        # A question asked during the drop would freeze the program that it came from.
        QTimer.singleShot(0, self, action)

    def closeEvent(self, event: QCloseEvent) -> None:
        if focused := self.focusWidget():
            # This enters a value that is still being typed.
            focused.clearFocus()
        # The work comes back at the next start, so there is a question only if it cannot be kept.
        is_kept = self._recovery is None or self._recovery.write()
        if not is_kept and not self.file_actions.may_discard():
            event.ignore()
            return
        if self.presenter:
            self.presenter.close()
        self.page_view.stop_replay()
        self.worker.close()
        self.document.pause_animation(True)
        if self._recovery:
            self._recovery.close(is_kept=is_kept)
            self._recovery = None
        self._store_settings()

    def _store_settings(self) -> None:
        """Write the settings, which is also done along the way so that a crash forgets little."""
        if self._home and self.isVisible():
            remember_placement(self, self.settings)
            self.settings.panel_width = self._panel.width()
            self.settings.more_open = self._panel.fold.isChecked()
            write_settings(self.settings, self._home / "settings.json")


def _reset(scene: Scene) -> Scene:
    return START.scenes[0].on(scene.screen, scene.tab).changed(title=scene.title, note=scene.note)


def _next_tab(scene: Scene) -> Scene:
    tabs = list(SCREENS[scene.screen].tab_titles)
    return scene.on(scene.screen, tabs[(tabs.index(scene.tab) + 1) % len(tabs)])
