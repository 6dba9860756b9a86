"""Check that a frozen or installed program has all that it needs, pruned as it is."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from product import RESOURCES, VERSION
from start import say

_SIGNATURES = {"png": b"\x89PNG", "svg": b"<?xml", "pdf": b"%PDF", "gif": b"GIF8"}


def smoke_test(program: Path) -> None:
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


def _expect(holds: object, claim: str) -> None:
    if not holds:
        sys.exit(f"FAILED: the program {claim}")
    say(f"ok: the program {claim}")
