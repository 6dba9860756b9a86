"""The editable 2×2 table."""

from functools import partial

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QApplication, QGridLayout, QSizePolicy, QWidget

from zdgui.common.number_format import format_number
from zdgui.common.number_parsing import parse_number
from zdgui.core.game import OUTCOMES, Game
from zdgui.scene.games import FREE_KEYS, natural_form, with_payoffs
from zdgui.scene.scene import SIDES, Scene
from zdgui.ui.state.document import Document
from zdgui.ui.theme import MUTED_ROLE, SIDE_ROLES
from zdgui.ui.widgets.basic import plain_label, row
from zdgui.ui.widgets.fields import Field


def _with_payoff(key: str, scene: Scene, text: str) -> Scene:
    game = with_payoffs(scene.game, "free", {key: parse_number(text)})
    return scene.changed(game=game, form=natural_form(game))


def _with_action(index: int, scene: Scene, text: str) -> Scene:
    game = scene.game
    names = [*game.x_actions, *game.y_actions]
    # While both players' actions have the same names, renaming a row renames its column.
    for place in (index, index + 2) if index < 2 and game.x_actions == game.y_actions else (index,):
        names[place] = text
    return scene.changed(game=Game(game.x, game.y, names[:2], names[2:]))


class PayoffGrid(QWidget):
    """The game as a table whose payoffs and action names can be typed over."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._names, self._payoffs = [], []
        for index in range(4):
            side, action = SIDES[index // 2], ("up", "down")[index % 2]
            label = f"The name of {side.upper()}'s action “{action}”"
            field = Field(document, f"{side}_{action}", label, partial(_with_action, index), 0)
            field.setFrame(False)
            self._names.append(field)
        for index, key in enumerate(FREE_KEYS):
            label = f"{key[0].upper()}'s payoff at {OUTCOMES[index % 4]}"
            self._payoffs.append(
                Field(document, f"{key}_cell", label, partial(_with_payoff, key), 0)
            )
        grid = self._grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 2)
        grid.setHorizontalSpacing(8)
        grid.setVerticalSpacing(2)
        grid.addWidget(plain_label("X ↓   Y →", MUTED_ROLE), 0, 0)
        for place, field in enumerate(self._names[2:], 1):
            grid.addWidget(field, 0, place)
        for outcome in range(4):
            if outcome % 2 == 0:
                grid.addWidget(self._names[outcome // 2], 1 + outcome // 2, 0)
            grid.addLayout(
                row(*self._payoffs[outcome::4], spacing=1), 1 + outcome // 2, 1 + outcome % 2
            )
        for place, stretch in enumerate((4, 5, 5)):
            grid.setColumnStretch(place, stretch)
        for field in self._names + self._payoffs:
            field.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            field.setAlignment(
                Qt.AlignmentFlag.AlignLeft
                if field in self._names[:2]
                else Qt.AlignmentFlag.AlignCenter
            )
        self._colour_fields()

    def show_scene(self, scene: Scene) -> None:
        game = scene.game
        texts = [*game.x_actions, *game.y_actions, *map(format_number, game.x + game.y)]
        for field, text in zip(self._names + self._payoffs, texts, strict=True):
            field.show_text(text)
        widest = max(map(self.fontMetrics().horizontalAdvance, game.x_actions))
        self._grid.setColumnStretch(0, 5 if widest > 5 * self.fontMetrics().height() else 4)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._colour_fields()

    def _colour_fields(self) -> None:
        theme = QApplication.palette()
        for fields in (self._names, self._payoffs):
            for index, field in enumerate(fields):
                colours = QPalette()
                colours.setColor(
                    QPalette.ColorRole.Text,
                    theme.color(SIDE_ROLES[SIDES[2 * index // len(fields)]]),
                )
                if fields is self._names:
                    colours.setColor(
                        QPalette.ColorRole.Base, theme.color(QPalette.ColorRole.Window)
                    )
                field.setPalette(colours)
