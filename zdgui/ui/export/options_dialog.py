"""The dialogs that ask for an export's options."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QPalette, QPixmap
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFormLayout,
    QLabel,
    QSpinBox,
    QWidget,
)

from zdgui.pages.page import Page
from zdgui.pages.registry import sliders_in_use
from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.scene import Animation, Scene
from zdgui.ui.export.canvas import PIXELS_PER_CENTIMETRE, Size
from zdgui.ui.export.pictures import PictureStyle, emptiness, page_preview
from zdgui.ui.plots.layout import Range
from zdgui.ui.theme import EXPORT_THEMES, WARNING_ROLE
from zdgui.ui.widgets.basic import STRETCH, Choice, check_box, column, holder, plain_label, row
from zdgui.ui.widgets.sweep_fields import SweepFields

FORMATS = {"png": "PNG picture", "svg": "SVG vector drawing", "pdf": "PDF vector drawing"}
_THEMES = {theme: theme.title() for theme in EXPORT_THEMES} | {"grey": "Grey, for print"}
_SMALLEST_SIDE = 100
_PREVIEW = QSize(460, 345)
_PREVIEW_DELAY_MS = 60


class OptionsDialog(QDialog):
    """Asks which of the `plots` to export. Its subclasses ask for more."""

    def __init__(self, parent: QWidget, title: str, plots: Mapping[str, str], plot: str) -> None:
        super().__init__(parent)
        self.setObjectName("export")
        self.setWindowTitle(title)
        self._form = QFormLayout()
        self._body = row(self._form, spacing=16)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._export = buttons.addButton("Export…", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.setLayout(column(self._body, buttons, margin=12, spacing=10))
        self._export.setDefault(True)
        self._plot = self._add_choice("plot", plots, plot)

    @property
    def plot(self) -> str:
        return self._plot.currentData()

    def is_confirmed(self) -> bool:
        """Show the dialog, and return whether the user went on with the export."""
        self._plot.setFocus()
        return bool(self.exec())

    def _add_choice(self, name: str, titles: Mapping[str, str], current: str) -> Choice:
        choice = Choice(name, name.title()).offer(titles)
        choice.show_key(current if current in titles else next(iter(titles)))
        self._form.addRow(f"&{name.title()}", choice)
        return choice

    def _add_size(self, sides: list[QSpinBox] | list[QDoubleSpinBox], unit: str) -> QWidget:
        line = holder(row(sides[0], plain_label("×"), sides[1], plain_label(unit), STRETCH))
        self._form.addRow("Size", line)
        return line


def _pixel_sides(size: tuple[int, int], largest: int) -> list[QSpinBox]:
    sides = []
    for name, value in zip(("width", "height"), size, strict=True):
        side = QSpinBox(minimum=_SMALLEST_SIDE, maximum=largest, singleStep=100, value=value)
        side.setObjectName(name)
        side.setAccessibleName(f"{name.title()} in pixels")
        sides.append(side)
    return sides


def _measure(name: str, label: str, value: float, least: float, most: float) -> QDoubleSpinBox:
    box = QDoubleSpinBox(decimals=1, minimum=least, maximum=most, singleStep=0.5, value=value)
    box.setObjectName(name)
    box.setAccessibleName(label)
    return box


class PictureDialog(OptionsDialog):
    """Asks for a picture's format, size and look, beside a preview.

    A PNG is measured in pixels, and a vector file in centimetres with its type in points.
    """

    def __init__(
        self,
        parent: QWidget,
        plots: Mapping[str, str],
        plot: str,
        theme: str,
        page_of: Callable[[str], Page],
        zooms: dict[str, Range],
    ) -> None:
        super().__init__(parent, "Export a picture", plots, plot)
        self._page_of, self._zooms = page_of, zooms
        self._timer = QTimer(self, singleShot=True, interval=_PREVIEW_DELAY_MS)
        self._timer.timeout.connect(self._show_preview)
        self._format = self._add_choice("format", FORMATS, "png")
        self._theme = self._add_choice("theme", _THEMES, theme)
        self._pixels = _pixel_sides((1600, 1200), 8000)
        self._centimetres = [
            _measure("width_cm", "Width in centimetres", 16, 3, 200),
            _measure("height_cm", "Height in centimetres", 12, 3, 200),
        ]
        self._points = _measure("type_size", "Type size in points", 9, 4, 72)
        self._pixel_row = self._add_size(self._pixels, "pixels")
        self._centimetre_row = self._add_size(self._centimetres, "cm")
        self._point_row = holder(row(self._points, plain_label("points"), STRETCH))
        self._form.addRow("Type", self._point_row)
        tip = "Leave the title out where a caption will say it"
        self._titles = check_box("With the t&itle", tip, self._changed, "with_title")
        self._titles.setChecked(True)
        self._form.addRow("", self._titles)
        self._build_preview()
        for choice in (self._plot, self._format, self._theme):
            choice.currentIndexChanged.connect(self._changed)
        for side in self._pixels:
            side.valueChanged.connect(self._changed)
        for measure in (*self._centimetres, self._points):
            measure.valueChanged.connect(self._changed)
        self._changed()
        self._show_preview()

    @property
    def form(self) -> str:
        """The file's ending."""
        return self._format.currentData()

    @property
    def picture_style(self) -> PictureStyle:
        size: Size = self._pixels[0].value(), self._pixels[1].value()
        points = None
        if self.form != "png":
            width, height = (PIXELS_PER_CENTIMETRE * box.value() for box in self._centimetres)
            size, points = (width, height), self._points.value()
        theme, has_titles = self._theme.currentData(), self._titles.isChecked()
        return PictureStyle(size, theme, has_titles, points, self._zooms)

    def _build_preview(self) -> None:
        self._preview = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self._preview.setObjectName("preview")
        self._preview.setAccessibleName("Preview of the picture")
        self._preview.setFixedSize(_PREVIEW + QSize(12, 12))
        self._preview.setAutoFillBackground(True)
        self._preview.setBackgroundRole(QPalette.ColorRole.Mid)
        self._body.addWidget(self._preview)
        self._warning = plain_label(role=WARNING_ROLE)
        self._warning.setObjectName("export_warning")
        self._warning.setWordWrap(True)
        self._form.addRow(self._warning)

    def _changed(self, _: object = None) -> None:
        is_vector = self.form != "png"
        self._form.setRowVisible(self._pixel_row, not is_vector)
        for line in (self._centimetre_row, self._point_row):
            self._form.setRowVisible(line, is_vector)
        self._timer.start()

    def _show_preview(self) -> None:
        self._timer.stop()
        page, ratio = self._page_of(self.plot), self.devicePixelRatioF()
        room = ratio * _PREVIEW.width(), ratio * _PREVIEW.height()
        picture = QPixmap.fromImage(page_preview(page, self.picture_style, room))
        picture.setDevicePixelRatio(ratio)
        self._preview.setPixmap(picture)
        self._warning.setText(emptiness(page))


class GifDialog(OptionsDialog):
    """Asks which slider to sweep, over what range and how quickly, and for the GIF's look."""

    def __init__(
        self, parent: QWidget, plots: Mapping[str, str], plot: str, theme: str, scene: Scene
    ) -> None:
        super().__init__(parent, "Export an animation", plots, plot)
        self.animation: Animation | None = None
        prepared = [each.slider for each in (scene.animation, *reversed(scene.ranges)) if each]
        keys = [*prepared, *sliders_in_use(scene)]
        slider = self._add_choice("slider", {k: PARAMETERS[k].full_label for k in keys}, keys[0])
        self._sweep = SweepFields(self._form, scene, keys[0])
        slider.currentIndexChanged.connect(lambda: self._sweep.show_slider(slider.currentData()))
        self._theme = self._add_choice("theme", _THEMES, theme)
        self._pixels = _pixel_sides((1280, 640), 2000)
        self._add_size(self._pixels, "pixels")

    @property
    def picture_style(self) -> PictureStyle:
        size = self._pixels[0].value(), self._pixels[1].value()
        return PictureStyle(size, self._theme.currentData())

    def accept(self) -> None:
        self.animation = self._sweep.read()
        if self.animation:
            super().accept()
