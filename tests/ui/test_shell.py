"""What the window owes to each desktop, as far as it can be tried on any."""

import json
import shutil
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QAction, QFileOpenEvent, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox

from zdgui.ui.app import FileOpener
from zdgui.ui.shell import error_reporter
from zdgui.ui.shell.actions import COMMANDS, Scope
from zdgui.ui.shell.menus import add_text_commands

FIXTURES = Path(__file__).parents[1] / "fixtures"


def test_old_settings_place_the_window_and_then_qt_s_geometry_does(launch, tmp_path):
    settings = tmp_path / "home" / "settings.json"
    settings.parent.mkdir()
    shutil.copy(FIXTURES / "settings-1.json", settings)
    window = launch(size=None).window
    assert (window.theme, window.height()) == ("dark", 700)
    window.resize(window.width(), 650)
    window.close()
    assert json.loads(settings.read_text())["geometry"]
    assert launch(size=None).window.height() == 650


def test_commands_have_this_system_s_standard_keys_and_share_none(qapp):
    for name in ("undo", "redo", "paste", "quit"):
        standard = getattr(QKeySequence.StandardKey, name.title())
        assert all(key in COMMANDS[name].sequences for key in QKeySequence.keyBindings(standard))
    for scope in (Scope.WINDOW, Scope.PRESENTER):
        keys = [k.toString() for c in COMMANDS.values() if scope in c.scope for k in c.sequences]
        assert len(keys) == len(set(keys))


def test_the_theme_follows_the_desktop_until_one_is_chosen_and_again_after(app, monkeypatch):
    hints = QGuiApplication.styleHints()

    def desktop_turns(scheme):
        monkeypatch.setattr(type(hints), "colorScheme", lambda _: scheme)
        hints.colorSchemeChanged.emit(scheme)
        return app["plane"].look.theme

    assert desktop_turns(Qt.ColorScheme.Dark) == "dark"
    app.pick("Theme", "Light")
    assert desktop_turns(Qt.ColorScheme.Dark) == "light"
    app.pick("Theme", "As the desktop")
    assert app["plane"].look.theme == "dark"
    assert desktop_turns(Qt.ColorScheme.Light) == "light"


def test_the_file_on_the_command_line_is_not_opened_again_by_its_event(app, tmp_path, monkeypatch):
    opened, first, second = [], tmp_path / "a.zd", tmp_path / "b.zd"
    monkeypatch.setattr(app.window.file_actions, "open", opened.append)
    opener = FileOpener(app.window, first)
    for path in (first, second, first):
        assert opener.eventFilter(app.window, QFileOpenEvent(QUrl.fromLocalFile(path)))
    assert opened == [second, first]


def test_the_edit_entries_for_macos_have_the_titles_that_qt_looks_for(app):
    menu, paste = QMenu(app.window), app.window.findChild(QAction, "paste_action")
    menu.addAction(paste)
    add_text_commands(menu, paste)
    entries = {action.text(): action for action in menu.actions()}
    # From detectMenuRole in Qt's qcocoamenuitem.mm.
    assert entries.keys() == {"Cut", "Copy", "Paste", "Select All"}
    app.key(Qt.Key.Key_Shift)
    app["chi_field"].setFocus()
    entries["Select All"].trigger()
    entries["Cut"].trigger()
    assert (app["chi_field"].text(), QGuiApplication.clipboard().text()) == ("", "3")


def test_not_saving_is_marked_as_destructive(app):
    def look(box):
        roles.update({b.text().replace("&", ""): box.buttonRole(b) for b in box.buttons()})
        box.reject()

    roles = {}
    app.type("chi_field", "4")
    with app.answering(look):
        app.command("new")
    assert roles["Don't save"] == QMessageBox.ButtonRole.DestructiveRole


def test_the_log_of_errors_stays_small_and_keeps_the_latest(tmp_path, monkeypatch):
    monkeypatch.setattr(error_reporter, "_LOG_BYTES", 1000)
    log = tmp_path / "new" / "errors.log"
    for number in range(50):
        error_reporter.append_to_log(log, f"error {number}: 100% χ " + "x" * 80)
    assert "error 49: 100% χ" in log.read_text("utf-8")
    assert sum(file.stat().st_size for file in log.parent.iterdir()) < 2100
