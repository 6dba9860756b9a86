"""What the window offers when it opens: unsaved work that is not on screen, or the introduction."""

from collections.abc import Callable
from functools import partial

from zdgui.formats.settings import Settings
from zdgui.ui.shell.file_actions import FileActions
from zdgui.ui.state.recovery import Orphan, Recovery
from zdgui.ui.widgets.notice import Notice

_LONGEST_NAME = 24


class WelcomeNotice(Notice):
    """The line above the plots that makes one offer at a time."""

    def __init__(
        self,
        file_actions: FileActions,
        settings: Settings,
        recovery: Recovery | None,
        introduce: Callable[[], None],
    ) -> None:
        super().__init__()
        self._file_actions, self._settings = file_actions, settings
        self._recovery, self._introduce = recovery, introduce

    def greet(self, *, with_hint: bool) -> None:
        """Offer other unsaved work if there is any, and otherwise perhaps the introduction."""
        if self._recovery and (orphan := self._recovery.claim_offer()):
            self.offer(
                _description(orphan),
                ("Bring it back", partial(self._bring_back, self._recovery, orphan)),
                ("Discard", partial(self._discard, self._recovery, orphan)),
            )
        elif with_hint and not self._settings.hint_seen:
            self.offer(
                "Drag the blue line or any slider. New to all this?",
                ("Take the five-minute introduction", self._introduce),
                ("No thanks", partial(setattr, self._settings, "hint_seen", True)),
            )

    def give_way(self) -> None:
        """Hide the hint, to make room for a lesson. An offer of unsaved work stays."""
        if not (self._recovery and self._recovery.offered):
            self.hide()

    def _bring_back(self, recovery: Recovery, orphan: Orphan) -> None:
        if self._file_actions.may_discard():
            recovery.adopt(orphan)
        self.greet(with_hint=False)

    def _discard(self, recovery: Recovery, orphan: Orphan) -> None:
        recovery.discard(orphan)
        self.greet(with_hint=False)


def _description(orphan: Orphan) -> str:
    if orphan.stopped_a_start:
        return "ZD Explorer stopped while opening your last work."
    own = orphan.work.own
    name = own.path.name if own.path else " ".join(own.workspace.lesson.title.split())
    if len(name) > _LONGEST_NAME:
        name = f"{name[: _LONGEST_NAME - 1]}…"
    return f"Unsaved work on “{name}” is kept." if name else "Unsaved work from earlier is kept."
