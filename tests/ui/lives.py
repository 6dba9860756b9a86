"""Seeded random use, over many starts of the real program, each ended by quitting or a kill.

The long run: `python -m tests.ui.lives 60 150`, for 60 lives of up to 150 actions.
"""

import hashlib
import os
import random
import subprocess
import sys
import tempfile
import threading
import traceback
from pathlib import Path

ROOT = Path(__file__).parents[2]


def fingerprint(document):
    """Of all that should come back. The whole scenes count, and not what a file says of them."""
    parts = [document.own.path, document.own.is_unsaved]
    for desk in filter(None, (document.own, document.visit)):
        workspace = desk.workspace
        parts += [workspace.index, workspace.lesson.title]
        parts += [_described(scene) for scene in (*workspace.lesson.scenes, workspace.scene)]
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


def _described(scene):
    from zdgui.scene.resolving import resolve

    fields = vars(scene) | {
        "hide": sorted(scene.hide),
        "recording": scene.recording and scene.recording.digest,
        # Reading a file spells out the numbers of a player that follow the game.
        "x": resolve(scene.x, scene.game, "x", scene.conditions),
        "y": resolve(scene.y, scene.game, "y", scene.conditions),
        "population": [(m.name, m.share, m.player.kind) for m in scene.population],
        "pins": [pin.label for pin in scene.pins],
    }
    for side in "xy":
        fields[side] = fields[side].title, fields[side].strategy
    return repr(fields)


def live(home, seed, actions, ending):
    """One life, which reports each state and each moment at which the disk has caught up."""
    from PySide6.QtCore import QEvent, Qt, QTimer
    from PySide6.QtGui import QAction
    from PySide6.QtWidgets import QApplication, QWidget

    from tests.ui.monkey import act
    from zdgui.ui.app import application, share_interpreter
    from zdgui.ui.shell.main_window import MainWindow

    def say(*words):
        print(*words, flush=True)

    def report(*error):
        say("fault", repr("".join(traceback.format_exception(*error))))

    def answer():
        if dialog := QApplication.activeModalWidget():
            buttons = dialog.buttons() if dialog.inherits("QMessageBox") else []
            dice.choice(buttons).click() if buttons else dialog.reject()

    sys.excepthook = report
    dice, app = random.Random(seed), application()
    random.seed(seed)
    app.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    share_interpreter(app)
    window = MainWindow(home)
    document, files, lesson = window.document, window.file_actions, home / "lesson.zd"
    window.show()
    app.processEvents()
    say("found", fingerprint(document))
    document.changed.connect(lambda: say("state", fingerprint(document)))
    answering = QTimer(interval=5, timeout=answer)
    answering.start()

    def command(name):
        return window.findChild(QAction, f"{name}_action").trigger

    def play():
        command("play")()
        for _ in range(dice.randint(1, 4)):
            window.page_view.findChild(QWidget, dice.choice(["play_up", "play_down"])).click()

    extras = [play, play, lambda: files._save_to(lesson), lambda: files.open(lesson)]
    extras += map(command, ("introduction", "finish_visit", "finish_visit", "new"))
    for _ in range(actions):
        dice.choice(extras)() if dice.random() < 0.12 else act(window, dice)
        app.processEvents()
        app.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        if window._recovery.is_up_to_date:
            say("kept", fingerprint(document))
    if ending == "quit":
        assert window.close()
    while ending == "late kill" and not window._recovery.is_up_to_date:
        threading.Event().wait(0.02)
        app.processEvents()
    if ending != "kill":
        say("kept", fingerprint(document))
    say("end")
    # The parent kills what has not quit, at whatever it is doing by then.
    while ending != "quit":
        app.processEvents()


def run(lives, most_actions, seed=1):
    """Return what went wrong, and how many different states were found again."""
    dice, faults, allowed, found = random.Random(seed), [], None, set()
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen"}
    with tempfile.TemporaryDirectory() as home:
        for number in range(lives + 1):
            ending = ("quit", "late kill", "kill")[number % 3] if number < lives else "quit"
            actions = dice.randint(most_actions // 2, most_actions) if number < lives else 0
            arguments = ["live", home, str(1000 * seed + number), str(actions), ending]
            command = [sys.executable, "-X", "faulthandler", "-m", "tests.ui.lives", *arguments]
            with subprocess.Popen(
                command, stdout=subprocess.PIPE, text=True, cwd=ROOT, env=environment
            ) as child:
                watchdog = threading.Timer(300, child.kill)
                watchdog.start()
                word = ""
                for line in child.stdout:
                    word, _, value = line.strip().partition(" ")
                    if word == "found":
                        found.add(value)
                        if allowed and value not in allowed:
                            faults.append(f"life {number} did not find the work of the one before")
                    if word in ("found", "kept"):
                        allowed = {value}
                    elif word == "state":
                        allowed.add(value)
                    elif word == "fault":
                        faults.append(f"life {number}: {value}")
                    elif word == "end":
                        break
                if ending != "quit":
                    threading.Event().wait(dice.uniform(0, 0.5) if ending == "kill" else 0)
                    child.kill()
                child.communicate()
                watchdog.cancel()
                if word != "end" or (ending == "quit" and child.returncode):
                    faults.append(f"life {number} ended early, with status {child.returncode}")
    return list(dict.fromkeys(faults)), len(found)


if __name__ == "__main__":
    if sys.argv[1] == "live":
        live(Path(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4]), sys.argv[5])
    else:
        problems, states = run(*map(int, sys.argv[1:]))
        print(*problems, f"{len(problems)} faults; {states} different states came back", sep="\n")
        sys.exit(bool(problems))
