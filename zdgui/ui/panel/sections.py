"""The panel's sections: the game, the players, the repetition and the folded details."""

from functools import lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLabel, QLayout, QWidget

from zdgui.common.number_format import format_literal
from zdgui.common.number_parsing import as_probability
from zdgui.core.classify import classify
from zdgui.core.game import Game
from zdgui.core.strategy import Strategy
from zdgui.core.zd import Side, seen_by
from zdgui.pages.registry import controls_of, tab_of
from zdgui.pages.screen import Control
from zdgui.scene.edits import with_calibration, with_form, with_kind
from zdgui.scene.games import FORMS, PRESETS, form_sliders, listed_key
from zdgui.scene.kinds import KINDS, LEARNERS, MemoryN
from zdgui.scene.parameters import PARAMETERS, player_key
from zdgui.scene.player import Player
from zdgui.scene.resolving import ALL_KINDS, explicit_kind, title_of
from zdgui.scene.scene import SIDES, Scene
from zdgui.scene.zoo import ZOO
from zdgui.ui.panel.payoff_grid import PayoffGrid
from zdgui.ui.state.document import Document
from zdgui.ui.theme import MUTED_ROLE, SIDE_ROLES
from zdgui.ui.widgets.basic import (
    STRETCH,
    Choice,
    check_box,
    column,
    holder,
    plain_label,
    plain_tip,
    row,
)
from zdgui.ui.widgets.fields import Field, setting_field
from zdgui.ui.widgets.slider_row import SliderGroup

_FORM_TITLES = {
    "symmetric": "R, S, T, P",
    "donation": "b, c",
    "battle": "F, C, L, D",
    "free": "All eight",
}
_ALWAYS_FOR_X = ("chi", "offset", "target")
_classify = lru_cache(maxsize=4)(classify)


def heading(text: str, role: QPalette.ColorRole | None = None) -> QLabel:
    label = plain_label(text, role, bold=True)
    label.setMinimumWidth(label.fontMetrics().horizontalAdvance("P punishment") - 8)
    return label


def _headed(label: QLabel, choice: Choice) -> QHBoxLayout:
    choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    layout = row(label, choice)
    layout.setStretch(1, 1)
    return layout


def _labelled(text: str, field: QWidget) -> QLayout:
    return row(plain_label(text), STRETCH, field)


def _choose_game(document: Document, key: str) -> None:
    # An author's title is stored, and stays. That of a pasted table goes with its game.
    document.change_game(PRESETS[key].game, document.workspace.stored.title)


class GameSection(QWidget):
    """The choice of game, its table and its payoff sliders."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._preset = Choice("game", "Game", lambda key: _choose_game(document, key))
        self._preset.offer({key: preset.title for key, preset in PRESETS.items()})
        self._preset.setPlaceholderText("Your own game")
        self._table = PayoffGrid(document)
        self._family = plain_label(role=MUTED_ROLE)
        self._family.setToolTip("The kind of game that these payoffs make")
        self._form = Choice(
            "form",
            "Which payoff sliders to show",
            lambda form: document.edit(lambda s: with_form(s, form)),
        )
        self._form.offer(_FORM_TITLES)
        self._sliders = {form: SliderGroup(document, *form_sliders(form)) for form in FORMS}
        self._shown: object = None
        family = row(self._family, STRETCH, self._form)
        self.setLayout(
            column(
                _headed(heading("Game"), self._preset), self._table, family, *self._sliders.values()
            )
        )

    def show_scene(self, scene: Scene, is_moving: bool) -> None:
        if (state := (scene.game, scene.form, scene.animation, is_moving)) == self._shown:
            return
        self._shown = state
        self._preset.show_key(listed_key(scene.game))
        self._table.show_scene(scene)
        self._family.setText(f"Type: {_classify(scene.game)}")
        self._form.show_key(scene.form)
        for form, group in self._sliders.items():
            group.show_scene(scene, form == scene.form)


class PlayerSection(QWidget):
    """One player's kind, and that kind's sliders."""

    def __init__(self, document: Document, side: Side) -> None:
        super().__init__()
        self._side, who = side, side.upper()
        self._kind = Choice(
            side,
            f"{who}'s strategy",
            lambda kind: document.edit(lambda s: with_kind(s, side, kind)),
        )
        for group in ({k: v for k, v in KINDS.items() if k not in LEARNERS}, ZOO, LEARNERS):
            self._kind.offer({key: kind.title for key, kind in group.items()})
        keys = dict.fromkeys(key for kind in KINDS.values() for key in kind.sliders)
        self._groups = {key: SliderGroup(document, player_key(side, key)) for key in keys}
        self._actions: object = None
        label = f"{who}'s 16 or 64 probabilities, separated by spaces"
        self._probabilities = Field(document, player_key(side, "p"), label, self._typed, 0)
        head = _headed(heading(f"Player {who}", SIDE_ROLES[side]), self._kind)
        self.setLayout(column(head, *self._groups.values(), self._probabilities, spacing=2))

    def show_scene(self, scene: Scene) -> None:
        player = scene.player(self._side)
        self._kind.show_key(player.kind)
        own = seen_by(scene.game, self._side)
        if own.x_actions != self._actions:
            self._actions = own.x_actions
            self._word_kinds(own)
        kind = explicit_kind(player, own)
        wanted = {*kind.sliders, *(_ALWAYS_FOR_X if self._side == "x" else ())}
        for key, group in self._groups.items():
            group.show_scene(scene, is_wanted=key in wanted)
        self._probabilities.setVisible(isinstance(kind, MemoryN))
        if isinstance(kind, MemoryN):
            self._probabilities.show_text(" ".join(map(format_literal, player.p)))

    def _word_kinds(self, game: Game) -> None:
        """Put the game's own action names into the list's entries and their tips."""
        for key, kind in ALL_KINDS.items():
            index = self._kind.findData(key)
            if kind.is_named:
                self._kind.setItemText(index, title_of(Player(key), game))
            tip = plain_tip(kind.description_in(game))
            self._kind.setItemData(index, tip, Qt.ItemDataRole.ToolTipRole)

    def _typed(self, scene: Scene, text: str) -> Scene:
        strategy = Strategy.memory_n(
            as_probability(word.strip(",;()[]")) for word in text.replace(";", " ").split()
        )
        return scene.with_player(
            self._side, scene.player(self._side).changed(p=strategy.probabilities)
        )


class RepetitionSection(QWidget):
    """The discount factor, the noise, and whether ZD strategies allow for them."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._sliders = SliderGroup(document, "discount", "noise")
        self._shown: object = None
        self._calibrate = check_box(
            "Calibrate ZD strategies",
            "Solve for probabilities that hit the line at this δ and noise",
            lambda on: document.edit(lambda scene: with_calibration(scene, calibrated=on)),
            "calibrated",
        )
        self.setLayout(column(row(heading("Repetition"), STRETCH, self._calibrate), self._sliders))

    def show_scene(self, scene: Scene) -> None:
        if (state := (scene.discount, scene.noise, scene.animation)) != self._shown:
            self._shown = state
            self._sliders.show_scene(scene)
        self._calibrate.setChecked(scene.x.calibrated or scene.y.calibrated)


class PopulationSection(QWidget):
    """How the members of a population meet."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._rounds = setting_field(
            document, "match_rounds", "Rounds in a match; empty for the long run", optional=True
        )
        self._rounds.setPlaceholderText("long run")
        self._kin = check_box(
            "ZD knows its kin",
            "Two of the same ZD strategy cooperate with each other",
            lambda on: document.set(kin=on),
            "kin",
        )
        head = row(heading("Population"), STRETCH, self._kin)
        self.setLayout(column(head, _labelled("Rounds in a match", self._rounds)))

    def show_scene(self, scene: Scene) -> None:
        self._rounds.show_text(f"{scene.match_rounds:,}" if scene.match_rounds else "")
        self._kin.setVisible(Control.KIN in controls_of(scene))
        self._kin.setChecked(scene.kin)


class TabSection(QWidget):
    """The sliders that the current tab declares, from among the scene's own numbers."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        keys = (key for key in PARAMETERS if hasattr(Scene, key))
        self._sliders = {key: SliderGroup(document, key) for key in keys}
        self.setLayout(column(*self._sliders.values(), spacing=2))

    def show_scene(self, scene: Scene) -> None:
        wanted = tab_of(scene).sliders
        for key, slider in self._sliders.items():
            slider.show_scene(scene, is_wanted=key in wanted)


class MoreSection(QWidget):
    """What a newcomer need not see."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._options = {
            (side, key): SliderGroup(document, player_key(side, key))
            for side in SIDES
            for key in ("scale", "first")
        }
        self._players = {
            side: holder(
                column(
                    plain_label(f"Player {side.upper()}", SIDE_ROLES[side]),
                    *(group for (owner, _), group in self._options.items() if owner == side),
                    spacing=2,
                )
            )
            for side in SIDES
        }
        labels = {"games": "Games to simulate", "rounds": "Rounds in a game", "seed": "Random seed"}
        self._fields = {
            key: setting_field(document, key, label, 11) for key, label in labels.items()
        }
        fields = (_labelled(labels[key], field) for key, field in self._fields.items())
        self.setLayout(column(*self._players.values(), *fields))

    def show_scene(self, scene: Scene) -> None:
        for side in SIDES:
            kind = explicit_kind(scene.player(side), seen_by(scene.game, side))
            self._players[side].setVisible(bool(kind.options))
            for key in ("scale", "first"):
                self._options[side, key].show_scene(scene, is_wanted=key in kind.options)
        for key, field in self._fields.items():
            field.show_text(f"{getattr(scene, key):,}" if key != "seed" else str(scene.seed))
