import doctest
import re
from pathlib import Path

import pytest

import zdgui
from zdgui.formats.scene_reader import read_lesson
from zdgui.pages.registry import PLOTS, SCREENS
from zdgui.scene.games import PRESETS
from zdgui.scene.kinds import KINDS
from zdgui.scene.scene import LAYERS, Scene
from zdgui.scene.zoo import ZOO

ROOT = Path(__file__).parents[1]


def page(name):
    return (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8")


def test_the_api_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    failed, tried = doctest.testfile(
        str(ROOT / "docs" / "api.md"), module_relative=False, encoding="utf-8"
    )
    assert tried > 20 and not failed


def test_every_public_name_is_documented():
    assert [name for name in zdgui.__all__ if name not in page("api")] == ["__version__"]


def test_every_name_of_the_file_format_is_documented():
    tabs = [tab.key for screen in SCREENS.values() for tab in screen.tabs]
    keys = set(vars(Scene())) - {"form"}
    assert all(
        f"`{name}`" in page("scene-files")
        for name in (*PRESETS, *KINDS, *ZOO, *LAYERS, *tabs, *keys)
    )
    assert all(f"`{name}`" in page("command-line") for name in PLOTS)
    example = re.search(r"```toml\n(.*?)```", page("scene-files"), re.DOTALL)[1]
    assert read_lesson(example).scenes[0].x.chi == 10


@pytest.mark.parametrize(
    "path", [ROOT / "README.md", *(ROOT / "docs").glob("*.md")], ids=lambda p: p.name
)
def test_links_lead_somewhere(path):
    targets = re.findall(r"\]\(([^):#]+)(?:#[^)]*)?\)", path.read_text(encoding="utf-8"))
    assert [target for target in targets if not (path.parent / target).exists()] == []
