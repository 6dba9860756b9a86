"""The options of an export, and the progress of a long one."""

import time
from collections.abc import Mapping

from PySide6.QtCore import QEventLoop, Qt
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QProgressDialog,
    QSpinBox,
    QWidget,
)

from zdgui.ui.export.canvas import Size
from zdgui.ui.export.products import ExportSteps, T
from zdgui.ui.widgets.basic import Choice, plain_label, row

SMALLEST_SIDE = 100


class OptionsDialog(QDialog):
    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setObjectName("export")
        self.setWindowTitle(title)
        self._form = QFormLayout(self)
        self._choices: dict[str, Choice] = {}
        self._sides: list[QSpinBox] = []

    def add_choice(self, name: str, titles: Mapping[str, str], current: str) -> None:
        choice = self._choices[name] = Choice(name, name.title()).offer(titles)
        choice.show_key(current if current in titles else next(iter(titles)))
        self._form.addRow(f"&{name.title()}", choice)

    def add_size(self, size: Size, largest: int) -> None:
        for name, value in zip(("width", "height"), size, strict=True):
            side = QSpinBox(minimum=SMALLEST_SIDE, maximum=largest, singleStep=100, value=value)
            side.setObjectName(name)
            side.setAccessibleName(f"{name.title()} in pixels")
            self._sides.append(side)
        self._form.addRow(
            "Size", row(self._sides[0], plain_label("×"), self._sides[1], plain_label("pixels"))
        )

    def answers(self) -> tuple[dict[str, str], Size] | None:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        export = buttons.addButton("Export…", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._form.addRow(buttons)
        export.setDefault(True)
        is_accepted = self.exec()
        self.deleteLater()
        width, height = [side.value() for side in self._sides] or (0, 0)
        return (
            ({name: c.currentData() for name, c in self._choices.items()}, (width, height))
            if is_accepted
            else None
        )


def with_progress(parent: QWidget, label: str, export_steps: ExportSteps[T]) -> T | None:
    """Painting belongs to this thread, so the work runs here in slices. None when cancelled."""
    dialog = QProgressDialog(label, "Cancel", 0, 1000, parent, minimumDuration=300)
    dialog.setWindowTitle("ZD Explorer")
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    dialog.setValue(0)
    due = 0.0
    try:
        while not dialog.wasCanceled():
            progress = next(export_steps)
            if time.monotonic() >= due:
                dialog.setValue(min(999, round(1000 * progress)))
                # Until the dialog is up, a click would reach the window behind it.
                flags = QEventLoop.ProcessEventsFlag
                QApplication.processEvents(
                    flags.AllEvents if dialog.isVisible() else flags.ExcludeUserInputEvents
                )
                due = time.monotonic() + 0.02
    except StopIteration as done:
        return done.value
    finally:
        export_steps.close()
        dialog.reset()
        dialog.deleteLater()
    return None
