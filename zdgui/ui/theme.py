"""The light, dark and projector themes, from one table.

X is blue and Y is orange everywhere, a pair that colour-blind viewers can tell apart.
"""

from dataclasses import dataclass
from functools import cache, lru_cache

from PySide6.QtGui import QColor, QFont, QPalette
from PySide6.QtWidgets import QApplication, QToolTip

from zdgui.formats.settings import THEMES

# One column for each of THEMES.
# fmt: off
_COLOURS = {
    "paper":    ("#ffffff", "#191c22", "#ffffff"),
    "window":   ("#f2f4f7", "#23272f", "#f4f4f4"),
    "control":  ("#fbfcfd", "#323843", "#ffffff"),
    "border":   ("#c9ced6", "#4a5260", "#707070"),
    "grid":     ("#e9ecf1", "#292e37", "#d9d9d9"),
    "ink":      ("#1b2028", "#eceff4", "#000000"),
    "muted":    ("#596273", "#a6afbe", "#333333"),
    "x":        ("#0b6bb3", "#5cb3f5", "#004fb0"),
    "y":        ("#c25400", "#ffa04d", "#b84200"),
    "feasible": ("#96a0b0", "#77839a", "#707a88"),
    "folk":     ("#0e7d61", "#43c7a2", "#006b4f"),
    "nash":     ("#8e3f9e", "#d99ae6", "#77228a"),
    "games":    ("#39414f", "#d4d9e2", "#222222"),
    "ghost":    ("#6f6a8c", "#a59fc7", "#534c7a"),
    "warning":  ("#bd2130", "#ff7b86", "#b00018"),
    "neutral":  ("#8a94a5", "#7d889c", "#6a7484"),
    "series0":  ("#0b6bb3", "#5cb3f5", "#004fb0"),
    "series1":  ("#c25400", "#ffa04d", "#b84200"),
    "series2":  ("#0e7d61", "#43c7a2", "#006b4f"),
    "series3":  ("#b0468a", "#ee9bcd", "#a01f74"),
    "series4":  ("#8a7100", "#e3cc4f", "#735e00"),
    "series5":  ("#2b313c", "#e2e6ee", "#000000"),
    "series6":  ("#1d97ad", "#7fe0ee", "#007f96"),
    "series7":  ("#6a55d6", "#a99bff", "#5038c8"),
}
# fmt: on


@dataclass(frozen=True)
class Look:
    """A theme at a size."""

    theme: str = "light"
    scale: float = 1.0

    def colour(self, role: str, opacity: float = 1.0) -> QColor:
        return _colour(role, self.theme, opacity)

    @property
    def text_size(self) -> int:
        return round((14 if self.theme == "projector" else 13) * self.scale)

    @property
    def stroke(self) -> float:
        return self.scale * (1.25 if self.theme == "projector" else 1.0)

    @property
    def fill(self) -> float:
        """The opacity of regions. A washed-out projector needs more."""
        return 0.3 if self.theme == "projector" else 0.2


@lru_cache(maxsize=512)
def _colour(role: str, theme: str, opacity: float) -> QColor:
    colour = QColor(_COLOURS[role][THEMES.index(theme)])
    colour.setAlphaF(min(1.0, opacity))
    return colour


@cache
def font(pixels: int, bold: bool = False) -> QFont:
    sized = QFont(QApplication.font())
    sized.setPixelSize(max(1, pixels))
    sized.setBold(bold)
    return sized


def palette(theme: str) -> QPalette:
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
    QApplication.setPalette(palette(theme))
    QToolTip.setPalette(palette(theme))
    # A dark menu would otherwise melt into the window behind it.
    menus = palette(theme)
    menus.setColor(QPalette.ColorRole.Base, Look(theme).colour("control"))
    QApplication.setPalette(menus, "QMenu")  # type: ignore[arg-type]
