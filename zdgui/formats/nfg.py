"""Gambit's .nfg format, for two players with two actions each."""

import re
from fractions import Fraction
from typing import NamedTuple
from urllib.parse import quote, unquote

from zdgui.common import limits
from zdgui.common.errors import InputError, quoted
from zdgui.common.number_format import format_literal
from zdgui.common.number_parsing import parse_number
from zdgui.common.numbers import ZERO
from zdgui.core.game import MIRROR, UP_DOWN, Actions, Game, Point, checked_payoff
from zdgui.formats.ascii_text import in_ascii
from zdgui.formats.decoding import tidy

# Gambit lets X's action vary fastest: uu, du, ud, dd. The reordering is its own inverse.
_FILE_ORDER = MIRROR
_MOST_TOKENS = 10_000
# The comment keeps the title and the names that Gambit would not take, percent-encoded.
_FULL_NAMES = "Full names: "
_HEADER = re.compile(r"[\s\ufeff]*+NFG\s++(?:\S++\s++[RD]\b|[^{\n]*+\{)", re.IGNORECASE)
_TOKEN = re.compile(r'"(?>(?:[^"\\]++|\\.)*)"|["{}]|[^\s"{}]++', re.DOTALL)


class _Token(NamedTuple):
    """Holds a piece of the file and where it starts."""

    text: str
    start: int


class _Tokens:
    """Hands out the file's braces, quoted strings and bare words in order."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._left: list[_Token] = []
        for match in _TOKEN.finditer(text):
            token = _Token(match[0], match.start())
            if token.text == '"':
                raise self.error("a quote is opened and never closed", token)
            if len(self._left) == _MOST_TOKENS:
                raise InputError(f"more than {_MOST_TOKENS:,} entries are too many for a 2×2 game")
            self._left.append(token)
        self._left.append(_Token("", len(text.rstrip())))
        self._left.reverse()

    @property
    def next(self) -> _Token:
        """The token to be taken next; at the end of the file its text is empty."""
        return self._left[-1]

    def error(self, cause: str, token: _Token) -> InputError:
        line = self._text.count("\n", 0, token.start) + 1
        return InputError(f"line {line}: {cause}")

    def expected(self, what: str) -> InputError:
        found = f"found {quoted(self.next.text)}" if self.next.text else "the file ends"
        return self.error(f"expected {what}, but {found}", self.next)

    def accept(self, *choices: str) -> bool:
        found = self.next.text.upper() in choices
        if found:
            self._left.pop()
        return found

    def require(self, what: str, *choices: str) -> None:
        if not self.accept(*choices):
            raise self.expected(what)

    def string(self) -> str | None:
        if not self.next.text.startswith('"'):
            return None
        pieces = self._left.pop().text[1:-1].split("\\\\")
        return "\\".join([piece.replace('\\"', '"') for piece in pieces])

    def words(self) -> list[_Token]:
        words = []
        while self.next.text and self.next.text[0] not in '"{}':
            words.append(self._left.pop())
        return words


def is_nfg(text: str) -> bool:
    return _HEADER.match(text) is not None


def read_nfg(text: str) -> tuple[Game, str]:
    """Read a game and its title."""
    tokens = _Tokens(tidy(text))
    title = _header(tokens)
    x_actions, y_actions = _actions(tokens)
    comment = tokens.string() or ""
    full = [unquote(name) for name in comment.removeprefix(_FULL_NAMES).split(",")]
    if comment.startswith(_FULL_NAMES) and len(full) == 5:
        rows, columns = (full[1], full[2]), (full[3], full[4])
        # Names that were since changed in Gambit stay changed.
        if (_labels(rows), _labels(columns)) == (x_actions, y_actions):
            x_actions, y_actions = rows, columns
        if _title(full[0]) == title:
            title = full[0]
    cells = _outcome_body(tokens) if tokens.accept("{") else _payoff_body(tokens)
    if tokens.next.text:
        raise tokens.expected("the end of the file")
    x, y = zip(*(cells[i] for i in _FILE_ORDER), strict=True)
    return Game(x, y, x_actions, y_actions), title


def write_nfg(game: Game, title: str = "") -> str:
    """Write the game in the outcome form, with exact numbers and with labels that Gambit takes."""
    title = re.sub(r"[\x00-\x08\x0b-\x1f]", " ", title)
    rows, columns = _labels(game.x_actions), _labels(game.y_actions)
    x_names, y_names = (" ".join(map(_quote, labels)) for labels in (rows, columns))
    full, comment = (title, *game.x_actions, *game.y_actions), ""
    if full != (_title(title), *rows, *columns):
        comment = _FULL_NAMES + ",".join(quote(n, safe=" ", errors="replace") for n in full)
    lines = [
        f'NFG 1 R {_quote(_title(title))} {{ "X" "Y" }}',
        "",
        f"{{ {{ {x_names} }}",
        f"{{ {y_names} }}",
        "}",
        _quote(comment),
        "",
        "{",
        *(
            f'{{ "" {format_literal(game.x[i])}, {format_literal(game.y[i])} }}'
            for i in _FILE_ORDER
        ),
        "}",
        "1 2 3 4",
    ]
    return "\n".join(lines) + "\n"


def _labels(actions: Actions) -> Actions:
    """Gambit 16.7 takes only printable ASCII as labels, without double spaces."""
    first, second = (_title(in_ascii(name) or "") for name in actions)
    is_changed = (first, second) != actions
    fits = all(0 < len(label) <= limits.NAME_LENGTH for label in (first, second))
    return (first, second) if fits and not (is_changed and first == second) else UP_DOWN


def _title(text: str) -> str:
    """Gambit cannot escape a backslash, so none may come last, or before a quote or another."""
    return re.sub(r'\\(?=["\\]|\Z)', "/", text)


def _quote(text: str) -> str:
    return '"' + text.replace('"', '\\"') + '"'


def _header(tokens: _Tokens) -> str:
    tokens.require("“NFG”", "NFG")
    tokens.require("format version 1", "1")
    tokens.require("“R” or “D”", "R", "D")
    start = tokens.next
    title = tokens.string()
    if title is None:
        raise tokens.expected("a title in straight quotes")
    if len(title) > limits.TEXT_LENGTH:
        raise tokens.error(f"the title is longer than {limits.TEXT_LENGTH:,} characters", start)
    start = tokens.next
    players = len(_names(tokens, "the players"))
    if players != 2:
        noun = "player" if players == 1 else "players"
        raise tokens.error(f"the game has {players} {noun}; it must have 2", start)
    return title


def _names(tokens: _Tokens, what: str) -> list[str]:
    tokens.require(f"“{{” before {what}", "{")
    names = []
    while (name := tokens.string()) is not None:
        names.append(name)
        tokens.accept(",")
    tokens.require(f"a name in quotes or “}}” after {what}", "}")
    return names


def _actions(tokens: _Tokens) -> tuple[Actions, Actions]:
    start = tokens.next
    tokens.require("“{” before the actions", "{")
    names = []
    while tokens.next.text == "{":
        names.append(_names(tokens, "a player's actions"))
    if names:
        counts = [len(own) for own in names]
    else:
        counts = [_whole(tokens, entry) for entry in _entries(tokens, 2, "action counts")]
    tokens.require("“}” after the actions", "}")
    if len(counts) != 2:
        raise tokens.error(f"expected the actions of 2 players, but found {len(counts)}", start)
    if counts != [2, 2]:
        raise tokens.error(f"the game is {counts[0]}×{counts[1]}; it must be 2×2", start)
    if any(len(name) > limits.NAME_LENGTH for own in names for name in own):
        cause = f"an action's name is longer than {limits.NAME_LENGTH} characters"
        raise tokens.error(cause, start)
    return (_or_default(names[0]), _or_default(names[1])) if names else (UP_DOWN, UP_DOWN)


def _or_default(names: list[str]) -> Actions:
    first, second = (name.strip() for name in names)
    if (first, second) == ("1", "2"):  # Gambit's own placeholders.
        return UP_DOWN
    return first or UP_DOWN[0], second or UP_DOWN[1]


def _payoff_body(tokens: _Tokens) -> list[Point]:
    payoffs = [_payoff(tokens, entry) for entry in _entries(tokens, 8, "payoffs")]
    return list(zip(payoffs[0::2], payoffs[1::2], strict=True))


def _outcome_body(tokens: _Tokens) -> list[Point]:
    outcomes = [(ZERO, ZERO)]
    while tokens.accept("{"):
        tokens.string()  # The outcome's name.
        x, y = (_payoff(tokens, entry) for entry in _entries(tokens, 2, "payoffs in an outcome"))
        outcomes.append((x, y))
        tokens.require("“}” after an outcome", "}")
        tokens.accept(",")
    tokens.require("“}” after the outcomes", "}")
    cells = []
    for entry in _entries(tokens, 4, "outcome numbers"):
        index = _whole(tokens, entry)
        if index >= len(outcomes):
            cause = f"there is no outcome {index}; the list has {len(outcomes) - 1}"
            raise tokens.error(cause, entry)
        cells.append(outcomes[index])
    return cells


def _entries(tokens: _Tokens, wanted: int, what: str) -> list[_Token]:
    """The next run of numbers. Commas separate them, unless only decimal commas fit `wanted`."""
    start = tokens.next
    words = tokens.words()
    parts = [[part for part in word.text.split(",") if part] for word in words]
    found = sum(map(len, parts))
    if found == wanted:
        return [_Token(p, w.start) for w, own in zip(words, parts, strict=True) for p in own]
    whole = [_Token(text, word.start) for word in words if (text := word.text.strip(","))]
    if len(whole) == wanted:
        return whole
    raise tokens.error(f"expected {wanted} {what}, but found {found}", start)


def _payoff(tokens: _Tokens, entry: _Token) -> Fraction:
    try:
        return checked_payoff(parse_number(entry.text))
    except InputError as error:
        raise tokens.error(str(error), entry) from None


def _whole(tokens: _Tokens, entry: _Token) -> int:
    try:
        number = parse_number(entry.text)
    except InputError as error:
        raise tokens.error(str(error), entry) from None
    if number < 0 or number.denominator != 1:
        raise tokens.error(f"{quoted(entry.text)} is not a whole number from 0 up", entry)
    return int(number)
