"""Write this system's installers to dist/.

With no step named, set up build/environment with the pinned packages and run all three.
A step named alone uses the Python that runs this script, and installs nothing.
"""

import argparse
import platform
import subprocess
import sys
from pathlib import Path

import wrap_linux
import wrap_macos
import wrap_windows
from freeze import freeze
from product import (
    DIST,
    OLDEST_MACOS,
    PACKAGING,
    SYSTEMS,
    THIS_SYSTEM,
    frozen_command,
    frozen_folder,
)
from smoke import smoke_test
from start import QT_PACKAGES, ROOT, install_debian_packages, make_environment, pip, say

_LARGEST_MB = {"linux": 50, "macos": 60, "windows": 60}
_WRAPPERS = {"linux": wrap_linux.wrap, "macos": wrap_macos.wrap, "windows": wrap_windows.wrap}


def _build_python() -> Path:
    if not (3, 11) <= sys.version_info[:2] <= (3, 13):
        sys.exit("The pinned packages need Python 3.11, 3.12 or 3.13.")
    # Debian's own Python leaves out the shared library that PyInstaller bundles.
    library = [f"libpython3.{sys.version_info.minor}"] if sys.base_prefix == "/usr" else []
    install_debian_packages([*QT_PACKAGES, "binutils", *library])
    programs = make_environment(ROOT / "build" / "environment")
    pins: list[str | Path] = ["--only-binary=:all:", "-r", PACKAGING / "requirements.txt"]
    if THIS_SYSTEM == "macos":
        # Left alone, pip picks the numpy made for the newest macOS that this computer can run.
        wheels = programs.parent / "wheels"
        oldest = f"macosx_{OLDEST_MACOS}_0_{platform.machine()}"
        pip(programs, "download", "--platform", oldest, "--dest", wheels, *pins)
        pins += ["--no-index", "--find-links", wheels]
    say("Installing the pinned packages")
    pip(programs, "install", *pins)
    return programs / "python"


def _wrap(system: str) -> None:
    if not frozen_folder(system).is_dir():
        sys.exit(f"There is no {frozen_folder(system)}. Run the freeze step on {system} first.")
    DIST.mkdir(exist_ok=True)
    for installer in _WRAPPERS[system]():
        megabytes = installer.stat().st_size / 1e6
        say(f"Wrote {installer} ({megabytes:.1f} MB)")
        if megabytes > _LARGEST_MB[system]:
            sys.exit(f"That is over {_LARGEST_MB[system]} MB; see packaging/pruning.py.")


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    steps = parser.add_subparsers(dest="step", title="steps")
    steps.add_parser("freeze", help="make the program's folder in build/ with PyInstaller")
    smoke = steps.add_parser("smoke", help="analyse and render the lessons with the program")
    smoke.add_argument(
        "program", nargs="?", type=Path, help="an installed zdgui (default: the frozen one)"
    )
    wrap = steps.add_parser("wrap", help="pack the frozen folder into installers")
    wrap.add_argument(
        "--system", choices=SYSTEMS, default=THIS_SYSTEM, help="the system it was frozen on"
    )
    return parser.parse_args()


def main() -> None:
    options = _options()
    if options.step == "freeze":
        freeze()
    elif options.step == "smoke":
        smoke_test(options.program or frozen_command(THIS_SYSTEM))
    elif options.step == "wrap":
        _wrap(options.system)
    else:
        subprocess.check_call([_build_python(), __file__, "freeze"])
        smoke_test(frozen_command(THIS_SYSTEM))
        _wrap(THIS_SYSTEM)


if __name__ == "__main__":
    try:
        main()
    except subprocess.CalledProcessError as error:
        # Only the program's name: the arguments of a signing tool hold a password.
        sys.exit(f"{Path(error.cmd[0]).name} failed with status {error.returncode}.")
