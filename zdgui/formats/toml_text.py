"""TOML as people type it, and TOML that is pleasant to edit by hand."""

import json
import re
import tomllib
from fractions import Fraction
from typing import Any

from zdgui.common import limits
from zdgui.common.errors import InputError, quoted
from zdgui.common.number_format import format_literal

# Strings and comments, which stay as they are. An unclosed one runs to its end, once.
STRINGS_AND_COMMENTS = re.compile(
    r'("""(?>(?:[^"\\]++|\\.|"(?!""))*)(?:"{3,5})?'
    r"|'''(?>(?:[^']++|'(?!''))*)(?:'{3,5})?"
    r'|"(?>(?:[^"\\\n]++|\\.)*)"?'
    r"|'[^'\n]*+'?"
    r"|[“„][^“”\n]*+[“”]?"
    r"|#[^\n]*+)",
    re.DOTALL,
)
_END_OF_VALUE = r"(?=[ \t]*+(?:\n|\}|\Z|[,;][ \t]*+[A-Za-z]))"
_REPAIRS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"[\xa0\u2009\u202f]", " "),
        (r"[−–—]", "-"),
        (r"\[([-\d.,/ \t\n]*+;[-\d.,;/ \t\n]*+)\]", lambda m: json.dumps(m[1].split(";"))),
        (r"(=[ \t]*+)([-+]?\d++,\d++|[-+]?\.\d++)" + _END_OF_VALUE, r'\1"\2"'),
        (r'(?<![\w."/-])(-?[\d.]++/[\d.]++)(?!")', r'"\1"'),
        (r"(?i)\b(true|false)\b", lambda m: m[1].lower()),
        (r"(=[ \t]*+)(?!true\b|false\b)([A-Za-z][\w-]*+)" + _END_OF_VALUE, r'\1"\2"'),
        (r";(?=[ \t]*+[A-Za-z]\w*+[ \t]*+=)", ","),
    )
]


def parse(text: str) -> dict[str, Any]:
    """Floats come back as their text, so that 0.1 stays exactly 1/10."""
    parts = STRINGS_AND_COMMENTS.split(text, maxsplit=limits.FILE_ENTRIES + 1)
    code = "x".join(parts[::2])
    if max(len(parts) // 2, sum(map(code.count, ",=["))) > limits.FILE_ENTRIES:
        raise InputError(f"the file has more than {limits.FILE_ENTRIES:,} entries")
    _check_limits(code)
    try:
        return _strict(text)
    except tomllib.TOMLDecodeError:
        repaired = "".join(_requoted(p) if i % 2 else _repaired(p) for i, p in enumerate(parts))
    try:
        return _strict(repaired)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_located(str(error), text)) from None


def _strict(text: str) -> dict[str, Any]:
    return tomllib.loads(text, parse_float=lambda number: number.replace("_", ""))


def _repaired(code: str) -> str:
    for pattern, replacement in _REPAIRS:
        code = pattern.sub(replacement, code)  # type: ignore[call-overload]
    return code


def _requoted(string: str) -> str:
    return _string(string[1:].rstrip("“”")) if string[0] in "“„" else string


def _check_limits(code: str) -> None:
    """Before parsing, which recurses on brackets and is quadratic in dotted keys."""
    depth = 0
    for bracket in re.findall(r"[][{}]", code):
        depth = depth + 1 if bracket in "[{" else max(0, depth - 1)
        if depth > limits.NESTING:
            raise InputError(f"brackets nest more than {limits.NESTING} deep")
    for word in re.findall(r"[^][{}=,;\n]{25,}", code):
        if word.count(".") > limits.NESTING:
            raise InputError(
                f"the key {quoted(word.strip())} nests more than {limits.NESTING} deep"
            )
        if len("".join(word.split())) > limits.NUMBER_LENGTH:
            raise InputError(
                f"{quoted(word.strip())} is longer than {limits.NUMBER_LENGTH} characters"
            )


def _located(message: str, text: str) -> str:
    place = re.search(r"\(at line (\d+), column \d+\)$", message)
    lines = text.rstrip("\n").split("\n")
    number = min(int(place[1]), len(lines)) if place else len(lines)
    scenes = sum(bool(re.match(r"(?i)\s*\[\[\s*scene\s*\]\]", line)) for line in lines[:number])
    cause = message.partition(" (at ")[0][:80]
    where = f"scene {scenes}, line {number}" if scenes else f"line {number}"
    return (
        f"{where}: cannot read {quoted(lines[number - 1].strip())} ({cause[:1].lower()}{cause[1:]})"
    )


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def inline(value: object) -> str:
    """A value on one line, except for a list of tables, which gets a line for each."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Fraction | int):
        text = format_literal(Fraction(value))
        return _string(text) if "/" in text or len(text) > 17 else text
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {inline(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list | tuple):
        items = [inline(item) for item in value]
        if any(isinstance(item, dict) for item in value):
            return "[\n" + "".join(f"    {item},\n" for item in items) + "]"
        return f"[{', '.join(items)}]"
    return _string(str(value))
