"""The real window at 1920×1080: frames during a drag, the first curve, start-up and memory.

Each measurement runs in a process of its own: `python -m tests.benchmarks.window NAME`.
"""

import json
import math
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.measure import Row, ms, percentile

FRAMES = 240
DRAGS = [
    ("explore", "convergence", "chi"),
    ("explore", "convergence", "T"),
    ("explore", "convergence", "discount"),
    *(("explore", tab, "chi") for tab in ("error", "map", "chain")),
    *(
        ("respond", tab, "chi")
        for tab in ("give-in", "retaliate", "in-kind", "outwit", "adapt", "learn")
    ),
    ("play", "known", "chi"),
]


def child(module, *arguments):
    """Run a module in a process of its own, and return the JSON that it prints."""
    with tempfile.TemporaryDirectory() as home:
        command = [sys.executable, "-m", module, *map(str, arguments)]
        done = subprocess.run(
            command, env=os.environ | {"ZDGUI_HOME": home}, stdout=subprocess.PIPE, check=True
        )
    return json.loads(done.stdout)


def window_rows():
    found = child(__name__, "drags")
    main, *others = (found[" ".join(drag)] for drag in DRAGS)
    slow = percentile(main["frames"], 0.95)
    frame = f"{ms(slow)} (median {ms(statistics.median(main['frames']))})"
    yield Row(
        "χ slider to painted frame, simulation running, 95th percentile",
        frame,
        "16 ms",
        "8 ms",
        slow <= 0.016,
    )
    worst, where = max(
        (percentile(f["frames"], 0.95), d) for f, d in zip(others, DRAGS[1:], strict=True)
    )
    yield Row(
        "The same, slowest of 12 other sliders and tabs",
        f"{ms(worst)} ({where[2]} on {where[1]})",
        "16 ms",
        "8 ms",
        worst <= 0.016,
    )
    first = percentile(found["first curve"], 0.95)
    exact = "the exact curves are in the same frame" if all(main["complete"]) else "exact ones late"
    what = "A change to the first simulated curve, 95th percentile"
    yield Row(what, f"{ms(first)}; {exact}", "33 ms", "the same frame", first <= 2 / 60)
    follow = percentile(found["tournament"]["frames"], 0.95)
    is_whole = all(found["tournament"]["complete"])
    yield Row(
        "Slider to painted 20-strategy tournament, 95th percentile",
        ms(follow),
        "50 ms",
        is_met=follow <= 0.05 and is_whole,
    )
    start = statistics.median(child(__name__, "start", time.time()) for _ in range(5))
    yield Row("Start to the first painted window", ms(start), "1.5 s", "0.8 s", start <= 1.5)
    sizes = ((10_000, 7_000), (100_000, 7_000), (10_000, 70_000))
    usual, wide, long = (child(__name__, "memory", *size) for size in sizes)
    memory = f"{usual:.0f}, {wide:.0f} and {long:.0f} MB"
    yield Row(
        "Peak memory: default, 10 times the games, 10 times the rounds",
        memory,
        "300, 400, 400 MB",
        is_met=usual <= 300 and max(wide, long) <= 400,
    )


def open_window():
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest

    from zdgui.ui.app import application, share_interpreter
    from zdgui.ui.shell.main_window import MainWindow

    app, window = application(), MainWindow()
    share_interpreter(app)
    window.setWindowFlag(Qt.WindowType.FramelessWindowHint)
    window.setWindowState(Qt.WindowState.WindowNoState)
    window.setGeometry(0, 0, 1920, 1080)
    window.show()
    QTest.qWaitForWindowExposed(window)
    return app, window


def idle(seconds):
    from PySide6.QtCore import QEventLoop, Qt, QTimer

    loop, timer = QEventLoop(), QTimer(singleShot=True, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(loop.quit)
    timer.start(round(1000 * seconds))
    loop.exec()


def _drag(app, window, key):
    """Back and forth, pausing after each frame so that the worker is busy when the next comes."""
    from PySide6.QtCore import QEvent, QPointF, Qt
    from PySide6.QtGui import QMouseEvent
    from PySide6.QtWidgets import QSlider

    slider, left = window.findChild(QSlider, key), Qt.MouseButton.LeftButton

    def send(kind, position):
        at = QPointF(slider.pixel_at(position), slider.height() / 2)
        app.sendEvent(slider, QMouseEvent(kind, at, at, left, left, Qt.KeyboardModifier.NoModifier))

    send(QEvent.Type.MouseButtonPress, slider.value() / 1000)
    frames, complete = [], []
    for number in range(FRAMES):
        idle(0.008)
        before, start = window.document.scene, time.perf_counter()
        send(QEvent.Type.MouseMove, 0.65 + 0.25 * math.sin(number / 9))
        has_result = window.worker.result is not None
        # Layout requests first, then the paint and its flush to the display.
        app.sendPostedEvents()
        app.sendPostedEvents()
        if window.document.scene != before:
            frames.append(time.perf_counter() - start)
            complete.append(has_result)
    send(QEvent.Type.MouseButtonRelease, 0.5)
    return {"frames": frames, "complete": complete}


def _first_curves(app, window):
    from PySide6.QtCore import QEventLoop
    from PySide6.QtWidgets import QSlider

    times, worker = [], window.worker
    for number in range(60):
        idle(0.1)
        start = time.perf_counter()
        window.findChild(QSlider, "chi").setValue(400 + 9 * number)
        while not (worker.result.simulation and len(worker.result.simulation.rounds) > 1):
            app.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        app.sendPostedEvents()
        app.sendPostedEvents()
        times.append(time.perf_counter() - start)
    return times


def drags(only=""):
    from tests.benchmarks.engine import population
    from zdgui.scene.scene import Scene

    app, window = open_window()
    found = {} if only else {"first curve": _first_curves(app, window)}
    for screen, tab, key in DRAGS:
        if only in (name := f"{screen} {tab} {key}"):
            scene = Scene(folk="discounted" if key == "discount" else "nash-threat").on(screen, tab)
            window.document.edit(lambda _, scene=scene: scene)
            idle(0.3)
            found[name] = _drag(app, window, key)
    if only in "tournament":
        window.document.edit(
            lambda _: Scene(population=population(20)).on("tournament", "overview")
        )
        found["tournament"] = _drag(app, window, "chi")
    window.close()
    return found


def start(launched):
    """Through the program's own entry point."""
    from zdgui.cli import main
    from zdgui.ui.plots.view import PlotView

    original = PlotView.paintEvent

    def paint(view, event):
        original(view, event)
        if view.objectName() == "convergence":
            print(time.time() - float(launched), flush=True)
            os._exit(0)

    PlotView.paintEvent = paint
    main([])


def memory(games, rounds):
    _, window = open_window()
    window.document.set(games=int(games), rounds=int(rounds))
    while window.worker.is_running:
        idle(0.05)
    window.close()
    # Linux's own record; getrusage would include the parent's peak.
    return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1000


if __name__ == "__main__":
    print(
        json.dumps({"drags": drags, "start": start, "memory": memory}[sys.argv[1]](*sys.argv[2:]))
    )
