"""What the words of a table say about players, actions and the kind of game."""

import re
from collections.abc import Sequence

_FIRST_AND_SECOND = (("x", "y"), ("row", "column"), ("row", "col"))
_NUMBERED = (
    *(("1", "2"), ("a", "b"), ("i", "ii")),
    *(("one", "two"), ("first", "second"), ("own", "other")),
)
_OPPONENTS = {"rival", "opponent", "partner", "incumbent"}
_PLAYER_WORDS = {
    *("player", "p", "u", "pi", "π", "payoff", "payoffs", "utility", "profit", "firm", "agent"),
    *("prisoner", "country", "spieler", "joueur", "jugador", "игрок"),
}
_PERSONS = {"you", "i", "me", "we", "they", "partner", "opponent", "self", "my", "your", "their"}
# Names that say only where an action stands.
_PLACES = re.compile(
    r"(?i)top bottom|up down|left right|t b|u d|l r|a b|c d|x y|(.*)1 \1[2]|(.*)0 \2[1]"
)
_ACTIONS = re.compile(
    r"(?i)left right|l r|up down|u d|top bottom|t b|c d|"
    r"coop\w* defects?|high low|low high"
)
_PAYOFF_NAMES = ("reward", "sucker", "temptation", "punishment")

ZERO_SUM = re.compile(
    r"(?i)(?<!non.)(?<!non)(?<!not )(?<!not a )"
    r"(zero.?sum|nullsumme|somme nulle|suma cero)"
)
# A table of one number a cell that says any of this may well not be symmetric.
NOT_SYMMETRIC = re.compile(
    r"(?i)(constant|fixed).sum|pennies|(\ba|non.?|not )symmetric|"
    r"= *- *\w+$|Game\((\w+(, *-\w+)?\)|$)|"
    r"common.(interest|payoff)|\bpays\b|payoffs? (to|of|for) (the )?(column|player (2|b)|y\b)|"
    r"(column player|player (2|b)|\by)('s|’s)? payoff",
    re.MULTILINE,
)
Y_FIRST = re.compile(
    r"(?i)\( *(col|y\b|player (2|b))[^,()]*, *(row|x\b|player (1|a))|"
    r"(first|left) (number|payoff|entry|value)((?!row|second|right|player 1|\bx\b).){0,30}"
    r"(column|player 2|\by\b)|(column|player 2|\by\b)((?!row|second|player 1|\bx\b).){0,30}first"
)
PLAYER = re.compile(r"(?i)(player|firm) ?([12ab]|ii?)|(row|column) player")
SECOND_PLAYER = re.compile(r"(?i)(y|(player|firm|p) ?(2|b|ii))( *[\\/].*)?")


def words(label: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", label.casefold())


def players_order(labels: Sequence[str], *, are_captions: bool = False) -> tuple[int, int] | None:
    """Give the places of X and Y if two labels name the players. A bare A and B, or 1 and 2,
    could as well be actions, so they count only as the captions of matrices."""
    first, second = (set(words(label)) for label in labels)
    shared = first & second
    is_of_players = shared & _PLAYER_WORDS or (are_captions and shared <= {"matrix"})
    for x, y in _FIRST_AND_SECOND + (_NUMBERED if is_of_players else ()):
        if (first - shared, second - shared) == ({x}, {y}):
            return 0, 1
        if (first - shared, second - shared) == ({y}, {x}):
            return 1, 0
    if (first ^ second) & _OPPONENTS:
        return (0, 1) if (second - shared) & _OPPONENTS else (1, 0)
    return None


def actions_order(rows: Sequence[str], columns: Sequence[str]) -> tuple[int, int] | None:
    """Give the places among `columns` of the two `rows`, if they name the same actions."""
    left, top = _without_player(rows), _without_player(columns)
    for is_same in (str.__eq__, lambda a, b: a and b and (a.startswith(b) or b.startswith(a))):
        for i, j in ((0, 1), (1, 0)):
            if is_same(left[0], top[i]) and is_same(left[1], top[j]):
                return i, j
    return None


def are_places(labels: Sequence[str]) -> bool:
    """Tell whether two labels, such as Top and Bottom or V1 and V2, name only positions."""
    return bool(_PLACES.fullmatch(" ".join(labels)))


def are_actions(labels: Sequence[str]) -> bool:
    """Tell whether two labels are among the usual names of actions."""
    return bool(_ACTIONS.fullmatch(" ".join(labels)))


def payoff_places(labels: Sequence[str]) -> list[int] | None:
    """Give the places of R, S, T and P, if those are the four labels."""
    firsts = ["".join(words(label)[:1]) for label in labels]
    letters = [word[0] if word in _PAYOFF_NAMES else word for word in firsts]
    return [letters.index(name) for name in "rstp"] if sorted(letters) == [*"prst"] else None


def two_parts(labels: Sequence[str]) -> list[tuple[str, str]] | None:
    """Split four labels, such as CD, “Stag/Hare” or “Left (X)”, into two names that each vary."""
    bare = [label.strip("()[] ") for label in labels]
    ways = [[re.split(r" *[,/;&–-] *| and | vs\.? ", label) for label in bare]]
    for pieces in ([re.findall(r"[^\s_():,]+", label) for label in bare], [list(b) for b in bare]):
        glue = " " if any(len(piece) > 1 for piece in pieces[0]) or " " in bare[0] else ""
        for at in (1, -1, 2, -2, 3, -3):
            ways.append([[glue.join(p[:at]), glue.join(p[at:])] for p in pieces])
    for parts in ways:
        if all(len(part) == 2 and all(part) for part in parts) and is_square(parts):
            return [(first, second) for first, second in parts]
    return None


def is_square(pairs: Sequence[Sequence[str]]) -> bool:
    """Tell whether four pairs of names are all the combinations of two and two."""
    folded = {(first.casefold(), second.casefold()) for first, second in pairs}
    return len(folded) == 4 and all(len(set(names)) == 2 for names in zip(*folded, strict=True))


def _without_player(labels: Sequence[str]) -> list[str]:
    """Drop the player from “Firm A: High” and “Firm A: Low”."""
    first, second = (words(label) or [label] for label in labels)
    known = _PLAYER_WORDS | _PERSONS | {w for pair in _FIRST_AND_SECOND + _NUMBERED for w in pair}
    player = set(first) & set(second) & known
    return [" ".join(word for word in label if word not in player) for label in (first, second)]
