"""Every game that a grid of payoffs can mean.

Eight payoffs form a cube with two names along each edge. One edge is the players, and the other two
are their actions; each choice of the players' edge is a form. Four payoffs are X's alone.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from zdgui.common.errors import InputError, quoted
from zdgui.core.game import MIRROR, UP_DOWN, Game
from zdgui.formats.tables import vocabulary
from zdgui.formats.tables.grids import Grid, Level
from zdgui.formats.tables.notations import Notation, is_numeric

FORMS = {
    "symmetric": "X's payoffs in a symmetric game",
    "zero-sum": "X's payoffs in a zero-sum game",
    "pairs": "pairs of X's and Y's payoffs",
    "y-first": "pairs with Y's payoff first",
    "two-matrices": "a matrix for each player",
    "row-per-player": "a row for each player",
    "row-per-outcome": "a row for each outcome",
}
# By rows, columns and numbers in a cell: the form in which each edge is the players, if any.
_CUBES = {
    (2, 2, 2): (None, "two-matrices", "pairs"),
    (2, 4, 1): ("row-per-player", "two-matrices", "pairs"),
    (4, 2, 1): ("two-matrices", "row-per-player", "row-per-outcome"),
    (4, 1, 2): (None, None, "row-per-outcome"),
    (1, 4, 2): (None, None, "pairs"),
}
_SQUARES = ((2, 2, 1), (4, 1, 1), (1, 4, 1))
_CORNERS = tuple(product((0, 1), repeat=2))

# The two names along an edge, or none.
Names = tuple[str, ...]


class Meaning(NamedTuple):
    """Holds a game that a grid can mean, and whether that is what such a grid usually means."""

    form: str
    game: Game
    is_usual: bool
    # Which of the grid's several games this is.
    part: str = ""


def check_shape(grid: Grid) -> None:
    """Refuse a grid that cannot be a 2×2 game, whatever its cells hold."""
    rows, columns = len(grid.cells), len(grid.cells[0])
    first, last = grid.cells[0][0].line, grid.cells[-1][0].line
    if not _lists_payoffs(grid) and not _lists_payoffs(grid.transposed):
        if rows == 1 and not (columns == 4 and grid.column_levels):
            raise InputError(f"line {first} is the only row of payoffs; a 2×2 game has 2")
        if rows not in (1, 2, 4) or (rows == 4 and columns > 2):
            raise InputError(
                f"lines {first} to {last} hold {rows} rows of payoffs; a 2×2 game has 2"
            )
        if columns not in (2, 4) and not (rows == 4 and grid.row_levels):
            for cell in (c for row in grid.cells for c in row if c.text and not is_numeric(c.text)):
                raise cell.error(
                    f"{quoted(cell.text)} is not a payoff; labels go to the left of the payoffs, "
                    "and notes above or below"
                )
            raise InputError(
                f"line {first}: the table has {columns} column{'' if columns == 1 else 's'} of "
                "payoffs; a 2×2 game has 2, or 4 with a column for each player"
            )
    for cell in (cell for row in grid.cells for cell in row if not cell.text):
        raise cell.error("the cell is empty; it needs a payoff")


def _stacked(first: Grid, second: Grid) -> Grid:
    """Put one player's matrix over the other's, with its rows and columns in the same order."""
    for matrix in (second, second.transposed):
        rows = _order(first.row_levels, matrix.row_levels)
        columns = _order(first.column_levels, matrix.column_levels)
        if rows and columns:
            cells = first.cells + [[matrix.cells[i][j] for j in columns] for i in rows]
            levels = [level * 2 for level in first.row_levels or matrix.row_levels]
            return Grid(cells, levels, first.column_levels or matrix.column_levels)
    raise second.cells[0][0].error("the two matrices have different labels")


def meanings(grid: Grid, notation: Notation, text: str) -> Iterator[Meaning]:
    """Give the games that account for each number and label. `text` is the table's other text."""
    depth = len(notation.values[grid.cells[0][0]])
    for listed in (grid, grid.transposed):
        if _lists_payoffs(listed) and depth == 1:
            yield from _listed_games(listed, notation)
            return
    shape = len(grid.cells), len(grid.cells[0]), depth
    if shape not in (*_CUBES, *_SQUARES):
        raise grid.cells[0][0].error(f"{shape[0]}×{shape[1]} pairs are too many for a 2×2 game")
    row_edges, row_places = _edges(grid.row_levels, shape[0], grid)
    column_edges, column_places = _edges(grid.column_levels, shape[1], grid)
    values = {
        (*row_place, *column_place, *([index] if depth == 2 else [])): value
        for row_place, row in zip(row_places, grid.cells, strict=True)
        for column_place, cell in zip(column_places, row, strict=True)
        for index, value in enumerate(notation.values[cell])
    }
    edges = [*row_edges, *column_edges]
    if shape in _SQUARES:
        yield from _one_matrix([values[corner] for corner in _CORNERS], edges, grid, text)
    else:
        yield from _cube(values, [*edges, ()][:3], shape, grid, text)


def _order(own: list[Level], other: list[Level]) -> tuple[int, int] | None:
    return vocabulary.actions_order(own[-1], other[-1]) if own and other else (0, 1)


def _lists_payoffs(grid: Grid) -> bool:
    return bool(grid.column_levels and vocabulary.payoff_places(grid.column_levels[-1]))


def _listed_games(grid: Grid, notation: Notation) -> Iterator[Meaning]:
    """Read R, S, T and P, with a row for each game or for each player."""
    places = vocabulary.payoff_places(grid.column_levels[-1]) or ()
    rows = [[notation.values[row[place]][0] for place in places] for row in grid.cells]
    names = grid.row_levels[-1] if grid.row_levels else [f"Game {n + 1}" for n in range(len(rows))]
    actions = ("Cooperate", "Defect")
    if len(rows) == 2 and (order := vocabulary.players_order(names)):
        x, y = (rows[index] for index in order)
        yield Meaning("row-per-player", Game(x, [y[i] for i in MIRROR], actions), is_usual=True)
        return
    for name, (reward, sucker, temptation, punishment) in zip(names, rows, strict=True):
        game = Game.symmetric(reward, sucker, temptation, punishment, actions)
        part = name if grid.row_levels or len(rows) > 1 else ""
        yield Meaning("symmetric", game, is_usual=True, part=part)


def _edges(levels: list[Level], size: int, grid: Grid) -> tuple[list[Names], list[tuple[int, ...]]]:
    """Give the names along a side's edges, and where on them each of its lines lies."""
    if size == 1:
        return [], [()]
    line = grid.cells[0][0].line
    if size == 2:
        if levels and levels[0][0] == levels[0][1]:
            raise InputError(f"line {line}: two actions are both called {quoted(levels[0][0])}")
        return [levels[0] if levels else ()], [(0,), (1,)]
    if not levels:
        return [(), ()], list(_CORNERS)
    a, b, c, d = (label.casefold() for label in levels[0])
    if len(levels) == 1 and a == b != c == d:
        return [levels[0][::2], ()], list(_CORNERS)
    if len(levels) == 1 and a == c != b == d:
        return [(), levels[0][:2]], list(_CORNERS)
    if len(levels) == 1 and (a, b) == (d, c) and a != b:
        return [(), levels[0][:2]], [(0, 0), (0, 1), (1, 1), (1, 0)]
    pairs = vocabulary.two_parts(levels[0]) if len(levels) == 1 else list(zip(*levels, strict=True))
    if not pairs or not vocabulary.is_square(pairs):
        raise InputError(
            f"line {line}: the labels {', '.join(map(quoted, levels[-1]))} name 4 actions; "
            "a 2×2 game has 2"
        )
    places = [tuple(int(p[k].casefold() != pairs[0][k].casefold()) for k in (0, 1)) for p in pairs]
    opposite = pairs[places.index((1, 1))]
    return list(zip(pairs[0], opposite, strict=True)), places


def _one_matrix(x: list[Fraction], edges: list[Names], grid: Grid, text: str) -> Iterator[Meaning]:
    rows, columns = edges
    order = vocabulary.actions_order(rows, columns) if rows and columns else (0, 1)
    for names in edges:
        is_bare = all(len(name) == 1 for name in names)
        if not is_bare and vocabulary.players_order(names) and not (order and rows and columns):
            raise grid.cells[0][0].error(
                f"{quoted(names[0])} and {quoted(names[1])} are players, and each needs 4 payoffs"
            )
    is_zero_sum = bool(vocabulary.ZERO_SUM.search(text))
    may_mirror = order or vocabulary.are_places(rows) or vocabulary.are_places(columns)
    is_symmetric = may_mirror and not is_zero_sum and not vocabulary.NOT_SYMMETRIC.search(text)
    # Mirroring is right only if both players' actions come in the same order.
    first, second = order or (0, 1)
    own = [x[first], x[second], x[2 + first], x[2 + second]]
    ordered = (columns[first], columns[second]) if columns else ()
    symmetric = _game(own, [own[i] for i in MIRROR], rows, ordered)
    yield Meaning("symmetric", symmetric, bool(is_symmetric))
    yield Meaning("zero-sum", _game(x, [-value for value in x], rows, columns), is_zero_sum)


def _cube(
    values: dict[tuple[int, ...], Fraction],
    edges: list[Names],
    shape: tuple[int, int, int],
    grid: Grid,
    text: str,
) -> Iterator[Meaning]:
    forms = _CUBES[shape]
    if shape[2] == 2:
        # Only bare pairs, such as “4 1 | 3 7”, could be the rows of two matrices.
        is_bare = shape[1] == 2 and not any(c.text[0] in "([" for row in grid.cells for c in row)
        says_so = bool(edges[1]) and len(edges[1][0]) > 1 and vocabulary.players_order(edges[1])
        usual = [1] if is_bare and says_so else [2]
        possible = [2, 1] if is_bare and not edges[1] else usual
    else:
        possible = _players_edges(edges)
        # Four columns are pairs unless something speaks against it.
        is_plain = shape[0] == 2 and not grid.is_parted and not edges[2]
        usual = possible if len(possible) == 1 else [2] if is_plain else []
    may_be_swapped = vocabulary.Y_FIRST.search(text) or any(
        vocabulary.SECOND_PLAYER.fullmatch(name) for name in (*grid.margin, grid.caption)
    )
    for edge in possible:
        order = vocabulary.players_order(edges[edge], are_captions=True) if edges[edge] else None
        x, y = (
            [values[(*corner[:edge], player, *corner[edge:])] for corner in _CORNERS]
            for player in order or (0, 1)
        )
        rows, columns = edges[:edge] + edges[edge + 1 :]
        meaning = Meaning(forms[edge] or "", _game(x, y, rows, columns), edge in usual)
        if meaning.form == "pairs" and may_be_swapped and not order:
            yield meaning._replace(is_usual=False)
            yield Meaning("y-first", _game(y, x, rows, columns), is_usual=False)
        elif meaning.form == "two-matrices" and edges[edge] and not order:
            # Names that are not known as players' could be those of two games.
            yield meaning._replace(is_usual=False)
            for name, own in zip(edges[edge], (x, y), strict=True):
                for one in _one_matrix(own, [rows, columns], grid, text):
                    yield one._replace(is_usual=False, part=name)
        elif shape[0] == 4 and edge == 2 and _names_y_first(grid):
            x, y = [x[i] for i in MIRROR], [y[i] for i in MIRROR]
            yield meaning._replace(game=_game(x, y, columns, rows))
        else:
            yield meaning


def _names_y_first(grid: Grid) -> bool:
    """Tell whether the first of two columns of actions is headed as Y's."""
    heads = grid.caption.split(", ")
    return len(heads) == 2 and vocabulary.players_order(heads) == (1, 0)


def _players_edges(edges: list[Names]) -> list[int]:
    """List the edges that can be the players, as far as the labels tell; the likeliest first."""
    named = [edge for edge in (2, 1, 0) if edges[edge]]
    for edge in (2, 1, 0):
        rows, columns = edges[:edge] + edges[edge + 1 :]
        if rows and columns and vocabulary.actions_order(rows, columns):
            return [edge]
    players = [edge for edge in named if vocabulary.players_order(edges[edge])]
    return players or [e for e in (2, 1, 0) if not vocabulary.are_actions(edges[e])] or [2, 1, 0]


def _game(x: list[Fraction], y: list[Fraction], rows: Names, columns: Names) -> Game:
    """One set of labels serves both players."""
    return Game(x, y, rows or columns or UP_DOWN, columns or rows or UP_DOWN)


def two_matrices(first: Grid, second: Grid, notation: Notation) -> Meaning:
    """Read two grids as one matrix for each player, in the order that their captions give."""
    captions = first.caption, second.caption
    order = vocabulary.players_order(captions, are_captions=True)
    grid = _stacked(*((second, first) if order == (1, 0) else (first, second)))
    numbers = [number for row in grid.cells for cell in row for number in notation.values[cell]]
    if len(numbers) != 8:
        raise second.cells[0][0].error("two matrices need one number a cell")
    rows, columns = (
        levels[-1][:2] if levels else () for levels in (grid.row_levels, grid.column_levels)
    )
    game = _game(numbers[:4], numbers[4:], rows, columns)
    return Meaning("two-matrices", game, is_usual=bool(order) or not any(captions))
