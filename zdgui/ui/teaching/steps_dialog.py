"""Choosing the layers that a scene adds one click at a time."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFrame, QLabel, QWidget

from zdgui.pages.page import Page
from zdgui.pages.slides import possible_steps, staged, stages
from zdgui.scene.scene import STEP_LAYERS
from zdgui.ui.export.pictures import PictureStyle, page_preview
from zdgui.ui.state.document import Document
from zdgui.ui.theme import MUTED_ROLE
from zdgui.ui.widgets.basic import STRETCH, button, check_box, column, plain_label, row

_PREVIEW = QSize(520, 340)
_ADVICE = (
    "Tick the layers in the order in which they are to appear. Unticked layers need no click.\n"
    "The sentence, and any other plot without a step of its own, come with the last click."
)
_QUESTION_ADVICE = "\nThe question comes before the first step that shows a result."


class StepsDialog(QDialog):
    """Lists the layers that `page` draws, beside a preview of the slide after each click."""

    def __init__(self, parent: QWidget, document: Document, page: Page) -> None:
        super().__init__(parent)
        self._document, self._page = document, page
        layers = possible_steps(page)
        self._steps = [layer for layer in document.scene.steps if layer in layers]
        self._click = 0
        self.setObjectName("steps")
        self.setWindowTitle("Build the scene up in steps")
        self._boxes = {
            layer: check_box("", "", partial(self._tick, layer), f"step_{layer}")
            for layer in layers
        }
        how = _ADVICE + _QUESTION_ADVICE if document.scene.conceal else _ADVICE
        advice = plain_label(how if layers else "These plots have no layers to build up.")
        advice.setObjectName("step_advice")
        self._preview = QLabel()
        self._preview.setFrameShape(QFrame.Shape.StyledPanel)
        self._preview.setAccessibleName("Preview of the slide")
        self._preview.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._preview.setFixedSize(_PREVIEW + QSize(2, 2))
        self._caption = plain_label(role=MUTED_ROLE)
        self._caption.setObjectName("step_caption")
        self._back = button("‹", "Preview the click before", partial(self._turn, -1), "step_back")
        self._on = button("›", "Preview the next click", partial(self._turn, 1), "step_on")
        for control in (self._back, self._on):
            # Enter stays with OK after a click on these.
            control.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        standard = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        choices = column(*self._boxes.values(), STRETCH, spacing=6)
        choices.addStrut(self.fontMetrics().horizontalAdvance("Click 10: " + "n" * 24))
        preview = column(self._preview, row(self._back, self._on, self._caption, STRETCH), STRETCH)
        self.setLayout(
            column(advice, row(choices, preview, spacing=12), buttons, margin=12, spacing=10)
        )
        buttons.button(standard.Ok).setDefault(True)
        self.finished.connect(self.deleteLater)
        self._refresh()

    def accept(self) -> None:
        steps = tuple(self._steps)
        self._document.rework(lambda workspace: workspace.annotated(steps=steps))
        super().accept()

    def _tick(self, layer: str, is_ticked: bool) -> None:
        self._steps = [step for step in self._steps if step != layer]
        if is_ticked:
            self._steps.append(layer)
        # The slide as it opens shows best what has been held back.
        self._click = 0
        self._refresh()

    def _turn(self, clicks: int) -> None:
        self._click += clicks
        self._refresh()

    def _refresh(self) -> None:
        for layer, box in self._boxes.items():
            is_step = layer in self._steps
            box.setChecked(is_step)
            title = STEP_LAYERS[layer]
            box.setText(f"Step {self._steps.index(layer) + 1}: {title}" if is_step else title)
        scene = replace(self._document.scene, steps=tuple(self._steps))
        all_stages = stages(self._page, scene)
        last = len(all_stages) - 1
        self._back.setEnabled(self._click > 0)
        self._on.setEnabled(self._click < last)
        self._caption.setText(
            f"After click {self._click} of {last}" if self._click else "As the scene opens"
        )
        ratio, slide = self.devicePixelRatioF(), staged(self._page, scene, all_stages[self._click])
        style = PictureStyle((2 * _PREVIEW.width(), 2 * _PREVIEW.height()), "projector")
        room = ratio * _PREVIEW.width(), ratio * _PREVIEW.height()
        picture = QPixmap.fromImage(page_preview(slide, style, room))
        picture.setDevicePixelRatio(ratio)
        self._preview.setPixmap(picture)
