"""Make the program's folder with PyInstaller, which must be installed in the running Python."""

import os
import subprocess
import sys
from pathlib import Path

from product import CONTENTS, PACKAGING, RESOURCES, THIS_SYSTEM, build_folder, frozen_folder

_WINDOWS_ICON_SIDES = (16, 24, 32, 48, 64, 256)


def freeze() -> None:
    build, frozen = build_folder(THIS_SYSTEM), frozen_folder(THIS_SYSTEM)
    build.mkdir(parents=True, exist_ok=True)
    if THIS_SYSTEM == "windows":
        _draw_windows_pictures(build)
    pyinstaller = [sys.executable, "-m", "PyInstaller", "--noconfirm", "--log-level=WARN"]
    folders = [f"--workpath={build / 'work'}", f"--distpath={frozen.parent}"]
    # Without this, PyInstaller only warns when it cannot sign a macOS app.
    strict = os.environ | {"PYINSTALLER_STRICT_BUNDLE_CODESIGN_ERROR": "1"}
    subprocess.check_call([*pyinstaller, "--clean", *folders, PACKAGING / "zdgui.spec"], env=strict)
    if THIS_SYSTEM == "linux":
        # Only Python's own files: stripping damages the relinked libraries in numpy's wheel.
        patterns = ("libpython*.so*", "**/lib-dynload/*.so")
        files = [file for pattern in patterns for file in (frozen / CONTENTS).glob(pattern)]
        subprocess.check_call(["strip", "--strip-unneeded", *files])


def _draw_windows_pictures(folder: Path) -> None:
    # Imported late, as the other steps run with the standard library alone.
    from PIL import Image

    with Image.open(RESOURCES / "icon.png") as icon:
        icon.save(folder / "icon.ico", sizes=[(side, side) for side in _WINDOWS_ICON_SIDES])
        small = icon.resize((128, 128), Image.Resampling.LANCZOS)
    # The panel on the setup program's first and last pages, in the size that NSIS expects.
    panel = Image.new("RGB", (164, 314), "#e7f0f7")
    panel.paste(small, (18, 24), mask=small)
    panel.save(folder / "panel.bmp")
