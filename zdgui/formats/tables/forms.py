"""Every game that grids of payoffs can mean.

Four payoffs are X's matrix. Eight form a cube with two names along each edge: one edge is the
players and the other two are their actions, and each choice of the players' edge is a form.
"""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise, product
from typing import NamedTuple

from zdgui.common.errors import InputError, quoted
from zdgui.core.game import MIRROR, UP_DOWN, Game
from zdgui.formats.tables import vocabulary
from zdgui.formats.tables.grids import Grid, paired
from zdgui.formats.tables.notations import Cell, is_numeric
from zdgui.formats.tables.table_readings import GameReading
from zdgui.formats.tables.vocabulary import Names, actions_order, players_order

# A cube's edges, as its numbers are read: the half of the table, the pair, and the place in it.
_HALF, _PAIR, _WITHIN = range(3)
# By the number of rows: the form in which each edge is the players.
_FORMS = {
    2: ("row-per-player", "two-matrices", "pairs"),
    4: ("two-matrices", "row-per-player", "row-per-outcome"),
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
    # Four payoffs in a line need labels to give their order.
    fits = {(2, 2): True, (2, 4): True, (4, 2): True, (1, 4): grid.columns, (4, 1): grid.rows}
    if fits.get((rows, columns)) or _named_payoffs(grid):
        for cell in cells:
            if not cell.text:
                raise cell.error("the cell is empty; it needs a payoff")
        return
    if rows == 1:
        raise InputError(f"line {first} is the only row of payoffs; a 2×2 game has 2")
    if rows > 2:
        where = f"lines {first} to {last} hold" if last > first else f"line {first} holds"
        raise InputError(f"{where} {rows} rows of payoffs; a 2×2 game has 2")
    for cell in cells:
        if cell.text and not is_numeric(cell.text):
            raise cell.error(
                f"{quoted(cell.text)} is not a payoff; labels go to the left of the payoffs, "
                "and notes above or below"
            )
    raise InputError(
        f"line {first}: the table has {columns} column{'' if columns == 1 else 's'} of "
        "payoffs; a 2×2 game has 2, or 4 with a column for each player"
    )


def readings(grids: list[Grid], values: Values, text: str) -> Iterator[GameReading]:
    """Give the games that account for each number and label. `text` is the table's other text."""
    if [_count(grid, values) for grid in grids] == [4, 4]:
        first, second = (_matrix(grid, values) for grid in grids)
        yield from _both("two-matrices", first, second, text)
        return
    for grid, part in zip(grids, _parts([grid.caption for grid in grids]), strict=True):
        for reading in _alone(grid, values, "\n".join([text, grid.caption, *grid.margin])):
            yield reading._replace(part=part) if len(grids) > 1 else reading


def _count(grid: Grid, values: Values) -> int:
    return sum(len(values[cell]) for row in grid.cells for cell in row)


def _parts(names: list[str]) -> list[str]:
    """Call each of several tables by its name, if that tells it from the others."""
    return [
        name if name and names.count(name) == 1 else f"Table {number}"
        for number, name in enumerate(names, 1)
    ]


def _alone(grid: Grid, values: Values, text: str) -> Iterator[GameReading]:
    has_pairs = len(values[grid.cells[0][0]]) == 2
    if not has_pairs and (lists := _named_payoffs(grid)):
        return _listed(lists, values)
    if _count(grid, values) == 4:
        _check_no_more_payoffs(text)
        return _one(_matrix(grid, values), text)
    if _count(grid, values) == 8 and len(grid.cells) in _FORMS:
        return _sliced(grid, values, text)
    raise grid.cells[0][0].error("these pairs are too many for a 2×2 game")


def _check_no_more_payoffs(text: str) -> None:
    """Refuse to take one matrix for the game if the notes look like a second, badly written."""
    lines = re.findall(r"(?m)^[^\w\n]*(?:\d++(?![.)] )|\w+ *(?:=|<-)).*", text)
    # Each number that follows another counts, and so does the start of a list of lists.
    lists = [line for line in lines for _ in re.findall(r"\dL?[][(){},; c]+(?=[-−]?\d)|\[\[", line)]
    if len(lists) > 1:
        raise InputError(
            f"{quoted(lists[0])} looks like more payoffs; write them like the others, as "
            "plain numbers, or leave them out"
        )


def _sliced(grid: Grid, values: Values, text: str) -> Iterator[GameReading]:
    """Cut a cube into two matrices, across each edge that can be the players."""
    edges, cube = _cube(grid, values)
    likely = _players_edges(grid, edges, has_pairs=len(values[grid.cells[0][0]]) == 2)
    # Four columns are pairs unless something speaks against it.
    is_parted = _has_gap(grid) or re.search(vocabulary.TWO_MATRICES, text)
    is_doubted = is_parted or edges[_WITHIN] or players_order(edges[_PAIR])
    are_pairs = _WITHIN in likely and len(grid.cells) == 2 and not is_doubted
    is_y_beside = bool(grid.margin) and vocabulary.player(grid.margin[0]) == 1
    is_y_first = is_y_beside or vocabulary.puts_y_first(text)
    for edge in likely:
        rows, columns = edges[:edge] + edges[edge + 1 :]
        first, second = (
            _Payoffs(name, [cube[(*c[:edge], k, *c[edge:])] for c in _CORNERS], rows, columns)
            for k, name in enumerate(edges[edge] or ("", ""))
        )
        form = _FORMS[len(grid.cells)][edge]
        for reading in _both(form, first, second, text):
            yield reading._replace(is_usual=False) if are_pairs and edge != _WITHIN else reading
        if players_order(edges[edge], are_captions=True):
            continue
        # Books that stagger a cell's payoffs put Y's above X's.
        is_staggered = len(grid.cells) == 4 and edge == _PAIR and bool(rows)
        if is_staggered or (form == "pairs" and is_y_first):
            yield GameReading(second.against(first.payoffs), "y-first", is_usual=is_y_first)


def _one(x: _Payoffs, text: str) -> Iterator[GameReading]:
    """Read X's matrix as a symmetric game and as a zero-sum one."""
    # Mirroring is right only if both players' actions come in the same order.
    same = x.ordered((), x.rows)
    may_mirror = same or (vocabulary.are_places(x.rows) and vocabulary.are_places(x.columns))
    doubts = (vocabulary.NOT_SYMMETRIC, vocabulary.ZERO_SUM)
    is_doubted = any(re.search(doubt, text) for doubt in doubts) or vocabulary.puts_y_first(text)
    is_zero_sum = vocabulary.says_zero_sum(text)
    own = same or x
    yield GameReading(own.against(own.transposed.payoffs), "symmetric", is_usual=not is_zero_sum)
    is_usual = is_doubted or not may_mirror
    yield GameReading(x.against([-payoff for payoff in x.payoffs]), "zero-sum", is_usual)


def _both(form: str, first: _Payoffs, second: _Payoffs, text: str) -> Iterator[GameReading]:
    """Read two matrices as the players', and as two games if their names leave that open."""
    order = players_order((first.name, second.name), are_captions=True)
    x, other = (second, first) if order == (1, 0) else (first, second)
    turned = other.transposed.ordered(x.rows, x.columns)
    y = other.ordered(x.rows, x.columns) or turned
    if y:
        yield GameReading(x.against(y.payoffs), form)
    elif order:
        raise InputError(f"{quoted(x.name)} and {quoted(other.name)} have different labels")
    if form != "two-matrices":
        return
    if turned and re.search(vocabulary.TRANSPOSED, f"{text}\n{other.name}"):
        yield GameReading(x.against(turned.payoffs), "y-transposed")
    if not order and (second.name or not y):
        if y:
            yield GameReading(y.against(x.payoffs), "y-first", is_usual=False)
        for matrix, part in zip((first, second), _parts([first.name, second.name]), strict=True):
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
    line = grid.cells[0][0].line
    row_edges, down = _edges(grid.rows, len(numbers), line)
    column_edges, across = _edges(over, len(numbers[0]), line)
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


def _players_edges(grid: Grid, edges: list[Names], *, has_pairs: bool) -> list[int]:
    """List the edges that can be the players, as far as the labels tell; the likeliest first."""
    has_two_rows = len(grid.cells) == 2
    is_headed = bool(players_order(edges[_PAIR]))
    # A plain X and Y over the columns may be actions, as they often are beside the rows A and B.
    may_be_actions = has_two_rows and is_headed and len(edges[_PAIR][0]) == 1 and not edges[_WITHIN]
    possible = [_WITHIN, _PAIR, _HALF]
    if has_pairs:
        # Only bare pairs, such as “4 1 | 3 7”, could be the rows of two matrices.
        marks = r"^\(|[,;]" if may_be_actions else r"^\(|^\[.*[,;]"
        is_bare = has_two_rows and not re.search(marks, grid.cells[0][0].text)
        possible = [_WITHIN, _PAIR] if is_bare and (is_headed or not edges[_PAIR]) else [_WITHIN]
    same_actions = [e for e in possible if actions_order(*edges[:e], *edges[e + 1 :])]
    named = [edge for edge in possible if players_order(edges[edge])]
    if may_be_actions and edges[_HALF] and named == [_PAIR]:
        named = [_WITHIN, _PAIR]
    # Places, such as A and B, name no players unless a gap sets them apart.
    apart = [_PAIR] if _has_gap(grid) else []
    others = [e for e in possible if e in apart or not vocabulary.are_places(edges[e])]
    return same_actions[:1] or named or others or possible


def _has_gap(grid: Grid) -> bool:
    """Tell whether an empty column parts four columns in the middle."""
    steps = [b.position - a.position for a, b in pairwise(grid.cells[0])]
    return len(steps) == 3 and steps[1] > max(steps[0], steps[2])
