# The PyInstaller spec for all three systems. Run it with `make_installer.py freeze`.
import sys

from PyInstaller.utils.hooks import collect_data_files, copy_metadata

sys.path.insert(0, SPECPATH)

import licence_files
import pruning
import signing
from product import (
    COMMAND,
    CONTENTS,
    NAME,
    PACKAGING,
    RESOURCES,
    THIS_SYSTEM,
    VERSION,
    build_folder,
)
from start import ROOT

build = build_folder(THIS_SYSTEM)
analysis = Analysis(
    [str(PACKAGING / "launcher.py")],
    pathex=[str(ROOT)],
    datas=[
        (str(RESOURCES), "zdgui/resources"),
        # Formulas need a font and a table of symbols, and latex2mathml looks up its own version.
        *collect_data_files("ziamath"),
        *collect_data_files("latex2mathml"),
        *copy_metadata("latex2mathml"),
    ],
    # pyqtgraph and ziamath import these by name.
    hiddenimports=["PySide6.QtOpenGL", "PySide6.QtOpenGLWidgets", "ziamath.fonts"],
    excludes=pruning.UNUSED_MODULES,
)
files = [entry for entry in analysis.binaries + analysis.datas if pruning.is_needed(*entry[:2])]

licences = build / "licences"
licence_files.gather(licences, [path for _, path, _ in files if pruning.is_system_library(path)])
files += Tree(str(licences), prefix="licences")

archive = PYZ(analysis.pure)


def program(name, **options):
    return EXE(
        archive,
        analysis.scripts,
        name=name,
        exclude_binaries=True,
        contents_directory=CONTENTS,
        upx=False,
        **options,
    )


if THIS_SYSTEM == "windows":
    from wrap_windows import version_resource

    (build / "version.txt").write_text(version_resource(), encoding="utf-8")
    details = {"icon": str(build / "icon.ico"), "version": str(build / "version.txt")}
    # A Windows program either always has a console or never has one, so there are two.
    programs = [program(NAME, console=False, **details), program(COMMAND, **details)]
elif THIS_SYSTEM == "macos":
    programs = [program(COMMAND, console=False, codesign_identity=signing.macos_identity())]
else:
    programs = [program(COMMAND)]

folder = COLLECT(*programs, files, name=COMMAND, upx=False)

if THIS_SYSTEM == "macos":
    from wrap_macos import BUNDLE_ID, INFO_PLIST

    BUNDLE(
        folder,
        name=f"{NAME}.app",
        icon=str(RESOURCES / "icon.png"),
        bundle_identifier=BUNDLE_ID,
        version=VERSION,
        info_plist=INFO_PLIST,
    )
