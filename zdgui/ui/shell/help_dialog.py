"""The offline help pages."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QTextBrowser, QWidget

from zdgui import __version__
from zdgui.resources import resource
from zdgui.ui.shell.actions import Scope, shortcut_table
from zdgui.ui.widgets.basic import column

_TITLES = {"glossary": "Glossary", "shortcuts": "Keyboard and mouse", "about": "About ZD Explorer"}


def show_help(parent: QWidget, page: str) -> None:
    text = resource("help", f"{page}.md").read_text(encoding="utf-8")
    text = text.format(
        version=__version__,
        window_keys=shortcut_table(Scope.WINDOW),
        presenter_keys=shortcut_table(Scope.PRESENTER),
    )
    dialog, browser = QDialog(parent), QTextBrowser()
    dialog.setObjectName(page)
    dialog.setWindowTitle(_TITLES[page])
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    browser.setAccessibleName(_TITLES[page])
    browser.document().setDocumentMargin(14)
    browser.setMarkdown(text)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.close)
    dialog.setLayout(column(browser, buttons, margin=8, spacing=8))
    dialog.resize(680, 380 if page == "about" else min(640, parent.height()))
    dialog.show()
