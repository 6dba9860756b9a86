"""Names in plain ASCII, for programs that take nothing else."""

import unicodedata

_SPELLINGS = {
    **dict(zip("−–—‘’“”×øØłŁđĐı", "---''\"\"xoOlLdDi", strict=True)),
    **{"ß": "ss", "æ": "ae", "Æ": "AE", "œ": "oe", "Œ": "OE", "€": "EUR", "£": "GBP", "⁄": "/"},
}


def in_ascii(name: str) -> str | None:
    """Spell a name in printable ASCII, dropping its accents. None if it has other characters."""
    letters = (c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    spelt = " ".join("".join(_SPELLINGS.get(letter, letter) for letter in letters).split())
    return spelt if spelt and spelt.isascii() and spelt.isprintable() else None
