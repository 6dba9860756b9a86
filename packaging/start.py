"""Run ZD Explorer from a checkout, with nothing but Python 3.11 or later installed.

python packaging/start.py [zdgui arguments]         open the window, or run a command
python packaging/start.py test [pytest arguments]   run the tests
python packaging/start.py test-pinned [arguments]   run them with the installers' packages
python packaging/start.py check                     check style, types and imports
"""

# Older Pythons must get as far as the check of the version, at the end.
from __future__ import annotations

import importlib.util
import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
QT_PACKAGES = (
    "fonts-dejavu-core",
    "libdbus-1-3",
    "libegl1",
    "libfontconfig1",
    "libgl1",
    "libglib2.0-0",
    "libxcb-cursor0",
    "libxcb-icccm4",
    "libxcb-keysyms1",
    "libxcb-shape0",
    "libxkbcommon-x11-0",
    "libxkbcommon0",
)
_CHECKS = ("ruff check .", "ruff format --check .", "mypy", "lint-imports")


def say(message: str) -> None:
    """Print on standard error, so that a command's own output can be piped."""
    print(message, file=sys.stderr, flush=True)


def _is_allowed(question: str) -> bool:
    """Ask a person at a terminal. A script, which cannot answer, is taken to agree."""
    if not (sys.stdin and sys.stdin.isatty()):
        return True
    print(f"{question} [Y/n] ", end="", file=sys.stderr, flush=True)
    answer = sys.stdin.readline()
    return bool(answer) and answer.strip().lower() in ("", "y", "yes")


def install_debian_packages(wanted: Sequence[str]) -> None:
    """Install those that are missing. Off Debian, zdgui itself names any library that it lacks."""
    if not (sys.platform == "linux" and shutil.which("apt-get")):
        return
    # Provides counts too: newer releases renamed libglib2.0-0, and provide the old name.
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status} ${Package} ${Provides}\n"]
    rows = subprocess.check_output(query, text=True).replace(",", " ").splitlines()
    present = {name for row in rows if row.startswith("installed ") for name in row.split()}
    if missing := [package for package in wanted if package not in present]:
        say(f"These system packages are missing: {' '.join(missing)}")
        if not _is_allowed("Install them with apt-get?"):
            say("Trying to go on without them.")
            return
        sudo = ["sudo"] if os.geteuid() and shutil.which("sudo") else []
        apt = [*sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
        # One unreachable source fails the update, yet the others may hold all that is needed.
        subprocess.call([*apt, "update"], stdout=sys.stderr)
        install = [*apt, "install", "--yes", "--no-install-recommends", *missing]
        if subprocess.call(install, stdout=sys.stderr):
            say("They could not be installed. Trying to go on without them.")


def make_environment(folder: Path) -> Path:
    """Make a virtual environment unless a working one is there; return its programs' folder."""
    programs = folder / ("Scripts" if os.name == "nt" else "bin")
    if not (shutil.which("python", path=programs) and shutil.which("pip", path=programs)):
        if not importlib.util.find_spec("ensurepip"):
            install_debian_packages(["python3-venv"])
        say(f"Making a Python environment in {folder}")
        subprocess.check_call([sys.executable, "-m", "venv", "--clear", folder], stdout=sys.stderr)
    return programs


def pip(programs: Path, *arguments: str | Path) -> None:
    command = [str(programs / "python"), "-m", "pip", "--quiet", "--disable-pip-version-check"]
    subprocess.check_call([*command, *arguments], stdout=sys.stderr)


def _prepare(extra: str, *, pinned: bool = False) -> Path:
    """Install the project with an extra, unless that is done; return its programs' folder."""
    install_debian_packages(QT_PACKAGES)
    programs = make_environment(ROOT / "build" / "pinned" if pinned else ROOT / ".venv")
    stamp = programs.parent / f"installed-{extra or 'program'}.txt"
    pins = [ROOT / "packaging" / "requirements.txt"] if pinned else []
    # An editable install points at the checkout, so moving that calls for a new one as well.
    sources = [file.read_bytes() for file in (ROOT / "pyproject.toml", *pins)]
    wanted = b"\n".join([os.fsencode(ROOT), *sources])
    if not stamp.exists() or stamp.read_bytes() != wanted:
        say("Installing Python packages. Later starts skip this.")
        constraints = [f"--constraint={file}" for file in pins]
        pip(programs, "install", *constraints, "--editable", f"{ROOT}[{extra}]" if extra else ROOT)
        stamp.write_bytes(wanted)
    return programs


def main(arguments: list[str]) -> int:
    if arguments[:1] in (["test"], ["test-pinned"]):
        programs = _prepare("test", pinned=arguments[0] == "test-pinned")
        pytest = [str(programs / "python"), "-m", "pytest", *arguments[1:]]
        return subprocess.call(pytest, cwd=ROOT)
    if arguments == ["check"]:
        programs, failed = _prepare("lint"), False
        for tool, *options in map(str.split, _CHECKS):
            failed |= subprocess.call([programs / tool, *options], cwd=ROOT) != 0
        return int(failed)
    return subprocess.call([_prepare("") / "python", "-m", "zdgui", *arguments])


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036 - any Python may be asked to run this script
        sys.exit("ZD Explorer needs Python 3.11 or later.")
    try:
        sys.exit(main(sys.argv[1:]))
    except subprocess.CalledProcessError:
        sys.exit("Setting up failed, for the reason above. Run the command again to retry.")
    except KeyboardInterrupt:
        sys.exit(130)
