"""Finding the formulas in a title or a note."""

import re
from dataclasses import dataclass

# A formula's body runs to the next dollar that has no backslash of its own.
_TOKEN = re.compile(
    r"""
    (?P<escaped> \\\$ )
    | \$\$ (?P<displayed> (?: \\. | [^\\$] )+ ) \$\$
    | \$ (?!\s) (?P<inline> (?: \\. | [^\\$\n] )+ ) (?<!\s) \$ (?!\d)
    """,
    re.VERBOSE,
)


@dataclass(frozen=True)
class Latex:
    """One formula, as it was typed, with its dollars."""

    typed: str

    @property
    def body(self) -> str:
        return self.typed[2:-2] if self.is_displayed else self.typed[1:-1]

    @property
    def is_displayed(self) -> bool:
        """Whether it stands between double dollars, and so on a line of its own."""
        return self.typed.startswith("$$")


def split_formulas(text: str) -> list[str | Latex]:
    """Split `text` into stretches of plain text and formulas.

    A dollar opens a formula only with no space after it, and closes one only with no space before
    it and no digit after it, so "$5 or $6" is plain. A backslash before a dollar makes it plain.
    """
    parts: list[str | Latex] = []
    plain, position = "", 0
    for token in _TOKEN.finditer(text):
        plain += text[position : token.start()]
        position = token.end()
        if token["escaped"]:
            plain += "$"
        else:
            parts += [plain, Latex(token[0])]
            plain = ""
    return [part for part in (*parts, plain + text[position:]) if part]


def formulas_in(text: str) -> list[Latex]:
    """Return the formulas of `text`, in order."""
    return [part for part in split_formulas(text) if isinstance(part, Latex)]
