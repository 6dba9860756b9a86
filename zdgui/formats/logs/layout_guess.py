"""Finding a log's shape and columns from its names and its first rows."""

from collections import Counter
from dataclasses import replace
from itertools import combinations
from typing import Any

from zdgui.common.errors import InputError, quoted
from zdgui.formats.logs.column_names import ColumnName, are_a_pair, column_name
from zdgui.formats.logs.log_layout import COLUMN_ROLES, LogLayout, LogShape, UnclearLog
from zdgui.formats.logs.log_sheet import LogHead
from zdgui.formats.logs.move_values import MOVE_WORDS, plain_move, split_moves

_LEAST_WIDE = 3
# A table of payoffs has no more rows than this.
_TABLE_ROWS = 8


def guess_layout(head: LogHead, given: LogLayout) -> LogLayout:
    """Fill in what `given` leaves open. A column that cannot be found becomes ""."""
    chosen: dict[str, Any] = {
        role: name and head.spelled(name)
        for role in COLUMN_ROLES
        if (name := getattr(given, role)) is not None
    }
    match = None if given.match is None else tuple(head.spelled(n) for n in given.match if n)
    in_families = {m for f in head.families.values() if len(f) >= _LEAST_WIDE for m in f.values()}
    families = [name for name, members in head.families.items() if len(members) >= _LEAST_WIDE]
    names = [column_name(n) for n in (*head.names, *families) if n not in in_families]

    def free() -> list[ColumnName]:
        taken = {*chosen.values(), *(match or ())}
        return [name for name in names if name.text not in taken and head.values(name.text)]

    def fill(role: str, found: list[str]) -> None:
        chosen.setdefault(role, found[0] if found else "")

    moves = _moves(head, free())
    fill("move", moves)
    answers = [n.text for n in free() if _is_others(n, chosen["move"], "move")]
    fill("other_move", answers or (moves[1:] if chosen["move"] in moves[:1] else []))
    is_wide = chosen["move"] in head.families
    if not is_wide:
        names = [name for name in names if name.text not in head.families]
    if "player" not in chosen:
        seat = column_name(chosen["move"]).seat
        fill(
            "player",
            _players(head, [n for n in free() if None in (seat, n.seat) or n.seat == seat]),
        )
    others = sorted(free(), key=lambda n: (n.stem != column_name(chosen["player"]).stem, n.rank))
    fill("opponent", [n.text for n in others if _is_others(n, chosen["player"], "player")])
    shape = given.shape or _shape(head, LogLayout(**chosen))
    has_rounds = shape not in (LogShape.WIDE, LogShape.STRINGS)
    fill("round", _named(free(), "round") if has_rounds else [])
    fill("group", _named(free(), "group"))
    fill("seat", [n for n in _named(free(), "seat") if len(set(head.values(n))) <= 2])
    if match is None:
        match = (*_named(free(), "match"), *_named(free(), "group"))
    if shape is LogShape.GROUPS:
        chosen["other_move"] = ""
    return replace(given, shape=shape, match=match, **chosen)


def _named(names: list[ColumnName], role: str) -> list[str]:
    own = [name for name in names if name.role == role and not name.is_others]
    return [name.text for name in sorted(own, key=lambda name: (name.rank, name.seat or 0))]


def _is_others(name: ColumnName, own: str, role: str) -> bool:
    return are_a_pair(own, name.text) or (name.role == role and name.is_others)


def _players(head: LogHead, names: list[ColumnName]) -> list[str]:
    """Return the columns that could name the player, those without gaps first."""
    found = _named(names, "player")
    return sorted(found, key=lambda name: len(head.values(name)) < 0.9 * len(head.rows))


def _moves(head: LogHead, names: list[ColumnName]) -> list[str]:
    """Return the column of the player's move and, if only its values show it, the other's."""
    possible = [name for name in names if _holds_moves(head, name.text)]
    if named := _named(possible, "move"):
        return named[:1]
    worded = [n.text for n in possible if _two_commonest(head, n.text) <= MOVE_WORDS]
    if worded:
        return worded[:2]
    unknown = [n.text for n in possible if not (n.role and n.stem) and "payoff" not in n.stem]
    own_fields = [name for name in unknown if "player." in name]
    if len(own_fields) == 1:
        return own_fields
    families = [name for name in unknown if name in head.families]
    rounds = [n.text for n in possible if n.role == "round" and n.text in head.families]
    # Two columns that hold the same two words are the two players' moves.
    words = {name: _two_commonest(head, name) for name in unknown[:50]}
    twins = [
        [a, b]
        for a, b in combinations(words, 2)
        if words[a] == words[b] and len(words[a]) == 2 and all(map(str.isalpha, words[a]))
    ]
    return (rounds or families)[:1] or _named(names, "move")[:1] or next(iter(twins), [])


def _is_strings(head: LogHead, name: str) -> bool:
    values = head.values(name)[:50]
    letters = Counter(move.casefold() for value in values for move in split_moves(value[:200]))
    commonest = sum(count for _, count in letters.most_common(2))
    is_long = any(len(split_moves(plain_move(value[:200]))) > 1 for value in values)
    return is_long and commonest >= 0.8 * letters.total()


def _written(head: LogHead, name: str) -> Counter[str]:
    values = head.values(name)
    if _is_strings(head, name):
        values = [move for value in values[:50] for move in split_moves(value[:200])]
    return Counter(values)


def written_moves(head: LogHead, layout: LogLayout) -> Counter[str]:
    """Count the moves in the first rows, as they are written."""
    return _written(head, layout.move or "") + _written(head, layout.other_move or "")


def _tally(head: LogHead, name: str) -> Counter[str]:
    tally: Counter[str] = Counter()
    for value, count in _written(head, name).items():
        tally[plain_move(value)] += count
    del tally[""]
    return tally


def _two_commonest(head: LogHead, name: str) -> set[str]:
    return {value for value, _ in _tally(head, name).most_common(2)}


def _holds_moves(head: LogHead, name: str) -> bool:
    tally = _tally(head, name)
    return bool(tally) and sum(n for _, n in tally.most_common(2)) >= 0.6 * tally.total()


def _shape(head: LogHead, columns: LogLayout) -> LogShape:
    move, other_move = columns.move or "", columns.other_move or ""
    if move in head.families:
        return LogShape.WIDE
    if move and _is_strings(head, move):
        return LogShape.STRINGS
    if not other_move:
        return LogShape.GROUPS
    if columns.player and not columns.opponent:
        return LogShape.PLAYERS
    are_named_alike = are_a_pair(move, other_move) or are_a_pair(
        columns.player or "", columns.opponent or ""
    )
    is_unnamed = not columns.player and not column_name(other_move).is_others
    return LogShape.PAIRS if are_named_alike or is_unnamed else LogShape.PLAYERS


def _has_rounds(head: LogHead, layout: LogLayout) -> bool:
    # In a table of payoffs, T is the temptation or the top row.
    return (
        len(column_name(layout.round or "").stem) > 1
        and head.values(layout.round or "")[0].isdigit()
    )


def is_surely_log(head: LogHead) -> bool:
    """Tell whether there are both rounds and moves, which no table of payoffs has."""
    layout = guess_layout(head, LogLayout())
    return bool(layout.move) and _has_rounds(head, layout)


def looks_like_log(head: LogHead) -> bool:
    """Tell a log from a table of payoffs, also one whose columns the user will have to choose."""
    layout = guess_layout(head, LogLayout())
    has_rounds, has_players = _has_rounds(head, layout), len(layout.player or "") > 1
    if has_rounds or not layout.move:
        return has_rounds or len(head.rows) > 4 * _TABLE_ROWS
    is_worded = _two_commonest(head, layout.move) <= MOVE_WORDS
    if layout.shape in (LogShape.WIDE, LogShape.STRINGS) and (is_worded or has_players):
        return True
    is_named = column_name(layout.move).role == "move" and has_players
    return is_named or len(head.rows) > _TABLE_ROWS


def check_layout(head: LogHead, layout: LogLayout, given: LogLayout) -> None:
    """Ask for what is missing, and for what would be a guess that changes the result."""
    if not head.rows:
        raise InputError("there are no rows below the names of the columns")
    columns = ", ".join(map(quoted, head.names[:12])) + (", …" if len(head.names) > 12 else "")
    if not layout.move:
        message = f"it is not plain which of the columns {columns} hold the moves"
        raise UnclearLog(message, "move", "other_move", "player", "round")
    if (layout.shape is LogShape.WIDE) != (layout.move in head.families):
        message = (
            "a column for each round, and only that, needs a name like “round #” for the moves"
        )
        raise UnclearLog(message, "shape", "move")
    if layout.shape in (LogShape.PAIRS, LogShape.PLAYERS) and not layout.other_move:
        raise UnclearLog("this shape needs a column with the other's move", "other_move")
    if layout.shape is LogShape.PAIRS and layout.player and not layout.opponent:
        raise UnclearLog("a round with both players needs the other player's name", "opponent")
    if layout.move == layout.other_move:
        raise UnclearLog("the two moves need different columns", "other_move")
    used = {*(getattr(layout, role) for role in COLUMN_ROLES), *(layout.match or ())}
    used.update(member for name in tuple(used) if name for member in head.members(name))
    unknown = [name for name in head.names if name not in used and head.values(name)]
    texts = [n for n in unknown if any(v[0].isalpha() for v in head.values(n)[:20])]
    if not layout.player and (not layout.other_move or (texts and given.player is None)):
        message = f"it is not plain which of the columns {columns} names the player"
        raise UnclearLog(message, "player", "opponent")
    has_rounds = layout.shape not in (LogShape.WIDE, LogShape.STRINGS)
    if has_rounds and not layout.round and given.round is None:
        for name in unknown:
            if {"1", "2", "3"} <= set(head.values(name)):
                raise UnclearLog(f"it is not plain whether {quoted(name)} is the round", "round")
