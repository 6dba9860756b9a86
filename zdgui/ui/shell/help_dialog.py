"""The offline help pages."""

import re

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QTextBrowser, QWidget

from zdgui import __version__
from zdgui.resources import resource
from zdgui.ui.shell.actions import Scope, shortcut_table
from zdgui.ui.shell.glossary import GlossaryEntry, glossary_entries, matching_entries
from zdgui.ui.widgets.basic import column

_TITLES = {
    "glossary": "Glossary",
    "shortcuts": "Keyboard and mouse",
    "presenting": "Keys while presenting",
    "about": "About ZD Explorer",
}
_BROWSER_KEYS = frozenset(
    (
        Qt.Key.Key_Return,
        Qt.Key.Key_Enter,
        Qt.Key.Key_Up,
        Qt.Key.Key_Down,
        Qt.Key.Key_PageUp,
        Qt.Key.Key_PageDown,
    )
)


def show_help(parent: QWidget, page: str) -> None:
    """Open a page of help in a window of its own."""
    text = resource("help", f"{page}.md").read_text(encoding="utf-8")
    dialog, browser = QDialog(parent), QTextBrowser()
    dialog.setObjectName(page)
    dialog.setWindowTitle(_TITLES[page])
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    browser.setAccessibleName(_TITLES[page])
    browser.document().setDocumentMargin(14)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.close)
    layout = column(browser, buttons, margin=8, spacing=8)
    dialog.setLayout(layout)
    if page == "glossary":
        search = _GlossarySearch(glossary_entries(text), browser)
        layout.insertWidget(0, search)
        search.setFocus()
    else:
        browser.setMarkdown(_filled_in(text))
    dialog.resize(680, 380 if page == "about" else min(640, parent.height()))
    dialog.show()


def _filled_in(text: str) -> str:
    gaps = {
        "version": __version__,
        "window_keys": shortcut_table(Scope.WINDOW),
        "presenter_keys": shortcut_table(Scope.PRESENTER),
    }
    return re.sub(r"\{(\w+)\}", lambda gap: gaps.get(gap[1], gap[0]), text)


class _GlossarySearch(QLineEdit):
    """Narrows the glossary in `browser` down to the entries that hold the words typed."""

    def __init__(self, entries: list[GlossaryEntry], browser: QTextBrowser) -> None:
        super().__init__(placeholderText="Search, for example for “delta”", clearButtonEnabled=True)
        self._entries, self._browser = entries, browser
        self.setObjectName("glossary_search")
        self.setAccessibleName("Search the glossary")
        self.textChanged.connect(self._narrow)
        self._narrow("")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Enter would press Close, and the keys that scroll are of no use in one line.
        if event.key() in _BROWSER_KEYS:
            self._browser.keyPressEvent(event)
            event.accept()
        else:
            super().keyPressEvent(event)

    def _narrow(self, query: str) -> None:
        found = matching_entries(self._entries, query)
        if found:
            self._browser.setMarkdown("\n\n".join(entry.markdown for entry in found))
        else:
            self._browser.setPlainText(f"No entry mentions “{query.strip()}”.")
