"""What is remembered between starts. Whatever is damaged falls back to its default."""

import json
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path

from zdgui.common.errors import InputError
from zdgui.formats.atomic import write_atomically
from zdgui.formats.decoding import read_text
from zdgui.formats.migration import Migration, NewerFormat, Stored, migrated, newest_format

MIGRATIONS: tuple[Migration, ...] = ()
"""A new key needs no step here, as a missing one takes its default. A changed meaning does."""
RECENT_FILES = 8
THEMES = ("light", "dark", "projector")
EXPORT_THEMES = (*THEMES, "grey")


@dataclass
class Settings:
    """The user's choices and the window's layout."""

    theme: str = ""
    """Empty to follow the desktop."""
    window: list[int] = field(default_factory=list)
    """Left, top, width and height, as the first release stored them. `geometry` comes first."""
    maximized: bool = False
    panel_width: int = 0
    more_open: bool = False
    lesson_open: bool = False
    presenter_text: int = 0
    """Steps above or below the usual size."""
    presenter_display: str = ""
    hint_seen: bool = False
    recent: list[str] = field(default_factory=list)
    geometry: str = ""
    """What Qt's `saveGeometry` gave, in Base64."""

    def remember(self, path: Path) -> None:
        """Put a file first among the recent ones."""
        self.recent = list(dict.fromkeys([str(path), *self.recent]))[:RECENT_FILES]


def _is_sound(value: object, kind: type) -> bool:
    return type(value) is kind and not (isinstance(value, int) and abs(value) > 100_000)


def _stored(path: Path) -> Stored:
    return migrated(json.loads(read_text(path)), MIGRATIONS)


def _is_from_a_newer_release(path: Path) -> bool:
    try:
        _stored(path)
    except (ValueError, RecursionError) as error:
        return isinstance(error, NewerFormat)
    return False


def read_settings(path: Path) -> Settings:
    """Return the stored settings, or the defaults if a newer release wrote them."""
    settings = Settings()
    try:
        stored = _stored(path)
    except (ValueError, RecursionError):
        return settings
    for key in (entry.name for entry in fields(Settings)):
        value, kind = stored.get(key), int if key == "window" else str
        is_sound = _is_sound(value, type(getattr(settings, key)))
        if is_sound and (not isinstance(value, list) or all(_is_sound(v, kind) for v in value)):
            setattr(settings, key, value)
    settings.recent = [name for name in settings.recent if "\0" not in name][:RECENT_FILES]
    return settings


def write_settings(settings: Settings, path: Path) -> None:
    """Store the settings, except over those of a newer release. A failure is passed over."""
    if _is_from_a_newer_release(path):
        return
    stored = {"format": newest_format(MIGRATIONS), **asdict(settings)}
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, json.dumps(stored, indent=1).encode())
    except (InputError, OSError):
        return
