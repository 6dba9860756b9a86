"""Rewriting the matrices and named numbers of program code as plain rows of tabbed cells."""

import re
from functools import partial
from itertools import zip_longest

from zdgui.common.errors import InputError, quoted

# So that messages keep the file's line numbers: a new row within a line, a new line within a row.
NEW_ROW, NEW_LINE = "\v", "\f"
_MATRIX_EDGE = "\a"
CALCULATION = "a matrix is part of a calculation; work out the result, and use that"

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
_CALCULATED = re.compile(
    rf"(?:(?<!<)[-*/+@] *|\b(?:t|transpose)\()(?:{_CALL})?{_MATRIX_EDGE}|"
    rf"{_MATRIX_EDGE}\)? *(?:\.[Ttr]|[*/+@'])|{_MATRIX_EDGE}\)? *- "
)


def from_code(text: str) -> str:
    """Rewrite the matrices of Python, NumPy, R, MATLAB and Mathematica. Other text stays."""
    code = _R_MATRIX.sub(_r_matrix, text)
    for matrix, row, cell in _MATRICES:
        code = re.sub(matrix, partial(_matrix, row, cell), code)
    if _CALCULATED.search(code):
        raise InputError(CALCULATION)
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
