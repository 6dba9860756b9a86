import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest


def test_one_click_makes_an_answer_y_s_strategy(app):
    app.tab("screen", "Respond")
    app.offer("Y plays the best response")
    assert app.scene.y.kind == "all-up"
    app.tab("tab", "Retaliate")
    app.offer("Y plays the harshest response")
    assert app.scene.y.kind == "all-down"
    app.tab("tab", "Answer in kind")
    app.offer("Make this Y's strategy")
    assert (app.scene.y.kind, app.scene.y.chi) == ("extortion", 3)
    app.tab("tab", "Adapt")
    app.settle()
    app.offer("Y plays the best climber")
    assert app.scene.y.p[:2] == (1, 1)
    app.tab("tab", "Learn")
    app.offer("Y: Q-learner")
    app.tab("screen", "Explore")
    assert "learner has no exact limit" in app.said


def names(app):
    return [label for _, label in app["heat-map"].figure.y.ticks]


def tick(app, title, column=0):
    (item,) = app["population"].findItems(title, Qt.MatchFlag.MatchExactly)
    app["population"].setCurrentItem(item, column)
    QTest.keyClick(app["population"], Qt.Key.Key_Space)
    app.settle()


def test_editing_the_population(app):
    app.command("tournament")
    app.click("untick_all")
    assert "Tick at least two" in app.said
    tick(app, "Grim")
    app.click("add_x")
    app.click("rename")
    editor = app["population"].focusWidget()
    editor.setText("<b>Mine</b>")
    QTest.keyClick(editor, Qt.Key.Key_Return)
    app.qtbot.waitUntil(lambda: names(app) == ["Grim", "<b>Mine</b>"])
    assert "&lt;b&gt;" in app["population"].currentItem().toolTip(0)
    tick(app, "Extort-3")
    app.click("remove")
    assert names(app) == ["Grim", "<b>Mine</b>"]
    app.choose("game", "battle-of-the-sexes")
    assert "Set aside: <b>Mine</b>. The line must separate" in app.said


def test_the_extortioner_moves_through_the_rankings(app):
    app.command("tournament")
    assert "comes 9th of 9" in app.said
    app.type("offset_field", "3")
    assert "wins 0 of 8" in app.said and "comes 9th" not in app.said


def test_a_cell_opens_its_match(app):
    app.command("tournament")
    app.click_on("heat-map", (1, 0))
    assert (app.scene.screen, app.scene.y.kind) == ("explore", "all-up") and "41/11" in app.said
    app.command("tournament")
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Down, Qt.Key.Key_Down, Qt.Key.Key_Return):
        QTest.keyClick(app["heat-map"], key)
    assert (app.scene.x.kind, app.scene.y.kind) == ("all-down", "extortion")


def test_evolution_of_two_and_three(app):
    app.command("evolve")
    app.click("untick_all")
    tick(app, "Extort-10")
    tick(app, "Always Cooperate")
    app.settle()
    assert "ω = 0.783" in [text for text, _ in app["flow"].marks.labels]
    app.toggle("kin")
    app.settle()
    assert "Extort-10 takes over" in app.said
    tick(app, "Tit-for-tat")
    app.click_on("flow", (0.5, 0.1 * 3**0.5 / 2))
    assert [float(m.share) for m in app.scene.population] == pytest.approx([0.1, 0.45, 0.45])
    app.tab("tab", "Finite population")
    app.type("size_field", "1,000")
    app.type("selection_field", "1e6")
    app.settle()
    assert "among 1,000 players" in app.said
