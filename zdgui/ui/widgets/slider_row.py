"""A slider with its words, its field and its play button."""

from fractions import Fraction
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QContextMenuEvent, QFont, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QAbstractButton, QMenu, QWidget

from zdgui.common.number_parsing import parse_number
from zdgui.prose.slider_words import value_text
from zdgui.scene.parameters import BOUNDS, PARAMETERS, checked
from zdgui.scene.scene import Scene
from zdgui.ui.state.document import Document
from zdgui.ui.theme import MUTED_ROLE
from zdgui.ui.widgets.basic import add_entry, column, plain_label, row
from zdgui.ui.widgets.fields import Field
from zdgui.ui.widgets.slider import Slider
from zdgui.ui.widgets.sweep_fields import SweepDialog


class _PlayButton(QAbstractButton):
    """A small triangle, which turns into a pause sign while its slider plays."""

    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().height() + 2, self.fontMetrics().height() + 4)

    def paintEvent(self, event: QPaintEvent) -> None:
        is_lit = self.isChecked() or self.hasFocus()
        colour = self.palette().color(QPalette.ColorRole.Highlight if is_lit else MUTED_ROLE)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.hasFocus():
                painter.setPen(colour)
                painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3)
            painter.translate(QRectF(self.rect()).center())
            painter.scale(self.width() / 17, self.width() / 17)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(colour)
            if self.isChecked():
                painter.drawRects([QRectF(-4, -4.5, 3, 9), QRectF(1, -4.5, 3, 9)])
            else:
                painter.drawPolygon([QPointF(-3, -4.5), QPointF(4, 0), QPointF(-3, 4.5)])


def toggle_presented(document: Document, key: str) -> None:
    """Add the slider to those that presenter mode shows, or take it away."""
    shown = document.scene.sliders
    sliders = tuple(k for k in shown if k != key) if key in shown else (*shown, key)
    document.rework(lambda workspace: workspace.annotated(sliders=sliders))


class SliderRow(QWidget):
    """A parameter's label, slider, field and play button. Presenter mode gives `large_font`."""

    def __init__(self, document: Document, key: str, large_font: QFont | None = None) -> None:
        super().__init__()
        self._document, self._parameter = document, PARAMETERS[key]
        parameter = self._parameter
        self._owner = "Y: " if large_font and parameter.side == "y" else ""
        self._label = plain_label(parameter.label)
        self._label.setToolTip(parameter.tip)
        self._slider = Slider(document, parameter)
        self._field = Field(document, f"{key}_field", self._slider.accessibleName(), self._typed)
        self._field.setToolTip(parameter.tip)
        self._field.setPlaceholderText("–")
        self._play = _PlayButton()
        self._play.setObjectName(f"{key}_play")
        self._play.setCheckable(True)
        self._play.setAccessibleName(f"Animate {self._slider.accessibleName()}")
        self._play.setToolTip("Play this slider back and forth. Right-click for range and speed.")
        self._play.clicked.connect(lambda: document.toggle_animation(key))
        if large_font:
            self.setFont(large_font)
            self._field.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 6) + 8)
            for widget in (self._field, self._play):
                widget.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        else:
            self._label.setFixedWidth(self.fontMetrics().horizontalAdvance("P punishment") + 2)
        layout = row(self._label, self._slider, self._field, self._play, spacing=3)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def show_scene(self, scene: Scene) -> None:
        self._label.setText(self._owner + self._parameter.label_in(scene.game))
        self._slider.show_scene(scene)
        self._field.show_text(value_text(self._parameter, scene))
        self._play.setChecked(
            bool(scene.animation and scene.animation.slider == self._parameter.key)
        )
        role = QPalette.ColorRole.WindowText if self._parameter.is_in_play(scene) else MUTED_ROLE
        if role != self._label.foregroundRole():
            self._label.setForegroundRole(role)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        document, key = self._document, self._parameter.key
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        add_entry(menu, "Play back and forth", self._play.click, self._play.isChecked())
        add_entry(
            menu, "Range and speed…", lambda: SweepDialog(self.window(), document, key).open()
        )
        add_entry(
            menu,
            "Show in presenter mode",
            lambda: toggle_presented(document, key),
            key in document.scene.sliders,
        )
        menu.popup(event.globalPos())

    def _typed(self, scene: Scene, text: str) -> Scene:
        key = self._parameter.key
        value = Fraction(checked(key, text)) if key in BOUNDS else parse_number(text)
        return self._parameter.put(scene.changed(animation=None), value)


class SliderGroup(QWidget):
    """Rows that appear and disappear together. They are built when they first appear."""

    def __init__(self, document: Document, *keys: str) -> None:
        super().__init__()
        self._document, self._keys = document, keys
        self._rows: list[SliderRow] = []
        self._is_shown: bool | None = None
        self._column = column(spacing=2)
        self.setLayout(self._column)

    def show_scene(self, scene: Scene, is_wanted: bool = True) -> None:
        if is_wanted and not self._rows:
            self._build()
        if is_wanted != self._is_shown:
            self._is_shown = is_wanted
            self.setVisible(is_wanted)
        for slider_row in self._rows if is_wanted else ():
            slider_row.show_scene(scene)

    def _build(self) -> None:
        self._rows = [SliderRow(self._document, key) for key in self._keys]
        for slider_row in self._rows:
            self._column.addWidget(slider_row)
            slider_row.show()
        # Tab would reach new widgets last. Only a widget that takes focus can mark their place.
        stops = [w for w in self.findChildren(QWidget) if w.focusPolicy() & Qt.FocusPolicy.TabFocus]
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        for first, second in pairwise([self, *stops]):
            QWidget.setTabOrder(first, second)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
