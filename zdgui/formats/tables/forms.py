"""Every game that grids of payoffs can mean.

Four payoffs are X's matrix. Eight form a cube with two names along each edge: one edge is the
players and the other two are their actions, and each choice of the players' edge is a form.
"""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from zdgui.common.errors import InputError, quoted
from zdgui.core.game import MIRROR, UP_DOWN, Game
from zdgui.formats.tables import vocabulary
from zdgui.formats.tables.grids import Grid, paired
from zdgui.formats.tables.notations import Cell, is_numeric
from zdgui.formats.tables.table_readings import GameReading
from zdgui.formats.tables.vocabulary import Names, actions_order, players_order

# By rows and by numbers in a row: the form in which each edge is the players.
_SHAPES: dict[tuple[int, int], dict[int, str]] = {
    (2, 2): {},
    (4, 1): {},
    (1, 4): {},
    (2, 4): {2: "pairs", 1: "two-matrices", 0: "row-per-player"},
    (4, 2): {2: "row-per-outcome", 1: "row-per-player", 0: "two-matrices"},
}
_CORNERS = tuple(product((0, 1), repeat=2))

Values = dict[Cell, tuple[Fraction, ...]]


class _Payoffs(NamedTuple):
    """Holds one player's payoffs, row by row, under the name that the table gives them."""

    name: str
    payoffs: list[Fraction]
    rows: Names
    columns: Names

    @property
    def transposed(self) -> "_Payoffs":
        return _Payoffs(self.name, [self.payoffs[i] for i in MIRROR], self.columns, self.rows)

    def ordered(self, rows: Names, columns: Names) -> "_Payoffs | None":
        """Put the actions in the order given, if they are the same actions."""
        down, across = (
            actions_order(wanted, own) if wanted and own else (0, 1)
            for wanted, own in ((rows, self.rows), (columns, self.columns))
        )
        if not down or not across:
            return None
        payoffs = [self.payoffs[2 * i + j] for i in down for j in across]
        names = tuple(self.columns[j] for j in across) if self.columns else columns
        return _Payoffs(self.name, payoffs, rows or self.rows, names)

    def against(self, y: Sequence[Fraction]) -> Game:
        """Make the game in which these are X's payoffs. One set of labels serves both players."""
        rows, columns = self.rows or self.columns or UP_DOWN, self.columns or self.rows or UP_DOWN
        return Game(self.payoffs, y, rows, columns)


def check_shape(grid: Grid) -> None:
    """Refuse a grid that cannot be a 2×2 game, whatever its cells hold."""
    rows, columns = len(grid.cells), len(grid.cells[0])
    cells = [cell for row in grid.cells for cell in row]
    first, last = cells[0].line, cells[-1].line
    is_labelled = grid.columns if rows == 1 else grid.rows
    fits = (rows, columns) in _SHAPES and (is_labelled or 1 not in (rows, columns))
    if not fits and not _named_payoffs(grid):
        if rows == 1:
            raise InputError(f"line {first} is the only row of payoffs; a 2×2 game has 2")
        if rows > 2:
            where = f"lines {first} to {last} hold" if last > first else f"line {first} holds"
            raise InputError(f"{where} {rows} rows of payoffs; a 2×2 game has 2")
        for cell in (cell for cell in cells if cell.text and not is_numeric(cell.text)):
            raise cell.error(
                f"{quoted(cell.text)} is not a payoff; labels go to the left of the payoffs, "
                "and notes above or below"
            )
        raise InputError(
            f"line {first}: the table has {columns} column{'' if columns == 1 else 's'} of "
            "payoffs; a 2×2 game has 2, or 4 with a column for each player"
        )
    for cell in (cell for cell in cells if not cell.text):
        raise cell.error("the cell is empty; it needs a payoff")


def readings(grids: list[Grid], values: Values, text: str) -> Iterator[GameReading]:
    """Give the games that account for each number and label. `text` is the table's other text."""
    if len(grids) == 1:
        yield from _alone(grids[0], values, text)
        return
    captions = [grid.caption for grid in grids]
    if [sum(len(values[cell]) for row in g.cells for cell in row) for g in grids] == [4, 4]:
        first, second = (_matrix(grid, values) for grid in grids)
        yield from _both("two-matrices", first, second, text)
        return
    for number, grid in enumerate(grids, 1):
        is_own = grid.caption and captions.count(grid.caption) == 1
        part = grid.caption if is_own else f"Table {number}"
        yield from (reading._replace(part=part) for reading in _alone(grid, values, text))


def _alone(grid: Grid, values: Values, text: str) -> Iterator[GameReading]:
    depth = len(values[grid.cells[0][0]])
    shape = len(grid.cells), len(grid.cells[0]) * depth
    text = "\n".join([text, grid.caption, *grid.margin])
    if depth == 1 and (lists := _named_payoffs(grid)):
        yield from _listed(lists, values)
    elif shape not in _SHAPES:
        raise grid.cells[0][0].error("these pairs are too many for a 2×2 game")
    elif not _SHAPES[shape]:
        yield from _one(_matrix(grid, values), text)
    else:
        edges, cube = _cube(grid, values)
        likely = _players_edges(grid, edges, depth)
        is_doubted = edges[2] or players_order(edges[1]) or _is_parted(grid, text)
        is_plain = 2 in likely and shape[0] == 2 and not is_doubted
        for edge in likely:
            rows, columns = edges[:edge] + edges[edge + 1 :]
            first, second = (
                _Payoffs(name, [cube[(*c[:edge], k, *c[edge:])] for c in _CORNERS], rows, columns)
                for k, name in enumerate(edges[edge] or ("", ""))
            )
            is_y_beside = any(vocabulary.player(name) == 1 for name in grid.margin[:1])
            for reading in _both(
                _SHAPES[shape][edge], first, second, text, is_y_beside=is_y_beside
            ):
                # Four columns are pairs unless something speaks against it.
                yield reading._replace(is_usual=False) if is_plain and edge != 2 else reading


def _one(x: _Payoffs, text: str) -> Iterator[GameReading]:
    """Read X's matrix as a symmetric game and as a zero-sum one."""
    # Mirroring is right only if both players' actions come in the same order.
    same = x.ordered((), x.rows)
    may_mirror = same or (vocabulary.are_places(x.rows) and vocabulary.are_places(x.columns))
    is_doubted = re.search(vocabulary.NOT_SYMMETRIC, text) or vocabulary.puts_y_first(text)
    is_zero_sum = bool(re.search(vocabulary.ZERO_SUM, text))
    own = same or x
    yield GameReading(own.against(own.transposed.payoffs), "symmetric", is_usual=not is_zero_sum)
    is_usual = is_zero_sum or bool(is_doubted) or not may_mirror
    yield GameReading(x.against([-payoff for payoff in x.payoffs]), "zero-sum", is_usual)


def _both(
    form: str, first: _Payoffs, second: _Payoffs, text: str, *, is_y_beside: bool = False
) -> Iterator[GameReading]:
    """Read two matrices as the players', and as two games if their names leave that open."""
    order = players_order((first.name, second.name), are_captions=True)
    x, other = (second, first) if order == (1, 0) else (first, second)
    y = other.ordered(x.rows, x.columns) or other.transposed.ordered(x.rows, x.columns)
    if y:
        yield GameReading(x.against(y.payoffs), form)
    elif order:
        raise InputError(f"{quoted(x.name)} and {quoted(other.name)} have different labels")
    if y and not order and form == "pairs" and (is_y_beside or vocabulary.puts_y_first(text)):
        yield GameReading(y.against(x.payoffs), "y-first")
    if not order and form == "two-matrices" and (second.name or not y):
        for number, matrix in enumerate((first, second), 1):
            part = matrix.name if matrix.name and first.name != second.name else f"Table {number}"
            yield from (reading._replace(part=part) for reading in _one(matrix, f"{text}\n{part}"))


def _named_payoffs(grid: Grid) -> list[tuple[str, list[Cell]]]:
    """Give each row or column that lists R, S, T and P, in that order, with its name."""
    flipped = [list(column) for column in zip(*grid.cells, strict=True)]
    for lines, names, labels in (
        (grid.cells, grid.rows, grid.columns),
        (flipped, grid.columns, grid.rows),
    ):
        if labels and len(lines[0]) == 4 and (places := vocabulary.payoff_places(labels[-1])):
            numbered = [f"Game {n}" if len(lines) > 1 else "" for n in range(1, len(lines) + 1)]
            own = names[-1] if names and len(names[-1]) == len(lines) else numbered
            return [
                (name, [line[p] for p in places]) for name, line in zip(own, lines, strict=True)
            ]
    return []


def _listed(lists: list[tuple[str, list[Cell]]], values: Values) -> Iterator[GameReading]:
    """Read R, S, T and P for each of several games, or for each player."""
    actions = ("Cooperate", "Defect")
    found = [
        _Payoffs(name, [values[c][0] for c in cells], actions, actions) for name, cells in lists
    ]
    if order := players_order([matrix.name for matrix in found]):
        x, y = (found[index] for index in order)
        yield GameReading(x.against(y.transposed.payoffs), "row-per-player")
    else:
        yield from (
            GameReading(x.against(x.transposed.payoffs), "symmetric", part=x.name) for x in found
        )


def _matrix(grid: Grid, values: Values) -> _Payoffs:
    (rows, columns), square = _cube(grid, values)
    for names in (rows, columns):
        is_named = players_order(names) and max(map(len, names)) > 1
        if is_named and not actions_order(rows, columns):
            raise grid.cells[0][0].error(
                f"{quoted(names[0])} and {quoted(names[1])} are players, and each needs 4 payoffs"
            )
    return _Payoffs(grid.caption, [square[corner] for corner in _CORNERS], rows, columns)


def _cube(grid: Grid, values: Values) -> tuple[list[Names], dict[tuple[int, ...], Fraction]]:
    """Give the names along each edge, and each number by its place on the edges."""
    numbers = [[number for cell in row for number in values[cell]] for row in grid.cells]
    # The heading of a single column names no edge.
    over = [] if len(grid.cells[0]) == 1 else grid.columns
    row_edges, down = _edges(grid.rows, len(numbers), grid.cells[0][0].line)
    column_edges, across = _edges(over, len(numbers[0]), grid.cells[0][0].line)
    return row_edges + column_edges, {
        (*row_place, *column_place): number
        for row_place, row in zip(down, numbers, strict=True)
        for column_place, number in zip(across, row, strict=True)
    }


def _edges(levels: list[Names], size: int, line: int) -> tuple[list[Names], list[tuple[int, ...]]]:
    """Give the names along a side's edges, and where on them each of its lines lies."""
    if size == 1:
        return [], [()]
    if not levels:
        return ([()], [(0,), (1,)]) if size == 2 else ([(), ()], list(_CORNERS))
    if len(set(levels[-1])) == 1:
        raise InputError(f"line {line}: two actions are both called {quoted(levels[-1][0])}")
    if size == len(levels[-1]) == 2:
        return [levels[-1]], [(0,), (1,)]
    pairs = paired(levels)
    if len(levels) == 1 and size == 4:
        a, b, c, d = (label.casefold() for (label,) in pairs)
        if a == b != c == d:
            return [pairs[0] + pairs[2], ()], list(_CORNERS)
        if a != b and {a, b} == {c, d}:
            return [(), levels[0][:2]], [(0, 0), (0, 1), (1, int(c == b)), (1, int(d == b))]
        pairs = vocabulary.two_parts(levels[0]) or pairs
    if size != 4 or not vocabulary.is_square(pairs):
        raise InputError(
            f"line {line}: the labels {', '.join(map(quoted, levels[-1]))} name 4 actions; "
            "a 2×2 game has 2"
        )
    places = [tuple(int(p[k].casefold() != pairs[0][k].casefold()) for k in (0, 1)) for p in pairs]
    return list(zip(pairs[0], pairs[places.index((1, 1))], strict=True)), places


def _players_edges(grid: Grid, edges: list[Names], depth: int) -> list[int]:
    """List the edges that can be the players, as far as the labels tell; the likeliest first."""
    possible = [2, 1, 0]
    # A plain X and Y over the columns may be actions, as they often are beside the rows A and B.
    may_be_actions = players_order(edges[1]) and len(edges[1][0]) == 1 and not edges[2]
    if depth == 2:
        # Only bare pairs, such as “4 1 | 3 7”, could be the rows of two matrices.
        marks = r"^[(\[]|[,;]" if may_be_actions else r"^[(\[]"
        is_bare = len(grid.cells) == 2 and not re.search(marks, grid.cells[0][0].text)
        possible = [2, 1] if is_bare and (players_order(edges[1]) or not edges[1]) else [2]
    same_actions = [e for e in possible if actions_order(*edges[:e], *edges[e + 1 :])]
    named = [edge for edge in possible if players_order(edges[edge])]
    if may_be_actions and edges[0] and named == [1] and len(grid.cells) == 2:
        named = [2, 1]
    others = [edge for edge in possible if not vocabulary.are_places(edges[edge])]
    return same_actions[:1] or named or others or possible


def _is_parted(grid: Grid, text: str) -> bool:
    """Tell whether the text, or an empty column in the middle, speaks for two matrices."""
    steps = [
        b.position - a.position for a, b in zip(grid.cells[0], grid.cells[0][1:], strict=False)
    ]
    has_gap = len(steps) == 3 and steps[1] > max(steps[0], steps[2])
    return has_gap or bool(re.search(vocabulary.TWO_MATRICES, text))
