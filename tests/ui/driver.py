"""Working the real window through its controls."""

from contextlib import contextmanager

from PySide6.QtCore import QEvent, QPointF, Qt, QTimer
from PySide6.QtGui import QAction, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QMenu, QMessageBox, QWidget

LEFT, NONE = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
PRESS, MOVE, RELEASE = (
    QEvent.Type.MouseButtonPress,
    QEvent.Type.MouseMove,
    QEvent.Type.MouseButtonRelease,
)


def mouse(widget, kind, x, y, held=True):
    at, button = QPointF(x, y), NONE if kind == MOVE else LEFT
    buttons = LEFT if held and kind != RELEASE else NONE
    event = QMouseEvent(
        kind, at, widget.mapToGlobal(at), button, buttons, Qt.KeyboardModifier.NoModifier
    )
    QApplication.sendEvent(widget, event)


def drag(widget, start, end, steps=4):
    mouse(widget, PRESS, *start)
    for step in range(1, steps + 1):
        mouse(widget, MOVE, *(a + (b - a) * step / steps for a, b in zip(start, end, strict=True)))
    mouse(widget, RELEASE, *end)


class Driver:
    def __init__(self, window, qtbot):
        self.window, self.qtbot = window, qtbot

    @property
    def scene(self):
        return self.window.document.scene

    @property
    def top(self):
        return self.window.presenter or self.window

    @property
    def said(self):
        return f"{self['headline'].text()} {self['detail'].text()}"

    @property
    def status(self):
        return self.window.statusBar().currentMessage()

    def __getitem__(self, name):
        """A control that the user can see."""
        QApplication.processEvents()
        (found,) = (w for w in self.top.findChildren(QWidget, name) if w.isVisible())
        return found

    def shows(self, name):
        return any(w.isVisible() for w in self.top.findChildren(QWidget, name))

    def settle(self):
        self.qtbot.waitUntil(lambda: not self.window.worker.is_running, timeout=60_000)
        QApplication.processEvents()

    def click(self, name):
        QTest.mouseClick(self[name], LEFT, pos=self[name].rect().center())

    def toggle(self, name):
        self[name].click()

    def type(self, name, text):
        field = self[name]
        field.setFocus()
        field.selectAll()
        field.insert(text)
        QTest.keyClick(field, Qt.Key.Key_Return)

    def choose(self, name, key):
        box = self[name]
        assert box.findData(key) >= 0
        box.setCurrentIndex(box.findData(key))

    def tab(self, bar, title):
        tabs = self[bar]
        index = [tabs.tabText(i) for i in range(tabs.count())].index(title)
        QTest.mouseClick(tabs, LEFT, pos=tabs.tabRect(index).center())

    def command(self, name):
        self.top.findChild(QAction, f"{name}_action").trigger()

    def key(self, key, modifiers=Qt.KeyboardModifier.NoModifier):
        self.top.activateWindow()
        self.qtbot.waitUntil(self.top.isActiveWindow)
        QTest.keyClick(self.top.focusWidget() or self.top, key, modifiers)
        QApplication.processEvents()

    def pick(self, menu, text):
        """An entry of a button's menu, or of a submenu by its title."""
        found = self.window.findChild(QMenu, menu) or self[menu].menu()
        found.aboutToShow.emit()
        next(action for action in found.actions() if action.text() == text).trigger()

    def slide(self, key, position):
        slider = self[key]
        middle = slider.height() / 2
        drag(
            slider,
            (slider.pixel_at(slider.value() / 1000), middle),
            (slider.pixel_at(position), middle),
        )

    def drag_on(self, plot, start, end, steps=4):
        view = self[plot]
        drag(view.viewport(), *view.arrangement.pixels([start, end]).tolist(), steps)

    def click_on(self, plot, point):
        self.drag_on(plot, point, point, steps=0)

    def offer(self, label):
        self.click(
            next(
                f"offer_{n}"
                for n in range(1, 5)
                if self.shows(f"offer_{n}") and self[f"offer_{n}"].text() == label
            )
        )

    @contextmanager
    def answering(self, *answers):
        """Each dialog gets the next answer: a button's text, a path, or a function."""
        waiting, texts = list(answers), []

        def answer():
            dialog = QApplication.activeModalWidget()
            if dialog is None or dialog.inherits("QProgressDialog"):
                return
            answer_given = waiting.pop(0) if waiting else None
            if isinstance(dialog, QMessageBox):
                texts.append(dialog.text())
            if answer_given is None:
                texts.append("unexpected dialog")
                dialog.reject()
            elif callable(answer_given):
                answer_given(dialog)
            elif isinstance(dialog, QFileDialog):
                dialog.findChild(QWidget, "fileNameEdit").setText(str(answer_given))
                dialog.accept()
            else:
                next(
                    b for b in dialog.buttons() if b.text().replace("&", "") == answer_given
                ).click()

        timer = QTimer(interval=5)
        timer.timeout.connect(answer)
        timer.start()
        try:
            yield texts
        finally:
            timer.stop()
        assert not waiting and "unexpected dialog" not in texts
