"""Pack the frozen Linux program as a portable tarball and a Debian package."""

import os
import platform
import shutil
import subprocess
import tarfile
from pathlib import Path

from product import (
    COMMAND,
    CONTENTS,
    PACKAGING,
    PUBLISHER,
    RESOURCES,
    VERSION,
    build_folder,
    dist_file,
    frozen_folder,
)
from start import ROOT, say

# The packages of the libraries that the bundle links to and leaves out, and a font.
_DEPENDS = (
    *("fonts-dejavu-core", "libdbus-1-3", "libegl1", "libfontconfig1", "libfreetype6", "libgl1"),
    *("libgcc-s1", "libglib2.0-0", "libstdc++6", "libwayland-client0", "libwayland-cursor0"),
    *("libx11-6", "libx11-xcb1", "libxcb1", "libxcb-randr0", "libxcb-render0", "libxcb-shape0"),
    *("libxcb-shm0", "libxcb-sync1", "libxcb-xfixes0", "libxcb-xkb1", "libxkbcommon0"),
    *("libxkbcommon-x11-0", "libzstd1", "zlib1g"),
)
_SHARED_FILES = {
    "applications/zdgui.desktop": PACKAGING / "linux" / "zdgui.desktop",
    "mime/packages/zdgui.xml": PACKAGING / "linux" / "zdgui.xml",
    "icons/hicolor/256x256/apps/zdgui.png": RESOURCES / "icon.png",
    "icons/hicolor/scalable/apps/zdgui.svg": RESOURCES / "icon.svg",
    "doc/zdgui/copyright": ROOT / "LICENSE",
}


def wrap() -> list[Path]:
    if not shutil.which("dpkg-deb"):
        say("There is no dpkg-deb here, so only the tarball is made.")
        return [_tarball()]
    return [_debian_package(), _tarball()]


def _tarball() -> Path:
    def without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
        member.uid, member.gid, member.uname, member.gname = 0, 0, "root", "root"
        return member

    target = dist_file("linux", ".tar.xz")
    with tarfile.open(target, "w:xz") as archive:
        archive.add(frozen_folder("linux"), f"zd-explorer-{VERSION}", filter=without_owner)
    return target


def lay_out(frozen: Path, root: Path) -> None:
    """Put each file under `root` where the package installs it."""
    shutil.copytree(frozen, root / "usr/lib/zdgui", symlinks=True)
    for name, source in _SHARED_FILES.items():
        target = root / "usr/share" / name
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)
    (root / "usr/bin").mkdir()
    (root / "usr/bin" / COMMAND).symlink_to(f"../lib/zdgui/{COMMAND}")
    (root / "usr/share/doc/zdgui/licences").symlink_to(f"../../../lib/zdgui/{CONTENTS}/licences")
    # Every user must be able to read it, whatever the builder's umask.
    for path in (root, *root.rglob("*")):
        if not path.is_symlink():
            path.chmod(0o755 if os.access(path, os.X_OK) else 0o644)


def _debian_package() -> Path:
    root = build_folder("linux") / "deb"
    shutil.rmtree(root, ignore_errors=True)
    lay_out(frozen_folder("linux"), root)
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    template = (PACKAGING / "linux" / "control").read_text(encoding="utf-8")
    control = template.format(
        version=VERSION,
        architecture=architecture,
        publisher=PUBLISHER,
        kilobytes=sum(path.lstat().st_size for path in root.rglob("*")) // 1024,
        # The bundled Python was linked against this computer's C library.
        depends=", ".join([f"libc6 (>= {platform.libc_ver()[1]})", *_DEPENDS]),
    )
    (root / "DEBIAN").mkdir()
    (root / "DEBIAN").chmod(0o755)
    (root / "DEBIAN" / "control").write_text(control, encoding="utf-8")
    target = dist_file("linux", ".deb")
    subprocess.check_call(["dpkg-deb", "--root-owner-group", "-Zxz", "--build", root, target])
    return target
