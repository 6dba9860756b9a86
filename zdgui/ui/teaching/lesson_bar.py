"""The strip of a lesson's scenes, with the current one's title and note."""

from functools import partial

from PySide6.QtWidgets import QInputDialog, QMenu, QWidget

from zdgui.common.values import text
from zdgui.pages.registry import sliders_in_use
from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.workspace import Workspace
from zdgui.ui.screens.page_view import PageView
from zdgui.ui.shell.actions import key_of
from zdgui.ui.state.document import Document
from zdgui.ui.teaching import authoring
from zdgui.ui.teaching.scene_card import SceneCard
from zdgui.ui.teaching.scene_strip import SceneStrip
from zdgui.ui.widgets.basic import add_entry, button, column, menu_button, row
from zdgui.ui.widgets.slider_row import toggle_presented

_BACK_TIP, _NEXT_TIP = "The previous scene (Page Up)", "The next scene (Page Down)"


class LessonBar(QWidget):
    """Pages through a lesson and edits it. A visitor gets Finish in place of the editing."""

    def __init__(self, document: Document, page_view: PageView) -> None:
        super().__init__()
        self._document, self._page_view = document, page_view
        self._shown: object = None
        self._strip = SceneStrip(document)
        self._card = SceneCard(document, lambda: page_view.whole_page)
        self._back = button("‹ Back", _BACK_TIP, partial(document.step_by, -1), "back")
        self._next = button("Next ›", _NEXT_TIP, partial(document.step_by, 1), "next")
        overview = button(
            "All…",
            f"All scenes as thumbnails, to reorder them or jump to one ({key_of('overview')})",
            self.show_overview,
            "all_scenes",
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
            self.update_scene,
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
        self._paging = self._back, self._next, self._strip, overview
        top = row(*self._paging, *self._authoring, self._finish, spacing=3)
        top.setStretchFactor(self._strip, 1)
        self.setLayout(column(top, self._card))

    def add_scene(self) -> None:
        """Add what is on screen as a new scene, and say where any changes have gone."""
        left = self._document.workspace
        if authoring.add_scene(self._document):
            self._card.title.setFocus()
            if left.is_changed:
                self._document.noted.emit(
                    f"Your changes are now scene {left.index + 2}. "
                    f"Scene {left.index + 1} is as it was stored."
                )

    def update_scene(self) -> None:
        authoring.update_scene(self._document)

    def show_overview(self) -> None:
        from zdgui.ui.teaching.overview import Overview

        Overview(self.window(), self._document, self._page_view.theme).open()

    def refresh(self) -> None:
        """Show the document's lesson."""
        workspace, is_visiting = self._document.workspace, self._document.is_visiting
        lesson, index = workspace.lesson, workspace.index
        is_read_only = self._document.is_read_only
        is_changed = workspace.is_changed and not is_read_only
        if (state := (lesson, index, is_changed, is_visiting)) == self._shown:
            return
        self._shown = state
        self._back.setEnabled(index > 0)
        self._next.setEnabled(index < len(lesson.scenes) - 1)
        if is_changed and not self._update.isEnabled() and self.window().isActiveWindow():
            self._document.noted.emit(
                "Update keeps this change here. Add makes it a new scene. Leaving drops it."
            )
        warning = "\nThis drops the changes to this scene, unless you press Update first."
        for control, tip in ((self._back, _BACK_TIP), (self._next, _NEXT_TIP)):
            control.setToolTip(tip + warning if is_changed else tip)
        for control in (self._update, self._restore):
            control.setEnabled(is_changed)
        for control in self._authoring:
            control.setVisible(not is_read_only)
        for paging in self._paging:
            # An assignment is one scene, of which a student needs only the words.
            paging.setVisible(is_visiting or not is_read_only)
        self._finish.setVisible(is_visiting)
        self._strip.refresh()
        self._card.refresh()

    def _name_lesson(self) -> None:
        old = self._document.workspace.lesson.title
        title, is_given = QInputDialog.getText(self, "ZD Explorer", "The lesson's title", text=old)
        if is_given:
            self._document.rework(lambda workspace: workspace.titled(text(title)))

    def _fill_menu(self, menu: QMenu) -> None:
        document = self._document
        scene, index = document.scene, document.workspace.index
        for label, change in (
            ("Duplicate", Workspace.duplicated),
            ("Move earlier", lambda workspace: workspace.moved(index - 1)),
            ("Move later", lambda workspace: workspace.moved(index + 1)),
            ("Delete", Workspace.deleted),
        ):
            add_entry(menu, label, partial(document.rework, change))
        add_entry(menu, "Name the lesson…", self._name_lesson)
        menu.addSeparator()
        add_entry(menu, "Presenter: build up in steps…", self._card.choose_steps)
        conceal = partial(self._card.set_concealed, is_concealed=not scene.conceal)
        add_entry(menu, "Presenter: hide the result until revealed", conceal, scene.conceal)
        for key in dict.fromkeys((*sliders_in_use(scene), *scene.sliders)):
            label = f"Presenter: show {PARAMETERS[key].full_label}"
            add_entry(menu, label, partial(toggle_presented, document, key), key in scene.sliders)
