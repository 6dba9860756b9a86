"""Make the program's folder with PyInstaller, which must be installed in the running Python."""

import subprocess
import sys

from product import CONTENTS, PACKAGING, RESOURCES, THIS_SYSTEM, build_folder, frozen_folder

_WINDOWS_ICON_SIDES = (16, 24, 32, 48, 64, 256)


def freeze() -> None:
    build, frozen = build_folder(THIS_SYSTEM), frozen_folder(THIS_SYSTEM)
    build.mkdir(parents=True, exist_ok=True)
    if THIS_SYSTEM == "windows":
        # Imported late, as the other steps run with the standard library alone.
        from PIL import Image

        with Image.open(RESOURCES / "icon.png") as icon:
            icon.save(build / "icon.ico", sizes=[(side, side) for side in _WINDOWS_ICON_SIDES])
    pyinstaller = [sys.executable, "-m", "PyInstaller", "--noconfirm", "--log-level=WARN"]
    folders = [f"--workpath={build / 'work'}", f"--distpath={frozen.parent}"]
    subprocess.check_call([*pyinstaller, "--clean", *folders, PACKAGING / "zdgui.spec"])
    if THIS_SYSTEM == "linux":
        # Only Python's own files: stripping damages the relinked libraries in numpy's wheel.
        patterns = ("libpython*.so*", "**/lib-dynload/*.so")
        files = [file for pattern in patterns for file in (frozen / CONTENTS).glob(pattern)]
        subprocess.check_call(["strip", "--strip-unneeded", *files])
