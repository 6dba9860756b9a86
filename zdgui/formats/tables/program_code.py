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
    # MATLAB's rows, a line each.
    (rf"(?<==) *\[(?=[^\]\n]*\d *\n *\S*\d){_NUMBERS}\]", r".*\d", _NUMBER),
    # MATLAB's [3 0; 5 1], unless it is one of several cells that each hold a pair.
    (rf"(?m:^|(?<==)) *\[(?:{_NUMBERS};)+{_NUMBERS};?\s*\](?![ \t,;]*\[)", _NUMBERS, _NUMBER),
)
# Other spellings of the same lists: with comments, with typed numbers, and as a flat list.
_SPELLINGS = (
    (r"(?<=[,;\[(]) *(?:#|%|//|\.\.\.).*|(?<=[\d\])])[ \t]*#.*(?=\n\s*[][)])", ""),
    (rf"\bnp\.(?:int|float)\d+\(({_NUMBER})\)", r"\1"),
    (
        rf"\[({_NUMBER}, *{_NUMBER}), *({_NUMBER}, *{_NUMBER})\]\)\.reshape\((?:2, ?2|\(2, ?2\))\)",
        r"[[\1], [\2]])",
    ),
)
_R_MATRIX = re.compile(
    rf"\bmatrix\(\s*(?:data\s*=\s*)?c\(({_NUMBERS})\)([^()]*)"
    r"(?:list\(\s*c\(([^()]*)\),\s*c\(([^()]*)\)\s*\)([^()]*))?\)"
)
_WRITTEN = rf"{_MATRIX_EDGE}[^{_MATRIX_EDGE}]*+{_MATRIX_EDGE}"
# A matrix with the labels that pandas gives it.
_FRAME = re.compile(rf"({_WRITTEN})\)?((?:,\s*(?:index|columns) *= *\[[^][]*\])+)")
# R, S, T, P = 3, 0, 5, 1
_VALUE = rf"{_WRITTEN}|{_NUMBER}"
_UNPACKING = re.compile(
    r"\(?\b(?<!,)(?<!, )(\w++(?>(?:, *\w++)+))\)? *= *"
    rf"\(?((?:{_VALUE})(?>(?:, *(?:{_VALUE}))+))\)?"
)
# R = 3, or "CD": (0, 5), as in a formula or a dictionary.
_ITEM = re.compile(
    r"""(?m)(\([^()\n]*\)|["']?\w[\w ]*+["']?) *(?:[=:→]|->) *"""
    rf"({_LIST}|{_NUMBER}(?:,\d+|(?:, {_NUMBER})*))(?=[,;}})]? *$| *[,;>]? *[^\d\s]+ *[=:]|, +\()"
)
_CALCULATED = re.compile(
    rf"(?:(?<!<)[-*/+@] *|\b(?:t|transpose|column_stack|flip\w*)\(|\.c_)(?:{_CALL})?{_MATRIX_EDGE}|"
    rf"{_MATRIX_EDGE}\)? *(?:\.[Ttr]|[*/+@'])|{_MATRIX_EDGE}\)? *- |"
    # A later statement changes the matrix.
    rf"\b(\w++) *(?:=|<-) *(?:{_CALL})?{_WRITTEN}(?s:.*)\n"
    rf"\1(?:(?:\[.*\] *| *[-+*/])(?:=|<-)(?!=)| *(?:=|<-)(?! *{_CALL}\1\)).*\b\1\b)|"
    # MATLAB prints a common factor above a matrix.
    r"(?m:^ *1\.0+e[-+]\d+ \*$)"
)


def from_code(text: str) -> str:
    """Rewrite the matrices of Python, NumPy, R, MATLAB and Mathematica. Other text stays."""
    code = text
    for pattern, replacement in _SPELLINGS:
        code = re.sub(pattern, replacement, code)
    code = _R_MATRIX.sub(_r_matrix, code)
    for matrix, row, cell in _MATRICES:
        code = re.sub(matrix, partial(_matrix, row, cell), code)
    if _CALCULATED.search(code):
        raise InputError(CALCULATION)
    if _MATRIX_EDGE in code:
        code = _FRAME.sub(_labelled, re.sub(r",? *dtype=[\w.]+", "", code))
        code = _UNPACKING.sub(_unpacked, re.sub(rf"{_CALL}({_WRITTEN})\)?|{_CALL}", r"\1", code))
        return code.replace(_MATRIX_EDGE, NEW_ROW * 2)
    # Among other numbers, named ones are a note.
    code = _UNPACKING.sub(_unpacked, text)
    if len(_ITEM.findall(code)) > 1 and not re.search(r"\n.*\d", _ITEM.sub("", code)):
        return _ITEM.sub(_item, code)
    # R prints its own row and column numbers.
    return re.sub(r"\[,\d\]|\[\d,\]", "", text)


def _matrix(row: str, cell: str, match: re.Match[str]) -> str:
    rows = [re.findall(cell, own) for own in re.findall(row, match[0])]
    if match[0].startswith("cbind"):
        rows = [list(column) for column in zip_longest(*rows, fillvalue="")]
    text = NEW_ROW.join("\t".join(" ".join(cell.split()) for cell in own) for own in rows)
    return _MATRIX_EDGE + text + NEW_LINE * match[0].count("\n") + _MATRIX_EDGE


def _r_matrix(match: re.Match[str]) -> str:
    numbers, options = re.findall(_NUMBER, match[1]), match[2] + (match[5] or "")
    if len(numbers) != 4 or re.findall(r"\d+", options) not in (["2"], ["2", "2"]):
        raise InputError(f"{quoted(match[0])} is not a matrix of 2 rows and 2 columns")
    bind = "rbind" if re.search(r"\bT(RUE)?\b", options) else "cbind"
    labels = f", index=[{match[3]}], columns=[{match[4]}]" if match[3] else ""
    return "{}(c({}, {}), c({}, {}))".format(bind, *numbers) + labels


def _labelled(match: re.Match[str]) -> str:
    lists = re.findall(r"(\w+) *= *\[(.*?)\]", " ".join(match[2].split()))
    labels = {key: [name.strip("\"' ") for name in names.split(",")] for key, names in lists}
    rows = match[1].strip(_MATRIX_EDGE).split(NEW_ROW)
    lines = ["\t".join(["", *labels.get("columns", [])])]
    lines += map("\t".join, zip_longest(labels.get("index", []), rows, fillvalue=""))
    return _MATRIX_EDGE + NEW_ROW.join(lines) + _MATRIX_EDGE


def _unpacked(match: re.Match[str]) -> str:
    names, values = re.findall(r"\w+", match[1]), re.findall(_VALUE, match[2])
    # Two numbers are the payoffs at an outcome, as in (C, D) = (0, 5).
    if len(names) != len(values) or (len(values) == 2 and _MATRIX_EDGE not in match[2]):
        return match[0]
    return ", ".join(f"{name} = {value}" for name, value in zip(names, values, strict=True))


def _item(match: re.Match[str]) -> str:
    # A bare comma may be a decimal one.
    numbers = re.findall(_NUMBER, match[2]) if re.match(_LIST, match[2]) else match[2].split(", ")
    return NEW_ROW + "\t".join([re.sub("[\"']", "", match[1]), *numbers]) + NEW_ROW
