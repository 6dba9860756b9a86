"""Setting the range and the speed of a slider that plays."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from zdgui.common.errors import InputError
from zdgui.common.number_format import format_literal
from zdgui.common.number_parsing import parse_number
from zdgui.scene.motion import checked_animation, current_animation, with_range
from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.scene import Animation, Scene
from zdgui.scene.workspace import Workspace
from zdgui.ui.state.document import Document
from zdgui.ui.theme import MUTED_ROLE, WARNING_ROLE
from zdgui.ui.widgets.basic import plain_label

_LABELS = {"start": "&From", "end": "T&o", "seconds": "Se&conds each way"}
_ADVICE = (
    "OK starts the slider. To have a lesson's scene\nopen with it playing, press Update afterwards."
)


class SweepFields:
    """Rows of a form for the two ends of a sweep and its length, with a line for a refusal."""

    def __init__(self, form: QFormLayout, scene: Scene, slider: str) -> None:
        self._scene, self._slider = scene, slider
        self._fields = {key: QLineEdit() for key in _LABELS}
        for key, field in self._fields.items():
            field.setObjectName(f"sweep_{key}")
            form.addRow(_LABELS[key], field)
        self._refusal = plain_label(role=WARNING_ROLE)
        self._refusal.setObjectName("sweep_refusal")
        self._refusal.setWordWrap(True)
        form.addRow(self._refusal)
        self.show_slider(slider)

    def show_slider(self, slider: str) -> None:
        """Fill in how that slider plays now."""
        self._slider = slider
        for key, field in self._fields.items():
            field.setText(format_literal(getattr(current_animation(self._scene, slider), key)))
        self._refusal.hide()

    def read(self) -> Animation | None:
        """Return the sweep as typed, or show why there is none."""
        try:
            start, end, seconds = (parse_number(field.text()) for field in self._fields.values())
            if start == end:
                raise InputError("the two ends must differ")
            return checked_animation(self._scene, Animation(self._slider, start, end, seconds))
        except InputError as error:
            self._refusal.setText(f"This cannot be played: {error}.")
            self._refusal.show()
            return None


class SweepDialog(QDialog):
    """Sets a slider's range and speed, keeps them with the scene, and starts the slider."""

    def __init__(self, parent: QWidget, document: Document, slider: str) -> None:
        super().__init__(parent)
        self._document = document
        self.setObjectName("sweep")
        self.setWindowTitle(f"How {PARAMETERS[slider].full_label} plays")
        form = QFormLayout(self)
        self._fields = SweepFields(form, document.scene, slider)
        advice = plain_label(_ADVICE, role=MUTED_ROLE)
        advice.setObjectName("sweep_advice")
        form.addRow(advice)
        standard = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form.addRow(buttons)
        self.setMinimumWidth(22 * self.fontMetrics().height())
        self.finished.connect(self.deleteLater)

    def accept(self) -> None:
        if animation := self._fields.read():
            self._document.rework(lambda workspace: _with_range_kept(workspace, animation))
            playing = self._document.scene.animation
            if not playing or playing.slider != animation.slider:
                self._document.toggle_animation(animation.slider)
            super().accept()


def _with_range_kept(workspace: Workspace, animation: Animation) -> Workspace:
    """Like a title, the range goes into the lesson without an update."""
    stored = with_range(workspace.stored, animation)
    kept = workspace.annotated(ranges=stored.ranges, animation=stored.animation)
    return kept.showing(with_range(workspace.scene, animation))
