"""Which values in a log stand for which action."""

import re
from collections import Counter
from collections.abc import Mapping

from zdgui.common.errors import quoted
from zdgui.core.cooperation import cooperative_action
from zdgui.core.game import Game
from zdgui.formats.logs.column_names import column_name
from zdgui.formats.logs.log_layout import UnclearLog

_COOPERATE = ("c", "cooperate", "coop", "cooperation", "cooperated", "cooperates", "kooperieren")
_DEFECT = ("d", "defect", "def", "defection", "defected", "defects", "defektieren")
_YES, _NO = ("1", "true", "yes", "y", "wahr"), ("0", "false", "no", "n", "falsch")
_BLANKS = ("", "na", "n/a", "nan", "none", "null")
MOVE_WORDS = frozenset((*_COOPERATE, *_DEFECT, "u", "up", "down"))


def plain_move(value: str) -> str:
    """Return a move without what does not matter: " C" is "c", "1.0" is "1" and "NA" is blank."""
    plain = re.sub(r"(?<=[0-9])[.,]0+$", "", value.strip().casefold())
    return "" if plain in _BLANKS else plain


def split_moves(text: str) -> list[str]:
    """Cut a string of moves at its separators, or else between all letters."""
    pieces = re.findall(r"[^\s,;|'\"()\[\]]+", text)
    if all(len(piece) == 1 or plain_move(piece) in MOVE_WORDS for piece in pieces):
        return pieces
    letters = "".join(pieces)
    # C-D-C has separators, but in CD-C the dash is a move that is missing.
    return list(letters[::2] if set(letters[1::2]) in ({"-"}, {"/"}) else letters)


def _known_actions(game: Game, column: str) -> dict[str, int]:
    """Map the values whose meaning is plain to 0 for up and 1 for down."""
    cooperate = cooperative_action(game)
    known = dict.fromkeys(_COOPERATE, cooperate) | dict.fromkeys(_DEFECT, 1 - cooperate)
    known |= {"u": 0, "up": 0, "down": 1}
    for actions in (game.y_actions, game.x_actions):
        names = [name.casefold() for name in actions]
        if names[0][0] != names[1][0]:
            known |= {names[0][0]: 0, names[1][0]: 1}
        known |= {names[0]: 0, names[1]: 1}
    # In a column that is named after an action, 1 says that it was taken.
    named = [known[w] for w in column_name(column).stem.split() if w in known and len(w) > 1]
    if named:
        known = dict.fromkeys(_YES, named[0]) | dict.fromkeys(_NO, 1 - named[0]) | known
    return known


def actions_of(tally: Mapping[str, int], up: str | None, game: Game, column: str) -> dict[str, int]:
    """Map plain moves to 0 for up and 1 for down. A value that is left out is a third kind.

    `tally` counts the values as they are written.
    """
    counts: Counter[str] = Counter()
    for value, count in tally.items():
        counts[plain_move(value)] += count
    written = {plain_move(value): value for value in tally}
    seen = [value for value, count in counts.most_common() if value and count]
    known = {v: action for v, action in _known_actions(game, column).items() if v in seen}
    is_plain = len(known) == len(seen) or len(set(known.values())) == 2
    listed = " and ".join(quoted(written[value]) for value in seen[:2])
    if not up:
        if is_plain:
            return known
        action = game.x_actions[0]
        raise UnclearLog(f"the moves are {listed}, and it is not plain which is {action}", "up")
    chosen = plain_move(up)
    if is_plain and chosen in known:
        return {value: int(action != known[chosen]) for value, action in known.items()}
    if chosen not in seen and len(seen) > 1:
        raise UnclearLog(f"no move is {quoted(up)}; the moves are {listed}", "up")
    others = [value for value in seen if value != chosen]
    return {chosen: 0} | dict.fromkeys(others[:1], 1)
