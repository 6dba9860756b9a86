"""Rewriting LaTeX and program code as plain rows, with tabs between their cells."""

import re
from functools import partial
from itertools import zip_longest

from zdgui.common.errors import InputError, quoted

# So that messages keep the file's line numbers: a new row within a line, a new line within a row.
NEW_ROW, NEW_LINE = "\v", "\f"
_MATRIX_EDGE = "\a"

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
    r"hline|(?:top|mid|bottom)rule|noindent|hfill"
)
_LATEX = (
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
    (r"\\([$%&#_])", r"\1"),
)  # fmt: skip

_NUMBER = r"[-+−]?[\d.][\d./eE+-]*+"
_NUMBERS = rf"\s*+{_NUMBER}(?:[\s,]++{_NUMBER})*[\s,]*+"
_LIST = rf"[\[({{]{_NUMBERS}[\])}}]"
_MATRIX = rf"[\[({{]\s*+(?:{_LIST}[\s,]*+){{2,}}[\])}}]"
_ROW_OF_PAIRS = rf"\[\s*+(?:\({_NUMBERS}\)[\s,]*+){{2,}}\]"
_CALL = r"\b(?:\w+\.)?(?:array|matrix|Matrix|tensor|asarray)\("
# Each way to write a matrix, with the patterns of its rows and of their cells.
_MATRICES = (
    (rf"\[\s*+(?:{_ROW_OF_PAIRS}[\s,]*+){{2,}}\]", _ROW_OF_PAIRS, _LIST),
    (rf"(?m:^)(?:{_ROW_OF_PAIRS}[\s,]*+){{2,}}", _ROW_OF_PAIRS, _LIST),
    # Nothing says which depth is the players', so three depths become four bare rows.
    (rf"[\[{{]\s*+(?:{_MATRIX}[\s,]*+){{2,}}[\]}}]", _LIST, _NUMBER),
    (rf"{_MATRIX}|(?m:^)(?:\[{_NUMBERS}\],?\n){{2,}}", _LIST, _NUMBER),
    (rf"\b[rc]bind\((?:\s*c{_LIST}[\s,]*)+\)", _LIST, _NUMBER),
    # MATLAB's [3 0; 5 1], unless it is one of several cells that each hold a pair.
    (rf"(?m:^|(?<==)) *\[(?:{_NUMBERS};)+{_NUMBERS};?\s*\](?![ \t,;]*\[)", _NUMBERS, _NUMBER),
)
_R_MATRIX = re.compile(rf"\bmatrix\(\s*(?:data\s*=\s*)?c\(({_NUMBERS})\)([^()]*)\)")
# R = 3, or "CD": (0, 5), as in a formula or a dictionary.
_ITEM = re.compile(
    r"""(?m)(\([^()\n]*\)|["']?\w[\w ]*+["']?) *[=:] *"""
    rf"(?:({_LIST})|({_NUMBER}(?:, {_NUMBER})*))(?=[,;}}]? *$|[,;]? +[^\d\s]+ *[=:]|, +\()"
)
_CALCULATION = re.compile(
    r"(?:\d\}?|-|\\cdot|\\times) *\\begin\{\w*matrix|\\end\{\w*matrix\} *[-^'*+/]|"
    rf"(?:(?<!<)[-*/+@] *|\b(?:t|transpose)\()(?:{_CALL})?{_MATRIX_EDGE}|"
    rf"{_MATRIX_EDGE}\)? *(?:\.[Ttr]|[*/+@'])|{_MATRIX_EDGE}\)? *- "
)


def plain_rows(text: str) -> str:
    """Rewrite the matrices and tables of LaTeX, Python, NumPy, R, MATLAB and Mathematica."""
    is_latex = re.search(r"\\begin\{|&.*\\\\", text)
    code = text if is_latex else _R_MATRIX.sub(_r_matrix, text)
    for matrix, row, cell in () if is_latex else _MATRICES:
        code = re.sub(matrix, partial(_matrix, row, cell), code)
    if _CALCULATION.search(code):
        raise InputError("a matrix is part of a calculation; work out the result, and use that")
    if is_latex:
        return _from_latex(text)
    if code != text:
        code = re.sub(rf"{_CALL}|,? *dtype=[\w.]+|(?m:^>>> )", "", code)
        return code.replace(_MATRIX_EDGE, NEW_ROW * 2)
    # Among other numbers, named ones are a note.
    if len(_ITEM.findall(text)) > 1 and not re.search(r"\n.*\d", _ITEM.sub("", text)):
        return _ITEM.sub(_item, text)
    # R prints its own row and column numbers.
    return re.sub(r"\[,\d\]|\[\d,\]", "", text)


def _matrix(row: str, cell: str, match: re.Match[str]) -> str:
    rows = [re.findall(cell, own) for own in re.findall(row, match[0])]
    if match[0].startswith("cbind"):
        rows = [list(column) for column in zip_longest(*rows, fillvalue="")]
    text = NEW_ROW.join("\t".join(" ".join(cell.split()) for cell in own) for own in rows)
    return _MATRIX_EDGE + text + NEW_LINE * match[0].count("\n") + _MATRIX_EDGE


def _r_matrix(match: re.Match[str]) -> str:
    numbers = re.findall(_NUMBER, match[1])
    if len(numbers) != 4 or re.findall(r"\d+", match[2]) not in (["2"], ["2", "2"]):
        raise InputError(f"{quoted(match[0])} is not a matrix of 2 rows and 2 columns")
    bind = "rbind" if re.search(r"\bT(RUE)?\b", match[2]) else "cbind"
    return "{}(c({}, {}), c({}, {}))".format(bind, *numbers)


def _item(match: re.Match[str]) -> str:
    cells = [re.sub("[\"']", "", match[1]), *re.findall(_NUMBER, match[2] or match[3])]
    return NEW_ROW + "\t".join(cells) + NEW_ROW


def _from_latex(text: str) -> str:
    def table(body: str) -> str:
        rows = re.split(r"\\\\(?:\[[^][]*\])?|\\cr\b", body.replace("\n", NEW_LINE))
        return NEW_ROW.join(re.sub(r"(?<!\\)&|\\>", "\t", row) for row in rows)

    def environment(match: re.Match[str]) -> str:
        # The options of sgame are the players, and then the caption.
        options = re.findall(r"\[([^][]*)\]", match["options"])
        caption = options.pop() if len(options) % 2 else ""
        return NEW_ROW.join(["", caption, table(match["body"]), "", *options, ""])

    text = re.sub(r"(?<!\\)%.*", "", text).replace("\t", " ")
    if caption := re.search(rf"\\caption{_ARGUMENT}", text):
        text = " ".join(caption[1].split()) + NEW_ROW + text.replace(caption[0], "")
    text = _ENVIRONMENT.sub(environment, text) if "\\begin" in text else table(text)
    for pattern, replacement in _LATEX:
        text = re.sub(pattern, replacement, text)  # type: ignore[call-overload]
    return text
