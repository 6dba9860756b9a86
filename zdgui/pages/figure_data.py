"""A figure's numbers as a table."""

import numpy as np

from zdgui.pages.figure import Area, Curve, Dots, Figure, Rule


def data_rows(figure: Figure) -> list[list[object]]:
    """Return a figure's rows for a spreadsheet. A line gives its points at the axes' ends."""
    if figure.rows:
        return figure.rows()
    rows: list[list[object]] = [["series", figure.x.label or "x", figure.y.label or "y"]]
    for mark in (mark for mark in figure.marks if mark.name):
        if isinstance(mark, Area | Curve | Dots):
            points = np.asarray(mark.points, dtype=float).reshape(-1, 2).tolist()
        elif isinstance(mark, Rule) and mark.b:
            points = [
                [x, float(-(mark.a * x + mark.c) / mark.b)] for x in (figure.x.low, figure.x.high)
            ]
        elif isinstance(mark, Rule) and mark.a:
            points = [[float(-mark.c / mark.a), y] for y in (figure.y.low, figure.y.high)]
        else:
            continue
        rows += [[mark.name, *point] for point in points]
    return rows
