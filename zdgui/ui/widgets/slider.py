"""A slider that shows what is feasible and snaps to the values that matter."""

from fractions import Fraction
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSignalBlocker, QSize, Qt, QTimer
from PySide6.QtGui import (
    QEnterEvent,
    QFocusEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPalette,
    QPen,
    QStatusTipEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QSlider

from zdgui.common.number_format import format_number
from zdgui.core.intervals import Interval
from zdgui.prose.slider_words import is_range_ideal, range_sentence
from zdgui.scene.parameters import Parameter
from zdgui.scene.scales import Track, snapped
from zdgui.scene.scene import Scene
from zdgui.ui.state.document import Document
from zdgui.ui.theme import FEASIBLE_ROLE, MUTED_ROLE, SIDE_ROLES, WARNING_ROLE
from zdgui.ui.widgets.adjusting import adjust
from zdgui.ui.widgets.basic import plain_tip
from zdgui.ui.widgets.spoken_value import speak_value

STEPS = 1000
_SNAP_PIXELS = 3
_SNAP_STEPS = 4
# Qt counts a wheel's turn in eighths of a degree, and a notch is 15 degrees.
_NOTCH = 120
_WHEEL_PAUSE_MS = 400


class _TrackLook(NamedTuple):
    """What is painted along a slider. Positions run from 0 to 1."""

    stretches: tuple[tuple[float, float], ...] = ()
    """Where the line is possible."""
    open_ends: tuple[int, ...] = ()
    """The ends of the track, 0 or 1, past which a possible stretch goes on."""
    marks: tuple[float, ...] = ()
    is_in_play: bool = True
    is_possible: bool = True


class Slider(QSlider):
    """The slider of one parameter. Qt's own value is only its position on the track."""

    def __init__(self, document: Document, parameter: Parameter) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._document, self._parameter = document, parameter
        self._track: Track | None = None
        self._is_source = False
        self._look = _TrackLook()
        self._ground: object = None
        self._marks: list[Fraction] | None = None
        self._turned = 0
        self._grip = 0.0
        speak_value(self, "")
        self.setObjectName(parameter.key)
        self.setAccessibleName(parameter.full_label)
        self.setAccessibleDescription(parameter.tip)
        self.setToolTip(parameter.tip)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setRange(0, STEPS)
        self.setSingleStep(STEPS // 100)
        self.setPageStep(STEPS // 10)
        self.valueChanged.connect(self._moved)
        self.sliderPressed.connect(document.begin_drag)
        self.sliderReleased.connect(document.end_drag)
        # Turns of the wheel that follow each other closely are one gesture, and one step to undo.
        self._wheel_pause = QTimer(self, singleShot=True, interval=_WHEEL_PAUSE_MS)
        self._wheel_pause.timeout.connect(self._end_wheel)

    def show_scene(self, scene: Scene) -> None:
        parameter, value = self._parameter, self._parameter.get(scene)
        # The track keeps still under its own handle and during any movement.
        is_held = self._is_source or self._document.is_moving
        track = self._track = (
            self._track.including(value) if self._track and is_held else parameter.track(scene)
        )
        feasible = parameter.feasible(scene)
        ground = track, feasible or (), parameter.landmarks(scene)
        if ground != self._ground:
            self._lay_track(*ground)
        is_possible = feasible is None or any(low <= value <= high for low, high in feasible)
        look = self._look._replace(is_in_play=parameter.is_in_play(scene), is_possible=is_possible)
        if look != self._look:
            self._look = look
            self.update()
        with QSignalBlocker(self):
            self.setValue(round(STEPS * track.position(value)))
        speak_value(self, format_number(value))

    def _lay_track(
        self, track: Track, feasible: tuple[Interval, ...], landmarks: list[Fraction]
    ) -> None:
        """Work out what lies along the track, which a drag of its own handle does not change."""
        self._ground = track, feasible, landmarks
        self._look = self._look._replace(
            stretches=tuple(
                (track.position(low), track.position(high))
                for low, high in feasible
                if low <= track.high and high >= track.low
            ),
            open_ends=tuple(
                side
                for side, end in enumerate((track.low, track.high))
                if any(low < end < high for low, high in feasible)
            ),
            marks=tuple(
                track.position(mark)
                for mark in (landmarks if self._parameter.side else ())
                if track.low <= mark <= track.high
            ),
        )
        self._marks = None
        self.update()

    # The range is worded only when asked for, as it changes with every frame of another slider.
    def enterEvent(self, event: QEnterEvent) -> None:
        shown = self.statusTip()
        self._describe_range(is_focused=False)
        if self.statusTip() != shown:
            # Qt has just put the old words into the status bar.
            QApplication.sendEvent(self, QStatusTipEvent(self.statusTip()))
        super().enterEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._describe_range(is_focused=True)
        super().focusInEvent(event)

    def _describe_range(self, *, is_focused: bool) -> None:
        """Put the possible values into the tip, the description and the status bar."""
        scene = self._document.scene
        words = range_sentence(self._parameter, scene)
        # A small window's status bar has room for only one remark.
        if self._look.open_ends and not is_range_ideal(self._parameter, scene):
            words += " Type to go past the end."
        tip = f"{self._parameter.tip}. {words}".strip()
        self.setToolTip(plain_tip(tip))
        self.setAccessibleDescription(tip)
        self.setStatusTip(words)
        if words and is_focused:
            self._document.noted.emit(words)

    @property
    def _radius(self) -> float:
        return 0.5 * self.fontMetrics().height()

    def pixel_at(self, position: float) -> float:
        """Return the x of a position on the track."""
        margin = self._radius + 4
        return margin + position * (self.width() - 2 * margin)

    def _moved(self) -> None:
        pixels = self.pixel_at(1) - self.pixel_at(0)
        reach = _SNAP_PIXELS / pixels if self.isSliderDown() else _SNAP_STEPS / STEPS
        if self._marks is None or not self.isSliderDown():
            self._marks = self._parameter.marks(self._document.scene)
        self._put(snapped(self._current_track(), self.value() / STEPS, self._marks, reach))

    def _current_track(self) -> Track:
        return self._track or self._parameter.track(self._document.scene)

    def _put(self, value: Fraction) -> None:
        def change(scene: Scene) -> Scene:
            is_playing = scene.animation and scene.animation.slider == self._parameter.key
            return self._parameter.put(
                scene.changed(animation=None) if is_playing else scene, value
            )

        self._is_source = True
        adjust(self._document, change)
        self._is_source = False

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            event.ignore()
            return
        self.setSliderDown(True)
        offset = event.position().x() - self.pixel_at(self.value() / STEPS)
        self._grip = offset if abs(offset) <= self._radius + 2 else 0.0
        # A touch alone puts the slider's strategy in play.
        self._put(self._parameter.get(self._document.scene))
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.isSliderDown():
            along = (event.position().x() - self._grip - self.pixel_at(0)) / (
                self.pixel_at(1) - self.pixel_at(0)
            )
            self.setValue(round(STEPS * min(1, max(0, along))))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.setSliderDown(False)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not (self.hasFocus() and event.angleDelta().y()):
            event.ignore()
            return
        if not self._wheel_pause.isActive():
            self._document.begin_drag()
        self._wheel_pause.start()
        # A trackpad sends many small turns, which add up to notches.
        self._turned += event.angleDelta().y()
        while abs(self._turned) >= _NOTCH:
            way = 1 if self._turned > 0 else -1
            self._turned -= way * _NOTCH
            self._step(way)

    def _end_wheel(self) -> None:
        if not self.isSliderDown():
            self._document.end_drag()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Right, Qt.Key.Key_Up):
            self._step(1)
        elif event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Down):
            self._step(-1)
        else:
            super().keyPressEvent(event)

    def _step(self, way: int) -> None:
        """Move to the next round value, stopping at any mark on the way."""
        scene, track = self._document.scene, self._current_track()
        value = self._parameter.get(scene)
        ahead = (track.value(track.position(value) + way * steps / 100) for steps in range(1, 101))
        target = next((v for v in ahead if way * (v - value) > 0), value)
        passed = [
            m
            for m in self._parameter.marks(scene)
            if 0 < way * (m - value) < way * (target - value)
        ]
        self._put(min(passed, key=lambda mark: abs(mark - value), default=target))

    def sizeHint(self) -> QSize:
        return QSize(120, round(2 * self._radius) + 7)

    def minimumSizeHint(self) -> QSize:
        return QSize(60, self.sizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        look, is_in_play = self._look, self._look.is_in_play
        colours, middle, radius = self.palette(), self.height() / 2, self._radius
        first, last = self.pixel_at(0), self.pixel_at(1)

        def pixel_at(position: float) -> float:
            return first + position * (last - first)

        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)

            def bar(start: float, end: float, half: float, role: QPalette.ColorRole) -> None:
                left, right = pixel_at(start) - 2, pixel_at(end) + 2
                painter.setBrush(colours.color(role))
                painter.drawRoundedRect(QRectF(left, middle - half, right - left, 2 * half), 2, 2)

            painter.setPen(Qt.PenStyle.NoPen)
            bar(0, 1, radius / 4, QPalette.ColorRole.Mid)
            painter.setOpacity(0.8 if is_in_play else 0.5)
            for start, end in look.stretches:
                # A stretch that the handle could hide stands out above and below it.
                is_narrow = pixel_at(end) - pixel_at(start) < 2 * radius
                bar(start, end, middle if is_narrow else radius / 1.8, FEASIBLE_ROLE)
            painter.setBrush(colours.color(FEASIBLE_ROLE))
            for side in look.open_ends:
                outward = 1 if side else -1
                base = pixel_at(side) + 2 * outward
                tip = QPointF(base + (radius + 1) * outward, middle)
                painter.drawPolygon(
                    [
                        QPointF(base, middle - 0.9 * radius),
                        tip,
                        QPointF(base, middle + 0.9 * radius),
                    ]
                )
            painter.setOpacity(1)
            painter.setPen(colours.color(MUTED_ROLE))
            for x in map(pixel_at, look.marks):
                painter.drawLine(
                    QPointF(x, middle + 0.8 * radius), QPointF(x, middle + 1.15 * radius)
                )
            role = SIDE_ROLES.get(self._parameter.side or "", MUTED_ROLE)
            colour = colours.color(role if look.is_possible or not is_in_play else WARNING_ROLE)
            centre = QPointF(pixel_at(self.value() / STEPS), middle)
            if self.hasFocus():
                painter.setPen(QPen(colours.color(QPalette.ColorRole.WindowText), 1.2))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawEllipse(centre, radius + 2, radius + 2)
            painter.setPen(QPen(colour, 2))
            painter.setBrush(colour if is_in_play else colours.color(QPalette.ColorRole.Base))
            painter.drawEllipse(centre, radius - 1.5, radius - 1.5)
