"""The list of strategies that Tournament and Evolve share."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QSize, Qt, QTimer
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
from zdgui.scene.kinds import KINDS
from zdgui.scene.player import Player
from zdgui.scene.population import member_title, objection
from zdgui.scene.scene import LIVE_KINDS, Member, Scene
from zdgui.scene.zoo import ZOO
from zdgui.ui.state.document import Document
from zdgui.ui.theme import MUTED_ROLE
from zdgui.ui.widgets.basic import button, column, outline_indicator, plain_tip, row
from zdgui.ui.widgets.fitted_text import FittedText

_NAME, _SHARE = 0, 1
_ABOUT = Qt.ItemDataRole.AccessibleDescriptionRole
_DESCRIPTIONS = {
    **{
        kind: f"Follows the scene's {side.upper()}, sliders and all."
        for kind, side in LIVE_KINDS.items()
    },
    **{kind: about.description for kind, about in KINDS.items()},
    **{kind: about.description for kind, about in ZOO.items()},
}


def _joined(member: Member, scene: Scene) -> Scene:
    if len(scene.population) >= limits.STRATEGIES:
        raise InputError(f"a population holds at most {limits.STRATEGIES} strategies")
    share = min((m.share for m in scene.population if m.share), default=member.share)
    return scene.changed(population=(*scene.population, replace(member, share=share)))


def _replaced(place: int, members: tuple[Member, ...], scene: Scene) -> Scene:
    return scene.changed(
        population=(*scene.population[:place], *members, *scene.population[place + 1 :])
    )


class _Outlined(QStyledItemDelegate):
    def paint(self, painter: QPainter, option: Any, index: Any) -> None:
        super().paint(painter, option, index)
        if index.column() == _NAME:
            full = QStyleOptionViewItem(option)
            self.initStyleOption(full, index)
            part = QStyle.SubElement.SE_ItemViewItemCheckIndicator
            outline_indicator(
                painter, QApplication.style().subElementRect(part, full), option.palette
            )


class PopulationList(QWidget):
    """The zoo keeps its order, so that ticking moves nothing; other members follow it."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._rows: list[tuple[Member, int | None]] = []
        """Each row's member, and its place in the population if it is ticked."""
        self._shown: list[object] = []
        self._tree = tree = QTreeWidget()
        tree.setObjectName("population")
        tree.setAccessibleName("Strategies in the population")
        tree.setHeaderLabels(["Strategies", "Share"])
        tree.setItemDelegate(_Outlined(tree))
        tree.setRootIsDecorated(False)
        tree.setUniformRowHeights(True)
        tree.header().setStretchLastSection(False)
        tree.header().setSectionResizeMode(_NAME, QHeaderView.ResizeMode.Stretch)
        tree.setColumnWidth(_SHARE, self.fontMetrics().horizontalAdvance("Share") + 12)
        tree.itemChanged.connect(self._edited)
        tree.currentItemChanged.connect(self._describe)
        self._about = FittedText("about_strategy")
        self._about.set_size(self.fontInfo().pixelSize(), 3)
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
        self.setLayout(
            column(
                tree,
                self._about,
                row(add_x, add_y, spacing=3),
                row(rename, remove, spacing=3),
                clear,
                margin=3,
            )
        )
        self.setFixedWidth(
            self.fontMetrics().horizontalAdvance("Suspicious tit-for-tat Share") + 52
        )

    def show_scene(self, scene: Scene) -> None:
        rows: dict[object, tuple[Member, int | None]] = {
            kind: (Member(Player(kind)), None) for kind in ("player-x", *ZOO)
        }
        for place, member in enumerate(scene.population):
            is_free = (
                member.player == Player(member.player.kind)
                and rows.get(member.player.kind, (0, 0))[1] is None
            )
            rows[member.player.kind if is_free else place] = member, place
        self._rows = list(rows.values())
        tree = self._tree
        tree.setColumnHidden(_SHARE, Control.SHARES not in controls_of(scene))
        tree.blockSignals(True)
        while tree.topLevelItemCount() > len(rows):
            tree.takeTopLevelItem(len(rows))
        while tree.topLevelItemCount() < len(rows):
            tree.addTopLevelItem(QTreeWidgetItem())
        states: list[object] = []
        for index, (member, at) in enumerate(self._rows):
            reason = objection(member, scene) if at is not None else None
            states.append(
                (
                    member_title(member, scene),
                    member.player.kind,
                    member.share,
                    at is None,
                    reason,
                )
            )
            if states[-1:] != self._shown[index : index + 1]:
                self._fill(index, member_title(member, scene), reason)
        self._shown = states
        tree.blockSignals(False)
        self._describe()

    def _describe(self) -> None:
        item = self._tree.currentItem()
        hint = "Tick the strategies that take part. Select one to read about it."
        self._about.show_text(item.data(_NAME, _ABOUT) if item else hint, MUTED_ROLE)

    def _fill(self, index: int, title: str, reason: str | None) -> None:
        item, (member, place) = self._tree.topLevelItem(index), self._rows[index]
        assert item
        editable = Qt.ItemFlag.ItemIsEditable
        item.setFlags(item.flags() & ~editable if place is None else item.flags() | editable)
        item.setCheckState(
            _NAME, Qt.CheckState.Unchecked if place is None else Qt.CheckState.Checked
        )
        item.setText(_NAME, title)
        item.setSizeHint(_NAME, QSize(0, self.fontMetrics().height() + 6))
        item.setText(_SHARE, "" if place is None else format_number(member.share))
        about = f"Set aside. {reason}" if reason else _DESCRIPTIONS[member.player.kind]
        item.setData(_NAME, _ABOUT, about)
        item.setToolTip(_NAME, plain_tip(f"{title}\n{about}"))
        item.setToolTip(_SHARE, "The starting share, as a weight. Double-click to change it.")
        font = item.font(_NAME)
        font.setStrikeOut(bool(reason))
        item.setFont(_NAME, font)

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
                if changed
                else replace(member, name=text(typed.strip()))
            )
            return _replaced(place, (edited,), scene)

        def apply() -> None:
            self._shown = []
            if not self._document.edit(change):
                self.show_scene(self._document.scene)

        # The row may be removed, which must wait until Qt has finished editing it.
        QTimer.singleShot(0, self, apply)

    def _selected(self) -> int | None:
        index = self._tree.currentIndex().row()
        place = self._rows[index][1] if index >= 0 else None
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
