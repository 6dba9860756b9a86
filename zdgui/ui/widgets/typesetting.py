"""Turning LaTeX into outlines, which can be filled in any colour and at any size."""

import re
import warnings
from dataclasses import dataclass
from functools import cache, lru_cache
from types import ModuleType
from typing import Any
from xml.etree.ElementTree import Element, fromstring

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath, QPainterPathStroker, QTransform

from zdgui.prose.dollar_rule import Latex

_EM = 100
_LONGEST = 1000
_LARGEST_EMS = 200
_LARGEST_LENGTH = 100
_MOST_EFFORT = 2000
"""About a second of typesetting."""
_PATH_STEP = re.compile(r"([MLQCZ])([^MLQCZ]*)")


@dataclass(frozen=True)
class Typeset:
    """A formula's outlines in type of size 1, from the left end of its baseline."""

    outlines: tuple[QPainterPath, ...]
    width: float
    ascent: float
    descent: float


@dataclass(frozen=True)
class Broken:
    """A formula that cannot be typeset, with the reason as a whole sentence."""

    reason: str


@cache
def _ziamath() -> ModuleType:
    """Load the typesetter, which takes too long to do while the window opens."""
    with warnings.catch_warnings():
        # It finds its font through a function that some versions of Python deprecate.
        warnings.simplefilter("ignore", DeprecationWarning)
        import ziamath
        from ziamath.config import config

    # Plain paths, without references to shared symbols.
    config.svg2 = False
    return ziamath


@lru_cache(maxsize=1024)
def typeset(formula: Latex) -> Typeset | Broken:
    """Typeset one formula, or say why that cannot be done."""
    if fault := _fault_in_source(formula.body):
        return fault
    ziamath = _ziamath()
    try:
        mathml = ziamath.tex.tex2mml(" ".join(formula.body.split()), not formula.is_displayed)
        if fault := _fault_in_size(fromstring(mathml)):
            return fault
        laid_out = ziamath.Math(mathml, size=_EM)
        return _fault_in_symbols(laid_out) or _outlined(laid_out)
    except Exception:
        # Bad LaTeX raises anything from AssertionError to RecursionError.
        return Broken("A part of it is missing or out of place.")


def _fault_in_source(body: str) -> Broken | None:
    if len(body) > _LONGEST:
        return Broken(f"It has more than {_LONGEST:,} characters.")
    if macro := re.search(r"\\(def|(re)?new(command|environment))(?![A-Za-z])", body):
        return Broken(f"The command {macro[0]} is not known.")
    depth = 0
    for token in re.findall(r"\\.|[{}]", body):
        depth += {"{": 1, "}": -1}.get(token, 0)
        if depth < 0:
            return Broken("A closing brace has no opening one.")
    return Broken("A brace is not closed.") if depth else None


def _fault_in_size(mathml: Element) -> Broken | None:
    """Find what would keep the typesetter busy for so long that the window seemed dead."""
    for element in mathml.iter():
        for value in element.attrib.values():
            length = re.fullmatch(r"\s*[-+]?([\d.]+)\s*[a-z]*\s*", value)
            if length and float(length[1]) > _LARGEST_LENGTH:
                return Broken("It is too large.")
    return (
        Broken("It is too long or too deeply nested.") if _effort(mathml) > _MOST_EFFORT else None
    )


def _effort(element: Element) -> int:
    """Count the symbols that will be laid out. Each row lays out all that it holds twice."""
    inner = sum(map(_effort, element)) or 1
    return 2 * inner if element.tag.endswith("mrow") else inner


def _fault_in_symbols(laid_out: Any) -> Broken | None:
    """Find what the typesetter would pass on in silence, as raw text or as an empty box."""
    for text in laid_out.mathml.itertext():
        if command := re.match(r"\\[A-Za-z]+", text):
            return Broken(f"The command {command[0]} is not known.")
        for character in text:
            if character.isalpha() and not laid_out.font.glyphindex(character):
                return Broken(f"The character {character} can only stand outside a formula.")
    return None


def _outlined(laid_out: Any) -> Typeset | Broken:
    shapes = [_shape(element) for element in laid_out.svgxml() if element.tag in ("path", "rect")]
    bounds = QRectF()
    for shape in shapes:
        bounds = bounds.united(shape.boundingRect())
    if bounds.isEmpty():
        return Broken("It is empty.")
    if max(bounds.width(), bounds.height()) > _LARGEST_EMS * _EM:
        return Broken("It is too large.")
    left = min(0.0, bounds.left())
    to_ems = QTransform.fromScale(1 / _EM, 1 / _EM).translate(-left, 0)
    return Typeset(
        tuple(to_ems.map(shape) for shape in shapes),
        (bounds.right() - left) / _EM,
        -bounds.top() / _EM,
        bounds.bottom() / _EM,
    )


def _shape(element: Element) -> QPainterPath:
    """Read a glyph, a fraction's bar or a box from the typesetter's SVG."""
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.WindingFill)
    if element.tag == "rect":
        path.addRect(QRectF(*(float(element.attrib[key]) for key in ("x", "y", "width", "height"))))
    for step, text in _PATH_STEP.findall(element.get("d", "")):
        numbers = [float(number) for number in text.replace(",", " ").split()]
        points = map(QPointF, numbers[::2], numbers[1::2])
        draw: Any = {"M": path.moveTo, "L": path.lineTo, "Q": path.quadTo, "C": path.cubicTo}
        draw.get(step, path.closeSubpath)(*points)
    if "stroke-width" not in element.attrib:
        return path
    stroker = QPainterPathStroker()
    stroker.setWidth(float(element.attrib["stroke-width"]))
    return stroker.createStroke(path)
