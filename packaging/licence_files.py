"""Gather the licences of everything that the frozen program holds."""

import platform
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from product import PACKAGING, VERSION
from start import ROOT

# PyInstaller's part is the small program that starts Python.
_PACKAGES = (
    "colorama",
    "numpy",
    "pillow",
    "pyinstaller",
    "pyqtgraph",
    "python-calamine",
    "ziafont",
    "ziamath",
)


def gather(folder: Path, system_libraries: Iterable[str]) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(PACKAGING / "licences", folder)
    shutil.copy(ROOT / "LICENSE", folder / "zdgui.txt")
    shutil.copy(_python_licence(), folder / "python.txt")
    for package in _PACKAGES:
        (folder / f"{package}.txt").write_text(_package_licences(package), encoding="utf-8")
    if shutil.which("dpkg-query"):
        for package in set(map(_debian_package, system_libraries)):
            shutil.copy(f"/usr/share/doc/{package}/copyright", folder / f"{package}.txt")
    versions = {name: metadata.version(name) for name in (*_PACKAGES, "shiboken6")}
    notice = folder / "README.txt"
    text = notice.read_text(encoding="utf-8")
    notice.write_text(
        text.format(zdgui=VERSION, python=platform.python_version(), **versions), encoding="utf-8"
    )


def _python_licence() -> Path:
    folders = (sysconfig.get_path("stdlib"), sys.base_prefix)
    for file in (Path(folder, "LICENSE.txt") for folder in folders):
        if file.exists():
            return file
    sys.exit(f"Python's LICENSE.txt is in neither of {folders}.")


def _package_licences(package: str) -> str:
    files = [file for file in metadata.files(package) or () if file.parts[1:2] == ("licenses",)]
    if not files:
        sys.exit(f"The package {package} comes with no licence file.")
    return "\n\n".join(
        f"==== {'/'.join(file.parts[2:])} ====\n\n{file.read_text('utf-8')}" for file in files
    )


def _debian_package(library: str) -> str:
    # dpkg may know the file under /lib or under /usr/lib.
    pattern = "*/" + "/".join(Path(library).parts[-2:])
    return subprocess.check_output(["dpkg-query", "--search", pattern], text=True).split(":")[0]
