"""The panel's section for recorded play: opening it, and choosing what of it to show."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QMenu, QSizePolicy, QWidget

from zdgui.core.survey import EVERYONE, natural_key
from zdgui.pages.registry import controls_of
from zdgui.pages.screen import Control
from zdgui.prose.verdict_words import counted
from zdgui.scene.observing import Sample, sample_of, without_recording
from zdgui.scene.player import Player
from zdgui.scene.resolving import title_of
from zdgui.scene.scene import Scene
from zdgui.scene.zoo import ZOO
from zdgui.ui.shell.log_opener import LogOpener
from zdgui.ui.state.document import Document
from zdgui.ui.theme import MUTED_ROLE
from zdgui.ui.widgets.basic import (
    STRETCH,
    Choice,
    add_entry,
    button,
    check_box,
    column,
    holder,
    menu_button,
    plain_label,
    row,
    tell,
)

_ALL = "*"
_MOST_LISTED = 2000
_MOST_NOTES = 25


def _in_order(values: tuple[str, ...]) -> list[int]:
    """Return the places of as many values as a list can hold, sorted as people would."""
    return sorted(range(min(len(values), _MOST_LISTED)), key=lambda i: natural_key(values[i]))


class RecordingSection(QWidget):
    """Opens and closes a log, and sets its groups, its filter and the chosen player."""

    files_wanted = Signal()
    folder_wanted = Signal()
    columns_wanted = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._sample: Sample | None = None
        self._about = plain_label(role=MUTED_ROLE)
        self._about.setObjectName("recording_about")
        self._about.setWordWrap(True)
        self._about.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._columns = button(
            "Columns…", "See and change how the log was read", self.columns_wanted.emit, "columns"
        )
        self._close = button(
            "Close",
            "Remove the recorded play",
            lambda: document.edit(without_recording),
            "close_log",
        )
        self._set_aside = button("", "List what was left out, and why", self._list, "set_aside")
        self._by = Choice("by", "Colour and group the players by a column", self._group)
        self._only = Choice("only", "Show only the matches with one value", self._filter)
        self._focus = Choice("focus", "Whose rounds and verdict to show", self._choose)
        self._anonymous = check_box(
            "Numbers instead of names",
            "Hide who is who, on the screen and in exports",
            lambda on: document.set(anonymous=on),
            "anonymous",
        )
        self._candidates = menu_button(
            "Strategies to estimate", "Choose the list", self._fill_candidates, "candidates"
        )
        form = QFormLayout()
        form.setVerticalSpacing(3)
        for text, box in (("Colour by", self._by), ("Show", self._only), ("Player", self._focus)):
            box.setSizeAdjustPolicy(
                QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
            box.view().setTextElideMode(Qt.TextElideMode.ElideMiddle)
            form.addRow(plain_label(text), box)
        self._view = holder(column(self._set_aside, form, self._anonymous, self._candidates))
        opening = row(
            button("Open log…", "Open CSV files or workbooks", self.files_wanted.emit, "open_log"),
            button("Folder…", "Open all logs in a folder", self.folder_wanted.emit, "open_folder"),
            self._columns,
            STRETCH,
            spacing=3,
        )
        title = row(plain_label("Recorded play", bold=True), STRETCH, self._close)
        self.setLayout(column(title, opening, self._about, self._view))

    def open_with(self, opener: LogOpener) -> None:
        """Let the buttons open logs."""
        self.files_wanted.connect(opener.choose_files)
        self.folder_wanted.connect(opener.choose_folder)
        self.columns_wanted.connect(opener.change_columns)

    def show_scene(self, scene: Scene) -> None:
        sample = sample_of(scene)
        for widget in (self._view, self._close, self._about):
            widget.setVisible(sample is not None)
        self._columns.setVisible(bool(scene.recording and not scene.recording.is_seated))
        if sample is None:
            self._sample = None
            return
        if sample is not self._sample:
            self._sample = sample
            self._offer(sample)
        self._anonymous.setChecked(scene.anonymous)
        self._candidates.setVisible(Control.CANDIDATES in controls_of(scene))
        player = sample.index_of(scene.focus)
        if player is not None and self._focus.findData(str(player)) < 0:
            self._focus.offer({str(player): sample.survey.names[player]})
        self._focus.show_key(_ALL if player is None else str(player))

    def _offer(self, sample: Sample) -> None:
        shown, names = sample.shown, sample.survey.names
        source = f"Simulated: {shown.source}" if shown.is_simulated else shown.source
        size = f"{counted(len(shown.names), 'player')}, {counted(len(shown.outcomes), 'move')}"
        self._about.setText(f"{source}\n{size}".strip())
        self._set_aside.setVisible(bool(shown.set_aside))
        self._set_aside.setText(f"{len(shown.set_aside):,} set aside…")
        # A column with one value divides nothing.
        traits = {n: t for n, t in shown.traits.items() if len(t.values) > 1 or n == sample.by}
        places = {name: place for place, name in enumerate(shown.traits)}
        filters = {
            f"{places[name]} {code}": f"{name}: {trait.values[code] or '(blank)'}"
            for name, trait in sorted(traits.items(), key=lambda item: len(item[1].values))
            for code in _in_order(trait.values)
        }
        if sample.filter_title:
            filters[self._filter_key(sample)] = sample.filter_title
        columns = {f"={name}": name for name in traits}
        _refill(self._by, "Nothing", columns, f"={sample.by}" if sample.by else _ALL)
        _refill(self._only, "All matches", filters, self._filter_key(sample))
        _refill(self._focus, EVERYONE, {str(i): names[i] for i in _in_order(names)}, _ALL)

    def _filter_key(self, sample: Sample) -> str:
        only = self._document.scene.only
        if only is None or not sample.filter_title:
            return _ALL
        traits = sample.named.traits
        return f"{list(traits).index(only[0])} {traits[only[0]].values.index(only[1])}"

    def _group(self, key: str) -> None:
        self._document.set(by="" if key == _ALL else key.removeprefix("="))

    def _filter(self, key: str) -> None:
        only = None
        if self._sample and key != _ALL:
            place, code = map(int, key.split())
            name, trait = list(self._sample.named.traits.items())[place]
            only = name, trait.values[code]
        self._document.set(only=only)

    def _choose(self, key: str) -> None:
        name = self._sample.keys[int(key)] if self._sample and key != _ALL else ""
        self._document.set(focus=name)

    def _list(self) -> None:
        if self._sample is None:
            return
        notes = self._sample.named.set_aside
        more = [f"… and {len(notes) - _MOST_NOTES:,} more."] if len(notes) > _MOST_NOTES else []
        hidden = "The list has names in it. Turn off “Numbers instead of names” to read it."
        listed = "\n\n".join(["These were set aside:", *notes[:_MOST_NOTES], *more])
        tell(self, hidden if self._document.scene.anonymous else listed)

    def _fill_candidates(self, menu: QMenu) -> None:
        scene = self._document.scene
        for key in ZOO:
            is_listed = key in scene.candidates
            toggled = (*scene.candidates, key)
            if is_listed:
                toggled = tuple(other for other in scene.candidates if other != key)
            change = partial(self._document.set, candidates=toggled)
            add_entry(menu, title_of(Player(key), scene.game), change, checked=is_listed)


def _refill(box: Choice, nothing: str, titles: Mapping[str, str], current: str) -> None:
    box.offer_only({_ALL: nothing, **titles}, current)
    box.setEnabled(bool(titles))
