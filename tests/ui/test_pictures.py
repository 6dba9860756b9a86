"""Pictures for papers, the handout's answers, and the GIF's range."""

import io
import re
from xml.etree import ElementTree

import pytest
from PIL import Image
from PySide6.QtWidgets import QWidget

from zdgui.cli import main
from zdgui.formats.scene_reader import read_lesson
from zdgui.pages.figure import Figure
from zdgui.pages.page import Page
from zdgui.pages.registry import finished_page
from zdgui.ui.export import handout
from zdgui.ui.export.options_dialog import PictureDialog
from zdgui.ui.export.pictures import PictureStyle
from zdgui.ui.export.render import render, render_handout, render_page

QUICK = "format = 1\n[[scene]]\ngames = 20\nrounds = 30\n"


def answering(seen=None, **values):
    def answer(dialog):
        for name, value in values.items():
            control = dialog.findChild(QWidget, name)
            if isinstance(value, bool):
                control.setChecked(value)
            elif control.inherits("QComboBox"):
                control.setCurrentIndex(control.findData(value))
            elif isinstance(value, str):
                control.setText(value)
            else:
                control.setValue(value)
        if seen:
            seen(dialog)
        dialog.accept()

    return answer


def test_a_grey_svg_in_centimetres_without_its_title(app, tmp_path):
    options = answering(
        format="svg", theme="grey", width_cm=8.5, height_cm=7, type_size=9, with_title=False
    )
    with app.answering(options, tmp_path / "a"):
        app.command("export_picture")
    source = (tmp_path / "a.svg").read_text(encoding="utf-8")
    root = ElementTree.fromstring(source)
    assert (root.get("width"), root.get("height")) == ("85mm", "70mm")
    texts = [text.text for text in root.iterfind(".//{*}text")]
    assert "X's payoff" in texts and not {"Average payoffs", "mischief"} & set(texts)
    assert all(len(set(rgb)) == 1 for rgb in re.findall(r'"#(..)(..)(..)"', source))
    families = {e.get("font-family") for e in root.iter() if e.get("font-family")}
    assert families and all(family.endswith(", sans-serif") for family in families)


def test_a_pdf_has_the_size_asked_for(app, tmp_path):
    with app.answering(answering(format="pdf", width_cm=12.7, height_cm=7.6), tmp_path / "a"):
        app.command("export_picture")
    box = re.search(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", (tmp_path / "a.pdf").read_bytes())
    # 72 points to the inch, and Qt rounds a page to whole points.
    assert [float(side) for side in box.groups()] == pytest.approx([360, 215.4], abs=0.5)


def test_the_preview_follows_the_options(app):
    def look(dialog):
        preview = dialog.findChild(QWidget, "preview")
        app.qtbot.waitUntil(lambda: preview.pixmap().width() == preview.pixmap().height())
        corners.append(preview.pixmap().toImage().pixelColor(1, 1).lightness())

    corners = []
    page = app.window.page_view.page
    dialog = PictureDialog(app.window, {"all": "All"}, "all", "light", lambda _: page, {})
    answering(look, theme="dark", width=900, height=900)(dialog)
    assert corners[0] < 60


def test_an_empty_plot_says_so(app, tmp_path, capsys, monkeypatch):
    app.command("play")
    with app.answering(answering(plot="history"), tmp_path / "a"):
        app.command("export_picture")
    assert "is empty" in app.status
    monkeypatch.setattr("zdgui.cli.commands.prepare_qt", lambda needs_window: None)
    (tmp_path / "a.zd").write_text(QUICK)
    for plot, is_empty in (("history", True), ("plane", False)):
        out = str(tmp_path / "b.png")
        main(["render", str(tmp_path / "a.zd"), "--plot", plot, "--size", "200x200", "--out", out])
        assert ("is empty" in capsys.readouterr().err) == is_empty


def test_the_gif_has_the_range_and_speed_given(app, tmp_path, monkeypatch):
    captions = []
    monkeypatch.setattr(
        "zdgui.ui.export.sweep_gif.draw_fitted", lambda *given, bold: captions.append(given[2])
    )
    (tmp_path / "a.zd").write_text(QUICK + 'ranges = [{ slider = "chi", start = 2, end = 4 }]')
    app.window.file_actions.open(tmp_path / "a.zd")
    options = answering(plot="plane", sweep_seconds="3.9", width=200, height=150)
    with app.answering(options, tmp_path / "a"):
        app.command("export_sweep")
    assert "= 2. " in captions[0] and "= 4. " in captions[-1]
    with Image.open(tmp_path / "a.gif") as gif:
        total = sum(gif.seek(n) or gif.info["duration"] for n in range(gif.n_frames))
    assert total == 2 * 3900


def test_a_page_becomes_a_picture_without_a_window():
    page = finished_page(read_lesson(QUICK).scenes[0])
    with Image.open(io.BytesIO(render_page(page, "png", PictureStyle((300, 200))))) as picture:
        assert picture.size == (300, 200)


def test_the_handout_has_vector_formulas_and_room_in_place_of_a_hidden_result(monkeypatch):
    lesson = read_lesson(QUICK + "conceal = true\nnote = '$\\chi$'\nx = 'mischief'")
    written, lines = [], []
    draw, rule = handout.draw_fitted, handout.QLineF
    monkeypatch.setattr(
        handout, "draw_fitted", lambda *a, **k: written.append(a[2]) or draw(*a, **k)
    )
    monkeypatch.setattr(handout, "QLineF", lambda *ends: lines.append(ends) or rule(*ends))
    headline = finished_page(lesson.scenes[0]).headline
    assert b"/Subtype /Image" not in render_handout(lesson, lambda _: None, withhold=True)
    assert headline not in written and len(lines) >= 3
    lines.clear()
    render_handout(lesson, lambda _: None)
    assert headline in written and not lines


def test_a_render_reports_the_progress_of_its_work():
    lesson, seen = read_lesson("format = 1\n[[scene]]\ngames = 2000\nrounds = 300"), []
    render(lesson, 0, "csv", "convergence", (200, 200), "light", seen.append)
    assert seen == sorted(seen) and seen[0] < seen[-1] == 1


def test_an_svg_holds_no_control_character():
    page = Page([(Figure("a", "Bell\x07"), (0, 0, 1, 1))], "")
    root = ElementTree.fromstring(render_page(page, "svg", PictureStyle((300, 200))))
    assert "Bell" in root.itertext()
