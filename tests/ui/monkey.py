"""Seeded random use of every screen. The long run: `python -m tests.ui.monkey 5000`."""

import gc
import random
import sys
import tempfile
import threading
from pathlib import Path

from PySide6.QtCore import QEvent, Qt, qInstallMessageHandler
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QLineEdit,
    QTabBar,
    QTreeWidget,
)

from tests.ui.driver import drag
from zdgui.pages.registry import SCREENS
from zdgui.ui.plots.view import PlotView
from zdgui.ui.widgets.slider import Slider

TEXTS = [
    "0",
    "1",
    "2",
    "-3",
    "1/3",
    "0,5",
    "1e-6",
    "1e9",
    "17",
    "0.999",
    "nan",
    "",
    "<i>x",
    "1/0",
    "1e-30",
]
KEYS = [
    getattr(Qt.Key, f"Key_{k}")
    for k in ("Left", "Right", "Up", "Down", "Home", "End", "Plus", "Minus", "Return")
]
# Those that open a dialog need an answer, and have tests of their own.
COMMANDS = [
    *SCREENS,
    *SCREENS,
    *(
        "undo",
        "undo",
        "redo",
        "reset",
        "reset",
        "pin",
        "unpin",
        "next_tab",
        "next_tab",
        "enlarge",
        "replay",
        "stop",
    ),
    *(
        "lesson_bar",
        "add_scene",
        "update_scene",
        "restore",
        "duplicate_scene",
        "delete_scene",
        "delete_scene",
    ),
    *("move_earlier", "next", "previous", "copy_sentence"),
]


def act(window, dice):
    top = window.presenter or window
    if dice.random() < (0.15 if window.presenter else 0.004):
        return window.presenter.close() if window.presenter else window.present()
    kinds = Slider, Slider, QLineEdit, QComboBox, QAbstractButton, QTabBar, PlotView, QTreeWidget
    usable = [w for w in top.findChildren(dice.choice(kinds)) if w.isVisible() and w.isEnabled()]
    if not usable or dice.random() < 0.2:
        return window.findChild(QAction, f"{dice.choice(COMMANDS)}_action").trigger()
    widget = dice.choice(usable)
    ends = [(dice.uniform(0, widget.width()), dice.uniform(0, widget.height())) for _ in range(2)]
    if isinstance(widget, Slider | PlotView) and dice.random() < 0.3:
        QTest.keyClick(widget, dice.choice(KEYS))
    elif isinstance(widget, Slider):
        drag(widget, *ends, steps=2)
    elif isinstance(widget, PlotView):
        spots = [h.at for h in widget.figure.handles if isinstance(h.at, tuple)]
        start = widget.arrangement.pixels([dice.choice(spots)])[0] if spots else ends[0]
        drag(widget.viewport(), tuple(start), dice.choice(ends), steps=2)
    elif isinstance(widget, QLineEdit):
        widget.selectAll()
        widget.insert(dice.choice(TEXTS))
        QTest.keyClick(widget, Qt.Key.Key_Return)
    elif isinstance(widget, QComboBox | QTabBar):
        index = dice.randrange(widget.count())
        if isinstance(widget, QTabBar) or widget.itemText(index):
            widget.setCurrentIndex(index)
    elif isinstance(widget, QTreeWidget):
        widget.setCurrentItem(widget.topLevelItem(dice.randrange(widget.topLevelItemCount())))
        QTest.keyClick(widget, Qt.Key.Key_Space)
    elif menu := widget.inherits("QPushButton") and widget.menu():
        menu.aboutToShow.emit()
        dice.choice([a for a in menu.actions() if not a.text().endswith("…")]).trigger()
    elif not widget.objectName().startswith("notice") and not widget.text().endswith("…"):
        widget.click()


def roam(window, actions, seed):
    """The screens visited."""
    dice, visited = random.Random(seed), set()
    for number in range(actions):
        act(window, dice)
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        if dice.random() < 0.2:
            # Now and then the worker gets to deliver.
            threading.Event().wait(0.04)
            QApplication.processEvents()
        if number % 100 == 99:
            gc.collect()
        visited.add(window.document.scene.screen)
    return visited


def main(actions, seed=1):
    import traceback
    import warnings

    from zdgui.ui.app import application, share_interpreter
    from zdgui.ui.shell.main_window import MainWindow

    faults = []
    warnings.simplefilter("error")
    sys.excepthook = lambda *error: faults.append("".join(traceback.format_exception(*error)))
    qInstallMessageHandler(
        lambda _, __, text: "This plugin does not" in text or faults.append(text)
    )
    share_interpreter(application())
    with tempfile.TemporaryDirectory() as home:
        window = MainWindow(Path(home))
        window.worker.failed.disconnect()
        window.worker.failed.connect(lambda e: sys.excepthook(type(e), e, e.__traceback__))
        window.show()
        for part in range(10):
            roam(window, actions // 10, 10 * seed + part)
            resident = int(Path("/proc/self/statm").read_text().split()[1]) * 4096 / 1e6
            widgets = len(QApplication.allWidgets())
            print(f"{(part + 1) * actions // 10} actions: {resident:.0f} MB, {widgets} widgets")
        window.file_actions.may_discard = lambda: True
        window.close()
    print(*dict.fromkeys(faults), f"{threading.active_count() - 1} threads left", sep="\n")
    return bool(faults) or threading.active_count() > 1


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
