"""What the window offers when it opens: work left by a crash, or else the introduction."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from zdgui.formats.settings import Settings
from zdgui.scene.workspace import Workspace
from zdgui.ui.shell.file_actions import FileActions
from zdgui.ui.state.document import Document
from zdgui.ui.state.recovery import Recovery
from zdgui.ui.widgets.notice import Notice


class WelcomeNotice(Notice):
    def __init__(
        self,
        document: Document,
        file_actions: FileActions,
        settings: Settings,
        recovery: Recovery | None,
        introduce: Callable[[], None],
    ) -> None:
        super().__init__()
        self._document, self._file_actions, self._settings = document, file_actions, settings
        self._recovery, self._introduce = recovery, introduce

    def greet(self) -> None:
        if self._recovery and (work := self._recovery.claim_orphan()):
            self.offer(
                "ZD Explorer was cut off with work unsaved.",
                ("Bring it back", partial(self._bring_back, self._recovery, *work)),
                ("Discard", partial(self._settle, self._recovery)),
            )
        elif not self._settings.hint_seen:
            self.offer(
                "Drag the blue line or any slider. New to all this?",
                ("Take the five-minute introduction", self._introduce),
                ("No thanks", partial(setattr, self._settings, "hint_seen", True)),
            )

    def give_way(self) -> None:
        """The hint makes room for a lesson. An offer of lost work stays."""
        if not (self._recovery and self._recovery.has_orphan):
            self.hide()

    def _bring_back(self, recovery: Recovery, workspace: Workspace, path: Path | None) -> None:
        if not self._file_actions.may_discard():
            self.show()
            return
        self._document.open(workspace, path, is_saved=False)
        # This window's own copy is on disk before the old one goes.
        recovery.write()
        self._settle(recovery)

    def _settle(self, recovery: Recovery) -> None:
        recovery.drop_orphan()
        self._settings.hint_seen = True
        self.greet()
