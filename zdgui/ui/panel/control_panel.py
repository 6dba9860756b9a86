"""The panel as a whole."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QFrame,
    QLineEdit,
    QScrollArea,
    QSlider,
    QToolButton,
    QWidget,
)

from zdgui.pages.registry import controls_of, tab_of
from zdgui.pages.screen import Control
from zdgui.ui.panel.recording_section import RecordingSection
from zdgui.ui.panel.sections import (
    GameSection,
    MoreSection,
    PlayerSection,
    PopulationSection,
    RepetitionSection,
    TabSection,
)
from zdgui.ui.state.document import Document
from zdgui.ui.widgets.basic import STRETCH, column, holder
from zdgui.ui.widgets.focus import focus_next


class ControlPanel(QScrollArea):
    """The column of sections on the left, each shown where the current tab asks for it."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._game = GameSection(document)
        self._x, self._y = PlayerSection(document, "x"), PlayerSection(document, "y")
        self._repetition, self._population = (
            RepetitionSection(document),
            PopulationSection(document),
        )
        self._own, self.recording = TabSection(document), RecordingSection(document)
        self.fold = QToolButton()
        self.fold.setObjectName("more")
        self.fold.setText("More: scale, first move, simulation")
        self.fold.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.fold.setCheckable(True)
        self.fold.setAutoRaise(True)
        self.fold.toggled.connect(self.refresh)
        self._more = MoreSection(document)
        sections = self._game, self._x, self._y, self._repetition, self._population, self._own
        self.setWidget(
            holder(
                column(
                    self.recording, *sections, self.fold, self._more, STRETCH, margin=9, spacing=13
                )
            )
        )
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 39)

    def refresh(self) -> None:
        scene = self._document.scene
        self._game.show_scene(scene, self._document.is_moving)
        self.fold.setArrowType(
            Qt.ArrowType.DownArrow if self.fold.isChecked() else Qt.ArrowType.RightArrow
        )
        wanted = controls_of(scene)
        for section, is_wanted in (
            (self.recording, Control.RECORDING in wanted),
            (self._x, Control.PLAYER_X in wanted),
            (self._y, Control.PLAYER_Y in wanted),
            (self._repetition, True),
            (self._population, Control.POPULATION in wanted),
            (self._own, bool(tab_of(scene).sliders)),
            (self._more, self.fold.isChecked()),
        ):
            section.setVisible(is_wanted)
            if is_wanted:
                section.show_scene(scene)

    def focus_handlers(self) -> dict[str, Callable[[], object]]:
        """Return the commands that take the keyboard to each section."""
        return {
            "focus_game": partial(self._focus, self._game),
            "focus_x": partial(self._focus, self._x),
            "focus_y": partial(self._focus, self._y),
            "focus_repetition": partial(self._focus, self._repetition),
            "focus_tab": partial(self._focus, self._own, self._population, self.recording),
            "focus_more": partial(self._focus, self._more),
        }

    def _focus(self, *sections: QWidget) -> None:
        """Go to the sections' next slider or list, or to a field where they have neither."""
        if self._more in sections:
            self.fold.setChecked(True)

        def controls(*kinds: type[QWidget]) -> list[QWidget]:
            return [found for kind in kinds for s in sections for found in s.findChildren(kind)]

        if stop := focus_next(controls(QSlider, QComboBox)) or focus_next(controls(QLineEdit)):
            self.ensureWidgetVisible(stop)
