"""What a table's words say about players, actions and the kind of game.

All the words that the reader knows are here. Any other label is just a name.
"""

import re
from collections.abc import Sequence

# The two names along an edge of a table, or none.
Names = tuple[str, ...]

_ROLE = "(?:player|firm|prisoner|country|agent|spieler|joueur|jugador|игрок|payoff|p|u|π)[ _]?"
_X = rf"row|^rows$|(?:{_ROLE}|s)?x|{_ROLE}(?:1|a|i|one)|first player|alice"
_Y = (
    rf"col(?:umn)?|^columns$|(?:{_ROLE}|s)?y|{_ROLE}(?:2|b|ii|two)|second player|bob|rival|opponent"
)
PLAYER = rf"(?i:(?:row|column) player|{_ROLE}(?<=\w\w )(?:[12abxy]|ii?))"
# Two labels that say only where an action stands.
_PLACES = r"(?i)top bottom|up down|left right|[a-z] [a-z]|(.?|col ?|row ?)[01] \1[12]"

ZERO_SUM = (
    r"(?i)(?<!non.)(?<!non)(?<!not )(?<!not a )(?<!kein )(?<!非)"
    r"(zero.?sum|nullsumme|somme nulle|suma cero|\bантагонист|零和)"
)
_HEDGE = r"(?i)n['’]t\b|\b(not?|unlike|than|if|whether|kein\w*|nicht|pas|не)\b"
# These only make the reader ask, or remark.
NOT_SYMMETRIC = (
    r"(?im)(constant|fixed).sum|pennies|(\ba|non.?|not )symmetric|common.(interest|payoff)|"
    r"\bpays\b|= *- *\w+$|Game\((\w+(, *-\w+)?\)|$)"
)
TWO_MATRICES = r"(?i)matrices|side by side"
TRANSPOSED = (
    r"(?m)(?i:transpos|\bown (point|view|perspective|side))|[.^_]T\b|\bt\(|^\w[\w ]*\\[\w ]+$"
)
COSTS = r"(?i)\b(costs|prison|jail|losses)\b"


def player(text: str) -> int | None:
    """Give 0 if the first player that the text names is X, and 1 if it is Y."""
    found = re.search(rf"(?i)\b(?:({_X})|{_Y})\b", text.replace("_", " "))
    return None if not found else 0 if found[1] else 1


def says_zero_sum(text: str) -> bool:
    """Tell whether a sentence calls the game zero-sum, and does not ask, compare or deny."""
    for sentence in re.findall(r"[^.?\n]+\??", text):
        found = re.search(ZERO_SUM, sentence)
        if found and "?" not in sentence and not re.search(_HEDGE, sentence[: found.start()]):
            return True
    return False


def puts_y_first(text: str) -> bool:
    """Tell whether a line about payoffs names Y before X, or gives X the second."""
    for line in text.split("\n"):
        place = re.search(r"(?i)first|(second) (number|payoff|entry|value)", line)
        is_about_order = place or re.search(r"(?i)payoff|\(.*,", line)
        if is_about_order and player(line) == (0 if place and place[1] else 1):
            return True
    return False


def players_order(names: Sequence[str], *, are_captions: bool = False) -> tuple[int, int] | None:
    """Give the places of X and Y if two names are the players'. A bare A and B could as well be
    actions, so they count only as the captions of matrices."""
    if are_captions:
        names = [re.sub(r"(?i)^(.*matrix|.*\()?\W*([ab12])\W*$", r"player \2", n) for n in names]
    sides = [player(name) for name in names]
    if sides == [1, None] and not names[1]:
        return 1, 0
    if sides not in ([0, 1], [1, 0]):
        # Whoever is not the rival is X.
        sides = [int(bool(re.search("(?i)rival|opponent", name))) for name in names]
    return (0, 1) if sides == [0, 1] else (1, 0) if sides == [1, 0] else None


def actions_order(rows: Names, columns: Names) -> tuple[int, int] | None:
    """Give the places among `columns` of the two `rows`, if they name the same actions."""
    if len(rows) != 2 or len(columns) != 2:
        return None
    left, top = _without_player(rows), _without_player(columns)
    for is_same in (str.__eq__, lambda a, b: a and b and (a.startswith(b) or b.startswith(a))):
        for i, j in ((0, 1), (1, 0)):
            if is_same(left[0], top[i]) and is_same(left[1], top[j]):
                return i, j
    return None


def are_places(names: Sequence[str]) -> bool:
    """Tell whether two labels, such as Top and Bottom or V1 and V2, name only positions."""
    return bool(re.fullmatch(_PLACES, " ".join(names)))


def payoff_places(labels: Sequence[str]) -> list[int] | None:
    """Give the places of R, S, T and P, if those are the four labels."""
    known = r"\W*(r(eward)?|s(ucker)?|t(emptation)?|p(unishment)?)\b"
    letters = [m[1][0] if (m := re.match(known, label.lower())) else "" for label in labels]
    return [letters.index(name) for name in "rstp"] if sorted(letters) == [*"prst"] else None


def two_parts(labels: Sequence[str]) -> list[Names] | None:
    """Split four labels, such as CD, “Stag/Hare” or “Left (X)”, into two names that each vary."""
    bare = [label.strip("()[] ") for label in labels]
    ways = [[tuple(re.split(r" *[,/;&–-] *| and | vs\.? ", label)) for label in bare]]
    for piece, glue in ((r"[^\s_():,]+", " "), (r"\S", "")):
        pieces = [re.findall(piece, label) for label in bare]
        ways += [
            [(glue.join(own[:at]), glue.join(own[at:])) for own in pieces]
            for at in (-1, 1, -2, 2, -3, 3)
        ]
    return next(filter(is_square, ways), None)


def is_square(pairs: Sequence[Names]) -> bool:
    """Tell whether four pairs of names are all the combinations of two and two."""
    folded = {(p[0].casefold(), p[1].casefold()) for p in pairs if len(p) == 2 and all(p)}
    return len(folded) == 4 and all(len(set(names)) == 2 for names in zip(*folded, strict=True))


def _without_player(names: Names) -> list[str]:
    """Drop the player from “Firm A: High” and “Firm A: Low”."""
    first, second = (re.findall(r"\w+", name.casefold()) or [name] for name in names)
    known = rf"{_ROLE}|[abxy12i]|you|row|column|rival|opponent|partner|other|they|vs"
    shared = {word for word in first if word in second and re.fullmatch(known, word)}
    return [" ".join(word for word in name if word not in shared) for name in (first, second)]
