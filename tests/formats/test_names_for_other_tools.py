"""Users' text survives TOML, and suits Gambit and pdflatex."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zdgui.core.game import Game
from zdgui.formats import toml_text
from zdgui.formats.nfg import read_nfg, write_nfg
from zdgui.formats.snippets import latex_name

FORMULA = r"Take $\frac{a}{b} \beta \theta \chi \nu \rho \, \{x\} \underline{u}$ \times 2"


@pytest.mark.parametrize("quotes", ['"', '"""', "'"])
def test_a_formula_keeps_its_backslashes(quotes: str) -> None:
    assert toml_text.parse(f"note = {quotes}{FORMULA}{quotes}") == {"note": FORMULA}


def test_escapes_are_still_escapes() -> None:
    text = r'note = "One\ne.g. \"two\"\tthree\u00e9 for $5\nnot more"'
    assert toml_text.parse(text) == {"note": 'One\ne.g. "two"\tthreeé for $5\nnot more'}


@given(st.lists(st.sampled_from([*'\\\n\t\r\b$" u', "heta", "eq", "frac", "ho"])).map("".join))
def test_any_text_is_read_as_it_was_written(text: str) -> None:
    assert toml_text.parse(f"note = {toml_text.inline(text)}") == {"note": text}


@pytest.mark.parametrize(
    ("names", "labels"),
    [
        (("Café", "−1"), ["Cafe", "-1"]),
        (("Олень", "Заяц"), ["Up", "Down"]),
        (("a\\", 'b\\"'), ["a/", 'b/"']),
        (("é", "e"), ["Up", "Down"]),
    ],
)
def test_gambit_gets_ascii_labels_and_we_get_the_names_back(
    names: tuple[str, str], labels: list[str]
) -> None:
    game = Game.symmetric(4, 0, 3, 2, names)
    text = write_nfg(game, "Hunt\\")
    # As in Gambit's src/games/file.cc, a quote after any backslash does not end a string.
    strings = [s.replace('\\"', '"') for s in re.findall(r'"(.*?)(?<!\\)"', text)]
    assert strings[:7] == ["Hunt/", "X", "Y", *labels, *labels]
    assert read_nfg(text) == (game, "Hunt\\")


@pytest.mark.parametrize(
    ("name", "written"),
    [
        ("Café 5%", r"Café 5\%"),
        ("α−Λ", r"$\alpha$$-$$\Lambda$"),
        ("Ждать", None),
        ("合作", None),
    ],
)
def test_names_for_pdflatex(name: str, written: str | None) -> None:
    assert latex_name(name) == written
