"""The light, dark and projector themes, and the grey one for print, from one table.

X is blue and Y is orange everywhere, a pair that colour-blind viewers can tell apart.
"""

from dataclasses import dataclass
from functools import cache, lru_cache

from PySide6.QtGui import QColor, QFont, QPalette
from PySide6.QtWidgets import QApplication, QToolTip

from zdgui.formats.settings import EXPORT_THEMES as EXPORT_THEMES

"""The window's themes, and one for pictures that are printed without colour."""

# One column for each of EXPORT_THEMES.
# fmt: off
_COLOURS = {
    "paper":    ("#ffffff", "#191c22", "#ffffff", "#ffffff"),
    "window":   ("#f2f4f7", "#23272f", "#f4f4f4", "#f4f4f4"),
    "control":  ("#fbfcfd", "#323843", "#ffffff", "#ffffff"),
    "border":   ("#c9ced6", "#4a5260", "#707070", "#808080"),
    "grid":     ("#e9ecf1", "#292e37", "#d9d9d9", "#e6e6e6"),
    "ink":      ("#1b2028", "#eceff4", "#000000", "#000000"),
    "muted":    ("#596273", "#a6afbe", "#333333", "#404040"),
    "x":        ("#0b6bb3", "#5cb3f5", "#004fb0", "#000000"),
    "y":        ("#c25400", "#ffa04d", "#b84200", "#6b6b6b"),
    "feasible": ("#96a0b0", "#77839a", "#707a88", "#a0a0a0"),
    "folk":     ("#0e7d61", "#43c7a2", "#006b4f", "#4d4d4d"),
    "nash":     ("#8e3f9e", "#d99ae6", "#77228a", "#262626"),
    "games":    ("#39414f", "#d4d9e2", "#222222", "#333333"),
    "ghost":    ("#6f6a8c", "#a59fc7", "#534c7a", "#707070"),
    "warning":  ("#bd2130", "#ff7b86", "#b00018", "#000000"),
    "neutral":  ("#8a94a5", "#7d889c", "#6a7484", "#999999"),
    "series0":  ("#0b6bb3", "#5cb3f5", "#004fb0", "#000000"),
    "series1":  ("#c25400", "#ffa04d", "#b84200", "#6b6b6b"),
    "series2":  ("#0e7d61", "#43c7a2", "#006b4f", "#333333"),
    "series3":  ("#b0468a", "#ee9bcd", "#a01f74", "#767676"),
    "series4":  ("#8a7100", "#e3cc4f", "#735e00", "#1a1a1a"),
    "series5":  ("#2b313c", "#e2e6ee", "#000000", "#595959"),
    "series6":  ("#1d97ad", "#7fe0ee", "#007f96", "#737373"),
    "series7":  ("#6a55d6", "#a99bff", "#5038c8", "#262626"),
    "series8":  ("#c9252d", "#ff6f6f", "#c00010", "#666666"),
    "series9":  ("#4f8a10", "#9fdc5c", "#3b7400", "#0d0d0d"),
    "series10": ("#7a4a2b", "#c9a083", "#66361a", "#4d4d4d"),
    "series11": ("#6c7686", "#8f9aad", "#5c6676", "#404040"),
}
# fmt: on


@dataclass(frozen=True)
class Look:
    """A theme at a size."""

    theme: str = "light"
    scale: float = 1.0

    def colour(self, role: str, opacity: float = 1.0) -> QColor:
        """Return the theme's colour for a role, such as "x" or "grid"."""
        return _colour(role, self.theme, opacity)

    @property
    def text_size(self) -> int:
        return round((14 if self.theme == "projector" else 13) * self.scale)

    @property
    def stroke(self) -> float:
        """The factor on the widths of lines."""
        return self.scale * (1.25 if self.theme == "projector" else 1.0)

    @property
    def fill(self) -> float:
        """The opacity of regions. A washed-out projector needs more."""
        return 0.3 if self.theme == "projector" else 0.2


@lru_cache(maxsize=512)
def _colour(role: str, theme: str, opacity: float) -> QColor:
    colour = QColor(_COLOURS[role][EXPORT_THEMES.index(theme)])
    colour.setAlphaF(min(1.0, opacity))
    return colour


@cache
def font(pixels: int, bold: bool = False) -> QFont:
    """Return the application's font at a size in pixels."""
    sized = QFont(QApplication.font())
    sized.setPixelSize(max(1, pixels))
    sized.setBold(bold)
    return sized


def palette(theme: str) -> QPalette:
    """Return a theme's colours for widgets."""
    look, role = Look(theme), QPalette.ColorRole
    colours = QPalette(look.colour("control"), look.colour("window"))
    for name, roles in {
        "paper": (role.Base, role.ToolTipBase, role.HighlightedText),
        "window": (role.AlternateBase,),
        "ink": (role.WindowText, role.Text, role.ButtonText, role.ToolTipText),
        "muted": (role.PlaceholderText,),
        "border": (role.Mid,),
        "x": (role.Highlight, role.Link, role.Accent),
        # Widgets colour text by role, so that it follows the theme by itself.
        "y": (role.LinkVisited,),
        "warning": (role.BrightText,),
        "folk": (role.Midlight,),
    }.items():
        for each in roles:
            colours.setColor(each, look.colour(name))
    for each in (role.WindowText, role.Text, role.ButtonText):
        colours.setColor(QPalette.ColorGroup.Disabled, each, look.colour("feasible"))
    return colours


SIDE_ROLES = {"x": QPalette.ColorRole.Link, "y": QPalette.ColorRole.LinkVisited}
MUTED_ROLE = QPalette.ColorRole.PlaceholderText
WARNING_ROLE = QPalette.ColorRole.BrightText
FEASIBLE_ROLE = QPalette.ColorRole.Midlight


def apply_theme(theme: str) -> None:
    """Colour every widget, menu and tool tip."""
    QApplication.setPalette(palette(theme))
    QToolTip.setPalette(palette(theme))
    # A dark menu would otherwise melt into the window behind it.
    menus = palette(theme)
    menus.setColor(QPalette.ColorRole.Base, Look(theme).colour("control"))
    QApplication.setPalette(menus, "QMenu")  # type: ignore[arg-type]
