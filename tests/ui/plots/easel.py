"""Painting a figure by each of the painter's two ways, and looking at the result."""

from itertools import pairwise

import numpy as np
from PySide6.QtCore import QBuffer, QIODevice, QRect, QRectF, QSize
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgGenerator, QSvgRenderer

from zdgui.pages.figure import Axis, Figure
from zdgui.ui.plots.arranging import lay_out
from zdgui.ui.plots.layout import home_range
from zdgui.ui.plots.plot import Plot
from zdgui.ui.theme import Look

SIZE = (600, 400)
LOOK = Look("light")


def figure_of(*marks, **changes):
    """Return a figure that runs from 0 to 10 both ways."""
    axes = {"x": Axis("Round", 0, 10), "y": Axis("Score", 0, 10)}
    return Figure("test", "A title", marks=marks, **axes | changes)


def layout_of(figure, size=SIZE, zoom=None):
    return lay_out(figure, LOOK, size, home_range(figure), zoom)


def as_array(image):
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    rows = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1, 4)
    return rows[:, : image.width(), :3].astype(int)


class Painted:
    """A figure's pixels, on screen or through an SVG file, with a map of the test's own."""

    def __init__(self, figure, way, look=LOOK, zoom=None):
        plot = Plot()
        plot.resize(*SIZE)
        plot.show_figure(figure, look)
        plot.zoom_to(zoom)
        self.svg = _svg(plot) if way == "svg" else ""
        self.pixels = as_array(_rendered(self.svg) if self.svg else plot.grab().toImage())
        self.box, self.words = plot.arrangement.plot, plot.marks.words
        self._ends = zoom or (figure.x.low, figure.x.high, figure.y.low, figure.y.high)
        plot.close()
        plot.deleteLater()

    def at(self, x, y):
        """Return the pixel of a point, on linear axes."""
        left, top, right, bottom = self.box
        across = np.interp(x, self._ends[:2], (left, right))
        return float(across), float(np.interp(y, self._ends[2:], (bottom, top)))

    def colour_at(self, x, y):
        column, row = self.at(x, y)
        return self.pixels[int(row), int(column)]

    def blue(self):
        """Return the middles of the pixels that are clearly in X's colour, as rows of x and y."""
        red, _, blue = self.pixels.transpose(2, 0, 1)
        return np.argwhere(blue - red > 60)[:, ::-1] + 0.5

    def tinted(self):
        """Return the pixels that have even a tint of X's colour, which no grey has."""
        red, _, blue = self.pixels.transpose(2, 0, 1)
        return np.argwhere(blue - red > 28)[:, ::-1] + 0.5


def _svg(plot):
    buffer, device = QBuffer(), QSvgGenerator()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    device.setOutputDevice(buffer)
    device.setSize(QSize(*SIZE))
    device.setViewBox(QRect(0, 0, *SIZE))
    with QPainter(device) as painter:
        plot.draw_into(painter, QRectF(0, 0, *SIZE))
    return bytes(buffer.data().data()).decode()


def _rendered(svg):
    image = QImage(*SIZE, QImage.Format.Format_RGB32)
    image.fill("black")
    with QPainter(image) as painter:
        QSvgRenderer(svg.encode()).render(painter)
    return image


def distances(points, path):
    """Return each point's distance from a path, by sampling the path finely."""
    ends = pairwise(np.array(path, dtype=float))
    samples = np.vstack([np.linspace(a, b, 2 + int(5 * np.hypot(*(b - a)))) for a, b in ends])
    return np.array([np.hypot(*(samples - point).T).min() for point in points])
