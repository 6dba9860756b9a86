"""Painting into PNG, SVG and PDF."""

import html
import re
from collections.abc import Callable

from PySide6.QtCore import QBuffer, QByteArray, QIODevice, QMarginsF, QRectF, QSizeF
from PySide6.QtGui import QFontInfo, QGuiApplication, QImage, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

Size = tuple[float, float]
"""Width and height in pixels. A vector file has 96 of them to the inch."""
Paint = Callable[[QPainter, QRectF], None]

_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_DOTS_PER_INCH = 96
PIXELS_PER_CENTIMETRE = _DOTS_PER_INCH / 2.54
PIXELS_PER_POINT = _DOTS_PER_INCH / 72


def _painted(painter: QPainter, size: Size, zoom: float, paint: Paint) -> None:
    painter.scale(zoom, zoom)
    paint(painter, QRectF(0, 0, size[0] / zoom, size[1] / zoom))


def image(size: Size, zoom: float, paint: Paint) -> QImage:
    """Paint an image. `paint` works in pixels divided by `zoom`."""
    result = QImage(round(size[0]), round(size[1]), QImage.Format.Format_RGB32)
    with QPainter(result) as painter:
        _painted(painter, (result.width(), result.height()), zoom, paint)
    return result


def memory_file() -> QBuffer:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    return buffer


def contents(buffer: QBuffer) -> bytes:
    return bytes(QByteArray(buffer.data()).data())


def pdf_writer(buffer: QBuffer, page: QPageSize, title: str) -> QPdfWriter:
    """Return a writer of pages without margins, at the resolution of `Size`."""
    writer = QPdfWriter(buffer)
    writer.setResolution(_DOTS_PER_INCH)
    writer.setPageSize(page)
    writer.setPageMargins(QMarginsF())
    writer.setTitle(title)
    writer.setCreator("ZD Explorer")
    return writer


def picture(form: str, size: Size, zoom: float, title: str, paint: Paint) -> bytes:
    """Return the bytes of a "png", "svg" or "pdf". `paint` works in pixels divided by `zoom`."""
    buffer = memory_file()
    if form == "png":
        image(size, zoom, paint).save(buffer, "PNG")  # type: ignore[call-overload]
        return contents(buffer)
    device = (_svg_writer if form == "svg" else _pdf_page)(buffer, size, title)
    with QPainter(device) as painter:
        _painted(painter, size, zoom, paint)
    return _portable_svg(contents(buffer), size) if form == "svg" else contents(buffer)


def _pdf_page(buffer: QBuffer, size: Size, title: str) -> QPdfWriter:
    exactly = QPageSize.SizeMatchPolicy.ExactMatch
    points = QSizeF(*size) / PIXELS_PER_POINT
    return pdf_writer(buffer, QPageSize(points, QPageSize.Unit.Point, matchPolicy=exactly), title)


def _svg_writer(buffer: QBuffer, size: Size, title: str) -> QSvgGenerator:
    writer = QSvgGenerator()
    writer.setOutputDevice(buffer)
    writer.setResolution(_DOTS_PER_INCH)
    writer.setSize(QSizeF(*size).toSize())
    writer.setViewBox(QRectF(0, 0, *size))
    writer.setTitle(title)
    writer.setDescription("Made with ZD Explorer")
    return writer


def _portable_svg(svg: bytes, size: Size) -> bytes:
    """Name fonts that any viewer has, give the size unrounded, and drop what XML forbids."""
    # Qt writes the name that it asked for, such as "Sans Serif", which means nothing to CSS.
    family = re.sub(r"['\\]", "", QFontInfo(QGuiApplication.font()).family())
    families = f"font-family=\"'{html.escape(family)}', Helvetica, Arial, sans-serif\""
    width, height = (f"{10 * side / PIXELS_PER_CENTIMETRE:.6g}mm" for side in size)

    def mended(tag: re.Match[str]) -> str:
        if tag[0].startswith("<svg"):
            return re.sub(r'width=".*?" height=".*?"', f'width="{width}" height="{height}"', tag[0])
        return re.sub(r'font-family="[^"]*"', families, tag[0])

    return re.sub(r"<[^>]*>", mended, _NOT_XML.sub("", svg.decode(errors="replace"))).encode()
