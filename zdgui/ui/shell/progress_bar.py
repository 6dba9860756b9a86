"""The worker's progress, with its stop button."""

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from zdgui.ui.state.worker import Worker
from zdgui.ui.theme import MUTED_ROLE
from zdgui.ui.widgets.basic import STRETCH, button, plain_label, row


class _Bar(QWidget):
    """Shows a share. A QProgressBar would repaint at once, in the middle of a frame."""

    share = 0.0

    def show_share(self, share: float) -> None:
        if share != self.share:
            self.share = share
            self.setAccessibleDescription(f"{share:.0%}")
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().mid())
            done = round(self.share * self.width())
            painter.fillRect(0, 0, done, self.height(), self.palette().highlight())


class ProgressBar(QWidget):
    """Shows what the worker is doing and how far it has come, with a button to stop it."""

    def __init__(self, worker: Worker) -> None:
        super().__init__()
        self._worker = worker
        self._label = plain_label(role=MUTED_ROLE)
        self._bar = _Bar()
        self._bar.setObjectName("progress")
        self._bar.setAccessibleName("Progress of the background work")
        self._bar.setFixedSize(110, 5)
        self._button = button(
            "Stop", "Stop the background work, or run it again", self.toggle, "stop"
        )
        self._button.setFlat(True)
        self._button.setFixedSize(
            self.fontMetrics().horizontalAdvance("Run again") + 18, self.fontMetrics().height() + 5
        )
        self.setLayout(row(STRETCH, self._label, self._bar, self._button))
        policy = self.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.setSizePolicy(policy)
        worker.updated.connect(self.refresh)

    def toggle(self) -> None:
        """Stop the work, or run it again."""
        if self._worker.is_running:
            self._worker.stop()
        else:
            self._worker.restart()

    def refresh(self) -> None:
        worker = self._worker
        self.setVisible(worker.work is not None)
        if worker.work:
            label = worker.work.label
            if not worker.is_running and worker.progress < 1:
                label = f"{label}, stopped at {worker.progress:.0%}"
            self._label.setText(label)
            self._bar.show_share(worker.progress)
            self._button.setText("Stop" if worker.is_running else "Run again")
