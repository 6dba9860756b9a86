"""The names, the version and the folders that all the installers share."""

import platform
import runpy
import sys
from pathlib import Path

from start import ROOT

NAME = "ZD Explorer"
COMMAND = "zdgui"
PUBLISHER = "The ZD Explorer developers"
VERSION: str = runpy.run_path(str(ROOT / "zdgui" / "_version.py"))["__version__"]
OLDEST_MACOS = 12

SYSTEMS = ("linux", "macos", "windows")
THIS_SYSTEM = {"darwin": "macos", "win32": "windows"}.get(sys.platform, "linux")

PACKAGING = ROOT / "packaging"
RESOURCES = ROOT / "resources"
DIST = ROOT / "dist"
# Not PyInstaller's "_internal": an upgrade deletes this folder, so it must be ours alone.
CONTENTS = "zdgui-files"


def build_folder(system: str) -> Path:
    return ROOT / "build" / system


def frozen_folder(system: str) -> Path:
    return build_folder(system) / "frozen" / (f"{NAME}.app" if system == "macos" else COMMAND)


def frozen_command(system: str) -> Path:
    inside = {"linux": COMMAND, "macos": f"Contents/MacOS/{COMMAND}", "windows": f"{COMMAND}.exe"}
    return frozen_folder(system) / inside[system]


def dist_file(system: str, ending: str) -> Path:
    machine = "x64" if system == "windows" else platform.machine()
    return DIST / f"zd-explorer-{VERSION}-{system}-{machine}{ending}"
