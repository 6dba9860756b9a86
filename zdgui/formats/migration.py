"""Bringing the program's own JSON files, the settings and the kept work, up to date."""

from collections.abc import Callable, Sequence
from typing import Any

from zdgui.common.errors import InputError

Stored = dict[str, Any]
Migration = Callable[[Stored], Stored]
"""Turns the content of one format into that of the next."""


class NewerFormat(InputError):
    """A later release wrote the file, so it must be neither read nor overwritten."""


def newest_format(migrations: Sequence[Migration]) -> int:
    """Return the format at which `migrations`, the first of which starts from format 1, end."""
    return len(migrations) + 1


def migrated(stored: object, migrations: Sequence[Migration]) -> Stored:
    """Return a parsed file in the newest format. One that names no format has format 1."""
    if not isinstance(stored, dict):
        raise InputError("the file holds no table")
    version = stored.get("format", 1)
    if type(version) is not int or version < 1:
        raise InputError("the file's format is not a positive whole number")
    if version > newest_format(migrations):
        raise NewerFormat(f"the file has format {version}, from a newer ZD Explorer")
    content: Stored = stored
    for migration in migrations[version - 1 :]:
        content = migration(content)
    return content | {"format": newest_format(migrations)}
