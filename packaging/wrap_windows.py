"""Pack the frozen Windows program as a setup program and a portable zip, on any system."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from product import (
    COMMAND,
    CONTENTS,
    NAME,
    PACKAGING,
    PUBLISHER,
    VERSION,
    build_folder,
    dist_file,
    frozen_folder,
)
from signing import sign_for_windows


def four_numbers(version: str) -> tuple[int, ...]:
    """Windows wants exactly four numbers, so 1.2rc1 becomes 1.2.0.0."""
    release = re.split(r"[^0-9.]", version)[0].strip(".")
    return (*map(int, release.split(".")), 0, 0, 0)[:4]


def version_resource() -> str:
    """What Explorer shows under Properties, in PyInstaller's notation."""
    strings = {
        "CompanyName": PUBLISHER,
        "FileDescription": NAME,
        "FileVersion": VERSION,
        "ProductName": NAME,
        "ProductVersion": VERSION,
    }
    table = ", ".join(f"StringStruct{entry!r}" for entry in strings.items())
    numbers = four_numbers(VERSION)
    return (
        f"VSVersionInfo(ffi=FixedFileInfo(filevers={numbers}, prodvers={numbers}), kids=["
        f"StringFileInfo([StringTable('040904B0', [{table}])]), "
        "VarFileInfo([VarStruct('Translation', [0x0409, 0x04B0])])])"
    )


def wrap() -> list[Path]:
    frozen = frozen_folder("windows")
    sign_for_windows(*frozen.glob("*.exe"))
    portable, setup = _portable_zip(frozen), _setup_program(frozen)
    sign_for_windows(setup)
    return [setup, portable]


def _portable_zip(frozen: Path) -> Path:
    target = dist_file("windows", "-portable.zip")
    with ZipFile(target, "w", ZIP_DEFLATED, compresslevel=9) as archive:
        for path in sorted(frozen.rglob("*")):
            archive.write(path, NAME / path.relative_to(frozen))
    return target


def _setup_program(frozen: Path) -> Path:
    # NSIS's own installer does not put it on the PATH.
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    makensis = shutil.which("makensis") or shutil.which("makensis", path=usual)
    if not makensis:
        sys.exit("The setup program needs NSIS 3: “winget install NSIS.NSIS” or “apt install nsis”")
    target = dist_file("windows", "-setup.exe")
    definitions = {
        "NAME": NAME,
        "COMMAND": COMMAND,
        "CONTENTS": CONTENTS,
        "PUBLISHER": PUBLISHER,
        "VERSION": VERSION,
        "FOUR_NUMBERS": ".".join(map(str, four_numbers(VERSION))),
        "KILOBYTES": sum(path.stat().st_size for path in frozen.rglob("*")) // 1024,
        "FROZEN": frozen,
        "ICON": build_folder("windows") / "icon.ico",
        "PANEL": build_folder("windows") / "panel.bmp",
        "TARGET": target,
    }
    options = [f"-D{name}={value}" for name, value in definitions.items()]
    subprocess.check_call([makensis, "-V2", *options, PACKAGING / "windows" / "setup.nsi"])
    return target
