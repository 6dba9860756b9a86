"""Frames of a slider drag at 1920×1080, in turns with a bare pyqtgraph window.

The bare window shows as many marks as Explore, with stock items, and computes nothing. As the two
take turns, a slow or busy machine changes their ratio little.

    python -m tests.benchmarks.comparison [NAME...]
"""

import json
import statistics
import sys
import time
from fractions import Fraction

import numpy as np

from tests.benchmarks.measure import Row, percentile
from tests.benchmarks.window import child, idle, open_window

TURNS, FRAMES = 4, 30
LIMITS = {"convergence": 0.45}
USUAL_LIMIT = 0.6


class BareWindow:
    """Two plots: four lines and 400 dots in one, and ten curves of 100 points in the other."""

    def __init__(self):
        import pyqtgraph as pg

        self.widget = pg.GraphicsLayoutWidget()
        self.widget.setBackground("white")
        self.widget.resize(1550, 900)
        left, right = (self._plot(width) for width in (5, 100))
        colours = ["blue", "red"] * 5
        pens = [pg.mkPen(colour, width=2) for colour in colours]
        self._lines = [left.plot(pen=pen, antialias=True) for pen in pens[:4]]
        self._curves = [right.plot(pen=pen, antialias=True) for pen in pens]
        self._dots = pg.ScatterPlotItem(size=5, pen=None)
        left.addItem(self._dots)
        self._cloud = 2 + np.random.default_rng(0).standard_normal((2, 400)) / 5
        self.widget.show()

    def _plot(self, width):
        plot = self.widget.addPlot()
        plot.showGrid(x=True, y=True)
        plot.setRange(xRange=(0, width), yRange=(0, 5))
        return plot

    def move_to(self, frame):
        shift, rounds = frame / 100, np.linspace(1, 100, 100)
        for start, line in enumerate(self._lines):
            line.setData(x=[0, 3, 5], y=[start, 3 + shift, 1])
        for number, curve in enumerate(self._curves):
            limit, first_gap = 1.5 + number % 2, (number - 5 + 2 * shift) / 3
            curve.setData(x=rounds, y=limit + first_gap * rounds**-0.5)
        self._dots.setData(x=self._cloud[0] + shift, y=self._cloud[1] + shift)


def _frame_times(app, change, clock):
    times = []
    for frame in range(1, FRAMES + 1):
        # The pause lets the background work start, as it does between two moves of a hand.
        idle(0.008)
        start = clock()
        change(frame)
        # The change, the layout that it asks for, and the paint.
        for _ in range(3):
            app.processEvents()
        times.append(clock() - start)
    return times


def drag_beside(app, window, bare, key="chi", clock=time.perf_counter):
    """Return the frame times of a drag over a quarter of a slider, and those of the bare window."""
    from PySide6.QtWidgets import QSlider

    slider = next(found for found in window.findChildren(QSlider, key) if found.isVisible())
    home, step = slider.value(), (slider.maximum() - slider.minimum()) / 4 / FRAMES
    ours, theirs = [], []
    for _ in range(TURNS):
        slider.setSliderDown(True)
        ours += _frame_times(app, lambda frame: slider.setValue(round(home + frame * step)), clock)
        slider.setSliderDown(False)
        window.worker.stop()
        idle(0.1)
        theirs += _frame_times(app, bare.move_to, clock)
    return ours, theirs


def drags():
    """Return the scenes to time, each with its slider: χ on every tab, and two hard cases."""
    from zdgui.pages.registry import SCREENS, controls_of
    from zdgui.pages.screen import Control
    from zdgui.scene.player import Player
    from zdgui.ui.state.document import START

    start = START.scenes[0]
    tabs = [start.on(screen.key, tab.key) for screen in SCREENS.values() for tab in screen.tabs]
    odds = tuple(Fraction(1 + 7 * state % 9, 10) for state in range(64))
    patient = start.changed(folk="discounted", discount=Fraction(3, 4))
    return {
        **{scene.tab: (scene, "chi") for scene in tabs if Control.PLAYER_X in controls_of(scene)},
        "memory-three": (start.changed(x=Player("memory-n", p=odds)), "noise"),
        "patient-folk": (patient, "discount"),
    }


def shares(*only):
    """Return for each drag our median and 95th percentile, and the bare window's."""
    app, window = open_window()
    bare, found = BareWindow(), {}
    for name, (scene, key) in drags().items():
        if not only or name in only:
            window.document.edit(lambda _, scene=scene: scene)
            idle(0.3)
            found[name] = [
                (statistics.median(times), percentile(times, 0.95))
                for times in drag_beside(app, window, bare, key)
            ]
    window.close()
    return found


def comparison_rows():
    for tab, (ours, bare) in child(__name__).items():
        median, slow = (mine / theirs for mine, theirs in zip(ours, bare, strict=True))
        limit = LIMITS.get(tab, USUAL_LIMIT)
        yield Row(
            f"A frame on {tab} as a share of the bare window's: median, 95th percentile",
            f"{median:.2f}, {slow:.2f} ({1000 * ours[0]:.1f} ms against {1000 * bare[0]:.1f} ms)",
            str(limit),
            "0.25",
            max(median, slow) <= limit,
        )


if __name__ == "__main__":
    print(json.dumps(shares(*sys.argv[1:])))
