"""Check that a frozen or installed program has all that it needs, pruned as it is."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from zipfile import ZipFile

from product import RESOURCES, VERSION
from start import say

_SIGNATURES = {"png": b"\x89PNG", "svg": b"<?xml", "pdf": b"%PDF", "gif": b"GIF8"}


def smoke_test(program: Path) -> None:
    """Use each part of the program that has files or libraries of its own."""
    if not program.is_file():
        sys.exit(f"There is no program at {program}.")
    # Run in an empty folder, where the program cannot lean on the checkout.
    with tempfile.TemporaryDirectory() as folder:

        def output(*arguments: str | Path) -> str:
            command = [program.absolute(), *arguments]
            return subprocess.check_output(command, cwd=folder, encoding="utf-8", timeout=300)

        _expect(VERSION in output("--version"), f"is version {VERSION}")
        for lesson in sorted((RESOURCES / "lessons").glob("*.zd")):
            _expect(json.loads(output("analyze", lesson, "--json")), f"analyses {lesson.name}")
        for ending, signature in _SIGNATURES.items():
            picture = Path(folder, f"lesson.{ending}")
            output("render", RESOURCES / "lessons" / "introduction.zd", "--out", picture)
            _expect(picture.read_bytes().startswith(signature), f"renders {picture.name}")
        # The typesetter loads on first use, so only a formula shows that it is all there.
        source, handout, sizes = Path(folder, "formula.zd"), Path(folder, "formula.pdf"), []
        for note in (r"$\chi^2$", r"\$\chi^2\$"):
            source.write_text(f"format = 1\n[[scene]]\ngames = 9\nnote = '{note}'", "utf-8")
            output("render", source, "--handout", "--out", handout)
            sizes.append(handout.stat().st_size)
        _expect(abs(sizes[0] - sizes[1]) > 50, "typesets a formula, and does not show it as typed")
        workbook, log = Path(folder, "game.xlsx"), Path(folder, "log.csv")
        _write_workbook(workbook, [[3, 0], [5, 1]])
        (read,) = json.loads(output("analyze", workbook, "--json"))
        _expect(read["game"]["x"] == [3, 0, 5, 1], "opens a workbook")
        log.write_text("round,player A,player B,move A,move B\n1,S1,S2,C,D\n2,S1,S2,C,D\n")
        players = json.loads(output("observe", log, "--json"))["players"]
        _expect(players[0]["payoff"] == [0, 5], "observes a log")


def _write_workbook(path: Path, rows: list[list[int]]) -> None:
    """Write the least that makes an .xlsx file."""
    schemas = "http://schemas.openxmlformats.org"
    relations = f"{schemas}/officeDocument/2006/relationships"
    links = f'<Relationships xmlns="{schemas}/package/2006/relationships">{{}}</Relationships>'
    link = f'<Relationship Id="a" Type="{relations}/{{}}" Target="{{}}"/>'
    cells = "".join(f"<row>{''.join(f'<c><v>{n}</v></c>' for n in row)}</row>" for row in rows)
    parts = {
        "_rels/.rels": links.format(link.format("officeDocument", "xl/workbook.xml")),
        "xl/_rels/workbook.xml.rels": links.format(link.format("worksheet", "sheet.xml")),
        "xl/workbook.xml": f'<workbook xmlns:r="{relations}"><sheets>'
        '<sheet name="Game" sheetId="1" r:id="a"/></sheets></workbook>',
        "xl/sheet.xml": f"<worksheet><sheetData>{cells}</sheetData></worksheet>",
    }
    with ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)


def _expect(holds: object, claim: str) -> None:
    if not holds:
        sys.exit(f"FAILED: the program {claim}")
    say(f"ok: the program {claim}")
