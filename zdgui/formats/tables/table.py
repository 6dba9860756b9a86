"""The readings of a table of payoffs, and the choice among them."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from zdgui.common.errors import InputError, quoted
from zdgui.common.number_format import format_literal
from zdgui.core.game import Game
from zdgui.formats.cells import CellSource
from zdgui.formats.tables import vocabulary
from zdgui.formats.tables.cuts import GAPS, SHEET, SPACES, Cut, Row, sheet_cut, text_cuts
from zdgui.formats.tables.forms import FORMS, Meaning, check_shape, meanings, two_matrices
from zdgui.formats.tables.grids import Grid, Layout, find_layout
from zdgui.formats.tables.notations import Notation, notations

_MOST_LISTED = 8


@dataclass(frozen=True)
class Reading:
    """Holds a game that accounts for a table, and says how."""

    game: Game
    form: str
    notation: str
    # Whether this is what such a table usually means, or what its own words say.
    is_usual: bool
    title: str = ""
    # Which of the file's several games or sheets this is.
    part: str = ""
    remarks: tuple[str, ...] = ()
    ignored: tuple[str, ...] = ()
    # What --read-as calls it.
    name: str = ""

    @property
    def description(self) -> str:
        return f"{FORMS[self.form]}, from {quoted(self.part)}" if self.part else FORMS[self.form]

    @property
    def payoffs(self) -> str:
        x, y = (" ".join(map(format_literal, own)) for own in (self.game.x, self.game.y))
        return f"X gets {x} and Y gets {y}"

    @property
    def caveats(self) -> list[str]:
        """Sentences on how numbers were taken, and on the text that was not used."""
        listed = ", ".join(quoted(text, 60) for text in self.ignored[:_MOST_LISTED])
        more = len(self.ignored) - _MOST_LISTED
        ignored = f"Ignored: {listed} and {more} more." if more > 0 else f"Ignored: {listed}."
        return [*self.remarks, ignored] if self.ignored else list(self.remarks)


class AmbiguousTable(InputError):
    """Says that a table can be read as different games, and names each."""


@dataclass(frozen=True)
class Table:
    """Holds every reading of a table, the usual ones first."""

    readings: tuple[Reading, ...]

    @property
    def is_settled(self) -> bool:
        """Whether the first reading can be taken without asking."""
        return sum(reading.is_usual for reading in self.readings) == 1

    def chosen(self, name: str | None = None) -> Reading:
        """Give the reading called `name`, or else the only usual one."""
        wanted = set(name.lower().split("+")) if name else set()
        fitting = [r for r in self.readings if wanted <= {*r.name.split("+"), r.notation}]
        usual = [reading for reading in fitting if reading.is_usual]
        exact = [reading for reading in fitting if reading.name == name]
        for found in (exact, usual, fitting if name else []):
            if len(found) == 1:
                return found[0]
        cause = "does not say which game it is" if fitting else f"has no reading {quoted(name)}"
        raise AmbiguousTable(f"the table {cause}. Choose {_options(fitting or self.readings)}")

    def account(self, reading: Reading) -> list[str]:
        """Say how the table was read, and name its other readings."""
        sentences = [f"The table was read as {reading.description}: {reading.payoffs}."]
        sentences += reading.caveats
        if others := [other for other in self.readings if other is not reading]:
            sentences.append(f"To read it otherwise, use {_options(others)}.")
        return sentences


def _options(readings: Iterable[Reading]) -> str:
    return "; or ".join(f"--read-as {r.name} for {r.description} ({r.payoffs})" for r in readings)


def read_table(source: CellSource) -> Table:
    """Find every reading of a table. With none, raise the error of the closest."""
    found = _from_workbook(source) if source.is_workbook else _from_text(source.text())
    distinct: dict[object, Reading] = {}
    for reading in sorted(found, key=lambda reading: not reading.is_usual):
        distinct.setdefault((reading.game.corners, reading.part), reading)
    return Table(tuple(_named(list(distinct.values()))))


def _named(readings: list[Reading]) -> Iterator[Reading]:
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
        yield replace(reading, name=name if names.count(name) == 1 else f"{name}+{len(names)}")


def _from_text(text: str) -> list[Reading]:
    readings: list[Reading] = []
    failures: list[tuple[int, InputError]] = []
    are_cells_apart = False
    for cut in text_cuts(text):
        # Once a separator has set the numbers apart, cutting at spaces could only tear up labels.
        if are_cells_apart and cut.separator in (GAPS, SPACES):
            break
        try:
            readings += _readings(cut)
            are_cells_apart |= cut.separator not in (",", ";", SPACES)
        except InputError as error:
            failures.append((_fit(cut), error))
        are_cells_apart |= cut.separator in ("\t", "|", ";", GAPS) and _is_wide(cut)
    if not readings:
        raise max(failures, key=lambda failure: failure[0])[1]
    return readings


def _is_wide(cut: Cut) -> bool:
    """Tell whether two rows have payoffs in the same columns, beyond doubt: between tabs, or
    three or more that are unbroken."""
    shapes = [
        tuple(row.numeric)
        for row in cut.rows
        if (cut.separator == "\t" and len(row.numeric) > 1)
        or sum(not re.search("[ ;|]", row.cells[column]) for column in row.numeric) > 2
    ]
    return len(set(shapes)) < len(shapes)


def _fit(cut: Cut) -> int:
    """Rate how well a separator suits the table, which decides whose complaint is shown."""
    with_payoffs = sum(len(row.cells) > 1 and bool(row.numeric) for row in cut.rows)
    is_torn = cut.separator == "," and any(
        re.fullmatch(r"\S+ \S+", row.cells[column]) for row in cut.rows for column in row.numeric
    )
    return 1 if is_torn else min(2, with_payoffs) + _is_wide(cut)


def _from_workbook(source: CellSource) -> list[Reading]:
    cuts: dict[str, Cut] = {}
    readings: list[Reading] = []
    failures: dict[str, InputError] = {}
    for name in source.sheets:
        try:
            if (cut := sheet_cut(source.rows(name))).rows:
                cuts[name] = cut
                # A CSV file opened with the wrong separator has each line in one cell.
                is_text = all(len(row.cells) == 1 for row in cut.rows)
                found = _from_text(_lines(cut)) if is_text else _readings(cut)
                readings += [
                    replace(r, part=f"{name}: {r.part}" if r.part else name) for r in found
                ]
        except InputError as error:
            failures[name] = error
    if not readings:
        for name, failure in failures.items():
            raise InputError(f"sheet {quoted(name)}: {failure}")
        raise InputError("the workbook is empty; a game needs 2 rows of payoffs")
    if len(cuts) == 2 and not failures:
        with suppress(InputError):
            joined = [r for r in _readings(_joined(cuts)) if r.form == "two-matrices"]
            readings = joined if any(r.is_usual for r in joined) else readings + joined
    unread = tuple(f"the sheet {name}" for name in failures)
    is_alone = len(cuts) == 1 and not failures
    return [
        replace(
            r, ignored=r.ignored + unread, part=r.part.partition(": ")[2] if is_alone else r.part
        )
        for r in readings
    ]


def _lines(cut: Cut) -> str:
    texts = {row.line: row.text for row in cut.rows}
    return "\n".join(texts.get(line, "") for line in range(1, max(texts) + 1))


def _joined(cuts: dict[str, Cut]) -> Cut:
    """Put the sheets one below the other, each under its name."""
    rows: list[Row] = []
    for name, cut in cuts.items():
        top = rows[-1].place + 2 if rows else 0
        rows.append(Row(0, top, name, {0: name}))
        rows += [replace(row, line=top + row.line, place=top + row.place) for row in cut.rows]
    return Cut(SHEET, rows)


def _readings(cut: Cut) -> list[Reading]:
    if not cut.rows:
        raise InputError("there is nothing to read; a game needs 2 rows of payoffs")
    layout = find_layout(cut)
    readings: list[Reading] = []
    errors: list[InputError] = []
    for grid in layout.grids:
        check_shape(grid)
    cells = [cell for grid in layout.grids for row in grid.cells for cell in row]
    # Only spreadsheets with decimal commas group by points, and they save in these ways.
    points_may_group = cut.separator == ";" or (cut.separator == "\t" and not cut.is_rewritten)
    if cut.separator == SHEET:
        # A number in a sheet has no zero at its end, so 1.200 was typed as text.
        points_may_group = any(re.search(r"\.\d\d0\b", cell.text) for cell in cells)
    for notation in notations(cells, points_may_group=points_may_group):
        try:
            readings += _in_notation(layout, notation)
        except InputError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    return readings


def _in_notation(layout: Layout, notation: Notation) -> list[Reading]:
    def reading(meaning: Meaning, unused: list[str]) -> Reading:
        ignored = tuple(dict.fromkeys(filter(None, [*unused, *layout.notes])))
        form, game, is_usual, part = meaning
        title = layout.title or part
        return Reading(game, form, notation.name, is_usual, title, part, notation.remarks, ignored)

    def alone(grid: Grid) -> Iterator[Meaning]:
        text = "\n".join([layout.title, *layout.notes, grid.caption, *grid.margin])
        return meanings(grid, notation, text)

    grids = layout.grids
    margins = [text for grid in grids for text in grid.margin]
    if len(grids) == 1:
        return [reading(meaning, [grids[0].caption, *margins]) for meaning in alone(grids[0])]
    captions = [grid.caption for grid in grids]
    readings = []
    if len(grids) == 2:
        has_pairs = any(len(numbers) == 2 for numbers in notation.values.values())
        if vocabulary.players_order(captions, are_captions=True) and not has_pairs:
            return [reading(two_matrices(grids[0], grids[1], notation), margins)]
        with suppress(InputError):
            readings.append(reading(two_matrices(grids[0], grids[1], notation), margins))
    for number, grid in enumerate(grids, 1):
        is_own = grid.caption and captions.count(grid.caption) == 1
        part = grid.caption if is_own else f"Table {number}"
        readings += [reading(m._replace(is_usual=False, part=part), margins) for m in alone(grid)]
    return readings
