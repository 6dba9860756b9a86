"""The Respond screen, through its controls."""

from PySide6.QtWidgets import QTabBar


def test_the_players_can_follow_their_deviations_into_an_equilibrium(app):
    app.tab("screen", "Respond")
    app.tab("tab", "Equilibrium")
    assert "is not a Nash equilibrium" in app.said
    app.offer("X deviates")
    app.offer("Y deviates")
    assert "Always Defect against Always Defect is a Nash equilibrium" in app.said


def test_a_narrow_window_shows_every_tab_s_whole_name(app):
    app.tab("screen", "Respond")
    tabs = app.window.findChild(QTabBar, "tab")

    def is_whole():
        return all(tabs.tabRect(i).width() >= tabs.tabSizeHint(i).width() for i in range(7))

    app.window.resize(1024, 740)
    app.qtbot.waitUntil(lambda: app.window.width() == 1024 and tabs.x() == 0 and is_whole())
    app.window.resize(1600, 740)
    app.qtbot.waitUntil(lambda: tabs.x() > 0 and is_whole())
