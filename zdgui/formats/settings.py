"""What is remembered between starts. Whatever is damaged falls back to its default."""

import json
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path

from zdgui.common.errors import InputError
from zdgui.formats.atomic import write_atomically
from zdgui.formats.decoding import read_text

FORMAT = 1
RECENT_FILES = 8
THEMES = ("light", "dark", "projector")


@dataclass
class Settings:
    theme: str = ""
    """Empty to follow the desktop."""
    window: list[int] = field(default_factory=list)
    """Left, top, width and height."""
    maximized: bool = False
    panel_width: int = 0
    more_open: bool = False
    lesson_open: bool = False
    presenter_text: int = 0
    """Steps above or below the usual size."""
    presenter_display: str = ""
    hint_seen: bool = False
    recent: list[str] = field(default_factory=list)

    def remember(self, path: Path) -> None:
        self.recent = list(dict.fromkeys([str(path), *self.recent]))[:RECENT_FILES]


def _is_sound(value: object, kind: type) -> bool:
    return type(value) is kind and not (isinstance(value, int) and abs(value) > 100_000)


def read_settings(path: Path) -> Settings:
    settings = Settings()
    try:
        stored = json.loads(read_text(path))
    except (ValueError, RecursionError):
        return settings
    for key in (entry.name for entry in fields(Settings) if isinstance(stored, dict)):
        value, kind = stored.get(key), int if key == "window" else str
        is_sound = _is_sound(value, type(getattr(settings, key)))
        if is_sound and (not isinstance(value, list) or all(_is_sound(v, kind) for v in value)):
            setattr(settings, key, value)
    settings.recent = [name for name in settings.recent if "\0" not in name][:RECENT_FILES]
    return settings


def write_settings(settings: Settings, path: Path) -> None:
    """Settings that cannot be written are not worth a message."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(
            path, json.dumps({"format": FORMAT, **asdict(settings)}, indent=1).encode()
        )
    except (InputError, OSError):
        return
