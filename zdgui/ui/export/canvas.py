"""Painting into PNG, SVG and PDF."""

from collections.abc import Callable

from PySide6.QtCore import QBuffer, QByteArray, QIODevice, QMarginsF, QRect, QRectF, QSize, QSizeF
from PySide6.QtGui import QImage, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

Size = tuple[int, int]
Paint = Callable[[QPainter, QRectF], None]

_DOTS_PER_INCH = 96


def _painted(painter: QPainter, size: Size, zoom: float, paint: Paint) -> None:
    painter.scale(zoom, zoom)
    paint(painter, QRectF(0, 0, size[0] / zoom, size[1] / zoom))


def image(size: Size, zoom: float, paint: Paint) -> QImage:
    result = QImage(*size, QImage.Format.Format_RGB32)
    with QPainter(result) as painter:
        _painted(painter, size, zoom, paint)
    return result


def memory_file() -> QBuffer:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    return buffer


def contents(buffer: QBuffer) -> bytes:
    return bytes(QByteArray(buffer.data()).data())


def pdf_writer(buffer: QBuffer, page: QPageSize, title: str) -> QPdfWriter:
    writer = QPdfWriter(buffer)
    writer.setResolution(_DOTS_PER_INCH)
    writer.setPageSize(page)
    writer.setPageMargins(QMarginsF())
    writer.setTitle(title)
    writer.setCreator("ZD Explorer")
    return writer


def picture(form: str, size: Size, zoom: float, title: str, paint: Paint) -> bytes:
    """The file's bytes. `paint` works in pixels divided by `zoom`."""
    buffer = memory_file()
    device: QSvgGenerator | QPdfWriter
    if form == "png":
        image(size, zoom, paint).save(buffer, "PNG")  # type: ignore[call-overload]
        return contents(buffer)
    if form == "svg":
        device = QSvgGenerator()
        device.setOutputDevice(buffer)
        device.setResolution(_DOTS_PER_INCH)
        device.setSize(QSize(*size))
        device.setViewBox(QRect(0, 0, *size))
        device.setTitle(title)
        device.setDescription("Made with ZD Explorer")
    else:
        points = QSizeF(*size) * (72 / _DOTS_PER_INCH)
        page = QPageSize(
            points, QPageSize.Unit.Point, matchPolicy=QPageSize.SizeMatchPolicy.ExactMatch
        )
        device = pdf_writer(buffer, page, title)
    with QPainter(device) as painter:
        _painted(painter, size, zoom, paint)
    return contents(buffer)
