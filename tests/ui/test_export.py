import csv
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PIL import Image
from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox, QProgressDialog, QSpinBox

from zdgui.cli import main
from zdgui.formats.nfg import read_nfg
from zdgui.pages.registry import PLOTS
from zdgui.ui.export.export_steps import with_progress

FIXTURE = Path(__file__).parents[1] / "fixtures" / "format-1.zd"
MARKUP = "<b>&amp;</b>"


@pytest.fixture
def render(tmp_path, monkeypatch):
    monkeypatch.setattr("zdgui.cli.commands.prepare_qt", lambda needs_window: None)
    quick = tmp_path / "quick.zd"
    quick.write_text(
        f'format = 1\n[[scene]]\ntitle = "{MARKUP}"\ngames = 50\nrounds = 60\n'
        f'game = {{ R = 3, S = 0, T = 5, P = 1, actions = ["{MARKUP}", "=D"] }}'
    )

    def render(name, *options, file=quick):
        assert main(["render", str(file), "--out", str(tmp_path / name), *options]) == 0
        return tmp_path / name

    return render


def colours(path):
    with Image.open(path) as picture:
        return picture.size, len(picture.convert("RGB").getcolors(1 << 24))


def options(**choices):
    def answer(dialog):
        for name, value in choices.items():
            if isinstance(value, int):
                dialog.findChild(QSpinBox, name).setValue(value)
            else:
                box = dialog.findChild(QComboBox, name)
                box.setCurrentIndex(box.findData(value))
        QTest.keyClick(dialog, Qt.Key.Key_Return)

    return answer


@pytest.mark.parametrize("plot", PLOTS)
def test_every_plot_renders(render, plot):
    size, count = colours(render("a.png", "--plot", plot, "--size", "640x480"))
    assert size == (640, 480) and count > 50


@pytest.mark.parametrize("size", [(1920, 1080), (800, 600)])
def test_the_whole_window_renders_at_the_size_asked_for(render, size):
    found, count = colours(render("a.png", "--size", "{}x{}".format(*size), "--theme", "dark"))
    assert found == size and count > 500


def test_svg_is_vector_and_users_text_stays_text(render):
    root = ElementTree.parse(render("a.svg", "--plot", "plane")).getroot()
    tags = {element.tag.rpartition("}")[2] for element in root.iter()}
    assert "path" in tags and not {"image", "b"} & tags
    assert any(text.startswith(f"{MARKUP}/=D") for text in root.itertext())


def test_the_planes_axes_are_numbered_evenly_and_to_one_scale(render):
    root = ElementTree.parse(render("a.svg", "--plot", "plane", "--size", "700x700")).getroot()
    places = {digit: [] for digit in "012345"}
    for text in root.iterfind(".//{*}text"):
        if text.text in places:
            places[text.text].append(complex(float(text.get("x")), -float(text.get("y"))))
    across, up = zip(*places.values(), strict=True)
    unit = across[1].real - across[0].real
    assert 60 < unit < 120
    assert across == pytest.approx([across[0] + n * unit for n in range(6)], abs=0.5)
    assert up == pytest.approx([up[0] + n * unit * 1j for n in range(6)], abs=0.5)
    assert up[0].real < across[0].real and across[0].imag < up[0].imag


def test_pdf_is_vector_and_the_handout_has_every_scene(render):
    single = render("a.pdf", "--plot", "convergence").read_bytes()
    assert single.startswith(b"%PDF") and b"/Subtype /Image" not in single
    handout = render("b.pdf", "--handout", file=FIXTURE).read_bytes()
    assert len(re.findall(rb"/Type /Page\b", handout)) == 2


def test_a_sweep_goes_there_and_back(render):
    with Image.open(render("a.gif", "--plot", "plane", "--size", "320x240")) as gif:
        assert gif.size == (320, 240) and gif.n_frames > 60 and gif.info["loop"] == 0


def test_exporting_from_the_window(app, tmp_path):
    with app.answering(options(plot="convergence", width=900, height=500), tmp_path / "a"):
        app.command("export_picture")
    assert colours(tmp_path / "a.png")[0] == (900, 500)
    app.type("chi_field", "10")
    with app.answering(options(plot="convergence"), tmp_path / "a"):
        app.command("export_data")
    rows = list(csv.reader((tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row[1] for row in rows if row[0] == "X simulated mean"][-1] == "7000.0"
    with app.answering(tmp_path / "a"):
        app.command("export_game")
    assert read_nfg((tmp_path / "a.nfg").read_text())[0] == app.scene.game


def test_the_clipboard(app):
    app.command("copy_picture")
    assert QApplication.clipboard().image().width() == 1600
    app.pick("Copy a strategy", "X for the Axelrod library")
    assert "(9/13, 0, 7/13, 0)" in QApplication.clipboard().text()
    app.command("copy_values")
    assert "Payoffs of X and Y: 41/16, 73/48" in QApplication.clipboard().text()
    app.choose("y", "grim")
    app.pick("Copy a strategy", "Y for LaTeX")
    assert "not a set of four probabilities" in app.status


def test_a_long_export_can_be_cancelled(app):
    def endless():
        while True:
            yield 0.5

    QTimer.singleShot(0, lambda: app.window.findChild(QProgressDialog).cancel())
    assert with_progress(app.window, "Exporting", endless()) is None


def test_an_svg_needs_no_clipping(render):
    """The map's regions run far beyond the plot, so they must have been cut."""
    text = render("a.svg", "--plot", "map", "--size", "800x500").read_text(encoding="utf-8")
    paths = " ".join(re.findall(r' (?:d|points)="([^"]*)"', text))
    values = [float(number) for number in re.findall(r"-?[\d.]+(?:e[+-]\d+)?", paths)]
    assert "clip" not in text and len(values) > 100 and -1 <= min(values) <= max(values) <= 800
