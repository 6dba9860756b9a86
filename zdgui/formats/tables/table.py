"""Reading a table of payoffs, from text or a workbook.

Text is rewritten as plain rows (program_code, latex), cut into cells (cuts) and sorted into
payoffs, labels and notes (grids). Each way of writing numbers (notations) and each form (forms)
that accounts for every payoff and label is a reading. All are kept, and the user sees which one
was taken.
"""

import re
from collections.abc import Iterator
from contextlib import suppress

from zdgui.common.errors import InputError, quoted
from zdgui.formats.cells import CellSource
from zdgui.formats.tables import forms, vocabulary
from zdgui.formats.tables.cuts import check_size, cut
from zdgui.formats.tables.grids import TableLayout, find_layout
from zdgui.formats.tables.notations import notations
from zdgui.formats.tables.table_readings import GameReading, PayoffTable
from zdgui.formats.workbooks import check_is_calculated

_LARGER_IS_BETTER = "Larger payoffs count as better; if these are costs, write them as negative."


def read_table(source: CellSource) -> PayoffTable:
    """Find every reading of a table, or say why it has none."""
    if source.is_workbook:
        found = _from_workbook(source)
    else:
        rows = cut(text := source.text())
        # Only spreadsheets with decimal commas group by points, and they save in these ways.
        is_saved = any(row.separator in ";\t" and row.separator in text for row in rows)
        found = _readings(find_layout(rows), points_may_group=is_saved)
    distinct: dict[object, GameReading] = {}
    for reading in sorted(found, key=lambda reading: not reading.is_usual):
        distinct.setdefault((reading.game.corners, reading.part), reading)
    return PayoffTable(tuple(_named(list(distinct.values()))))


def _readings(layout: TableLayout, *, points_may_group: bool) -> list[GameReading]:
    for grid in layout.grids:
        forms.check_shape(grid)
    cells = [cell for grid in layout.grids for row in grid.cells for cell in row]
    text = "\n".join([layout.title, *layout.notes])
    beside = [t for g in layout.grids for t in g.margin if len(layout.grids) == 1 or t != g.caption]
    ignored = tuple(dict.fromkeys([*beside, *layout.notes]))
    found, errors = [], []
    for name, values, remarks in notations(cells, points_may_group=points_may_group):
        if re.search(vocabulary.COSTS, text) and min(map(min, values.values())) >= 0:
            remarks.append(_LARGER_IS_BETTER)
        try:
            found += [
                r._replace(
                    notation=name,
                    title=layout.title or r.part,
                    remarks=(*remarks,),
                    ignored=ignored,
                )
                for r in forms.readings(layout.grids, values, text)
            ]
        except InputError as error:
            errors.append(error)
    if not found:
        raise errors[0]
    return found


def _from_workbook(source: CellSource) -> list[GameReading]:
    """Read each sheet by itself, and two sheets also as a matrix for each player."""
    check_is_calculated(source.data)
    sheets: dict[str, tuple[TableLayout, list[GameReading]]] = {}
    failures: dict[str, InputError] = {}
    digits: dict[str, int] = {}
    may_group = False
    for name in source.sheets:
        try:
            if rows := cut(text := _sheet_text(source, name)):
                digits[name] = sum(map(str.isdigit, text))
                # A number in a sheet has no zero at its end, so 1.200 was typed as text.
                may_group |= bool(re.search(r"\.\d\d0\b|\.\d{3};", text))
                layout = find_layout(rows)
                if re.search(vocabulary.ZERO_SUM, name):
                    layout.notes.append(name)
                sheets[name] = layout, _readings(layout, points_may_group=may_group)
        except InputError as error:
            failures[name] = InputError(f"sheet {quoted(name)}: {error}")
    if not sheets:
        empty = InputError("the workbook is empty; a game needs 2 rows of payoffs")
        # The sheet with the most digits is the likeliest to hold the game.
        raise failures[max(failures, key=lambda name: digits.get(name, 0))] if failures else empty
    found = [
        r._replace(part=f"{name}: {r.part}".removesuffix(": ")) if len(sheets) > 1 else r
        for name, (_, own) in sheets.items()
        for r in own
    ]
    layouts = {name: layout for name, (layout, _) in sheets.items()}
    grids = [grid._replace(caption=name) for name, own in layouts.items() for grid in own.grids]
    if len(sheets) == len(grids) == 2:
        notes = [text for own in layouts.values() for text in (own.title, *own.notes) if text]
        with suppress(InputError):
            joined = _readings(TableLayout(grids, "", notes), points_may_group=may_group)
            both = [reading for reading in joined if not reading.part]
            found = both if both == joined else found + both
    unread = tuple(f"the sheet {name}" for name in failures)
    return [reading._replace(ignored=reading.ignored + unread) for reading in found]


def _sheet_text(source: CellSource, name: str) -> str:
    """Write a sheet as it would be pasted, with each row on the line of its number."""
    text, last = "", 1
    for count, (number, cells) in enumerate(source.rows(name), 1):
        text += "\n" * (number - last) + "\t".join(" ".join(c.split()) for c in cells).rstrip()
        check_size(len(text) - number, count)
        last = number
    return text


def _named(readings: list[GameReading]) -> Iterator[GameReading]:
    """Name each by its form, and by whatever else tells it from the others of that form."""
    parts = list(dict.fromkeys(reading.part for reading in readings if reading.part))
    names: list[str] = []
    for reading in readings:
        words = [reading.form]
        if len({other.notation for other in readings if other.form == reading.form}) > 1:
            words.append(reading.notation)
        if reading.part and len(readings) > 1:
            words.append(f"game-{parts.index(reading.part) + 1}")
        names.append(name := "+".join(words))
        yield reading._replace(name=name if names.count(name) == 1 else f"{name}+{len(names)}")
