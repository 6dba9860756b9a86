"""Rewriting LaTeX's tables and matrices as plain rows, with tabs between their cells."""

import re

from zdgui.common.errors import InputError
from zdgui.formats.tables.program_code import CALCULATION, NEW_LINE, NEW_ROW

LATEX = re.compile(r"\\begin\{|&.*\\(?:\\|cr\b)")

_ARGUMENT = r"\s*\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"
_OPTION = r"(?:\[[^][]*\])?"
_ENVIRONMENT = re.compile(
    rf"\\begin\{{(?:(?:tabular[x*]|game\*?)\}}{_ARGUMENT}|(?:tabular|array|tblr|NiceTabular)\}}"
    rf"{_OPTION}|\w*matrix\}})(?:(?<!matrix\}}){_ARGUMENT})?(?P<options>(?:\[[^][]*\])*)"
    r"(?P<body>.*?)\\end\{[\w*]+\}",
    re.DOTALL,
)
_STYLES = (
    r"text(?:bf|it|rm|sf|tt|sc)?|math(?:bf|it|rm|sf)|(?:under|over)line|emph|bm|boldsymbol|bf|it|"
    r"[fm]box|boxed|circled|left|right|centering|small|large|bfseries|displaystyle|q?quad|"
    r"hline|(?:top|mid|bottom)rule|k?bordermatrix|noindent|hfill"
)
_COMMANDS = (
    (rf"\\multicolumn\{{(\d)\}}{_ARGUMENT}{_ARGUMENT}", lambda m: m[3] + "\t" * (int(m[1]) - 1)),
    (r"\\multirow\{[^{}]*\}(?:\*|\{[^{}]*\})", ""),
    (
        r"\\(?:begin|end|c(?:mid)?(?:line|rule)(?:\(\w+\))?|label|usepackage|documentclass|"
        rf"[hv]space\*?|phantom|(?:text|cell|row)?color|rotatebox){_OPTION}\{{[^{{}}]*\}}{_OPTION}",
        "",
    ),
    (r"\\(?:renewcommand|setlength)\{?\\\w+\}?\{[^{}]*\}", ""),
    (r"(\d?)\\[dts]?frac(?:\{(-?[\d.]+)\}|(\d))(?:\{([\d.]+)\}|(\d))",
     lambda m: f"{m[1] and m[1] + ' '}{m[2] or m[3]}/{m[4] or m[5]}"),
    # LaTeX's decimal comma is written {,}, so a bare one divides a pair.
    (r"(?<=\d),(?!\d{3}(?!\d))", ", "),
    (r"\^\{?(?:\*+|\\ast|\\star)\}?", "*"),
    (rf"\\(?:{_STYLES})(?![a-zA-Z])|\\[][()!]|(?<!\\)[${{}}]", ""),
    (r"\\[,;: ]|~", " "),
    (r"(?:(?<!\d)--|\\textminus ?)(?=\d)", "-"),
    (r"\\([$%&#_])", r"\1"),
)  # fmt: skip
_CALCULATED = re.compile(
    r"(?:\d\}?|-|\\cdot|\\times) *\\begin\{\w*matrix|\\end\{\w*matrix\} *[-^'*+/]"
)


def from_latex(text: str) -> str:
    """Rewrite each table's rows, and drop the commands that only style them."""
    if _CALCULATED.search(text):
        raise InputError(CALCULATION)
    text = re.sub(r"(?<!\\)%.*", "", text).replace("\t", " ")
    if caption := re.search(rf"\\caption{_ARGUMENT}", text):
        text = " ".join(caption[1].split()) + NEW_ROW + text.replace(caption[0], "")
    text = _ENVIRONMENT.sub(_environment, text) if "\\begin" in text else _table(text)
    for pattern, replacement in _COMMANDS:
        text = re.sub(pattern, replacement, text)  # type: ignore[call-overload]
    return text


def _environment(match: re.Match[str]) -> str:
    # The options of sgame are the players, and then the caption.
    options = re.findall(r"\[([^][]*)\]", match["options"])
    caption = options.pop() if len(options) % 2 else ""
    return NEW_ROW.join(["", caption, _table(match["body"]), "", *options, ""])


def _table(body: str) -> str:
    rows = re.split(r"\\\\(?:\[[^][]*\])?|\\(?:cr|tabularnewline)\b", body.replace("\n", NEW_LINE))
    return NEW_ROW.join(re.sub(r"(?<!\\)&|\\>", "\t", row) for row in rows)
