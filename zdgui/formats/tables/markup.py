"""Rewriting LaTeX and program code as plain rows, with tabs between their cells."""

import re

from zdgui.common.errors import InputError, quoted

# So that messages keep the file's line numbers: a new row within a line, a new line within a row.
NEW_ROW, NEW_LINE = "\v", "\f"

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
_NAMED_PAYOFF = re.compile(
    rf"\b([RSTP]) *[=:] *({_NUMBER})(?=[,;]? *(?:$|[RSTP]\b))[,;]?", re.MULTILINE
)
_LIST = rf"[\[({{]{_NUMBERS}[\])}}]"
_MATRIX = rf"[\[({{]\s*+(?:{_LIST}[\s,]*+){{2,}}[\])}}]"
_ROW_OF_PAIRS = rf"\[\s*+(?:\({_NUMBERS}\)[\s,]*+){{2,}}\]"
_LINE_OF_LIST = re.compile(rf"(?m)^(?:(\w+) *[=:])? *(\[{_NUMBERS}\]),?$")
_CALL = r"\b(?:\w+\.)?(?:array|matrix|Matrix|tensor|asarray)\("
_R_MATRIX = re.compile(rf"\bmatrix\(\s*(?:data\s*=\s*)?c\(({_NUMBERS})\)([^()]*)\)")
_R_BIND = re.compile(rf"\b([rc])bind\(((?:\s*c\({_NUMBERS}\)[\s,]*)+)\)")
_ARITHMETIC = re.compile(
    rf"(?:(?<!<)[-*/+@] *|\b(?:t|transpose)\()(?:{_CALL})?{NEW_ROW}|"
    rf"(?<!{NEW_ROW}){NEW_ROW * 2}\)? *(?:\.[Ttr]|[-*/+@'])"
)
_LATEX_ARITHMETIC = re.compile(
    r"(?:\d\}?|-|\\cdot|\\times) *\\begin\{\w*matrix|\\end\{\w*matrix\} *[-^'*+/]"
)
_CALCULATION = "a matrix is part of a calculation; work out the result, and use that"


def plain_rows(text: str) -> str:
    """Rewrite the matrices and tables of LaTeX, Python, NumPy, R, MATLAB and Mathematica."""
    if re.search(r"\\begin\{|&.*\\\\", text):
        return _from_latex(text)
    named = _NAMED_PAYOFF.findall(text)
    lines = _NAMED_PAYOFF.sub("", text).split("\n")
    if len(named) == 4 and not re.search(r"\d", "".join(lines[1:])):
        # “R = 3, S = 0, T = 5, P = 1” becomes a row for each.
        return _NAMED_PAYOFF.sub(rf"{NEW_ROW}\1\t\2{NEW_ROW}", text)
    return _from_code(text)


def _from_latex(text: str) -> str:
    def table(body: str) -> str:
        rows = re.split(r"\\\\(?:\[[^][]*\])?|\\cr\b", body.replace("\n", f" {NEW_LINE}"))
        return NEW_ROW.join(re.sub(r"(?<!\\)&|\\>", "\t", row) for row in rows)

    def environment(match: re.Match[str]) -> str:
        # The options of sgame are the players, and then the caption.
        options = re.findall(r"\[([^][]*)\]", match["options"])
        caption = options.pop() if len(options) % 2 else ""
        return NEW_ROW.join(["", caption, table(match["body"]), "", *options, ""])

    if _LATEX_ARITHMETIC.search(text):
        raise InputError(_CALCULATION)
    text = re.sub(r"(?<!\\)%.*", "", text).replace("\t", " ")
    if caption := re.search(rf"\\caption{_ARGUMENT}", text):
        text = " ".join(caption[1].split()) + NEW_ROW + text.replace(caption[0], "")
    text = _ENVIRONMENT.sub(environment, text) if "\\begin" in text else table(text)
    for pattern, replacement in _LATEX:
        text = re.sub(pattern, replacement, text)  # type: ignore[call-overload]
    return text


def _from_code(text: str) -> str:
    def rows(match: re.Match[str], cells: list[list[str]]) -> str:
        lines = NEW_ROW.join("\t".join(row) for row in cells)
        return NEW_ROW + lines + NEW_LINE * match[0].count("\n") + NEW_ROW * 2

    def lists(code: str) -> list[list[str]]:
        return [re.findall(_NUMBER, row) for row in re.findall(_LIST, code)]

    def r_matrix(match: re.Match[str]) -> str:
        numbers = re.findall(_NUMBER, match[1])
        if len(numbers) != 4 or re.findall(r"\d+", match[2]) not in (["2"], ["2", "2"]):
            raise InputError(f"{quoted(match[0])} is not a matrix of 2 rows and 2 columns")
        is_by_row = re.search(r"\bT(RUE)?\b", match[2])
        return rows(
            match, [numbers[:2], numbers[2:]] if is_by_row else [numbers[::2], numbers[1::2]]
        )

    def r_bind(match: re.Match[str]) -> str:
        cells = lists(match[2])
        if match[1] == "c" and len(set(map(len, cells))) == 1:
            cells = [list(row) for row in zip(*cells, strict=True)]
        return rows(match, cells)

    def pairs(match: re.Match[str]) -> str:
        cells = (re.findall(r"\([^()]*\)", row) for row in re.findall(_ROW_OF_PAIRS, match[0]))
        return rows(match, [[" ".join(pair.split()) for pair in row] for row in cells])

    code = _R_BIND.sub(r_bind, _R_MATRIX.sub(r_matrix, text))
    rows_of_pairs = rf"(?:{_ROW_OF_PAIRS}[\s,]*+){{2,}}"
    code = re.sub(rf"\[\s*+{rows_of_pairs}\]|(?<!= )(?<!=){rows_of_pairs}", pairs, code)
    # Nothing says which depth is the players', so three depths become four bare rows.
    for nested in (rf"[\[{{]\s*+(?:{_MATRIX}[\s,]*+){{2,}}[\]}}]", _MATRIX):
        code = re.sub(nested, lambda m: rows(m, lists(m[0])), code)
    # MATLAB's [3 0; 5 1], unless it is one of several cells that each hold a pair.
    code = re.sub(
        rf"(?m)(?:^|(?<==)) *\[(?:{_NUMBERS};)+{_NUMBERS};?\s*\](?![ \t,;]*\[)",
        lambda m: rows(m, [re.findall(_NUMBER, row) for row in m[0].split(";")]),
        code,
    )
    if code == text:
        if len(_LINE_OF_LIST.findall(text)) > 1:
            return _LINE_OF_LIST.sub(lambda m: "\t".join([m[1] or "", *lists(m[2])[0]]), text)
        # R prints its own row and column numbers.
        return re.sub(r"\[,\d\]|\[\d,\]", "", text)
    if _ARITHMETIC.search(code):
        raise InputError(_CALCULATION)
    return re.sub(rf"{_CALL}|,? *dtype=[\w.]+|(?m:^>>> )", "", code)
