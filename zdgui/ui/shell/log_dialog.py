"""The preview of a log, in which the user sees and changes how it is read."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QMenu,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from zdgui.common.errors import InputError
from zdgui.core.game import Game
from zdgui.formats.cells import CellSource
from zdgui.formats.decoding import CODE_PAGES
from zdgui.formats.logs.layout_guess import check_layout, guess_layout, written_moves
from zdgui.formats.logs.log_files import heads_of
from zdgui.formats.logs.log_layout import (
    COLUMN_ROLES,
    SHAPE_TITLES,
    LogLayout,
    LogShape,
    UnclearLog,
)
from zdgui.formats.logs.log_sheet import LogHead
from zdgui.formats.logs.move_values import actions_of, plain_move
from zdgui.ui.theme import WARNING_ROLE
from zdgui.ui.widgets.basic import (
    Choice,
    add_entry,
    bold_font,
    check_box,
    column,
    menu_button,
    plain_label,
    row,
    without_mnemonic,
)

_TITLES = {
    "player": "Player",
    "opponent": "Other player",
    "move": "Move",
    "other_move": "Other's move",
    "round": "Round",
    "group": "Pair or group",
    "seat": "Seat (X or Y)",
}
_ROWS_SHOWN, _COLUMNS_SHOWN = 30, 60
# A list's keys may not be empty, so each has this before the name.
_KEY = "="


class LogDialog(QDialog):
    """Shows a log's first rows under the roles of their columns. `given` has the user's choices."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        source: CellSource,
        given: LogLayout,
        game: Game,
        problem: str,
    ) -> None:
        super().__init__(parent)
        self.setObjectName("log_preview")
        self.setWindowTitle(f"Columns of {title}")
        self.given, self._source, self._game = given, source, game
        self._head = heads_of(source, given.sheet)[0]
        self._table = QTableWidget()
        self._table.setObjectName("log_rows")
        self._table.setAccessibleName("The first rows of the log")
        self._table.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self._table.setTabKeyNavigation(False)
        self._table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self._message = plain_label()
        self._message.setObjectName("log_message")
        self._message.setWordWrap(True)
        self._match = menu_button(
            "", "Columns that tell matches apart", self._fill_match, "log_match"
        )
        self._boxes: dict[str, Choice] = {}
        top, left, right = QFormLayout(), QFormLayout(), QFormLayout()
        if len(source.sheets) > 1:
            self._add(top, "sheet", "Sheet")
        if source.has_code_page:
            self._add(top, "encoding", "Letters")
        self._add(top, "shape", "Each row is")
        for role in ("player", "move", "round", "seat"):
            self._add(left, role, _TITLES[role])
        for role in ("opponent", "other_move", "group"):
            self._add(right, role, _TITLES[role])
        right.addRow(plain_label("Match"), self._match)
        self._add(left, "up", f"{game.x_actions[0]} is")
        skip = check_box(
            "Set aside matches with faulty rows",
            "Leave out each match in which a round is missing, doubled or unreadable",
            lambda on: self._change(skip_faulty=on),
            "log_skip_faulty",
        )
        skip.setChecked(given.skip_faulty)
        right.addRow(skip)
        same = check_box(
            "Subject 1 is one person in all treatments",
            "Otherwise a number that recurs in another session or treatment is another person",
            lambda on: self._change(same_people=on),
            "log_same_people",
        )
        same.setChecked(given.same_people)
        right.addRow(same)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._open = buttons.addButton("Open", QDialogButtonBox.ButtonRole.AcceptRole)
        self._open.setObjectName("log_open")
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        sides = row(left, right, spacing=20)
        self.setLayout(
            column(self._table, top, sides, self._message, buttons, margin=12, spacing=8)
        )
        self._open.setDefault(True)
        self.resize(760, 560)
        self._show(problem)

    def _add(self, form: QFormLayout, key: str, title: str) -> None:
        box = self._boxes[key] = Choice(f"log_{key}", title, partial(self._choose, key))
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setMinimumContentsLength(16)
        box.setPlaceholderText("Choose…")
        form.addRow(plain_label(title), box)

    def _choose(self, key: str, listed: str) -> None:
        value = listed.removeprefix(_KEY)
        if key == "encoding":
            self._source = replace(self._source, encoding=value)
        if key in ("sheet", "encoding"):
            # The columns have other names now.
            kept: dict[str, Any] = {
                "sheet": self.given.sheet,
                "encoding": self.given.encoding,
                key: value,
            }
            self.given = LogLayout(
                **kept, same_people=self.given.same_people, skip_faulty=self.given.skip_faulty
            )
            self._show()
        elif key == "shape":
            self._change(shape=LogShape(value))
        else:
            self._change(**{key: value}, **({"up": None} if key == "move" else {}))

    def _change(self, **values: Any) -> None:
        self.given = replace(self.given, **values)
        self._show()

    def _fill_match(self, menu: QMenu) -> None:
        match = guess_layout(self._head, self.given).match or ()
        for name in self._head.names[:_COLUMNS_SHOWN]:
            toggled = tuple(n for n in match if n != name) if name in match else (*match, name)
            add_entry(menu, name, partial(self._change, match=toggled), checked=name in match)

    def _show(self, problem: str = "") -> None:
        """Show the layout that the choices lead to, and what still stands in the way."""
        try:
            head = self._head = heads_of(self._source, self.given.sheet)[0]
            layout = guess_layout(head, self.given)
            self._show_layout(head, layout)
            meaning = self._show_moves(head, layout)
            check_layout(head, layout, self.given)
            self._say(problem or meaning, is_problem=bool(problem), may_open=True)
        except UnclearLog as doubt:
            self._say(str(doubt), is_problem=True, may_open=False)
            if getattr(self.given, doubt.keys[0]) is None:
                # Even "(none)" is then a choice that the user can make.
                self._boxes[doubt.keys[0]].show_key(None)
        except InputError as error:
            self._say(str(error), is_problem=True, may_open=False)

    def _say(self, text: str, *, is_problem: bool, may_open: bool) -> None:
        # A message that opens with a file's name keeps its case.
        is_named = "." in text.partition(" ")[0]
        self._message.setText((text if is_named else text[:1].upper() + text[1:]).rstrip(".") + ".")
        self._message.setForegroundRole(
            WARNING_ROLE if is_problem else QPalette.ColorRole.WindowText
        )
        self._open.setEnabled(may_open)

    def _offer(self, key: str, titles: Mapping[Any, str], current: str | None) -> None:
        if box := self._boxes.get(key):
            keyed = {_KEY + name: title for name, title in titles.items()}
            box.offer_only(keyed, None if current is None else _KEY + current)

    def _show_layout(self, head: LogHead, layout: LogLayout) -> None:
        self._offer("sheet", {name: name for name in self._source.sheets}, head.sheet)
        self._offer("encoding", CODE_PAGES, self._source.encoding)
        self._offer("shape", SHAPE_TITLES, layout.shape)
        is_wide = layout.shape is LogShape.WIDE
        spread = {name for f in head.families.values() for name in f.values()} if is_wide else set()
        names = [*(head.families if is_wide else ()), *(n for n in head.names if n not in spread)]
        roles = dict.fromkeys(layout.match or (), "Match")
        for role in COLUMN_ROLES:
            chosen = getattr(layout, role)
            self._offer(role, {"": "(none)", **{name: name for name in names}}, chosen)
            roles |= dict.fromkeys(head.members(chosen), _TITLES[role])
        self._boxes["round"].setEnabled(layout.shape not in (LogShape.WIDE, LogShape.STRINGS))
        self._boxes["other_move"].setEnabled(layout.shape is not LogShape.GROUPS)
        self._match.setText(without_mnemonic(", ".join(layout.match or ())[:34]) or "(none)")
        self._fill_table(head, roles)

    def _show_moves(self, head: LogHead, layout: LogLayout) -> str:
        """Offer the values of the moves, and say what they are taken to mean."""
        tally = written_moves(head, layout)
        values = [value for value, _ in tally.most_common(12)]
        self._offer("up", {value: value for value in values}, layout.up)
        actions = actions_of(tally, layout.up, self._game, layout.move or "")
        meant = {
            value: actions[plain_move(value)] for value in values if plain_move(value) in actions
        }
        ups = [value for value, action in meant.items() if action == 0]
        self._offer("up", {value: value for value in values}, next(iter(ups), None))
        readings = [
            f"“{value}” as {self._game.x_actions[action]}" for value, action in meant.items()
        ]
        return (
            f"Reading {' and '.join(readings[:4])}" if readings else "The first rows have no moves"
        )

    def _fill_table(self, head: LogHead, roles: Mapping[str, str]) -> None:
        # In a wide export, the columns in use come first.
        places = sorted(range(len(head.names)), key=lambda place: head.names[place] not in roles)
        places = places[:_COLUMNS_SHOWN] if len(places) > 8 else sorted(places)
        rows, table = head.rows[:_ROWS_SHOWN], self._table
        table.clear()
        table.setRowCount(len(rows))
        table.setColumnCount(len(places))
        table.setVerticalHeaderLabels([str(number) for number, _ in rows])
        muted = self.palette().placeholderText()
        for across, place in enumerate(places):
            name = head.names[place]
            heading = QTableWidgetItem(f"{roles.get(name, '')}\n{name}")
            if name in roles:
                heading.setFont(bold_font())
            table.setHorizontalHeaderItem(across, heading)
            for down, (_, cells) in enumerate(rows):
                item = QTableWidgetItem(cells[place][:40] if place < len(cells) else "")
                if name not in roles:
                    item.setForeground(muted)
                table.setItem(down, across, item)
        table.resizeColumnsToContents()
