"""The dialog that shows how a table was read, before its game is used."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFrame,
    QGridLayout,
    QLabel,
    QLayout,
    QListWidget,
    QWidget,
)

from zdgui.common.errors import InputError
from zdgui.common.number_format import format_literal
from zdgui.core.game import Game
from zdgui.formats.cells import CellSource
from zdgui.formats.decoding import CODE_PAGES
from zdgui.formats.tables.table import read_table
from zdgui.formats.tables.table_readings import GameReading, PayoffTable
from zdgui.ui.theme import MUTED_ROLE, SIDE_ROLES, WARNING_ROLE
from zdgui.ui.widgets.basic import STRETCH, Choice, column, plain_label, row

_WIDTH_IN_LETTERS = 76
_MOST_ROWS_SHOWN = 6
_LONGEST_NAME, _LONGEST_TITLE = 28, 200


class TablePreview(QDialog):
    """Shows a table's game with its action names. The other readings are one click away."""

    def __init__(self, parent: QWidget, source: CellSource, table: PayoffTable, name: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"The game in {name}" if name else "The game that you pasted")
        self._source, self._table = source, table
        self._title = _paragraph("table_title", bold=True)
        self._matrix = _Matrix()
        self._question = _paragraph("table_question")
        self._readings = QListWidget()
        self._readings.setObjectName("readings")
        self._readings.setAccessibleName("Ways to read the table")
        self._readings.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._readings.currentRowChanged.connect(self._show_reading)
        self._readings.itemDoubleClicked.connect(self.accept)
        self._remarks = _paragraph("table_remarks", MUTED_ROLE)
        self._encoding = Choice("encoding", "The file's encoding", self._decode)
        self._encoding.offer({key: f"{title} ({key})" for key, title in CODE_PAGES.items()})
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._use = buttons.addButton("&Use this game", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = column(
            self._title, self._matrix, self._question, self._readings, self._remarks,
            margin=16, spacing=10,
        )  # fmt: skip
        if source.has_code_page:
            layout.addLayout(row(plain_label("If the names look wrong:"), self._encoding, STRETCH))
        layout.addWidget(buttons)
        layout.addStrut(_WIDTH_IN_LETTERS * self.fontMetrics().averageCharWidth())
        layout.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        self.setLayout(layout)
        self._use.setDefault(True)
        self._show_table(table.readings[0].name)

    @property
    def reading(self) -> GameReading:
        """The reading that is shown."""
        return self._table.readings[max(0, self._readings.currentRow())]

    def _decode(self, encoding: str) -> None:
        shown = self.reading.name
        try:
            self._table = read_table(CellSource.of_bytes(self._source.data, encoding=encoding))
        except InputError as error:
            self._question.setText(f"In this encoding the table cannot be read: {error}.")
            self._question.setForegroundRole(WARNING_ROLE)
            self._use.setEnabled(False)
        else:
            self._show_table(shown)

    def _show_table(self, shown: str) -> None:
        readings = self._table.readings
        if len(readings) == 1:
            question = f"The table was read as {readings[0].description}."
        elif self._table.is_settled:
            question = "The table was read as:"
        else:
            question = "The table does not say which of these it is. Please choose:"
        self._question.setText(question)
        self._question.setForegroundRole(
            QPalette.ColorRole.WindowText if self._table.is_settled else WARNING_ROLE
        )
        self._use.setEnabled(True)
        self._readings.clear()
        self._readings.addItems([_choice(reading, self._table) for reading in readings])
        self._readings.setVisible(len(readings) > 1)
        height = self._readings.sizeHintForRow(0) * min(len(readings), _MOST_ROWS_SHOWN)
        self._readings.setFixedHeight(height + 2 * self._readings.frameWidth())
        names = [reading.name for reading in readings]
        self._readings.setCurrentRow(names.index(shown) if shown in names else 0)
        (self._readings if len(readings) > 1 else self._use).setFocus()

    def _show_reading(self) -> None:
        reading = self.reading
        self._title.setText(_shortened(reading.title, _LONGEST_TITLE))
        self._title.setVisible(bool(reading.title))
        self._matrix.show_game(reading.game)
        self._remarks.setText("\n".join(reading.caveats))
        self._remarks.setVisible(any(other.caveats for other in self._table.readings))


class _Matrix(QFrame):
    """Shows a game as a textbook does, with each player's names and payoffs in its colour."""

    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        grid = QGridLayout(self)
        grid.setContentsMargins(14, 12, 14, 12)
        grid.setVerticalSpacing(10)
        self._labels: dict[str, list[QLabel]] = {"x": [], "y": []}
        for action in (0, 1):
            grid.addWidget(self._label("x", bold=True), action + 1, 0)
            grid.addWidget(self._label("y", bold=True), 0, action + 1, Qt.AlignmentFlag.AlignCenter)
            grid.setColumnStretch(action + 1, 1)
        for outcome in range(4):
            pair = row(STRETCH, self._label("x"), plain_label(", "), self._label("y"), STRETCH)
            pair.setSpacing(0)
            grid.addLayout(pair, outcome // 2 + 1, outcome % 2 + 1)

    def show_game(self, game: Game) -> None:
        for side, actions, payoffs in (
            ("x", game.x_actions, game.x),
            ("y", game.y_actions, game.y),
        ):
            names = [f"{side.upper()}: {_shortened(name, _LONGEST_NAME)}" for name in actions]
            numbers = [format_literal(payoff).replace("-", "−") for payoff in payoffs]
            for label, text in zip(self._labels[side], names + numbers, strict=True):
                label.setText(text)

    def _label(self, side: str, *, bold: bool = False) -> QLabel:
        label = plain_label(role=SIDE_ROLES[side], bold=bold)
        label.setObjectName(f"read_{side}")
        self._labels[side].append(label)
        return label


def preview(
    parent: QWidget, source: CellSource, table: PayoffTable, name: str
) -> GameReading | None:
    """Show the table in the file `name`, or a pasted one, and return the reading accepted."""
    dialog = TablePreview(parent, source, table, name)
    reading = dialog.reading if dialog.exec() else None
    dialog.deleteLater()
    return reading


def _paragraph(name: str, role: QPalette.ColorRole | None = None, *, bold: bool = False) -> QLabel:
    label = plain_label(role=role, bold=bold)
    label.setObjectName(name)
    label.setWordWrap(True)
    return label


def _choice(reading: GameReading, table: PayoffTable) -> str:
    """Describe a reading, with its numbers where another has the same description."""
    text = reading.description[0].upper() + reading.description[1:]
    if sum(other.description == reading.description for other in table.readings) > 1:
        return f"{text}: {'; '.join(map(format_literal, reading.game.x))}"
    return text


def _shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else f"{text[: longest - 1]}…"
