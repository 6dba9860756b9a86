"""The glossary's entries: their order, and the search in them."""

import re
import unicodedata
from dataclasses import dataclass

_ENTRY = re.compile(r"^\*\*(.+?)\*\*.*?(?=\n\n\*\*|\n#|\Z)", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class GlossaryEntry:
    """A term, and the whole of its entry, which opens with the term in bold."""

    term: str
    markdown: str


def glossary_entries(markdown: str) -> list[GlossaryEntry]:
    """Return the entries in alphabetical order, with a Greek letter filed under its name."""
    entries = [GlossaryEntry(found[1], found[0].strip()) for found in _ENTRY.finditer(markdown)]
    return sorted(entries, key=lambda entry: _spelled(entry.term))


def matching_entries(entries: list[GlossaryEntry], query: str) -> list[GlossaryEntry]:
    """Return the entries in which a word starts with each word of `query`, their terms first."""
    words = _spelled(query).split()

    def has_words(text: str) -> bool:
        spelled = f" {_spelled(text)}"
        return all(f" {word}" in spelled for word in words)

    found = [entry for entry in entries if has_words(entry.markdown)]
    start = " ".join(words)
    return sorted(
        found,
        key=lambda entry: (not _spelled(entry.term).startswith(start), not has_words(entry.term)),
    )


def _spelled(text: str) -> str:
    """Return the words in lower case, without accents, and with "chi" for χ."""

    def spell(character: str) -> str:
        name = unicodedata.name(character, "")
        if name.startswith("GREEK"):
            return f" {name.split()[-1]} "
        return "" if unicodedata.combining(character) else character

    letters = "".join(map(spell, unicodedata.normalize("NFKD", text)))
    return " ".join(re.findall(r"[^\W_]+", letters.casefold()))
