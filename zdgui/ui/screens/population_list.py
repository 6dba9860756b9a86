"""The list of strategies that Tournament and Evolve share."""

from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import QSignalBlocker, QSize, Qt, QTimer
from PySide6.QtGui import QKeySequence, QPainter, QShortcut
from PySide6.QtWidgets import (
    QApplication,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.common.number_format import format_number
from zdgui.common.values import text
from zdgui.core.zd import Side
from zdgui.formats.scene_reader import read_share
from zdgui.pages.registry import controls_of
from zdgui.pages.screen import Control
from zdgui.prose.member_roles import (
    ROLES_EXPLAINED,
    member_partnership,
    member_roles,
    role_sentences,
    role_word,
)
from zdgui.prose.phrases import join
from zdgui.scene.player import Player
from zdgui.scene.population import member_title, objection, player_of
from zdgui.scene.resolving import kind_of
from zdgui.scene.scene import LIVE_KINDS, Member, Scene
from zdgui.scene.zoo import ZOO
from zdgui.ui.state.document import Document
from zdgui.ui.theme import MUTED_ROLE
from zdgui.ui.widgets.basic import button, column, holder, outline_indicator, plain_tip, row
from zdgui.ui.widgets.fitted_text import FittedText
from zdgui.ui.widgets.side_fold import SideFold

_NAME, _ROLE, _SHARE = range(3)
_ABOUT = Qt.ItemDataRole.AccessibleDescriptionRole
_HINT = "Tick the strategies that take part. Select one to read about it."
# Partners and rivals take a millisecond each, so they wait for a pause in a drag.
_PAUSE_MS = 120


class _Row(NamedTuple):
    """A member, and its place in the population if it is ticked."""

    member: Member
    place: int | None


def _rows_of(population: tuple[Member, ...]) -> list[_Row]:
    """The zoo keeps its order, so that ticking moves nothing; other members follow it."""
    rows: dict[object, _Row] = {k: _Row(Member(Player(k)), None) for k in ("player-x", *ZOO)}
    for place, member in enumerate(population):
        kind = member.player.kind
        is_free = member.player == Player(kind) and kind in rows and rows[kind].place is None
        rows[kind if is_free else place] = _Row(member, place)
    return list(rows.values())


def _description(member: Member, scene: Scene) -> str:
    if side := LIVE_KINDS.get(member.player.kind):
        return f"Follows the scene's {side.upper()}, sliders and all."
    return kind_of(member.player).description_in(scene.game)


def _joined(member: Member, scene: Scene) -> Scene:
    if len(scene.population) >= limits.STRATEGIES:
        raise InputError(f"a population holds at most {limits.STRATEGIES} strategies")
    share = min((m.share for m in scene.population if m.share), default=member.share)
    return scene.changed(population=(*scene.population, replace(member, share=share)))


def _replaced(place: int, members: tuple[Member, ...], scene: Scene) -> Scene:
    return scene.changed(
        population=(*scene.population[:place], *members, *scene.population[place + 1 :])
    )


class _ReadOnly(QStyledItemDelegate):
    """Keeps a column of an editable row from being edited."""

    def createEditor(self, parent: QWidget, option: Any, index: Any) -> Any:
        return None


class _Outlined(QStyledItemDelegate):
    """Outlines a column's check boxes."""

    def paint(self, painter: QPainter, option: Any, index: Any) -> None:
        super().paint(painter, option, index)
        full = QStyleOptionViewItem(option)
        self.initStyleOption(full, index)
        part = QStyle.SubElement.SE_ItemViewItemCheckIndicator
        outline_indicator(painter, QApplication.style().subElementRect(part, full), option.palette)


class PopulationList(QWidget):
    """The strategies to tick, name and weigh, each marked as a partner or a rival."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._rows: list[_Row] = []
        self._shown: list[object] = []
        self._shape: object = None
        self._tree = tree = QTreeWidget()
        tree.setObjectName("population")
        tree.setAccessibleName("Strategies in the population")
        tree.setHeaderLabels(["Strategies", "Type", "Share"])
        tree.headerItem().setToolTip(_ROLE, plain_tip(ROLES_EXPLAINED))
        tree.setItemDelegateForColumn(_NAME, _Outlined(tree))
        tree.setItemDelegateForColumn(_ROLE, _ReadOnly(tree))
        tree.setRootIsDecorated(False)
        tree.setUniformRowHeights(True)
        tree.header().setStretchLastSection(False)
        tree.header().setSectionResizeMode(_NAME, QHeaderView.ResizeMode.Stretch)
        tree.setColumnWidth(_SHARE, self.fontMetrics().horizontalAdvance("Share") + 12)
        tree.setColumnWidth(_ROLE, self.fontMetrics().horizontalAdvance("partner") + 10)
        tree.itemChanged.connect(self._edited)
        tree.currentItemChanged.connect(self._selection_moved)
        self._about = FittedText("about_strategy")
        self._about.set_size(self.fontInfo().pixelSize(), 5)
        QShortcut(
            QKeySequence("Del"),
            tree,
            self._remove,
            context=Qt.ShortcutContext.WidgetShortcut,
        )
        add_x, add_y = (
            button(
                f"Add {s.upper()}",
                f"Add a copy of the scene's {s.upper()} as it is now",
                partial(self._add, s),
                f"add_{s}",
            )
            for s in LIVE_KINDS.values()
        )
        rename = button("Rename", "Rename the selected strategy", self._rename, "rename")
        clear = button(
            "Untick all",
            "Start from an empty population",
            lambda: document.set(population=()),
            "untick_all",
        )
        remove = button("Remove", "Take the selected strategy out", self._remove, "remove")
        buttons = row(add_x, add_y, clear, spacing=3), row(rename, remove, spacing=3)
        self._body = holder(column(tree, self._about, *buttons, margin=3))
        self._fold = SideFold("Strategies", "fold_population", self._body)
        self.setLayout(row(self._body, self._fold, spacing=0))
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._show_roles)

    def show_scene(self, scene: Scene) -> None:
        shape = scene.population, Control.SHARES in controls_of(scene), scene.game.is_symmetric
        if (shape, self.font()) != self._shape:
            self._shape = shape, self.font()
            self._lay_out(scene)
        with QSignalBlocker(self._tree):
            setting = scene.game, scene.discount, scene.noise
            states: list[object] = [
                (member, player_of(member, scene), place is None, setting)
                for member, place in self._rows
            ]
            for index, state in enumerate(states):
                if [state] != self._shown[index : index + 1]:
                    self._fill(index, scene)
                    self._pause.start()
        self._shown = states
        if self._pause.isActive():
            self._describe()

    def _lay_out(self, scene: Scene) -> None:
        """Give the list the rows and columns that the scene needs."""
        tree, self._rows = self._tree, _rows_of(scene.population)
        tree.setColumnHidden(_SHARE, Control.SHARES not in controls_of(scene))
        tree.setColumnHidden(_ROLE, not scene.game.is_symmetric)
        names = self.fontMetrics().horizontalAdvance("Suspicious tit-for-tat") + 56
        self._body.setFixedWidth(names + tree.columnWidth(_ROLE) + tree.columnWidth(_SHARE))
        self._fold.set_needed(is_needed=len(scene.population) < 2)
        with QSignalBlocker(tree):
            while tree.topLevelItemCount() > len(self._rows):
                tree.takeTopLevelItem(len(self._rows))
            while tree.topLevelItemCount() < len(self._rows):
                tree.addTopLevelItem(QTreeWidgetItem())
            for index in range(len(self._rows)):
                self._set_up(index)

    def _set_up(self, index: int) -> None:
        """Give a row what depends on the population alone."""
        item, (member, place) = self._tree.topLevelItem(index), self._rows[index]
        assert item
        editable = Qt.ItemFlag.ItemIsEditable
        item.setFlags(item.flags() & ~editable if place is None else item.flags() | editable)
        item.setCheckState(
            _NAME, Qt.CheckState.Unchecked if place is None else Qt.CheckState.Checked
        )
        item.setSizeHint(_NAME, QSize(0, self.fontMetrics().height() + 6))
        item.setText(_SHARE, "" if place is None else format_number(member.share))
        item.setToolTip(_SHARE, "The starting share, as a weight. Double-click to change it.")

    def _fill(self, index: int, scene: Scene) -> None:
        """Give a row what the sliders may change."""
        item, (member, place) = self._tree.topLevelItem(index), self._rows[index]
        assert item
        title = member_title(member, scene)
        reason = None if place is None else objection(member, scene)
        item.setText(_NAME, title)
        item.setText(_ROLE, "")
        item.setToolTip(_ROLE, "")
        about = f"Set aside. {reason}" if reason else _description(member, scene)
        item.setData(_NAME, _ABOUT, about)
        item.setToolTip(_NAME, plain_tip(f"{title}\n{about}"))
        font = item.font(_NAME)
        font.setStrikeOut(bool(reason))
        item.setFont(_NAME, font)

    def _show_roles(self) -> None:
        scene = self._document.scene
        if self._document.is_moving and self.isVisible():
            self._pause.start()
            return
        with QSignalBlocker(self._tree):
            for index, (member, _) in enumerate(self._rows):
                item, found = self._tree.topLevelItem(index), member_partnership(member, scene)
                if item and found:
                    item.setText(_ROLE, role_word(found))
                    item.setToolTip(_ROLE, plain_tip(role_sentences(found, scene.game)))
        self._describe()

    def _selection_moved(self) -> None:
        self._pause.start()
        self._describe()

    def _describe(self) -> None:
        item, text = self._tree.currentItem(), _HINT
        if item:
            member = self._rows[self._tree.indexOfTopLevelItem(item)].member
            is_paused = not self._pause.isActive()
            roles = member_roles(member, self._document.scene) if is_paused else ""
            text = join(item.data(_NAME, _ABOUT), roles)
        self._about.show_text(text, MUTED_ROLE)

    def _edited(self, item: QTreeWidgetItem, changed: int) -> None:
        member, place = self._rows[self._tree.indexOfTopLevelItem(item)]
        typed, is_ticked = item.text(changed), item.checkState(_NAME) == Qt.CheckState.Checked

        def change(scene: Scene) -> Scene:
            if place is None:
                return _joined(member, scene)
            if not is_ticked:
                return _replaced(place, (), scene)
            edited = (
                replace(member, share=read_share(typed))
                if changed == _SHARE
                else replace(member, name=text(typed.strip()))
            )
            return _replaced(place, (edited,), scene)

        def apply() -> None:
            self._shown, self._shape = [], None
            if not self._document.edit(change):
                self.show_scene(self._document.scene)

        # The row may be removed, which must wait until Qt has finished editing it.
        QTimer.singleShot(0, self, apply)

    def _selected(self) -> int | None:
        index = self._tree.currentIndex().row()
        place = self._rows[index].place if index >= 0 else None
        if place is None:
            self._document.noted.emit("First select a ticked strategy in the list")
        return place

    def _add(self, side: Side) -> None:
        if self._document.edit(lambda scene: _joined(Member(scene.player(side)), scene)):
            places = [place for _, place in self._rows]
            self._tree.setCurrentIndex(
                self._tree.model().index(places.index(len(self._document.scene.population) - 1), 0)
            )

    def _rename(self) -> None:
        if self._selected() is not None and (item := self._tree.currentItem()):
            self._tree.editItem(item, _NAME)

    def _remove(self) -> None:
        if (place := self._selected()) is not None:
            self._document.edit(partial(_replaced, place, ()))
