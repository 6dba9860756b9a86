"""What a column's name says about its content."""

import re
from dataclasses import dataclass
from functools import lru_cache


def _words(text: str) -> list[str]:
    return text.split()


_SEATS = {
    word: place
    for place, words in enumerate(
        ("0", "1 a x row left first one", "2 b y col column right second two")
    )
    for word in _words(words)
}
_OTHER = set(_words("other others opponent opponents opp partner partners their o gegner"))
_FILLERS = set(_words("own my self s the of in number num no nr"))
_NOT_A_MOVE = set(
    _words(
        "payoff score points count time total rate prev previous last lag initial first belief "
        "predicted expected reason rt"
    )
)
# Each role's words, the most telling first.
_ROLES = {
    "move": _words(
        "move moves action actions choice choices decision decisions answer cooperate cooperated "
        "cooperates coop cooperation defect defected defects history play plays played response "
        "zug wahl entscheidung choix coup"
    ),
    "round": _words("round period turn trial step t iteration runde periode tour ronda"),
    "group": _words("pair dyad couple group team table paar gruppe groupe"),
    "match": _words(
        "match supergame game interaction episode repetition rep run block session treatment "
        "condition cond arm cohort experiment study spiel"
    ),
    "seat": _words("seat role position side"),
    "player": _words(
        "name player subject participant student person agent model user id p spieler joueur "
        "jugador strategy"
    ),
}
_COMPANIONS = set(_words("id index code label name subsession player"))
# oTree's own columns. All its others that start with these words are bookkeeping.
_OTREE = {
    "participant.label": ("player", -2),
    "participant.id_in_session": ("player", -1),
    "participant.code": ("player", 0),
    "player.id_in_group": ("seat", -1),
    "group.id_in_subsession": ("group", -1),
    "subsession.round_number": ("round", -1),
    "session.code": ("match", 0),
}


@dataclass(frozen=True)
class ColumnName:
    """A name taken apart: "move B" is a move, with the stem "move" and the seat 2."""

    text: str
    role: str
    """A field of `LogLayout`, or "" for an unknown column."""
    rank: int
    """Lower is more telling."""
    stem: str
    seat: int | None
    is_others: bool


@lru_cache(maxsize=4096)
def column_name(text: str) -> ColumnName:
    otree = ".".join(text.lower().split(".")[-2:])
    if otree in _OTREE:
        return ColumnName(text, *_OTREE[otree], otree, None, is_others=False)
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text.rpartition("player.")[2] or text)
    words = re.findall(r"[^\W\d_]+|[0-9]+", spaced.casefold())
    seat = next((_SEATS[word] for word in words if word in _SEATS), None)
    kept = [w for w in words if w not in _SEATS and w not in _OTHER and w not in _FILLERS]
    is_others = not _OTHER.isdisjoint(words)
    role, rank = _role(kept)
    if not kept and (is_others or (seat is not None and text.isalpha())):
        # "Opponent", or a bare "A".
        role, rank = "player", 1 if is_others else len(_ROLES["player"])
    if otree.startswith(("participant._", "session.config")):
        role = ""
    return ColumnName(text, role, rank, " ".join(kept), seat, is_others)


def _role(words: list[str]) -> tuple[str, int]:
    for role, known in _ROLES.items():
        ranks = [known.index(word) for word in words if word in known]
        rest = {word for word in words if word not in known}
        if ranks and (rest.isdisjoint(_NOT_A_MOVE) if role == "move" else rest <= _COMPANIONS):
            return role, min(ranks)
    return "", 0


def numbers_matches(column: str) -> bool:
    """Tell whether a column counts single matches, unlike a session or a treatment."""
    return not {"match", "supergame", "interaction", "episode"}.isdisjoint(
        column_name(column).stem.split()
    )


def divides_people(column: str) -> bool:
    """Tell whether a column, such as the session, usually has other people under each value."""
    words = _words("session treatment condition cond arm cohort experiment study")
    return any(word in words for word in column_name(column).stem.split())


def is_subject_number(name: str) -> bool:
    """Tell a number such as 7 or S07, which every session hands out anew, from a name."""
    return bool(re.fullmatch(r"(?i)(s|p|id|subject|player|participant)?[ _-]?[0-9]+", name))


def are_a_pair(first: str, second: str) -> bool:
    """Tell whether two columns are alike but for the seat, as "move A" and "move B" are."""
    a, b = column_name(first), column_name(second)
    return a.stem == b.stem and a.seat is not None and b.seat is not None and a.seat != b.seat
