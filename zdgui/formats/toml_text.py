"""TOML as people type it, and TOML that is pleasant to edit by hand."""

import json
import re
import tomllib
from bisect import bisect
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
_ESCAPE = re.compile(r'\\(?:[\\"]|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|[ \t]*\n|([a-zA-Z]+|.))')
_SPELT_OUT = {"b": r"\u0008", "f": r"\u000c", "t": r"\u0009", "n": r"\u000a", "r": r"\u000d"}
# LaTeX's commands that begin like the escapes for a tab, a line feed and a return.
_COMMANDS = re.compile(
    r"t(heta|imes|au|ilde|frac|ext[a-z]*|o|op)|n(u|e|eq|ot|otin|abla|eg)|r(ho|m|ight[a-z]*|angle)"
)


def parse(text: str) -> dict[str, Any]:
    """Parse TOML, mending common slips. Floats come back as text, so 0.1 stays exactly 1/10."""
    parts = STRINGS_AND_COMMENTS.split(text, maxsplit=limits.FILE_ENTRIES + 1)
    code = "x".join(parts[::2])
    if max(len(parts) // 2, sum(map(code.count, ",=["))) > limits.FILE_ENTRIES:
        raise InputError(f"the file has more than {limits.FILE_ENTRIES:,} entries")
    _check_limits(code)
    parts[1::2] = map(_with_backslashes, parts[1::2])
    try:
        return _strict("".join(parts))
    except tomllib.TOMLDecodeError:
        repaired = "".join(_requoted(p) if i % 2 else _repaired(p) for i, p in enumerate(parts))
    try:
        return _strict(repaired)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_located(str(error), text)) from None


def _with_backslashes(string: str) -> str:
    """Keep the backslashes of formulas, which TOML would take for escapes or refuse."""
    if string[0] != '"' or "\\" not in string:
        return string
    dollars = [sign.start() for sign in re.finditer(r"\$", string)]

    def kept(escape: re.Match[str]) -> str:
        word = escape[1]
        if not word:
            return escape[0]
        before = bisect(dollars, escape.start())
        is_in_formula = before % 2 and before < len(dollars)
        # “\\nu” could well be a new line and a “u”, unless it stands between dollar signs.
        is_command = _COMMANDS.fullmatch(word) and (
            is_in_formula or (word[0] != "n" and len(word) > 2)
        )
        is_escape = word in ("b", "f") or (word[0] in "tnr" and not is_command)
        return escape[0] if is_escape else "\\" + escape[0]

    # Whoever doubles one backslash, as saving does, has doubled them all.
    is_escaped = re.search(r"\\\\[a-zA-Z]", string)
    return string if is_escaped else _ESCAPE.sub(kept, string)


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
    written = json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")

    def unmistakable(escape: re.Match[str]) -> str:
        word = escape[1] or ""
        if word[:1] in ("b", "f") or _COMMANDS.fullmatch(word):
            return _SPELT_OUT[word[0]] + word[1:]
        return escape[0]

    # A tab before “heta” must not come back as a formula.
    return _ESCAPE.sub(unmistakable, written)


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
